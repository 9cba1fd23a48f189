"""Accounts for what lies between a leg's stretches, by comparing it with their sections."""

from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import Geometry

from yoheki.geometry.section import Point
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.axis import Station
from yoheki.geometry.solids.body import WEEP_HOLE
from yoheki.geometry.solids.cut import TOUCH, polygons
from yoheki.geometry.solids.members import RIB
from yoheki.geometry.solids.scene import JOINT
from yoheki.geometry.solids.stretch import Cut, Stretch, simplified
from yoheki.geometry.solids.survey import Survey, clusters

FIT = 0.003  # m, within which a cut agrees with the section carried over to it
Finding = Literal["extra-concrete", "corner-footing", "end-left-out"]
_Share = tuple[float, float, bool, list[Stretch]]  # from, to, whether after a joint, and the sections that may fill it


@dataclass(frozen=True)
class _Sample:
    """A cut that stands for the length between two changes."""

    start: float
    end: float
    shape: Geometry
    window: Geometry  # the part of the plane that is this leg's

    @property
    def s(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class _Misfit:
    sample: _Sample
    expected: Geometry  # whole, not only within the window
    missing: list[shapely.Polygon]
    extra: float  # m²

    @property
    def volume(self) -> float:
        return (sum(piece.area for piece in self.missing) + 0.1 * self.extra) * (self.sample.end - self.sample.start)

    @property
    def is_slot(self) -> bool:
        """What a weep hole takes out of a cut."""
        top = self.expected.bounds[3]
        return all(
            piece.bounds[3] - piece.bounds[1] <= 1.5 * WEEP_HOLE and piece.bounds[3] < top - 0.02
            for piece in self.missing
        )

    @property
    def is_low(self) -> bool:
        _, bottom, _, top = self.expected.bounds
        return all(piece.bounds[3] < bottom + 0.4 * (top - bottom) for piece in self.missing)


@dataclass
class Completion:
    """Fills a leg from end to end, or raises `YohekiError` where concrete that a section would claim is not there."""

    survey: Survey
    unit: float
    findings: list[tuple[Finding, Point]] = field(default_factory=list)

    def filled(self, stretches: list[Stretch], spares: list[Cut]) -> list[Stretch]:
        """`spares` are sections to try where the leg shows none of its own."""
        leg = self.survey.leg
        mitres = [self.survey.cut_at(plane) for plane in self.survey.ends()[:2]] if not stretches else []
        others = [Stretch(each, replace(each, s=each.s + 1)) for each in (*mitres, *spares) if each]
        found: list[Stretch] = []
        joint = leg.corners[0] and self.survey.shape(leg.start.moved(TOUCH / 4)).is_empty
        for before, after in pairwise([None, *stretches, None]):
            low = before.end.s if before else leg.start.at(after.start.y if after else 0.0)
            high = after.start.s if after else leg.end.at(before.end.y if before else 0.0)
            for start, end, is_joint, options in self._divided(low, high, before, after):
                joint = joint or is_joint
                ends = (before is None and start == low, after is None and end == high)
                if bridge := self._bridge(start, end, ends, options, others):
                    found.append(replace(bridge, joint_before=joint))
                    joint = False
            if after:
                found.append(replace(after, joint_before=joint))
                joint = False
        return simplified(_closed_up(found))

    def _divided(self, low: float, high: float, before: Stretch | None, after: Stretch | None) -> list[_Share]:
        """A gap, shared out in the middle of each joint in it, or else where its neighbours fit it best."""
        samples = self._samples(low, high, (False, False))
        joints = [each.s for each in samples if each.shape.is_empty and each.end - each.start <= JOINT + TOUCH]
        joints = [s for s in joints if (before or s - low >= JOINT) and (after or high - s >= JOINT)]
        cuts = joints
        if before and after and samples and not joints:
            gains = [_misfit(each, before).volume - _misfit(each, after).volume for each in samples]
            costs = np.cumsum([0.0, *gains]).round(7)
            ties = np.flatnonzero(costs == costs.min())
            cuts = [[low, *(each.start for each in samples[1:]), high][ties[len(ties) // 2]]]
        both = [each for each in (before, after) if each]
        options = [both[:1], *[both] * (len(cuts) - 1), both[-1:]] if cuts else [both]
        pairs = enumerate(pairwise([low, *cuts, high]))
        return [(a, b, index > 0 and bool(joints), options[index]) for index, (a, b) in pairs]

    def _samples(self, low: float, high: float, ends: tuple[bool, bool]) -> list[_Sample]:
        stations = np.r_[self.survey.corners[:, 0], self.survey.holes[:, 0]]
        # At an oblique end the outer side reaches beyond the reference line.
        leg, sides = self.survey.leg, self.survey.sides
        low = min(low, *map(leg.start.at, sides)) if ends[0] else low
        high = max(high, *map(leg.end.at, sides)) if ends[1] else high
        stations = np.r_[stations, leg.start.s, leg.end.s]
        bunches = clusters(np.r_[low, stations[(stations > low) & (stations < high)], high])
        samples = []
        for (_, start), (end, _) in pairwise(bunches):
            left, right = self.survey.lateral_range((start + end) / 2)
            if left < right:
                window = shapely.box(left, -1e5, right, 1e5)
                samples.append(_Sample(start, end, self.survey.shape(Station((start + end) / 2)), window))
        return samples

    def _bridge(
        self, low: float, high: float, ends: tuple[bool, bool], options: list[Stretch], others: list[Stretch]
    ) -> Stretch | None:
        if high - low < TOUCH and options:
            return options[0].over(low, high) if high - low > 1e-7 else None
        samples = self._samples(low, high, ends)
        bridges = [option.over(low, high) for option in options or others]
        trials = [(bridge, [_misfit(sample, bridge) for sample in samples]) for bridge in bridges]
        best, misfits = min(trials, key=lambda trial: round(sum(misfit.volume for misfit in trial[1]), 5))
        leg = self.survey.leg
        at_corner = any(is_end and is_corner for is_end, is_corner in zip(ends, leg.corners, strict=True))
        for is_short, group in groupby(misfits, key=lambda misfit: bool(misfit.missing)):
            run = list(group)
            length, where = run[-1].sample.end - run[0].sample.start, leg.axis.world(run[0].sample.s, 0.0)
            if not is_short or length <= JOINT + TOUCH or (length <= WEEP_HOLE + TOUCH and all(m.is_slot for m in run)):
                continue
            if at_corner and all(misfit.is_low for misfit in run):
                self.findings.append(("corner-footing", where))
            elif any(ends) and options and not at_corner and _runs_out(misfits, high - low):
                self.findings.append(("end-left-out", where))
                return None
            else:
                raise notes.irregular(where, self.unit)
        self._note_extra(misfits, at_corner)
        return best if high > low else None

    def _note_extra(self, misfits: list[_Misfit], at_corner: bool) -> None:
        """Fillets are expected at a corner."""
        leg = self.survey.leg
        extra = [m.sample for m in misfits if m.extra > 0.005 and m.sample.end - m.sample.start > TOUCH]
        if at_corner:
            extra = [each for each in extra if min(each.s - leg.start.s, leg.end.s - each.s) > 1.5 * RIB]
        if extra:
            self.findings.append(("extra-concrete", leg.axis.world(extra[0].s, 0.0)))


def _misfit(sample: _Sample, stretch: Stretch) -> _Misfit:
    expected = stretch.shape_at(sample.s)
    # In a corner a changing section is known only roughly: models differ in how they mitre it.
    drift = np.abs(stretch.ring_at(stretch.start.s) - stretch.ring_at(stretch.start.s + 1e-3)).max() * 1e3
    fit = FIT + (drift if sample.window.bounds[2] - sample.window.bounds[0] < 1.5e3 else 0.0)
    missing = expected.intersection(sample.window).difference(sample.shape.buffer(fit))
    extra = sample.shape.intersection(sample.window).difference(expected.buffer(fit))
    return _Misfit(sample, expected, [piece for piece in polygons(missing) if piece.area > 1e-4], extra.area)


def _runs_out(misfits: list[_Misfit], length: float) -> bool:
    """Whether a free end is short, or too low to be a wall."""
    shapes = [misfit.sample.shape for misfit in misfits if not misfit.sample.shape.is_empty]
    return length <= RIB or all(shape.bounds[3] - shape.bounds[1] < 1.5 for shape in shapes)


def _closed_up(stretches: list[Stretch]) -> list[Stretch]:
    """Slivers go to their neighbours."""
    found: list[Stretch] = []
    start, joint = None, False
    for stretch in stretches:
        if stretch.length >= TOUCH:
            first = stretch.start if start is None else replace(stretch.start, s=start)
            found.append(Stretch(first, stretch.end, joint or stretch.joint_before))
            start, joint = None, False
        elif found and not stretch.joint_before and not joint:
            found[-1] = replace(found[-1], end=replace(found[-1].end, s=stretch.end.s))
        else:
            start, joint = stretch.start.s if start is None else start, joint or stretch.joint_before
    return found

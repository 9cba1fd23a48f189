"""Accounts for what lies between a leg's stretches, by comparing it with their sections."""

from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.section import Point
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.axis import Station
from yoheki.geometry.solids.body import WEEP_HOLE, Body
from yoheki.geometry.solids.cut import TOUCH, chord, polygons
from yoheki.geometry.solids.members import RIB
from yoheki.geometry.solids.scene import JOINT
from yoheki.geometry.solids.stretch import SAME, Cut, Stretch, parted, simplified
from yoheki.geometry.solids.survey import Survey, clusters

FIT = 0.003  # m, within which a cut agrees with the section carried over to it
NEGLIGIBLE = 0.002  # m³
Finding = Literal["extra-concrete", "corner-footing", "end-left-out"]
_Share = tuple[float, float, bool, list[Stretch]]  # from, to, whether after a joint, and the sections that may fill it


@dataclass(frozen=True)
class _Sample:
    """A cut that stands for the length between two changes."""

    start: float
    end: float
    shape: BaseGeometry
    bodies: frozenset[Body]
    window: BaseGeometry  # the part of the plane that is this leg's

    @property
    def s(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class _Misfit:
    sample: _Sample
    expected: BaseGeometry  # whole, not only within the window
    missing: list[shapely.Polygon]
    extra: float  # m²
    taller: float  # m² of that, above or below the stem

    @property
    def fault(self) -> float:
        """m³ that no fillet or other leg explains."""
        return (sum(piece.area for piece in self.missing) + self.taller) * (self.sample.end - self.sample.start)

    @property
    def volume(self) -> float:
        return self.fault + 0.002 * self.extra * (self.sample.end - self.sample.start)

    @property
    def overtops(self) -> bool:
        return self.taller > 0.005 and self.sample.shape.bounds[3] > self.expected.bounds[3] + 0.02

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
    previous: Stretch | None  # the nearest on the legs before and after
    following: Stretch | None
    findings: list[tuple[Finding, Point]] = field(default_factory=list)

    def filled(self, stretches: list[Stretch], seed: Cut) -> list[Stretch]:
        leg = self.survey.leg
        spares = [] if stretches else self._spares(seed)
        found: list[Stretch] = []
        joint = leg.corners[0] and self.survey.shape(leg.start.moved(TOUCH / 4)).is_empty
        for before, after in pairwise([None, *stretches, None]):
            low = before.end.s if before else leg.start.at(after.start.y if after else 0.0)
            high = after.start.s if after else leg.end.at(before.end.y if before else 0.0)
            for start, end, is_joint, options in self._divided(low, high, before, after):
                joint = joint or is_joint
                ends = (before is None and start == low, after is None and end == high)
                if bridge := self._bridge(start, end, ends, options + spares):
                    found.append(replace(bridge, joint_before=joint))
                    joint = False
            if after:
                found.append(replace(after, joint_before=joint))
                joint = False
        return simplified(_closed_up(found))

    def _spares(self, seed: Cut) -> list[Stretch]:
        """Further sections to try where a leg shows none of its own."""
        cuts = [cut for plane in self.survey.ends()[:2] if (cut := self.survey.cut_at(plane))]
        if not (self.previous or self.following):
            cuts.append(seed)
        spares = self.survey.at_corners + [Stretch(cut, replace(cut, s=cut.s + 1)) for cut in cuts]
        if self.previous and self.following:
            spares.insert(0, Stretch.between(self.previous.end, self.following.start))
        return spares

    def _divided(self, low: float, high: float, before: Stretch | None, after: Stretch | None) -> list[_Share]:
        """A gap, shared out at each joint in it, or else where its neighbours fit it best."""
        samples = self._samples(low, high, (False, False))
        joints = [each.s for each in samples if each.shape.is_empty and each.end - each.start <= JOINT + TOUCH]
        sides = [(low, before.end.bodies)] if before else []
        sides += [(each.start, each.bodies) for each in samples]
        sides += [(high, after.start.bodies)] if after else []
        joints = sorted(joints + [s for (_, one), (s, other) in pairwise(sides) if parted(one, other)])
        joints = [s for s in joints if (before or s - low >= JOINT) and (after or high - s >= JOINT)]
        first, last = before or self.previous, after or self.following
        cuts = joints
        if first and last and samples and not joints:
            bounds = [low, *(each.start for each in samples[1:]), high]
            own = len(samples) if before and not after else 0 if after and not before else None
            best = _best_split(samples, bounds, first, last, own)
            cuts = [bounds[best]] if (before and after) or 0 < best < len(samples) else []
        both = [each for each in ((last, first) if after and not before else (first, last)) if each]
        options = [both] * (len(cuts) + 1)
        if cuts and before:
            options[0] = [before]
        if cuts and after:
            options[-1] = [after]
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
                samples.append(_Sample(start, end, *self.survey.concrete(Station((start + end) / 2)), window))
        return samples

    def _bridge(self, low: float, high: float, ends: tuple[bool, bool], options: list[Stretch]) -> Stretch | None:
        if high - low < TOUCH:
            return options[0].over(low, high) if high - low > 1e-7 else None
        samples = self._samples(low, high, ends)
        bridges = [option.over(low, high) for option in options]
        trials = [(bridge, [_misfit(sample, bridge) for sample in samples]) for bridge in bridges]
        best, misfits = _best(trials)
        leg = self.survey.leg
        at_corner = any(is_end and is_corner for is_end, is_corner in zip(ends, leg.corners, strict=True))
        for is_short, group in groupby(misfits, key=lambda misfit: bool(misfit.missing)):
            run = list(group)
            length, where = run[-1].sample.end - run[0].sample.start, leg.axis.world(run[0].sample.s, 0.0)
            if not is_short or length <= JOINT + TOUCH or (length <= WEEP_HOLE + TOUCH and all(m.is_slot for m in run)):
                continue
            if at_corner and all(misfit.is_low for misfit in run):
                self.findings.append(("corner-footing", where))
            elif any(ends) and not at_corner and _runs_out(misfits, high - low):
                self.findings.append(("end-left-out", where))
                return None
            else:
                raise notes.irregular(where, self.unit)
        self._note_extra(misfits, at_corner)
        return best if high > low else None

    def _note_extra(self, misfits: list[_Misfit], at_corner: bool) -> None:
        """Fillets are expected at a corner."""
        leg = self.survey.leg
        for misfit in misfits:
            sample = misfit.sample
            may_be_fillet = at_corner and self.survey.is_near_corner(sample.s) and not misfit.overtops
            if misfit.extra > 0.005 and sample.end - sample.start > TOUCH and not may_be_fillet:
                self.findings.append(("extra-concrete", leg.axis.world(sample.s, 0.0)))
                return


def _misfit(sample: _Sample, stretch: Stretch) -> _Misfit:
    expected = stretch.shape_at(sample.s)
    # In a corner a changing section is known only roughly: models differ in how they mitre it.
    drift = np.abs(stretch.ring_at(stretch.start.s) - stretch.ring_at(stretch.start.s + 1e-3)).max() * 1e3
    fit = FIT + (drift if sample.window.bounds[2] - sample.window.bounds[0] < 1.5e3 else 0.0)
    missing = expected.intersection(sample.window).difference(sample.shape.buffer(fit))
    extra = sample.shape.intersection(sample.window).difference(expected.buffer(fit))
    front, back = chord(expected, expected.bounds[3] - 0.02)
    taller = extra.intersection(shapely.box(front, -1e5, back, 1e5)).area
    return _Misfit(sample, expected, [piece for piece in polygons(missing) if piece.area > 1e-4], extra.area, taller)


def _best_split(samples: list[_Sample], bounds: list[float], first: Stretch, last: Stretch, own: int | None) -> int:
    """The index of the bound at which `first` gives way to `last`. `own` leaves a corner's leg its own section."""
    costs = np.cumsum([0.0, *(_misfit(each, first).volume - _misfit(each, last).volume for each in samples)])
    ties = np.flatnonzero(costs <= costs.min() + NEGLIGIBLE).tolist()
    steps = {
        index: abs(first.ring_at(bounds[index])[:, 1].max() - last.ring_at(bounds[index])[:, 1].max()) for index in ties
    }
    unbroken = [index for index in ties if steps[index] <= min(steps.values()) + SAME]  # where a top bends
    return own if own in unbroken and own is not None else unbroken[len(unbroken) // 2]


def _best(trials: list[tuple[Stretch, list[_Misfit]]]) -> tuple[Stretch, list[_Misfit]]:
    """The first of those that fit about equally well."""
    costs = [sum(misfit.fault for misfit in misfits) for _, misfits in trials]
    return next(trial for trial, cost in zip(trials, costs, strict=True) if cost <= min(costs) + NEGLIGIBLE)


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

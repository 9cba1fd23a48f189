"""Splices, found from bars' ends that face each other. A splice with no overlap is one too."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from yoheki.analysis.detailing.bars.spacing import length_check
from yoheki.analysis.record import Check
from yoheki.analysis.review.courses import LAPPED, Course
from yoheki.analysis.review.layout import Cage, Places, named, nearest_spans
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.clearance import Indices, dot
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span

IN_LINE = np.cos(np.radians(20))
WIDEST_GAP, LONGEST_LAP = 0.3, 3.0  # m between two ends that may still be one splice
AS_NEAR = 0.03  # m: of the bars about as near as the nearest, the one with the longest lap counts
PAST_ROOT = -0.05  # m: a bar that ends further in is anchored there, not spliced


@dataclass(frozen=True, eq=False)
class Ends:
    bars: Indices
    points: Array
    directions: Array  # out of the bar

    def __getitem__(self, which: np.ndarray) -> "Ends":
        return Ends(self.bars[which], self.points[which], self.directions[which])


def main_ends(courses: Sequence[Course]) -> Ends:
    """Of the bars that start or stop within a member."""
    found = []
    for each in (each for each in courses if not each.at_corner):
        if each.behind[0] < 1e-6 and each.distances[0] > PAST_ROOT:
            found.append((each.bar, *each.points[0], *(each.points[0] - each.points[1])))
        if each.behind[-1] > each.length - 1e-6 and each.distances[-1] > PAST_ROOT:
            found.append((each.bar, *each.points[-1], *(each.points[-1] - each.points[-2])))
    table = np.array(found).reshape(-1, 7)
    return Ends(
        table[:, 0].astype(np.intp), table[:, 1:4], table[:, 4:] / np.linalg.norm(table[:, 4:], axis=1)[:, None]
    )


def lengthwise_ends(cage: Cage, spans: Sequence[Span], rooted: Sequence[int]) -> tuple[Ends, Indices]:
    """With the span of each. `rooted` are the bars that cross a member's root, and so are no distribution bars."""
    rods = np.r_[cage.firsts, cage.lasts]
    points = np.vstack([cage.rods.starts[cage.firsts], cage.rods.ends[cage.lasts]])
    ends = Ends(cage.rods.owners[rods], points, np.vstack([-cage.directions[cage.firsts], cage.directions[cage.lasts]]))
    index, _ = nearest_spans(spans, points - 0.05 * ends.directions)
    headings = np.array([(np.cos(span.heading), np.sin(span.heading), 0.0) for span in spans])
    kept = (np.abs(dot(ends.directions, headings[index])) > 0.8) & ~np.isin(ends.bars, rooted)
    return ends[kept], index[kept]


def lap_checks(title: Text, sets: Sequence[Ends], cage: Cage, places: Places, rules: RuleSet) -> Iterator[Check]:
    """Ends are paired only within one of the `sets`."""
    factor, groups = float(rules.setting("lap")), cage.rods.groups[cage.firsts]
    sizes = np.array([group.size.number for group in cage.groups])[groups]
    found = [lap for ends in sets for lap in _laps(ends, sizes, cage.totals[cage.firsts], factor)]
    if not found:
        return
    found.sort(key=lambda lap: round(lap.ratio, 3))
    short = [lap for lap in found if lap.ratio < 1] or found[:1]
    names = named(cage.groups, (int(groups[bar]) for lap in short for bar in lap.bars))
    marks = ", ".join(dict.fromkeys(cage.groups[groups[bar]].mark for bar in found[0].bars))
    remedy = Text(
        "Lengthen the lap. A coupler or a welded splice is not recognised: confirm it by hand.",
        "重ね継手を長くしてください。機械式継手・圧接は認識できないため、別途確認してください。",
    )
    check = length_check("lap", title, marks, found[0].length, found[0].size, rules, remedy)
    yield places.put(check, [lap.point for lap in short], names)


@dataclass(frozen=True, eq=False)
class _Lap:
    ratio: float  # of its length to what it needs
    length: float
    size: int  # of the thinner bar
    bars: tuple[int, int]
    point: Array


def _laps(ends: Ends, sizes: Indices, lengths: Array, factor: float) -> list[_Lap]:
    """An end that merely stops near a sound splice of two other bars is no splice."""
    best: dict[int, tuple[int, _Lap]] = {}
    for index, (bar, point, direction) in enumerate(zip(ends.bars, ends.points, ends.directions, strict=True)):
        others = np.flatnonzero((ends.directions @ direction < -IN_LINE) & (ends.bars != bar))
        between = (direction - ends.directions[others]) / 2  # shorter than 1 round a bend, as the chord is
        offsets, scale = point - ends.points[others], dot(between, between)
        overlap = dot(offsets, between) / scale
        aside = np.linalg.norm(offsets - overlap[:, None] * between, axis=1)
        longest = np.minimum(np.minimum(lengths[bar], lengths[ends.bars[others]]), LONGEST_LAP)
        near = np.flatnonzero((aside <= LAPPED) & (overlap > -WIDEST_GAP) & (overlap < longest + 1e-3))
        if len(near):
            near = near[aside[near] <= aside[near].min() + AS_NEAR]
            size = np.minimum(sizes[bar], sizes[ends.bars[others[near]]])
            ratios = np.round(1000 * overlap[near]) / (factor * size)
            at = int(ratios.argmax())
            other, length = int(others[near[at]]), max(float(overlap[near[at]]), 0.0)
            bars, middle = (int(bar), int(ends.bars[other])), (point + ends.points[other]) / 2
            best[index] = other, _Lap(float(ratios[at]), length, int(size[at]), bars, middle)
    return [
        lap
        for index, (other, lap) in best.items()
        if (lap.ratio >= 1 or best[other][1].ratio < 1) and (best[other][0] != index or index < other)
    ]

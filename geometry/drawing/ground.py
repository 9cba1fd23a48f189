"""The ground lines beside a section."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.outline import Outline, span_at
from yoheki.geometry.drawing.refusals import coordinates
from yoheki.geometry.drawing.sheet import View, as_lines, directions_of, grown
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.structure import Side

STEEPEST = 0.78  # sine, about 1:0.8
SHORTEST = 0.45  # m; pipes and drain layers stand out less
LONG_SLOPE = 1.7  # m
NAMED_GAP = 0.45  # m, by which a line that is named as the ground may stop short of the wall
DITCH = 1.2  # m, by which it may stop short where a ditch runs along the wall
LEAST_STEP = 0.2  # m between the two grounds, for the lower to show the front
MOST_POINTS = 500
OPPOSITE: dict[Side, Side] = {"left": "right", "right": "left"}
HANDS: dict[Side, int] = {"left": -1, "right": 1}


class _Line(NamedTuple):
    points: Polyline
    named: bool
    doubtful: bool  # dashed, or running on through the wall like the ground before the works
    stray: bool  # a slope with nothing to show that it is the ground

    @property
    def is_brief(self) -> bool:
        run, rise = np.abs(np.subtract(self.points[-1], self.points[0]))
        return not self.named and bool(run < (LONG_SLOPE if rise > 0.025 * run else 1.0))

    @property
    def rank(self) -> tuple[bool, bool, int, float]:
        """The surest, then the highest; of lines that start together, the one that runs furthest."""
        reach = abs(self.points[-1][0] - self.points[0][0])
        return not self.doubtful, self.named, round(self.points[0][1] / (2 * TOUCH)), reach


def ground_lines(outline: Outline, view: View) -> tuple[dict[Side, Polyline], tuple[Note, ...]]:
    """On each side, the finished ground running away from the wall, in the view's metres.

    With a warning where a line that rises from it was passed over, since a slope would add to the earth pressure.
    """
    lines = {side: _Surroundings(outline, view, hand).lines() for side, hand in HANDS.items()}
    best = {side: _surest([line for line in lines[side] if not line.stray]) for side in HANDS}
    for side, line in best.items():
        # A short slope at the top of the wall, where the other side is as high, is no ground if a low one is drawn.
        other = best[OPPOSITE[side]]
        if (
            line
            and other
            and line.is_brief
            and not other.is_brief
            and other.points[0][1] >= line.points[0][1] - LEAST_STEP
        ):
            low = [each for each in lines[side] if each.points[0][1] < outline.box[1] + outline.height / 2]
            best[side] = _surest([each for each in low if not (each.stray or each.is_brief)]) or line
    warnings = []
    for side, chosen in best.items():
        rising = [line for line in lines[side] if line is not chosen and _rises_above(line, chosen)]
        warnings += [_passed_over(view.in_file(line.points[-1])) for line in rising[:1]]
    return {side: line.points for side, line in best.items() if line}, tuple(warnings)


def _surest(lines: list[_Line]) -> _Line | None:
    return max(lines, key=lambda line: line.rank, default=None)


def _rises_above(line: _Line, ground: _Line | None) -> bool:
    (_, start), (_, end) = line.points[0], line.points[-1]
    if line.doubtful or end < start + LEAST_STEP / 2:
        return False
    return ground is None or (not ground.named and end > max(y for _, y in ground.points))


def _passed_over(end: Point) -> Note:
    place = coordinates(end)
    text = Text(
        f"A line that rises from the wall to {place} is not taken as the ground. "
        "If it is, label it GL or give the slope in the conditions.",
        f"擁壁から {place} へ上る線は、地盤線とはみなしていません。"
        "地盤線であれば GL と表記するか、条件ファイルで勾配を指定してください。",
    )
    return Note("ground-not-read", text)


@dataclass
class _Surroundings:
    outline: Outline
    view: View
    hand: int

    def __post_init__(self) -> None:
        view = self.view
        usable = ~view.annotation & (np.abs(directions_of(view.segments)[:, 1]) <= STEEPEST)
        usable &= ~np.isin(view.indices, self.outline.segments) | (np.ptp(view.segments[:, :, 0], axis=1) > SHORTEST)
        self.index = np.flatnonzero(usable)
        segments = view.segments[self.index]
        inwards = (segments[:, 1, 0] - segments[:, 0, 0]) * self.hand < 0
        self.segments: Array = np.where(inwards[:, None, None], segments[:, ::-1], segments)
        self.labels = view.sheet.labels_in(view.drawn_box(grown(self.outline.box, 2 * self.outline.height)))

    def lines(self) -> list[_Line]:
        wall = self.outline.polygon
        solid = wall.buffer(TOUCH / 2, join_style="mitre")
        shapes = as_lines(self.segments)
        found = []
        for number in np.flatnonzero(shapely.dwithin(wall, shapes, DITCH)).tolist():
            outside = shapely.get_parts(shapes[number].difference(solid))
            ends = [
                sorted(part.coords, key=lambda point: point[0] * self.hand) for part in outside if part.length > TOUCH
            ]
            if ends and (line := self._follow(number, max(ends, key=lambda e: e[0][0] * self.hand), len(ends) > 1)):
                found.append(line)
        return found

    def _follow(self, number: int, piece: list[tuple[float, ...]], through: bool) -> _Line | None:
        wall, sheet = self.outline.polygon, self.view.sheet
        bottom, top = self.outline.underside, self.outline.box[3]
        (x, y), end = piece[0], piece[-1]
        left, right = span_at(wall, min(y, top - TOUCH))
        gap = (x - (right if self.hand > 0 else left)) * self.hand
        if not bottom + 0.03 < y <= top + 0.03 or not -0.06 <= gap <= DITCH:
            return None
        ditch = gap > LEAST_STEP and abs(end[1] - y) <= TOUCH and self._crosses_ditch(x, y, x - gap * self.hand)
        if gap > NAMED_GAP and not ditch:
            return None
        points = self._extended([(x, y), (end[0], end[1])])
        segment = self.view.indices[self.index[number]]
        texts = self._texts_on(points, bool(sheet.dashed[segment]))
        named = bool(sheet.on_ground_layer[segment]) or any(words.GROUND.search(text) for text in texts)
        if any(words.NOT_FINISHED_GROUND.search(text) for text in texts) or sheet.on_bar_layer[segment]:
            return None
        if abs(points[-1][0] - x) < (0.2 if named else SHORTEST):
            return None
        crosses = np.abs(self.segments[number, 0] - (x, y)).max() > 4 * TOUCH
        if not named and ((gap > 4 * TOUCH and not ditch) or not self._lies_like_ground(points, crosses)):
            return None
        if not named and self._is_furniture(points, texts):
            return None
        slope = (end[1] - y) / (end[0] - x)
        start = x - gap * self.hand, y - (gap * self.hand * slope if abs(gap) <= 4 * TOUCH else 0.0)
        ring = shapely.LineString([start, *points[abs(gap) <= 4 * TOUCH :]]).simplify(1e-4).coords
        line = tuple((a, b) for a, b in ring)
        return _Line(line, named, through or bool(sheet.dashed[segment]), not named and self._is_stray(line, texts))

    def _crosses_ditch(self, x: float, y: float, face: float) -> bool:
        """Whether the line starts at the far lip of a ditch, whose near lip is at the same level."""
        low, high = sorted((x, face))
        near = self.view.segments[self.view.tree.query(shapely.box(low, y - TOUCH, high, y + TOUCH).buffer(TOUCH))]
        tops = near[np.arange(len(near)), near[:, :, 1].argmax(axis=1)]
        run, rise = np.abs(near[:, 1] - near[:, 0]).T
        sides = tops[(np.abs(tops[:, 1] - y) <= TOUCH) & (rise >= LEAST_STEP) & (rise > 3 * run), 0]
        sides = np.unique(np.round(sides[(low - TOUCH <= sides) & (sides <= high + TOUCH)] / TOUCH)) * TOUCH
        return len(sides) >= 3 and bool(np.abs(sides - x).min() <= TOUCH)

    def _is_stray(self, line: Polyline, texts: list[str]) -> bool:
        """One straight slope that stops short, at no batter that a designer would draw or has written beside it."""
        (x0, y0), (x1, y1) = line[0], line[-1]
        run, rise = abs(x1 - x0), abs(y1 - y0)
        if len(line) > 2 or rise <= 0.025 * run or any(":" in text or "°" in text for text in texts):
            return False
        batter, degrees = run / rise, math.degrees(math.atan2(rise, run))
        if (batter < 5.01 and abs(batter - round(batter, 1)) < 0.002) or abs(math.remainder(degrees, 5)) < 0.05:
            return False
        return self._over_footing(x1 + 2 * TOUCH * self.hand) or run < max(LONG_SLOPE, self.outline.height / 2)

    def _extended(self, points: list[tuple[float, float]]) -> list[tuple[float, float]]:
        while len(points) < MOST_POINTS:
            onward = (self.segments[:, 1, 0] - points[-1][0]) * self.hand > TOUCH
            joined = np.flatnonzero(onward & (np.abs(self.segments[:, 0] - points[-1]).max(axis=1) <= TOUCH))
            if not len(joined):
                break
            x, y = self.segments[joined[np.ptp(self.segments[joined, :, 0], axis=1).argmax()], 1].tolist()
            points.append((x, y))
        return points

    def _texts_on(self, points: list[tuple[float, float]], dashed: bool) -> list[str]:
        line, found = shapely.LineString(points), []
        for label in self.labels:
            base = shapely.LineString(self.view.local([label.at(0, 0.2), label.at(1, 0.2)]))
            height = label.height * self.view.metres
            if line.distance(base) > 1.2 * height:
                continue
            # The ground before the works is dashed, and often runs close to the finished ground.
            near = self.view.indices[self.view.tree.query(base, "dwithin", 4 * height)]
            if dashed or not (words.EXISTING_GROUND.search(label.plain) and self.view.sheet.dashed[near].any()):
                found.append(label.plain)
        return found

    def _lies_like_ground(self, points: list[tuple[float, float]], crosses: bool) -> bool:
        """Level, or a slope that starts at the wall and is either long or runs from its top."""
        (x0, y0), (x1, y1) = points[:2]
        reach, high = abs(points[-1][0] - x0), y0 > self.outline.box[3] - 0.15 * self.outline.height
        if abs(y1 - y0) <= 0.025 * abs(x1 - x0):
            return not crosses or reach >= 1.0
        return not crosses and (reach >= LONG_SLOPE or (high and reach >= 0.8))

    def _is_furniture(self, points: list[tuple[float, float]], texts: list[str]) -> bool:
        """A leader to its text, an extension line with its dimension line, or the top of a layer beside the wall."""
        (x0, y0), (x1, y1) = points[0], points[1]
        at_crown = y0 > self.outline.box[3] - 0.1 * self.outline.height
        callouts = [text for text in texts if "kN" not in text and ":" not in text]
        if callouts and (abs(y1 - y0) > 0.1 * abs(x1 - x0) or y0 > self.outline.box[1] + 0.5 * self.outline.height):
            return not at_crown or abs(points[-1][0] - x0) < 1.0
        reach = abs(points[-1][0] - x0)
        for segment in self.view.segments[self.view.tree.query(shapely.Point(points[-1]), "dwithin", 0.25)]:
            (a, b), (c, d) = sorted(segment.tolist(), key=lambda point: -point[1])
            hangs = abs(b - points[-1][1]) <= 0.25 and b - d > 0.3 and b - d > 2 * abs(a - c)
            whole_height = (
                abs(a - c) < TOUCH
                and math.isclose(d, self.outline.box[1], abs_tol=0.25)
                and len(points) == 2
                and abs(y1 - y0) < TOUCH
            )
            if hangs and (reach < 0.8 or (whole_height and not self._over_footing(a))):
                return True
        return False

    def _over_footing(self, x: float) -> bool:
        return self.outline.box[0] - TOUCH <= x <= self.outline.box[2] + TOUCH

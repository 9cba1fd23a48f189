"""Levels written along a plan line, where there is no elevation."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from yoheki.geometry.drawing.sheet import Sheet, grown, lengths_of
from yoheki.geometry.messages import Text
from yoheki.geometry.runs.drawn.level_texts import LevelText, level_texts
from yoheki.geometry.runs.drawn.plan import PlanLine
from yoheki.geometry.runs.drawn.views import SNAP, unreadable
from yoheki.geometry.runs.levels import Mark

REACH = 4.0  # m from the line, besides the text's own width
KINDS = ("base", "top", "ground")


def texts_along(sheet: Sheet, line: PlanLine) -> list[LevelText]:
    reach = REACH / line.metres
    texts = level_texts(sheet, sheet.labels_in(grown(line.line.bounds, 3 * reach)))
    return [
        t for t in texts if t.kind in KINDS and line.line.distance(shapely.Point(t.point)) <= reach + t.label.width / 2
    ]


def ticks_across(sheet: Sheet, line: PlanLine, longest: float) -> list[float]:
    """Distances of the short lines across the wall, which show its joints and steps."""
    near = sheet.tree.query(line.line, "dwithin", SNAP / line.metres)
    segments = sheet.segments[near[~sheet.on_annotation_layer[near]]]
    found = set()
    for segment in segments[lengths_of(segments) * line.metres <= longest]:
        a, b, middle = (line.line.project(shapely.Point(p)) * line.metres for p in (*segment, segment.mean(axis=0)))
        if abs(a - b) <= 0.05 * float(np.hypot(*(segment[1] - segment[0]))) * line.metres:
            found.add(round(middle, 2))
    stops = [0.0, line.length, *(place for place, angle in line.turns if abs(angle) > 0.25)]
    return sorted(place for place in found if min(abs(place - stop) for stop in stops) > 0.05)


def marks_along(line: PlanLine, texts: Sequence[LevelText], ticks: Sequence[float]) -> tuple[Mark, ...]:
    """A top or ground level belongs to the corner, end or tick beside it. A base level holds between two ticks."""
    stops = [0.0, line.length, *ticks, *(place for place, angle in line.turns if abs(angle) > 0.25)]
    placed = sorted(((line.line.project(shapely.Point(t.point)) * line.metres, t) for t in texts), key=lambda e: e[0])
    marks = []
    for place, text in placed:
        stop = min(stops, key=lambda stop: abs(stop - place))
        distance = stop if abs(stop - place) <= (text.label.width + 2 * text.label.height) * line.metres else place
        if text.kind != "base":
            marks.append(Mark(distance, top=text.level) if text.kind == "top" else Mark(distance, ground=text.level))
    bases = [(place, text) for place, text in placed if text.kind == "base"]
    marks += [Mark(0.0, base=text.level) for _, text in bases[:1]]
    for (low, before), (high, after) in pairwise(bases):
        if before.level == after.level:
            continue
        steps = [tick for tick in ticks if low < tick < high]
        if len(steps) != 1:
            one, other = before.label.plain, after.label.plain
            raise unreadable(
                Text(
                    f"The plan does not show where the base steps from {one} to {other}.",
                    f"「{one}」から「{other}」へ基礎が変わる位置が平面図から分かりません。",
                ),
                Text(
                    "Draw one line across the wall between the two texts.",
                    "2つの記載の間に、擁壁を横切る線を1本描いてください。",
                ),
            )
        marks.append(Mark(steps[0], base=after.level))
    return tuple(sorted(marks, key=lambda mark: mark.distance))

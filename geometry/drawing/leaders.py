"""What a text points at."""

import math

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.sheet import Box, Sheet, distance_to, grown
from yoheki.geometry.section import Point

LONGEST_LEADER = 4  # segments
MOST_LABELS = 200


def other_materials(sheet: Sheet, box: Box) -> list[Point]:
    """The places that texts name as gravel, improved ground or something else that is not the wall."""
    labels = [label for label in sheet.labels_in(box) if words.NOT_THE_WALL.search(label.plain)]
    return [point for label in labels[:MOST_LABELS] for point in tips_of(label, sheet) or [label.centre]]


def tips_of(label: Label, sheet: Sheet) -> list[Point]:
    """Where its leaders end, be they entities of their own or loose lines."""
    leaders = sheet.leaders
    (x0, y0), (x1, y1) = label.at(0, 0), label.at(1, 0)
    slack, height = 2 * label.height, label.height
    right = max(x0, x1) + slack + 0.4 * label.width  # the width is an estimate
    around = min(x0, x1) - slack, min(y0, y1) - 0.7 * height, right, max(y0, y1) + height
    tails = ((leaders[:, 1] >= around[:2]) & (leaders[:, 1] <= around[2:])).all(axis=1)
    return [(x, y) for x, y in leaders[tails, 0].tolist()] or _loose_leader(label, sheet, around)


def _loose_leader(label: Label, sheet: Sheet, around: Box) -> list[Point]:
    """Follows the line that underlines the text, or that starts beside it, to its far end."""
    options = []
    for index in sheet.segments_in(around).tolist():
        ends = [(x, y) for x, y in sheet.segments[index].tolist()]
        for start, end in (ends, ends[::-1]):
            if distance_to(around, start) == 0 and not _joined_to(sheet, start, index, label.height / 20):
                tip = _far_end(sheet, index, end, label.height / 20)
                if tip and abs(tip[1] - start[1]) + distance_to(around, tip) > label.height:
                    gap = min(math.dist(start, label.at(along, 0)) for along in (0, 1))
                    gap = min(gap, abs(start[1] - label.start[1])) if start[1] == end[1] else gap
                    options.append((gap, tip))
    return [min(options)[1]] if options else []


def _joined_to(sheet: Sheet, point: Point, own: int, slack: float) -> list[tuple[int, Point]]:
    """The other segments that end at a point, each with its far end."""
    return [
        (index, (ends[1 - side][0], ends[1 - side][1]))
        for index in sheet.segments_in(grown((*point, *point), slack)).tolist()
        for ends in [sheet.segments[index].tolist()]
        for side in (0, 1)
        if index != own and math.dist(ends[side], point) <= slack
    ]


def _far_end(sheet: Sheet, index: int, end: Point, slack: float) -> Point | None:
    for _ in range(LONGEST_LEADER):
        onward = [step for step in _joined_to(sheet, end, index, slack) if sheet.pen[step[0]] == sheet.pen[index]]
        if len(onward) != 1:  # a free end, or the two barbs of an arrowhead
            return end
        index, end = onward[0]
    return None

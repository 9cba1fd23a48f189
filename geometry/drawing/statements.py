"""The notes, table rows and call-outs that belong to each section."""

import math
import re
from typing import NamedTuple

import numpy as np

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.sheet import Box, Sheet, distance_to, grown, size_of
from yoheki.geometry.drawing.text_rows import Row, rows_of
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point

MOST_LABELS = 4000  # the nearest to the sections
BESIDE = 0.35  # of a section's size: nearer texts are its own
LONGEST_LEADER = 4  # segments


class Remark(NamedTuple):
    text: str
    place: Text
    heading: str
    target: Point | None  # in the sheet's coordinates


def remarks_by_section(sheet: Sheet, boxes: list[Box], skipped: set[Label]) -> list[list[Remark]]:
    """A call-out belongs to the section that it points at, and a note to every section unless each has its own."""
    found: list[list[Remark]] = [[] for _ in boxes]
    labels = [label for label in _nearest(sheet, boxes) if label not in skipped]
    leaders = np.array(sheet.linework.leaders).reshape(-1, 2, 2)
    callouts = {label: tips for label in labels if (tips := _targets(label, sheet, leaders, boxes))}
    for label, tips in callouts.items():
        for tip in tips:
            found[_closest(boxes, tip)].append(Remark(label.text, _place(label, sheet), "", tip))

    rows = rows_of([label for label in labels if label not in callouts], sheet)
    nearest = [_closest(boxes, row.start) for row in rows]
    owners: dict[tuple[str, str], set[int]] = {}
    for row, index in zip(rows, nearest, strict=True):
        owners.setdefault(_subject(row), set()).add(index)
    for row, index in zip(rows, nearest, strict=True):
        beside = not row.heading and distance_to(boxes[index], row.labels[0].centre) <= BESIDE * size_of(boxes[index])
        for remarks in [found[index]] if beside or len(owners[_subject(row)]) > 1 else found:
            remarks.append(Remark(row.text, _place(row.labels[0], sheet), row.heading, None))

    on_layout = Text("text on a layout", "レイアウト上の文字")
    general = [
        Remark(r.text, on_layout, r.heading, None) for r in rows_of(sheet.linework.sheet_labels[:MOST_LABELS], None)
    ]
    return [remarks + general for remarks in found]


def _nearest(sheet: Sheet, boxes: list[Box]) -> list[Label]:
    if len(sheet.labels) <= MOST_LABELS:
        return sheet.labels
    distance = np.full(len(sheet.labels), np.inf)
    for box in boxes:
        distance = np.minimum(distance, np.hypot(*(sheet.label_centres - box[:2]).T))
    return [sheet.labels[index] for index in np.sort(np.argsort(distance, kind="stable")[:MOST_LABELS])]


def _closest(boxes: list[Box], point: Point) -> int:
    return min(range(len(boxes)), key=lambda index: distance_to(boxes[index], point))


def _subject(row: Row) -> tuple[str, str]:
    return row.heading, re.sub(r"[\d\s.,]", "", row.text)


def _place(label: Label, sheet: Sheet) -> Text:
    at = refusals.coordinates(sheet.in_file(label.start))
    return Text(f"text at {at}", f"{at} の文字")


def _targets(label: Label, sheet: Sheet, leaders: np.ndarray, boxes: list[Box]) -> list[Point]:
    """Where the label's leaders end, on or in a section."""
    box = boxes[_closest(boxes, label.centre)]
    if distance_to(box, label.centre) > 1.5 * size_of(box):
        return []
    (x0, y0), (x1, y1) = label.at(0, 0), label.at(1, 0)
    slack, height = 2 * label.height, label.height
    right = max(x0, x1) + slack + 0.4 * label.width  # the width is an estimate
    around = min(x0, x1) - slack, min(y0, y1) - 0.7 * height, right, max(y0, y1) + height
    tails = ((leaders[:, 1] >= around[:2]) & (leaders[:, 1] <= around[2:])).all(axis=1)
    tips = [(x, y) for x, y in leaders[tails, 0].tolist()] or _loose_leader(label, sheet, around)
    return [tip for tip in tips if any(distance_to(box, tip) <= 0.03 * size_of(box) for box in boxes)]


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

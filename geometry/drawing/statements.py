"""The notes, table rows and call-outs that belong to each section."""

import re
from typing import NamedTuple

import numpy as np

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.leaders import tips_of
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.sheet import Box, Sheet, distance_to, size_of
from yoheki.geometry.drawing.text_rows import Row, rows_of
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point

MOST_LABELS = 4000  # the nearest to the sections
BESIDE = 0.35  # of a section's size: nearer texts are its own


class Remark(NamedTuple):
    text: str
    place: Text
    heading: str
    target: Point | None  # in the sheet's coordinates


def remarks_by_section(sheet: Sheet, boxes: list[Box], skipped: set[Label]) -> list[list[Remark]]:
    """A call-out belongs to the section that it points at, and a note to every section unless each has its own."""
    found: list[list[Remark]] = [[] for _ in boxes]
    labels = [label for label in _nearest(sheet, boxes) if label not in skipped]
    callouts = {label: tips for label in labels if (tips := _targets(label, sheet, boxes))}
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


def _targets(label: Label, sheet: Sheet, boxes: list[Box]) -> list[Point]:
    """Where the label's leaders end, on or in a section."""
    box = boxes[_closest(boxes, label.centre)]
    if distance_to(box, label.centre) > 1.5 * size_of(box):
        return []
    return [tip for tip in tips_of(label, sheet) if any(distance_to(box, tip) <= 0.03 * size_of(box) for box in boxes)]

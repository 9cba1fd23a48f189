"""A sheet's texts as people read them: the cells of a table row joined into one line, under their heading."""

import re
from dataclasses import dataclass

import numpy as np

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.sheet import Sheet
from yoheki.geometry.section import Point

NEXT_WORD, NEXT_CELL, WIDEST_CELL = 2.5, 22.0, 50.0  # gaps along a row, in text heights
NEXT_ROW = 4.5  # the greatest pitch of one block's rows, in text heights
LONGEST_HEADING = 24
VALUE = re.compile(
    r"[=:(]|[-+]?\.?\d|.{0,3}=|(sd|d|fc|σ|f'?ck)\s*\d|(k?n|度|°|t/|kgf?/|m$|mm$|mpa|kpa)|[φϕγμσθδβ].{0,2}$",
    re.IGNORECASE,
)
NUMBERING = re.compile(r"^\(?\d{1,2}[).\s]\s*(?=\D)")


@dataclass(eq=False)
class Row:
    labels: list[Label]
    heading: str = ""

    @property
    def text(self) -> str:
        return " ".join(label.text for label in self.labels)

    @property
    def start(self) -> Point:
        return self.labels[0].start

    @property
    def right(self) -> float:
        return self.labels[-1].at(1, 0)[0]

    @property
    def height(self) -> float:
        return self.labels[0].height

    @property
    def is_heading(self) -> bool:
        text = NUMBERING.sub("", self.labels[0].plain)
        return len(self.labels) == 1 and len(text) <= LONGEST_HEADING and not re.search(r"[\d=。]|:\s*\S", text)


def rows_of(labels: list[Label], sheet: Sheet | None) -> list[Row]:
    """From the top down. `sheet` has the table's rules, which show a cell that spans several rows."""
    level = [label for label in labels if abs(label.angle) < 0.02]
    spanning = {label: span for label in level if sheet and (span := _spanning_cell(label, sheet))}
    rows = [row for band in _bands([a for a in level if a not in spanning]) for row in _joined(band, sheet)]
    _inherit_headings(rows)
    for label, (bottom, top) in spanning.items():
        beside = [row for row in rows if bottom < row.start[1] < top]
        for row in beside:
            if 0 < row.start[0] - label.start[0] < label.width + NEXT_CELL * label.height:
                row.heading = label.text
    return rows + [Row([label]) for label in labels if abs(label.angle) >= 0.02]


def _bands(labels: list[Label]) -> list[list[Label]]:
    bands: list[list[Label]] = []
    for label in sorted(labels, key=lambda label: -label.centre[1]):
        if bands and bands[-1][0].centre[1] - label.centre[1] <= 0.45 * min(label.height, bands[-1][0].height):
            bands[-1].append(label)
        else:
            bands.append([label])
    return [sorted(band, key=lambda label: label.start[0]) for band in bands]


def _joined(band: list[Label], sheet: Sheet | None) -> list[Row]:
    rows: list[Row] = []
    for label in band:
        if rows and _continues(rows[-1], label, sheet):
            rows[-1].labels.append(label)
        else:
            rows.append(Row([label]))
    return rows


def _continues(row: Row, label: Label, sheet: Sheet | None) -> bool:
    gap = (label.start[0] - row.right) / label.height
    if gap > WIDEST_CELL or not 0.5 <= label.height / row.height <= 2:
        return False
    if sheet and len(_rules(sheet, row.labels[-1].centre, label.centre[0], 2.5 * row.height)) > 1:
        return True
    if re.fullmatch(r"\d{1,2}[.)]", label.plain):  # the number of a note in the next column
        return False
    has_value = bool(re.search(r"\d", NUMBERING.sub("", row.text)))
    is_value = bool(VALUE.match(label.plain)) and not (has_value and "@" in label.plain)
    return gap <= (1.0 if has_value else NEXT_WORD) or (is_value and gap <= NEXT_CELL)


def _rules(sheet: Sheet, start: Point, right: float, reach: float) -> np.ndarray:
    """The levels of the level lines within `reach` of a point that run from it to `right`."""
    x, y = start
    lines = sheet.segments[sheet.segments_in((x, y - reach, right, y + reach))]
    level = np.ptp(lines[:, :, 1], axis=1) < reach / 1000
    across = (lines[:, :, 0].min(axis=1) <= x) & (lines[:, :, 0].max(axis=1) >= right)
    return np.asarray(lines[level & across, 0, 1])


def _spanning_cell(label: Label, sheet: Sheet) -> tuple[float, float] | None:
    """The levels of a material's cell, if rules to its right divide that span into rows."""
    if not (Row([label]).is_heading and words.MATERIAL.search(label.plain)):
        return None
    (x, y), reach = label.centre, 15 * label.height
    levels = _rules(sheet, (x, y), x + label.height / 10, reach)
    if not (levels < y).any() or not (levels > y).any():
        return None
    bottom, top = float(levels[levels < y].max()), float(levels[levels > y].min())
    margin = label.height / 2
    lines = sheet.segments[sheet.segments_in((x, bottom + margin, x + label.width + 6 * label.height, top - margin))]
    dividing = (np.ptp(lines[:, :, 1], axis=1) < label.height / 100) & (lines[:, :, 0].min(axis=1) > x)
    return (bottom, top) if top - bottom > 2.5 * label.height and dividing.any() else None


def _inherit_headings(rows: list[Row]) -> None:
    """Each row takes the row just above it as its heading, or that row's own heading."""
    left, level, right = np.array([(*row.start, row.right) for row in rows]).reshape(-1, 3).T
    for index, row in enumerate(rows):
        rise, slack = level[:index] - level[index], 3 * row.height
        above = (rise > 0.5 * row.height) & (rise <= NEXT_ROW * row.height)
        above &= (left[:index] <= right[index] + slack) & (right[:index] >= left[index] - slack)
        if above.any():
            over = rows[int(np.where(above, rise + np.abs(left[:index] - left[index]) / 100, np.inf).argmin())]
            row.heading = over.text if over.is_heading else over.heading

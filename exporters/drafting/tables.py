"""Tables and numbered notes. Long text wraps in its cell, and a long table goes on in a further view."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import printable, text_width, wrap
from yoheki.exporters.drafting.items import SHARE_BEFORE, Align, Item, Lettering, Stroke, rectangle
from yoheki.exporters.drafting.view import View, numbered, view_of
from yoheki.geometry.mesh import Array

PAD, LINE, SKETCH = 0.7, 1.7, 5.0  # in text heights
SLACK = 1.04  # for the wider fonts of CAD programs
Band = tuple[list[Item], float]  # items hanging from y = 0, and their depth


@dataclass(frozen=True)
class Column:
    heading: str
    align: Align = "centre"
    widest: float = 26.0  # text heights


@dataclass(frozen=True, eq=False)
class Row:
    """A cell is text, or a polyline to sketch. With fewer cells than columns, the first spans the columns left over."""

    cells: Sequence[str | Array]
    alarm: bool = False


def table(title: str, columns: Sequence[Column], rows: Sequence[Row], letter: float, tallest: float) -> list[View]:
    """Views of about equal height, none above `tallest` before its heading is added."""
    head = Row([column.heading for column in columns])
    edges = list(accumulate(_widths(columns, [head, *rows], letter), initial=0.0))
    heading = _row(head, [Column("")] * len(columns), edges, letter)
    bodies = [_row(row, columns, edges, letter) for row in rows]
    views = []
    for part in _parts(bodies, tallest - heading[1]):
        items, depth = _piled([heading, *part])
        views.append(view_of([*items, rectangle((0.0, -depth, edges[-1], 0.0), pens.TABLE_FRAME)]))
    return numbered(title, views, letter)


def notes(title: str, entries: Sequence[tuple[str, bool]], letter: float, width: float, tallest: float) -> list[View]:
    """Numbered paragraphs; those marked True are alarms."""
    indent = text_width(f"{len(entries)}.", letter) + letter
    paragraphs: list[tuple[list[Item], float]] = []
    for number, (text, alarm) in enumerate(entries, 1):
        pen = pens.ALARM if alarm else pens.NOTE
        for index, line in enumerate(wrap(text, letter, width - indent)):
            top = LINE * letter + (0.0 if index else 0.4 * letter)
            items: list[Item] = [Lettering(line, (indent, -top), letter, pen)]
            paragraphs.append((items if index else [Lettering(f"{number}.", (0.0, -top), letter, pen), *items], top))
    return numbered(title, [view_of(_piled(part)[0]) for part in _parts(paragraphs, tallest)], letter)


def _parts(bands: Sequence[Band], tallest: float) -> list[list[Band]]:
    total = sum(depth for _, depth in bands)
    even = min(tallest, total / max(1, np.ceil(total / tallest)) + max((depth for _, depth in bands), default=0))
    parts: list[list[Band]] = [[]]
    used = 0.0
    for band in bands:
        if parts[-1] and used + band[1] > even:
            parts.append([])
            used = 0.0
        parts[-1].append(band)
        used += band[1]
    return parts


def _piled(bands: Sequence[Band]) -> Band:
    tops = list(accumulate((depth for _, depth in bands), initial=0.0))
    return [item.moved((0.0, -top)) for (items, _), top in zip(bands, tops, strict=False) for item in items], tops[-1]


def _widths(columns: Sequence[Column], rows: Sequence[Row], letter: float) -> list[float]:
    widths = [2 * letter] * len(columns)
    for row in rows:
        skipped = len(columns) - len(row.cells)
        for index, cell in list(enumerate(row.cells, skipped))[1 if skipped else 0 :]:
            natural = text_width(printable(cell), letter) if isinstance(cell, str) else SKETCH * letter
            widths[index] = max(widths[index], min(natural, columns[index].widest * letter))
    return [SLACK * width + 2 * PAD * letter for width in widths]


def _row(row: Row, columns: Sequence[Column], edges: Sequence[float], letter: float) -> Band:
    skipped = len(columns) - len(row.cells)
    sides = [edges[0], *edges[skipped + 1 :]]
    pad, pen = PAD * letter, pens.ALARM if row.alarm else pens.TABLE_TEXT
    cells = [
        wrap(cell, letter, (right - left - 2 * pad) / SLACK) if isinstance(cell, str) else cell
        for cell, left, right in zip(row.cells, sides, sides[1:], strict=False)
    ]
    depth = (max(len(cell) if isinstance(cell, list) else 1 for cell in cells) * LINE + 0.4) * letter
    items: list[Item] = [Stroke(((0.0, -depth), (edges[-1], -depth)), pens.TABLE_RULE)]
    for index, (cell, left, right) in enumerate(zip(cells, sides, sides[1:], strict=False)):
        if index:
            items.append(Stroke(((left, 0.0), (left, -depth)), pens.TABLE_RULE))
        if not isinstance(cell, list):
            items.append(_sketch(cell, ((left + right) / 2, -depth / 2), letter))
            continue
        align: Align = "centre" if skipped and not index else columns[index + skipped].align
        x = left + pad + SHARE_BEFORE[align] * (right - left - 2 * pad)
        first = -depth / 2 + ((len(cell) - 1) * LINE / 2 - 0.48) * letter
        items += [
            Lettering(line, (x, first - n * LINE * letter), letter, pen, align) for n, line in enumerate(cell) if line
        ]
    return items, depth


def _sketch(points: Array, centre: tuple[float, float], letter: float) -> Stroke:
    low, high = points.min(axis=0), points.max(axis=0)
    size = np.maximum(high - low, 1e-3 * np.max(high - low))
    across, up = np.array([SKETCH, 1.4]) * letter / size
    fitted = (points - (low + high) / 2) * [min(across, 3 * up), min(up, 3 * across)] + centre
    return Stroke(tuple((x, y) for x, y in fitted.tolist()), pens.TABLE_TEXT)

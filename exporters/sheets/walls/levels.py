"""The band of levels under an elevation: figures at each joint, bend and change of slope."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import text_width
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.alignment import span_at, stretches
from yoheki.geometry.messages import Text
from yoheki.geometry.runs.chain import distances, embedment_at, section_at

NAMES = (
    Text("Top", "天端高"),
    Text("Front ground", "前面地盤高"),
    Text("Underside", "底版下面高"),
    Text("Distance", "追加距離"),
)
APART = 4.5  # text heights between two stations, at the least


def levels_band(blocks: Sequence[Block], datum: float, scale: float, style: Style) -> View:
    """A step has the figures of both its sides. Figures stand on end where the stations are close."""
    draft = style.draft(scale)
    unit, columns = draft.unit, dict[float, list[list[str]]]()
    for block in blocks:
        for station in _stations(block, APART * unit):
            columns.setdefault(round(block.start + station, 4), []).append(_figures(block, station, datum))
    width = max(text_width(text, unit) for sides in columns.values() for side in sides for text in side) + unit
    reaches = [(x, width * (0.5 if sides[0] == sides[-1] else 1.0)) for x, sides in columns.items()]
    on_end = any(x + reach > after - back for (x, reach), (after, back) in pairwise(reaches))
    row, margin = (width + 0.6 * unit, 2 * unit) if on_end else (2.2 * unit, width / 2 + 0.3 * unit)
    left, right, bottom = min(columns) - margin, max(columns) + margin, -len(NAMES) * row
    head = left - max(text_width(name(style.language), unit) for name in NAMES) - 1.6 * unit
    draft.line([(head, 0.0), (right, 0.0), (right, bottom), (head, bottom)], pens.TABLE_FRAME, closed=True)
    draft.line([(left, 0.0), (left, bottom)], pens.TABLE_RULE)
    for x in columns:
        draft.line([(x, 0.0), (x, unit)], pens.TABLE_RULE)
    for index, name in enumerate(NAMES):
        middle = -(index + 0.5) * row
        draft.line([(head, middle - row / 2), (right, middle - row / 2)], pens.TABLE_RULE)
        draft.text(name(style.language), ((head + left) / 2, middle - unit / 2), "centre", pen=pens.TABLE_TEXT)
        for x, sides in columns.items():
            texts = list(dict.fromkeys(side[index] for side in (sides[0], sides[-1])))
            for text, side in zip(texts, (0,) if len(texts) == 1 else (-1, 1), strict=True):
                at = (x + (0.46 + 0.9 * side) * unit, middle) if on_end else (x + side * width / 2, middle - unit / 2)
                draft.note(text, at, angle=90 * on_end, pen=pens.TABLE_TEXT)
    return draft.finish()


def _figures(block: Block, station: float, datum: float) -> list[str]:
    span, along = span_at(block.spans, station)
    depth, base = embedment_at(span, along), span.base + datum
    ground = "-" if depth is None else fixed(base + depth, 3)
    return [fixed(base + section_at(span, along).height, 3), ground, fixed(base, 3), fixed(block.start + station, 3)]


def _stations(block: Block, apart: float) -> list[float]:
    ends = np.repeat(distances(block.spans), 2)[1:-1]
    tops = [section.height for span in block.spans for section in span.sections]
    grounds = [level for span in block.spans for level in span.front_ground or (0.0, 0.0)]
    kinks = [
        x
        for line in (tops, grounds)
        for x, _ in shapely.LineString(np.column_stack([ends, line])).simplify(0.002).coords
    ]
    found = [0.0, block.length]
    for station in (*kinks, *(part.start for part in stretches(block.spans))):
        if all(abs(station - other) > apart for other in found):
            found.append(station)
    return sorted(found)

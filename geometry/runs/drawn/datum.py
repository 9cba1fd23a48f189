"""What level an elevation's lines stand at, from the texts on it."""

from collections import Counter
from itertools import pairwise

import shapely
from shapely import LineString

from yoheki.geometry.drawing.sheet import Box, Sheet, grown
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.runs.drawn.level_texts import LevelText, level_texts, table_levels
from yoheki.geometry.runs.drawn.outline import Outline, columns

CLOSE = 0.02  # m: two levels agree within this


def datum_of(
    sheet: Sheet, outline: Outline, ground: LineString | None, around: Box
) -> tuple[float, tuple[Note, ...], tuple[Note, ...]]:
    """The level at y = 0, that most of the texts agree on; with the assumptions and the warnings."""
    up, texts = outline.metres[1], level_texts(sheet, sheet.labels_in(around))
    offsets = [
        (text, text.level - y * up) for text in texts if (y := _drawn_at(sheet, outline, ground, text)) is not None
    ]
    offsets = offsets or _from_table(sheet, outline, around)
    if not offsets:
        text = Text(
            "The elevation states no level, so levels count from the lowest underside. Write one on it, such as DL=10.00.",
            "展開図に標高の記載がないため、最も低い底版下面を 0 としました（DL=10.00 などの記入で指定）。",
        )
        return -outline.box[1] * up, (Note("run-datum", text),), ()
    datum = Counter(round(offset, 3) for _, offset in offsets).most_common(1)[0][0]
    datum = next(offset for _, offset in offsets if round(offset, 3) == datum)
    warnings = tuple(
        Note(
            "level-mismatch",
            Text(
                f"The elevation reads {text.label.plain}, but {text.level - offset + datum:.3f} is drawn there. The drawn level is used.",
                f"展開図の記載は「{text.label.plain}」ですが、作図された高さは {text.level - offset + datum:.3f} です。作図された高さを採用しました。",
            ),
        )
        for text, offset in offsets
        if abs(offset - datum) > CLOSE and text.kind != "any"
    )
    return datum, (), warnings


def _from_table(sheet: Sheet, outline: Outline, around: Box) -> list[tuple[LevelText, float]]:
    """A table writes two levels at a step, so its figures only vote: none is held against the lines."""
    depth, found = 3 * (around[3] - around[1]), []
    rows = table_levels(sheet.labels_in((around[0] - depth, around[1] - depth, around[2], outline.box[1])))
    for left, right, base, top in columns(outline.polygon):
        for text in (text for text in rows if text.kind != "ground"):
            for x, y in zip((left, right), top if text.kind == "top" else base, strict=True):
                if abs(x - text.point[0]) <= 2 * text.label.height:
                    found.append((text._replace(kind="any"), text.level - y * outline.metres[1]))
    return found


def _drawn_at(sheet: Sheet, outline: Outline, ground: LineString | None, text: LevelText) -> float | None:
    """The y of what a level is written on. Near a corner, it is that corner's."""
    spot, reach = shapely.Point(text.point), text.label.width / 2 + 3 * text.label.height
    if text.kind == "datum":
        near = sheet.segments[sheet.segments_in(grown((*text.point, *text.point), 2 * text.label.height))]
        return min(
            near[near[:, 0, 1] == near[:, 1, 1], 0, 1].tolist(), key=lambda y: abs(y - text.point[1]), default=None
        )
    lines = {
        "ground": [] if ground is None else [LineString(pair) for pair in pairwise(ground.coords)],
        "top": [],
        "base": [],
    }
    for left, right, base, top in columns(outline.polygon):
        lines["base"].append(LineString(zip((left, right), base, strict=True)))
        lines["top"].append(LineString(zip((left, right), top, strict=True)))
    line = min(
        lines.get(text.kind, [line for group in lines.values() for line in group]), key=spot.distance, default=None
    )
    if line is None or spot.distance(line) > reach:
        return None
    corner = min(map(shapely.Point, line.coords), key=spot.distance)
    return float((corner if spot.distance(corner) <= reach else line.interpolate(line.project(spot))).y)

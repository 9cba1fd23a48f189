"""The wall unrolled and seen from the front (展開図): joints, ground, weep holes and levels."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, BELOW, FIRST_TIER, LEFT, RIGHT, TIER, Draft
from yoheki.exporters.drafting.font import text_width
from yoheki.exporters.drafting.hatches import ground_symbol
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.alignment import span_at, stretches
from yoheki.exporters.sheets.walls.cuts import CheckedCut
from yoheki.geometry.mesh import Array
from yoheki.geometry.runs.chain import distances, embedment_at, meet, section_at
from yoheki.geometry.walls.cantilever import CantileverSection

MARGINS = 26  # text heights that the view needs beside the wall


def elevation_view(
    blocks: Sequence[Block], cuts: Sequence[CheckedCut], datum: float, scale: float, style: Style
) -> View:
    """`datum` is the level of the structure's z = 0."""
    draft = style.draft(scale)
    outlines = [face_outline(block, block.start) for block in blocks]
    left, bottom, right, top = shapely.total_bounds(outlines).tolist()
    for block, outline in zip(blocks, outlines, strict=True):
        draft.shape(outline, pens.OUTLINE)
        draw_breaks(draft, block, block.start, style)
        _draw_ground(draft, block)
        _draw_holes(draft, block, bottom, style)
        span, along = span_at(block.spans, 0.4 * block.length)
        draft.note(
            block.name,
            (block.start + 0.4 * block.length, span.base + section_at(span, along).height + draft.unit),
            pen=pens.MARK,
        )
    tops = np.concatenate([top_line(block, block.start)[[0, -1]] for block in blocks])
    for tier, points in enumerate([tops, tops[[0, -1]]] if len(blocks) > 1 else [tops]):
        draft.chain(points, ABOVE, tier + 0.6, [(left, top)])
    draft.chain([(left, blocks[0].spans[0].base), tops[0]], LEFT, 1)
    draft.chain([(right, blocks[-1].spans[0].base), tops[-1]], RIGHT, 1)
    for before, block in pairwise(blocks):
        if meet(before.spans[-1], span := block.spans[0]):
            levels = span.base + span.sections[0].height * np.array([0.9, 0.75, 0.6])
            draft.label(style.say("Joint", "伸縮目地"), [(block.start, level) for level in levels])
    for cut in (each for each in cuts if each.blocks[0] in blocks):
        block = cut.blocks[0]
        x = block.start + min(max(cut.station, draft.unit), block.length - draft.unit)
        mark_cut(draft, cut.letter, x, block.spans[0].base + cut.wall.section.height)
    _draw_levels(draft, blocks, datum, bottom - (FIRST_TIER + 1.5 * TIER) * draft.unit, style)
    return draft.finish()


def top_line(block: Block, start: float = 0.0) -> Array:
    heights = [block.spans[0].sections[0].height, *(span.sections[1].height for span in block.spans)]
    return np.column_stack([distances(block.spans, start), block.spans[0].base + np.array(heights)])


def face_outline(block: Block, start: float = 0.0) -> shapely.Geometry:
    top, base = top_line(block, start), block.spans[0].base
    return shapely.Polygon([*top, (top[-1, 0], base), (start, base)]).simplify(1e-4)


def mark_cut(draft: Draft, name: str, x: float, top: float) -> None:
    draft.line([(x, top - 1.5 * draft.unit), (x, top + 1.5 * draft.unit)], pens.MARK)
    draft.note(name, (x + 0.5 * draft.unit, top + 0.6 * draft.unit), "left", pen=pens.MARK)


def draw_breaks(draft: Draft, block: Block, start: float, style: Style) -> None:
    """The top of the base, and where the wall bends."""
    marks, base, top = distances(block.spans, start), block.spans[0].base, top_line(block, start)
    sections = [block.spans[0].sections[0], *(span.sections[1] for span in block.spans)]
    roots = [base + section.base_root for section in sections if isinstance(section, CantileverSection)]
    draft.shape(shapely.LineString(list(zip(marks, roots, strict=True))).simplify(1e-4), pens.HIDDEN)
    for before, part in pairwise(stretches(block.spans)):
        x = start + part.start
        level = float(np.interp(x, top[:, 0], top[:, 1]))
        draft.line([(x, base - draft.unit), (x, level + draft.unit)], pens.CENTRE)
        name = style.say("Curve ends", "曲線端") if before.radius or part.radius else style.say("Bend", "折れ点")
        draft.label(name, [(x, level)])


def _draw_ground(draft: Draft, block: Block) -> None:
    marks = distances(block.spans, block.start)
    lines = [
        list(zip(ends, span.front_ground, strict=True))
        for span, ends in zip(block.spans, pairwise(marks), strict=True)
        if span.front_ground
    ]
    for line in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines)).simplify(1e-4)):
        draft.shape(line, pens.GROUND)
        near, far = (line.interpolate(share, normalized=True).coords[0] for share in (0.6, 0.62))
        for stroke in ground_symbol(near, far, draft.unit):
            draft.line(stroke, pens.HATCH)


def hole_centres(block: Block, start: float = 0.0) -> Array:
    marks = distances(block.spans, start)
    return np.array([(marks[pipe.span] + pipe.along, pipe.outlet[2]) for pipe in block.pipes]).reshape(-1, 2)


def _draw_holes(draft: Draft, block: Block, bottom: float, style: Style) -> None:
    if not block.pipes:
        return
    centres, base, bore = hole_centres(block, block.start), block.spans[0].base, block.pipes[0].bore
    for centre in centres:
        draft.circle(centre, max(bore / 2, 0.2 * draft.unit), pens.PIPE)
    if block.same_as:
        text = style.say(f"Weep holes as in {block.same_as}", f"水抜穴は {block.same_as} と同じ")
    else:
        text = style.say(f"{len(centres)} weep holes, bore {mm(bore)}", f"水抜穴 内径{mm(bore)} {len(centres)}箇所")
        breaks = [block.start + part.start for part in stretches(block.spans)] + [block.start + block.length]
        draft.pitch_chain([(x, base) for x in (*breaks, *centres[:, 0])], BELOW, 0, [(0.0, bottom)])
        _dimension_rows(draft, centres, block)
    draft.label(text, centres[centres[:, 1] > np.median(centres[:, 1]) - 1e-6])


def _dimension_rows(draft: Draft, centres: Array, block: Block) -> None:
    """Down from the top to the first hole of each row; to the last too, where the rows are not level."""
    ordered, top = centres[np.argsort(centres[:, 0], kind="stable")], top_line(block, block.start)
    ends = [(_first_of_each_row(ordered), top[0], LEFT)]
    if len(np.unique(centres[:, 1].round(2))) > len(ends[0][0]):
        ends.append((_first_of_each_row(ordered[::-1]), top[-1], RIGHT))
    for firsts, corner, side in ends:
        inside = corner[0] - side[0] * (FIRST_TIER + (2.4 if side == LEFT else 1.2)) * draft.unit
        draft.pitch_chain([corner, *firsts], side, 0, [(inside, corner[1])])


def _first_of_each_row(ordered: Array) -> list[Array]:
    found: list[Array] = []
    for centre in ordered[np.abs(ordered[:, 0] - ordered[0, 0]) < 3.0]:
        if all(abs(centre[1] - other[1]) > 0.3 for other in found):
            found.append(centre)
    return found


def _draw_levels(draft: Draft, blocks: Sequence[Block], datum: float, top: float, style: Style) -> None:
    """A band of figures under each joint and each change of slope; a step has the figures of both its sides."""
    say, unit = style.say, draft.unit
    names = [
        say("Top", "天端高"),
        say("Front ground", "前面地盤高"),
        say("Underside", "底版下面高"),
        say("Distance", "追加距離"),
    ]
    columns: dict[float, list[list[str]]] = {}
    for block in blocks:
        for station in _level_stations(block, 4.5 * unit):
            span, along = span_at(block.spans, station)
            depth, base = embedment_at(span, along), span.base + datum
            levels = (
                base + section_at(span, along).height,
                None if depth is None else base + depth,
                base,
                block.start + station,
            )
            columns.setdefault(round(block.start + station, 4), []).append(
                [fixed(v, 3) if v is not None else "" for v in levels]
            )
    row = (max(text_width(text, 1.0) for sides in columns.values() for side in sides for text in side) + 1.6) * unit
    left, right = min(columns) - 3 * unit, max(columns) + 3 * unit
    head = left - (max(text_width(name, 1.0) for name in names) + 1.6) * unit
    draft.line(
        [(head, top), (right, top), (right, top - 4 * row), (head, top - 4 * row)], pens.TABLE_FRAME, closed=True
    )
    draft.line([(left, top), (left, top - 4 * row)], pens.TABLE_RULE)
    for index, name in enumerate(names):
        middle = top - (index + 0.5) * row
        draft.line([(head, middle - row / 2), (right, middle - row / 2)], pens.TABLE_RULE)
        draft.text(name, ((head + left) / 2, middle - unit / 2), "centre", pen=pens.TABLE_TEXT)
        for x, sides in columns.items():
            texts = list(dict.fromkeys(side[index] for side in sides))
            for text, shift in zip(texts, (0.46,) if len(texts) == 1 else (-0.45, 1.37), strict=True):
                if text:
                    draft.note(text, (x + shift * unit, middle), angle=90, pen=pens.TABLE_TEXT)
    for x in columns:
        draft.line([(x, top), (x, top + unit)], pens.TABLE_RULE)


def _level_stations(block: Block, apart: float) -> list[float]:
    marks = distances(block.spans)
    ground = [
        (x, z)
        for span, ends in zip(block.spans, pairwise(marks), strict=True)
        for x, z in zip(ends, span.front_ground or (0.0, 0.0), strict=True)
    ]
    kinks = [x for line in (top_line(block), ground) for x, _ in shapely.LineString(line).simplify(0.002).coords]
    found = [0.0, block.length]
    for station in (*kinks, *(part.start for part in stretches(block.spans))):
        if all(abs(station - other) > apart for other in found):
            found.append(station)
    return sorted(found)

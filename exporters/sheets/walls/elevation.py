"""The wall unrolled and seen from the front (展開図): joints, ground, weep holes and levels."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, BELOW, FIRST_TIER, LEFT, RIGHT, TIER, Draft
from yoheki.exporters.drafting.hatches import ground_symbol
from yoheki.exporters.drafting.view import View, stacked
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.alignment import span_at, stretches
from yoheki.exporters.sheets.walls.cuts import CheckedCut
from yoheki.exporters.sheets.walls.joints import joint_name
from yoheki.exporters.sheets.walls.levels import levels_band
from yoheki.geometry.mesh import Array
from yoheki.geometry.runs.chain import distances, meet, section_at
from yoheki.geometry.walls.gravity import WallSection

MARGINS = 22  # text heights that the view needs beside the wall
ROW_DRIFT = 0.5  # m in level between neighbouring holes of one row
ROW_TIER = 1.4  # between the chains of two rows, with room for figures under the line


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
        span, along = span_at(block.spans, 0.4 * block.length)
        draft.note(
            block.name,
            (block.start + 0.4 * block.length, span.base + section_at(span, along).height + draft.unit),
            pen=pens.MARK,
        )
    for row in range(max([_draw_holes(draft, block, bottom, style) for block in blocks])):
        at = (left - 5.5 * draft.unit, bottom - (FIRST_TIER + row * ROW_TIER * TIER + 0.4) * draft.unit)
        draft.text(style.say(f"Row {row + 1}", f"{row + 1}段目"), at, "right")
    tops = np.concatenate([top_line(block, block.start)[[0, -1]] for block in blocks])
    for tier, points in enumerate([tops, tops[[0, -1]]] if len(blocks) > 1 else [tops]):
        draft.chain(points, ABOVE, tier + 0.6, [(left, top)])
    draft.chain([(left, blocks[0].spans[0].base), tops[0]], LEFT, 1)
    draft.chain([(right, blocks[-1].spans[0].base), tops[-1]], RIGHT, 1)
    for before, block in pairwise(blocks):
        if meet(before.spans[-1], span := block.spans[0]):
            levels = span.base + span.sections[0].height * np.array([0.9, 0.75, 0.6])
            draft.label(joint_name(block, style), [(block.start, level) for level in levels])
    for cut in (each for each in cuts if each.blocks[0] in blocks):
        block = cut.blocks[0]
        x = block.start + min(max(cut.station, draft.unit), block.length - draft.unit)
        mark_cut(draft, cut.letter, x, block.spans[0].base + cut.wall.section.height)
    return stacked([draft.finish(), levels_band(blocks, datum, scale, style)], style.letter)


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
    roots = [base + section.base_root for section in sections if isinstance(section, WallSection)]
    if max(roots) > base:
        draft.shape(shapely.LineString(list(zip(marks, roots, strict=True))).simplify(1e-4), pens.HIDDEN)
    for level in (
        part.level for body in block.bodies[:1] for part in body.parts if part.level > body.section.base_root
    ):
        line = shapely.LineString([(marks[0], base + level), (marks[-1], base + level)])
        draft.shape(line.intersection(face_outline(block, start)), pens.EDGE)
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
        draft.note("G.L.", np.add(near, (0.0, 0.6 * draft.unit)))


def hole_centres(block: Block, start: float = 0.0) -> Array:
    marks = distances(block.spans, start)
    return np.array([(marks[pipe.span] + pipe.along, pipe.outlet[2]) for pipe in block.pipes]).reshape(-1, 2)


def _rows_of(centres: Array) -> list[Array]:
    """From the lowest, each from the left. A row may slope."""
    rows: list[list[Array]] = []
    for centre in centres[np.argsort(centres[:, 0], kind="stable")]:
        open_rows = [row for row in rows if centre[0] > row[-1][0] + 0.1 and abs(row[-1][1] - centre[1]) < ROW_DRIFT]
        if not open_rows:
            rows.append([])
        min(open_rows or rows[-1:], key=lambda row: abs(row[-1][1] - centre[1]) if row else 0.0).append(centre)
    return sorted(map(np.array, rows), key=lambda row: float(row[:, 1].mean()))


def _draw_holes(draft: Draft, block: Block, bottom: float, style: Style) -> int:
    """Returns the number of rows that have a chain of dimensions."""
    if not block.pipes:
        return 0
    centres, bore = hole_centres(block, block.start), block.pipes[0].bore
    for centre in centres:
        draft.circle(centre, max(bore / 2, 0.2 * draft.unit), pens.PIPE)
    rows = _rows_of(centres)
    if block.same_as:
        draft.label(style.say(f"Weep holes as in {block.same_as}", f"水抜穴は {block.same_as} と同じ"), rows[-1])
        return 0
    count = len(centres)
    draft.label(
        style.say(f"{count} weep holes, bore {mm(bore)}", f"水抜穴 内径{mm(bore)} {count}箇所"),
        rows[-1][len(rows[-1]) // 3 :],
    )
    breaks = [block.start + part.start for part in stretches(block.spans)] + [block.start + block.length]
    for tier, row in enumerate(rows):
        level = bottom - tier * ROW_TIER * TIER * draft.unit
        draft.pitch_chain(
            [(x, level if tier else block.spans[0].base) for x in (*breaks, *row[:, 0])], BELOW, 0, [(0.0, level)]
        )
    top = top_line(block, block.start)
    for end, side in ((0, LEFT), (-1, RIGHT))[: 2 if any(np.ptp(row[:, 1]) > 0.005 for row in rows) else 1]:
        # Down from the top, since a line up from the underside would cross the ground.
        inside = top[end, 0] - side[0] * (FIRST_TIER + (2.4 if side == LEFT else 1.2)) * draft.unit
        holes = [row[end] for row in rows if abs(row[end, 0] - top[end, 0]) < max(4.0, block.length / 2)]
        draft.pitch_chain([top[end], *holes], side, 0, [(inside, top[end, 1])])
    return len(rows)

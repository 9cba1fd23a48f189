"""The plan of some blocks: base, stem, joints, corners, lengths and the places of the sections."""

from collections.abc import Sequence
from itertools import pairwise
from math import degrees, pi
from typing import Any

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Block, Piling
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.piles.layout import draw_heads, pile_name
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.alignment import PlanFrame, Stretch, span_at, stretches, wall_at
from yoheki.exporters.sheets.walls.counterforts import draw_in_plan
from yoheki.exporters.sheets.walls.cuts import CheckedCut
from yoheki.exporters.sheets.walls.joints import joint_name
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.runs.chain import bend, meet, section_at
from yoheki.geometry.runs.plan import extent, footprint, point_at, stem_extent, turns_of
from yoheki.geometry.runs.solid import face_offset, inner_corner


def plan_view(
    blocks: Sequence[Block], cuts: Sequence[CheckedCut], scale: float, style: Style, piling: Piling | None = None
) -> View:
    draft, spans = style.draft(scale), [span for block in blocks for span in block.spans]
    frame = PlanFrame(spans)
    for block in blocks:
        draft.shape(frame.shape(footprint(block.spans, block.mitres)), pens.EDGE)
        stem = frame.shape(_top_of(block))
        draft.shape(stem, pens.OUTLINE)
        draft.keep_clear(stem)
        root = shapely.LineString(frame([block.spans[0].start, *(span.end for span in block.spans)]))
        draft.shape(root.difference(stem.buffer(0.003)), pens.EDGE)  # where the front face is battered
        dimension_lengths(draft, frame, block, style)
        _name_block(draft, frame, block)
        _label_fillets(draft, frame, block, style)
    for before, after in pairwise(stretches(spans)):
        if not (before.radius or after.radius) or abs(bend(before.spans[-1], after.spans[0])) > 0.2:
            mark_angle(draft, frame, before.spans[-1], after.spans[0])
    for before_block, block in pairwise(blocks):
        if meet(before_block.spans[-1], span := block.spans[0]):
            low, high = extent(span.sections[0])
            skew = np.tan(block.mitres[0] / 2)
            draft.label(joint_name(block, style), [frame.at(span, skew * u, u) for u in (high, low)])
    for cut in cuts:
        if cut.blocks[0] in blocks:
            _mark_section(draft, frame, cut)
    for block in blocks:
        draw_in_plan(draft, frame, block, style)
    if piling:
        _draw_piles(draft, frame, blocks, piling, style)
    _dimension_widths(draft, frame, blocks)
    first = span_at(blocks[0].spans, blocks[0].length / 4)
    draft.note(style.say("Front", "前面"), frame.at(*first, extent(first[0].sections[0])[0] - 7 * draft.unit))
    return draft.finish()


def _draw_piles(draft: Draft, frame: PlanFrame, blocks: Sequence[Block], piling: Piling, style: Style) -> None:
    """With their places along each straight stretch."""
    heads = np.array([stand.head[:2] for stand in piling.stands])
    tips, shown = heads + [stand.direction[:2] for stand in piling.stands], np.zeros(len(heads), dtype=bool)
    for block in blocks:
        for part in stretches(block.spans):
            own = shapely.contains_xy(footprint(part.spans), heads[:, 0], heads[:, 1])
            shown |= own
            if own.any() and not part.radius:
                ends = frame([part.spans[0].start, part.spans[-1].end])
                side = frame.direction(part.spans[0], 0, -outer_side(block))
                draft.pitch_chain([*ends, *frame(heads[own])], side, 0, base_edges(frame, part))
    if shown.any():
        draw_heads(draft, frame(heads[shown]), frame(tips[shown]), piling.diameter, pens.HIDDEN)
        draft.label(f"{pile_name(piling.foundation.group.pile, style)} n={shown.sum()}", frame(heads[shown]))


def _top_of(block: Block) -> Any:
    """The top of the stem, with its fillets."""
    turns, pieces = turns_of(block.spans, block.mitres), []
    for span, before, after in zip(block.spans, turns, turns[1:], strict=False):
        ends = []
        for along, skew in ((0.0, np.tan(before / 2)), (span.length, -np.tan(after / 2))):
            section = wall_at([span], along)
            offsets = [face[-1][0] - reference_x(section) for face in (section.stem_front, section.stem_back)]
            ends.append([point_at(span, along + skew * u, u) for u in offsets])
        pieces.append(shapely.MultiPoint([*ends[0], *ends[1]]).convex_hull)
    for corner in (each for each in block.corners if each.leg):
        before_span, after_span = block.spans[corner.after : corner.after + 2]
        section, angle = wall_at([after_span], 0.0), bend(before_span, after_span)
        offset = face_offset(section, angle, section.height)
        meeting = offset * np.tan(angle / 2)
        tips = (
            point_at(before_span, before_span.length - meeting - corner.leg, offset),
            point_at(after_span, meeting + corner.leg, offset),
        )
        pieces.append(shapely.Polygon([tips[0], point_at(after_span, meeting, offset), tips[1]]))
    joined = shapely.union_all(shapely.buffer(pieces, 0.005, join_style="mitre"))
    return joined.buffer(-0.005, join_style="mitre").simplify(0.002)


def dimension_lengths(draft: Draft, frame: PlanFrame, block: Block, style: Style, tier: float = 0) -> None:
    """Of the front face, on the outside of the block's bends."""
    side = outer_side(block)
    for part in stretches(block.spans):
        if part.radius:
            targets = [frame.at(span, span.length / 2, 0.0) for span in part.spans[1:-1]]
            draft.label(style.say("Curve ", "曲線部 ") + f"R={part.radius:.1f} m L={mm(part.length)}", targets)
        else:
            first, last = part.spans[0], part.spans[-1]
            draft.chain(frame([first.start, last.end]), frame.direction(first, 0, side), tier, base_edges(frame, part))


def outer_side(block: Block) -> int:
    """1 for the back, -1 for the front."""
    return 1 if sum(turns_of(block.spans, block.mitres)) < -pi / 4 else -1


def base_edges(frame: PlanFrame, part: Stretch) -> list[Any]:
    return [frame.at(span, 0, u) for span in part.spans for section in span.sections for u in extent(section)]


def mark_angle(draft: Draft, frame: PlanFrame, before: Span, after: Span) -> None:
    """The angle inside a bend."""
    angle = bend(before, after)
    if not angle:
        return
    section = before.sections[1]
    offset = stem_extent(section)[angle > 0]
    corner = frame.at(after, offset * np.tan(angle / 2), offset)
    back, on = -np.array(frame.direction(before, 1, 0)), np.array(frame.direction(after, 1, 0))
    radius, opening = 0.7 + 2 * draft.unit, pi - abs(angle)
    draft.line(
        [corner + radius * on, corner + radius * back], pens.DIMENSION, bulges=[np.sign(angle) * np.tan(opening / 4)]
    )
    inwards = (back + on) / np.linalg.norm(back + on)
    draft.note(f"{round(degrees(opening), 1):g}°", corner + (radius + 2 * draft.unit) * inwards - (0, draft.unit / 2))


def _name_block(draft: Draft, frame: PlanFrame, block: Block) -> None:
    longest = max(stretches(block.spans), key=lambda part: round(part.length, 3))
    span, along = span_at(longest.spans, 0.4 * longest.length)
    (low, high), (front, back) = extent(span.sections[0]), stem_extent(span.sections[0])
    offset = (back + high) / 2 if high - back > front - low else (low + front) / 2
    draft.note(block.name, frame.at(span, along, offset) - (0, draft.unit / 2), pen=pens.MARK)


def _label_fillets(draft: Draft, frame: PlanFrame, block: Block, style: Style) -> None:
    for corner in (each for each in block.corners if each.leg):
        before, after = block.spans[corner.after : corner.after + 2]
        angle, section = bend(before, after), before.sections[1]
        reach, offset = inner_corner(section, angle) + corner.leg / 2, stem_extent(section)[angle > 0]
        target = (frame.at(before, before.length - reach, offset) + frame.at(after, reach, offset)) / 2
        draft.label(style.say("Corner fillet", "隅角部補強") + f" a={mm(corner.leg)}", [target])


def _mark_section(draft: Draft, frame: PlanFrame, cut: CheckedCut) -> None:
    block, unit = cut.blocks[0], draft.unit
    span, along = span_at(block.spans, min(max(cut.station, unit), block.length - unit))
    low, high = extent(cut.wall.section)
    draft.line([frame.at(span, along, low - unit), frame.at(span, along, high + 2 * unit)], pens.CENTRE)
    draft.note(cut.letter, frame.at(span, along, high + 3.2 * unit) - (0, unit / 2), pen=pens.MARK)


def _dimension_widths(draft: Draft, frame: PlanFrame, blocks: Sequence[Block]) -> None:
    first, last = blocks[0].spans[0], blocks[-1].spans[-1]
    for span, along, sense, mitre in (
        (first, 0.0, -1, blocks[0].mitres[0]),
        (last, last.length, 1, blocks[-1].mitres[1]),
    ):
        if not mitre:
            ends = [frame.at(span, along, offset) for offset in extent(section_at(span, along))]
            draft.chain(ends, frame.direction(span, sense, 0))

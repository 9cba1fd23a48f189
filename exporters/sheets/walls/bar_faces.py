"""A block's bars layer by layer: each face of the stem unrolled, and each face of the base in plan."""

from collections.abc import Sequence
from math import tan

import numpy as np
from numpy.typing import NDArray

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.bars.face import Face
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.alignment import PlanFrame, cantilever_at, stretches, unrolled
from yoheki.exporters.sheets.walls.bar_cuts import FROM_END
from yoheki.exporters.sheets.walls.elevation import draw_breaks, face_outline, hole_centres, mark_cut, top_line
from yoheki.exporters.sheets.walls.plan import base_edges, dimension_lengths, outer_side
from yoheki.geometry.messages import Text
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.plan import extent, footprint, stem_extent

Mask = NDArray[np.bool_]
Layers = list[tuple[Text, Face]]
OVERALL = 1.3  # the tier of an overall dimension, which leaves room for the figures of short pitches


def layers_of(block: Block, cage: Cage) -> tuple[Layers, Layers]:
    """Those of the stem, and those of the base."""
    stem, behind, upper = _zones(block, cage)
    stems = [(Text("Stem bars, in elevation", "縦壁 配筋展開図"), stem)]
    bases = [(Text("Base bars, in plan", "底版 配筋平面図"), ~stem)]
    if block.calculations[0].reinforcement.double_layer:
        stems = [
            (Text("Stem bars, back face, in elevation", "縦壁背面 配筋展開図"), stem & behind),
            (Text("Stem bars, front face, in elevation", "縦壁前面 配筋展開図"), stem & ~behind),
        ]
        bases = [
            (Text("Base bars, top, in plan", "底版上面 配筋平面図"), ~stem & upper),
            (Text("Base bars, bottom, in plan", "底版下面 配筋平面図"), ~stem & ~upper),
        ]
    stations = unrolled(block.spans, cage.legs.reshape(-1, 3))[1].reshape(-1, 2)
    unrolled_legs, frame = np.stack([stations, cage.legs[:, :, 2]], axis=2), PlanFrame(block.spans)
    plan = frame.shape(footprint(block.spans, block.mitres))
    return (
        [(title, Face(cage, unrolled_legs, chosen, face_outline(block))) for title, chosen in stems],
        [(title, Face(cage, frame(cage.legs), chosen, plan)) for title, chosen in bases],
    )


def stem_view(block: Block, layer: tuple[Text, Face], cuts: Sequence[float], scale: float, style: Style) -> View:
    (title, face), draft = layer, style.draft(scale)
    top, base = top_line(block), block.spans[0].base
    face.draw(draft, style)
    draw_breaks(draft, block, 0.0, style)
    for centre, pipe in zip(hole_centres(block), block.pipes, strict=True):
        draft.circle(centre, pipe.outside / 2, pens.PIPE)
    for number, station in enumerate(cuts, 1):
        mark_cut(draft, str(number), station, float(np.interp(station, top[:, 0], top[:, 1])))
    root = base + block.calculations[0].section.base_root
    probe = root + min(0.21, (top[:, 1].min() - root) / 2)
    for part in stretches(block.spans):
        start, end = part.start, part.start + part.length
        if places := face.crossings((start, probe), (end, probe)):
            draft.pitch_chain([(start + along, base) for along in (0.0, *places, part.length)], BELOW)
    draft.chain([(0.0, base), (block.length, base)], BELOW, OVERALL)
    inset = min(FROM_END, block.length / 3)
    for (edge, level), x, side in ((top[0], inset, LEFT), (top[-1], block.length - inset, RIGHT)):
        if side == LEFT or abs(level - top[0, 1]) > 1e-3:
            if heights := face.crossings((x, base), (x, level), lengthwise=True):
                draft.pitch_chain([(edge, base + height) for height in (0.0, *heights, level - base)], side)
            draft.chain([(edge, base), (edge, level)], side, OVERALL)
    return draft.finish(title(style.language))


def base_view(block: Block, layer: tuple[Text, Face], scale: float, style: Style) -> View:
    (title, face), draft, frame = layer, style.draft(scale), PlanFrame(block.spans)
    face.draw(draft, style)
    side = outer_side(block)
    dimension_lengths(draft, frame, block, style, OVERALL)
    for part in (each for each in stretches(block.spans) if not each.radius):
        span = part.spans[0]
        low, high = extent(span.sections[0])
        front, back = stem_extent(span.sections[0])
        probes = [back + 0.1, (back + high) / 2] if high - back > front - low else [front - 0.1, (low + front) / 2]
        if places := max(
            (face.crossings(frame.at(span, 0, u), frame.at(span, part.length, u)) for u in probes), key=len
        ):
            points = [frame.at(span, along, high if side > 0 else low) for along in (0.0, *places, part.length)]
            draft.pitch_chain(points, frame.direction(span, 0, side), 0, base_edges(frame, part))
    _dimension_across(draft, frame, block, face)
    return draft.finish(title(style.language))


def _dimension_across(draft: Draft, frame: PlanFrame, block: Block, face: Face) -> None:
    span = block.spans[0]
    (low, high), inset, skew = extent(span.sections[0]), min(FROM_END, span.length / 2), tan(block.mitres[0] / 2)
    places = face.crossings(frame.at(span, inset, low), frame.at(span, inset, high), lengthwise=True)
    points = [frame.at(span, u * skew, u) for u in (low, *(low + each for each in places), high)]
    if places:
        draft.pitch_chain(points, frame.direction(span, -1, 0))
    draft.chain([points[0], points[-1]], frame.direction(span, -1, 0), OVERALL)


def _zones(block: Block, cage: Cage) -> tuple[Mask, Mask, Mask]:
    """For each leg: whether it is in the stem, in its back half, and in the upper half of the base."""
    legs, middles = cage.legs, cage.legs.mean(axis=1)
    nearest, _, offsets = unrolled(block.spans, middles)
    stem, behind, upper = (np.zeros(len(legs), dtype=bool) for _ in range(3))
    for index in np.unique(nearest):
        own, span = nearest == index, block.spans[index]
        section = cantilever_at([span], 0.0 if span.sections[0].height >= span.sections[1].height else span.length)
        x, z = offsets[own] + reference_x(section), middles[own, 2] - span.base
        depth = np.full(len(x), section.base_root)
        if section.heel_top:
            depth = np.where(x > section.heel_top[0][0], section.heel_thickness(x), depth)
        if section.toe_top:
            depth = np.where(x < section.toe, section.toe_thickness(x), depth)
        stem[own] = legs[own, :, 2].max(axis=1) - span.base > max(section.base_root, depth.max())
        behind[own], upper[own] = x > (section.front_x(z) + section.back_x(z)) / 2, z > depth / 2
    spacers = cage.having(role="spacer")  # each is shown once, whole
    stem = np.where(spacers, cage.having(member="stem"), stem & ~cage.having(member="base"))
    return stem, behind & ~spacers, upper | spacers

"""The bar views of one block (配筋図): sections, both faces of the stem and of the base, and its corners."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from math import tan

import numpy as np
import shapely
from numpy.typing import NDArray

from yoheki.analysis.detailing.model import Block, Corner
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.bars.cut import draw_cut
from yoheki.exporters.sheets.bars.face import Face
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.alignment import PlanFrame, Stretch, span_at, stretches, unrolled
from yoheki.exporters.sheets.walls.elevation import draw_breaks, face_outline, hole_centres, mark_cut, top_line
from yoheki.exporters.sheets.walls.plan import dimension_lengths, level_cut, toe_line
from yoheki.exporters.sheets.walls.section import dimension_section
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.chain import bend, piece, section_at
from yoheki.geometry.runs.plan import extent, footprint, mitre_reach, point_at
from yoheki.geometry.runs.solid import face_offset
from yoheki.geometry.section import Section
from yoheki.geometry.walls.cantilever import CantileverSection

Mask = NDArray[np.bool_]
FROM_END = 0.8  # m from a block's end to a cut, past the bars that close it
MOST_PITCHES = 14


class BlockBars:
    def __init__(self, block: Block, style: Style) -> None:
        self.block, self.style, self.cage = block, style, Cage(block.bars)
        self.frame = PlanFrame(block.spans)
        self.two_layers = block.calculations[0].reinforcement.double_layer

    @cached_property
    def stations(self) -> list[float]:
        """Where sections are cut: clear of the corners, and at both ends of a block whose section changes."""
        block, clear = self.block, []
        parts = stretches(block.spans)
        turns = [
            block.mitres[0],
            *(bend(a.spans[-1], b.spans[0]) for a, b in pairwise(parts)),
            block.mitres[1],
        ]
        for part, before, after in zip(parts, turns, turns[1:], strict=False):
            low, high = (FROM_END + mitre_reach(part.spans[0].sections[0], angle) for angle in (before, after))
            low, high = (low, part.length - high) if low + high < part.length else ((part.length + low - high) / 2,) * 2
            clear.append(
                (
                    part.start + min(max(low, 0.1), part.length - 0.1),
                    part.start + min(max(high, 0.1), part.length - 0.1),
                )
            )
        if len({section for span in block.spans for section in span.sections}) == 1:
            return [sum(max(clear, key=lambda ends: round(ends[1] - ends[0], 3))) / 2]
        ends = sorted(
            {round(station, 2) for ends in clear for station in ends}, key=lambda at: self._section(at).polygon.area
        )
        return sorted({ends[0], ends[-1]})

    def sections(self, scale: float) -> Iterator[View]:
        for number, station in enumerate(self.stations, 1):
            draft, section = self.style.draft(scale), self._section(station)
            span, along = span_at(self.block.spans, station)
            frame = piece(span, along, along + 1).frame if along > 1e-9 else span.frame
            draft.shape(section.polygon, pens.EDGE)
            draft.keep_clear(section.polygon)
            draw_cut(draft, self.cage, frame, section.polygon)
            dimension_section(draft, section)
            yield draft.finish(self.style.say(f"Bars at {number}-{number}", f"配筋断面図 {number}-{number}"))

    def stem_faces(self, scale: float) -> list[View]:
        say, (stem, behind, _) = self.style.say, self._zones
        if not self.two_layers:
            return [self._stem_face(stem, say("Stem bars, in elevation", "縦壁 配筋展開図"), scale)]
        return [
            self._stem_face(stem & behind, say("Stem bars, back face, in elevation", "縦壁背面 配筋展開図"), scale),
            self._stem_face(stem & ~behind, say("Stem bars, front face, in elevation", "縦壁前面 配筋展開図"), scale),
        ]

    def base_faces(self, scale: float) -> list[View]:
        say, (stem, _, upper) = self.style.say, self._zones
        if not self.two_layers:
            return [self._base_face(~stem, say("Base bars, in plan", "底版 配筋平面図"), scale)]
        return [
            self._base_face(~stem & upper, say("Base bars, top, in plan", "底版上面 配筋平面図"), scale),
            self._base_face(~stem & ~upper, say("Base bars, bottom, in plan", "底版下面 配筋平面図"), scale),
        ]

    def corners(self, scale: float) -> list[View]:
        return [self._corner(corner, scale) for corner in self.block.corners if corner.leg]

    def _section(self, station: float) -> CantileverSection:
        return _cantilever(section_at(*span_at(self.block.spans, station)))

    @cached_property
    def _zones(self) -> tuple[Mask, Mask, Mask]:
        """For each leg: whether it is in the stem, in its back half, and in the upper half of the base."""
        spans, legs = self.block.spans, self.cage.legs
        middles = legs.mean(axis=1)
        nearest, _, offsets = unrolled(spans, middles)
        stem, behind, upper = (np.zeros(len(legs), dtype=bool) for _ in range(3))
        for index in np.unique(nearest):
            own, span = nearest == index, spans[index]
            section = _cantilever(max(span.sections, key=lambda each: each.height))
            x, z = offsets[own] + reference_x(section), middles[own, 2] - span.base
            depth = np.full(len(x), section.base_root)
            if section.heel_top:
                depth = np.where(x > section.heel_top[0][0], section.heel_thickness(x), depth)
            if section.toe_top:
                depth = np.where(x < section.toe, section.toe_thickness(x), depth)
            stem[own] = legs[own, :, 2].max(axis=1) - span.base > max(section.base_root, depth.max())
            behind[own], upper[own] = x > (section.front_x(z) + section.back_x(z)) / 2, z > depth / 2
        spacers = self.cage.having(role="spacer")  # each is shown once, whole
        return stem, behind & ~spacers, upper | spacers

    def _stem_face(self, chosen: Mask, title: str, scale: float) -> View:
        block, draft, legs = self.block, self.style.draft(scale), self.cage.legs
        stations = unrolled(block.spans, legs.reshape(-1, 3))[1].reshape(-1, 2)
        face, outline = Face(self.cage, np.stack([stations, legs[:, :, 2]], axis=2), chosen), face_outline(block)
        top, base = top_line(block), block.spans[0].base
        draft.shape(outline, pens.EDGE)
        draw_breaks(draft, block, 0.0, self.style)
        face.draw(draft, outline, self.style)
        for centre, pipe in zip(hole_centres(block), block.pipes, strict=True):
            draft.circle(centre, pipe.outside / 2, pens.PIPE)
        for number, station in enumerate(self.stations, 1):
            mark_cut(draft, str(number), station, float(np.interp(station, *top.T)))
        root = block.calculations[0].section.base_root
        probe = base + root + min(0.21, (top[:, 1].min() - base - root) / 2)
        for part in stretches(block.spans):
            ends = (part.start, part.start + part.length)
            places = [part.start + each for each in face.crossings((ends[0], probe), (ends[1], probe))]
            _pitches(draft, [(x, base) for x in (*ends, *places)], BELOW)
        draft.chain([(0.0, base), (block.length, base)], BELOW, 1.3)
        inset = min(FROM_END, block.length / 3)
        for (edge, level), x, side in ((top[0], inset, LEFT), (top[-1], block.length - inset, RIGHT)):
            if side == LEFT or abs(level - top[0, 1]) > 1e-3:
                levels = [base + each for each in face.crossings((x, base), (x, level))]
                _pitches(draft, [(edge, z) for z in (base, *levels, level)], side)
                draft.chain([(edge, base), (edge, level)], side, 1.3)
        return draft.finish(title)

    def _base_face(self, chosen: Mask, title: str, scale: float) -> View:
        block, draft, frame = self.block, self.style.draft(scale), self.frame
        face, outline = (
            Face(self.cage, frame(self.cage.legs), chosen),
            frame.shape(footprint(block.spans, block.mitres)),
        )
        draft.shape(outline, pens.EDGE)
        face.draw(draft, outline, self.style)
        dimension_lengths(draft, frame, block, self.style, 1.3)
        for part in (each for each in stretches(block.spans) if not each.radius):
            self._pitch_along(draft, face, part)
        span = block.spans[0]
        ends = extent(span.sections[0])
        inset = min(FROM_END, span.length / 2)
        offsets = [ends[0] + each for each in face.crossings(*(frame.at(span, inset, end) for end in ends))]
        outwards, edge = frame.direction(span, -1, 0), [frame.at(span, u * tan(block.mitres[0] / 2), u) for u in ends]
        _pitches(draft, [frame.at(span, u * tan(block.mitres[0] / 2), u) for u in (*ends, *offsets)], outwards, edge)
        draft.chain(edge, outwards, 1.3)
        return draft.finish(title)

    def _pitch_along(self, draft: Draft, face: Face, part: Stretch) -> None:
        span, frame = part.spans[0], self.frame
        low, high = extent(span.sections[0])
        tried = [
            face.crossings(frame.at(span, 0, u), frame.at(span, part.length, u))
            for u in np.linspace(low, high, 9)[1:-1]
        ]
        places = (0.0, *max(tried, key=len), part.length)
        _pitches(
            draft, [frame.at(span, along, low) for along in places], frame.direction(span, 0, -1), toe_line(frame, part)
        )

    def _corner(self, corner: Corner, scale: float) -> View:
        before, after = self.block.spans[corner.after : corner.after + 2]
        section, angle = _cantilever(before.sections[1]), bend(before, after)
        height = (section.base_root + section.height) / 2
        draft, frame = self.style.draft(scale), PlanFrame([before])
        face = face_offset(section, angle, height)
        inner = face * tan(angle / 2)
        reach = max(inner, 0.0) + corner.leg + 0.9
        line = shapely.LineString([point_at(before, before.length - reach, 0), before.end, point_at(after, reach, 0)])
        near = line.buffer(reach, cap_style="flat", join_style="mitre")
        concrete = frame.shape(level_cut(self.block, height).intersection(near))
        draft.shape(concrete.boundary.intersection(frame.shape(near.buffer(-0.001))), pens.EDGE)
        draft.keep_clear(concrete)
        cut = np.eye(4)
        cut[:3] = np.column_stack(
            [(0, 0, 1), (*frame.axes[0], 0), (*frame.axes[1], 0), (*frame.origin, before.base + height)]
        )
        draw_cut(draft, self.cage, cut, concrete)
        for span, start, sense in ((before, before.length - inner, -1), (after, inner, 1)):
            outer = face_offset(section, -angle, height)
            ends = [frame.at(span, start + sense * along, face) for along in (0.0, corner.leg)]
            draft.chain(ends, frame.direction(span, 0, -np.sign(angle)), 0, [frame.at(span, start, outer)])
        return draft.finish(self.style.say("Corner bars, in plan", "隅角部 配筋平面図"))


def _cantilever(section: Section) -> CantileverSection:
    assert isinstance(section, CantileverSection)
    return section


def _pitches(
    draft: Draft,
    points: list[tuple[float, float]] | list[Array],
    outwards: tuple[float, float],
    beyond: list[Array] | None = None,
) -> None:
    if len(points) > 2:
        draft.pitch_chain(points, outwards, 0, beyond)

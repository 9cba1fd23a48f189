"""A block's bars in section, and in plan at its corners."""

from itertools import pairwise
from math import tan
from typing import Any

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Block, Corner
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, RIGHT, Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.bars.cut import draw_cut
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.alignment import PlanFrame, cantilever_at, span_at, stretches
from yoheki.exporters.sheets.walls.section import dimension_section
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.chain import bend
from yoheki.geometry.runs.plan import mitre_reach, point_at
from yoheki.geometry.runs.solid import face_offset
from yoheki.geometry.walls.cantilever import CantileverSection

FROM_END = 0.8  # m from a block's end to a cut, past the bars that close it
PAST_FILLET = 0.9  # m of each stem that a corner's view shows


def cut_stations(block: Block) -> list[float]:
    """Clear of the corners: one for an even block, else one near its smallest section and one near its largest."""
    parts, clear = stretches(block.spans), []
    turns = [block.mitres[0], *(bend(a.spans[-1], b.spans[0]) for a, b in pairwise(parts)), block.mitres[1]]
    for part, before, after in zip(parts, turns, turns[1:], strict=False):
        low, high = (FROM_END + mitre_reach(part.spans[0].sections[0], angle) for angle in (before, after))
        squeeze = min(1.0, part.length / (low + high))
        clear.append((part.start + low * squeeze, part.start + part.length - high * squeeze, part.length - low - high))
    if len({section for span in block.spans for section in span.sections}) == 1:
        start, end, _ = max(clear, key=lambda each: round(each[2], 3))
        return [_off_bends(block, (start + end) / 2)]
    roomy = [each for each in clear if each[2] >= 0] or clear
    places = sorted({_off_bends(block, station) for each in roomy for station in each[:2]})
    places.sort(key=lambda station: round(cantilever_at(block.spans, station).polygon.area, 6))
    return sorted({places[0], places[-1]})


def bar_section(block: Block, cage: Cage, station: float, name: str, scale: float, style: Style) -> View:
    draft, section = style.draft(scale), cantilever_at(block.spans, station)
    span, along = span_at(block.spans, station)
    frame = span.frame
    frame[:2, 3] = point_at(span, along, -reference_x(section))
    draft.shape(section.polygon, pens.EDGE)
    draft.keep_clear(section.polygon)
    _dimension_stops(draft, section, draw_cut(draft, cage, frame, section.polygon))
    dimension_section(draft, section)
    return draft.finish(style.say(f"Bars in section {name}-{name}", f"配筋断面図 {name}-{name}"))


def corner_view(block: Block, cage: Cage, corner: Corner, scale: float, style: Style) -> View:
    before, after = block.spans[corner.after : corner.after + 2]
    section, angle = cantilever_at([after], 0.0), bend(before, after)
    height = (section.base_root + section.height) / 2
    draft, frame = style.draft(scale), PlanFrame([before])
    face, outer = face_offset(section, angle, height), face_offset(section, -angle, height)
    inner = face * tan(angle / 2)
    reach = max(inner, 0.0) + corner.leg + PAST_FILLET
    line = shapely.LineString([point_at(before, before.length - reach, 0), before.end, point_at(after, reach, 0)])
    near = line.buffer(reach, cap_style="flat", join_style="mitre")
    concrete = frame.shape(_level_cut(block, height).intersection(near))
    draft.shape(concrete.boundary.intersection(frame.shape(near.buffer(-0.001))), pens.EDGE)
    draft.keep_clear(concrete)
    cut = np.eye(4)
    cut[:2, 1:3], cut[:3, 0], cut[2, 2], cut[:3, 3] = frame.axes.T, (0, 0, 1), 0, (*frame.origin, before.base + height)
    draw_cut(draft, cage, cut, concrete)
    for span, start, sense in ((before, before.length - inner, -1), (after, inner, 1)):
        ends = [frame.at(span, start + sense * along, face) for along in (0.0, corner.leg)]
        draft.chain(ends, frame.direction(span, 0, -np.sign(angle)), 0, [frame.at(span, start, outer)])
        faces = [frame.at(span, start + sense * (reach - inner), offset) for offset in (face, outer)]
        draft.chain(faces, frame.direction(span, sense, 0))
    at = f"{block.start + sum(span.length for span in block.spans[: corner.after + 1]):.3f} m"
    return draft.finish(
        style.say(f"Corner bars at {at}, in plan at mid-height", f"隅角部 配筋平面図（{at}、縦壁中央高さ）")
    )


def _level_cut(block: Block, height: float) -> Any:
    """The concrete at a height above the block's underside."""
    from manifold3d import Manifold, Mesh64

    assert block.solid is not None
    mesh = Mesh64(np.ascontiguousarray(block.solid.vertices), np.ascontiguousarray(block.solid.faces, dtype=np.uint64))
    rings = Manifold(mesh).slice(block.spans[0].base + height).to_polygons()
    return shapely.build_area(shapely.multilinestrings([shapely.LinearRing(ring) for ring in rings])).simplify(1e-4)


def _off_bends(block: Block, station: float) -> float:
    """On a curve, the middle of a chord."""
    span, along = span_at(block.spans, station)
    return round(station - along + span.length / 2 if span.length < 2 * FROM_END else station, 3)


def _dimension_stops(draft: Draft, section: CantileverSection, stops: list[Array]) -> None:
    """Where main bars are cut off, from the top of the stem and from the end of the heel."""
    in_stem = [stop for stop in stops if stop[1] > section.base_root]
    in_heel = [stop for stop in stops if stop[1] <= section.base_root and stop[0] > section.stem_back[0][0]]
    if in_stem:
        draft.chain([*in_stem, np.array(section.stem_back[-1])], RIGHT, 4, section.stem_back)
    if in_heel and section.heel_top:
        draft.chain([*in_heel, np.array(section.heel_top[-1])], ABOVE, 1, section.heel_top)

"""The general arrangement: side section, front, section across the bridge, and plan."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from yoheki.analysis.abutments.detailing.design import DetailedAbutment
from yoheki.analysis.abutments.detailing.drains import BACKFILL, CELLS
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.drafting.hatches import ground_symbol
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.piles.layout import draw_heads, draw_stubs, pile_name
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.surroundings import draw_bedding
from yoheki.geometry.abutments.box import HAIR, upright_spans
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.bars import Pipe
from yoheki.geometry.section import Polyline


def cut_across(shape: Abutment, x: float) -> Any:
    """The concrete that is cut at `x`, in (s, y)."""
    boxes = [
        shapely.box(start, low, end, high)
        for block in shape.blocks.values()
        for low, high in upright_spans(block.shape, x)
        for start, end in block.spans
    ]
    return shapely.union_all(boxes).simplify(HAIR)


def _stubs(draft: Draft, design: DetailedAbutment, axis: int, name: str = "") -> Polyline:
    if (piling := design.piling) is None:
        return ()
    heads = ((stand.head[axis], -stand.direction[axis] / stand.direction[2]) for stand in piling.stands)
    return draw_stubs(draft, heads, piling.diameter, piling.embedment, name)


def _pile_chain(draft: Draft, design: DetailedAbutment, axis: int, ends: Iterable[float], beyond: Any) -> int:
    """Returns the next free tier."""
    if design.piling is None:
        return 0
    draft.pitch_chain(
        [(each, 0.0) for each in (*ends, *(stand.head[axis] for stand in design.piling.stands))], BELOW, 0, beyond
    )
    return 1


def side_section(design: DetailedAbutment, scale: float, style: Style) -> View:
    draft, section, box, site = style.draft(scale), design.shape.section, design.shape.box, design.basis.site
    width, height, root = section.base_width, section.height, section.base_root
    draft.shape(section.polygon, pens.OUTLINE)
    draft.keep_clear(section.polygon)
    name = pile_name(design.piling.foundation.group.pile, style) if design.piling else ""
    below = [*draw_bedding(draft, section, design.conditions.bedding, style), *_stubs(draft, design, 1, name)]
    right = _ground(draft, design)
    _drains(draft, design.body.pipes, style)
    bearing = float(site.bearing_x), section.seat_level
    draft.line([(bearing[0], bearing[1] - 2 * draft.unit), (bearing[0], bearing[1] + 5 * draft.unit)], pens.CENTRE)
    draft.label(style.say("Bearings", "支承中心"), [(bearing[0], bearing[1] + 4 * draft.unit)])
    around = [*section.outline, *below, (right, 0.0), (-8 * draft.unit * bool(float(site.ground_front)), 0.0)]
    front = [(0.0, 0.0), *section.toe_top, section.front[-1], section.parapet_front[-1]]
    draft.chain(front, LEFT, 0, around)
    draft.chain([front[0], front[-1]], LEFT, 1, around)
    back = [(width, 0.0), *section.heel_top, *section.back]
    if box:
        inner = [point for point in box.cell if point[0] < sum(box.cell_faces) / 2]
        back += [point for point in box.cell if point not in inner]
        if len(inner) > 2:
            draft.chain(inner, RIGHT)
    draft.chain(back, RIGHT, 0, around)
    faces = [x for x, y in section.outline if y == root and (x, y) in (*section.front, *section.back)]
    walls = [*box.cell_faces, box.cell_faces[1] + box.rear_wall] if box else []
    tier = _pile_chain(draft, design, 1, (0.0, width), around)
    draft.chain([(x, 0.0) for x in (0.0, width, *faces, *walls)], BELOW, tier, around)
    draft.chain([(0.0, 0.0), (width, 0.0)], BELOW, tier + 1, around)
    top = section.parapet_front[-1]
    tips = [max(section.corbel)] if section.corbel else []
    rear = [(walls[-1], box.slab_level)] if box else []
    draft.chain(
        [section.seat[0], top, (top[0] + section.parapet_thickness, height), *tips, *rear],
        ABOVE,
        0,
        [(0.0, max(height, float(site.ground_back)) + 2 * draft.unit)],
    )
    return draft.finish(style.say("Side section", "側面断面図"))


def _ground(draft: Draft, design: DetailedAbutment) -> float:
    """Returns how far the road reaches."""
    section, site, unit = design.shape.section, design.basis.site, draft.unit
    solid, right = shapely.Polygon(section.outline), section.base_width + 2 * unit
    for level, start, end in (
        (float(site.ground_front), -8 * unit, section.front[0][0]),
        (float(site.ground_back), section.parapet_front[-1][0] + section.parapet_thickness, right),
    ):
        if level > 0:
            draft.shape(shapely.LineString([(start, level), (end, level)]).difference(solid), pens.GROUND)
            at = start + 4 * unit if start < 0 else end - 5 * unit
            for stroke in ground_symbol((at - unit, level), (at + unit, level), unit):
                draft.line(stroke, pens.HATCH)
            draft.note(f"G.L. +{level:.3f}", (at, level + 0.6 * unit))
    return right


def _drains(draft: Draft, pipes: tuple[Pipe, ...], style: Style) -> None:
    for drains, name in (
        (BACKFILL, style.say("Weep pipe", "水抜管")),
        (CELLS, style.say("Drain of a cell", "中空部 水抜管")),
    ):
        rows = sorted({(pipe.outlet[1:], pipe.inlet[1:], pipe.bore) for pipe in pipes if pipe.span == drains})
        for outlet, inlet, bore in rows:
            for side in (-bore / 2, bore / 2):
                draft.line(np.array([outlet, inlet]) + (0, side), pens.PIPE)
        if rows:
            (x, y), (x1, y1), bore = rows[0]
            text = style.say(" bore {}, fall {:.2g}%", " 内径{} 勾配{:.2g}%").format(
                mm(bore), 100 * (y1 - y) / (x1 - x)
            )
            draft.label(name + text, [row[0] for row in rows])


def draw_holes(draft: Draft, pipes: Iterable[Pipe], style: Style) -> None:
    """Seen from the front."""
    pipes = list(pipes)
    for pipe in pipes:
        draft.circle(pipe.outlet[::2], max(pipe.outside / 2, 0.25 * draft.unit), pens.PIPE)
    if pipes:
        count, bore = len(pipes), mm(pipes[0].bore)
        draft.label(
            style.say(f"{count} holes, bore {bore}", f"水抜穴 内径{bore} {count}箇所"),
            [pipe.outlet[::2] for pipe in pipes],
        )


def _place_holes(draft: Draft, pipes: list[Pipe], shape: Abutment, around: Any) -> None:
    """Their levels, and the places in each row that differs from those below it."""
    draft.pitch_chain([(shape.width, 0.0), *(pipe.outlet[::2] for pipe in pipes)], RIGHT, 0, around) if pipes else None
    rows: dict[float, list[float]] = {}
    for pipe in pipes:
        rows.setdefault(round(pipe.outlet[2], 3), []).append(round(pipe.outlet[0], 3))
    for places, level in {tuple(places): level for level, places in reversed(rows.items())}.items():
        draft.pitch_chain([(s, level) for s in (0.0, *places, shape.width)], ABOVE, -0.6)


def front_view(design: DetailedAbutment, scale: float, style: Style) -> View:
    draft, shape, section = style.draft(scale), design.shape, design.shape.section
    (low, high), width, root = shape.footing_span, shape.width, section.base_root
    outline = shapely.union(shapely.box(low, 0, high, root), shapely.box(0, 0, width, section.height)).simplify(HAIR)
    draft.shape(outline, pens.OUTLINE)
    for level in sorted({y for _, y in (*section.toe_top, *section.front, *section.seat) if 0 < y < section.height}):
        draft.line([(low, level), (high, level)] if level <= root else [(0, level), (width, level)], pens.EDGE)
    for start, end in shape.cells if shape.box else ():
        draft.shape(shapely.box(start, root, end, shape.box.ceiling if shape.box else root), pens.HIDDEN)
    pipes = [pipe for pipe in design.body.pipes if pipe.span == (CELLS if shape.box else BACKFILL)]
    around = [(low, 0.0), (high, section.height), *_stubs(draft, design, 0)]
    draw_holes(draft, pipes, style)
    _place_holes(draft, pipes, shape, around)
    levels = [(low, 0.0), (low, root), (0.0, section.seat_level), (0.0, section.height)]
    draft.chain(levels, LEFT, 0, around)
    draft.chain([levels[0], levels[-1]], LEFT, 1, around)
    tier = _pile_chain(draft, design, 0, (low, high), around)
    draft.chain([(s, 0.0) for s in (low, 0.0, width, high)], BELOW, tier, around)
    return draft.finish(style.say("Front", "正面図"))


def cross_section(design: DetailedAbutment, scale: float, style: Style) -> list[View]:
    """Through the cells, looking at the rear wall."""
    draft, shape, box = style.draft(scale), design.shape, design.shape.box
    if box is None:
        return []
    concrete = cut_across(shape, box.cell_faces[0] + 0.75 * box.cell_length)
    draft.shape(concrete, pens.OUTLINE)
    draft.keep_clear(concrete)
    pipes, around = [pipe for pipe in design.body.pipes if pipe.span == BACKFILL], shapely.get_coordinates(concrete)
    draw_holes(draft, pipes, style)
    _place_holes(draft, pipes, shape, around)
    draft.chain([(0.0, y) for y in (0.0, box.base_root, box.ceiling, box.slab_level)], LEFT, 0, around)
    draft.chain([(s, box.slab_level) for web in shape.webs for s in web], ABOVE)
    draft.chain([(s, 0.0) for s in shape.footing_span], BELOW)
    return [draft.finish(style.say("Section across, and the rear wall's weep holes", "横断面図・後壁水抜穴配置図"))]


def plan_view(design: DetailedAbutment, scale: float, style: Style) -> View:
    """Cut through the walls."""
    draft, shape, section = style.draft(scale), design.shape, design.shape.section
    (low, high), length = shape.footing_span, section.base_width
    level = section.base_root + (section.seat_level - section.base_root) / 3
    concrete, footing = shape.plan(level), shapely.box(low, 0, high, length)
    draft.shape(footing, pens.EDGE)
    draft.shape(concrete, pens.OUTLINE)
    draft.hatch(concrete, "lines")
    draft.keep_clear(concrete)
    if piling := design.piling:
        heads = np.array([stand.head[:2] for stand in piling.stands])
        draw_heads(draft, heads, heads, piling.diameter, pens.HIDDEN)
    corners, around = shapely.get_coordinates(concrete), shapely.get_coordinates(footing)
    for side in (BELOW, LEFT):
        draft.chain([*corners, *around], side, 0, around)
        draft.chain(around, side, 1, around)
    draft.note(style.say("Front", "前面"), ((low + high) / 2, -9 * draft.unit))
    return draft.finish(style.say(f"Plan, cut at {level:.2f} m", f"水平断面図（高さ {level:.2f} m）"))

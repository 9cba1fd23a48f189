"""Counterforts in a wall's views, and a view of their bars."""

from collections.abc import Sequence

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Block
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.bars.cage import short_name
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.alignment import PlanFrame
from yoheki.exporters.sheets.walls.section import dimension_section
from yoheki.geometry.mesh import Array
from yoheki.geometry.runs.ribs import RibPlane, rib_at


def draw_beyond(draft: Draft, wall: WallCalculation, style: Style) -> None:
    """In a section between two counterforts."""
    if (ribs := wall.basis.ribs) is None:
        return
    top, foot = ribs.shape.back(wall.section)
    draft.line(list(dict.fromkeys([(float(wall.section.back_x(top[1])), top[1]), top, foot])), pens.EDGE)
    text = style.say("Counterfort", "控え壁") + f" t={mm(float(ribs.thickness))} @{mm(float(ribs.span))}"
    draft.label(text, np.linspace(top, foot, 6)[1:-1])


def draw_in_plan(draft: Draft, frame: PlanFrame, block: Block, style: Style) -> None:
    if (shape := block.rib) is None:
        return
    half, planes = (shape.thickness or 0) / 2, [rib_at(block.spans, station) for station in block.ribs]
    for plane in planes:
        top, foot = shape.back(plane.section)
        stem = float(plane.section.back_x(top[1]))
        corners = [
            plane.point(side, x, 0)[:2] for side, x in ((-half, stem), (-half, foot[0]), (half, foot[0]), (half, stem))
        ]
        draft.line(frame(corners), pens.EDGE)
    draft.label(style.say("Counterfort", "控え壁") + f" t={mm(2 * half)}", frame(corners[2:]).mean(axis=0)[None])
    ends = [rib_at(block.spans, 0.0), *planes, rib_at(block.spans, block.length)]
    centres = [plane.point(0, plane.section.base_width, 0)[:2] for plane in ends]
    draft.chain(frame(centres), frame.direction(block.spans[0], 0, 1))


def counterfort_views(block: Block, scale: float, style: Style) -> list[View]:
    """The tallest counterfort from the side, and cut level at its lowest tie."""
    groups = [group for group in block.bars if group.member == "counterfort"]
    if block.rib is None or not groups:
        return []
    plane = max((rib_at(block.spans, station) for station in block.ribs), key=lambda each: each.section.height)
    section, half = plane.section, (block.rib.thickness or 0) / 2
    bars = {short_name(group): _in_rib(plane, half, list(group.centre_lines())) for group in groups}
    side, outline = style.draft(scale), block.rib.outline(section)
    for shape in (section.polygon, outline):
        side.shape(shape, pens.EDGE)
        side.keep_clear(shape)
    for name, lines in bars.items():
        for line in lines:
            side.line(shapely.LineString(line[:, 1:]).simplify(0.001).coords, pens.BAR)
        if lines:
            side.label(name, [_on_longest(line[:, 1:]) for line in lines[len(lines) // 4 :: max(len(lines) // 5, 1)]])
    dimension_section(side, section)
    if block.rib.drop:
        side.chain([block.rib.back(section)[0], section.stem_back[-1]], RIGHT, 1)
    if block.rib.top_width:
        top = block.rib.back(section)[0]
        side.chain([(top[0] - block.rib.top_width, top[1]), top], ABOVE, 1, [section.stem_back[-1]])
    if block.rib.set_back:
        side.chain([block.rib.back(section)[1], section.heel_top[-1]], ABOVE, 1)
    title = style.say("Counterfort bars, from the side", "控え壁 配筋側面図")
    return [side.finish(title), _level_cut(plane, block, bars, scale, style)]


def _in_rib(plane: RibPlane, half: float, lines: Sequence[Array]) -> list[Array]:
    local = [(line - plane.point(0, 0, 0)) @ plane.span.frame[:3, :3] for line in lines]
    return [line for line in local if abs(line[len(line) // 2, 0]) < half]


def _on_longest(line: Array) -> Array:
    index = int(np.linalg.norm(np.diff(line, axis=0), axis=1).argmax())
    return np.asarray(line[index : index + 2].mean(axis=0))


def _level_cut(plane: RibPlane, block: Block, bars: dict[str, list[Array]], scale: float, style: Style) -> View:
    assert block.rib is not None
    draft, section, half = style.draft(scale), plane.section, (block.rib.thickness or 0) / 2
    levels = [line for lines in bars.values() for line in lines if np.ptp(line[:, 2]) < 0.001]
    y = min((float(line[0, 2]) for line in levels), default=section.base_root)
    (top, foot), front, back = block.rib.back(section), float(section.front_x(y)), float(section.back_x(y))
    end, reach = float(np.interp(y, (foot[1], top[1]), (foot[0], top[0]))), half + 0.9
    draft.line([(front, -reach), (front, reach)], pens.EDGE)
    draft.line([(back, -reach), (back, -half), (end, -half), (end, half), (back, half), (back, reach)], pens.EDGE)
    draft.keep_clear(shapely.box(front, -reach, back, reach) | shapely.box(back, -half, end, half))
    for name, lines in bars.items():
        targets = []
        for line in lines:
            if np.ptp(line[:, 2]) < 0.001 and abs(line[0, 2] - y) < 0.001:
                draft.line(line[:, 1::-1], pens.BAR)
                targets.append(_on_longest(line[:, 1::-1]))
            for index in np.flatnonzero(np.diff(line[:, 2] > y + 0.001)):
                a, b = line[index : index + 2]
                targets.append((a + (b - a) * (y - a[2]) / (b[2] - a[2]))[1::-1])
                draft.circle(targets[-1], 0.16 * draft.unit, pens.BAR, filled=True)
        if targets:
            draft.label(name, targets)
    draft.chain([(front, -reach), (back, -reach), (end, -half)], BELOW)
    draft.chain([(back, -half), (back, half)], LEFT, 0, [(front, 0.0)])
    return draft.finish(style.say("Counterfort bars, level cut at the root", "控え壁 配筋断面図（基部）"))

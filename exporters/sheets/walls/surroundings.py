"""What lies round a wall's section: ground, bedding and drainage."""

from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon, box

from yoheki.analysis.conditions.works import Bedding
from yoheki.analysis.detailing.backdrain import FILTER_SIDE
from yoheki.analysis.detailing.model import AnyCalculation, Block
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.hatches import ground_symbol
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.sheets.walls.site import top_edge
from yoheki.geometry.bars import Pipe
from yoheki.geometry.runs.chain import distances
from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.walls.gravity import WallSection

NEARBY = 1.6  # m along the wall, within which a hole is shown in a section
ONE_ROW = 0.3  # m: holes nearer in level than this are shown once


def draw_ground(draft: Draft, wall: AnyCalculation, reach: float = 0.0) -> Polyline:
    """Returns the backfill's surface, which is drawn as far as the x of `reach` at least."""
    section, unit, top = wall.section, draft.unit, top_edge(wall.section)
    end = max(section.base_width + 2 * unit, top[0] + 14 * unit, reach)
    surface = wall.basis.surface.between(0.0, end - top[0], top)
    longest = max(pairwise(surface), key=lambda ends: ends[1][0] - ends[0][0])
    lines = [(ends, 0.85 if ends == longest else 0.0) for ends in pairwise(surface)]
    if wall.embedment is not None:
        level = shapely.LineString([(-1.0, wall.embedment), (section.base_width, wall.embedment)])
        face = level.intersection(section.polygon).bounds[0] if level.intersects(section.polygon) else 0.0
        lines.append((((face, wall.embedment), (min(0.0, face - 12 * unit), wall.embedment)), 0.75))
        draft.note("G.L.", (face - 3.5 * unit, wall.embedment + 0.5 * unit), "right")
    for (near, far), share in lines:
        draft.line([near, far], pens.GROUND)
        step = np.subtract(far, near)
        for stroke in ground_symbol(near + step * (share - 0.1), near + step * (share + 0.1), unit) if share else ():
            draft.line(stroke, pens.HATCH)
    return surface


def draw_bedding(draft: Draft, section: Section, bedding: Bedding, style: Style) -> Polyline:
    """Returns its lower corners."""
    left, right, top = -bedding.overhang, section.base_width + bedding.overhang, 0.0
    layers = (
        (bedding.blinding, style.say("Blinding concrete", "捨てコンクリート"), False),
        (bedding.gravel, style.say("Gravel bed", "基礎砕石"), True),
    )
    for thickness, name, stones in layers:
        if thickness:
            layer = box(left, top - thickness, right, top).difference(section.polygon)
            draft.shape(layer, pens.FITTING)
            draft.keep_clear(layer)
            if stones:
                draft.hatch(layer, "gravel")
            top -= thickness
            draft.label(f"{name} t={mm(thickness)}", [(x, top + thickness / 2) for x in (right, left)])
    return (left, top), (right, top)


def draw_drainage(draft: Draft, wall: AnyCalculation, block: Block, station: float, style: Style) -> None:
    """`station` is the section's distance from the block's start."""
    say, section, drain = style.say, wall.section, block.backdrain
    pipes = _one_for_each_row(block, station, section)
    outlets, filters = [], []
    for pipe in pipes:
        front, back = (point[2] - block.spans[0].base for point in (pipe.outlet, pipe.inlet))
        for side in (-pipe.bore / 2, pipe.bore / 2):
            ends = [(float(face(y)), y) for face, y in ((section.front_x, front + side), (section.back_x, back + side))]
            draft.line(ends, pens.PIPE)
        outlets.append((float(section.front_x(front)), front))
        if drain:
            above_seal = box(
                0.0, drain.seal_level(section, wall.embedment), section.polygon.bounds[2] + 1, section.height
            )
            filters.append(Polygon(drain.filter(section, back)).intersection(above_seal))
            draft.shape(filters[-1], pens.FITTING)
    if pipes:
        pipe = pipes[0]
        fall = 100 * (pipe.inlet[2] - pipe.outlet[2]) / np.hypot(*np.subtract(pipe.inlet, pipe.outlet)[:2])
        text = say(f"Weep pipe, bore {mm(pipe.bore)}, fall {fall:.2g}%", f"水抜管 内径{mm(pipe.bore)} 勾配{fall:.2g}%")
        draft.label(text, [((x + float(section.back_x(y))) / 2, y) for x, y in outlets])
    if filters := [each for each in filters if each.area]:
        size = mm(FILTER_SIDE)
        draft.label(say("Filter", "吸出し防止材") + f" {size}×{size}", [each.centroid.coords[0] for each in filters])
    if drain and (outline := drain.permeable(section, wall.embedment)):
        layer, seal = Polygon(outline), Polygon(drain.seal(section, wall.embedment))
        draft.shape(layer, pens.FITTING)
        draft.keep_clear(layer)
        draft.hatch(layer.difference(shapely.union_all(filters)), "gravel" if drain.kind == "gravel" else "lines")
        gravel = say("Permeable layer, gravel", "透水層 砕石") + f" t={mm(float(drain.thickness))}"
        levels = np.linspace(layer.bounds[1], layer.bounds[3], 8)[1:-1]
        targets = [(float(section.back_x(y)) + drain.width(section), y) for y in levels]
        draft.label(gravel if drain.kind == "gravel" else say("Drainage mat", "透水マット"), targets)
        if not seal.is_empty:
            draft.shape(seal, pens.FITTING)
            draft.hatch(seal, "cross")
            text = say("Sealing concrete", "止水コンクリート") + f" t={mm(float(drain.seal_thickness))}"
            draft.label(text, [(seal.bounds[2], seal.centroid.y)])


def _one_for_each_row(block: Block, station: float, section: WallSection) -> list[Pipe]:
    marks, base = distances(block.spans), block.spans[0].base
    found: list[Pipe] = []
    nearest = sorted((abs(marks[pipe.span] + pipe.along - station), index) for index, pipe in enumerate(block.pipes))
    for away, index in nearest:
        pipe = block.pipes[index]
        fits = pipe.inlet[2] - base + pipe.bore < section.height and away < nearest[0][0] + NEARBY
        if fits and all(abs(pipe.outlet[2] - other.outlet[2]) > ONE_ROW for other in found):
            found.append(pipe)
    return found

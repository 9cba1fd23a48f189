"""A wall's section: its dimensions and design sections, and the blocks that it is weighed in."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.cuts import NAMES, Cut
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.numbers import fixed
from yoheki.exporters.report.document import Block, Grid, Paragraph, cell, head
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.counterforts import draw_beyond
from yoheki.exporters.sheets.walls.section import dimension_section
from yoheki.exporters.sheets.walls.surroundings import draw_ground
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point, Section
from yoheki.geometry.walls.cantilever import CantileverSection

COORDINATE_DECIMALS = 5  # so that an area from the corners agrees with the table of weights


def section(wall: WallCalculation, title: str, style: Style) -> list[Block]:
    shape = wall.section
    draft = draft_for((shape.base_width, shape.height), (95, 80))
    draft.shape(shape.polygon, pens.OUTLINE)
    draft.keep_clear(shape.polygon)
    draw_ground(draft, wall)
    draw_beyond(draft, wall, style)
    dimension_section(draft, shape, levels=((0.0, wall.embedment),) if wall.embedment else ())
    key = []
    for index, (name, cut) in enumerate(wall.cuts.sections.items()):
        mark, (start, end) = chr(ord("①") + index), _across(shape, cut, 0.8 * draft.unit)
        draft.line([start, end], pens.MARK)
        draft.note(mark, np.add(end, np.multiply((0.9, -0.4) if cut.member == "stem" else (0.9, -0.8), draft.unit)))
        key.append(f"{mark}\u00a0{NAMES[name](style.language)}")
    return [picture(f"{title} (mm)\n{'   '.join(key)}", draft.finish())]


def _across(shape: CantileverSection, cut: Cut, past: float) -> tuple[Point, Point]:
    if cut.member == "stem":
        y = shape.height - float(cut.overhang)
        return (float(shape.front_x(y)) - past, y), (float(shape.back_x(y)) + past, y)
    x = float(cut.overhang) if cut.member == "toe" else shape.base_width - float(cut.overhang)
    return (x, float(cut.depth) / 1000), (x, -past)


def weight_blocks(wall: WallCalculation, title: str, style: Style) -> list[Block]:
    pieces = [(NAMES[each.name], each.shape, (float(each.x), float(each.y))) for each in wall.cuts.pieces if each.shape]
    return blocks_figure(pieces, wall.section, title, style)


def blocks_figure(
    pieces: Sequence[tuple[Text, BaseGeometry, Point]], outline: Section, title: str, style: Style
) -> list[Block]:
    """Each piece is its name, its shape and its centroid."""
    left, bottom, right, top = shapely.total_bounds([shape for _, shape, _ in pieces])
    draft = draft_for((right - left, top - bottom), (80, 55))
    for name, shape, centre in pieces:
        draft.shape(shape, pens.GROUND)
        draft.circle(centre, 0.25 * draft.unit, pens.TEXT, filled=True)
        draft.label(name(style.language), [centre])
    draft.shape(outline.polygon, pens.OUTLINE)
    draft.keep_clear(outline.polygon)
    _axes(draft, right, top)
    rows = tuple((cell(name(style.language)), cell(_corners(shape))) for name, shape, _ in pieces)
    titles = head(style.say("Block", "区分"), style.say("Corners (x, y), in m", "頂点の座標 (x, y)　単位 m"))
    method = style.say(
        "With c = x1·y2 − x2·y1 for each side in turn: A = Σc / 2, x = Σ(x1 + x2)·c / 6A and y = Σ(y1 + y2)·c / 6A.",
        "面積と重心は座標法による。各辺で c = x1·y2 − x2·y1 として、A = Σc / 2、x = Σ(x1 + x2)·c / 6A、y = Σ(y1 + y2)·c / 6A。",
    )
    return [
        picture(title + style.say(" and their centroids", "と重心位置"), draft.finish()),
        Grid("", titles, rows, (0.0, 1.0)),
        Paragraph((method,), "quiet"),
    ]


def _axes(draft: Draft, right: float, top: float) -> None:
    unit = draft.unit
    for name, tip in (("x", (right + 4 * unit, 0.0)), ("y", (0.0, top + 3 * unit))):
        draft.arrow((0.0, 0.0), tip, pens.DIMENSION)
        draft.note(name, (tip[0] + unit, tip[1]))
    draft.note("O", (-unit, -1.5 * unit))


def _corners(shape: BaseGeometry) -> str:
    """Each ring anticlockwise, and a hole the other way, from its lowest corner on the left."""
    rings = []
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape.simplify(1e-6)))):
        points = shapely.get_coordinates(ring)[:-1]
        points = np.roll(points, -np.lexsort(points.round(6).T)[0], axis=0)
        rings.append("  ".join(dict.fromkeys(f"({_metres(x)},\u00a0{_metres(y)})" for x, y in points.tolist())))
    return "\n".join(rings)


def _metres(value: float) -> str:
    text = fixed(value, COORDINATE_DECIMALS).replace("-", "−")
    return text[: 3 - COORDINATE_DECIMALS] + text[3 - COORDINATE_DECIMALS :].rstrip("0")

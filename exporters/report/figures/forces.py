"""One load case: the pressures and forces on a wall, and the ground's reaction."""

from dataclasses import replace
from math import inf, isfinite

import numpy as np

from yoheki.analysis.detailing.model import AnyCalculation, AnyResponse
from yoheki.analysis.earth.stability import Load
from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.steps import Step
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.report.digits import printed
from yoheki.exporters.report.document import Block
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.loading import draw_ground_pressure
from yoheki.exporters.sheets.walls.site import (
    draw_cut_face,
    draw_strips,
    draw_water,
    draw_wedge,
    ground_reach,
    top_edge,
)
from yoheki.geometry.section import Point

FORCE = pens.Pen("D-DCR-LOAD", 0.35)
UNDRAWN = (
    "strip",
    "pore_water",
    "toe_water",
    "water_on_back",
    "water_on_front",
    "wet_soil",
    "wet_no_soil",
)  # shown by the load and the water themselves
ARROW, DIAGRAM = 3.5, 7.0  # the length of a force, and the width of the pressure diagram, in text heights


def loads(subject: tuple[AnyCalculation, AnyResponse], title: str, style: Style) -> list[Block]:
    wall, response = subject
    shape, acting, site, case = wall.section, response.stability.loads, wall.basis, response.case
    foot, top = _plane(wall)
    reach = ground_reach(site, top_edge(shape), shape.base_width, response.thrust)
    reach = max(reach, top[0])  # a leaning wall overhangs its base
    highest = max(top[1], *(float(load.y) for load in acting if load.H and load.y and isfinite(float(load.y))))
    draft = draft_for((reach, max(highest, _surface(wall, reach))), (70, 50) if reach == shape.base_width else (95, 75))
    beside = reach + 1.5 * draft.unit
    draft.shape(shape.polygon, pens.OUTLINE)
    draft.keep_clear(shape.polygon)
    draft.line(site.surface.between(0.0, beside - top_edge(shape)[0], top_edge(shape)), pens.GROUND)
    draft.line([foot, top], pens.HIDDEN)
    draw_strips(draft, site, case.strips, top_edge(shape), reach, style, raised=False)
    draw_cut_face(draft, site, top_edge(shape), shape.base_width, reach, style)
    draw_wedge(draft, response.thrust, beside, style)
    thrusts = [load for load in acting if load.key.endswith("thrust") or load.key == "water"]
    past = beside if response.thrust.wedge or case.water else _pressure_diagram(draft, thrusts, beside, top[1])
    if case.water:
        draw_water(draft, case.water, shape, beside - 2 * draft.unit)
    level = -inf
    for load in sorted(thrusts, key=lambda load: float(load.y or 0)):
        level = max(float(load.y or 0), level + 1.5 * draft.unit)  # each caption on a line of its own
        _thrust(draft, load if load.x else replace(load, x=response.stability.reaction.B), (past, level), style)
    for load in (load for load in acting if load not in thrusts and load.key not in UNDRAWN):
        (_water_force if load.key in ("uplift", "front_water") else _force)(draft, load, wall, style)
    return [picture(f"{title}{style.say(': ', '：')}{case.title(style.language)} (kN/m)", draft.finish())]


def reaction(subject: tuple[AnyCalculation, AnyResponse], title: str, style: Style) -> list[Block]:
    wall, response = subject
    width, whole = wall.section.base_width, response.stability
    draft = draft_for((width, 0.0), (70, 1))
    unit, x = draft.unit, width / 2 - float(whole.reaction.e)
    draft.line([(0.0, 0.0), (width, 0.0)], pens.OUTLINE)
    draft.line([(width / 2, 0.0), (width / 2, ARROW * unit)], pens.DIMENSION)
    draft.arrow((x, ARROW * unit), (x, 0.0), FORCE)
    outwards = -1 if x <= width / 2 else 1
    text = f"ΣV = {_figure(whole.V)} kN/m, e = {_figure(whole.reaction.e)} m"
    draft.text(text, (x + outwards * unit, (ARROW - 1) * unit), "right" if outwards < 0 else "left")
    draft.text("B/2", (width / 2 - outwards * 0.5 * unit, (ARROW - 1) * unit), "left" if outwards < 0 else "right")
    draft.note(style.say("toe", "つま先"), (0.0, 0.6 * unit), "right")
    draft.note(style.say("heel", "かかと"), (width, 0.6 * unit), "left")
    draw_ground_pressure(draft, wall, response, 0.0, style)
    return [picture("", draft.finish())]


def _plane(wall: AnyCalculation) -> tuple[Point, Point]:
    """The foot and the top of the plane that the thrust acts on."""
    if isinstance(wall, BodyCalculation):
        return wall.parts[0].plane_ends
    width = wall.section.base_width
    if wall.basis.plane == "virtual":
        return (width, 0.0), (width, _surface(wall, width))
    return (float(wall.cuts.back_foot), 0.0), wall.section.stem_back[-1]


def _surface(wall: AnyCalculation, x: float) -> float:
    edge, top = wall.section.stem_back[-1]
    return top + float(wall.basis.surface.rise(x - edge))


def _pressure_diagram(draft: Draft, thrusts: list[Load], left: float, height: float) -> float:
    """The surcharge's rectangle and the soil's triangle, with areas as their thrusts. Returns its right edge."""
    sizes = {load.key: float(load.H) for load in thrusts if load.H}
    even, growing = sizes.get("surcharge_thrust", 0.0), 2 * sizes.get("thrust", 0.0)
    if not (isfinite(even + growing) and even + growing > 0):
        return left
    middle, right = left + DIAGRAM * draft.unit * even / (even + growing), left + DIAGRAM * draft.unit
    draft.line([(left, 0.0), (right, 0.0), (middle, height), (left, height)], pens.LOAD, closed=True)
    draft.line([(middle, 0.0), (middle, height)], pens.LOAD)
    for y in np.linspace(0, height, max(3, round(height / draft.unit)))[1:-1]:
        draft.line([(left, y), (right + (middle - right) * y / height, y)], pens.HATCH)
    return right


def _thrust(draft: Draft, load: Load, caption: Point, style: Style) -> None:
    """From beyond the diagram, to its point on the plane."""
    if not (load.H and load.x and load.y and isfinite(float(load.H))):
        return
    (past, level), unit = caption, draft.unit
    point = (float(load.x), float(load.y))
    draft.arrow((past + unit, point[1]), point, FORCE)
    text = f"{load.title(style.language)} H = {_figure(load.H)}"
    if load.V and abs(float(load.V)) > 0.005:
        draft.arrow((point[0], point[1] + np.sign(float(load.V)) * 0.6 * ARROW * unit), point, FORCE)
        text += f", V = {_figure(load.V)}"
    draft.note(text, (past + 1.5 * unit, level - 0.45 * unit), "left")


def _force(draft: Draft, load: Load, wall: AnyCalculation, style: Style) -> None:
    shape, reach = wall.section, ARROW * draft.unit
    x = float(load.x) if load.x else (shape.stem_front[-1][0] + shape.stem_back[-1][0]) / 2
    y = float(load.y) if load.y else shape.height
    name = load.title(style.language)
    if load.V:
        draft.arrow((x, y + reach), (x, y), FORCE)
        draft.note(_figure(load.V), (x, y + reach + 0.6 * draft.unit))
        draft.note(name, (x, y + reach + 2.5 * draft.unit))
    if load.H:
        draft.arrow((x + reach, y), (x, y), FORCE)
        if load.V:
            draft.note(_figure(load.H), (x + 0.8 * draft.unit, y + 0.6 * draft.unit), "left")
        else:
            draft.note(f"{name} {_figure(load.H)}", (x + reach + 0.5 * draft.unit, y - 0.45 * draft.unit), "left")
    if not load.x:
        draft.line([(x, shape.height), (x, y)], pens.DIMENSION)


def _water_force(draft: Draft, load: Load, wall: AnyCalculation, style: Style) -> None:
    """The uplift from below, or the thrust of the water in front."""
    reach, size = ARROW * draft.unit, load.V or load.H
    assert size is not None
    text = f"{load.title(style.language)} {_figure(size).lstrip('−-')}"
    if load.x:
        draft.arrow((float(load.x), -reach), (float(load.x), 0.0), FORCE)
        draft.note(text, (float(load.x) + 0.6 * draft.unit, -reach), "left")
    else:
        y = float(load.y or 0)
        draft.arrow((-reach, y), (0.0, y), FORCE)
        draft.note(text, (-reach - 0.5 * draft.unit, y - 0.9 * draft.unit), "right")


def _figure(step: Step) -> str:
    return printed(step).text

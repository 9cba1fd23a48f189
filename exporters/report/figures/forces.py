"""One load case: the pressures and forces on a wall, and the ground's reaction."""

from math import isfinite, tan

import numpy as np

from yoheki.analysis.earth.stability import Load
from yoheki.analysis.steps import Step
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.response import Response
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.report.digits import printed
from yoheki.exporters.report.document import Block
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.loading import draw_ground_pressure
from yoheki.geometry.section import Point

FORCE = pens.Pen("D-DCR-LOAD", 0.35)
ARROW, DIAGRAM = 3.5, 7.0  # the length of a force, and the width of the pressure diagram, in text heights


def loads(subject: tuple[WallCalculation, Response], title: str, style: Style) -> list[Block]:
    wall, response = subject
    shape, acting = wall.section, response.stability.loads
    foot, top = _plane(wall)
    highest = max(top[1], *(float(load.y) for load in acting if load.H and load.y))
    draft = draft_for((shape.base_width, max(highest, _surface(wall, shape.base_width))), (70, 50))
    beside = shape.base_width + 1.5 * draft.unit
    draft.shape(shape.polygon, pens.OUTLINE)
    draft.keep_clear(shape.polygon)
    draft.line([shape.stem_back[-1], (beside, _surface(wall, beside))], pens.GROUND)
    draft.line([foot, top], pens.HIDDEN)
    thrusts = [load for load in acting if load.key.endswith("thrust")]
    past = _pressure_diagram(draft, thrusts, beside, top[1])
    for load in acting:
        if load in thrusts:
            _thrust(draft, load, past, style)
        else:
            _force(draft, load, wall, style)
    return [picture(f"{title}{style.say(': ', '：')}{response.case.title(style.language)} (kN/m)", draft.finish())]


def reaction(subject: tuple[WallCalculation, Response], title: str, style: Style) -> list[Block]:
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


def _plane(wall: WallCalculation) -> tuple[Point, Point]:
    """The foot and the top of the plane that the thrust acts on."""
    width = wall.section.base_width
    if wall.basis.plane == "virtual":
        return (width, 0.0), (width, _surface(wall, width))
    return (float(wall.cuts.back_foot), 0.0), wall.section.stem_back[-1]


def _surface(wall: WallCalculation, x: float) -> float:
    edge, top = wall.section.stem_back[-1]
    return top + max(x - edge, 0.0) * tan(float(wall.basis.soil.beta))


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


def _thrust(draft: Draft, load: Load, past: float, style: Style) -> None:
    """From beyond the diagram, to its point on the plane."""
    if not (load.H and load.x and load.y and isfinite(float(load.H))):
        return
    point, unit = (float(load.x), float(load.y)), draft.unit
    draft.arrow((past + unit, point[1]), point, FORCE)
    text = f"{load.title(style.language)} H = {_figure(load.H)}"
    if load.V and abs(float(load.V)) > 0.005:
        draft.arrow((point[0], point[1] + np.sign(float(load.V)) * 0.6 * ARROW * unit), point, FORCE)
        text += f", V = {_figure(load.V)}"
    draft.note(text, (past + 1.5 * unit, point[1] - 0.45 * unit), "left")


def _force(draft: Draft, load: Load, wall: WallCalculation, style: Style) -> None:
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


def _figure(step: Step) -> str:
    return printed(step).text

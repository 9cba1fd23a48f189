"""The loads on a section and the ground pressure under it, for one load case."""

from math import isfinite

import numpy as np

from yoheki.analysis.detailing.model import AnyCalculation, AnyResponse
from yoheki.analysis.earth.reaction import Reaction
from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.site import draw_cut_face, draw_load, draw_strips, draw_water, draw_wedge, top_edge
from yoheki.geometry.section import Polyline

PRESSURE_DEPTH = 6.0  # of the greatest ground pressure, in text heights


def draw_loads(draft: Draft, wall: AnyCalculation, response: AnyResponse, surface: Polyline, style: Style) -> None:
    unit, section, case = draft.unit, wall.section, response.case
    top, start, end = top_edge(section), surface[0][0], surface[-1][0]
    if case.surcharge:
        start += min(0.4 * (end - start), 6 * unit)  # clear of the dimensions of the top
        text = style.say("Surcharge", "積載荷重") + f" q={float(case.surcharge):g} kN/m²"
        draw_load(draft, wall.basis.surface.between(start - top[0], end - top[0], top), text)
    draw_strips(draft, wall.basis, case.strips, top, end, style, raised=bool(case.surcharge))
    draw_cut_face(draft, wall.basis, top, section.base_width, end, style)
    draw_wedge(draft, response.thrust, end, style)
    if wall.basis.water:
        draw_water(draft, wall.basis.water, section, end)
    if case.fence:
        x, level = (
            (section.stem_front[-1][0] + section.stem_back[-1][0]) / 2,
            section.height + float(wall.basis.fence_height),
        )
        draft.line([(x, min(level, section.height + 6.5 * unit)), (x, level)], pens.LOAD)
        draft.arrow((x + 5 * unit, level), (x, level), pens.LOAD)
        above = f"{float(wall.basis.fence_height):g} m"
        text = style.say(
            f"Fence {float(case.fence):g} kN/m, {above} above the top",
            f"フェンス荷重 {float(case.fence):g} kN/m（天端+{above}）",
        )
        draft.note(text, (x + 5.5 * unit, level - 0.4 * unit), "left")


def draw_thrusts(draft: Draft, wall: AnyCalculation, response: AnyResponse, surface: Polyline, style: Style) -> None:
    """The level part of each thrust: on the virtual back, or behind the stem and its permeable layer."""
    section, virtual = wall.section, not isinstance(wall, BodyCalculation) and wall.basis.plane == "virtual"
    if virtual and section.heel_top:
        top = np.interp(section.base_width, *np.transpose(surface))
        draft.line([section.heel_top[-1], (section.base_width, top)], pens.CENTRE)
    if isinstance(wall, BodyCalculation) and any("soil" in piece.name for piece in wall.parts[0].pieces):
        draft.line(wall.parts[0].plane_ends, pens.CENTRE)
    for load in response.stability.loads:
        if "thrust" in load.key and load.H and load.x and load.y and isfinite(float(load.H)):
            x, y = float(load.x) + (0.0 if virtual and section.heel_top else 0.35), float(load.y)
            x = max(x, float(section.back_x(y - 1e-6)))
            draft.arrow((x + 5 * draft.unit, y), (x, y), pens.LOAD)
            text = f"{load.title(style.language)} {load.H.symbol.replace('_', '')}={fixed(float(load.H), 2)} kN/m"
            draft.note(text, (x + draft.unit, y + 0.6 * draft.unit), "left")


def draw_ground_pressure(draft: Draft, wall: AnyCalculation, response: AnyResponse, top: float, style: Style) -> None:
    name = style.say("Ground pressure, ", "地盤反力 ") + response.case.title(style.language)
    draw_reaction(draft, response.stability.reaction, name, top, style)


def draw_reaction(draft: Draft, reaction: Reaction, name: str, top: float, style: Style) -> None:
    """Hanging from the level `top`."""
    width, unit = float(reaction.B), draft.unit
    peak, least, contact = float(reaction.q_max), float(reaction.q_min), float(reaction.contact)
    if not isfinite(peak) or peak <= 0:
        text = style.say(": the resultant is outside the base", "：合力が底版の外にあります")
        draft.note(name + text, (width / 2, top), pen=pens.ALARM)
        return
    xs = (0.0, contact) if float(reaction.e) >= 0 else (width, width - contact)
    ys = (top - PRESSURE_DEPTH * unit, top - PRESSURE_DEPTH * unit * least / peak)
    draft.line([(0.0, top), (width, top)], pens.LOAD)
    draft.line([(xs[0], top), *zip(xs, ys, strict=True), (xs[1], top)], pens.LOAD)
    for x, y in np.linspace((xs[0], ys[0]), (xs[1], ys[1]), max(3, round(contact / (2.5 * unit)))):
        if top - y > unit:
            draft.arrow((x, y), (x, top), pens.LOAD)
    for x, y, pressure in zip(xs, ys, (peak, least), strict=True):
        on_left = x == min(xs)
        if pressure > 0:
            at = (x + (-0.7 if on_left else 0.7) * unit, (top + y) / 2 - 0.5 * unit)
            draft.note(f"{fixed(pressure, 1)} kN/m²", at, "right" if on_left else "left")
    draft.note(name, (width / 2, ys[0] - 2 * unit))

"""Piles: where they stand, their section, and their forces with depth."""

from itertools import pairwise
from math import cos, radians, sin, tan

import numpy as np

from yoheki.analysis.concrete.circle import Circle
from yoheki.analysis.piles.beam import Profile
from yoheki.analysis.piles.body import Bending
from yoheki.analysis.piles.pile import SinglePile
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.view import View, joined
from yoheki.exporters.numbers import fixed
from yoheki.exporters.report.document import Block, Grid, cell, head
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.report.figures.steel import CAPACITY, GRID, MOMENT, ticks
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.mesh import Array
from yoheki.geometry.piles import PileLayout

CHART_WIDTH, CHART_HEIGHT, BETWEEN = 44.0, 70.0, 12.0  # mm
TABLE_ROWS = 15
QUANTITIES = (("y", "mm", 1e3), ("M", "kN·m", 1.0), ("S", "kN", 1.0))


def layout(subject: tuple[PileLayout, SinglePile], title: str, style: Style) -> list[Block]:
    side = _side(*subject, style)
    if len(subject[0].columns) == 1:
        return [picture(title, side)]
    return [picture(title, joined([side, _plan(subject[0], style).at(side.bounds[2] + 8, side.bounds[3])]))]


def _side(piles: PileLayout, pile: SinglePile, style: Style) -> View:
    L, r = float(pile.L), piles.diameter / 2
    axes = [(-row.offset, radians(row.rake)) for row in piles.rows]
    reach = [x - at * L * sin(rake) for x, rake in axes for at in (0, 1)]
    left, right = min(reach) - 2 * r, max(reach) + 2 * r
    draft = draft_for((right - left, L), (50, 80))
    for x, rake in axes:
        half, drop = r / cos(rake), L * cos(rake)
        tip = x - drop * tan(rake)
        draft.line([(x - half, 0), (tip - half, -drop), (tip + half, -drop), (x + half, 0)], pens.EDGE, closed=True)
    draft.line([(left, 0), (right, 0)], pens.OUTLINE)
    levels = -np.cumsum([pile.given.free_length, *(layer.thickness for layer in pile.layers)])
    step = draft.unit * style.letter
    for number, (top, bottom) in enumerate(pairwise(levels), 1):
        draft.line([(left, top), (right + 3 * step, top)], pens.DIMENSION)
        if top - bottom > 1.3 * step:
            draft.text(str(number), (right + 1.5 * step, (top + bottom - step) / 2), "centre")
    draft.chain([(left, level) for level in dict.fromkeys([0.0, *levels])], (-1, 0))
    if len(heads := sorted({x for x, _ in axes})) > 1:
        draft.pitch_chain([(x, 0) for x in heads], (0, 1))
    draft.text(style.say("← Front", "← 前面"), (left, -L - 2.5 * step))
    draft.text(style.say("Layer", "層"), (right + 1.5 * step, 0.6 * step), "centre")
    return draft.finish(to_scale=False)


def _plan(piles: PileLayout, style: Style) -> View:
    heads = np.array([(pile.x, pile.s) for pile in piles.piles])
    size = np.ptp(heads, axis=0) + piles.diameter
    draft = draft_for((size[0], size[1]), (55, 80))
    for centre in heads:
        draft.circle(centre, piles.diameter / 2, pens.EDGE)
    right, top = heads.max(axis=0) + piles.diameter / 2
    if len(rows := sorted({row.offset for row in piles.rows})) > 1:
        draft.pitch_chain([(piles.centre[0] - offset, top) for offset in rows], (0, 1))
    draft.pitch_chain([(right, piles.centre[1] + offset) for offset in piles.columns], (1, 0))
    name = f"φ{1e3 * piles.diameter:g} × {piles.count}" + style.say("", " 本")
    draft.text(name, (right - size[0] / 2, top - size[1] - 2.5 * style.letter * draft.unit), "centre")
    return draft.finish(to_scale=False)


def section(circle: Circle, title: str, style: Style) -> list[Block]:
    R = float(circle.R) / 1e3
    draft = draft_for((2 * R, 2 * R), (36, 36))
    draft.circle((0, 0), R, pens.OUTLINE)
    for index, ring in enumerate(circle.rings):
        angles = np.linspace(0, 2 * np.pi, ring.count, endpoint=False)
        centres = ring.radius / 1e3 * np.column_stack([np.cos(angles), np.sin(angles)])
        for centre in centres:
            draft.circle(centre, ring.size.number / 2e3, pens.BAR_GRID, filled=True)
        end = (1.15 * R, (0.3 - 0.3 * index) * R)
        draft.line([centres[np.hypot(*(centres - end).T).argmin()], end], pens.LEADER)
        draft.text(f" {ring}  r = {ring.radius:g}", (end[0], end[1] - 0.4 * style.letter * draft.unit))
    draft.chain([(-R, 0), (R, 0)], (0, -1), beyond=[(0, -R)])
    return [picture(title, draft.finish(to_scale=False))]


def forces(bending: Bending, title: str, style: Style) -> list[Block]:
    beam = bending.hinged.beam
    length = float(beam.faces[-1])
    depths = np.unique(np.concatenate([np.linspace(0, length, 150), beam.samples[0]]))
    curves = [profile.at(depths) for profile in bending.profiles]
    charts = [
        _chart(depths, [scale * each[index] for each in curves], f"{name} ({unit})", not index, style).moved(
            (index * (CHART_WIDTH + BETWEEN), 0.0)
        )
        for index, (name, unit, scale) in enumerate(QUANTITIES)
    ]
    key = (
        style.say("\nSolid: head fixed. Dashed: head hinged.", "\n実線：杭頭剛結　破線：杭頭ヒンジ")
        if bending.fixed
        else ""
    )
    return [picture(title + key, joined(charts)), _table(bending, style)]


def _chart(depths: Array, curves: list[Array], title: str, first: bool, style: Style) -> View:
    draft, letter = Draft(1000, style.letter), style.letter  # a unit is a millimetre of paper
    most = ticks(max(float(np.abs(curves).max()), 1e-6), cover=True)[-1]
    across, down = CHART_WIDTH / 2 / most, -CHART_HEIGHT / depths[-1]
    for value in (-most, -most / 2, 0.0, most / 2, most):
        draft.line([(value * across, 0), (value * across, -CHART_HEIGHT)], GRID if value else pens.DIMENSION)
        draft.text(f"{value:g}", (value * across, 0.7 * letter), "centre")
    for depth in ticks(float(depths[-1]), cover=False):
        draft.line([(-CHART_WIDTH / 2, depth * down), (CHART_WIDTH / 2, depth * down)], GRID)
        if depth:
            draft.text(f"{depth:g}", (-CHART_WIDTH / 2 - 0.6 * letter, depth * down - 0.45 * letter), "right")
    if first:
        at = (-CHART_WIDTH / 2 - 3.5 * letter, -CHART_HEIGHT / 2)
        draft.text(style.say("Depth (m)", "深さ (m)"), at, "centre", 90)
    draft.text(title, (0, 2.8 * letter), "centre")
    for curve, pen in zip(curves, (MOMENT, CAPACITY), strict=False):
        draft.line(np.column_stack([curve * across, depths * down]), pen)
    return draft.finish(to_scale=False)


def _table(bending: Bending, style: Style) -> Grid:
    """Down to where the moment has faded, and the tip."""
    length = float(bending.hinged.beam.faces[-1])
    faded = max(profile.last_depth_of(float(bending.M) / 20) for profile in bending.profiles) or length
    pitch = next((each for each in (0.1, 0.25, 0.5, 1, 2, 5) if faded / each <= TABLE_ROWS), 10)
    depths = np.append(np.arange(0, min(faded + pitch, length - 1e-6), pitch), length)
    titles, columns = [style.say("Depth (m)", "深さ (m)")], [depths]
    for profile in bending.profiles:
        titles += [f"{_head_name(profile, bending, style)}\n{name} ({unit})" for name, unit, _ in QUANTITIES]
        columns += [scale * values for (_, _, scale), values in zip(QUANTITIES, profile.at(depths), strict=True)]
    rows = tuple(
        tuple(cell(fixed(value, 2).replace("-", "−"), align="right") for value in row) for row in np.transpose(columns)
    )
    return Grid("", head(*titles), rows, (1.0,) * len(titles), dense=True)


def _head_name(profile: Profile, bending: Bending, style: Style) -> str:
    return style.say("Fixed", "剛結") if profile is bending.fixed else style.say("Hinged", "ヒンジ")

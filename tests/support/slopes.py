"""Slopes to calculate, a drawing of one, and a slow calculation that shares nothing with the product's."""

import math
from itertools import pairwise
from pathlib import Path

import ezdxf
import numpy as np
import shapely

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.slopes.design import design_slope
from yoheki.geometry.slopes.section import slope_section
from yoheki.geometry.structure import Source, Structure

SLOPES = Path(__file__).parents[2] / "fixtures" / "slopes"
SURFACE = [(-25, 0), (0, 0), (9, 5), (10.5, 5), (19.5, 10), (45, 10)]
BOUNDARIES = [(0, 0), (20, 1), (45, 2.5)], [(-25, -4), (10, -3), (45, -1)]
WATER = [(-25, -1), (0, -0.5), (12, 3), (45, 5)]


def soil(unit_weight=18, cohesion=10, friction_angle=30, **more):
    return dict(unit_weight=unit_weight, cohesion=cohesion, friction_angle=friction_angle, **more)


def slope_design(rules="nagoya", loads=None, **slope):
    data = dict(format=1, rules=rules, loads=loads or {}, slope=dict(surface=SURFACE, soil=[soil()]) | slope)
    conditions = Conditions.model_validate(data)
    structure = Structure("S1", slope_section(conditions.slope.surface), Source("slope.toml", "conditions"))
    return design_slope(structure, conditions, built_in(rules))


def by_hand(circle, surface, soils, method, kh=0.0, water=None, loads=(), wall=None, count=600):
    """The safety factor of a mass that slides to the left, from cells counted in strips of equal angle.

    `soils` are dicts as in the conditions, each top as points; `wall` is a polygon with its unit weight.
    """

    def level(line, x):
        return np.interp(x, *np.transpose(line))

    def soil_at(x, y):
        index = np.zeros(y.shape, dtype=int)
        for number, each in enumerate(soils[1:], 1):
            index[y < level(each["top"], x)] = number
        return index

    x0, y0, r = circle
    scan = np.linspace(-math.pi / 2, math.pi / 2, 200_001)
    buried = scan[y0 - r * np.cos(scan) < level(surface, x0 + r * np.sin(scan))]
    turn = (buried[-1] - buried[0]) / count
    alpha = buried[0] + turn * (np.arange(count) + 0.5)
    x, base, length = x0 + r * np.sin(alpha), y0 - r * np.cos(alpha), r * turn
    b, top = length * np.cos(alpha), level(surface, x)
    y = base + (top - base) * (np.arange(400)[:, None] + 0.5) / 400
    table = np.minimum(level(water, x), top) if water else np.full(count, -np.inf)
    dry = np.array([each["unit_weight"] for each in soils], dtype=float)
    wet = np.array([each.get("saturated_unit_weight", each["unit_weight"]) for each in soils], dtype=float)
    cells = np.where(y < table, wet[soil_at(x, y)], dry[soil_at(x, y)])
    if wall:
        cells[shapely.contains_xy(wall[0], np.broadcast_to(x, y.shape), y)] = wall[1]
    cells *= b * (top - base) / 400
    W, u = cells.sum(axis=0), 9.8 * np.maximum(table - base, 0)
    V = W + sum(q * b * ((left < x) & (x < right)) for left, right, q in loads)
    c = np.array([each["cohesion"] for each in soils])[soil_at(x, base)]
    tan = np.tan(np.radians([each["friction_angle"] for each in soils]))[soil_at(x, base)]
    driving = ((V * (x - x0)).sum() + kh * (cells * (y0 - y)).sum()) / r
    if method == "bishop":
        Fs = 2.0
        for _ in range(200):
            Fs = ((c * b + (V - u * b) * tan) / (np.cos(alpha) + np.sin(alpha) * tan / Fs)).sum() / driving
        return Fs
    uplift = u * length if method == "fellenius" else u * b * np.cos(alpha)
    return (c * length + np.maximum(V * np.cos(alpha) - kh * W * np.sin(alpha) - uplift, 0) * tan).sum() / driving


def slope_drawing(path, *, unit=1000, one_layer=False, loose=False, mirror=False, more=()):
    """A fill on two strata, in a frame with a grid, a table, dimensions and the ground's hatching."""
    document = ezdxf.new(setup=True, units=4 if unit == 1000 else 0)
    space = document.modelspace()

    def at(x, y):
        return (-x if mirror else x) * unit, y * unit

    def line(points, layer, linetype="BYLAYER"):
        style = {"layer": "0" if one_layer else layer, "linetype": linetype}
        points = [at(*point) for point in points]
        if not loose:
            return space.add_lwpolyline(points, dxfattribs=style)
        for index, pair in enumerate(pairwise(points)):
            space.add_line(*pair[:: 1 if index % 2 else -1], dxfattribs=style)

    def text(words, x, y):
        space.add_text(words, height=0.5 * unit, dxfattribs={"insert": at(x, y), "layer": "文字"})

    line([(-32, -14), (52, -14), (52, 22), (-32, 22), (-32, -14)], "図枠")
    for y in (-10, -5, 15):
        line([(-30, y), (50, y)], "方眼")
    for y in (-13, -12, -11):
        line([(30, y), (50, y)], "表")
    line(SURFACE, "計画地盤線")
    for boundary in BOUNDARIES:
        line(boundary, "地層境界")
    line(WATER, "地下水位", "DASHED")
    for x in (-20, -19.5, -19):
        line([(x, 0), (x - 0.4, -0.4)], "計画地盤線")
    line([(9, 5), (6, 9), (2, 9)], "引出線")
    for points, layer in more:
        line(points, layer)
    text("W.L", 35, 4.6)
    text("小段", 3, 9.2)
    text("盛土横断図 S=1:200", 5, 18)
    space.add_linear_dim(at(0, 13), at(0, 0), at(19.5, 10), text="19500", dxfattribs={"layer": "寸法"}).render()
    document.saveas(path)
    return path

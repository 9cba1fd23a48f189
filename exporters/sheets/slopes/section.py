"""The ground in section with its critical circle, and the map of safety factors over it."""

from itertools import pairwise
from math import isfinite

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.slopes.examine import SlipResult
from yoheki.analysis.slopes.profile import Profile
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import BELOW, LEFT, Draft
from yoheki.exporters.drafting.hatches import ground_symbol
from yoheki.exporters.drafting.items import Box
from yoheki.exporters.drafting.pens import Pen
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.slopes.safety_map import draw_map
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.mesh import Array
from yoheki.geometry.slopes.lines import level_at, under

SURFACE = Pen("D-BGD-SURF", 0.5)
BOUNDARY = Pen("D-BGD-SOIL", 0.25, dash="DASHED")
WATER = Pen("D-BGD-WATR", 0.25, pens.CYAN, "CENTER", "#0050b0")
ARC = Pen("D-DCR-SLIP", 0.5, pens.RED, ink="#c01818")
RADIUS = Pen("D-DCR-RAD", 0.13, pens.RED, ink="#c01818")
SLICE = Pen("D-DCR-SLCE", 0.13, pens.GREY, ink="#999")
MOST_CORNERS = 12  # that are dimensioned


def window(result: SlipResult) -> Box:
    """The critical mass with its centre, and the slope or the wall near it."""
    profile, critical, grid = result.site.profile, result.search.critical, result.search.map
    bends = profile.corners[1:-1] if len(profile.corners) > 2 else result.site.given
    xs, ys = [*bends[:, 0]], [*bends[:, 1]]
    if profile.wall:
        xs, ys = [*profile.wall.outline[:, 0]], [*profile.wall.outline[:, 1]]
    if result.working:
        xs += [critical.left[0], critical.right[0], critical.circles[0, 0]]
        ys += [_arc(critical.circles[0], result.working.edges)[:, 1].min(), critical.circles[0, 1]]
    if grid:
        xs, ys = [*xs, *grid.xs], [*ys, *grid.ys]
    margin = 0.15 * max(max(xs) - min(xs), max(ys) - min(ys))
    left, right = min(xs) - margin, max(xs) + margin
    ys += [*level_at(profile.surface, [left, right])]
    return float(left), float(min(ys) - margin), float(right), float(max(ys) + margin / 4)


def draw_section(draft: Draft, result: SlipResult, style: Style) -> None:
    profile, box = result.site.profile, window(result)
    wall = shapely.Polygon(profile.wall.outline) if profile.wall else shapely.Polygon()
    frame = shapely.box(*box)
    surface = shapely.LineString(profile.surface).intersection(frame)
    draft.shape(surface, SURFACE)
    if profile.wall:
        draft.shape(wall, pens.OUTLINE)
        draft.keep_clear(wall)
    else:
        _dimensions(draft, profile, box)
    line = shapely.get_coordinates(surface)
    for end, inner in (line[:2], line[:-3:-1]):
        if (run := abs(inner[0] - end[0])) > 5 * draft.unit:
            for stroke in ground_symbol(end, end + (inner - end) * 5 * draft.unit / run, draft.unit):
                draft.line(stroke, pens.GROUND)
    ground = under(profile.surface, box[1]).intersection(frame).difference(wall)
    mass = _critical(draft, result, wall, style)
    _strata(draft, profile, ground, mass, box, style)
    _water(draft, profile, box, style)
    _loads(draft, profile, box)
    if result.search.map:
        draw_map(draft, result.search.map)


def _arc(circle: Array, x: Array) -> Array:
    return np.column_stack([x, circle[1] - np.sqrt(np.maximum(circle[2] ** 2 - (x - circle[0]) ** 2, 0.0))])


def _critical(draft: Draft, result: SlipResult, wall: shapely.Polygon, style: Style) -> BaseGeometry:
    if result.working is None:
        return shapely.Polygon()
    circle, edges = result.search.critical.circles[0], result.working.edges
    base, centre = _arc(circle, edges), circle[:2]
    tops = np.column_stack([edges, level_at(result.site.profile.surface, edges)])
    for foot, top in zip(base[1:-1], tops[1:-1], strict=True):
        if not (side := shapely.LineString([foot, top]).difference(wall)).is_empty:
            draft.shape(side, SLICE)
    half = np.arcsin(min(np.hypot(*(base[-1] - base[0])) / (2 * circle[2]), 1.0))
    draft.line(base[[0, -1]], ARC, bulges=[float(np.tan(half / 2)), 0.0])
    draft.line([base[0], centre, base[-1]], RADIUS)
    draft.circle(centre, 0.35 * draft.unit, ARC, filled=True)
    mass = shapely.make_valid(shapely.Polygon([*base, *tops[::-1]]))
    draft.keep_clear(mass)
    Fs, (x, y, r) = fixed(float(result.working.Fs), 3), (fixed(value, 3) for value in circle)
    draft.label(style.say(f"Fs={Fs}  R={r}  centre ({x}, {y})", f"Fs={Fs}  R={r}  中心 ({x}, {y})"), [centre], RADIUS)
    return mass


def _strata(draft: Draft, profile: Profile, ground: BaseGeometry, mass: BaseGeometry, box: Box, style: Style) -> None:
    left = ground
    for stratum, top in zip(profile.strata[::-1], (*profile.tops[::-1], None), strict=True):
        own = left if top is None else left.intersection(under(top, box[1] - 1))
        if top is not None and not (line := shapely.LineString(top).intersection(left.buffer(-1e-4))).is_empty:
            draft.shape(line, BOUNDARY)
        left = left.difference(own.buffer(1e-6))
        if own.area > draft.unit**2:
            free = own.difference(mass)
            spot = _roomiest(own if free.area < draft.unit**2 else free)
            draft.note(stratum.name(style.language), spot - (0, draft.unit / 2))
    if isfinite(profile.firm_level) and profile.firm_level > box[1]:
        draft.line([(box[0], profile.firm_level), (box[2], profile.firm_level)], pens.GROUND)
        draft.note(style.say("Firm level", "基盤面"), (box[0], profile.firm_level - 1.5 * draft.unit), "left")


def _roomiest(area: BaseGeometry) -> Array:
    whole = shapely.MultiPolygon([part for part in shapely.get_parts(area) if isinstance(part, shapely.Polygon)])
    return np.asarray(shapely.get_coordinates(shapely.maximum_inscribed_circle(whole))[0])


def _water(draft: Draft, profile: Profile, box: Box, style: Style) -> None:
    if profile.water is None:
        return
    wet = under(profile.water, box[1] - 1).intersection(under(profile.surface, box[1] - 1))
    if (line := wet.boundary.intersection(shapely.box(*box))).is_empty:
        return
    draft.shape(line, WATER)
    x = np.array([box[0] + draft.unit, box[2] - draft.unit])
    side = int(np.argmax(level_at(profile.surface, x) - level_at(profile.water, x)))
    tip = np.array([x[side], min(level_at(line, x[side]) for line in (profile.water, profile.surface))])
    draft.line(
        tip + draft.unit * np.array([(0, 0), (-0.6, 1), (0.6, 1)]), Pen(WATER.layer, 0.25, ink=WATER.ink), closed=True
    )
    draft.note(
        style.say("Water", "地下水位"), tip + draft.unit * np.array([1 - 2 * side, 0.4]), "right" if side else "left"
    )


def _loads(draft: Draft, profile: Profile, box: Box) -> None:
    for index, load in enumerate(profile.loads):
        left, right = max(load.left, box[0]), min(load.right, box[2])
        if left >= right:
            continue
        tier = sum(other.left < load.right and load.left < other.right for other in profile.loads[:index])
        x = np.linspace(left, right, max(2, round((right - left) / (2.5 * draft.unit))))
        tips = np.column_stack([x, level_at(profile.surface, x) + 4.5 * tier * draft.unit])
        tails = tips + np.array([0, 2.5 * draft.unit])
        draft.line(tails, pens.LOAD)
        for tail, tip in zip(tails, tips, strict=True):
            draft.arrow(tail, tip, pens.LOAD)
        draft.note(f"q={load.pressure:g}kN/m²", tails.mean(axis=0) + np.array([0, 0.6 * draft.unit]))


def _dimensions(draft: Draft, profile: Profile, box: Box) -> None:
    """The runs and rises of a slope that has few corners, and its gradients."""
    bends = profile.corners[1:-1]
    if not 2 <= len(bends) <= MOST_CORNERS:
        return
    extent = [box[:2], box[2:]]
    draft.chain(np.column_stack([bends[:, 0], np.full(len(bends), box[1])]), BELOW, beyond=extent)
    draft.chain(np.column_stack([np.full(len(bends), box[0]), bends[:, 1]]), LEFT, beyond=extent)
    for start, end in pairwise(bends):
        run, rise = end - start
        if run > 1e-3 and abs(rise) > 0.05 * run and (length := np.hypot(run, rise)) > 6 * draft.unit:
            at = (start + end) / 2 + 0.7 * draft.unit * np.array([-rise, run]) / length
            draft.note(f"1:{run / abs(rise):.2f}", at, angle=float(np.degrees(np.arctan2(rise, run))))
    foot = bends[np.argmin(bends[:, 1])]
    draft.label(f"({fixed(foot[0], 3)}, {fixed(foot[1], 3)})", [foot])

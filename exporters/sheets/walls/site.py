"""The site round a wall of any type: its surface, strip loads, cut face, water and slip line."""

from collections.abc import Iterable
from math import degrees

import numpy as np
import shapely

from yoheki.analysis.earth.planes import EarthThrust
from yoheki.analysis.earth.site import Site
from yoheki.analysis.earth.surface import StripLoad
from yoheki.analysis.earth.water import Water
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.hatches import ground_symbol
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.section import Point, Polyline, Section
from yoheki.geometry.walls.gravity import WallSection

WIDEST = 2.0  # wall heights behind the base, beyond which the ground is not drawn
SLIP = pens.Pen("D-DCR-SLIP", 0.25, pens.ORANGE, "DASHED")
WATER = pens.Pen("D-BGD-WATR", 0.18, pens.CYAN, ink="#0050a0")


def top_edge(section: WallSection) -> Point:
    """Where the backfill's surface starts."""
    return section.stem_back[-1][0], section.height


def ground_reach(site: Site, top: Point, heel: float, thrust: EarthThrust | None = None) -> float:
    """The x to which the ground is worth drawing: past the wedge, and the breaks and loads near it."""
    cut, most = site.cut_line(top, heel), heel + WIDEST * top[1]
    ends = [x for x, _ in (*(cut or ()), *(thrust.wedge.slip if thrust and thrust.wedge else ()))]
    breaks = [x for x, _ in site.surface.points[1:]] + [x for strip in site.strips(live=True) for x in strip[:2]]
    ends += [top[0] + x for x in breaks if top[0] + x < most]
    return min(max(ends) + 0.15 * top[1], most) if ends else heel


def draw_cut_face(draft: Draft, site: Site, top: Point, heel: float, end: float, style: Style) -> None:
    if (line := site.cut_line(top, heel)) is None or site.cut is None or len(seen := _until(line, end)) < 2:
        return
    foot, crest = np.array(seen)
    draft.line([(heel, 0.0), foot, crest], pens.GROUND)
    for stroke in ground_symbol(foot + 0.7 * (crest - foot), foot + 0.85 * (crest - foot), draft.unit):
        draft.line(stroke, pens.HATCH)
    text = style.say("Cut face", "切土面") + f" {site.cut.angle:g}°"
    draft.label(text, [foot + share * (crest - foot) for share in (0.55, 0.65, 0.9)])


def draw_wedge(draft: Draft, thrust: EarthThrust, end: float, style: Style) -> None:
    if thrust.wedge is None or len(line := _until(thrust.wedge.slip, end)) < 2:
        return
    draft.line(line, SLIP)
    text = style.say("Slip line", "すべり面") + f" ω={degrees(float(thrust.wedge.omega)):.1f}°"
    draft.label(text, [np.add(line[0], share * np.subtract(line[1], line[0])) for share in (0.75, 0.6, 0.9)])


def draw_load(draft: Draft, line: Polyline, text: str, *, lift: float = 0.0) -> None:
    """Arrows down on to `line`, which is raised by `lift` text heights for a load that stands on another."""
    unit, (xs, ys) = draft.unit, np.transpose(line)
    up = np.array([0, 2 * unit])
    for x in np.linspace(xs[0], xs[-1], max(2, round((xs[-1] - xs[0]) / (2.5 * unit)))):
        foot = np.array([x, np.interp(x, xs, ys) + lift * unit])
        draft.arrow(foot + up, foot, pens.LOAD)
    crown = np.array(line) + up + (0, lift * unit)
    draft.line(crown, pens.LOAD)
    middle = (xs[0] + xs[-1]) / 2
    draft.label(text, [(middle, np.interp(middle, *crown.T)), crown[-1]])


def draw_strips(
    draft: Draft, site: Site, strips: Iterable[StripLoad], top: Point, end: float, style: Style, *, raised: bool
) -> None:
    drawn: list[StripLoad] = []
    for strip in (strip for strip in strips if strip.start < end - top[0]):
        under = raised + sum(other.width_within(strip.start, strip.end) > 0 for other in drawn)
        line = site.surface.between(strip.start, min(strip.end, end - top[0]), top)
        draw_load(draft, line, style.say("Strip load", "部分載荷") + f" {strip.pressure:g} kN/m²", lift=2.0 * under)
        drawn.append(strip)


def draw_water(draft: Draft, water: Water, section: Section, end: float) -> None:
    """Each level from the wall's face outwards, with its mark."""
    unit = draft.unit
    for level, far, side in ((float(water.back), end, 2), (float(water.front), -9 * unit, 0)):
        cut = section.polygon.intersection(shapely.LineString([(-1e3, level), (1e3, level)]))
        if level <= 0 or cut.is_empty:
            continue
        draft.line([(cut.bounds[side], level), (far, level)], WATER)
        x = far + (-1.5 if side else 1.5) * unit
        draft.line([(x, level), (x - 0.6 * unit, level + unit), (x + 0.6 * unit, level + unit)], WATER, closed=True)
        draft.note(f"W.L. +{level:.2f}", (x, level + 1.4 * unit))


def _until(line: Polyline, end: float) -> Polyline:
    if len(line) < 2:
        return ()
    seen = shapely.LineString(line).intersection(shapely.box(-1e3, -1e3, end, 1e3))
    return tuple((x, y) for x, y in shapely.get_coordinates(seen).tolist())

"""What a section shows of a wall that stands by its weight: its courses or its masonry, batters and dimensions."""

from itertools import pairwise
from math import ceil, dist

import numpy as np
import shapely
from shapely import LineString, box
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.gravity.parts import HAIR, masonry_foot
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.sheets.style import Style, mm
from yoheki.exporters.words import kind_name
from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.gravity import GravitySection

UNIT_FACE = 0.3  # m up the face: the joints of the masonry are a symbol
MOST_DIMENSIONED = 12  # courses


def draw_body(draft: Draft, wall: BodyCalculation, style: Style) -> None:
    """Inside the outline, with the batters beside it."""
    section = wall.section
    if wall.basis.stacked:
        _draw_courses(draft, wall, style)
    elif section.kind in ("masonry", "mixed"):
        _draw_masonry(draft, wall, style)
    elif section.base_root:
        draft.line(
            [(float(x(section.base_root)), section.base_root) for x in (section.front_x, section.back_x)], pens.EDGE
        )
    for face, side in ((section.front, -1), (section.back, 1)):
        for a, b in pairwise(face):
            rise, run = b[1] - a[1], b[0] - a[0]
            if rise < 6 * draft.unit or abs(run) < 0.005:
                continue
            if side > 0 and section.kind not in ("gravity", "leaning"):  # the body is too busy to write in
                shares = (0.75, 0.85, 0.3)
                text = style.say("Back ", "背面 ") + f"1:{abs(run) / rise:.2f}"
                draft.label(text, [np.add(a, np.subtract(b, a) * share) for share in shares])
            else:
                normal = np.array([rise, -run]) / dist(a, b)
                at = np.add(a, np.subtract(b, a) * 0.62) - normal * 0.6 * draft.unit
                draft.text(f"1:{abs(run) / rise:.2f}", at, "centre", float(np.degrees(np.arctan2(rise, run))))


def _across(section: GravitySection, level: float) -> shapely.Geometry:
    return section.polygon.intersection(LineString([(-1e3, level), (1e3, level)]))


def _draw_courses(draft: Draft, wall: BodyCalculation, style: Style) -> None:
    section = wall.section
    for part in wall.parts[1:]:
        draft.line([part.origin, (part.origin[0] + float(part.B), part.level)], pens.EDGE)
    filled: BaseGeometry = section.polygon
    for low, high in pairwise((0.0, *section.ledges, section.height)) if section.ledges else ():
        if high - low > 2 * draft.unit:
            y = (low + high) / 2
            x = float(section.front_x(y) + section.back_x(y)) / 2
            draft.text(f"{mm(section.width_at(y))}×{mm(high - low)}", (x, y - 0.5 * draft.unit), "centre")
            filled -= box(x - 4.5 * draft.unit, y - draft.unit, x + 4.5 * draft.unit, y + draft.unit)
    draft.hatch(filled, "gravel" if section.kind in ("gabion", "crib", "frame", "timber") else "lines")
    levels = section.height * np.array([0.83, 0.7, 0.55])
    text = f"{kind_name(section.kind)(style.language)} γ={float(wall.basis.body_weight):g} kN/m³"
    draft.label(text, [(float(section.front_x(y)), y) for y in levels])


def _draw_masonry(draft: Draft, wall: BodyCalculation, style: Style) -> None:
    section, basis, foot = wall.section, wall.basis, masonry_foot(wall.section)
    rule = basis.rules.masonry.unit_depth if basis.rules.masonry else None
    depth = basis.body.unit_depth or (rule.limit if rule else None)
    if 0 < foot < section.height:
        draft.shape(_across(section, foot), pens.EDGE)
        name = (
            style.say("Footing", "基礎コンクリート")
            if section.kind == "masonry"
            else style.say("Concrete", "コンクリート")
        )
        draft.label(name, [(float(section.front_x(foot / 2)) if foot / 2 > section.base_root else 0.0, foot / 2)])
    if foot >= section.height:
        return
    start, end = np.array([float(section.front_x(foot + HAIR)), foot]), np.array(section.front[-1])
    length, masonry = dist(start, end), section.polygon.intersection(box(-1e3, foot, 1e3, 1e3))
    along = (end - start) / length
    inwards = np.array([along[1], -along[0]]) * (depth or UNIT_FACE)
    lines = [(start + inwards - along, end + inwards + along)]
    lines += [(point, point + inwards) for point in np.linspace(start, end, ceil(length / UNIT_FACE) + 1)[1:-1]]
    for line in lines:
        draft.shape(masonry.intersection(LineString(line)), pens.EDGE)
    text = style.say("Masonry", "練積み") + (
        style.say(f", units {mm(depth)} deep", f" 控え{mm(depth)}") if depth else ""
    )
    draft.label(text, [start + share * (end - start) for share in (0.85, 0.4)])


def dimension_body(draft: Draft, wall: BodyCalculation, around: Polyline = ()) -> None:
    """Dimension lines stay outside the points `around`."""
    section = wall.section
    width, top, beyond = section.base_width, section.front[-1], np.array([*section.outline, *around])
    joints = [part.origin for part in wall.parts[1:]] if len(wall.parts) <= MOST_DIMENSIONED else []
    left = [(0.0, 0.0), *section.toe_top[-1:], *section.front, *joints]
    chains = [[(0.0, 0.0), (0.0, wall.embedment), top] if wall.embedment else [], left, [(0.0, 0.0), top]]
    _tiers(draft, chains, LEFT, beyond, 1)
    if rear := [
        point for point in (*section.heel_top, *section.back) if all(abs(point[1] - y) > 0.001 for _, y in left)
    ]:
        draft.chain([(width, 0.0), *rear, section.back[-1]], RIGHT, 0, beyond)
    roots = [(x, 0.0) for x, _ in section.toe_top + section.heel_top]
    ends = [(0.0, 0.0), (width, 0.0)]
    _tiers(draft, [[*ends, *section.key] if section.key else [], [*ends, *roots], ends], BELOW, beyond, 0)
    faces = [point for point in section.front if point[1] >= section.base_root]
    draft.chain([*faces, section.back[-1], *([section.back[0]] if section.back_batter > 0 else [])], ABOVE, 0, [top])


def _tiers(
    draft: Draft, chains: list[list[tuple[float, float]]], side: tuple[float, float], beyond: np.ndarray, axis: int
) -> None:
    """A chain that says no more than the one outside it is left out."""
    marks = [{round(point[axis], 3) for point in chain} for chain in chains]
    kept = [chain for n, chain in enumerate(chains) if chain and marks[n] not in marks[n + 1 :]]
    for tier, chain in enumerate(kept):
        draft.chain(chain, side, tier, beyond)

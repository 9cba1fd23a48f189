"""Walls of masonry or of stacked units. Their shapes are those of other things, so only the user's word names them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.walls.gravity import STACKED, GravitySection
from yoheki.geometry.walls.match import Match, body_of
from yoheki.geometry.walls.match_gravity import STEEP
from yoheki.geometry.walls.outline import straightened
from yoheki.geometry.walls.profile import Flank, Profile, divide, on_bedding, without_coping

KINDS = ("masonry", "mixed", *STACKED)
NARROWEST = 0.2  # m
THICKEST_FOOTING = 0.8  # m
_SET_BACK = Text("the face that is set back upwards is taken as the front", "上方ほど後退する面を前面とみなしました")


class Course(NamedTuple):
    """A trapezoid. `setback` is from the top front edge of what it stands on to its own foot."""

    height: float
    width: float
    top_width: float
    setback: float = 0.0
    front_batter: float = 0.0


def body_section(
    kind: str, courses: Sequence[Course], base_root: float = 0.0, toe: float = 0.0, heel: float = 0.0
) -> GravitySection:
    """Courses from the lowest up, on a rectangular footing if `base_root` is given."""
    front: list[Point] = []
    back: list[Point] = []
    x, y, joints = toe, base_root, []
    for course in courses:
        x += course.setback
        front += [(x, y), (x + course.front_batter, y + course.height)]
        back += [(x + course.width, y), (x + course.front_batter + course.top_width, y + course.height)]
        x, y = front[-1]
        joints.append(round(y, 6))
    width = back[0][0] + heel
    toe_top = _line([front[0], (0.0, base_root)]) if toe else ()
    heel_top = _line([back[0], (width, base_root)]) if heel else ()
    ring = _line([(0.0, 0.0), (width, 0.0), *heel_top[::-1], *back, *front[::-1], *toe_top])
    outline = straightened(ring[:-1] if ring[-1] == ring[0] else ring, 1e-7)
    return GravitySection(kind, outline, _line(front), _line(back), toe_top, heel_top, courses=tuple(joints[:-1]))


def _line(points: Sequence[Point]) -> Polyline:
    rounded = [(round(x, 6) + 0.0, round(y, 6) + 0.0) for x, y in points]
    return (rounded[0], *(b for a, b in pairwise(rounded) if a != b))


def match_body(profile: Profile, kind: str | None) -> Match | None:
    lines = (profile.front, profile.back)
    if kind is None or any(b[1] < a[1] for line in lines for a, b in pairwise(line)):
        return None
    if kind in STACKED:
        front, back = (Flank((), line) for line in lines)
    elif any(map(_on_thin_bed, lines)):
        return None
    else:
        thickest = min(THICKEST_FOOTING, 0.35 * profile.height)
        front, back = (divide(without_coping(line), STEEP, thickest) for line in lines)
    if min(len(front.face), len(back.face)) < 2 or (kind in STACKED and profile.key):
        return None
    wall = GravitySection(kind=kind, **body_of(profile, front, back))
    if kind == "mixed":
        kinks = [y for _, y in wall.front + wall.back if wall.base_root + 0.3 < y < wall.height - 0.5]
        if not kinks:
            return None
        wall = replace(wall, courses=(max(set(kinks) & set(wall.ledges) or kinks),))
    if not _is_body(wall):
        return None
    return Match(wall, wall.front_batter - wall.back_batter, _SET_BACK, needs_evidence=True)


def _on_thin_bed(flank: Polyline) -> bool:
    """A block wall's footing has as narrow a step as bedding has, but is thicker."""
    return on_bedding(flank) and flank[1][1] < 0.19


def _is_body(wall: GravitySection) -> bool:
    levels = sorted({y for _, y in wall.front + wall.back if y >= wall.base_root})
    widths = [wall.width_at(y) for low, high in pairwise(levels) for y in (low + 1e-6, high - 1e-6)]
    height = wall.height - wall.base_root
    if not widths or min(widths) < NARROWEST or wall.front_batter < -0.01:
        return False
    if wall.kind == "masonry":
        return wall.front_batter <= height and wall.root_width <= max(height, 1.0)
    # A slender stem on a wide slab is a cantilever wall.
    return all(upper >= 0.25 * lower for lower, upper in zip(widths[1::2], widths[2::2], strict=False))

"""The part of a wall above a level, as a free body: its pieces, its bearing width and the plane of its thrust.

A part's own x is measured from the front edge of its bearing, and its y from its level.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np
import shapely
from numpy import arctan
from shapely import Polygon, box
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.earth.planes import Plane
from yoheki.analysis.gravity.basis import BodyBasis
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.walls.gravity import GravitySection

HAIR = 1e-6  # m, to either side of a ledge
PLANE = 0.005  # m, within which a back is one plane
SLIVER = 1e-4  # m²
USUAL_COURSE = 0.5  # m, the product's default
NAMES = {
    "body": Text("Body", "躯体"),
    "masonry": Text("Masonry", "積み部"),
    "concrete": Text("Concrete", "コンクリート部"),
    "soil": Text("Soil before the plane", "仮想背面より前の土"),
    "no_soil": Text("Less soil, where the wall is behind the plane", "仮想背面より後ろの壁体による土の控除"),
}


@formula("α", "rad", "Angle of the back from the vertical", "壁背面と鉛直面のなす角")
def back_angle(x_0: Value, x_t: Value, h: Value) -> Value:
    return arctan((x_0 - x_t) / h)


@dataclass(frozen=True)
class Piece:
    name: str
    shape: BaseGeometry  # in the section's frame
    area: Step
    x: Step
    y: Step
    gamma: Step


@dataclass(frozen=True)
class Part:
    key: str  # in the names of its values; empty for the whole wall
    title: Text
    origin: Point  # in the section's frame
    B: Step
    foot: Step  # x of the plane at the part's level
    plane: Plane
    pieces: tuple[Piece, ...]
    front: Polyline  # its face from the origin up, in the section's frame

    @property
    def level(self) -> float:
        return self.origin[1]

    @property
    def plane_ends(self) -> tuple[Point, Point]:
        return (self.origin[0] + float(self.foot), self.level), self.plane.top


def masonry_foot(section: GravitySection) -> float:
    """The level from which a masonry or mixed wall is masonry."""
    return min(section.courses[0], section.height) if section.kind == "mixed" else section.base_root


def joint_levels(section: GravitySection, basis: BodyBasis) -> list[float]:
    """Where the body is cut, from the lowest: a concrete wall's root, every step and kink, and every course."""
    if section.kind == "reinforced-soil":
        return []
    levels = {*section.ledges, *section.courses}
    if not basis.stacked:
        kinks = {y for _, y in section.front + section.back if section.base_root < y < section.height - 0.3}
        levels |= {section.base_root, *kinks}
    elif pitch := basis.body.course_height or (None if levels else USUAL_COURSE):
        levels |= {round(n * pitch, 6) for n in range(1, ceil(section.height / pitch))}
    found: list[float] = []
    for level in sorted(each for each in levels if each < section.height - 0.05):
        if not found or level > found[-1] + 0.02:
            found.append(level)
    return found


def parts_of(section: GravitySection, basis: BodyBasis) -> list[Part]:
    """The whole wall, then each part above a joint."""
    rear = ((section.base_width, 0.0), *section.heel_top[::-1], *section.back)
    front = ((0.0, 0.0), *section.toe_top[::-1], *section.front)
    parts = [_part("", Text("Whole wall", "擁壁全体"), section, basis, section.base_width, front, rear)]
    for number, level in enumerate(joint_levels(section, basis), 2 if basis.stacked else 0):
        sides = [level + HAIR, level - HAIR] if level > section.base_root else [level + HAIR]
        left, right = (round(float(x), 5) for x in (section.front_x(sides).max(), section.back_x(sides).min()))
        front = ((left, level), *(point for point in section.front if point[1] > level + HAIR))
        foot = round(float(section.back_x(level + HAIR)), 5)
        rear = ((foot, level), *(point for point in section.back if point[1] > level + HAIR))
        key, title = _name(section, basis, number, level)
        parts.append(_part(key, title, section, basis, right - left, front, rear))
    return parts


def _name(section: GravitySection, basis: BodyBasis, number: int, level: float) -> tuple[str, Text]:
    if basis.stacked:
        return f"course_{number}", Text(f"Underside of course {number}", f"{number}段目の底面")
    if number == 0:
        return "body_base", Text("Base of the body", "躯体底面")
    if section.kind == "mixed" and abs(level - masonry_foot(section)) <= 0.02:
        return "masonry_base", Text("Base of the masonry", "積み部の底面")
    return f"body_{number}", Text(f"Body at {level:.2f} m", f"躯体（高さ {level:.2f} m）")


def _part(
    key: str, title: Text, section: GravitySection, basis: BodyBasis, width: float, front: Polyline, rear: Polyline
) -> Part:
    (left, level), top = front[0], section.back[-1]
    foot, is_face = _plane_foot(section, rear, whole=not key)
    h = given("H", top[1] - level, "m", "Height of the back", "土圧作用面の高さ")
    x_0 = given("x_0", foot - left, "m", "Foot of the back, from the front edge", "土圧作用面の下端の位置（前端から）")
    x_t = given("x_t", top[0] - left, "m", "Top of the back, from the front edge", "土圧作用面の上端の位置（前端から）")
    through_soil = section.kind == "reinforced-soil" and abs(foot - top[0]) < HAIR
    plane = Plane(top, section.base_width, back_angle(x_0=x_0, x_t=x_t, h=h), h, through_soil)
    shapes = _solids(section, basis, level if key else -section.height)
    if not is_face:
        far = [(-1.0, top[1]), (-1.0, level)]
        before, wall = Polygon([(foot, level), top, *far]), shapely.make_valid(Polygon([*rear, *far]))
        gamma = basis.soil.gamma
        shapes += [("soil", before.difference(wall), gamma), ("no_soil", wall.difference(before), gamma)]
    pieces = tuple(_piece(name, shape, gamma, front[0]) for name, shape, gamma in shapes if shape.area > SLIVER)
    return Part(key, title, front[0], given("B", width, "m", "Bearing width", "底面幅"), x_0, plane, pieces, front)


def _plane_foot(section: GravitySection, rear: Polyline, *, whole: bool) -> tuple[float, bool]:
    """A plane back is carried down through the footing. Any other is replaced by the line from its foot to its top."""
    (x_t, y_t), root = section.back[-1], section.base_root if whole else rear[0][1]
    x_root = float(section.back_x(root + HAIR)) if whole and root else rear[0][0]
    lean = (x_root - x_t) / (y_t - root)
    is_plane = all(abs(x_t + lean * (y_t - y) - x) <= PLANE for x, y in rear if y > root + HAIR)
    if is_plane and not (whole and section.heel_top):
        return round(x_t + lean * (y_t - rear[0][1]), 5), True
    return rear[0][0], False


def _solids(section: GravitySection, basis: BodyBasis, level: float) -> list[tuple[str, BaseGeometry, Step]]:
    def between(low: float, high: float) -> BaseGeometry:
        left, _, right, _ = section.polygon.bounds
        return section.polygon.intersection(box(left - 1, low, right + 1, high)) if high > low else Polygon()

    if section.kind not in ("masonry", "mixed"):
        return [("body", between(level, section.height), basis.body_weight)]
    joint = masonry_foot(section)
    return [
        ("masonry", between(max(level, joint), section.height), basis.body_weight),
        ("concrete", between(level, joint), basis.concrete_weight),
    ]


def _piece(name: str, shape: BaseGeometry, gamma: Step, origin: Point) -> Piece:
    shape = shapely.union_all([each for each in shapely.get_parts(shape) if each.area > 0])
    x, y = np.subtract(shape.centroid.coords[0], origin)
    return Piece(
        name,
        shape,
        given("A", -shape.area if name == "no_soil" else shape.area, "m²", "Area", "断面積"),
        given("x", x, "m", "Centroid from the front edge", "重心位置（前端から）"),
        given("y", y, "m", "Height of the centroid", "重心の高さ"),
        gamma,
    )

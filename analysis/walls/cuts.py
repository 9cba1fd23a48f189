"""Everything that the calculation needs from the outline, measured by cutting it."""

from dataclasses import dataclass
from math import atan2, tan

import numpy as np
from shapely import Polygon, box
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.earth.key import ShearKey
from yoheki.analysis.earth.surface import Surface
from yoheki.analysis.earth.water import Water
from yoheki.analysis.rules.model import CantileverMethod
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.keys import counted_key
from yoheki.geometry.cuts import above
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point
from yoheki.geometry.walls.cantilever import CantileverSection

STATIONS = 48  # along each member, besides its kinks
NAMES = {
    "stem": Text("Stem", "縦壁"),
    "heel": Text("Heel", "かかと版"),
    "toe": Text("Toe", "つま先版"),
    "haunch": Text("Haunch", "ハンチ"),
    "toe_haunch": Text("Front haunch", "前面ハンチ"),
    "key": Text("Shear key", "突起"),
    "soil": Text("Backfill", "背面土"),
    "slope_soil": Text("Soil above the top", "法面土"),
    "counterfort": Text("Counterforts, per metre", "控え壁（1 m 当たり）"),
    "counterfort_soil": Text("Soil that they displace", "控え壁部分の土の控除"),
    "pore_water": Text("Water in the backfill", "背面土の間隙水"),
    "toe_water": Text("Water over the toe", "つま先版上の水"),
    "stem_base": Text("Stem, root", "縦壁（固定部）"),
    "stem_upper": Text("Stem, upper section", "縦壁（中間部）"),
    "heel_base": Text("Heel, root", "かかと版（固定部）"),
    "heel_outer": Text("Heel, outer section", "かかと版（中間部）"),
    "toe_base": Text("Toe, root", "つま先版（固定部）"),
}


@formula("A", "m²", "Counterforts spread along the wall", "控え壁の換算断面積")
def smeared(A: Value, t: Value, s: Value) -> Value:
    return A * t / s


@formula("A", "m²", "Area of the soil that they displace", "控除する土の面積")
def displaced(A: Value) -> Value:
    return -A


@dataclass(frozen=True)
class Piece:
    """A block of concrete or of soil."""

    name: str
    is_soil: bool
    area: Step
    x: Step
    y: Step
    shape: BaseGeometry | None = None


@dataclass(frozen=True)
class Cut:
    """A design section, or with arrays every station of a member."""

    member: str  # "stem", "heel" or "toe"
    overhang: Step  # to the member's free end
    depth: Step  # mm, haunches left out
    area: Step | None = None  # of the stem above the cut
    arm: Step | None = None  # of that area, above the cut


@dataclass(frozen=True)
class SlabEnd:
    x: Step
    thickness: Step
    soil: Step | None = None  # depth of the soil on it


@dataclass(frozen=True)
class SlabSpan:
    length: Step
    root: SlabEnd
    tip: SlabEnd


@dataclass(frozen=True)
class WallCuts:
    H: Step
    B: Step
    alpha: Step  # of the stem's back face
    back_foot: Step  # x of that face, extended to the underside
    loaded_width: Step  # from the stem's top back edge to the heel's end
    pieces: tuple[Piece, ...]
    slabs: dict[str, SlabSpan]
    sections: dict[str, Cut]  # the rule set's design sections, the stem's root first
    stations: dict[str, Cut]  # by member
    top: Point  # the stem's top back edge
    under_water: tuple[Piece, ...] = ()  # the soil below the water behind, and the water over the toe
    key: ShearKey | None = None  # where it counts


def cut_wall(section: CantileverSection, basis: Basis) -> WallCuts:
    method, surface = basis.method, basis.surface
    basis.require_water_below(section.height)
    H, B, root = section.height, section.base_width, section.base_root
    edge, top = section.stem_back[-1]
    root_x = float(section.back_x(root))
    alpha = atan2(root_x - edge, top - root)
    width = max(B - edge, 0.0)
    shapes = _shapes(section, width, surface)
    return WallCuts(
        top=(edge, H),
        under_water=_pieces(_drowned(section, shapes["soil"], basis.water)) if basis.water else (),
        key=counted_key(section, basis),
        H=given("H", H, "m", "Total height", "擁壁の全高"),
        B=given("B", B, "m", "Base width", "底版幅"),
        alpha=given("α", alpha, "rad", "Angle of the stem's back face from the vertical", "縦壁背面と鉛直面のなす角"),
        back_foot=given(
            "x_0", root_x + root * tan(alpha), "m", "Foot of the back face, extended", "縦壁背面の延長線の下端位置"
        ),
        loaded_width=given("b_q", width, "m", "Width under the surcharge", "積載荷重の載荷幅"),
        pieces=_pieces(shapes) + _counterforts(section, basis),
        slabs=_slabs(section, surface),
        sections={name: _cut(section, method, *place) for name, place in _design_sections(section, method).items()},
        stations={member: _cut(section, method, member, at) for member, at in _stations(section, method).items()},
    )


def _design_sections(section: CantileverSection, method: CantileverMethod) -> dict[str, tuple[str, float]]:
    places = {"stem_base": ("stem", section.stem_height)}
    if second := method.second_stem_section:
        depth = second.depth * (section.stem_height if second.of == "stem" else section.height)
        places["stem_upper"] = ("stem", min(depth, section.stem_height))
    if section.heel:
        places["heel_base"] = ("heel", section.heel)
        if method.second_heel_section:
            places["heel_outer"] = ("heel", method.second_heel_section * section.heel)
    if section.toe:
        places["toe_base"] = ("toe", section.toe)
    return places


def _stations(section: CantileverSection, method: CantileverMethod) -> dict[str, Value]:
    """Overhangs from the root outwards: even steps, the design sections and every kink of a face."""
    kinks = {
        "stem": [section.height - y for _, y in (*section.stem_front[:-1], *section.stem_back[:-1])],
        "heel": [section.base_width - x for x, _ in section.heel_top],
        "toe": [x for x, _ in section.toe_top],
    }
    for member, overhang in _design_sections(section, method).values():
        kinks[member].append(overhang)
    stations = {}
    for member, length in (("stem", section.stem_height), ("heel", section.heel), ("toe", section.toe)):
        if length:
            even = np.linspace(0, length, STATIONS + 1)[1:]
            # Both sides of a kink, since a step has two depths. Chamfers at the free end carry nothing.
            near = [
                at + side for at in kinks[member] for side in (-1e-6, 0, 1e-6) if even[0] < at + side < length - 1e-7
            ]
            stations[member] = np.unique(np.concatenate([even, near]))[::-1]
    return stations


def _cut(section: CantileverSection, method: CantileverMethod, member: str, overhang: Value) -> Cut:
    def depth(metres: Value) -> Step:
        return given("D", 1000 * metres, "mm", "Thickness of the member", "部材厚")

    if member != "stem":
        thickness = (
            section.toe_thickness(overhang)
            if member == "toe"
            else section.heel_thickness(section.base_width - overhang)
        )
        return Cut(
            member,
            given("l", overhang, "m", "Length from the section to the tip", "照査断面から先端までの長さ"),
            depth(thickness),
        )
    level = section.height - overhang
    feet = [(float(section.front_x(0.0)), 0.0), (float(section.back_x(0.0)), 0.0)]
    rings = [[*feet, *section.stem_back, *section.stem_front[::-1]]]
    if method.haunch_inertia:
        rings += [[h.corner, h.on_base, h.on_stem] for h in (section.haunch, section.toe_haunch) if h]
    area, moment = np.sum([above(ring, level) for ring in rings], axis=0)
    return Cut(
        member,
        given("h", overhang, "m", "Height of the stem above the section", "照査断面から天端までの高さ"),
        depth(section.stem_thickness(level)),
        given("A_w", area, "m²", "Area of the stem above the section", "照査断面より上の縦壁の断面積"),
        given("y_w", moment / area, "m", "Its centroid above the section", "その重心の照査断面からの高さ"),
    )


def _slabs(section: CantileverSection, surface: Surface) -> dict[str, SlabSpan]:
    def end(index: int, point: tuple[float, float], buried: bool) -> SlabEnd:
        where = (Text("root", "元端"), Text("tip", "先端"))[index]
        x, y = point
        level = section.height + surface.rise(x - section.stem_back[-1][0])
        soil = given(f"h_{index + 1}", level - y, "m", f"Soil on the {where.en}", f"{where.ja}上の土の高さ")
        return SlabEnd(
            given(f"x_{index + 1}", x, "m", f"From the toe to the {where.en}", f"つま先から{where.ja}までの距離"),
            given(f"t_{index + 1}", y, "m", f"Thickness at the {where.en}", f"{where.ja}の厚さ"),
            soil if buried else None,
        )

    slabs = {}
    for name, length, top in (("heel", section.heel, section.heel_top), ("toe", section.toe, section.toe_top)):
        if length:
            span = given("L", length, "m", f"Length of the {name}", f"{NAMES[name].ja}の長さ")
            slabs[name] = SlabSpan(span, end(0, top[0], name == "heel"), end(1, top[-1], name == "heel"))
    return slabs


def _shapes(section: CantileverSection, width: float, surface: Surface) -> dict[str, BaseGeometry]:
    H, B = section.height, section.base_width
    shapes: dict[str, BaseGeometry] = dict(section.members())
    levels = sorted(
        {y for _, y in (*section.stem_front, *section.stem_back) if y > section.base_root} | {section.base_root, H}
    )
    middle = [
        (min(float(x), B), y)
        for x, y in zip((section.front_x(levels) + section.back_x(levels)) / 2, levels, strict=True)
    ]
    behind = Polygon([(middle[0][0], 0), (B, 0), (B, H), *middle[::-1]]).buffer(0)
    shapes["soil"] = behind.difference(section.polygon)
    shapes["slope_soil"] = Polygon([(B, H), *surface.between(0.0, width, (B - width, H))[::-1]]).buffer(0)
    return shapes


def _counterforts(section: CantileverSection, basis: Basis) -> tuple[Piece, ...]:
    if (ribs := basis.ribs) is None:
        return ()
    (whole,) = _pieces({"counterfort": ribs.shape.outline(section)})
    area = smeared(
        A=whole.area.named("A_c", Text("Side of a counterfort", "控え壁の側面積")), t=ribs.thickness, s=ribs.span
    )
    rib = Piece("counterfort", False, area, whole.x, whole.y)
    return rib, Piece("counterfort_soil", True, displaced(A=area), whole.x, whole.y)


def _drowned(section: CantileverSection, soil: BaseGeometry, water: Water) -> dict[str, BaseGeometry]:
    B, top = section.base_width, section.height
    free = box(0, 0, B, top).difference(section.polygon).difference(soil)
    return {
        "pore_water": soil.intersection(box(0, 0, B, float(water.back))),
        "toe_water": free.intersection(box(0, 0, B, float(water.front))),
    }


def _pieces(shapes: dict[str, BaseGeometry]) -> tuple[Piece, ...]:
    return tuple(
        Piece(
            name,
            name.endswith("soil"),
            given("A", shape.area, "m²", "Area", "面積"),
            given("x", shape.centroid.x, "m", "Centroid from the toe", "つま先からの重心距離"),
            given("y", shape.centroid.y, "m", "Centroid above the underside", "底面からの重心高さ"),
            shape,
        )
        for name, shape in shapes.items()
        if shape.area > 1e-6
    )

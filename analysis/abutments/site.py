"""The levels round an abutment and the place of its bearings, checked against its shape."""

from dataclasses import dataclass

from yoheki.analysis.conditions.abutment import AbutmentSite
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.record import Record
from yoheki.analysis.steps import Step, given
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.messages import Text

SLACK = 0.005  # m, by which a typed level may pass a measured one
FROM_UNDERSIDE = Text(
    "Levels are in metres above the underside of the footing.", "高さはフーチング下面からの m で指定してください。"
)


@dataclass(frozen=True)
class Site:
    given: AbutmentSite
    ground_back: Step
    ground_front: Step
    fill: Step | None  # None where the cells are empty
    dead_reaction: Step
    bearing_x: Step
    bearing_y: Step


def site_of(shape: Abutment, conditions: Conditions, record: Record) -> Site:
    if (site := conditions.abutment) is None:
        cause = Text("The table is missing, and loads are never assumed.", "この表がありません。荷重は仮定しません。")
        raise bad_condition(
            "[abutment]", cause, Text("Add it, with dead_reaction.", "dead_reaction を記入してください。")
        )
    section = shape.section
    back, front = site.ground_back or section.height, site.ground_front or 0.0
    if site.ground_back is None:
        record.assume(
            "default-ground-back",
            f"The road is level with the parapet's top, at {back:g} m. Set abutment.ground_back.",
            f"背面の地表面は胸壁天端の高さ {back:g} m としました（abutment.ground_back で指定）。",
        )
    if site.ground_front is None:
        record.assume(
            "default-ground-front",
            "No soil lies on the toe. Set abutment.ground_front.",
            "前面土砂はないものとしました（abutment.ground_front で指定）。",
        )
    require_level("abutment.ground_back", back, section.height, Text("the parapet's top", "胸壁天端"))
    require_level("abutment.ground_front", front, section.seat_level, Text("the seat", "橋座面"))
    if back <= max(section.base_root, front):
        cause = Text(
            "The road must lie above the footing and the ground in front.",
            "背面の地表面はフーチング上面と前面の地表面より高くしてください。",
        )
        raise bad_condition("abutment.ground_back", cause, FROM_UNDERSIDE)
    fill = inside_level(shape, "abutment.fill_inside", site.fill_inside or 0.0, record)
    if shape.box and site.fill_inside is None:
        record.assume(
            "empty-cells",
            "The cells hold no fill. Set abutment.fill_inside.",
            "中詰土砂はないものとしました（abutment.fill_inside で指定）。",
        )
    level = section.seat_level + site.bearing_height
    return Site(
        site,
        given("y_g", back, "m", "Level of the road behind", "背面の地表面の高さ"),
        given("y_f", front, "m", "Level of the ground in front", "前面の地表面の高さ"),
        given("y_i", fill, "m", "Level of the fill in the cells", "中詰土砂の高さ") if fill else None,
        given("R_D", site.dead_reaction, "kN", "Dead load of the superstructure", "上部工の死荷重反力"),
        given("x_R", _bearing(shape, site, record), "m", "Bearings from the toe", "支承位置（つま先から）"),
        given("y_R", level, "m", "Level of the horizontal reaction", "上部工水平反力の作用高さ"),
    )


def require_level(key: str, level: float, highest: float, what: Text) -> None:
    if level > highest + SLACK:
        cause = Text(
            f"{level:g} m lies above {what.en}, at {highest:g} m.",
            f"{level:g} m は{what.ja}（{highest:g} m）を超えています。",
        )
        raise bad_condition(key, cause, FROM_UNDERSIDE)


def inside_level(shape: Abutment, key: str, level: float, record: Record) -> float:
    """The level of something in the cells, or 0 where it does not reach their floor."""
    if not level:
        return 0.0
    if shape.box is None:
        cause = Text("This abutment has no cells.", "この橋台には中空部がありません。")
        raise bad_condition(key, cause, Text("Remove the value.", "この値を削除してください。"))
    require_level(key, level, shape.box.ceiling, Text("the cells' ceiling", "頂版下面"))
    if level > shape.box.base_root:
        return level
    record.warn(
        "below-cell-floor",
        f"{key} = {level:g} m is not above the cells' floor, so it loads nothing. {FROM_UNDERSIDE.en}",
        f"{key} = {level:g} m は底版上面以下のため、荷重になりません。{FROM_UNDERSIDE.ja}",
    )
    return 0.0


def _bearing(shape: Abutment, site: AbutmentSite, record: Record) -> float:
    section, offset = shape.section, site.bearing_offset
    if offset is None:
        offset = section.seat_width / 2
        record.assume(
            "default-bearing",
            f"The bearings stand in the middle of the seat, {offset:g} m from its edge. Set abutment.bearing_offset.",
            f"支承は橋座の中央（前面から {offset:g} m）としました（abutment.bearing_offset で指定）。",
        )
    if offset > section.seat_width + SLACK:
        cause = Text(
            f"The seat is only {section.seat_width:g} m wide.", f"橋座の幅は {section.seat_width:g} m しかありません。"
        )
        remedy = Text("Measure from the seat's front edge, in metres.", "橋座の前縁からの距離を m で指定してください。")
        raise bad_condition("abutment.bearing_offset", cause, remedy)
    return section.seat[0][0] + offset

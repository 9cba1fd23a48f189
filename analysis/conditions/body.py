"""Walls that stand by their weight: what they are made of, their dimensions, and the digging for any wall."""

from typing import Annotated, Literal

from yoheki.analysis.conditions.fields import Table, number, one_of, setting

MOST_COURSES = 60


class Body(Table):
    """The body of a gravity, masonry or stacked wall."""

    unit_weight: float | None = number(
        "Of the masonry, or of the stacked units with their fill and voids; left out, masonry weighs as concrete",
        "積み材、または中詰めと空隙を含む壁体の単位体積重量。省略時、練積みはコンクリートと同じ",
        "kN/m³", 3, 27, None,
    )  # fmt: skip
    course_height: float | None = number(
        "Stacked wall: height of one course; left out, at the steps of the outline",
        "積上げ式：1段の高さ。省略時は断面の段差の位置",
        "m", 0.1, 3, None,
    )  # fmt: skip
    course_friction: float | None = number(
        "Stacked wall: friction coefficient between courses", "積上げ式：段と段の間の摩擦係数", "", 0.1, 1, None
    )
    soil_class: Literal[1, 2, 3] | None = setting(
        "Masonry: class of the retained soil in 別表第四; left out, ground.soil_class",
        "練積み：崖の土質（別表第四の第1〜3種）。省略時は ground.soil_class",
        None,
    )
    unit_depth: float | None = number(
        "Masonry: depth of the stones or blocks; left out, the rule set's least",
        "練積み：組積材の控え長さ。省略時は基準の最小値",
        "m", 0.1, 2, None,
    )  # fmt: skip
    thickness: Annotated[Literal["level", "square"], one_of("level", "square", 水平="level", 直角="square")] | None = (
        setting(
            "Masonry: whether thicknesses are measured level or square to the face; left out, level",
            "練積み：厚さの測り方（level: 水平、square: 前面に直角）。省略時は水平",
            None,
        )
    )
    retains: Annotated[Literal["fill", "cut"], one_of("fill", "cut", 盛土="fill", 切土="cut")] | None = setting(
        "Masonry: whether it holds a fill or a cut, where that limits its height; left out, a fill",
        "練積み：盛土部（fill）か切土部（cut）か。適用高さが決まる。省略時は盛土部",
        None,
    )


class CourseSize(Table):
    height: float = number("Height of the course", "段の高さ", "m", 0.1, 20)
    width: float = number("Width at its foot", "下端の幅", "m", 0.2, 30)
    top_width: float | None = number("Width at its top; left out, the same", "上端の幅。省略時は下端と同じ", "m", 0.2, 30, None)  # fmt: skip
    setback: float = number("From the top front edge of the course below", "下の段の前面上端からの後退量", "m", 0, 10, 0.0)  # fmt: skip
    front_batter: float = number("Setback of its front face at its top", "前面の転び（上端での後退量）", "m", 0, 15, 0.0)  # fmt: skip


class BodySize(Table):
    """A wall of the kind `wall.type` by its dimensions, where there is no drawing."""

    courses: tuple[CourseSize, ...] = setting(
        "From the lowest up: one for a gravity, leaning or masonry wall, two for a mixed wall",
        "下から順に並べた段。重力式・もたれ式・練積みは1段、混合擁壁は2段",
        min_length=1,
        max_length=MOST_COURSES,
    )
    base_root: float = number("Thickness of the footing under them", "フーチング（基礎）の厚さ", "m", 0, 3, 0.0)
    toe: float = number("The footing's step in front", "フーチングの前面側のステップ幅", "m", 0, 5, 0.0)
    heel: float = number("The footing's step behind", "フーチングの背面側のステップ幅", "m", 0, 5, 0.0)


class Excavation(Table):
    """The digging for the footing. Its quantities are given where this table or the rule set asks for them."""

    slope: float | None = number(
        "Of the sides, as n in 1:n; left out, 0.5, and 0 in rock", "床掘り勾配 1:n の n。省略時は 0.5、岩盤は 0", "", 0, 2, None
    )  # fmt: skip
    margin: float | None = number(
        "Working space beside the base; left out, 0.5, and 0 in rock", "余掘り幅。省略時は 0.5、岩盤は 0", "m", 0, 3, None
    )  # fmt: skip
    ground_slope: float = number(
        "Rise of the natural ground from the front edge of the digging", "床掘りの前面側の肩から上る地山の勾配", "°", 0, 70, 0.0
    )  # fmt: skip
    loss: float = number("Share of the dug soil that is scattered", "床掘り土の逸散率", "%", 0, 40, 0.0)

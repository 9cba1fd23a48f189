"""The wall itself and its bars."""

from typing import Annotated, Literal

from yoheki.analysis.conditions.abutment import AbutmentRebar
from yoheki.analysis.conditions.fields import Bars, Table, number, one_of, setting

WallType = Annotated[
    Literal[
        "L", "T", "inverted-L", "gravity", "leaning",
        "masonry", "mixed", "gabion", "crib", "frame", "timber", "sandbag", "reinforced-soil",
    ],
    one_of(
        "L", "T", "inverted-L", "gravity", "leaning",
        "masonry", "mixed", "gabion", "crib", "frame", "timber", "sandbag", "reinforced-soil",
        練積み="masonry", ブロック積="masonry", 石積="masonry", 混合="mixed", かご="gabion", 井げた="crib", 枠組="frame",
        木製="timber", 土のう="sandbag", 補強土="reinforced-soil",
        L型="L", T型="T", 逆T型="T", 逆L型="inverted-L", 逆L="inverted-L", 重力式="gravity", もたれ式="leaning",
    ),
]  # fmt: skip


class Wall(Table):
    type: WallType | None = setting("Kind of wall; left out, as recognised", "擁壁の形式。省略時は形状から判定", None)
    front: Annotated[Literal["left", "right"], one_of("left", "right", 左="left", 右="right")] | None = setting(
        "Side of the drawn section that is the front", "図面上で前面となる側", None
    )
    embedment: float | None = number(
        "Front ground above the underside of the base; left out, as drawn",
        "根入れ深さ（底版下面から前面地盤まで）。省略時は図面の地盤線",
        "m", 0, 15, None,
    )  # fmt: skip
    length: float | None = number(
        "Length, where the input is one section", "延長（入力が断面のみの場合）", "m", 0.5, 5000, None
    )


class SectionSize(Table):
    """A cantilever wall by its dimensions, where there is no drawing."""

    height: float = number("From the underside of the base to the top", "全高（底版下面から天端まで）", "m", 0.5, 20)
    stem_root: float = number("Thickness of the stem at its root", "縦壁の元端の厚さ", "m", 0.1, 3)
    base_root: float = number("Thickness of the base at the stem", "底版の元端の厚さ", "m", 0.1, 3)
    toe: float = number("Length of the toe", "つま先版の長さ", "m", 0, 20, 0.0)
    heel: float = number("Length of the heel", "かかと版の長さ", "m", 0, 20, 0.0)
    stem_top: float | None = number("Thickness of the stem at the top", "縦壁の天端の厚さ", "m", 0.1, 3, None)
    toe_tip: float | None = number("Thickness at the toe's tip", "つま先版の先端の厚さ", "m", 0.1, 3, None)
    heel_tip: float | None = number("Thickness at the heel's tip", "かかと版の先端の厚さ", "m", 0.1, 3, None)
    haunch: float = number("Width and height of the haunch behind the stem", "ハンチの幅と高さ", "m", 0, 3, 0.0)
    front_batter: float = number("Setback of the front face at the top", "前面の転び（天端での後退量）", "m", 0, 3, 0.0)
    key_depth: float = number("Depth of a shear key", "突起の高さ", "m", 0, 3, 0.0)
    key_width: float = number("Its thickness", "突起の幅", "m", 0, 3, 0.0)
    key_position: float = number("From the toe to its front face", "つま先から突起前面までの距離", "m", 0, 40, 0.0)


class Precast(Table):
    length: float = number("Length of a unit", "製品長", "m", 1, 6)


class Rebar(AbutmentRebar):
    """Whatever is left out is chosen."""

    stem_cover: float | None = number(
        "Clear cover to the stem's main bars", "縦壁の主鉄筋の純かぶり", "mm", 10, 200, None
    )
    base_cover: float | None = number(
        "Clear cover to the base's main bars", "底版の主鉄筋の純かぶり", "mm", 10, 200, None
    )
    stem_base: Bars | None = setting("Back face of the stem, at its root", "縦壁背面の主鉄筋（固定部）", None)
    stem_upper: Bars | None = setting(
        "Back face of the stem, above the cut-off", "縦壁背面の主鉄筋（段落とし後）", None
    )
    heel_base: Bars | None = setting("Top of the heel, at its root", "かかと版上側の主鉄筋（固定部）", None)
    heel_outer: Bars | None = setting("Top of the heel, beyond the cut-off", "かかと版上側の主鉄筋（段落とし後）", None)
    toe_base: Bars | None = setting("Bottom of the toe", "つま先版下側の主鉄筋", None)
    stem_front: Bars | None = setting("Front face of the stem", "縦壁前面の用心鉄筋", None)
    heel_bottom: Bars | None = setting("Bottom of the heel", "かかと版下側の用心鉄筋", None)
    toe_top: Bars | None = setting("Top of the toe", "つま先版上側の用心鉄筋", None)
    haunch: Bars | None = setting("Along the haunch", "ハンチ筋", None)
    key: Bars | None = setting("Round a shear key that counts", "突起の鉄筋（抵抗を見込む場合）", None)
    stem_distribution: Bars | None = setting("Lengthwise in the stem, on each face", "縦壁の配力鉄筋（各面）", None)
    base_distribution: Bars | None = setting("Lengthwise in the base, on each face", "底版の配力鉄筋（各面）", None)
    double_layer: bool | None = setting("Bars on both faces of each member", "複配筋とする", None, strict=True)

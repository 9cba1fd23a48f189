"""What `size` is to find: the wall's height, the room that it has, and the prices to compare by."""

from typing import Annotated, Literal

from yoheki.analysis.conditions.fields import Table, number, one_of, setting

Kind = Literal["L", "T", "inverted-L"]
KINDS: tuple[Kind, ...] = ("L", "T", "inverted-L")
TALLEST = 12  # m


class Prices(Table):
    """In yen. The defaults are the product's own round figures, from no price book."""

    concrete: float = number("Concrete, placed", "コンクリート（打設共）", "yen/m³", 1, 1e7, 25000.0)
    formwork: float = number("Formwork", "型枠", "yen/m²", 0, 1e7, 8000.0)
    rebar: float = number("Bars, bent and fixed", "鉄筋（加工・組立共）", "yen/kg", 0, 1e5, 180.0)
    base: float = number(
        "Digging and bedding, by the base's area", "床掘り・基礎材（底版の面積当たり）", "yen/m²", 0, 1e7, 6000.0
    )


class Size(Table):
    height: float | None = number(
        "Height above the front ground; a run has its own levels",
        "地上高（前面地盤から天端まで）。[run] に標高がある場合は不要",
        "m", 0.3, TALLEST, None,
    )  # fmt: skip
    type: Annotated[Kind, one_of(*KINDS, L型="L", T型="T", 逆T型="T", 逆L型="inverted-L", 逆L="inverted-L")] | None = (
        setting(
            "Kind of wall; left out, wall.type, else the cheapest",
            "擁壁の形式。省略時は wall.type、なければ最も安い形式",
            None,
        )
    )
    base_width: float | None = number("Greatest width of the base", "底版幅の上限", "m", 0.3, 20, None)
    boundary_front: float | None = number(
        "Room for the toe, before the stem's front face",
        "縦壁前面から前方の境界までの距離（つま先版の長さの上限）",
        "m", 0, 20, None,
    )  # fmt: skip
    boundary_back: float | None = number(
        "Room for the stem and the heel, behind the same face",
        "縦壁前面から後方の境界までの距離（縦壁の厚さとかかと版の長さの和の上限）",
        "m", 0.1, 20, None,
    )  # fmt: skip
    least_thickness: float | None = number(
        "At the stem's top and the base's tips; left out, what two layers of bars need",
        "縦壁天端と底版先端の最小厚さ。省略時は複配筋に必要な厚さ",
        "m", 0.1, 1, None,
    )  # fmt: skip
    sections: int = number("Most different sections in a run", "一連の擁壁に用いる断面の種類数の上限", "", 1, 12, 3)
    prices: Prices = Prices.blank()

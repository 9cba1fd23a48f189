"""Piles, the ground that they stand in, and their connection to the footing. Soil values have no defaults."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, WithJsonSchema
from pydantic_core import PydanticCustomError

from yoheki.analysis.conditions.fields import Table, _bars, number, one_of, plain, setting
from yoheki.geometry.rebar import SIZES, BarSpec


def fault(en: str, ja: str) -> PydanticCustomError:
    return PydanticCustomError("fault", "{en}", {"en": en, "ja": ja})


def _size(name: str) -> str:
    if (size := str(plain(name)).upper()) not in SIZES:
        known = ", ".join(SIZES)
        raise fault(f"The size must be one of {known}.", f"鉄筋径は {known} のいずれかです。")
    return size


def _hoops(value: Any) -> BarSpec | Literal["none"]:
    return "none" if str(plain(value)).casefold() in ("none", "なし") else _bars(value)


Hoops = Annotated[
    BarSpec | Literal["none"], PlainValidator(_hoops), PlainSerializer(str), WithJsonSchema({"type": "string"})
]
Grade = Annotated[str, one_of("SD295", "SD345", "SD390", "SD490", SD295A="SD295", SD295B="SD295")]
Offset = Annotated[float, Field(ge=-200, le=200, strict=True)]
Rake = Annotated[float, Field(ge=-30, le=30, strict=True)]
PileType = Annotated[
    Literal["cast-in-place", "steel-pipe", "precast"],
    one_of(
        "cast-in-place", "steel-pipe", "precast",
        場所打ち杭="cast-in-place", 鋼管杭="steel-pipe", 既製杭="precast", PHC="precast", PHC杭="precast", SC杭="precast",
    ),
]  # fmt: skip
Head = Annotated[Literal["fixed", "hinged"], one_of("fixed", "hinged", 剛結="fixed", ヒンジ="hinged")]
Tip = Annotated[
    Literal["hinged", "fixed", "free"], one_of("hinged", "fixed", "free", ヒンジ="hinged", 固定="fixed", 自由="free")
]


class BarRing(Table):
    count: int = number("Number of bars in the ring", "1段の本数", "", 6, 200)
    size: Annotated[str, AfterValidator(_size)] = setting("Bar size, such as D25", "鉄筋径（D25 など）")
    cover: float = number("From the surface to the bars' centre", "表面から鉄筋中心までの距離", "mm", 30, 2000)


class SoilLayer(Table):
    thickness: float = number("Thickness", "層厚", "m", 0.01, 200)
    modulus: float = number("Static modulus of deformation, α·E0", "常時の変形係数 α·E0", "kN/m²", 0, 1e8)
    friction: float = number("Greatest skin friction", "最大周面摩擦力度", "kN/m²", 0, 1000)
    unit_weight: float = number("Effective unit weight", "有効単位体積重量", "kN/m³", 0, 28)
    DE: float = number(
        "Reduction of the seismic modulus and friction, for liquefaction",
        "地震時の土質定数の低減係数 DE",
        "",
        0,
        1,
        1.0,
    )


class PileSection(Table):
    """A factory-made pile, by its maker's figures."""

    area: float = number("Net area", "純断面積", "m²", 1e-4, 30)
    inertia: float = number("Second moment of area", "断面二次モーメント", "m⁴", 1e-7, 100)
    young_modulus: float = number("Young's modulus", "ヤング係数", "N/mm²", 5000, 250000)
    weight: float = number("Effective weight of one metre", "1 m 当たりの有効重量", "kN/m", 0, 1000)


class Connection(Table):
    """Whatever is left out follows from the pile and the footing."""

    method: Annotated[Literal["B"], one_of("B", 方法B="B")] = setting("Method of connection", "結合方法", "B")
    embedment: float | None = number("Length of pile inside the footing", "杭の埋込み長", "m", 0.05, 1, None)
    vertical_depth: float | None = number(
        "Depth of footing that resists vertical punching",
        "垂直方向の押抜きせん断に抵抗する有効厚さ",
        "m",
        0.05,
        10,
        None,
    )
    edge_distance: float | None = number(
        "Width of footing that resists horizontal punching",
        "水平方向の押抜きせん断に抵抗する有効厚さ",
        "m",
        0.05,
        10,
        None,
    )
    virtual_diameter: float | None = number(
        "Diameter of the virtual section", "仮想鉄筋コンクリート断面の直径", "m", 0.1, 7, None
    )
    steel: Grade | None = setting("Grade of the head bars", "杭頭補強鉄筋の種類", None)
    bars: tuple[BarRing, ...] | None = setting(
        "Rings of head bars, with covers in the virtual section; left out, the pile's own bars",
        "杭頭補強鉄筋（かぶりは仮想断面の表面から）。省略時は杭の主鉄筋を定着する",
        None, min_length=1, max_length=3,
    )  # fmt: skip


class Piles(Table):
    type: PileType = setting("Kind of pile", "杭の種類")
    diameter: float | None = number("Diameter; left out, as drawn", "杭径。省略時は図面の値", "m", 0.1, 5, None)
    length: float | None = number(
        "Length below the footing; left out, as modelled",
        "杭長（フーチング下面から）。省略時はモデルの値",
        "m",
        1,
        150,
        None,
    )
    rows: tuple[Offset, ...] | None = setting(
        "Rows, in m from the footing's centre, front positive; left out, as drawn",
        "杭列の位置（フーチング中心から前面向きに m）。省略時は図面の配置",
        None, min_length=1, max_length=50,
    )  # fmt: skip
    columns: tuple[Offset, ...] | None = setting(
        "Places along each row, in m from the footing's centre",
        "各列の杭の位置（フーチング中心から直角方向に m）",
        None, min_length=1, max_length=200,
    )  # fmt: skip
    spacing: float | None = number(
        "Under a wall: distance between the piles of a row, in place of columns",
        "擁壁の場合の延長方向の杭間隔（columns の代わり）",
        "m", 0.2, 20, None,
    )  # fmt: skip
    rake: tuple[Rake, ...] | None = setting(
        "Angle of each row from the vertical in degrees, positive with the tip to the front",
        "各列の斜角（度。杭先端が前面側に出る向きが正）",
        None, min_length=1, max_length=50,
    )  # fmt: skip
    free_length: float = number(
        "Length above the design ground surface", "突出長（設計地盤面より上の長さ）", "m", 0, 50, 0.0
    )
    water_depth: float | None = number(
        "Water table below the pile head; left out, the whole pile is under water",
        "杭頭から地下水位までの深さ。省略時は杭全長が水中",
        "m", 0, 200, None,
    )  # fmt: skip
    head: Head | None = setting("Pile head; left out, fixed", "杭頭条件。省略時は剛結", None)
    tip: Tip | None = setting("Pile tip; left out, hinged", "杭先端条件。省略時はヒンジ", None)
    layers: tuple[SoilLayer, ...] = setting(
        "The ground, from the design ground surface down to the tip at least",
        "地層（設計地盤面から杭先端以深まで、上から順に）",
        min_length=1, max_length=200,
    )  # fmt: skip
    tip_resistance: float = number("Ultimate pressure at the tip, qd", "杭先端の極限支持力度 qd", "kN/m²", 0, 30000)
    capacity_factor: float = number(
        "Factor γ for the way the capacity was estimated", "極限支持力推定法による安全率の補正係数 γ", "", 0.5, 1.2, 1.0
    )
    kh_factor: float | None = number(
        "Reduction of kh for closely spaced piles; left out, none",
        "群杭による kh の補正係数。省略時は低減しない",
        "",
        0.1,
        1,
        None,
    )
    axial_spring: float | None = number(
        "Axial spring Kv, in place of the rule set's formula",
        "軸方向ばね定数 Kv（基準の推定式の代わり）",
        "kN/m",
        1e3,
        1e8,
        None,
    )
    section: PileSection | None = setting("Needed unless the pile is cast in place", "場所打ち杭以外の断面諸元", None)
    concrete: float | None = number(
        "Design strength of the concrete", "コンクリートの設計基準強度", "N/mm²", 18, 60, None
    )
    steel: Grade | None = setting("Grade of the bars", "鉄筋の種類", None)
    bars: tuple[BarRing, ...] | None = setting(
        "Rings of main bars; left out, chosen", "主鉄筋（段ごと）。省略時は自動選定", None, min_length=1, max_length=3
    )
    hoops: Hoops | None = setting(
        'Hoops, or "none" to count on none; left out, chosen', '帯鉄筋（"none" は見込まない）。省略時は自動選定', None
    )
    connection: Connection = Connection.blank()

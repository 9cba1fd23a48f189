"""The soil, the loads and the materials. Soil values have no defaults."""

from typing import Annotated, Literal, Self

from pydantic import model_validator
from pydantic_core import PydanticCustomError

from yoheki.analysis.conditions.fields import Table, number, one_of, setting


class Backfill(Table):
    unit_weight: float = number("Unit weight", "単位体積重量", "kN/m³", 10, 25)
    friction_angle: float = number("Angle of internal friction", "内部摩擦角", "°", 10, 50)
    saturated_unit_weight: float | None = number(
        "Abutment: unit weight below the water level", "橋台：飽和単位体積重量", "kN/m³", 12, 26, None
    )
    peak_friction_angle: float | None = number(
        "Abutment: peak angle for the modified Mononobe-Okabe method; friction_angle is then the residual",
        "橋台：修正物部・岡部法のピーク強度のせん断抵抗角（friction_angle を残留強度とする）",
        "°", 10, 55, None,
    )  # fmt: skip
    slope: float | None = number(
        "Rise of the surface from the wall's top; left out, as drawn, else level",
        "地表面の上り勾配。省略時は図面の地盤線、なければ水平",
        "°", 0, 60, None,
    )  # fmt: skip
    drainage: Annotated[Literal["mat", "gravel"], one_of("mat", "gravel", 透水マット="mat", 砕石="gravel")] | None = (
        setting(
            "Permeable layer, which sets the wall friction angle",
            "透水層（mat: 透水マット、gravel: 砕石）。壁面摩擦角が決まる",
            None,
        )
    )
    pressure_plane: Annotated[Literal["stem", "virtual"], one_of("stem", "virtual")] | None = setting(
        "Plane of the thrust for stability, where the rule set offers both",
        "安定計算の土圧作用面（stem: 縦壁背面、virtual: 鉛直仮想背面）。基準が両方を認める場合に選べる",
        None,
    )


class Ground(Table):
    allowable_bearing: float = number(
        "Long-term allowable bearing pressure", "長期許容支持力度（地耐力）", "kN/m²", 10, 5000
    )
    friction_angle: float | None = number(
        "Angle of internal friction; μ = tan φ", "内部摩擦角。μ = tan φ", "°", 0, 50, None
    )
    friction_coefficient: float | None = number(
        "Friction under the base, in place of tan φ", "底面の摩擦係数。tan φ の代わりに用いる", "", 0, 1, None
    )
    cohesion: float | None = number(
        "Adhesion under the base; left out, none", "底面の粘着力。省略時は見込まない", "kN/m²", 0, 200, None
    )
    soil_class: Literal[1, 2, 3] | None = setting(
        "Class in 盛土規制法施行令 別表第四, which sets the embedment",
        "盛土規制法施行令 別表第四の土質（第1〜3種）。根入れ深さが決まる",
        None,
    )
    rock: bool = setting("The base stands on rock", "基礎地盤が岩盤である", False, strict=True)

    @model_validator(mode="after")
    def _has_friction(self) -> Self:
        if self.friction_angle is None and self.friction_coefficient is None:
            raise PydanticCustomError("either", "give {keys}", {"keys": "friction_angle / friction_coefficient"})
        return self


class Loads(Table):
    surcharge: float | None = number(
        "Surcharge on the backfill; left out, the rule set's", "積載荷重。省略時は基準の値", "kN/m²", 0, 200, None
    )
    fence: float | None = number(
        "Horizontal load on a fence; left out, none", "フェンスの水平荷重。省略時は見込まない", "kN/m", 0, 50, None
    )
    fence_height: float | None = number(
        "Height of that load above the top; left out, the rule set's",
        "フェンス荷重の天端からの高さ。省略時は基準の値",
        "m",
        0,
        10,
        None,
    )
    kh: float | None = number(
        "Seismic coefficient of the strongest earthquake; giving it brings in the seismic cases at any height",
        "最大の地震の設計水平震度。指定すると高さによらず地震時を照査する",
        "", 0.01, 0.6, None,
    )  # fmt: skip
    kh_soil: float | None = number(
        "Abutment: seismic coefficient of the soil; left out, kh",
        "橋台：土砂の設計水平震度。省略時は kh",
        "", 0.01, 0.6, None,
    )  # fmt: skip


class Materials(Table):
    concrete: float | None = number(
        "Design strength of the concrete", "コンクリートの設計基準強度", "N/mm²", 9, 60, None
    )
    steel: Annotated[str, one_of("SD295", "SD345", "SD390", "SD490", SD295A="SD295", SD295B="SD295")] | None = setting(
        "Grade of the bars", "鉄筋の種類", None
    )

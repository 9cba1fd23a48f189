"""The soil, the loads and the materials. Soil values have no defaults."""

from typing import Annotated, Literal, Self

from pydantic import ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from yoheki.analysis.conditions.earth import CutFace, Strength, Strip, SurfaceLine
from yoheki.analysis.conditions.fields import Table, number, one_of, setting
from yoheki.analysis.conditions.piles import fault
from yoheki.geometry.messages import Text, YohekiError

Method = Annotated[
    Literal["coulomb", "trial-wedge", "statutory"],
    one_of("coulomb", "trial-wedge", "statutory", クーロン="coulomb", 試行くさび法="trial-wedge", 別表第二="statutory"),
]


def _require(table: Table, *keys: str) -> None:
    """Keys that only a name can stand in for, reported like any other that is missing."""
    if absent := [
        InitErrorDetails(type="missing", loc=(key,), input={}) for key in keys if getattr(table, key) is None
    ]:
        raise ValidationError.from_exception_data(type(table).__name__, absent)


def _known(value: float | None, key: str) -> float:
    if value is None:
        cause = Text("This value is needed, and no table gives it.", "この値が必要ですが、基準の表からは求まりません。")
        raise YohekiError("bad-conditions", cause, Text("Add it.", "記入してください。"), place=key)
    return value


class Backfill(Table):
    soil: str | None = setting(
        "A soil of the rule set's tables, for the numbers that are left out",
        "基準の表の土質名。省略した数値に表の値を用いる",
        None,
    )
    unit_weight: float | None = number(
        "Unit weight; (required) unless soil is named",
        "単位体積重量。soil の指定がなければ（必須）",
        "kN/m³",
        10,
        25,
        None,
    )
    friction_angle: float | None = number(
        "Angle of internal friction; (required) unless soil or coefficient gives the thrust",
        "内部摩擦角。soil または coefficient の指定がなければ（必須）",
        "°",
        10,
        50,
        None,
    )
    method: Method | None = setting(
        "Earth pressure; left out, the rule set's, or the trial wedge where only that applies",
        "土圧の計算法（coulomb: クーロン、trial-wedge: 試行くさび法、statutory: 別表第二）。省略時は基準と地形による",
        None,
    )
    coefficient: float | None = number(
        "A pressure coefficient, in place of a method", "計算法に代えて与える土圧係数", "", 0.1, 1.5, None
    )
    seismic_coefficient: float | None = number("With it, the seismic one", "同じく地震時の土圧係数", "", 0.1, 3, None)
    surface: SurfaceLine | None = setting(
        "A broken surface, as [[distance, rise], …] from the wall's top back edge; level beyond the last point",
        "折れた地表面。天端の背面端からの [[水平距離, 高さ], …]。最後の点より先は水平",
        None,
    )
    cut: CutFace | None = None
    saturated_unit_weight: float | None = number(
        "Unit weight below the water level", "飽和単位体積重量", "kN/m³", 12, 26, None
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

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.soil is None:
            _require(self, "unit_weight", *([] if self.coefficient else ["friction_angle"]))
        if self.surface and self.slope is not None:
            raise fault("Give slope or surface, not both.", "slope と surface はどちらか一方を指定してください。")
        if self.coefficient and self.method:
            raise fault(
                "Give method or coefficient, not both.", "method と coefficient はどちらか一方を指定してください。"
            )
        if self.seismic_coefficient and not (self.coefficient or self.method == "statutory"):
            raise fault(
                "seismic_coefficient needs a static coefficient.", "seismic_coefficient には常時の土圧係数が必要です。"
            )
        return self

    @property
    def gamma(self) -> float:
        return _known(self.unit_weight, "backfill.unit_weight")

    @property
    def phi(self) -> float:
        return _known(self.friction_angle, "backfill.friction_angle")


class Ground(Table):
    allowable_bearing: float | None = number(
        "Long-term allowable bearing pressure; (required) unless stratum or strength is given",
        "長期許容支持力度（地耐力）。stratum または strength の指定がなければ（必須）",
        "kN/m²",
        10,
        5000,
        None,
    )
    stratum: str | None = setting(
        "A stratum of the rule set's table of allowable bearing, in its place",
        "許容支持力度の表の地盤名（数値の代わりに指定）",
        None,
    )
    strength: Strength | None = None
    soil: str | None = setting(
        "A soil of the rule set's table of friction, in place of tan φ",
        "摩擦係数の表の土質名（tan φ の代わりに指定）",
        None,
    )
    firm: bool = setting(
        "Hard ground or rock, in which a shear key may be counted",
        "突起の抵抗を見込める硬質地盤・岩盤である",
        False,
        strict=True,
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
        if self.strength and (self.stratum or self.allowable_bearing):
            raise fault(
                "[ground.strength] gives the bearing pressure: leave out allowable_bearing and stratum.",
                "[ground.strength] から支持力度を求めるため、allowable_bearing と stratum は省略してください。",
            )
        _require(self, *(["friction_angle"] if self.strength else [] if self.stratum else ["allowable_bearing"]))
        if self.friction_angle is None and self.friction_coefficient is None and self.soil is None:
            raise PydanticCustomError("either", "give {keys}", {"keys": "friction_angle / friction_coefficient"})
        return self


class Loads(Table):
    surcharge: float | None = number(
        "Surcharge on the backfill; left out, the rule set's", "積載荷重。省略時は基準の値", "kN/m²", 0, 200, None
    )
    strip: tuple[Strip, ...] = ()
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

"""What lies behind and round a wall: a cut face, strip loads, water, the ground's strength and the siting."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from yoheki.analysis.conditions.fields import Table, number, one_of, setting
from yoheki.analysis.conditions.piles import fault

Coordinate = Annotated[float, Field(ge=-1000, le=1000, strict=True)]


def _leads_away(points: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    line = points if points[0] == (0, 0) else ((0.0, 0.0), *points)
    if len(line) < 2 or any(b[0] <= a[0] for a, b in pairwise(line)) or any(y < 0 for _, y in line):
        raise fault(
            "Give [distance, rise] from the wall's top back edge, with growing distances and no rise below 0.",
            "天端の背面端からの [水平距離, 高さ] を、水平距離の昇順、高さ 0 以上で指定してください。",
        )
    return line


SurfaceLine = Annotated[
    tuple[tuple[Coordinate, Coordinate], ...], Field(min_length=1, max_length=200), AfterValidator(_leads_away)
]


class CutFace(Table):
    """A face that stands by itself, behind the backfill."""

    clearance: float = number(
        "From the rear end of the base to the foot of the face", "底版後端から切土面の法尻までの余裕幅", "m", 0, 50
    )
    angle: float = number("Rise of the face", "切土面の水平からの角度", "°", 30, 89)
    friction_angle: float | None = number(
        "Friction on the face; left out, 2φ/3", "切土面と背面土の摩擦角。省略時は 2φ/3", "°", 0, 50, None
    )


class Strip(Table):
    start: float = number("From the wall's top back edge", "天端の背面端から載荷始点までの水平距離", "m", 0, 500)
    width: float | None = number("Left out, without end", "載荷幅。省略時は無限", "m", 0.05, 500, None)
    pressure: float = number("On top of the surcharge", "荷重強度（積載荷重に加算）", "kN/m²", 0, 2000)
    live: bool = setting(
        "Comes and goes with the surcharge; else it acts in every case",
        "積載荷重と同じケースにのみ載荷する。false では全ケースに載荷",
        False,
        strict=True,
    )


class Groundwater(Table):
    """Levels above the underside of a wall's base."""

    back: float = number("Level behind the wall", "背面の水位（底版下面から）", "m", 0.01, 30)
    front: float = number("Level in front", "前面の水位（底版下面から）", "m", 0, 30, 0.0)

    @model_validator(mode="after")
    def _flows_outwards(self) -> Self:
        if self.front > self.back:
            raise fault("back must be at least front.", "back は front 以上としてください。")
        return self


class Strength(Table):
    """The ground's own strength, beside `ground.friction_angle`, for the bearing formula of 告示1113号."""

    cohesion: float = number("Cohesion", "粘着力", "kN/m²", 0, 1000)
    unit_weight: float = number("Unit weight below the base", "基礎底面下の地盤の単位体積重量", "kN/m³", 10, 28)
    depth: float = number(
        "Df: depth below the lowest ground nearby that may be relied on",
        "根入れ効果を見込む深さ Df（近接する最低地盤面から）",
        "m", 0, 15, 0.0,
    )  # fmt: skip
    unit_weight_above: float | None = number(
        "Unit weight above the base; needed with depth", "基礎底面より上の地盤の単位体積重量", "kN/m³", 10, 28, None
    )

    @model_validator(mode="after")
    def _has_overburden(self) -> Self:
        if self.depth and self.unit_weight_above is None:
            raise fault("depth needs unit_weight_above.", "depth には unit_weight_above が必要です。")
        return self


SlopeSoil = Annotated[
    Literal["soft-rock", "weathered-rock", "firm-soil", "fill"],
    one_of(
        "soft-rock", "weathered-rock", "firm-soil", "fill",
        軟岩="soft-rock", 風化の著しい岩="weathered-rock", 砂利="firm-soil", 真砂土="firm-soil",
        関東ローム="firm-soil", 硬質粘土="firm-soil", 盛土="fill", 腐植土="fill",
    ),
]  # fmt: skip


class LowerWall(Table):
    """The wall of the tier below."""

    distance: float = number(
        "From its rearmost point to this wall's toe",
        "下段擁壁の最後端から本擁壁のつま先までの水平距離",
        "m",
        -20,
        200,
    )
    drop: float = number(
        "Its underside below this wall's underside", "本擁壁の底版下面から下段擁壁の底版下面までの高低差", "m", -20, 100
    )
    height: float = number("Its height above its front ground", "下段擁壁の地上高", "m", 0.1, 30)


class Siting(Table):
    soil: SlopeSoil | None = setting(
        "Soil of the slopes, which sets the angle θ; left out, what is not certain in any soil is not judged",
        "斜面の土質（勾配線の角度 θ が決まる）。省略時は、土質により結果が変わる項目を未照査とする",
        None,
    )
    slope_foot: tuple[Coordinate, Coordinate] | None = setting(
        "Foot of the slope that the wall stands on: [distance before the toe, depth below the front ground]",
        "擁壁が載る斜面の下端：[つま先からの水平距離, 前面地盤からの深さ]",
        None,
    )
    berm: float | None = number(
        "On a slope: level width of ground before the top of the footing's tip",
        "斜面上：フーチング天端の最前部における水平土かぶり幅",
        "m", 0, 200, None,
    )  # fmt: skip
    channel_depth: float | None = number(
        "Bed of a channel or river beside the wall, below the front ground",
        "近接する水路底・河床の前面地盤からの深さ",
        "m", 0, 20, None,
    )  # fmt: skip
    gutter_width: float | None = number(
        "Where that channel is a U-shaped gutter, its width", "水路が U 字側溝の場合の呼び幅", "mm", 100, 3000, None
    )
    rock_depth: float | None = number(
        "Depth of the base in sound rock", "岩盤への根入れ深さ（風化部を除く）", "m", 0, 15, None
    )
    lower_wall: LowerWall | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.slope_foot and min(self.slope_foot) <= 0:
            raise fault("Both numbers of slope_foot must be above 0.", "slope_foot の値はいずれも正としてください。")
        if self.gutter_width and self.channel_depth is None:
            raise fault("gutter_width needs channel_depth.", "gutter_width には channel_depth が必要です。")
        return self

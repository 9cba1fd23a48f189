"""Slip circles: a slope as [slope], and the ground around a wall as [overall]. Soil values have no defaults."""

from itertools import pairwise
from math import isfinite
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, PlainValidator, WithJsonSchema, model_validator

from yoheki.analysis.conditions.fields import Table, number, one_of, setting
from yoheki.analysis.conditions.piles import fault
from yoheki.geometry.section import Polyline

FARTHEST = 1e6  # m
LONGEST = 5000.0  # m
MOST_POINTS = 2000
MOST_CIRCLES = 500_000
POINTS = {"type": "array", "items": {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}}


def _is_coordinate(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and isfinite(value) and abs(value) <= FARTHEST


def _points(value: Any) -> Polyline:
    """From left to right."""
    if not (
        isinstance(value, list | tuple)
        and 2 <= len(value) <= MOST_POINTS
        and all(isinstance(each, list | tuple) and len(each) == 2 and all(map(_is_coordinate, each)) for each in value)
    ):
        raise fault(
            f"A line is 2 to {MOST_POINTS} points in metres, such as [[0, 0], [7, 5]].",
            f"線は [[0, 0], [7, 5]] のように 2〜{MOST_POINTS} 点の座標（m）で指定します。",
        )
    line = [(float(x), float(y)) for x, y in (value[::-1] if value[0][0] > value[-1][0] else value)]
    if back := next((b for a, b in pairwise(line) if b[0] < a[0]), None):
        raise fault(f"The line turns back at {back}.", f"線が {back} で折り返しています。")
    if not 0 < line[-1][0] - line[0][0] <= LONGEST:
        raise fault(
            f"The line must be more than 0 and at most {LONGEST:g} m wide; its points are in metres.",
            f"線の水平距離は 0 を超え {LONGEST:g} m 以下とします（座標の単位は m）。",
        )
    return tuple(line)


def _line(value: Any) -> Polyline | float | str:
    if isinstance(value, str) and value.strip():
        return value.strip()
    return float(value) if _is_coordinate(value) else _points(value)


def _rising(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] >= pair[1]:
        raise fault("Give the smaller value first, then a greater.", "小さい値、大きい値の順に指定します。")
    return pair


Points = Annotated[Polyline, PlainValidator(_points), WithJsonSchema(POINTS)]
Line = Annotated[
    Polyline | float | str,
    PlainValidator(_line),
    WithJsonSchema({"anyOf": [POINTS, {"type": "number"}, {"type": "string"}]}),
]
Coordinate = Annotated[float, Field(ge=-FARTHEST, le=FARTHEST, strict=True)]
Radius = Annotated[float, Field(gt=0, le=LONGEST, strict=True)]
Range = Annotated[tuple[Coordinate, Coordinate], AfterValidator(_rising)]
Method = Literal["fellenius", "modified-fellenius", "bishop"]
METHOD_WORDS = one_of(
    "fellenius", "modified-fellenius", "bishop",
    簡便法="fellenius", フェレニウス法="fellenius", 修正フェレニウス法="modified-fellenius", ビショップ法="bishop",
)  # fmt: skip


class Soil(Table):
    name: str = setting("Name in the report and the drawing", "計算書と図面に印字する名称", "", max_length=40)
    unit_weight: float = number("Unit weight", "単位体積重量", "kN/m³", 8, 30)
    saturated_unit_weight: float | None = number(
        "Unit weight below the water line; left out, unit_weight",
        "水位以下の飽和単位体積重量。省略時は unit_weight",
        "kN/m³", 10, 30, None,
    )  # fmt: skip
    cohesion: float = number("Cohesion", "粘着力", "kN/m²", 0, 5000)
    friction_angle: float = number("Angle of internal friction", "内部摩擦角", "°", 0, 55)
    top: Line | None = setting(
        "Its upper boundary: a level, points, or a layer or handle of the drawing",
        "層の上面。高さ、座標の列、または図面のレイヤ名・ハンドル",
        None,
    )

    @model_validator(mode="after")
    def _is_sensible(self) -> Self:
        if not self.cohesion and not self.friction_angle:
            raise fault("The soil has neither cohesion nor friction.", "粘着力と内部摩擦角がともに 0 です。")
        if (self.saturated_unit_weight or self.unit_weight) < self.unit_weight:
            raise fault(
                "saturated_unit_weight is below unit_weight; it is not the submerged weight.",
                "saturated_unit_weight が unit_weight を下回っています。水中重量ではなく飽和重量を指定します。",
            )
        return self


class Strip(Table):
    start: Coordinate = setting("x of one end, in m", "載荷範囲の始点の x（m）", alias="from")
    to: Coordinate = setting("x of the other end, in m", "載荷範囲の終点の x（m）")
    pressure: float = number("Vertical pressure", "上載荷重", "kN/m²", 0, 2000)


class Grid(Table):
    x: Range = setting("Least and greatest x of the centres, in m", "円弧中心の x の範囲（m）")
    y: Range = setting("Least and greatest y of the centres, in m", "円弧中心の y の範囲（m）")
    divisions: int = number("Divisions of each range", "各範囲の分割数", "", 1, 40, 10)
    radius: Annotated[tuple[Radius, Radius], AfterValidator(_rising)] | None = setting(
        "Least and greatest radius, in m; left out, all that cut the ground", "半径の範囲（m）。省略時は自動", None
    )
    radius_step: float = number("Step of the radius", "半径の刻み", "m", 0.01, 50, 0.5)

    @model_validator(mode="after")
    def _is_not_endless(self) -> Self:
        radii = (self.radius[1] - self.radius[0]) / self.radius_step if self.radius else 0
        if radii * (self.divisions + 1) ** 2 > MOST_CIRCLES:
            raise fault(
                f"The grid has over {MOST_CIRCLES:,} circles. A coarse one will do, since its minimum is refined.",
                f"円弧の数が {MOST_CIRCLES:,} を超えます。最小値の付近は自動で細分するため、粗い格子で十分です。",
            )
        return self


class Slip(Table):
    """What a slope and a wall's ground share."""

    soil: tuple[Soil, ...] = setting("The soils, from the top down", "土層（上から順に）", min_length=1, max_length=20)
    water: Line | None = setting(
        'The water line: a level, points, a layer or handle of the drawing, or "none"',
        '地下水位線。高さ、座標の列、図面のレイヤ名・ハンドル、または "none"',
        None,
    )
    water_unit_weight: float = number("Unit weight of water", "水の単位体積重量", "kN/m³", 9.8, 10.5, 9.8)
    surcharge: tuple[Strip, ...] = setting("Strip loads on the surface", "地表面の帯状の上載荷重", (), max_length=20)
    firm_level: float | None = number(
        "Level below which no circle passes", "すべり面が通らない基盤の高さ", "m", -FARTHEST, FARTHEST, None
    )
    least_depth: float | None = number(
        "Shallower masses are not counted; left out, 5 % of the height, at most 0.5 m",
        "これより浅いすべり土塊は対象外とする。省略時は高さの 5 %（0.5 m 以下）",
        "m", 0.01, 20, None,
    )  # fmt: skip
    method: Annotated[Method, METHOD_WORDS] | None = setting(
        "Method of slices; left out, the rule set's", "計算法。省略時は基準の方法", None
    )
    slices: int = number("Slices of equal width, before those at corners", "等幅の分割数", "", 20, 500, 50)
    circles: tuple[tuple[Coordinate, Coordinate, Radius], ...] = setting(
        "Circles to report one by one, as [x, y, radius]", "個別に計算する円弧 [x, y, 半径]", (), max_length=200
    )
    search: Grid | None = None


class Slope(Slip):
    surface: Points | None = setting(
        "The ground as [x, y] points in m; left out, as drawn", "地表面の座標 [x, y]（m）。省略時は図面の地盤線", None
    )


class Overall(Slip):
    """x is from the toe's tip towards the backfill, y up from the underside of the base."""

    front: Points | None = setting(
        "The ground before the wall; left out, as drawn, else level",
        "擁壁前面の地表面の座標。省略時は図面の地盤線、なければ水平",
        None,
    )
    back: Points | None = setting(
        "The ground behind the wall; left out, the backfill's surface",
        "擁壁背面の地表面の座標。省略時は土圧の計算と同じ地表面",
        None,
    )
    wall_unit_weight: float | None = number(
        "Unit weight of the wall; left out, the rule set's concrete",
        "壁体の単位体積重量。省略時は基準のコンクリートの値",
        "kN/m³", 5, 30, None,
    )  # fmt: skip

"""The wall in plan and elevation, where the input is a section."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from yoheki.analysis.conditions.fields import Table, number, one_of, setting

LONGEST = 5000  # m
MOST_STATIONS = 5000


class Station(Table):
    """A point in plan, or a distance along the plan, with whatever changes there."""

    x: float | None = number(
        "East, of the stem's front face at its root", "縦壁前面（付け根）の東方向の座標", "m", -1e7, 1e7, None
    )
    y: float | None = number("North, of the same point", "同じ点の北方向の座標", "m", -1e7, 1e7, None)
    distance: float | None = number(
        "Along the plan, in place of x and y", "起点からの距離（x、y の代わり）", "m", 0, LONGEST, None
    )
    radius: float | None = number(
        "Of an arc to the next point; positive turns left",
        "次の点までの円弧の半径（左曲がりが正）",
        "m",
        -1e5,
        1e5,
        None,
    )
    base: float | None = number(
        "Level of the underside, from here on", "ここから先の底版下面の標高", "m", -500, 9000, None
    )
    top: float | None = number("Level of the top", "天端の標高", "m", -500, 9000, None)
    ground: float | None = number("Level of the front ground", "前面地盤の標高", "m", -500, 9000, None)
    section: str | None = setting("Name of the section, from here on", "ここから先の断面の名前", None, max_length=200)

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if (self.x is None) != (self.y is None) or (self.x is None) == (self.distance is None):
            raise PydanticCustomError("either", "give {keys}", {"keys": "x, y / distance"})
        return self


class RunLayout(Table):
    stations: tuple[Station, ...] = setting(
        "In order along the wall", "起点から順に並べた測点", (), max_length=MOST_STATIONS
    )
    joints: tuple[Annotated[float, Field(gt=0, le=LONGEST, strict=True)], ...] | None = setting(
        "Distances of joints; more are added where the rules need them",
        "伸縮目地の起点からの距離。基準上必要な目地は自動で追加する",
        None,
        max_length=MOST_STATIONS,
    )
    front: Annotated[Literal["left", "right"], one_of("left", "right", 左="left", 右="right")] | None = setting(
        "Side of the plan line that is the front, looking along it", "平面の線の進行方向に対して前面となる側", None
    )
    plan: str | None = setting(
        "Layer or handle of the drawing's plan line", "図面の平面線形のレイヤ名またはハンドル", None, max_length=255
    )
    elevation: str | None = setting(
        "Layer or handle of the drawing's elevation", "図面の展開図のレイヤ名またはハンドル", None, max_length=255
    )

"""What `advise` needs to know of a site. Whatever is left out stays an open question."""

from typing import Annotated, Any, Literal

from yoheki.analysis.conditions.fields import Table, number, one_of, setting


def _fact(en: str, ja: str) -> Any:
    return setting(en, ja, None, strict=True)


class AdviceSite(Table):
    height: float = number("Greatest height of the wall", "擁壁の最大の直高", "m", 0.3, 30)
    retains: Annotated[Literal["fill", "cut"], one_of("fill", "cut", 盛土="fill", 切土="cut")] | None = setting(
        "Whether the wall holds a fill or a cut", "盛土部（fill）か切土部（cut）か", None
    )
    stream: Annotated[Literal["none", "flow", "impact"], one_of("none", "flow", "impact")] | None = setting(
        "A stream at the foot: none, flow, or impact of debris and boulders",
        "渓流・河川の影響（none: なし、flow: 流水、impact: 土石流や石礫の強い衝撃）",
        None,
    )
    radius: float | None = number(
        "Radius of an outer curve that most of the wall follows; 0 if there is none",
        "擁壁の大部分が外カーブとなる場合の曲線半径。該当しなければ 0",
        "m", 0, 10000, None,
    )  # fmt: skip
    groundwater: bool | None = _fact("Springs or seepage reach the wall", "湧水・地下水・浸透水の影響がある")
    surface_water: bool | None = _fact("Drains or road water discharge here", "側溝・横断排水や路面水の流末となる")
    under_water: bool | None = _fact("It must be built under water", "水中施工となる")
    narrow: bool | None = _fact("Wide digging behind would cut into the slope", "背面方向の広い床掘りが切土のり面に影響する")  # fmt: skip
    rock_digging: bool | None = _fact("A wide base needs much digging in rock", "幅の広い基礎では大規模な岩掘削となる")
    soft_ground: bool | None = _fact("The ground has little bearing capacity", "基礎地盤の支持力が小さい")
    acid: bool | None = _fact("The ground or the water is acid", "基礎地盤や流水が酸性を帯びている")
    steep_grade: bool | None = _fact("The road is steep along the wall", "縦断勾配が急である")
    crane: bool | None = _fact("A crane can reach the site and stand there", "クレーンの搬入と設置ができる")
    maintained: bool | None = _fact("Decayed members can be replaced", "腐朽した部材の交換などの維持管理ができる")
    earth_pressure: bool | None = _fact(
        "The wall carries earth pressure, and does not merely weight the toe of a slope",
        "背面の土圧を考慮する必要がある（のり尻の押えのみではない）",
    )

"""Load cases that the conditions list themselves, as [[case]]."""

from typing import Annotated

from pydantic import AfterValidator

from yoheki.analysis.conditions.abutment import Water
from yoheki.analysis.conditions.fields import Table, number, setting
from yoheki.analysis.conditions.piles import fault
from yoheki.geometry.messages import Text, verbatim


class Case(Table):
    name: str = setting(
        "Name in the results: lower-case letters, digits and _",
        "結果に用いる名前（英小文字、数字、_）",
        pattern=r"^[a-z][a-z0-9_]*$",
        max_length=40,
    )
    title: str = setting(
        "Name in the report; left out, `name`", "計算書に印字する名称。省略時は name", "", max_length=60
    )
    seismic: bool = setting("A level-1 earthquake", "レベル1地震時", False, strict=True)
    live_reaction: float = number(
        "Abutment: live load of the superstructure", "橋台：上部工の活荷重反力", "kN", 0, 1e6, 0.0
    )
    horizontal_reaction: float | None = number(
        "Abutment: horizontal load of the superstructure, towards the front; a seismic case needs it",
        "橋台：上部工の水平反力（前面向きが正）。地震時は必須",
        "kN", -1e6, 1e6, None,
    )  # fmt: skip
    surcharge: float = number("Abutment: surcharge on the road", "橋台：地表面載荷荷重", "kN/m²", 0, 200, 0.0)
    water: Water = Water.blank()
    V: float | None = number(
        "Pile group alone: vertical load at the centre of the footing's underside, downwards",
        "杭基礎のみの計算：フーチング下面中心の鉛直力（下向きが正）",
        "kN", -1e7, 1e7, None,
    )  # fmt: skip
    H: float | None = number(
        "Pile group alone: horizontal load, towards the front",
        "杭基礎のみの計算：水平力（前面向きが正）",
        "kN",
        -1e7,
        1e7,
        None,
    )
    M: float | None = number(
        "Pile group alone: moment, pressing the front down",
        "杭基礎のみの計算：モーメント（前面側を押し込む向きが正）",
        "kN·m", -1e8, 1e8, None,
    )  # fmt: skip

    @property
    def heading(self) -> Text:
        return verbatim(self.title or self.name)


def _distinct(cases: tuple[Case, ...]) -> tuple[Case, ...]:
    names = [case.name for case in cases]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise fault(f"Two cases are named {twice}.", f"ケース名 {twice} が重複しています。")
    return cases


Cases = Annotated[tuple[Case, ...], AfterValidator(_distinct)]

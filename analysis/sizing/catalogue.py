"""The conditions of the standard types, as the data of conditions files."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from yoheki.geometry.messages import Note, Text

Data = dict[str, Any]
NOT_OFFICIAL = Note(
    "not-official",
    Text(
        "These are yoheki's own sections for the official conditions. They are not the official standard sections, and "
        "have none of their standing.",
        "標準構造図の設計条件に対して yoheki が求めた独自の断面です。公式の標準構造図の断面ではなく、標準構造図としては使用できません。",
    ),
)
SCOPE = Text(
    "The types are for level backfill, and their embedment for class 1 or 2 ground (別表第四).",
    "背面の地表面は水平、根入れ深さは別表第四の第一種・第二種の地盤を前提とします。",
)
ALL_TYPES = Note(
    "standard-type",
    SCOPE
    + Text(
        " Types under 2 m may have no fence on their top.", "2 m 未満のタイプは天端にフェンスを直接設けられません。"
    ),
)
FENCE = {
    True: Text(
        " No fence may load it more than the design conditions say.", "設計条件を超える荷重のフェンスは設置できません。"
    ),
    False: Text(" No fence may stand on its top.", "天端にフェンスを直接設けることはできません。"),
}
TESTS = Text(" The ground's strength must be confirmed by tests.", "基礎地盤の強度は現地試験等で確認してください。")


@dataclass(frozen=True)
class StandardType:
    name: str  # "T-N-3.0"
    data: Data
    published: Data | None  # the same, with the section and the bars that the text gives

    @property
    def notes(self) -> tuple[Note, ...]:
        tests = TESTS if "friction_angle" in self.data["ground"] else Text("", "")
        return NOT_OFFICIAL, Note("standard-type", SCOPE + FENCE[self.data["loads"]["fence"] > 0] + tests)


def standard_types() -> list[StandardType]:
    """In the order of the text's table."""
    table = tomllib.loads(files(__package__).joinpath("standard_types.toml").read_text(encoding="utf-8"))
    shared, fence, found = table["shared"], table["fence"], []
    for series in table["series"]:
        kind, soil = series["name"].split("-")
        for height, bearing in zip(series["heights"], series["bearing"], strict=True):
            name = f"{series['name']}-{height:.1f}"
            data = {
                "format": 1,
                "rules": table["rules"],
                "size": {"height": height, "type": table["types"][kind]},
                "backfill": table["backfill"][soil] | shared["backfill"],
                "ground": {"allowable_bearing": bearing} | series["ground"] | shared["ground"],
                "loads": shared["loads"] | {"fence": fence["load"] if height >= fence["from_height"] else 0.0},
                "materials": shared["materials"],
            }
            published = table["published"].get(name)
            found.append(StandardType(name, data, published and data | published))
    return found

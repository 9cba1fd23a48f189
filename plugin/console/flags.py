"""The arguments that several commands share, with their help in the terminal's language."""

from pathlib import Path
from typing import Annotated

import typer

from yoheki.geometry.messages import Text
from yoheki.plugin.console.running import terminal_language


def help_text(en: str, ja: str) -> str:
    return Text(en, ja)(terminal_language())


def option(name: str, en: str, ja: str, metavar: str | None = None) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(name, help=help_text(en, ja), metavar=metavar, show_default=False)
    return option


INPUT = typer.Argument(
    metavar="INPUT...",
    help=help_text(
        "Drawings (.dxf), models (.ifc), conditions files with the geometry, or folders of them.",
        "図面（.dxf）、モデル（.ifc）、形状を含む条件ファイル、またはそれらのフォルダー。",
    ),
)
Inputs = Annotated[list[Path], INPUT]
Summary = Annotated[
    Path | None,
    option(
        "--summary",
        "Write the table of all structures (.csv or .xlsx).",
        "全構造物の一覧表を出力する（.csv、.xlsx）。",
        "FILE",
    ),
]
Conditions = Annotated[Path | None, option("--conditions", "The conditions file.", "条件ファイル。", "FILE")]
Out = Annotated[Path, option("--out", "The folder to write into (out).", "出力先フォルダー（既定 out）。", "DIR")]
Json = Annotated[bool, option("--json", "Print the results as one JSON document.", "結果を JSON で出力する。")]
Strict = Annotated[
    bool, option("--strict", "Also fail on a check that could not be made.", "未照査の項目も不合格とする。")
]
All = Annotated[bool, option("--all", "List every check in every case.", "全ケースの照査項目を表示する。")]
Lang = Annotated[
    str | None,
    option(
        "--lang",
        "Language of what is written (ja) and printed (the locale's).",
        "出力ファイル（既定 ja）と表示の言語。",
        "ja|en",
    ),
]
Layer = Annotated[
    list[str] | None,
    option("--layer", "Look only on this layer; may be repeated.", "このレイヤのみを読む（複数可）。", "NAME"),
]
Select = Annotated[
    list[str] | None,
    option(
        "--select",
        "An id, name, handle, GlobalId or point x,y; may be repeated.",
        "ID、名前、ハンドル、GlobalId、点 x,y で選ぶ（複数可）。",
        "WHAT",
    ),
]
Units = Annotated[
    str | None, option("--units", "The file's unit of length.", "ファイルの長さの単位。", "mm|cm|m|in|ft")
]
Scale = Annotated[
    str | None,
    option(
        "--scale",
        "The scale of a view in paper size, such as 1:50.",
        "用紙寸法で描かれた図の縮尺（例 1:50）。",
        "SCALE",
    ),
]
Front = Annotated[
    str | None, option("--front", "The side of the section that is the front.", "断面の前面となる側。", "left|right")
]

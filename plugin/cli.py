"""The command line. It imports the rest only when a command runs, so that --help is quick."""

import io
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from yoheki import plugin
from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.console.flags import (
    INPUT,
    All,
    Conditions,
    Front,
    Inputs,
    Json,
    Lang,
    Layer,
    Out,
    Scale,
    Select,
    Strict,
    Summary,
    Units,
    help_text,
    option,
)
from yoheki.plugin.console.process import tune_for_one_command
from yoheki.plugin.console.running import fail, on_each, run, terminal_language

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"yoheki {version('yoheki')}")
        raise typer.Exit


@app.callback(
    help=help_text(
        "Check and detail retaining walls from DXF and IFC.", "DXF・IFC の擁壁を照査し、配筋図と計算書を作成します。"
    )
)
def root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help=help_text("Print the version.", "版を表示する。")
        ),
    ] = False,
) -> None:
    pass


@app.command(
    help=help_text(
        "Show what the input holds, with dimensions and assumptions.", "入力から認識した構造物、寸法、仮定を表示する。"
    )
)
def inspect(
    inputs: Inputs,
    conditions: Conditions = None,
    summary: Summary = None,
    picture: Annotated[
        Path | None,
        option(
            "--picture",
            "Draw what was recognised (.png, .svg or .pdf).",
            "認識結果の図を出力する（.png、.svg、.pdf）。",
            "FILE",
        ),
    ] = None,
    layer: Layer = None,
    select: Select = None,
    units: Units = None,
    scale: Scale = None,
    front: Front = None,
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    return run(
        lambda: on_each(
            "inspect",
            inputs,
            summary,
            conditions=conditions,
            picture=picture,
            lang=terminal_language(lang),
            layer=layer,
            select=select,
            units=units,
            scale=scale,
            front=front,
        ),
        as_json=as_json,
        lang=lang,
    )


@app.command(
    help=help_text(
        "Write a conditions file, filled in from what the input says.", "入力の記載から条件ファイルを作成する。"
    )
)
def init(
    inputs: Annotated[list[Path] | None, INPUT] = None,
    out: Annotated[
        Path | None,
        option(
            "--out",
            "The file to write (conditions.toml; beside each of many inputs).",
            "出力ファイル（既定 conditions.toml。入力が複数なら各入力の隣）。",
            "FILE",
        ),
    ] = None,
    rules: Annotated[str | None, option("--rules", "The rule set.", "適用する基準。", "NAME")] = None,
    force: Annotated[bool, option("--force", "Replace the file if it exists.", "既存のファイルを上書きする。")] = False,
    layer: Layer = None,
    select: Select = None,
    units: Units = None,
    scale: Scale = None,
    front: Front = None,
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    options: dict[str, Any] = {"rules": rules, "force": force, "lang": terminal_language(lang)} | (
        {"out": out} if out else {}
    )
    if not inputs:
        return run(lambda: plugin.init(**options), as_json=as_json, lang=lang)
    options |= {"layer": layer, "select": select, "units": units, "scale": scale, "front": front}
    return run(lambda: on_each("init", inputs, None, **options), as_json=as_json, lang=lang)


@app.command(help=help_text("Calculate and judge.", "計算して判定する。"))
def check(
    inputs: Inputs,
    conditions: Conditions = None,
    summary: Summary = None,
    strict: Strict = False,
    every_case: All = False,
    layer: Layer = None,
    select: Select = None,
    units: Units = None,
    scale: Scale = None,
    front: Front = None,
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    return run(
        lambda: on_each(
            "check",
            inputs,
            summary,
            lang=lang or "ja",
            conditions=conditions,
            strict=strict,
            layer=layer,
            select=select,
            units=units,
            scale=scale,
            front=front,
        ),
        as_json=as_json,
        lang=lang,
        every_case=every_case,
    )


@app.command(
    help=help_text(
        "Check, and write drawings, model, schedule and results.", "照査して、図面、モデル、鉄筋表、結果を出力する。"
    )
)
def build(
    inputs: Inputs,
    conditions: Conditions = None,
    summary: Summary = None,
    out: Out = Path("out"),
    dxf_version: Annotated[
        str | None,
        option(
            "--dxf-version",
            "Version of drawings.dxf; R12 suits Jw_cad.",
            "drawings.dxf の版。Jw_cad には R12。",
            "VERSION",
        ),
    ] = None,
    into_source: Annotated[
        bool,
        option(
            "--into-source", "Write the sheets into a copy of the input drawing.", "入力図面の複製に図面を書き込む。"
        ),
    ] = False,
    cad_format: Annotated[
        list[str] | None,
        option(
            "--cad-format",
            "Also write each sheet as jww, sfc or p21. May be repeated.",
            "各図面を jww、sfc、p21 でも出力する。複数指定可。",
            "FORMAT",
        ),
    ] = None,
    ifc_schema: Annotated[
        str | None,
        option(
            "--ifc-schema",
            "Schema of a new model.ifc (IFC4).",
            "新しく作る model.ifc のスキーマ（既定 IFC4）。",
            "IFC2X3|IFC4|IFC4X3",
        ),
    ] = None,
    strict: Strict = False,
    every_case: All = False,
    layer: Layer = None,
    select: Select = None,
    units: Units = None,
    scale: Scale = None,
    front: Front = None,
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    return run(
        lambda: on_each(
            "build",
            inputs,
            summary,
            conditions=conditions,
            out=out,
            strict=strict,
            lang=lang or "ja",
            dxf_version=dxf_version,
            into_source=into_source,
            ifc_schema=ifc_schema,
            cad_format=cad_format,
            layer=layer,
            select=select,
            units=units,
            scale=scale,
            front=front,
        ),
        as_json=as_json,
        lang=lang,
        every_case=every_case,
    )


Sized = Annotated[
    Path | None,
    option("--out", "Write sheets and conditions into this folder.", "断面図と条件ファイルの出力先フォルダー。", "DIR"),
]


@app.command(help=help_text("Find the cheapest section that passes.", "照査を満たす最も安い断面を求める。"))
def size(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help=help_text("Conditions with [size].", "[size] を含む条件ファイル。")),
    ],
    out: Sized = None,
    summary: Summary = None,
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    return run(lambda: on_each("size", files, summary, out=out, lang=lang or "ja"), as_json=as_json, lang=lang)


@app.command(
    help=help_text(
        "Size our own sections for the 54 standard types of hasshi-2026.",
        "八市型共通擁壁の標準54タイプの条件で、独自の断面を求める。",
    )
)
def catalogue(out: Sized = None, lang: Lang = None, as_json: Json = False) -> int:
    return run(lambda: plugin.catalogue(out, lang=lang or "ja"), as_json=as_json, lang=lang)


@app.command(
    help=help_text("Say which kinds of wall suit a site, and why.", "現地条件に適する擁壁の形式と理由を示す。")
)
def advise(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help=help_text("Conditions with [advice].", "[advice] を含む条件ファイル。")),
    ],
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    return run(lambda: plugin.advise(file), as_json=as_json, lang=lang)


@app.command(
    help=help_text(
        "Judge a model as modelled, with its own bars and holes.",
        "モデルを、その鉄筋・水抜穴も含めてそのまま照査する。",
    )
)
def review(
    models: Annotated[
        list[Path],
        typer.Argument(
            metavar="MODEL...",
            help=help_text("Models (.ifc), or folders of them.", "モデル（.ifc）またはそのフォルダー。"),
        ),
    ],
    conditions: Conditions = None,
    summary: Summary = None,
    out: Annotated[
        Path | None, option("--out", "Write the findings into this folder.", "指摘事項の出力先フォルダー。", "DIR")
    ] = None,
    strict: Strict = False,
    every_case: All = False,
    select: Select = None,
    units: Units = None,
    front: Front = None,
    lang: Lang = None,
    as_json: Json = False,
) -> int:
    return run(
        lambda: on_each(
            "review",
            models,
            summary,
            conditions=conditions,
            out=out,
            strict=strict,
            lang=lang or "ja",
            select=select,
            units=units,
            front=front,
        ),
        as_json=as_json,
        lang=lang,
        every_case=every_case,
    )


@app.command(help=help_text("Build the example that ships with the package.", "同梱の例で build を実行する。"))
def demo(out: Out = Path("out"), lang: Lang = None, as_json: Json = False) -> int:
    return run(lambda: plugin.demo(out, lang=lang or "ja"), as_json=as_json, lang=lang)


@app.command(
    help=help_text(
        "Build again whenever a drawing or model in a folder changes.",
        "フォルダーの図面・モデルの更新ごとに build する。",
    )
)
def watch(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help=help_text("The folder to watch.", "監視するフォルダー。"))
    ],
    conditions: Conditions = None,
    out: Annotated[
        Path | None, option("--out", "The folder to write into (FOLDER/out).", "出力先（既定 FOLDER/out）。", "DIR")
    ] = None,
    dxf_version: Annotated[
        str | None, option("--dxf-version", "Version of drawings.dxf.", "drawings.dxf の版。", "VERSION")
    ] = None,
    layer: Layer = None,
    units: Units = None,
    scale: Scale = None,
    front: Front = None,
    lang: Lang = None,
) -> int:
    from yoheki.plugin.hosts.commands import run_watch

    return run_watch(
        folder, conditions, out, lang, dxf_version=dxf_version, layer=layer, units=units, scale=scale, front=front
    )


@app.command(help=help_text("Put yoheki into a CAD program.", "CAD ソフトに yoheki を組み込む。"))
def install(
    host: Annotated[str, typer.Argument(metavar="HOST", help="jw-cad, freecad, blender")],
    into: Annotated[
        Path | None, option("--into", "The host's folder for add-ons.", "組込み先のフォルダー。", "DIR")
    ] = None,
    remove: Annotated[bool, option("--remove", "Take it out again.", "組み込んだものを削除する。")] = False,
    lang: Lang = None,
) -> int:
    from yoheki.plugin.hosts.commands import run_install

    return run_install(host, into, remove, lang)


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # cp932 has no ²
    if arguments is None:  # not when another program calls it
        tune_for_one_command()
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        return int(app(arguments or ["--help"], prog_name="yoheki", standalone_mode=False) or 0)
    except typer.Abort:
        return 130
    except typer.TyperException as error:
        message = error.format_message()
        remedy = Text("See `yoheki --help`.", "`yoheki --help` を参照してください。")
        return fail(
            YohekiError("bad-usage", Text(message, message), remedy),
            as_json="--json" in arguments,
            language=terminal_language(),
        )

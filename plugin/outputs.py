"""The files that `build` writes, each rendered in memory before any is written."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from math import hypot
from pathlib import Path
from typing import get_args

from yoheki.analysis.design import Design
from yoheki.analysis.slopes.design import SlopeDesign
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.dxf.into_source import into_source_bytes
from yoheki.exporters.dxf.write import DxfVersion, dxf_bytes
from yoheki.exporters.ifc.write import SCHEMAS, ifc_model
from yoheki.exporters.jww import jww_bytes
from yoheki.exporters.pdf.sheets import pdf_bytes
from yoheki.exporters.report.compose import compose
from yoheki.exporters.report.page import report_html
from yoheki.exporters.report.typeset import report_pdf
from yoheki.exporters.sfc import p21_bytes, sfc_bytes
from yoheki.exporters.sheets.draw import draw_sheets
from yoheki.exporters.tables.text import rebar_csv
from yoheki.exporters.tables.workbook import rebar_xlsx
from yoheki.exporters.viewer.page import viewer_html
from yoheki.geometry.cad.formats import require_library
from yoheki.geometry.messages import Language, Text, YohekiError
from yoheki.plugin.jobs import Job
from yoheki.plugin.options import choice, several

CAD_WRITERS: dict[str, Callable[[Sheet, str], bytes]] = {
    "jww": lambda sheet, _: jww_bytes(sheet),
    "sfc": sfc_bytes,
    "p21": p21_bytes,
}

_OUTPUT_NAME = re.compile(r"drawings-\d+\.(jww|sfc|p21)|rebar\.(csv|xlsx)|model\.ifc|viewer\.html")


@dataclass(frozen=True)
class OutputOptions:
    language: Language = "ja"
    dxf_version: str | None = None
    into_source: bool = False
    ifc_schema: str | None = None
    cad_formats: tuple[str, ...] = ()


def cad_formats(given: str | Sequence[str] | None) -> tuple[str, ...]:
    """Checked before anything is calculated."""
    words = [word for each in several(given) for word in each.split(",")]
    formats = tuple(dict.fromkeys(filter(None, (choice("--cad-format", word, [*CAD_WRITERS]) for word in words))))
    for format in formats:
        require_library(format)
    return formats


def _solids(job: Job) -> list[Design]:
    """A slope has no solid to model, and no bars."""
    return [design for design in job.designs if not isinstance(design, SlopeDesign)]


def with_model(job: Job, options: OutputOptions) -> tuple[Job, dict[str, bytes]]:
    """model.ifc, and the job with a warning wherever that model differs from the design."""
    if not (solids := _solids(job)):
        return job, {}
    model = ifc_model(solids, job.source, choice("--ifc-schema", options.ifc_schema, [*SCHEMAS]), options.language)
    found = dict(zip(solids, model.warnings, strict=True))
    designs = [
        replace(design, structure=replace(design.structure, warnings=design.structure.warnings + found.get(design, ())))
        for design in job.designs
    ]
    return replace(job, designs=tuple(designs)), {"model.ifc": model.data}


def render(job: Job, options: OutputOptions) -> dict[str, bytes]:
    """By file name. The caller adds results.json and model.ifc."""
    files = _drawings(job, options)
    if solids := _solids(job):
        files["rebar.csv"] = rebar_csv(solids, options.language)
        files["rebar.xlsx"] = rebar_xlsx(solids, options.language)
    report = compose(job.designs, [(path.name, path.read_bytes()) for path in job.inputs], options.language)
    files["report.pdf"], files["report.html"] = report_pdf(report), report_html(report)
    if _solids(job):
        files["viewer.html"] = viewer_html(job.designs, options.language)
    return files


def left_over(folder: Path, written: Collection[str], inputs: Sequence[Path]) -> tuple[YohekiError, ...]:
    """Files with an output's name that this build did not write. They are not deleted, as they may be the user's."""
    names = sorted(
        path.name
        for path in folder.iterdir()
        if _OUTPUT_NAME.fullmatch(path.name) and path.name not in written and not any(map(path.samefile, inputs))
    )
    cause = Text(
        f"{', '.join(names)}: not written by this build, so they may show an earlier design.",
        f"{'、'.join(names)} は今回の出力ではなく、以前の設計のものの可能性があります。",
    )
    remedy = Text("Delete them before you submit the folder.", "提出の前に削除してください。")
    return (YohekiError("left-over", cause, remedy, str(folder)),) if names else ()


def _drawings(job: Job, options: OutputOptions) -> dict[str, bytes]:
    version = choice("--dxf-version", options.dxf_version, get_args(DxfVersion))
    structure = job.designs[0].structure
    if options.into_source and (version or structure.source.format != "dxf"):
        cause = Text(
            "It copies a DXF input, in that drawing's own version, and no other format.",
            "入力の DXF を、その図面の版のまま複製する指定です。他の形式には使えません。",
        )
        flag = "--dxf-version" if structure.source.format == "dxf" else "--into-source"
        raise YohekiError(
            "bad-usage", cause, Text(f"Leave out {flag}.", f"{flag} を外してください。"), place="--into-source"
        )
    sheets = draw_sheets(job.designs, options.language)
    if options.into_source:
        dxf = into_source_bytes(job.source, sheets, round(hypot(*structure.placement[:3, 2]) / 1000, 12))
    else:
        dxf = dxf_bytes(sheets, version or "R2018")
    files = {"drawings.dxf": dxf, "drawings.pdf": pdf_bytes(sheets)}
    for format in options.cad_formats:
        for number, sheet in enumerate(sheets, 1):
            name = f"drawings-{number:02}.{format}"
            files[name] = CAD_WRITERS[format](sheet, name)
    return files

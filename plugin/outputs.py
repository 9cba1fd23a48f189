"""The files that `build` writes, each rendered in memory before any is written."""

from dataclasses import dataclass, replace

from yoheki.exporters.ifc.write import SCHEMAS, ifc_model
from yoheki.exporters.tables.text import rebar_csv
from yoheki.exporters.tables.workbook import rebar_xlsx
from yoheki.geometry.messages import Language
from yoheki.plugin.jobs import Job
from yoheki.plugin.options import choice


@dataclass(frozen=True)
class OutputOptions:
    language: Language = "ja"
    dxf_version: str | None = None
    into_source: bool = False
    ifc_schema: str | None = None


def with_model(job: Job, options: OutputOptions) -> tuple[Job, bytes]:
    """model.ifc, and the job with a warning wherever that model differs from the design."""
    model = ifc_model(job.designs, job.source, choice("--ifc-schema", options.ifc_schema, [*SCHEMAS]), options.language)
    designs = [
        replace(design, structure=replace(design.structure, warnings=design.structure.warnings + found))
        for design, found in zip(job.designs, model.warnings, strict=True)
    ]
    return replace(job, designs=tuple(designs)), model.data


def render(job: Job, options: OutputOptions) -> dict[str, bytes]:
    """By file name. The caller adds results.json and model.ifc."""
    files: dict[str, bytes] = {}
    files["rebar.csv"] = rebar_csv(job.designs, options.language)
    files["rebar.xlsx"] = rebar_xlsx(job.designs, options.language)
    return files

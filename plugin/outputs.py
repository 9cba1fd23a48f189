"""The files that `build` writes, each rendered in memory before any is written."""

from dataclasses import dataclass

from yoheki.geometry.messages import Language
from yoheki.plugin.jobs import Job


@dataclass(frozen=True)
class OutputOptions:
    language: Language = "ja"
    dxf_version: str | None = None
    into_source: bool = False
    ifc_schema: str | None = None


def render(job: Job, options: OutputOptions) -> dict[str, bytes]:
    """By file name. The caller adds results.json."""
    files: dict[str, bytes] = {}
    return files

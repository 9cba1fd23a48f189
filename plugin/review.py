"""Reviewing a model, and the files that hold the findings."""

from pathlib import Path

from yoheki.exporters.bcf.write import bcf_bytes
from yoheki.exporters.ids.write import ids_bytes
from yoheki.exporters.junit import junit_xml
from yoheki.exporters.report.compose import compose
from yoheki.exporters.report.page import report_html
from yoheki.exporters.report.typeset import report_pdf
from yoheki.exporters.viewer.page import viewer_html
from yoheki.geometry.messages import Language
from yoheki.geometry.structure import Hints
from yoheki.plugin.jobs import Job


def review_job(source: Path, conditions: Path | None, hints: Hints) -> Job:
    """Its designs are `ReviewDesign`s."""
    raise NotImplementedError


def review_files(job: Job, language: Language, strict: bool) -> dict[str, bytes]:
    """By file name. The caller adds results.json. `job.errors` are structures that could not be judged."""
    files: dict[str, bytes] = {}
    report = compose(job.designs, [(path.name, path.read_bytes()) for path in job.inputs], language)
    files["report.pdf"], files["report.html"] = report_pdf(report), report_html(report)
    files["viewer.html"] = viewer_html(job.designs, language, job.errors)
    files["findings.bcf"] = bcf_bytes(job.designs, job.errors, language)
    files["junit.xml"] = junit_xml(job.designs, job.errors, language, strict=strict)
    files["requirements.ids"] = ids_bytes([design.structure.kind for design in job.designs])
    return files

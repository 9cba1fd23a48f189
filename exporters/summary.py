"""One row for each structure of many files, and one for each file that could not be done."""

from dataclasses import dataclass

from yoheki.analysis.design import Design
from yoheki.exporters.words import kind_name
from yoheki.geometry.messages import Text, YohekiError, verbatim
from yoheki.geometry.structure import Structure

OK, FAILED, NOT_DONE = verbatim("OK"), verbatim("NG"), Text("error", "エラー")
TITLES = (
    Text("File", "ファイル"),
    Text("Structure", "構造物"),
    Text("Kind", "形式"),
    Text("Verdict", "判定"),
    Text("Failed", "NG 件数"),
    Text("Not made", "未照査件数"),
    Text("Utilisation", "検定比"),
    Text("Governing check, or error", "決定項目またはエラー"),
    Text("Height (m)", "全高 (m)"),
    Text("Concrete (m³)", "コンクリート (m³)"),
    Text("Bars (kg)", "鉄筋 (kg)"),
    Text("Conditions", "条件ファイル"),
)


@dataclass(frozen=True)
class SummaryRow:
    """The fields are in the order of `TITLES`."""

    file: str
    structure: str = ""
    kind: Text | None = None
    verdict: Text | None = None
    failed: int | None = None
    not_made: int | None = None
    utilisation: float | None = None
    remark: Text | None = None
    height: float | None = None
    concrete: float | None = None
    bars: float | None = None
    conditions: str = ""

    @property
    def cells(self) -> tuple[Text | str | float | None, ...]:
        return tuple(vars(self).values())


def measured_row(file: str, structure: Structure) -> SummaryRow:
    return SummaryRow(file, _name(structure), kind_name(structure.kind), height=round(structure.section.height, 3))


def judged_row(file: str, design: Design, ok: bool, conditions: str) -> SummaryRow:
    checks, governing, values = design.checks, design.governing, design.values
    ratio = governing.utilisation if governing else None
    concrete, bars = (values.get(f"quantities.{name}") for name in ("concrete", "rebar_mass"))
    return SummaryRow(
        file=file,
        structure=_name(design.structure),
        kind=kind_name(design.structure.kind),
        verdict=OK if ok else FAILED,
        failed=sum(check.failed for check in checks),
        not_made=sum(check.ok is None for check in checks),
        utilisation=None if ratio is None else max(round(ratio, 2), 0 if design.ok or ratio <= 1 else 1.01),
        remark=governing.title if governing else None,
        height=round(design.structure.section.height, 3),
        concrete=round(float(concrete), 2) if concrete else None,
        bars=round(float(bars)) if bars else None,
        conditions=conditions,
    )


def error_row(file: str, error: YohekiError) -> SummaryRow:
    return SummaryRow(file, verdict=NOT_DONE, remark=Text(error.message("en"), error.message("ja")))


def _name(structure: Structure) -> str:
    return f"{structure.id} {structure.name}".strip()

"""The result property sets. Users store them: within a format, properties may be added but never changed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

from ifcopenshell import entity_instance as Entity
from pydantic import BaseModel

from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.record import Check
from yoheki.exporters.ifc.measures import number_property
from yoheki.exporters.ifc.writer import Writer
from yoheki.exporters.numbers import compared, shown
from yoheki.exporters.results import product_version
from yoheki.geometry.messages import Note

FORMAT = 1


@dataclass(frozen=True)
class Outcome:
    """A design, with what was found on writing it into the model."""

    design: Design
    not_made: Sequence[Check] = ()
    warnings: Sequence[Note] = ()


def result_sets(writer: Writer, outcomes: Sequence[Outcome]) -> dict[str, list[Entity]]:
    """For one element. Where it holds several structures, the worst of them speaks for all."""
    checks = _worst([check for each in outcomes for check in (*each.design.checks, *each.not_made)])
    designs = [each.design for each in outcomes]
    utilisations = [(check.id, check.utilisation) for check in checks]
    return {
        "Yoheki_Result": _summary(writer, designs, checks),
        "Yoheki_Checks": [
            _value(writer, check.id, "IfcLabel", _verdict(check), _line(writer, check)) for check in checks
        ],
        "Yoheki_Utilisations": [_ratio(writer, id, ratio) for id, ratio in utilisations if ratio is not None],
        "Yoheki_Notes": _notes(writer, outcomes, checks),
        "Yoheki_Conditions": _conditions(writer, designs),
    }


def findings_set(writer: Writer, failed: Sequence[Check]) -> list[Entity]:
    """The failures that concern one element."""
    return [_value(writer, check.id, "IfcText", _line(writer, check)) for check in _worst(failed)]


def _verdict(check: Check) -> str:
    return "NG" if check.failed else "OK" if check.passed else "NOT_MADE"


def _worst(checks: Sequence[Check]) -> list[Check]:
    """One for each id."""
    by_id: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        by_id[check.id].append(check)
    return [max(same, key=_severity) for same in by_id.values()]


def _severity(check: Check) -> tuple[bool, bool, float]:
    return check.failed, not check.passed, check.utilisation or (inf if check.failed else 0.0)


def _summary(writer: Writer, designs: Sequence[Design], checks: Sequence[Check]) -> list[Entity]:
    failed, not_made = sum(check.failed for check in checks), sum(check.ok is None for check in checks)
    values: list[tuple[str, str, Any]] = [
        ("FormatVersion", "IfcInteger", FORMAT),
        ("ProductVersion", "IfcLabel", product_version()),
        ("Structure", "IfcLabel", _listed(design.structure.id for design in designs)),
        ("Kind", "IfcLabel", _listed(design.structure.kind for design in designs)),
        ("RuleSet", "IfcLabel", _listed(design.rules.name for design in designs)),
        ("RuleSetTitle", "IfcText", _listed(f"{each.rules.title} {each.rules.edition}".strip() for each in designs)),
        ("Verdict", "IfcLabel", "NG" if failed else "INCOMPLETE" if not_made or not checks else "OK"),
        ("ChecksFailed", "IfcInteger", failed),
        ("ChecksNotMade", "IfcInteger", not_made),
    ]
    found = [_value(writer, *each) for each in values]
    if leading := [check for design in designs if (check := design.governing)]:
        governing = max(leading, key=_severity)
        found.append(_value(writer, "GoverningCheck", "IfcIdentifier", governing.id, _line(writer, governing)))
        if governing.utilisation is not None:
            found.append(_ratio(writer, "Utilisation", governing.utilisation))
    return found


def _line(writer: Writer, check: Check) -> str:
    language = writer.language
    title = check.title(language) + (f" ({check.place(language)})" if check.place else "")
    if check.ok is None or check.result is None or check.limit is None:
        outcome = check.reason(language) if check.reason else ""
    else:
        relation = check.relation if check.passed else {">=": "<", "<=": ">"}[check.relation]
        value, limit = compared(check)
        outcome = f"{value} {relation} {limit} {shown(check.result)[1]}".strip()
    return f"{title}: {outcome} [{check.clause(language)}]"


def _notes(writer: Writer, outcomes: Sequence[Outcome], checks: Sequence[Check]) -> list[Entity]:
    texts: dict[str, list[str]] = defaultdict(list)
    for check in checks:
        if check.ok is None:
            texts[f"not_made.{check.id}"].append(_line(writer, check))
    for each in outcomes:
        for kind, notes in (
            ("warning", (*each.design.warnings, *each.warnings)),
            ("assumption", each.design.assumptions),
        ):
            for note in notes:
                texts[f"{kind}.{note.code}"].append(note.text(writer.language))
    return [_value(writer, name, "IfcText", " ".join(dict.fromkeys(said))) for name, said in texts.items()]


def _conditions(writer: Writer, designs: Sequence[Design]) -> list[Entity]:
    """Those that the structures share, under their keys in the conditions file."""
    first, *others = (_used(design) for design in designs)
    found = []
    for key, (value, unit, title) in first.items():
        if any(other.get(key) != first[key] for other in others):
            continue
        description = title[writer.language]
        if isinstance(value, float):
            found.append(number_property(writer, key, value, unit, description))
        elif isinstance(value, int):
            found.append(
                _value(writer, key, "IfcBoolean" if isinstance(value, bool) else "IfcInteger", value, description)
            )
        else:
            found.append(_value(writer, key, "IfcLabel", str(value), description))
    return found


def _used(design: Design) -> dict[str, tuple[object, str, dict[str, str]]]:
    defaults: dict[str, object] = {}
    if isinstance(design, WallDesign):
        basis = design.basis
        defaults = {
            "backfill.drainage": basis.drainage,
            "loads.surcharge": float(basis.surcharge),
            "materials.concrete": float(basis.Fc),
            "materials.steel": basis.steel_grade,
            "rebar.stem_cover": float(basis.stem_cover),
            "rebar.base_cover": float(basis.base_cover),
        }
    return {
        key: (used, unit, title)
        for key, value, unit, title in _keys(design.conditions)
        if (used := defaults.get(key) if value is None else value) is not None
    }


def _keys(conditions: BaseModel) -> Iterator[tuple[str, object, str, dict[str, str]]]:
    """Tables of plain values only: the names of people and the geometry are no conditions of the calculation."""
    for table_name, table in conditions:
        if isinstance(table, BaseModel) and table_name not in ("project", "section"):
            for name, field in type(table).model_fields.items():
                value, extra = getattr(table, name), field.json_schema_extra
                if isinstance(extra, dict) and not isinstance(value, (BaseModel, tuple, list, dict)):
                    titles = {
                        "en": (field.description or "").split(";")[0],
                        "ja": str(extra["description_ja"]).split("。")[0],
                    }
                    is_number = "unit" in extra and isinstance(value, (int, float))
                    yield (
                        f"{table_name}.{name}",
                        float(value) if is_number else value,
                        str(extra.get("unit", "")),
                        titles,
                    )


def _value(writer: Writer, name: str, kind: str, value: Any, description: str | None = None) -> Entity:
    typed = writer.file.create_entity(kind, writer.label(value) if kind == "IfcLabel" else value)
    return writer.add("IfcPropertySingleValue", writer.label(name), description, typed)


def _ratio(writer: Writer, name: str, ratio: float) -> Entity:
    return number_property(writer, name, ratio, "")


def _listed(names: Iterator[str]) -> str:
    return ", ".join(dict.fromkeys(names))

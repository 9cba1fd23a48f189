"""A new conditions file. Its keys, units and comments come from the models; its values from what the input says."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic.fields import FieldInfo

from yoheki.analysis.abutments.kinds import DESIGNED_ABUTMENTS
from yoheki.analysis.conditions.scope import ABUTMENT_KEYS, WALL_BARS, WALL_KEYS
from yoheki.analysis.rules.combine import built_in_names
from yoheki.geometry.messages import Language, Text
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.gravity import GravitySection
from yoheki.plugin.conditions import abutment_template
from yoheki.plugin.conditions.faults import range_of, table_model, tables_in, unit_of
from yoheki.plugin.conditions.statements import Finding, findings

DEFAULT_RULES = "hasshi-2026"
TABLES = ("project", "wall", "section", "backfill", "ground", "siting", "loads", "materials", "rebar", "weep_holes")
ABUTMENT_TABLES = ("project", "abutment", "backfill", "loads", "materials", "rebar")
INTRODUCTION = Text(
    "Remove the # before a key to set it. Keys marked (required) must be set: soil values are never assumed.",
    "使う行は先頭の # を外して値を記入します。（必須）の項目は省略できません。土質定数は仮定しません。",
)
RUN_HINT = Text(
    "A wall with corners, steps or a sloping top is described in a [run] table: see docs/runs.md.",
    "隅角部、基礎の段差、天端の勾配がある擁壁は [run] に記述します（docs/runs.md）。",
)
DOUBT = Text(
    "Not used, because it is unclear, contradicted or out of range",
    "対象が不明、他の記載と矛盾、または範囲外のため未採用",
)


@dataclass
class Gathered:
    """What one structure's file says: one finding for each key that is settled, and those that are not."""

    settled: dict[str, Finding] = field(default_factory=dict)
    doubtful: list[Finding] = field(default_factory=list)


def conditions_text(structures: Sequence[Structure], rules: str | None, language: Language) -> str:
    gathered = {structure.id: _gather(structure) for structure in structures}
    each = [one.settled for one in gathered.values()]
    shared = {key: found for key, found in each[0].items() if all(key in other for other in each)} if each else {}
    abutments = bool(structures) and all(structure.kind in DESIGNED_ABUTMENTS for structure in structures)
    choose = Text("Choose the rule set that applies: ", "適用する基準を選んでください：") + ", ".join(built_in_names())
    lines = [
        f"# {INTRODUCTION(language)}",
        "format = 1",
        f"rules = {_literal(rules or (abutment_template.RULES if abutments else DEFAULT_RULES))}  # {choose(language)}",
    ]
    base = "piles" if any(structure.piles for structure in structures) else "ground"
    massive = [isinstance(structure.section, GravitySection) for structure in structures]
    walls = [name for name in TABLES if name != "rebar" or not (massive and all(massive))] + ["body"] * any(massive)
    for name in (*ABUTMENT_TABLES, base) if abutments else walls:
        if name != "section" or not structures:
            lines += _table(name, shared, language, (*WALL_KEYS, *WALL_BARS) if abutments else ABUTMENT_KEYS)
    for structure in structures:
        own = {
            key: found
            for key, found in gathered[structure.id].settled.items()
            if key not in shared or shared[key].value != found.value
        }
        lines += _overrides(structure, own, language)
    if abutments:
        lines += abutment_template.closing_lines(language)
    elif not any(structure.run for structure in structures):
        lines += ["", f"# {RUN_HINT(language)}"]
    doubts = dict.fromkeys(f"# {_origin(found, language)}" for one in gathered.values() for found in one.doubtful)
    if doubts:
        lines += ["", f"# {DOUBT(language)}:", *doubts]
    return "\n".join(lines) + "\n"


def _gather(structure: Structure) -> Gathered:
    by_key: dict[str, list[Finding]] = {}
    for found in findings(structure):
        by_key.setdefault(found.key, []).append(found)
    if structure.ground.front and "wall.embedment" not in by_key:
        drawn = Finding(
            "wall.embedment", round(structure.ground.front[0][1], 3), "", Text("the ground as drawn", "図面の地盤線")
        )
        by_key[drawn.key] = [drawn]
    if (
        "?.friction_angle" in by_key
        and not {"backfill.friction_angle", "ground.friction_angle"} & by_key.keys()
        and "ground.friction_coefficient" in by_key
    ):
        by_key["backfill.friction_angle"] = by_key.pop("?.friction_angle")  # the ground has its coefficient instead
    gathered = Gathered()
    for key, alike in by_key.items():
        if len({found.value for found in alike}) == 1 and _fits(key, alike[0].value):
            gathered.settled[key] = alike[0]
        else:
            gathered.doubtful += alike
    return gathered


def _fits(key: str, value: float | str) -> bool:
    if "?" in key:
        return False
    table, name = key.split(".")
    bounds = range_of(table_model(table).model_fields[name])
    return isinstance(value, str) or bounds is None or bounds[0] <= value <= bounds[1]


def _table(table: str, found: dict[str, Finding], language: Language, hidden: Sequence[str]) -> Iterator[str]:
    yield ""
    yield f"# [{table}]" if table == "section" else f"[{table}]"
    for name, info in table_model(table).model_fields.items():
        if f"{table}.{name}" in hidden or not info.description:
            continue
        yield f"# {_description(info, language)}"
        finding = found.get(f"{table}.{name}")
        yield _entry(name, finding, language) if finding else f"# {name} = {_example(info)}".rstrip()


def _overrides(structure: Structure, own: dict[str, Finding], language: Language) -> Iterator[str]:
    for table in TABLES:
        entries = [
            _entry(key.partition(".")[2], found, language) for key, found in own.items() if key.startswith(f"{table}.")
        ]
        if entries:
            yield from ("", f"[walls.{structure.id}.{table}]  # {_one_line(structure.name)}".rstrip(" #"), *entries)


def _entry(name: str, found: Finding, language: Language) -> str:
    return f"{name} = {_literal(found.value)}  # {Text('from ', '出典：')(language)}{_origin(found, language)}"


def _origin(found: Finding, language: Language) -> str:
    return _one_line(found.place(language) + (f": {found.text[:100]}" if found.text else ""))


def _description(info: FieldInfo, language: Language) -> str:
    extra: Any = info.json_schema_extra
    words = Text(info.description or "", (extra or {}).get("description_ja", ""))
    if unit := unit_of(info):
        words += f" [{unit}]"
    return (words + Text(" (required)", "（必須）") if info.is_required() else words)(language)


def _example(info: FieldInfo) -> str:
    """A placeholder that shows the form. Numbers get none, so that no made-up value is ever switched on."""
    if range_of(info):
        return ""
    spelled = str(info.annotation)
    if table := next(tables_in(info.annotation), None):
        inline = "{ " + ", ".join(f"{key} = _" for key, each in table.model_fields.items() if each.is_required()) + " }"
        return f"[{inline}]" if "tuple" in spelled else inline
    if "tuple" in spelled:
        return "[_, _]"
    if "BarSpec" in spelled:
        return '"D__@___"'
    return "true / false" if "bool" in spelled else " / ".join(map(_literal, choices_in(info.annotation))) or '""'


def choices_in(annotation: Any) -> Iterator[str | int]:
    for argument in getattr(annotation, "__args__", ()):
        yield from [argument] if isinstance(argument, str | int) else choices_in(argument)


def _literal(value: float | str) -> str:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else f"{value:g}"


def _one_line(text: str) -> str:
    return " ".join("".join(character if character.isprintable() else " " for character in text).split())

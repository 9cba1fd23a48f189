"""A conditions file: the values that all structures share, and overrides for single ones under `[walls.<name>]`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from yoheki.analysis.conditions.fields import plain
from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.structure import Structure
from yoheki.plugin.conditions.faults import validated
from yoheki.plugin.conditions.rule_files import rule_set
from yoheki.plugin.conditions.typed import Document, read_toml

OVERRIDES = "walls"
ALTERNATIVES = ({"friction_angle", "friction_coefficient"},)  # giving one in an override drops the shared other


@dataclass(frozen=True)
class ConditionsFile:
    document: Document
    shared: Conditions
    overrides: dict[str, Conditions]  # each complete, by the name that the user wrote
    rule_sets: dict[str, RuleSet]
    files: tuple[Path, ...]  # this one, and the user's rule sets

    def of(self, structure: Structure) -> Conditions:
        names = [name for name in self.overrides if _answers_to(structure, name)]
        if len(names) > 1:
            cause = Text(
                f"{' and '.join(names)} both name {structure.id}.",
                f"{' と '.join(names)} はどちらも {structure.id} を指しています。",
            )
            raise self.document.error((OVERRIDES, names[1]), cause, Text("Merge them.", "1 つにまとめてください。"))
        return self.overrides[names[0]] if names else self.shared

    def require_matches(self, structures: Sequence[Structure]) -> None:
        """A misspelt name would leave a wall with the wrong conditions, so it is an error."""
        for name in self.overrides:
            if not any(_answers_to(structure, name) for structure in structures):
                found = ", ".join(f"{each.id} {each.name}".strip() for each in structures[:20])
                cause = Text(
                    "No structure in the input has this id or name.", "この ID や名前の構造物は入力にありません。"
                )
                raise self.document.error(
                    (OVERRIDES, name), cause, Text(f"There are: {found}.", f"見つかった構造物：{found}。")
                )

    def located(self, error: YohekiError, structure: Structure | None = None) -> YohekiError:
        """An error that the calculation found in a value, with this file's name and the line."""
        if error.code != "bad-conditions" or error.file:
            return error
        key = tuple(error.place.en.strip("[]").split("."))
        if not all(part.isidentifier() for part in key):
            return error.in_file(str(self.document.path))
        for name in self.overrides:
            if structure and _answers_to(structure, name) and _holds(self.document.data, (OVERRIDES, name, *key)):
                key = (OVERRIDES, name, *key)
        return self.document.error(key, error.cause, error.remedy)


def read_conditions(path: Path) -> ConditionsFile:
    document = read_toml(path)
    data = dict(document.data)
    walls = data.pop(OVERRIDES, {})
    shared = validated(Conditions, data, document)
    if not isinstance(walls, dict) or not all(isinstance(table, dict) for table in walls.values()):
        cause = Text("[walls] holds overrides for single walls.", "[walls] は擁壁ごとの上書き用の表です。")
        remedy = Text(
            "Write [wall] for all walls, or [walls.W2.wall] for one.",
            "全体には [wall]、個別には [walls.W2.wall] と書いてください。",
        )
        raise document.error((OVERRIDES,), cause, remedy)
    overrides = {
        name: validated(Conditions, _laid_over(data, table), document, (OVERRIDES, name))
        for name, table in walls.items()
    }
    names = dict.fromkeys(each.rules for each in (shared, *overrides.values()))
    loaded = {name: rule_set(name, document) for name in names}
    own_files = (file for _, files in loaded.values() for file in files)
    return ConditionsFile(
        document, shared, overrides, {name: rules for name, (rules, _) in loaded.items()}, (path, *own_files)
    )


def _laid_over(shared: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    replaced = {key for group in ALTERNATIVES if group & own.keys() for key in group}
    merged = {key: value for key, value in shared.items() if key not in replaced}
    for key, value in own.items():
        both_tables = isinstance(value, dict) and isinstance(shared.get(key), dict)
        merged[key] = _laid_over(shared[key], value) if both_tables else value
    return merged


def _answers_to(structure: Structure, name: str) -> bool:
    wanted = plain(name).casefold()
    return name in structure.source.global_ids or wanted in (
        structure.id.casefold(),
        plain(structure.name).casefold() or None,
    )


def _holds(data: Any, key: tuple[str, ...]) -> bool:
    return not key or (isinstance(data, dict) and key[0] in data and _holds(data[key[0]], key[1:]))

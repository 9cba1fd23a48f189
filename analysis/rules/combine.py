"""Rule sets from their data: one may extend another."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from yoheki.analysis.rules.model import RuleSet

Data = dict[str, Any]
CITING_KEYS = {"clause", "default"}
BASE_ONLY = {"statutes"}


@cache
def built_in_names() -> tuple[str, ...]:
    found = (entry.name for entry in files(__package__).iterdir())
    return tuple(sorted({name.removesuffix(".toml") for name in found if name.endswith(".toml")} - BASE_ONLY))


@cache
def built_in(name: str) -> RuleSet:
    return RuleSet.model_validate(built_in_data(name) | {"name": name})


def built_in_data(name: str) -> Data:
    data = tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))
    parent = data.pop("extends", None)
    return extend(built_in_data(parent) if parent else {}, data)


def extend(parent: Data, child: Data) -> Data:
    """Lay `child` over `parent`. The title and the edition are the child's own."""
    inherited = {key: value for key, value in parent.items() if key not in ("title", "edition", "format")}
    levels, clauses = child.get("levels"), child.get("clauses", {})
    sets_kh = isinstance(levels, dict) and any(isinstance(level, dict) and "kh" in level for level in levels.values())
    if sets_kh and isinstance(clauses, dict):  # the parent's clause says nothing of this kh
        child = child | {"clauses": {"earthquake": {"clause": "[levels]"}} | clauses}
    return _merged(inherited, _with_source(child, child.get("title", "")))


def _merged(parent: Data, child: Data) -> Data:
    """Tables merge, but a cited entry is replaced whole, so that a new limit never keeps the old clause."""
    merged = dict(parent)
    for key, value in child.items():
        old = parent.get(key)
        if value is False and key in parent and not isinstance(old, bool):
            del merged[key]
        elif isinstance(value, dict) and isinstance(old, dict) and not _is_cited(old):
            merged[key] = _merged(old, value)
        else:
            merged[key] = value
    return merged


def _is_cited(table: Mapping[str, Any]) -> bool:
    return not CITING_KEYS.isdisjoint(table)


def _with_source(table: Data, title: str) -> Data:
    if "clause" in table:
        return {"source": title} | table
    return {key: _with_source(value, title) if isinstance(value, dict) else value for key, value in table.items()}

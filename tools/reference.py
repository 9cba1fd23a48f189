"""Write docs/reference.md and docs/conditions.schema.json from the models. A test fails when they are stale."""

import json
from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.catalogue import LIMITS
from yoheki.analysis.rules.combine import built_in, built_in_names
from yoheki.plugin.conditions.faults import range_of, tables_in, unit_of
from yoheki.plugin.conditions.template import choices_in

DOCS = Path(__file__).resolve().parents[1] / "docs"


def pages() -> dict[str, str]:
    lines = [
        "# Reference",
        "",
        "Generated from the models by `python tools/reference.py`. Editors can validate a conditions file against",
        "[conditions.schema.json](conditions.schema.json).",
        "",
        "## Keys of the conditions file",
        *_tables(Conditions, "", {}),
        *_limits(),
    ]
    schema = Conditions.model_json_schema()
    schema["properties"]["walls"] = {"type": "object", "description": "Overrides for single structures, by id or name"}
    return {
        "reference.md": "\n".join(lines) + "\n",
        "conditions.schema.json": json.dumps(schema, ensure_ascii=False, indent=1) + "\n",
    }


def _tables(model: type[BaseModel], path: str, seen: dict[type[BaseModel], str]) -> Iterator[str]:
    yield from ("", f"### `{path}`" if path else "### Top level", "")
    if model in seen:
        yield f"The keys of `{seen[model]}`."
        return
    seen[model] = path
    if path and model.__doc__:
        yield from (" ".join(model.__doc__.split()), "")
    yield from ("| Key | Meaning | Values | Default |", "|---|---|---|---|")
    inner = {name: next(tables_in(field.annotation), None) for name, field in model.model_fields.items()}
    for name, field in model.model_fields.items():
        if field.description:
            yield f"| `{field.alias or name}` | {field.description} | {_values(field)} | {_default(field)} |"
    for name, table in inner.items():
        if table:
            yield from _tables(table, f"{path}.{name}".lstrip("."), seen)


def _values(field: FieldInfo) -> str:
    if bounds := range_of(field):
        return f"{bounds[0]:g} to {bounds[1]:g} {unit_of(field)}".strip()
    if "BarSpec" in str(field.annotation):
        return 'bars, such as `"D16@125"`'
    return ", ".join(f"`{json.dumps(choice, ensure_ascii=False)}`" for choice in choices_in(field.annotation))


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    return (
        f"`{json.dumps(field.default)}`" if isinstance(field.default, float | int | str) and field.default != "" else ""
    )


def _limits() -> Iterator[str]:
    names = built_in_names()
    yield from ("", "## Limits of a rule set", "")
    yield from (
        "Where a rule set has no value, the rule is not checked, or the product's default is used to design.",
        "",
    )
    yield f"| Name | Meaning | Unit | {' | '.join(f'`{name}`' for name in names)} | Default |"
    yield "|---" * (len(names) + 4) + "|"
    for key, meaning in LIMITS.items():
        limits = [rule.limit if (rule := built_in(name).limits.get(key)) else None for name in names]
        cells = ("" if limit is None else f"{limit:g}" for limit in (*limits, meaning.default))
        yield f"| `{key}` | {meaning.en} | {meaning.unit} | {' | '.join(cells)} |"


if __name__ == "__main__":
    for name, content in pages().items():
        (DOCS / name).write_text(content, encoding="utf-8", newline="\n")

"""The results document: plain data in English, in metres, with every number finite."""

import io
import json
from collections.abc import Iterable
from dataclasses import asdict
from functools import cache
from math import isfinite
from pathlib import Path
from typing import Any

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.analysis.steps import Step
from yoheki.exporters.numbers import shown
from yoheki.geometry.messages import Note, YohekiError
from yoheki.geometry.structure import Structure

FORMAT = 1
Json = dict[str, Any]


@cache
def product_version() -> str:
    from importlib.metadata import version

    return version("yoheki")


def document(
    ok: bool, structures: Iterable[Json], errors: Iterable[YohekiError], warnings: Iterable[YohekiError] = ()
) -> Json:
    return {
        "format": FORMAT,
        "version": product_version(),
        "ok": ok,
        "errors": [_error(error) for error in errors],
        "warnings": [_error(error) for error in warnings],
        "structures": list(structures),
    }


def json_bytes(data: Json) -> bytes:
    # Streamed: `json.dumps` would hold every fragment of a large model's results at once.
    # A file name that is not valid Unicode must not cost the whole document.
    buffer = io.BytesIO()
    with io.TextIOWrapper(buffer, encoding="utf-8", errors="replace", newline="\n") as stream:
        json.dump(data, stream, ensure_ascii=False, indent=1, allow_nan=False)
        stream.write("\n")
        stream.flush()
        return buffer.getvalue()


def measured(structure: Structure) -> Json:
    """A structure that has been recognised and not judged."""
    source = {
        key: list(value) if isinstance(value, tuple) else value
        for key, value in asdict(structure.source).items()
        if value
    }
    return {
        "id": structure.id,
        "name": structure.name,
        "kind": structure.kind,
        "ok": None,
        "source": source | {"file": Path(structure.source.file).name},
        "assumptions": notes_data(structure.assumptions),
        "warnings": notes_data(structure.warnings),
        "values": {f"geometry.{name}": _tidy(value) for name, value in structure.dimensions().items()},
        "checks": [],
    }


def judged(design: Design, *, strict: bool = False) -> Json:
    found, checks, governing = measured(design.structure), design.checks, design.governing
    values = {name: number for name, step in design.values.items() if (number := _number(step)) is not None}
    return found | {
        "ok": all(check.passed for check in checks) if strict else design.ok,
        "rules": {"name": design.rules.name, "title": design.rules.title, "edition": design.rules.edition},
        "governing": governing.id if governing else None,
        "assumptions": notes_data(design.assumptions),
        "warnings": notes_data(design.warnings),
        "values": found["values"] | values,
        "checks": [check_data(check) for check in checks],
    }


def check_data(check: Check) -> Json:
    unit, ratio = shown(check.result)[1] if check.result else "", check.utilisation
    elements = {"global_ids": list(check.spot.global_ids)} if check.spot and check.spot.global_ids else {}
    words = {"reason": check.reason, "remedy": check.remedy if check.failed else None, "place": check.place}
    return {
        "id": check.id,
        "title": check.title.en,
        "value": _number(check.result),
        "relation": check.relation,
        "limit": _number(check.limit),
        "unit": "m" if unit == "mm" else unit,
        "utilisation": None if ratio is None else _tidy(ratio),
        "ok": None if check.ok is None else check.passed,
        "clause": check.clause.en,
        **elements,
    } | {key: text.en for key, text in words.items() if text}


def _number(step: Step | None) -> float | None:
    if step is None:
        return None
    value, unit = shown(step)
    return _tidy(value / 1000 if unit == "mm" else value) if isfinite(value) else None


def _tidy(value: float) -> float:
    """Ten figures: enough for any use, and the same on every machine."""
    return float(f"{value:.10g}") + 0.0


def notes_data(notes: Iterable[Note]) -> list[Json]:
    return [{"code": note.code, "message": note.text.en} for note in notes]


def _error(error: YohekiError) -> Json:
    return {"code": error.code, "message": error.message("en")}

"""Abutments designed from the examples' conditions, with changes."""

import tomllib
from functools import cache
from pathlib import Path

from yoheki.analysis.abutments.design import design_abutment
from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.combine import built_in
from yoheki.geometry.structure import Hints, Source
from yoheki.plugin.described.abutments import abutment_of
from yoheki.plugin.inputs import read_file

EXAMPLES = Path(__file__).parents[2] / "fixtures" / "abutments"


@cache
def _drawn(example):
    return read_file(EXAMPLES / example / "views.dxf", Hints()).structures[0]


def abutment_design(example, **changes):
    """A table in `changes` is laid over the example's; None removes a table or a key."""
    data = tomllib.loads((EXAMPLES / example / "conditions.toml").read_text(encoding="utf-8"))
    for name, change in changes.items():
        if isinstance(change, dict):
            change = {key: value for key, value in (data.get(name, {}) | change).items() if value is not None}
        data[name] = change
    conditions = Conditions.model_validate({name: value for name, value in data.items() if value is not None})
    size = conditions.abutment_size
    structure = abutment_of("A1", size, Source("abutment.toml", "conditions")) if size else _drawn(example)
    return design_abutment(structure, conditions, built_in(conditions.rules))


def numbers_of(design):
    return {name: float(step) for name, step in design.values.items()}


def verdicts_of(design):
    return {check.id: None if check.ok is None else check.passed for check in design.checks}

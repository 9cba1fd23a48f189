"""Pile foundations for tests, from the examples with changes."""

import tomllib
from pathlib import Path

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.combine import built_in
from yoheki.geometry.structure import Source, Structure
from yoheki.plugin.described.pile_group import pile_groups
from yoheki.plugin.described.sections import section_of
from yoheki.plugin.jobs import design

PILES = Path(__file__).parents[2] / "fixtures" / "piles"
SOURCE = Source("conditions.toml", "conditions")


def _conditions(example, piles, tables):
    data = tomllib.loads((PILES / example / "conditions.toml").read_text(encoding="utf-8")) | tables
    data["piles"] = {key: value for key, value in (data["piles"] | piles).items() if value is not None}
    return Conditions.model_validate(data)


def group_of(*cases, **piles):
    """The published group. `piles` are laid over its [piles], where None removes a key."""
    conditions = _conditions("group", piles, {"case": list(cases)} if cases else {})
    (structure,) = pile_groups({"P1": conditions}, SOURCE)
    return design(structure, conditions, built_in(conditions.rules))


def piled_wall(tables=None, run=None, **piles):
    conditions = _conditions("wall", piles, tables or {})
    structure = Structure("W1", run.tallest if run else section_of(conditions.section), SOURCE, run=run)
    return design(structure, conditions, built_in(conditions.rules))


def case(V, H, M, name="a", seismic=True):
    return dict(name=name, seismic=seismic, V=V, H=H, M=M)


def numbers(design):
    return {name: float(step) for name, step in design.values.items()}


def failed(design):
    return {check.id for check in design.checks if check.failed}


def codes(notes):
    return {note.code for note in notes}

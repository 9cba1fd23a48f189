"""Designs built straight from dimensions, with no file to read."""

import csv
import tomllib
from pathlib import Path

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.detailing.design import design_wall
from yoheki.analysis.rules.combine import built_in
from yoheki.geometry.structure import Source, Structure
from yoheki.geometry.walls.cantilever import cantilever

WALLS = Path(__file__).parents[2] / "fixtures" / "walls"
_T = dict(height=3.5, toe=0.25, stem_root=0.35, stem_top=0.25, base_root=0.35, toe_tip=0.25, heel_tip=0.25, haunch=0.35)
SECTIONS = {
    "hasshi-t-n-3.0": cantilever(heel=2.05, **_T),
    "hasshi-short-heel": cantilever(heel=1.55, **_T),
    "nagoya-l-3.5": cantilever(height=3.5, heel=2.4, stem_root=0.3, base_root=0.35),
}


def conditions_of(example="hasshi-t-n-3.0", **changes):
    """An example's conditions. A table in `changes` is laid over the example's; None removes a table or a key."""
    data = tomllib.loads((WALLS / example / "conditions.toml").read_text(encoding="utf-8"))
    for name, change in changes.items():
        if isinstance(change, dict):
            change = {key: value for key, value in (data.get(name, {}) | change).items() if value is not None}
        data[name] = change
    return Conditions.model_validate({name: value for name, value in data.items() if value is not None})


def design_of(example="hasshi-t-n-3.0", *, section=None, run=None, **changes):
    conditions = conditions_of(example, **changes)
    section = section or (run.tallest if run else SECTIONS[example])
    structure = Structure("W1", section, Source("wall.toml", "conditions"), run=run)
    return design_wall(structure, conditions, built_in(conditions.rules))


def expected_of(example):
    with (WALLS / example / "expected.csv").open(encoding="utf-8") as file:
        return {row["name"]: (float(row["value"]), float(row["tolerance"])) for row in csv.DictReader(file)}

"""Conditions for the tests of sizing."""

import tomllib
from functools import partial
from importlib.resources import files

import tomli_w

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.sizing.choice import Task
from yoheki.analysis.sizing.wall import size_wall
from yoheki.geometry.structure import Source
from yoheki.plugin.sizing.sections import judge

EXAMPLES = files("yoheki.fixtures") / "sizing"


def data_of(example="wall", **changes):
    """Tables are laid over the example's, but `size` replaces its own."""
    data = tomllib.loads((EXAMPLES / f"{example}.toml").read_text(encoding="utf-8"))
    for key, value in changes.items():
        data[key] = data.get(key, {}) | value if isinstance(value, dict) and key != "size" else value
    return data


def written(folder, example="wall", **changes):
    path = folder / f"{example}.toml"
    path.write_text(tomli_w.dumps(data_of(example, **changes)), encoding="utf-8")
    return path


def task_of(height, embedment, **changes):
    conditions = Conditions.model_validate(data_of(**changes))
    return Task("W1", conditions, built_in(conditions.rules), height, round(height - embedment, 6), confirm=None)


def sized(count=1, judge=judge, **changes):
    conditions = Conditions.model_validate(data_of(**changes))
    rules = built_in(conditions.rules)
    return size_wall("W1", Source("", "conditions"), conditions, rules, partial(judge, rules), count)

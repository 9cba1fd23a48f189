"""A run to be sized: laid out with a stand-in section, and again with its own sections named at the stations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.run import Station
from yoheki.analysis.conditions.wall import SectionSize
from yoheki.geometry.messages import Text
from yoheki.geometry.runs.sections import SAME
from yoheki.geometry.structure import Source, Structure
from yoheki.geometry.walls.cantilever import cantilever
from yoheki.plugin.described.runs import with_run
from yoheki.plugin.described.stations import layout_of

STAND_IN_STEM = 0.15  # of the height: joints that clear a corner with this stem clear it with the real one


def without_sections(conditions: Conditions) -> Conditions:
    """Any that the file has are what is to be replaced."""
    run = conditions.run
    if run:
        run = run.model_copy(update={"stations": tuple(s.model_copy(update={"section": None}) for s in run.stations)})
    return conditions.model_copy(update={"section": None, "sections": None, "run": run})


def has_levels(conditions: Conditions) -> bool:
    return bool(conditions.run and any(station.top is not None for station in conditions.run.stations))


def outline_of(name: str, conditions: Conditions, path: Path) -> Structure:
    stations = conditions.run.stations if conditions.run else ()
    tops, bases = ([level for each in stations if (level := getattr(each, key)) is not None] for key in ("top", "base"))
    if not bases:
        cause = Text("The stations give no level for the base.", "測点に底版下面の標高がありません。")
        raise bad_condition("run.stations", cause, Text("Add base.", "base を記入してください。"))
    height, base, top = 0.0, bases[0], tops[0]
    for station in stations:  # the last top may run on over the next base, and the next top over the last
        levels = [
            (top, base),
            (top if station.top is None else station.top, base if station.base is None else station.base),
        ]
        top, base = levels[1]
        height = max(height, max(each for each, _ in levels) - min(each for _, each in levels))
    section = cantilever(height=max(height, 0.5), stem_root=max(STAND_IN_STEM * height, 0.3), base_root=0.1, heel=0.2)
    return replace(with_run((Structure(name, section, Source(str(path), "conditions")),), conditions, path)[0], id=name)


def laid_out(
    outline: Structure,
    conditions: Conditions,
    path: Path,
    sections: Mapping[str, SectionSize],
    starts: Sequence[tuple[float, str]],
) -> tuple[Structure, Conditions]:
    """`starts` has each block's distance and section. Its joints are stated too, so that the blocks stay as sized."""
    table = conditions.run
    assert table is not None and outline.run is not None
    if table.front == "left":  # the blocks count from the last station
        ends = [*(distance for distance, _ in starts[1:]), outline.run.length]
        starts = sorted((outline.run.length - end, name) for end, (_, name) in zip(ends, starts, strict=True))
    marks = layout_of(table.stations, None, str).marks
    stations = [(mark.distance, station) for mark, station in zip(marks, table.stations, strict=True)]
    for distance, name in [starts[0], *(after for before, after in pairwise(starts) if after[1] != before[1])]:
        index = sum(place <= distance + SAME for place, _ in stations)
        if index and stations[index - 1][0] >= distance - SAME:
            stations[index - 1] = distance, stations[index - 1][1].model_copy(update={"section": name})
        else:
            stations.insert(
                index, (distance, Station.model_validate({"distance": round(distance, 3), "section": name}))
            )
    joints = tuple(round(distance, 3) for distance, _ in starts[1:]) or None
    table = table.model_copy(update={"stations": tuple(station for _, station in stations), "joints": joints})
    conditions = conditions.model_copy(update={"sections": dict(sections), "run": table})
    return replace(with_run((), conditions, path)[0], id=outline.id), conditions

"""The run that is to be designed: its length where the input is one section, and its front ground."""

from dataclasses import replace

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.walls.ground import LEVEL, embedment_of
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.run import Run, straight_run
from yoheki.geometry.runs.chain import embedment_at
from yoheki.geometry.structure import Structure

DEFAULT_LENGTH = 10.0  # m

Notes = list[Note]


def run_on_site(structure: Structure, conditions: Conditions) -> tuple[Run, Notes, Notes]:
    """With the assumptions and the warnings."""
    run, assumptions, warnings = _with_length(structure, conditions.wall.length)
    run, more_assumptions, more_warnings = _with_ground(run, structure, conditions)
    return run, assumptions + more_assumptions, warnings + more_warnings


def _with_length(structure: Structure, stated: float | None) -> tuple[Run, Notes, Notes]:
    if (run := structure.run) is None:
        text = Text(
            f"The input is one section, so the wall is straight and {DEFAULT_LENGTH:g} m long. Set wall.length or [run].",
            f"入力が断面のみのため、延長 {DEFAULT_LENGTH:g} m の直線の擁壁としました（wall.length または [run] で指定）。",
        )
        run = straight_run(structure.section, stated or DEFAULT_LENGTH)
        return run, [] if stated else [Note("default-length", text)], []
    if stated is None or abs(stated - run.length) <= LEVEL:
        return run, [], []
    text = Text(
        f"wall.length is {stated:g} m, but the wall's own length is {run.length:.3f} m, which is used.",
        f"wall.length は {stated:g} m ですが、入力された擁壁の延長は {run.length:.3f} m です。入力の延長を用いました。",
    )
    return run, [], [Note("length-differs", text)]


def _with_ground(run: Run, structure: Structure, conditions: Conditions) -> tuple[Run, Notes, Notes]:
    """Levels along the run say more than one number can, so they come first."""
    depths = [depth for span in run.spans for s in (0.0, span.length) if (depth := embedment_at(span, s)) is not None]
    stated, warnings = conditions.wall.embedment, []
    if depths and stated is not None and abs(min(depths) - stated) > LEVEL:
        text = Text(
            f"wall.embedment is {stated:g} m, but the run's ground levels give {min(depths):.3f} m at the least. "
            "The levels are used.",
            f"wall.embedment は {stated:g} m ですが、地盤高から求まる最小の根入れ深さは {min(depths):.3f} m です。地盤高を用いました。",
        )
        warnings.append(Note("embedment-differs", text))
    bare = [span for span in run.spans if span.front_ground is None]
    embedment, assumptions, differences = embedment_of(structure, conditions) if bare else (None, [], [])
    if embedment is None:
        return run, [], warnings
    if max(span.base for span in bare) - min(span.base for span in bare) > LEVEL:
        text = Text(
            f"The base is stepped and there are no ground levels, so the front ground steps with it, {embedment:.3f} m "
            "above each underside. Give ground levels in [run].",
            f"基礎に段差がありますが前面の地盤高が不明のため、各ブロックとも根入れ深さを {embedment:.3f} m としました（[run] の ground で指定）。",
        )
        assumptions.append(Note("stepped-embedment", text))
    spans = (
        span if span.front_ground else replace(span, front_ground=(span.base + embedment, span.base + embedment))
        for span in run.spans
    )
    return Run(tuple(spans)), assumptions, warnings + differences

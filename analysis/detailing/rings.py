"""A run that closes on itself has a joint at its start, which must keep away from the corners like any other."""

from itertools import pairwise

from yoheki.analysis.detailing.bends import MARKED_TURN
from yoheki.analysis.record import Record
from yoheki.geometry.run import Run
from yoheki.geometry.runs.chain import bend, break_between, distances, with_joints
from yoheki.geometry.structure import Structure


def opened(run: Run, structure: Structure, record: Record) -> Run:
    """A ring that closes at a corner, started at its first joint, or else in the middle of its longest side."""
    spans = run.spans
    if (
        len(spans) < 3
        or abs(bend(spans[-1], spans[0])) < MARKED_TURN
        or break_between(spans[-1], spans[0])
        or len(structure.source.global_ids) > 1  # a model's elements part there
    ):
        return run
    if not any(break_between(*pair) for pair in pairwise(spans)):
        marks = distances(spans)
        corners = [at for at, pair in zip(marks[1:], pairwise(spans), strict=False) if abs(bend(*pair)) >= MARKED_TURN]
        low, high = max(pairwise([0.0, *corners, marks[-1]]), key=lambda side: round(side[1] - side[0], 6))
        spans = with_joints(spans, [low + round((high - low) / 2, 1)])
    first = next((index for index, pair in enumerate(pairwise(spans), 1) if break_between(*pair)), 0)
    start = distances(spans)[first]
    record.assume(
        "ring-start",
        f"The wall closes on itself at a corner, where no joint may be. It is taken to start at a joint {start:.2f} m "
        "further on, and distances count from there. To choose the place, start the run in the middle of a side.",
        f"擁壁が隅角部で閉合しており、そこには伸縮目地を設けられないため、{start:.2f} m 先の目地を起点としました。"
        "距離はこの起点から測ります（起点を辺の途中にとると、その位置を用います）。",
    )
    return Run((*spans[first:], *spans[:first]))

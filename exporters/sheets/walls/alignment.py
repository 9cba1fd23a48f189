"""A chain of spans as a drawing sees it: unrolled, or in plan with its straights and curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import cos, radians, sin
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from yoheki.exporters.sheets.bars.forms import GENTLE
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import bend, distances, section_at
from yoheki.geometry.runs.plan import point_at
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.gravity import WallSection


@dataclass(frozen=True)
class Stretch:
    """Spans in one straight line, or the chords of one curve."""

    spans: tuple[Span, ...]
    start: float
    radius: float | None = None

    @property
    def length(self) -> float:
        return sum(span.length for span in self.spans)


def stretches(spans: Sequence[Span]) -> list[Stretch]:
    marks = distances(spans)
    breaks = [0, *(n for n, pair in enumerate(pairwise(spans), 1) if bend(*pair)), len(spans)]
    straights = [Stretch(tuple(spans[a:b]), marks[a]) for a, b in pairwise(breaks)]
    turns = [0.0, *(bend(a.spans[-1], b.spans[0]) for a, b in pairwise(straights)), 0.0]
    # A chord is short, and turns gently into a neighbour.
    senses = [
        next((np.sign(each) for each in turns[n : n + 2] if 0 < abs(each) < GENTLE), 0) * (straight.length < 3)
        for n, straight in enumerate(straights)
    ]
    found = []
    for sense, run in groupby(range(len(straights)), senses.__getitem__):
        indices = list(run)
        if not sense or len(indices) < 3:
            found += [straights[n] for n in indices]
            continue
        chord = float(np.median([straights[n].length for n in indices]))
        radius = chord / (2 * sin(float(np.median([abs(turns[n]) for n in indices[1:]])) / 2))
        found.append(
            Stretch(tuple(s for n in indices for s in straights[n].spans), straights[indices[0]].start, radius)
        )
    return found


def span_at(spans: Sequence[Span], station: float) -> tuple[Span, float]:
    """With the distance along it."""
    marks = distances(spans)
    index = min(max(int(np.searchsorted(marks, station, side="right")) - 1, 0), len(spans) - 1)
    return spans[index], station - marks[index]


def wall_at(spans: Sequence[Span], station: float) -> WallSection:
    section = section_at(*span_at(spans, station))
    assert isinstance(section, WallSection)
    return section


def cantilever_at(spans: Sequence[Span], station: float) -> CantileverSection:
    section = section_at(*span_at(spans, station))
    assert isinstance(section, CantileverSection)
    return section


def rightwards_at(spans: Sequence[Span], point: Array) -> Array:
    """Between the two directions that views show to the right: along the run, and towards the backfill."""
    heading = spans[unrolled(spans, point[None])[0][0]].heading + radians(45)
    return np.array([cos(heading), sin(heading), 0.0])


def unrolled(spans: Sequence[Span], points: Array) -> tuple[NDArray[Any], Array, Array]:
    """For points in space: the nearest span, the distance along the chain, and the offset towards the backfill."""
    starts, lengths = np.array([span.start for span in spans]), np.array([span.length for span in spans])
    headings = np.array([span.heading for span in spans])
    x, y = (points[:, None, :2] - starts).transpose(2, 0, 1)
    along, offset = x * np.cos(headings) + y * np.sin(headings), y * np.cos(headings) - x * np.sin(headings)
    within = np.clip(along, 0, lengths)
    # Outside a bend two spans are equally near; the one that the point is farther off tells its layer.
    remoteness = np.hypot(along - within, offset) - 1e-6 * np.abs(offset)
    nearest, each = np.argmin(remoteness, axis=1), np.arange(len(points))
    return nearest, np.array(distances(spans))[nearest] + within[each, nearest], offset[each, nearest]


class PlanFrame:
    """The plan turned so that the wall lies along the sheet, front downwards where it can be."""

    def __init__(self, spans: Sequence[Span]) -> None:
        points = np.array([spans[0].start, *(span.end for span in spans)])
        self.origin = points[0]
        parts = stretches(spans)
        chords = [np.subtract(part.spans[-1].end, part.spans[0].start) for part in parts]
        chord = max(chords, key=lambda each: round(float(np.linalg.norm(each)), 3))
        angle = np.arctan2(chord[1], chord[0])
        self.axes = np.array([(cos(angle), sin(angle)), (-sin(angle), cos(angle))])

    def __call__(self, points: ArrayLike) -> Array:
        return np.asarray((np.asarray(points, dtype=float)[..., :2] - self.origin) @ self.axes.T)

    def shape(self, shape: Any) -> Any:
        return shapely.transform(shape, self)

    def at(self, span: Span, along: float, offset: float) -> Array:
        return self(point_at(span, along, offset))

    def direction(self, span: Span, along: float, offset: float) -> tuple[float, float]:
        x, y = (self.at(span, along, offset) - self.at(span, 0, 0)).round(12).tolist()
        return x, y

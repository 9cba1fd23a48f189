"""Where things are on a wall as modelled, and how a finding says so."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import tan

import numpy as np

from yoheki.analysis.detailing.bars.legs import sharp_bends
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import Check, Spot
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.clearance import Indices, Rods, bar_rods
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.runs.chain import distances
from yoheki.geometry.runs.plan import point_at, turns_of
from yoheki.geometry.tubes import contains
from yoheki.geometry.walls.gravity import WallSection

MOST_POINTS = 50  # that one finding lists
WIDEST_JOINT, PROBE = 0.12, 5e-4  # m, and the step in which its width is felt for


@dataclass(frozen=True, eq=False)
class Cage:
    """A structure's bars as straight rods."""

    groups: tuple[BarGroup, ...]

    @cached_property
    def rods(self) -> Rods:
        return bar_rods(self.groups)

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.linalg.norm(self.rods.ends - self.rods.starts, axis=1))

    @cached_property
    def directions(self) -> Array:
        return np.asarray((self.rods.ends - self.rods.starts) / (self.lengths[:, None] + 1e-12))

    @cached_property
    def firsts(self) -> Indices:
        """Each bar's first rod."""
        return np.flatnonzero(np.diff(self.rods.owners, prepend=-1))

    @cached_property
    def lasts(self) -> Indices:
        return np.flatnonzero(np.diff(self.rods.owners, append=-1))

    @cached_property
    def before(self) -> Array:
        """For each rod, the length of its bar up to its start."""
        run = np.cumsum(self.lengths) - self.lengths
        return np.asarray(run - run[self.firsts][self.rods.owners])

    @cached_property
    def totals(self) -> Array:
        """For each rod, the length of its bar."""
        return np.asarray(np.bincount(self.rods.owners, self.lengths)[self.rods.owners], dtype=float)


def in_span(span: Span, points: Array) -> Array:
    """Along the span, back from its reference line, and up from its underside."""
    cos, sin = np.cos(span.heading), np.sin(span.heading)
    return np.asarray((points - (*span.start, span.base)) @ np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]))


def nearest_spans(spans: Sequence[Span], points: Array) -> tuple[Indices, Array]:
    """For each point, the span whose reference line is nearest in plan, and the point in that span."""
    best, found, local = np.full(len(points), np.inf), np.zeros(len(points), dtype=np.intp), np.zeros_like(points)
    for index, span in enumerate(spans):
        here = in_span(span, points)
        apart = np.hypot(here[:, 0] - np.clip(here[:, 0], 0, span.length), here[:, 1])
        closer = apart < best
        best[closer], found[closer], local[closer] = apart[closer], index, here[closer]
    return found, local


@dataclass(frozen=True, eq=False)
class Face:
    """The spans between a pour's ends and corners. At `u` behind the reference line, a bend changes their lengths."""

    spans: tuple[Span, ...]
    turns: tuple[float, ...]  # at each span's start, and at the last one's end
    corners: tuple[bool, bool]  # whether it starts, and ends, at one

    @cached_property
    def skews(self) -> Array:
        return np.array([tan(turn / 2) for turn in self.turns])

    @cached_property
    def marks(self) -> Array:
        return np.array(distances(self.spans))

    def station(self, index: int, along: Array, u: Array) -> Array:
        """The distance along the face, measured `u` behind the reference line."""
        return np.asarray(self.marks[index] + along - 2 * u * self.skews[1 : index + 1].sum())

    def ends(self, u: float) -> tuple[float, float]:
        """The stations of its mitres. The wedge where two slabs part belongs to neither."""
        last = float(self.station(len(self.spans) - 1, np.array(self.spans[-1].length), np.array(u)))
        first, final = (u * float(skew) for skew in self.skews[[0, -1]])
        return max(first, 0) if self.corners[0] else first, last - (max(final, 0) if self.corners[1] else final)

    def span_at(self, station: float, u: float = 0.0) -> tuple[Span, float]:
        starts = [float(self.station(at, u * self.skews[at], np.array(u))) for at in range(1, len(self.spans))]
        index = int(np.searchsorted(starts, station))
        return self.spans[index], station - float(self.station(index, np.zeros(()), np.array(u)))

    def point(self, station: float, u: float, height: float) -> Array:
        span, along = self.span_at(station, u)
        return np.array([*point_at(span, along, u), span.base + height])


def faces_of(block: Block) -> list[Face]:
    turns = turns_of(block.spans, block.mitres)
    sharp = sharp_bends(turns, set())
    return [
        Face(block.spans[first:last], tuple(turns[first : last + 1]), (first in sharp, last in sharp))
        for first, last in pairwise([0, *sharp, len(block.spans)])
    ]


def in_concrete(spans: Sequence[Span], turns: Sequence[float], solid: Mesh) -> tuple[Span, ...]:
    """Spans meet in the middle of an open joint. These stop where their concrete does. `turns` are at the two ends."""
    found, reach = list(spans), np.arange(PROBE / 2, WIDEST_JOINT / 2, PROBE)
    for end in (end for end in (0, -1) if abs(turns[end]) < 1e-3):
        span, section = found[end], found[end].sections[end]
        assert isinstance(section, WallSection)
        level, alongs = section.height / 2, span.length - reach if end else reach
        u = float(section.front_x(level) + section.back_x(level)) / 2 - reference_x(section)
        inside = contains(solid, np.array([(*point_at(span, along, u), span.base + level) for along in alongs]))
        if (gap := PROBE * int(inside.argmax())) and gap < span.length:
            start, stop = (
                point_at(span, along, 0.0) for along in ((0.0, span.length - gap) if end else (gap, span.length))
            )
            found[end] = replace(span, start=start, end=stop)
    return tuple(found)


@dataclass(frozen=True)
class Places:
    """Puts findings on a structure. One with no run, such as an abutment, has coordinates only."""

    spans: tuple[Span, ...]

    def put(
        self,
        check: Check,
        points: Array | Sequence[Array],
        elements: Iterable[tuple[str, str]] = (),
        *,
        named: bool = False,
    ) -> Check:
        """`elements` are names with their GlobalIds. The first point is the worst. It names a failure, and any check if `named`."""
        where, names = np.array(points, dtype=float).reshape(-1, 3)[:MOST_POINTS], dict.fromkeys(elements)
        ids = tuple(dict.fromkeys(id for _, id in names if id))
        spot = Spot(tuple((x, y, z) for x, y, z in (where.round(4) + 0.0).tolist()), ids)
        if not (check.failed or named) or not len(where):
            return replace(check, spot=spot)
        marks = list(dict.fromkeys(name for name, _ in names if name))
        listed = ", ".join(marks[:3]) + " …" * (len(marks) > 3)
        prefix = Text(f"{listed}: ", f"{listed}：") if marks else Text("", "")
        return replace(check, spot=spot, place=prefix + self._named(where[0]))

    def _named(self, point: Array) -> Text:
        if not self.spans:
            x, y, z = point
            return Text(
                f"{x:.2f} m across, {y:.2f} m back, {z:.2f} m up", f"幅方向 {x:.2f} m、奥行 {y:.2f} m、高さ {z:.2f} m"
            )
        (index,), ((along, _, up),) = nearest_spans(self.spans, point[None])
        along = distances(self.spans)[index] + min(max(along, 0), self.spans[index].length)
        return Text(f"{along:.2f} m along, {up:.2f} m up", f"起点から {along:.2f} m、高さ {up:.2f} m")


def named(groups: Sequence[BarGroup], indices: Iterable[int]) -> list[tuple[str, str]]:
    return [(groups[index].mark, groups[index].global_id) for index in dict.fromkeys(indices)]

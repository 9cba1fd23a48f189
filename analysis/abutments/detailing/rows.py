"""Rows of like bars before they have their final places, and the pieces into which a long bar is cut.

Points are (s, x, y), in metres. A line is drawn in a plane as complex numbers: see `analysis.detailing.bars.lines`.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from math import ceil, floor, inf

import numpy as np

from yoheki.analysis.detailing.bars.lines import Line, bendable, first_part, length, tidy
from yoheki.analysis.detailing.bars.marks import Family, Placed, one_bar
from yoheki.analysis.detailing.bars.practice import LONGEST, Practice, least_gap, thickness
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.bars import BarRow, BarShape
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSize, BarSpec

S, X, Y = range(3)
AXES = np.eye(3)
LARGEST_LAPPED = 32  # larger bars are joined end to end by couplers
ODD_GAP = 0.13  # the least beside a bar that closes a row, so that a bar of another row can pass
STOCK_STEP = 0.5
COUNTED = ("footing", "stem", "parapet")
LETTERS = {
    "footing": "F",
    "stem": "A",
    "front_wall": "A",
    "seat": "A",
    "rear_wall": "R",
    "side_wall": "W",
    "partition": "C",
    "t_beam": "G",
    "top_slab": "T",
    "parapet": "P",
    "corbel": "P",
}


@dataclass(eq=False)
class Row:
    """One bar, in its pieces, repeated at each station along `direction`. Each may slide within `limits`."""

    family: Family
    pieces: tuple[BarShape, ...]
    direction: Array
    stations: Array
    limits: Span
    varies: bool = False  # its family is one mark, whatever the lengths
    fixed: bool = False  # others give way to it

    @property
    def counted(self) -> bool:
        """Its section was checked on the number of its bars."""
        return self.family.role == "main" and self.family.member in COUNTED and bool(self.direction[S])

    def placed(self) -> Iterator[Placed]:
        offsets = np.outer(self.stations, self.direction)
        for number, shape in enumerate(self.pieces):
            legs = tuple(np.linalg.norm(np.diff(shape.corners, axis=0), axis=1).round(3).tolist())
            yield Placed(self.family, BarRow(shape, offsets), "" if self.varies else min(legs, legs[::-1]), number)


@dataclass(frozen=True)
class Kind:
    """What tells one mark from another, besides its size."""

    member: str
    role: str
    name: Hashable

    def laps(self, size: BarSize) -> bool:
        """A T-beam's bars stand too close for laps, whatever their size."""
        return size.number <= LARGEST_LAPPED and (self.member, self.role) != ("t_beam", "main")

    def family(self, size: BarSize, pitch: float | None) -> Family:
        letter = "S" if self.role in ("stirrup", "spacer") else LETTERS[self.member]
        return Family(self.name, self.member, self.role, size, pitch, letter)


@dataclass(frozen=True)
class Course:
    """Where the bars of a row stand: on a grid through `origin`, within `limits` and within any `zones`."""

    limits: Span
    origin: float = 0.0
    zones: tuple[Span, ...] = ()
    fixed: bool = False
    closed: bool = True  # with a bar at each limit, where the grid leaves room for one

    def scaled(self, factor: float) -> "Course":
        low, high = self.limits
        zones = tuple((start * factor, end * factor) for start, end in self.zones)
        return replace(self, limits=(low * factor, high * factor), origin=self.origin * factor, zones=zones)

    def stations(self, pitch: float, size: BarSize) -> Array:
        low, high = map(float, self.limits)
        if high < low:
            return np.empty(0)
        steps = np.arange(ceil((low - self.origin) / pitch), floor((high - self.origin) / pitch) + 1)
        grid = (self.origin + pitch * steps).tolist() or [(low + high) / 2]
        apart = max(thickness(size) + float(least_gap(thickness(size))) + 0.005, ODD_GAP)
        apart = apart if self.closed else inf
        found = np.array([low] * (grid[0] - low >= apart) + grid + [high] * (high - grid[-1] >= apart)).round(6)
        if not self.zones:
            return np.asarray(found)
        return np.asarray(found[np.any([(found >= start) & (found < end) for start, end in self.zones], axis=0)])


def in_space(line: Iterable[complex], axis: int) -> Array:
    """A line in the plane that is square to `axis`, through the origin."""
    return np.asarray(np.insert([(point.real, point.imag) for point in line], axis, 0.0, axis=1), dtype=float)


@dataclass
class Rows:
    practice: Practice
    found: list[Row] = field(default_factory=list)
    couplers: int = 0

    def lay(
        self,
        kind: Kind,
        spec: BarSpec,
        line: Sequence[complex],
        axis: int,
        course: Course,
        drift: Array | None = None,
    ) -> None:
        """The course runs along `axis`. On a sloping face the bars also move by `drift` for each metre of it."""
        pitch, sizes = spec.pitch / 1000, spec.sizes
        size = spec.largest
        if kind.laps(size) and length(tidy(line), self.practice.radius(size)) > LONGEST - 1e-6:
            course = replace(course, limits=(course.limits[0], course.limits[1] - thickness(size) - 0.001))
        direction = AXES[axis] if drift is None else AXES[axis] + drift
        stretch = float(np.linalg.norm(direction))
        course = course.scaled(stretch)
        stations = course.stations(pitch, size)
        for index, size in enumerate(sizes):
            family, radius = kind.family(size, pitch * len(sizes)), self.practice.radius(size)
            whole, own = bendable(tidy(line), radius), stations[index :: len(sizes)]
            ways = [whole] if length(whole, radius) <= LONGEST - 1e-6 else [whole, whole[::-1]]
            limits = course.limits
            for turn, way in enumerate(ways):  # so that neighbours are not spliced in one place
                lines = cut_up(way, size, self.practice, lapped=kind.laps(size))
                pieces = self._shapes(lines, size, axis, direction / stretch * kind.laps(size), bool(turn))
                self.couplers += (len(lines) - 1) * len(own[turn :: len(ways)]) * (not kind.laps(size))
                if len(own) > turn:
                    self.found.append(
                        Row(family, pieces, direction / stretch, own[turn :: len(ways)], limits, fixed=course.fixed)
                    )

    def pair(self, kind: Kind, spec: BarSpec, halves: Sequence[Line], axis: int, course: Course) -> None:
        """Pieces that lap each other to make one closed bar."""
        size, pitch = spec.largest, spec.pitch / 1000
        pieces = self._shapes(halves, size, axis, AXES[axis], False)
        self.found.append(
            Row(kind.family(size, pitch), pieces, AXES[axis], course.stations(pitch, size), course.limits)
        )

    def _shapes(
        self, lines: Sequence[Line], size: BarSize, axis: int, direction: Array, backwards: bool
    ) -> tuple[BarShape, ...]:
        """Every second piece lies beside the others, counted from the same end of every bar."""
        beside = (thickness(size) + 0.0005) * direction
        order = range(len(lines))[:: -1 if backwards else 1]
        return tuple(
            one_bar(size, in_space(line, axis) + number % 2 * beside, self.practice.radius(size)).shape
            for number, line in zip(order, lines, strict=True)
        )


def cut_up(line: Line, size: BarSize, practice: Practice, *, lapped: bool) -> list[Line]:
    """Stock lengths and a remainder, spliced where the bar is straight."""
    radius = practice.radius(size)
    whole = length(line, radius)
    if whole <= LONGEST - 1e-6:
        return [line]
    lap = practice.lap(size) if lapped else -thickness(size) - 0.001
    count = ceil(whole / (LONGEST - lap))  # with a lap to spare, by which to stagger
    wanted = ((whole + (count - 1) * lap) / count + practice.lap(size)) / STOCK_STEP
    stocks = sorted(
        np.arange(4, LONGEST + 0.1, STOCK_STEP).tolist(), key=lambda stock: abs(stock / STOCK_STEP - wanted)
    )
    tried = (_pieces(line, stock, lap, radius) for stock in stocks)
    return next((pieces for pieces in tried if pieces), [line])


def _pieces(line: Line, stock: float, lap: float, radius: float) -> list[Line] | None:
    found = []
    while length(line, radius) > LONGEST - 1e-6:
        marks = list(accumulate((abs(b - a) for a, b in pairwise(line)), initial=0.0))
        end = 2 * stock - length(first_part(line, stock), radius) - 1e-6  # bends are shorter than their corners
        if any(end - max(lap, 0) - 4 * radius < mark < end + 4 * radius for mark in marks[1:-1]) or end > marks[-1] - 1:
            return None
        found.append(first_part(line, end))
        line = first_part(line[::-1], marks[-1] - end + lap)[::-1]
    return [*found, line]

"""Bars and pipes in space, in metres."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSize

Point3 = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Bend:
    """An arc of a centre line, through three points."""

    start: Array
    middle: Array
    end: Array
    centre: Array
    radius: float
    angle: float  # radians turned


@dataclass(frozen=True)
class BarShape:
    """A centre line: straight legs between `corners`, with each inner corner rounded to its entry in `radii`."""

    size: BarSize
    corners: tuple[Point3, ...]
    radii: tuple[float, ...] = ()  # of the centre line, one for each inner corner

    @cached_property
    def bends(self) -> tuple[Bend, ...]:
        points = np.array(self.corners)
        found = []
        for before, corner, after, radius in zip(points[:-2], points[1:-1], points[2:], self.radii, strict=True):
            arriving, leaving = _unit(corner - before), _unit(after - corner)
            angle = float(np.arccos(np.clip(arriving @ leaving, -1, 1)))
            inwards, setback = _unit(leaving - arriving), radius * np.tan(angle / 2)
            centre = corner + inwards * radius / np.cos(angle / 2)
            start, end = corner - arriving * setback, corner + leaving * setback
            found.append(Bend(start, centre - inwards * radius, end, centre, radius, angle))
        return tuple(found)

    @cached_property
    def straights(self) -> tuple[tuple[Array, Array], ...]:
        """The straight parts: one before each bend, and one after the last."""
        starts = [np.array(self.corners[0]), *(bend.end for bend in self.bends)]
        ends = [*(bend.start for bend in self.bends), np.array(self.corners[-1])]
        return tuple(zip(starts, ends, strict=True))

    @cached_property
    def length(self) -> float:
        straight = sum(float(np.linalg.norm(end - start)) for start, end in self.straights)
        return straight + sum(bend.radius * bend.angle for bend in self.bends)

    def polyline(self, step: float = np.pi / 12) -> Array:
        """Points on the centre line, with bends cut into chords of at most `step` radians."""
        points = [np.array([self.corners[0]])]
        for bend in self.bends:
            turned = np.linspace(0, bend.angle, int(np.ceil(bend.angle / step - 1e-9)) + 1)[:, None]
            spokes = np.sin(bend.angle - turned) * (bend.start - bend.centre) + np.sin(turned) * (
                bend.end - bend.centre
            )
            points.append(bend.centre + spokes / np.sin(bend.angle))
        return np.vstack([*points, [self.corners[-1]]])


@dataclass(frozen=True, eq=False)
class BarRow:
    """Copies of one shape, in the structure's frame."""

    shape: BarShape
    offsets: Array  # (n, 3) translations of the shape


@dataclass(frozen=True, eq=False)
class BarGroup:
    """The bars of one mark: one size and one form. Rows of different lengths make it a varying bar (変化鉄筋)."""

    mark: str  # "W1", "F2-1"
    member: str  # "stem", "base", "haunch" or "corner"
    role: str  # a key of `analysis.detailing.model.BAR_ROLES`
    rows: tuple[BarRow, ...]
    pitch: float | None = None  # mm, between bars of this mark
    grade: str = ""  # where it is not the structure's
    global_id: str = ""  # of the element, where the bars were read from a model

    @property
    def size(self) -> BarSize:
        return self.rows[0].shape.size

    @property
    def count(self) -> int:
        return sum(len(row.offsets) for row in self.rows)

    def centre_lines(self) -> Iterator[Array]:
        for row in self.rows:
            yield from row.shape.polyline()[None] + row.offsets[:, None]


@dataclass(frozen=True)
class Pipe:
    """A weep hole: its axis from the front face to the back face."""

    outlet: Point3
    inlet: Point3
    bore: float
    outside: float  # diameter
    span: int  # index into the block's spans
    along: float  # from that span's start
    global_id: str = ""  # of the element, where the hole was read from a model


def _unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)

"""A line in plan, and the upright planes that cross it."""

from dataclasses import dataclass
from math import hypot

import numpy as np

from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point


@dataclass(frozen=True)
class Axis:
    """Its coordinates are s along it, y to its left, and the world's z."""

    origin: Point
    direction: Point  # of length 1

    @classmethod
    def through(cls, start: Array, end: Array) -> "Axis":
        dx, dy = float(end[0] - start[0]), float(end[1] - start[1])
        return cls((float(start[0]), float(start[1])), (dx / hypot(dx, dy), dy / hypot(dx, dy)))

    def local(self, points: Array) -> Array:
        cos, sin = self.direction
        return np.asarray(
            (points - (*self.origin, 0.0)) @ np.array([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]])
        )

    def world(self, s: float, y: float) -> Point:
        cos, sin = self.direction
        return self.origin[0] + s * cos - y * sin, self.origin[1] + s * sin + y * cos

    def reversed(self) -> "Axis":
        return Axis(self.origin, (-self.direction[0], -self.direction[1]))

    def as_viewed(self) -> "Axis":
        """The one of its two directions in which cuts are shown: east is on the right, or else north."""
        east, north = -self.direction[1], self.direction[0]
        return self if (east if abs(east) > 1e-4 else north) > 0 else self.reversed()


@dataclass(frozen=True)
class Station:
    """An upright plane across an axis: square to it, or oblique as a mitre or a skew end is."""

    s: float
    skew: float = 0.0  # how far it advances for each metre to the left

    def at(self, y: float) -> float:
        return self.s + self.skew * y

    def ahead(self, local: Array) -> Array:
        """How far points lie beyond the plane, along the axis."""
        return np.asarray(local[..., 0] - self.skew * local[..., 1] - self.s)

    def moved(self, by: float) -> "Station":
        return Station(self.s + by, self.skew)

"""The backfill's surface and the loads on it, measured from the wall's top back edge."""

from dataclasses import dataclass
from math import atan, atan2, inf, radians, tan
from typing import NamedTuple

import numpy as np

from yoheki.analysis.steps import Value
from yoheki.geometry.section import Point, Polyline

FAR = 1e5  # m: where a surface without end is cut off


class StripLoad(NamedTuple):
    start: float
    end: float
    pressure: float

    def width_within(self, near: Value, far: Value) -> Value:
        return np.maximum(np.minimum(far, self.end) - np.maximum(near, self.start), 0.0)


def everywhere(pressure: float) -> StripLoad:
    return StripLoad(0.0, inf, pressure)


@dataclass(frozen=True)
class Surface:
    points: Polyline = ((0.0, 0.0),)
    beyond: float = 0.0  # rad: its rise past the last point

    @classmethod
    def sloping(cls, degrees: float) -> "Surface":
        return cls(beyond=radians(degrees))

    @property
    def uniform(self) -> bool:
        return len(self.points) == 1

    @property
    def level(self) -> bool:
        return self.steepest == 0

    @property
    def corners(self) -> Polyline:
        x, y = self.points[-1]
        return (*self.points, (x + FAR, y + FAR * tan(self.beyond)))

    @property
    def steepest(self) -> float:
        run, rise = np.diff(self.corners, axis=0).T
        return float(np.arctan2(rise, run).max())

    def rise(self, x: Value) -> Value:
        return np.interp(x, *np.transpose(self.corners))

    def mean_slope(self, start: float, length: float) -> float:
        """Of the chord over `length`; never below level."""
        if self.uniform:
            return self.beyond
        return max(atan(float(self.rise(start + length) - self.rise(start)) / length), 0.0)

    def between(self, near: float, far: float, origin: Point = (0.0, 0.0)) -> Polyline:
        xs = [near, *(x for x, _ in self.points if near < x < far), far]
        return tuple((origin[0] + x, origin[1] + float(self.rise(x))) for x in xs)

    def meeting(self, foot: Point, angle: float) -> Point | None:
        """Where a line that rises from `foot`, below the surface, comes out of the ground."""
        line = np.array(self.corners)
        above = line[:, 1] - foot[1] - (line[:, 0] - foot[0]) * tan(angle)
        out = np.flatnonzero(above <= 0)
        if not len(out):
            return None
        if (i := out[0]) == 0:
            return foot[0] - foot[1] / tan(angle), 0.0
        x, y = line[i - 1] + (line[i] - line[i - 1]) * above[i - 1] / (above[i - 1] - above[i])
        return float(x), float(y)

    def covering_slope(self) -> float:
        """The flattest uniform slope that lies on or above it."""
        return max(self.beyond, *(atan2(y, x) for x, y in self.points))

"""Lines that run from left to right, shaped (n, 2). They may have vertical steps, and never turn back."""

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Polyline

TOUCHING = 0.05  # m


def rightwards(points: ArrayLike) -> Array:
    """From left to right, with no point repeated."""
    line = np.asarray(points, dtype=float)
    line = line[::-1] if line[0, 0] > line[-1, 0] else line
    return np.asarray(line[np.append(True, np.diff(line, axis=0).any(axis=1))])


def as_polyline(line: Array) -> Polyline:
    return tuple((x, y) for x, y in line.tolist())


def level_at(line: Array, x: ArrayLike) -> Array:
    """Level beyond its ends."""
    return np.asarray(np.interp(np.asarray(x), line[:, 0], line[:, 1]))


def spanning(line: Array, left: float, right: float) -> Array:
    """Continued level as far as `left` and `right`, where it stops short of them."""
    return rightwards(np.vstack([(min(left, line[0, 0]), line[0, 1]), line, (max(right, line[-1, 0]), line[-1, 1])]))


def continued(line: Array, others: Iterable[Array]) -> Array:
    """A boundary that ends on another line goes on along it, since a soil thins out there."""
    for other in others:
        meets = [shapely.LineString(other).dwithin(shapely.Point(end), TOUCHING) for end in line[[0, -1]]]
        before, after = other[(other[:, 0] < line[0, 0]) & meets[0]], other[(other[:, 0] > line[-1, 0]) & meets[1]]
        line = np.vstack([before, line, after])
    return line


def corners(line: Array, most: int) -> Array:
    """Its ends and its most marked bends."""
    tolerance, whole = 0.001, shapely.LineString(line)
    while len((found := whole.simplify(tolerance, preserve_topology=False)).coords) > most:
        tolerance *= 2
    return shapely.get_coordinates(found)


def under(line: Array, floor: float) -> BaseGeometry:
    """The area between a line and the level `floor`."""
    bottom = min(floor, line[:, 1].min()) - 1
    area = shapely.make_valid(shapely.Polygon([*line, (line[-1, 0], bottom), (line[0, 0], bottom)]))
    return area.intersection(shapely.box(line[0, 0], floor, line[-1, 0], max(floor, line[:, 1].max()) + 1))

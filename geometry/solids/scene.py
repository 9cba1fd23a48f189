"""All the bodies of a file, and the wall that a cut through some of them shows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import cut, merged, polygons
from yoheki.geometry.solids.members import Piece, members_of

JOINT = 0.1  # m, the widest gap between blocks of one wall
THINNEST = 0.05  # m, below which a plate is not concrete


@dataclass(frozen=True)
class Probe:
    """A cut through a stem and whatever belongs with it."""

    axis: Axis
    s: float
    shape: BaseGeometry
    members: list[Piece]
    others: list[Piece]


class Scene:
    def __init__(self, bodies: Sequence[Body]) -> None:
        self.bodies = bodies
        self._tree = shapely.STRtree([body.hull for body in bodies])
        self._neighbours: dict[Body, list[Body]] = {}

    def near(self, shape: BaseGeometry, distance: float) -> list[Body]:
        return [self.bodies[index] for index in sorted(self._tree.query(shape, "dwithin", distance))]

    def neighbours(self, body: Body) -> list[Body]:
        """Those that may touch it, or stand across a joint from it."""
        if body not in self._neighbours:
            low, high = body.levels
            self._neighbours[body] = [
                other
                for other in self.near(body.hull, JOINT)
                if other is not body and other.levels[0] <= high + JOINT and other.levels[1] >= low - JOINT
            ]
        return self._neighbours[body]

    def probe(self, stem: Body, axis: Axis, s: float) -> Probe | None:
        """`axis` runs along or through the stem."""
        s = clear_of(axis.local(stem.vertices[stem.in_holes])[:, 0], s)
        own = polygons(cut(stem, axis, Station(s)))
        if not own:
            return None
        first = min(own, key=lambda shape: (round(max(shape.bounds[0], -shape.bounds[2], 0.0), 2), -shape.area))
        pieces = [Piece(stem, first, axis)]
        left, bottom, right, top = first.bounds
        if right - left < THINNEST or right - left > 10 * (top - bottom):
            return None
        line = shapely.LineString([axis.world(s, -4 * stem.height - 1), axis.world(s, 4 * stem.height + 1)])
        members, seen = pieces[:1], {stem}
        while new := [each for piece in members for each in self.neighbours(piece.body) if each not in seen]:
            seen.update(new)
            crossed = [body for body in dict.fromkeys(new) if body.hull.intersects(line)]
            pieces += [Piece(body, shape, axis) for body in crossed for shape in polygons(cut(body, axis, Station(s)))]
            members = members_of(pieces)
        shape = merged(piece.shape for piece in members)
        return Probe(axis, s, shape, members, [piece for piece in pieces if piece not in members])

    def around(self, point: Point, body: Body, distance: float) -> list[Body]:
        """`body`, and those of its neighbours that come within `distance` of a point."""
        spot = shapely.Point(point)
        return [body, *(other for other in self.neighbours(body) if other.hull.distance(spot) <= distance)]


def clear_of(holes: Array, s: float) -> float:
    """A station near `s` that misses the holes, given the stations of their vertices."""
    if not len(holes):
        return s
    tries = s + 0.06 * np.array([0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5])
    return float(tries[np.abs(tries[:, None] - holes).min(axis=1).clip(max=0.16).argmax()])

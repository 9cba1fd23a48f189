"""Cuts through bodies, as shapes in an axis's (y, z)."""

from collections.abc import Iterable
from typing import Any, cast

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.topology import half_edges

TOUCH = 0.002  # m, the widest crack between pieces that are meant to touch
STRAIGHT = 2e-5  # m, within which a triangle's diagonal leaves no corner in the cut
NOTHING = Polygon()


def cut(body: Body, axis: Axis, station: Station) -> BaseGeometry:
    local = axis.local(body.vertices)
    ahead, flat = station.ahead(local), local[:, 1:]
    beyond = ahead > 0
    if beyond.all() or not beyond.any():
        return NOTHING
    edges = half_edges(body.faces)
    # Sorted, so that both triangles at an edge find the very same point.
    a, b = np.sort(edges[beyond[edges[:, 0]] != beyond[edges[:, 1]]], axis=1).T
    points = flat[a] + (ahead[a] / (ahead[a] - ahead[b]))[:, None] * (flat[b] - flat[a])
    segments = points.round(9).reshape(-1, 2, 2)
    if body.shell.closed or not len(_loose_ends(segments)):
        shape: Any = shapely.build_area(shapely.multilinestrings(np.asarray(shapely.linestrings(segments))))
        if shape.is_valid and not shape.is_empty:
            return cast(BaseGeometry, shape)
    lines = shapely.linestrings(np.concatenate([segments, _underside(segments)]))
    return shapely.make_valid(shapely.build_area(shapely.union_all(lines, grid_size=1e-6)))


def _loose_ends(segments: Array) -> Array:
    points, uses = np.unique(segments[..., 0] + 1j * segments[..., 1], return_counts=True)
    return np.column_stack([points.real[uses == 1], points.imag[uses == 1]])


def _underside(segments: Array) -> Array:
    """The line that closes the cut of a shell with no bottom."""
    ends = _loose_ends(segments)
    is_bottom = len(ends) == 2 and ends[:, 1].max() < segments[..., 1].min() + TOUCH
    return ends[None] if is_bottom else np.empty((0, 2, 2))


def polygons(shape: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and part.area > 1e-8]


def merged(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    """The union, with hairline cracks closed and no corners but the real ones."""
    pieces = [piece for shape in shapes for piece in polygons(shape)]
    if len(pieces) < 2:
        return pieces[0].simplify(STRAIGHT) if pieces else NOTHING
    grown = shapely.union_all(shapely.buffer(shapely.simplify(pieces, STRAIGHT), TOUCH / 2, join_style="mitre"))
    return grown.simplify(STRAIGHT).buffer(-TOUCH / 2, join_style="mitre").simplify(STRAIGHT)


def chords(shape: BaseGeometry, level: float) -> list[tuple[float, float]]:
    """The ranges of y that are solid at a level, in order."""
    left, _, right, _ = shape.bounds
    lines = shapely.get_parts(shape.intersection(shapely.LineString([(left - 1, level), (right + 1, level)])))
    return sorted((line.bounds[0], line.bounds[2]) for line in lines if not line.is_empty)


def chord(shape: BaseGeometry, level: float) -> tuple[float, float]:
    """The least and greatest y at a level; zero where the shape does not reach it."""
    found = chords(shape, level)
    return (found[0][0], found[-1][1]) if found else (0.0, 0.0)


def width_at(shape: BaseGeometry, level: float) -> float:
    left, right = chord(shape, level)
    return right - left

"""Drawn entities as chains of points, in the coordinates of the block that holds them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ezdxf import path as paths
from ezdxf.math import Vec3, bulge_to_arc

Chain = Sequence[Vec3]

ARC_STEP = math.radians(5)  # a chord then strays 0.1 % of the radius from its arc
LEAST_CHORDS = 6
CURVE_SAG = 2e-4  # of a spline's size
CURVES = frozenset(
    {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "ELLIPSE", "SPLINE", "HATCH", "MPOLYGON", "SOLID", "TRACE"}
)


def chains(entity: Any) -> Iterable[Chain]:
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return [(dxf.start, dxf.end)]
    if kind == "LWPOLYLINE":
        corners = [(x, y, bulge) for x, y, _, _, bulge in entity.lwpoints.values.tolist()]
        return [_in_world(entity, _bulged(corners, entity.closed, dxf.elevation))]
    if kind == "POLYLINE":
        return [_polyline(entity)]
    if kind == "ARC":
        start = math.radians(dxf.start_angle)
        sweep = math.radians((dxf.end_angle - dxf.start_angle) % 360 or 360)
        return [_in_world(entity, _arc(dxf.center, dxf.radius, start, sweep))]
    if kind in ("SOLID", "TRACE"):
        return [entity.wcs_vertices(close=True)]
    if kind in ("HATCH", "MPOLYGON"):
        return [_flattened(part) for boundary in paths.from_hatch(entity) for part in boundary.sub_paths()]
    return [_flattened(paths.make_path(entity))]


def _polyline(entity: Any) -> Chain:
    vertices = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & 16]  # 16: a spline's frame
    if entity.is_3d_polyline:
        return [vertex.location for vertex in vertices + vertices[: int(entity.is_closed)]]
    corners = [(vertex.location.x, vertex.location.y, vertex.bulge) for vertex in vertices]
    return _in_world(entity, _bulged(corners, entity.is_closed, Vec3(entity.dxf.elevation).z))


def _in_world(entity: Any, points: Iterable[Vec3]) -> Chain:
    return list(entity.ocs().points_to_wcs(points) if entity.dxf.hasattr("extrusion") else points)


def _bulged(corners: list[tuple[float, float, float]], closed: bool, z: float) -> Iterator[Vec3]:
    corners = corners + corners[: int(closed)]
    for (x, y, bulge), following in zip(corners, [*corners[1:], None], strict=False):
        yield Vec3(x, y, z)
        if following and abs(bulge) > 1e-6 and following[:2] != (x, y):
            centre, _, _, radius = bulge_to_arc((x, y), following[:2], bulge)
            start = math.atan2(y - centre.y, x - centre.x)
            yield from _arc(Vec3(centre.x, centre.y, z), radius, start, 4 * math.atan(bulge))[1:-1]


def _arc(centre: Vec3, radius: float, start: float, sweep: float) -> list[Vec3]:
    count = max(LEAST_CHORDS, math.ceil(abs(sweep) / ARC_STEP))
    return [centre + Vec3.from_angle(start + sweep * step / count, radius) for step in range(count + 1)]


def _flattened(path: paths.Path) -> Chain:
    points = path.control_vertices()
    if not path.has_curves:
        return points
    size = max(point.distance(points[0]) for point in points)
    reach = max(point.magnitude for point in points)
    # Subdivision never settles on a curve that is smaller than the rounding of its coordinates.
    if not all(math.isfinite(point.magnitude) for point in points) or size <= reach * 1e-10:
        return []
    return list(path.flattening(size * CURVE_SAG, segments=2))

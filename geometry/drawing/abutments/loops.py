"""The closed figures of a sheet, found before its scale is known."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.outline import Gap
from yoheki.geometry.drawing.sheet import Indices, Sheet, lengths_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.solids.topology import components, grouped
from yoheki.geometry.walls.outline import crossing

SAME_POINT = 1e-6  # of the longest lines
BEDDING = 0.03  # of its width, the most that blinding or gravel is deep
MOST_MEMBERS = 40
MISS = 0.02  # of a line's length, the most by which its loose end is joined to another


@dataclass(frozen=True)
class Loops:
    """In drawing units."""

    polygons: list[Polygon]
    gaps: dict[Gap, Array]  # that were closed, each with the middles of its two lines
    is_joined: bool = False


def drawn_lines(sheet: Sheet) -> Indices:
    return np.flatnonzero(sheet.allowed & ~sheet.on_annotation_layer & ~sheet.on_bar_layer)


def loops_of(sheet: Sheet, index: Indices) -> Loops:
    """Lines of one pen that meet end to end. Whatever only crosses or touches them, such as hatching, drops out."""
    polygons, gaps = list(_closed_strokes(sheet, index)), dict[Gap, Array]()
    for pen in np.unique(sheet.pen[index]).tolist():
        segments = sheet.segments[index[sheet.pen[index] == pen]]
        if len(segments) >= 4:
            segments, closed = _mended(segments)
            polygons += _exteriors(shapely.polygonize(np.asarray(shapely.linestrings(segments))))
            gaps |= closed
    distinct = {shapely.normalize(polygon).wkb: polygon for polygon in polygons}
    return Loops(list(distinct.values()), gaps)


def faces_of(sheet: Sheet, index: Indices) -> Loops:
    """The regions between all lines, for figures whose lines end on the middle of others."""
    segments, gaps = _mended(sheet.segments[index])
    lines = shapely.union_all(shapely.linestrings(segments), grid_size=_grain(segments))
    return Loops(_exteriors(shapely.polygonize([lines])), gaps)


def joined(loops: Loops) -> Loops:
    """With the outline and the openings of each group of figures that adjoin, as the members of one body do."""
    sizes = np.diff(shapely.bounds(loops.polygons).reshape(-1, 2, 2), axis=1)[:, 0]
    members = np.array(loops.polygons, dtype=object)[sizes[:, 1] > BEDDING * sizes[:, 0]]
    if len(members) < 2:
        return loops
    rings, reach = shapely.get_exterior_ring(members), SAME_POINT * 10 * shapely.length(members)
    found = list(loops.polygons)
    for rows in grouped(components(len(members), shapely.STRtree(rings).query(rings, "dwithin", reach).T)):
        if 1 < len(rows) <= MOST_MEMBERS:
            bounds, crack = shapely.bounds(members[rows]), float(reach[rows].min())
            underside = bounds[np.argmax(bounds[:, 2] - bounds[:, 0]), 1]
            grown = shapely.buffer(members[rows][bounds[:, 1] > underside - crack], crack, join_style="mitre")
            for body in shapely.get_parts(shapely.union_all(grown).buffer(-crack, join_style="mitre")):
                found += [Polygon(ring) for ring in shapely.get_rings(body.simplify(crack))]
    return Loops(found, loops.gaps, is_joined=True)


def _exteriors(faces: Any) -> list[Polygon]:
    return [Polygon(face.exterior) for face in shapely.get_parts(faces)]


def _closed_strokes(sheet: Sheet, index: Indices) -> Iterator[Polygon]:
    strokes, counts = np.unique(sheet.stroke[index], return_counts=True)
    for number in strokes[counts >= 4].tolist():
        points = sheet.linework.strokes[number].points
        if points[0] == points[-1] and np.isfinite(points).all() and (polygon := Polygon(points)).is_valid:
            yield polygon


def _grain(segments: Array) -> float:
    return float(10 ** np.floor(np.log10(SAME_POINT * np.percentile(lengths_of(segments), 90))))


def _mended(segments: Array) -> tuple[Array, dict[Gap, Array]]:
    """Without lines drawn twice, and with each loose end led to the loose end nearest to it."""
    grain = _grain(segments)
    ends = np.sort(np.round(segments / grain).view(complex)[..., 0], axis=1)
    ends = np.unique(ends[ends[:, 0] != ends[:, 1]], axis=0)
    _, node, uses = np.unique(ends.ravel(), return_inverse=True, return_counts=True)
    segments = ends.view(float).reshape(-1, 2, 2) * grain
    points, loose = segments.reshape(-1, 2), np.flatnonzero(uses[node] == 1)
    if len(loose) < 2:
        return segments, {}
    spots = shapely.points(points[loose])
    pairs = shapely.STRtree(spots).query_nearest(spots, exclusive=True, all_matches=False)
    nearest, lengths, gaps = dict(zip(*loose[pairs].tolist(), strict=True)), lengths_of(segments), {}
    for one, other in nearest.items():
        gap = Gap(tuple(points[one].tolist()), tuple(points[other].tolist()))
        if one < other and nearest.get(other) == one and gap.size <= MISS * max(lengths[[one // 2, other // 2]]):
            points[[one, other]] = _meeting(segments[one // 2], segments[other // 2], gap)
            gaps[gap] = segments[[one // 2, other // 2]].mean(axis=1)
    return segments, gaps


def _meeting(one: Array, other: Array, gap: Gap) -> Array:
    middle = np.asarray(np.mean(gap, axis=0))
    (ux, uy), (vx, vy) = one[1] - one[0], other[1] - other[0]
    if abs(ux * vy - uy * vx) < 0.05 * np.hypot(ux, uy) * np.hypot(vx, vy):
        return middle
    corner = np.array(crossing(*one.tolist(), *other.tolist()))
    return corner if np.linalg.norm(corner - middle) <= 5 * gap.size else middle

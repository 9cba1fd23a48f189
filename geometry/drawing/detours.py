"""Outlines that close only because they go round a gap by the lines of a drain layer."""

import math
from itertools import pairwise, product

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.polygon import orient

from yoheki.geometry.drawing.contacts import LEVEL, STEEP, TOUCH
from yoheki.geometry.drawing.members import THICKEST_BACKING
from yoheki.geometry.drawing.network import CLOSABLE
from yoheki.geometry.drawing.outline import Gap, Outline
from yoheki.geometry.drawing.runs import drawn_along, lines_like, run_from
from yoheki.geometry.drawing.sheet import View, as_points, directions_of
from yoheki.geometry.mesh import Array

LEAST_RUN_ON = 0.05  # m


def lost_faces(outline: Outline, view: View) -> list[Gap]:
    """Where the outer line of a drain layer closes a cantilever's outline in place of the stem's own face.

    The slab's top then runs on into the stem, and ends as far from that line as a joint or a step near the crown is.
    """
    own = view.segments[np.isin(view.indices, outline.segments)]
    polygon, middle = outline.polygon, outline.box[1] + outline.height / 2
    stubs = _stubs(own[(np.abs(directions_of(own)[:, 1]) < STEEP) & (own[:, :, 1].max(axis=1) < middle)], outline, view)
    ends, outer = own.reshape(-1, 2), shapely.extract_unique_points(polygon.convex_hull.simplify(CLOSABLE))
    joints = ends[(ends[:, 1] > middle) & ~shapely.dwithin(outer, as_points(ends), CLOSABLE)]
    for start, end in pairwise(shapely.get_coordinates(polygon.simplify(CLOSABLE))):
        if abs(end[1] - start[1]) < outline.height / 2:
            continue
        across = (end - start)[::-1] * (1, -1) / math.dist(start, end)
        for stub, joint in product(stubs, joints):
            if CLOSABLE < abs((stub - start) @ across) <= THICKEST_BACKING and abs((joint - stub) @ across) <= TOUCH:
                return [_gap(stub, joint)]
    return []


def _stubs(slabs: Array, outline: Outline, view: View) -> list[Array]:
    """Where the lines of the slabs' tops end, if they run on into the concrete."""
    inner, usable, found = outline.polygon.buffer(-1.5 * CLOSABLE), lines_like(outline.segments, view), []
    for start, end in (*slabs, *slabs[:, ::-1]):
        along = (end - start) / math.dist(start, end)
        if not inner.intersects(LineString([start, end + 3 * CLOSABLE * along])):
            continue
        reach = run_from(end, along, outline.height, view, usable)
        found += [point for point in (end, end + reach * along) if shapely.contains_xy(inner, *point)]
    return found


def broken_faces(outline: Outline, view: View) -> list[Gap]:
    """Where a face runs on down behind a ledge and then breaks off. The ledge is the top of a drain layer."""
    ring = shapely.get_coordinates(orient(outline.polygon).simplify(TOUCH))[:-1]
    own = lines_like(outline.segments, view)
    for before, corner, after in zip(np.roll(ring, 1, axis=0), ring, np.roll(ring, -1, axis=0), strict=True):
        above, ledge = (before, after) if before[1] > after[1] else (after, before)
        down, reach = (corner - above) / math.dist(corner, above), math.dist(corner, ledge)
        is_ledge = abs(ledge[1] - corner[1]) <= LEVEL * reach and reach <= THICKEST_BACKING
        if not (is_ledge and down[1] <= -STEEP and corner[1] > outline.box[1] + outline.height / 2):
            continue
        stations = drawn_along(corner, down, outline.height / 2, view, own)
        if not outline.polygon.contains(shapely.Point(corner + LEAST_RUN_ON * down)) or not len(stations):
            continue
        reached = np.maximum.accumulate(stations[:, 1])
        starts, ends = np.append(0.0, reached), np.append(stations[:, 0], outline.height / 2)
        first = int(np.argmax(ends - starts > CLOSABLE))
        if ends[first] - starts[first] > CLOSABLE and np.ptp(stations, axis=1).sum() >= LEAST_RUN_ON:
            return [_gap(corner + starts[first] * down, corner + ends[first] * down)]
    return []


def _gap(start: Array, end: Array) -> Gap:
    return Gap((float(start[0]), float(start[1])), (float(end[0]), float(end[1])))

"""Walls that lack a whole edge, where other lines end at its corners and so no free end shows the gap."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.contacts import STEEP, TOUCH, clustered, components
from yoheki.geometry.drawing.sheet import Indices, Sheet, directions_of, size_of
from yoheki.geometry.drawing.sites import Site
from yoheki.geometry.drawing.titles import title_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.recognise import LOWEST, recognise
from yoheki.geometry.section import Point

Links = dict[int, set[int]]  # the nodes that each node is joined to

LEAST_SIDES = 5  # of the six of a plain L
MOST_LINES, MOST_LOOPS = 40, 4  # in one figure
MOST_PATHS = 50_000
LONGEST_GAP = 0.45  # of the whole outline


def remnants(sheet: Sheet, metres: float, taken: list[Polygon]) -> list[tuple[Site, YohekiError]]:
    """Lines of one pen, joined end to end, that one more line would close to an unmistakable wall.

    `metres` is the scale of the walls that were read, and `taken` are the places already accounted for.
    """
    found: list[tuple[Site, YohekiError]] = []
    places, tried = list(taken), 0
    for nodes, links in _figures(sheet, metres):
        if any(shapely.dwithin(shapely.multipoints(nodes[list(links)]), taken, TOUCH / metres)):
            continue
        paths = [path for path in _paths(links) if len(path) > LEAST_SIDES]
        if (tried := tried + len(paths)) > MOST_PATHS:
            break
        rings = [nodes[path] for path in paths if not _closes(path, links)]
        for ring in sorted(filter(_stands, rings), key=lambda ring: -Polygon(ring).area):
            if (site := _as_wall(ring, sheet, metres)) and not any(shapely.intersects(site.polygon, places)):
                start, end = (sheet.in_file(_xy(ring[index])) for index in (0, -1))
                found.append((site, refusals.open_outline(start, end, math.dist(start, end) * metres)))
                places.append(site.polygon)
                break
    return found


def _xy(point: Array) -> Point:
    return float(point[0]), float(point[1])


def _figures(sheet: Sheet, metres: float) -> Iterator[tuple[Array, Links]]:
    """The places of all nodes, with the links of each figure."""
    index = np.flatnonzero(sheet.allowed & ~(sheet.on_annotation_layer | sheet.on_bar_layer | sheet.dashed))
    if len(index) < LEAST_SIDES:
        return
    segments = sheet.segments[index]
    places, node = clustered((segments.reshape(-1, 2) - segments[0, 0]) * metres)
    _, first, ends = np.unique(node + len(places) * np.repeat(sheet.pen[index], 2), True, True)
    nodes, ends = segments.reshape(-1, 2)[first], ends.reshape(-1, 2)
    figure, rise = components(len(nodes), ends)[ends[:, 0]], np.abs(directions_of(segments)[:, 1])
    long = np.ptp(segments, axis=1).max(axis=1) * metres >= LOWEST / 2
    able = np.intersect1d(figure[long & (rise < 1e-4)], figure[long & (rise >= STEEP)])
    able = able[np.bincount(figure)[able] >= LEAST_SIDES]
    pairs: dict[int, list[Indices]] = defaultdict(list)
    for number in np.flatnonzero(np.isin(figure, able) & (ends[:, 0] != ends[:, 1])).tolist():
        pairs[int(figure[number])].append(ends[number])
    for each in pairs.values():
        if LEAST_SIDES < len(links := _links(each)) <= MOST_LINES:
            yield nodes, links


def _links(pairs: list[Indices]) -> Links:
    """Where closed figures are many, as in a table, only the lines outside them."""
    left: Links = defaultdict(set)
    for one, other in np.array(pairs).tolist():
        left[one].add(other)
        left[other].add(one)
    tips = [node for node, others in left.items() if len(others) == 1]
    if tips and len(left) <= MOST_LINES and sum(map(len, left.values())) // 2 - len(left) < MOST_LOOPS:
        return left
    links: Links = defaultdict(set)
    for tip in tips:  # grows as lines are taken off
        if left[tip]:
            other = left[tip].pop()
            left[other].remove(tip)
            links[tip].add(other)
            links[other].add(tip)
            tips += [other] if len(left[other]) == 1 else []
    return links


def _closes(path: list[int], links: Links) -> bool:
    """Whether other lines join its ends. Part of a ditch or a culvert would close to a wall as well."""
    own, reached = {frozenset(pair) for pair in pairwise(path)}, [path[0]]
    for node in reached:
        reached += [other for other in links[node] if other not in reached and frozenset((node, other)) not in own]
    return path[-1] in reached


def _paths(links: Links) -> Iterator[list[int]]:
    paths = [[node] for node in sorted(links)]
    while paths:
        path = paths.pop()
        paths += [[*path, node] for node in sorted(links[path[-1]]) if node not in path]
        if path[0] < path[-1]:
            yield path


def _stands(ring: Array) -> bool:
    """The cheapest test: two corners at its lowest level, or at its highest."""
    levels = np.sort(ring[:, 1])
    return bool(min(levels[1] - levels[0], levels[-1] - levels[-2]) < 1e-3 * (levels[-1] - levels[0]))


def _as_wall(ring: Array, sheet: Sheet, metres: float) -> Site | None:
    polygon = Polygon(ring)
    if not polygon.is_valid or math.dist(ring[0], ring[-1]) > LONGEST_GAP * polygon.length:
        return None
    if shapely.get_num_coordinates(polygon.simplify(1e-3 * size_of(polygon.bounds))) - 2 < LEAST_SIDES:
        return None
    wall = recognise(Polygon((ring - ring.min(axis=0)) * metres))
    if wall is None or wall.needs_evidence or title_of(sheet, polygon.bounds).is_other_view:
        return None
    across = shapely.points(np.linspace(ring[0], ring[-1], 7)[1:-1])
    if len(np.unique(sheet.tree.query(across, "dwithin", TOUCH / metres)[0])) > 2:
        return None  # a break line, as on a detail
    return Site(polygon, wall.section.kind, True, [ring])

"""A possible outline, with its corners where the drawn lines meet."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing import network as costs
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.network import CLOSABLE, Network
from yoheki.geometry.drawing.sheet import Box, View
from yoheki.geometry.drawing.stretches import Stretch, as_meant, stretches_of
from yoheki.geometry.drawing.trace import CORNER, Loop
from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.walls.outline import crossing, edges

EXACT = 2e-5  # m; a smaller miss is the rounding of coordinates
ONE_ENTITY = -0.75  # the cost of an outline that is one closed polyline, before its corners


class Gap(NamedTuple):
    start: Point
    end: Point

    @property
    def size(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True, eq=False)
class Outline:
    ring: Polyline  # in its view's metres
    cost: float
    segments: tuple[int, ...]  # of the sheet
    gaps: tuple[Gap, ...] = ()
    borrowed: bool = False  # every inner corner is a junction of lines that run on, as among a table's cells
    under_a_line: bool = False  # its top is a stretch of a longer line, as the ground is to the soil under it

    @cached_property
    def polygon(self) -> Polygon:
        return Polygon(self.ring)

    @cached_property
    def box(self) -> Box:
        xs, ys = zip(*self.ring, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    @property
    def height(self) -> float:
        return self.box[3] - self.box[1]

    @cached_property
    def underside(self) -> float:
        """The level at which it bears on the ground. A key reaches below it."""
        low = self.box[1] + self.height / 2
        ring = self.ring if self.polygon.exterior.is_ccw else self.ring[::-1]
        bearing = Counter[float]()
        for a, b in edges(ring):
            if abs(b[1] - a[1]) <= TOUCH and a[1] < low and b[0] > a[0]:
                bearing[round(a[1], 2)] += round(1000 * (b[0] - a[0]))
        return max(bearing, key=lambda level: (bearing[level], -level), default=self.box[1])

    @property
    def open_gaps(self) -> list[Gap]:
        return [gap for gap in self.gaps if gap.size > CLOSABLE]


def span_at(shape: Polygon, y: float) -> tuple[float, float]:
    """Its left and right ends at a level."""
    # Not `clip_by_rect`, which raises on a sliver.
    strip = shapely.box(shape.bounds[0] - 1, y - 1e-4, shape.bounds[2] + 1, y + 1e-4)
    left, _, right, _ = shape.intersection(strip).bounds
    return left, right


def outline_of(loop: Loop, network: Network) -> Outline | None:
    """None if the loop crosses itself, is more gap than line, or cuts a corner by a line of hatching."""
    stretches = stretches_of(loop, network)
    gaps = [
        Gap(*(tuple(point) for point in network.contacts.segments[segment].tolist()))
        for segment in dict.fromkeys(stretch.segment for stretch in stretches)
        if network.is_bridge(segment)
    ]
    stretches = as_meant(stretches, network)
    ring: list[Point] = []
    for arriving, leaving in zip(stretches[-1:] + stretches[:-1], stretches, strict=True):
        if arriving.segment != leaving.segment:
            corner, gap = _corner(arriving, leaving, network)
            ring.append(corner)
            gaps += [gap] if EXACT < gap.size <= CLOSABLE else []
    if len(ring) < 4:
        return None
    drawn = [stretch.segment for stretch in stretches if not network.is_bridge(stretch.segment)]
    segments = tuple(dict.fromkeys(network.view.indices[drawn].tolist()))
    under_a_line = loop.crown.start_cost == loop.crown.end_cost == costs.LINE_RUNS_ON
    corners = _levelled(ring) if gaps else tuple(ring)
    outline = Outline(corners, loop.cost, segments, tuple(gaps), _is_borrowed(loop), under_a_line)
    missing = [gap.size for gap in outline.open_gaps]
    wide = sum(size > 0.06 for size in missing)
    sound = (
        outline.polygon.is_valid and wide <= 2 and sum(missing) <= (0.4 if wide < 2 else 0.1) * outline.polygon.length
    )
    strokes = network.like_hatching.intersection(drawn)
    return outline if sound and all(_is_haunch(network.contacts.segments[n], outline) for n in strokes) else None


def _is_haunch(segment: Array, outline: Outline) -> bool:
    """Whether it fills an inner corner, so that it would run on into the concrete at both ends."""
    beyond = segment + np.outer((-1, 1), segment[1] - segment[0]) * 4 * CLOSABLE / math.dist(*segment)
    return bool(shapely.contains_xy(outline.polygon, *beyond.T).all())


def _corner(arriving: Stretch, leaving: Stretch, network: Network) -> tuple[Point, Gap]:
    (a, b), (c, d) = (network.contacts.segments[stretch.segment].tolist() for stretch in (arriving, leaving))
    node = tuple(network.nodes[arriving.end])
    tips = [
        tuple(line[network.ends[stretch.segment].index(at)])
        for line, stretch, at in (((a, b), arriving, arriving.end), ((c, d), leaving, leaving.start))
        if at in network.ends[stretch.segment]
    ] or [node]
    corner = (tips[0][0] + tips[-1][0]) / 2, (tips[0][1] + tips[-1][1]) / 2
    turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
    if abs(turn) > 0.05 * math.dist(a, b) * math.dist(c, d) and math.dist(met := crossing(a, b, c, d), corner) < 0.03:
        corner = met
    return corner, Gap(tips[0], tips[-1] if len(tips) > 1 else corner)


def _levelled(ring: list[Point]) -> Polyline:
    """Where lines miss each other, an underside that is out of level by as little was meant to be level."""
    bottom = min(y for _, y in ring)
    level = median(y for _, y in ring if y - bottom <= TOUCH)
    return tuple((x, level if y - bottom <= TOUCH else y) for x, y in ring)


def _is_borrowed(loop: Loop) -> bool:
    inner = [
        one.end_cost + other.start_cost > 0
        for flank in (loop.left, loop.right)
        for one, other in pairwise(flank)
        if abs(one.last.dx) < 0.002 and abs(other.last.dy) < 0.002
    ]
    square = all(min(abs(side.last.dx), abs(side.last.dy)) < 0.002 for side in (*loop.left, *loop.right))
    return square and bool(inner) and all(inner)


def closed_polylines(view: View, heights: tuple[float, float]) -> Iterator[Outline]:
    """Closed entities of any shape, since the tracer follows only flanks that descend."""
    sheet = view.sheet
    _, first, counts = np.unique(sheet.stroke[view.indices], return_index=True, return_counts=True)
    closed = (counts >= 4) & (np.abs(view.segments[first, 0] - view.segments[first + counts - 1, 1]) < EXACT).all(
        axis=1
    )
    for start, count in zip(first[closed].tolist(), counts[closed].tolist(), strict=True):
        span = slice(start, start + count)
        points, index = view.segments[span, 0], view.indices[start]
        if not heights[0] <= np.ptp(points[:, 1]) <= heights[1] or (points[1:] != view.segments[span, 1][:-1]).any():
            continue
        if shapely.is_valid(polygon := shapely.polygons(points)):
            corners = min(shapely.get_num_coordinates(shapely.simplify(polygon, TOUCH)) - 1, 12)
            doubt = costs.ANNOTATION * view.annotation[span].any() + costs.DASHED * sheet.dashed[index]
            cost = float(ONE_ENTITY + CORNER * corners + 2 * doubt)
            yield Outline(tuple((x, y) for x, y in points.tolist()), cost, tuple(view.indices[span].tolist()))

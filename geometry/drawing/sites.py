"""Where on a sheet something is shaped like a wall, found before its scale is known."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.network import Network
from yoheki.geometry.drawing.outline import Outline, closed_polylines, outline_of
from yoheki.geometry.drawing.sheet import Box, Sheet, View
from yoheki.geometry.drawing.trace import GLANCE, Tracer
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.recognise import LOWEST, TALLEST, Recognised, recognise


class Search(NamedTuple):
    """Heights are in drawing units. A smaller `unit`, in metres, lets wider misses count as touching."""

    unit: float
    lowest: float
    tallest: float
    likely: float  # metres per drawing unit, for judging a shape


SEARCHES = (
    Search(0.0005, 400.0, 150_000.0, 0.001),  # millimetres, at full size or enlarged
    Search(0.03, 10.0, 450.0, 0.05),  # paper millimetres, or centimetres
    Search(1.0, 0.4, 30.0, 1.0),  # metres
)
TYPICAL_HEIGHT = 4.0  # m, at which a shape of unknown scale is judged
LOOPS_PER_CROWN = 12
STEPS, STEPS_PER_SEGMENT = 1_500_000, 5
MOST_SITES = 2000
SAME_PLACE = 0.3  # of the smaller shape's area


@dataclass
class Site:
    """The likeliest of some overlapping shapes, in drawing units, with the corners of them all."""

    polygon: Polygon
    kind: str
    firm: bool  # no decoy shares its shape
    corners: list[Array] = field(default_factory=list)
    cost: float = 0.0  # of its outline

    @property
    def box(self) -> Box:
        return self.polygon.bounds


class _Shape(NamedTuple):
    weak: bool
    cost: float
    kind: str
    ring: Array


def find_sites(sheet: Sheet, kind: str | None, metres: float | None) -> tuple[list[Site], list[YohekiError]]:
    """Also returns an error if the search had to stop early. `metres` is per drawing unit, if the user settled it."""
    searches = list(SEARCHES)
    if metres and not SEARCHES[-1].lowest <= LOWEST / metres <= TALLEST / metres <= SEARCHES[0].tallest:
        searches.append(Search(metres, LOWEST / metres, TALLEST / metres, metres))
    shapes: list[_Shape] = []
    unfinished: list[YohekiError] = []
    for unit, lowest, tallest, likely in searches:
        try:
            for view, outline in _outlines(sheet, unit, lowest, tallest):
                if wall := _judged(outline, likely / unit, kind):
                    ring = np.array(outline.ring) / unit + view.origin
                    shapes.append(_Shape(wall.needs_evidence, outline.cost, wall.section.kind, ring))
        except YohekiError as error:
            unfinished = [error]
    return _grouped(sorted(shapes, key=lambda shape: shape[:2])), unfinished


def _outlines(sheet: Sheet, unit: float, lowest: float, tallest: float) -> Iterator[tuple[View, Outline]]:
    spans = np.abs(sheet.segments[:, 1] - sheet.segments[:, 0])
    usable = sheet.allowed & ~sheet.on_annotation_layer
    index = np.flatnonzero(usable & (spans.min(axis=1) <= tallest) & (spans.max(axis=1) <= 10 * tallest))
    if len(index) < 4 or spans[index, 1].max() < lowest / 20:
        return
    x, y = np.median(sheet.segments[index, 0], axis=0).tolist()
    view, heights = View(sheet, index, (x, y), unit, ~usable[index]), (lowest * unit, tallest * unit)
    network = Network(view, heights[0], keep_strays=False)
    yield from ((view, outline) for outline in closed_polylines(network.view, heights))
    tracer = Tracer(network, heights, GLANCE)
    for corner in tracer.crowns():
        if network.steps > STEPS + STEPS_PER_SEGMENT * len(index):
            raise refusals.crowded()
        for loop in tracer.loops(corner)[:LOOPS_PER_CROWN]:
            network.steps += 100
            if outline := outline_of(loop, network):
                yield view, outline


def _judged(outline: Outline, likely: float, kind: str | None) -> Recognised | None:
    """What the shape is at its likely size or at a typical one, whichever is firmer."""
    ring = np.array(outline.ring) - outline.box[:2]
    weak = None
    for factor in (likely, TYPICAL_HEIGHT / outline.height):
        polygon = Polygon(ring * factor)
        found = recognise(polygon) or (recognise(polygon, None, kind) if kind else None)
        if found and not found.needs_evidence:
            return found
        weak = weak or found
    return weak


def same_place(one: Polygon, other: Polygon, overlap: float = SAME_PLACE) -> bool:
    """Whether two shapes of comparable size are readings of the same lines."""
    low, high = sorted(shape.bounds[3] - shape.bounds[1] for shape in (one, other))
    return bool(high <= 3 * low and one.intersection(other).area > overlap * min(one.area, other.area))


def _grouped(shapes: list[_Shape]) -> list[Site]:
    polygons = [shapely.make_valid(Polygon(shape.ring)) for shape in shapes]
    tree, sites, taken = shapely.STRtree(polygons), [], set[int]()
    for index, polygon in enumerate(polygons):
        if index in taken or not isinstance(polygon, Polygon):
            continue
        members = [other for other in tree.query(polygon).tolist() if same_place(polygon, polygons[other])]
        taken.update(members)
        shape, rings = shapes[index], [shapes[n].ring for n in {index, *members}]
        sites.append(Site(polygon, shape.kind, not shape.weak, rings, shape.cost))
        if len(sites) > MOST_SITES:
            raise refusals.crowded()
    return sites

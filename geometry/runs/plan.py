"""The ground that each span of a pour covers in plan. `u` runs from the reference line towards the backfill."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, pi, sin, tan

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.run import Span, reference_x, turn
from yoheki.geometry.section import Point, Section
from yoheki.geometry.walls.gravity import WallSection

Mitres = tuple[float, float]  # the turns at a pour's two ends, where a joint lies on a bend
SQUARE: Mitres = (0.0, 0.0)
OVERLAP = 2e-6  # m by which neighbouring pieces share concrete, so that they fuse


def turns_of(spans: Sequence[Span], mitres: Mitres = SQUARE) -> list[float]:
    """At each span's start, and at the last one's end."""
    return [mitres[0], *(turn(before, after) for before, after in pairwise(spans)), mitres[1]]


def point_at(span: Span, along: float, u: float) -> Point:
    c, s = cos(span.heading), sin(span.heading)
    return span.start[0] + c * along - s * u, span.start[1] + s * along + c * u


def extent(section: Section) -> tuple[float, float]:
    """The least and the greatest u."""
    left, _, right, _ = section.polygon.bounds
    return left - reference_x(section), right - reference_x(section)


def stem_extent(section: Section) -> tuple[float, float]:
    if not isinstance(section, WallSection):
        return extent(section)
    xs = [x - reference_x(section) for x, _ in section.stem_front + section.stem_back]
    return min(xs), max(xs)


def mitre_reach(section: Section, angle: float) -> float:
    """How far along each leg the mitre of a bend reaches, on the inside."""
    return max(0.0, *(u * tan(angle / 2) for u in extent(section)))


def mitres_fit(spans: Sequence[Span], mitres: Mitres = SQUARE) -> bool:
    """Whether plain mitres give the whole shape: no leg is too short for its slab, and none runs into another."""
    turns = turns_of(spans, mitres)
    quads = []
    for span, before, after in zip(spans, turns, turns[1:], strict=False):
        (a, b), (c, d) = map(extent, span.sections)
        low, high = tan(before / 2), tan(after / 2)
        if min(span.length - c * high - a * low, span.length - d * high - b * low) < 1e-4:
            return False
        corners = (a * low, a), (span.length - c * high, c), (span.length - d * high, d), (b * low, b)
        quads.append(Polygon([point_at(span, *corner) for corner in corners]))
    return len(quads) < 3 or sum(quad.area for quad in quads) - shapely.union_all(quads).area < 1e-4


def regions(spans: Sequence[Span], mitres: Mitres = SQUARE, margin: float = 0.0) -> list[BaseGeometry]:
    """Each span's share of the plan, `margin` wider on both sides. On the inside of a bend the slabs overlap."""
    turns, last = turns_of(spans, mitres), len(spans) - 1
    found = []
    for index, span in enumerate(spans):
        (a, b), (c, d) = ((low - margin, high + margin) for low, high in map(extent, span.sections))
        front, back = stem_extent(span.sections[0])
        ends = [
            [
                (_setback(u, turns[index + side], (front, back), 0 < index + side <= last), u)
                for u in (low, max(low, front), min(high, back), high)
            ]
            for side, (low, high) in enumerate(((a, b), (c, d)))
        ]
        ring = [*ends[0][::-1], *((span.length - along, u) for along, u in ends[1])]
        region = _upright_part(Polygon([point_at(span, *point) for point in ring]), span, 0.0)
        found.append(region.difference(_beyond_other_faces(spans, index, back)))
    return found


def _setback(u: float, angle: float, stem: tuple[float, float], inner: bool) -> float:
    """How far short of its end a span stops. Past the stem, a slab runs on along the other leg's face."""
    if not inner:
        return u * tan(angle / 2)
    face = stem[1] if angle > 0 else stem[0]
    past = max(0.0, (u - face) if angle > 0 else (face - u))
    slant = max(0.0, tan(abs(angle) - pi / 2)) if abs(angle) > pi / 2 else 0.0
    return (face if past else u) * tan(angle / 2) + past * slant - OVERLAP


def _upright_part(region: Polygon, span: Span, u: float) -> BaseGeometry:
    """Where a span's two ends cross, the part that holds the stem."""
    if region.is_valid:
        return region
    parts = [part for part in shapely.get_parts(shapely.make_valid(region, method="structure")) if part.area > 0]
    return min(parts, key=shapely.Point(point_at(span, span.length / 2, u)).distance, default=Polygon())


def _beyond_other_faces(spans: Sequence[Span], index: int, back: float) -> BaseGeometry:
    """Where a heel would come out through the face of a leg opposite."""
    span = spans[index]
    width = max(extent(section)[1] for section in span.sections) + 1
    fronts = [
        _strip(other, -width, sum(stem_extent(other.sections[0])) / 2)
        for other in spans
        if abs(turn(span, other)) > 5 * pi / 6
        and shapely.LineString([other.start, other.end]).intersects(_strip(span, back, width))
    ]
    return shapely.union_all(fronts).intersection(_strip(span, back, width)) if fronts else Polygon()


def _strip(span: Span, low: float, high: float) -> Polygon:
    return Polygon([point_at(span, *point) for point in ((0, low), (span.length, low), (span.length, high), (0, high))])


def footprint(spans: Sequence[Span], mitres: Mitres = SQUARE, margin: float = 0.0) -> BaseGeometry:
    """The base in plan, `margin` wider at the toe and the heel."""
    return shapely.union_all(regions(spans, mitres, margin)).simplify(1e-5)

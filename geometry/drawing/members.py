"""What the difference between two nested outlines is: a member of the wall, or something that touches it."""

from typing import Literal

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.outline import span_at

Verdict = Literal["concrete", "bedding", "backing", "doubtful", "other"]

SLACK = 2 * TOUCH
THICKEST_BLINDING = 0.105  # m
THICKEST_BEDDING = 0.255  # m, of one layer under a wall that may have a footing of its own
THINNEST_FOOTING = 0.355  # m, above which a slab with narrow margins is surely concrete
THICKEST_BACKING = 0.8  # m
THICKEST_DRAIN = 0.505  # m, behind a stem that is thinner
WIDEST_MARGIN = 0.205  # m, by which bedding stands out past the wall
DEEPER_THAN_BARS = 0.245  # m
LEAST_VOID = 0.1  # of the area


def difference(inner: Polygon, outer: Polygon, *, has_base: bool) -> Verdict | None:
    """None if `outer` does not hold `inner`, or if the shape of what it adds says nothing.

    `has_base` is whether `inner` is a cantilever wall, complete with its base slab.
    """
    (a, b, c, d), (left, bottom, right, top) = inner.bounds, outer.bounds
    if min(a - left, b - bottom, right - c, top - d) < -SLACK:
        return None
    if has_base and b - bottom > SLACK and _solid_parts(inner.difference(outer)):
        # The stem and the bedding, taken for a wall without the base between them.
        margins = a - left, right - c
        return "bedding" if b - bottom <= THINNEST_FOOTING and 2 * SLACK < max(margins) <= WIDEST_MARGIN else None
    if outer.area <= inner.area or _solid_parts(inner.difference(outer)):
        return None
    verdicts = {_piece(piece, inner, has_base) for piece in _solid_parts(outer.difference(inner))}
    if "bedding" in verdicts:
        return "bedding"
    return verdicts.pop() if len(verdicts) == 1 else None


def is_bedded(inner: Polygon, outer: Polygon) -> bool:
    """Whether `outer` has, in place of the base of `inner`, a thin slab under it that stands out alike at both ends."""
    (a, b, c, _), (left, bottom, right, _) = inner.bounds, outer.bounds
    margins = a - left, right - c
    alike = abs(margins[0] - margins[1]) <= SLACK and 2 * SLACK < margins[0] <= WIDEST_MARGIN
    return bool(alike and SLACK < b - bottom <= THINNEST_FOOTING and _solid_parts(inner.difference(outer)))


def is_centred(inner: Polygon, outer: Polygon) -> bool:
    """Whether `outer` adds a plain block under `inner`, with `inner` on its middle as on improved ground."""
    bottom = inner.bounds[1]
    (start, end), (left, right) = span_at(inner, bottom + SLACK), span_at(outer, bottom - SLACK)
    plain = np.allclose((left, right), span_at(outer, outer.bounds[1] + SLACK), rtol=0, atol=SLACK)
    return bool(plain and abs((start - left) - (right - end)) <= SLACK < start - left)


def is_strip(strip: Polygon, wall: Polygon, touch: float = TOUCH) -> bool:
    """The drain layer on a battered back is shaped like a leaning wall, but starts above the wall's foot."""
    within = wall.bounds[1] + touch < strip.bounds[1] and strip.bounds[3] <= wall.bounds[3] + touch
    beside = within and strip.area < wall.area and strip.dwithin(wall, touch)
    return bool(beside and strip.intersection(wall).area < 0.1 * strip.area)


def voids(wall: Polygon, lines: np.ndarray) -> list[Polygon]:
    """Large closed figures that lie deeper inside than any bar, such as a box abutment's cells."""
    within = lines[shapely.contains(wall.buffer(-DEEPER_THAN_BARS), lines)]
    figures = shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.set_precision(within, 1e-4))))
    return [part for part in shapely.get_parts(figures) if part.area > LEAST_VOID * wall.area]


def _solid_parts(shape: shapely.Geometry) -> list[Polygon]:
    """Without the slivers that slightly different corners leave."""
    opened = shapely.buffer(shapely.buffer(shape, -TOUCH / 2, join_style="mitre"), TOUCH / 2, join_style="mitre")
    return [part for part in shapely.get_parts(opened) if isinstance(part, Polygon) and part.area > 1e-4]


def _piece(piece: Polygon, wall: Polygon, has_base: bool) -> Verdict | None:
    _, bottom, _, top = wall.bounds
    _, low, _, high = piece.bounds
    if low < bottom - SLACK and high <= bottom + SLACK:
        return _underneath(piece, wall, has_base)
    if low >= top - SLACK:
        return "concrete" if _is_upper_stem(piece, wall) else None
    if low < bottom - SLACK:
        (start, end), (left, right) = span_at(wall, bottom + SLACK), span_at(piece, bottom - SLACK)
        underlies = min(end, right) - max(start, left) > (end - start) / 2  # unlike a heel with its key
        return "bedding" if has_base and underlies and high < bottom + (top - bottom) / 4 else None
    if _is_backing(piece, wall, has_base):
        return "backing"
    return "concrete" if _is_haunch(piece, wall) or _is_slab(piece, wall) else None


def _underneath(piece: Polygon, wall: Polygon, has_base: bool) -> Verdict | None:
    left, low, right, high = piece.bounds
    start, end = span_at(wall, wall.bounds[1] + SLACK)
    depth, margins = high - low, (start - left, right - end)
    if min(margins) >= -SLACK - 0.6 * SLACK:
        flush = max(margins) <= 2 * SLACK
        if depth <= (THICKEST_BLINDING if flush else THICKEST_BEDDING) and max(margins) <= WIDEST_MARGIN:
            return "bedding"
        if not flush and _lies_under_a_bed(piece, (start, end)):
            return "other"
        if has_base:
            return "doubtful" if depth > THINNEST_FOOTING else None if flush else "bedding"
        return "concrete" if depth > THINNEST_FOOTING or max(margins) > WIDEST_MARGIN else None if flush else "doubtful"
    if depth <= THICKEST_BLINDING:
        return "bedding" if max(margins) > 2 * SLACK else None
    if depth <= THINNEST_FOOTING and 2 * SLACK < max(margins) <= WIDEST_MARGIN:
        return "bedding"  # the part on one side of a key
    is_key = right - left <= 0.5 * (end - start) and max(margins) <= SLACK and depth <= 3 * (right - left)
    return "concrete" if is_key and depth <= 0.4 * (end - start) else None


def _lies_under_a_bed(piece: Polygon, base: tuple[float, float]) -> bool:
    """Improved or replaced ground: it has the wall's blinding or gravel on top, or widens upwards as a pit does."""
    _, low, _, high = piece.bounds
    if high - low <= THINNEST_FOOTING:
        return False
    upper, side, under, lower = (
        span_at(piece, y) for y in (high - 0.035, high - 0.045, high - THINNEST_FOOTING, low + SLACK)
    )
    margins = base[0] - upper[0], upper[1] - base[1]
    is_bed = 2 * SLACK < min(margins) <= max(margins) <= WIDEST_MARGIN and np.allclose(upper, side, rtol=0, atol=0.001)
    bedded = is_bed and under[0] < upper[0] - SLACK and under[1] > upper[1] + SLACK
    widens = upper[0] < lower[0] - 5 * SLACK and upper[1] > lower[1] + 5 * SLACK
    return bool(bedded or (widens and piece.area > 0.9 * piece.convex_hull.area))  # a footing with a key is no pit


def _is_upper_stem(piece: Polygon, wall: Polygon) -> bool:
    """The stem carried on above a joint, or the parapet on an abutment's seat."""
    left, low, right, high = piece.bounds
    (start, end), (above_start, above_end) = span_at(wall, wall.bounds[3] - TOUCH), span_at(piece, low + TOUCH)
    flush = [abs(start - above_start) <= SLACK, abs(end - above_end) <= SLACK]
    parapet = any(flush) and end - start >= 0.8 and right - left >= 0.25 and high - low >= 0.3
    return all(flush) or parapet


def _is_backing(piece: Polygon, wall: Polygon, has_base: bool) -> bool:
    """A drain layer or a mat: a strip up one face, thinner than the wall unless it stands on the heel."""
    _, low, _, high = piece.bounds
    if high - low < 0.5 * (wall.bounds[3] - wall.bounds[1]):
        return False
    levels = [low + share * (high - low) for share in (0.2, 0.5, 0.8)]
    strip, body = (np.ptp([span_at(shape, y) for y in levels], axis=1) for shape in (piece, wall))
    on_heel = has_base and low > wall.bounds[1] + 10 * SLACK and strip.max() <= THICKEST_DRAIN
    return bool(strip.max() <= min(THICKEST_BACKING, 2 * strip.min()) and (on_heel or strip.mean() < 0.9 * body.mean()))


def _is_haunch(piece: Polygon, wall: Polygon) -> bool:
    width, height = np.ptp(shapely.get_coordinates(piece), axis=0)
    touching = piece.exterior.intersection(wall.buffer(SLACK)).length / piece.length
    fits = max(width, height) <= 0.3 * (wall.bounds[3] - wall.bounds[1]) and 0.3 <= width / height <= 3.3
    triangular = piece.convex_hull.simplify(SLACK).area <= 0.62 * width * height
    on_slab = shapely.contains_xy(wall, piece.centroid.x, piece.bounds[1] - 3 * SLACK)  # not a mark beside a key
    upright = piece.centroid.y < piece.bounds[1] + height / 2  # not the soil between a battered face and a ditch
    return bool(triangular and upright and on_slab and fits and touching > 0.5)


def _is_slab(piece: Polygon, wall: Polygon) -> bool:
    """A toe or a heel, drawn as a figure of its own against the stem."""
    left, low, right, high = piece.bounds
    _, bottom, _, top = wall.bounds
    if low > bottom + SLACK or high - low > 0.4 * (top - bottom) or high - low < 0.1:
        return False
    foot, stem = span_at(wall, bottom + SLACK), span_at(wall, high + SLACK)
    hand = 0 if left < foot[0] - SLACK else 1
    against_stem = abs(foot[hand] - stem[hand]) <= 0.15 * (high - low) + SLACK
    start, end = span_at(piece, low + SLACK)
    return against_stem and end - start >= 0.9 * (right - left)

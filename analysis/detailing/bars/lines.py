"""Centre lines in a section's plane. A point is the complex number x + iy, in metres."""

from cmath import phase, rect
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from math import tan

from yoheki.geometry.section import Point

Line = tuple[complex, ...]
TINY = 1e-6


def line_of(points: Iterable[Point]) -> Line:
    return tidy([complex(x, y) for x, y in points])


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def turns(line: Line) -> list[float]:
    return [phase((c - b) / (b - a)) for a, b, c in zip(line, line[1:], line[2:], strict=False)]


def tidy(points: Iterable[complex]) -> Line:
    """Without repeated points, or corners that rounding alone has made."""
    kept: list[complex] = []
    for point in points:
        if kept and abs(point - kept[-1]) < 1e-5:
            continue
        if len(kept) > 1 and abs(point - kept[-2]) > TINY:
            chord = unit(point - kept[-2])
            if abs(((kept[-1] - kept[-2]) / chord).imag) < 5e-5:
                kept.pop()
        kept.append(point)
    return tuple(kept)


def offset(line: Line, distance: float) -> Line:
    """Moved to its left, with mitred corners."""
    normals = [1j * unit(b - a) for a, b in pairwise(line)]
    mitres = [2 * (a + b) / max(abs(a + b) ** 2, 0.1) for a, b in pairwise([normals[0], *normals, normals[-1]])]
    return tuple(point + distance * mitre for point, mitre in zip(line, mitres, strict=True))


def at_level(line: Line, y: float) -> complex:
    """On a rising line, extended at both ends."""
    a, b = line if len(line) == 2 else next((pair for pair in pairwise(line) if pair[1].imag >= y), line[-2:])
    return a + (b - a) * (y - a.imag) / (b.imag - a.imag)


def between_levels(line: Line, low: float, high: float) -> Line:
    inner = (point for point in line[1:-1] if low + 0.01 < point.imag < high - 0.01)
    return (at_level(line, low), *inner, at_level(line, high))


def kept_while(line: Line, margin: Callable[[complex], float]) -> Line:
    """The line up to where a linear `margin` first falls below zero."""
    if not line or margin(line[0]) < -TINY:
        return ()
    for index, (a, b) in enumerate(pairwise(line)):
        if margin(b) < -TINY:
            return tidy((*line[: index + 1], a + (b - a) * margin(a) / (margin(a) - margin(b))))
    return line


def first_part(line: Line, distance: float) -> Line:
    for index, (a, b) in enumerate(pairwise(line)):
        if abs(b - a) >= distance:
            return tidy((*line[: index + 1], a + unit(b - a) * distance))
        distance -= abs(b - a)
    return line


def length(line: Line, radius: float) -> float:
    """Along the bar, with its bends rounded."""
    saved = sum(2 * tan(abs(angle) / 2) - abs(angle) for angle in turns(line))
    return sum(abs(b - a) for a, b in pairwise(line)) - radius * saved


def spare_legs(line: Line, radius: float) -> list[float]:
    """What is left straight of each leg; negative where its bends do not fit."""
    setbacks = [0.0, *(radius * tan(abs(angle) / 2) for angle in turns(line)), 0.0]
    return [abs(b - a) - sum(ends) for (a, b), ends in zip(pairwise(line), pairwise(setbacks), strict=True)]


def bendable(line: Line, radius: float) -> Line:
    """Without the legs that are too short for their bends."""
    while len(line) > 2 and (spare := spare_legs(line, radius)) and min(spare) < 0.002:
        leg = spare.index(min(spare))
        drop = leg + 1 if leg == len(spare) - 1 else leg
        line = tidy(line[:drop] + line[drop + 1 :])
    return line


def anchored(route: Sequence[complex], needed: float, radius: float, tail: float, legs: int = 1) -> Line:
    """As much of `route` as gives the length, in `legs` legs or more, with a `tail` after the last bend.

    Where the route is too short, all of it.
    """
    line = tidy(route)
    for count in range(min(legs + 1, len(line)), len(line) + 1):
        part = line[:count]
        excess = length(part, radius) - needed
        if excess >= 0 and count > 1:
            excess = min(excess, spare_legs(part, radius)[-1] - (tail if count > 2 else 0))
            return (*part[:-1], part[-1] - max(excess - 1e-4, 0) * unit(part[-1] - part[-2]))
    return bendable(line, radius)


def distance_between(a: complex, b: complex, c: complex, d: complex) -> float:
    """From the segment ab to the segment cd. For a few of them, this is quicker than arrays."""
    u, v, w = b - a, d - c, a - c
    uu, vv = abs(u) ** 2 + 1e-18, abs(v) ** 2 + 1e-18
    uv, uw, vw = (u * v.conjugate()).real, (u * w.conjugate()).real, (v * w.conjugate()).real
    s = min(max((uv * vw - uw * vv) / max(uu * vv - uv**2, 1e-12 * uu * vv), 0.0), 1.0)
    t = min(max((uv * s + vw) / vv, 0.0), 1.0)
    return abs(w + min(max((uv * t - uw) / uu, 0.0), 1.0) * u - t * v)


def chords(line: Line, radius: float) -> list[tuple[complex, complex]]:
    """The bar as straight pieces, four to a bend."""
    points = [line[0]]
    for before, corner, angle in zip(line, line[1:], turns(line), strict=False):
        heading = unit(corner - before)
        start = corner - heading * radius * tan(abs(angle) / 2)
        centre = start + heading * radius * (1j if angle > 0 else -1j)
        points += [centre + (start - centre) * rect(1, angle * step / 4) for step in range(5)]
    return list(pairwise([*points, line[-1]]))

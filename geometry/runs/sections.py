"""Sections between two stations, and a section at another height."""

from dataclasses import fields, replace
from functools import lru_cache
from math import dist
from typing import Any, TypeVar

import numpy as np
from shapely import Polygon, box

from yoheki.geometry.run import reference_x
from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.walls.cantilever import Haunch, largest, x_at
from yoheki.geometry.walls.gravity import GravitySection, WallSection

S = TypeVar("S", bound=Section)
W = TypeVar("W", bound=WallSection)
SAME = 0.002  # m: outlines and levels within this are one
LEAST_STEM = 0.05  # m of stem above the base and the haunch


def ring_of(section: Section) -> Polyline:
    """The outline from the corner under the toe's tip, with x measured from the reference line."""
    outline, offset = section.outline, reference_x(section)
    first = min(range(len(outline)), key=lambda index: dist(outline[index], (0, 0)))
    return tuple((x - offset, y) for x, y in outline[first:] + outline[:first])


def alike(a: Section, b: Section) -> bool:
    return a == b or Polygon(ring_of(a)).hausdorff_distance(Polygon(ring_of(b))) <= SAME


@lru_cache(maxsize=256)
def pairs(a: Polyline, b: Polyline) -> tuple[tuple[int, int], ...]:
    """Which point of one line becomes which of the other, in order. Where one has more corners, some merge."""
    if len(a) == len(b):
        return tuple((index, index) for index in range(len(a)))
    first, second = (np.array(line) / (1, max(max(y for _, y in line), 1.0)) for line in (a, b))
    apart = np.linalg.norm(first[:, None] - second, axis=-1)
    best: dict[tuple[int, int], tuple[float, tuple[tuple[int, int], ...]]] = {}
    for i, j in np.ndindex(len(a), len(b)):
        cost, path = min((best[k] for k in ((i - 1, j - 1), (i - 1, j), (i, j - 1)) if k in best), default=(0.0, ()))
        best[i, j] = cost + apart[i, j], (*path, (i, j))
    return best[len(a) - 1, len(b) - 1][1]


def blend(a: S, b: S, t: float) -> S:
    """The section at the fraction `t` of the way from `a` to `b`."""
    if t <= 1e-9 or a == b:
        return a
    if t >= 1 - 1e-9:
        return b
    shift = (1 - t) * reference_x(a) + t * reference_x(b)
    changes: dict[str, Any] = {}
    for name in (field.name for field in fields(a) if field.name != "outline"):
        one, other = getattr(a, name), getattr(b, name, None)
        if isinstance(one, Haunch) or isinstance(other, Haunch):
            changes[name] = _haunch_between(one, other, t)
        elif one and other and isinstance(one, tuple) and isinstance(one[0], tuple):
            changes[name] = _between(one, other, t)
    outline = tuple((round(x + shift, 6) + 0.0, y) for x, y in _between(ring_of(a), ring_of(b), t))
    return replace(a, outline=outline, **changes)


def _between(a: Polyline, b: Polyline, t: float) -> Polyline:
    return tuple(
        (round(a[i][0] + t * (b[j][0] - a[i][0]), 6), round(a[i][1] + t * (b[j][1] - a[i][1]), 6))
        for i, j in pairs(a, b)
    )


def _haunch_between(a: Haunch | None, b: Haunch | None, t: float) -> Haunch:
    corner = next(each.corner for each in (a, b) if each)
    one, other = (each or Haunch(corner, corner, corner) for each in (a, b))
    points = _between((one.corner, one.on_stem, one.on_base), (other.corner, other.on_stem, other.on_base), t)
    curve = _between(one.curve, other.curve, t) if one.curve and other.curve else ()
    return Haunch(points[0], points[1], points[2], curve)


def stem_foot(section: WallSection) -> float:
    """The level above which there is only the stem."""
    roots = [top[0][1] for top in (section.heel_top, section.toe_top) if top]
    return max(roots + [each.on_stem[1] for each in (section.haunch, section.toe_haunch) if each], default=0.0)


def with_height(section: W, height: float) -> W:
    """Lower, the stem is cut off and its faces stay plane. Taller, it is stretched and keeps its top thickness.

    The base and the haunch never change. Raises ValueError if no stem would be left.
    """
    height = round(height, 6)
    if abs(height - section.height) <= SAME / 4:
        return section
    if height < stem_foot(section) + LEAST_STEM - 1e-9:
        raise ValueError(height)
    if height > section.height:
        shoulder = min(section.stem_front[-1][1], section.stem_back[-1][1]) - 1e-6

        def raised(line: Polyline) -> Polyline:
            return tuple((x, round(y + height - section.height, 6) if y >= shoulder else y) for x, y in line)

        outline, front, back = map(raised, (section.outline, section.stem_front, section.stem_back))
    else:
        kept = largest(section.polygon.intersection(box(-1e3, -1e3, 1e3, height))).exterior
        points = list(kept.coords[:-1] if kept.is_ccw else kept.coords[:0:-1])
        first = min(range(len(points)), key=lambda index: dist(points[index], (0, 0)))
        outline = tuple((round(x, 6), round(y, 6)) for x, y in points[first:] + points[:first])
        front, back = (_cut_off(face, height) for face in (section.stem_front, section.stem_back))
    names = ("front", "back") if isinstance(section, GravitySection) else ("stem_front", "stem_back")
    faces: dict[str, Any] = dict(zip(names, (front, back), strict=True))
    return replace(section, outline=outline, **faces)


def _cut_off(face: Polyline, height: float) -> Polyline:
    return (
        *(point for point in face if point[1] < height - 1e-6),
        (round(float(x_at(face, height - 1e-9)), 6), height),
    )

"""An outline taken apart into its underside, its top and two flanks, and a flank into footing and face."""

import math
from dataclasses import dataclass
from itertools import pairwise

from shapely import Polygon

from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.walls.outline import GRID, Outline, crossing, edges, flipped, snapped, squared, straightened

FLAT = 20.0  # degrees, the steepest ledge
STEEPEST_TOP = 35.0  # degrees
PLAIN_SEAT = 0.6  # m, the width from which a ledge is no mere step in a wall's face
COPING_DEPTH = 0.6  # m
COPING_OVERHANG = 0.2  # m


@dataclass(frozen=True)
class Profile:
    """Each flank climbs from the underside to the top, with sharp corners.

    The front flank is held mirrored, so that on both of them x grows away from the wall.
    """

    outline: Outline
    front: Polyline
    back: Polyline
    key: Polyline

    @property
    def height(self) -> float:
        return max(y for _, y in self.outline.ring)


@dataclass(frozen=True)
class Flank:
    """`footing` runs from the top of its end face to where `face` starts; without one, `face` starts at y = 0."""

    footing: Polyline
    face: Polyline

    @property
    def reach(self) -> float:
        return self.footing[0][0] - self.footing[-1][0] if self.footing else 0.0


def slope(a: Point, b: Point) -> float:
    """Degrees of a flank's edge: 0 running in towards the wall, 90 plumb, 180 running out from it."""
    angle = math.degrees(math.atan2(b[1] - a[1], a[0] - b[0]))
    return angle + 360 if angle < -90 else angle


def profile_of(outline: Outline) -> Profile | None:
    """None unless the outline stands on one underside, with at most one shear key, and rises to one top."""
    parts = _without_key(outline.ring)
    if parts is None:
        return None
    body, key = parts
    ring = tuple(snapped(point, GRID) for point in squared(body))
    first = ring.index(min(ring, key=lambda point: (point[1], point[0])))
    chain = ring[first + 1 :] + ring[: first + 1]
    if chain[0][1] != 0 or chain[-1][1] != 0:
        return None
    start = end = max(range(len(chain)), key=lambda index: chain[index][1])
    while start > 1 and abs(slope(chain[start - 1], chain[start])) <= FLAT:
        start -= 1
    while end < len(chain) - 2 and abs(slope(chain[end], chain[end + 1])) <= FLAT:
        end += 1
    if start == end:  # a top that falls more steeply, to one side
        if start > 1 and abs(slope(chain[start - 1], chain[start])) <= STEEPEST_TOP:
            start -= 1
        elif end < len(chain) - 2 and abs(slope(chain[end], chain[end + 1])) <= STEEPEST_TOP:
            end += 1
        else:
            return None
    return Profile(outline, flipped(chain[end:][::-1]), chain[: start + 1], key)


def _without_key(ring: Polyline) -> tuple[Polyline, Polyline] | None:
    if all(y >= 0 for _, y in ring):
        return ring, ()
    cut: list[Point] = []
    for a, b in edges(ring):
        cut += [a, snapped(crossing(a, b, (0, 0), (1, 0)))] if a[1] * b[1] < 0 else [a]
    starts = [index for index in range(len(cut)) if cut[index - 1][1] == 0 and cut[index][1] < 0]
    if len(starts) != 1:
        return None
    below = sum(y < 0 for _, y in cut)
    key = tuple(cut[(starts[0] + step) % len(cut)] for step in range(-1, below + 1))
    body = straightened(tuple(point for point in cut if point[1] >= 0), GRID / 10)
    base = [x for x, y in body if y == 0]
    left, bottom, right, _ = Polygon(key).bounds
    width = max(base, default=0.0) - min(base, default=0.0)
    return (body, key) if right - left <= 0.5 * width and -bottom <= 0.6 * width else None


def without_coping(flank: Polyline) -> Polyline:
    """The flank with its face carried up to the top through a coping, if it has one."""
    top = flank[-1][1]
    for index in range(1, len(flank) - 1):
        below, under = flank[index - 1], flank[index]
        if slope(under, flank[index + 1]) > 125 and 45 < slope(below, under) < 130:
            overhang = max(x for x, _ in flank[index:]) - under[0]
            if top - under[1] <= min(COPING_DEPTH, top / 3) and overhang <= COPING_OVERHANG + GRID:
                return (*flank[:index], snapped(crossing(below, under, (0, top), (1, top))))
    return flank


def divide(flank: Polyline, steep: float, thickest: float) -> Flank:
    """Footing and face. Edges of `steep` degrees or more are faces, and no footing ends thicker than `thickest`.

    A ledge above a riser much taller than it is wide is a step in the face; any other is a step in the footing.
    """
    root, riser = 0, 0.0
    for index, (a, b) in enumerate(pairwise(flank)):
        if slope(a, b) >= steep:
            riser += b[1] - a[1]
            continue
        if a[1] > thickest or (root and riser > 2 * (a[0] - b[0]) and riser > flank[root][1]):
            break
        root, riser = index + 1, 0.0
    if root < 2 or slope(flank[0], flank[1]) < 45:
        return Flank((), flank)
    return Flank(flank[1 : root + 1], flank[root:])


def within(line: Polyline, least: float, most: float) -> bool:
    """Whether every edge's slope lies in this range of degrees."""
    return all(least <= slope(a, b) <= most for a, b in pairwise(line))


def steps(line: Polyline, steep: float = 60.0) -> int:
    """How often a flank's line turns from flat to steep."""
    flat = [abs(slope(a, b)) < steep for a, b in pairwise(line)]
    return sum(before and not after for before, after in pairwise(flat))


def widest_ledge(face: Polyline) -> float:
    return max((a[0] - b[0] for a, b in pairwise(face) if abs(slope(a, b)) <= FLAT), default=0.0)


def on_bedding(flank: Polyline) -> bool:
    """Whether the flank starts with the narrow, shallow margin of blinding or gravel that was merged with it."""
    if len(flank) < 4 or abs(slope(flank[1], flank[2])) > 1 or slope(flank[2], flank[3]) < 45:
        return False
    return flank[1][1] <= 0.31 and flank[1][0] - flank[2][0] <= 0.16

"""An outline freed of drafting noise and put in a section's frame."""

import math
from dataclasses import dataclass
from statistics import fmean

from yoheki.geometry.section import Point, Polyline

GRID = 1e-4  # m, to which every coordinate is rounded
ROUND = 0.005  # m, the step of a round dimension
NOISE = 0.0012  # m, the most by which points that are meant to line up may miss
STRAIGHT = 1.0  # degrees of turn that rounded coordinates put into a straight face
CHAMFER = 0.11  # m, the longest edge across a corner that is only a chamfer


@dataclass(frozen=True)
class Outline:
    ring: Polyline  # anticlockwise from the underside's front end
    origin: Point  # in the coordinates that it was given in
    noise: float  # how far its points may lie from where they were meant


def edges(ring: Polyline) -> list[tuple[Point, Point]]:
    return list(zip(ring, ring[1:] + ring[:1], strict=True))


def turn(a: Point, b: Point, c: Point) -> float:
    """Degrees to the left at `b`: positive at a convex corner of an anticlockwise ring."""
    ux, uy, vx, vy = b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]
    return math.degrees(math.atan2(ux * vy - uy * vx, ux * vx + uy * vy))


def crossing(a: Point, b: Point, c: Point, d: Point) -> Point:
    """Where the lines ab and cd, which are not parallel, meet."""
    ux, uy, vx, vy = b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]
    along = ((c[0] - a[0]) * vy - (c[1] - a[1]) * vx) / (ux * vy - uy * vx)
    return a[0] + along * ux, a[1] + along * uy


def offset(a: Point, b: Point, c: Point) -> float:
    """How far `b` lies from the line ac."""
    return abs((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / (math.dist(a, c) or 1.0)


def off_round(length: float) -> float:
    return abs(math.remainder(length, ROUND))


def snap(length: float, within: float = 0.0) -> float:
    """The round dimension that is `within` reach, else the nearest step of the grid."""
    length = round(length, 7)  # so that a tie falls the same way wherever the wall stands
    step = ROUND if off_round(length) <= within else GRID
    return round(round(length / step) * step, 4) + 0.0


def snapped(point: Point, within: float = 0.0) -> Point:
    return snap(point[0], within), snap(point[1], within)


def flipped(line: Polyline) -> Polyline:
    return tuple((0.0 - x, y) for x, y in line)


def tidy(ring: Polyline) -> Outline | None:
    """An anticlockwise ring with its front on the left, framed; None if it has no level underside."""
    noise = _noise(_without_joints(ring))
    ring = straightened(ring, noise)
    xs, ys = (_aligned([point[axis] for point in ring], noise) for axis in (0, 1))
    ring = tuple(zip(xs, ys, strict=True))
    level = _underside(ring)
    if level is None:
        return None
    tip = min((x for x, y in squared(ring) if y - level < GRID), default=0.0)
    ring = straightened(tuple(snapped((x - tip, y - level), noise * 2 / 3) for x, y in ring), GRID / 10)
    if len(ring) < 4:
        return None
    first = ring.index(min(ring, key=lambda point: (abs(point[1]), point[0])))
    return Outline(ring[first:] + ring[:first], (tip, level), noise)


def straightened(ring: Polyline, noise: float) -> Polyline:
    """Without doubled points, spikes, and points that lie on a straight face."""
    points = list(ring)

    def slack(index: int) -> float:
        a, b, c = points[index - 1], points[index], points[(index + 1) % len(points)]
        miss = min(offset(a, b, c), math.dist(a, b), math.dist(b, c))
        doubled = min(math.dist(a, b), math.dist(b, c)) <= NOISE
        square = any(abs(b[axis] - end[axis]) <= noise for end in (a, c) for axis in (0, 1))  # a kink that is meant
        idle = miss <= noise or doubled or (miss <= NOISE and not square and abs(turn(a, b, c)) < STRAIGHT)
        return round(miss, 8) if idle else math.inf

    slacks = [slack(index) for index in range(len(points))]
    while len(points) > 3 and (least := min(slacks)) < math.inf:
        index = slacks.index(least)
        del points[index], slacks[index]
        for neighbour in (index - 1, index % len(points)):
            slacks[neighbour] = slack(neighbour)
    return tuple(points)


def squared(ring: Polyline) -> Polyline:
    """With chamfered and rounded outer corners made sharp."""
    for start in range(len(ring)):
        turned = ring[start:] + ring[:start]
        if found := _chamfer(turned):
            corner, last = found
            return squared((turned[0], corner, *turned[last + 1 :]))
    return ring


def _chamfer(ring: Polyline) -> tuple[Point, int] | None:
    """The corner cut off by a chamfer that starts at ring[1], and the index at which the chamfer ends."""
    if len(ring) < 5 or (total := turn(*ring[:3])) <= 0:
        return None
    found = None
    for last in range(2, len(ring) - 2):
        bend = turn(*ring[last - 1 : last + 2])
        total += bend
        if bend <= 0 or total > 125 or math.dist(ring[1], ring[last]) > CHAMFER:
            break
        short, long = sorted((math.dist(ring[0], ring[1]), math.dist(ring[last], ring[last + 1])))
        cut = math.dist(ring[last - 1], ring[last])
        # Little is left of a precast wall's crown between its two chamfers.
        if total > 55 and (short > 1.2 * cut or (last == 2 and short > 0.9 * cut and long > 3 * cut)):
            found = crossing(ring[0], ring[1], ring[last], ring[last + 1]), last
    return found


def _without_joints(ring: Polyline) -> Polyline:
    """Without the points at which a straight face was split, since a short piece of a battered face is nearly plumb."""
    return tuple(
        b for a, b, c in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True) if offset(a, b, c) > 1e-7
    )


def _noise(ring: Polyline) -> float:
    """Judged by how far the edges that are meant to be level or plumb miss."""
    spans = (sorted((abs(b[0] - a[0]), abs(b[1] - a[1]))) for a, b in edges(ring))
    miss = max((short for short, long in spans if short <= min(NOISE, long / 100)), default=0.0)
    return min(max(4 * round(miss, 7), GRID), NOISE)


def _aligned(values: list[float], noise: float) -> list[float]:
    """Values that differ by noise only, each replaced by their mean."""
    groups: list[list[float]] = []
    for value in sorted(values):
        if groups and value - groups[-1][0] <= noise:
            groups[-1].append(value)
        else:
            groups.append([value])
    means = {value: fmean(group) for group in groups for value in group}
    return [means[value] for value in values]


def _underside(ring: Polyline) -> float | None:
    """The level at which most of the outline bears on the ground; a shear key reaches below it."""
    middle = (min(y for _, y in ring) + max(y for _, y in ring)) / 2
    bearing: dict[float, float] = {}
    for a, b in edges(ring):
        if a[1] == b[1] < middle and b[0] > a[0]:
            bearing[a[1]] = bearing.get(a[1], 0.0) + b[0] - a[0]
    return max(bearing, key=lambda level: (round(bearing[level], 6), -level), default=None)

"""The straight legs of a wall in plan, with the planes of their mitres and ends."""

from dataclasses import dataclass
from math import atan2, dist, pi, radians, tan

import numpy as np
import shapely

from yoheki.geometry.mesh import Array
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.scene import JOINT

GENTLE = radians(20)  # the sharpest turn that is a bend rather than a corner
DRIFT = 0.0015  # m over an edge's length, within which it still runs straight on


@dataclass(frozen=True, eq=False)
class Foot:
    """An edge with the stem on its left."""

    body: Body
    start: Array
    end: Array

    @property
    def axis(self) -> Axis:
        return Axis.through(self.start, self.end)

    @property
    def length(self) -> float:
        return dist(self.start[:2], self.end[:2])

    def tip(self, sense: int) -> Array:
        return self.end if sense > 0 else self.start

    def axis_from_tip(self, sense: int) -> Axis:
        x, y, _ = self.tip(sense).tolist()
        return Axis((x, y), self.axis.direction)

    def runs_with(self, other: "Foot") -> bool:
        return abs(turn_between(self.axis, other.axis)) < GENTLE


@dataclass(frozen=True)
class Leg:
    axis: Axis
    feet: list[Foot]
    start: Station
    end: Station
    corners: tuple[bool, bool]  # whether another leg comes before it, and after

    @property
    def line(self) -> shapely.LineString:
        return shapely.LineString([self.axis.world(self.start.s, 0.0), self.axis.world(self.end.s, 0.0)])


def legs_of(feet: list[Foot], closed: bool) -> list[Leg]:
    groups = [feet[:1]]
    for foot in feet[1:]:
        if _runs_straight_on(groups[-1], foot):
            groups[-1].append(foot)
        else:
            groups.append([foot])
    if closed and len(groups) > 1 and _runs_straight_on(groups[-1], groups[0][0]):
        groups[0] = groups.pop() + groups[0]
    axes = [_axis_of(group) for group in groups]
    legs = []
    for index, (group, axis) in enumerate(zip(groups, axes, strict=True)):
        after = (index + 1) % len(groups)
        corners = (closed or index > 0, closed or after > 0)
        start = _mitre(groups[index - 1][-1], group[0], axis, 1) if corners[0] else _end(group[0], group[0].start, axis)
        end = _mitre(group[-1], groups[after][0], axis, -1) if corners[1] else _end(group[-1], group[-1].end, axis)
        legs.append(Leg(axis, group, start, end, corners))
    return legs


def _axis_of(feet: list[Foot]) -> Axis:
    return Axis.through(feet[0].start, feet[0].start + sum(foot.end - foot.start for foot in feet))


def _runs_straight_on(feet: list[Foot], foot: Foot) -> bool:
    """The shorter of the two has the less certain heading."""
    shorter = min(foot.length, sum(each.length for each in feet))
    turn = abs(turn_between(_axis_of(feet), foot.axis))
    return turn * shorter <= DRIFT and turn < radians(1)


def turn_between(before: Axis, after: Axis) -> float:
    return (atan2(*after.direction[::-1]) - atan2(*before.direction[::-1]) + pi) % (2 * pi) - pi


def _mitre(before: Foot, after: Foot, axis: Axis, sense: int) -> Station:
    """The plane that halves a corner, on the axis of the leg after it (1) or before it (-1)."""
    turn = turn_between(before.axis, after.axis)
    corner = (before.end + after.start) / 2
    s, y, _ = before.axis.local(after.start)
    if abs(turn) > 1e-6:
        crossing = s - y / tan(turn)
        if abs(turn) >= GENTLE or abs(crossing - before.length) <= JOINT:
            corner = np.array([*before.axis.world(crossing, 0.0), 0.0])
    s, y, _ = axis.local(corner).tolist()
    skew = sense * tan(turn / 2)
    return Station(s - skew * y, skew)


def _end(foot: Foot, tip: Array, axis: Axis) -> Station:
    """The plane of the wall's end, which may be skew."""
    s, y, _ = axis.local(tip).tolist()
    for (s0, y0, _), (s1, y1, _) in axis.local(foot.body.feet).tolist():
        skew = (s1 - s0) / (y1 - y0) if abs(y1 - y0) > 0.05 else np.inf
        if abs(skew) < 2 and abs(s0 + skew * (y - y0) - s) < 0.003:
            return Station(s - skew * y, skew) if abs(s1 - s0) > DRIFT else Station(s)
    return Station(s)

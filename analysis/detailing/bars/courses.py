"""The line that each lengthwise bar follows through a block, before it is cut into pieces."""

from bisect import bisect_right
from cmath import phase, rect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise
from math import ceil, cos, dist, tan
from typing import NamedTuple

import numpy as np

from yoheki.analysis.detailing.bars.legs import SHARP, SHORT, Leg
from yoheki.analysis.detailing.bars.practice import thickness
from yoheki.analysis.detailing.bars.rails import Rail
from yoheki.analysis.detailing.bars.room import Room
from yoheki.geometry.bars import Point3
from yoheki.geometry.clearance import segment_distance
from yoheki.geometry.runs.plan import point_at

FROM_CORNER = 0.1  # m at which a straight bar stops short of a corner
SHORTEST = 0.3
ASKEW = 0.004  # m more cover, where a bar meets a joint a little out of square

Points = list[Point3]  # there are few to a bar, so that arrays would be slower


class Node(NamedTuple):
    """A section of a span. Those at its ends lie on its mitres."""

    span: int
    fraction: float
    room: Room


@dataclass(frozen=True, eq=False)
class Path:
    """An unbroken length of one rail."""

    seats: list[Points]  # its own seat, and the one beside it
    distances: list[float]
    corners: list[float]  # the distances of sharp bends
    at_joints: tuple[bool, bool]

    def part(self, seat: int, start: float, end: float) -> Points:
        inner = [at for at in self.distances if start + 0.01 < at < end - 0.01]
        return _along(self.seats[seat], self.distances, [self._snapped(start), *inner, self._snapped(end)])

    def _snapped(self, at: float) -> float:
        apart, node = min((abs(node - at), node) for node in self.distances)
        return node if apart <= 0.01 else at


@dataclass(eq=False)
class _Point:
    seats: Points  # two
    margin: float
    heading: complex  # of the leg that ends here
    room: Room
    sharp: bool = False

    def beyond(self, before: "_Point", heading: complex = 0j) -> list[complex]:
        """Each seat from that of the point before, along and across the leg or another heading."""
        pairs = zip(self.seats, before.seats, strict=True)
        return [complex(a[0] - b[0], a[1] - b[1]) / (heading or self.heading) for a, b in pairs]

    def move(self, moves: list[complex]) -> None:
        self.seats = [(x + by.real, y + by.imag, z) for (x, y, z), by in zip(self.seats, moves, strict=True)]

    def advance(self, before: "_Point") -> float:
        return min(each.real for each in self.beyond(before))


def nodes_of(legs: Sequence[Leg]) -> list[Node]:
    leg, nodes = legs[0], []
    for index, span in enumerate(leg.spans):
        steps = 1 if span.sections[0] == span.sections[1] else min(8, ceil(span.length))
        nodes += [Node(index, step / steps, leg.lowest_across(index, step / steps)) for step in range(steps + 1)]
        if (
            index
            and not leg.mitred
            and (first := nodes[-steps - 1]).room.section.height < nodes[-steps - 2].room.section.height
        ):
            nodes[-steps - 2] = nodes[-steps - 2]._replace(room=first.room)
    return nodes


def _course(rail: Rail, legs: Sequence[Leg], nodes: Sequence[Node]) -> list[_Point]:
    """The rail through every node. Inside a bend, it leaves out the spans that its neighbours' slabs cover."""
    spans, angles = legs[0].spans, legs[0].angles
    sharp = {leg.indices[0] for leg in legs[1:]}
    known = {room: (rail.margin(room), rail.seats(room)) for room in {node.room for node in nodes}}
    points: list[_Point] = []
    for index, fraction, room in nodes:
        span, (margin, seats) = spans[index], known[room]
        if points and not fraction:  # the end of the last span is the same point
            points[-1].sharp = index in sharp
            continue
        row = []
        for seat in seats:
            u = seat.real - room.reference
            first, last = u * tan(angles[index] / 2), span.length - u * tan(angles[index + 1] / 2)
            row.append((*point_at(span, first + fraction * (last - first), u), span.base + seat.imag))
        points.append(_Point(row, margin, rect(1, span.heading), room))
    at = 1
    while at < len(points):
        at = at + 1 if points[at].advance(points[at - 1]) > 0.005 else _without_leg(points, at)
    if not legs[0].mitred:
        points = [
            points[0],
            *(b for a, b, c in zip(points, points[1:], points[2:], strict=False) if not _is_a_brink(a, b, c)),
            points[-1],
        ]
    for end in (0, 1) if rail.face.member == "base" and len(points) > 2 else ():
        corner = points[-2 if end else 1]
        if corner.sharp and points[-end].margin == -1 and (leg := legs[-2 if end else 1]).is_straight:
            _past_the_mitre(corner, rail, leg, end, corner.heading if end else -points[2].heading)
    return points


def _is_a_brink(before: _Point, point: _Point, after: _Point) -> bool:
    """Whether a bar through it would drop too steeply to a corner just beside it, and can pass under it instead."""
    if point.sharp or abs(after.heading - point.heading) > 1e-3:
        return False
    back, on = point.advance(before), after.advance(point)
    first, own, last = (each.room.section.height for each in (before, point, after))
    beside = (before.sharp and back < SHORT) or (after.sharp and on < SHORT)
    return beside and own * (back + on) >= first * on + last * back


def _past_the_mitre(corner: _Point, rail: Rail, leg: Leg, end: int, heading: complex) -> None:
    """Where the next leg is too short to take a rail on, it runs to the end of its own slab."""
    u = rail.point(corner.room).real - corner.room.reference
    by = heading * max(u * tan(leg.corners[end] / 2) - leg.slab_end(end, u, corner.room), 0.0)
    corner.move([by, by])


def _without_leg(points: list[_Point], at: int) -> int:
    """Drops the leg that runs backwards to `points[at]`, by meeting its neighbours. Gives the next leg to look at."""
    before, after = points[at - 1], points[min(at + 1, len(points) - 1)]
    if (at == 1 and points[at].sharp) or (after is points[at] and before.sharp):  # the corner's other leg keeps its bar
        points[0 if at == 1 and points[at].sharp else at].margin = -1.0
        return at + 1
    if at == 1 and after is not points[at] and abs(after.heading - before.heading) < 1e-3:
        del points[at]
        return at
    if len(points) > 2 and (at == 1 or after is points[at]):
        kept, end, inwards = (points[1], before, after.heading) if at == 1 else (before, after, -before.heading)
        if abs(along := (inwards / end.heading).real) > cos(SHARP):  # a slight bend: the next span meets the joint
            kept.move([inwards * (ASKEW - each.real / along) for each in kept.beyond(end, end.heading)])
            points.remove(end)
            return max(at - 1, 1)
    if at == 1 or after is points[at] or abs(phase(after.heading / before.heading)) > 2.7:
        before.margin = points[at].margin = -1.0
        return at + 1
    if abs(sine := (before.heading / after.heading).imag) > 1e-3:
        before.move([before.heading * each.imag / sine for each in after.beyond(before)])
    before.sharp |= points.pop(at).sharp
    return at - 1


def paths_of(rail: Rail, legs: Sequence[Leg], nodes: Sequence[Node]) -> Iterator[Path]:
    rows, angles = _course(rail, legs, nodes), legs[0].angles
    margins, bends = [row.margin for row in rows], [row.sharp for row in rows]
    cover = (max(nodes[0].room.stem_cover, nodes[0].room.base_cover) + thickness(rail.size) / 2) * nodes[0].room.slant
    short = max(FROM_CORNER, cover / cos(max(map(abs, angles)) / 2))  # of a mitre, which may be a free face
    for present, run in groupby(range(len(rows)), key=lambda at: margins[at] >= 0):
        kept = list(run)
        if not present:
            continue
        line, marks = [rows[at].seats for at in kept], [bends[at] for at in kept]
        for inner, outer, place in ((kept[0], kept[0] - 1, 0), (kept[-1], kept[-1] + 1, len(rows) + 1)):
            if (
                0 <= outer < len(rows)
                and margins[outer] > -1
                and (share := margins[inner] / (margins[inner] - margins[outer])) > 1e-3
            ):
                line.insert(
                    place, [_mix(a, b, share) for a, b in zip(rows[inner].seats, rows[outer].seats, strict=True)]
                )
                marks.insert(place, False)
        at_joints = kept[0] == 0, kept[-1] == len(rows) - 1
        trims = [cover / cos(angles[-end] / 2) if at_joints[end] else short * marks[-end] for end in (0, 1)]
        for end, rest in enumerate((rows[: kept[0]][::-1], rows[kept[-1] + 1 :])):
            if rest and not marks[-end]:  # it may stop under a sloping top just short of the joint
                trims[end] = max(cover - dist(line[-end][0][:2], rest[-1].seats[0][:2]), 0.0)
        if len(line) > 1 and (
            path := _trimmed([[each[seat] for each in line] for seat in (0, 1)], marks, trims, short, at_joints)
        ):
            yield path


def _mix(a: Point3, b: Point3, share: float) -> Point3:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])


def _along(points: Points, distances: list[float], places: list[float]) -> Points:
    """Points of a line, by the distances of its corners."""
    found = []
    for at in places:
        index = bisect_right(distances, at, 1, len(distances) - 1) - 1
        share = (at - distances[index]) / (distances[index + 1] - distances[index] or 1.0)
        found.append(_mix(points[index], points[index + 1], min(max(share, 0.0), 1.0)))
    return found


def _trimmed(
    seats: list[Points], sharp: list[bool], trims: list[float], short: float, at_joints: tuple[bool, bool]
) -> Path | None:
    """A corner that leaves too little to bend is trimmed off both seats, which stop `short` of it."""
    own, beside = (list(accumulate((dist(a, b) for a, b in pairwise(line)), initial=0.0)) for line in seats)
    # Each seat is measured by itself, so that both keep their cover at the ends.
    ends, inner = [[trims[0], each[-1] - trims[1]] for each in (own, beside)], []
    for index in _turning(seats[0]):
        least, stop = (FROM_CORNER, short) if sharp[index] else (0.01, 0.0)
        if own[index] <= trims[0] + least:
            ends = [[max(a, each[index] + stop), b] for (a, b), each in zip(ends, (own, beside), strict=True)]
        elif own[index] >= own[-1] - trims[1] - least:
            ends = [[a, min(b, each[index] - stop)] for (a, b), each in zip(ends, (own, beside), strict=True)]
        else:
            inner.append(index)
    start, end = ends[0]
    if end - start < SHORTEST:
        return None
    inner = [index for index in inner if start + 0.01 < own[index] < end - 0.01]
    ats = [[a, *(each[index] for index in inner), b] for (a, b), each in zip(ends, (own, beside), strict=True)]
    kept = [_along(*each) for each in zip(seats, (own, beside), ats, strict=True)]
    corners = [at - start for at, marked in zip(own, sharp, strict=True) if marked and start < at < end]
    return Path(kept, [at - start for at in ats[0]], corners, at_joints)


def _turning(line: Points) -> list[int]:
    """The points without which the line would be more than a fifth of a millimetre out."""
    if len(line) < 3:
        return []
    kept, points = [0], np.array(line)
    for index in range(1, len(points) - 1):
        skipped = points[kept[-1] + 1 : index + 1]
        if segment_distance(skipped, skipped, points[kept[-1]], points[index + 1]).max() > 2e-4:
            kept.append(index)
    return kept[1:]

"""A block as legs between its sharp corners. Along a leg, a station names a plane in which bars lie.

The planes are square to the wall, and fan out towards each slight bend so that a curve's bars are radial. Stations
count metres along the wall; on a curve they count along the slab that spreads, which so keeps its steel per metre.
"""

from bisect import bisect_right
from cmath import rect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil, cos, floor, inf, radians, sin, tan
from typing import NamedTuple, cast

import numpy as np

from yoheki.analysis.detailing.bars.room import Room
from yoheki.geometry.bars import Point3
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import STRAIGHT, distances
from yoheki.geometry.runs.plan import Mitres, extent, mitre_reach, mitres_fit, point_at, stem_extent, turns_of
from yoheki.geometry.runs.sections import blend
from yoheki.geometry.walls.cantilever import CantileverSection

SHARP = radians(15)
SHORT = 0.6  # m between two bends, or a bend and an end
THICKEST = 0.026  # m: half of any bar
CURVED = 0.1  # of its length, by which a curved leg's bars keep further from a short leg


class Piece(NamedTuple):
    """Part of a span, over which the planes turn evenly. `skews` are the metres along for each metre back."""

    span: int
    alongs: tuple[float, float]
    skews: tuple[float, float]
    stations: tuple[float, float]

    def spread(self, u: float) -> float:
        """Metres between planes, `u` behind the reference line, for each unit of station."""
        return (self.alongs[1] - self.alongs[0] + u * (self.skews[1] - self.skews[0])) / (
            self.stations[1] - self.stations[0]
        )


class Plane(NamedTuple):
    number: int  # of the span in the block
    span: Span
    along: float
    skew: float
    room: Room

    def point(self, at: complex) -> Point3:
        u = at.real - self.room.reference
        return (*point_at(self.span, self.along + self.skew * u, u), self.span.base + at.imag)


@dataclass(frozen=True, eq=False)
class Leg:
    spans: Sequence[Span]  # of the whole block
    pieces: tuple[Piece, ...]
    angles: Sequence[float]  # the turn at each span's start, and at the last one's end
    corners: tuple[float, float]  # the turns before and after it; 0 at a joint that its bars lie parallel to
    room_of: Callable[[CantileverSection], Room]
    mitred: bool = True  # whether the spans' end sections lie on the mitres, as they do where those fit; else square
    stubs: tuple[float, float] = (inf, inf)  # the length of the leg round each corner, where it ends the block

    @property
    def length(self) -> float:
        return self.pieces[-1].stations[1]

    @property
    def indices(self) -> range:
        """Of its spans."""
        return range(self.pieces[0].span, self.pieces[-1].span + 1)

    @cached_property
    def is_straight(self) -> bool:
        return not any(skew for piece in self.pieces for skew in piece.skews)

    @cached_property
    def _starts(self) -> list[float]:
        return [piece.stations[0] for piece in self.pieces]

    def plane(self, station: float) -> Plane:
        """Beyond the leg's ends, its end spans go on."""
        piece = self.pieces[max(bisect_right(self._starts, station) - 1, 0)]
        t = (station - piece.stations[0]) / (piece.stations[1] - piece.stations[0])
        along, skew = (low + t * (high - low) for low, high in (piece.alongs, piece.skews))
        span = self.spans[piece.span]
        return Plane(piece.span, span, along, skew, self.room_at(piece.span, self._fraction(piece.span, along, skew)))

    def stations_on(self, step: float, low: float, high: float) -> np.ndarray:
        """Those between these two whose distances from the block's start are multiples of `step`."""
        stations, places = self._distances
        first, last = (np.interp((low, high), stations, places) / step).tolist()
        return np.interp(step * np.arange(ceil(first - 1e-6), floor(last + 1e-6) + 1), places, stations)

    @cached_property
    def _distances(self) -> tuple[list[float], list[float]]:
        marks, last = distances(self.spans), self.pieces[-1]
        places = [marks[piece.span] + piece.alongs[0] for piece in self.pieces]
        return [*self._starts, self.length], [*places, marks[last.span] + last.alongs[1]]

    def lowest_across(self, index: int, fraction: float) -> Room:
        """The section for bars that lie this far between a span's two mitres."""
        if self.mitred:
            return self.room_at(index, fraction)
        before, after = (tan(angle / 2) for angle in self.angles[index : index + 2])
        along, skew = fraction * self.spans[index].length, before - fraction * (before + after)
        return self.room_at(index, self._fraction(index, along, skew))

    def room_at(self, index: int, fraction: float) -> Room:
        section = blend(*self.spans[index].sections, fraction)
        return self.room_of(cast(CantileverSection, section))  # a wall without bars asks only for its faces

    def _fraction(self, index: int, along: float, skew: float) -> float:
        """A span's sections lie on its mitres, so its top is not level across a plane. The lower side counts."""
        span = self.spans[index]
        first, last = span.sections
        if first == last:
            return 0.0
        before, after = (tan(angle / 2) * self.mitred for angle in self.angles[index : index + 2])
        fractions = [
            (along + u * (skew - before)) / max(span.length - u * (before + after), 1e-6) for u in stem_extent(first)
        ]
        return max(fractions) if last.height < first.height else min(fractions)

    def between_mitres(self, plane: Plane, station: float, clear: float) -> tuple[float, float]:
        """The x between which a plane keeps `clear` of the leg's mitres; infinite where they do not cut the section."""
        low, high, room = -inf, inf, plane.room
        for end, angle in enumerate(self.corners):
            if not angle or abs(end * self.length - station) > 4 * room.section.base_width:
                continue
            span, keep = self.spans[self.indices[-end]], self._from_mitre(end, room, clear)
            inwards = (1 - 2 * end) * rect(1, span.heading + (end - 0.5) * angle)
            here, behind = (
                ((complex(*plane.point(room.reference + u)[:2]) - complex(*(span.start, span.end)[end])) / inwards).real
                for u in (0, 1)
            )
            if (here - behind) * angle > 1e-9:
                x = room.reference + (here - keep) / (here - behind)
                if (self.length - station if end else station) > self._past_stub(end, room):
                    x = self._slab_reach(end, plane)
                low, high = (low, min(high, x)) if angle > 0 else (max(low, x), high)
        return low if low > 0 else -inf, high if high < room.section.base_width else inf

    def slab_end(self, end: int, u: float, room: Room) -> float:
        """How near to a corner a slab comes, `u` from the reference line, clear of a leg that is too short to meet it."""
        angle, face = abs(self.corners[end]), self._inner_face(end, room)
        if cos(angle) > -1e-6:
            return face * tan(angle / 2) + room.base_cover
        behind_stem = (face + room.base_cover - abs(u) * cos(angle)) / sin(angle)
        return max(behind_stem, (self.stubs[end] - abs(u) * sin(angle)) / -cos(angle))

    def _from_mitre(self, end: int, room: Room, clear: float) -> float:
        """A mitre needs cover at a joint, where the tops differ, or where the other leg ends."""
        at_joint = self.indices[-end] == end * (len(self.spans) - 1)
        if self.mitred and not at_joint and self._stem_mitre(end, room) <= self.stubs[end]:
            return clear
        return max(clear, max(room.stem_cover, room.base_cover) + THICKEST)

    def _inner_face(self, end: int, room: Room) -> float:
        front, back = stem_extent(room.section)
        return back if self.corners[end] > 0 else -front

    def _past_stub(self, end: int, room: Room) -> float:
        """The distance from a corner beyond which the mitre has no other leg on its far side."""
        if self.stubs[end] == inf:
            return inf
        turned = 0.0 if self.is_straight else CURVED * self.stubs[end]
        return max(self.stubs[end] + turned, self._stem_mitre(end, room))

    def _stem_mitre(self, end: int, room: Room) -> float:
        """How far the stem's mitre reaches along each leg, with a bar and its cover."""
        return self._inner_face(end, room) * tan(abs(self.corners[end]) / 2) + room.base_cover + THICKEST

    def _slab_reach(self, end: int, plane: Plane) -> float:
        """The x at which such a slab ends: at its tip, or round a sharp corner in line with the other leg's stem."""
        room, side = plane.room, 1 if self.corners[end] > 0 else -1
        other = self.spans[self.indices[-end] + 2 * end - 1]
        here, further = (
            side
            * ((complex(*plane.point(room.reference + u)[:2]) - complex(*other.start)) / rect(1, other.heading)).imag
            for u in (0, side)
        )
        clear = here - self._inner_face(end, room) - room.base_cover - THICKEST
        return room.reference + side * (clear / (here - further) if here > further + 1e-6 else inf)

    def squeeze(self, u: np.ndarray) -> np.ndarray:
        """The least distance between planes for each unit of station, `u` behind the reference line."""
        if self.is_straight:
            return np.ones_like(u)
        cosine = (1 + max(abs(skew) for piece in self.pieces for skew in piece.skews) ** 2) ** -0.5
        spreads = {(round(piece.spread(0), 4), round(piece.spread(1), 4)) for piece in self.pieces}
        return np.asarray(np.clip(np.min([a + u * (b - a) for a, b in spreads], axis=0) * cosine - 1e-3, 0.2, 1))


def legs_of(
    spans: Sequence[Span], filleted: set[int], mitres: Mitres, room_of: Callable[[CantileverSection], Room]
) -> list[Leg]:
    angles = [angle if abs(angle) > STRAIGHT else 0.0 for angle in turns_of(spans, mitres)]
    sharp = sharp_bends(angles, filleted)
    mitred = not any(angles) or all(a == b for a, b in (span.sections for span in spans)) or mitres_fit(spans, mitres)
    legs, marks, cut = [], distances(spans), {*sharp, *cut_ends(spans, angles, sharp)}
    for first, last in pairwise([0, *sharp, len(spans)]):
        slight = [0.0 if index in cut else angles[index] for index in range(first, last + 1)]
        before, after = (angles[index] if index in cut else 0.0 for index in (first, last))
        stubs = marks[first] if [first] == sharp[:1] else inf, marks[-1] - marks[last] if [last] == sharp[-1:] else inf
        pieces = tuple(_pieces(spans[first:last], first, slight))
        legs.append(Leg(spans, pieces, angles, (before, after), room_of, mitred, stubs))
    return legs


def sharp_bends(angles: Sequence[float], filleted: set[int]) -> list[int]:
    """The spans that start at a corner. `filleted` are those that end at a fillet."""
    return [index for index in range(1, len(angles) - 1) if abs(angles[index]) > SHARP or index - 1 in filleted]


def cut_ends(spans: Sequence[Span], angles: Sequence[float], sharp: Sequence[int]) -> list[int]:
    """The ends of a block whose mitred joint takes too much of the slab for radial bars, which stop at it instead."""
    marks, stops = distances(spans), [0, *sharp, len(spans)]
    return [
        end
        for end, other in ((0, stops[1]), (len(spans), stops[-2]))
        if abs(angles[end]) > SHARP
        and mitre_reach(spans[0].sections[0], angles[end]) > abs(marks[other] - marks[end]) / 6
        and angles[end] > 0
    ]


def _pieces(spans: Sequence[Span], first: int, angles: Sequence[float]) -> Iterator[Piece]:
    (front, back), (_, stem) = extent(spans[0].sections[0]), stem_extent(spans[0].sections[0])
    marks = distances(spans)
    bends = sorted({0, len(spans), *(index for index, angle in enumerate(angles) if angle)})
    lengths = np.diff([marks[index] for index in bends]).tolist()
    # The planes halve a bend, unless one side is too short to turn them in.
    weights = [min(length, SHORT) for length in lengths]
    shares = [0.5, *(after / (before + after) for before, after in pairwise(weights)), 0.5]
    station = 0.0
    for (low, high), (share, next_share), length in zip(pairwise(bends), pairwise(shares), lengths, strict=True):
        skews = tan(angles[low] * share), -tan(angles[high] * (1 - next_share))
        most = min(length / (sum(map(abs, skews)) or 1.0), 10 * max(back, -front))
        fans = [most * abs(skew) * (1 - 1e-12) for skew in skews]
        knots = [marks[low], marks[low] + fans[0], marks[high] - fans[1], marks[high]]
        for a, b in pairwise(sorted({*knots, *marks[low:high]})):
            if b - a > 1e-9:
                index = bisect_right(marks, (a + b) / 2) - 1
                skew_a, skew_b = np.interp([a, b], knots, [skews[0], 0, 0, skews[1]]).tolist()
                widest = b - a + max(u * (skew_b - skew_a) for u in (front / 2, 0.0, (stem + back) / 2))
                alongs = a - marks[index], b - marks[index]
                yield Piece(first + index, alongs, (skew_a, skew_b), (station, station + widest))
                station += widest

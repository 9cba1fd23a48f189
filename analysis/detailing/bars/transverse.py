"""The bars that lie in a leg's planes: their forms in a section, and their rows in space."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import atan, cos, inf, sin, tan
from typing import NamedTuple

import numpy as np

from yoheki.analysis.detailing.bars.layers import Layer
from yoheki.analysis.detailing.bars.legs import Leg, Plane
from yoheki.analysis.detailing.bars.lines import Line, at_level, chords, distance_between, turns
from yoheki.analysis.detailing.bars.practice import Practice, least_gap, thickness
from yoheki.analysis.detailing.bars.room import HEEL, TOE, Room
from yoheki.geometry.bars import BarRow, BarShape
from yoheki.geometry.mesh import Array

FROM_MITRE = 0.045  # m: leaves room for one bar on the mitre itself, and for the lengthwise bars to bend
SPACER_FROM_END = 0.35
SPACER_FROM_CORNER = 0.8


class Hole(NamedTuple):
    station: float
    low: float  # the lowest and the highest y of the pipe's outside
    high: float
    outside: float


@dataclass(frozen=True, eq=False)
class Outlines:
    """Every form that some layers take in one section, as chords. Rows of `owners` index the layers."""

    starts: Array  # (n, 2)
    ends: Array
    radii: Array
    owners: np.ndarray
    at_corners: np.ndarray  # whether a chord is of a form that only corners have
    reference: float

    def __add__(self, other: "Outlines") -> "Outlines":
        starts, ends, radii, owners, at_corners = (
            np.concatenate([getattr(self, name), getattr(other, name)])
            for name in ("starts", "ends", "radii", "owners", "at_corners")
        )
        return Outlines(starts, ends, radii, owners, at_corners, self.reference)

    @cached_property
    def _boxes(self) -> list[tuple[float, float, float, float, complex, complex, float]]:
        low, high = np.minimum(self.starts, self.ends), np.maximum(self.starts, self.ends)
        columns = (
            *(low.T - self.radii),
            *(high.T + self.radii),
            self.starts @ (1, 1j),
            self.ends @ (1, 1j),
            self.radii,
        )
        return list(zip(*(each.tolist() for each in columns), strict=True))

    @cached_property
    def widest_gap(self) -> float:
        """That any of these bars needs from one alongside."""
        return float(least_gap(2 * self.radii.max(initial=0.0)))

    def within(self, a: complex, b: complex, reach: float) -> Iterator[tuple[complex, float, float]]:
        """Each chord whose bar is within `reach` of a segment: its vector, its radius and the clear distance."""
        left, right = min(a.real, b.real) - reach, max(a.real, b.real) + reach
        bottom, top = min(a.imag, b.imag) - reach, max(a.imag, b.imag) + reach
        for x0, y0, x1, y1, start, end, radius in self._boxes:
            near = y1 >= bottom and x1 >= left and y0 <= top and x0 <= right
            if near and (clear := distance_between(a, b, start, end) - radius) <= reach:
                yield end - start, radius, clear

    def levels(self, owner: int) -> Array:
        """Of a layer's usual form."""
        usual = (self.owners == owner) & ~self.at_corners
        return np.concatenate([self.starts[usual, 1], self.ends[usual, 1]])


def outlines_of(
    layers: Sequence[Layer], room: Room, corners: Sequence[float], practice: Practice, first: int = 0
) -> Outlines:
    """With the forms that the bars take beside corners that turn these ways; of the layers from `first` on."""
    rooms, sides = [room], sorted({HEEL if angle > 0 else TOE for angle in corners if angle})
    for side in sides:
        face = [point.real for point in room.stem(side, 0)]
        core = room.section.stem_root - 2 * room.stem_cover
        for beyond in (0.04 - core, 0.15 - core, 0.0, 0.15, 0.4):
            rooms.append(
                replace(room, high=max(face) + beyond) if side == HEEL else replace(room, low=min(face) - beyond)
            )
    pieces, owners, at_corners = [], [], []
    for index, layer in enumerate(layers[first:], first):
        last = [_last_form(layer, room, side) for side in sides if layer.role == "main"]
        for number, line in enumerate(dict.fromkeys([*map(layer.shape, rooms), *last])):
            found = chords(line, practice.radius(layer.size)) if line else []
            pieces += found
            owners += [index] * len(found)
            at_corners += [number > 0] * len(found)
    points = np.array(pieces, dtype=complex).reshape(-1, 2).view(float).reshape(-1, 2, 2)
    radii = np.array([thickness(layer.size) / 2 for layer in layers])[owners]
    return Outlines(
        points[:, 0], points[:, 1], radii, np.array(owners, dtype=int), np.array(at_corners, dtype=bool), room.reference
    )


def _last_form(layer: Layer, room: Room, side: int) -> Line:
    """That of the bar nearest to a mitre which cuts off this side, where its foot may have to turn the other way."""
    found = layer.shape(room)
    fits, fails = (room.section.base_width, 0.0)[::side]
    while abs(fits - fails) > 0.005:
        middle = (fits + fails) / 2
        line = layer.shape(replace(room, high=middle) if side == HEEL else replace(room, low=middle))
        found, fits, fails = (line, middle, fails) if line else (found, fits, middle)
    return found


def end_margin(layer: Layer, room: Room) -> float:
    return max(room.stem_cover, room.base_cover) + thickness(layer.size) / 2


def rows_of(leg: Leg, layer: Layer, stations: Array, practice: Practice) -> Iterator[tuple[str, BarRow]]:
    """The bars at these stations, each row with a name for its form."""
    same: dict[tuple[int, float, Line], list[Plane]] = {}
    shapes: dict[tuple[int, float, float], Line] = {}
    prism = (
        len(leg.pieces) == 1
        and leg.is_straight
        and not any(leg.corners)
        and leg.plane(0).room is leg.plane(leg.length).room
    )
    for station in stations[: 1 if prism else None].tolist():
        plane = leg.plane(station)
        low, high = leg.between_mitres(plane, station, FROM_MITRE)
        if (which := (id(plane.room), low, high)) not in shapes:
            shapes[which] = layer.shape(
                replace(plane.room, low=low, high=high) if low > -inf or high < inf else plane.room
            )
        if line := shapes[which]:
            same.setdefault(
                (plane.number, plane.skew, tuple(point - plane.room.reference for point in line)), []
            ).append(plane)
    for (_, _, line), planes in same.items():
        first = planes[0]
        corners = tuple(first.point(point + first.room.reference) for point in line)
        shape = BarShape(layer.size, corners, (practice.radius(layer.size),) * (len(line) - 2))
        heading = cos(first.span.heading), sin(first.span.heading), 0.0
        alongs = stations - stations[0] if prism else [plane.along - first.along for plane in planes]
        yield form_of(line), BarRow(shape, np.outer(alongs, heading))


def form_of(line: Line) -> str:
    return "".join("L" if angle > 0 else "R" for angle in turns(line))


def _from_joint(leg: Leg, end: int, room: Room, margin: float) -> float:
    """The stations that take the whole of a plane `margin` from the joint, through as many pieces as that needs."""
    reach, stations = (-room.reference, room.section.base_width - room.reference), 0.0
    for piece in leg.pieces[:: 1 - 2 * end]:
        spread = max(min(map(piece.spread, reach)) * cos(atan(max(map(abs, piece.skews)))), 0.2)
        length = piece.stations[1] - piece.stations[0]
        if margin <= spread * length:
            return stations + margin / spread
        stations, margin = stations + length, margin - spread * length
    return stations + margin


def last_station(leg: Leg, layer: Layer, end: int) -> float:
    """The nearest that a layer's bars come to an end of the leg."""
    inwards, station, angle = 1 - 2 * end, end * leg.length, leg.corners[end]
    room = leg.plane(station).room
    if not angle:
        if layer.role == "spacer":
            return station + inwards * min(_from_joint(leg, end, room, SPACER_FROM_END), leg.length / 2)
        return station + inwards * _from_joint(leg, end, room, end_margin(layer, room))

    alone = replace(leg, corners=(0.0, angle) if end else (angle, 0.0))

    def fits(distance: float) -> bool:
        plane = leg.plane(station + inwards * distance)
        low, high = alone.between_mitres(plane, station + inwards * distance, FROM_MITRE)
        return bool(layer.shape(replace(room, low=low, high=high)))

    back = at_level(room.stem(HEEL, 0), room.section.base_root).real - room.reference
    near = min(back * tan(angle / 2), 0.0) if layer.member == "stem" else 0.0
    far = room.section.base_width * tan(abs(angle) / 2) + 4 * FROM_MITRE
    if not fits(far):
        return station + inwards * far
    while far - near > 0.005:
        middle = (near + far) / 2
        near, far = (near, middle) if fits(middle) else (middle, far)
    return station + inwards * (far + (SPACER_FROM_CORNER if layer.role == "spacer" else 0.005))

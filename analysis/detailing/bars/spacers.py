"""Spacer bars (幅止め筋), which hook over the lengthwise bars of both faces in staggered rows."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from math import inf

import numpy as np

from yoheki.analysis.detailing.bars.layers import Layer
from yoheki.analysis.detailing.bars.lines import Line, chords, spare_legs
from yoheki.analysis.detailing.bars.practice import SPACER_PITCH, SPACER_TAIL, Practice, thickness
from yoheki.analysis.detailing.bars.rails import Rail
from yoheki.analysis.detailing.bars.room import Room
from yoheki.geometry.clearance import segment_distance
from yoheki.geometry.rebar import SIZES, BarSize

FROM_FACE_END = 0.06


def spacer_layers(rails: Sequence[Rail], rooms: Sequence[Room], practice: Practice) -> Iterator[Layer]:
    seats = [
        np.array(
            [
                (p.real, p.imag, thickness(rail.size) / 2)
                for rail in rails
                if rail.margin(room) >= 0
                for p in rail.seats(room)
            ]
        ).reshape(-1, 3)
        for room in rooms
    ]
    for member, near in (("stem", "back"), ("base", "floor")):
        inner = [rail for rail in rails if rail.face.member == member and not rail.edge]
        last, row = -inf, 0
        for rail in sorted((rail for rail in inner if rail.face.name == near), key=lambda rail: rail.position):
            other = next(
                (each for each in inner if each.face.name != near and abs(each.position - rail.position) < 0.02), None
            )
            if other is None or rail.position - last < SPACER_PITCH / 2 - 0.051:
                continue
            # It lies among the outermost bars, so it may be no thicker than they are.
            size = min(
                practice.smallest, max(size for size in SIZES.values() if thickness(size) <= min(rail.seat, other.seat))
            )
            shape = cache(partial(_hooked, rail, other, size, practice.radius(size)))
            found = [(line, points) for room, points in zip(rooms, seats, strict=True) if (line := shape(room))]
            if found and all(_is_clear(line, size, practice, points) for line, points in found):
                yield Layer("spacer", member, "spacer", size, SPACER_PITCH, shape, row % 2 / 2)
                last, row = rail.position, row + 1


def _hooked(one: Rail, other: Rail, size: BarSize, radius: float, room: Room) -> Line:
    if min(one.margin(room), other.margin(room)) < FROM_FACE_END:
        return ()
    hooks = []
    for rail in (one, other):
        heading = rail.heading(room)
        beside = (
            rail.point(room)
            + rail.face.outwards * 1j * heading * (thickness(rail.face.spec.largest) + thickness(size)) / 2
        )
        hooks.append((beside + heading * 1.2 * radius, beside - heading * (SPACER_TAIL + 0.5) * thickness(size)))
    line = (*hooks[0][::-1], *hooks[1])
    return line if min(spare_legs(line, radius)) > 0.002 and room.holds(line) else ()


def _is_clear(line: Line, size: BarSize, practice: Practice, seats: np.ndarray) -> bool:
    levels, reach = [point.imag for point in line], seats[:, 2] + thickness(size)
    seats = seats[(seats[:, 1] > min(levels) - reach) & (seats[:, 1] < max(levels) + reach)]
    ends = np.array(chords(line, practice.radius(size))).view(float).reshape(-1, 1, 4)
    distances = segment_distance(ends[..., :2], ends[..., 2:], seats[:, :2], seats[:, :2])
    return bool((distances - seats[:, 2] > thickness(size) / 2 - 3e-4).all())

"""Layers set out along a leg, so that no bar runs through another or through a pipe."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import cos, inf, radians, tan
from typing import NamedTuple

import numpy as np

from yoheki.analysis.detailing.bars import lanes
from yoheki.analysis.detailing.bars.layers import Layer
from yoheki.analysis.detailing.bars.legs import Leg, Plane
from yoheki.analysis.detailing.bars.lines import Line, at_level, chords, turns
from yoheki.analysis.detailing.bars.practice import PIPE_GAP, Practice, least_gap, thickness
from yoheki.analysis.detailing.bars.room import HEEL, TOE, Room
from yoheki.geometry.bars import BarRow, BarShape
from yoheki.geometry.clearance import segment_distance
from yoheki.geometry.mesh import Array

PARALLEL = cos(radians(12))
FROM_MITRE = 0.045  # m: leaves room for one bar on the mitre itself, and for the lengthwise bars to bend
SPACER_FROM_END = 0.35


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
    reference: float

    def __add__(self, other: "Outlines") -> "Outlines":
        names = ("starts", "ends", "radii", "owners")
        return replace(self, **{name: np.concatenate([getattr(self, name), getattr(other, name)]) for name in names})

    def levels(self, owner: int) -> Array:
        return np.concatenate([self.starts[self.owners == owner, 1], self.ends[self.owners == owner, 1]])


def outlines_of(
    layers: Sequence[Layer], room: Room, corners: Sequence[float], practice: Practice, first: int = 0
) -> Outlines:
    """With the forms that the bars take beside corners that turn these ways; of the layers from `first` on."""
    rooms = [room]
    for side in sorted({HEEL if angle > 0 else TOE for angle in corners if angle}):
        face = [point.real for point in room.stem(side, 0)]
        for beyond in (0.0, 0.15, 0.4):
            rooms.append(
                replace(room, high=max(face) + beyond) if side == HEEL else replace(room, low=min(face) - beyond)
            )
    pieces, owners = [], []
    for index, layer in enumerate(layers[first:], first):
        for line in filter(None, dict.fromkeys(map(layer.shape, rooms))):
            pieces += (found := chords(line, practice.radius(layer.size)))
            owners += [index] * len(found)
    points = np.array(pieces, dtype=complex).reshape(-1, 2).view(float).reshape(-1, 2, 2)
    radii = np.array([thickness(layer.size) / 2 for layer in layers])[owners]
    return Outlines(points[:, 0], points[:, 1], radii, np.array(owners, dtype=int), room.reference)


def end_margin(layer: Layer, room: Room) -> float:
    return max(room.stem_cover, room.base_cover) + thickness(layer.size) / 2


def pipe_margin(leg: Leg, layer: Layer, outside: float) -> float:
    """Between the stations of a bar and a pipe."""
    squeeze = leg.squeeze(np.array([0.0, leg.plane(0).room.section.stem_root])).min()
    return (outside / 2 + PIPE_GAP + thickness(layer.size) / 2) / float(squeeze)


def grid_origin(leg: Leg, layers: Sequence[Layer]) -> tuple[float, float]:
    """A station of the stem's main bars, which are centred on the leg, and their pitch."""
    main = [layer for layer in layers if layer.key == "stem_base"] or layers[:1]
    pitch = main[0].pitch / len(main)
    count = len(main) * int(np.ceil(leg.length / main[0].pitch - 1e-6))
    return (leg.length - (count - 1) * pitch) / 2, pitch


def set_out(
    leg: Leg,
    layers: Sequence[Layer],
    outlines: Sequence[Outlines],
    holes: Sequence[Hole] = (),
    done: Sequence[Array] = (),
) -> list[Array]:
    """The stations of each layer. Those of the first layers may be `done` already."""
    apart, touch = _separations(leg, layers, outlines, len(done))
    origin, _ = grid_origin(leg, layers)
    placed = list(done)
    for index, layer in enumerate(layers[len(done) :], len(done)):
        low, high = (_last_station(leg, layer, end) for end in (0, 1))
        ys = np.concatenate([each.levels(index) for each in outlines])
        if not len(ys) or high < low:
            placed.append(np.empty(0))
            continue
        others = sum(
            (
                lanes.taken(at, apart[index, other], touch[index, other])
                for other, at in enumerate(placed)
                if apart[index, other]
            ),
            lanes.NOTHING,
        )
        start = lanes.best_origin(origin + layer.phase * layer.pitch, layer.pitch, low, high, others, layer.lapped)
        keep = PIPE_GAP + thickness(layer.size) / 2
        if met := [hole for hole in holes if hole.low - keep < ys.max() and hole.high + keep > ys.min()]:
            others += lanes.taken([hole.station for hole in met], pipe_margin(leg, layer, met[0].outside))
        if layer.role == "spacer":
            wanted = start + layer.pitch * np.arange(np.ceil((low - start) / layer.pitch), (high - start) / layer.pitch)
        else:
            wanted = lanes.grid(
                start, layer.pitch, low, high, max(low, leg.length - high) if not any(leg.corners) else 0.1
            )
        stations, stuck = lanes.settled(wanted, low, high, others, apart[index, index])
        if stuck and layer.role == "spacer":
            stations = stations[~others.blocks(stations)]
        placed.append(stations)
    return placed


def rows_of(leg: Leg, layer: Layer, stations: Array, practice: Practice) -> Iterator[tuple[str, BarRow]]:
    """The bars at these stations, each row with a name for its form."""
    same: dict[tuple[int, float, Line], list[Plane]] = {}
    shapes: dict[tuple[int, float, float], Line] = {}
    for station in stations.tolist():
        plane = leg.plane(station)
        low, high = _between_mitres(leg, station, plane.room)
        if (which := (id(plane.room), low, high)) not in shapes:
            shapes[which] = layer.shape(
                replace(plane.room, low=low, high=high) if low > -inf or high < inf else plane.room
            )
        if line := shapes[which]:
            same.setdefault(
                (plane.index, plane.skew, tuple(point - plane.room.reference for point in line)), []
            ).append(plane)
    for (_, _, line), planes in same.items():
        first = planes[0]
        corners = tuple(first.point(point + first.room.reference) for point in line)
        shape = BarShape(layer.size, corners, (practice.radius(layer.size),) * (len(line) - 2))
        heading = first.span.frame[:3, 0]
        yield form_of(line), BarRow(shape, np.outer([plane.along - first.along for plane in planes], heading))


def form_of(line: Line) -> str:
    return "".join("L" if angle > 0 else "R" for angle in turns(line))


def _between_mitres(leg: Leg, station: float, room: Room) -> tuple[float, float]:
    """The x between which the plane at a station keeps clear of both mitres; infinite where they are far."""
    low, high = -inf, inf
    for distance, angle in zip((station, leg.length - station), leg.corners, strict=True):
        if angle:
            x = room.reference + (distance - FROM_MITRE / cos(angle / 2)) / tan(angle / 2)
            low, high = (low, min(high, x)) if angle > 0 else (max(low, x), high)
    return low if low > 0 else -inf, high if high < room.section.base_width else inf


def _last_station(leg: Leg, layer: Layer, end: int) -> float:
    """The nearest that a layer's bars come to an end of the leg."""
    inwards, station, angle = 1 - 2 * end, end * leg.length, leg.corners[end]
    room = leg.plane(station).room
    if not angle:
        reach = np.array([-room.reference, room.section.base_width - room.reference])
        piece = leg.pieces[-end]
        spread = min(piece.spread(u) for u in reach) * cos(np.arctan(piece.skews[end]))
        margin = SPACER_FROM_END if layer.role == "spacer" else end_margin(layer, room)
        return station + inwards * min(margin / max(spread, 0.2), leg.length / 2)

    def fits(distance: float) -> bool:
        low, high = _between_mitres(replace(leg, corners=(angle, 0.0)), distance, room)
        return bool(layer.shape(replace(room, low=low, high=high)))

    if layer.role == "spacer":
        reach = (
            max(room.reference, room.section.base_width - room.reference)
            if layer.member == "base"
            else room.section.stem_root
        )
        return station + inwards * (reach * tan(abs(angle) / 2) + 1.0)
    back = at_level(room.stem(HEEL, 0), room.section.base_root).real - room.reference
    near = min(back * tan(angle / 2), 0.0) if layer.member == "stem" else 0.0
    far = room.section.base_width * tan(abs(angle) / 2) + 4 * FROM_MITRE
    if not fits(far):
        return station + inwards * far
    while far - near > 0.005:
        middle = (near + far) / 2
        near, far = (near, middle) if fits(middle) else (middle, far)
    return station + inwards * (far + 0.005)


def _separations(leg: Leg, layers: Sequence[Layer], outlines: Sequence[Outlines], first: int) -> tuple[Array, Array]:
    """For each pair of layers, how far apart their stations must be, and at what distance they may touch instead."""
    count = len(layers)
    spaced, contact, off_line = np.zeros((3, count, count))
    tied = np.array([layer.role == "spacer" for layer in layers])
    for each in outlines:
        low, high = np.minimum(each.starts, each.ends) - 0.05, np.maximum(each.starts, each.ends) + 0.05
        i, j = np.nonzero(
            ((low[:, None] <= high) & (low <= high[:, None])).all(axis=-1)
            & (each.owners[:, None] >= np.maximum(each.owners, first))
        )
        a, b, radii = each.owners[i], each.owners[j], each.radii[i] + each.radii[j]
        distance = segment_distance(each.starts[i], each.ends[i], each.starts[j], each.ends[j])
        shared = np.maximum(low[i, 0], low[j, 0]), np.minimum(high[i, 0], high[j, 0])
        squeeze = np.minimum(*(leg.squeeze(x - each.reference) for x in shared))
        legs = (each.ends - each.starts).view(complex)[:, 0]
        long = (np.abs(legs) > 0.08) & ~tied[each.owners]
        parallel = long[i] & long[j] & (np.abs((legs[i] * legs[j].conj()).real) > PARALLEL * np.abs(legs[i] * legs[j]))
        clear = radii + least_gap(2 * np.maximum(each.radii[i], each.radii[j]))
        near = parallel & (distance < clear - 1e-6)
        np.maximum.at(spaced, (a, b), np.sqrt(np.where(near, clear**2 - distance**2, 0)) / squeeze)
        np.maximum.at(contact, (a, b), np.where(distance < radii - 1e-4, radii, 0) / squeeze)
        loose = np.hypot(distance, radii / squeeze) - radii > 0.9 * np.minimum(each.radii[i], each.radii[j])
        np.maximum.at(off_line, (a, b), near & loose)
    apart = np.maximum(spaced, contact)
    may_touch = (contact > 0) & (off_line == 0) & ~np.eye(count, dtype=bool)
    return apart, np.where(may_touch, contact, np.nan)

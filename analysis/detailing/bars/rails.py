"""Where the lengthwise bars lie in a section. Each has a second seat beside it, for the bar that laps it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import inf

import numpy as np

from yoheki.analysis.detailing.bars.lanes import round_down, round_up
from yoheki.analysis.detailing.bars.layers import depths_of
from yoheki.analysis.detailing.bars.lines import Line, at_level, unit
from yoheki.analysis.detailing.bars.practice import PIPE_GAP, least_gap, thickness
from yoheki.analysis.detailing.bars.room import HEEL, TOE, Room
from yoheki.analysis.detailing.bars.transverse import Hole, Outlines
from yoheki.analysis.walls.reinforcement import Reinforcement
from yoheki.geometry.rebar import BarSize, BarSpec

FROM_END = 0.02  # m from the end of the bars that it is tied to
FROM_EDGE_RAIL = 0.075
PITCH_STEP = 0.025
SHIFTS = np.array(sorted(np.arange(-150, 151, 5) / 1000, key=abs))


@dataclass(frozen=True, eq=False)
class Face:
    """A position on it is a level in the stem, and a distance behind the reference line in the base."""

    name: str
    member: str
    outwards: int  # 1 if the concrete's face is to the left of growing positions
    spec: BarSpec
    seats: tuple[float, ...]  # how thick the bars under a rail may be, thinnest first
    track: Callable[[Room, float], tuple[Line, float, float]]  # for an inset: the line, and the positions that it spans
    edges: tuple[int, ...]  # -1, 1: ends that a rail of their own follows
    _tracks: dict[tuple[Room, float], tuple[Line, float, float]] = field(default_factory=dict)

    def at(self, room: Room, seat: float) -> tuple[Line, float, float]:
        if (room, seat) not in self._tracks:
            self._tracks[room, seat] = self.track(room, seat + thickness(self.spec.largest) / 2)
        return self._tracks[room, seat]


@dataclass(frozen=True, eq=False)
class Rail:
    face: Face
    size: BarSize
    seat: float
    position: float  # from the face's `edge`, if it follows one
    edge: int = 0
    keep: tuple[float, float] = (0.0, 0.0)  # it stops this far from the face's ends
    closer: float = 0.0  # its pitch, where a sloping top makes that less than the face's
    _seats: dict[Room, tuple[complex, complex]] = field(default_factory=dict, init=False)

    def margin(self, room: Room) -> float:
        """Negative where this section has no place for it."""
        _, low, high = self.face.at(room, self.seat)
        at = self._position(room)
        return max(min(at - low - self.keep[0], high - self.keep[1] - at) + 1e-6, -1.0) if low <= high else -1.0

    def point(self, room: Room, shift: float = 0.0) -> complex:
        line, at = self.face.at(room, self.seat)[0], self._position(room) + shift
        if self.face.member == "stem":
            return at_level(line, at)
        return at_level(tuple(1j * point for point in line), at + room.reference) / 1j

    def seats(self, room: Room) -> tuple[complex, complex]:
        if room not in self._seats:
            beside = -thickness(self.face.spec.largest) * (room.incline if self.edge else 1)
            self._seats[room] = self.point(room), self.point(room, beside)
        return self._seats[room]

    def heading(self, room: Room) -> complex:
        own, beside = self.seats(room)
        return unit(own - beside)

    def _position(self, room: Room) -> float:
        _, low, high = self.face.at(room, self.seat)
        return self.position + (0.0 if not self.edge or high < low else high if self.edge > 0 else low)


def faces_of(bars: Reinforcement) -> list[Face]:
    """Those with main bars first."""
    depths, stem, base = depths_of(bars), bars.bars["stem_distribution"], bars.bars["base_distribution"]
    r_stem, r_base = depths.stem_rail / 2, depths.base_rail / 2

    def upright(side: int) -> Callable[[Room, float], tuple[Line, float, float]]:
        def track(room: Room, inset: float) -> tuple[Line, float, float]:
            line, root = room.stem(side, inset, r_stem), room.section.base_root
            until = room.thick_until(None, depths.back + depths.stem_rail + depths.front) if side == TOE else inf
            return line, root + depths.stem_rail, min(line[-1].imag, root + until) - FROM_END

        return track

    def top(side: int) -> Callable[[Room, float], tuple[Line, float, float]]:
        def track(room: Room, inset: float) -> tuple[Line, float, float]:
            if not room.top_of(side) or len(line := room.slab(side, inset, r_base)) < 2:
                return (0j, 1 + 0j), 0.0, -inf
            root, tip, inside = line[0].real - room.reference, line[-1].real - room.reference, room.base_cover + 0.03
            if side == HEEL:
                return line, inside, tip - FROM_END
            tip = max(tip, root - room.thick_until(TOE, depths.toe + depths.base_rail + depths.floor))
            return (
                line[::-1],
                tip + FROM_END + 2 * r_base,
                root if room.section.heel else room.section.stem_root - inside,
            )

        return track

    def floor(room: Room, inset: float) -> tuple[Line, float, float]:
        low, high = (room.floor_end(side, inset, r_base) for side in (TOE, HEEL))
        end = high.real
        if room.section.heel:
            core = depths.heel + depths.base_rail + depths.floor
            reach = max(room.thick_until(HEEL, core), 0) if "heel_bottom" in bars.bars else 0.0
            end = min(end, room.section.heel_top[0][0] + reach)
        return (low, low + 1), low.real - room.reference + FROM_END + 2 * r_base, end - room.reference - FROM_END

    def seats(own: float, visiting: float) -> tuple[float, ...]:
        """In a thin wall, another member's bars may be anchored along this face."""
        return (own, visiting) if 0 < own < visiting else (own,)

    floors = {
        thickness(size)
        for key in ("stem_base", "toe_base", "heel_bottom")
        if key in bars.bars
        for size in bars.bars[key].sizes
    }
    faces = [
        Face("back", "stem", -1, stem, seats(depths.back, depths.heel), upright(HEEL), (1,)),
        Face(
            "front",
            "stem",
            1,
            stem,
            seats(depths.front, depths.heel),
            upright(TOE),
            (1,),
        ),
        Face("heel", "base", 1, base, seats(depths.heel, depths.back), top(HEEL), (1,)),
        Face("floor", "base", -1, base, tuple(sorted(floors)), floor, (1, -1)),
        Face("toe", "base", 1, base, (depths.toe,), top(TOE), (-1,)),
    ]
    return [face for face in faces if face.seats[-1]]


def rails_of(
    faces: Sequence[Face],
    rooms: Sequence[Room],
    outlines: Sequence[Outlines],
    widest: float,
    holes: Sequence[Hole] = (),
) -> list[Rail]:
    """At their pitch, but moved along the face where a bar or a pipe is in the way. `outlines` are those of `rooms`."""
    seating = _Seating(rooms, outlines, holes)
    extents = {
        face: (min(track[1] for track in tracks), max(track[2] for track in tracks))
        for face in faces
        if (tracks := [track for room in rooms if (track := face.at(room, face.seats[-1]))[1] <= track[2]])
    }
    edges = [
        rail
        for face in extents
        for edge in face.edges
        if (rail := seating.seat(Rail(face, face.spec.largest, face.seats[-1], _to_round(face, edge, rooms), edge)))
    ]
    grids: dict[str, _Grid] = {}
    for face, (low, high) in extents.items():
        # A sloping top brings the rails that follow it, on either face, down past all the others.
        beside = [
            rail
            for rail in edges
            if rail.face is face or (rooms[0].slant > 1 and rail.face.member == face.member == "stem")
        ]
        first, last = (
            max((abs(rail.position) + FROM_EDGE_RAIL for rail in beside if rail.edge == edge), default=0.0)
            for edge in (-1, 1)
        )
        grid = grids.setdefault(face.member, _grid_of(face, rooms, last, widest))
        for rail in _on_grid(face, grid, low, high, (first, last)):
            seating.seat(rail)
        seated = sorted(
            rail.position + (rail.edge and (low, high)[rail.edge > 0]) for rail in seating.rails if rail.face is face
        )
        for a, b in pairwise(seated):
            if grid.pitch <= widest and b - a - 1e-6 > (grid.widest if grid.stops_above < b < high - 1e-6 else widest):
                seating.seat(Rail(face, face.spec.largest, face.seats[-1], round_down((a + b) / 2), 0, (first, last)))
    return seating.rails


@dataclass(frozen=True)
class _Grid:
    origin: float
    pitch: float
    stops_above: float = inf  # a rail above this level runs out under a sloping top
    widest: float = inf  # the gap below such a rail

    def places(self) -> Iterator[tuple[float, float]]:
        """From the origin down, each with its pitch."""
        close = min(self.pitch, max(PITCH_STEP * float(np.floor(self.widest / PITCH_STEP + 1e-6)), FROM_EDGE_RAIL))
        at = self.origin  # of the sloping rail, which stops nowhere
        while True:
            pitch = close if at > self.stops_above else self.pitch
            yield (at := round(at - (pitch if at < self.origin else self.pitch), 6)), pitch


def _grid_of(face: Face, rooms: Sequence[Room], keep: float, widest: float) -> _Grid:
    """Past the end of a level rail, the gap under the sloping one is wider by `keep`, and by the seat of a lap."""
    tops = [high for room in rooms for _, low, high in [face.at(room, face.seats[-1])] if low <= high]
    grid = _Grid(round_down(max(tops)), face.spec.pitch / 1000)
    if face.member != "stem" or max(tops) - min(tops) < 1e-6 or grid.pitch > widest:
        return grid
    return replace(grid, stops_above=min(tops) - keep, widest=widest - keep - thickness(face.spec.largest))


def _to_round(face: Face, edge: int, rooms: Sequence[Room]) -> float:
    """From an edge that stays in one place along the block, inwards to a round position."""
    tracks = [face.at(room, face.seats[-1]) for room in rooms]
    ends = [high if edge > 0 else low for _, low, high in tracks if high - low > 0.01]
    if len(ends) < len(rooms) or max(ends) - min(ends) > 1e-6:
        return 0.0
    return (round_down if edge > 0 else round_up)(ends[0]) - ends[0]


def _on_grid(face: Face, grid: _Grid, low: float, high: float, keep: tuple[float, float]) -> Iterator[Rail]:
    """One that falls just beside an edge's rail is moved in, so that no gap is wider than the pitch."""
    lowest, highest = round_up(low + keep[0]), round_down(high - keep[1])
    if lowest > highest:
        return
    last, low, high = inf, round_up(low), round_down(high)
    for step, (at, pitch) in enumerate(grid.places(), 1):
        if at < low + 0.02 * pitch:
            return
        position = min(max(at, lowest), highest)
        if at <= high - 0.02 * pitch and last - position > min(FROM_EDGE_RAIL, pitch) - 1e-6:
            size = face.spec.sizes[::-1][step % len(face.spec.sizes)]
            yield Rail(face, size, face.seats[-1], last := position, 0, keep, pitch * (pitch < grid.pitch))


class _Seating:
    def __init__(self, rooms: Sequence[Room], outlines: Sequence[Outlines], holes: Sequence[Hole]) -> None:
        self.rooms, self.outlines, self.rails = rooms, outlines, list[Rail]()
        self.bands = {(hole.low, hole.high) for hole in holes}
        self.points: list[list[complex]] = [[] for _ in rooms]

    def seat(self, wanted: Rail) -> Rail | None:
        for shift in SHIFTS.tolist():
            for seat in wanted.face.seats:
                rail = replace(wanted, seat=seat, position=wanted.position + shift)
                present = {index: rail.seats(room) for index, room in enumerate(self.rooms) if rail.margin(room) >= 0}
                if present and all(self._is_free(rail, index, seats) for index, seats in present.items()):
                    if self._meets_a_pipe(rail, [point.imag for seats in present.values() for point in seats]):
                        break
                    for index, seats in present.items():
                        self.points[index] += seats
                    self.rails.append(rail)
                    return rail
        return None

    def _is_free(self, rail: Rail, index: int, seats: tuple[complex, complex]) -> bool:
        d, bars = thickness(rail.face.spec.largest), self.outlines[index]
        apart, (own, beside) = d + float(least_gap(d)), seats
        if any(abs(point - own) < apart or abs(point - beside) < apart for point in self.points[index]):
            return False
        return not any(bars.within(own, beside, d / 2 - 2e-4))

    def _meets_a_pipe(self, rail: Rail, levels: list[float]) -> bool:
        d = thickness(rail.face.spec.largest)
        if rail.face.member != "stem" or max(levels) - min(levels) > 2 * d:  # holes keep below a top that slopes
            return False
        keep = d / 2 + PIPE_GAP - 1e-6
        return any(low < max(levels) + keep and high > min(levels) - keep for low, high in self.bands)

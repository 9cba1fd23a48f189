"""The bars that a sharp corner adds: on its mitre, across its fillet, and in the wedge where the slabs part.

Each is tried in space against the bars that are there already.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from math import ceil, cos, pi, radians, sin, tan

import numpy as np

from yoheki.analysis.detailing.bars.lanes import round_up
from yoheki.analysis.detailing.bars.layers import Layer, depths_of
from yoheki.analysis.detailing.bars.legs import THICKEST, Leg, Plane
from yoheki.analysis.detailing.bars.lines import Line, at_level, bendable, first_part, length, tidy
from yoheki.analysis.detailing.bars.marks import Family, Placed, one_bar
from yoheki.analysis.detailing.bars.practice import PIPE_GAP, TAIL, Practice, least_gap, thickness
from yoheki.analysis.detailing.bars.rails import Rail
from yoheki.analysis.detailing.bars.room import HEEL, TOE, Room
from yoheki.analysis.detailing.bars.transverse import form_of
from yoheki.analysis.walls.reinforcement import Reinforcement
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.clearance import Rods, bar_rods, gaps_between, pipe_rods
from yoheki.geometry.clearance_faces import covers
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.rebar import BarSize
from yoheki.geometry.runs.plan import mitre_reach
from yoheki.geometry.runs.sections import stem_foot

FAN_STEP = 0.05  # m by which a fan's bars are shortened
SHORTEST_IN_FAN = 0.2
UNDER_TOP = 0.06  # m left for the bar that follows the top
INSETS = np.arange(0, 0.16, 0.005)  # further from the fillet's face, to pass between the upright bars
RISES = (0.0, 0.02, -0.02, 0.06, -0.06, 0.04, -0.04, 0.075, -0.075, 0.09, -0.09)


def fillet_reach(room: Room, angle: float, fillet: float, size: BarSize, practice: Practice) -> float:
    """How far along each leg a fillet's bars may go."""
    half, stem = abs(angle) / 2, room.section.stem_root
    return (
        stem * max(tan(angle / 2), 0)
        + fillet
        + max(practice.anchorage(size), stem / tan(half) + 2 * TAIL * thickness(size))
    )


class CornerBars:
    def __init__(
        self,
        legs: tuple[Leg, Leg],
        bars: Reinforcement,
        practice: Practice,
        placed: Sequence[Placed],
        pipes: Sequence[Pipe],
        solid: Mesh,
    ) -> None:
        self.legs, self.bars, self.practice, self.solid = legs, bars, practice, solid
        self.angle = legs[1].corners[0]
        self.plane = legs[1].plane(0.0)._replace(room=legs[1].room_at(legs[1].pieces[0].span, 0.0))
        self.room = self.plane.room
        holes = pipe_rods(pipes)
        self.rods = _rods(placed) + replace(holes, radii=holes.radii + PIPE_GAP)

    def on_mitre(self, layers: Sequence[Layer]) -> Iterator[Placed]:
        """An upright bar in the outer corner of the stem."""
        key = "stem_front" if self.angle > 0 else "stem_base"
        layer = next((layer for layer in layers if layer.key == key and not layer.piece), None)
        if layer and (line := layer.shape(self.room)):
            plane = self.plane._replace(skew=tan(self.angle / 2))
            family = Family(("mitre", key), "corner", "corner", layer.size, None)
            bar = Placed(
                family,
                one_bar(layer.size, [plane.point(at) for at in line], self.practice.radius(layer.size)),
                form_of(line),
            )
            if not self._blocked(_rods([bar]), min(self.room.stem_cover, self.room.base_cover)).any():
                yield self._added(bar)

    def across_fillet(self, fillet: float, rails: Sequence[Rail]) -> Iterator[Placed]:
        """Of the size and pitch of the stem's distribution bars, at levels between them."""
        spec = self.bars.bars["stem_distribution"]
        size, d = spec.largest, thickness(spec.largest)
        reach = fillet_reach(self.room, self.angle, fillet, size, self.practice)
        rooms = [self.room, *(self._plane(end, reach).room for end in (0, 1))]
        top = min(room.stem(HEEL, d / 2)[-1].imag for room in rooms)
        levels = sorted(
            rail.point(self.room).imag for rail in rails if rail.face.name == "back" and rail.margin(self.room) >= 0
        )
        family = Family("fillet", "corner", "corner", size, spec.pitch / 1000)
        foot, highest = stem_foot(self.room.section), top - UNDER_TOP
        taken = [foot, self.room.section.height]

        def bar_at(level: float) -> Placed:
            points = self._diagonal(fillet, level, size, self._far_rail(rails, level))
            taken.append(float(points[1:3, 2].mean()) - self.legs[1].spans[0].base)
            return self._added(Placed(family, one_bar(size, points, self.practice.radius(size))))

        for low, high in pairwise([foot - d, *(y for y in levels if y > foot)]):
            if high - low > 3 * d + 2 * least_gap(d) and (level := (low + high - d) / 2) < highest:
                yield bar_at(level)
        # A sloping top, or a bar that stood aside, may have left a gap.
        for low, high in pairwise(sorted(taken)):
            level = min((low + high) / 2, highest)
            if spec.pitch / 1000 <= self.practice.widest < high - low - 1e-6 and level - low > d + least_gap(d):
                yield bar_at(level)

    def fan(self) -> Iterator[Placed]:
        """Radial bars in the slab that spreads. Each runs in as far as those before it leave room."""
        for line, family in self._slab_bars(HEEL if self.angle < 0 else TOE):
            pitch = family.pitch or 1.0
            count = ceil(abs((line[0].real - self.room.reference) * tan(self.angle / 2)) / pitch)
            for step in sorted(range(-count, count + 1), key=lambda step: (-(step & -step or 2 * count), abs(step))):
                skew = tan(self.angle / 2) * (1 - abs(step) / max(count, 1))
                plane = self._plane(int(step >= 0), 0.0)._replace(skew=skew if step >= 0 else -skew, room=self.room)
                if bar := self._run_in(line, plane, family):
                    yield self._added(bar)

    def beyond_stub(self) -> Iterator[Placed]:
        """In the slab that goes on past the end of a short leg, where the other leg's bars have stopped at the mitre."""
        for end, leg in enumerate(self.legs):
            stub = leg.stubs[1 - end]
            if stub < mitre_reach(self.room.section, self.angle):
                first = leg.slab_end(1 - end, 0.0, self.room) if abs(self.angle) <= pi / 2 else 0.0
                for line, family in self._slab_bars(HEEL if self.angle > 0 else TOE):
                    for distance in np.arange(round_up(first + THICKEST), stub, family.pitch).tolist():
                        if bar := self._run_in(line, self._plane(end, distance)._replace(room=self.room), family):
                            yield self._added(bar)

    def _slab_bars(self, side: int) -> Iterator[tuple[Line, Family]]:
        """For each face of a slab, from its tip."""
        specs = self.bars.bars
        keys = (
            (("heel_base", True), ("heel_bottom", False)) if side == HEEL else (("toe_base", False), ("toe_top", True))
        )
        for key, on_top in (each for each in keys if each[0] in specs and self.room.top_of(side)):
            size = specs[key].largest
            pitch = specs["heel_outer" if key == "heel_base" else key].pitch / 1000
            line = self._radial(side, on_top, thickness(size) / 2, key in ("heel_base", "toe_base"))
            if len(line) > 1:
                yield line, Family(("fan", key), "base", "corner", size, pitch)

    def _radial(self, side: int, on_top: bool, r: float, main: bool) -> Line:
        room, depths = self.room, depths_of(self.bars)
        far = at_level(room.stem(-side, r), room.section.base_root).real
        line = room.slab(side, r)[::-1] if on_top else (room.floor_end(side, r), complex(far, room.floor(r)))
        thick = room.thick_until(side, depths.top(side) + depths.base_rail + depths.floor)
        if len(line) < 2 or (not main and thick < np.inf):
            return ()
        heading = line[-1] - line[-2]
        return (*line[:-1], line[-1] + heading * (far - line[-1].real) / heading.real) if on_top else line

    def _run_in(self, line: Line, plane: Plane, family: Family) -> Placed | None:
        r, radius = thickness(family.size) / 2, self.practice.radius(family.size)
        distances = np.arange(FAN_STEP, length(line, 0), FAN_STEP)
        points = np.array([plane.point(at) for at in (line[0], *(first_part(line, each)[-1] for each in distances))])
        owners = np.zeros(len(distances), dtype=np.intp)
        blocked = self._blocked(
            Rods(points[:-1], points[1:], np.full(len(distances), r), owners, owners), self.room.base_cover
        )
        reach = FAN_STEP * (blocked.argmax() if blocked.any() else len(blocked))
        if reach < SHORTEST_IN_FAN:
            return None
        kept = bendable(tidy(first_part(line, reach)), radius)
        return Placed(family, one_bar(family.size, [plane.point(at) for at in kept], radius), form_of(kept))

    def _far_rail(self, rails: Sequence[Rail], level: float) -> Rail:
        """The fillet's bars end in line with this one: on the far face, if the stem has two layers here."""
        far = "front" if self.angle > 0 else "back"
        stem = [rail for rail in rails if rail.face.member == "stem" and rail.margin(self.room) >= 0]
        apart = {rail: rail.point(self.room).imag - level for rail in stem}
        above = [rail for rail in stem if rail.face.name == far and apart[rail] > 0]
        beside = sorted(
            above and [rail for rail in stem if rail.face.name == far] or stem, key=lambda rail: abs(apart[rail])
        )
        return max(beside[:2], key=lambda rail: rail.seat)

    def _diagonal(self, fillet: float, level: float, size: BarSize, rail: Rail) -> Array:
        """The bar nearest to the fillet's face that misses the others; the two ends move alike if they can."""
        count, radius = len(INSETS), thickness(size) / 2
        alike = [(index, index) for index in range(count)]
        unlike = sorted(((a, b) for a in range(count) for b in range(count) if 0 < abs(a - b) < 12), key=sum)
        tried = []
        for rise, choices in product(RISES, (alike, unlike)):
            ends = [self._diagonal_end(end, fillet, level + rise, size, rail) for end in (0, 1)]
            first, second = np.array(choices).T
            bars = np.concatenate([ends[0][first, ::-1], ends[1][second]], axis=1)
            owners = np.repeat(np.arange(len(bars)), 3)
            rods = Rods(
                bars[:, :-1].reshape(-1, 3), bars[:, 1:].reshape(-1, 3), np.full(len(owners), radius), owners, owners
            )
            free = np.flatnonzero(~self._blocked(rods).reshape(-1, 3).any(axis=1))
            for each in free[:: len(free) // 4 + 1]:
                if not self._blocked(rods[owners == each], self.room.stem_cover).any():
                    return np.asarray(bars[each])
            tried.append(bars[0])
        return np.asarray(tried[0])

    def _diagonal_end(self, end: int, fillet: float, level: float, size: BarSize, rail: Rail) -> Array:
        """For each inset: where the bar meets the stem's far bars, and the end of its tail along them."""
        side, half, d = HEEL if self.angle > 0 else TOE, abs(self.angle) / 2, thickness(size)
        room = self.room
        face = float(room.section.back_x(level) if side == HEEL else room.section.front_x(level))
        across = max(side * (face - at_level(rail.face.at(room, rail.seat)[0], level).real), 0)
        cover = 1.03 * (room.stem_cover + d / 2)
        bend = (face - room.reference) * tan(self.angle / 2) + fillet - cover / sin(half) + across / tan(half)
        tail = max(
            self.practice.anchorage(size) - across / sin(half), TAIL * d + self.practice.radius(size) * tan(half / 2)
        )
        moves = INSETS / sin(half)
        onward = self.legs[end].corners[end]  # at the leg's other end
        last = self.legs[end].length - (face - side * across - room.reference) * tan(onward / 2)
        last -= (cover + d) / cos(onward / 2)
        if bend + tail > last:  # the leg is too short, so the tail hooks back along the far bars
            bend, tail = min(bend, last), -(tail + self.practice.radius(size) / tan(half / 2))
            tail = max(tail, (face - side * across - room.reference) * tan(self.angle / 2) + 2 * cover - bend + 0.1)
        distances = bend + np.array([-moves[-1], 0, tail - moves[-1], tail])
        planes = [self._plane(end, distance) for distance in distances.tolist()]
        points = np.array([plane.point(at_level(rail.face.at(plane.room, rail.seat)[0], level)) for plane in planes])
        return np.asarray(points[1::2] + (moves / moves[-1])[:, None, None] * (points[::2] - points[1::2]))

    def _plane(self, end: int, distance: float) -> Plane:
        return self.legs[1].plane(distance) if end else self.legs[0].plane(self.legs[0].length - distance)

    def _blocked(self, rods: Rods, cover: float = 0.0) -> np.ndarray:
        """Which rods meet a bar or a pipe, or lack this cover."""
        gaps = gaps_between(replace(rods, owners=np.arange(len(rods))), self.rods, 0.08)
        needed = least_gap(2 * np.maximum(gaps.first.radii, np.minimum(gaps.second.radii, 0.026)))
        bad = gaps.clear < np.where(gaps.alongside(radians(12)) > 0, needed, -4e-4)
        blocked = np.isin(np.arange(len(rods)), gaps.first.owners[bad])
        if cover and len(rods):
            found = covers(rods, self.solid, cover)
            blocked[found.rods[found.clear < cover - 4e-4]] = True
        return blocked

    def _added(self, bar: Placed) -> Placed:
        self.rods += _rods([bar])
        return bar


def _rods(placed: Sequence[Placed]) -> Rods:
    return bar_rods([BarGroup("", "", "", tuple(each.row for each in placed))])

"""The bars of a block's counterforts, threaded between those of the stem and the base."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from math import ceil, cos, sin, tan

import numpy as np

from yoheki.analysis.detailing.bars.layers import Depths, depths_of
from yoheki.analysis.detailing.bars.marks import Family, Placed, marked
from yoheki.analysis.detailing.bars.obstacles import Obstacles
from yoheki.analysis.detailing.bars.practice import LONGEST, TAIL, Practice, thickness
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.walls.counterforts.model import LAYER_PITCH, SHIFT, RibBars
from yoheki.geometry.bars import BarGroup, BarRow, BarShape, Point3
from yoheki.geometry.rebar import BarSize, BarSpec
from yoheki.geometry.runs.ribs import RibPlane, rib_at
from yoheki.geometry.walls.counterforts import Counterforts

STEP = 0.01  # m between the places that are tried
CLEAR = 0.004  # m inside a cover or a layer
LONGEST_LEG = LONGEST / 2 - 0.9  # m: a tie that would be longer stops inside the main bars
INSIDE_MAINS = 0.35  # m from the sloping back
SHORTEST_TIE = 0.15  # m within the counterfort

Lanes = dict[int, list[float]]  # by side, the insets of legs from the cover
Leg = Callable[[float, int, float], list[Point3]]  # from a tie's place, its side and its inset


def with_counterfort_bars(block: Block, practice: Practice) -> tuple[BarGroup, ...]:
    """All the block's bars. The ties stand in for the spacers at each counterfort."""
    reinforcement, shape = block.calculations[0].reinforcement, block.rib
    if shape is None or reinforcement.ribs is None or not block.bars:
        return block.bars
    kept = tuple(filter(None, (_clear_of_ribs(group, block) for group in block.bars)))
    everything, placed = Obstacles.of(kept, block.pipes), list[Placed]()
    covers = reinforcement.stem_cover / 1000 + CLEAR, reinforcement.base_cover / 1000 + CLEAR
    for station in block.ribs:
        plane = rib_at(block.spans, station)
        corners = np.array([plane.point(0, *corner) for corner in plane.section.outline])
        room = station - max(covers) - 0.04, block.length - station - max(covers) - 0.04
        tried = []
        for ties_first in (True, False):
            around = everything.near(corners, 2.0)
            rib = _Rib(plane, shape, reinforcement.ribs, depths_of(reinforcement), *covers, room, practice, around)
            mains = [] if ties_first else list(rib.main_bars())
            ties = [*rib.stem_ties(), *rib.heel_ties()]
            mains = mains or list(rib.main_bars())
            tried.append((around.forced, [*mains, *ties]))
            if not around.forced:
                break
        placed += min(tried, key=lambda each: each[0])[1]
    return kept + marked(placed)


def _clear_of_ribs(group: BarGroup, block: Block) -> BarGroup | None:
    if group.role != "spacer" or block.rib is None:
        return group
    span, reach, rows = block.spans[0], (block.rib.thickness or 0) / 2 + 0.1, []
    for row in group.rows:
        along = (row.offsets + row.shape.corners[0] - (*span.start, 0)) @ span.frame[:3, 0]
        if (clear := np.abs(along[:, None] - block.ribs).min(axis=1) > reach).any():
            rows.append(BarRow(row.shape, row.offsets[clear]))
    return replace(group, rows=tuple(rows)) if rows else None


def _shifts(most: float, step: float = STEP) -> list[float]:
    count = round(most / step)
    return sorted((step * number for number in range(-count, count + 1)), key=abs)


@dataclass(frozen=True)
class _Rib:
    plane: RibPlane
    shape: Counterforts
    bars: RibBars
    depths: Depths
    cover: float
    base_cover: float
    room: tuple[float, float]  # along the wall, back and on, to the block's ends
    practice: Practice
    obstacles: Obstacles

    @property
    def half(self) -> float:
        """Inside the cover."""
        return (self.shape.thickness or 0) / 2 - self.cover

    @property
    def floor(self) -> float:
        """The top of the base's bottom bars."""
        return self.base_cover + self.depths.floor + self.depths.base_rail

    def back_x(self, y: float, inset: float) -> float:
        (x, top), lean = self.shape.back(self.plane.section)[0], self.shape.lean(self.plane.section)
        return x + (top - y) * tan(lean) - inset / cos(lean)

    def back_y(self, x: float, inset: float) -> float:
        return (self.back_x(0.0, inset) - x) / tan(self.shape.lean(self.plane.section))

    def main_bars(self) -> Iterator[Placed]:
        bars, d = self.bars, thickness(self.bars.size)
        reach = self.half - thickness(bars.stem_ties.largest) - thickness(bars.heel_ties.largest) - d / 2 + CLEAR
        for layer in range(bars.layers):
            count = len(range(layer, bars.count, bars.layers))
            family = Family(("main", layer), "counterfort", "counterfort", bars.size, None)
            for wanted in np.linspace(-reach, reach, count).tolist() if count > 1 else [0.0]:
                beside = [wanted + shift for shift in _shifts(reach) if abs(wanted + shift) <= reach + 1e-9]
                tries = product(np.arange(0, SHIFT + 1e-9, STEP).tolist(), beside)
                shapes = (self._main(layer, inset, at) for inset, at in tries)
                bar = next(filter(self.obstacles.clear_of, shapes), None) or self._main(layer, 0.0, wanted)
                yield self._placed(family, bar)

    def _main(self, layer: int, shift: float, beside: float) -> BarShape:
        """Down the sloping back into the heel, and back along its floor."""
        section, size, d = self.plane.section, self.bars.size, thickness(self.bars.size)
        inset, lean = self.cover + self.bars.tie + d / 2 + shift + LAYER_PITCH * layer, self.shape.lean(section)
        top = section.height - self.shape.drop - self.cover - d
        for _ in range(4):  # where the line leaves the stem's back face
            top = min(top, self.back_y(float(section.back_x(top)), inset))
        level = self.floor + self.bars.tie + 0.03 + d / 2 + layer * (2.5 * d + 0.01)
        end = section.base_width - self.base_cover - self.depths.base_rail - d - shift - layer * (2.5 * d + 0.01)
        radius, corners = self.practice.radius(size), [(self.back_x(top, inset), top)]
        if (knee := self.back_y(end, inset)) > level + 1.5 * radius:
            corners += [(end, knee), (end, level)]
        else:
            level = max(level, min(knee, level + 1.5 * radius))
            corners.append((self.back_x(level, inset), level))
        inside = float(section.heel_thickness(corners[-1][0])) - level
        turning = radius * (1 + sin(lean)) / cos(lean)
        tail = turning + max(self.practice.anchorage(size) - inside + turning - radius, TAIL * d)
        corners.append((corners[-1][0] - 0.05 * ceil(tail / 0.05), level))
        return self._bent(size, [self.plane.point(beside, x, y) for x, y in corners])

    def stem_ties(self) -> Iterator[Placed]:
        """Level U bars round the main bars, whose ends turn along the wall behind the stem's front bars."""
        section, spec, d = self.plane.section, self.bars.stem_ties, thickness(self.bars.stem_ties.largest)

        def leg(y: float, side: int, inset: float) -> list[Point3]:
            x = float(section.front_x(y)) + self.cover + self.depths.front + self.depths.stem_rail + 0.025 + d / 2
            beside, tail = side * (self.half - d / 2 - inset), self._tail(spec.largest, float(section.back_x(y)) - x)
            if (back := self.back_x(y, self.cover + d / 2)) > x + LONGEST_LEG:
                back = min(x + LONGEST_LEG, self.back_x(y, INSIDE_MAINS))
            places = (beside, back), (beside, x), (self._turned(beside, side, tail), x)
            return [self.plane.point(*place, y) for place in places]

        top = section.height - self.shape.drop - self.cover - 0.1
        levels = np.arange(section.base_root + 0.1, top, spec.pitch / 1000).tolist()
        roomy = [y for y in levels if self.back_x(y, self.cover) - float(section.back_x(y)) > SHORTEST_TIE]
        yield from self._ties("stem", spec, roomy, leg, 0.0)

    def heel_ties(self) -> Iterator[Placed]:
        """Upright U bars inside the level ones, whose ends turn along the wall above the base's bottom bars."""
        section, spec, d = self.plane.section, self.bars.heel_ties, thickness(self.bars.heel_ties.largest)
        level = self.floor + 0.025 + d / 2

        def leg(x: float, side: int, inset: float) -> list[Point3]:
            beside, tail = (
                side * (self.half - d / 2 - inset),
                self._tail(spec.largest, float(section.heel_thickness(x)) - level),
            )
            highest = min(section.height - self.shape.drop - self.cover - d, LONGEST_LEG)
            if (top := self.back_y(x, self.cover + d / 2)) > highest:
                top = min(highest, self.back_y(x, INSIDE_MAINS))
            places = (beside, top), (beside, level), (self._turned(beside, side, tail), level)
            return [self.plane.point(at, x, y) for at, y in places]

        places = np.arange(section.heel_top[0][0] + 0.15, section.base_width, spec.pitch / 1000).tolist()
        roomy = [x for x in places if self.back_y(x, self.cover) - float(section.heel_thickness(x)) > SHORTEST_TIE]
        yield from self._ties("heel", spec, roomy, leg, thickness(self.bars.stem_ties.largest) + 0.002)

    def _tail(self, size: BarSize, embedded: float) -> float:
        radius = self.practice.radius(size)
        return 0.05 * ceil(
            max(self.practice.anchorage(size) - embedded + radius / 2, TAIL * thickness(size) + radius) / 0.05
        )

    def _turned(self, beside: float, side: int, tail: float) -> float:
        """Away from the counterfort; at a block's end, across it."""
        return beside + side * tail * (1 if abs(beside) + tail <= self.room[side > 0] else -1)

    def _ties(self, name: str, spec: BarSpec, places: Sequence[float], leg: Leg, inset: float) -> Iterator[Placed]:
        """Ties keep to lanes that others have used where they can, so that lanes are left for the main bars."""
        size, used = spec.largest, {-1: list[float](), 1: list[float]()}
        family = Family(name, "counterfort", f"{name}_tie", size, spec.pitch / 1000)
        every = np.arange(inset, self.half - self.practice.radius(size) - thickness(size), STEP / 2).tolist()
        near = _shifts(spec.pitch / 2500)
        far = _shifts(0.85 * spec.pitch / 1000)[len(near) :]  # chiefly for an end tie, in the crowded tip
        for wanted in sorted(places, key=lambda place: abs(place - places[len(places) // 2])):
            tries = (
                self._tie(size, partial(leg, wanted + shift), lanes, used)
                for shifts in (near, far)
                for lanes in (used, {-1: every, 1: every})
                for shift in shifts
                if shifts is near or min(places) <= wanted + shift <= max(places)
            )
            plain = self._bent(size, [*leg(wanted, -1, inset)[::-1], *leg(wanted, 1, inset)])
            yield self._placed(family, next(filter(None, tries), plain))

    def _tie(
        self, size: BarSize, leg: Callable[[int, float], list[Point3]], lanes: Lanes, used: Lanes
    ) -> BarShape | None:
        """Each leg moves inwards until it is clear."""
        legs = {}
        for side in (-1, 1):
            tries = ((inset, self._staggered(leg(side, inset), side, size)) for inset in lanes[side])
            found = next((each for each in tries if self.obstacles.clear_of(self._bent(size, each[1]))), None)
            if found is None:
                return None
            legs[side] = found
        if not self.obstacles.clear_of(whole := self._bent(size, [*legs[-1][1][::-1], *legs[1][1]])):
            return None
        for side, (inset, _) in legs.items():
            used[side] = sorted({*used[side], inset})
        return whole

    def _staggered(self, leg: list[Point3], side: int, size: BarSize) -> list[Point3]:
        """A tail that turns across the counterfort passes outside the other leg's bend."""
        start, bend, end = np.array(leg)
        along = np.subtract(self.plane.point(side, 0, 0), self.plane.point(0, 0, 0))
        if (end - bend) @ along > 0:
            return leg
        deeper = (bend - start) / np.linalg.norm(bend - start) * (thickness(size) + 0.002)
        return [leg[0], *((x, y, z) for x, y, z in (np.array([bend, end]) + deeper).tolist())]

    def _bent(self, size: BarSize, corners: Sequence[Point3]) -> BarShape:
        return BarShape(size, tuple(corners), (self.practice.radius(size),) * (len(corners) - 2))

    def _placed(self, family: Family, shape: BarShape) -> Placed:
        self.obstacles.add(shape)
        first, last = np.subtract(shape.corners[0], shape.corners[1]), np.subtract(shape.corners[-1], shape.corners[-2])
        return Placed(
            family, BarRow(shape, np.zeros((1, 3))), (len(shape.corners), bool(family.pitch and first @ last > 0))
        )

"""The faces of the body, and what the bars of its members share: where they stand, and how their zones divide them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from yoheki.analysis.abutments.detailing.rows import AXES, Course, Kind, Rows, X, Y
from yoheki.analysis.abutments.detailing.steel import BETWEEN, Steel, heaviest, largest
from yoheki.analysis.abutments.members.choice import Layers
from yoheki.analysis.detailing.bars.lines import Line, at_level, line_of, offset
from yoheki.analysis.detailing.bars.practice import least_gap
from yoheki.geometry.abutments.box import FAR
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.rebar import BarSpec

Band = tuple[Layers, tuple[Span, ...]]  # bars, and the ranges of a course that they fill
FIRST = 0.075  # m, from a joint with a slab to the first level bar


def upright(x: float) -> Line:
    return complex(x, 0), complex(x, 1)


def longest(line: Line) -> Line:
    return max(pairwise(line), key=lambda ends: ends[1].imag - ends[0].imag)


class Body:
    def __init__(self, steel: Steel, rows: Rows) -> None:
        self.steel, self.rows, self.mats, self.shape = steel, rows, steel.mats, steel.basis.shape
        self.section, self.box = section, box = self.shape.section, self.shape.box
        self.wall = "front_wall" if box else "stem"
        self.root, self.seat = section.base_root, min(y for _, y in section.seat)
        self.front = longest(line_of(section.front))
        self.rising = self._back_of_wall()
        self.back = longest(self.rising)
        foot, top = section.seat[-1], section.parapet_front[-1]
        self.parapet_front = upright(max(foot[0], top[0]))
        self.parapet_back = upright(top[0] + section.parapet_thickness)
        self.side = self.mats["side_wall.outer"]
        self.under_seat = self.seat - self.mats[f"{self.wall}.front"].inside(0.0) - 0.06  # the highest level bar

    def _back_of_wall(self) -> Line:
        """From the footing to the level of the seat."""
        points = self.section.back
        if self.box:
            ring, middle = self.box.cell[::-1], sum(self.box.cell_faces) / 2
            start = ring.index(min(point for point in ring if point[1] == self.root))
            points = tuple(point for point in ring[start:] + ring[:start] if point[0] < middle)
        line = line_of(points)
        below = [point for point in line if point.imag < self.seat - 1e-6]
        return line_of((point.real, point.imag) for point in (*below, at_level(line[len(below) - 1 :], self.seat)))

    @property
    def overhang(self) -> Line:
        """The back, from where the wall begins to widen under the parapet; nothing if it does not."""
        rest = self.rising[self.rising.index(self.back[1]) :]
        return rest if len(rest) > 1 and rest[-1].real > rest[0].real + 0.05 else ()

    def across(self, zones: tuple[Span, ...] = ()) -> Course:
        """Of the upright bars of a face that runs across the bridge."""
        edge = self.side.inside(0.0)
        return Course((edge, self.shape.width - edge), self.shape.width / 2 + BETWEEN, zones)

    def foot_level(self, tier: str, layer: int = 0) -> float:
        """The T-beams' feet lie on the footing's bottom bars; then come those along the bridge, then those across it."""
        level = self.mats["footing.bottom"].inside(0.0) - 0.01
        tiers = {"t_beam": ["t_beam"], "along": [self.wall, "rear_wall"], "across": ["side_wall", "partition"]}
        for name, members in tiers.items():
            sets = [
                each.layers
                for member in members
                for each in self.steel.zones(member, "D", "E", "F", "front", "back", "side", "partition")
            ]
            size = largest(spec for layers in sets for spec in layers) if sets else 0.016
            step = size + float(least_gap(size)) + 0.002
            if name == tier:
                return round(level + size + layer * step, 3)
            if sets:
                level += (max(map(len, sets)) - 1) * step + (step if name == "t_beam" else 1.5 * size + 0.002)
        raise KeyError(tier)

    def foot(self, spec: BarSpec, level: float) -> float:
        return self.steel.tail(spec.largest, self.root - level)

    def upright_bands(self, member: str, key: str, axis: int) -> list[Band]:
        """Zone E is the middle of each bay, and zone D all the rest."""
        if key != "DE":
            return [(self.steel.bars(member, key), ())]
        if (layers := self.steel.bars(member, "D")) == self.steel.bars(member, "E"):
            return [(layers, ())]
        (middle,) = self.steel.zones(member, "E")
        spans = (middle.zone.extent.s, middle.zone.extent.x)[axis]
        ranges = list(pairwise([-FAR, *(edge for span in spans for edge in span), FAR]))
        return [(self.steel.bars(member, "D"), tuple(ranges[::2])), (middle.layers, tuple(ranges[1::2]))]

    def level_bands(self, member: str, *, loaded: bool) -> list[Band]:
        """Zones C, B and A from below. A partition has the heavier of its two faces' bars in both."""
        bars = {key: self.steel.bars(member, key) for key in ("A", "A_mid", "B", "B_mid", "C")}
        low, high = self.steel.zones(member, "B")[0].zone.extent.y
        found: list[tuple[Layers, Span]] = []
        for own, other, span in (("C", "B_mid", (-FAR, low)), ("B", "B_mid", (low, high)), ("A", "A_mid", (high, FAR))):
            layers = heaviest(bars[own], bars[other]) if member == "partition" else bars[own if loaded else other]
            start = found.pop()[1][0] if found and found[-1][0] == layers else span[0]
            found.append((layers, (start, span[1])))
        return [(layers, (span,)) for layers, span in found]

    def level_bars(self, kind: Kind, bands: Sequence[Band]) -> Iterator[tuple[Kind, BarSpec, int, tuple[Span, ...]]]:
        for layers, zones in bands:
            for layer, spec in enumerate(layers):
                yield Kind(kind.member, kind.role, (kind.name, layer)), spec, layer, zones

    def lay_level(self, kind: Kind, spec: BarSpec, face: Line, ends: tuple[float, float], course: Course) -> None:
        """Bars across the bridge on a straight `face`. `ends` are their depth from each side, and their legs towards the back."""
        (a, b), (depth, leg) = face, ends
        slope = (b - a).real / (b - a).imag
        first, last = (complex(s, a.real - slope * a.imag) for s in (depth, self.shape.width - depth))
        self.rows.lay(kind, spec, (first + 1j * leg, first, last, last + 1j * leg), Y, course, slope * AXES[X])

    def hook_depth(self, diameter: float, layer: int) -> float:
        """From a side face: clear of its own bars, and of those that come round the corners."""
        corner = max(self.mats[name].inner for name in ("front_wall.front", "rear_wall.back"))
        mat = replace(self.side, inner=max(self.side.inner, corner))
        return mat.inside(diameter) + layer * mat.spacing

    def hook(self, spec: BarSpec, straight: float, room: float) -> float:
        """Into the joint, as a positive length, where it has the room; else the other way."""
        tail = self.steel.tail(spec.largest, straight)
        return tail if tail <= room else -tail


def x_on(face: Line, depth: float, y: float) -> float:
    """`depth` is positive behind the face."""
    return float(np.round(at_level(offset(face, -depth), y).real, 6))

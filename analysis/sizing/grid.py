"""The sections that `size` chooses among, counted in steps of 50 mm."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from yoheki.analysis.conditions.size import KINDS, Kind, Size
from yoheki.analysis.siting.embedment import footing_checks
from yoheki.analysis.sizing.screen import least_root, needed_haunch, proportioned
from yoheki.analysis.sizing.shapes import STEP, Shapes, reads_one_way, steps_down, steps_up
from yoheki.analysis.steps import Value
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.reinforcement import LAYER_GAP

# The product's defaults.
SHORTEST_SLAB = 4  # steps
STEEPEST_SLAB = 0.4  # fall of a slab's top, so that it needs no form
SLENDER = 1.5  # the slabs' length over the stem's thickness; with less, it is a gravity wall
STOUTEST = 0.5  # and so it is with a stem thicker than this, over its height
FINE_UP_TO = 9.0  # m: a taller wall has too many sections to try them all
TALL_STRIDE = 4
WIDEST = (1.5, 1.5)  # m, plus this times the height
THICKEST = (1.0, 0.2)  # m, or this times the height


@dataclass(frozen=True)
class Grid:
    """A section is a row of steps: toe, heel, stem's root, base's root, and 1 or 0 for a stem and a base that taper."""

    basis: Basis
    height: float
    embedment: float
    lowest: float  # the height to which a run cuts the stem down
    kinds: tuple[Kind, ...]
    thinnest: int
    thickest: int
    widest: int
    front: int
    back: int
    stride: int = 1  # steps from one length to the next; thicknesses take half as many

    @classmethod
    def of(cls, basis: Basis, size: Size, height: float, embedment: float, lowest: float | None = None) -> "Grid":
        widest = int(steps_down(size.base_width or min(WIDEST[0] + WIDEST[1] * height, 20.0)))
        front, back = (
            widest if room is None else int(steps_down(room)) for room in (size.boundary_front, size.boundary_back)
        )
        thinnest = int(steps_up(size.least_thickness or two_layers(basis)))
        thickest = max(int(steps_up(max(THICKEST[0], THICKEST[1] * height))), thinnest)
        stride = 1 if height <= FINE_UP_TO else TALL_STRIDE
        kinds = (size.type,) if size.type else KINDS
        return cls(basis, height, embedment, lowest or height, kinds, thinnest, thickest, widest, front, back, stride)

    def shapes(self, rows: Value) -> Shapes:
        toe, heel, stem, base, stem_tapers, base_tapers = np.asarray(rows).reshape(-1, 6).T

        def tip(length: Value) -> Value:
            return STEP * np.maximum(base - base_tapers * np.floor(STEEPEST_SLAB * length + 1e-9), self.thinnest)

        return Shapes.of(
            height=self.height,
            toe=STEP * toe,
            heel=STEP * heel,
            stem_root=STEP * stem,
            stem_top=STEP * np.where(stem_tapers, self.thinnest, stem),
            base_root=STEP * base,
            toe_tip=tip(toe),
            heel_tip=tip(heel),
            haunch=needed_haunch(self.basis, STEP * stem) * (heel > 0),
            front_batter=0.0,
        )

    def holds(self, rows: Value, shapes: Shapes) -> Value:
        """Whether each is inside the limits, and can be built."""
        toe, heel, stem, base = np.asarray(rows).reshape(-1, 6).T[:4]
        has = {"L": (toe == 0) & (heel > 0), "T": (toe > 0) & (heel > 0), "inverted-L": (toe > 0) & (heel == 0)}
        slabs = ((toe == 0) | (toe >= SHORTEST_SLAB)) & ((heel == 0) | (heel >= SHORTEST_SLAB))
        room = (toe <= self.front) & (stem + heel <= self.back) & (toe + stem + heel <= self.widest)
        thick = (np.minimum(stem, base) >= self.thinnest) & (np.maximum(stem, base) <= self.thickest)
        low = shapes.base_root + shapes.haunch + STEP <= self.lowest + 1e-9
        kind = np.any([has[kind] for kind in self.kinds], axis=0)
        stout = (toe + heel < SLENDER * stem) | (shapes.stem_root > STOUTEST * shapes.lengths["stem"] + 1e-9)
        held = kind & slabs & room & thick & low & ~stout & proportioned(shapes, self.basis) & reads_one_way(shapes)
        for check in footing_checks(self.embedment, shapes.toe_tip, self.basis):
            if check.ok is not None and np.ndim(check.ok):  # the cover over the footing's tip
                held &= check.ok
        return held

    def slimmest(self, kind: Kind) -> Value:
        """A row for each choice of thicknesses, with the shortest slabs of that kind."""
        toe, heel = SHORTEST_SLAB * (kind != "L"), SHORTEST_SLAB * (kind != "inverted-L")
        steps = range(self.thinnest, self.thickest + 1, (self.stride + 1) // 2)
        members = [(step, tapers) for step in steps for tapers in ((1, 0) if step > self.thinnest else (0,))]
        rows = np.array([(toe, heel, stem, base, a, b) for (stem, a), (base, b) in product(members, members)])
        stem, base = STEP * rows[:, 2], STEP * rows[:, 3]
        sound = (stem >= least_root(self.basis, self.height - base) - 1e-9) & (base + STEP < self.lowest)
        return rows[sound & (rows[:, 2] + heel <= self.back) & (toe <= self.front)]

    def most_added(self, slimmest: Value) -> Value:
        """The steps by which the slabs of each such row may grow between them."""
        toe, heel, stem = slimmest.T[:3]
        room = (self.front - toe) * (toe > 0) + (self.back - stem - heel) * (heel > 0)
        return np.minimum(room, self.widest - toe - heel - stem)

    def widened(self, slimmest: Value, low: Value, high: Value, at_once: int) -> Iterator[tuple[Value, Shapes]]:
        """Every section that adds from `low` up to, but not including, `high` steps to one of those rows."""
        owner, added = _ranges(-(-low // self.stride), -(-high // self.stride))
        if not len(owner):
            return
        toe, heel = slimmest[0, :2] > 0
        first = np.where(heel, 0, added)
        last = np.minimum(added, (self.front - SHORTEST_SLAB) // self.stride) if toe else first
        ends = np.cumsum(last - first + 1)
        for part in np.split(np.arange(len(owner)), np.flatnonzero(np.diff(ends // at_once)) + 1):
            which, to_toe = _ranges(first[part], last[part] + 1)
            rows = slimmest[owner[part][which]]
            rows[:, 0] += self.stride * to_toe
            rows[:, 1] += self.stride * (added[part][which] - to_toe)
            shapes = self.shapes(rows)
            if (held := self.holds(rows, shapes)).any():
                yield rows[held], shapes[held]


def two_layers(basis: Basis) -> float:
    """The thickness that holds the lightest bars both ways on both faces, in m."""
    cover = max(float(basis.stem_cover), float(basis.base_cover))
    return (2 * cover + 4 * float(basis.rules.setting("bar_size")) + LAYER_GAP) / 1000


def _ranges(starts: Value, stops: Value) -> tuple[Value, Value]:
    """All the numbers of all the ranges, each after the index of its range."""
    counts = np.maximum(stops - starts, 0)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, starts[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]

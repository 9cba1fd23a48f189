"""Cuts one leg of a wall at every change, and keeps the stretches that show a section."""

from dataclasses import replace
from itertools import groupby, pairwise
from math import tan

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array
from yoheki.geometry.run import reference_x
from yoheki.geometry.solids.axis import Station
from yoheki.geometry.solids.body import WEEP_HOLE, Body
from yoheki.geometry.solids.crest import levelled, tilt
from yoheki.geometry.solids.cut import NOTHING, TOUCH, cut, merged, polygons, width_at
from yoheki.geometry.solids.legs import GENTLE, Leg
from yoheki.geometry.solids.members import RIB
from yoheki.geometry.solids.plan import FILLET
from yoheki.geometry.solids.scene import JOINT, clear_of
from yoheki.geometry.solids.seed import Seed, recognised
from yoheki.geometry.solids.stretch import Cut, Stretch, parted, simplified
from yoheki.geometry.structure import Hints

JUST = 2e-6  # m, how far past a corner a cut is made
OPEN_MITRE = 0.03  # m, how far from a mitre the blocks at a joint may stop


class Survey:
    def __init__(self, leg: Leg, others: BaseGeometry, bodies: list[Body], seed: Seed, hints: Hints) -> None:
        """`others` are the lines of the legs near it."""
        self.leg, self._others, self._bodies = leg, others, bodies
        self._type, self._hints = type(seed.known.section), Hints(front="left", kind=hints.kind)
        lines = leg.axis.local(np.array([foot.start for foot in leg.feet]))[:, 1]
        self._face = float(lines.min()), float(lines.max())  # blocks may stand back from one another
        self._width = max(2 * seed.known.section.base_width, *(1.2 * foot.body.height for foot in leg.feet)) + 1
        left, _, right, _ = seed.known.section.polygon.bounds
        self.sides = [side - reference_x(seed.known.section) for side in (left, right)]
        self._root = width_at(seed.known.section.polygon, 0.3 * seed.known.section.height)
        self._tilt = tilt(seed.known.section.polygon)
        self.at_corners: list[Stretch] = []  # not to be trusted before the leg's other sections
        self.corners = self._within_leg([body.corners for body in bodies])
        self.holes = self._within_leg([body.vertices[body.in_holes] for body in bodies])

    def _within_leg(self, points: list[Array]) -> Array:
        local = self.leg.axis.local(np.vstack(points))
        inside = (self.leg.start.ahead(local) > -TOUCH) & (self.leg.end.ahead(local) < TOUCH)
        return np.asarray(local[inside & (np.abs(local[:, 1]) < self._width)])

    def shape(self, station: Station) -> BaseGeometry:
        return self.concrete(station)[0]

    def concrete(self, station: Station) -> tuple[BaseGeometry, frozenset[Body]]:
        """What is at the stem, without other legs that the plane passes through further off; and whose it is."""
        cuts = [(body, piece) for body in self._bodies for piece in polygons(cut(body, self.leg.axis, station))]
        near = [piece for piece in polygons(merged(piece for _, piece in cuts)) if self._reaches(piece, -0.3, 1.3)]
        shape = shapely.multipolygons(near) if len(near) > 1 else near[0] if near else NOTHING
        return shape, frozenset(body for body, piece in cuts if self._reaches(piece, 0.02, 0.05))

    def _reaches(self, piece: BaseGeometry, front: float, back: float) -> bool:
        """Whether some of it lies between two distances behind the foot of the face."""
        return piece.bounds[0] < self._face[1] + back and piece.bounds[2] > self._face[0] + front

    def lateral_range(self, s: float) -> tuple[float, float]:
        """The y between which a square cut lies on this leg's side of its ends."""
        low, high = -1e3, 1e3
        for end, sense in ((self.leg.start, 1), (self.leg.end, -1)):
            if end.skew * sense > 0:
                high = min(high, (s - end.s) / end.skew)
            elif end.skew:
                low = max(low, (s - end.s) / end.skew)
        return low, high

    def cut_at(self, station: Station) -> Cut | None:
        shape, bodies = self.concrete(station)
        low, high = (-np.inf, np.inf) if station.skew else self.lateral_range(station.s)
        if shape.is_empty or shape.bounds[0] < low - TOUCH or shape.bounds[2] > high + TOUCH:
            return None
        if any(self._is_another_legs(station, y) for y in shape.bounds[::2]):
            return None
        if self.leg.start.skew or self.leg.end.skew:
            shape = levelled(shape, self._tilt)
        known = recognised(shapely.transform(shape, lambda points: points.round(5)), self._hints)
        if known is None or type(known.section) is not self._type:
            return None
        found = Cut(station.s, known, bodies)
        return replace(found, s=station.at(found.y))

    def _is_another_legs(self, station: Station, y: float) -> bool:
        """Slabs run together on the inside of bends, also beyond the next leg."""
        tip = shapely.Point(self.leg.axis.world(station.at(y), y))
        return bool(self._others.distance(tip) < abs(y) - 0.05 - (self._face[1] - self._face[0]))

    def stretches(self) -> list[Stretch]:
        """In order. What lies between them is a hole, a joint, a rib, a corner, or no wall at all."""
        found = [stretch for start, end in self._intervals() for stretch in self._read(start, end)]
        low, high = self.leg.start.s + self._fillet(self.leg.start, 0), self.leg.end.s - self._fillet(self.leg.end, 1)
        self.at_corners = [each for each in found if each.end.s <= low or each.start.s >= high]
        return _without_ribs([each for each in found if each.end.s > low and each.start.s < high])

    def is_near_corner(self, s: float) -> bool:
        """Within reach of a fillet, or of another leg's slab."""
        near_end = min(s - self.leg.start.s, self.leg.end.s - s) < FILLET + 2 * self._root
        return near_end or any(self._is_another_legs(Station(s), 1.1 * y) for y in self.sides)

    def _fillet(self, end: Station, which: int) -> float:
        """How far from an end of the leg a fillet may thicken the stem."""
        is_sharp = self.leg.corners[which] and abs(end.skew) > tan(GENTLE)
        return FILLET + self._root * abs(end.skew) if is_sharp else 0.0

    def ends(self) -> tuple[Station, Station, NDArray[np.bool_]]:
        """The planes just inside the leg's ends, and which corners lie on them."""
        planes, on_either = [], np.zeros(len(self.corners), dtype=bool)
        for end, sense, is_corner in zip((self.leg.start, self.leg.end), (1, -1), self.leg.corners, strict=True):
            inside = sense * end.ahead(self.corners)
            on = inside < (OPEN_MITRE if is_corner else TOUCH)
            planes.append(end.moved(sense * (inside[on].max(initial=0.0) + JUST)))
            on_either |= on
        return planes[0], planes[1], on_either

    def _intervals(self) -> list[tuple[Station, Station]]:
        """Between one change and the next, except where a few lie close together, as at a chamfer or a hole."""
        start, end, on_ends = self.ends()
        changes = self.corners[~on_ends, 0]
        if len(self.holes):  # a hole at a change would spoil the cuts on both sides of it
            others = np.r_[changes, start.s, end.s]
            changes = np.r_[changes, [s for s in self.holes[:, 0] if np.abs(others - s).min() < WEEP_HOLE]]
        inner = clusters(changes[(changes > start.s) & (changes < end.s)])
        starts = [start, *(Station(high + JUST) for _, high in inner)]
        ends = [*(Station(low - JUST) for low, _ in inner), end]
        found: list[tuple[Station, Station]] = []
        for is_short, group in groupby(zip(starts, ends, strict=True), key=lambda pair: pair[1].s - pair[0].s <= JOINT):
            pairs = [(a, b) for a, b in group if b.s > a.s]
            if pairs and (not is_short or not inner or pairs[-1][1].s - pairs[0][0].s > WEEP_HOLE + TOUCH):
                found += pairs
        return found

    def _read(self, start: Station, end: Station) -> list[Stretch]:
        first, last = self.cut_at(start), self.cut_at(end)
        if (
            first
            and last
            and first.s < last.s
            and (not (start.skew or end.skew) or first.ring.shape == last.ring.shape)
        ):
            stretch = Stretch.between(first, last)
            if self._holds_midway(stretch):
                return [stretch]
        # Square cuts that keep clear of the corners.
        clear_start, clear_end = self._clear_of_ends()
        low = max(start.s, clear_start) if start.skew or (not first and self.leg.start.skew) else start.s
        high = min(end.s, clear_end) if end.skew or (not last and self.leg.end.skew) else end.s
        if high - low <= JOINT:
            return []
        first, last = self.cut_at(Station(low)), self.cut_at(Station(high))
        if not (first and last) and (middle := self.cut_at(Station((low + high) / 2))):
            first, last = first or self._furthest(middle, low), last or self._furthest(middle, high)
        found = [Stretch.between(first, last)] if first and last and last.s - first.s > JOINT else []
        return [stretch for stretch in found if self._holds_midway(stretch)]

    def _holds_midway(self, stretch: Stretch) -> bool:
        """Roughly, since a twisted face is made of flat triangles."""
        if stretch.is_prism or stretch.length < 2 * WEEP_HOLE:
            return True
        if stretch.start.ring.shape != stretch.end.ring.shape:
            return True
        s = clear_of(self.holes[:, 0], (stretch.start.s + stretch.end.s) / 2)
        low, high = self.lateral_range(s)
        shape, window = self.shape(Station(s)), shapely.box(low, -1e5, high, 1e5)
        change = np.abs(stretch.end.ring - stretch.start.ring).max()
        return bool(shapely.hausdorff_distance(shape & window, stretch.shape_at(s) & window) <= 0.005 + 0.1 * change)

    def _clear_of_ends(self) -> tuple[float, float]:
        on_ends = self.corners[self.ends()[2]]
        at_start = self.leg.start.ahead(on_ends) < OPEN_MITRE
        lows = [*on_ends[at_start, 0], *map(self.leg.start.at, self.sides)]
        highs = [*on_ends[~at_start, 0], *map(self.leg.end.at, self.sides)]
        return float(max(lows)) + 2 * OPEN_MITRE, float(min(highs)) - 2 * OPEN_MITRE

    def _furthest(self, good: Cut, bad: float) -> Cut:
        """The last section before one that is none, as where a wall runs out into the ground."""
        while abs(bad - good.s) > 0.01:
            middle = (good.s + bad) / 2
            found = self.cut_at(Station(middle))
            good, bad = (found, bad) if found and found.ring.shape == good.ring.shape else (good, middle)
        return good


def clusters(values: Array) -> list[tuple[float, float]]:
    """The least and greatest of each bunch of nearly equal values."""
    ordered = np.sort(values)
    breaks = [0, *(np.flatnonzero(np.diff(ordered) > TOUCH) + 1), len(ordered)]
    return [(float(ordered[a]), float(ordered[b - 1])) for a, b in pairwise(breaks) if b > a]


def _without_ribs(stretches: list[Stretch]) -> list[Stretch]:
    """A short thickening within the outline's bounds is a counterfort or a fillet, not a section."""
    stretches = [each for group in _touching(stretches) for each in simplified(group)]
    long = [stretch for stretch in stretches if stretch.length > RIB]

    def is_rib(stretch: Stretch) -> bool:
        s = (stretch.start.s + stretch.end.s) / 2
        plain = min(long, key=lambda other: max(other.start.s - s, s - other.end.s)).shape_at(s)
        own = stretch.shape_at(s)
        same_bounds = np.allclose(own.bounds, plain.bounds, rtol=0, atol=0.01)
        return same_bounds and own.area > 1.001 * plain.area and own.buffer(TOUCH).covers(plain)

    return [stretch for stretch in stretches if stretch.length > RIB or not long or not is_rib(stretch)]


def _touching(stretches: list[Stretch]) -> list[list[Stretch]]:
    groups: list[list[Stretch]] = []
    for stretch in stretches:
        last = groups[-1][-1].end if groups else None
        if last and stretch.start.s - last.s < 10 * JUST and not parted(last.bodies, stretch.start.bodies):
            groups[-1].append(stretch)
        else:
            groups.append([stretch])
    return groups

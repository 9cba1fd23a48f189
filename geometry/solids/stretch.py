"""A length of one leg over which the section changes linearly, or not at all."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely import Polygon

from yoheki.geometry.mesh import Array
from yoheki.geometry.recognise import Recognised, recognise
from yoheki.geometry.run import reference_x
from yoheki.geometry.solids.body import Body

SAME = 0.001  # m, within which two outlines are one


@dataclass(frozen=True)
class Cut:
    """A recognised section, where it lies on its leg's axis."""

    s: float
    known: Recognised
    bodies: frozenset[Body] = frozenset()  # those under and in the stem

    @cached_property
    def ring(self) -> Array:
        """In the leg's (y, z)."""
        return np.asarray(np.array(self.known.section.outline) + self.known.origin)

    @property
    def y(self) -> float:
        """Of the run's reference line."""
        return self.known.origin[0] + reference_x(self.known.section)

    @property
    def base(self) -> float:
        return self.known.origin[1]


def parted(before: frozenset[Body], after: frozenset[Body]) -> bool:
    """Where stem and footing both pass to other solids, there is a joint even with no gap."""
    return bool(before and after) and before.isdisjoint(after)


def alike(one: Array, other: Array) -> bool:
    return one.shape == other.shape and bool(np.abs(one - other).max() <= SAME)


@dataclass(frozen=True)
class Stretch:
    start: Cut
    end: Cut
    joint_before: bool = False

    @classmethod
    def between(cls, start: Cut, end: Cut) -> "Stretch":
        """Ends that differ by rounding alone get the same section."""
        return cls(start, replace(end, known=start.known) if alike(start.ring, end.ring) else end)

    @property
    def length(self) -> float:
        return self.end.s - self.start.s

    @property
    def is_prism(self) -> bool:
        return self.start.known is self.end.known

    def _nearer(self, s: float) -> Cut:
        return self.start if s < (self.start.s + self.end.s) / 2 else self.end

    def ring_at(self, s: float) -> Array:
        """Also beyond its ends."""
        if self.is_prism or self.length < 1e-6 or self.start.ring.shape != self.end.ring.shape:
            return self._nearer(s).ring
        return self.start.ring + (self.end.ring - self.start.ring) * (s - self.start.s) / self.length

    def shape_at(self, s: float) -> Polygon:
        shape = Polygon(self.ring_at(s))
        return shape if shape.is_valid else Polygon(self._nearer(s).ring)

    def cut_at(self, s: float) -> Cut:
        nearer = self._nearer(s)
        if self.is_prism or abs(nearer.s - s) < 1e-4:
            return replace(nearer, s=s)
        known = recognise(self.shape_at(s), "left", nearer.known.section.kind)
        return Cut(s, known or nearer.known, nearer.bodies)

    def moved(self, by: float) -> "Stretch":
        """To stand for a section that goes on round a corner, on the next leg's axis."""
        return Stretch(Cut(self.start.s + by, self.start.known), Cut(self.end.s + by, self.end.known))

    def over(self, start: float, end: float) -> "Stretch":
        """The same rule for its section, over another length."""
        return Stretch.between(self.cut_at(start), self.cut_at(end))


def simplified(stretches: list[Stretch]) -> list[Stretch]:
    """Joins those that go on from one another in a straight line."""
    found = stretches[:1]
    passed: list[Cut] = []
    for stretch in stretches[1:]:
        last = found[-1]
        whole = replace(Stretch.between(last.start, stretch.end), joint_before=last.joint_before)
        inner = [*passed, last.end, stretch.start]
        is_even = whole.start.ring.shape == whole.end.ring.shape
        if is_even and not stretch.joint_before and all(alike(whole.ring_at(cut.s), cut.ring) for cut in inner):
            found[-1], passed = whole, [] if whole.is_prism else inner
        else:
            found.append(stretch)
            passed = []
    return found

"""A wall in plan and elevation: a chain of straight spans, in the structure's local frame (metres, z up).

The reference line is the front face of the stem at its root. Seen from the front, the run goes from left to right,
so the backfill lies to the left of the direction of travel. A curve is a chain of short spans.
"""

from dataclasses import dataclass
from math import atan2, dist, pi

import numpy as np

from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point, Section
from yoheki.geometry.walls.gravity import WallSection


def reference_x(section: Section) -> float:
    """Where the run's reference line passes through a section."""
    return float(section.front_x(section.base_root)) if isinstance(section, WallSection) else 0.0


@dataclass(frozen=True)
class Span:
    """A straight piece on a level base. Its section changes linearly from one end to the other."""

    start: Point
    end: Point
    base: float  # z of the underside
    sections: tuple[Section, Section]  # at the start and at the end
    front_ground: tuple[float, float] | None = None  # z at the start and at the end
    joint_before: bool = False  # the source has a joint at the start

    @property
    def length(self) -> float:
        return dist(self.start, self.end)

    @property
    def heading(self) -> float:
        return atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])

    @property
    def frame(self) -> Array:
        """4 × 4, from (distance along the span, the start section's x, its y) to the structure's frame."""
        cos, sin = np.cos(self.heading), np.sin(self.heading)
        offset = reference_x(self.sections[0])
        x, y = self.start[0] + sin * offset, self.start[1] - cos * offset
        return np.array([[cos, -sin, 0, x], [sin, cos, 0, y], [0, 0, 1, self.base], [0, 0, 0, 1]], dtype=float)


def turn(before: Span, after: Span) -> float:
    """The change of heading in radians; positive turns towards the backfill, where the heels overlap."""
    return (after.heading - before.heading + pi) % (2 * pi) - pi


@dataclass(frozen=True)
class Run:
    spans: tuple[Span, ...]

    @property
    def length(self) -> float:
        return sum(span.length for span in self.spans)

    @property
    def tallest(self) -> Section:
        return max((section for span in self.spans for section in span.sections), key=lambda section: section.height)


def straight_run(section: Section, length: float) -> Run:
    """A prism along x, in which a section's (x, y) is the local (y, z)."""
    y = reference_x(section)
    return Run((Span((0.0, y), (length, y), 0.0, (section, section)),))

"""The bars and pipes that are in place, for threading further bars between them."""

from collections.abc import Sequence

import numpy as np

from yoheki.analysis.detailing.bars.practice import PIPE_GAP, least_gap, thickness
from yoheki.geometry.bars import BarGroup, BarShape, Pipe
from yoheki.geometry.clearance import bar_rods, segment_distance
from yoheki.geometry.mesh import Array

PARALLEL = np.cos(np.radians(12))
STRAIGHT = 0.07  # m: a shorter piece is part of a bend, and needs no spacing
MARGIN = 0.001


class Obstacles:
    def __init__(self, starts: Array, ends: Array, radii: Array) -> None:
        self.starts, self.ends, self.radii = starts, ends, radii
        self.forced = 0  # bars that were added although they are not clear

    @classmethod
    def of(cls, bars: Sequence[BarGroup], pipes: Sequence[Pipe]) -> "Obstacles":
        rods = bar_rods(bars)
        return cls(
            np.vstack([rods.starts, *(pipe.outlet for pipe in pipes)]),
            np.vstack([rods.ends, *(pipe.inlet for pipe in pipes)]),
            np.append(rods.radii, [pipe.outside / 2 + PIPE_GAP for pipe in pipes]),
        )

    def near(self, points: Array, reach: float) -> "Obstacles":
        low, high = np.minimum(self.starts, self.ends), np.maximum(self.starts, self.ends)
        kept = ((low <= points.max(axis=0) + reach) & (high >= points.min(axis=0) - reach)).all(axis=1)
        return Obstacles(self.starts[kept], self.ends[kept], self.radii[kept])

    def add(self, shape: BarShape) -> None:
        self.forced += not self.clear_of(shape)
        line = shape.polyline()
        self.starts, self.ends = np.vstack([self.starts, line[:-1]]), np.vstack([self.ends, line[1:]])
        self.radii = np.append(self.radii, np.full(len(line) - 1, thickness(shape.size) / 2))

    def clear_of(self, shape: BarShape) -> bool:
        """Bars may cross and touch, but those that run together need their spacing."""
        line, r = shape.polyline(np.pi / 8), thickness(shape.size) / 2
        near = self.near(line, 0.1)
        distance = segment_distance(line[:-1, None], line[1:, None], near.starts, near.ends)
        own, other = np.diff(line, axis=0), near.ends - near.starts
        lengths = np.linalg.norm(own, axis=1)[:, None], np.linalg.norm(other, axis=1)
        parallel = (np.abs(own @ other.T) > PARALLEL * lengths[0] * lengths[1]) & (np.minimum(*lengths) > STRAIGHT)
        needed = r + near.radii + MARGIN + parallel * least_gap(2 * np.maximum(r, np.minimum(near.radii, 0.026)))
        return bool((distance >= needed).all())

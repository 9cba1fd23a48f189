"""The ground that circles are tried in: plain numbers, in kN, m and radians."""

from dataclasses import dataclass
from functools import cached_property, reduce
from math import inf
from typing import NamedTuple

import numpy as np

from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text
from yoheki.geometry.slopes.lines import corners, level_at

MOST_CORNERS = 40  # of a surveyed line, at which slices are divided


class Stratum(NamedTuple):
    name: Text
    gamma: float
    gamma_sat: float
    c: float
    phi: float


class Load(NamedTuple):
    left: float
    right: float
    pressure: float


class Body(NamedTuple):
    """A wall, which slides whole."""

    outline: Array  # anticlockwise
    gamma: float


@dataclass(frozen=True, eq=False)
class Profile:
    surface: Array
    strata: tuple[Stratum, ...]
    tops: tuple[Array, ...] = ()  # of each stratum after the first; where they cross, the later one holds
    water: Array | None = None
    gamma_w: float = 9.8
    loads: tuple[Load, ...] = ()
    firm_level: float = -inf
    least_depth: float = 0.01
    wall: Body | None = None

    @cached_property
    def corners(self) -> Array:
        return corners(self.surface, MOST_CORNERS)

    @cached_property
    def breaks(self) -> Array:
        """Each x at which the weight or the load changes its course."""
        lines = [corners(line, MOST_CORNERS // 4) for line in (*self.tops, self.water) if line is not None]
        lines += [self.corners, *([self.wall.outline] if self.wall else [])]
        ends = [end for load in self.loads for end in load[:2] if abs(end) < inf]
        return np.unique(np.concatenate([*(line[:, 0] for line in lines), ends]))

    def levels(self, x: Array) -> list[Array]:
        """The top of each stratum; one that is absent at x has no thickness."""
        ground, found = level_at(self.surface, x), list[Array]()
        for top in reversed(self.tops):
            level = np.minimum(level_at(top, x), ground)
            found.append(np.maximum(level, found[-1]) if found else level)
        return [ground, *reversed(found)]

    def water_level(self, x: Array, ground: Array) -> Array | None:
        return None if self.water is None else np.minimum(level_at(self.water, x), ground)

    def column(
        self, levels: list[Array], water: Array | None, y: Array, *, with_moment: bool = True
    ) -> tuple[Array, Array]:
        """The weight of the soil above the level y, for unit width, and its moment about that level."""
        gammas = np.diff([0.0, *(stratum.gamma for stratum in self.strata)])
        parts = list(zip(gammas, levels, strict=True))
        if water is not None:
            gains = np.diff([0.0, *(stratum.gamma_sat - stratum.gamma for stratum in self.strata)])
            parts += [(gain, np.minimum(level, water)) for gain, level in zip(gains, levels, strict=True) if gain]
        heights = [(gamma, np.maximum(level - y, 0.0)) for gamma, level in parts]
        weight = reduce(np.add, (gamma * height for gamma, height in heights))
        return weight, sum((gamma / 2 * height**2 for gamma, height in heights if with_moment), np.zeros(1))

    @cached_property
    def wall_excess(self) -> tuple[Array, Array, Array]:
        """Stations, with what the wall weighs there above the soil in its place, and the moment of that about y = 0."""
        assert self.wall is not None
        ring = self.wall.outline
        xs = np.unique(ring[:, 0])
        x = (xs[:-1, None] + np.diff(xs)[:, None] * np.linspace(1e-9, 1 - 1e-9, 17)).ravel()
        levels = self.levels(x)
        water, excess, moment = self.water_level(x, levels[0]), np.zeros_like(x), np.zeros_like(x)
        for (x0, y0), (x1, y1) in zip(ring, np.roll(ring, -1, axis=0), strict=True):
            if x0 != x1:
                side = np.sign(x0 - x1) * ((x > min(x0, x1)) & (x < max(x0, x1)))  # 1 on top, −1 underneath
                y = y0 + (x - x0) * (y1 - y0) / (x1 - x0)
                soil, about_y = self.column(levels, water, y)
                excess += side * (self.wall.gamma * y + soil)
                moment += side * (self.wall.gamma * y**2 / 2 + about_y + soil * y)
        return x, excess, moment

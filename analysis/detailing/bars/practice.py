"""Bends, tails, laps and gaps, in metres. A bar's d is the number in its name."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from yoheki.analysis.steps import Value
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.rebar import SIZES, BarSize

LONGEST = 12.0  # that a lorry carries
LEAST_GAP = 0.025  # also 1.25 × an aggregate of 20 mm
GAP_SIZES = 1.5
SIDE_BY_SIDE = 0.5  # d: a narrower gap is that of two bars tied together
TAIL = 8  # d, after a right angle
SPACER_TAIL = 4
SPACER_PITCH = 1.0
PIPE_GAP = 0.01  # between a pipe and any bar


def thickness(size: BarSize) -> float:
    return size.number / 1000


def least_gap(diameter: Value) -> Value:
    """Clear, between parallel bars of which the thicker has this diameter."""
    return np.maximum(GAP_SIZES * diameter, LEAST_GAP)


@dataclass(frozen=True)
class Practice:
    steel_grade: str
    lap_sizes: float
    anchorage_sizes: float
    smallest: BarSize  # that the rule set allows
    widest: float  # pitch, likewise

    @classmethod
    def of(cls, basis: Basis) -> Self:
        lap, anchorage, least = (float(basis.rules.setting(name)) for name in ("lap", "anchorage", "bar_size"))
        smallest = min((size for size in SIZES.values() if size.number >= least), default=max(SIZES.values()))
        return cls(basis.steel_grade, lap, anchorage, smallest, float(basis.rules.setting("bar_pitch")) / 1000)

    def radius(self, size: BarSize) -> float:
        """Of a bend's centre line."""
        mild = self.steel_grade in ("SD295", "SD345") and size.number <= 38
        inside = (3 if size.number <= 16 else 4) if mild else 5
        return (inside + 1) / 2 * thickness(size)

    def lap(self, size: BarSize) -> float:
        return self.lap_sizes * thickness(size)

    def anchorage(self, size: BarSize) -> float:
        return self.anchorage_sizes * thickness(size)

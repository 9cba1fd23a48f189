"""Places along a line for bars at a pitch, clear of those that are there already."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from yoheki.geometry.mesh import Array

NOISE = 1e-6


@dataclass(frozen=True)
class Taken:
    """What is in the way. A bar keeps `apart` from each, or else lies against it, at `touch`, if that is not NaN."""

    places: Array
    apart: Array
    touch: Array

    def __add__(self, other: "Taken") -> "Taken":
        return Taken(*(np.concatenate([getattr(each, name) for each in (self, other)]) for name in vars(self)))

    def blocks(self, places: Array) -> np.ndarray:
        gaps = np.abs(places[..., None] - self.places)
        return np.asarray(((gaps < self.apart - NOISE) & ~(np.abs(gaps - self.touch) < NOISE)).any(axis=-1))

    def near(self, low: float, high: float) -> "Taken":
        kept = (self.places > low - self.apart) & (self.places < high + self.apart)
        return Taken(self.places[kept], self.apart[kept], self.touch[kept])

    def edges(self) -> Array:
        """The places at which a bar just fits."""
        found = np.concatenate([self.places + side * by for side in (1, -1) for by in (self.apart, self.touch)])
        return found[np.isfinite(found)]


def taken(places: Array | list[float], apart: float, touch: float = np.nan) -> Taken:
    return Taken(np.asarray(places, dtype=float), np.full(len(places), apart), np.full(len(places), touch))


NOTHING = taken([], 0)


def grid(origin: float, pitch: float, low: float, high: float, margin: float) -> Array:
    """Enough places on a grid for the length from `low` to `high` and a `margin` beyond each."""
    count = ceil((high - low + 2 * margin) / pitch - 1e-6)
    first = round(((low + high) / 2 - (count - 1) * pitch / 2 - origin) / pitch)
    return origin + pitch * np.arange(first, first + count)


def best_origin(wanted: float, pitch: float, low: float, high: float, others: Taken, lapped: bool) -> float:
    """The grid nearest to the one through `wanted` that meets the fewest bars; it touches them if it is `lapped`, or must."""
    middle = wanted + pitch * round(((low + high) / 2 - wanted) / pitch)
    others = others.near(middle - 5 * pitch, middle + 5 * pitch)
    near = np.sort(others.near(middle - pitch, middle + pitch).places)
    shifts = np.concatenate([[middle], (near[1:] + near[:-1]) / 2, others.edges()]) - middle
    shifts = np.unique(np.round(shifts[np.abs(shifts) <= pitch / 2 + NOISE], 9))
    trials = middle + shifts[:, None] + pitch * np.arange(-4, 5)
    spaced = Taken(others.places, others.apart, others.apart)
    on_edge = (np.abs(np.abs(trials[:, 4, None] - others.places) - others.apart) < NOISE).any(axis=-1)
    cost = (
        10.0 * others.blocks(trials).sum(axis=-1)
        + 2 * (spaced.blocks(trials).any(axis=-1) != lapped)
        + on_edge
        + np.abs(shifts)
    )
    return float(middle + shifts[cost.argmin()])


def settled(wanted: Array, low: float, high: float, others: Taken, apart: float) -> tuple[Array, int]:
    """Each bar at its place, or at the nearest that is free; and how many found none, and stay in the way."""
    places = np.clip(wanted, low, high)
    moving = others.blocks(places) | (np.abs(places - wanted) > NOISE)
    fixed, stuck = list(places[~moving]), 0
    for place in places[moving]:
        for reach in (0.2, 1.5):
            around = (others + taken(fixed, apart)).near(place - reach, place + reach)
            trials = np.append(around.edges(), [place, low, high])
            trials = trials[(trials > max(low, place - reach) - NOISE) & (trials < min(high, place + reach) + NOISE)]
            if len(free := trials[~around.blocks(trials)]):
                place = free[np.abs(free - place).argmin()]
                break
        else:
            stuck += 1
        fixed.append(place)
    return np.sort(fixed), stuck

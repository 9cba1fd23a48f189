"""Places along a line for bars at a pitch, clear of those that are there already."""

from dataclasses import dataclass
from math import ceil, floor

import numpy as np

from yoheki.geometry.mesh import Array

NOISE = 1e-6
NEIGHBOURS = 14  # that can be in a bar's way, on each side
MOST_SWEEPS = 60
ROUND = 0.005  # m: bars are set out on multiples of this, where there is room


@dataclass(frozen=True)
class Taken:
    """What is in the way. A bar keeps `apart` from each, or else lies against it, at `touch`, if that is not NaN."""

    places: Array
    apart: Array
    touch: Array

    def __add__(self, other: "Taken") -> "Taken":
        return Taken(*map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True)))

    def blocks(self, places: Array) -> np.ndarray:
        gaps = np.abs(places[..., None] - self.places)
        return np.asarray(((gaps < self.apart - NOISE) & ~(np.abs(gaps - self.touch) < NOISE)).any(axis=-1))

    def near(self, low: float, high: float) -> "Taken":
        kept = (self.places > low - self.apart) & (self.places < high + self.apart)
        return Taken(self.places[kept], self.apart[kept], self.touch[kept])

    def edges(self) -> Array:
        """The places at which a bar just fits."""
        found = np.concatenate([self.places + side * by for side in (1, -1) for by in (self.apart, self.touch)])
        return np.asarray(found[np.isfinite(found)])


def taken(places: Array | list[float], apart: float, touch: float = np.nan) -> Taken:
    return Taken(np.asarray(places, dtype=float), np.full(len(places), apart), np.full(len(places), touch))


NOTHING = taken([], 0)


def round_down(place: float) -> float:
    return ROUND * floor((place + NOISE) / ROUND)


def round_up(place: float) -> float:
    return ROUND * ceil((place - NOISE) / ROUND)


def all_round_up(places: Array) -> Array:
    return np.asarray(ROUND * np.ceil((places - NOISE) / ROUND))


def rounded(places: Array, low: float, high: float, others: Taken, apart: float) -> Array:
    """Each bar on the round place before or after it, if that is free."""
    places = places.copy()
    for index in np.flatnonzero(~is_round(places)).tolist():
        place = places[index]
        first = max(low, places[index - 1] + apart) if index else low
        last = min(high, places[index + 1] - apart) if index + 1 < len(places) else high
        trials = np.array([round_down(place), round_up(place)])
        free = trials[(trials > first - NOISE) & (trials < last + NOISE) & ~others.blocks(trials)]
        if len(free) and not (np.abs(np.abs(others.places - place) - others.touch) < NOISE).any():
            places[index] = free[np.abs(free - place).argmin()]
    return places


def is_round(places: Array) -> np.ndarray:
    return np.asarray(np.abs(places - ROUND * np.round(places / ROUND)) < NOISE)


def grid(origin: float, pitch: float, low: float, high: float, margin: float) -> Array:
    """Enough places on a grid for the length from `low` to `high` and a `margin` beyond each."""
    count = ceil((high - low + 2 * margin) / pitch - 1e-6)
    first = round(((low + high) / 2 - (count - 1) * pitch / 2 - origin) / pitch)
    return origin + pitch * np.arange(first, first + count)


def best_origin(wanted: float, pitch: float, low: float, high: float, others: Taken, lapped: bool) -> float:
    """The grid nearest to the one through `wanted` that meets the fewest bars; it touches them if it is `lapped`, or must."""
    middle = wanted + pitch * round(((low + high) / 2 - wanted) / pitch)
    if not len(others.places):
        return round_down(middle + ROUND / 2)
    others = others.near(middle - 5 * pitch, middle + 5 * pitch)
    near = np.sort(others.near(middle - pitch, middle + pitch).places)
    between = np.append((near[1:] + near[:-1]) / 2, middle)
    shifts = np.concatenate([between, ROUND * np.floor(between / ROUND + 0.5 + NOISE), others.edges()]) - middle
    shifts = np.unique(np.round(shifts[np.abs(shifts) <= pitch / 2 + ROUND], 9))
    # Each other bar is compared with the nearest bar of each grid, of the nine about the middle.
    beyond = others.places - middle - shifts[:, None]
    steps = np.clip(np.rint(beyond / pitch), -4, 4)
    gaps = np.abs(beyond - steps * pitch)
    close = gaps < others.apart - NOISE
    met, blocked = close & ~(np.abs(gaps - others.touch) < NOISE), np.zeros((len(shifts), 9), dtype=bool)
    blocked[np.nonzero(met)[0], steps[met].astype(int)] = True
    on_edge = ((steps == 0) & (np.abs(gaps - others.apart) < NOISE)).any(axis=1)
    cost = 10.0 * blocked.sum(axis=1) + 2 * (close.any(axis=1) != lapped) + on_edge + np.abs(shifts)
    return float(middle + shifts[(cost - 0.5 * is_round(middle + shifts)).argmin()])


def settled(wanted: Array, low: float, high: float, others: Taken, apart: float, reach: float) -> tuple[Array, bool]:
    """Each bar at its place, or at the nearest within `reach` that is free; and whether all found one."""
    places = np.clip(wanted, low, high)
    moving = others.blocks(places) | (np.abs(places - wanted) > NOISE)
    fixed, complete = places[~moving].tolist(), True
    for first, place in zip(wanted[moving], places[moving], strict=True):
        beside = [each for each in fixed if abs(each - place) < reach + apart]
        around = others.near(place - reach, place + reach) + taken(beside, apart)
        trials = np.append(around.edges(), place)
        trials = np.concatenate([trials, -all_round_up(-trials), all_round_up(trials)])
        trials = trials[(trials > max(low, place - reach) - NOISE) & (trials < min(high, place + reach) + NOISE)]
        free = trials[~around.blocks(trials)]
        fixed.append(free[(np.abs(free - place) - 2 * ROUND * is_round(free)).argmin()] if len(free) else first)
        complete &= len(free) > 0
    return np.sort(fixed), complete


def filled(places: Array, widest: float, others: Taken, apart: float) -> Array:
    """With one more bar in each gap that moving them has left wider than `widest`."""
    wide = np.flatnonzero(np.diff(places) > widest + NOISE)
    if not len(wide):
        return places
    others += taken(places, apart)
    added, _ = settled((places[wide] + places[wide + 1]) / 2, places[0], places[-1], others, apart, widest / 2)
    return np.sort(np.append(places, added[~others.blocks(added)]))


def packed(places: Array, bounds: Array, kinds: np.ndarray, apart: Array, touch: Array) -> Array:
    """Bars pushed along in their order until each is within its `bounds` and clear of the rest, if there is room.

    `apart` and `touch` are tables by kind. Bars that touch stay so where they can.
    """
    order = np.argsort(places, kind="stable")
    at, kinds, (low, high) = places[order], kinds[order], bounds[order].T
    first = np.repeat(np.arange(len(at)), NEIGHBOURS)
    second = first + np.tile(np.arange(1, NEIGHBOURS + 1), len(at))
    first, second = first[second < len(at)], second[second < len(at)]
    related = apart[kinds[first], kinds[second]] > 0
    first, second = first[related], second[related]
    spaced, tied = (table[kinds[first], kinds[second]] for table in (apart, touch))
    touching = (np.abs(at[second] - at[first] - tied) < NOISE) & (spaced > tied + NOISE)
    links = list(zip(first.tolist(), second.tolist(), np.where(touching, tied, spaced).tolist(), strict=True))
    links += zip(second[touching].tolist(), first[touching].tolist(), (-tied[touching]).tolist(), strict=True)
    links.sort()
    pushed = _pushed(np.maximum(at, low), links)
    pushed = -_pushed(-np.minimum(pushed, high), [(b, a, gap) for a, b, gap in links[::-1]])
    return np.clip(pushed, low, high)[np.argsort(order)]


def _pushed(places: Array, links: list[tuple[int, int, float]]) -> Array:
    """The least places from these on at which each link's second bar is its gap beyond the first."""
    at = places.tolist()
    for _ in range(MOST_SWEEPS):
        moved = False
        for first, second, gap in links:
            if at[second] < at[first] + gap - NOISE / 10:
                at[second], moved = at[first] + gap, True
        if not moved:
            break
    return np.array(at)

"""Slides bars along their rows until they are clear of each other.

A bar cannot slide past one that runs the same way as its row: the layers' depths keep those apart.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import ceil, floor

import numpy as np

from yoheki.analysis.abutments.detailing.rows import Row
from yoheki.analysis.detailing.bars.marks import Family
from yoheki.analysis.detailing.bars.practice import least_gap, thickness
from yoheki.analysis.detailing.bars.spacing import ALONGSIDE, PARALLEL
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.bars import BarShape
from yoheki.geometry.clearance import ARC_STEP, Rods, dot, segment_distance
from yoheki.geometry.mesh import Array

GRID = 0.001  # m, between the places that a bar may take
TIED, CRAMPED, CLASH = 1.0, 30.0, 100.0  # the price of a place; moving a millimetre costs MOVED
MOVED = 0.004
NEAR = 0.11  # m, beyond which no bar minds another
FURTHEST = 0.14  # m that a bar slides
THICKEST = 0.026  # m, the radius of any bar
PASSES = 5


def rods_of(pieces: Iterable[BarShape], offsets: Array, family: int = -1) -> Rods:
    lines = [(shape.polyline(ARC_STEP), thickness(shape.size) / 2) for shape in pieces]
    starts = np.concatenate([points[:-1] for points, _ in lines])
    ends = np.concatenate([points[1:] for points, _ in lines])
    radii = np.concatenate([np.full(len(points) - 1, radius) for points, radius in lines])
    return copied(Rods(starts, ends, radii, *np.full((2, len(radii)), family, dtype=np.intp)), offsets)


def copied(rods: Rods, offsets: Array) -> Rods:
    starts, ends = ((each[None] + offsets[:, None]).reshape(-1, 3) for each in (rods.starts, rods.ends))
    return replace(rods[np.tile(np.arange(len(rods)), len(offsets))], starts=starts, ends=ends)


def box_of(rods: Rods) -> Array:
    points = np.concatenate([rods.starts, rods.ends])
    return np.array([points.min(axis=0), points.max(axis=0)])


class Field:
    """What stands so far, in lots that can be replaced."""

    def __init__(self) -> None:
        self._lots: dict[object, tuple[Rods, Array, Array]] = {}
        self._boxes: dict[object, Array] = {}
        self._families: dict[Family, int] = {}

    def _rods(self, row: Row, stations: Array) -> Rods:
        number = self._families.setdefault(row.family, len(self._families) + 1)
        return rods_of(row.pieces, np.outer(stations, row.direction), number)

    def put(self, key: object, rods: Rods) -> None:
        if len(rods):
            self._lots[key] = rods, np.minimum(rods.starts, rods.ends), np.maximum(rods.starts, rods.ends)
            self._boxes[key] = box_of(rods)

    def within(self, box: Array, but: object = None) -> Rods:
        low, high = box[0] - NEAR, box[1] + NEAR
        boxes = np.array(list(self._boxes.values())).reshape(-1, 2, 3)
        near = ((boxes[:, 0] <= high) & (boxes[:, 1] >= low)).all(axis=1)
        parts = [
            rods[((least <= high) & (most >= low)).all(axis=1)]
            for (key, (rods, least, most)), meets in zip(self._lots.items(), near, strict=True)
            if meets and key is not but
        ]
        if not parts:
            return Rods(np.empty((0, 3)), np.empty((0, 3)), np.empty(0), *np.empty((2, 0), dtype=np.intp))
        return Rods(*(np.concatenate(each) for each in zip(*(vars(part).values() for part in parts), strict=True)))

    def tried(self, row: Row, apart: float = 0.0, furthest: float = FURTHEST) -> Array:
        """Slides the row, and returns the price of each bar's place. Its bars stay `apart`, or at the clear spacing."""
        own, before, size = self._rods(row, np.zeros(1)), row.stations, thickness(row.family.size)
        prices = np.zeros(len(before))
        if not row.fixed:
            others = self.within(swept(own, row.direction, (before[0] - furthest, before[-1] + furthest)), but=row)
            apart = max(apart, size * len(row.pieces[:2]) + float(least_gap(size)) + GRID)
            row.stations, prices = slid(own, row.direction, before, row.limits, others, apart, furthest)
        return prices

    def slide(self, row: Row) -> Array:
        before, prices = row.stations, self.tried(row)
        if row not in self._lots or np.abs(row.stations - before).max() > GRID / 2:
            self.place(row)
        return prices

    def place(self, row: Row) -> None:
        self.put(row, self._rods(row, row.stations))

    def settle(self, rows: Sequence[Row]) -> None:
        """Every row once more, and then those in trouble, with the rows near them that could give way."""
        active = list(rows)
        for number in range(PASSES):
            prices = {row: self.slide(row) for row in active}
            stuck = [row for row in active if prices[row].max() >= CRAMPED]
            for row in stuck if number == PASSES - 2 else ():
                self._shorten(row, prices[row])
            boxes = [box_of(self._rods(row, row.stations[prices[row] >= CRAMPED])) for row in stuck if number < 2]
            near = [row for row in rows if row not in stuck and any(_meet(self._boxes[row], box) for box in boxes)]
            active = near + stuck

    def _shorten(self, row: Row, prices: Array) -> None:
        """A bar that closes a row at an odd distance is left out if it has no room."""
        if row.counted:
            return
        keep, pitch = np.ones(len(prices), dtype=bool), row.family.pitch or 0.0
        for end, limit in zip((0, -1), row.limits, strict=True):
            keep[end] = prices[end] < CRAMPED or len(prices) < 4 or abs(row.stations[end] - limit) > pitch / 2
        row.stations = row.stations[keep]
        self.place(row)


def _meet(box: Array, other: Array) -> bool:
    return bool(((box[0] <= other[1] + NEAR) & (box[1] >= other[0] - NEAR)).all())


def swept(own: Rods, direction: Array, limits: Span) -> Array:
    return box_of(copied(own, np.outer(limits, direction)))


def slid(
    own: Rods, direction: Array, stations: Array, limits: Span, others: Rods, apart: float, furthest: float = FURTHEST
) -> tuple[Array, Array]:
    """Each station at the best place near it, and `apart` from its neighbours; and the prices of those places."""
    start = np.ceil(limits[0] / GRID - 1e-6) * GRID
    count = max(1, int((limits[1] - start) / GRID + 1e-6) + 1)
    prices = _prices(own, direction, others, start, count)
    places = np.clip(np.round((stations - start) / GRID).astype(int), 0, count - 1)
    reach, gap = round(furthest / GRID), round(apart / GRID)
    paid, grid = prices[places], np.arange(count)
    odd = 5 * ((round(start / GRID) + grid) % 5 > 0)
    for index in np.flatnonzero(paid >= CRAMPED).tolist():
        here = places[index]
        low = max(0, here - reach, places[index - 1] + gap if index else 0)
        high = min(count - 1, here + reach, places[index + 1] - gap if index + 1 < len(places) else count)
        if low <= high:
            near = slice(low, high + 1)
            places[index] = low + (prices[near] + MOVED * (np.abs(grid[near] - here) + odd[near])).argmin()
    return np.asarray((start + GRID * places).round(6)), prices[places]


def free_places(own: Rods, direction: Array, wanted: float, limits: Span, others: Rods) -> list[float]:
    """The best station for one bar, and then others that are free and well apart."""
    grid = np.arange(ceil(limits[0] / GRID - 1e-6), max(floor(limits[1] / GRID), ceil(limits[0] / GRID)) + 1) * GRID
    prices = _prices(own, direction, others, float(grid[0]), len(grid))
    costs = prices + MOVED * (np.abs(grid - wanted) / GRID + 5 * (np.round(grid / GRID) % 5 > 0))
    found: list[float] = []
    while not found or costs.min() < CRAMPED:
        found.append(round(float(grid[costs.argmin()]), 6))
        costs[np.abs(grid - found[-1]) < 0.025] = np.inf
    return found


def _prices(own: Rods, direction: Array, others: Rods, start: float, count: int) -> Array:
    steps = others.ends - others.starts
    lengths = np.sqrt(dot(steps, steps))
    crossing = np.abs(steps @ direction) < np.maximum(0.97 * lengths, 0.3)
    others, lengths = others[crossing], lengths[crossing]

    def covered(low: Array, high: Array) -> Array:
        """The depth of the worst overlap counts a little, so that a bar that cannot be free is as free as it can be."""
        first = np.clip(np.ceil((low - start) / GRID), 0, count).astype(int)
        last = np.clip(np.floor((high - start) / GRID) + 1, first, count).astype(int)
        return np.cumsum(np.bincount(first, minlength=count + 1) - np.bincount(last, minlength=count + 1))[:count]

    low, high = _clashes(own, direction, others)
    pipes = others[others.radii > THICKEST]  # they never give way
    third = (high - low) / 3
    prices = CLASH * (covered(low, high) > 0) + 10.0 * sum(
        covered(low + k * third, high - k * third) > 0 for k in (0.3, 1)
    )
    centre, tied, spaced = _alongside(own, direction, others[lengths >= ALONGSIDE])
    touching = covered(centre - tied, centre + tied)
    cramped = covered(centre - spaced, centre + spaced) - touching
    if len(pipes):
        prices += 2 * CLASH * (covered(*_clashes(own, direction, pipes)) > 0)
    return np.asarray(prices + TIED * (touching > 0) + CRAMPED * (cramped > 0))


def _chopped(rods: Rods, direction: Array, step: float) -> Rods:
    """In pieces that reach no further than `step` along the direction."""
    counts = np.maximum(np.ceil(np.abs((rods.ends - rods.starts) @ direction) / step), 1).astype(int)
    pieces = rods[np.repeat(np.arange(len(rods)), counts)]
    numbers = (np.arange(len(pieces)) - np.repeat(np.cumsum(counts) - counts, counts))[:, None]
    each = (pieces.ends - pieces.starts) / np.repeat(counts, counts)[:, None]
    starts = pieces.starts + numbers * each
    return Rods(starts, starts + each, pieces.radii, pieces.owners, pieces.groups)


def _seen_along(direction: Array) -> Array:
    first = np.cross(direction, np.eye(3)[np.abs(direction).argmin()])
    first /= np.linalg.norm(first)
    return np.array([first, np.cross(direction, first)]).T


def _meeting(own: Rods, others: Rods, plane: Array) -> tuple[Rods, Rods, Array]:
    """The pairs that overlap when seen along the row, and by how much their centre lines miss."""
    a0, a1, b0, b1 = (points @ plane for points in (own.starts, own.ends, others.starts, others.ends))
    low, high = np.minimum(b0, b1) - others.radii[:, None], np.maximum(b0, b1) + others.radii[:, None]
    least, most = np.minimum(a0, a1) - own.radii[:, None], np.maximum(a0, a1) + own.radii[:, None]
    meet = (low[:, 0] <= most[:, :1]) & (high[:, 0] >= least[:, :1])
    first, second = np.nonzero(meet & (low[:, 1] <= most[:, 1:]) & (high[:, 1] >= least[:, 1:]))
    miss = segment_distance(a0[first], a1[first], b0[second], b1[second])
    hit = miss < own.radii[first] + others.radii[second] - 3e-4
    return own[first[hit]], others[second[hit]], miss[hit]


def _clashes(own: Rods, direction: Array, others: Rods) -> tuple[Array, Array]:
    """The ranges of the station in which the bar runs through another."""
    mine, theirs, miss = _meeting(
        _chopped(own, direction, 0.006), _chopped(others, direction, 0.04), _seen_along(direction)
    )
    half = np.sqrt((mine.radii + theirs.radii) ** 2 - miss**2) - 1e-4
    a, b = (np.array([rods.starts @ direction, rods.ends @ direction]) for rods in (mine, theirs))
    return b.min(axis=0) - a.max(axis=0) - half, b.max(axis=0) - a.min(axis=0) + half


def _alongside(own: Rods, direction: Array, others: Rods) -> tuple[Array, Array, Array]:
    """For each parallel bar: the station nearest to it, and how far from there it is tied to it, and too close to it.

    Bars of one mark are never tied together.
    """
    found = [np.empty((3, 0))]
    steps = others.ends - others.starts
    for start, end, radius in zip(own.starts, own.ends, own.radii, strict=True):
        size = float(np.linalg.norm(end - start))
        if (
            size < ALONGSIDE
            or (rate := np.linalg.norm(square := direction - direction @ (axis := (end - start) / size) * axis)) < 0.3
        ):
            continue
        near = others[np.abs(steps @ axis) >= np.cos(PARALLEL) * np.sqrt(dot(steps, steps))]
        away = near.starts - start
        centre = away @ square / rate**2
        ends = np.array([away @ axis, (near.ends - start) @ axis]) - centre * (direction @ axis)
        shared = np.minimum(ends.max(axis=0), size) - np.maximum(ends.min(axis=0), 0) >= 0.9 * ALONGSIDE
        miss = np.abs(away @ np.cross(axis, square / rate))
        tied = (radius + near.radii + 0.8 * np.minimum(radius, near.radii)) * (near.groups != own.groups[0])
        spaced = radius + near.radii + least_gap(2 * np.maximum(radius, near.radii))
        halves = [np.where(miss < each, np.sqrt(np.abs(each**2 - miss**2)) / rate, -GRID) for each in (tied, spaced)]
        found.append(np.array([centre, *halves])[:, shared & (miss < spaced)])
    centre, tied, spaced = np.concatenate(found, axis=1)
    return centre, tied, spaced

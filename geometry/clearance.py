"""Distances between bars and pipes, each taken as a chain of round rods. Everything is in metres."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add, mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.mesh import Array

Indices = NDArray[np.intp]
ARC_STEP = np.pi / 8
BATCH = 400_000  # pairs that are compared at once
FEW = 32  # pairs of one box
MANY, STRIP = 20_000, 0.75  # more boxes than this are swept in strips of this width


@dataclass(frozen=True, eq=False)
class Rods:
    starts: Array  # (n, 3)
    ends: Array
    radii: Array
    owners: Indices  # the bar or the pipe, counted through all groups
    groups: Indices

    def __len__(self) -> int:
        return len(self.radii)

    def __getitem__(self, which: Any) -> "Rods":
        rows = np.arange(len(self))[which]
        return Rods(*(each.take(rows, axis=0) for each in vars(self).values()))

    def __add__(self, other: "Rods") -> "Rods":
        return Rods(*(np.concatenate(pair) for pair in zip(vars(self).values(), vars(other).values(), strict=True)))


def bar_rods(groups: Iterable[BarGroup]) -> Rods:
    """A bar's diameter is the number in its name."""
    starts, ends, rows = [np.empty((0, 3))], [np.empty((0, 3))], []
    for index, group in enumerate(groups):
        for row in group.rows:
            points = row.shape.polyline(ARC_STEP)[None] + row.offsets[:, None]
            starts.append(points[:, :-1].reshape(-1, 3))
            ends.append(points[:, 1:].reshape(-1, 3))
            rows.append((points.shape[1] - 1, row.shape.size.number, index, len(points)))
    table = np.array(rows, dtype=np.intp).reshape(-1, 4)
    counts, sizes, indices = np.repeat(table[:, :3], table[:, 3], axis=0).T
    radii, owners = np.repeat(sizes, counts).astype(float) / 2000, np.repeat(np.arange(len(counts)), counts)
    return Rods(np.concatenate(starts), np.concatenate(ends), radii, owners, indices[owners])


def pipe_rods(pipes: Sequence[Pipe]) -> Rods:
    starts, ends = (np.array([getattr(pipe, end) for pipe in pipes]).reshape(-1, 3) for end in ("outlet", "inlet"))
    radii = np.array([pipe.outside / 2 for pipe in pipes])
    return Rods(starts, ends, radii, np.arange(len(pipes)), np.zeros(len(pipes), dtype=np.intp))


def dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("...i,...i", a, b))


def segment_distance(a0: Array, a1: Array, b0: Array, b1: Array) -> Array:
    """The least distance between segments, in any dimension; the arguments broadcast."""
    # Axis by axis, since sums over a last axis of two or three are slow.
    axes = range(a0.shape[-1])
    u, v, w = ([a[..., i] - b[..., i] for i in axes] for a, b in ((a1, a0), (b1, b0), (a0, b0)))
    uu, vv, uv, uw, vw = _inner(u, u) + 1e-18, _inner(v, v) + 1e-18, _inner(u, v), _inner(u, w), _inner(v, w)
    s = _share((uv * vw - uw * vv) / np.maximum(uu * vv - uv**2, 1e-12 * uu * vv))
    t = _share((uv * s + vw) / vv)
    s = _share((uv * t - uw) / uu)
    apart = [w[i] + s * u[i] - t * v[i] for i in axes]
    return np.sqrt(_inner(apart, apart))


def _inner(a: list[Array], b: list[Array]) -> Array:
    return reduce(add, map(mul, a, b))


def _share(values: Array) -> Array:
    return np.asarray(np.minimum(np.maximum(values, 0.0), 1.0))


def overlapping(low: Array, high: Array) -> tuple[Indices, Indices]:
    """The pairs of boxes that overlap, each once, by a sweep along the longest side of them all."""
    if not len(low):
        return np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp)
    axes = np.argsort([a.min() - b.max() for a, b in zip(low.T, high.T, strict=True)], kind="stable")
    return _in_strips(low, high, axes, axes[1:]) if len(low) > MANY else _swept(low, high, axes)


def _in_strips(low: Array, high: Array, axes: Indices, across: Indices) -> tuple[Indices, Indices]:
    """A pair belongs to the strip in which its overlap begins."""
    if not len(across) or len(low) < MANY / 10:
        return _swept(low, high, axes)
    first, last = (np.floor(each[:, across[0]] / STRIP) for each in (low, high))
    found = []
    for strip in np.unique(first):
        among = np.flatnonzero((first <= strip) & (last >= strip))
        pairs = among[np.array(_in_strips(low[among], high[among], axes, across[1:]))]
        found.append(pairs[:, first[pairs].max(axis=0) == strip])
    pairs = np.concatenate(found, axis=1)
    return pairs[0], pairs[1]


def _swept(low: Array, high: Array, axes: Indices) -> tuple[Indices, Indices]:
    order = np.argsort(low[:, axes[0]], kind="stable")
    low, high = (each.T[axes].take(order, axis=1) for each in (low, high))
    counts = np.searchsorted(low[0], high[0], side="right") - np.arange(1, len(order) + 1)
    long = np.flatnonzero(counts > max(len(order) // 8, FEW))
    found = [_of_long(low, high, rows) for rows in np.array_split(long, len(long) * len(order) // (8 * BATCH) + 1)]
    counts[long] = 0
    for rows in np.split(np.arange(len(order)), np.flatnonzero(np.diff(np.cumsum(counts) // BATCH)) + 1):
        first = np.repeat(rows, counts[rows])
        second = np.arange(len(first)) + np.repeat(rows + 1 - np.cumsum(counts[rows]) + counts[rows], counts[rows])
        for lows, highs in zip(low[:0:-1], high[:0:-1], strict=True):
            meet = np.flatnonzero((lows.take(first) <= highs.take(second)) & (lows.take(second) <= highs.take(first)))
            first, second = first.take(meet), second.take(meet)
        found.append((first, second))
    return order[np.concatenate([pair[0] for pair in found])], order[np.concatenate([pair[1] for pair in found])]


def _of_long(low: Array, high: Array, rows: Indices) -> tuple[Indices, Indices]:
    """Boxes that span much of the sweep are compared with all later ones, which is quicker than listing their pairs."""
    meet = rows[:, None] < np.arange(low.shape[1])
    for lows, highs in zip(low, high, strict=True):
        meet &= (lows[rows, None] <= highs) & (lows <= highs[rows, None])
    first, second = np.divmod(np.flatnonzero(meet), low.shape[1])
    return rows[first], second


@dataclass(frozen=True, eq=False)
class Gaps:
    """Pairs of rods, with the clear distance between them: negative where they run through each other."""

    first: Rods
    second: Rods
    clear: Array

    def alongside(self, angle: float) -> Array:
        """The length over which each pair runs side by side, within `angle` of parallel."""
        u, v = self.first.ends - self.first.starts, self.second.ends - self.second.starts
        length = np.sqrt(dot(u, u)) + 1e-12
        ends = [dot(end - self.first.starts, u) / length for end in (self.second.starts, self.second.ends)]
        shared = np.minimum(np.maximum(*ends), length) - np.maximum(np.minimum(*ends), 0)
        return np.where(np.abs(dot(u, v)) >= np.cos(angle) * length * np.sqrt(dot(v, v)), np.maximum(shared, 0), 0.0)


def gaps_within(rods: Rods, reach: float | Array) -> Gaps:
    """Between rods of different bars that come within `reach` of each other; it may differ by rod."""
    first, second = overlapping(*_boxes(rods, reach / 2))
    different = rods.owners[first] != rods.owners[second]
    return _gaps(rods[first[different]], rods[second[different]])


def gaps_between(some: Rods, others: Rods, reach: float) -> Gaps:
    """From a few rods to each of the `others` that comes within `reach`."""
    (low, high), (other_low, other_high) = _boxes(some, reach), _boxes(others, 0)
    near = np.arange(len(others))
    for axis in range(3):
        lowest, highest = low[:, axis].min(initial=np.inf), high[:, axis].max(initial=-np.inf)
        near = near[(other_low[near, axis] <= highest) & (other_high[near, axis] >= lowest)]
    meet = np.ones((len(some), len(near)), dtype=bool)
    for axis in range(3):
        meet &= (low[:, axis, None] <= other_high[near, axis]) & (other_low[near, axis] <= high[:, axis, None])
    first, second = np.divmod(np.flatnonzero(meet), max(len(near), 1))
    return _gaps(some[first], others[near[second]])


def _boxes(rods: Rods, reach: float | Array) -> tuple[Array, Array]:
    pad = (rods.radii + reach)[:, None]
    return np.minimum(rods.starts, rods.ends) - pad, np.maximum(rods.starts, rods.ends) + pad


def _gaps(first: Rods, second: Rods) -> Gaps:
    return Gaps(
        first,
        second,
        segment_distance(first.starts, first.ends, second.starts, second.ends) - first.radii - second.radii,
    )

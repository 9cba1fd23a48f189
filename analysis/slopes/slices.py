"""The masses that circles cut from the ground, and their slices. Circles are rows of (x, y, radius)."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yoheki.analysis.slopes.profile import Profile
from yoheki.geometry.mesh import Array

Indices = NDArray[np.intp]
TINY = 1e-9
STEEP = 0.97  # sin α, past which one chord is a poor likeness of an end slice's arc
NARROWEST = 0.002  # m, of a slice at either end


class State(IntEnum):
    """What became of a mass. A circle with several has the state of the one that came furthest."""

    MISSES = 0
    OPEN = 1  # it runs off the end of the ground
    OVERHANGS = 2
    CUTS_WALL = 3  # or does not hold it
    TOO_DEEP = 4
    SLIVER = 5
    BALANCED = 6
    UNCONVERGED = 7  # has the modified Fellenius value in place of Bishop's
    SOUND = 8


class Masses(NamedTuple):
    circle: Indices
    left: Array  # x
    right: Array
    state: Indices


class Slices(NamedTuple):
    """Shaped (masses, slices); rows are padded with slices of no width. α is positive where the base drives."""

    x: Array
    b: Array
    h: Array
    length: Array
    sin: Array
    cos: Array
    W: Array
    Q: Array
    u: Array
    c: Array
    tan_phi: Array
    y_G: Array  # of the centroid, below the centre


def _roots(line: Array, circles: Array) -> tuple[Array, Array, Array]:
    """For each circle: each point's power, below 0 inside; and for each segment, the middle and half of its chord."""
    x, y, r = np.ascontiguousarray(circles.T)  # numpy is quick along long rows, and there are few points
    dx, dy = line[:, :1] - x, line[:, 1:] - y
    power = dx * dx + dy * dy - r * r
    run, rise = np.diff(line, axis=0).T[..., None]
    square = run * run + rise * rise
    middle = -(dx[:-1] * run + dy[:-1] * rise) / square
    return power.T, middle.T, np.sqrt(np.maximum(middle * middle - power[:-1] / square, 0.0)).T


def masses_of(profile: Profile, circles: Array) -> Masses:
    """Each stretch of the surface inside a circle bounds a mass of its own."""
    line = profile.surface
    power, middle, half = _roots(line, circles)
    inside = power < -TINY
    is_open = inside[:, [0, -1]].copy()
    reaches = inside[:, :-1] | inside[:, 1:] | ((half > 0) & (middle > 0) & (middle < 1))
    inside[:, [0, -1]] = False
    circle, first = np.nonzero(reaches & ~inside[:, :-1])
    last = np.nonzero(reaches & ~inside[:, 1:])[1]
    steps = np.diff(line, axis=0)
    left = line[first] + steps[first] * np.clip(middle[circle, first] - half[circle, first], 0, 1)[:, None]
    right = line[last] + steps[last] * np.clip(middle[circle, last] + half[circle, last], 0, 1)[:, None]
    x, y, r = circles[circle].T
    lowest = np.where((left[:, 0] < x) & (x < right[:, 0]), y - r, np.minimum(left[:, 1], right[:, 1]))
    state = np.full(len(circle), State.SOUND, dtype=np.intp)
    state[right[:, 0] - left[:, 0] < 1e-4] = State.SLIVER
    state[lowest < profile.firm_level - TINY] = State.TOO_DEEP
    if profile.wall:
        xs = profile.wall.outline[:, 0]
        holds = (left[:, 0] <= xs.min() + TINY) & (right[:, 0] >= xs.max() - TINY)
        state[~holds | (r < clearing_radius(profile, circles[circle]) - TINY)] = State.CUTS_WALL
    state[np.maximum(left[:, 1], right[:, 1]) > y + 1e-6] = State.OVERHANGS
    state[(is_open[circle, 0] & (first == 0)) | (is_open[circle, 1] & (last == len(steps) - 1))] = State.OPEN
    return Masses(circle, left[:, 0], right[:, 0], state)


def clearing_radius(profile: Profile, centres: Array) -> Array:
    """The least radius that passes under the wall."""
    if profile.wall is None:
        return np.zeros(len(centres))
    x, y = profile.wall.outline.T
    return np.asarray(np.hypot(x - centres[:, :1], np.minimum(y - centres[:, 1:2], 0.0)).max(axis=1))


def divisions(profile: Profile, circles: Array, left: Array, right: Array, count: int) -> Array:
    """For one mass of each circle: its left end, where equal slices are divided again, and its right end, repeated.

    They are divided at each corner, wherever the arc enters another soil, and at an end that is steep.
    """
    extra = [np.repeat(profile.breaks[:, None], len(circles), axis=1)]
    for end, other in ((left, right), (right, left)):
        if (steep := np.abs(end - circles[:, 0]) > STEEP * circles[:, 2]).any():
            extra.append(np.where(steep, end, np.inf) + np.outer((1 / 9, 4 / 9), (other - end) / count))
    for top in profile.tops:
        _, middle, half = _roots(top, circles)
        for t in (middle - half, middle + half):
            extra.append(np.where((half > 0) & (t >= 0) & (t <= 1), top[:-1, 0] + t * np.diff(top[:, 0]), np.inf).T)
    cuts = np.vstack(extra)
    within = (cuts > left + NARROWEST) & (cuts < right - NARROWEST)
    cuts = np.where(within, cuts, right)[within.any(axis=1)].T
    return np.column_stack([left, np.sort(cuts, axis=1)[:, : within.sum(axis=0).max(initial=0)], right])


def _steps(values: Array) -> Array:
    """From each value of a row to the next; the last has none."""
    flat, steps = values.ravel(), np.empty(values.shape)
    np.subtract(flat[1:], flat[:-1], out=steps.ravel()[:-1])
    steps[:, -1] = 0.0
    return steps


def slices_of(profile: Profile, circles: Array, cuts: Array, count: int, *, seismic: bool) -> Slices:
    """`cuts` are the masses' `divisions`. A base is the chord of its arc. Only an earthquake needs the centroids."""
    edges = np.einsum("i,j->ij", (cuts[:, -1] - cuts[:, 0]) / count, np.arange(1.0, count + cuts.shape[1]))
    edges += cuts[:, :1]
    edges[:, count - 1 :] = cuts
    edges.sort(axis=1)
    arc = np.square(edges - circles[:, :1])
    np.subtract(circles[:, 2:] ** 2, arc, out=arc)
    np.sqrt(np.abs(arc, out=arc), out=arc)
    np.subtract(circles[:, 1:2], arc, out=arc)
    b, rise = _steps(edges), _steps(arc)
    x, base, length = edges + 0.5 * b, arc + 0.5 * rise, np.sqrt(b * b + rise * rise)
    levels = profile.levels(x)
    water = profile.water_level(x, levels[0])
    weight, moment = profile.column(levels, water, base, with_moment=seismic)
    if profile.wall:
        stations, *excess = profile.wall_excess
        more, about_zero = (np.interp(x, stations, each, 0.0, 0.0) for each in excess)
        weight, moment = weight + more, moment + about_zero - more * base
    Q = sum((load.pressure * b * ((x > load.left) & (x < load.right)) for load in profile.loads), np.zeros((1, 1)))
    stratum = sum((level > base for level in levels[1:]), np.zeros((1, 1), dtype=np.intp))
    W, inverse = weight * b, 1 / (length + 1e-300)
    sin = rise * inverse
    sin *= np.copysign(1.0, np.einsum("ij,ij->i", W + Q, sin))[:, None]  # it slides the way that it is driven
    return Slices(
        x=x,
        b=b,
        h=levels[0] - base,
        length=length,
        sin=sin,
        cos=b * inverse,
        W=W,
        Q=Q,
        u=np.zeros((1, 1)) if water is None else profile.gamma_w * np.maximum(water - base, 0.0),
        c=np.array([each.c for each in profile.strata])[stratum],
        tan_phi=np.tan([each.phi for each in profile.strata])[stratum],
        y_G=circles[:, 1:2] - base - moment / (weight + 1e-300) if seismic else np.full((1, 1), np.nan),
    )

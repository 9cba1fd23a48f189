"""The search for the critical circle: a sweep of the whole ground, a grid of centres, and a descent from the best."""

from dataclasses import dataclass
from itertools import pairwise, product
from math import floor, log10

import numpy as np
import shapely

from yoheki.analysis.conditions.slope import Grid
from yoheki.analysis.slopes.profile import Profile
from yoheki.analysis.slopes.slices import Indices, State, clearing_radius
from yoheki.analysis.slopes.trials import Problem, Trials, joined
from yoheki.geometry.mesh import Array
from yoheki.geometry.slopes.lines import level_at

BULGES = np.array([0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.98])  # of the deepest arc on a chord that does not overhang
AROUND = np.array([0.0, 0.25, 0.6, 1.2])  # a face's height, from each of its ends
STARTS = 16
MOST_MOVES = 80
FINEST = 0.001  # m; circles are in whole millimetres, so that the printed one gives the printed result
MOVES = np.array(list(product((0.0, -1.0, 1.0), repeat=2)))
TURN = 0.3  # rad, of those directions at each move, so that one of them comes to lie along a narrow valley
MAP_SIDE = 9


@dataclass(frozen=True, eq=False)
class SafetyMap:
    """The least safety factor at each centre, shaped (ys, xs); infinite where no circle counts."""

    xs: Array
    ys: Array
    Fs: Array


@dataclass(frozen=True, eq=False)
class Search:
    critical: Trials  # one circle
    singles: Trials
    map: SafetyMap | None
    tally: Indices  # of the circles tried, by State


class _Counted:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.profile = problem, problem.profile
        self.tally = np.zeros(len(State), dtype=np.intp)

    def exactly(self, circles: Array) -> Trials:
        found = self.problem.trials(circles)
        self.tally += np.bincount(found.state, minlength=len(State))
        return found

    def near(self, centres: Array, radii: Array) -> Trials:
        """Each centre with its row of radii, made large enough to pass under the wall."""
        centres = centres.round(3)
        least = np.ceil(clearing_radius(self.profile, centres) / FINEST + 1e-6) * FINEST
        radii = np.maximum(radii, np.maximum(least, FINEST)[:, None]).round(3)
        return self.exactly(_circles(centres, radii))


def search(problem: Problem, grid: Grid | None = None, singles: Array | None = None) -> Search:
    """A grid adds to the sweep and never confines it, so no minimum is left on a grid's edge."""
    tried = _Counted(problem)
    own = tried.exactly(np.empty((0, 3)) if singles is None else singles)
    seeds = joined(own, _sweep(tried))
    if grid:
        xs, ys = (np.linspace(*limits, grid.divisions + 1) for limits in (grid.x, grid.y))
        radii = None
        if grid.radius:
            radii = np.arange(grid.radius[0], grid.radius[1] + 1e-9, grid.radius_step)
        nodes = _best_at_nodes(tried, xs, ys, radii)
        best = _descend(tried, _starts(joined(seeds, nodes)))
    else:
        best = _descend(tried, _starts(seeds))
        if not np.isfinite(best.Fs[0]):
            return Search(best, own, None, tried.tally)
        xs, ys = _grid_around(best)
        nodes = _best_at_nodes(tried, xs, ys, None)
        if nodes.Fs.min() < best.Fs[0]:
            best = _descend(tried, nodes.least)
    return Search(best, own, SafetyMap(xs, ys, nodes.Fs.reshape(len(ys), len(xs))), tried.tally)


def _circles(centres: Array, radii: Array) -> Array:
    return np.column_stack([np.repeat(centres, radii.shape[1], axis=0), radii.ravel()])


def _least_of_each(trials: Trials, count: int) -> Trials:
    """`trials` are `count` equal groups."""
    rows = trials.Fs.reshape(count, -1)
    return trials.at(rows.argmin(axis=1) + rows.shape[1] * np.arange(count))


def _sweep(tried: _Counted) -> Trials:
    """Arcs between points of the surface, and from the same centres, arcs that graze each boundary."""
    profile = tried.profile
    a, b = np.concatenate([_pairs(points) for points in _stations(profile)], axis=1)
    run, rise = (b - a).T
    angle = np.arctan2(run, np.abs(rise))[:, None] * BULGES  # half of what the chord subtends
    normal = np.stack([-rise, run], axis=1)[:, None] / (2 * np.tan(angle))[..., None]
    centres = (((a + b) / 2)[:, None] + normal).reshape(-1, 2)
    radii = (np.hypot(run, rise)[:, None] / (2 * np.sin(angle))).reshape(-1, 1)
    found = tried.near(centres, radii - FINEST)
    grazing = _to_boundaries(profile, centres[::3])
    return joined(found, tried.near(centres[::3], grazing - FINEST)) if grazing.size else found


def _stations(profile: Profile) -> list[Array]:
    """Groups of points on the surface: one for the whole ground, and one for each face and each edge of a load."""
    line = profile.surface
    along = np.append(0, np.hypot(*np.diff(line, axis=0).T).cumsum())
    bends = np.asarray(shapely.line_locate_point(shapely.LineString(line), shapely.points(profile.corners)))
    height = max(float(np.ptp(profile.corners[1:-1, 1])) if len(bends) > 2 else 0.0, 1.0)
    inner = bends[1:-1] if len(bends) > 2 else bends
    outwards = height * np.array([0.25, 0.5, 1, 1.5, 2.5, 4, 8])
    whole = [np.linspace(inner[0], inner[-1], 14), inner[:: 1 + len(inner) // 12], inner[0] - outwards]
    groups = [np.concatenate([*whole, inner[-1] + outwards])]
    faces = [(*ends, rise) for ends, rise in zip(pairwise(bends), np.abs(np.diff(profile.corners[:, 1])), strict=True)]
    edges = np.interp([end for load in profile.loads for end in load[:2]], line[:, 0], along)
    faces += [(at, at, size * profile.least_depth) for at in edges for size in (4, 16)]
    for start, end, rise in faces:
        if rise > profile.least_depth / 2:
            groups.append(np.concatenate([start - rise * AROUND, [(start + end) / 2], end + rise * AROUND]))
    return [np.column_stack([np.interp(np.unique(group), along, axis) for axis in line.T]) for group in groups]


def _pairs(points: Array) -> Array:
    first, second = np.triu_indices(len(points), 1)
    apart = points[second, 0] - points[first, 0] > 10 * FINEST
    return np.stack([points[first[apart]], points[second[apart]]])


def _to_boundaries(profile: Profile, centres: Array) -> Array:
    """From each centre to each boundary of the soils, and to the firm level."""
    points = shapely.points(centres)
    columns = [shapely.distance(points, shapely.LineString(top)) for top in profile.tops]
    columns += [centres[:, 1] - profile.firm_level] if np.isfinite(profile.firm_level) else []
    return np.array(columns).reshape(-1, len(centres)).T


def _starts(trials: Trials) -> Trials:
    """The best masses that are unlike each other."""
    shape = np.column_stack([trials.left, trials.right, 2 * (trials.circles[:, 1] - trials.circles[:, 2])])
    Fs, chosen = trials.Fs.copy(), [int(np.argmin(trials.Fs))]
    while len(chosen) < STARTS:
        last = shape[chosen[-1]]
        Fs[np.abs(shape - last).max(axis=1) <= 0.2 * (last[1] - last[0])] = np.inf
        if not np.isfinite(Fs.min()):
            break
        chosen.append(int(np.argmin(Fs)))
    return trials.at(chosen)


def _descend(tried: _Counted, best: Trials) -> Trials:
    """Moves each centre while that helps, in ever smaller steps. The minimum often lies on a crease, where the arc
    passes through a corner or grazes a boundary, so the radius follows each of those in turn."""
    if not np.isfinite(best.Fs.min()):
        return best.least
    step = 0.1 * (best.right - best.left)
    for move in range(MOST_MOVES):
        hopeful = best.Fs <= best.Fs.min() * (1 + 2 * 0.7**move + 0.01)
        going = np.flatnonzero((step >= FINEST) & hopeful)
        if not len(going):
            break
        now, size = best.at(going), step[going, None, None]
        cos, sin = np.cos(TURN * move), np.sin(TURN * move)
        centres = now.circles[:, None, :2] + size * (MOVES @ [[cos, sin], [-sin, cos]])
        reach = _to_anchors(tried.profile, now, centres)
        radii = now.circles[:, None, 2:] + reach - reach[:, :1]
        radii = np.concatenate([radii, radii - size / 3, radii + size / 3], axis=2)
        found = _least_of_each(tried.near(centres.reshape(-1, 2), radii.reshape(-1, radii.shape[2])), len(going))
        better = found.Fs < now.Fs * (1 - 1e-5)
        for column, values in zip(best, found, strict=True):
            column[going[better]] = values[better]
        step[going] *= np.where(better, 1.4, 0.55)
    return best.least


def _to_anchors(profile: Profile, now: Trials, centres: Array) -> Array:
    """From centres, shaped (starts, moves, 2), to a level line, to the ends of each start's arc, and to boundaries."""
    x, y, r = now.circles.T
    columns = [centres[..., 1]]
    for end in (now.left, now.right):
        level = y - np.sqrt(np.maximum(r**2 - (end - x) ** 2, 0.0))
        columns.append(np.hypot(centres[..., 0] - end[:, None], centres[..., 1] - level[:, None]))
    boundaries = _to_boundaries(profile, centres.reshape(-1, 2))[:, : len(profile.tops)]
    if profile.tops:  # only the one that the arc comes nearest to grazing
        boundaries = boundaries.reshape(*centres.shape[:2], -1)
        nearest = np.abs(boundaries[:, 0] - r[:, None]).argmin(axis=1)
        columns.append(boundaries[np.arange(len(r)), :, nearest])
    return np.stack(columns, axis=2)


def _grid_around(best: Trials) -> tuple[Array, Array]:
    wanted = float(best.right[0] - best.left[0]) / 12
    decade = 10.0 ** floor(log10(wanted))
    pitch = min((decade * each for each in (1, 2, 2.5, 5, 10)), key=lambda each: abs(each - wanted))
    offsets = np.arange(MAP_SIDE) - MAP_SIDE // 2
    xs, ys = ((np.round(centre / pitch) + offsets) * pitch for centre in best.circles[0, :2])
    return xs, ys


def _best_at_nodes(tried: _Counted, xs: Array, ys: Array, radii: Array | None) -> Trials:
    centres = np.array([(x, y) for y in ys for x in xs])
    if radii is not None:
        rows = (tried.exactly(_circles(centre[None], radii[None])).least for centre in centres)
        return joined(*rows)
    profile = tried.profile
    nearest = shapely.distance(shapely.points(centres), shapely.LineString(profile.surface))
    nearest = np.maximum(nearest, clearing_radius(profile, centres))[:, None]
    step = np.maximum(nearest, np.abs(centres[:, 1:] - level_at(profile.surface, centres[:, :1]))) / 16
    to_corners = np.hypot(*np.moveaxis(centres[:, None] - profile.corners, 2, 0))
    first = np.hstack([nearest + step * np.arange(24), to_corners - FINEST, _to_boundaries(profile, centres) - FINEST])
    best = _least_of_each(tried.near(centres, first), len(centres))
    for zoom in (4, 16):
        best = _least_of_each(tried.near(centres, best.circles[:, 2:] + step / zoom * np.arange(-3, 4)), len(centres))
    return best

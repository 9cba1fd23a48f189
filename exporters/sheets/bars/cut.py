"""Bars in a cut: a dot for each that passes through it, and a line for the nearest of each mark that lies in it."""

from typing import Any

import numpy as np
import shapely

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.sheets.bars.cage import Cage, clear_points, distances_to, short_name
from yoheki.geometry.bars import BarShape
from yoheki.geometry.mesh import Array

REACH = 0.65  # m either side of the cut, within which a bar is shown
FLAT = 0.12  # m by which a bar may leave its plane and still lie in it
LONG_LEG = 0.55  # m: a shorter one is a hook or an anchor
SMALLEST_DOT = 0.4  # radius on paper, in mm


def draw_cut(draft: Draft, cage: Cage, frame: Array, window: Any) -> list[Array]:
    """`frame` takes (depth, x, y) to space; only what is in the polygon `window` is drawn.

    Returns the points where a main bar stops beside one that goes on.
    """
    inverse: Array = np.linalg.inv(frame).astype(float)
    legs = cage.legs @ inverse[:3, :3].T + inverse[:3, 3]
    dots = _dots(cage, legs, window)
    lines: dict[int, list[Array]] = {}
    for bar, group in _lying_in_the_cut(cage, legs, window):
        lines.setdefault(group, []).extend(_draw_bar(draft, *cage.bars[bar], inverse, window))
    for index, points in dots.items():
        radius = max(cage.groups[index].size.diameter / 2000, SMALLEST_DOT * draft.scale / 1000)
        for point in points:
            draft.circle(point, radius, pens.BAR, filled=True)
    segments = {index: np.concatenate([_segments(line) for line in each]) for index, each in lines.items() if each}
    spots = [np.stack([points, points], axis=1) for points in dots.values()]
    stops = _stops(draft, cage, lines, segments)
    for index, own in segments.items():
        others = np.concatenate([np.empty((0, 2, 2)), *spots, *(s for n, s in segments.items() if n != index)])
        lengths = np.linalg.norm(own[:, 1] - own[:, 0], axis=1)
        targets = stops.get(index) or clear_points(own[lengths > 0.6 * lengths.max()], others, window)
        draft.label(short_name(cage.groups[index]), targets)
    for index, points in dots.items():
        if index not in segments:
            draft.label(short_name(cage.groups[index]), points)
    return [point for points in stops.values() for point in points]


def _stops(
    draft: Draft, cage: Cage, lines: dict[int, list[Array]], segments: dict[int, Array]
) -> dict[int, list[Array]]:
    """A bar that another hides is known by the tick at its end."""
    mains = [index for index in segments if cage.groups[index].role == "main"]
    found: dict[int, list[Array]] = {}
    for index in mains:
        others = [segments[n] for n in mains if n != index and cage.groups[n].member == cage.groups[index].member]
        for end, inner in (pair for line in lines[index] for pair in (line[:2], line[:-3:-1]) if others):
            length = np.linalg.norm(end - inner)
            probes = end + (end - inner) / max(length, 1e-9) * np.array([[-0.3], [0.05]])
            if length > LONG_LEG and distances_to(probes, np.concatenate(others)).min(axis=1).max() < 0.02:
                back = (inner - end) / length
                slant = 0.4 * draft.unit * (back + (-back[1], back[0]))
                draft.line([end - slant, end + slant], pens.BAR)
                found.setdefault(index, []).append(end)
    return found


def _segments(line: Array) -> Array:
    return np.stack([line[:-1], line[1:]], axis=1)


def _dots(cage: Cage, legs: Array, window: Any) -> dict[int, Array]:
    near, far = legs[:, 0, 0], legs[:, 1, 0]
    steep = np.abs(far - near) > 0.6 * np.linalg.norm(legs[:, 1] - legs[:, 0], axis=1)
    through = np.flatnonzero(((near <= 0) != (far <= 0)) & steep & (np.abs(far - near) > FLAT))
    share = (near[through] / (near[through] - far[through]))[:, None]
    points = legs[through, 0, 1:] * (1 - share) + legs[through, 1, 1:] * share
    inside = shapely.contains_xy(window, points[:, 0], points[:, 1])
    points, groups = points[inside], cage.group_of[through[inside]]
    return {int(index): points[groups == index] for index in np.unique(groups)}


def _lying_in_the_cut(cage: Cage, legs: Array, window: Any) -> list[tuple[int, int]]:
    """Bars with their groups, leaving out any that a nearer bar of the same mark hides."""
    firsts = np.flatnonzero(np.diff(cage.bar_of, prepend=-1))
    low = np.minimum.reduceat(legs[:, :, 0].min(axis=1), firsts)
    high = np.maximum.reduceat(legs[:, :, 0].max(axis=1), firsts)
    away, lasts = np.abs(low + high) / 2, [*firsts[1:], len(legs)]
    near = np.flatnonzero((high - low < FLAT) & (away < REACH))
    shown: dict[int, list[Any]] = {}
    found = []
    for bar in near[np.argsort(away[near], kind="stable")].tolist():
        line = shapely.MultiLineString(legs[firsts[bar] : lasts[bar], :, 1:].tolist())
        group = int(cage.group_of[firsts[bar]])
        covered = shapely.union_all(shown.get(group, []))
        seen = line.intersection(window)
        if seen.length > 0 and seen.difference(covered).length > 0.5 * seen.length:
            shown.setdefault(group, []).append(line.buffer(0.04, quad_segs=1))
            found.append((bar, group))
    return found


def _draw_bar(draft: Draft, shape: BarShape, offset: Array, inverse: Array, window: Any) -> list[Array]:
    """With true arcs, unless the window cuts it."""

    def flat(points: Any) -> Array:
        return np.asarray((np.asarray(points) + offset) @ inverse[1:3, :3].T + inverse[1:3, 3])

    line = shapely.LineString(flat(shape.polyline()))
    if not window.buffer(0.02).contains(line):
        parts = shapely.line_merge(line.intersection(window))
        draft.shape(parts, pens.BAR)
        return [shapely.get_coordinates(part) for part in shapely.get_parts(parts) if part.length > 0]
    points = flat([point for straight in shape.straights for point in straight])
    bulges = [0.0] * len(points)
    for index, bend in enumerate(shape.bends):
        start, middle, end = flat([bend.start, bend.middle, bend.end])
        (x, y), (dx, dy) = middle - start, end - start
        bulges[2 * index + 1] = float(2 * (x * dy - y * dx) / max(dx * dx + dy * dy, 1e-12))
    draft.line(points, pens.BAR, bulges=bulges)
    return [points]

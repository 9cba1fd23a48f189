"""The grid of centres, with lines of equal safety factor."""

from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.slopes.search import SafetyMap
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.pens import Pen
from yoheki.exporters.numbers import fixed

NODE = Pen("D-DCR-GRID", 0.13, pens.GREY, ink="#555")
CONTOUR = Pen("D-DCR-CONT", 0.18, pens.GREEN, ink="#1a7f37")
INTERVALS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0)
CONTOURS = 5


def draw_map(draft: Draft, grid: SafetyMap) -> None:
    for centre in product(grid.xs, grid.ys):
        draft.circle(centre, 0.12 * draft.unit, NODE, filled=True)
    for level in _levels(grid):
        if not (lines := contour(grid, level)).is_empty:
            draft.shape(lines, CONTOUR)
            points = shapely.get_coordinates(lines)
            draft.note(fixed(level, 2), points[np.lexsort(points.T)[-1]] + (0, 0.4 * draft.unit), pen=CONTOUR)


def _levels(grid: SafetyMap) -> list[float]:
    """Round values from the minimum up, over the lower part of the map."""
    known = grid.Fs[np.isfinite(grid.Fs)]
    if not len(known):
        return []
    spread = np.percentile(known, 75) - known.min()
    interval = next((each for each in INTERVALS if each * CONTOURS >= spread), INTERVALS[-1])
    return [float((round(known.min() / interval) + step) * interval) for step in range(1, CONTOURS + 1)]


def contour(grid: SafetyMap, level: float) -> BaseGeometry:
    """Linear over four triangles in each cell."""
    nodes = np.stack([*np.meshgrid(grid.xs, grid.ys), grid.Fs - level], axis=-1)
    pieces = []
    for row, column in np.ndindex(len(grid.ys) - 1, len(grid.xs) - 1):
        ring = nodes[[row, row, row + 1, row + 1], [column, column + 1, column + 1, column]]
        if not np.isfinite(ring).all():
            continue
        for index in range(4):
            a, b, c = ring[index - 1], ring[index], ring.mean(axis=0)
            sides = [(p, q) for p, q in ((a, b), (b, c), (c, a)) if (p[2] < 0) != (q[2] < 0)]
            if sides:
                pieces.append([((p * q[2] - q * p[2]) / (q[2] - p[2]))[:2].round(6) for p, q in sides])
    return shapely.line_merge(shapely.MultiLineString(pieces))

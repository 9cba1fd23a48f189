"""Hatching and the ground symbol, as plain lines that every format draws alike."""

from typing import Any, Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from yoheki.geometry.mesh import Array

Pattern = Literal["lines", "cross", "gravel"]


def hatch_lines(shape: Any, pattern: Pattern, unit: float) -> list[Array]:
    """`unit` is the length that one text height covers."""
    if shape.is_empty:
        return []
    if pattern == "gravel":
        return _stones(shape, unit)
    left, bottom, right, top = shape.bounds
    rise = top - bottom
    starts = np.arange(left - rise, right, 0.6 * unit)
    slants = [(0.0, rise), (rise, 0.0)] if pattern == "cross" else [(0.0, rise)]
    lines = shapely.linestrings([[(x + low, bottom), (x + high, top)] for low, high in slants for x in starts])
    pieces = shapely.get_parts(shapely.intersection(lines, shape))
    return [shapely.get_coordinates(piece) for piece in pieces if piece.length > 0.05 * unit]


def ground_symbol(start: ArrayLike, end: ArrayLike, unit: float) -> list[Array]:
    """Two sets of three strokes, under the middle of a ground line."""
    a, b = sorted([np.asarray(start, dtype=float), np.asarray(end, dtype=float)], key=lambda point: point[0])
    along = (b - a) / np.linalg.norm(b - a)
    axes = 0.45 * unit * np.array([along, [along[1], -along[0]]])
    strokes = [[(x, 0), (x - 1.5, 1.5)] for x in (-2, -1, 0)] + [[(x, 0), (x + 1.5, 1.5)] for x in (0, 1, 2)]
    return [(a + b) / 2 + np.array(stroke) @ axes for stroke in strokes]


def _stones(shape: Any, unit: float) -> list[Array]:
    left, bottom, right, top = shape.bounds
    size = min(0.25 * unit, 0.5 * shape.area / shape.length)
    step = max(4 * size, 0.7 * unit)
    rows, columns = max(1, round((top - bottom) / step)), max(1, round((right - left) / step))
    row, column = np.indices((rows, columns)).reshape(2, -1)
    xs, ys = (
        left + (column + 0.3 + 0.4 * (row % 2)) * (right - left) / columns,
        bottom + (row + 0.5) * (top - bottom) / rows,
    )
    turns = (1.3 * row + 2.3 * column)[:, None] + np.array([0, 2.0, 4.3, 0])
    stones = np.stack([xs[:, None] + size * np.cos(turns), ys[:, None] + size * np.sin(turns)], axis=-1)
    return list(stones[shapely.contains_xy(shape.buffer(-size), xs, ys)])

"""The level and plumb lines of a sheet in metres, and the rectangles that they make."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from yoheki.geometry.drawing.sheet import Box
from yoheki.geometry.mesh import Array

NEAR = 0.011  # m, within which lines meet
AGREE = 0.002  # m, within which lines are in line, and lengths agree
MOST_PARTNERS = 12  # corners along one line


class Line(NamedTuple):
    """It lies `at` a place on one axis, and reaches from `start` to `end` on the other."""

    at: float
    start: float
    end: float


@dataclass(frozen=True)
class Lines:
    """Each set is an array of `Line`s; `whole[0]` lie at a place on x, and `whole[1]` on y."""

    whole: tuple[Array, Array]  # with collinear pieces joined
    pieces: tuple[Array, Array]

    def covering(self, axis: int, start: float, end: float) -> list[float]:
        """The places, in order, of the lines across `axis` that reach from `start` to `end`."""
        lines = self.whole[axis]
        return sorted(lines[(lines[:, 1] <= start + NEAR) & (lines[:, 2] >= end - NEAR), 0].tolist())

    def lying_at(self, axis: int, place: float) -> list[Line]:
        lines = self.whole[axis]
        return [Line(*row) for row in lines[np.abs(lines[:, 0] - place) <= AGREE].tolist()]


def lines_of(segments: Array) -> Lines:
    steps = np.abs(segments[:, 1] - segments[:, 0])

    def across(axis: int) -> Array:
        own = segments[(steps[:, axis] <= AGREE) & (steps[:, 1 - axis] > NEAR)]
        return np.column_stack([own[..., axis].mean(axis=1), np.sort(own[..., 1 - axis], axis=1)])

    pieces = across(0), across(1)
    return Lines((_joined(pieces[0]), _joined(pieces[1])), pieces)


def _joined(pieces: Array) -> Array:
    pieces = pieces[np.argsort(pieces[:, 0], kind="stable")]
    rows = np.cumsum(np.diff(pieces[:, 0], prepend=-np.inf) > AGREE / 2)
    order = np.lexsort((pieces[:, 1], rows))
    found: list[list[float]] = []
    last = None
    for row, (at, start, end) in zip(rows[order].tolist(), pieces[order].tolist(), strict=True):
        if row == last and start <= found[-1][2] + 2 * NEAR:
            found[-1][2] = max(found[-1][2], end)
        else:
            found.append([at, start, end])
        last = row
    return np.array(found).reshape(-1, 3)


def rectangles(lines: Lines, least: float) -> list[Box]:
    """Those with four corners at which lines end, unlike the cells of a grid of centre lines."""
    upright, level = (pieces[pieces[:, 2] - pieces[:, 1] > 0.2] for pieces in lines.pieces)
    ends = np.vstack([upright[:, [0, 1]], upright[:, [0, 2]]]), np.vstack([level[:, [1, 0]], level[:, [2, 0]]])
    one, other = shapely.STRtree(np.asarray(shapely.points(ends[1]))).query(
        shapely.points(ends[0]), "dwithin", 1.5 * NEAR
    )
    xs, ys = _ranked(ends[0][one, 0]), _ranked(ends[1][other, 1])
    corners = set(zip(xs, ys, strict=True))
    in_row, in_column = defaultdict(list), defaultdict(list)
    for x, y in sorted(corners):
        in_row[y].append(x)
        in_column[x].append(y)
    found = []
    for left, bottom in sorted(corners):
        rights = [x for x in in_row[bottom] if left + least <= x <= _reach(lines, 1, bottom, left)][:MOST_PARTNERS]
        tops = [y for y in in_column[left] if bottom + least <= y <= _reach(lines, 0, left, bottom)][:MOST_PARTNERS]
        found += [
            (left, bottom, right, top)
            for right in rights
            for top in tops
            if (right, top) in corners
            and _reach(lines, 1, top, left) >= right
            and _reach(lines, 0, right, bottom) >= top
        ]
    return found


def _reach(lines: Lines, axis: int, at: float, start: float) -> float:
    """How far the line through a point runs on from it."""
    through = (line.end for line in lines.lying_at(axis, at) if line.start - NEAR <= start <= line.end)
    return max(through, default=start) + NEAR


def _ranked(values: Array) -> list[float]:
    """Values that are in line, each as the least of them."""
    order = np.argsort(values, kind="stable")
    starts = np.diff(values[order], prepend=-np.inf) > AGREE / 2
    found = np.empty(len(values))
    found[order] = values[order][starts][np.cumsum(starts) - 1]
    return list(found.tolist())

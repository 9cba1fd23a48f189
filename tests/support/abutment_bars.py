"""Abutments with their bars, and measurements on those bars that use none of the product's own."""

from functools import cache

import numpy as np

from support.abutment_designs import abutment_design
from yoheki.analysis.abutments.detailing.design import detail_abutment

AXES = {"across": 0, "along": 1, "vertical": 2}


@cache
def detailed(example):
    return detail_abutment(abutment_design(example))


def failed(design):
    return sorted({check.id for check in design.checks if check.failed})


def straights(groups):
    """Each straight part of each bar as (start, end), with its bar's size."""
    rows = [(row, np.array(ends)) for group in groups for row in group.rows for ends in row.shape.straights]
    lines = np.concatenate([ends + row.offsets[:, None] for row, ends in rows])
    return lines, np.concatenate([[row.shape.size] * len(row.offsets) for row, _ in rows])


def steel_through(groups, axis, at, box):
    """mm² of the bars that cross a plane squarely within a box of three ranges; bars that lap count once."""
    lines, sizes = straights(groups)
    start, end = lines[:, 0], lines[:, 1]
    steep = np.abs(end - start)[:, axis] > 0.9 * np.linalg.norm(end - start, axis=1)
    keep = steep & ((start[:, axis] < at) != (end[:, axis] < at))
    share = (at - start[keep, axis]) / (end - start)[keep, axis]
    points, found = start[keep] + share[:, None] * (end - start)[keep], []
    inside = [all(n == axis or low <= point[n] <= high for n, (low, high) in enumerate(box)) for point in points]
    for point, size in sorted(
        zip(points[inside].tolist(), sizes[keep][inside], strict=True), key=lambda each: -each[1].area
    ):
        if all(np.linalg.norm(np.subtract(point, other)) > 0.0012 * size.number for other, _ in found):
            found.append((point, size))
    return sum(size.area for _, size in found)

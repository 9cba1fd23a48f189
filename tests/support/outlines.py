"""Outlines in millimetres, and the ways in which a drawing of one differs from it."""

from itertools import pairwise

import numpy as np
from shapely import Polygon, union_all


def mm(*coordinates) -> Polygon:
    """A polygon in metres from x, y, x, y, ... in millimetres."""
    return Polygon(np.reshape(coordinates, (-1, 2)) / 1000)


def placed(polygon, mirror=False, shift=(0.0, 0.0), start=0) -> Polygon:
    """Mirrored (which also reverses its winding), moved, and started at another corner."""
    points = np.array(polygon.exterior.coords[:-1]) * (-1 if mirror else 1, 1) + shift
    return Polygon(np.roll(points, start, axis=0))


def roughened(polygon, rng, noise) -> Polygon:
    """With some points doubled, some edges split, and every point up to `noise` out of place."""
    ring, points = np.array(polygon.exterior.coords), []
    for a, b in pairwise(ring):
        points += [a] * rng.integers(1, 3)
        if rng.random() < 0.3:
            points.append(a + (b - a) * rng.uniform(0.2, 0.8))
    return Polygon(np.array(points) + rng.uniform(-noise, noise, (len(points), 2)))


def assert_tiled(section):
    members = section.members().values()
    assert all(member.is_valid and member.area > 0 for member in members)
    assert abs(sum(member.area for member in members) - section.polygon.area) < 2e-4
    assert union_all(list(members)).symmetric_difference(section.polygon).area < 2e-4


def assert_measures(section, **millimetres):
    found = section.dimensions()
    assert {name: found.get(name) for name in millimetres} == {
        name: None if value is None else value / 1000 for name, value in millimetres.items()
    }
    assert_tiled(section)


def codes(notes):
    return [note.code for note in notes]

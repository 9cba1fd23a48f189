"""Figures that hang from a wall's underside: one is its shear key, and several are piles."""

from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.candidates import Candidate
from yoheki.geometry.drawing.contacts import LEVEL, TOUCH
from yoheki.geometry.drawing.joining import with_member
from yoheki.geometry.drawing.members import THICKEST_BLINDING
from yoheki.geometry.drawing.runs import lines_like, run_from
from yoheki.geometry.drawing.sheet import Mask, View, directions_of
from yoheki.geometry.mesh import Array

UPRIGHT = 0.9  # sine of the flattest side of a key; the zigzag that marks gravel is flatter
EMBEDDED = 0.3  # m, the most by which a pile's head stands in the footing
DEEPEST = 10.0  # m
MOST_SIDES = 40


def with_key(wall: Candidate, view: View) -> Candidate:
    """A key drawn as a figure of its own meets so many lines of the bedding that its path is often not traced."""
    outline = wall.outline
    if outline.box[1] < wall.wall.origin[1] - TOUCH or len(hanging := _hanging(wall, view)) != 1:
        return wall
    key, segments = hanging[0]
    return (key.bounds[3] <= outline.box[1] + TOUCH and with_member(wall, key, segments)) or wall


def without_piles(candidates: list[Candidate], view: View) -> list[Candidate]:
    """Without the readings that take one of a row of piles for a key."""
    keyed = [each for each in candidates if each.outline.box[1] < each.wall.origin[1] - TOUCH]
    piled = [each for each in keyed if _is_one_of_a_row(each, view)]
    return [each for each in candidates if each not in piled] or candidates


def _is_one_of_a_row(wall: Candidate, view: View) -> bool:
    sizes = [np.ptp(shapely.get_coordinates(figure), axis=0) for figure, _ in _hanging(wall, view)]
    return any(np.abs(one - other).max() <= TOUCH and one[1] > one[0] for one, other in combinations(sizes, 2))


def _hanging(wall: Candidate, view: View) -> list[tuple[Polygon, tuple[int, int]]]:
    """Two upright lines of the wall's pen from its underside, and a level line of their own between their feet."""
    own, level = lines_like(wall.outline.segments, view), wall.wall.origin[1]
    breadth = wall.outline.box[2] - wall.outline.box[0]
    flat = view.segments[own & (np.abs(directions_of(view.segments)[:, 1]) <= LEVEL)]
    flat = np.take_along_axis(flat, np.argsort(flat[:, :, 0], axis=1)[:, :, None], axis=1)
    found = []
    for (one, first), (other, second) in combinations(_sides(wall, view, own), 2):
        width = other[1, 0] - one[1, 0]
        if abs(one[1, 1] - other[1, 1]) > TOUCH or not TOUCH < width <= breadth / 2:
            continue
        ends = (np.abs(flat[:, end] - side[1]).max(axis=1) <= TOUCH for end, side in enumerate((one, other)))
        if all(each.any() for each in ends) and run_from(one[1], np.array([1, 0]), width, view, own) >= width - TOUCH:
            ring = np.concatenate([one, other[::-1]])
            ring[np.abs(ring[:, 1] - level) <= TOUCH, 1] = level
            if (figure := Polygon(ring)).is_valid and figure.area > 0.01:
                found.append((figure, (first, second)))
    return found


def _sides(wall: Candidate, view: View, own: Mask) -> list[tuple[Array, int]]:
    """From left to right: the head and foot of each, and its first segment."""
    (left, _, right, _), level = wall.outline.box, wall.wall.origin[1]
    downwards = np.take_along_axis(view.segments, np.argsort(-view.segments[:, :, 1], axis=1)[:, :, None], axis=1)
    heads, along = downwards[:, 0], directions_of(downwards)
    under = (left - TOUCH <= heads[:, 0]) & (heads[:, 0] <= right + TOUCH) & (downwards[:, 1, 1] < level - TOUCH)
    attached = (level - TOUCH <= heads[:, 1]) & (heads[:, 1] <= level + EMBEDDED)
    sides: dict[int, tuple[Array, int]] = {}
    for index in np.flatnonzero(own & under & attached & (along[:, 1] <= -UPRIGHT))[:MOST_SIDES].tolist():
        foot = heads[index] + along[index] * run_from(heads[index], along[index], DEEPEST, view, own)
        if foot[1] < level - THICKEST_BLINDING:
            sides[round(heads[index, 0] / (2 * TOUCH))] = np.array([heads[index], foot]), int(view.indices[index])
    return [sides[place] for place in sorted(sides)]

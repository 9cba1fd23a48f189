"""Figures that hang from a wall's underside: one is its shear key, and several are piles."""

from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.candidates import Candidate
from yoheki.geometry.drawing.contacts import LEVEL, TOUCH
from yoheki.geometry.drawing.joining import with_member
from yoheki.geometry.drawing.members import THICKEST_BLINDING
from yoheki.geometry.drawing.sheet import View, directions_of

UPRIGHT = 0.9  # sine of the flattest side of a key; the zigzag that marks gravel is flatter
EMBEDDED = 0.3  # m, the most by which a pile's head stands in the footing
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


def _hanging(wall: Candidate, view: View) -> list[tuple[Polygon, tuple[int, ...]]]:
    """Two upright lines of the wall's pen from its underside, and a level line of their own between their feet."""
    (left, _, right, _), level = wall.outline.box, wall.wall.origin[1]
    pens = view.sheet.pen[list(wall.outline.segments)]
    own = np.isin(view.sheet.pen[view.indices], pens) & ~view.annotation
    downwards = np.take_along_axis(view.segments, np.argsort(-view.segments[:, :, 1], axis=1)[:, :, None], axis=1)
    heads, feet, rise = downwards[:, 0], downwards[:, 1], np.abs(directions_of(view.segments)[:, 1])
    under = (left - TOUCH <= heads[:, 0]) & (heads[:, 0] <= right + TOUCH) & (feet[:, 1] < level - THICKEST_BLINDING)
    attached = (level - TOUCH <= heads[:, 1]) & (heads[:, 1] <= level + EMBEDDED)
    sides = np.flatnonzero(own & under & attached & (rise >= UPRIGHT))[:MOST_SIDES]
    floors = np.flatnonzero(own & (rise <= LEVEL) & (feet[:, 1] < level - THICKEST_BLINDING))
    found: dict[tuple[int, ...], tuple[Polygon, tuple[int, ...]]] = {}
    for floor in floors.tolist() if len(sides) > 1 else ():
        ends = [sides[np.abs(feet[sides] - end).max(axis=1) <= TOUCH] for end in view.segments[floor]]
        if len(ends[0]) and len(ends[1]):
            one, other = ends[0][0], ends[1][0]
            ring = np.array([heads[one], feet[one], feet[other], heads[other]])
            ring[np.abs(ring[:, 1] - level) <= TOUCH, 1] = level
            if (figure := Polygon(ring)).is_valid and figure.area > 0.01 and np.ptp(ring[:, 0]) <= (right - left) / 2:
                place = tuple(round(value / TOUCH) for value in figure.bounds)
                found[place] = figure, tuple(view.indices[[one, floor, other]].tolist())
    return list(found.values())

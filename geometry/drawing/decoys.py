"""Closed paths that are shaped like a wall, but belong to tables, plans, houses or the soil."""

import math

import numpy as np
import shapely
from shapely import LineString

from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.network import CLOSABLE
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.runs import run_from
from yoheki.geometry.drawing.sheet import View, directions_of, grown
from yoheki.geometry.section import Point, Section
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.outline import edges

CHAMFER = 0.15  # m, the most that is cut off the lower corner of a footing
DRAFT = 0.03  # m, by which the end of a precast slab may lean out
STOREY = 2.4  # m, higher than a fence
MOST_CORNERS = 200
MOST_RULES = 2  # across a wall's box: the top of its base, and a layer or a water level


def is_table(outline: Outline, view: View) -> bool:
    """Cells of a table or a title block add up to an L or a T, with the rest of the table drawn around it.

    The ground and the virtual back frame an L wall in the same way, but the ground runs on past the heel.
    """
    if not outline.borrowed:
        return False
    left, bottom, right, top = outline.box
    if not all(_is_drawn(*side, view) for side in edges(((left, bottom), (right, bottom), (right, top), (left, top)))):
        return False
    reach = 0.1 * outline.height
    past = [(x, x + hand * reach) for x, hand in ((left, -1), (right, 1)) if not _is_corner((x, top), outline)]
    if not any(_is_drawn((start, top), (end, top), view) for start, end in past):
        return True
    levels = view.segments[np.abs(directions_of(view.segments)[:, 1]) < 1e-4, 0, 1]
    levels = np.unique(np.round(levels[(levels > bottom + TOUCH) & (levels < top - TOUCH)], 3))
    return sum(_is_drawn((left, y), (right, y), view) for y in levels) > MOST_RULES


def is_undercut(section: Section) -> bool:
    """A slab that ends in an overhang is the soil in an excavation, or was cut short by a line of hatching."""
    if isinstance(section, AbutmentSection):
        low = [x for x, y in section.outline if y < section.height / 4]  # a seat or a corbel may overhang higher up
        return any(not -CHAMFER <= x <= section.base_width + CHAMFER for x in low)
    if not isinstance(section, CantileverSection):
        return False
    underside = max(x for x, y in section.outline if y <= TOUCH)
    tips = [top[-1][0] for top in (section.toe_top, section.heel_top) if top]
    low = [x for x, y in section.outline if y <= CHAMFER]  # a chamfer ends this low
    slanted = any(not min(low) - DRAFT <= x <= max(low) + DRAFT for x in tips)
    return slanted or any(not -0.06 <= x <= underside + CHAMFER for x in tips)


def is_nested_plan(outline: Outline, view: View) -> bool:
    """The plan of a wall that turns a corner: the edges of its stem and base are L-shaped lines, one within another."""
    left, bottom, right, top = outline.box
    crown = np.mean([x for x, y in outline.ring if y > top - TOUCH])
    tip, hand = (right, 1) if crown < (left + right) / 2 else (left, -1)
    plumb = view.segments[~view.annotation & (np.abs(directions_of(view.segments)[:, 0]) < 1e-4)]
    feet = plumb[np.arange(len(plumb)), plumb[:, :, 1].argmin(axis=1)]
    near = (hand * (tip - feet[:, 0]) > TOUCH) & (feet[:, 1] < top - TOUCH)
    near &= np.abs(feet - (left + right - tip, bottom)).max(axis=1) < max(right - left, top - bottom)
    corners = [
        (x, y)
        for x, y in np.unique(feet[near].round(3), axis=0)[:MOST_CORNERS].tolist()
        if _is_drawn((x, y), (x, top), view) and _is_drawn((x, y), (tip, y), view)
    ]
    for x, y in corners:
        places = sorted(a for a, b in corners if abs(hand * (a - x) - (b - y)) <= TOUCH)
        if np.sum(np.diff(places) > 2 * CLOSABLE) >= 2:
            return True
    return False


def carries_building(outline: Outline, view: View) -> bool:
    """A house's outer wall rises from its strip footing, or its floor runs across it."""
    top = outline.box[3]
    crown = [x for x, y in outline.ring if y > top - TOUCH]
    solid = view.only(~view.annotation & ~view.sheet.dashed[view.indices])
    walls = (_is_drawn((x, top), (x, top + STOREY), solid) for x in (min(crown), max(crown)))
    return any(walls) or _is_drawn((min(crown) - 1, top), (max(crown) + 1, top), solid)


def is_drawn_out_bar(outline: Outline, view: View) -> bool:
    """A bar that is drawn beside its section has its size and its length written on it."""
    if len(view.tree.query(outline.polygon.buffer(-4 * TOUCH), "intersects")):
        return False  # a bar view, which has its bars inside it
    labels = view.sheet.labels_in(view.drawn_box(grown(outline.box, outline.height / 4)))
    marks = (label for label in labels if words.BAR_LENGTH.search(label.plain))
    lines = ((LineString(view.local([a.at(0, 0.5), a.at(1, 0.5)])), a.height * view.metres) for a in marks)
    return any(outline.polygon.exterior.dwithin(line, height) for line, height in lines)


def _is_drawn(start: Point, end: Point, view: View) -> bool:
    length = math.dist(start, end)
    along, everything = np.subtract(end, start) / length, np.ones(len(view.indices), dtype=bool)
    return run_from(np.array(start), along, length, view, everything) >= length - CLOSABLE


def _is_corner(point: Point, outline: Outline) -> bool:
    return bool(outline.polygon.dwithin(shapely.Point(point), TOUCH))

"""Closed paths that are shaped like a wall, but that tables, soil or stray lines happen to form."""

import numpy as np
import shapely

from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.sheet import View, as_points, directions_of
from yoheki.geometry.section import Point, Section
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.outline import edges

CHAMFER = 0.15  # m, the most that is cut off the lower corner of a footing
DRAFT = 0.03  # m, by which the end of a precast slab may lean out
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


def _is_drawn(start: Point, end: Point, view: View) -> bool:
    points = as_points(np.linspace(start, end, 12))
    return len(np.unique(view.tree.query(points, "dwithin", 0.01)[0])) == len(points)


def _is_corner(point: Point, outline: Outline) -> bool:
    return bool(outline.polygon.dwithin(shapely.Point(point), TOUCH))

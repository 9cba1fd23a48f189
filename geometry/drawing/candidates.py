"""The outlines at one site that are shaped like a wall, each with how poorly the drawing supports it."""

from dataclasses import dataclass

import numpy as np
import shapely

from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.linework import Dimension
from yoheki.geometry.drawing.network import Network
from yoheki.geometry.drawing.outline import Outline, closed_polylines, outline_of
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.drawing.sites import STEPS, same_place
from yoheki.geometry.drawing.trace import THOROUGH, Tracer
from yoheki.geometry.recognise import LOWEST, TALLEST, Recognised, recognise
from yoheki.geometry.walls.cantilever import CantileverSection

SAME = 0.002  # m, within which two outlines are one
WEAK = 1.0  # the further cost of a shape that decoys share
DIMENSIONED = -0.5  # for each of height, base and crown that a dimension measures
REACH = 6.0  # of cost above the best, beyond which an outline is not considered
DEAREST_OPEN = 6.0  # beyond this, an outline with a gap is a chance meeting of lines
CHAMFER = 0.15  # m, the most that is cut off the lower corner of a footing
MOST_LOOPS, MOST_CANDIDATES = 300, 30


@dataclass(frozen=True, eq=False)
class Candidate:
    outline: Outline
    wall: Recognised
    cost: float
    joined: bool = False  # a line across it was taken as a joint between its members
    measured: int = 0  # how many of its height, base and crown a dimension measures

    @property
    def has_base(self) -> bool:
        return isinstance(self.wall.section, CantileverSection)

    @property
    def is_open(self) -> bool:
        return bool(self.outline.open_gaps)


@dataclass(frozen=True)
class Question:
    view: View
    place: shapely.Polygon  # which the wall overlaps, in the view's metres
    dimensions: list[Dimension]  # in the sheet's coordinates
    kind: str | None
    picked: set[int]  # segments of the entities that the user named


def candidates_for(question: Question) -> list[Candidate]:
    """Cheapest first."""
    view, kind, picked = question.view, question.kind, question.picked
    outlines = [outline for outline in _outlines(view, question.place) if same_place(outline.polygon, question.place)]
    if wanted := max((len(picked.intersection(outline.segments)) for outline in outlines), default=0):
        outlines = [outline for outline in outlines if len(picked.intersection(outline.segments)) == wanted]
    found: list[Candidate] = []
    for outline in outlines:
        if len(found) == MOST_CANDIDATES or (len(found) > 2 and outline.cost > found[0].outline.cost + REACH):
            break
        if any(_is_same(outline, other.outline) for other in found) or _is_table(outline, view):
            continue
        wall = recognise(outline.polygon) or (recognise(outline.polygon, None, kind) if kind else None)
        if wall and not _is_undercut(wall):
            measured = _measured(outline, question)
            cost = outline.cost + WEAK * wall.needs_evidence + DIMENSIONED * measured
            found.append(Candidate(outline, wall, cost, measured=measured))
    return sorted((c for c in found if not c.is_open or c.cost <= DEAREST_OPEN), key=lambda c: c.cost)


def _outlines(view: View, place: shapely.Polygon) -> list[Outline]:
    heights = LOWEST * 0.99, TALLEST
    network = Network(view, LOWEST, keep_strays=True)
    tracer, loops = Tracer(network, heights, THOROUGH), []
    left, bottom, right, top = place.bounds
    for corner in tracer.crowns():
        x, y = network.nodes[corner]
        if not (left - (top - bottom) / 2 <= x <= right and y >= bottom + (top - bottom) / 3):
            continue
        if network.steps > STEPS:
            raise refusals.crowded()
        loops += tracer.loops(corner)[: MOST_LOOPS // 2]
    loops.sort(key=lambda loop: loop.cost)
    traced = (outline_of(loop, network) for loop in loops[:MOST_LOOPS])
    return sorted([*closed_polylines(view, heights), *filter(None, traced)], key=lambda outline: outline.cost)


def _is_same(one: Outline, other: Outline) -> bool:
    if max(abs(a - b) for a, b in zip(one.box, other.box, strict=True)) > SAME:
        return False
    return bool(shapely.hausdorff_distance(one.polygon.exterior, other.polygon.exterior) <= SAME)


def _is_table(outline: Outline, view: View) -> bool:
    """Cells of a table or a title block add up to an L or a T, with the rest of the table drawn around it."""
    if not outline.borrowed:
        return False
    frame = shapely.box(*outline.box).exterior
    samples = shapely.line_interpolate_point(frame, np.linspace(0, 1, 40), normalized=True)
    return len(np.unique(view.tree.query(samples, "dwithin", 0.01)[0])) == len(samples)


def _is_undercut(wall: Recognised) -> bool:
    """A slab that ends in an overhang is the soil in an excavation, or was cut short by a line of hatching."""
    section = wall.section
    if isinstance(section, AbutmentSection):
        low = [x for x, y in section.outline if y < section.height / 4]  # a seat or a corbel may overhang higher up
        return any(not -CHAMFER <= x <= section.base_width + CHAMFER for x in low)
    if not isinstance(section, CantileverSection):
        return False
    underside = max(x for x, y in section.outline if y <= TOUCH)
    tips = [top[-1][0] for top in (section.toe_top, section.heel_top) if top]
    return any(not -0.06 <= x <= underside + CHAMFER for x in tips)


def _measured(outline: Outline, question: Question) -> int:
    left, bottom, right, top = outline.box
    crown = [x for x, y in outline.ring if y > top - 0.035]
    spans = [(0, left, right), (1, bottom, top), (0, min(crown), max(crown))]
    ends = np.sort(question.view.local(np.reshape([d[:2] for d in question.dimensions], (-1, 2, 2))), axis=1)
    return sum(bool((np.abs(ends[:, :, axis] - span).max(axis=1) <= TOUCH).any()) for axis, *span in spans)

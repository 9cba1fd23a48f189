"""The outlines at one site that are shaped like a wall, each with how poorly the drawing supports it."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.decoys import is_table, is_undercut
from yoheki.geometry.drawing.linework import Dimension
from yoheki.geometry.drawing.network import Network
from yoheki.geometry.drawing.outline import Outline, closed_polylines, outline_of
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.drawing.sites import SAME_PLACE, STEPS, same_place
from yoheki.geometry.drawing.trace import THOROUGH, Loop, Tracer
from yoheki.geometry.mesh import Array
from yoheki.geometry.recognise import LOWEST, TALLEST, Recognised, recognise
from yoheki.geometry.walls.cantilever import CantileverSection

SAME = 0.002  # m, within which two outlines are one
CLEAN = 2.0  # the most that a figure drawn as one may cost
PATCHY = 3.5  # the cost from which an outline is pieced together, and needs to be of one pen
WEAK = 1.0  # the further cost of a shape that decoys share
DIMENSIONED = -0.5  # for each of height, base and crown that a dimension measures
REACH = 6.0  # of cost above the best, beyond which an outline is not considered
DEAREST_OPEN = 6.0  # beyond this, an outline with a gap is a chance meeting of lines
STRAY_TIP = 0.1  # m, by which a leader to the thin bedding may overshoot into the wall
HEIGHTS = LOWEST * 0.99, TALLEST
MOST_LOOPS, MOST_CANDIDATES = 300, 36
MOST_OF_A_KIND = 12  # pipes cut a wall into so many false abutments that they would crowd it out


@dataclass(frozen=True, eq=False)
class Candidate:
    outline: Outline
    wall: Recognised
    cost: float
    joined: bool = False  # a line across it was taken as a joint between its members
    measured: int = 0  # how many of its height, base and crown a dimension measures
    foreign: int = 0  # how many places in it a text names as something else

    @property
    def has_base(self) -> bool:
        return isinstance(self.wall.section, CantileverSection)

    @property
    def is_open(self) -> bool:
        return bool(self.outline.open_gaps)


class Traces:
    """The closed paths in a view, each traced once however many questions are asked of it."""

    def __init__(self, view: View) -> None:
        self.view = view
        self._network = Network(view, LOWEST, keep_strays=True)
        self._tracer = Tracer(self._network, HEIGHTS, THOROUGH)
        self._polylines = list(closed_polylines(view, HEIGHTS))
        self._loops: dict[int, list[Loop]] = {}
        self._outlines: dict[int, Outline | None] = {}  # by the identity of their loops

    def near(self, place: shapely.Polygon) -> list[Outline]:
        """Cheapest first."""
        network, loops = self._network, list[Loop]()
        left, bottom, right, top = place.bounds
        for corner in self._tracer.crowns():
            x, y = network.nodes[corner]
            if not (left - (top - bottom) / 2 <= x <= right and y >= bottom + (top - bottom) / 3):
                continue
            if corner not in self._loops:
                if network.steps > STEPS:
                    raise refusals.crowded()
                self._loops[corner] = self._tracer.loops(corner)[: MOST_LOOPS // 2]
            loops += self._loops[corner]
        loops = sorted(loops, key=lambda loop: loop.cost)[:MOST_LOOPS]
        self._outlines |= {id(loop): outline_of(loop, network) for loop in loops if id(loop) not in self._outlines}
        traced = filter(None, (self._outlines[id(loop)] for loop in loops))
        return sorted([*self._polylines, *traced], key=lambda outline: outline.cost)


@dataclass(frozen=True)
class Question:
    traces: Traces
    place: shapely.Polygon  # which the wall overlaps, in the view's metres
    dimensions: list[Dimension]  # in the sheet's coordinates
    kind: str | None
    picked: set[int]  # segments of the entities that the user named
    others: Array  # the places that texts name as something else, in the view's metres
    overlap: float = SAME_PLACE  # the least share of its area that an outline has in common with the place

    @property
    def view(self) -> View:
        return self.traces.view

    @cached_property
    def spans(self) -> Array:
        """(n, 2 ends, 2 axes): the lower and the higher end of each dimension, in the view's metres."""
        return np.sort(self.view.local(np.reshape([d[:2] for d in self.dimensions], (-1, 2, 2))), axis=1)

    def is_dimensioned(self, station: float, axis: int = 1) -> bool:
        """Whether a height is given from or to this level; or, along axis 0, a width from or to this place."""
        ends = self.spans[np.ptp(self.spans[:, :, axis], axis=1) > TOUCH, :, axis]
        return bool((np.abs(ends - station) <= TOUCH).any())


def candidates_for(question: Question) -> list[Candidate]:
    """Cheapest first."""
    view, kind, picked = question.view, question.kind, question.picked
    outlines = [
        o for o in question.traces.near(question.place) if same_place(o.polygon, question.place, question.overlap)
    ]
    if wanted := max((len(picked.intersection(outline.segments)) for outline in outlines), default=0):
        outlines = [outline for outline in outlines if len(picked.intersection(outline.segments)) == wanted]
    found: list[Candidate] = []
    kinds = Counter[str]()
    for outline in outlines:
        if len(found) == MOST_CANDIDATES or (len(found) > 2 and outline.cost > found[0].outline.cost + REACH):
            break
        if any(_is_same(outline, other.outline) for other in found):
            continue
        wall = recognise(outline.polygon) or (recognise(outline.polygon, None, kind) if kind else None)
        if wall is None or is_undercut(wall.section):
            continue
        measured = _measured(outline, wall, question)
        if measured < 2 and ((outline.under_a_line and not wanted) or is_table(outline, view)):
            continue
        kinds[wall.section.kind] += 1
        if kinds[wall.section.kind] <= MOST_OF_A_KIND or measured == 3:
            cost = outline.cost + WEAK * wall.needs_evidence + DIMENSIONED * measured
            above_bed = question.others[question.others[:, 1] > wall.origin[1] + STRAY_TIP]
            foreign = int(shapely.contains_xy(outline.polygon.buffer(-4 * TOUCH), *above_bed.T).sum())
            found.append(Candidate(outline, wall, cost, measured=measured, foreign=foreign))
    return sorted((c for c in found if not c.is_open or c.cost <= DEAREST_OPEN), key=lambda c: c.cost)


def _is_same(one: Outline, other: Outline) -> bool:
    if max(abs(a - b) for a, b in zip(one.box, other.box, strict=True)) > SAME:
        return False
    return bool(shapely.hausdorff_distance(one.polygon.exterior, other.polygon.exterior) <= SAME)


def _measured(outline: Outline, wall: Recognised, question: Question) -> int:
    left, bottom, right, top = outline.box
    crown, underside = (
        [x for x, y in outline.ring if abs(y - level) <= reach]
        for level, reach in ((top, 0.035), (wall.origin[1], TOUCH))
    )

    def measures(axis: int, *span: float, above: float = -np.inf) -> bool:
        spans = question.spans[question.spans[:, 0, 1] > above]
        return bool((np.abs(spans[:, :, axis] - span).max(axis=1) <= TOUCH).any())

    height = measures(1, bottom, top) or measures(1, wall.origin[1], top)  # a key is seldom counted in
    base = measures(0, left, right) or bool(underside and measures(0, min(underside), max(underside)))
    return height + base + measures(0, min(crown), max(crown), above=(bottom + top) / 2)

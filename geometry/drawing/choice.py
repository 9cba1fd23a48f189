"""Which of the outlines at one site is the concrete."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.bars import is_bar_loop
from yoheki.geometry.drawing.members import difference
from yoheki.geometry.drawing.network import Network
from yoheki.geometry.drawing.outline import Outline, closed_polylines, outline_of
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.drawing.sites import STEPS, same_place
from yoheki.geometry.drawing.trace import Tracer
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.recognise import LOWEST, TALLEST, Recognised, recognise
from yoheki.geometry.walls.cantilever import CantileverSection

SAME = 0.002  # m, within which two outlines are one
MARGIN = 0.35  # of cost, within which neither of two readings is preferred
WEAK = 1.0  # the further cost of a shape that decoys share
REACH = 5.0  # of cost above the best, beyond which an outline is not considered
MEMBER_REACH = 3.0  # the most that joining a member may cost
MOST_LOOPS, MOST_CANDIDATES = 400, 24


@dataclass(frozen=True, eq=False)
class Candidate:
    outline: Outline
    wall: Recognised
    joined: bool = False  # a line across it was taken as a joint between its members

    @property
    def cost(self) -> float:
        return self.outline.cost + WEAK * self.wall.needs_evidence


def choose(view: View, place: shapely.Polygon, kind: str | None, picked: set[int]) -> Candidate | None:
    """The wall that overlaps `place`. `picked` are segments that the user named. Raises if it cannot be settled."""
    candidates = _candidates(view, place, kind, picked)
    if not candidates:
        return None
    concrete = [c for c in candidates if _is_picked(c, picked) or not is_bar_loop(c.outline, view)]
    concrete = [c for c in concrete if _is_picked(c, picked) or not _is_drawn_as_bars(c, view)]
    if not concrete:
        if candidates[0].wall.needs_evidence or candidates[0].outline.open_gaps:
            return None
        raise refusals.bars_only(view.in_file(candidates[0].outline.ring[0]))
    best, *others = _whole_walls(concrete, view)
    rival = next((c for c in others if c.cost - best.cost < MARGIN and not c.outline.open_gaps), None)
    if rival and not best.outline.open_gaps and not _is_picked(best, picked):
        raise _ambiguous(best, rival, view)
    return best


def _is_picked(candidate: Candidate, picked: set[int]) -> bool:
    return picked.issuperset(candidate.outline.segments)


def _is_drawn_as_bars(candidate: Candidate, view: View) -> bool:
    """A layer's name counts only where the sheet keeps other lines on other layers."""
    on_bar_layer = view.sheet.on_bar_layer
    around = view.indices[view.tree.query(candidate.outline.polygon.exterior, "dwithin", 0.2)]
    own = list(candidate.outline.segments)
    return bool(on_bar_layer[own].all() and (~on_bar_layer[around]).sum() >= 4 and view.sheet.on_bar_layer.mean() < 1)


def _outlines(view: View, picked: set[int]) -> list[Outline]:
    heights = LOWEST * 0.99, TALLEST
    network = Network(view, LOWEST, keep_strays=True)
    tracer, loops = Tracer(network, heights, variants=10), []
    for corner in tracer.crowns():
        if network.steps > STEPS:
            raise refusals.crowded()
        loops += tracer.loops(corner)[:MOST_LOOPS]
    loops.sort(key=lambda loop: loop.cost)
    traced = (outline_of(loop, network) for loop in loops[: MOST_LOOPS * (3 if picked else 1)])
    return sorted([*closed_polylines(view, heights), *filter(None, traced)], key=lambda outline: outline.cost)


def _candidates(view: View, place: shapely.Polygon, kind: str | None, picked: set[int]) -> list[Candidate]:
    outlines = [outline for outline in _outlines(view, picked) if same_place(outline.polygon, place)]
    if wanted := max((len(picked.intersection(outline.segments)) for outline in outlines), default=0):
        outlines = [outline for outline in outlines if len(picked.intersection(outline.segments)) == wanted]
    found: list[Candidate] = []
    for outline in outlines:
        if len(found) == MOST_CANDIDATES or (len(found) > 2 and outline.cost > found[0].cost + REACH):
            break
        if any(_is_same(outline, other.outline) for other in found) or _is_table(outline, view):
            continue
        if wall := recognise(outline.polygon) or (kind and recognise(outline.polygon, None, kind)):
            found.append(Candidate(outline, wall))
    return sorted(found, key=lambda candidate: candidate.cost)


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


def _whole_walls(candidates: list[Candidate], view: View) -> list[Candidate]:
    """Without unions with the bedding, and without parts of a wall, cheapest first."""
    verdicts = {
        (inner, outer): verdict
        for inner in candidates
        for outer in candidates
        if inner is not outer
        and (verdict := difference(inner.outline.polygon, outer.outline.polygon, has_base=_has_base(inner)))
    }
    unions = {outer for (inner, outer), verdict in verdicts.items() if verdict == "bedding" and _rivals(inner, outer)}
    walls = {candidate: candidate for candidate in candidates if candidate not in unions}
    for inner in sorted(walls, key=lambda candidate: candidate.outline.polygon.area):
        for outer in list(walls):
            verdict = verdicts.get((inner, outer))
            if verdict in ("concrete", "doubtful") and _may_join(inner, outer, view):
                cost = min(walls[inner].outline.cost, walls[outer].outline.cost)
                walls[outer] = replace(outer, outline=replace(outer.outline, cost=cost), joined=True)
        if any(verdicts.get((inner, outer)) == "concrete" and _may_join(inner, outer, view) for outer in walls):
            del walls[inner]
    return sorted(walls.values(), key=lambda candidate: candidate.cost) or candidates


def _has_base(candidate: Candidate) -> bool:
    return isinstance(candidate.wall.section, CantileverSection)


def _rivals(inner: Candidate, outer: Candidate) -> bool:
    """Whether the smaller outline is drawn well enough to overrule the larger."""
    return inner.outline.cost <= outer.outline.cost + 2.1 and len(inner.outline.open_gaps) <= 1


def _may_join(inner: Candidate, outer: Candidate, view: View) -> bool:
    """The added member must be drawn as the rest is: closed, with the same pen, and not by dimension lines."""
    added = sorted(set(outer.outline.segments) - set(inner.outline.segments))
    pens = view.sheet.pen
    same_pen = np.isin(pens[added], pens[list(inner.outline.segments)]).all()
    annotation = view.annotation[np.searchsorted(view.indices, added)].any()
    closed = len(outer.outline.open_gaps) <= len(inner.outline.open_gaps)
    return bool(same_pen and not annotation and closed and outer.outline.cost <= inner.outline.cost + MEMBER_REACH + 1)


def _ambiguous(one: Candidate, other: Candidate, view: View) -> YohekiError:
    def own_handle(candidate: Candidate, rival: Candidate) -> str:
        strokes = view.sheet.stroke
        own = set(strokes[list(candidate.outline.segments)].tolist()) - set(
            strokes[list(rival.outline.segments)].tolist()
        )
        return view.sheet.linework.strokes[min(own)].handle if own else ""

    x, y = one.outline.polygon.symmetric_difference(other.outline.polygon).representative_point().coords[0]
    areas = one.outline.polygon.area, other.outline.polygon.area
    return refusals.ambiguous(view.in_file((x, y)), areas, (own_handle(one, other), own_handle(other, one)))

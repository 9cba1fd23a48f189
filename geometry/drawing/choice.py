"""Which of the candidates at one site is the concrete: not its bars, not a part of it, and nothing more."""

from dataclasses import replace

import numpy as np

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.bars import COVERS, is_bar_loop
from yoheki.geometry.drawing.candidates import Candidate, Question, candidates_for
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.members import difference, is_bedded
from yoheki.geometry.drawing.seats import takes_in_deck, with_parapet
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.drawing.stacks import stands_on, whole_stack
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.walls.bodies import KINDS as BODY_KINDS

MARGIN = 0.35  # of cost, within which neither of two readings is preferred
CLEAN = 2.0  # the most that a figure drawn as one may cost
PATCHY = 3.5  # the cost from which an outline is pieced together, and needs to be of one pen
JOINING = 4.0  # the most that adding a member may cost
ONE_JUNCTION = 0.8  # what meeting its backing may add to the cost of a wall
WITHIN, CLASH = 0.7, 0.1  # of an outline's area
LOOSE_FIT = 1.0  # the further cost of an outline that does not follow the bars inside it


def settled_choice(question: Question) -> Candidate | None:
    """An outline that is pieced together, or lies mostly outside the place asked about, has yet to meet its rivals."""
    chosen = choose(question)
    if chosen is None or chosen.is_open or question.picked:
        return chosen
    polygon = chosen.outline.polygon
    if chosen.outline.cost < PATCHY and polygon.intersection(question.place).area >= WITHIN * polygon.area:
        return chosen
    return choose(replace(question, place=polygon, overlap=CLASH))


def choose(question: Question) -> Candidate | None:
    """Raises if there is a wall here but its outline cannot be settled."""
    view, candidates = question.view, candidates_for(question)
    if named := [c for c in candidates if question.picked.issuperset(c.outline.segments) and not c.is_open]:
        return named[0]
    bars = [candidate for candidate in candidates if is_bar_loop(candidate.outline, view)]
    concrete = [candidate for candidate in candidates if candidate not in bars and not takes_in_deck(candidate)]
    if loop := next((c for c in bars if c.outline.cost <= CLEAN and not c.is_open and c.has_base), None):
        concrete = _around(loop, concrete)
        if not concrete:
            raise refusals.bars_only(view.in_file(loop.outline.ring[0]))
    if not concrete:
        return None
    best, *others = _whole_walls(concrete, view)
    if best.is_open:
        return best
    if question.kind in BODY_KINDS and (whole := whole_stack(best, question)):
        return whole
    if question.kind is None and best.wall.section.kind == "gravity" and (above := stands_on(best, view)):
        raise refusals.carries_another(view.in_file(above))
    if question.kind is None or question.kind.endswith("abutment"):
        best, *others = (with_parapet(each, concrete, view) or each for each in (best, *others))
        others = [other for other in others if not _is_upper_part(other, best)]
    if best.outline.cost >= PATCHY and _is_patchwork(best, view):
        if opened := next((other for other in others if other.is_open), None):
            return opened
        if best.wall.needs_evidence:
            return None
        raise refusals.patchwork(view.in_file(best.outline.ring[0]))
    if rival := next((other for other in others if other.cost - best.cost < MARGIN), None):
        if rival.is_open:
            return rival
        raise _ambiguous(best, rival, view)
    return best


def _is_upper_part(part: Candidate, whole: Candidate) -> bool:
    """Of an abutment, without its footing or as the same members joined again."""
    inner, outer = part.outline.polygon, whole.outline.polygon
    if not (whole.joined and whole.wall.section.kind.endswith("abutment")):
        return False
    return inner.symmetric_difference(outer).area < TOUCH**2 or (
        not part.has_base and difference(inner, outer, has_base=False) == "concrete"
    )


def _around(loop: Candidate, candidates: list[Candidate]) -> list[Candidate]:
    """Those that hold the loop of bars with cover all round."""
    bars = loop.outline.polygon
    covered, reach = bars.buffer(TOUCH, join_style="mitre"), bars.buffer(COVERS[1], join_style="mitre")
    holding = [candidate for candidate in candidates if candidate.outline.polygon.contains(covered)]
    return [replace(c, cost=c.cost + LOOSE_FIT * (not reach.contains(c.outline.polygon))) for c in holding]


def _whole_walls(candidates: list[Candidate], view: View) -> list[Candidate]:
    """Without unions with the bedding or the backing, and without parts of a wall, cheapest first."""
    verdicts = {
        (inner, outer): difference(inner.outline.polygon, outer.outline.polygon, has_base=inner.has_base)
        for inner in candidates
        for outer in candidates
        if inner is not outer
    }
    for (inner, outer), verdict in verdicts.items():
        if verdict == "doubtful" and not inner.has_base and outer.measured > inner.measured:
            verdicts[inner, outer] = "concrete"  # a footing's lowest step is dimensioned, where bedding alone is not
    unions = {outer for (inner, outer), verdict in verdicts.items() if verdict == "bedding" and _rivals(inner, outer)}
    for (inner, outer), verdict in verdicts.items():
        if verdict == "backing" and inner.outline.cost <= outer.outline.cost + ONE_JUNCTION:
            strip = outer.outline.polygon.difference(inner.outline.polygon).buffer(TOUCH)
            unions |= {outer, *(other for other in candidates if strip.contains(other.outline.polygon))}
    walls = {candidate: candidate for candidate in candidates if candidate not in unions}
    for inner in sorted(walls, key=lambda candidate: candidate.outline.polygon.area):
        larger = [
            o for o in walls if verdicts.get((inner, o)) in ("concrete", "doubtful") and _may_join(inner, o, view)
        ]
        for outer in larger:
            if inner.wall.section.kind.endswith("abutment") <= outer.wall.section.kind.endswith("abutment"):
                walls[outer] = replace(outer, cost=min(walls[inner].cost, walls[outer].cost), joined=True)
        if any(verdicts[inner, outer] == "concrete" for outer in larger):
            del walls[inner]
    return sorted(walls.values() or candidates, key=lambda candidate: candidate.cost)


def _rivals(inner: Candidate, outer: Candidate) -> bool:
    """Whether the smaller outline is drawn well enough to overrule the larger, or lies on it as on a bed."""
    drawn_well = inner.outline.cost <= outer.outline.cost + 2.1
    bedded = inner.has_base and is_bedded(inner.outline.polygon, outer.outline.polygon)
    return (drawn_well or bedded) and len(inner.outline.open_gaps) <= 1


def _may_join(inner: Candidate, outer: Candidate, view: View) -> bool:
    """The added member must be drawn as the rest is: with the same pen, and not by dimension lines."""
    added = sorted(set(outer.outline.segments) - set(inner.outline.segments))
    same_pen = np.isin(view.sheet.pen[added], view.sheet.pen[list(inner.outline.segments)]).all()
    annotation = view.annotation[np.searchsorted(view.indices, added)].any()
    allowance = JOINING if len(outer.outline.open_gaps) <= len(inner.outline.open_gaps) else 1.0
    return bool(same_pen and not annotation and outer.outline.cost <= inner.outline.cost + allowance)


def _is_patchwork(candidate: Candidate, view: View) -> bool:
    """Whether it borrows from dimensions or from several layers, as a detour round a gap does."""
    own = np.searchsorted(view.indices, candidate.outline.segments)
    # The underside is often left to the blinding's top line.
    above = view.indices[own[view.segments[own, :, 1].max(axis=1) > candidate.outline.box[1] + TOUCH]]
    return bool(view.annotation[own].any() or len(np.unique(view.sheet.pen[above][~view.sheet.dashed[above]])) > 1)


def _ambiguous(one: Candidate, other: Candidate, view: View) -> YohekiError:
    def own_handle(candidate: Candidate, rival: Candidate) -> str:
        mine, theirs = (set(view.sheet.stroke[list(c.outline.segments)].tolist()) for c in (candidate, rival))
        return view.sheet.linework.strokes[min(mine - theirs)].handle if mine - theirs else ""

    point = one.outline.polygon.symmetric_difference(other.outline.polygon).representative_point()
    areas = one.outline.polygon.area, other.outline.polygon.area
    return refusals.ambiguous(view.in_file((point.x, point.y)), areas, (own_handle(one, other), own_handle(other, one)))

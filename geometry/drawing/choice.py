"""Which of the candidates at one site is the concrete: not its bars, not a part of it, and nothing more."""

from dataclasses import replace

import numpy as np

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.bars import COVERS, is_bar_loop
from yoheki.geometry.drawing.candidates import CLEAN, PATCHY, Candidate, Question, candidates_for
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.joining import whole_walls
from yoheki.geometry.drawing.keys import with_key, without_piles
from yoheki.geometry.drawing.members import difference
from yoheki.geometry.drawing.seats import takes_in_deck, takes_in_wing, with_parapet
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.drawing.stacks import stands_on, whole_stack
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.walls.bodies import KINDS as BODY_KINDS

MARGIN = 0.35  # of cost, within which neither of two readings is preferred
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
    concrete = [candidate for candidate in concrete if not takes_in_wing(candidate, concrete)]
    if loop := next((c for c in bars if c.outline.cost <= CLEAN and not c.is_open and c.has_base), None):
        concrete = _around(loop, concrete)
        if not concrete:
            raise refusals.bars_only(view.in_file(loop.outline.ring[0]))
    if not concrete:
        return None
    best, *others = whole_walls(without_piles(concrete, view), question)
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
    if measured := _better_measured(best, concrete):
        raise _ambiguous(best, measured, view)
    is_scrap = best.outline.cost >= PATCHY and best.wall.needs_evidence and best.measured < 2
    return None if is_scrap and not (best.joined or question.kind) else with_key(best, view)


def _better_measured(best: Candidate, candidates: list[Candidate]) -> Candidate | None:
    """Whatever ruled it out, an outline that the dimensions measure is not given up for one that they do not."""
    better = (each for each in candidates if each.measured >= best.measured + 2 and not each.is_open)
    return next(
        (each for each in better if not best.outline.polygon.buffer(TOUCH).contains(each.outline.polygon)), None
    )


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

"""Of outlines that hold one another, those that have all of the concrete and nothing else."""

from collections import defaultdict
from dataclasses import replace
from itertools import permutations

import numpy as np
from shapely import Polygon

from yoheki.geometry.drawing.candidates import CLEAN, PATCHY, Candidate, Question
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.members import Verdict, difference, is_bedded, is_centred, is_strip
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.recognise import recognise
from yoheki.geometry.walls.cantilever import CantileverSection

Verdicts = dict[tuple[Candidate, Candidate], Verdict | None]  # by inner and outer

JOINING = 4.0  # the most that adding a member may cost
DETOUR = 0.95  # what leaving a line and coming back to it costs, at least
ONE_JUNCTION = 0.8  # what meeting its backing may add to the cost of a wall


def whole_walls(candidates: list[Candidate], question: Question) -> list[Candidate]:
    """Without unions with the bedding or the backing, and without parts of a wall, cheapest first."""
    view = question.view
    verdicts = {(inner, outer): _verdict(inner, outer, question) for inner, outer in permutations(candidates, 2)}
    unions = _unions(candidates, verdicts, view)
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
    return _merged(sorted(walls.values() or candidates, key=lambda each: (each.cost, each.outline.cost)))


def _merged(walls: list[Candidate]) -> list[Candidate]:
    """Two readings that each add another member to the same part are one wall, whose whole path was too dear."""
    best, others = walls[0], []
    for other in walls[1:]:
        if not (best.joined and other.joined and other.cost == best.cost) or best.is_open or other.is_open:
            others.append(other)
            continue
        one, rest = best.outline.polygon, other.outline.polygon
        if other.outline.cost >= best.outline.cost + DETOUR and one.symmetric_difference(rest).area < 0.02 * one.area:
            continue  # the same members, by way of a line that hugs one of them
        whole = with_member(best, other.outline.polygon, other.outline.segments)
        if whole and difference(rest, whole.outline.polygon, has_base=other.has_base) == "concrete":
            best = whole
        else:
            others.append(other)
    return [best, *others]


def with_member(wall: Candidate, member: Polygon, segments: tuple[int, ...]) -> Candidate | None:
    """None unless what `member` adds is shaped like concrete, and the whole is still a wall."""
    outline = wall.outline
    whole = outline.polygon.union(member, grid_size=1e-6).simplify(1e-5)
    if not isinstance(whole, Polygon) or difference(outline.polygon, whole, has_base=wall.has_base) != "concrete":
        return None
    if (found := recognise(whole) or recognise(whole, None, wall.wall.section.kind)) is None:
        return None
    ring = tuple((x, y) for x, y in whole.exterior.coords[:-1])
    outline = replace(outline, ring=ring, segments=tuple(dict.fromkeys(outline.segments + segments)))
    return replace(wall, outline=outline, wall=found, joined=True)


def _unions(candidates: list[Candidate], verdicts: Verdicts, view: View) -> set[Candidate]:
    """Those that a smaller outline shows to hold something else. A poor witness is overruled by a better one."""
    witnesses: dict[Candidate, list[Candidate]] = defaultdict(list)
    for (inner, outer), verdict in verdicts.items():
        if (verdict == "bedding" and _rivals(inner, outer)) or (verdict == "other" and _is_surer(inner, outer)):
            witnesses[outer].append(inner)
        elif verdict == "backing" and inner.outline.cost <= outer.outline.cost + ONE_JUNCTION:
            strip = outer.outline.polygon.difference(inner.outline.polygon).buffer(TOUCH)
            for each in (outer, *(other for other in candidates if strip.contains(other.outline.polygon))):
                witnesses[each].append(inner)
        if _is_drain(inner, outer):
            witnesses[inner].append(outer)
    sound = [each for each in candidates if each not in witnesses and not each.is_open]

    def is_vouched_for(outer: Candidate) -> bool:
        """By a sound part of it, which has the same underside and the same faces as it has."""
        against = min(witness.cost for witness in witnesses[outer])
        parts = (part for part in sound if part.cost < against and verdicts[part, outer] == "concrete")
        return outer.cost < against and any(part.has_base and _may_join(part, outer, view) for part in parts)

    return {outer for outer in witnesses if not is_vouched_for(outer)}


def _verdict(inner: Candidate, outer: Candidate, question: Question) -> Verdict | None:
    """What the shapes say of the difference, unless the texts and dimensions say otherwise."""
    if _is_beside_key(inner, outer):
        return "other"
    verdict = difference(inner.outline.polygon, outer.outline.polygon, has_base=inner.has_base)
    if verdict not in ("concrete", "doubtful"):
        return verdict
    if outer.foreign > inner.foreign and outer.cost > inner.cost and outer.measured <= inner.measured:
        return "other"
    is_footing = outer.wall.origin[1] < inner.outline.box[1] - TOUCH  # and not a key
    is_base_slab = is_footing and _is_slab_wall(outer) and not _is_slab_wall(inner)
    if not is_base_slab and _is_beyond_dimensions(inner, outer, question, is_footing):
        # A wall that is drawn as one, with a joint, may be dimensioned only up to the joint.
        return "other" if outer.outline.cost > inner.outline.cost or outer.foreign > inner.foreign else "doubtful"
    if is_footing and not inner.has_base:
        reached = question.is_dimensioned(outer.outline.box[1])
        if outer.measured > inner.measured or (reached and outer.measured == inner.measured == 3):
            return "concrete"  # a footing's lowest step is dimensioned, where bedding alone is not
        if not _is_slab_wall(outer) or _is_slab_wall(inner):
            return "doubtful" if is_centred(inner.outline.polygon, outer.outline.polygon) else verdict
    return verdict


def _is_beyond_dimensions(inner: Candidate, outer: Candidate, question: Question, is_footing: bool) -> bool:
    """Whether the dimensions end at `inner`, and none reaches what `outer` adds under, on or beside it."""
    given = question.is_dimensioned
    (start, low, end, high), (left, bottom, right, top) = inner.outline.box, outer.outline.box
    if top > high + TOUCH and given(high) and given(bottom) and not given(top) and _are_walls(inner, outer):
        return True
    if outer.measured >= inner.measured:
        return False
    if is_footing:
        return given(low) and given(top) and not given(bottom)
    return any(
        abs(new - old) > TOUCH and given(old, 0) and not given(new, 0) for old, new in ((start, left), (end, right))
    )


def _is_beside_key(inner: Candidate, outer: Candidate) -> bool:
    """The bedding is cut in two by a key, and each half touches it."""
    underside = inner.wall.origin[1]
    if inner.outline.box[1] > underside - TOUCH or outer.cost <= inner.cost:
        return False
    one, other = inner.outline.polygon, outer.outline.polygon
    return bool(
        other.buffer(TOUCH).contains(one) and other.difference(one.buffer(TOUCH)).bounds[3] <= underside + TOUCH
    )


def _is_drain(strip: Candidate, wall: Candidate) -> bool:
    if strip.wall.section.kind != "leaning" or strip.measured >= 2 or wall.outline.cost >= PATCHY:
        return False
    return is_strip(strip.outline.polygon, wall.outline.polygon)


def _are_walls(*candidates: Candidate) -> bool:
    return not any(candidate.wall.section.kind.endswith("abutment") for candidate in candidates)


def _is_slab_wall(candidate: Candidate) -> bool:
    """Whether it stands by a wide footing, and so needs no second one."""
    section = candidate.wall.section
    if isinstance(section, CantileverSection):
        return section.toe + section.heel >= 2 * section.base_root
    return section.kind == "inverted-T-abutment"


def _is_surer(inner: Candidate, outer: Candidate) -> bool:
    return not inner.is_open and (inner.cost < outer.cost or inner.measured > outer.measured)


def _rivals(inner: Candidate, outer: Candidate) -> bool:
    """Whether the smaller outline is drawn well enough to overrule the larger, or lies on it as on a bed."""
    drawn_well = inner.outline.cost <= outer.outline.cost + 2.1 and (
        inner.outline.cost < PATCHY or inner.cost <= outer.cost + ONE_JUNCTION
    )
    bedded = inner.has_base and is_bedded(inner.outline.polygon, outer.outline.polygon)
    return (drawn_well or bedded) and len(inner.outline.open_gaps) <= 1


def _may_join(inner: Candidate, outer: Candidate, view: View) -> bool:
    """The added member must be drawn as the rest is: with the same pen, and not by dimension lines."""
    added = sorted(set(outer.outline.segments) - set(inner.outline.segments))
    same_pen = np.isin(view.sheet.pen[added], view.sheet.pen[list(inner.outline.segments)]).all()
    annotation = view.annotation[np.searchsorted(view.indices, added)].any()
    as_one = outer.outline.cost < min(inner.outline.cost, CLEAN)  # as a hatch is, over members on another layer
    allowance = JOINING if len(outer.outline.open_gaps) <= len(inner.outline.open_gaps) else 1.0
    return bool((same_pen or as_one) and not annotation and outer.outline.cost <= inner.outline.cost + allowance)

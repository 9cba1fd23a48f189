"""An abutment that is drawn as members, with the deck and the approach slab touching it."""

from dataclasses import replace

from shapely import Polygon

from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.drawing.candidates import SAME, Candidate
from yoheki.geometry.drawing.joining import with_member
from yoheki.geometry.drawing.outline import span_at
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.recognise import Recognised
from yoheki.geometry.section import Polyline
from yoheki.geometry.structure import Side

WING = 3.5  # what the junctions with its wing may add to an abutment's cost
NARROWEST_WING, SHALLOWEST_WING = 0.9, 0.45  # m


def takes_in_deck(candidate: Candidate) -> bool:
    """Whether its parapet is really the end of a deck: it stands out behind, flat at the level of the seat."""
    section = candidate.wall.section
    if not isinstance(section, AbutmentSection):
        return False
    under, over = (span_at(section.polygon, section.seat_level + side * 2 * SAME)[1] for side in (-1, 1))
    return bool(over - under > section.seat_width / 2)


def takes_in_wing(candidate: Candidate, candidates: list[Candidate]) -> bool:
    """Whether it holds the side view of another reading's wing: a broad figure behind the parapet, and as high."""
    outline = candidate.outline
    others = (c for c in candidates if c is not candidate and not c.is_open and c.outline.cost <= outline.cost + WING)
    return any(holds_wing(outline.polygon, other.outline.polygon, other.wall) for other in others)


def holds_wing(shape: Polygon, body: Polygon, abutment: Recognised) -> bool:
    """`body` is the outline of `abutment`, in the same metres as `shape`."""
    (_, low, _, high), (_, bottom, _, top) = shape.bounds, body.bounds
    if not isinstance(abutment.section, AbutmentSection) or abs(high - top) > SAME or top - bottom < (high - low) / 2:
        return False
    back, hand = (1, 1) if abutment.front == "left" else (0, -1)
    levels = top - 2 * SAME, top - SHALLOWEST_WING
    return all(hand * (span_at(shape, y)[back] - span_at(body, y)[back]) >= NARROWEST_WING for y in levels)


def without_deck(ground: dict[Side, Polyline], wall: Recognised) -> dict[Side, Polyline]:
    """In front of an abutment, a line at or above the seat belongs to the deck."""
    if not isinstance(wall.section, AbutmentSection):
        return ground
    seat = wall.origin[1] + wall.section.seat_level - SAME
    return {side: line for side, line in ground.items() if side != wall.front or line[0][1] < seat}


def with_parapet(body: Candidate, candidates: list[Candidate], view: View) -> Candidate | None:
    """`body` under the parapet of another reading, which has its stem but lacks its footing.

    Every junction adds to an outline's cost, so the path round all the members is often too dear to be traced.
    """
    if isinstance(body.wall.section, AbutmentSection):
        return None
    pens = set(view.sheet.pen[list(body.outline.segments)].tolist())
    for other in candidates:
        upper = other.outline
        if other.is_open or not isinstance(other.wall.section, AbutmentSection):
            continue
        if upper.box[1] <= body.outline.box[1] + SAME or not pens.issuperset(
            view.sheet.pen[list(upper.segments)].tolist()
        ):
            continue
        whole = with_member(body, upper.polygon, upper.segments)
        if whole and isinstance(whole.wall.section, AbutmentSection):
            return replace(whole, outline=replace(whole.outline, gaps=body.outline.gaps + upper.gaps))
    return None

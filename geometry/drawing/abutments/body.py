"""What stands across an abutment, from its horizontal section or its plan."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from yoheki.geometry.abutments.box import BoxSection, level_spans
from yoheki.geometry.abutments.match_box import THICKEST, THINNEST
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.abutments.solid import Abutment, Span
from yoheki.geometry.drawing.abutments import faults
from yoheki.geometry.drawing.abutments.lines import AGREE, NEAR
from yoheki.geometry.drawing.abutments.plans import HEADINGS, PILE_PLAN, PLAN, SMALLEST, Heading, Plans
from yoheki.geometry.drawing.sheet import Box, grown
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.walls.outline import snap

SIMILAR = 0.25  # of a length, within which an untitled figure is meant to show it
SHORTEST_WING, WING_THICKNESS = 1.0, (0.2, 1.5)  # m

_CELL = Text("The cells' length", "中空部の橋軸方向の長さ")
_FRONT_WALL, _REAR_WALL = (
    Text("The front wall's thickness", "前壁の厚さ"),
    Text("The rear wall's thickness", "後壁の厚さ"),
)
_TOE, _HEEL = Text("The toe's length", "前趾の長さ"), Text("The heel's length", "後趾の長さ")


@dataclass(frozen=True)
class Body:
    abutment: Abutment
    box: Box  # the footing, in its plan
    heading: Heading
    is_told: bool = True  # the plan shows the body, and not only the footing
    wings: dict[str, float] = field(default_factory=dict)


def box_body(section: BoxSection, plans: Plans) -> Body:
    found: list[Body] = []
    misses: list[tuple[float, YohekiError]] = []
    for heading in HEADINGS:
        for cells in _rows_of_cells(plans, heading):
            miss, outcome = _around_cells(section, plans, heading, cells)
            if isinstance(outcome, Body):
                found.append(outcome)
            elif outcome:
                misses.append((miss, outcome))
    if not found:
        missing = faults.no_horizontal_section(plans.place(plans.section))
        raise min(misses, key=lambda each: each[0], default=(0, missing))[1]
    return _only(found, plans)


def _rows_of_cells(plans: Plans, heading: Heading) -> Iterator[list[Box]]:
    """Figures of one length that stand side by side, a wall apart. A cell's corners may have haunches."""
    boxes = [loop.bounds for loop in plans.loops if loop.area > max(SMALLEST**2, 0.9 * loop.envelope.area)]
    lanes: dict[tuple[int, ...], list[Box]] = {}
    for box in plans.rectangles + [box for box in boxes if plans.is_own(box)]:
        lanes.setdefault(tuple(round(end / 0.02 + 0.123) for end in heading.along(box)), []).append(box)
    for lane in lanes.values():
        rows: list[list[Box]] = []
        for box in sorted(lane, key=lambda box: (round(heading.across(box)[0], 2), heading.across(box)[1])):
            wall = heading.across(box)[0] - heading.across(rows[-1][-1])[1] if rows else 2 * THICKEST
            if wall > THICKEST:
                rows.append([box])
            elif wall >= THINNEST:
                rows[-1].append(box)
        yield from rows


def _around_cells(
    section: BoxSection, plans: Plans, heading: Heading, cells: list[Box]
) -> tuple[float, Body | YohekiError | None]:
    """With how far it is from agreeing with the side section. None if no walls surround the cells."""
    axis, sign, lines = heading.axis, heading.sign, plans.lines
    (front, back), low, high = heading.along(cells[0]), heading.across(cells[0])[0], heading.across(cells[-1])[1]
    faces = lines.covering(axis, low - THINNEST, high + THINNEST)
    ahead = sorted(each for at in faces if (each := sign * (front - at)) >= THINNEST)
    behind = sorted(each for at in faces if (each := sign * (at - back)) >= THINNEST)
    if not ahead or not behind or max(ahead[0], behind[0]) > THICKEST:
        return 0.0, None
    sides = _beyond(plans, heading, (front - sign * ahead[0], back + sign * behind[0]), (low, high), THINNEST)
    if sides is None:
        return 0.0, None
    drawn = (ahead[0], heading.length(cells[0]), behind[0])
    cuts = [(b - a, c - b, d - c, b) for (a, b), (c, d) in _level_cuts(section)]
    *meant, inner = min(cuts, key=lambda cut: round(sum(abs(a - b) for a, b in zip(cut, drawn, strict=False)), 4))
    checks = list(zip((_FRONT_WALL, _CELL, _REAR_WALL), meant, drawn, strict=True))
    rest = section.base_width - inner - meant[1]
    toes, heels = (
        [each for each in places[1:] if _beyond(plans, heading, (face, face + way * each), sides, -AGREE)]
        for face, way, places in ((front, -sign, ahead), (back, sign, behind))
    )
    if toes or heels:  # a cut high up may leave the footing out
        for what, wanted, wall, tips in ((_TOE, inner, 0, toes), (_HEEL, rest, 2, heels)):
            tip = min(tips if tips and wanted - meant[wall] > AGREE else [drawn[wall]], key=lambda at: abs(at - wanted))
            checks.append((what, wanted - meant[wall], tip - drawn[wall]))
    ends = (front - sign * inner, back + sign * rest)
    edges = _beyond(plans, heading, ends, sides, -AGREE) or sides
    box = _box(heading, ends, edges)
    if wrong := [check for check in checks if abs(check[1] - check[2]) > AGREE]:
        what, one, other = max(wrong, key=lambda check: abs(check[1] - check[2]))
        is_meant = abs(drawn[1] / meant[1] - 1) <= SIMILAR or PLAN.search(plans.title(box))
        error = faults.disagreement(what, (faults.SIDE, one), (faults.HORIZONTAL, other), plans.place(box))
        return sum(abs(a - b) for _, a, b in wrong), error if is_meant else None
    wings = _wings(plans, heading, back + sign * behind[0], sides)
    return 0.0, _body(section, heading, box, sides, [heading.across(cell) for cell in cells], wings)


def _level_cuts(section: BoxSection) -> list[list[Span]]:
    """Front wall and rear wall, at each level at which a horizontal section may have been cut."""
    levels = sorted({y for _, y in section.outline + section.cell if section.base_root <= y <= section.ceiling})
    cuts = [level_spans(section.polygon, (a + b) / 2) for a, b in pairwise(levels)]
    return [cut for cut in cuts if len(cut) == 2]


def _beyond(plans: Plans, heading: Heading, ends: Span, inner: Span, least: float) -> Span | None:
    """The nearest lines on either side that run from one of `ends` to the other."""
    places = plans.lines.covering(1 - heading.axis, min(ends), max(ends))
    lows = [at for at in places if least <= inner[0] - at <= THICKEST]
    highs = [at for at in places if least <= at - inner[1] <= THICKEST]
    return (lows[-1], highs[0]) if lows and highs else None


def _box(heading: Heading, along: Span, across: Span) -> Box:
    (left, right), (bottom, top) = (sorted(along), across) if heading.axis == 0 else (across, sorted(along))
    return left, bottom, right, top


def _body(
    section: AbutmentSection, heading: Heading, box: Box, sides: Span, cells: list[Span], wings: dict[str, float]
) -> Body:
    start, end = sorted(heading.s(box, side) for side in sides)
    low, high = heading.across(box)
    spans = sorted((snap(a - start), snap(b - start)) for a, b in (sorted(heading.s(box, e) for e in c) for c in cells))
    overhangs = snap(start, AGREE), snap(high - low - end, AGREE)
    abutment = Abutment(section, snap(end - start), tuple(spans), overhangs, wing_count=int(wings.get("wing_count", 0)))
    return Body(abutment, box, heading, wings=wings)


def _wings(plans: Plans, heading: Heading, back: float, sides: Span) -> dict[str, float]:
    """Each shows as a line that leaves the back face, a wall's thickness inside an end of the body."""
    found = []
    for side, inwards in zip(sides, (1, -1), strict=True):
        own = [
            (reach, thickness)
            for at, start, end in plans.lines.whole[1 - heading.axis].tolist()
            if start - NEAR <= back <= end + NEAR
            and WING_THICKNESS[0] <= (thickness := inwards * (at - side)) <= WING_THICKNESS[1]
            and (reach := end - back if heading.sign > 0 else back - start) >= SHORTEST_WING
            and end - start - reach <= NEAR
        ]
        found += [max(own)] if own else []
    if not found:
        return {}
    length, thickness = max(found)
    return {"wing_count": float(len(found)), "wing_length": snap(length), "wing_thickness": snap(thickness)}


def solid_body(section: AbutmentSection, plans: Plans) -> Body | None:
    """From a plan of the footing: one that shows the stem, or else is titled as a plan."""
    told, titled = [], []
    for box in plans.rectangles:
        for heading in HEADINGS:
            if abs(heading.length(box) - section.base_width) > AGREE:
                continue
            if sides := stem_in(section, plans, heading, box):
                back = heading.along(box)[0] + heading.sign * section.back[0][0]
                told.append(_body(section, heading, box, sides, [], _wings(plans, heading, back, sides)))
            elif PLAN.search(plans.title(box)):
                low, high = heading.across(box)
                titled.append(Body(Abutment(section, snap(high - low)), box, heading, is_told=False))
    if told or titled:
        body = _only(told or titled, plans)
        if section.root_width > THICKEST and any(_is_cell(box, body) for box in plans.rectangles):
            raise faults.cells_in_plan_only(plans.place(plans.section))
        return body
    _refuse_other_lengths(section, plans)
    return None


def _is_cell(box: Box, body: Body) -> bool:
    """A large figure that is clear of the body's ends."""
    footing = grown(body.box, -max(body.abutment.overhangs))
    margins = [box[0] - footing[0], box[1] - footing[1], footing[2] - box[2], footing[3] - box[3]]
    return min(margins) >= THINNEST and min(box[2] - box[0], box[3] - box[1]) > 2 * SMALLEST


def stem_in(section: AbutmentSection, plans: Plans, heading: Heading, box: Box) -> Span | None:
    """The ends of the line that a plan has where the front face stands."""
    low, high = heading.across(box)
    face = heading.along(box)[0] + heading.sign * section.toe
    for line in plans.lines.lying_at(heading.axis, face) if section.toe else ():
        ends = max(line.start, low), min(line.end, high)
        if ends[1] - ends[0] > (high - low) / 2 and line.start > low - THINNEST and line.end < high + THINNEST:
            sides = _beyond(plans, heading, (face, face + heading.sign * THINNEST), ends, -NEAR)
            is_exact = sides and max(abs(a - b) for a, b in zip(sides, ends, strict=True)) <= NEAR
            return sides if is_exact else ends
    return None


def _refuse_other_lengths(section: AbutmentSection, plans: Plans) -> None:
    """A titled plan that is nearly as long as the base, but not quite, is a fault of the drawing."""
    options = [
        (abs(length - section.base_width), length, box)
        for box in plans.rectangles
        for length in (box[2] - box[0], box[3] - box[1])
        if abs(length / section.base_width - 1) <= SIMILAR and PLAN.search(plans.title(box))
    ]
    if options and min(options)[0] > AGREE:
        _, length, box = min(options)
        view = faults.PILE_PLAN if PILE_PLAN.search(plans.title(box)) else faults.PLAN
        raise faults.disagreement(faults.BASE, (faults.SIDE, section.base_width), (view, length), plans.place(box))


def _only(bodies: list[Body], plans: Plans) -> Body:
    """Plans that repeat each other are one, whichever way round they lie."""

    def sizes(body: Body) -> list[float]:
        return [body.abutment.width, *sorted(body.abutment.cell_widths), *sorted(body.abutment.side_walls)]

    first = max(bodies, key=lambda body: (body.abutment.footing_width, body.abutment.wing_count))
    for other in bodies:
        pairs = zip(sizes(first), sizes(other), strict=False)
        if len(sizes(first)) != len(sizes(other)) or any(abs(a - b) > AGREE for a, b in pairs):
            raise faults.several_plans([plans.place(first.box), plans.place(other.box)], plans.place(plans.section))
    return first

"""An abutment's piles, from the circles in a plan of its footing."""

from dataclasses import replace

import numpy as np

from yoheki.geometry.abutments import notes
from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.abutments import faults
from yoheki.geometry.drawing.abutments.body import SIMILAR, Body, stem_in
from yoheki.geometry.drawing.abutments.lines import AGREE
from yoheki.geometry.drawing.abutments.plans import HEADINGS, PILE_PLAN, Heading, Plans
from yoheki.geometry.drawing.sheet import Box, grown, inside, size_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.piles import Pile, PileLayout
from yoheki.geometry.structure import Side, Structure
from yoheki.geometry.walls.outline import snap

_AS_OTHER_VIEW = Note(
    "pile-front",
    Text(
        "The pile plan is taken to face the same way as the abutment's other views. "
        "Write 前面 or Front beside its front edge to override this.",
        "杭配置図の向きは橋台の他の図と同じとしました。変更する場合は前面側の辺の外に「前面」と記入してください。",
    ),
)


def with_piles(structure: Structure, body: Body, plans: Plans) -> Structure:
    fitting = _pile_plans(body, plans)
    if not fitting:
        return structure
    readings = []
    for box, headings in fitting:
        circles = plans.circles[inside(plans.circles, box)]
        diameters = {snap(each, AGREE) for each in circles[:, 2].tolist()}
        if len(diameters) > 1:
            return replace(structure, warnings=(*structure.warnings, notes.mixed_diameters(diameters)))
        layouts = {heading: _layout(body, box, heading, circles, min(diameters)) for heading in headings}
        heading, assumed = _heading(body, plans, box, layouts, structure.drawn_front)
        readings.append((layouts[heading], assumed, box))
    layout, assumed, box = min(readings, key=lambda reading: len(reading[1]))
    if other := next((each for each in readings if not _same_rows(each[0], layout)), None):
        raise faults.several_plans([plans.place(box), plans.place(other[2])], plans.place(plans.section))
    return replace(structure, piles=layout, assumptions=(*structure.assumptions, *assumed, notes.PLUMB_PILES))


def _pile_plans(body: Body, plans: Plans) -> list[tuple[Box, list[Heading]]]:
    """The footings that hold piles, each with the ways in which it fits. Those titled as pile plans come alone."""
    base, width = body.abutment.section.base_width, body.abutment.footing_width

    def misses(box: Box, heading: Heading) -> tuple[float, float]:
        low, high = heading.across(box)
        return abs(heading.length(box) - base), abs(high - low - width)

    holding = [box for box in dict.fromkeys([body.box, *plans.rectangles]) if _holds_piles(plans, box)]
    fitting = [(box, ways) for box in holding if (ways := [h for h in HEADINGS if max(misses(box, h)) <= AGREE])]
    if fitting:
        return [each for each in fitting if PILE_PLAN.search(plans.title(each[0]))] or fitting
    options = [(sum(misses(box, heading)), box, heading) for box in holding for heading in HEADINGS]
    if options:
        miss, box, heading = min(options, key=lambda option: option[0])
        if miss <= SIMILAR * (base + width) or PILE_PLAN.search(plans.title(box)):
            (low, high), at = heading.across(box), plans.place(box)
            if misses(box, heading)[0] > AGREE:
                raise faults.disagreement(faults.BASE, (faults.SIDE, base), (faults.PILE_PLAN, heading.length(box)), at)
            view = faults.HORIZONTAL if body.abutment.cells else faults.PLAN
            raise faults.disagreement(faults.WIDTH, (view, width), (faults.PILE_PLAN, high - low), at)
    return []


def _holds_piles(plans: Plans, box: Box) -> bool:
    """Without a title, a single line of circles is more likely the cells' manholes or the bearings."""
    circles = plans.circles[inside(plans.circles, box)]
    if len(circles) < 2:
        return False
    spread = np.ptp(circles[:, :2], axis=0) / (box[2] - box[0], box[3] - box[1])
    return bool((len(circles) >= 3 and spread.min() > 0.25) or PILE_PLAN.search(plans.title(box)))


def _layout(body: Body, box: Box, heading: Heading, circles: Array, diameter: float) -> PileLayout:
    front, start = heading.along(box)[0], body.abutment.footing_span[0]
    piles = (
        Pile(snap(heading.sign * (row[heading.axis] - front)), snap(start + heading.s(box, row[1 - heading.axis])))
        for row in circles.tolist()
    )
    return PileLayout(diameter, tuple(sorted(piles)), body.abutment.centre)


def _same_rows(one: PileLayout, other: PileLayout) -> bool:
    return one.count == other.count and all(
        abs(a.x - b.x) <= AGREE for a, b in zip(one.piles, other.piles, strict=True)
    )


def _heading(
    body: Body, plans: Plans, box: Box, layouts: dict[Heading, PileLayout], front: Side
) -> tuple[Heading, tuple[Note, ...]]:
    """By the stem or a label drawn in the plan; else, where it matters, as the other views lie."""
    section = body.abutment.section
    with_stem = [heading for heading in layouts if stem_in(section, plans, heading, box)]
    for told in (with_stem, _labelled(plans, box, list(layouts))):
        if len(told) == 1:
            return told[0], ()
    usual = [body.heading] * body.is_told + [Heading(0, 1 if front == "left" else -1)]
    heading = next((each for each in usual if each in layouts), None)
    first, *others = layouts.values()
    if all(_same_rows(first, other) for other in others):
        return heading or next(iter(layouts)), ()
    if heading is None:
        raise faults.unknown_pile_front(plans.place(box))
    return heading, (_AS_OTHER_VIEW,)


def _labelled(plans: Plans, box: Box, headings: list[Heading]) -> list[Heading]:
    found = set()
    for label in plans.view.sheet.labels_in(plans.view.drawn_box(grown(box, 0.2 * size_of(box)))):
        at = plans.view.local(label.centre)
        for heading in headings:
            share = heading.sign * (at[heading.axis] - heading.along(box)[0]) / heading.length(box)
            if (words.FRONT.search(label.plain) and share < 0.1) or (words.BACK.search(label.plain) and share > 0.9):
                found.add(heading)
    return list(found)

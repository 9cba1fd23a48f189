"""An abutment's side section, completed from the other views on its sheet."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from yoheki.geometry.abutments import notes
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.drawing.abutments.body import box_body, solid_body
from yoheki.geometry.drawing.abutments.lines import AGREE
from yoheki.geometry.drawing.abutments.piles import with_piles
from yoheki.geometry.drawing.abutments.plans import Plans
from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.sheet import Box
from yoheki.geometry.drawing.sites import Site
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Structure


def with_plans(
    drawn: Sequence[tuple[Structure, Found]],
    sections: Sequence[Found],
    unread: Sequence[tuple[Site | None, YohekiError]],
) -> tuple[list[Structure], list[YohekiError]]:
    """`sections` are all those on the sheet. A shape within an abutment's plan is no section, read or unread."""
    completed, refused, plans = [], [], []
    for structure, found in drawn:
        try:
            structure, plan = _completed(structure, found, sections)
        except YohekiError as error:
            refused.append(error)
        else:
            completed.append((structure, found.box))
            plans += [shapely.box(*found.view.drawn_box(plan))] if plan else []

    def is_apart(box: Box) -> bool:
        shape = shapely.box(*box)
        return not any(plan.intersection(shape).area > 0.5 * shape.area for plan in plans)

    errors = refused + [error for site, error in unread if site is None or is_apart(site.box)]
    return [structure for structure, box in completed if is_apart(box)], errors


def _completed(structure: Structure, found: Found, others: Sequence[Found]) -> tuple[Structure, Box | None]:
    """With the place of its plan. Raises where the views are missing or disagree."""
    section, view = structure.section, found.view
    if not isinstance(section, AbutmentSection):
        return structure, None
    rivals = [
        (*view.local(other.box[:2]).tolist(), *view.local(other.box[2:]).tolist())
        for other in others
        if other is not found
        and isinstance(other.wall.section, AbutmentSection)
        and abs(other.wall.section.base_width - section.base_width) <= AGREE
    ]
    plans = Plans(view, found.outline.box, rivals)
    body = box_body(section, plans) if isinstance(section, BoxSection) else solid_body(section, plans)
    if body is None:
        return replace(structure, warnings=(*structure.warnings, notes.NO_WIDTH)), None
    structure = replace(
        structure,
        abutment=body.abutment,
        measures=structure.measures | body.wings,
        assumptions=structure.assumptions + (() if body.is_told else (notes.WIDTH_OF_FOOTING,)),
        warnings=structure.warnings + notes.not_in_body(body.abutment.wing_count, body.abutment.skew),
    )
    return with_piles(structure, body, plans), body.box

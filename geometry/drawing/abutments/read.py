"""An abutment's side section, completed from the other views on its sheet."""

from collections.abc import Sequence
from dataclasses import replace

from yoheki.geometry.abutments import notes
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.drawing.abutments.body import box_body, solid_body
from yoheki.geometry.drawing.abutments.lines import AGREE
from yoheki.geometry.drawing.abutments.piles import with_piles
from yoheki.geometry.drawing.abutments.plans import Plans
from yoheki.geometry.drawing.survey import Found
from yoheki.geometry.structure import Structure


def with_plans(structure: Structure, found: Found, others: Sequence[Found]) -> Structure:
    """`others` are the sheet's other sections. Raises where the views are missing or disagree."""
    section, view = structure.section, found.view
    if not isinstance(section, AbutmentSection):
        return structure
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
        return replace(structure, warnings=(*structure.warnings, notes.NO_WIDTH))
    structure = replace(
        structure,
        abutment=body.abutment,
        measures=structure.measures | body.wings,
        assumptions=structure.assumptions + (() if body.is_told else (notes.WIDTH_OF_FOOTING,)),
        warnings=structure.warnings + notes.not_in_body(body.abutment.wing_count, body.abutment.skew),
    )
    return with_piles(structure, body, plans)

"""What a rule set says of plain concrete and masonry walls, and of the digging for a wall."""

from typing import Annotated, Literal

from pydantic import Field

from yoheki.analysis.conditions.fields import Table
from yoheki.analysis.rules.cited import Cited, Factor, Positive

Classes = tuple[Positive, Positive, Positive]  # in soil of class 1, 2 and 3


class PlainStresses(Cited):
    """Long term, in N/mm², for concrete of `strength` or more."""

    strength: Positive
    compression: Positive
    tension: Positive
    shear: Positive | None = None


class Backing(Cited):
    """The gravel's thickness is measured square to the back, and it stops this far below the top."""

    below_top: Annotated[float, Field(ge=0, le=1, strict=True)]


class StandardShape(Cited):
    """A wall that departs from it is warned of, not failed."""

    top_width: Positive
    step: Positive
    batter: Positive  # n of 1:n, of the one face that is not plumb


class GravityMethod(Table):
    resultant: Literal["either-side", "toe-side"] = "either-side"  # of the middle, where the eccentricity is limited
    stresses: PlainStresses | None = None
    joint_spacing: Factor | None = None  # m, in place of the limit of that name
    backing: Backing | None = None
    shape: StandardShape | None = None


class ThicknessRow(Table):
    soil_class: Literal[1, 2, 3]
    angle: Positive  # of the face, in degrees: up to this
    least: tuple[Positive, ...]  # m, at each of the table's heights that is provided for


class ThicknessTable(Cited):
    heights: Annotated[tuple[Positive, ...], Field(min_length=1)]  # m above the front ground: up to each
    rows: Annotated[tuple[ThicknessRow, ...], Field(min_length=1)]


class ByClass(Cited):
    least: Classes  # m
    ratio: Classes | None = None  # of the height


class Heights(Cited):
    fill: Positive
    cut: Positive


class MasonryRules(Table):
    """With a `table` the wall is judged by it alone; without, it is calculated as a leaning wall as well."""

    table: ThicknessTable | None = None
    top: ByClass | None = None
    embedment: ByClass | None = None
    height: Heights | None = None
    unit_depth: Factor | None = None  # m
    backing: Cited | None = None  # of gravel, and no mat
    footing: Cited | None = None
    step: Factor | None = None  # m, of the footing in front
    standard_design: Cited | None = None  # the batter comes from a document that the product does not hold


class Earthworks(Cited):
    backfill_share: Annotated[float, Field(gt=0, le=1, strict=True)]  # of what is dug
    gravel: Factor | None = None  # m, the bed's usual thickness

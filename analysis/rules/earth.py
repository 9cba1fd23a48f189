"""What a rule set says of earth pressure, of soils by name, and of siting."""

from typing import Annotated, Literal

from pydantic import Field

from yoheki.analysis.conditions.earth import SlopeSoil
from yoheki.analysis.conditions.fields import Table
from yoheki.analysis.rules.cited import Cited, Positive

Angle = Annotated[float, Field(ge=10, le=80, strict=True)]


class EarthMethod(Table):
    method: Literal["coulomb", "trial-wedge"] = "coulomb"  # under a uniform slope
    drawn_ground: Literal["envelope", "as-drawn"] = "envelope"  # a broken line: covered by one slope, or followed
    wedge_loads_at: Literal["half", "third"] = "half"  # of the height, the share of a wedge's thrust that is from loads
    # Static δ on a plane through the soil. With "phi-except-heel", a cantilever's virtual back takes the slope.
    virtual_friction: Literal["slope", "phi", "phi-except-heel"] = "slope"
    drainage: Literal["gravel"] | None = None  # the permeable layer, where the conditions are silent
    cut_angle: Cited | None = None  # against a cut face, the slip line is no flatter than Coulomb's


class Named(Cited):
    names: tuple[str, ...] = ()  # other words for it; the first is printed


class BackfillSoil(Named):
    unit_weight: Positive | None = None
    friction_angle: Angle | None = None
    coefficient: Positive | None = None  # statutory


class GroundSoil(Named):
    friction: Annotated[float, Field(gt=0, le=1, strict=True)]
    replaced: bool = False  # only over 15 cm of gravel or sand


class Stratum(Named):
    bearing: Positive  # kN/m², long term
    up_to_height: Positive | None = None  # m of wall


class Soils(Table):
    backfill: dict[str, BackfillSoil] = Field(default_factory=dict)
    ground: dict[str, GroundSoil] = Field(default_factory=dict)
    strata: dict[str, Stratum] = Field(default_factory=dict)


class Setback(Cited):
    ratio: Positive  # of the height
    least: Positive  # m


class SitingRules(Table):
    angles: dict[SlopeSoil, Angle] = Field(default_factory=dict)  # θ
    setback: Setback | None = None
    tiers: Setback | None = None
    channel: Cited | None = None  # the embedment is measured from its bed
    buoyancy: Cited | None = None  # by a river, a base that is not on rock is checked with water
    whole_height: bool = False  # the earthquake and the table of bearing go by the height above the underside


class ConcreteStresses(Cited):
    """Long term, in N/mm², in place of the Building Standard Law's formulas."""

    shear: Positive
    bond: Positive

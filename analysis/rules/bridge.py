"""The tables of a rule set for bridge substructures: reinforced concrete, and piles. Stresses are in N/mm²."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from yoheki.analysis.conditions.fields import Table
from yoheki.analysis.conditions.piles import fault
from yoheki.analysis.rules.cited import Cited, Factor, Positive

Strength = Annotated[str, Field(pattern=r"^[1-9][0-9]$")]
Safety = Annotated[float, Field(ge=1, le=10, strict=True)]


class ConcreteGrade(Cited):
    compression: Positive  # in bending
    axial: Positive
    shear: Positive  # τa1, of the concrete alone
    shear_seismic: Positive  # in place of the increased τa1
    shear_most: Positive  # τa2, with stirrups
    bond: Positive


class BarGrade(Cited):
    static: Positive
    seismic: Positive  # before the increase; also the stress that laps and anchorages develop


class Curve(Cited):
    """Straight lines between points."""

    x: Annotated[tuple[Positive, ...], Field(min_length=2)]
    y: tuple[Positive, ...]

    @model_validator(mode="after")
    def _is_a_function(self) -> Self:
        if len(self.x) != len(self.y) or any(a >= b for a, b in pairwise(self.x)):
            raise fault("x must rise, with one y for each.", "x は昇順とし、y を同じ個数だけ書いてください。")
        return self


class BridgeConcrete(Table):
    concrete: Annotated[dict[Strength, ConcreteGrade], Field(min_length=1)]
    punching: Annotated[dict[Strength, Factor], Field(min_length=1)]
    young_modulus: Annotated[dict[Strength, Factor], Field(min_length=1)]
    steel: Annotated[dict[str, BarGrade], Field(min_length=1)]
    submerged_steel: Factor  # the most static tension in a member under water
    seismic_increase: Factor
    bearing: Factor  # times the design strength
    depth_factor: Curve  # Ce, by the effective depth in mm
    steel_factor: Curve  # Cpt, by the tension steel in %
    span_factor: Curve  # Cdc, by a/d
    shear: Cited
    stirrups: Cited


class SafetyFactors(Cited):
    static: Safety
    seismic: Safety


class AxialSpring(Cited):
    """a = slope × L/D + intercept."""

    slope: Positive
    intercept: Annotated[float, Field(strict=True)]


class PileCage(Cited):
    """Lengths in mm, ratios in % of the section."""

    cover: Positive  # to the centre of the outer bars
    ring_gap: Positive
    least_size: Positive
    largest_size: Positive
    least_ratio: Positive
    most_ratio: Positive
    clear_spacing: Positive  # in bar sizes
    least_gap: Positive
    widest_pitch: Positive
    hoop_pitch: Positive


class PileHead(Cited):
    embedment: Positive  # m
    widening: Positive  # m: the virtual section's diameter less the pile's
    extra_anchorage: Positive  # in bar sizes


class PileMethod(Table):
    push: SafetyFactors
    pull: SafetyFactors
    displacement: Factor  # mm
    seismic_modulus: Factor  # times the static
    close_spacing: Factor  # in diameters
    water_weight: Factor  # kN/m³
    axial_spring: dict[str, AxialSpring]  # by the type of pile
    subgrade: Cited
    reactions: Cited
    section: Cited
    head: PileHead
    cage: PileCage

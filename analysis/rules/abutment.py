"""The tables of a rule set for abutments."""

from typing import Annotated

from pydantic import Field

from yoheki.analysis.conditions.fields import Table
from yoheki.analysis.rules.cited import Cited, Factor, Positive

Share = Annotated[float, Field(ge=0, le=1, strict=True)]


class PressureLine(Cited):
    """K_EA = intercept + slope × kh, for a backfill of these friction angles."""

    peak: Positive
    residual: Positive
    intercept: Positive
    slope: Positive


class Interface(Cited):
    """A plane that the backfill presses on. Its friction angles are φ over these divisors; None is no friction."""

    static: Annotated[float, Field(ge=1, strict=True)]
    seismic: Annotated[float, Field(ge=1, strict=True)] | None = None
    lines: tuple[PressureLine, ...] = ()


class Traffic(Cited):
    wheel: Positive  # kN, one side of the T load
    impact: Share
    contact: Positive  # m, along the road
    lane: Positive  # m, the width that two wheels occupy
    gap: Positive  # m, between the wheels of two vehicles


class Zone(Table):
    moment: Share
    shear: Share


class Panel(Cited):
    """KM and KS of a slab that is fixed on three sides."""

    A: Zone
    B: Zone
    C: Zone
    D: Zone
    E: Zone


class LeastSteel(Cited):
    area: Positive  # mm² in each metre
    margin: Positive  # times the moment, below which a section is taken not to crack


class SpreadLimits(Table):
    overturning: Factor | None = None  # least safety factor
    sliding: Factor  # least safety factor
    eccentricity: Factor  # n of |e| ≤ B/n
    bearing: Factor  # times the long-term allowable pressure


class AbutmentMethod(Table):
    water_weight: Factor  # kN/m³
    on_concrete: Interface
    on_soil: Interface
    traffic: Traffic
    panel: Panel
    least_steel: LeastSteel
    bending: Cited
    spread_static: SpreadLimits
    spread_seismic: SpreadLimits

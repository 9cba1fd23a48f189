"""The pressure coefficient of a plane and the thrusts on it, as steps."""

from dataclasses import dataclass
from typing import Literal

from yoheki.analysis.earth import pressure as f
from yoheki.analysis.rules.model import PRODUCT_METHOD, RuleSet
from yoheki.analysis.steps import Step, choose, taken_as

Contact = Literal["mat", "gravel", "soil", "heel"]  # "heel" is the soil at a cantilever's virtual back


@dataclass(frozen=True)
class Soil:
    gamma: Step
    phi: Step
    beta: Step


@dataclass(frozen=True)
class Pressure:
    K: Step
    alpha: Step
    delta: Step
    slope: Step  # β, or β + θ: Coulomb's wedge has no answer where it exceeds φ


@dataclass(frozen=True)
class Thrust:
    """One resultant, `y` above the foot of its plane."""

    P: Step
    horizontal: Step
    vertical: Step
    y: Step


def plane_pressure(soil: Soil, alpha: Step, surface: Contact, theta: Step | None, rules: RuleSet) -> Pressure:
    """Static if `theta` is None. Under a surface too steep to stand, the root in the coefficient is taken as zero."""
    phi, beta, rule = soil.phi, soil.beta, rules.earth.virtual_friction
    excepted = surface == "heel" and rule == "phi-except-heel"
    surface = "soil" if surface == "heel" else surface
    slope = beta if theta is None else f.tilted_slope(beta=beta, theta=theta)
    stands = f.surface_stands(beta=slope, phi=phi)
    half_phi = "half_friction" in rules.clauses and (surface == "mat" or (surface == "gravel" and theta is not None))
    delta = _wall_friction(soil, surface, theta, stands).citing(
        rules.clause("half_friction" if half_phi else "wall_friction")
    )
    if excepted:
        delta.citing(PRODUCT_METHOD)
    elif surface == "soil" and theta is None and rule != "slope":
        delta = taken_as(phi, "δ", delta.title.en, delta.title.ja).citing(rules.clause("wall_friction"))
    elif "other_friction" in rules.clauses and (theta is not None or surface == "mat"):
        delta.citing(rules.clause("other_friction"))
    if theta is None:
        usual = f.coulomb(phi=phi, delta=delta, alpha=alpha, beta=beta)
        steep = f.coulomb_steep(phi=phi, delta=delta, alpha=alpha)
    else:
        usual = f.mononobe_okabe(phi=phi, delta=delta, alpha=alpha, beta=beta, theta=theta)
        steep = f.mononobe_okabe_steep(phi=phi, delta=delta, alpha=alpha, theta=theta)
    return Pressure(choose(stands, usual, steep).citing(rules.clause("earth_pressure")), alpha, delta, slope)


def _wall_friction(soil: Soil, surface: Contact, theta: Step | None, stands: Step) -> Step:
    phi, beta = soil.phi, soil.beta
    if theta is None:
        if surface == "soil":
            return f.friction_on_soil(beta=beta, phi=phi)
        return (f.friction_on_mat if surface == "mat" else f.friction_on_gravel)(phi=phi)
    if surface != "soil":
        return f.seismic_friction_on_wall(phi=phi)
    Delta = f.auxiliary_angle(beta=beta, theta=theta, phi=phi)
    rankine = f.seismic_friction_on_soil(phi=phi, theta=theta, Delta=Delta, beta=beta)
    return choose(stands, rankine, taken_as(phi, rankine.symbol, rankine.title.en, rankine.title.ja))


def thrusts(pressure: Pressure, soil: Soil, q: Step | None, h: Step) -> list[Thrust]:
    """The soil's thrust on a plane `h` high, then the surcharge's if there is one."""
    parts = [(f.soil_thrust(K=pressure.K, gamma=soil.gamma, h=h), f.third_of(h=h), "P")]
    if q is not None:
        parts.append((f.surcharge_thrust(K=pressure.K, q=q, h=h), f.half_of(h=h).named("Δy"), "ΔP"))
    return [resolved(P, y, name, pressure) for P, y, name in parts]


def resolved(P: Step, y: Step, name: str, pressure: Pressure) -> Thrust:
    parts = {"P": P, "alpha": pressure.alpha, "delta": pressure.delta}
    return Thrust(P, f.horizontal_part(**parts).named(f"{name}_H"), f.vertical_part(**parts).named(f"{name}_V"), y)

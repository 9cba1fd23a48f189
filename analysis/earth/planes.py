"""The earth's thrust on any plane of any wall, by whichever method the site calls for."""

from dataclasses import dataclass, replace
from math import radians, tan

import numpy as np
from numpy import maximum

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.earth import pressure as f
from yoheki.analysis.earth.cases import SiteCase
from yoheki.analysis.earth.site import Site
from yoheki.analysis.earth.stability import Load
from yoheki.analysis.earth.thrust import Contact, Pressure, Thrust, plane_pressure, resolved, thrusts
from yoheki.analysis.earth.water import depth_at, water_height
from yoheki.analysis.earth.wedge import Face, Wedges, coulomb_angle
from yoheki.analysis.earth.wedge_steps import Wedge, WedgeInputs, winning_wedge
from yoheki.analysis.record import Table
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given, taken_as
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point

PLUMB = given("α", 0, "rad", "Angle of the virtual back from the vertical", "仮想背面と鉛直面のなす角")
LEVEL_THRUST = given("δ", 0, "rad", "A given coefficient acts level", "与えられた土圧係数による土圧は水平に作用")
TITLES = {
    "thrust": Text("Earth pressure", "土圧"),
    "surcharge_thrust": Text("Thrust of the surcharge", "積載荷重による土圧"),
    "submerged_thrust": Text("Thrust lost under water", "水位以下の土圧の減少"),
}


@formula("K", "", "Equivalent pressure coefficient", "換算土圧係数")
def equivalent_coefficient(P: Value, gamma: Value, h: Value, q: Value) -> Value:
    return P / (gamma * h**2 / 2 + q * h)


@formula("K_E", "", "Seismic pressure coefficient, at least the static one", "地震時土圧係数（常時の値以上）")
def at_least_static(K_EA: Value, K: Value) -> Value:
    return maximum(K_EA, K)


@formula("P_b", "kN/m", "Thrust lost under water", "水位以下の土圧の減少")
def submerged_thrust(K: Value, gamma: Value, gamma_sat: Value, gamma_w: Value, h_w: Value) -> Value:
    return K * (gamma_sat - gamma_w - gamma) * h_w**2 / 2


@dataclass(frozen=True)
class Plane:
    """A back face that runs down from `top`, or the vertical through `heel`, down from the surface."""

    top: Point  # the wall's top back edge, in the section's frame
    heel: float  # x of the base's rear end, from which a cut face is measured
    alpha: Step
    height: Step  # an array gives a thrust for each of its values
    virtual: bool = False
    behind_heel: bool = False  # the soil before it lies loose on a cantilever's heel

    @property
    def start(self) -> float:
        return max(self.heel - self.top[0], 0.0) if self.virtual else 0.0


@dataclass(frozen=True)
class EarthThrust:
    """`pressure.slope` exceeds φ where the surface runs on, without end, steeper than the soil can stand."""

    plane: Plane
    pressure: Pressure
    parts: dict[str, Thrust]  # keyed like `TITLES`
    wedge: Wedge | None = None
    limits: tuple[Step, ...] = ()  # on the slip angle

    def loads(self, foot_x: Step, *, vertical: bool = True) -> list[Load]:
        """About the level of the plane's foot, which is `foot_x` from the point that moments are taken about."""
        alpha = self.plane.alpha
        return [
            Load(
                key,
                TITLES[key],
                part.vertical if vertical else None,
                foot_x if self.plane.virtual else f.point_on_face(x_0=foot_x, y=part.y, alpha=alpha),
                part.horizontal,
                part.y,
            )
            for key, part in self.parts.items()
        ]

    def working(self) -> list[Step | Table]:
        """What a chapter shows before the loads."""
        if self.wedge is None:
            return [self.pressure.K]
        return [*self.limits, *filter(None, [self.wedge.trials]), self.wedge.P, self.pressure.K]


def thrust_above(site: Site, case: SiteCase, whole: EarthThrust, height: Step) -> EarthThrust:
    """On the top `height` of the same plane, sharing its coefficient and its angles."""
    plane, pressure = replace(whole.plane, height=height), whole.pressure
    if whole.wedge:
        return _by_wedge(site, case, plane, pressure.delta, _slope_behind(site, plane))
    return _by_formula(site, case, plane, pressure)


def earth_thrust(site: Site, case: SiteCase, plane: Plane) -> EarthThrust:
    """Of the soil and its loads. The water's own pressure is in `case.water`."""
    soil = replace(site.soil, beta=_slope_behind(site, plane))
    contact: Contact = "heel" if plane.behind_heel else "soil" if plane.virtual else site.drainage
    usual = plane_pressure(soil, plane.alpha, contact, case.theta, site.rules)
    if site.coefficient is not None:
        return _by_formula(site, case, plane, _given_pressure(site, case, usual))
    if site.by_wedge or case.water:
        return _by_wedge(site, case, plane, usual.delta, soil.beta)
    return _by_formula(site, case, plane, usual)


def _slope_behind(site: Site, plane: Plane) -> Step:
    if site.surface.uniform:
        return site.soil.beta
    slope = site.surface.mean_slope(plane.start, plane.top[1] + float(site.surface.rise(plane.start)))
    title = ("Mean slope behind the plane, over its full height", "土圧作用面の背後（作用面の全高の範囲）の平均勾配")
    return given("β_m", slope, "rad", *title).citing(PRODUCT_METHOD)


def _depth(site: Site, case: SiteCase, plane: Plane) -> Step:
    assert case.water is not None
    level = plane.top[1] + site.surface.rise(plane.start)
    top = given("y_t", level, "m", "Level of the plane's top", "土圧作用面の上端の高さ")
    return depth_at(level=case.water.back, H=top, h=plane.height)


def _given_pressure(site: Site, case: SiteCase, usual: Pressure) -> Pressure:
    assert site.coefficient is not None
    K, slope = site.coefficient, given("β", 0, "rad", "Not used", "使用しない")
    if case.theta is not None and site.seismic_coefficient is not None:
        K = site.seismic_coefficient
    elif case.theta is not None:
        if not np.isfinite(site.soil.phi.value) or not site.surface.uniform:
            cause = Text(
                "The seismic thrust cannot be found from a static coefficient.",
                "常時の土圧係数からは地震時土圧が求まりません。",
            )
            remedy = Text(
                "Give it, or backfill.friction_angle under a uniform slope.",
                "この値か、一様な地表面の場合は backfill.friction_angle を指定してください。",
            )
            raise bad_condition("backfill.seismic_coefficient", cause, remedy)
        K, slope = at_least_static(K_EA=usual.K, K=K).citing(PRODUCT_METHOD), usual.slope
    return Pressure(K, PLUMB, LEVEL_THRUST, slope)


def _by_formula(site: Site, case: SiteCase, plane: Plane, pressure: Pressure) -> EarthThrust:
    parts = dict(zip(TITLES, thrusts(pressure, site.soil, case.surcharge, plane.height), strict=False))
    if (water := case.water) and case.theta is None:  # shaken soil keeps its whole mass
        h_w = _depth(site, case, plane)
        P = submerged_thrust(
            K=pressure.K, gamma=site.soil.gamma, gamma_sat=water.saturated, gamma_w=water.weight, h_w=h_w
        )
        parts["submerged_thrust"] = resolved(P, water_height(h_w), "P′", pressure)
    return EarthThrust(plane, pressure, parts)


def _by_wedge(site: Site, case: SiteCase, plane: Plane, delta: Step, beta: Step) -> EarthThrust:
    soil, water, h = site.soil, case.water, plane.height
    wedges = Wedges(
        site.surface,
        case.surface_loads,
        plane.start,
        np.reshape(h.value, (-1, 1)),
        float(plane.alpha),
        float(delta),
        float(soil.phi),
        float(soil.gamma),
        tan(float(case.theta or 0)),
    )
    if water:
        level = float(water.back) - plane.top[1]
        wedges = replace(wedges, water=level, saturated=float(water.saturated), water_weight=float(water.weight))
    face, angles, limits = _face(site, case, plane, delta, beta)
    wet = (water.saturated, water.weight, _depth(site, case, plane)) if water else None
    inputs = WedgeInputs(soil.gamma, soil.phi, plane.alpha, delta, h, case.theta, wet, angles)
    with np.errstate(all="ignore"):
        wedge = winning_wedge(replace(wedges, face=face), inputs, site.rules, plane.top)
    q = case.surcharge or given("q", 0, "kN/m²", "Surcharge", "積載荷重")
    far = given("β", 0 if face else site.surface.beyond, "rad", "Slope of the far surface", "遠方の地表面勾配")
    slope = far if case.theta is None or face else f.tilted_slope(beta=far, theta=case.theta)
    pressure = Pressure(equivalent_coefficient(P=wedge.P, gamma=soil.gamma, h=h, q=q), plane.alpha, delta, slope)
    return EarthThrust(plane, pressure, {"thrust": resolved(wedge.P, wedge.y, "P", pressure)}, wedge, limits)


def _face(
    site: Site, case: SiteCase, plane: Plane, delta: Step, beta: Step
) -> tuple[Face | None, tuple[Step, Step, Step] | None, tuple[Step, ...]]:
    if (line := site.cut_line(plane.top, plane.heel)) is None or site.cut is None:
        return None, None, ()
    cut, phi = site.cut, site.soil.phi
    epsilon = given("ε", radians(cut.angle), "rad", "Rise of the cut face", "切土面の角度")
    title = Text("Friction on the cut face", "切土面の摩擦角")
    friction = f.friction_on_gravel(phi=phi).named("δ′", title).citing(PRODUCT_METHOD)
    if cut.friction_angle is not None:
        friction = given("δ′", radians(cut.friction_angle), "rad", title.en, title.ja)
    title = Text("Inclination of the push between the blocks", "土塊の境界面に働く力の傾き")
    delta_1 = f.friction_on_soil(beta=beta, phi=phi).named("δ_1", title).citing(PRODUCT_METHOD)
    if site.rules.earth.virtual_friction != "slope":
        delta_1 = taken_as(phi, "δ_1", title.en, title.ja).citing(site.rules.clause("wall_friction"))
    limits = []
    if rule := site.rules.earth.cut_angle:
        theta = case.theta or given("θ", 0, "rad", "Seismic angle", "地震時合成角")
        if beta.value + theta.value < phi.value:
            least = coulomb_angle(phi=phi, delta=delta, alpha=plane.alpha, beta=beta, theta=theta)
            limits = [least.citing(PRODUCT_METHOD if case.theta else rule.citation)]
        elif case.theta is None:
            limits = [taken_as(phi, "ω_c", "Least slip angle", "すべり角の下限").citing(rule.citation)]
    foot, top = ((x - plane.top[0], y - plane.top[1]) for x, y in line)
    face = Face(foot, top, float(epsilon), float(friction), float(delta_1), float(limits[0]) if limits else 0.0)
    return face, (epsilon, friction, delta_1), tuple(limits)

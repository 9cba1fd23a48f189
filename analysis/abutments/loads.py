"""The loads on a whole abutment, or on what stands above a level, in kN. x is from the toe, y from the underside."""

from dataclasses import dataclass, replace

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import Loading
from yoheki.analysis.abutments.pressure import Bank, level, water_load
from yoheki.analysis.abutments.weights import Body, Weights, shaken
from yoheki.analysis.earth.stability import Load, Sums, summed
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text

UNDERSIDE = given("y_0", 0, "m", "Level of the footing's underside", "フーチング下面の高さ")
NO_WATER = given("y_w", 0, "m", "No water", "水位なし")


@formula("Q", "kN", "Surcharge on the abutment", "躯体上の地表面荷重")
def surcharge_weight(q: Value, x_1: Value, x_2: Value, L: Value) -> Value:
    return q * (x_2 - x_1) * L


@formula("x", "m", "Centre of the surcharge", "地表面荷重の作用位置")
def midway(x_1: Value, x_2: Value) -> Value:
    return (x_1 + x_2) / 2


@formula("U", "kN", "Uplift", "浮力")
def uplift(gamma_w: Value, y_1: Value, y_2: Value, B: Value, L: Value) -> Value:
    return gamma_w * (y_1 + y_2) * B * L / 2


@formula("V_U", "kN", "Uplift, as a downward load", "浮力（下向きを正）")
def lifting(U: Value) -> Value:
    return -U


@formula("x", "m", "Place of the uplift", "浮力の作用位置")
def uplift_place(y_1: Value, y_2: Value, B: Value) -> Value:
    return (y_1 + 2 * y_2) * B / (3 * (y_1 + y_2))


@formula("L_o", "m", "Width of the footing beyond the body", "フーチングの張出し幅の合計")
def beyond_body(L_f: Value, L: Value) -> Value:
    return L_f - L


@formula("M", "kN·m", "Moment about the footing's centre", "フーチング中心の回転モーメント")
def about_centre(V: Value, B: Value, Mr: Value, Mo: Value) -> Value:
    return V * B / 2 - Mr + Mo


@formula("", "", "", "")
def per_metre(F: Value, L: Value) -> Value:
    return F / L


def each_metre(force: Step, width: Step, symbol: str) -> Step:
    title = force.title + Text(", for each metre", "（1 m 当たり）")
    return replace(per_metre(F=force, L=width).named(symbol, title), unit=f"{force.unit}/m")


@dataclass(frozen=True, eq=False)
class Actions:
    """One case, at the underside of the footing. M presses the toe down."""

    case: Loading
    bodies: tuple[Body, ...]
    loads: tuple[Load, ...]
    sums: Sums
    M: Step
    K: Step
    thrust: Step
    uplift: Step

    def values(self) -> dict[str, Step]:
        forces = {"V": self.sums.V, "H": self.sums.H, "M": self.M}
        return {"K": self.K, "earth_thrust": self.thrust, "uplift": self.uplift} | forces


def actions(basis: Basis, weights: Weights, case: Loading) -> Actions:
    earth, wide = basis.earth, basis.footing_width
    coefficient = earth.on_plane[case.state.seismic]
    bank = Bank(earth, coefficient, basis.site.ground_back, case.back_water, case.surcharge)
    thrusts, resultants = bank.thrusts(UNDERSIDE, basis.width, basis.B)
    if wide is not basis.width:
        top = level(basis.shape.section.base_root, "t")
        more, further = bank.thrusts(UNDERSIDE, beyond_body(L_f=wide, L=basis.width), basis.B, top)
        thrusts, resultants = thrusts + more, resultants + further
    water = {"y_1": case.front_water or NO_WATER, "y_2": case.back_water or NO_WATER, "B": basis.B}
    U = uplift(gamma_w=earth.water, **water, L=wide)
    loads = [
        *weights.loads(case),
        *superstructure(basis, case),
        *surcharge(basis, case, case.surcharge_from, float(basis.B)),
        *thrusts,
        *water_load(earth, case.back_water, UNDERSIDE, wide),
        *water_load(earth, case.front_water, UNDERSIDE, basis.width, front=True),
        *([Load("uplift", Text("Uplift", "浮力"), lifting(U=U), uplift_place(**water))] if U.value else []),
    ]
    sums = summed(loads, per="")
    M = about_centre(V=sums.V, B=basis.B, Mr=sums.Mr, Mo=sums.Mo)
    thrust = total("P_e", resultants, "kN", "Earth pressure", "土圧力")
    return Actions(case, tuple(weights.bodies(case)), tuple(loads), sums, M, coefficient.K, thrust, U)


def superstructure(basis: Basis, case: Loading) -> list[Load]:
    site = basis.site
    V = site.dead_reaction
    if case.live:
        V = total("R_V", (V, case.live), "kN", "Vertical load of the superstructure", "上部工の鉛直反力")
    title = Text("Superstructure", "上部工反力")
    return [Load("superstructure", title, V, site.bearing_x, case.horizontal, site.bearing_y)]


def surcharge(basis: Basis, case: Loading, start: float, end: float) -> list[Load]:
    """One that is there in an earthquake is a dead load, and has inertia."""
    if case.surcharge is None or start >= end - 1e-9:
        return []
    x_1 = given("x_1", start, "m", "Start of the surcharge", "載荷範囲の始点")
    x_2 = given("x_2", end, "m", "End of the surcharge", "載荷範囲の終点")
    Q, kh = surcharge_weight(q=case.surcharge, x_1=x_1, x_2=x_2, L=basis.width), basis.earth.kh_soil
    H = shaken(kh=kh, W=Q) if kh and case.state.seismic else None
    return [Load("surcharge", Text("Surcharge", "地表面荷重"), Q, midway(x_1=x_1, x_2=x_2), H, basis.site.ground_back)]

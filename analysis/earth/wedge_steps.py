"""The winning wedge as steps: its weight, its thrust, where that acts, and the trials beside it."""

from dataclasses import dataclass
from math import radians

import numpy as np
from numpy import maximum, tan

from yoheki.analysis.earth import wedge as w
from yoheki.analysis.earth.pressure import third_of
from yoheki.analysis.record import Cell, Table
from yoheki.analysis.rules.model import PRODUCT_METHOD, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.section import Point, Polyline

NEIGHBOURS = (-5, -2, -1, 0, 1, 2, 5)  # degrees from the winning angle
WEIGHT = ("Weight of the wedge, with its loads", "土くさびの重量（載荷重を含む）")
HEIGHT = ("Height of the thrust", "土圧の作用高さ")


@formula("W", "kN/m", *WEIGHT)
def wedge_weight(gamma: Value, A: Value, Q: Value) -> Value:
    return gamma * A + Q


@formula("W_b", "kN/m", "Weight lost under water", "水位以下の重量の減少")
def lost_weight(gamma: Value, gamma_sat: Value, gamma_w: Value, A_w: Value) -> Value:
    return (gamma - gamma_sat + gamma_w) * A_w


@formula("W", "kN/m", "Effective weight of the wedge, with its loads", "土くさびの有効重量（載荷重を含む）")
def effective_weight(gamma: Value, A: Value, Q: Value, W_b: Value) -> Value:
    return gamma * A + Q - W_b


@formula("H_W", "kN/m", "Inertia of the wedge", "土くさびの慣性力")
def wedge_inertia(W: Value, theta: Value) -> Value:
    return W * tan(theta)


@formula("H_W", "kN/m", "Inertia of the wedge, with its pore water", "土くさびの慣性力（間隙水を含む）")
def wet_inertia(W: Value, gamma_w: Value, A_w: Value, theta: Value) -> Value:
    return (W + gamma_w * A_w) * tan(theta)


@formula("y_Q", "m", "Height of the loads' share", "載荷重による土圧の作用高さ")
def load_height(h: Value, a: Value, b: Value) -> Value:
    return h * maximum(1 - a / b, 1 / 2)


@formula("y", "m", *HEIGHT)
def loaded_height(gamma: Value, A: Value, h: Value, Q: Value, y_Q: Value) -> Value:
    return (gamma * A * h / 3 + Q * y_Q) / (gamma * A + Q)


@formula("y", "m", *HEIGHT)
def wet_height(gamma: Value, A: Value, h: Value, Q: Value, y_Q: Value, W_b: Value, h_w: Value) -> Value:
    return (gamma * A * h / 3 + Q * y_Q - W_b * h_w / 3) / (gamma * A + Q - W_b)


@dataclass(frozen=True)
class WedgeInputs:
    gamma: Step
    phi: Step
    alpha: Step
    delta: Step
    h: Step
    theta: Step | None
    water: tuple[Step, Step, Step] | None  # γ_sat, γ_w, and the depth at the plane's foot
    face: tuple[Step, Step, Step] | None  # ε, the friction on the face, and δ1


@dataclass(frozen=True)
class Wedge:
    """The lines are in the section's frame. They and the table are for one plane; an array of planes has none."""

    omega: Step
    P: Step
    y: Step
    slip: Polyline = ()
    trials: Table | None = None


def winning_wedge(wedges: w.Wedges, steps: WedgeInputs, rules: RuleSet, origin: Point) -> Wedge:
    found = wedges.strongest()

    def step(symbol: str, value: Value, unit: str, en: str, ja: str) -> Step:
        return given(symbol, np.reshape(value, np.shape(steps.h.value)), unit, en, ja)

    def block(each: w.Block, mark: str) -> tuple[Step, Step, Step]:
        return (
            step(f"A{mark}", each.area, "m²", "Area of the wedge", "土くさびの面積"),
            step(f"Q{mark}", each.load, "kN/m", "Loads on the wedge", "土くさび上の載荷重"),
            step(f"A_w{mark[1:]}", each.wet, "m²", "Its area under water", "土くさびの水位以下の面積"),
        )

    omega = step("ω", found.omega, "rad", "Slip angle of the greatest thrust", "土圧が最大となるすべり角")
    angles = {"omega": omega, "phi": steps.phi, "alpha": steps.alpha, "delta": steps.delta}
    if steps.face and np.any(found.meets_face):
        P = _against_face(block(found.lower, "_1"), block(found.upper, "_2"), steps, angles)
    else:
        P = _single(block(found.lower, ""), steps, angles, rules)
    if not np.allclose(P.value, np.reshape(found.P, np.shape(P.value))):  # without bound, or standing by itself
        P = step(P.symbol, found.P, P.unit, *w.THRUST)
    whole = block(w.Block(*(a + b for a, b in zip(found.lower, found.upper, strict=True))), "")
    a = step("a", found.load_centre - wedges.start, "m", "Loads' centre from the plane's top", "載荷重の重心までの距離")
    b = step("b_W", found.reach - wedges.start, "m", "Width of the wedge at the surface", "土くさびの地表面の幅")
    y = _height(whole, a, b, steps, rules)
    if np.ndim(steps.h.value) or not np.isfinite(P.value):
        return Wedge(omega, P, y)
    ends = [wedges.foot, found.bend, *([wedges.face.top] if wedges.face and found.meets_face.item() else [])]
    slip = tuple((origin[0] + float(np.ravel(x)[0]), origin[1] + float(np.ravel(y)[0])) for x, y in ends)
    return Wedge(omega, P, y, slip, _trials(wedges, float(omega)))


def _lost(A_w: Step, steps: WedgeInputs) -> Step:
    assert steps.water is not None
    return lost_weight(gamma=steps.gamma, gamma_sat=steps.water[0], gamma_w=steps.water[1], A_w=A_w)


def _forces(block: tuple[Step, Step, Step], steps: WedgeInputs, mark: str = "") -> tuple[Step, Step]:
    (A, Q, A_w), theta = block, steps.theta
    soil = {"gamma": steps.gamma, "A": A, "Q": Q}
    W = (effective_weight(**soil, W_b=_lost(A_w, steps)) if steps.water else wedge_weight(**soil)).named(f"W{mark}")
    if theta is None:
        H = given("H_W", 0, "kN/m", "Inertia of the wedge", "土くさびの慣性力")
    elif steps.water:
        H = wet_inertia(W=W, gamma_w=steps.water[1], A_w=A_w, theta=theta)
    else:
        H = wedge_inertia(W=W, theta=theta)
    return W, H.named(f"H_W{mark[1:]}")


def _single(block: tuple[Step, Step, Step], steps: WedgeInputs, angles: dict[str, Step], rules: RuleSet) -> Step:
    W, H = _forces(block, steps)
    clause = rules.clauses["trial_wedge"].citation if "trial_wedge" in rules.clauses else PRODUCT_METHOD
    if steps.theta is None:
        return w.static_wedge(W=W, **angles).citing(clause)
    if steps.water is None:
        return w.seismic_wedge(W=W, theta=steps.theta, **angles).citing(clause)
    return w.shaken_wedge(W=W, H=H, **angles).citing(PRODUCT_METHOD)


def _against_face(
    lower: tuple[Step, Step, Step], upper: tuple[Step, Step, Step], steps: WedgeInputs, angles: dict[str, Step]
) -> Step:
    assert steps.face is not None
    (W_1, H_1), (W_2, H_2) = _forces(lower, steps, "_1"), _forces(upper, steps, "_2")
    epsilon, delta_c, delta_1 = steps.face
    X = w.upper_push(W=W_2, H=H_2, epsilon=epsilon, delta_c=delta_c, delta_1=delta_1).citing(PRODUCT_METHOD)
    return w.double_wedge(W=W_1, H=H_1, X=X, delta_1=delta_1, **angles).citing(PRODUCT_METHOD)


def _height(block: tuple[Step, Step, Step], a: Step, b: Step, steps: WedgeInputs, rules: RuleSet) -> Step:
    """Each share of the weight pushes at its own height: loads near the plane higher than the middle."""
    (A, Q, A_w), h = block, steps.h
    apart = rules.earth.wedge_loads_at == "half" and np.any(Q.value > 0)
    if not (apart or steps.water):
        return third_of(h=h).named("y", Text(*HEIGHT))
    y_Q = load_height(h=h, a=a, b=b).citing(PRODUCT_METHOD) if apart else third_of(h=h).named("y_Q", load_height.title)
    dry = {"gamma": steps.gamma, "A": A, "h": h, "Q": Q, "y_Q": y_Q}
    y = wet_height(**dry, W_b=_lost(A_w, steps), h_w=steps.water[2]) if steps.water else loaded_height(**dry)
    return y.citing(PRODUCT_METHOD)


def _trials(wedges: w.Wedges, best: float) -> Table:
    tried = wedges.at(best + np.radians([NEIGHBOURS]))
    area, load = tried.lower.area + tried.upper.area, tried.lower.load + tried.upper.load
    rows: list[tuple[Cell, ...]] = [
        (
            given("ω", tried.omega[0, i], "rad", "Slip angle", "すべり角"),
            given("A", area[0, i], "m²", "Area", "面積"),
            given("Q", load[0, i], "kN/m", "Loads", "載荷重"),
            given("P", tried.P[0, i], "kN/m", "Thrust", "土圧"),
            None if offset else Text("greatest", "最大"),
        )
        for i, offset in enumerate(NEIGHBOURS)
        if np.isfinite(tried.P[0, i])
        and wedges.surface.beyond < tried.omega[0, i] < radians(90) + wedges.alpha
        and tried.omega[0, i] > 0
    ]
    columns = (*map(verbatim, ("ω", "A", "Q", "P")), Text("Note", "備考"))
    return Table(Text("Trial wedges", "すべり角の試行"), columns, tuple(rows))

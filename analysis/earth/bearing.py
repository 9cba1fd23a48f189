"""The long-term bearing capacity of a strip footing, by 平成13年国土交通省告示第1113号 第2."""

from dataclasses import dataclass
from math import radians

import numpy as np
from numpy import arctan, maximum, minimum, pi

from yoheki.analysis.conditions.earth import Strength
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text, verbatim

NOTICE = verbatim("平成13年国土交通省告示第1113号 第2")
ANGLES = (0, 5, 10, 15, 20, 25, 28, 32, 36, 40)
FACTORS = {
    "c": (5.1, 6.5, 8.3, 11.0, 14.8, 20.7, 25.8, 35.5, 50.6, 75.3),
    "γ": (0, 0.1, 0.4, 1.1, 2.9, 6.8, 11.2, 22.0, 44.4, 93.7),
    "q": (1.0, 1.6, 2.5, 3.9, 6.4, 10.7, 14.7, 23.2, 37.8, 64.2),
}
ALPHA = given("α_s", 1, "", "Shape factor of a strip", "形状係数（帯状基礎）").citing(PRODUCT_METHOD)
BETA = given("β_s", 0.5, "", "Shape factor of a strip", "形状係数（帯状基礎）").citing(PRODUCT_METHOD)


@formula("θ_L", "rad", "Inclination of the load, at most φ", "荷重の傾斜角（φ 以下）")
def inclination(H: Value, V: Value, phi: Value) -> Value:
    return minimum(arctan(abs(H / V)), phi)


@formula("i_c", "", "Inclination factor, also i_q", "荷重の傾斜による補正係数（i_q も同じ）")
def cohesion_factor(theta: Value) -> Value:
    return (1 - theta / (pi / 2)) ** 2


@formula("i_γ", "", "Inclination factor", "荷重の傾斜による補正係数")
def weight_factor(theta: Value, phi: Value) -> Value:
    return (1 - theta / phi) ** 2


@formula("γ′", "kN/m³", "Unit weight under water", "水中単位体積重量")
def submerged(gamma: Value, gamma_w: Value) -> Value:
    return maximum(gamma - gamma_w, 0)


@formula("q_L", "kN/m²", "Long-term allowable bearing pressure", "長期許容支持力度")
def long_term_bearing(
    i_c: Value, alpha: Value, C: Value, N_c: Value, i_g: Value, beta: Value, gamma_1: Value, B: Value, N_g: Value,
    gamma_2: Value, D_f: Value, N_q: Value,
) -> Value:  # fmt: skip
    return (i_c * alpha * C * N_c + i_g * beta * gamma_1 * B * N_g + i_c * gamma_2 * D_f * N_q) / 3


@dataclass(frozen=True)
class Capacity:
    phi: Step
    terms: dict[str, Step]

    def under(self, V: Step, H: Step, B: Step) -> Step:
        theta = inclination(H=H, V=V, phi=self.phi)
        i_g = given("i_γ", 0, "", "No friction", "φ = 0 のため 0")
        if self.phi.value > 0:
            i_g = weight_factor(theta=theta, phi=self.phi)
        factors = {"i_c": cohesion_factor(theta=theta), "i_g": i_g, "alpha": ALPHA, "beta": BETA}
        return long_term_bearing(B=B, **factors, **self.terms).citing(NOTICE)


def capacity_of(strength: Strength, friction_angle: float, water_weight: Step | None) -> Capacity:
    """With `water_weight`, all the ground counts as submerged."""

    def weight(symbol: str, value: float, title: Text) -> Step:
        dry = given(symbol, value, "kN/m³", title.en, title.ja)
        return submerged(gamma=dry, gamma_w=water_weight).named(symbol.replace("_", "′_")) if water_weight else dry

    def factor(name: str) -> Step:
        value = np.interp(friction_angle, ANGLES, FACTORS[name])
        return given(f"N_{name}", value, "", "Bearing capacity factor", "支持力係数").citing(NOTICE)

    below = Text("Unit weight below the base", "基礎底面下の地盤の単位体積重量")
    above = Text("Unit weight above the base", "基礎底面より上の地盤の単位体積重量")
    terms = {
        "C": given("C_g", strength.cohesion, "kN/m²", "Cohesion of the ground", "基礎地盤の粘着力"),
        "gamma_1": weight("γ_1", strength.unit_weight, below),
        "gamma_2": weight("γ_2", strength.unit_weight_above or 0, above),
        "D_f": given("D_f", strength.depth, "m", "Depth that is relied on", "根入れ効果を見込む深さ"),
    }
    phi = given("φ_g", radians(friction_angle), "rad", "Friction angle of the ground", "基礎地盤の内部摩擦角")
    return Capacity(phi, terms | {"N_c": factor("c"), "N_g": factor("γ"), "N_q": factor("q")})

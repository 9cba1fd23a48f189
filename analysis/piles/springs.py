"""The springs of one pile: kh by the β iteration, Kv, and K1 to K4."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt as root

from numpy import sqrt

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.piles import SoilLayer
from yoheki.analysis.piles.beam import Beam
from yoheki.analysis.piles.capacity import STATES
from yoheki.analysis.piles.pile import SinglePile
from yoheki.analysis.record import Cell, Chapter, Record, Table
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text, verbatim

STUBBY = 10  # L/D under which the fitted line for Kv is warned of
SPRINGS = (
    ("K_1", "kN/m", "Force for a unit displacement", "単位変位に対する軸直角方向力"),
    ("K_2", "kN/rad", "Force for a unit rotation", "単位回転に対する軸直角方向力"),
    ("K_3", "kN·m/m", "Moment for a unit displacement", "単位変位に対する曲げモーメント"),
    ("K_4", "kN·m/rad", "Moment for a unit rotation", "単位回転に対する曲げモーメント"),
)
METHOD = Text(
    "K1 to K4 are the exact solution of EI·y'''' + kH·D·y = 0 for the pile's own length, layer by layer.",
    "K1〜K4 は、有限長の杭について EI·y'''' + kH·D·y = 0 を層ごとに厳密に解いて求めます。",
)


@formula("B_H", "m", "Loaded width", "換算載荷幅")
def loaded_width(D: Value, z: Value) -> Value:
    return sqrt(D * z)


@formula("k_H", "kN/m³", "Coefficient of horizontal subgrade reaction", "水平方向地盤反力係数")
def subgrade(E_0: Value, B_H: Value) -> Value:
    return E_0 / 0.3 * (B_H / 0.3) ** (-3 / 4)


@formula("β", "1/m", "Characteristic value", "杭の特性値")
def characteristic(k_H: Value, D: Value, E: Value, inertia: Value) -> Value:
    return (k_H * D / (4 * E * 10**3 * inertia)) ** (1 / 4)


@formula("a", "", "Factor for the way of installing", "施工法と根入れ比による係数")
def installation(a_1: Value, a_0: Value, L: Value, D: Value) -> Value:
    return a_1 * L / D + a_0


@formula("K_V", "kN/m", "Axial spring", "軸方向ばね定数")
def axial_stiffness(a: Value, A: Value, E: Value, L: Value) -> Value:
    return a * A * E * 10**3 / L


@formula("L_e", "m", "Length in the ground", "根入れ長")
def in_ground(L: Value, h_0: Value) -> Value:
    return L - h_0


@formula("K_V", "kN/m", "Axial spring, with the free length in series", "突出部を考慮した軸方向ばね定数")
def through_free_length(K_0: Value, h_0: Value, A: Value, E: Value) -> Value:
    return 1 / (1 / K_0 + h_0 / (A * E * 10**3))


@dataclass(frozen=True)
class Lateral:
    """In one state of the ground."""

    beam: Beam
    K1: Step
    K2: Step
    K3: Step
    K4: Step


def mean_modulus(layers: Sequence[SoilLayer], depth: float) -> float:
    found, left = 0.0, depth
    for layer in layers:
        found += layer.modulus * max(min(layer.thickness, left), 0.0)
        left -= layer.thickness
    return found / depth


def resisting_depth(layers: Sequence[SoilLayer], D: float, EI: float) -> float:
    """1/β, and at most the length in the ground. z·β(z) rises with z, so bisection finds it in any layering."""
    low, high = 1e-4, sum(layer.thickness for layer in layers)
    for _ in range(48):
        z = root(low * high)
        k_H = mean_modulus(layers, z) / 0.3 * (root(D * z) / 0.3) ** -0.75
        low, high = (z, high) if k_H * D * z**4 < 4 * EI else (low, z)
    return high


def lateral_springs(pile: SinglePile, record: Record) -> dict[str, Lateral]:
    """By state, static or seismic."""
    if not any(layer.modulus * layer.DE for layer in pile.layers):
        cause = Text("No layer holds the pile sideways.", "杭の水平抵抗を見込める層がありません。")
        remedy = Text(
            "Check modulus and DE, or lengthen the pile.", "modulus と DE を確認するか、杭を長くしてください。"
        )
        raise bad_condition("piles.layers", cause, remedy)
    chapter = record.body.chapter(Text("Subgrade reaction", "水平方向地盤反力係数"))
    coefficients = _coefficients(pile, _width(pile, record, chapter), chapter)
    free = [pile.given.free_length] if pile.given.free_length else []
    found = {}
    for state, column in coefficients.items():
        springs = [0.0] * len(free) + [k_H * float(pile.D) for k_H in column]
        beam = Beam(pile.EI, free + [layer.thickness for layer in pile.layers], springs, pile.tip)
        values = beam.springs if pile.fixed_head else beam.springs.hinged()
        steps = [given(symbol, K, *rest) for (symbol, *rest), K in zip(SPRINGS, values, strict=True)]
        found[state] = Lateral(beam, *steps)
        record.publish(f"piles.{state}", **{f"K{number}": step for number, step in enumerate(steps, 1)})
    rows = tuple((STATES[state], each.K1, each.K2, each.K3, each.K4) for state, each in found.items())
    title = Text("Lateral springs", "軸直角方向ばね定数")
    record.body.chapter(title).add(METHOD, Table(title, (verbatim(""), *(verbatim(each[0]) for each in SPRINGS)), rows))
    return found


def _width(pile: SinglePile, record: Record, chapter: Chapter) -> Step:
    clause = pile.method.subgrade.citation
    depth = resisting_depth(pile.layers, float(pile.D), pile.EI)
    z = given("z_β", depth, "m", "1/β by iteration, at most the length in the ground", "1/β（収束値。根入れ長以下）")
    E_0 = given(
        "αE_0", mean_modulus(pile.layers, depth), "kN/m²", "Mean modulus to that depth", "その深さまでの変形係数の平均"
    )
    B_H = loaded_width(D=pile.D, z=z).citing(clause)
    k_H = subgrade(E_0=E_0, B_H=B_H).citing(clause)
    beta = characteristic(k_H=k_H, D=pile.D, E=pile.modulus, inertia=pile.inertia)
    chapter.add(beta)
    record.publish("piles", beta=beta, BH=B_H)
    return B_H


def _coefficients(pile: SinglePile, B_H: Step, chapter: Chapter) -> dict[str, list[float]]:
    mu, times = pile.given.kh_factor or 1.0, pile.method.seismic_modulus.limit
    static = [mu * float(subgrade.bare(layer.modulus, B_H.value)) for layer in pile.layers]
    seismic = [times * layer.DE * k_H for layer, k_H in zip(pile.layers, static, strict=True)]
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            verbatim(str(number)),
            given("L_i", layer.thickness, "m", "Thickness", "層厚"),
            given("αE_0", layer.modulus, "kN/m²", "Modulus", "変形係数"),
            given("k_H", k_H, "kN/m³", "Static", "常時"),
            given("D_E", layer.DE, "", "Reduction in an earthquake", "低減係数"),
            given("k_HE", k_HE, "kN/m³", "Seismic", "地震時"),
        )
        for number, (layer, k_H, k_HE) in enumerate(zip(pile.layers, static, seismic, strict=True), 1)
    )
    text = Text(
        f"Each layer's kH follows from its own modulus and this width. In an earthquake it is {times:g} × DE times that.",
        f"各層の kH はその層の変形係数とこの載荷幅から求め、地震時はその {times:g} × DE 倍とします。",
    )
    if mu != 1:
        text += Text(
            f" Both are multiplied by {mu:g} for the group.", f"いずれも群杭の補正係数 {mu:g} を乗じています。"
        )
    columns = (Text("Layer", "層"), *map(verbatim, ("L_i", "αE_0", "k_H", "D_E", "k_HE")))
    chapter.add(text, Table(chapter.title, columns, rows))
    return {"static": static, "seismic": seismic}


def axial_spring(pile: SinglePile, record: Record) -> Step:
    if (stated := pile.given.axial_spring) is not None:
        Kv = given("K_V", stated, "kN/m", "Axial spring", "軸方向ばね定数")
    else:
        h_0 = given("h_0", pile.given.free_length, "m", "Free length", "突出長")
        L, section = in_ground(L=pile.L, h_0=h_0) if h_0.value else pile.L, {"A": pile.area, "E": pile.modulus}
        Kv = axial_stiffness(a=_installation(pile, L, record), L=L, **section)
        if h_0.value:
            Kv = through_free_length(K_0=Kv.named("K_V0"), h_0=h_0, **section).citing(PRODUCT_DEFAULT)
    record.body.chapter(Kv.title).add(Kv)
    record.publish("piles", Kv=Kv)
    return Kv


def _installation(pile: SinglePile, L: Step, record: Record) -> Step:
    rule, ratio = pile.method.axial_spring.get(pile.given.type), float(L) / float(pile.D)
    if rule is None or rule.slope * ratio + rule.intercept <= 0:
        cause = Text(
            f"The rule set has no formula for the axial spring of a {pile.given.type} pile with L/D = {ratio:.1f}.",
            f"この杭（{pile.given.type}、L/D = {ratio:.1f}）の軸方向ばね定数の推定式は基準ファイルにありません。",
        )
        raise bad_condition("piles.axial_spring", cause, Text("Give Kv in kN/m.", "Kv を kN/m で記入してください。"))
    if ratio < STUBBY:
        record.warn(
            "short-pile",
            f"L/D is only {ratio:.1f}, where the formula for Kv is unreliable. Set piles.axial_spring from a load test.",
            f"L/D が {ratio:.1f} と小さく、Kv の推定式の精度が下がります。載荷試験等に基づく値を piles.axial_spring で指定してください。",
        )
    a_1 = given("a_1", rule.slope, "", "Slope of the fitted line", "推定式の傾き")
    a_0 = given("a_0", rule.intercept, "", "Intercept of the fitted line", "推定式の切片")
    return installation(a_1=a_1, a_0=a_0, L=L, D=pile.D).citing(rule.citation)

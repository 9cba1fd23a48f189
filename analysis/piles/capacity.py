"""How much one pile may be pushed and pulled."""

from dataclasses import dataclass

from numpy import pi

from yoheki.analysis.piles.pile import SinglePile
from yoheki.analysis.record import Cell, Record, Table
from yoheki.analysis.rules.bridge import SafetyFactors
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text, verbatim

STATES = {"static": Text("Static", "常時"), "seismic": Text("Seismic", "地震時")}


@formula("U", "m", "Perimeter", "杭の周長")
def perimeter(D: Value) -> Value:
    return pi * D


@formula("F_i", "kN/m", "Friction of a layer", "層の周面摩擦力")
def layer_friction(L_i: Value, f_i: Value) -> Value:
    return L_i * f_i


@formula("F_Ei", "kN/m", "Friction of a layer in an earthquake", "層の周面摩擦力（地震時）")
def reduced_friction(F: Value, DE: Value) -> Value:
    return F * DE


@formula("p_i", "kN/m²", "Weight of a layer", "層の有効重量")
def layer_weight(L_i: Value, gamma: Value) -> Value:
    return L_i * gamma


@formula("W_s", "kN", "Effective weight of the soil displaced", "杭で置き換えられる土の有効重量")
def displaced_soil(A: Value, p: Value) -> Value:
    return A * p


@formula("P_u", "kN", "Ultimate pull", "極限引抜き力")
def ultimate_pull(U: Value, F: Value) -> Value:
    return U * F


@formula("R_u", "kN", "Ultimate push", "極限支持力")
def ultimate_push(q_d: Value, A: Value, U: Value, F: Value) -> Value:
    return q_d * A + U * F


@formula("R_a", "kN", "Allowable push", "許容押込み支持力")
def allowable_push(gamma: Value, n: Value, R_u: Value, W_s: Value, W: Value) -> Value:
    return gamma / n * (R_u - W_s) + W_s - W


@formula("P_a", "kN", "Allowable pull", "許容引抜き力")
def allowable_pull(P_u: Value, n: Value, W: Value) -> Value:
    return P_u / n + W


@dataclass(frozen=True)
class Capacity:
    push: Step
    pull: Step


def capacities(pile: SinglePile, record: Record) -> dict[str, Capacity]:
    """By state, static or seismic."""
    table, p, frictions = _layer_table(pile)
    q_d = given("q_d", pile.given.tip_resistance, "kN/m²", "Ultimate pressure at the tip", "杭先端の極限支持力度")
    gamma = given("γ", pile.given.capacity_factor, "", "Factor for the way of estimating", "安全率の補正係数")
    U, W_s, method = perimeter(D=pile.D), displaced_soil(A=pile.tip_area, p=p), pile.method
    chapter = record.body.chapter(Text("Axial capacity", "軸方向の許容支持力"))
    chapter.add(table, U, W_s, pile.weight)
    found = {}
    for state, F in frictions.items():
        R_u, P_u = ultimate_push(q_d=q_d, A=pile.tip_area, U=U, F=F), ultimate_pull(U=U, F=F)
        push = allowable_push(gamma=gamma, n=_safety(method.push, state), R_u=R_u, W_s=W_s, W=pile.weight)
        pull = allowable_pull(P_u=P_u, n=_safety(method.pull, state), W=pile.weight)
        found[state] = Capacity(push.citing(method.push.citation), pull.citing(method.pull.citation))
        chapter.chapter(STATES[state]).add(push, pull)
        record.publish(f"piles.{state}", Ru=R_u, Pu=P_u, Ra=push, Pa=pull)
    record.publish("piles", Ru=record.values["piles.static.Ru"], W=pile.weight, Ws=W_s)
    record.assume(
        "end-bearing-piles",
        "The safety factors are those of end-bearing piles. Negative skin friction, settlement and the capacity of the "
        "group as a block are not checked. Other factors go in a rule set of your own.",
        "安全率は支持杭の値としました（独自の基準ファイルで変更できます）。負の周面摩擦力、沈下、群杭としての支持力は照査していません。",
    )
    return found


def _safety(factors: SafetyFactors, state: str) -> Step:
    return given("n", getattr(factors, state), "", "Safety factor", "安全率").citing(factors.citation)


def _layer_table(pile: SinglePile) -> tuple[Table, Step, dict[str, Step]]:
    rows: list[tuple[Cell, ...]] = []
    weights, static, seismic = [], [], []
    for number, layer in enumerate(pile.layers, 1):
        L_i = given("L_i", layer.thickness, "m", "Thickness", "層厚")
        gamma = given("γ_i", layer.unit_weight, "kN/m³", "Effective unit weight", "有効単位体積重量")
        f_i = given("f_i", layer.friction, "kN/m²", "Greatest skin friction", "最大周面摩擦力度")
        DE = given("D_E", layer.DE, "", "Reduction in an earthquake", "低減係数")
        weights.append(layer_weight(L_i=L_i, gamma=gamma))
        static.append(layer_friction(L_i=L_i, f_i=f_i))
        seismic.append(reduced_friction(F=static[-1], DE=DE))
        rows.append((verbatim(str(number)), L_i, gamma, weights[-1], f_i, static[-1], DE, seismic[-1]))
    p = total("Σp", weights, "kN/m²", "Weight of the layers", "層の有効重量の合計")
    F = total("ΣF", static, "kN/m", "Friction of the layers", "周面摩擦力の合計")
    F_E = total("ΣF_E", seismic, "kN/m", "Friction of the layers in an earthquake", "周面摩擦力の合計（地震時）")
    columns = (Text("Layer", "層"), *map(verbatim, ("L_i", "γ_i", "p_i", "f_i", "F_i", "D_E", "F_Ei")))
    totals = (Text("Total", "合計"), None, None, p, None, F, None, F_E)
    title = Text("Skin friction, and the soil displaced", "周面摩擦力と杭で置き換えられる土の重量")
    return Table(title, columns, tuple(rows), totals), p, {"static": F, "seismic": F_E}

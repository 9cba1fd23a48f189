"""The connection of a pile to its footing by method B: a short embedment, and bars."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from numpy import pi

from yoheki.analysis.concrete.bridge import BridgeMaterials, bridge_materials
from yoheki.analysis.concrete.circle import Ring
from yoheki.analysis.concrete.slab import Comparison
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.piles.cage import given_rings
from yoheki.analysis.piles.pile import DEFAULT_CONCRETE, DEFAULT_STEEL, SinglePile
from yoheki.analysis.piles.reactions import Reactions
from yoheki.analysis.record import Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import PileLayout

MORE_PILES = Text("Use larger piles, or more of them.", "杭径を大きくするか、本数を増やしてください。")
THICKER = Text("Thicken the footing.", "フーチングを厚くしてください。")
WIDER = Text("Move the piles further from the footing's edge.", "縁端距離を大きくしてください。")
PUNCHING = {
    "tau_v": (Text("vertical punching", "垂直方向の押抜きせん断応力度"), "vertical_depth"),
    "tau_h": (Text("horizontal punching", "水平方向の押抜きせん断応力度"), "edge_distance"),
}


@formula("σ_cv", "N/mm²", "Vertical bearing stress", "垂直支圧応力度")
def vertical_bearing(P_N: Value, D: Value) -> Value:
    return P_N / (pi * D**2 / 4) / 10**3


@formula("τ_v", "N/mm²", "Vertical punching stress", "垂直方向の押抜きせん断応力度")
def vertical_punching(P_N: Value, D: Value, h: Value) -> Value:
    return P_N / (pi * (D + h) * h) / 10**3


@formula("σ_ch", "N/mm²", "Horizontal bearing stress", "水平支圧応力度")
def horizontal_bearing(P_H: Value, D: Value, l_e: Value) -> Value:
    return abs(P_H) / (D * l_e) / 10**3


@formula("τ_h", "N/mm²", "Horizontal punching stress", "水平方向の押抜きせん断応力度")
def horizontal_punching(P_H: Value, D: Value, l_e: Value, h: Value) -> Value:
    return abs(P_H) / (h * (2 * l_e + D + 2 * h)) / 10**3


@formula("L_o", "mm", "Anchorage length", "鉄筋の定着長")
def anchorage_length(sigma_sa: Value, a: Value, tau_oa: Value, u: Value) -> Value:
    return sigma_sa * a / (tau_oa * u)


@formula("L_f", "mm", "Length in the footing, from its bottom bars", "フーチング下側主鉄筋の中心からの埋込み長")
def embedded_length(L_o: Value, n_d: Value, size: Value) -> Value:
    return L_o + n_d * size


@dataclass(frozen=True)
class Footing:
    """In metres. Its centre is that of the pile layout."""

    thickness: float  # the least over a pile
    width: float  # from toe to heel


@dataclass(frozen=True)
class Joint:
    materials: BridgeMaterials  # the footing's concrete, and the head bars
    D: Step
    embedment: Step
    vertical_depth: Step | None  # None where neither the conditions nor a footing give it
    edge_distance: Step | None
    virtual_diameter: float  # mm
    rings: tuple[Ring, ...] | None  # None: the pile's own

    def comparisons(self, reactions: Reactions) -> Iterator[Comparison]:
        allowed, D, l_e = self.materials.allowable(seismic=reactions.load.seismic), self.D, self.embedment
        P_N = max((row.axial for row in reactions.rows), key=float)
        P_H = max((row.shear for row in reactions.rows), key=lambda step: abs(step.value))
        title, stress = Text("vertical bearing", "垂直支圧応力度"), vertical_bearing(P_N=P_N, D=D)
        yield Comparison("sigma_cv", title, stress, allowed.bearing, MORE_PILES)
        if h := self.vertical_depth:
            stress = vertical_punching(P_N=P_N, D=D, h=h)
            yield Comparison("tau_v", PUNCHING["tau_v"][0], stress, allowed.punching, THICKER)
        title, stress = Text("horizontal bearing", "水平支圧応力度"), horizontal_bearing(P_H=P_H, D=D, l_e=l_e)
        yield Comparison("sigma_ch", title, stress, allowed.bearing, MORE_PILES)
        if h := self.edge_distance:
            stress = horizontal_punching(P_H=P_H, D=D, l_e=l_e, h=h)
            yield Comparison("tau_h", PUNCHING["tau_h"][0], stress, allowed.punching, WIDER)

    def anchorage(self, rings: Sequence[Ring], extra: float) -> tuple[Step, Step]:
        bar = max(ring.size for ring in rings)
        L_o = anchorage_length(
            sigma_sa=self.materials.developed,
            a=given("a", bar.area, "mm²", f"Area of a {bar.name}", f"{bar.name} の断面積"),
            tau_oa=self.materials.bond,
            u=given("u", bar.perimeter, "mm", f"Perimeter of a {bar.name}", f"{bar.name} の周長"),
        )
        n_d = given("n_d", extra, "", "Further length, in bar sizes", "余長（鉄筋径の倍数）")
        return L_o, embedded_length(L_o=L_o, n_d=n_d, size=given("φ_s", bar.number, "mm", "Bar size", "鉄筋径"))


def joint_of(
    pile: SinglePile,
    layout: PileLayout,
    footing: Footing | None,
    conditions: Conditions,
    rules: RuleSet,
    record: Record,
) -> Joint:
    stated, rule, D = pile.given.connection, pile.method.head, float(pile.D)
    embedment = stated.embedment or layout.embedment or rule.embedment
    values = {"embedment": embedment, "virtual_diameter": stated.virtual_diameter or D + rule.widening}
    if footing:
        values |= _room(layout, footing, embedment)
    if missing := [f"{key} = {value:.3f} m" for key, value in values.items() if getattr(stated, key) is None]:
        record.assume(
            "default-pile-connection",
            f"The pile heads are joined by method B, with {', '.join(missing)}. Set them in [piles.connection].",
            f"杭頭は方法Bで結合し、{'、'.join(missing)} としました（[piles.connection] で指定）。",
        )
    _warn_of_room(pile, values, record)
    h, edge = stated.vertical_depth or values.get("vertical_depth"), stated.edge_distance or values.get("edge_distance")
    virtual = 1e3 * values["virtual_diameter"]
    if virtual < 1e3 * D:
        cause = Text("The virtual section is smaller than the pile.", "仮想断面が杭径より小さくなっています。")
        raise bad_condition(
            "piles.connection.virtual_diameter", cause, Text("Check both.", "両方の値を確認してください。")
        )
    return Joint(
        _materials(pile, conditions, rules, record),
        pile.D,
        given("l_e", embedment, "m", "Embedment of the pile", "杭の埋込み長"),
        given("h", h, "m", "Depth against vertical punching", "垂直方向の有効厚さ") if h else None,
        given("h′", edge, "m", "Width against horizontal punching", "水平方向の有効厚さ") if edge else None,
        virtual,
        given_rings(stated.bars, virtual, "piles.connection.bars") if stated.bars else None,
    )


def _room(layout: PileLayout, footing: Footing, embedment: float) -> dict[str, float]:
    edge = footing.width / 2 - max(abs(row.offset) for row in layout.rows) - layout.diameter / 2
    if edge <= 0:
        cause = Text("A row of piles reaches the footing's edge.", "杭がフーチングの縁端からはみ出しています。")
        remedy = Text(
            f"Rows are measured from the centre of the footing, which is {footing.width:g} m wide.",
            f"杭列の位置はフーチング（幅 {footing.width:g} m）の中心から測ります。",
        )
        raise bad_condition("piles.rows", cause, remedy)
    if footing.thickness <= embedment:
        cause = Text("The piles pass through the footing.", "杭の埋込み長がフーチングの厚さ以上です。")
        raise bad_condition("piles.connection.embedment", cause, THICKER)
    return {"vertical_depth": footing.thickness - embedment, "edge_distance": edge}


def _warn_of_room(pile: SinglePile, measured: dict[str, float], record: Record) -> None:
    for key in ("vertical_depth", "edge_distance"):
        stated = getattr(pile.given.connection, key)
        if stated and key in measured and stated > measured[key] + 1e-3:
            record.warn(
                "pile-head-room",
                f"piles.connection.{key} = {stated:g} m is used as given, but the footing has only {measured[key]:.3f} m "
                "beyond the pile's face.",
                f"piles.connection.{key} = {stated:g} m をそのまま用いましたが、杭の表面からのフーチングの厚さは {measured[key]:.3f} m です。",
            )


def _materials(pile: SinglePile, conditions: Conditions, rules: RuleSet, record: Record) -> BridgeMaterials:
    piles, strength = pile.given, conditions.materials.concrete
    if strength is None:
        strength = min(DEFAULT_CONCRETE, piles.concrete or DEFAULT_CONCRETE)
        record.assume(
            "default-footing-concrete",
            f"At the pile heads, the footing's concrete is {strength:g} N/mm². Set materials.concrete.",
            f"杭頭結合部のフーチングの設計基準強度は {strength:g} N/mm² としました（materials.concrete で指定）。",
        )
    grade = piles.steel or DEFAULT_STEEL
    if piles.connection.steel and not piles.connection.bars and piles.connection.steel != grade and pile.materials:
        cause = Text(
            "With no head bars, the pile's own bars are anchored.", "杭頭補強鉄筋がないため、杭の主鉄筋を定着します。"
        )
        remedy = Text(
            "Give piles.connection.bars, or remove this key.",
            "piles.connection.bars を記入するか、この行を削除してください。",
        )
        raise bad_condition("piles.connection.steel", cause, remedy)
    bridge_materials(
        DEFAULT_CONCRETE, piles.connection.steel or grade, rules, "piles.connection"
    )  # names the right key
    return bridge_materials(strength, piles.connection.steel or grade, rules, submerged=piles.water_depth in (None, 0))

"""One pile and the ground along it, as input steps. Each default is listed."""

from dataclasses import dataclass

from numpy import pi

from yoheki.analysis.concrete.bridge import BridgeMaterials, bridge_materials
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.piles import Piles, SoilLayer
from yoheki.analysis.piles.beam import Tip
from yoheki.analysis.record import Record
from yoheki.analysis.rules.bridge import PileMethod
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text

DEFAULT_CONCRETE, DEFAULT_STEEL = 24.0, "SD345"
SLIVER = 1e-3  # m
TYPES = {
    "cast-in-place": Text("cast in place", "場所打ち杭"),
    "steel-pipe": Text("steel pipe", "鋼管杭"),
    "precast": Text("precast", "既製コンクリート杭"),
}
ENDS = {"fixed": Text("fixed", "剛結"), "hinged": Text("hinged", "ヒンジ"), "free": Text("free", "自由")}


@formula("A", "m²", "Area of the pile", "杭の断面積")
def circle_area(D: Value) -> Value:
    return pi * D**2 / 4


@formula("I", "m⁴", "Second moment of the pile", "杭の断面二次モーメント")
def circle_inertia(D: Value) -> Value:
    return pi * D**4 / 64


@formula("W", "kN", "Effective weight of the pile", "杭の有効重量")
def buoyant_weight(A: Value, gamma_c: Value, L: Value, gamma_w: Value, L_w: Value) -> Value:
    return A * (gamma_c * L - gamma_w * L_w)


@formula("W", "kN", "Effective weight of the pile", "杭の有効重量")
def stated_weight(w: Value, L: Value) -> Value:
    return w * L


@dataclass(frozen=True)
class SinglePile:
    given: Piles
    method: PileMethod
    layers: tuple[SoilLayer, ...]  # cut off at the tip
    fixed_head: bool
    tip: Tip
    D: Step
    L: Step
    tip_area: Step
    area: Step
    inertia: Step
    modulus: Step  # N/mm²
    weight: Step
    materials: BridgeMaterials | None  # None for a factory-made pile

    @property
    def EI(self) -> float:
        return float(self.modulus) * 1e3 * float(self.inertia)


def single_pile(
    piles: Piles, diameter: float, length: float, method: PileMethod, rules: RuleSet, record: Record
) -> SinglePile:
    D, L = given("D", diameter, "m", "Diameter", "杭径"), given("L", length, "m", "Length", "杭長")
    layers, tip_area, materials = _layers(piles, length), circle_area(D=D), None
    if piles.type == "cast-in-place":
        _refuse(piles, "section")
        wet = max(length - (piles.water_depth or 0), 0.0)
        materials = _materials(piles, rules, record, submerged=wet > 0)
        area, inertia, modulus = tip_area, circle_inertia(D=D), materials.young_modulus
        water = method.water_weight
        weight = buoyant_weight(
            A=area,
            gamma_c=rules.setting("concrete_weight"),
            L=L,
            gamma_w=given("γ_w", water.limit, "kN/m³", "Unit weight of water", "水の単位重量").citing(water.citation),
            L_w=given("L_w", wet, "m", "Length under water", "水中部の杭長"),
        )
    elif (section := piles.section) is None:
        cause = Text(
            f"The section of a {piles.type} pile does not follow from its diameter.",
            f"{TYPES[piles.type].ja}の断面諸元は杭径からは決まりません。",
        )
        keys = "area, inertia, young_modulus, weight"
        remedy = Text(f"Give {keys} from the maker's table.", f"製品の諸元表から {keys} を記入してください。")
        raise bad_condition("piles.section", cause, remedy)
    else:
        _refuse(piles, "bars", "hoops")
        area = given("A_p", section.area, "m²", "Net area of the pile", "杭の純断面積")
        inertia = given("I", section.inertia, "m⁴", "Second moment of the pile", "杭の断面二次モーメント")
        modulus = given("E", section.young_modulus, "N/mm²", "Young's modulus of the pile", "杭のヤング係数")
        weight = stated_weight(w=given("w", section.weight, "kN/m", "Weight of one metre", "1 m 当たりの有効重量"), L=L)
    _note_defaults(piles, record)
    fixed, tip = piles.head != "hinged", piles.tip or "hinged"
    return SinglePile(piles, method, layers, fixed, tip, D, L, tip_area, area, inertia, modulus, weight, materials)


def _refuse(piles: Piles, *keys: str) -> None:
    for key in keys:
        if getattr(piles, key) is not None:
            cause = Text(f"A {piles.type} pile does not use this key.", f"{TYPES[piles.type].ja}では使わないキーです。")
            raise bad_condition(f"piles.{key}", cause, Text("Remove it.", "削除してください。"))


def _layers(piles: Piles, length: float) -> tuple[SoilLayer, ...]:
    left = embedded = length - piles.free_length
    if embedded < SLIVER * 2:
        cause = Text("The pile does not reach the ground.", "杭が地盤に達していません。")
        raise bad_condition("piles.free_length", cause, Text("Check both lengths.", "杭長と突出長を確認してください。"))
    layers = []
    for layer in piles.layers:
        if left > SLIVER:
            layers.append(layer.model_copy(update={"thickness": round(min(layer.thickness, left), 9)}))
            left -= layer.thickness
    if left > SLIVER:
        cause = Text(
            f"The layers end {left:.3f} m above the tip of a pile that is {embedded:g} m in the ground.",
            f"地層が杭先端の {left:.3f} m 上で終わっています（根入れ長 {embedded:g} m）。",
        )
        raise bad_condition(
            "piles.layers", cause, Text("Give the ground down to the tip.", "杭先端までの地層を記入してください。")
        )
    return tuple(layers)


def _materials(piles: Piles, rules: RuleSet, record: Record, *, submerged: bool) -> BridgeMaterials:
    strength, grade = piles.concrete or DEFAULT_CONCRETE, piles.steel or DEFAULT_STEEL
    if piles.concrete is None:
        record.assume(
            "default-pile-concrete",
            f"The piles' concrete is {strength:g} N/mm², the product's default. Set piles.concrete.",
            f"杭のコンクリートの設計基準強度は本製品の既定値 {strength:g} N/mm² としました（piles.concrete で指定）。",
        )
    if piles.steel is None:
        record.assume(
            "default-pile-steel",
            f"The piles' bars are {grade}, the product's default. Set piles.steel.",
            f"杭の鉄筋は本製品の既定値 {grade} としました（piles.steel で指定）。",
        )
    if piles.water_depth is None:
        record.assume(
            "piles-under-water",
            "The whole pile is under water, for its weight and for its bars' allowable stress. Set piles.water_depth.",
            "杭の有効重量と鉄筋の許容応力度は、杭全長が水中にあるものとしました（piles.water_depth で指定）。",
        )
    return bridge_materials(strength, grade, rules, "piles", submerged=submerged)


def _note_defaults(piles: Piles, record: Record) -> None:
    if piles.head is None:
        record.assume(
            "default-pile-head",
            "The pile heads are fixed. Set piles.head.",
            "杭頭は剛結としました（piles.head で指定）。",
        )
    if piles.tip is None:
        record.assume(
            "default-pile-tip",
            "The pile tips are hinged. Set piles.tip.",
            "杭先端はヒンジとしました（piles.tip で指定）。",
        )

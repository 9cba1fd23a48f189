"""The conditions of an abutment as input steps. Each default is listed."""

from dataclasses import dataclass

from yoheki.analysis.abutments.earth import Earth, earth_of
from yoheki.analysis.abutments.site import Site, site_of
from yoheki.analysis.concrete.bridge import BridgeMaterials, bridge_materials
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.scope import require_abutment_loads
from yoheki.analysis.record import Chapter, Figure, Record
from yoheki.analysis.rules.abutment import AbutmentMethod
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, given
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import PileLayout

DEFAULT_CONCRETE = 24.0
DEFAULT_STEEL = "SD345"


@dataclass(frozen=True, eq=False)
class Basis:
    shape: Abutment
    conditions: Conditions
    rules: RuleSet
    method: AbutmentMethod
    site: Site
    earth: Earth
    materials: BridgeMaterials
    concrete_weight: Step
    width: Step  # of the body
    footing_width: Step
    B: Step
    record: Record


def abutment_basis(shape: Abutment, conditions: Conditions, rules: RuleSet) -> Basis:
    if (method := rules.abutment) is None:
        cause = Text(f"{rules.name} has no method for abutments.", f"基準 {rules.name} には橋台の計算法がありません。")
        remedy = Text(
            'Choose one that has, such as "highway-bridge-2012".', '"highway-bridge-2012" などを指定してください。'
        )
        raise bad_condition("rules", cause, remedy)
    require_abutment_loads(conditions)
    record = Record(Chapter(Text("Design conditions", "設計条件")))
    width = given("L", shape.width, "m", "Width across the bridge", "躯体の直角方向幅")
    wider = given("L_f", shape.footing_width, "m", "Width of the footing across the bridge", "フーチングの直角方向幅")
    return Basis(
        shape=shape,
        conditions=conditions,
        rules=rules,
        method=method,
        site=site_of(shape, conditions, record),
        earth=earth_of(shape, conditions, method, record),
        materials=_materials(conditions, rules, record),
        concrete_weight=rules.setting("concrete_weight"),
        width=width,
        footing_width=wider if any(shape.overhangs) else width,
        B=given("B", shape.section.base_width, "m", "Length of the footing along the bridge", "フーチングの橋軸方向幅"),
        record=record,
    )


def _materials(conditions: Conditions, rules: RuleSet, record: Record) -> BridgeMaterials:
    strength, grade = conditions.materials.concrete, conditions.materials.steel
    if strength is None:
        record.assume(
            "default-concrete",
            f"The concrete's design strength is {DEFAULT_CONCRETE:g} N/mm², the product's default. Set materials.concrete.",
            f"コンクリートの設計基準強度は本製品の既定値 {DEFAULT_CONCRETE:g} N/mm² としました（materials.concrete で指定）。",
        )
    if grade is None:
        record.assume(
            "default-steel",
            f"The bars are {DEFAULT_STEEL}, the product's default. Set materials.steel.",
            f"鉄筋は本製品の既定値 {DEFAULT_STEEL} としました（materials.steel で指定）。",
        )
    submerged = conditions.abutment is not None and conditions.abutment.submerged is True
    return bridge_materials(strength or DEFAULT_CONCRETE, grade or DEFAULT_STEEL, rules, submerged=submerged)


def list_conditions(basis: Basis, piles: PileLayout | None) -> None:
    body, site, earth, materials = basis.record.body, basis.site, basis.earth, basis.materials
    body.chapter(Text("Shape", "形状寸法")).add(
        Figure("abutment", Text("Side section and plan", "側面図と水平断面図"), (basis, piles)),
        *dict.fromkeys([basis.B, basis.width, basis.footing_width]),
        *filter(None, [site.ground_back, site.ground_front, site.fill]),
    )
    body.chapter(Text("Superstructure", "上部工反力")).add(site.dead_reaction, site.bearing_x, site.bearing_y)
    body.chapter(Text("Unit weights and seismic coefficients", "単位体積重量と設計水平震度")).add(
        basis.concrete_weight, *filter(None, [earth.gamma, earth.saturated, earth.water, earth.kh, earth.kh_soil])
    )
    pressures = body.chapter(Text("Earth pressure coefficients", "土圧係数"))
    for title, pair in earth.listed():
        pressures.chapter(title).add(*(step for each in pair.values() for step in (each.delta, each.K)))
    listed = body.chapter(Text("Materials", "使用材料と許容応力度"))
    listed.add(Text("Bars: ", "鉄筋：") + materials.grade, materials.strength, materials.modular_ratio)
    for limits in (materials.static, *([materials.seismic] if earth.kh else [])):
        listed.add(limits.compression, limits.tension, limits.shear, limits.shear_most)

"""The conditions as input steps, with the rule set's values where they are silent. Each default is listed."""

from dataclasses import dataclass
from math import radians
from typing import Literal

from yoheki.analysis.concrete.allowable import LongTerm, long_term
from yoheki.analysis.conditions.model import Conditions, bad_condition, missing_table
from yoheki.analysis.conditions.site import Backfill, Ground
from yoheki.analysis.earth.stability import Foundation, friction_from_angle, limited_friction
from yoheki.analysis.earth.thrust import Soil
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.rules.model import CantileverMethod, RuleSet
from yoheki.analysis.steps import Step, given
from yoheki.analysis.walls.on_piles import WallPiles, wall_piles
from yoheki.geometry.messages import Text

DEFAULT_CONCRETE = 21.0
DEFAULT_STEEL = "SD295"
USUAL_FRICTION = 0.6
DEFAULT_COVER = 60.0  # mm


@dataclass(frozen=True)
class Basis:
    """What every section of one wall shares."""

    conditions: Conditions
    rules: RuleSet
    method: CantileverMethod
    soil: Soil
    foundation: Foundation | None  # None on piles
    drainage: Literal["mat", "gravel"]
    plane: Literal["stem", "virtual"]
    surcharge: Step
    fence: Step | None
    fence_height: Step
    concrete_weight: Step
    modular_ratio: Step
    Fc: Step
    steel_grade: str
    long_term: LongTerm
    stem_cover: Step
    base_cover: Step
    record: Record
    piles: WallPiles | None = None


def wall_basis(conditions: Conditions, rules: RuleSet, slope: float, exposed_height: float) -> Basis:
    """`slope` is the backfill's, in degrees; `exposed_height` is the wall's greatest."""
    if rules.cantilever is None:
        cause = Text(
            f"{rules.name} has no method for cantilever walls.",
            f"基準 {rules.name} には片持ちばり式擁壁の計算法がありません。",
        )
        raise bad_condition("rules", cause, Text("Choose another rule set.", "別の基準を指定してください。"))
    if conditions.backfill is None:
        raise missing_table("backfill", "unit_weight, friction_angle")
    ground = None if conditions.piles else conditions.ground
    if ground is None and conditions.piles is None:
        raise missing_table("ground", "allowable_bearing, friction_angle / friction_coefficient")
    record = Record(Chapter(Text("Design conditions", "設計条件")))
    backfill, loads = conditions.backfill, conditions.loads
    soil = Soil(
        given("γ_s", backfill.unit_weight, "kN/m³", "Unit weight of the backfill", "背面土の単位体積重量"),
        given("φ", radians(backfill.friction_angle), "rad", "Friction angle of the backfill", "背面土の内部摩擦角"),
        given("β", radians(slope), "rad", "Slope of the surface", "地表面勾配"),
    )
    Fc, grade = _materials(conditions, rules, record)
    fence_height = rules.setting("fence_height")
    if loads.fence_height is not None:
        fence_height = given("h_f", loads.fence_height, "m", fence_height.title.en, fence_height.title.ja)
    basis = Basis(
        conditions=conditions,
        rules=rules,
        method=rules.cantilever,
        soil=soil,
        foundation=foundation_of(ground, rules, rules.cantilever.base_cohesion, record) if ground else None,
        drainage=_drainage(backfill, rules, exposed_height, record),
        plane=_plane(backfill, rules.cantilever),
        surcharge=_surcharge(conditions, rules, record),
        fence=_fence(conditions, record),
        fence_height=fence_height,
        concrete_weight=rules.setting("concrete_weight"),
        modular_ratio=rules.setting("modular_ratio"),
        Fc=Fc,
        steel_grade=grade,
        long_term=long_term(Fc, rules.steel[grade], rules),
        stem_cover=_cover("stem_cover", conditions.rebar.stem_cover, rules.setting("cover_soil"), record),
        base_cover=_cover("base_cover", conditions.rebar.base_cover, rules.setting("cover_base"), record),
        record=record,
        piles=wall_piles(conditions, rules, float(Fc)),
    )
    record.assume(
        "no-water",
        "No water pressure acts: the weep holes and the permeable layer are taken to drain the backfill.",
        "水抜穴と透水層で背面が排水されるものとして、水圧は見込んでいません。",
    )
    _list_conditions(basis)
    return basis


def _materials(conditions: Conditions, rules: RuleSet, record: Record) -> tuple[Step, str]:
    strength, grade = conditions.materials.concrete, conditions.materials.steel
    if strength is None:
        strength = DEFAULT_CONCRETE
        record.assume(
            "default-concrete",
            f"The concrete's design strength is {strength:g} N/mm², the product's default. Set materials.concrete.",
            f"コンクリートの設計基準強度は本製品の既定値 {strength:g} N/mm² としました（materials.concrete で指定）。",
        )
    if grade is None:
        grade = DEFAULT_STEEL
        record.assume(
            "default-steel",
            f"The bars are {grade}, the product's default. Set materials.steel.",
            f"鉄筋は本製品の既定値 {grade} としました（materials.steel で指定）。",
        )
    if grade not in rules.steel:
        known = ", ".join(rules.steel)
        cause = Text(
            f"{rules.name} has no allowable stress for {grade}.",
            f"基準 {rules.name} には {grade} の許容応力度がありません。",
        )
        raise bad_condition(
            "materials.steel", cause, Text(f"Use one of {known}.", f"{known} のいずれかを指定してください。")
        )
    return given("F_c", strength, "N/mm²", "Design strength of the concrete", "コンクリートの設計基準強度"), grade


def foundation_of(ground: Ground, rules: RuleSet, counts_cohesion: bool, record: Record) -> Foundation:
    if ground.friction_coefficient is not None:
        mu = given("μ", ground.friction_coefficient, "", "Friction coefficient", "底面の摩擦係数")
    else:
        angle = radians(ground.friction_angle or 0)
        mu = friction_from_angle(phi=given("φ_B", angle, "rad", "Friction angle of the ground", "基礎地盤の内部摩擦角"))
    most = None if ground.rock else rules.limit("friction_max")
    if most is not None and mu.value > most.value:
        record.warn(
            "friction-limited",
            f"The friction coefficient {float(mu):.3f} is above the limit for soil; {float(most):g} is used.",
            f"摩擦係数 {float(mu):.3f} は土の上限を超えるため、{float(most):g} としました。",
        )
        mu = limited_friction(mu=mu.named("μ_0"), mu_max=most).citing(most.clause)
    elif most is None and not ground.rock and mu.value > USUAL_FRICTION:
        record.warn(
            "friction-high",
            f"The friction coefficient {float(mu):.3f} is used as given, though other standards stop at {USUAL_FRICTION} on soil.",
            f"摩擦係数 {float(mu):.3f} をそのまま用いました。他の基準では土の上限を {USUAL_FRICTION} としています。",
        )
    cohesion = None
    if ground.cohesion and counts_cohesion:
        cohesion = given("C", ground.cohesion, "kN/m²", "Adhesion under the base", "底面の粘着力")
    elif ground.cohesion:
        record.warn(
            "cohesion-unused",
            f"{rules.name} resists sliding by friction alone, so ground.cohesion is not counted.",
            f"基準 {rules.name} は摩擦のみで滑動に抵抗するため、ground.cohesion は見込んでいません。",
        )
    bearing = given(
        "q_L", ground.allowable_bearing, "kN/m²", "Long-term allowable bearing pressure", "長期許容支持力度"
    )
    return Foundation(mu, bearing, cohesion, rules.limit("sliding_resistance_max"))


def _drainage(backfill: Backfill, rules: RuleSet, height: float, record: Record) -> Literal["mat", "gravel"]:
    if backfill.drainage:
        return backfill.drainage
    # A mat gives the smaller wall friction, so it is the safe guess wherever it may be used.
    mat = height <= float(rules.setting("mat_height"))
    record.assume(
        "default-drainage",
        f"The permeable layer is {'a mat' if mat else 'gravel'}. Set backfill.drainage.",
        f"透水層は{'透水マット' if mat else '砕石'}としました（backfill.drainage で指定）。",
    )
    return "mat" if mat else "gravel"


def _plane(backfill: Backfill, method: CantileverMethod) -> Literal["stem", "virtual"]:
    plane = backfill.pressure_plane or method.planes[0]
    if plane not in method.planes:
        cause = Text(f'The rule set does not allow "{plane}".', f'この基準は "{plane}" を認めていません。')
        raise bad_condition("backfill.pressure_plane", cause, Text("Remove the key.", "この行を削除してください。"))
    return plane


def _surcharge(conditions: Conditions, rules: RuleSet, record: Record) -> Step:
    usual = rules.setting("surcharge")
    if conditions.loads.surcharge is None:
        record.assume(
            "default-surcharge",
            f"The surcharge is {float(usual):g} kN/m². Set loads.surcharge.",
            f"積載荷重は {float(usual):g} kN/m² としました（loads.surcharge で指定）。",
        )
        return usual
    return given("q", conditions.loads.surcharge, "kN/m²", "Surcharge", "積載荷重")


def _fence(conditions: Conditions, record: Record) -> Step | None:
    load = conditions.loads.fence
    if load is None:
        record.assume(
            "no-fence",
            "No fence stands on the wall. Set loads.fence.",
            "フェンス荷重は見込んでいません（loads.fence で指定）。",
        )
    return given("P_f", load, "kN/m", "Fence load", "フェンス荷重") if load else None


def _cover(key: str, cover: float | None, least: Step, record: Record) -> Step:
    member = Text("stem", "縦壁") if key == "stem_cover" else Text("base", "底版")
    if cover is None:
        cover = max(DEFAULT_COVER, float(least))
        record.assume(
            "default-cover",
            f"The clear cover of the {member.en} is {cover:g} mm. Set rebar.{key}.",
            f"{member.ja}の純かぶりは {cover:g} mm としました（rebar.{key} で指定）。",
        )
    return given("c", cover, "mm", f"Clear cover of the {member.en}", f"{member.ja}の純かぶり")


def _list_conditions(basis: Basis) -> None:
    body, soil, foundation = basis.record.body, basis.soil, basis.foundation
    drainage = Text("a drainage mat", "透水マット") if basis.drainage == "mat" else Text("gravel", "砕石")
    body.chapter(Text("Backfill", "背面土")).add(
        soil.gamma, soil.phi, soil.beta, Text("Permeable layer: ", "透水層：") + drainage
    )
    if foundation:
        body.chapter(Text("Ground", "基礎地盤")).add(
            foundation.bearing, *filter(None, [foundation.cohesion]), foundation.mu
        )
    fence = [basis.fence, basis.fence_height] if basis.fence else []
    body.chapter(Text("Loads", "荷重")).add(basis.concrete_weight, basis.surcharge, *fence)
    long = basis.long_term
    materials = body.chapter(Text("Materials", "使用材料と許容応力度"))
    materials.add(
        Text("Bars: ", "鉄筋：") + basis.steel_grade, basis.Fc, basis.modular_ratio, basis.stem_cover, basis.base_cover
    )
    materials.add(long.compression, long.shear, long.bond)

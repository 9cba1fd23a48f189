"""The ground under a spread base, from the conditions."""

from math import radians

from numpy import tan

from yoheki.analysis.conditions.model import missing_table
from yoheki.analysis.conditions.site import Ground
from yoheki.analysis.earth.bearing import capacity_of
from yoheki.analysis.earth.soils import entry, source
from yoheki.analysis.earth.stability import Foundation, friction_from_angle, limited_friction
from yoheki.analysis.record import Record
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given

USUAL_FRICTION = 0.6


@formula("μ", "", "Friction coefficient of a precast base", "底面の摩擦係数（プレキャスト）")
def precast_friction(phi: Value) -> Value:
    return tan(2 * phi / 3)


def foundation_of(
    ground: Ground,
    rules: RuleSet,
    counts_cohesion: bool,
    record: Record,
    water: Step | None = None,
    *,
    precast: bool = False,
) -> Foundation:
    """`water` is its unit weight, where the ground is submerged."""
    if ground.friction_coefficient is not None:
        mu = given("μ", ground.friction_coefficient, "", "Friction coefficient", "底面の摩擦係数")
        mu.citing(source(rules.soils.ground, ground.soil, "friction", ground.friction_coefficient))
    else:
        angle = radians(ground.friction_angle or 0)
        phi = given("φ_B", angle, "rad", "Friction angle of the ground", "基礎地盤の内部摩擦角")
        mu = precast_friction(phi=phi).citing(PRODUCT_DEFAULT) if precast else friction_from_angle(phi=phi)
    most = rules.setting("friction_max_precast") if precast else None if ground.rock else rules.limit("friction_max")
    if most is not None and mu.value > most.value:
        record.warn(
            "friction-limited",
            f"The friction coefficient {float(mu):.3f} is above its limit; {float(most):g} is used.",
            f"摩擦係数 {float(mu):.3f} は上限を超えるため、{float(most):g} としました。",
        )
        mu = limited_friction(mu=mu.named("μ_0"), mu_max=most).citing(most.clause)
    elif most is None and not ground.rock and mu.value > USUAL_FRICTION and not mu.clause:
        record.warn(
            "friction-high",
            f"The friction coefficient {float(mu):.3f} is used as given, though other standards stop at {USUAL_FRICTION} on soil.",
            f"摩擦係数 {float(mu):.3f} をそのまま用いました。他の基準では土の上限を {USUAL_FRICTION} としています。",
        )
    cohesion = None
    if ground.cohesion and precast:
        record.warn(
            "cohesion-unused",
            "A precast unit is set on its bed, so ground.cohesion is not counted.",
            "プレキャスト擁壁は据付けのため、ground.cohesion は見込んでいません。",
        )
    elif ground.cohesion and counts_cohesion:
        cohesion = given("C", ground.cohesion, "kN/m²", "Adhesion under the base", "底面の粘着力")
    elif ground.cohesion:
        record.warn(
            "cohesion-unused",
            f"{rules.name} resists sliding by friction alone, so ground.cohesion is not counted.",
            f"基準 {rules.name} は摩擦のみで滑動に抵抗するため、ground.cohesion は見込んでいません。",
        )
    if mu.clause and ground.soil and entry(rules.soils.ground, ground.soil, "ground.soil").replaced:
        record.warn(
            "replace-ground",
            "This friction holds only if at least 15 cm of the soil under the base is replaced by gravel or sand.",
            "この摩擦係数は、基礎底面から 15 cm 以上の深さの土を砂利又は砂に置き換える場合に限ります。",
        )
    bearing, capacity = None, None
    if ground.allowable_bearing is not None:
        bearing = given(
            "q_L", ground.allowable_bearing, "kN/m²", "Long-term allowable bearing pressure", "長期許容支持力度"
        )
        bearing.citing(source(rules.soils.strata, ground.stratum, "bearing", ground.allowable_bearing))
    elif ground.strength:
        capacity = capacity_of(ground.strength, ground.friction_angle or 0, water)
        record.assume(
            "bearing-formula",
            "The bearing capacity is that of a strip on level ground, under each case's inclination. Settlement is not examined.",
            "許容支持力度は水平地盤上の帯状基礎として、各ケースの荷重の傾斜を考慮して求めました。沈下は検討していません。",
        )
    else:
        raise missing_table("ground", "allowable_bearing")
    return Foundation(mu, bearing, cohesion, rules.limit("sliding_resistance_max"), capacity)

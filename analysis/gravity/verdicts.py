"""One load case written into the record: the whole wall, the steps of its footing, and every joint."""

from collections.abc import Sequence
from dataclasses import replace

from yoheki.analysis.earth.reaction import ground_reaction
from yoheki.analysis.earth.stability import Foundation, Load, stability_checks, summed
from yoheki.analysis.gravity.basis import BodyBasis
from yoheki.analysis.gravity.loads import Balance
from yoheki.analysis.gravity.parts import masonry_foot
from yoheki.analysis.gravity.stresses import allowable, body_checks, load_above, write_steps
from yoheki.analysis.record import Chapter, Check, Figure, Record, failure, judge, not_made
from yoheki.analysis.rules.cited import Factor
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Value, formula, given
from yoheki.analysis.walls.verdicts import FLATTEN, NO_WEDGE
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.gravity import GravitySection

BEHIND = Text(
    "The resultant falls behind the bearing, so the wall would stand only by pressing on the ground behind it. "
    "The active thrust does not describe that, and the rule set has no method for it.",
    "合力の作用位置が底面の後端より背面側にあり、壁体は背後の地盤に支えられないと自立しません。"
    "この状態は主働土圧では表せず、基準に照査方法がありません。",
)
HEEL_PRESSURE = Text(
    "Without help from the ground behind, the pressure at the heel is too high. That help lowers it by an amount for "
    "which the rule set has no method.",
    "背後の地盤による支持を見込まない場合、かかと側の地盤反力度が許容値を超えます。その支持を評価する方法は基準にありません。",
)
STAND_UP = Text(
    "Lean the wall less, or widen its base at the back.", "壁の傾きを小さくするか、底面を背面側へ広げてください。"
)
WIDEN = Text("Widen the wall, or lean it further back.", "壁体の幅を広げるか、背面側への傾きを大きくしてください。")
HEAVIER = Text(
    "Make the wall heavier, or improve the ground.", "壁体の断面を大きくするか、基礎地盤を改良してください。"
)
SPREAD = Text("Widen the base, or improve the ground.", "底面幅を広げるか、基礎地盤を改良してください。")
NO_FRICTION = Text(
    "The friction between courses is not given. Set body.course_friction.",
    "段と段の間の摩擦係数が未指定です。body.course_friction を指定してください。",
)
RESULTANT = Text(" position of the resultant", " 合力の作用位置")


@formula("F_r", "", "Position of the resultant, over the width", "合力の作用位置の底面幅に対する比")
def resultant_ratio(d: Value, B: Value) -> Value:
    return d / B


@formula("F_ra", "", "Least ratio", "合力の作用位置の比の下限")
def least_ratio(n: Value) -> Value:
    return 1 / 2 - 1 / n


@formula("q_m", "kN/m²", "Mean ground pressure", "平均地盤反力度")
def mean_pressure(V: Value, B: Value) -> Value:
    return V / B


def write_case(
    record: Record, wall: object, section: GravitySection, found: Sequence[Balance], basis: BodyBasis
) -> None:
    """`found` has the whole wall first. `wall` is what the figures are drawn from."""
    assert basis.foundation is not None
    whole, case = found[0], found[0].case
    chapter, allowed = record.body.chapter(case.title), allowable(basis, case)
    record.publish(case.name, K=whole.thrust.pressure.K, **whole.stability.values())
    thrust = chapter.chapter(Text("Earth pressure", "土圧"))
    _write_thrust(thrust, whole)
    figure = Figure("loads", Text("Pressures and forces", "土圧と荷重"), (wall, whole))
    chapter.chapter(Text("Loads", "荷重の集計")).add(figure, whole.stability.table)
    stable = chapter.chapter(Text("Stability", "安定性の照査"))
    stable.add(*_base_checks(whole, basis, basis.foundation))
    if section.kind == "reinforced-soil" and case.surcharge:
        stable.add(*_loaded_bearing(whole, section, basis.foundation))
    if (under := whole.stability.reaction).contact.value > 0:
        stable.add(under.q_max, under.q_min, Figure("reaction", Text("Ground reaction", "地盤反力"), (wall, whole)))
    for each in found[1:]:
        joint = chapter.chapter(each.part.title)
        _write_thrust(joint, each)
        joint.add(each.stability.table)
        if basis.stacked or (section.kind in ("masonry", "mixed") and each.part.level >= masonry_foot(section) - 0.02):
            joint.add(*_joint_checks(record, each, basis))
        if not basis.stacked:
            joint.add(*body_checks(record, each, allowed))
    write_steps(record, chapter, section, whole, basis, allowed)
    if any(each.behind for each in found):
        record.warn(
            "leans-on-ground",
            "The wall leans on the ground behind it. That ground must be firm, and be filled as the wall rises.",
            "壁体は背後の地盤にもたれて安定します。背後が堅固な地盤であることを確認し、壁の立上げにあわせて埋め戻してください。",
        )
    if whole.thrust.pressure.slope.value > basis.soil.phi.value + 1e-9:
        chapter.revise(lambda check: check if check.failed else not_made(check.id, check.title, check.clause, NO_WEDGE))
        title, clause = case.title + Text(" earth pressure", " 土圧公式の適用"), basis.rules.clause("earth_pressure")
        thrust.add(failure(f"{case.name}.earth_pressure", title, clause, NO_WEDGE, FLATTEN))
    chapter.revise(lambda check: replace(check, case=case.title))


def _write_thrust(chapter: Chapter, found: Balance) -> None:
    thrusts = [load for load in found.stability.loads if load.key in found.thrust.parts]
    chapter.add(*found.thrust.working(), *(step for load in thrusts for step in (load.H, load.V, load.y) if step))


def _toward_toe(name: str, title: Text, found: Balance, rule: Factor, clause: Text) -> Check:
    under = found.stability.reaction
    n = given("n_e", rule.limit, "", "Divisor of the base width", "底版幅の除数")
    ratio = resultant_ratio(d=under.e.inputs["d"], B=under.B)
    return judge(f"{name}.eccentricity", title + RESULTANT, ratio, ">=", least_ratio(n=n), clause, WIDEN)


def _leaning_on_the_ground(check: Check, found: Balance) -> Check:
    """The ground behind an overhang can only ease the base, and only add to what slides it."""
    name = check.id.rpartition(".")[2]
    if name == "sliding" and found.behind and check.passed:
        return not_made(check.id, check.title, check.clause, BEHIND)
    under = found.stability.reaction
    if not (name.startswith("bearing") and check.failed and check.limit and under.e.value < 0 and found.overhangs):
        return check
    least = mean_pressure(V=found.stability.V, B=under.B).citing(PRODUCT_METHOD)
    if least.value > check.limit.value:
        return judge(check.id, check.title, least, "<=", check.limit, check.clause, SPREAD)
    return not_made(check.id, check.title, check.clause, BEHIND if found.behind else HEEL_PRESSURE)


def _base_checks(found: Balance, basis: BodyBasis, ground: Foundation) -> list[Check]:
    case, backwards, checks = found.case, found.stability.reaction.e.value < 0, []
    for check in stability_checks(case.name, case.title, found.stability, ground, case.level):
        name, rule = check.id.rpartition(".")[2], case.level.eccentricity
        remedy = HEAVIER if name == "sliding" else SPREAD if name.startswith("bearing") else WIDEN
        check = replace(check, remedy=STAND_UP if backwards and name == "eccentricity" else remedy)
        if name == "eccentricity" and rule and basis.rules.gravity.resultant == "toe-side":
            checks.append(_toward_toe(case.name, case.title, found, rule, rule.citation))
        else:
            checks.append(_leaning_on_the_ground(check, found))
    return checks + _behind(case.name, case.title, found)


def _behind(name: str, title: Text, found: Balance) -> list[Check]:
    title += Text(" resultant within the bearing", " 合力が底面内にあること")
    if not found.behind:
        return []
    check = failure(f"{name}.resultant", title, PRODUCT_METHOD, BEHIND, STAND_UP)
    return [replace(check, ok=None) if found.overhangs else check]


def _loaded_bearing(found: Balance, section: GravitySection, ground: Foundation) -> list[Check]:
    """The road runs over reinforced soil. Its load there steadies the body, but presses on the ground."""
    case, whole = found.case, found.stability
    assert case.surcharge is not None
    b = given("b", section.top_width, "m", "Width of the top", "天端幅")
    x = given("x", section.back[-1][0] - section.top_width / 2, "m", "Middle of the top", "天端の中央の位置")
    title = Text("Surcharge on the body", "壁体上の載荷重")
    _, V, _, Mr, Mo = summed(
        [*whole.loads, Load("top", title, load_above(q=case.surcharge, b=b).named("W_q", title), x)]
    )
    loaded = replace(whole, V=V, Mr=Mr, Mo=Mo, reaction=ground_reaction(V, Mr, Mo, found.part.B, PRODUCT_METHOD))
    checks = stability_checks(case.name, case.title, loaded, ground, case.level)
    more = Text(", with the surcharge on the body", "（壁体上に載荷）")
    return [
        replace(check, id=f"{check.id}_loaded", title=check.title + more, remedy=SPREAD)
        for check in checks
        if check.id.endswith(".bearing")
    ]


def _joint_checks(record: Record, found: Balance, basis: BodyBasis) -> list[Check]:
    """The part above a joint that carries no tension stands as a wall of its own, to the limits of the base."""
    case, whole = found.case, found.stability
    name, title = f"{case.name}.{found.part.key}", case.title + " " + found.part.title
    limits = case.level.model_copy(update={"eccentricity": None, "bearing": None})
    checks = []
    for check in stability_checks(name, title, whole, Foundation(whole.V, None), limits):
        if not check.id.endswith("sliding") or (basis.stacked and basis.body.course_friction):
            clause = check.clause + Text(", applied to a joint", " を準用")
            checks.append(_leaning_on_the_ground(replace(check, clause=clause, remedy=WIDEN), found))
        elif basis.stacked:
            checks.append(not_made(check.id, check.title, PRODUCT_METHOD, NO_FRICTION))
    on_soil = next(level for level in basis.rules.levels.values() if level.title == case.level.title)
    rule = on_soil.eccentricity or Factor(limit=2 if on_soil.seismic else 6, default=True)
    checks.append(_toward_toe(name, title, found, rule, PRODUCT_METHOD))
    record.publish(name, V=whole.V, H=whole.H, e=whole.reaction.e, overturning=whole.overturning)
    if basis.stacked and basis.body.course_friction:
        record.publish(name, sliding=whole.sliding)
    return checks + _behind(name, title, found)

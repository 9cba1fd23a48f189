"""A wall on a slope, and one under a slope. Both rules draw a line at the angle θ of the slope's soil."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import radians, tan

import numpy as np
from numpy import maximum

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.earth.site import Site
from yoheki.analysis.record import Check, failure, judge, not_made
from yoheki.analysis.rules.earth import Setback
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, PRODUCT_METHOD, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Point
from yoheki.geometry.structure import Structure

CLIFF = 1.0  # m: drawn ground that falls less than this is no slope
SETBACK = Text("Setback on a slope", "斜面上の擁壁の後退距離")
HEIGHT = Text("Design height under a slope", "上部に斜面がある場合のがけ高さ")
NO_SOIL = Text(
    "The result depends on the slope's soil, which is not given. Set siting.soil.",
    "斜面の土質により結果が変わりますが、土質が未指定です。siting.soil を指定してください。",
)
NO_FOOT = Text(
    "By siting.berm the wall stands on a slope, but this rule measures from the slope's foot. Set siting.slope_foot.",
    "siting.berm により斜面上の擁壁ですが、この規定は斜面の下端から測ります。siting.slope_foot を指定してください。",
)
NO_RULE = Text("The rule set has no such rule.", "この基準には該当する規定がありません。")


@formula("L_min", "m", "Least distance", "必要な水平距離")
def least_distance(r: Value, H: Value, L_0: Value) -> Value:
    return maximum(r * H, L_0)


@formula("L", "m", "From the line of θ to the toe", "勾配線から基礎前端までの距離")
def setback(a: Value, d: Value, theta: Value) -> Value:
    return a - d / np.tan(theta)


@formula("H′", "m", HEIGHT.en, HEIGHT.ja)
def height_under_slope(H: Value, rise: Value) -> Value:
    return H + rise


def angle_of(degrees: float) -> Step:
    return given("θ_s", radians(degrees), "rad", "Angle of the slope's soil", "土質に応じた勾配線の角度")


def soil_angle(conditions: Conditions, rules: RuleSet) -> float | None:
    if (soil := conditions.siting.soil) is None or not rules.siting.angles:
        return None
    if soil not in rules.siting.angles:
        raise bad_condition("siting.soil", NO_RULE, Text("Choose another soil.", "別の土質を指定してください。"))
    return rules.siting.angles[soil]


def in_any_soil(check: Callable[[Step], Check], conditions: Conditions, rules: RuleSet) -> Check:
    """With no soil named, a verdict stands only if the weakest and the strongest soil agree on it."""
    if (angle := soil_angle(conditions, rules)) is not None:
        return check(angle_of(angle))
    angles = rules.siting.angles.values()
    weakest, strongest = (check(angle_of(pick(angles, default=25.0))) for pick in (min, max))
    if weakest.passed or strongest.failed:
        return weakest if weakest.passed else strongest
    return not_made(weakest.id, weakest.title, weakest.clause, NO_SOIL)


def required_distance(rule: Setback, height: Step) -> Step:
    r = given("r_L", rule.ratio, "", "Least distance over the height", "水平距離の擁壁高さに対する比")
    least = given("L_0", rule.least, "m", "Least distance of any wall", "水平距離の下限")
    return least_distance(r=r, H=height, L_0=least).citing(rule.citation)


def setback_checks(site: Site, height: Step) -> Iterator[Check]:
    rule, foot = site.rules.siting.setback, site.conditions.siting.slope_foot
    if (foot is None and site.conditions.siting.berm is None) or (rule is None and site.rules.limit("berm")):
        return
    if rule is None:
        yield not_made("siting.setback", SETBACK, PRODUCT_DEFAULT, NO_RULE)
        return
    if foot is None:
        yield not_made("siting.setback", SETBACK, rule.citation, NO_FOOT)
        return
    a = given("a", foot[0], "m", "From the slope's foot to the toe", "斜面下端からつま先までの水平距離")
    d = given("d", foot[1], "m", "Height of the slope below the front ground", "斜面下端から前面地盤までの高さ")
    limit = required_distance(rule, height)
    remedy = Text("Move the wall back, or lower its front ground.", "擁壁を後退させるか、前面地盤を下げてください。")
    yield in_any_soil(
        lambda theta: judge(
            "siting.setback", SETBACK, setback(a=a, d=d, theta=theta), ">=", limit, rule.citation, remedy
        ),
        site.conditions,
        site.rules,
    )


def with_drawn_slope(structure: Structure, conditions: Conditions, rules: RuleSet) -> tuple[Conditions, list[Note]]:
    """Where the conditions are silent, the foot is the point of the drawn front ground that leaves the least setback."""
    line, siting = structure.ground.front, conditions.siting
    below = [(-x, line[0][1] - y) for x, y in line if x < 0 and line[0][1] - y > CLIFF]
    if siting.slope_foot or not below:
        return conditions, []
    slope = tan(radians(soil_angle(conditions, rules) or min(rules.siting.angles.values(), default=25.0)))
    a, d = min(below, key=lambda point: point[0] - point[1] / slope)
    text = Text(
        f"As drawn, the wall stands on a slope whose foot is {a:.2f} m before the toe and {d:.2f} m down. Set siting.slope_foot.",
        f"図面の地盤線から、つま先の {a:.2f} m 前方、{d:.2f} m 下を下端とする斜面上の擁壁としました（siting.slope_foot で指定）。",
    )
    siting = siting.model_copy(update={"slope_foot": (a, d)})
    return conditions.model_copy(update={"siting": siting}), [Note("drawn-slope", text)]


@dataclass(frozen=True)
class DesignHeight:
    exposed: Step
    design: Step  # the exposed height, unless the rule set raises it under a slope
    for_earthquake: float
    gap: Check | None = None  # why it could not be found


def design_height(site: Site, top: Point, heel: float, embedment: float | None) -> DesignHeight:
    """`top` is the wall's top back edge, and the line of θ rises from the underside at `heel`, the base's rear end."""
    H = given("H′", top[1] - (embedment or 0), "m", "Height above the front ground", "擁壁の高さ（地上高）")
    counted = top[1] if site.rules.siting.whole_height else float(H)
    if site.surface.level or "slope_height" not in site.rules.clauses:
        return DesignHeight(H, H, counted)
    clause, behind = site.rules.clause("slope_height"), heel - top[0]
    over_heel = float(site.surface.rise(behind))
    unknown = DesignHeight(H, H, counted + over_heel, not_made("siting.design_height", HEIGHT, clause, NO_SOIL))
    if (angle := soil_angle(site.conditions, site.rules)) is None:
        return unknown
    if (point := site.surface.meeting((behind, -top[1]), radians(angle))) is None:
        reason = Text(
            f"The surface rises without end at {angle:g}° or more, so the line of θ never meets it.",
            f"地表面が {angle:g}° 以上の勾配で無限に続くため、勾配線と交わりません。",
        )
        remedy = Text(
            "Give the slope's crest in backfill.surface.", "backfill.surface で斜面の法肩を指定してください。"
        )
        return replace(
            unknown, for_earthquake=np.inf, gap=failure("siting.design_height", HEIGHT, clause, reason, remedy)
        )
    rise = given(
        "Δh",
        max(point[1], over_heel),
        "m",
        f"Rise of the surface where a line at {angle:g}° from the base's rear end meets it",
        f"底版後端から引いた {angle:g}° の勾配線と地表面の交点の、天端からの高さ",
    )
    H = H.named("H_0")
    raised = height_under_slope(H=H, rise=rise.citing(PRODUCT_METHOD)).citing(clause)
    return DesignHeight(H, raised, counted + float(rise))

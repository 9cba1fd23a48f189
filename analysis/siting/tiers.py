"""Walls in tiers: the upper one must stand clear of the soil that the lower one holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy import tan

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.record import Check, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, PRODUCT_METHOD, RuleSet
from yoheki.analysis.siting.slopes import NO_RULE, in_any_soil, required_distance
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import embedment_at
from yoheki.geometry.structure import Structure

DISTANCE = Text("Distance between tiers", "二段擁壁の水平距離")
LINE = Text("Upper tier within the line of θ", "二段擁壁の上段基礎の位置（勾配線以内）")
REMEDY = Text(
    "Move the upper wall back or found it deeper; else design both as one, or for each other's loads.",
    "上段擁壁を後退させるか根入れを深くしてください。できない場合は一体構造とするか、相互の影響を考慮した計算が必要です。",
)
SAME_WAY = 0.5  # the cosine between two walls, below which neither is a tier of the other
OVERLAP = 0.05  # m: walls that share less of their length only meet end to end


@formula("h_max", "m", "Height of the line of θ at the upper toe", "上段擁壁のつま先位置での勾配線の高さ")
def line_height(L: Value, theta: Value) -> Value:
    return L * tan(theta)


@dataclass(frozen=True)
class Tiers:
    distance: float  # level, from the rearmost point of the lower wall to the upper one's toe
    rise: float  # between their undersides
    height: float  # the greater of their exposed heights


def tier_checks(tiers: Tiers, conditions: Conditions, rules: RuleSet) -> list[Check]:
    if (rule := rules.siting.tiers) is None:
        return [not_made("siting.tier_distance", DISTANCE, PRODUCT_DEFAULT, NO_RULE)]
    L = given(
        "L",
        tiers.distance,
        "m",
        "From the lower wall's rear to the upper toe",
        "下段擁壁の後端から上段擁壁のつま先までの距離",
    )
    H = given("H", tiers.height, "m", "Height of the taller wall", "高い方の擁壁の地上高").citing(PRODUCT_METHOD)
    rise = given("h", tiers.rise, "m", "Upper underside above the lower", "下段擁壁の底面から上段擁壁の底面までの高さ")

    def within_line(theta: Step) -> Check:
        return judge("siting.tier_angle", LINE, rise, "<=", line_height(L=L, theta=theta), rule.citation, REMEDY)

    apart = judge("siting.tier_distance", DISTANCE, L, ">=", required_distance(rule, H), rule.citation, REMEDY)
    return [apart, in_any_soil(within_line, conditions, rules)]


def checks_between(one: Structure, other: Structure, conditions: Conditions, rules: RuleSet) -> list[Check]:
    """The worst of each check, for two walls of one model in either order. Empty if neither is a tier of the other."""
    worst: dict[str, Check] = {}
    for lower, upper in ((one, other), (other, one)):
        place = Text(f"{upper.id} above {lower.id}", f"上段 {upper.id}、下段 {lower.id}")
        for tiers in tiers_between(lower, upper):
            for check in tier_checks(tiers, conditions, rules):
                worst[check.id] = max(worst.get(check.id, new := replace(check, place=place)), new, key=_severity)
    return list(worst.values())


def _severity(check: Check) -> tuple[bool, bool, float]:
    excess = float(check.result) - float(check.limit) if check.result and check.limit else 0.0
    return check.failed, check.ok is None, excess if check.relation == "<=" else -excess


def tiers_between(lower: Structure, upper: Structure) -> Iterator[Tiers]:
    """For each span of `upper` that stands behind a span of `lower`, faces the same way and reaches higher."""
    if lower.run is None or upper.run is None:
        return
    into_lower = np.linalg.inv(lower.placement) @ upper.placement
    for below in lower.run.spans:
        into_span = np.linalg.inv(below.frame) @ into_lower
        for above in upper.run.spans:
            if tiers := _pair(below, above, into_span @ above.frame):
                yield tiers


def _pair(below: Span, above: Span, matrix: Array) -> Tiers | None:
    """`matrix` goes from the frame of `above` to that of `below`."""
    rise, top = float(matrix[2, 3]), min(each.height for each in below.sections)
    if matrix[1, 1] < SAME_WAY or rise + max(each.height for each in above.sections) <= top + OVERLAP:
        return None
    ends = np.array([(0, 0, 0, 1), (above.length, 0, 0, 1)]) @ matrix.T
    behind = shapely.box(OVERLAP, OVERLAP, below.length - OVERLAP, 1e6)
    toe = shapely.LineString(ends[:, :2]).intersection(behind)
    if toe.is_empty:
        return None
    rear = max(x for each in below.sections for x, _ in each.outline)
    return Tiers(float(toe.bounds[1]) - rear, rise, max(_exposed(below), _exposed(above)))


def _exposed(span: Span) -> float:
    return max(
        section.height - (embedment_at(span, along) or 0)
        for section, along in zip(span.sections, (0.0, span.length), strict=True)
    )

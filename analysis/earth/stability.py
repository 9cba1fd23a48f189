"""A body on a spread base: its loads added up, then overturning, eccentricity, sliding and bearing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy import minimum, tan

from yoheki.analysis.earth.bearing import Capacity
from yoheki.analysis.earth.key import ShearKey, better_of
from yoheki.analysis.earth.reaction import Reaction, ground_reaction
from yoheki.analysis.record import Cell, Check, Relation, Table, judge
from yoheki.analysis.rules.abutment import SpreadLimits
from yoheki.analysis.rules.model import PRODUCT_METHOD, Factor, Level
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text, verbatim

OUTSIDE_BASE = Text(
    "The resultant falls outside the base, so the ground cannot carry it.",
    "合力の作用位置が底版の外にあり、地盤反力が求まりません。",
)
UPLIFT = "uplift"  # the key of that load
WIDEN = Text("Widen the base.", "底版幅を広げてください。")


@formula("M", "kN·m/m", "Moment about the toe", "つま先回りのモーメント")
def moment(F: Value, arm: Value) -> Value:
    return F * arm


@formula("H_I", "kN/m", "Inertia", "慣性力")
def inertia(kh: Value, W: Value) -> Value:
    return kh * W


@formula("F_s", "", "Safety factor against overturning", "転倒に対する安全率")
def overturning_safety(Mr: Value, Mo: Value) -> Value:
    return Mr / Mo


@formula("e_a", "m", "Allowable eccentricity", "許容偏心距離")
def allowable_eccentricity(B: Value, n: Value) -> Value:
    return B / n


@formula("μ", "", "Friction coefficient", "底面の摩擦係数")
def friction_from_angle(phi: Value) -> Value:
    return tan(phi)


@formula("μ", "", "Friction coefficient, within its limit", "底面の摩擦係数（上限以下）")
def limited_friction(mu: Value, mu_max: Value) -> Value:
    return minimum(mu, mu_max)


@formula("R_H", "kN/m", "Resistance to sliding", "滑動に対する抵抗力")
def friction_resistance(V: Value, mu: Value) -> Value:
    return V * mu


@formula("R_H", "kN/m", "Resistance to sliding", "滑動に対する抵抗力")
def cohesive_resistance(V: Value, mu: Value, c: Value, Bc: Value) -> Value:
    return V * mu + c * Bc


@formula("R_H", "kN/m", "Resistance to sliding, within its limit", "滑動に対する抵抗力（上限以下）")
def limited_resistance(R: Value, r_max: Value, V: Value) -> Value:
    return minimum(R, r_max * V)


@formula("F_s", "", "Safety factor against sliding", "滑動に対する安全率")
def sliding_safety(R: Value, H: Value) -> Value:
    return R / H


@formula("q_a", "kN/m²", "Allowable ground pressure", "許容支持力度")
def allowable_pressure(k: Value, qa: Value) -> Value:
    return k * qa


@dataclass(frozen=True)
class Load:
    """Downwards at `x` from the toe, and towards the front at `y` above the underside. Either part may be absent."""

    key: str
    title: Text
    V: Step | None = None
    x: Step | None = None
    H: Step | None = None
    y: Step | None = None


@dataclass(frozen=True)
class Foundation:
    mu: Step
    bearing: Step | None  # long term; None where `capacity` gives it for each case
    cohesion: Step | None = None
    resistance_limit: Step | None = None  # over V
    capacity: Capacity | None = None

    def long_term(self, found: "Stability") -> Step:
        if self.capacity:
            return self.capacity.under(found.V, found.H, found.reaction.B)
        assert self.bearing is not None
        return self.bearing


@dataclass(frozen=True)
class Stability:
    loads: tuple[Load, ...]
    table: Table
    V: Step
    H: Step
    Mr: Step
    Mo: Step
    reaction: Reaction
    overturning: Step
    sliding: Step
    without_key: Step | None = None  # the safety against sliding
    on_key: Step | None = None

    def values(self) -> dict[str, Step]:
        sums = {"V": self.V, "H": self.H, "Mr": self.Mr, "Mo": self.Mo}
        under = self.reaction
        ground = {"e": under.e, "q_max": under.q_max, "q_min": under.q_min, "contact_width": under.contact}
        return sums | ground | {"overturning": self.overturning, "sliding": self.sliding}


class Sums(NamedTuple):
    table: Table
    V: Step
    H: Step
    Mr: Step
    Mo: Step


def summed(loads: Sequence[Load], per: str = "/m") -> Sums:
    """`per` is empty for the loads of a whole body."""

    def turning(F: Step | None, arm: Step | None) -> Step | None:
        return replace(moment(F=F, arm=arm), unit=f"kN·m{per}") if F and arm else None

    resisting, tipping = [turning(load.V, load.x) for load in loads], [turning(load.H, load.y) for load in loads]
    V = total("ΣV", filter(None, (load.V for load in loads)), f"kN{per}", "Vertical force", "鉛直力の合計")
    H = total("ΣH", filter(None, (load.H for load in loads)), f"kN{per}", "Horizontal force", "水平力の合計")
    Mr = total("M_r", filter(None, resisting), f"kN·m{per}", "Resisting moment", "抵抗モーメント")
    Mo = total("M_o", filter(None, tipping), f"kN·m{per}", "Overturning moment", "転倒モーメント")
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (load.title, load.V, load.H, load.x if load.V else None, load.y if load.H else None, Vx, Hy)
        for load, Vx, Hy in zip(loads, resisting, tipping, strict=True)
    )
    columns = (Text("Load", "荷重の種類"), *map(verbatim, ("V", "H", "x", "y", "V·x", "H·y")))
    table = Table(Text("Loads", "荷重の集計"), columns, rows, (Text("Total", "合計"), V, H, None, None, Mr, Mo))
    return Sums(table, V, H, Mr, Mo)


def stability(
    loads: Sequence[Load], B: Step, foundation: Foundation, reaction_clause: Text, key: ShearKey | None = None
) -> Stability:
    table, V, H, Mr, Mo = summed(loads)
    reaction = ground_reaction(V, Mr, Mo, B, reaction_clause)
    R = _resistance(V, reaction, foundation)
    found = Stability(
        tuple(loads), table, V, H, Mr, Mo, reaction, overturning_safety(Mr=Mr, Mo=Mo), sliding_safety(R=R, H=H)
    )
    if key is None or not np.all(np.isfinite(reaction.q_max.value)):
        return found
    R = R.named("R_b", Text("Resistance without the key", "突起なしの滑動抵抗力"))
    H_k, on_key = key.resist(V, H, foundation.mu, reaction)
    bare = sliding_safety(R=R, H=H).named("F_s0", Text("Safety factor without the key", "突起なしの滑動に対する安全率"))
    return replace(found, sliding=sliding_safety(R=better_of(H_k=H_k, R_0=R), H=H), without_key=bare, on_key=on_key)


def _resistance(V: Step, reaction: Reaction, foundation: Foundation) -> Step:
    if foundation.cohesion is None:
        R = friction_resistance(V=V, mu=foundation.mu)
    else:
        R = cohesive_resistance(V=V, mu=foundation.mu, c=foundation.cohesion, Bc=reaction.contact)
    if (limit := foundation.resistance_limit) is None:
        return R
    return limited_resistance(R=R.named("R_0"), r_max=limit, V=V).citing(limit.clause)


def stability_checks(
    case: str, title: Text, found: Stability, foundation: Foundation, level: Level | SpreadLimits
) -> list[Check]:
    checks = []

    def add(name: str, what: Text, result: Step, limit: Step, rule: Factor, remedy: Text) -> None:
        relation: Relation = ">=" if name in ("overturning", "sliding") else "<="
        checks.append(judge(f"{case}.{name}", title + " " + what, result, relation, limit, rule.citation, remedy))

    if rule := level.overturning:
        add("overturning", Text("overturning", "転倒"), found.overturning, _required_safety(rule), rule, WIDEN)
    if rule := level.eccentricity:
        divisor = given("n_e", rule.limit, "", "Divisor of the base width", "底版幅の除数")
        limit = allowable_eccentricity(B=found.reaction.B, n=divisor)
        add("eccentricity", Text("eccentricity", "偏心距離"), found.reaction.e_size, limit, rule, WIDEN)
    if rule := level.sliding:
        remedy = Text(
            "Lengthen the heel, so that more soil bears on it, or improve the ground.",
            "かかと版を長くして鉛直力を増やすか、基礎地盤を改良してください。",
        )
        add("sliding", Text("sliding", "滑動"), found.sliding, _required_safety(rule), rule, remedy)
    if rule := level.bearing:
        factor = given(
            "k_q", rule.limit, "", "Factor on the long-term bearing pressure", "長期許容支持力度に対する倍率"
        )
        long = foundation.long_term(found)
        limit = long if rule.limit == 1 else allowable_pressure(k=factor, qa=long)
        remedy = Text(
            "Lengthen the toe or the heel, or improve the ground.",
            "つま先版またはかかと版を長くするか、基礎地盤を改良してください。",
        )
        add("bearing", Text("bearing", "支持力"), found.reaction.q_max, limit, rule, remedy)
        if not np.all(np.isfinite(found.reaction.q_max.value)):
            checks[-1] = replace(checks[-1], reason=OUTSIDE_BASE, remedy=WIDEN)
        elif isinstance(level, Level) and any(load.key == UPLIFT for load in found.loads):
            # Uplift eases the ground, and may not reach under the base.
            _, V, _, Mr, Mo = summed([load for load in found.loads if load.key != UPLIFT])
            pressed = ground_reaction(V, Mr, Mo, found.reaction.B, PRODUCT_METHOD).q_max
            add(
                "bearing_no_uplift",
                Text("bearing, without uplift", "支持力（揚圧力なし）"),
                pressed,
                limit,
                rule,
                remedy,
            )
    return checks


def _required_safety(rule: Factor) -> Step:
    return given("F_sa", rule.limit, "", "Required safety factor", "必要安全率")

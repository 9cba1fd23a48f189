"""Materials and allowable stresses of bridge substructures, from a rule set's `[bridge]` tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from numpy import minimum

from yoheki.analysis.concrete.allowable import raised
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.rules.bridge import BridgeConcrete
from yoheki.analysis.rules.cited import Cited
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text

Entry = TypeVar("Entry")
STRESS = "N/mm²"


@formula("σ_ba", STRESS, "Allowable bearing stress", "許容支圧応力度")
def bearing_stress(k: Value, sigma_ck: Value) -> Value:
    return k * sigma_ck


@formula("σ_sa", STRESS, "Allowable tension of the bars", "鉄筋の許容引張応力度")
def submerged_tension(sigma_sa: Value, sigma_w: Value) -> Value:
    return minimum(sigma_sa, sigma_w)


@dataclass(frozen=True)
class BridgeAllowable:
    """The limits of one load case."""

    compression: Step
    axial: Step
    tension: Step  # of main bars and stirrups
    shear: Step  # τa1, before its factors
    shear_most: Step  # τa2
    bearing: Step
    punching: Step


@dataclass(frozen=True)
class BridgeMaterials:
    method: BridgeConcrete
    strength: Step
    grade: str
    modular_ratio: Step
    young_modulus: Step
    bond: Step
    developed: Step  # the bar stress that a lap or an anchorage must develop
    static: BridgeAllowable
    seismic: BridgeAllowable

    def allowable(self, *, seismic: bool) -> BridgeAllowable:
        return self.seismic if seismic else self.static


def bridge_materials(
    strength: float, grade: str, rules: RuleSet, table: str = "materials", *, submerged: bool = False
) -> BridgeMaterials:
    """`table` is where the conditions give the two, for errors. A strength between rows takes the row below it."""
    method = _method(strength, grade, rules, table)
    concrete, steel = _row(method.concrete, strength), method.steel[grade]
    punching, modulus = _row(method.punching, strength), _row(method.young_modulus, strength)
    sigma_ck = given("σ_ck", strength, STRESS, "Design strength of the concrete", "コンクリートの設計基準強度")
    tension = _stress("σ_sa", steel.static, steel, "Allowable tension of the bars", "鉄筋の許容引張応力度")
    if submerged:
        wet = method.submerged_steel
        most = _stress("σ_sw", wet.limit, wet, "Allowable tension under water", "水中部材の鉄筋の許容引張応力度")
        tension = submerged_tension(sigma_sa=tension.named("σ_s0"), sigma_w=most)
    share = given("k_b", method.bearing.limit, "", "Bearing stress over strength", "支圧応力度の設計基準強度に対する比")
    static = BridgeAllowable(
        _stress("σ_ca", concrete.compression, concrete, "Allowable compression", "許容曲げ圧縮応力度"),
        _stress("σ_na", concrete.axial, concrete, "Allowable axial compression", "許容軸圧縮応力度"),
        tension,
        _stress(
            "τ_a",
            concrete.shear,
            concrete,
            "Allowable shear of the concrete alone",
            "コンクリートのみの許容せん断応力度",
        ),
        _stress(
            "τ_a2", concrete.shear_most, concrete, "Allowable shear with stirrups", "斜引張鉄筋と共同の許容せん断応力度"
        ),
        bearing_stress(k=share.citing(method.bearing.citation), sigma_ck=sigma_ck),
        _stress("τ_a3", punching.limit, punching, "Allowable punching shear", "許容押抜きせん断応力度"),
    )
    developed = _stress("σ_sb", steel.seismic, steel, "Basic allowable tension", "鉄筋の許容引張応力度の基本値")
    shear = _stress(
        "τ_c",
        concrete.shear_seismic,
        concrete,
        "Seismic shear of the concrete alone",
        "地震時のコンクリートのみの許容せん断応力度",
    )
    return BridgeMaterials(
        method,
        sigma_ck,
        grade,
        rules.setting("modular_ratio"),
        _stress("E_c", modulus.limit, modulus, "Young's modulus of the concrete", "コンクリートのヤング係数"),
        _stress("τ_oa", concrete.bond, concrete, "Allowable bond", "許容付着応力度"),
        developed,
        static,
        _seismic(static, developed, shear, method),
    )


def _seismic(static: BridgeAllowable, basic: Step, shear: Step, method: BridgeConcrete) -> BridgeAllowable:
    rule = method.seismic_increase
    k = given("k_E", rule.limit, "", "Increase in an earthquake", "地震時の割増し係数").citing(rule.citation)

    def increased(base: Step, like: Step | None = None) -> Step:
        like = like or base
        return raised(k=k, f=base).named(f"{like.symbol}E", like.title + Text(", seismic", "（地震時）"))

    return BridgeAllowable(
        increased(static.compression),
        increased(static.axial),
        increased(basic, static.tension),
        shear,
        increased(static.shear_most),
        increased(static.bearing),
        static.punching,
    )


def _method(strength: float, grade: str, rules: RuleSet, table: str) -> BridgeConcrete:
    if (method := rules.bridge) is None:
        cause = Text(
            f"{rules.name} has no allowable stresses for bridge substructures.",
            f"基準 {rules.name} には橋梁下部構造の許容応力度がありません。",
        )
        raise bad_condition("rules", cause, Text("Choose another rule set.", "別の基準を指定してください。"))
    least = max(min(map(int, rows)) for rows in (method.concrete, method.punching, method.young_modulus))
    if strength < least:
        cause = Text(
            f"{rules.name} has no allowable stress for concrete of {strength:g} N/mm².",
            f"基準 {rules.name} には設計基準強度 {strength:g} N/mm² の許容応力度がありません。",
        )
        raise bad_condition(f"{table}.concrete", cause, Text(f"Use {least} or more.", f"{least} 以上としてください。"))
    if grade not in method.steel:
        known = ", ".join(method.steel)
        cause = Text(
            f"{rules.name} has no allowable stress for {grade}.",
            f"基準 {rules.name} には {grade} の許容応力度がありません。",
        )
        raise bad_condition(
            f"{table}.steel", cause, Text(f"Use one of {known}.", f"{known} のいずれかを指定してください。")
        )
    return method


def _row(rows: Mapping[str, Entry], strength: float) -> Entry:
    return rows[max((name for name in rows if int(name) <= strength), key=int)]


def _stress(symbol: str, value: float, entry: Cited, en: str, ja: str) -> Step:
    return given(symbol, value, STRESS, en, ja).citing(entry.citation)

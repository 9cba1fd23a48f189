"""Allowable stresses of concrete and bars, as the Building Standard Law's order gives them."""

from dataclasses import dataclass

import numpy as np

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.rules.model import RuleSet, Steel, Stresses
from yoheki.analysis.steps import Step, Value, choose, formula, given
from yoheki.geometry.messages import Text

THICK_BAR = 29  # from this size a bar's long-term stress is lower


@formula("f_c", "N/mm²", "Long-term allowable compression", "長期許容圧縮応力度")
def long_compression(Fc: Value) -> Value:
    return Fc / 3


@formula("", "", "Ordinary strength, for shear", "普通強度（せん断）")
def ordinary_for_shear(Fc: Value) -> Value:
    return Fc <= 21


@formula("f_s", "N/mm²", "Long-term allowable shear", "長期許容せん断応力度")
def long_shear(Fc: Value) -> Value:
    return Fc / 30


@formula("f_s", "N/mm²", "Long-term allowable shear", "長期許容せん断応力度")
def long_shear_strong(Fc: Value) -> Value:
    return 0.49 + Fc / 100


@formula("", "", "Ordinary strength, for bond", "普通強度（付着）")
def ordinary_for_bond(Fc: Value) -> Value:
    return Fc <= 22.5


@formula("f_a", "N/mm²", "Long-term allowable bond", "長期許容付着応力度")
def long_bond(Fc: Value) -> Value:
    return Fc / 15


@formula("f_a", "N/mm²", "Long-term allowable bond", "長期許容付着応力度")
def long_bond_strong(Fc: Value) -> Value:
    return 0.9 + 2 * Fc / 75


@formula("", "N/mm²", "", "")
def raised(k: Value, f: Value) -> Value:
    return k * f


@dataclass(frozen=True)
class Allowable:
    compression: Step
    shear: Step
    bond: Step
    thin_bars: Value  # N/mm²
    thick_bars: Value
    steel: Steel

    def tension(self, size: Value) -> Step:
        value = np.where(size >= THICK_BAR, self.thick_bars, self.thin_bars)
        step = given("σ_sa", value, "N/mm²", "Allowable tension of the bars", "鉄筋の許容引張応力度")
        return step.citing(self.steel.citation)


@dataclass(frozen=True)
class LongTerm:
    compression: Step
    shear: Step
    bond: Step
    steel: Steel

    def under(self, stresses: Stresses) -> Allowable:
        k = given("k_c", stresses.concrete, "", "Factor on the long-term stress", "長期許容応力度に対する倍率")
        k_bond = given("k_a", stresses.bond, "", "Factor on the long-term bond", "長期許容付着応力度に対する倍率")
        long = stresses.steel == "long"
        return Allowable(
            _raised(k, self.compression, "σ_ca", "Allowable compression", "許容圧縮応力度"),
            _raised(k, self.shear, "τ_a", "Allowable shear", "許容せん断応力度"),
            _raised(k_bond, self.bond, "τ_oa", "Allowable bond", "許容付着応力度").citing(self.bond.clause),
            self.steel.long if long else self.steel.short,
            self.steel.long_thick if long else self.steel.short,
            self.steel,
        )


def long_term(Fc: Step, steel: Steel, rules: RuleSet) -> LongTerm:
    if rules.concrete:
        return _tabulated(Fc, steel, rules)
    # The formulas for bond and for strong concrete are not in the order itself, so they share a citation of their own.
    clause, beyond = rules.clause("concrete"), rules.clause("bond")
    shear = choose(ordinary_for_shear(Fc=Fc), long_shear(Fc=Fc).citing(clause), long_shear_strong(Fc=Fc).citing(beyond))
    bond = choose(ordinary_for_bond(Fc=Fc), long_bond(Fc=Fc), long_bond_strong(Fc=Fc))
    return LongTerm(long_compression(Fc=Fc).citing(clause), shear, bond.citing(beyond), steel)


def _tabulated(Fc: Step, steel: Steel, rules: RuleSet) -> LongTerm:
    """The row of the strongest grade that the concrete reaches."""
    grades = [grade for grade in rules.concrete if float(grade) <= Fc.value]
    if not grades:
        least = min(rules.concrete, key=float)
        cause = Text(
            "The rule set has no stresses for this concrete.", "この基準には、この強度の許容応力度がありません。"
        )
        raise bad_condition("materials.concrete", cause, Text(f"Use {least} or more.", f"{least} 以上としてください。"))
    row = rules.concrete[max(grades, key=float)]
    shear = given("f_s", row.shear, "N/mm²", long_shear.title.en, long_shear.title.ja).citing(row.citation)
    bond = given("f_a", row.bond, "N/mm²", long_bond.title.en, long_bond.title.ja).citing(rules.clause("bond"))
    return LongTerm(long_compression(Fc=Fc).citing(rules.clause("concrete")), shear, bond, steel)


def _raised(k: Step, f: Step, symbol: str, en: str, ja: str) -> Step:
    return raised(k=k, f=f).named(symbol, Text(en, ja))

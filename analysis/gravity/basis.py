"""What every section of one gravity, masonry or stacked wall shares. Each default is listed."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from numpy import minimum

from yoheki.analysis.conditions.body import Body
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.earth.site import Site, site_of
from yoheki.analysis.earth.surface import Surface
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.gravity import STACKED

DEFAULT_CONCRETE = 18.0  # N/mm²
MASONRY = ("masonry", "mixed")
COMPRESSION = ("Allowable compression", "許容圧縮応力度")
TENSION = ("Allowable bending tension", "許容曲げ引張応力度")
SHEAR = ("Allowable shear", "許容せん断応力度")


@formula("σ_ca", "N/mm²", *COMPRESSION)
def plain_compression(Fc: Value) -> Value:
    return minimum(Fc / 4, 5.5)


@formula("σ_ta", "N/mm²", *TENSION)
def plain_tension(Fc: Value) -> Value:
    return minimum(Fc / 80, 0.3)


@formula("τ_a", "N/mm²", *SHEAR)
def plain_shear(Fc: Value) -> Value:
    return Fc / 100 + 0.15


class Stresses(NamedTuple):
    compression: Step
    tension: Step
    shear: Step


@dataclass(frozen=True)
class BodyBasis(Site):
    kind: str
    by_table: bool  # masonry that is judged by its dimensions alone
    concrete_weight: Step
    body_weight: Step  # of the masonry or the stacked units; the concrete's, for a concrete wall
    Fc: Step
    long_term: Stresses

    @property
    def body(self) -> Body:
        return self.conditions.body or Body()

    @property
    def stacked(self) -> bool:
        return self.kind in STACKED


def body_basis(kind: str, conditions: Conditions, rules: RuleSet, surface: Surface, height: float) -> BodyBasis:
    """`height` is the wall's greatest above the front ground."""
    _require_method(conditions, rules)
    cohesion = bool(rules.cantilever and rules.cantilever.base_cohesion) and kind not in STACKED
    site = site_of(_with_usual_works(kind, conditions, rules), rules, surface, height, cohesion=cohesion)
    if by_table := bool(kind == "masonry" and rules.masonry and rules.masonry.table):
        site = replace(site, record=Record(Chapter(site.record.body.title)))  # its loads enter no calculation
    record = site.record
    Fc, concrete = _strength(kind, conditions, record), rules.setting("plain_concrete_weight")
    basis = BodyBasis(
        **vars(site),
        kind=kind,
        by_table=by_table,
        concrete_weight=concrete,
        body_weight=_body_weight(kind, conditions, concrete, record),
        Fc=Fc,
        long_term=_long_term(Fc, rules),
    )
    materials = record.body.chapter(Text("Materials", "使用材料と許容応力度"))
    materials.add(basis.body_weight, *([] if basis.stacked else [Fc, *(() if by_table else basis.long_term)]))
    if basis.stacked:
        record.assumptions = [note for note in record.assumptions if note.code != "no-water"]
        if conditions.water is None:
            record.assume(
                "no-water",
                "No water pressure acts: the body is taken to let water through. Set [water].",
                "壁体を通して背面が排水されるものとして、水圧は見込んでいません（[water] で指定）。",
            )
    return basis


def _require_method(conditions: Conditions, rules: RuleSet) -> None:
    static = [rules.levels[case.level] for case in rules.cases.values() if case.action == "static" and case.surcharge]
    if not any(level.sliding and level.bearing and (level.overturning or level.eccentricity) for level in static):
        cause = Text(f"{rules.name} has no limits for walls.", f"基準 {rules.name} には擁壁の安定条件がありません。")
        raise bad_condition("rules", cause, Text("Choose another rule set.", "別の基準を指定してください。"))
    for name in (name for name in ("piles", "precast", "counterforts") if getattr(conditions, name, None)):
        cause = Text("This is for cantilever walls only.", "これは片持ちばり式擁壁にのみ指定できます。")
        raise bad_condition(f"[{name}]", cause, Text("Remove the table.", "この表を削除してください。"))


def _with_usual_works(kind: str, conditions: Conditions, rules: RuleSet) -> Conditions:
    """Masonry is backed with gravel. Stacked units lie on no bed unless one is given, and on no drainage mat."""
    bedding, backfill = conditions.bedding, conditions.backfill
    usual: dict[str, float] = {"blinding": 0.0, "gravel": 0.0} if kind in STACKED else {}
    if kind not in STACKED and rules.earthworks and rules.earthworks.gravel:
        usual["gravel"] = rules.earthworks.gravel.limit
    if kind not in STACKED and conditions.ground and conditions.ground.rock:
        usual["gravel"] = 0.0  # cast against the rock
    bedding = bedding.model_copy(update={k: v for k, v in usual.items() if k not in bedding.model_fields_set})
    if backfill and backfill.drainage is None and kind in (*MASONRY, *STACKED):
        backfill = backfill.model_copy(update={"drainage": "gravel"})
    return conditions.model_copy(update={"bedding": bedding, "backfill": backfill})


def _strength(kind: str, conditions: Conditions, record: Record) -> Step:
    if conditions.materials.concrete is None and kind not in STACKED:
        record.assume(
            "default-concrete",
            f"The concrete's design strength is {DEFAULT_CONCRETE:g} N/mm², the product's default. Set materials.concrete.",
            f"コンクリートの設計基準強度は本製品の既定値 {DEFAULT_CONCRETE:g} N/mm² としました（materials.concrete で指定）。",
        )
    strength = conditions.materials.concrete or DEFAULT_CONCRETE
    return given("F_c", strength, "N/mm²", "Design strength of the concrete", "コンクリートの設計基準強度")


def _body_weight(kind: str, conditions: Conditions, concrete: Step, record: Record) -> Step:
    if conditions.body and conditions.body.unit_weight:
        return given("γ_b", conditions.body.unit_weight, "kN/m³", "Unit weight of the body", "壁体の単位体積重量")
    if kind in STACKED:
        cause = Text(
            "The weight of the body is not given, and is never assumed.",
            "壁体の単位体積重量が指定されていません。この値は仮定しません。",
        )
        remedy = Text("Give it, with the fill and its voids.", "中詰め材と空隙を含む値を指定してください。")
        raise bad_condition("body.unit_weight", cause, remedy)
    if kind in MASONRY:
        record.assume(
            "masonry-weight",
            f"The masonry weighs {float(concrete):g} kN/m³, as concrete does. Set body.unit_weight.",
            f"積み部の単位体積重量はコンクリートと同じ {float(concrete):g} kN/m³ としました（body.unit_weight で指定）。",
        )
    return concrete


def _long_term(Fc: Step, rules: RuleSet) -> Stresses:
    """The rule set's figures hold for the strength that they are given for; weaker concrete takes the formulas."""
    found = Stresses(*(each(Fc=Fc).citing(PRODUCT_DEFAULT) for each in (plain_compression, plain_tension, plain_shear)))
    if (rule := rules.gravity.stresses) is None or Fc.value < rule.strength:
        return found
    return Stresses(
        *(
            given(usual.symbol, value, usual.unit, usual.title.en, usual.title.ja).citing(rule.citation)
            if value
            else usual
            for usual, value in zip(found, (rule.compression, rule.tension, rule.shear), strict=True)
        )
    )

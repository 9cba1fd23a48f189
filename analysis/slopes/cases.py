"""The method, and the load cases with their required safety factors."""

from dataclasses import dataclass
from math import inf

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.slope import Method, Slip
from yoheki.analysis.record import Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.rules.slope import Safety
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text

METHODS: dict[Method, Text] = {
    "fellenius": Text("ordinary Fellenius method", "簡便分割法（フェレニウス法）"),
    "modified-fellenius": Text("modified Fellenius method", "修正フェレニウス法"),
    "bishop": Text("simplified Bishop method", "簡易ビショップ法"),
}
PRODUCTS_METHOD = Text("product's method", "本製品の計算法")


@dataclass(frozen=True)
class SlipCase:
    name: str
    title: Text
    required: Step
    kh: Step | None = None


def method_of(slip: Slip, rules: RuleSet, table: str, record: Record) -> Method:
    if slip.method:
        return slip.method
    method: Method = next(iter(rules.slope.methods), "fellenius")
    record.assume(
        "slip-method",
        f"Slip circles are calculated by the {METHODS[method].en}. Set {table}.method.",
        f"円弧すべりの計算は{METHODS[method].ja}によりました（{table}.method で指定）。",
    )
    return method


def method_clause(method: Method, rules: RuleSet) -> Text:
    return rules.slope.methods[method].citation if method in rules.slope.methods else PRODUCTS_METHOD


def slip_cases(conditions: Conditions, rules: RuleSet, record: Record, height: float = inf) -> list[SlipCase]:
    """Static, and the strongest earthquake. `height` is a wall's, below which a rule set may spare it that case."""
    cases = [SlipCase("static", Text("Static", "常時"), _required(rules.slope.static))]
    seismic = [(name, level) for name, level in rules.levels.items() if level.seismic]
    name, level = max(seismic, key=lambda entry: entry[1].kh, default=("seismic", None))
    stated, usual = conditions.loads.kh, level.kh if level else 0.0
    if stated is not None and stated < usual:
        cause = Text(
            f"{stated:g} is below the rule set's {usual:g}.", f"{stated:g} は基準の値 {usual:g} を下回ります。"
        )
        remedy = Text("Remove it, or extend the rule set.", "この行を削除するか、独自の基準ファイルで定めてください。")
        raise bad_condition("loads.kh", cause, remedy)
    if stated is None and (level is None or not usual or height <= level.over_height + 1e-6):
        record.assume(
            "slip-static-only",
            "Slip circles were not examined in an earthquake: the rule set gives no coefficient for this case. Set loads.kh.",
            "適用する設計水平震度が基準にないため、地震時の円弧すべりは検討していません（loads.kh で指定）。",
        )
        return cases
    kh = given("k_h", stated or usual, "", "Horizontal seismic coefficient", "設計水平震度")
    title = Text(level.title_en, level.title) if level else Text("Earthquake", "地震時")
    kh.citing(None if stated else rules.clause("earthquake"))
    return [*cases, SlipCase(name, title, _required(rules.slope.seismic), kh)]


def _required(rule: Safety) -> Step:
    return given("F_sp", rule.limit, "", "Required safety factor", "必要安全率").citing(rule.citation)

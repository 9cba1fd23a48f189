"""A pile group by itself, under loads that the conditions give."""

from dataclasses import dataclass

from yoheki.analysis.conditions.cases import Case
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import Piling, Quantity
from yoheki.analysis.detailing.quantities import quantities_record
from yoheki.analysis.piles.group import FootingLoad, PileFoundation, calculate_piles
from yoheki.analysis.piles.piling import pile_quantities, piling_of, stands_of
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text
from yoheki.geometry.structure import Structure

LOADS = Text(
    "Give V, H and M at the centre of the footing's underside, 0 included.",
    "フーチング下面中心の V、H、M を記入してください（0 も省略できません）。",
)


@dataclass(frozen=True, eq=False)
class PileGroupDesign(Design):
    piles: PileFoundation
    piling: Piling
    quantities: tuple[Quantity, ...]


def design_pile_group(structure: Structure, conditions: Conditions, rules: RuleSet) -> PileGroupDesign:
    assert structure.piles is not None
    if not conditions.case:
        raise bad_condition("case", Text("There is no [[case]].", "[[case]] がありません。"), LOADS)
    found = calculate_piles(structure.piles, [_load(case) for case in conditions.case], conditions, rules)
    record = Record(Chapter(Text("The piles as built", "杭の構造細目")))
    piling = piling_of(found, stands_of(found.layout), None, (), record)
    quantities = tuple(pile_quantities(piling))
    records = (*found.records, *([record] if record.body.items else []), quantities_record(quantities))
    return PileGroupDesign(structure, conditions, rules, records, found, piling, quantities)


def _load(case: Case) -> FootingLoad:
    if case.V is None or case.H is None or case.M is None:
        raise bad_condition(
            "case", Text(f"Case {case.name} lacks a load.", f"ケース {case.name} の荷重が不足しています。"), LOADS
        )
    return FootingLoad(
        case.name,
        case.heading,
        case.seismic,
        given("V", case.V, "kN", "Vertical load", "鉛直力"),
        given("H", case.H, "kN", "Horizontal load", "水平力"),
        given("M", case.M, "kN·m", "Moment", "モーメント"),
    )

"""An abutment from its loads to its bars."""

from dataclasses import dataclass

import numpy as np

from yoheki.analysis.abutments.bars import MemberBars
from yoheki.analysis.abutments.basis import Basis, abutment_basis, list_conditions
from yoheki.analysis.abutments.cases import loadings
from yoheki.analysis.abutments.foundation import Support, layout_of, on_ground, on_piles
from yoheki.analysis.abutments.gaps import gaps_record
from yoheki.analysis.abutments.loads import Actions, actions
from yoheki.analysis.abutments.members.cantilevers import Side, cantilever
from yoheki.analysis.abutments.members.deck import Deck, deck_of
from yoheki.analysis.abutments.members.floor import floor
from yoheki.analysis.abutments.members.model import Member
from yoheki.analysis.abutments.members.panels import panel_members
from yoheki.analysis.abutments.members.parapet import approach_deck, parapet_members
from yoheki.analysis.abutments.members.stem import stem, t_beams
from yoheki.analysis.abutments.members.top_slab import top_slab
from yoheki.analysis.abutments.members.verdicts import reinforced
from yoheki.analysis.abutments.weights import Weights, block_table
from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.scope import unused_by_abutment
from yoheki.analysis.design import Design
from yoheki.analysis.earth.stability import Stability
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.record import Chapter, Figure, Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.structure import Structure

SHORTEST = 0.01  # m, of a toe or a heel


@dataclass(frozen=True, eq=False)
class AbutmentDesign(Design):
    basis: Basis
    actions: dict[str, Actions]  # by case
    piles: PileFoundation | None
    spread: dict[str, Stability]  # by case; empty on piles
    members: dict[str, MemberBars]  # by their names under [rebar]
    sections: tuple[Member, ...]  # with their forces, to be checked again when the bars have their places

    @property
    def shape(self) -> Abutment:
        return self.basis.shape


def design_abutment(structure: Structure, conditions: Conditions, rules: RuleSet) -> AbutmentDesign:
    if structure.abutment is None:
        cause = Text("The abutment's width across the bridge is not known.", "橋台の直角方向の幅が分かりません。")
        remedy = Text(
            "Add a plan to the drawing, give a model, or describe the abutment in the conditions.",
            "図面に平面図を加えるか、モデルを入力するか、条件ファイルに橋台の寸法を記入してください。",
        )
        raise YohekiError("unsupported", cause, remedy, place=structure.id)
    with np.errstate(all="ignore"):  # what has no answer is not finite, and so fails its check
        basis = abutment_basis(structure.abutment, conditions, rules)
        cases, layout, weights = loadings(basis), layout_of(basis, structure.piles), Weights(basis)
        list_conditions(basis, layout)
        found = [actions(basis, weights, case) for case in cases]
        support = on_piles(basis, layout, found) if layout else on_ground(basis, found)
        deck = _deck(basis)
        members = tuple(_members(basis, support, found, deck))
        done = [reinforced(basis, member) for member in members]
    bars = [each for each, _ in done]
    gaps = gaps_record(basis, cases, support, deck, bars)
    gaps.warnings += unused_by_abutment(
        conditions, structure.abutment, {each.name: {zone.zone.key for zone in each.zones} for each in bars}
    )
    records = (basis.record, _loads_record(basis, found), *support.records, *(record for _, record in done), gaps)
    by_case, by_name = {each.case.state.name: each for each in found}, {each.name: each for each in bars}
    return AbutmentDesign(
        structure, conditions, rules, records, basis, by_case, support.piles, support.spread, by_name, members
    )


def _deck(basis: Basis) -> Deck | None:
    if (box := basis.shape.box) is None:
        return approach_deck(basis)
    return deck_of(basis, box.cell_faces[1] + box.rear_wall - box.parapet_back, box.top_slab, box.slab_level)


def _members(basis: Basis, support: Support, found: list[Actions], deck: Deck | None) -> list[Member]:
    section, box, cases = basis.shape.section, basis.shape.box, [each.case for each in found]
    members = [top_slab(basis, box, deck)] if box and deck else []
    members += parapet_members(basis, cases, deck)
    members += [*panel_members(basis, box, cases), t_beams(basis, box, cases)] if box else [stem(basis, cases)]
    sides: dict[Side, float] = {"toe": section.toe, "heel": section.heel}
    ends = [cantilever(basis, support, side, found) for side, length in sides.items() if length > SHORTEST]
    return [*members, *ends, *([floor(basis, box, support, found, ends)] if box else [])]


def _loads_record(basis: Basis, found: list[Actions]) -> Record:
    record = Record(Chapter(Text("Loads", "作用力の集計")))
    record.body.chapter(Text("Concrete", "躯体自重")).add(block_table(basis))
    for each in found:
        state = each.case.state
        figure = Figure("abutment-loads", Text("Loads: ", "作用荷重：") + state.title, (basis, each))
        record.body.chapter(state.title).add(figure, each.sums.table, each.M)
        record.publish(state.name, **each.values())
    return record

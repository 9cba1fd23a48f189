"""The whole calculation of a pile foundation: the entry point for whatever stands on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from yoheki.analysis.concrete.circle import Circle
from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.piles.body import bendings
from yoheki.analysis.piles.cage import Cage, HeadBars
from yoheki.analysis.piles.head import Footing, Joint, joint_of
from yoheki.analysis.piles.model import PileGroup, pile_group
from yoheki.analysis.piles.reactions import FootingLoad, Reactions
from yoheki.analysis.piles.steel import Body, Loaded, head_section, reinforced
from yoheki.analysis.piles.verdicts import BODY, HEAD, CaseWriter
from yoheki.analysis.record import Chapter, Figure, Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import PileLayout

__all__ = ["Footing", "FootingLoad", "PileFoundation", "calculate_piles", "check_piles"]


@dataclass(frozen=True, eq=False)
class PileFoundation:
    group: PileGroup
    reactions: dict[str, Reactions]  # by the load's name; `.rows` has each row's forces, from the front
    cage: Cage | None  # None for a factory-made pile
    record: Record  # of the load cases

    @property
    def layout(self) -> PileLayout:
        return self.group.layout

    @property
    def records(self) -> tuple[Record, Record]:
        return self.group.record, self.record


def calculate_piles(
    layout: PileLayout,
    loads: Sequence[FootingLoad],
    conditions: Conditions,
    rules: RuleSet,
    footing: Footing | None = None,
) -> PileFoundation:
    """`layout.pile_layout` joins a drawn layout with the conditions. Water is in the loads: a pile has one weight."""
    group = pile_group(layout, conditions, rules)
    return check_piles(group, [group.react(load) for load in loads], footing)


def check_piles(group: PileGroup, reactions: Sequence[Reactions], footing: Footing | None) -> PileFoundation:
    record, pile = Record(Chapter(Text("Piles: reactions and checks", "杭基礎の照査"))), group.pile
    cases = [
        Loaded(each, bendings(each, group.lateral[each.load.state].beam, fixed_head=pile.fixed_head))
        for each in reactions
    ]
    joint = joint_of(pile, group.layout, footing, group.conditions, group.rules, record)
    body = reinforced(pile, pile.materials, joint, cases, record) if pile.materials else None
    own = body.section.rings if body else ()
    head = head_section(joint, own) if joint.rings or own else None
    sections = record.body.chapter(Text("Bars and sections", "配筋と断面諸元"))
    if body:
        _write_body(body, cases, sections.chapter(BODY), record)
    head_bars = _write_head(group, joint, head, footing, sections.chapter(HEAD), record) if head else None
    drawn = _governing(cases)
    for case in cases:
        CaseWriter(record, group, case, joint, body, head).write(with_figure=case in drawn)
    cage = Cage(own, body.hoops, body.materials.grade, head_bars) if body and head_bars else None
    return PileFoundation(group, {each.load.name: each for each in reactions}, cage, record)


def _governing(cases: Sequence[Loaded]) -> list[Loaded]:
    """The static and the seismic case with the greatest moment."""
    ranked = sorted(cases, key=lambda case: max(float(each.M) for each in case.bendings.values()))
    return list({case.reactions.load.state: case for case in ranked}.values())


def _bars_text(section: Circle, grade: str) -> Text:
    bars = f"{' + '.join(map(str, section.rings))} ({grade})"
    return Text(f"Bars: {bars}", f"軸方向鉄筋：{bars}")


def _write_body(body: Body, cases: Sequence[Loaded], chapter: Chapter, record: Record) -> None:
    section = body.section
    hoops = Text(f"; hoops: {body.hoops or 'none'}", f"、帯鉄筋：{body.hoops or '見込まない'}")
    chapter.add(Figure("pile-section", Text("Section of the pile", "杭の断面"), section))
    chapter.add(_bars_text(section, body.materials.grade) + hoops, body.materials.strength)
    chapter.add(section.As, section.Is, section.b, section.d, *body.factors)
    record.publish("piles", As=section.As, d=section.d)
    shears = [(body.shear(case, row), case.reactions.load.title) for case in cases for row in case.reactions.rows]
    worst, title = max(shears, key=lambda pair: float(pair[0].tau) / float(pair[0].tau_a1))
    if worst.needs_hoops and body.hoops:
        tau, limit = float(worst.tau), float(worst.tau_a1)
        record.warn(
            "pile-hoops-needed",
            f"{title.en}: the piles' shear, {tau:.3f} N/mm², is above τa1 = {limit:.3f}, so they rely on their hoops, "
            f"{body.hoops}.",
            f"{title.ja}：杭のせん断応力度 {tau:.3f} N/mm² は τa1 = {limit:.3f} を超えるため、帯鉄筋 {body.hoops} が不可欠です。",
        )


def _write_head(
    group: PileGroup, joint: Joint, section: Circle, footing: Footing | None, chapter: Chapter, record: Record
) -> HeadBars:
    rule = group.pile.method.head
    anchorage, length = joint.anchorage(section.rings, rule.extra_anchorage)
    chapter.add(Figure("pile-section", Text("Virtual section", "仮想鉄筋コンクリート断面"), section))
    chapter.add(_bars_text(section, joint.materials.grade), joint.materials.strength, section.As, section.Is)
    chapter.add(anchorage.citing(rule.citation), length.citing(rule.citation))
    record.publish("pile_head", anchorage=anchorage, embedment=length, As=section.As)
    embedment = 1e3 * float(joint.embedment)
    if footing and embedment + float(length) > 1e3 * footing.thickness:
        record.warn(
            "pile-anchorage",
            f"The head bars need {float(length):.0f} mm above the footing's bottom bars, and do not fit straight in its "
            f"{1e3 * footing.thickness:.0f} mm. Bend them, use thinner bars, or thicken the footing.",
            f"杭頭の鉄筋はフーチング下側主鉄筋から {float(length):.0f} mm の埋込みが必要で、厚さ {1e3 * footing.thickness:.0f} mm の"
            "フーチングに直筋では収まりません。折り曲げるか、鉄筋径を小さくするか、フーチングを厚くしてください。",
        )
    return HeadBars(
        section.rings, joint.materials.grade, joint.rings is None, float(anchorage), float(length), embedment
    )

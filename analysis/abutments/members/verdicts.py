"""A member with its bars: every state of every section is calculated, and the worst of each level is judged."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf

from yoheki.analysis.abutments.bars import MemberBars, ZoneBars
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.members.choice import Layers, lightest_stirrups, main_bars
from yoheki.analysis.abutments.members.model import Demand, Member, Place
from yoheki.analysis.abutments.members.shear import Shear
from yoheki.analysis.concrete.bridge_bending import Cracked, Slice
from yoheki.analysis.concrete.slab import MORE_STEEL, THICKEN
from yoheki.analysis.record import Cell, Chapter, Check, Figure, Record, Table, judge
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.rebar import Stirrups

MORE_STIRRUPS = Text(
    "Use more or closer stirrups, or thicken the member.", "スターラップを増やすか、部材を厚くしてください。"
)
TITLES = {
    "least_steel": Text("least steel", "最小鉄筋量"),
    "sigma_c": Text("concrete", "圧縮応力度"),
    "sigma_s": Text("bar tension", "引張応力度"),
    "tau": Text("shear", "せん断"),
    "tau_a2": Text("shear with stirrups", "せん断（τa2）"),
    "stirrups": Text("stirrups", "スターラップ"),
    "stirrup_spacing": Text("stirrup spacing", "スターラップの間隔"),
}
COLUMNS = {"M": "M", "sigma_c": "σ_c", "sigma_s": "σ_s", "S": "S", "tau": "τ_m", "tau_a1": "τ_a1", "Aw": "A_w"}


@dataclass(frozen=True, eq=False)
class Outcome:
    demand: Demand
    values: dict[str, Step]
    checks: dict[str, Check]


def reinforced(basis: Basis, member: Member) -> tuple[MemberBars, Record]:
    layers, chosen = main_bars(basis, member)
    sections: dict[tuple[Slice, Layers], Cracked] = {}
    for place in member.places:
        if (pair := (place.shape, layers[place.key])) not in sections:
            sections[pair] = Cracked(*pair, member.layer_spacing, basis.materials)
    cracked = {place: sections[place.shape, layers[place.key]] for place in member.places}
    shears = {
        demand: Shear(section, demand.S, demand.span_ratio, basis.materials.allowable(seismic=demand.state.seismic))
        for place, section in cracked.items()
        for demand in place.demands
        if demand.S is not None
    }
    stirrups = getattr(basis.conditions.rebar, member.name).stirrups or lightest_stirrups(list(shears.values()))
    zones = (ZoneBars(zone, layers[zone.key], member.layer_spacing, zone.key in chosen) for zone in member.zones)
    bars = MemberBars(member.name, member.title, tuple(zones), stirrups)
    record = Record(Chapter(member.title), dict(member.values))
    record.body.chapter(Text("Loads and method", "荷重と計算方法")).add(*member.working)
    record.body.chapter(Text("Bars", "配筋")).add(Figure("member-bars", member.title, bars))
    for place, section in cracked.items():
        outcomes = [_outcome(basis, place, section, each, shears.get(each), stirrups) for each in place.demands]
        for outcome in outcomes:
            record.publish(f"{outcome.demand.state.name}.{place.name}", **outcome.values)
        chapter = record.body.chapter(place.title)
        chapter.add(Text("Bars: ", "主鉄筋：") + " + ".join(map(str, layers[place.key])))
        chapter.add(*_table(outcomes), *_governing(outcomes))
        if not outcomes:
            chapter.add(_unloaded(basis, member, place, section))
        chapter.revise(partial(replace, part=place.title))
    if chosen:
        keys = ", ".join(f"{key} = {' + '.join(map(str, each))}" for key, each in layers.items() if key in chosen)
        record.assume(
            "chosen-bars",
            f"{member.title.en}: the bars were chosen: {keys}. Set them in rebar.{member.name}.",
            f"{member.title.ja}の鉄筋は {keys} を選定しました（rebar.{member.name} で指定）。",
        )
    return bars, record


def _outcome(
    basis: Basis, place: Place, section: Cracked, demand: Demand, shear: Shear | None, stirrups: Stirrups | None
) -> Outcome:
    state, found = demand.state, Outcome(demand, {}, {})
    limits, method = basis.materials.allowable(seismic=state.seismic), basis.method

    def compare(name: str, result: Step, limit: Step, clause: Text, remedy: Text) -> None:
        title = state.title + " " + place.title + " " + TITLES[name]
        check = judge(f"{state.name}.{place.name}.{name}", title, result, "<=", limit, clause, remedy)
        found.checks[name] = replace(check, case=state.title)

    if (M := demand.M) is not None:
        (sigma_c, sigma_s), least = section.stresses(M), section.least_steel(M, method.least_steel)
        found.values.update(
            M=M, sigma_c=sigma_c, sigma_s=sigma_s, x=section.x, As=section.As, As_min=least, Mc=section.Mc
        )
        compare("sigma_c", sigma_c, limits.compression, method.bending.citation, THICKEN)
        compare("sigma_s", sigma_s, limits.tension, method.bending.citation, MORE_STEEL)
        compare("least_steel", least, section.As, method.least_steel.citation, MORE_STEEL)
    if shear is None:
        return found
    found.values.update(S=shear.S, tau=shear.tau, tau_a1=shear.tau_a1)
    concrete = basis.materials.method
    if stirrups is None or not shear.needs_stirrups:
        compare("tau", shear.tau, shear.tau_a1, concrete.shear.citation, MORE_STIRRUPS)
        return found
    found.values["Aw"] = needed = shear.required(stirrups.pitch)
    placed = given("A_wp", stirrups.area, "mm²", f"Area of one set, {stirrups}", f"スターラップの断面積（{stirrups}）")
    compare("stirrups", needed, placed, concrete.stirrups.citation, MORE_STIRRUPS)
    compare("tau_a2", shear.tau, limits.shear_most, concrete.shear.citation, THICKEN)
    if stirrups.pitch > shear.d.value:  # a crack could pass between two sets
        pitch = given("s_w", stirrups.pitch, "mm", "Spacing of the stirrups", "スターラップの間隔")
        compare("stirrup_spacing", pitch, shear.d, PRODUCT_DEFAULT, MORE_STIRRUPS)
    return found


def _governing(outcomes: Sequence[Outcome]) -> Iterator[Check]:
    """Each check in its worst static state and in its worst seismic state; the least steel once."""

    def worst(name: str, among: Sequence[Outcome]) -> list[Check]:
        checks = [each.checks[name] for each in among if name in each.checks]
        return [max(checks, key=_severity)] if checks else []

    for seismic in (False, True):
        level = [each for each in outcomes if each.demand.state.seismic == seismic]
        for name in list(TITLES)[1:]:
            yield from worst(name, level)
    yield from worst("least_steel", sorted(outcomes, key=lambda each: -float(each.demand.M or 0)))


def _severity(check: Check) -> tuple[bool, float]:
    ratio = check.utilisation
    return check.failed, inf if ratio is None else round(ratio, 9)


def _unloaded(basis: Basis, member: Member, place: Place, section: Cracked) -> Check:
    rule, title = basis.method.least_steel, place.title + " " + TITLES["least_steel"]
    least = section.least_steel(None, rule)
    return judge(f"{member.name}.{place.key}.least_steel", title, least, "<=", section.As, rule.citation, MORE_STEEL)


def _table(outcomes: Sequence[Outcome]) -> list[Table]:
    """Results without their working, which is printed for the governing states only."""
    if len(outcomes) <= len({each.demand.state.seismic for each in outcomes}):
        return []
    names = [name for name in COLUMNS if any(name in each.values for each in outcomes)]

    def bare(step: Step | None) -> Cell:
        return step and Step(step.symbol, step.value, step.unit, step.title)

    rows = tuple((each.demand.state.title, *(bare(each.values.get(name)) for name in names)) for each in outcomes)
    columns = (Text("State", "荷重状態"), *(verbatim(COLUMNS[name]) for name in names))
    return [Table(Text("Every state", "全荷重状態の結果"), columns, rows)]

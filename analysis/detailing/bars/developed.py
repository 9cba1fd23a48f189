"""Each member checked again with the bars as placed, counting at each station only those that are developed there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from yoheki.analysis.concrete.slab import MORE_STEEL, THICKEN, measured_layer
from yoheki.analysis.detailing.bars.practice import Practice
from yoheki.analysis.detailing.bars.spacing import length_check
from yoheki.analysis.detailing.bars.survey import Steel, length_of
from yoheki.analysis.record import Check, Figure, failure, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import given
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.cuts import NAMES
from yoheki.analysis.walls.demand import Demand
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text

LEAST_TOE = 0.3  # m: a shorter toe needs no second layer
MILLIMETRE = 1e-3


@dataclass(frozen=True, eq=False)
class Resistance:
    """The subject of a "capacity" figure. Moments are (cases, stations), in kN·m/m, on the main bars' face."""

    member: str
    cases: tuple[Text, ...]
    distances: Array  # m from the root
    moments: Array
    capacities: Array
    utilisation: Array  # of any stress in any case, on either face


def member_checks(
    member: str, steel: Sequence[Steel], calculations: Sequence[WallCalculation], practice: Practice
) -> Iterator[Check | Figure]:
    cuts = [each for each in calculations if member in each.demands]
    rules, tallest = cuts[0].basis.rules, cuts[0]
    near = [each for each in steel if _is_near(member, each, tallest)]
    yield from _anchorage(member, near, rules)
    yield from _laps(member, near, rules)
    if (
        tallest.reinforcement.double_layer
        and len(near) == len(steel)
        and length_of(member, tallest.section) > LEAST_TOE
    ):
        reason = Text(
            f"{NAMES[member].en}: the covers leave no room for a second layer of bars at the root.",
            f"{NAMES[member].ja}：かぶりを確保すると、元端に2段目の鉄筋を配置できません。",
        )
        rule = rules.limit("double_layer_height")
        title = NAMES[member] + Text(": room for bars on both faces", "の複配筋の納まり")
        yield failure(
            "rebar.double_layer",
            title,
            (rule and rule.clause) or PRODUCT_DEFAULT,
            reason,
            Text("Thicken the member.", "部材を厚くしてください。"),
        )
    for cut in cuts:
        title = NAMES[member] + Text(" with the bars as placed", "の配筋後の応力度")
        if len(cuts) > 1:
            title += Text(f" (H = {cut.section.height:.3f} m)", f"（H = {cut.section.height:.3f} m）")
        yield from _as_placed(title, cut, cut.demands[member], steel, near, practice)


def gap_check(member: str, gap: float, cut: WallCalculation) -> Check:
    """Distribution bars are moved, or left out, where others are in their way. This shows that enough are left."""
    spec = cut.reinforcement.bars["stem_distribution" if member == "stem" else "base_distribution"]
    rule = cut.basis.rules.limit("bar_pitch")
    limit = rule or given("s_max", 2 * spec.pitch, "mm", "Twice the pitch", "間隔の2倍")
    result = given("s", round(1000 * gap), "mm", "Widest gap as placed", "配筋上の最大間隔")
    title = NAMES[member] + Text(": distribution bars as placed", "の配力鉄筋の配置")
    remedy = Text("Use a closer pitch, or thicken the member.", "間隔を狭めるか、部材を厚くしてください。")
    return judge("rebar.pitch", title, result, "<=", limit, limit.clause or PRODUCT_DEFAULT, remedy)


def _is_near(member: str, bars: Steel, cut: WallCalculation) -> bool:
    """Whether the bars lie on the main bars' face. In a thin member that may be past the middle."""
    main, other = (float(each[0]) for each in bars.depths(member, cut.section, np.zeros(1)))
    return (
        main < other
        or abs(1000 * main - float(cut.demands[member].cover) - bars.size.number / 2) < 1
        and bars.role == "main"
    )


def _anchorage(member: str, steel: Sequence[Steel], rules: RuleSet) -> Iterator[Check]:
    if rooted := [each for each in steel if each.role == "main" and each.inner <= 0]:
        worst = max(rooted, key=lambda each: each.inner / each.size.number)
        remedy = Text(
            "Use smaller bars at a closer pitch, or thicken the stem or the base.",
            "鉄筋径を小さくして間隔を狭めるか、縦壁・底版を厚くしてください。",
        )
        title = NAMES[member] + Text(": anchorage of the main bars", "の主鉄筋の定着長")
        yield length_check("anchorage", title, worst.mark, -worst.inner, worst.size.number, rules, remedy)


def _laps(member: str, steel: Sequence[Steel], rules: RuleSet) -> Iterator[Check]:
    for upper in (each for each in steel if each.inner > 0 and each.role == "main"):
        lower = [each for each in steel if each.inner < upper.inner and each.outer < np.inf]
        laps = [(max(each.outer - upper.inner, 0), min(each.size, upper.size).number) for each in lower]
        lap, size = max(laps, key=lambda pair: pair[0] / pair[1], default=(0.0, upper.size.number))
        title = NAMES[member] + Text(": lap of the main bars", "の主鉄筋の重ね継手長")
        yield length_check(
            "lap",
            title,
            upper.mark,
            lap,
            size,
            rules,
            Text("Give the same bars throughout.", "全長で同じ鉄筋を指定してください。"),
        )


def _as_placed(
    title: Text, cut: WallCalculation, demand: Demand, steel: Sequence[Steel], near: Sequence[Steel], practice: Practice
) -> Iterator[Check | Figure]:
    id, clause = f"{demand.member}.as_placed", cut.basis.rules.levels["static"].stresses.citation
    if not demand.cases:
        yield not_made(
            id,
            title,
            clause,
            Text(
                "In every case the wall topples, or the thrust has no answer.",
                "すべての荷重ケースで転倒するか、土圧が求まりません。",
            ),
        )
        return
    ratios, capacities = _resist(cut, demand, near, practice, reverse=False)
    if demand.reverse.value.any():
        far = [each for each in steel if each not in near]
        options = [_resist(cut, demand, bars, practice, reverse=True)[0] for bars in (far, near)]
        ratios = np.maximum(ratios, np.minimum(*options))
    titles = {response.case.name: response.case.title for response in cut.responses}
    cases = tuple(titles[name] for name in demand.cases)
    subject = Resistance(demand.member, cases, demand.distances, demand.M.value, capacities, ratios)
    yield Figure(
        "capacity", NAMES[demand.member] + Text(": moment and capacity", "の曲げモーメントと抵抗モーメント"), subject
    )
    at = float(demand.distances[ratios.argmax()])
    if not np.isfinite(ratios.max()):
        reason = Text(
            f"No bar is developed {at:.2f} m from the root.",
            f"元端から {at:.2f} m の位置に、定着の確保された鉄筋がありません。",
        )
        yield failure(id, title, clause, reason, THICKEN)
        return
    result = given(
        "r",
        ratios.max(),
        "",
        f"Greatest stress over its limit, {at:.2f} m from the root",
        f"応力度の許容値に対する比の最大（元端から {at:.2f} m）",
    )
    yield judge(id, title, result, "<=", given("r_max", 1, "", "Allowable ratio", "許容する比"), clause, MORE_STEEL)


def _resist(
    cut: WallCalculation, demand: Demand, steel: Sequence[Steel], practice: Practice, *, reverse: bool
) -> tuple[Array, Array]:
    """Utilisation and capacity. Any of the marks may be left out, since a thicker bar lowers the depth of them all."""
    distances = demand.distances
    shares = [(each, share) for each in steel if (share := _share(each, steel, distances, practice, reverse)).any()]
    if not shares:
        loaded = (demand.reverse if reverse else demand.M).value.any(axis=0)
        return np.where(loaded, np.inf, 0.0), np.zeros_like(demand.M.value)
    counts = np.array([each.per_metre * share for each, share in shares])
    sizes = np.array([(each.size.area, each.size.perimeter, each.size.number) for each, _ in shares])[..., None]
    depths = 1000 * np.array([each.depths(demand.member, cut.section, distances)[reverse] for each, _ in shares])
    extra = depths - sizes[:, 2] / 2 - float(demand.cover)
    covers = float(demand.cover) + np.where(extra < 0.5, 0, extra)
    sets = [among for count in range(1, len(shares) + 1) for among in combinations(range(len(shares)), count)]
    chosen = np.array([[index in among for index in range(len(shares))] for among in sets])[..., None] & (counts > 0)
    area, perimeter = ((chosen * counts * sizes[:, column]).sum(axis=1, keepdims=True) for column in (0, 1))
    size, cover = ((chosen * each).max(axis=1, keepdims=True) for each in (sizes[:, 2], covers))
    placed, layer = replace(demand, cover=replace(demand.cover, value=cover)), measured_layer(area, perimeter, size)
    return placed.utilisation(layer, reverse=reverse).min(axis=0), np.nan_to_num(placed.capacity(layer)).max(axis=0)


def _share(bars: Steel, others: Sequence[Steel], distances: Array, practice: Practice, gradual: bool) -> Array:
    """How much of a bar works at each station: all or nothing, but in proportion through a lap or if `gradual`."""
    needed = practice.anchorage(bars.size)
    handed_on = any(0 < each.inner < bars.outer < each.outer for each in others)
    shares = []
    for length, lapped in ((distances - bars.inner, bars.inner > 0), (bars.outer - distances, handed_on)):
        shares.append(np.clip(length / needed, 0, 1) if gradual or lapped else 1.0 * (length > needed - MILLIMETRE / 2))
    return np.asarray(np.minimum(*shares))

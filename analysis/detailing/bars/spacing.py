"""What the bars' distances from each other settle: clear spacing, clashes, and the laps of lengthwise bars."""

from collections.abc import Iterator, Sequence
from math import radians

import numpy as np
from numpy import maximum

from yoheki.analysis.detailing.bars.practice import GAP_SIZES, LEAST_GAP, LONGEST, SIDE_BY_SIDE, least_gap
from yoheki.analysis.detailing.schedule import cutting_length
from yoheki.analysis.record import Check, failure, judge
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Value, formula, given
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.clearance import Gaps, Rods, gaps_within
from yoheki.geometry.messages import Text

PARALLEL = radians(10)
ALONGSIDE = 0.1  # m over which two bars must run together for their gap to count
CLASH = 0.001  # m: bends are measured along chords, which stray this far
CONGESTED = Text(
    "Use larger bars at a wider pitch, or thicken the member.",
    "鉄筋径を大きくして間隔を広げるか、部材を厚くしてください。",
)


@formula("a_min", "mm", "Least clear spacing", "必要なあき")
def least_spacing(n: Value, size: Value, a_0: Value) -> Value:
    return maximum(n * size, a_0)


@formula("l_min", "mm", "Length needed", "必要な長さ")
def length_needed(n: Value, size: Value) -> Value:
    return n * size


def length_check(name: str, title: Text, mark: str, length: float, size: float, rules: RuleSet, remedy: Text) -> Check:
    """A lap or an anchorage, in metres, against the rule set's number of bar sizes."""
    factor = rules.setting(name)
    limit = length_needed(n=factor, size=given("φ_s", size, "mm", "Bar size", "鉄筋径")).citing(factor.clause)
    result = given("l", round(1000 * length), "mm", f"Length as placed ({mark})", f"配筋上の長さ（{mark}）")
    return judge(f"rebar.{name}", title, result, ">=", limit, factor.clause or PRODUCT_DEFAULT, remedy)


def longest_check(groups: Sequence[BarGroup]) -> Check:
    length, mark = max((cutting_length(row.shape), group.mark) for group in groups for row in group.rows)
    result = given("L", length, "mm", f"Longest bar ({mark})", f"最も長い鉄筋（{mark}）")
    limit = given("L_max", 1000 * LONGEST, "mm", "Longest stock length", "定尺の上限")
    remedy = Text("Shorten the block or the member.", "ブロックまたは部材を短くしてください。")
    return judge("rebar.length", Text("Length of a bar", "鉄筋の長さ"), result, "<=", limit, PRODUCT_DEFAULT, remedy)


def spacing_checks(
    groups: Sequence[BarGroup], rods: Rods, rules: RuleSet, reaches: Sequence[float] = (0.1, 0.4)
) -> Iterator[Check]:
    gaps = gaps_within(rods, least_gap(2 * rods.radii.max()))
    lengthwise = np.array([group.role == "distribution" for group in groups])
    yield clash_check(groups, gaps)
    yield from _laps(groups, gaps, lengthwise, rules)
    # Only straight parts have a spacing, and they are few enough to look further for the least.
    straights = rods[np.linalg.norm(rods.ends - rods.starts, axis=1) >= ALONGSIDE]
    for reach in reaches:
        gaps = gaps_within(straights, reach)
        tied = _touching(gaps) & ((gaps.first.groups != gaps.second.groups) | lengthwise[gaps.first.groups])
        if len(among := np.flatnonzero((gaps.alongside(PARALLEL) >= ALONGSIDE) & ~tied)):
            yield _spacing(groups, gaps, among)
            return


def _touching(gaps: Gaps) -> np.ndarray:
    return gaps.clear < 2 * SIDE_BY_SIDE * np.minimum(gaps.first.radii, gaps.second.radii)


def _marks(groups: Sequence[BarGroup], gaps: Gaps, pair: int) -> str:
    return ", ".join(
        dict.fromkeys(groups[index].mark for index in sorted(rods.groups[pair] for rods in (gaps.first, gaps.second)))
    )


def clash_check(groups: Sequence[BarGroup], gaps: Gaps) -> Check:
    title = Text("Bars clear of each other", "鉄筋どうしの干渉")
    if len(gaps.clear) and gaps.clear.min() < -CLASH:
        pair = int(gaps.clear.argmin())
        marks, where = _marks(groups, gaps, pair), ", ".join(f"{each:.2f}" for each in gaps.first.starts[pair])
        reason = Text(
            f"Bars ({marks}) run through each other near ({where}).", f"鉄筋（{marks}）が ({where}) 付近で干渉します。"
        )
        return failure("rebar.clear_spacing", title, PRODUCT_DEFAULT, reason, CONGESTED)
    result = given("n", 0, "", "Bars that run through another", "干渉する鉄筋の数")
    return judge(
        "rebar.clear_spacing", title, result, "<=", given("n_max", 0, "", "None allowed", "許容する数"), PRODUCT_DEFAULT
    )


def _spacing(groups: Sequence[BarGroup], gaps: Gaps, among: np.ndarray) -> Check:
    diameters = 2 * np.maximum(gaps.first.radii, gaps.second.radii)
    pair = int(among[(gaps.clear / least_gap(diameters))[among].argmin()])
    marks = _marks(groups, gaps, pair)
    limit = least_spacing(
        n=given("n", GAP_SIZES, "", "Clear spacing, in bar sizes", "あき（鉄筋径の倍数）"),
        size=given("φ_s", 1000 * diameters[pair], "mm", "Bar size", "鉄筋径"),
        a_0=given("a_0", 1000 * LEAST_GAP, "mm", "Least clear spacing of any bars", "あきの下限"),
    )
    result = given(
        "a", round(2000 * gaps.clear[pair]) / 2, "mm", f"Least clear spacing ({marks})", f"最小のあき（{marks}）"
    )
    return judge(
        "rebar.clear_spacing", Text("Clear spacing", "鉄筋のあき"), result, ">=", limit, PRODUCT_DEFAULT, CONGESTED
    )


def _laps(groups: Sequence[BarGroup], gaps: Gaps, lengthwise: np.ndarray, rules: RuleSet) -> Iterator[Check]:
    shared = gaps.alongside(PARALLEL)
    pairs = np.flatnonzero(
        _touching(gaps) & (shared > 0) & lengthwise[gaps.first.groups] & lengthwise[gaps.second.groups]
    )
    if not len(pairs):
        return
    owners = np.sort([gaps.first.owners[pairs], gaps.second.owners[pairs]], axis=0)
    _, firsts, lap_of = np.unique(owners, axis=1, return_index=True, return_inverse=True)
    lengths = np.bincount(lap_of, shared[pairs])
    sizes = 2000 * np.minimum(gaps.first.radii, gaps.second.radii)[pairs[firsts]]
    worst = int((lengths / sizes).argmin())
    title, remedy = (
        Text("Lap of distribution bars", "配力鉄筋の重ね継手長"),
        Text("Lengthen the leg of the wall.", "擁壁の直線部を長くしてください。"),
    )
    yield length_check(
        "lap", title, _marks(groups, gaps, pairs[firsts[worst]]), lengths[worst], round(sizes[worst]), rules, remedy
    )

"""The bars of a cast-in-place pile, as data, and the cages to choose from. Lengths are in mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import pi

from yoheki.analysis.concrete.circle import Ring
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.piles import BarRing
from yoheki.analysis.record import Record
from yoheki.analysis.rules.bridge import PileCage
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import SIZES, BarSpec

FEWEST_BARS = 6
HOOPS = sorted(
    (BarSpec((SIZES[name],), pitch) for name in ("D13", "D16", "D19", "D22") for pitch in (300, 150, 125)),
    key=lambda hoops: hoops.area,
)


@dataclass(frozen=True)
class HeadBars:
    """What ties the pile into the footing."""

    rings: tuple[Ring, ...]
    grade: str
    own: bool  # they are the pile's main bars, carried on
    anchorage: float  # that develops the largest bar
    length: float  # in the footing, from the centre of its bottom bars
    pile_embedment: float


@dataclass(frozen=True)
class Cage:
    """The same over the pile's whole length, and in every pile."""

    rings: tuple[Ring, ...]  # the outer first
    hoops: BarSpec | None  # closed, round the outer ring
    grade: str
    head: HeadBars


def given_rings(bars: Sequence[BarRing], diameter: float, key: str) -> tuple[Ring, ...]:
    rings = sorted(
        (Ring(each.count, SIZES[each.size], diameter / 2 - each.cover) for each in bars), key=lambda ring: -ring.radius
    )
    crowded = any(ring.pitch < ring.size.number for ring in rings)
    if crowded or any(a.radius - b.radius < (a.size.number + b.size.number) / 2 for a, b in combinations(rings, 2)):
        cause = Text(
            f"The bars do not fit in a diameter of {diameter:g} mm.",
            f"鉄筋が直径 {diameter:g} mm の断面に収まりません。",
        )
        remedy = Text("Check each count, and each cover in mm.", "本数とかぶり（mm）を確認してください。")
        raise bad_condition(key, cause, remedy)
    return tuple(rings)


def candidates(diameter: float, rule: PileCage) -> list[tuple[Ring, ...]]:
    """Those of one ring and then those of two, each from the lightest."""
    found = [rings for rings in _arrangements(diameter, rule) if not _faults(rings, diameter, rule)]
    if not found:
        cause = Text(
            f"No usual cage fits a diameter of {diameter:g} mm.",
            f"杭径 {diameter:g} mm に収まる標準的な配筋がありません。",
        )
        raise bad_condition("piles.bars", cause, Text("Give the bars.", "主鉄筋を指定してください。"))
    return sorted(found, key=lambda rings: (len(rings), sum(ring.area for ring in rings)))


def _arrangements(diameter: float, rule: PileCage) -> Iterator[tuple[Ring, ...]]:
    radius = diameter / 2 - rule.cover
    for size in (size for size in SIZES.values() if rule.least_size <= size.number <= rule.largest_size):
        for count in range(FEWEST_BARS, int(2 * pi * radius / size.number), 2):
            outer = Ring(count, size, radius)
            if outer.pitch <= rule.widest_pitch:
                yield (outer,)
                inner = (each for each in (count // 2, count) if each >= FEWEST_BARS)
                yield from ((outer, Ring(each, size, radius - rule.ring_gap)) for each in inner)


def _faults(rings: Sequence[Ring], diameter: float, rule: PileCage) -> list[Text]:
    faults, ratio = [], 100 * sum(ring.area for ring in rings) / (pi * diameter**2 / 4)
    if not rule.least_ratio <= ratio <= rule.most_ratio:
        low, high = rule.least_ratio, rule.most_ratio
        faults.append(
            Text(
                f"the steel ratio, {ratio:.2f} %, is outside {low:g} to {high:g} %",
                f"鉄筋比 {ratio:.2f} % が {low:g}〜{high:g} % の範囲外です",
            )
        )
    for ring in rings:
        clear, least = ring.pitch - ring.size.number, max(rule.clear_spacing * ring.size.number, rule.least_gap)
        if clear < least:
            faults.append(
                Text(
                    f"the gap between the {ring}, {clear:.0f} mm, is under {least:g} mm",
                    f"{ring} のあき {clear:.0f} mm が {least:g} mm 未満です",
                )
            )
    return faults


def warn_of_faults(rings: Sequence[Ring], diameter: float, rule: PileCage, record: Record) -> None:
    for fault in _faults(rings, diameter, rule):
        record.warn(
            "pile-cage",
            f"In the piles, {fault.en} ({rule.citation.en}).",
            f"杭の主鉄筋は、{fault.ja}（{rule.citation.ja}）。",
        )

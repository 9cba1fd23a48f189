"""The piles as they are built: where each stands, its cage, what is measured on them, and their quantities."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil, hypot, inf

import numpy as np

from yoheki.analysis.detailing.bars.cover import least_cover
from yoheki.analysis.detailing.bars.practice import Practice
from yoheki.analysis.detailing.bars.spacing import clash_check, longest_check
from yoheki.analysis.detailing.model import Block, Piling, Quantity, Stand
from yoheki.analysis.detailing.quantities import NOTHING, repeated
from yoheki.analysis.detailing.schedule import mass_by_grade, schedule
from yoheki.analysis.piles.bars import HeadEnd, Headroom, cage_bars, head_end
from yoheki.analysis.piles.cage import Cage
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.piles.pile import TYPES
from yoheki.analysis.record import Check, Record, judge, not_made
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, given, total
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.clearance import Rods, bar_rods, gaps_within
from yoheki.geometry.clearance_faces import covers, is_inside
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.piles import PileLayout
from yoheki.geometry.rebar import SIZES
from yoheki.geometry.runs.move import moved_bars

SIDES = 24  # of a pile's solid
BOTTOM_BARS = 0.1  # m above the heads, where there is no footing to say
LEAST_STRAIGHT = 12  # d, of a bent head bar above the footing's bottom bars


def stands_of(layout: PileLayout) -> list[Stand]:
    return [Stand((pile.s, pile.x, 0.0), pile.direction) for pile in layout.piles]


def least_spacing(stands: Sequence[Stand]) -> float:
    heads = np.array([complex(*stand.head[:2]) for stand in stands])
    return min((float(np.abs(heads[:index] - heads[index]).min()) for index in range(1, len(heads))), default=inf)


def piling_of(
    piles: PileFoundation, stands: Sequence[Stand], room: Headroom | None, footings: Sequence[Mesh], record: Record
) -> Piling:
    """Every pile has one cage. `footings` are the solids that its head bars must stay inside."""
    pile, cage, bars = piles.group.pile, piles.cage, tuple[BarGroup, ...]()
    D, L, stated = float(pile.D), float(pile.L), pile.given.connection.embedment
    embedment = stated or piles.layout.embedment or pile.method.head.embedment
    room, end = room or Headroom(embedment + BOTTOM_BARS), None
    if cage:
        practice = _practice(piles, cage)
        end = head_end(
            cage, room, practice, max(hypot(*stand.direction[:2]) for stand in stands), least_spacing(stands)
        )
        bars = cage_bars(cage, L, end, room, practice)
    solid = _cylinder(D / 2, embedment, -L)
    blocks = tuple(
        Block(f"N{n}", 0.0, (), same_as="N1" if n > 1 else None, solid=solid.transformed(stand.frame), bars=moved_bars(bars, stand.frame))
        for n, stand in enumerate(stands, 1)
    )  # fmt: skip
    piling = Piling(piles, tuple(stands), embedment, bars, blocks)
    if cage and end:
        chapter = record.body.chapter(Text("The piles' cage", "杭の配筋"))
        chapter.add(*_cage_checks(piling), *_head_checks(piling, cage, end, room, footings))
        _note(piling, cage, end, bool(footings), record)
    return piling


def _practice(piles: PileFoundation, cage: Cage) -> Practice:
    rules, materials = piles.group.rules, piles.group.pile.materials
    assert materials is not None
    lap = max(float(rules.setting("lap")), ceil(float(materials.developed) / (4 * float(materials.bond))))
    return Practice(cage.grade, lap, lap, SIZES["D13"], 0.3)


def _cylinder(radius: float, top: float, bottom: float) -> Mesh:
    turns, this = np.linspace(0, 2 * np.pi, SIDES, endpoint=False), np.arange(SIDES)
    rings = [np.c_[radius * np.cos(turns), radius * np.sin(turns), np.full(SIDES, z)] for z in (bottom, top)]
    following, fan = (this + 1) % SIDES, np.c_[np.zeros(SIDES - 2, dtype=int), this[1:-1], this[2:]]
    sides = np.c_[this, following, following + SIDES], np.c_[this, following + SIDES, this + SIDES]
    return Mesh(np.vstack(rings), np.vstack([*sides, fan[:, ::-1], fan + SIDES]))


def _cage_checks(piling: Piling) -> Iterator[Check]:
    limit = piling.foundation.group.rules.setting("cover_base")
    clear, mark = min(
        (piling.diameter / 2 - float(np.hypot(*points[points[:, 2] <= 0, :2].T).max(initial=0)) - group.size.number / 2000, group.mark)
        for group in piling.bars
        for points in [np.concatenate(list(group.centre_lines()))]
    )  # fmt: skip
    result = given("c", round(1000 * clear), "mm", f"Least cover ({mark})", f"最小のかぶり（{mark}）")
    remedy = Text("Raise the cover of piles.bars.", "piles.bars のかぶりを大きくしてください。")
    yield judge(
        "piles.cover", Text("Cover: pile", "かぶり：杭"), result, ">=", limit, limit.clause or PRODUCT_DEFAULT, remedy
    )
    upright = [group for group in piling.bars if group.role != "hoop"]
    clash, longest = clash_check(upright, gaps_within(bar_rods(upright), 0.0)), longest_check(piling.bars)
    yield replace(
        clash, id="piles.clear_spacing", title=Text("The pile's bars clear of each other", "杭の鉄筋どうしの干渉")
    )
    yield replace(longest, id="piles.bar_length", title=Text("Length of a pile's bar", "杭の鉄筋の長さ"))


def _head_checks(piling: Piling, cage: Cage, end: HeadEnd, room: Headroom, footings: Sequence[Mesh]) -> Iterator[Check]:
    thicken = Text(
        "Thicken the footing, widen it, or use thinner bars.",
        "フーチングを厚くするか広げるか、鉄筋径を小さくしてください。",
    )
    if end.tail:
        size = max(ring.size.number for ring in cage.head.rings)
        result = given(
            "l",
            1000 * (end.level - room.bottom_bars),
            "mm",
            "From the bottom bars to the bend",
            "下側主鉄筋から折曲げまでの長さ",
        )
        limit = given("l_min", LEAST_STRAIGHT * size, "mm", f"{LEAST_STRAIGHT} d", f"{LEAST_STRAIGHT}d")
        title = Text("Straight part of the bent head bars", "杭頭鉄筋の直線部の長さ")
        yield judge("pile_head.straight", title, result, ">=", limit, PRODUCT_DEFAULT, thicken)
    if not footings:
        return
    limit, found = piling.foundation.group.rules.setting("cover_base"), list[Check]()
    rods = _in_footing(piling, room.bottom_bars)
    if end.tail:
        upright = rods[np.array([group.role != "hoop" for group in piling.bars])[rods.groups]]
        title = Text("Head bars of neighbouring piles", "隣り合う杭の杭頭鉄筋の干渉")
        yield replace(
            clash_check(piling.bars, gaps_within(upright, 0.0)), id="pile_head.tails", title=title, remedy=thicken
        )
    heads = np.array([stand.head for stand in piling.stands]) + (0, 0, 0.02)
    for solid in footings:
        mine = is_inside(heads, solid) | (len(footings) == 1)
        if len(own := rods[np.repeat(mine, len(rods) // len(heads))]):
            near = covers(own, solid, 0.4)
            place = Text("head bars in the footing", "フーチング内の杭頭鉄筋")
            found += least_cover(piling.bars, own, near, np.ones(len(near.clear), dtype=bool), place, limit, thicken)
    if found:
        yield replace(min(found, key=lambda check: float(check.result or 0)), id="pile_head.cover")
    reason = Text(
        "The footing's bars are drawn at their pitch. Where they meet head bars, they must be eased aside on site.",
        "フーチングの鉄筋は所定の間隔で図示しています。杭頭鉄筋と干渉する箇所は現場で間隔を調整してください。",
    )
    yield not_made(
        "pile_head.clear_spacing",
        Text("Head bars against the footing's", "杭頭鉄筋とフーチング鉄筋の干渉"),
        PRODUCT_DEFAULT,
        reason,
    )


def _in_footing(piling: Piling, above: float) -> Rods:
    """The parts of every cage above the footing's bottom bars, pile by pile."""
    rods = bar_rods(piling.bars)
    rods = rods[rods.ends[:, 2] > above]
    starts = np.c_[rods.starts[:, :2], np.maximum(rods.starts[:, 2], above + 0.1)]
    starts = np.where(rods.starts[:, 2:] < above, starts, rods.starts)
    frames, every = (
        np.array([stand.frame for stand in piling.stands]),
        rods[np.tile(np.arange(len(rods)), len(piling.stands))],
    )
    ends = [
        (points @ frames[:, :3, :3].transpose(0, 2, 1) + frames[:, None, :3, 3]).reshape(-1, 3)
        for points in (starts, rods.ends)
    ]
    owners = every.owners + np.repeat(np.arange(len(frames)), len(rods)) * (rods.owners.max(initial=0) + 1)
    return Rods(ends[0], ends[1], every.radii, owners, every.groups)


def _note(piling: Piling, cage: Cage, end: HeadEnd, in_footing: bool, record: Record) -> None:
    if end.tail:
        record.warn(
            "pile-head-bars-bent",
            f"The head bars are drawn bent outwards {1000 * end.level:.0f} mm above the footing's underside, so that they keep "
            f"their {cage.head.length:.0f} mm along the bar. A thicker footing with straight bars is better practice.",
            f"杭頭鉄筋は必要な埋込み長 {cage.head.length:.0f} mm を確保するため、フーチング下面から {1000 * end.level:.0f} mm の位置で"
            "外側へ折り曲げて図示しています。フーチングを厚くして直筋で定着することが望まれます。",
        )
    if not in_footing:
        record.assume(
            "no-footing",
            f"There is no footing, so the head bars are measured from {1000 * BOTTOM_BARS:g} mm above the pile's head.",
            f"フーチングの形状がないため、杭頭鉄筋の埋込み長は杭頭の {1000 * BOTTOM_BARS:g} mm 上から測っています。",
        )


def pile_quantities(piling: Piling | None) -> Iterator[Quantity]:
    """A pile is as long as it is below the footing and in it. Nothing is added for what is broken off its head."""
    if piling is None:
        return
    pile, length = piling.foundation.group.pile, piling.length + piling.embedment
    count = given("n_p", len(piling.stands), "", "Piles", "杭の本数")

    def for_all(each: Step, symbol: str, en: str, ja: str) -> Step:
        step = repeated(n=count, q=each).named(symbol, Text(en, ja))
        step.unit = each.unit
        return step

    yield Quantity(
        "piles",
        TYPES[pile.given.type] + f" φ{1000 * piling.diameter:g} L={piling.length:g} m",
        count,
        Text("no.", "本"),
    )
    one = given("L_p", length, "m", "Length of one, with its head", "1本当たりの杭長（埋込み長を含む）")
    yield Quantity(
        "pile_length",
        Text("with their heads", "埋込み長を含む"),
        for_all(one, "ΣL_p", "Length of the piles", "杭の総延長"),
    )
    if pile.materials is None:
        return
    volume = given("V_p", float(pile.tip_area) * length, "m³", "Concrete in one", "1本当たりのコンクリート")
    strength = verbatim(f"σck = {float(pile.materials.strength):g} N/mm²")
    yield Quantity("pile_concrete", strength, for_all(volume, "ΣV_p", "Concrete in the piles", "杭のコンクリート"))
    masses, terms = mass_by_grade(schedule(piling.bars), ""), list[Step]()
    for (grade, size), mass in masses.items():
        one = given("W_p", mass, "kg", f"{grade} {size.name} in one pile", f"杭1本当たりの {grade} {size.name}")
        terms.append(for_all(one, f"W_p{len(terms) + 1}", "Bars in the piles", "杭の鉄筋"))
        key = f"pile_rebar_{size.name}" + (f"_{grade}" if sum(each == size for _, each in masses) > 1 else "")
        yield Quantity(key, verbatim(f"{grade} {size.name}"), terms[-1])
    yield Quantity("pile_rebar_mass", NOTHING, total("W_pt", terms, "kg", "Bars in the piles, in all", "杭の鉄筋 合計"))

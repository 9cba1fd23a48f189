"""The bars that counterforts call for, and their checks in the record."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from math import floor
from typing import TypeVar

from yoheki.analysis.concrete.slab import Comparison
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.record import Chapter, Record, judge
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.counterforts.model import LARGEST_MAIN, LARGEST_TIE, MOST_LAYERS, RibBars
from yoheki.analysis.walls.counterforts.sections import Loaded, ratios
from yoheki.analysis.walls.reinforcement import Reinforcement, bar_options, pitch_grid
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import SIZES, BarSize, BarSpec

Option = TypeVar("Option")
STRIPS = {"stem": "stem_distribution", "heel": "base_distribution"}
PASSING = 0.025  # m beside each main bar, so that it can pass the bars of the heel
TITLES = {
    "stem_span": Text("Stem, between counterforts", "縦壁（控え壁間）"),
    "heel_span": Text("Heel, between counterforts", "かかと版（控え壁間）"),
    "counterfort": Text("Counterfort", "控え壁"),
    "stem_ties": Text("Ties into the stem", "縦壁との結合鉄筋"),
    "heel_ties": Text("Ties into the heel", "かかと版との結合鉄筋"),
}


def with_rib_bars(found: Reinforcement, loaded: Sequence[Loaded], basis: Basis) -> Reinforcement:
    """The lengthwise bars of the stem and the base become main bars, the same on both faces."""
    if not loaded:
        return found

    def first(options: Sequence[Option], check: Callable[[Loaded, Option], list[Comparison]]) -> Option:
        """The lightest that will do; else the lightest that comes near the best."""
        worst = []
        for option in options:
            worst.append(max(ratios(check(each, option)).max() for each in loaded))
            if worst[-1] <= 1:
                return option
        return next(option for option, ratio in zip(options, worst, strict=True) if ratio <= 1.1 * min(worst))

    wish, bars = basis.conditions.counterforts, dict(found.bars)
    options = bar_options(basis, pitch_grid(bars, basis), mixed=False)
    for member, key in STRIPS.items():
        if key in found.chosen:
            enough = [spec for spec in options if spec.area >= bars[key].area] or [bars[key]]
            bars[key] = first(enough, partial(_strip, member=member, bars=found))
    small = sorted((spec for spec in options if spec.largest.number <= 1000 * LARGEST_TIE), key=_tie_order)
    stem = (wish and wish.stem_ties) or first(small, lambda each, spec: each.ties("stem", spec))
    heel = (wish and wish.heel_ties) or first(small, lambda each, spec: each.ties("heel", spec))
    main = first(_mains(loaded[0], stem, heel, wish.main if wish else None), Loaded.beam)
    return replace(found, bars=bars, ribs=main)


def _tie_order(spec: BarSpec) -> tuple[bool, float]:
    """Close ties cannot be threaded between the bars of the slabs, so they come last."""
    return spec.pitch < 200, spec.area


def _strip(each: Loaded, spec: BarSpec, member: str, bars: Reinforcement) -> list[Comparison]:
    return each.strip(member, spec, _outer(member, bars))


def _outer(member: str, bars: Reinforcement) -> int:
    keys = ("stem",) if member == "stem" else ("heel", "toe", "stem_base")
    return max(spec.largest.number for key, spec in bars.bars.items() if key.startswith(keys) and "distrib" not in key)


def _mains(loaded: Loaded, stem: BarSpec, heel: BarSpec, stated: str | None) -> list[RibBars]:
    ties = stem.largest.number, heel.largest.number
    if max(ties) > 1000 * LARGEST_TIE or len(stem.sizes + heel.sizes) > 2:
        cause = Text("Ties are of one size, D25 at most.", "結合鉄筋は D25 以下の1種類の径としてください。")
        raise bad_condition("[counterforts]", cause, Text("Use a closer pitch.", "間隔を狭めてください。"))
    room = float(loaded.ribs.thickness) - 2 * (float(loaded.basis.stem_cover) + sum(ties)) / 1000

    def fitting(size: BarSize, counts: Iterable[int]) -> list[RibBars]:
        per_layer = floor((room + 1.5 * size.number / 1000) / (2.5 * size.number / 1000 + PASSING) + 1e-9)
        return [RibBars(size, count, per_layer, stem, heel) for count in counts if count <= MOST_LAYERS * per_layer]

    if stated:
        count, name = stated.split("-")
        options = fitting(next(size for size in SIZES.values() if size.name == name), [int(count)])
    else:
        sizes = (size for size in SIZES.values() if 16 <= size.number <= 1000 * LARGEST_MAIN)
        options = [option for size in sizes for option in fitting(size, range(2, 20))]
    if not options:
        cause = Text("The main bars do not fit in two layers.", "控え壁の主鉄筋が2段に納まりません。")
        raise bad_condition(
            "counterforts.thickness", cause, Text("Thicken the counterfort.", "控え壁を厚くしてください。")
        )
    return sorted(options, key=lambda each: (each.layers, each.count * each.size.area))


def write_counterforts(record: Record, chapter: Chapter, loaded: Loaded, bars: Reinforcement) -> None:
    """Each member at its worst station."""
    case, ribs = loaded.response.case, bars.ribs
    assert ribs is not None

    def write(name: str, found: list[Comparison], member: str = "", station: int = 0) -> None:
        part = chapter.chapter(TITLES[name])
        part.add(*([loaded.place(member, station)] if member else []))
        for each in found:
            id, title = f"{case.name}.{name}.{each.name}", case.title + " " + TITLES[name] + " " + each.title
            record.values[id] = each.result
            check = judge(id, title, each.result, "<=", each.limit, case.level.stresses.citation, each.remedy)
            part.add(check if each.result.value >= 0 else replace(check, ok=False))

    for member, key in STRIPS.items():
        if found := _strip(loaded, bars.bars[key], member, bars):
            worst = int(ratios(found).argmax())
            write(f"{member}_span", loaded.strip(member, bars.bars[key], _outer(member, bars), worst), member, worst)
    worst = int(ratios(loaded.beam(ribs)).argmax())
    write("counterfort", loaded.beam(ribs, worst), "stem", worst)
    for member, spec in (("stem", ribs.stem_ties), ("heel", ribs.heel_ties)):
        if found := loaded.ties(member, spec):
            write(f"{member}_ties", found)


def rib_rows(bars: Reinforcement) -> list[tuple[str, Text, str]]:
    """For a table of bars: the key in [counterforts], the title and the bars."""
    if (ribs := bars.ribs) is None:
        return []
    return [
        ("main", Text("Counterfort main bars", "控え壁主鉄筋"), ribs.main),
        ("stem_ties", TITLES["stem_ties"], str(ribs.stem_ties)),
        ("heel_ties", TITLES["heel_ties"], str(ribs.heel_ties)),
    ]

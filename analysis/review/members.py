"""A wall's sections calculated with the steel that the model has in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from yoheki.analysis.concrete.slab import Slab, cracked_slab, measured_layer
from yoheki.analysis.detailing.bars.developed import Resistance
from yoheki.analysis.record import Chapter, Check, Figure, Record, failure, judge, not_made
from yoheki.analysis.review.layout import Cage, Places, named
from yoheki.analysis.review.steel import Count, Steel, as_layer
from yoheki.analysis.steps import Step, given
from yoheki.analysis.walls.calculation import WallCalculation, write_wall
from yoheki.analysis.walls.cuts import NAMES, Cut
from yoheki.analysis.walls.demand import Demand
from yoheki.analysis.walls.verdicts import Slabs
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, verbatim

ALL_CORNER = Text(
    "The wall is so short between its corners that no row of bars can be counted.",
    "隅角部の間の延長が短く、鉄筋量を計測できません。",
)
KEY = Text("The bars of a shear key are not counted.", "突起の鉄筋量は計測していません。")
NO_STEEL = Text(
    "A stretch of the wall has no anchored bar at this section.", "この断面に、定着された鉄筋のない区間があります。"
)
ADD_BARS = Text("Add bars on the face in tension, and anchor them.", "引張側に鉄筋を配置し、定着させてください。")
WRONG_FACE = Text(
    "The face in tension has no bars: those of the other face are counted, at their real depth.",
    "引張側に鉄筋がないため、反対側の鉄筋を実際の位置で考慮しました。",
)


@dataclass(frozen=True, eq=False)
class Member:
    """One member of one section, with its counts on every face that the section stands for."""

    demand: Demand
    counts: tuple[Count, ...]

    @cached_property
    def rows(self) -> list[list[list[Steel | None]]]:
        """By side, face and station."""
        return [[each.steel(side) for each in self.counts] for side in (0, 1)]

    @cached_property
    def sides(self) -> list[list[Steel]] | None:
        """By side and station, the weakest of the faces. None if there is nothing to count at the root."""
        found: list[list[Steel]] = [[], []]
        for side, faces in enumerate(self.rows):
            for at, depth in enumerate(self.demand.depth.value):
                options = [steel for face in faces if (steel := face[at])] or found[side][-1:]
                if not options:
                    return None
                found[side].append(min(options, key=lambda each: each.area * (depth - each.cover - each.size / 2)))
        return found

    def at(self, cut: Cut) -> tuple[Steel, Steel] | None:
        index = int(np.abs(self.demand.length - self.demand.distances - float(cut.overhang)).argmin())
        return (self.sides[0][index], self.sides[1][index]) if self.sides else None

    @cached_property
    def ratios(self) -> Array:
        """(side, station): the worst stress over its limit."""
        assert self.sides
        return np.array(
            [self._with(side).utilisation(as_layer(self.sides[side])[0], reverse=bool(side)) for side in (0, 1)]
        )

    def spares_short_bars(self, count: Count, pitch: float) -> bool:
        """Whether the bars that are fully anchored carry the root by themselves, no further apart than `pitch`."""
        if (steel := count.anchored()) is None or not steel.is_own or max(gap.width for gap in steel.gaps) > pitch:
            return False
        layer, cover = as_layer([steel])
        return bool(replace(self.demand, cover=replace(self.demand.cover, value=cover)).utilisation(layer)[0] <= 1)

    def capacities(self) -> Array:
        assert self.sides
        return np.nan_to_num(self._with(0).capacity(as_layer(self.sides[0])[0]))

    def _with(self, side: int) -> Demand:
        assert self.sides
        return replace(self.demand, cover=replace(self.demand.cover, value=as_layer(self.sides[side])[1]))


def calculated(
    wall: WallCalculation, members: dict[str, Member], cage: Cage, places: Places, missing: Text | None
) -> WallCalculation:
    """The same stability in a new record, with the members as modelled. `missing` says why no bars can be counted."""
    wall = replace(wall, record=Record(Chapter(Text("Calculation", "構造計算"))))
    cuts = wall.cuts.sections
    steel = {name: None if missing else members[cut.member].at(cut) for name, cut in cuts.items()}
    with np.errstate(all="ignore"):
        write_wall(wall, lambda wall: _write_steel(wall, steel, cage))

    failing = {check.id.partition(".")[2] for check in wall.record.checks if check.failed}

    def as_modelled(check: Check) -> Check:
        _, name, *rest = [*check.id.split("."), ""]
        if name not in (*cuts, "key") or not check.case or check.ok is None:
            return check
        if name == "key":
            return replace(not_made(check.id, check.title, check.clause, missing or KEY), case=check.case)
        if (sides := steel[name]) is None:
            return replace(not_made(check.id, check.title, check.clause, missing or ALL_CORNER), case=check.case)
        bars = sides["reverse" in rest]
        if not bars.area:
            check = replace(check, reason=NO_STEEL, remedy=ADD_BARS)
        elif check.failed and not bars.is_own:
            check = replace(check, remedy=WRONG_FACE + " " + ADD_BARS)
        # A summary has one row for a check in all its cases, if they have one title and place.
        is_named = check.id.partition(".")[2] in failing
        return places.put(check, np.array(bars.point), named(cage.groups, bars.groups), named=is_named)

    wall.record.body.revise(as_modelled)
    wall.record.body.drop(lambda check: check.id.startswith("rebar."))  # those are measured on the bars themselves
    return wall


def _write_steel(wall: WallCalculation, steel: dict[str, tuple[Steel, Steel] | None], cage: Cage) -> Slabs:
    chapter = wall.record.body.chapter(Text("Bars as modelled and design sections", "モデルの配筋と断面諸元"))
    slabs: Slabs = {}
    for name, cut in wall.cuts.sections.items():
        sides = steel[name] or (Steel(), Steel())
        main, other = (_slab(cut.depth, each, wall) for each in sides)
        slabs[name] = main, other
        wall.record.publish(name, D=cut.depth)
        if steel[name] is None:
            continue
        whole = given(
            "A_0", sides[0].cut, "mm²", "Area of the bars that the section cuts", "断面を通る引張鉄筋の断面積"
        )
        wall.record.publish(name, As=whole, As_anchored=main.bars.area)
        part = chapter.chapter(NAMES[name])
        marks = dict.fromkeys(f"{cage.groups[at].mark} ({cage.groups[at].size.name})" for at in sides[0].groups)
        listed = ", ".join(list(marks)[:12]) + " …" * (len(marks) > 12)
        part.add(Text("Bars: ", "鉄筋：") + (verbatim(listed) if marks else Text("none", "なし")), cut.overhang, whole)
        if sides[0].area:
            wall.record.publish(name, d=main.d)
            part.add(main.bars.area, main.bars.perimeter, main.d, main.j_0, main.j)
    if key := wall.cuts.key:
        slabs["key"] = _slab(key.thickness, Steel(), wall), None
    return slabs


def _slab(depth: Step, steel: Steel, wall: WallCalculation) -> Slab:
    """With no steel it has no effective depth, and so one check in place of its stresses."""
    layer = measured_layer(steel.area, steel.perimeter, steel.size)
    layer.area.title = Text(
        "Area of the tension bars in the thinnest stretch, as far as anchored",
        "引張鉄筋の断面積（最も疎な区間の定着された分）",
    )
    cover = given("c", steel.cover if steel.area else depth.value, "mm", "Clear cover as modelled", "モデルの純かぶり")
    return cracked_slab(depth, cover, layer, wall.basis.modular_ratio)


def along_member(
    name: str, cuts: Sequence[tuple[WallCalculation, Member]], cage: Cage, places: Places
) -> Iterator[Check | Figure]:
    """Every stress on both faces at every station, in the section where it is worst."""
    id, clause = f"{name}.as_placed", cuts[0][0].basis.rules.levels["static"].stresses.citation
    title = NAMES[name] + Text(" along its length, as modelled", "の全長の応力度（モデルの配筋）")
    counted = [(wall, member) for wall, member in cuts if member.sides and member.demand.cases]
    if not counted:
        topples = Text("The wall topples in every case.", "すべての荷重ケースで転倒します。")
        yield not_made(id, title, clause, ALL_CORNER if cuts[0][1].demand.cases else topples)
        return
    wall, member = max(counted, key=lambda each: round(each[1].ratios.max(), 6))
    demand, titles = member.demand, {each.case.name: each.case.title for each in wall.responses}
    cases = tuple(titles[case] for case in demand.cases)
    curves = Resistance(name, cases, demand.distances, demand.M.value, member.capacities(), member.ratios.max(axis=0))
    yield Figure("capacity", NAMES[name] + Text(": moment and capacity", "の曲げモーメントと抵抗モーメント"), curves)
    side, index = np.unravel_index(member.ratios.argmax(), member.ratios.shape)
    assert member.sides
    bars, at, ratio = member.sides[side][index], float(demand.distances[index]), member.ratios.max()
    if np.isfinite(ratio):
        en = f"Greatest stress over its limit, {at:.2f} m from the root"
        result = given("r", ratio, "", en, f"応力度の許容値に対する比の最大（元端から {at:.2f} m）")
        check = judge(id, title, result, "<=", given("r_max", 1, "", "Allowable ratio", "許容する比"), clause, ADD_BARS)
    else:
        check = failure(id, title, clause, NO_STEEL, ADD_BARS)
    yield places.put(check, np.array(bars.point), named(cage.groups, bars.groups))

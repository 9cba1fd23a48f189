"""The whole calculation of a cantilever wall's section."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from yoheki.analysis.concrete.slab import cracked_slab, layer
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.earth.reaction import edge_pressure
from yoheki.analysis.record import Chapter, Figure, Record, Table
from yoheki.analysis.siting.chapter import write_siting
from yoheki.analysis.siting.slopes import DesignHeight, design_height
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cases import load_cases
from yoheki.analysis.walls.counterforts.forces import between_counterforts
from yoheki.analysis.walls.counterforts.sections import Loaded
from yoheki.analysis.walls.counterforts.verdicts import rib_rows, with_rib_bars, write_counterforts
from yoheki.analysis.walls.cuts import NAMES, WallCuts, cut_wall
from yoheki.analysis.walls.demand import Demand, member_demand
from yoheki.analysis.walls.keys import key_checks
from yoheki.analysis.walls.loads import Weights, weigh
from yoheki.analysis.walls.proportions import proportion_checks
from yoheki.analysis.walls.reinforcement import OPPOSITE, TITLES, Reinforcement, reinforce, with_key_bars
from yoheki.analysis.walls.response import Response, respond
from yoheki.analysis.walls.verdicts import Slabs, write_case
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.walls.cantilever import CantileverSection


@dataclass(frozen=True, eq=False)
class WallCalculation:
    section: CantileverSection
    embedment: float | None
    basis: Basis
    cuts: WallCuts
    weights: Weights
    responses: tuple[Response, ...]
    demands: dict[str, Demand]  # by member: "stem", "heel", "toe"
    reinforcement: Reinforcement
    record: Record


def calculate_walls(
    sections: Sequence[tuple[CantileverSection, float | None]], basis: Basis, run_height: float = 0.0
) -> tuple[WallCalculation, ...]:
    """The cuts of one block, each with its embedment. They share their bars, and the load cases of the tallest.

    `run_height` is the greatest exposed height of the whole wall, which some rule sets apply to every block.
    """
    height = max(section.height - (embedment or 0) for section, embedment in sections)
    if height <= 0:
        cause = Text("The front ground is at or above the wall's top.", "前面地盤が擁壁の天端以上の高さにあります。")
        raise bad_condition(
            "wall.embedment",
            cause,
            Text("Give it in metres above the underside.", "底版下面からの高さを m で指定してください。"),
        )
    if basis.method.height_of_whole_run:
        height = max(height, run_height)
    with np.errstate(all="ignore"):  # what has no answer becomes a value that is not finite, and fails by name
        heights = [_design_height(section, embedment, basis) for section, embedment in sections]
        rise = max(each.for_earthquake - float(each.exposed) for each in heights)
        cases = load_cases(basis, height + rise, max(each.base_width - each.stem_back[-1][0] for each, _ in sections))
        height = max(height, *(float(each.design) for each in heights))
        analysed, loaded = [], list[Loaded]()
        for section, _ in sections:
            cuts = cut_wall(section, basis)
            weights = weigh(cuts, basis)
            responses = tuple(
                between_counterforts(respond(cuts, basis, case, weights), section, cuts, basis) for case in cases
            )
            loaded += [
                Loaded(section, cuts, each, basis, basis.ribs) for each in responses if basis.ribs and each.has_thrust
            ]
            demands = {member: member_demand(member, cuts, responses, basis) for member in cuts.stations}
            analysed.append((cuts, weights, responses, demands))
        has_haunch = any(section.haunch or section.toe_haunch for section, _ in sections)
        bars = reinforce([(each[0], each[3]) for each in analysed], basis, height, haunch=has_haunch)
        bars = with_key_bars(bars, [(each[0], each[2]) for each in analysed], basis)
        bars = with_rib_bars(bars, loaded, basis)
        title = Text("Calculation", "構造計算")
        found = tuple(
            WallCalculation(section, embedment, basis, cuts, weights, responses, demands, bars, Record(Chapter(title)))
            for (section, embedment), (cuts, weights, responses, demands) in zip(sections, analysed, strict=True)
        )
        for calculation in found:
            write_wall(calculation, _write_bars)
    return found


def _design_height(section: CantileverSection, embedment: float | None, basis: Basis) -> DesignHeight:
    return design_height(basis, (section.stem_back[-1][0], section.height), section.base_width, embedment)


def write_wall(wall: WallCalculation, write_bars: Callable[[WallCalculation], Slabs]) -> None:
    record, cuts, basis = wall.record, wall.cuts, wall.basis
    shape = record.body.chapter(Text("Section", "断面形状"))
    shape.add(Figure("section", Text("Dimensioned section", "断面寸法図"), wall), cuts.H, cuts.B, cuts.alpha)
    weights = record.body.chapter(Text("Weights and centroids", "自重と重心"))
    weights.add(
        Figure("blocks", Text("Weight blocks", "自重の区分"), wall), wall.weights.table, wall.weights.x, wall.weights.y
    )
    slabs = write_bars(wall)
    for response in wall.responses:
        loaded = (
            Loaded(wall.section, cuts, response, basis, basis.ribs) if basis.ribs and wall.reinforcement.ribs else None
        )
        more = partial(write_counterforts, record, loaded=loaded, bars=wall.reinforcement) if loaded else None
        write_case(record, response, cuts, slabs, basis, wall, more)
    details = record.body.chapter(Text("Detailing rules", "構造細目"))
    height = _design_height(wall.section, wall.embedment, basis)
    details.add(*proportion_checks(wall.section, height, wall.reinforcement, basis))
    if cuts.key:
        details.add(*key_checks(cuts.key, cuts.B, basis))
    tip = wall.section.toe_top[-1][1] if wall.section.toe_top else wall.section.base_root
    write_siting(record, basis, height, wall.embedment, tip)
    _note_limits(wall)
    _note_heel_moment(wall)
    _note_edge_pressure(wall)


def _write_bars(wall: WallCalculation) -> Slabs:
    record, bars, basis = wall.record, wall.reinforcement, wall.basis
    chapter = record.body.chapter(Text("Bars and design sections", "配筋と断面諸元"))
    origins = {True: Text("chosen", "自動選定"), False: Text("given", "指定")}
    rows = tuple((TITLES[key], verbatim(str(spec)), origins[key in bars.chosen]) for key, spec in bars.bars.items())
    wish = basis.conditions.counterforts
    rows += tuple((title, verbatim(spec), origins[not getattr(wish, key, None)]) for key, title, spec in rib_rows(bars))
    chapter.add(
        Table(
            Text("Bars", "配筋"),
            (Text("Layer", "鉄筋"), Text("Size and pitch", "径と間隔"), Text("Origin", "区分")),
            rows,
        )
    )
    if bars.chosen:
        chosen = [(key, spec) for key, spec in bars.bars.items() if key in bars.chosen]
        record.assume(
            "bars-chosen",
            f"Bars were chosen: {', '.join(f'{key} = {spec}' for key, spec in chosen)}. Set them in [rebar].",
            f"次の鉄筋を自動選定しました：{'、'.join(f'{TITLES[key].ja} {spec}' for key, spec in chosen)}（[rebar] で指定）。",
        )
    slabs: Slabs = {}
    for name, cut in wall.cuts.sections.items():
        cover = basis.stem_cover if cut.member == "stem" else basis.base_cover
        main = cracked_slab(cut.depth, cover, layer(bars.bars[name]), basis.modular_ratio)
        other = bars.bars.get(OPPOSITE[cut.member])
        slabs[name] = main, cracked_slab(cut.depth, cover, layer(other), basis.modular_ratio) if other else None
        record.publish(name, As=main.bars.area, D=cut.depth, d=main.d)
        part = chapter.chapter(NAMES[name] + f" {bars.bars[name]}")
        part.add(cut.overhang, main.d, main.bars.area, main.bars.perimeter, main.j_0, main.j)
    if (key := wall.cuts.key) and "key" in bars.bars:
        main = cracked_slab(key.thickness, basis.base_cover, layer(bars.bars["key"]), basis.modular_ratio)
        slabs["key"] = main, None
        chapter.chapter(NAMES["key"] + f" {bars.bars['key']}").add(key.depth, main.d, main.bars.area, main.j_0, main.j)
    return slabs


def _note_limits(wall: WallCalculation) -> None:
    record, section = wall.record, wall.section
    if wall.embedment is None:
        record.assume(
            "no-front-ground",
            "The front ground is unknown, so the whole height counts as exposed. Set wall.embedment.",
            "前面地盤の位置が不明のため、全高を地上高としました（wall.embedment で指定）。",
        )
    if not {"embedment", "embedment_ratio", "footing_cover"} & wall.basis.rules.limits.keys():
        record.assume(
            "no-embedment-rule",
            f"{wall.basis.rules.name} has no rule for the embedment, so it is not checked. Add one in a rule set of your own.",
            f"基準 {wall.basis.rules.name} には根入れ深さの規定がないため、照査していません（独自の基準ファイルで追加できます）。",
        )
    if section.key and not wall.cuts.key:
        record.warn(
            "key-not-counted",
            "The shear key counts as weight only: it adds nothing to the sliding resistance, and is not checked. "
            "It resists under a wall cast in place on hard ground or rock: set ground.firm.",
            "突起は自重としてのみ考慮しています。滑動抵抗には見込まず、突起自体も照査していません。"
            "硬質地盤・岩盤上の現場打ち擁壁では、ground.firm の指定で抵抗を見込めます。",
        )
    front, back = section.stem_front[-1][0] - float(section.front_x(section.base_root)), float(wall.cuts.alpha)
    if front < -0.01 or back < -0.005:
        record.warn(
            "leaning-stem",
            "A face of the stem overhangs. The moment of the stem's own weight is not in its design.",
            "縦壁の面がオーバーハングしています。縦壁の自重の偏心による曲げモーメントは部材計算に含めていません。",
        )


def _note_heel_moment(wall: WallCalculation) -> None:
    heels = [
        (each, each.sections["heel_base"]) for each in wall.responses if each.stands and "heel_base" in each.sections
    ]
    over = [
        (float(heel.own) / float(heel.M), each, heel)
        for each, heel in heels
        if heel.own and heel.own.value > heel.M.value
    ]
    if over and wall.basis.method.heel_moment == "stem":
        _, response, heel = max(over, key=lambda entry: entry[0])
        own, taken, case = float(heel.own or 0), float(heel.M), response.case.title
        wall.record.warn(
            "heel-moment",
            f"{case.en}: the heel's own moment is {own:.2f} kN·m, but it is designed for the stem's {taken:.2f}, as in "
            "the rule set's tables.",
            f"{case.ja}：かかと版自体の曲げモーメントは {own:.2f} kN·m ですが、基準の計算表に従い縦壁の値 {taken:.2f} で設計しています。",
        )


def _note_edge_pressure(wall: WallCalculation) -> None:
    for response in wall.responses if wall.basis.method.edge_pressure else ():
        reaction, case = response.stability.reaction, response.case
        if response.stands and not response.piles and reaction.e_size.value > reaction.B.value / 3:
            edge = edge_pressure(V=response.stability.V, B=reaction.B).citing(
                wall.basis.rules.clause("ground_reaction")
            )
            wall.record.publish(case.name, q_edge=edge)
            wall.record.warn(
                "edge-pressure",
                f"{case.title.en}: past e = B/3 the text gives 4V/B = {float(edge):.1f} kN/m², but equilibrium needs "
                f"2V/3d = {float(reaction.q_max):.1f}. The larger is judged.",
                f"{case.title.ja}：e > B/3 の規定式 4V/B は {float(edge):.1f} kN/m² ですが、釣合いから求まる 2V/3d は "
                f"{float(reaction.q_max):.1f} kN/m² です。大きい方で判定しました。",
            )

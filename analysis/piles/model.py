"""A group of piles before any load: its capacities and its springs."""

from dataclasses import dataclass
from math import cos, radians

from yoheki.analysis.conditions.model import Conditions, bad_condition, missing_table
from yoheki.analysis.piles.capacity import STATES, Capacity, capacities
from yoheki.analysis.piles.layout import missing
from yoheki.analysis.piles.pile import ENDS, TYPES, SinglePile, single_pile
from yoheki.analysis.piles.reactions import FootingLoad, Reactions, react, stiffness
from yoheki.analysis.piles.springs import Lateral, axial_spring, lateral_springs
from yoheki.analysis.record import Cell, Chapter, Figure, Record, Table
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.piles import PileLayout

BORROWED_RULES = "highway-bridge-2012"  # for a rule set that says nothing of piles
EQUATIONS = (
    Text(
        "The footing is rigid. Its displacements solve A·(δx, δy, α) = (H, V, M) at the centre of its underside. "
        "H and δx are positive towards the front, V and δy downwards, and M and α press the front down.",
        "フーチングは剛体とし、下面中心の変位を A·(δx, δy, α) = (H, V, M) から求めます。"
        "H と δx は前面向き、V と δy は下向き、M と α は前面側を押し込む向きを正とします。",
    ),
    Text(
        "A pile at X, raked by θ, moves u = δx·cos θ − (δy + α·X)·sin θ across its axis and "
        "v = δx·sin θ + (δy + α·X)·cos θ along it. Then PN = KV·v, PH = K1·u − K2·α and Mt = K4·α − K3·u.",
        "位置 X、斜角 θ の杭の杭頭変位は、軸直角方向 u = δx·cos θ − (δy + α·X)·sin θ、軸方向 "
        "v = δx·sin θ + (δy + α·X)·cos θ で、反力は PN = KV·v、PH = K1·u − K2·α、Mt = K4·α − K3·u です。",
    ),
)


@dataclass(frozen=True, eq=False)
class PileGroup:
    layout: PileLayout
    pile: SinglePile
    conditions: Conditions
    rules: RuleSet  # that the piles follow
    Kv: Step
    capacity: dict[str, Capacity]  # by state: "static" or "seismic"
    lateral: dict[str, Lateral]
    record: Record

    def react(self, load: FootingLoad) -> Reactions:
        return react(load, self.layout.rows, self.Kv, self.lateral[load.state])


def pile_group(layout: PileLayout, conditions: Conditions, rules: RuleSet, pitch: float | None = None) -> PileGroup:
    """`pitch` is the distance at which the layout repeats along a wall."""
    if (piles := conditions.piles) is None:
        raise missing_table("piles", "type, length, tip_resistance, layers")
    if (length := piles.length or layout.length) is None:
        raise missing("length")
    record = Record(Chapter(Text("Piles: capacity and springs", "杭の許容支持力とばね定数")))
    rules = _rules(rules, record)
    assert rules.piles is not None
    pile = single_pile(piles, layout.diameter, length, rules.piles, rules, record)
    _describe(pile, layout, record)
    _judge_layout(pile, layout, pitch, record)
    _judge_tip(pile, layout, record)
    capacity, Kv, lateral = capacities(pile, record), axial_spring(pile, record), lateral_springs(pile, record)
    group = PileGroup(layout, pile, conditions, rules, Kv, capacity, lateral, record)
    record.body.chapter(Text("Displacement method", "変位法")).add(*EQUATIONS, _matrix(group))
    return group


def _rules(rules: RuleSet, record: Record) -> RuleSet:
    if rules.piles is None:
        own, rules = rules.name, built_in(BORROWED_RULES)
        record.assume(
            "pile-rules",
            f"{own} has no method for piles, so they follow {rules.name}, with its level-1 limits in every seismic case. "
            "Add [piles] and [bridge] in a rule set of your own to change that.",
            f"基準 {own} には杭の規定がないため、杭は {rules.name} によりました。地震時はすべてレベル1の制限値で照査しています"
            "（独自の基準ファイルの [piles] と [bridge] で変更できます）。",
        )
    record.assume(
        "pile-scope",
        "The footing is taken as rigid, and is loaded in the plane of its section only. The piles are checked by "
        "allowable stresses; a level-2 earthquake and lateral spreading are not. The method and its limits are known from "
        "a published calculation, not from the standard's own text.",
        "フーチングは剛体とし、荷重は断面内の方向のみとしました。杭は許容応力度法で照査し、レベル2地震動と側方移動は照査していません。"
        "計算法と制限値は公表された計算例によるもので、示方書の原文とは照合していません。",
    )
    return rules


def _describe(pile: SinglePile, layout: PileLayout, record: Record) -> None:
    head, tip = ENDS["fixed" if pile.fixed_head else "hinged"], ENDS[pile.tip]
    kind, tip_ja = TYPES[pile.given.type], "固定" if pile.tip == "fixed" else tip.ja
    chapter = record.body.chapter(Text("The piles", "杭の諸元と配置"))
    chapter.add(
        Text(f"Piles: {kind.en}; head {head.en}; tip {tip.en}.", f"{kind.ja}、杭頭{head.ja}、杭先端{tip_ja}"),
        Figure("pile-layout", Text("Piles and the ground", "杭配置と地層"), (layout, pile)),
        pile.D,
        pile.L,
    )
    if free := pile.given.free_length:
        chapter.add(given("h_0", free, "m", "Free length", "突出長"))
    chapter.add(pile.area, pile.inertia, pile.modulus)


def _judge_layout(pile: SinglePile, layout: PileLayout, pitch: float | None, record: Record) -> None:
    spacing, D = min((each for each in (layout.spacing, pitch) if each is not None), default=None), layout.diameter
    if spacing is not None and spacing < D:
        cause = Text(
            f"Piles of {D:g} m stand {spacing:g} m apart, and overlap.",
            f"杭径 {D:g} m に対し中心間隔が {spacing:g} m で、杭が重なります。",
        )
        raise bad_condition(
            "piles.rows", cause, Text("Check the positions, which are in m.", "杭の位置（m）を確認してください。")
        )
    close = pile.method.close_spacing.limit
    if spacing is not None and spacing < close * D - 1e-6 and (pile.given.kh_factor or 1) == 1:
        record.warn(
            "piles-close",
            f"The piles stand {spacing:.3f} m apart ({spacing / D:.2f} D), under {close:g} D, but kh is not reduced for "
            "the group. Set piles.kh_factor.",
            f"杭の中心間隔 {spacing:.3f} m（{spacing / D:.2f} D）は {close:g} D 未満ですが、群杭による kh の低減をしていません"
            "（piles.kh_factor で指定）。",
        )
    if any(each.side_rake for each in layout.piles):
        record.warn(
            "piles-side-rake",
            "Some piles are raked along the structure. Only their rake in the section is calculated.",
            "直角方向の斜杭があります。計算では断面内の斜角のみを考慮しています。",
        )
    if abs(sum(each.s - layout.centre[1] for each in layout.piles)) / layout.count > D / 10:
        record.warn(
            "piles-off-centre",
            "The piles are not centred along the footing. The moment that this gives across the section is not calculated.",
            "杭の図心が直角方向にフーチングの中心からずれています。これによる直角方向のモーメントは計算していません。",
        )


def _judge_tip(pile: SinglePile, layout: PileLayout, record: Record) -> None:
    rake = max(abs(row.rake) for row in layout.rows)
    short, last = float(pile.L) * (1 - cos(radians(rake))), pile.layers[-1]
    if rake:
        record.warn(
            "raked-pile-tip",
            f"Every pile is given the layers of a plumb one, but at {rake:g}° a tip lies {short:.2f} m higher; "
            f"{last.thickness:.2f} m of pile is counted in the last layer. Check that raked piles reach it.",
            f"地層はすべて直杭と同じとしていますが、斜角 {rake:g}° の杭の先端は {short:.2f} m 浅くなります"
            f"（最下層への根入れは {last.thickness:.2f} m として計算）。斜杭が支持層に達することを確認してください。",
        )
    if not pile.given.tip_resistance:
        record.warn(
            "friction-piles",
            "The tips carry nothing, yet the safety factors are those of end-bearing piles. Give a friction pile's "
            "factors under [piles] in a rule set of your own.",
            "先端支持力が 0 ですが、安全率は支持杭の値です。摩擦杭の安全率は独自の基準ファイルの [piles] で指定してください。",
        )
    elif last.DE < 1:
        record.warn(
            "tip-liquefies",
            f"The tips stand in a layer with DE = {last.DE:g}, but tip_resistance is not reduced in an earthquake.",
            f"杭先端の層は DE = {last.DE:g} ですが、地震時の先端支持力は低減していません。",
        )


def _matrix(group: PileGroup) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for state, lateral in group.lateral.items():
        matrix = stiffness(group.layout.rows, float(group.Kv), lateral)
        for name, line in zip("HVM", matrix.round(3), strict=True):
            rows.append((STATES[state], verbatim(name), *(given("n_A", round(each), "", "A", "A") for each in line)))
    columns = tuple(map(verbatim, ("", "", "δ_x", "δ_y", "α")))
    return Table(Text("Stiffness matrix A (kN, m, rad)", "剛性マトリックス A（kN、m、rad）"), columns, tuple(rows))

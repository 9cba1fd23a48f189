"""What an abutment stands on: piles, or the ground itself."""

from dataclasses import dataclass, field, replace

import numpy as np

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.loads import Actions, each_metre
from yoheki.analysis.conditions.model import bad_condition, missing_table
from yoheki.analysis.earth.foundation import foundation_of
from yoheki.analysis.earth.reaction import Reaction
from yoheki.analysis.earth.stability import WIDEN, Load, Stability, stability, stability_checks
from yoheki.analysis.piles.group import Footing, FootingLoad, PileFoundation, calculate_piles
from yoheki.analysis.piles.layout import pile_layout
from yoheki.analysis.record import Chapter, Figure, Record, failure
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula
from yoheki.geometry.abutments.box import upright_spans
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import PileLayout

SPREAD = Text("Stability of the spread footing", "直接基礎の安定照査")


@formula("", "m", "", "")
def arm(M: Value, F: Value) -> Value:
    return M / F


@formula("H", "kN", "Size of the horizontal force", "水平力の大きさ")
def either_way(H: Value) -> Value:
    return abs(H)


@dataclass(frozen=True, eq=False)
class Support:
    records: tuple[Record, ...]
    piles: PileFoundation | None = None
    spread: dict[str, Stability] = field(default_factory=dict)  # by case, for each metre of the footing

    def ground(self, case: str) -> Reaction | None:
        """None on piles, and where the ground cannot carry the case."""
        found = self.spread.get(case)
        return found.reaction if found and np.isfinite(found.reaction.q_max.value) else None

    def carries(self, case: str) -> bool:
        return self.piles is not None or self.ground(case) is not None


def layout_of(basis: Basis, drawn: PileLayout | None) -> PileLayout | None:
    piles, shape = basis.conditions.piles, basis.shape
    if piles is None:
        if drawn:
            raise missing_table("piles", "type, tip_resistance, layers")
        return None
    layout, (start, end) = pile_layout(piles, drawn, shape.centre), shape.footing_span
    radius = layout.diameter / 2
    if any(not start + radius < pile.s < end - radius for pile in layout.piles):
        cause = Text("A pile reaches the side of the footing.", "杭がフーチングの側端からはみ出しています。")
        remedy = Text(
            f"Columns are measured from the centre of the footing, which is {shape.footing_width:g} m wide.",
            f"杭の位置はフーチング（直角方向幅 {shape.footing_width:g} m）の中心から測ります。",
        )
        raise bad_condition("piles.columns", cause, remedy)
    return layout


def footing_depth(basis: Basis, x: float) -> float:
    spans = upright_spans(basis.shape.blocks["footing"].shape, x)
    return spans[0][1] - spans[0][0] if spans else basis.shape.section.base_root


def on_piles(basis: Basis, layout: PileLayout, found: list[Actions]) -> Support:
    loads = [
        FootingLoad(state.name, state.title, state.seismic, each.sums.V, each.sums.H, each.M)
        for each in found
        for state in [each.case.state]
    ]
    footing = Footing(min(footing_depth(basis, x) for x in {pile.x for pile in layout.piles}), float(basis.B))
    piles = calculate_piles(layout, loads, basis.conditions, basis.rules, footing)
    return Support(piles.records, piles)


def on_ground(basis: Basis, found: list[Actions]) -> Support:
    if basis.conditions.ground is None:
        raise missing_table("ground", "allowable_bearing, friction_angle / friction_coefficient")
    record, spread = Record(Chapter(SPREAD)), {}
    ground = basis.conditions.ground
    foundation = foundation_of(ground.model_copy(update={"cohesion": None}), basis.rules, False, record)
    if ground.cohesion:
        record.warn(
            "cohesion-unused",
            "An abutment's sliding is resisted by friction alone, so ground.cohesion is not counted.",
            "橋台の滑動は摩擦のみで照査するため、ground.cohesion は見込んでいません。",
        )
    for each in found:
        state, sums = each.case.state, each.sums
        chapter = record.body.chapter(state.title)
        if sums.V.value <= 0:
            reason = Text("The uplift is greater than the weight.", "浮力が重量を上回ります。")
            checks = [
                failure(
                    f"{state.name}.uplift", state.title + Text(" uplift", " 浮上り"), PRODUCT_DEFAULT, reason, WIDEN
                )
            ]
        else:
            spread[state.name] = whole = stability(_resultants(basis, each), basis.B, foundation, PRODUCT_DEFAULT)
            limits = basis.method.spread_seismic if state.seismic else basis.method.spread_static
            checks = stability_checks(state.name, state.title, whole, foundation, limits)
            own = {name: step for name, step in whole.values().items() if name not in ("V", "H", "Mr", "Mo")}
            record.publish(state.name, **own)
            chapter.add(whole.table)
            if np.isfinite(whole.reaction.q_max.value):
                chapter.add(Figure("abutment-reaction", Text("Ground pressure", "地盤反力度"), whole.reaction))
        chapter.add(*(replace(check, case=state.title) for check in checks))
    return Support((record,), spread=spread)


def _resultants(basis: Basis, found: Actions) -> list[Load]:
    sums, width = found.sums, basis.footing_width
    H: Step = sums.H if sums.H.value >= 0 else either_way(H=sums.H)
    x = arm(M=sums.Mr, F=sums.V).named("x", Text("Place of the vertical force", "鉛直力の作用位置"))
    y = arm(M=sums.Mo, F=H).named("y", Text("Level of the horizontal force", "水平力の作用高さ"))
    return [
        Load(
            "resultant",
            Text("For each metre", "1 m 当たり"),
            each_metre(sums.V, width, "V"),
            x,
            each_metre(H, width, "H"),
            y,
        )
    ]

"""The footing between the walls of a box. No worked example has it, so the method is the product's."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy import maximum, minimum

from yoheki.analysis.abutments.bars import Direction, Extent, Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.foundation import Support
from yoheki.analysis.abutments.loads import Actions
from yoheki.analysis.abutments.members.model import Demand, Member, Place, footing_covers, size_of, thickness
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import ONE_LINE

TITLE = Text("Footing between the walls", "壁間の底版")
METHOD = Text(
    "The product's method. A strip spans across each cell under the ground pressure, or under one row of piles, less its "
    "own weight and the fill. The supports take 1.2 times the fixed-end moment, and the span the simple moment less half "
    "of it: w·l²/10 and w·l²/12 under an even load. Along the bridge the moments are 0.6 of those, and up to the whole in "
    "a cell that is wider than it is long, but no "
    "less than those at the roots of toe and heel. Upward loads are positive.",
    "本製品の方法による。各室を直角方向の帯とし、地盤反力または杭列の反力から自重と中詰土砂を差し引いた荷重を載せる。"
    "支点は固定端モーメントの 1.2 倍、支間は単純梁のモーメントから固定端モーメントの 1/2 を引いた値とする"
    "（等分布荷重では w·l²/10 と w·l²/12）。橋軸方向はその 0.6 倍とし、幅が長さより大きい室では 1 倍まで増す。"
    "ただし前趾・後趾の付け根の値を下回らないものとする。上向きの荷重を正とする。",
)
LOAD = "kN/m²"


@formula("w_c", LOAD, "Own weight", "自重")
def slab_weight(gamma: Value, h: Value) -> Value:
    return -gamma * h / 1000


@formula("F", "kN/m", "Reaction of one pile, over the width of its strip", "杭 1 本の反力（帯の幅 1 m 当たり）")
def pile_on_strip(V: Value, b: Value) -> Value:
    return V / b


@formula("M", "kN·m/m", "Moment at a wall", "壁位置の曲げモーメント")
def at_wall(w: Value, span: Value, F: Value, k: Value) -> Value:
    return w * span**2 / 10 + F * k


@formula("M", "kN·m/m", "Moment in the span", "支間の曲げモーメント")
def in_span(w: Value, span: Value, F: Value, k: Value) -> Value:
    return w * span**2 / 12 + F * k


@formula("S", "kN/m", "Shear at a wall", "壁位置のせん断力")
def wall_shear(w: Value, span: Value, F: Value, k: Value) -> Value:
    return w * span / 2 + F * k


@formula("M_y", "kN·m/m", "Moment along the bridge", "橋軸方向の曲げモーメント")
def lengthwise(M: Value, span: Value, length: Value) -> Value:
    return M * minimum(0.6 * maximum(span / length, 1) ** 2, 1)


NO_PILE = given("F", 0, "kN/m", "No pile", "杭反力なし")


class Strip:
    """Across one cell, with unit loads where its piles stand."""

    def __init__(self, cell: Span, piles: list[float]) -> None:
        span = cell[1] - cell[0]
        a = np.array([s - cell[0] for s in piles if cell[0] < s < cell[1]])
        b = span - a
        left, right = np.sum(a * b**2) / span**2, np.sum(a**2 * b) / span**2
        at = np.append(a, span / 2)[:, None]
        simple = np.sum(np.minimum(at * b, a * (span - at)), axis=1) / span
        sagging = np.max(simple - (left + (right - left) * at[:, 0] / span) / 2)
        ends = np.sum(b**2 * (span + 2 * a)) / span**3, np.sum(a**2 * (span + 2 * b)) / span**3
        self.span = given("l", span, "m", "Clear span", "内法支間")
        self.k_wall = given(
            "k_1", 1.2 * max(left, right), "m", "Moment at a wall, for unit piles", "単位杭反力による支点モーメント"
        )
        self.k_span = given("k_2", sagging, "m", "Moment in the span, for unit piles", "単位杭反力による支間モーメント")
        self.k_shear = given("k_3", max(ends), "", "Shear at a wall, for unit piles", "単位杭反力による支点のせん断力")


@dataclass(frozen=True)
class Row:
    offset: float
    width: Step
    strips: list[Strip]


def floor(basis: Basis, box: BoxSection, support: Support, found: list[Actions], cantilevers: list[Member]) -> Member:
    h, covers = thickness(box.base_root), footing_covers(basis, support.piles, box.base_root)
    length = given("l_y", box.cell_length, "m", "Length of a cell", "室の橋軸方向の内法長さ")
    own, bare = slab_weight(gamma=basis.concrete_weight, h=h), [Strip(cell, []) for cell in basis.shape.cells]
    rows = _rows(basis, box, support.piles) if support.piles else []
    demands: dict[str, list[Demand]] = {key: [] for key in ("bottom", "top", "bottom_axial", "top_axial")}
    for each in (each for each in found if support.carries(each.case.state.name)):
        state, pulls = each.case.state, _pulls(list(_loaded(basis, box, support, each, own, rows, bare)))
        for face, (M, span, S) in pulls.items():
            demands[face].append(Demand(state, M.citing(PRODUCT_DEFAULT), S))
            along = lengthwise(M=M, span=span, length=length).citing(PRODUCT_DEFAULT)
            demands[f"{face}_axial"].append(Demand(state, along))
    for place in (place for member in cantilevers for place in member.places if place.name.endswith("_base")):
        listed = demands[f"{place.key}_axial"]
        for root in (each for each in place.demands if each.M):
            alike = [root, *(each for each in listed if each.state.name == root.state.name)]
            listed[:] = [
                *(each for each in listed if each not in alike),
                max(alike, key=lambda each: float(each.M or 0)),
            ]
    places, zones = [], []
    extent = Extent(((box.toe, box.base_width - box.heel),), (0.0, box.base_root), ((0.0, basis.shape.width),))
    ways: dict[Direction, tuple[str, Text]] = {
        "across": ("", Text("", "")),
        "along": ("_axial", Text(", along", "（橋軸方向）")),
    }
    for face, cover in covers.items():
        shape, side = Slice(h, cover), Text(f", {face}", " 下面" if face == "bottom" else " 上面")
        for way, (ending, words) in ways.items():
            places.append(
                Place(f"footing.{face}{ending}", TITLE + side + words, face + ending, shape, demands[face + ending])
            )
            zones.append(Zone(face + ending, face, way, extent, float(cover)))
    return Member("footing", TITLE, zones, places, [METHOD, own])


def _rows(basis: Basis, box: BoxSection, piles: PileFoundation) -> list[Row]:
    """Those under the cells. A strip reaches halfway to the next rows, and is at most half the narrowest span wide."""
    layout, (front, rear) = piles.layout, box.cell_faces
    offsets = sorted({row.offset for row in layout.rows})
    edge = box.base_width / 2
    bounds = [-edge, *((a + b) / 2 for a, b in pairwise(offsets)), edge]
    found = []
    for offset, (low, high) in zip(offsets, pairwise(bounds), strict=True):
        x = layout.centre[0] - offset
        if front < x < rear:
            own = [pile.s for pile in layout.piles if abs(pile.x - x) <= 2 * ONE_LINE]
            width = min(high - low, max(min(basis.shape.cell_widths) / 2, layout.diameter + box.base_root))
            step = given("b_s", width, "m", "Width of the strip", "帯の幅")
            found.append(Row(offset, step, [Strip(cell, own) for cell in basis.shape.cells]))
    return found


def _loaded(
    basis: Basis, box: BoxSection, support: Support, found: Actions, own: Step, rows: list[Row], bare: list[Strip]
) -> Iterator[tuple[Strip, Step, Step]]:
    """Each strip with its even load and the load of one pile."""
    case, B = found.case, box.base_width
    front, back = float(case.front_water or 0), float(case.back_water or 0)
    ground, inside = support.ground(case.state.name), _inside(basis, box, found)

    def even(x: float) -> Step:
        water = float(basis.earth.water) * (front + (back - front) * x / B)
        terms = [own, *inside, *([given("w_u", water, LOAD, "Uplift", "浮力")] if water else [])]
        if ground:
            from_peak = (x if ground.e.value >= 0 else B - x) / float(ground.contact)
            q = max(float(ground.q_max) - (float(ground.q_max) - float(ground.q_min)) * from_peak, 0.0)
            terms.append(given("q", q, LOAD, f"Ground pressure at x = {x:.3f} m", f"x = {x:.3f} m の地盤反力度"))
        return total("w", terms, LOAD, "Even load", "等分布荷重") if len(terms) > 1 else own

    if ground or not rows:
        yield from ((strip, w, NO_PILE) for w in map(even, box.cell_faces) for strip in bare)
    for row in rows if support.piles else ():
        assert support.piles is not None
        w = even(B / 2 - row.offset)
        for each in support.piles.reactions[case.state.name].rows:
            if each.row.offset == row.offset:
                F = pile_on_strip(V=each.vertical, b=row.width)
                yield from ((strip, w, F) for strip in row.strips)


def _inside(basis: Basis, box: BoxSection, found: Actions) -> list[Step]:
    earth, fill, water = (
        basis.earth,
        *(max(float(each or 0) - box.base_root, 0.0) for each in (basis.site.fill, found.case.inside_water)),
    )
    sunk = min(fill, water)
    load = float(earth.gamma) * (fill - sunk) + float(earth.water) * (water - sunk)
    load += float(earth.under_water()) * sunk if sunk else 0.0
    return [given("w_i", -load, LOAD, "Fill and water in the cell", "中詰土砂と内部水")] if load else []


def _pulls(loaded: list[tuple[Strip, Step, Step]]) -> dict[Face, tuple[Step, Step, Step | None]]:
    """For each face that is pulled: the greatest moment, its span, and the greatest shear where it is pulled at a wall."""
    moments: dict[Face, list[tuple[Step, Step]]] = {"bottom": [], "top": []}
    shears: dict[Face, list[Step]] = {"bottom": [], "top": []}
    for strip, w, F in loaded:
        load = {"w": w, "span": strip.span, "F": F}
        wall, span, S = (
            at_wall(**load, k=strip.k_wall),
            in_span(**load, k=strip.k_span),
            wall_shear(**load, k=strip.k_shear),
        )
        moments["bottom" if wall.value >= 0 else "top"].append((size_of(wall), strip.span))
        moments["top" if span.value >= 0 else "bottom"].append((size_of(span), strip.span))
        shears["bottom" if wall.value >= 0 else "top"].append(size_of(S))
    return {
        face: (*max(own, key=lambda pair: float(pair[0])), max(shears[face], key=float, default=None))
        for face, own in moments.items()
        if own
    }

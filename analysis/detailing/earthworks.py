"""The digging for a wall's base, the backfill and the surplus (床掘り・埋戻し・残土)."""

from collections.abc import Callable, Iterator, Sequence
from math import radians, tan

import numpy as np
from numpy import maximum
from shapely import box

from yoheki.analysis.conditions.body import Excavation
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.detailing.model import Block, Quantity
from yoheki.analysis.detailing.works import Works
from yoheki.analysis.record import Record
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import embedment_at, section_at

SLOPE, MARGIN = 0.5, 0.5  # the product's defaults in soil: 1:n, and m
NOTHING = verbatim("")
MOST_SECTIONS = 6  # that the report works out one by one
Area = Callable[[Step, Step], Step]  # from the width of the base and the depth
SIMPSON = ((0.0, 1 / 6), (0.5, 4 / 6), (1.0, 1 / 6))


@formula("A_e", "m²", "Section of the digging", "床掘りの断面積")
def trench(B: Value, b: Value, n: Value, D: Value) -> Value:
    return (B + 2 * b + n * D) * D


@formula("A_c", "m²", "Section of the cut above it", "切取りの断面積")
def cut_above(B: Value, b: Value, n: Value, D: Value, theta: Value) -> Value:
    return (B + 2 * b + 2 * n * D) ** 2 * np.tan(theta) / (2 * (1 - n * np.tan(theta)))


@formula("V", "m³", "Volume", "体積")
def along(A: Value, L: Value) -> Value:
    return A * L


@formula("V_r", "m³", "Backfill", "埋戻し")
def share_refilled(r: Value, V: Value) -> Value:
    return r * V


@formula("V_r", "m³", "Backfill", "埋戻し")
def room_refilled(V: Value, V_w: Value) -> Value:
    return maximum(V - V_w, 0)


@formula("V_d", "m³", "Surplus soil", "残土")
def surplus(V: Value, r_l: Value, V_r: Value) -> Value:
    return V - (r_l * V + V_r)


def earthworks(blocks: Sequence[Block], works: Works, record: Record) -> Iterator[Quantity]:
    """The digging is all below the level of the front ground. What lies above that level is cut."""
    conditions, rule = works.conditions, works.rules.earthworks
    spans = [span for block in blocks for span in block.spans]
    if rule is None and conditions.excavation is None:
        return
    if any(span.front_ground is None for span in spans):
        record.warn(
            "no-earthworks",
            "The front ground is unknown, so the digging and the backfill are not measured. Set wall.embedment.",
            "前面地盤の位置が不明のため、床掘りと埋戻しの数量は算出していません（wall.embedment で指定）。",
        )
        return
    wish, rock = conditions.excavation or Excavation(), bool(conditions.ground and conditions.ground.rock)
    n, b, theta = _shape(wish, rock, record)
    bed = conditions.bedding.blinding + conditions.bedding.gravel
    places = [(span, *each) for span in spans for each in _places(span, bed)]
    dug = _volume(places, lambda B, D: trench(B=B, b=b, n=n, D=D), "V_e", Text("Digging", "床掘り"))
    yield Quantity("excavation", Text("rock", "岩盤") if rock else Text("soil", "土砂"), dug)
    if wish.ground_slope:
        cut = _volume(places, lambda B, D: cut_above(B=B, b=b, n=n, D=D, theta=theta), "V_k", Text("Cut", "切取り"))
        yield Quantity("cut", NOTHING, cut)
    if not rock:
        area = sum(width * length for _, width, _, length in places)
        yield Quantity("trimming", NOTHING, given("A_t", area, "m²", "Trimming the bottom by hand", "人力床均し"))
    if rule:
        r = given("r", rule.backfill_share, "", "Share that is filled back", "床掘り土量に対する埋戻しの割合")
        refilled = share_refilled(r=r, V=dug).citing(rule.citation)
    else:
        V_w = given(
            "V_w",
            _buried(spans, bed, conditions.bedding.overhang),
            "m³",
            "Wall and bed in it",
            "床掘り内の構造物の体積",
        )
        refilled = room_refilled(V=dug, V_w=V_w).citing(PRODUCT_METHOD)
    yield Quantity("backfill", NOTHING, refilled)
    loss = given("r_l", wish.loss / 100, "", "Share that is scattered", "逸散率")
    yield Quantity("surplus", NOTHING, surplus(V=dug, r_l=loss, V_r=refilled))


def _shape(wish: Excavation, rock: bool, record: Record) -> tuple[Step, Step, Step]:
    slope = (0.0 if rock else SLOPE) if wish.slope is None else wish.slope
    margin = (0.0 if rock else MARGIN) if wish.margin is None else wish.margin
    if slope * tan(radians(wish.ground_slope)) > 0.95:
        cause = Text("The side of the digging would never meet the ground.", "床掘りののり面が地山と交わりません。")
        remedy = Text("Steepen excavation.slope.", "excavation.slope を小さくしてください。")
        raise bad_condition("excavation.ground_slope", cause, remedy)
    record.assume(
        "excavation",
        f"The digging is measured from the front ground, with sides at 1:{slope:g}, {margin:g} m of working space, "
        f"natural ground rising at {wish.ground_slope:g}° and a loss of {wish.loss:g} %. Set [excavation].",
        f"床掘りは前面地盤から測り、勾配 1:{slope:g}、余掘り幅 {margin:g} m、地山の勾配 {wish.ground_slope:g}°、"
        f"逸散率 {wish.loss:g} % としました（[excavation] で指定）。",
    )
    return (
        given("n", slope, "", "Slope of the sides, 1:n", "床掘り勾配 1:n"),
        given("b", margin, "m", "Working space", "余掘り幅"),
        given("θ_g", radians(wish.ground_slope), "rad", "Rise of the natural ground", "地山の勾配"),
    )


def _places(span: Span, bed: float) -> Iterator[tuple[float, float, float]]:
    """Width, depth, and the length that they stand for. Simpson's rule is exact for what changes linearly."""
    for share, weight in SIMPSON:
        at = share * span.length
        yield (
            round(section_at(span, at).base_width, 6),
            max((embedment_at(span, at) or 0) + bed, 0),
            weight * span.length,
        )


def _volume(places: Sequence[tuple[Span, float, float, float]], area: Area, symbol: str, title: Text) -> Step:
    lengths: dict[tuple[float, float], float] = {}
    for _, width, depth, length in places:
        lengths[width, round(depth, 6)] = lengths.get((width, round(depth, 6)), 0.0) + length
    terms = [
        along(
            A=area(
                given("B", width, "m", "Width of the base", "底版幅"), given("D", depth, "m", "Depth", "床掘り深さ")
            ),
            L=given("L", length, "m", "Length that the section stands for", "この断面が代表する延長"),
        )
        for (width, depth), length in lengths.items()
    ]
    if len(terms) > MOST_SECTIONS:
        measured = title + Text(", from the sections along the wall", "（各断面から算出）")
        terms = [given("V", sum(map(float, terms)), "m³", measured.en, measured.ja)]
    return terms[0].named(symbol, title) if len(terms) == 1 else total(symbol, terms, "m³", title.en, title.ja)


def _buried(spans: Sequence[Span], bed: float, overhang: float) -> float:
    volume = 0.0
    for span in spans:
        for share, weight in SIMPSON:
            section, depth = section_at(span, share * span.length), embedment_at(span, share * span.length) or 0.0
            below = section.polygon.intersection(box(-1e3, 0, 1e3, max(depth, 0))).area
            volume += (below + bed * (section.base_width + 2 * overhang)) * weight * span.length
    return volume

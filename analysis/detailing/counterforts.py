"""Where the counterforts of each block stand, and the spans that the calculation takes from that."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil, floor

import numpy as np

from yoheki.analysis.conditions.counterforts import CounterfortSize
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import not_made
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.counterforts.model import Ribs
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.runs.ribs import rib_at
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.counterforts import Counterforts

OVERHANG = 0.4  # of the spacing, at which the end's moment is near that of the spans
STEP = 0.05  # m


def with_counterforts(blocks: list[Block], drawn: Counterforts | None, basis: Basis) -> tuple[list[Block], Basis]:
    """Counterforts that only the source shows are left out, with a warning, where they cannot be calculated."""
    wish = basis.conditions.counterforts
    if wish is None and drawn is None:
        return blocks, basis
    size = wish or CounterfortSize()
    stated = size.model_dump(include={"drop", "set_back", "thickness"}, exclude_none=True)
    shape = replace(drawn or Counterforts(), **stated)
    if wish and not (shape.thickness and (size.spacing or shape.stations)):
        cause = Text("The counterforts' thickness or spacing is not known.", "控え壁の厚さまたは間隔が不明です。")
        raise bad_condition(
            "[counterforts]", cause, Text("Give thickness and spacing.", "thickness と spacing を記入してください。")
        )
    placed = [replace(block, ribs=_stations(block, shape, size.spacing), rib=shape) for block in blocks]
    if obstacle := _obstacle(placed, shape, basis):
        if wish:
            remedy = Text(
                "Remove [counterforts], to design it as a cantilever.",
                "[counterforts] を削除すると片持ちばり式として設計します。",
            )
            raise YohekiError("unsupported", obstacle, remedy, place="[counterforts]")
        basis.record.warn(
            "counterforts-not-counted",
            f"{obstacle.en} The wall is calculated and detailed as a cantilever, without them.",
            f"{obstacle.ja}控え壁を無視し、片持ちばり式として計算・配筋しました。",
        )
        title = Text("Counterforts", "控え壁")
        basis.record.body.chapter(title).add(not_made("counterforts.design", title, PRODUCT_METHOD, obstacle))
        return blocks, basis
    by_name = {block.name: block for block in placed}
    placed = [replace(b, same_as=None) if b.same_as and by_name[b.same_as].ribs != b.ribs else b for b in placed]
    rebar = basis.conditions.rebar.model_copy(update={"double_layer": True})
    ribs = _ribs(placed, shape)
    basis.record.body.chapter(Text("Counterforts", "控え壁")).add(
        ribs.thickness, ribs.span, ribs.overhang, ribs.divisor, ribs.reaction
    )
    basis.record.publish("counterforts", thickness=ribs.thickness, spacing=ribs.span)
    basis.record.assume(
        "counterfort-method",
        "The stem and the heel span between the counterforts, each of which is a T-beam with the stem. The coefficients "
        "are the product's method, not a clause. The distribution bars carry those spans, on both faces.",
        "縦壁とかかと版は控え壁を支点とする連続版、控え壁は縦壁をフランジとする T 形ばりとしました。"
        "係数は基準の規定ではなく本製品の計算法です。両面の配力鉄筋を連続版の主鉄筋として照査しています。",
    )
    return placed, replace(basis, ribs=ribs, conditions=basis.conditions.model_copy(update={"rebar": rebar}))


def _stations(block: Block, shape: Counterforts, spacing: float | None) -> tuple[float, ...]:
    if spacing is None:
        return tuple(round(at - block.start, 4) for at in shape.stations if 0 < at - block.start < block.length)
    bays = max(ceil(block.length / spacing - 2 * OVERHANG - 1e-9), 1)
    span = min(STEP * floor(block.length / (bays + 2 * OVERHANG) / STEP + 0.5), spacing)
    return tuple(round((block.length - bays * span) / 2 + span * index, 4) for index in range(bays + 1))


def _obstacle(blocks: Sequence[Block], shape: Counterforts, basis: Basis) -> Text | None:
    sections = [section for block in blocks for span in block.spans for section in span.sections]
    half = (shape.thickness or 0) / 2
    if not half:
        return Text(
            "The counterforts' thickness and spacing are not known: set [counterforts].",
            "控え壁の厚さと間隔が不明です（[counterforts] で指定）。",
        )
    if basis.piles or basis.conditions.precast or basis.conditions.rebar.double_layer is False:
        return Text(
            "Counterforts are not supported on piles, on precast units or with one layer of bars.",
            "杭基礎、プレキャスト、単配筋の控え壁式擁壁には対応していません。",
        )
    if any(block.corners or any(block.mitres) for block in blocks):
        return Text(
            "Counterforts are not supported on a wall that bends.", "屈曲部のある控え壁式擁壁には対応していません。"
        )
    if not all(isinstance(section, CantileverSection) and shape.spans(section) for section in sections):
        return Text(
            "The counterforts do not reach over two thirds of the stem and of a heel.",
            "控え壁が縦壁とかかと版の 2/3 以上の範囲に達していません。",
        )
    for block in blocks:
        gaps = np.diff([-half, *block.ribs, block.length + half])
        if len(block.ribs) < 2 or gaps.min() < 2 * half - 0.001 or gaps[1:-1].min() < 2 * half + 0.5:
            return Text(
                f"{block.name} does not hold two whole counterforts, with a bay between.",
                f"{block.name} に、間隔をあけた2基以上の控え壁がありません。",
            )
    return None


def _ribs(blocks: Sequence[Block], shape: Counterforts) -> Ribs:
    span = max(b - a for block in blocks for a, b in pairwise(block.ribs))
    overhang = max(max(block.ribs[0], block.length - block.ribs[-1]) for block in blocks)
    few = min(len(block.ribs) for block in blocks) < 4
    return Ribs(
        shape,
        given("t_c", shape.thickness, "m", "Thickness of a counterfort", "控え壁の厚さ"),
        given("l_c", span, "m", "Distance between counterforts", "控え壁の間隔"),
        given("a_c", overhang, "m", "Overhang past the last counterfort", "端部の控え壁からの張出し長"),
        given("n_M", 8 if few else 10, "", "Divisor of w·l²", "連続版の曲げモーメントの除数").citing(PRODUCT_METHOD),
        given("k_R", 1.25 if few else 1.2, "", "Reaction over w·l", "連続版の支点反力の係数").citing(PRODUCT_METHOD),
    )


def rib_corners(block: Block) -> list[Array]:
    """For each counterfort, the corners of a convex solid that reaches into the stem and the heel."""
    if (shape := block.rib) is None:
        return []
    half = (shape.thickness or 0) / 2
    return [
        np.array([place.point(side, x, y) for side in (-half, half) for x, y in shape.core(place.section)])
        for place in (rib_at(block.spans, station) for station in block.ribs)
    ]

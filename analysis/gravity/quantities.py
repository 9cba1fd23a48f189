"""The body of a masonry or stacked wall in the bill of quantities. A concrete wall is measured like any other."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import dist

from shapely import box

from yoheki.analysis.detailing.earthworks import SIMPSON
from yoheki.analysis.detailing.measures import FORMED
from yoheki.analysis.detailing.model import Block, Quantity
from yoheki.analysis.gravity.basis import BodyBasis
from yoheki.analysis.gravity.parts import masonry_foot
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.runs.chain import section_at
from yoheki.geometry.walls.gravity import GravitySection


def body_quantities(blocks: Sequence[Block], basis: BodyBasis) -> Iterator[Quantity]:
    volume, weighs = (
        sum(block.solid.volume for block in blocks if block.solid),
        f"γ = {float(basis.body_weight):g} kN/m³",
    )
    if basis.stacked:
        face = _summed(blocks, lambda section: section.height)
        yield Quantity("face", Text("upright", "鉛直投影"), given("A", face, "m²", "Face", "壁面積"))
        yield Quantity(
            "body", verbatim(weighs), given("V", volume, "m³", "Body, with its fill", "壁体（中詰めを含む）")
        )
        return
    concrete, grade = _summed(blocks, _concrete), verbatim(f"Fc = {float(basis.Fc):g} N/mm²")
    yield Quantity(
        "face", Text("up the batter", "のり面積"), given("A", _summed(blocks, _face), "m²", "Masonry face", "積み面積")
    )
    title = ("Masonry, with its concrete", "積み部（胴込め・裏込め含む）")
    yield Quantity("masonry", grade, given("V_m", volume - concrete, "m³", *title))
    if concrete:
        title = ("Concrete under the masonry", "基礎コンクリート" if basis.kind == "masonry" else "下部コンクリート")
        yield Quantity("concrete", grade, given("V_c", concrete, "m³", *title))
        ends = sum(_concrete(s) for b in blocks for s in (b.spans[0].sections[0],) if isinstance(s, GravitySection))
        ends += sum(_concrete(s) for s in blocks[-1].spans[-1].sections[1:] if isinstance(s, GravitySection))
        yield Quantity(
            "formwork", verbatim(""), given("A_f", _summed(blocks, _formed) + ends, "m²", "Formwork", "型枠")
        )


def _summed(blocks: Sequence[Block], measure: Callable[[GravitySection], float]) -> float:
    return sum(
        measure(section) * weight * span.length
        for block in blocks
        for span in block.spans
        for share, weight in SIMPSON
        if isinstance(section := section_at(span, share * span.length), GravitySection)
    )


def _concrete(section: GravitySection) -> float:
    return float(section.polygon.intersection(box(-1e3, -1e3, 1e3, masonry_foot(section))).area)


def _face(section: GravitySection) -> float:
    foot = masonry_foot(section)
    return dist((float(section.front_x(foot + 1e-9)), foot), section.front[-1]) if foot < section.height else 0.0


def _formed(section: GravitySection) -> float:
    """The steep sides of the concrete."""
    sides = pairwise((*section.outline, section.outline[0]))
    foot, length = masonry_foot(section), 0.0
    for a, b in (side for side in sides if abs(side[0][0] - side[1][0]) < FORMED * dist(*side)):
        low, high = sorted((a[1], b[1]))
        length += dist(a, b) * max(min(high, foot) - max(low, 0.0), 0.0) / (high - low)
    return length

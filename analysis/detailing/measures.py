"""What one block holds: concrete, formwork, bed and drainage, as steps."""

from dataclasses import dataclass
from itertools import pairwise
from math import cos, dist, tan

import numpy as np
from shapely import Polygon
from shapely.affinity import translate

from yoheki.analysis.detailing.model import Block
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.chain import embedment_at, reaches
from yoheki.geometry.runs.plan import footprint, turns_of
from yoheki.geometry.runs.sections import blend, ring_of
from yoheki.geometry.section import Section
from yoheki.geometry.walls.gravity import WallSection

FORMED = 0.87  # the product's default: a face needs a form if it is steeper than 30°, its normal's z below this


@formula("V", "m³", "Volume", "体積")
def prism(A: Value, L: Value) -> Value:
    return A * L


@formula("V", "m³", "Volume", "体積")
def prismoid(A_1: Value, A_m: Value, A_2: Value, L: Value) -> Value:
    return (A_1 + 4 * A_m + A_2) / 6 * L


@formula("A_f", "m²", "Formed faces, with both ends", "型枠面積（両端面を含む）")
def prism_faces(p: Value, L: Value, A: Value) -> Value:
    return p * L + 2 * A


@formula("A_b", "m²", "Area of the bed", "基礎材の面積")
def bed_area(B: Value, b: Value, L: Value) -> Value:
    return (B + 2 * b) * L


@formula("A_p", "m²", "Back face above the sealing concrete", "止水コンクリートより上の背面の面積")
def back_area(h: Value, L: Value) -> Value:
    return h * L


@dataclass(frozen=True)
class Measures:
    concrete: Step
    faces: Step
    bed: Step
    back: Step | None = None
    seal: Step | None = None


def measure(block: Block, overhang: Step) -> Measures:
    L = given("L", block.length, "m", "Length", "延長")
    concrete = _concrete(block).named("V_c", Text("Concrete", "コンクリートの体積"))
    steps = concrete, _faces(block, L), _bed(block, L, overhang), *(_drain(block) if block.backdrain else ())
    return Measures(*(step.named(f"{step.symbol},{block.name}") for step in steps))


def _area(symbol: str, section: Section, en: str = "", ja: str = "") -> Step:
    return given(symbol, section.polygon.area, "m²", f"Area of the section{en}", f"{ja}断面積")


def _concrete(block: Block) -> Step:
    assert block.solid is not None
    terms = []
    for first, last, length in reaches(block.spans):
        L = given("L", length, "m", "Length", "延長")
        if first == last:
            terms.append(prism(A=_area("A", first), L=L))
            continue
        A_1, A_2 = _area("A_1", first, " at the start", "始点の"), _area("A_2", last, " at the end", "終点の")
        terms.append(prismoid(A_1=A_1, A_m=_area("A_m", blend(first, last, 0.5), " halfway", "中央の"), A_2=A_2, L=L))
    if block.ribs:
        rest = block.solid.volume - sum(float(term) for term in terms)
        terms.append(given("V_b", rest, "m³", "Counterforts, measured on the solid", "控え壁（立体から計測）"))
    if abs(rest := block.solid.volume - sum(float(term) for term in terms)) > 1e-4 and _bends(block):
        en, ja = (
            "Gain or loss at bends, with fillets, measured on the solid",
            "屈曲部の増減（隅角部補強を含む。立体から計測）",
        )
        terms.append(given("ΔV", rest, "m³", en, ja))
    return terms[0] if len(terms) == 1 else total("V", terms, "m³", "Volume", "体積")


def _bends(block: Block) -> bool:
    return bool(block.corners or any(block.mitres))


def _prism(block: Block) -> Section | None:
    sections = {section for span in block.spans for section in span.sections}
    return sections.pop() if len(sections) == 1 and not (_bends(block) or block.ribs) else None


def _faces(block: Block, L: Step) -> Step:
    """A shear key is cast against the ground."""
    if (section := _prism(block)) and min(y for _, y in section.outline) > -1e-6:
        sides = pairwise((*section.outline, section.outline[0]))
        length = sum(dist(a, b) for a, b in sides if a[0] - b[0] < FORMED * dist(a, b) and max(a[1], b[1]) > 1e-6)
        return prism_faces(
            p=given("p", length, "m", "Formed sides of the section", "型枠を要する辺の長さ"), L=L, A=_area("A", section)
        )
    assert block.solid is not None
    triangles = block.solid.vertices[block.solid.faces]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    formed = (normals[:, 2] < FORMED * areas) & (triangles[..., 2].max(axis=1) > block.spans[0].base + 1e-4)
    en, ja = "Formed faces, with both ends, measured on the solid", "型枠面積（両端面を含む。立体から計測）"
    return given("A_f", areas[formed].sum() / 2, "m²", en, ja)


def _bed(block: Block, L: Step, overhang: Step) -> Step:
    widths = {round(section.base_width, 6) for span in block.spans for section in span.sections}
    overhangs = any(s.polygon.bounds[2] > s.base_width + 0.01 for span in block.spans for s in span.sections)
    if overhangs:  # the plan shows more than the base, so it is measured along the front
        mean = sum(span.length * s.base_width / 2 for span in block.spans for s in span.sections) / block.length
        widths = {round(mean, 6)}
    if len(widths) == 1 and (overhangs or not _bends(block)):
        return bed_area(B=given("B", widths.pop(), "m", "Width of the base", "底版幅"), b=overhang, L=L)
    area = footprint(block.spans, block.mitres, float(overhang)).area
    return given("A_b", area, "m²", "Area of the bed, measured in plan", "基礎材の面積（平面から計測）")


def _drain(block: Block) -> tuple[Step, Step]:
    """Both follow the back of the stem, which a bend makes shorter or longer than the front."""
    drain, turns = block.backdrain, turns_of(block.spans, block.mitres)
    assert drain is not None
    length = face = seal = 0.0
    for span, before, after in zip(block.spans, turns, turns[1:], strict=False):
        for section, along, angle in zip(span.sections, (0.0, span.length), (before, after), strict=True):
            assert isinstance(section, WallSection)
            embedment = embedment_at(span, along)
            level = drain.seal_level(section, embedment)
            share = span.length / 2 - (float(section.back_x(level)) - reference_x(section)) * tan(angle / 2)
            length += share
            face += (
                share * max(section.height - drain.below_top - level, 0) * drain.width(section) / float(drain.thickness)
            )
            seal += share * Polygon(drain.seal(section, embedment)).area
    L = given("L_b", max(length, 0.0), "m", "Length along the back", "背面に沿った延長")
    h = given("h", face / length if length > 0 else 0, "m", "Mean height of the permeable layer", "透水層の平均高さ")
    A = given(
        "A_s", seal / length if length > 0 else 0, "m²", "Section of the sealing concrete", "止水コンクリートの断面積"
    )
    return back_area(h=h, L=L), prism(A=A, L=L).named("V_s", Text("Sealing concrete", "止水コンクリートの体積"))


def contact(before: Block, after: Block) -> float:
    """The area over which two blocks touch across their joint."""
    a, b = before.spans[-1], after.spans[0]
    faces = (
        translate(Polygon(ring_of(section)), 0, span.base) for span, section in ((a, a.sections[1]), (b, b.sections[0]))
    )
    return float(next(faces).intersection(next(faces)).area) / cos(after.mitres[0] / 2)

"""The cover of a block's bars, face by face."""

from collections.abc import Iterator, Sequence

import numpy as np

from yoheki.analysis.record import Check, judge
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Step, given
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.clearance import Rods, dot, segment_distance
from yoheki.geometry.clearance_faces import Covers, covers, normals_of
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span
from yoheki.geometry.runs.plan import stem_extent
from yoheki.geometry.walls.cantilever import CantileverSection

FACES = {
    "cover_soil": (Text("stem, against soil", "縦壁の土に接する面"), "stem_cover"),
    "cover_air": (Text("stem, other faces", "縦壁のその他の面"), "stem_cover"),
    "cover_base": (Text("base", "底版"), "base_cover"),
}


def cover_checks(
    groups: Sequence[BarGroup], rods: Rods, spans: Sequence[Span], solid: Mesh, rules: RuleSet, reach: float
) -> Iterator[Check]:
    """To the nearest millimetre. Faces with no bar within `reach`, which exceeds every limit, have no check."""
    found = covers(rods, solid, reach)
    slab, back, front, ground = (each[found.faces] for each in face_kinds(spans, solid))
    members = np.array([group.member for group in groups])[rods.groups[found.rods]]
    # A stem's bar passes the edge of a slab's top at the stem's own cover; that edge is the stem's face too.
    at_edge = slab & (members == "stem") & (normals_of(solid)[found.faces, 2] > 0.5)
    in_base = (slab & ~at_edge) | (members == "base")
    back = back | at_edge
    buried = back | (front & (np.minimum(rods.starts, rods.ends)[found.rods, 2] < ground))
    for name, among in zip(FACES, (buried & ~in_base, ~buried & ~in_base, in_base), strict=True):
        place, key = FACES[name]
        remedy = Text(
            f"Raise rebar.{key}, or thicken the member.", f"rebar.{key} を大きくするか、部材を厚くしてください。"
        )
        yield from least_cover(groups, rods, found, among, place, rules.setting(name), remedy)


def least_cover(
    groups: Sequence[BarGroup], rods: Rods, found: Covers, among: np.ndarray, place: Text, limit: Step, remedy: Text
) -> Iterator[Check]:
    """Of the pairs that `among` marks, if there are any."""
    if among.any():
        worst = np.flatnonzero(among)[found.clear[among].argmin()]
        mark = groups[rods.groups[found.rods[worst]]].mark
        result = given("c", round(1000 * found.clear[worst]), "mm", f"Least cover ({mark})", f"最小のかぶり（{mark}）")
        title = Text("Cover: ", "かぶり：") + place
        yield judge("rebar.cover", title, result, ">=", limit, limit.clause or PRODUCT_DEFAULT, remedy)


def face_kinds(spans: Sequence[Span], solid: Mesh) -> tuple[np.ndarray, ...]:
    """For each triangle: whether it is the base's, faces the backfill or faces the front; and the front ground's z."""
    triangles, normals = solid.vertices[solid.faces], normals_of(solid)
    centres = triangles.mean(axis=1)[:, :2]
    starts, ends = np.array([(span.start, span.end) for span in spans]).transpose(1, 0, 2)
    nearest = segment_distance(centres[:, None], centres[:, None], starts, ends).argmin(axis=1)
    rows = []
    for span in spans:
        sections = [section for section in span.sections if isinstance(section, CantileverSection)]
        top = span.base + max(y for section in sections for _, y in section.heel_top + section.toe_top)
        rows.append((top, max(span.front_ground or (top,)), *stem_extent(sections[0]), *span.frame[:2, 1]))
    table = np.array(rows)[nearest]
    top, ground, stem_front, stem_back = table.T[:4]
    facing, u = dot(normals[:, :2], table[:, 4:]), dot(centres - starts[nearest], table[:, 4:])
    under_stem = (np.abs(normals[:, 2]) < 0.3) & (u > stem_front - 1e-3) & (u < stem_back + 1e-3)
    return (triangles[..., 2].max(axis=1) < top + 1e-4) & ~under_stem, facing > 0.25, facing < -0.25, ground

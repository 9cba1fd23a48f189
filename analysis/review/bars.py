"""What can be measured on the bars of any structure: cover, size, and the pitch of the rows under its faces."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from yoheki.analysis.detailing.bars.cover import FACES, face_kinds
from yoheki.analysis.record import Check, judge
from yoheki.analysis.review.details import pitch_check
from yoheki.analysis.review.layout import Cage, Places, in_span, named, nearest_spans
from yoheki.analysis.review.rows import TIED
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import given
from yoheki.geometry.clearance import Indices, dot
from yoheki.geometry.clearance_faces import Covers, covers, normals_of
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.tubes import contains
from yoheki.geometry.walls.cantilever import CantileverSection

REACH = 0.21  # m from a face within which bars are measured: more than any rule set's cover
SEAM = 0.003  # m: a face with concrete this close in front of it is inside the structure
DOWEL = 1.2  # m: a shorter bar through a joint is a dowel
ROW_BAR, ROW_COUNT, ROW_DEPTH = 1.0, 5, 0.04  # m, bars and m: what makes a row under a face
MOVE_IN = Text("Move the bars in from the face.", "鉄筋を部材の内側へ移動してください。")

Joint = tuple[Span, float]  # the span that starts at it, and the turn there


def cover_checks(cage: Cage, solid: Mesh, joints: Sequence[Joint], places: Places, rules: RuleSet) -> Iterator[Check]:
    """To the nearest millimetre, for each kind of face that has a bar within reach."""
    found = covers(cage.rods, solid, REACH)
    clear, points = _to_surface(cage, solid, found)
    rods, kinds = found.rods, _kinds(cage, solid, found, places.spans)
    for joint in joints:
        more, apart, ends = _to_joint(cage, joint)
        rods, clear, points = np.r_[rods, more], np.r_[clear, apart], np.vstack([points, ends])
        kinds = np.r_[kinds, np.where(_in_base(cage, places.spans)[more], 2, 1)]
    for kind, (name, (faces, _)) in enumerate(FACES.items()):
        among = np.flatnonzero(np.isfinite(clear) & (kinds == kind))
        if not len(among):
            continue
        among, limit = among[np.argsort(clear[among].round(4), kind="stable")], rules.setting(name)
        thin = among[: max(int((np.round(1000 * clear[among]) < float(limit)).sum()), 1)]
        thin = thin[np.sort(np.unique(cage.rods.owners[rods[thin]], return_index=True)[1])]
        groups = named(cage.groups, cage.rods.groups[rods[thin]].tolist())
        mark = groups[0][0]
        result = given("c", round(1000 * clear[thin[0]]), "mm", f"Least cover ({mark})", f"最小のかぶり（{mark}）")
        title = Text("Cover: ", "かぶり：") + (
            faces if places.spans or kind == 2 else Text("other faces", "その他の面")
        )
        check = judge("rebar.cover", title, result, ">=", limit, limit.clause or PRODUCT_DEFAULT, MOVE_IN)
        yield places.put(check, points[thin], groups)


def _to_surface(cage: Cage, solid: Mesh, found: Covers) -> tuple[Array, Array]:
    """The covers with each bar's ends square, not round, and the points where they are measured."""
    rods, normals, corners = (
        cage.rods[found.rods],
        normals_of(solid)[found.faces],
        solid.vertices[solid.faces[found.faces, 0]],
    )
    first, last = (dot(corners - each, normals) for each in (rods.starts, rods.ends))
    share = np.where(first * last < 0, first / np.where(first == last, 1, first - last), np.abs(last) < np.abs(first))
    share = np.where(np.abs(first - last) < 1e-4, 0.5, share)
    points, depth = rods.starts + share[:, None] * (rods.ends - rods.starts), first + share * (last - first)
    is_end = ((share == 0) & np.isin(found.rods, cage.firsts)) | ((share == 1) & np.isin(found.rods, cage.lasts))
    sine = np.sqrt(np.maximum(1 - dot(cage.directions[found.rods], normals) ** 2, 0))
    is_over = np.abs(depth - rods.radii - found.clear) < 1e-6
    clear = found.clear + np.where(is_end & is_over, rods.radii * (1 - sine), 0)
    foot = points + depth[:, None] * normals
    is_seam = np.zeros(len(clear), dtype=bool)
    near = np.flatnonzero(np.abs(np.abs(depth) - rods.radii - found.clear) < 1e-6)
    is_seam[near] = contains(solid, foot[near] + SEAM * normals[near]) & contains(
        solid, points[near] - SEAM * normals[near]
    )
    return np.where(is_seam, np.inf, clear), points


def _kinds(cage: Cage, solid: Mesh, found: Covers, spans: Sequence[Span]) -> Indices:
    """Indices into `FACES`. Without a cantilever wall's members, every face but the underside is taken to meet soil."""
    if not spans or not isinstance(spans[0].sections[0], CantileverSection):
        return np.where(normals_of(solid)[found.faces, 2] < -0.9, 2, 0)
    slab, back, front, ground = (each[found.faces] for each in face_kinds(spans, solid))
    buried = back | (front & (np.minimum(cage.rods.starts, cage.rods.ends)[found.rods, 2] < ground))
    return np.where(slab | _in_base(cage, spans)[found.rods], 2, np.where(buried, 0, 1))


def _in_base(cage: Cage, spans: Sequence[Span]) -> np.ndarray:
    """For each rod, whether its bar stays below the top of the base."""
    index, local = nearest_spans(spans, np.vstack([cage.rods.starts, cage.rods.ends]))
    roots = np.array([getattr(span.sections[0], "base_root", 0.0) for span in spans])
    above = (local[:, 2] > roots[index]).reshape(2, -1).any(axis=0)
    return np.asarray(np.bincount(cage.rods.owners, above)[cage.rods.owners] == 0)


def _past(joint: Joint, points: Array) -> Array:
    span, turn = joint
    return np.asarray(in_span(span, points) @ (np.cos(turn / 2), -np.sin(turn / 2), 0))


def beside_joint(cage: Cage, joint: Joint) -> tuple[np.ndarray, Array, Array]:
    """The rods within a joint's outline, with the distances of their starts and ends past its plane."""
    span = joint[0]
    ends = [in_span(span, each) for each in (cage.rods.starts, cage.rods.ends)]
    first, last = _past(joint, cage.rods.starts), _past(joint, cage.rods.ends)
    share = np.clip(first / np.where(first == last, 1, first - last), 0, 1)[:, None]
    _, u, z = (ends[0] + share * (ends[1] - ends[0])).T
    section = span.sections[0]
    return np.flatnonzero(shapely.contains_xy(section.polygon, u + reference_x(section), z)), first, last


def _to_joint(cage: Cage, joint: Joint) -> tuple[Indices, Array, Array]:
    """Blocks that touch are one solid, which has lost the faces between them."""
    rows, first, last = beside_joint(cage, joint)
    through = cage.rods.owners[rows[first[rows] * last[rows] < 0]]
    rows = rows[(np.minimum(np.abs(first), np.abs(last))[rows] < REACH) & ~np.isin(cage.rods.owners[rows], through)]
    first, last = np.abs(first[rows]), np.abs(last[rows])
    sine = np.sqrt(np.maximum(1 - ((first - last) / cage.lengths[rows]) ** 2, 0))
    points = np.where((first < last)[:, None], cage.rods.starts[rows], cage.rods.ends[rows])
    return rows, np.minimum(first, last) - cage.rods.radii[rows] * sine, points


def size_checks(cage: Cage, groups: Sequence[int], places: Places, rules: RuleSet) -> Iterator[Check]:
    """Of the groups that carry load; ties and spacers may be thinner."""
    if (limit := rules.limit("bar_size")) is None or not groups:
        return
    ordered = sorted(groups, key=lambda index: cage.groups[index].size.number)
    thin = [index for index in ordered if cage.groups[index].size.number < float(limit)] or ordered[:1]
    worst = cage.groups[thin[0]]
    result = given("φ_s", worst.size.number, "mm", f"Smallest bar ({worst.mark})", f"最小の鉄筋径（{worst.mark}）")
    remedy = Text("Use larger bars.", "鉄筋径を大きくしてください。")
    check = judge(
        "rebar.size", Text("Bar size", "鉄筋の径"), result, ">=", limit, limit.clause or PRODUCT_DEFAULT, remedy
    )
    points = [next(cage.groups[index].centre_lines()).mean(axis=0) for index in thin]
    yield places.put(check, points, named(cage.groups, thin))


def row_checks(
    cage: Cage, solid: Mesh, joints: Sequence[Joint], places: Places, rules: RuleSet, among: np.ndarray | bool = True
) -> Iterator[Check]:
    """The widest gap in any row of long bars under a face, and their size."""
    long = np.flatnonzero((cage.lengths >= ROW_BAR) & among)
    if not len(long):
        return
    rods, directions = cage.rods[long], cage.directions[long]
    found, normals = covers(rods, solid, REACH), normals_of(solid)
    pairs = np.flatnonzero(np.abs(dot(directions[found.rods], normals[found.faces])) < 0.1)
    pairs = pairs[np.argsort(found.clear[pairs], kind="stable")]
    middles, gaps, probes = (rods.starts + rods.ends) / 2, [], []
    for pair in pairs[np.unique(found.rods[pairs], return_index=True)[1]]:
        index, normal = found.rods[pair], normals[found.faces[pair]]
        offsets, along = middles - middles[index], directions[index]
        row = (np.abs(directions @ along) > 0.98) & (np.abs(offsets @ normal) < ROW_DEPTH)
        sideways = np.cross(normal, along)
        apart = offsets[row & (np.abs(offsets @ along) < cage.lengths[long] / 2)] @ sideways
        for side in (1, -1) if len(apart) >= ROW_COUNT else ():
            if len(beyond := apart[side * apart > TIED]):
                gap = float(np.abs(beyond).min())
                line = middles[index] + np.outer((0, side * gap), sideways)
                if not any(np.prod(_past(joint, line)) < 0 for joint in joints):
                    gaps.append((round(1000 * gap), line.mean(axis=0), int(rods.groups[index])))
                    probes.append(
                        (line.mean(axis=0), line[1] + (found.clear[pair] + rods.radii[index] + ROW_DEPTH) * normal)
                    )
    # A gap is in the concrete, and the bar beyond it is under the same face, not where another member joins.
    middle, over = contains(solid, np.array(probes).reshape(-1, 3)).reshape(-1, 2).T
    inside = middle & ~over
    if gaps := [gap for gap, is_inside in zip(gaps, inside, strict=True) if is_inside]:
        gap, point, group = max(gaps, key=lambda each: each[0])
        check = pitch_check(Text("Pitch of the bars under the faces", "表面の鉄筋の間隔"), gap, rules)
        yield places.put(check, point, named(cage.groups, [group]))
        yield from size_checks(cage, sorted({group for _, _, group in gaps}), places, rules)

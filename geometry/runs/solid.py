"""The closed solid of one pour: its sections swept along its spans, mitred at the bends, with corner fillets."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import tan
from typing import Any

import numpy as np
import shapely
from manifold3d import Manifold, Mesh64, OpType, triangulate

from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.run import Span, reference_x, turn
from yoheki.geometry.runs.chain import STRAIGHT, distances
from yoheki.geometry.runs.plan import SQUARE, Mitres, mitres_fit, point_at, regions, turns_of
from yoheki.geometry.runs.sections import pairs, ring_of
from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.walls.gravity import WallSection

Ring = tuple[Polyline, Array]  # an anticlockwise outline, and its points in space


def pour_solid(
    spans: Sequence[Span],
    fillets: Mapping[int, float] | None = None,
    mitres: Mitres = SQUARE,
    ribs: Sequence[Array] = (),
) -> Mesh:
    """`fillets` gives the leg of the fillet after each span that has one; `ribs` the corners of convex additions."""
    if ribs:
        return _fused([_manifold(pour_solid(spans, fillets, mitres)), *map(Manifold.hull_points, ribs)])
    extra = [_fillet(spans, index, leg) for index, leg in (fillets or {}).items() if leg > 0]
    if mitres_fit(spans, mitres):
        body = _swept(spans, mitres)
        return _fused([_manifold(mesh) for mesh in (body, *extra)]) if extra else body
    pieces = [_piece(span, region) for span, region in zip(spans, regions(spans, mitres, 0.01), strict=True)]
    return _fused(pieces + [_manifold(mesh) for mesh in extra])


def face_offset(section: Section, angle: float, level: float) -> float:
    """From the reference line to the stem's face on the inside of a bend, positive towards the backfill."""
    if not isinstance(section, WallSection):
        return 0.0
    return float(section.back_x(level) if angle > 0 else section.front_x(level)) - reference_x(section)


def inner_corner(section: Section, angle: float) -> float:
    """How far along each leg the two inner faces meet, at the level where that is farthest."""
    root = section.base_root if isinstance(section, WallSection) else 0.0
    return max(face_offset(section, angle, level) * tan(angle / 2) for level in (root, section.height))


def _ring(span: Span, section: Section, along: float, skew: float = 0.0) -> Ring:
    outline = ring_of(section)
    return outline, np.array([(*point_at(span, along + skew * u, u), span.base + z) for u, z in outline])


def _swept(spans: Sequence[Span], mitres: Mitres) -> Mesh:
    turns = turns_of(spans, mitres)
    rings = [_ring(spans[0], spans[0].sections[0], 0.0, tan(turns[0] / 2))]
    rings += [_ring(s, s.sections[1], s.length, -tan(angle / 2)) for s, angle in zip(spans, turns[1:], strict=True)]
    return _loft(rings)


def _loft(rings: Sequence[Ring]) -> Mesh:
    """Each outline is anticlockwise as seen from the next ring."""
    points = [point for _, ring in rings for point in ring]
    starts = np.cumsum([0, *(len(outline) for outline, _ in rings)]).tolist()
    faces: list[Sequence[int]] = triangulate([np.array(rings[0][0])])[:, ::-1].tolist()
    faces += (triangulate([np.array(rings[-1][0])]) + starts[-2]).tolist()
    for (near, _), (far, _), first, second in zip(rings, rings[1:], starts, starts[1:], strict=False):
        links = [(first + i, second + j) for i, j in pairs(near, far)]
        for (a, d), (b, c) in pairwise([*links, links[0]]):
            if a == b or c == d:
                faces.append((a, c, d) if a == b else (a, b, c))
            elif abs(np.linalg.det([points[k] - points[a] for k in (b, c, d)])) < 1e-5:
                faces += [(a, b, c), (a, c, d)]
            else:  # a warped face: four triangles about its centre enclose the true volume
                points.append(sum(points[k] for k in (a, b, c, d)) / 4)
                faces += [(p, q, len(points) - 1) for p, q in ((a, b), (b, c), (c, d), (d, a))]
    return Mesh(np.array(points), np.array(faces, dtype=np.int64))


def _piece(span: Span, region: shapely.Geometry) -> Any:
    """A span drawn out past both its ends, then cut to its share of the plan."""
    (first, last), beyond = span.sections, 5 * max(section.base_width for section in span.sections)
    stations = [(first, -beyond), *([(first, 0.0), (last, span.length)] if first != last else [])]
    prism = _manifold(_loft([_ring(span, *each) for each in (*stations, (last, span.length + beyond))]))
    low, high = span.base - 10, span.base + max(first.height, last.height) + 10
    columns = []
    for part in shapely.get_parts(shapely.orient_polygons(shapely.simplify(region, 1e-9))):
        outline = tuple((x, y) for x, y in shapely.get_coordinates(shapely.get_exterior_ring(part))[:-1].tolist())
        if outline:
            columns.append(_manifold(_loft([(outline, np.array([(*p, z) for p in outline])) for z in (low, high)])))
    return prism ^ Manifold.batch_boolean(columns, OpType.Add)


def _fillet(spans: Sequence[Span], index: int, leg: float) -> Mesh:
    """The triangle between the stems' inner faces, from the underside to the top, reaching halfway into each stem."""
    before, after = spans[index : index + 2]
    section, angle = before.sections[1], turn(before, after)
    assert isinstance(section, WallSection) and abs(angle) > STRAIGHT
    top = _lowest_top(spans, index, inner_corner(section, angle) + leg)
    kinks = {z for _, z in section.stem_front + section.stem_back if 1e-6 < z < top - 1e-6}
    rings = []
    for level in sorted({0.0, top, *kinks}):
        face = face_offset(section, angle, max(level, section.base_root))
        core = (face + face_offset(section, -angle, max(level, section.base_root))) / 2
        reach = face * tan(angle / 2) + leg
        plan = (
            point_at(before, before.length - reach, face),
            point_at(before, before.length - reach, core),
            point_at(after, core * tan(angle / 2), core),
            point_at(after, reach, core),
            point_at(after, reach, face),
        )
        outline = plan if angle > 0 else plan[::-1]
        rings.append((outline, np.array([(*point, before.base + level) for point in outline])))
    return _loft(rings)


def _lowest_top(spans: Sequence[Span], index: int, reach: float) -> float:
    marks = distances(spans)
    heights = [spans[0].sections[0].height, *(span.sections[1].height for span in spans)]
    middle = marks[index + 1]
    places = [middle - reach, middle + reach, *(mark for mark in marks if abs(mark - middle) < reach)]
    return float(np.interp(places, marks, heights).min())


def _manifold(mesh: Mesh) -> Any:
    return Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), np.ascontiguousarray(mesh.faces, dtype=np.uint64)))


def _fused(pieces: list[Any]) -> Mesh:
    whole = Manifold.batch_boolean(pieces, OpType.Add).as_original().simplify(1e-5).to_mesh64()
    return Mesh(np.array(whole.vert_properties)[:, :3], np.array(whole.tri_verts, dtype=np.int64))

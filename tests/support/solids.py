"""Solids for tests, built without the product's help: prisms, lofts and mitred runs, in metres."""

import numpy as np
import shapely
from manifold3d import Manifold, Mesh64, OpType, triangulate

from yoheki.geometry.mesh import Mesh
from yoheki.geometry.solids.recognise import Part, structures_from_parts
from yoheki.geometry.structure import Hints, Source


def rectangle(left, bottom, right, top):
    return ((left, bottom), (right, bottom), (right, top), (left, top))


def swept(path, outlines, offset=0.0):
    """Anticlockwise outlines at each point of a path in plan, mitred; `offset` is the outlines' x on the path."""
    path = np.array(path, dtype=float)
    steps = np.diff(path, axis=0)
    lefts = steps[:, ::-1] * (-1, 1) / np.linalg.norm(steps, axis=1)[:, None]
    before, after = np.vstack([lefts[:1], lefts]), np.vstack([lefts, lefts[-1:]])
    across = (before + after) / (1 + (before * after).sum(axis=1))[:, None]
    rings = [
        [(*(point + (x - offset) * side), z) for x, z in outline]
        for point, side, outline in zip(path, across, outlines, strict=True)
    ]
    n, last = len(outlines[0]), len(outlines[0]) * (len(path) - 1)
    faces = [triangulate([np.array(outlines[0])])[:, ::-1], triangulate([np.array(outlines[-1])]) + last]
    for first in range(0, last, n):
        for i in range(n):
            a, b = first + i, first + (i + 1) % n
            faces.append([(a, b, b + n), (a, b + n, a + n)])
    return Mesh(np.array(rings).reshape(-1, 3), np.vstack(faces).astype(np.int64))


def prism(outline, start=0.0, end=10.0):
    """Along x, with the outline's (x, y) as (y, z)."""
    return swept([(start, 0), (end, 0)], [outline, outline])


def raised(outline, by):
    return tuple((x, y + by) for x, y in outline)


def placed(mesh, angle=0.0, at=(0, 0, 0), mirrored=False):
    matrix = np.eye(4)
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    matrix[:2, :2] = np.array([[cos, -sin], [sin, cos]]) * (1, -1 if mirrored else 1)
    matrix[:3, 3] = at
    return mesh.transformed(matrix)


def _manifold(mesh):
    return Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), mesh.faces.astype(np.uint64, order="C")))


def _combined(meshes, operation):
    result = Manifold.batch_boolean([_manifold(mesh) for mesh in meshes], operation).to_mesh64()
    return Mesh(np.array(result.vert_properties)[:, :3], np.array(result.tri_verts, dtype=np.int64))


def union(*meshes):
    return _combined(meshes, OpType.Add)


def without(mesh, *others):
    return _combined([mesh, *others], OpType.Subtract)


def bore(x, z, diameter=0.075, start=-0.5, end=2.0):
    """A round hole along y."""
    angles = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    circle = np.column_stack([np.cos(angles), np.sin(angles)]) * diameter / 2 + (0, z)
    return swept([(x, start), (x, end)], [circle, circle])


def soup(mesh, rng):
    """Loose triangles in any order, facing either way."""
    faces = np.array([face[:: rng.choice([1, -1])] for face in rng.permutation(mesh.faces)])
    return Mesh(mesh.vertices[faces].reshape(-1, 3), np.arange(faces.size).reshape(-1, 3))


def stem_and_footing(section):
    """The outlines above and below the level of the stem's root."""
    halves = (shapely.box(-99, section.base_root, 99, 99), shapely.box(-99, -99, 99, section.base_root))
    pieces = (max(shapely.get_parts(section.polygon & half), key=lambda piece: piece.area) for half in halves)
    return [tuple(shapely.orient_polygons(piece.simplify(1e-9)).exterior.coords[:-1]) for piece in pieces]


def read_solids(*solids, **hints):
    """Each is a mesh, or a name and a mesh."""
    named = [solid if isinstance(solid, tuple) else ("", solid) for solid in solids]
    parts = [Part(mesh.vertices, mesh.faces, f"id{index}", name) for index, (name, mesh) in enumerate(named)]
    return structures_from_parts(parts, Source("test", "ifc"), Hints(**hints))


def world(structure, points):
    return np.array(points) @ structure.placement[:3, :3].T + structure.placement[:3, 3]


def apart(section, other):
    """How far two outlines are from being the same."""
    return section.polygon.exterior.hausdorff_distance(other.polygon.exterior)


def codes(notes):
    return [note.code for note in notes]

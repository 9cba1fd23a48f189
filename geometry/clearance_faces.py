"""The cover of bars, measured against the faces of a closed solid."""

from dataclasses import dataclass

import numpy as np

from yoheki.geometry.clearance import BATCH, Indices, Rods, dot, segment_distance
from yoheki.geometry.mesh import Array, Mesh


@dataclass(frozen=True, eq=False)
class Covers:
    """Pairs of a rod and a triangle, with the concrete between them; negative for a bar that is not inside."""

    rods: Indices
    faces: Indices
    clear: Array


def normals_of(solid: Mesh) -> Array:
    a, b, c = solid.vertices[solid.faces].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    return np.asarray(normals / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30))


def covers(rods: Rods, solid: Mesh, reach: float) -> Covers:
    """Every pair that is within `reach`, and one for each bar that lies wholly outside."""
    triangles, normals = solid.vertices[solid.faces], normals_of(solid)
    parts = [_near(rods, rows, triangles, normals, reach) for rows in _batches(len(rods), len(triangles))]
    which, faces = (np.concatenate(each) for each in zip(*parts, strict=True))
    distance = _to_triangles(rods.starts[which], rods.ends[which], triangles[faces], normals[faces])
    firsts = np.unique(rods.owners, return_index=True)[1]
    outside = firsts[~is_inside(rods.starts[firsts], solid)]
    if not len(outside):
        return Covers(which, faces, distance - rods.radii[which])
    apart = np.linalg.norm(rods.starts[outside, None] - triangles.mean(axis=1), axis=-1)
    nearest = apart.argmin(axis=1)
    beyond = _to_triangles(rods.starts[outside], rods.ends[outside], triangles[nearest], normals[nearest])
    which = np.concatenate([which, outside])
    return Covers(which, np.concatenate([faces, nearest]), np.concatenate([distance, -beyond]) - rods.radii[which])


def is_inside(points: Array, solid: Mesh) -> np.ndarray:
    """By the solid angle of the faces, which no edge or sliver upsets."""
    found = []
    for rows in _batches(len(points), len(solid.faces)):
        spokes = solid.vertices.T[..., None] - points[rows].T[:, None]  # (axis, vertex, point)
        spokes /= np.sqrt((spokes**2).sum(axis=0)) + 1e-30
        a, b, c = (spokes.take(corner, axis=1) for corner in solid.faces.T)
        volume = sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))
        found.append(np.arctan2(volume, 1 + (a * b + b * c + c * a).sum(axis=0)).sum(axis=0) > np.pi)
    return np.concatenate(found)


def _batches(count: int, against: int) -> list[Indices]:
    return np.array_split(np.arange(count), count * against // BATCH + 1)


def _near(rods: Rods, rows: Indices, triangles: Array, normals: Array, reach: float) -> tuple[Indices, Indices]:
    starts, ends = (np.ascontiguousarray(each.take(rows, axis=0).T) for each in (rods.starts, rods.ends))
    pad = rods.radii[rows] + reach
    low, high = np.minimum(starts, ends) - pad, np.maximum(starts, ends) + pad
    meet = np.ones((len(triangles), len(rows)), dtype=bool)
    for axis in range(3):
        meet &= low[axis] <= triangles[..., axis].max(axis=1)[:, None]
        meet &= high[axis] >= triangles[..., axis].min(axis=1)[:, None]
    which, faces = np.divmod(np.flatnonzero(meet.T), len(triangles))
    facing, planes = normals.T.take(faces, axis=1), dot(triangles[:, 0], normals)[faces]
    heights = [(each.take(which, axis=1) * facing).sum(axis=0) - planes for each in (starts, ends)]
    near = (np.minimum(*heights) < pad[which]) & (np.maximum(*heights) > -pad[which])
    return rows[which[near]], faces[near]


def _to_triangles(starts: Array, ends: Array, triangles: Array, normals: Array) -> Array:
    first, last = (dot(each - triangles[:, 0], normals) for each in (starts, ends))
    through = np.where(first * last < 0, first / np.where(first == last, 1, first - last), 0.0)
    shares = np.array([np.zeros(len(first)), np.ones(len(first)), through])
    distance, over = np.full(len(first), np.inf), np.ones(shares.shape, dtype=bool)
    starts, ends, normals, triangles = map(np.asfortranarray, (starts, ends, normals, triangles))
    for corner in range(3):
        a, b = triangles[:, corner - 1], triangles[:, corner]
        distance = np.minimum(distance, segment_distance(starts, ends, a, b))
        inwards = np.cross(normals, b - a)
        over &= dot(starts - a, inwards) + shares * dot(ends - starts, inwards) > 0
    return np.asarray(np.minimum(distance, np.where(over, np.abs(first + shares * (last - first)), np.inf).min(axis=0)))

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
    apart = np.linalg.norm(rods.starts[outside, None] - triangles.mean(axis=1), axis=-1)
    nearest = apart.argmin(axis=1)
    beyond = _to_triangles(rods.starts[outside], rods.ends[outside], triangles[nearest], normals[nearest])
    which = np.concatenate([which, outside])
    return Covers(which, np.concatenate([faces, nearest]), np.concatenate([distance, -beyond]) - rods.radii[which])


def is_inside(points: Array, solid: Mesh) -> np.ndarray:
    """By the solid angle of the faces, which no edge or sliver upsets."""
    found = []
    for rows in _batches(len(points), len(solid.faces)):
        spokes = solid.vertices - points[rows, None]
        spokes /= np.linalg.norm(spokes, axis=-1, keepdims=True) + 1e-30
        a, b, c = (spokes[:, corner] for corner in solid.faces.T)
        found.append(np.arctan2(dot(a, np.cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a)).sum(axis=1) > np.pi)
    return np.concatenate(found)


def _batches(count: int, against: int) -> list[Indices]:
    return np.array_split(np.arange(count), count * against // BATCH + 1)


def _near(rods: Rods, rows: Indices, triangles: Array, normals: Array, reach: float) -> tuple[Indices, Indices]:
    starts, ends, pad = rods.starts[rows], rods.ends[rows], rods.radii[rows, None] + reach
    heights = [each @ normals.T - dot(triangles[:, 0], normals) for each in (starts, ends)]
    which, faces = np.nonzero((np.minimum(*heights) < pad) & (np.maximum(*heights) > -pad))
    low, high = np.minimum(starts, ends) - pad, np.maximum(starts, ends) + pad
    meet = ((low[which] <= triangles.max(axis=1)[faces]) & (high[which] >= triangles.min(axis=1)[faces])).all(axis=1)
    return rows[which[meet]], faces[meet]


def _to_triangles(starts: Array, ends: Array, triangles: Array, normals: Array) -> Array:
    following = np.roll(triangles, -1, axis=1)
    distance = segment_distance(starts[:, None], ends[:, None], triangles, following).min(axis=1, initial=np.inf)
    first, last = (dot(each - triangles[:, 0], normals) for each in (starts, ends))
    through = np.where(first * last < 0, first / np.where(first == last, 1, first - last), 0.0)
    inwards = np.cross(normals[:, None], following - triangles)
    for share in (np.zeros(len(first)), np.ones(len(first)), through):
        point = starts + share[:, None] * (ends - starts)
        over = (dot(point[:, None] - triangles, inwards) > 0).all(axis=1)
        distance = np.where(over, np.minimum(distance, np.abs(first + share * (last - first))), distance)
    return np.asarray(distance)

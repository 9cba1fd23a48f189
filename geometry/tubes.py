"""Bars, pipes and holes as round tubes about a centre line, and how that line is recovered from triangles."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from yoheki.geometry.bars import BarShape, Bend
from yoheki.geometry.clearance import dot, segment_distance
from yoheki.geometry.clearance_faces import normals_of
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.solids.topology import Indices, area_vectors, components, edge_uses, grouped, half_edges

WIDEST = 0.35  # m across, of a pipe or a hole
CAP_EDGE = np.cos(np.radians(75))  # a sharper edge is the rim of an end
ROUND_SIDES = 6  # a prism with as many sides stands for the circle through its corners


@dataclass(frozen=True, eq=False)
class Tube:
    points: Array  # (n, 3)
    radius: float
    inner: float = 0.0  # radius; 0 if it is solid

    def transformed(self, matrix: Array) -> "Tube":
        turn = matrix[:3, :3]
        first = self.points[1] - self.points[0]
        stretch = np.linalg.norm(turn @ first) / np.linalg.norm(first)
        scale = float(np.sqrt(abs(np.linalg.det(turn)) / stretch))
        return Tube(self.points @ turn.T + matrix[:3, 3], self.radius * scale, self.inner * scale)


@dataclass(frozen=True)
class TracedShape(BarShape):
    """A centre line as a model has it. Its bends are chords among the corners."""

    @cached_property
    def bends(self) -> tuple[Bend, ...]:
        return ()

    @cached_property
    def straights(self) -> tuple[tuple[Array, Array], ...]:
        points = self.polyline()
        return tuple(pairwise(points))

    def polyline(self, step: float = 0.0) -> Array:
        return np.array(self.corners)


def tidied(points: Array) -> Array:
    """Without repeated points, and without those in the middle of a straight."""
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    points = points[np.r_[True, steps > 1e-7 * steps.sum()]]
    if len(points) < 3:
        return points
    legs = np.diff(points, axis=0)
    legs /= np.linalg.norm(legs, axis=1, keepdims=True)
    return np.asarray(points[np.r_[True, dot(legs[:-1], legs[1:]) < 1 - 1e-9, True]])


def bar_in(shell: Mesh) -> Tube | None:
    """A closed mesh, in metres, as a round bar. None unless the tube found has the mesh's surface and volume."""
    first, second, _ = edge_uses(shell.faces)
    normals, pairs = normals_of(shell), np.column_stack([first, second]) // 3
    smooth = pairs[dot(normals[pairs[:, 0]], normals[pairs[:, 1]]) > CAP_EDGE]
    areas = np.linalg.norm(area_vectors(shell.vertices, shell.faces), axis=1)
    cap = min(grouped(components(len(areas), smooth)), key=lambda faces: areas[faces].sum())
    for tube in (_by_rings(shell, np.unique(shell.faces[cap])), straight_tube(shell)):
        if tube is not None and not tube.inner and _fills(tube, shell):
            return tube
    return None


def _by_rings(shell: Mesh, ring: Indices) -> Tube | None:
    """Each ring of corners is one edge further from the cap than the last."""
    edges, seen = half_edges(shell.faces), np.zeros(len(shell.vertices), dtype=bool)
    centres, radius = [], 0.0
    while len(ring):
        seen[ring] = True
        points = shell.vertices[ring]
        centres.append(points.mean(axis=0))
        radius = radius or float(np.linalg.norm(points - centres[0], axis=1).max())
        ahead = edges[seen[edges[:, 0]], 1]
        ring = np.unique(ahead[~seen[ahead]])
    line = tidied(np.array(centres).round(6))
    return Tube(line, radius) if len(line) > 1 else None


def _fills(tube: Tube, shell: Mesh) -> bool:
    points = shell.vertices[:, None]
    apart = segment_distance(points, points, tube.points[:-1], tube.points[1:]).min(axis=1)
    length = np.linalg.norm(np.diff(tube.points, axis=0), axis=1).sum()
    share = abs(shell.volume) / (np.pi * tube.radius**2 * length)  # a hexagon fills 0.83 of its circle
    return bool(apart.max() < 1.5 * tube.radius and 0.78 < share < 1.05 and length > 4 * tube.radius)


def straight_tube(surface: Mesh) -> Tube | None:
    """A prism, a pipe, or the wall of a hole. One that is not round counts as the widest circle inside it."""
    vectors = area_vectors(surface.vertices, surface.faces)
    areas = np.linalg.norm(vectors, axis=1) + 1e-30
    normals = vectors / areas[:, None]
    axis = np.linalg.eigh(vectors.T @ normals)[1][:, 0]
    sides = np.abs(normals @ axis) < 0.5  # without the ends, which may be oblique
    axes = np.linalg.eigh(vectors[sides].T @ normals[sides])[1]
    local = surface.vertices[np.unique(surface.faces[sides])] @ axes
    if len(local) < 6 or np.ptp(local[:, 1:], axis=0).max() > WIDEST:
        return None
    hull = shapely.MultiPoint(local[:, 1:]).convex_hull.simplify(1e-4)
    if hull.area < 1e-6:
        return None
    centre = shapely.get_coordinates(hull.centroid)[0]
    radii, corners = (np.linalg.norm(each - centre, axis=1) for each in (local[:, 1:], shapely.get_coordinates(hull)))
    is_round = len(corners) > ROUND_SIDES and corners.min() > 0.95 * corners.max()
    flats = np.abs(dot(surface.vertices[surface.faces[sides, 0]] - axes[:, 1:] @ centre, normals[sides]))
    radius = float(corners.mean() if is_round else flats.min())
    is_hollow = is_round and flats.min() < 0.97 * hull.centroid.distance(hull.boundary)
    ends = np.array([[local[:, 0].min(), *centre], [local[:, 0].max(), *centre]]) @ axes.T
    return Tube(ends, radius, float(radii.min()) if is_hollow else 0.0)


def bores_of(solid: Mesh) -> tuple[list[Tube], Mesh]:
    """The holes that are cut through a solid, and its surface without their walls."""
    first, second, _ = edge_uses(solid.faces)
    normals, vectors = normals_of(solid), area_vectors(solid.vertices, solid.faces)
    edges, pairs = half_edges(solid.faces)[first], np.column_stack([first, second]) // 3
    along = solid.vertices[edges[:, 1]] - solid.vertices[edges[:, 0]]
    along /= np.linalg.norm(along, axis=1, keepdims=True) + 1e-30
    is_hollow = dot(np.cross(normals[pairs[:, 0]], normals[pairs[:, 1]]), along) < 0.02
    found, kept = [], np.ones(len(normals), dtype=bool)
    for faces in grouped(components(len(normals), pairs[is_hollow])):
        area = np.linalg.norm(vectors[faces], axis=1).sum()
        spread = np.linalg.eigvalsh(vectors[faces].T @ normals[faces]) / (area + 1e-30)
        is_ring = np.linalg.norm(vectors[faces].sum(axis=0)) < 0.2 * area and spread[0] < 0.005 < spread[1]
        if is_ring and (tube := straight_tube(Mesh(solid.vertices, solid.faces[faces]))):
            found.append(Tube(tube.points, tube.radius))
            kept[faces] = False
    used, faces = np.unique(solid.faces[kept], return_inverse=True)
    return found, Mesh(solid.vertices[used], faces.reshape(-1, 3))


def contains(solid: Mesh, points: Array) -> np.ndarray:
    """By the faces above each point. It suits many points, and a solid with many faces."""
    vectors = area_vectors(solid.vertices, solid.faces)
    lying = np.abs(vectors[:, 2]) > 1e-12
    triangles, vectors = solid.vertices[solid.faces[lying]], vectors[lying]
    plan = points[:, :2] + (1.37e-7, 2.91e-7)  # off the edges, on which round coordinates fall
    which, faces = shapely.STRtree(np.asarray(shapely.polygons(triangles[..., :2]))).query(
        shapely.points(plan), "intersects"
    )
    corner, normal = triangles[faces, 0], vectors[faces]
    above = corner[:, 2] - dot(plan[which] - corner[:, :2], normal[:, :2]) / normal[:, 2] > points[which, 2]
    return np.bincount(which[above], np.sign(normal[above, 2]), len(points)) > 0

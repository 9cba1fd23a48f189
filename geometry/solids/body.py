"""One connected solid, and the edges and corners at which its section can change."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array
from yoheki.geometry.solids.part import Part, Role
from yoheki.geometry.solids.repair import Shell
from yoheki.geometry.solids.topology import Indices, area_vectors, components, edge_uses, grouped, half_edges

WEEP_HOLE = 0.3  # m, the widest opening that is taken for one
STEEP = 0.7  # the most that the normal of a wall's face points up or down
SHARP, BENT = np.cos(np.radians(10.0)), np.cos(np.radians(0.05))


@dataclass(frozen=True, eq=False)
class Body:
    part: Part
    role: Role
    shell: Shell
    chosen: bool = False  # the user has named it

    @property
    def vertices(self) -> Array:
        return self.shell.mesh.vertices

    @property
    def faces(self) -> Indices:
        return self.shell.mesh.faces

    @cached_property
    def levels(self) -> tuple[float, float]:
        return float(self.vertices[:, 2].min()), float(self.vertices[:, 2].max())

    @property
    def height(self) -> float:
        return self.levels[1] - self.levels[0]

    @cached_property
    def hull(self) -> BaseGeometry:
        """In plan."""
        return shapely.LineString(self.vertices[:, :2]).convex_hull

    @cached_property
    def areas(self) -> Array:
        return area_vectors(self.vertices, self.faces)

    @cached_property
    def normals(self) -> Array:
        return np.asarray(self.areas / (np.linalg.norm(self.areas, axis=1)[:, None] + 1e-30))

    @cached_property
    def _folds(self) -> Array:
        """For each half edge, the cosine of the angle between its two faces; 0 where there are not two."""
        first, second, _ = edge_uses(self.faces)
        folds = np.zeros(self.faces.size)
        folds[first] = folds[second] = np.abs((self.normals[first // 3] * self.normals[second // 3]).sum(axis=1))
        return folds

    @cached_property
    def in_holes(self) -> NDArray[np.bool_]:
        """The vertices of weep holes and small recesses: slender knots of sharp edges that touch no other."""
        sharp = half_edges(self.faces)[self._folds < SHARP]
        corners = np.unique(sharp)
        found = np.zeros(len(self.vertices), dtype=bool)
        knots = sorted(grouped(components(len(found), sharp)[corners]), key=lambda rows: self._size(corners[rows]))
        for rows in knots[:-1]:
            points = self.vertices[corners[rows]] - self.vertices[corners[rows]].mean(axis=0)
            axes = np.linalg.eigh(points.T @ points)[1]
            extents = np.ptp(points @ axes, axis=0)
            found[corners[rows]] = extents[:2].max() <= WEEP_HOLE and np.ptp(points[:, 2]) <= 1.5 * WEEP_HOLE
        return found

    def _size(self, corners: Indices) -> float:
        return float(np.ptp(self.vertices[corners], axis=0).sum())

    @cached_property
    def corners(self) -> Array:
        """The vertices at which the surface bends, weep holes apart."""
        bent = np.unique(half_edges(self.faces)[self._folds < BENT])
        return np.asarray(self.vertices[bent[~self.in_holes[bent]]])

    @cached_property
    def feet(self) -> Array:
        """(n, 2, 3): the roughly level edges from which a steep face rises, longest first."""
        edges, apexes = half_edges(self.faces), self.faces[:, [2, 0, 1]].ravel()
        a, b, apex = self.vertices[edges[:, 0]], self.vertices[edges[:, 1]], self.vertices[apexes]
        line = b - a
        length = np.hypot(line[:, 0], line[:, 1])
        along = ((apex - a) * line).sum(axis=1) / ((line**2).sum(axis=1) + 1e-30)
        rises = apex[:, 2] > a[:, 2] + along * line[:, 2] + 1e-4
        steep = np.repeat(np.abs(self.normals[:, 2]) < STEEP, 3)
        level = (length > 0.003) & (np.abs(line[:, 2]) < 0.35 * length)
        rows = np.flatnonzero(rises & steep & level & (self._folds < SHARP) & ~self.in_holes[edges[:, 0]])
        rows = rows[np.argsort(-length[rows].round(4), kind="stable")]
        return np.stack([a[rows], b[rows]], axis=1)

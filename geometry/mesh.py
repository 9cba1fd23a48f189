"""A triangle mesh in metres, near the origin."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Array  # (n, 3)
    faces: NDArray[np.int64]  # (m, 3), anticlockwise seen from outside

    @property
    def volume(self) -> float:
        a, b, c = (self.vertices - self.vertices.mean(axis=0))[self.faces].transpose(1, 0, 2)
        return float(np.einsum("ij,ij", a, np.cross(b, c)) / 6)

    def transformed(self, matrix: Array) -> "Mesh":
        mirrored = np.linalg.det(matrix[:3, :3]) < 0
        return Mesh(self.vertices @ matrix[:3, :3].T + matrix[:3, 3], self.faces[:, ::-1] if mirrored else self.faces)

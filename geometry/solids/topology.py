"""How the triangles of a mesh hang together."""

import numpy as np
from numpy.typing import NDArray

from yoheki.geometry.mesh import Array

Indices = NDArray[np.int64]


def half_edges(faces: Indices) -> Indices:
    """(3m, 2); row r belongs to face r // 3."""
    return faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def edge_uses(faces: Indices) -> tuple[Indices, Indices, Indices]:
    """The rows of `half_edges` that pair up, as two arrays, and the rows of edges not used exactly twice."""
    edges = half_edges(faces)
    keys = edges.min(axis=1) * (faces.max(initial=0) + 1) + edges.max(axis=1)
    order = np.argsort(keys, kind="stable")
    _, first, counts = np.unique(keys[order], return_index=True, return_counts=True)
    paired = first[counts == 2]
    return order[paired], order[paired + 1], order[np.repeat(counts != 2, counts)]


def is_closed(faces: Indices) -> bool:
    """Whether each edge is used once each way."""
    first, second, odd = edge_uses(faces)
    edges = half_edges(faces)
    return not len(odd) and bool((edges[first, 0] == edges[second, 1]).all())


def components(count: int, links: Indices) -> Indices:
    """For each of `count` nodes, the lowest node that it is linked with."""
    labels = np.arange(count, dtype=np.int64)
    while True:
        a, b = labels[links[:, 0]], labels[links[:, 1]]
        if (a == b).all():
            return labels
        np.minimum.at(labels, np.maximum(a, b), np.minimum(a, b))
        while not np.array_equal(jumped := labels[labels], labels):
            labels = jumped


def grouped(labels: Indices) -> list[Indices]:
    """The positions that share each label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []


def area_vectors(vertices: Array, faces: Indices) -> Array:
    """Each triangle's normal, as long as its area."""
    corners = vertices[faces]
    u, v = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return np.asarray(u[:, [1, 2, 0]] * v[:, [2, 0, 1]] - u[:, [2, 0, 1]] * v[:, [1, 2, 0]]) / 2

"""Where loose segments meet. Lines that merely cross do not: an outline turns only where a line ends."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.sheet import Indices, Mask, as_lines, as_points, directions_of
from yoheki.geometry.mesh import Array

TOUCH = 0.005  # m, within which an end meets another end or a line
LEVEL = 0.02  # sine of the steepest line that counts as level
STEEP = 0.75  # sine of the flattest line that can be a wall's face
MOST_COMPARISONS = 100_000_000


@dataclass(frozen=True, eq=False)
class Contacts:
    """Segments cut into pieces between nodes. Lines drawn over each other give pieces with the same two nodes."""

    segments: Array
    nodes: Array  # (k, 2)
    ends: Indices  # (n, 2): the nodes at each segment's ends
    pieces: Indices  # (m, 2): nodes, in the direction of their segment
    owner: Indices  # (m,): the segment of each piece

    @cached_property
    def degree(self) -> Indices:
        """How many other nodes each node is joined to."""
        low, high = np.sort(self.pieces, axis=1).T
        pairs = np.unique(low * len(self.nodes) + high)
        return np.bincount(np.concatenate(np.divmod(pairs, max(len(self.nodes), 1))), minlength=len(self.nodes))

    @cached_property
    def cornered(self) -> Mask:
        """(n, 2): whether a segment of another direction ends where this one does."""
        x, y = directions_of(self.segments).T
        doubled = np.repeat((x + 1j * y) ** 2, 2)  # the same for both senses of a line
        total = np.zeros(len(self.nodes), dtype=complex)
        np.add.at(total, self.ends.ravel(), doubled)
        count = np.bincount(self.ends.ravel(), minlength=len(self.nodes))
        return np.asarray((np.abs(total) < count - 1e-3)[self.ends])


def contacts_of(segments: Array, extra_nodes: Array | None = None) -> Contacts:
    points = segments.reshape(-1, 2)
    nodes, node_of = clustered(points if extra_nodes is None else np.concatenate([points, extra_nodes]))
    ends = node_of[: len(points)].reshape(-1, 2)
    real = np.flatnonzero(ends[:, 0] != ends[:, 1])
    tree, spots = shapely.STRtree(as_lines(segments[real])), as_points(nodes)
    _refuse_crowding(tree, spots)
    node, found = tree.query(spots, "dwithin", TOUCH)
    segment = real[found]
    start, span = segments[segment, 0], segments[segment, 1] - segments[segment, 0]
    along = np.einsum("ij,ij->i", nodes[node] - start, span) / np.einsum("ij,ij->i", span, span)
    between = (node[:, None] != ends[segment]).all(axis=1) & (along > 0) & (along < 1)

    node = np.concatenate([ends[real, 0], node[between], ends[real, 1]])
    segment = np.concatenate([real, segment[between], real])
    order = np.lexsort((np.concatenate([np.zeros(len(real)), along[between], np.ones(len(real))]), segment))
    node, segment = node[order], segment[order]
    same = segment[1:] == segment[:-1]
    return Contacts(segments, nodes, ends, np.stack([node[:-1][same], node[1:][same]], axis=1), segment[1:][same])


def clustered(points: Array) -> tuple[Array, Indices]:
    """Each point joins the first one within reach, so that a finely divided curve does not collapse to a point."""
    cells = np.round(points / (TOUCH / 3))
    _, first, cell_of = np.unique(cells[:, 0] + 1j * cells[:, 1], return_index=True, return_inverse=True)
    leader = np.arange(len(first))
    np.minimum.at(leader, *_neighbours(points[first]))
    leaders, node_of = np.unique(leader[leader], return_inverse=True)
    return points[first][leaders], node_of[cell_of]


def _neighbours(points: Array) -> tuple[Indices, Indices]:
    """Pairs within reach of each other. Two sorts first set aside the many points that stand alone."""
    by_x = np.argsort(points[:, 0])
    strip = np.empty(len(points), dtype=np.intp)
    strip[by_x] = np.cumsum(np.diff(points[by_x, 0], prepend=-np.inf) > TOUCH)
    order = np.lexsort((points[:, 1], strip))
    close = (np.diff(points[order, 1]) <= TOUCH) & (np.diff(strip[order]) == 0)
    index = np.union1d(order[1:][close], order[:-1][close])
    spots = as_points(points[index])
    one, other = index[shapely.STRtree(spots).query(spots, "dwithin", TOUCH)]
    return one, other


def _refuse_crowding(tree: shapely.STRtree, spots: np.ndarray) -> None:
    step = len(spots) // 100 + 1
    if len(spots) * len(tree.geometries) > MOST_COMPARISONS < tree.query(spots[::step]).shape[1] * step:
        raise refusals.crowded()


def components(count: int, pairs: Indices) -> Indices:
    """For each of `count` nodes, the lowest node that `pairs` connect it to."""
    root = np.arange(count)
    while True:
        one, other = root[pairs].T
        if (one == other).all():
            return root
        np.minimum.at(root, np.maximum(one, other), np.minimum(one, other))
        while (root != root[root]).any():
            root = root[root]

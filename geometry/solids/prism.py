"""The quick way with the commonest solid: a level prism with square ends."""

from dataclasses import dataclass

import numpy as np
from shapely import Polygon

from yoheki.geometry.solids.axis import Axis
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.topology import half_edges

TRUE = 1e-5  # m, within which its ends are flat and alike


@dataclass(frozen=True)
class Prism:
    axis: Axis  # as viewed
    start: float
    end: float
    shape: Polygon


def as_prism(body: Body) -> Prism | None:
    """Its largest upright triangle lies either along the axis or in an end."""
    sizes = body.areas[:, 0] ** 2 + body.areas[:, 1] ** 2
    if not body.shell.closed or len(body.vertices) < 8 or sizes.max() < 1e-12:
        return None
    nx, ny = (body.areas[sizes.argmax(), :2] / np.sqrt(sizes.max())).tolist()
    x, y, _ = body.vertices[0].tolist()
    return _along(body, Axis((x, y), (ny, -nx)).as_viewed()) or _along(body, Axis((x, y), (nx, ny)).as_viewed())


def _along(body: Body, axis: Axis) -> Prism | None:
    local = axis.local(body.vertices)
    start, end = float(local[:, 0].min()), float(local[:, 0].max())
    at_start, at_end = local[:, 0] < start + TRUE, local[:, 0] > end - TRUE
    if not (at_start ^ at_end).all() or at_start.sum() != at_end.sum():
        return None
    # In a prism every triangle that joins the ends has one edge along the axis.
    sides = body.faces[at_start[body.faces].sum(axis=1) % 3 > 0]
    flat = local[:, 1:][sides]
    if np.abs(flat - flat[:, [1, 2, 0]]).max(axis=2).min(axis=1).max() > TRUE:
        return None
    edges = half_edges(sides)
    following = dict(edges[at_start[edges].all(axis=1)].tolist())
    ring = [next(iter(following))]
    while following.get(ring[-1], ring[0]) != ring[0] and len(ring) <= len(following):
        ring.append(following[ring[-1]])
    return Prism(axis, start, end, Polygon(local[ring, 1:])) if 4 <= len(ring) == len(following) else None

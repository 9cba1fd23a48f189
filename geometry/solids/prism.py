"""The quick way with the commonest walls: one level prism with square ends, or a few side by side."""

from dataclasses import dataclass

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.solids.axis import Axis
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import merged
from yoheki.geometry.solids.members import Piece, members_of
from yoheki.geometry.solids.scene import Scene
from yoheki.geometry.solids.topology import half_edges

TRUE = 1e-5  # m, within which ends are flat and alike
MOST_NEIGHBOURS = 8


@dataclass(frozen=True)
class Prism:
    axis: Axis  # as viewed
    start: float
    end: float
    shape: BaseGeometry
    members: list[Piece]
    others: list[Piece]


def as_prism(scene: Scene, stem: Body) -> Prism | None:
    """None unless everything that touches the wall is a prism too, and runs its whole length."""
    own = _alone(stem)
    if own is None or not scene.neighbours(stem):
        return own
    prisms, members = {stem: own}, own.members
    while new := [body for piece in members for body in scene.neighbours(piece.body) if body not in prisms]:
        for body in new:
            other = _along(body, own.axis) if body.shell.closed and len(prisms) <= MOST_NEIGHBOURS else None
            if other is None or other.start > own.start + TRUE or other.end < own.end - TRUE:
                return None
            prisms[body] = other
        members = members_of([prism.members[0] for prism in prisms.values()])
    if any(prisms[piece.body].end - prisms[piece.body].start > own.end - own.start + 2 * TRUE for piece in members):
        return None
    others = [prism.members[0] for prism in prisms.values() if prism.members[0] not in members]
    return Prism(own.axis, own.start, own.end, merged(piece.shape for piece in members), members, others)


def _alone(body: Body) -> Prism | None:
    """A prism's largest upright triangle lies either along its axis or in an end."""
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
    if not len(sides) or np.abs(flat - flat[:, [1, 2, 0]]).max(axis=2).min(axis=1).max() > TRUE:
        return None
    edges = half_edges(sides)
    following = dict(edges[at_start[edges].all(axis=1)].tolist())
    ring = list(following)[:1]
    while ring and following.get(ring[-1], ring[0]) != ring[0] and len(ring) <= len(following):
        ring.append(following[ring[-1]])
    if not 3 <= len(ring) == len(following) or not (shape := Polygon(local[ring, 1:])).is_valid:
        return None
    return Prism(axis, start, end, shape, [Piece(body, shape, axis)], [])

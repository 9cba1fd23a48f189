"""Where one structure stands in a model: the elements that are its concrete, and what it has already."""

from dataclasses import dataclass

import numpy as np
from ifcopenshell import entity_instance as Entity

from yoheki.analysis.built import pours_of
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import Block
from yoheki.geometry.mesh import Array, Mesh


@dataclass(frozen=True, eq=False)
class Host:
    entity: Entity  # in the writer's file
    id: str
    mesh: Mesh  # in the structure's frame, without its openings
    placement: Entity | None  # what additions are placed relative to
    frame: Array  # the structure's frame, seen from that placement
    bodies: tuple[Mesh, ...]  # closed and facing outwards; none if the mesh cannot be closed
    has_material: bool = False
    has_quantities: bool = False


@dataclass(frozen=True, eq=False)
class Setting:
    design: Design
    hosts: tuple[Host, ...]
    context: Entity
    container: Entity | None
    is_new: bool = False  # the hosts are the design's own blocks
    own_bars: frozenset[str] = frozenset()  # blocks in which the source has bars
    own_holes: frozenset[str] = frozenset()
    piles: tuple[Host, ...] = ()  # the source's elements that may be the design's piles

    @property
    def blocks(self) -> tuple[Block, ...]:
        return blocks_of(self.design)

    def hosts_at(self, points: Array) -> list[Host]:
        """Those that hold any of the points, the one with most first; failing that, the nearest."""
        if len(self.hosts) == 1:
            return list(self.hosts)
        counts = {host: int(inside(host.mesh, points).sum()) for host in self.hosts}
        found = sorted((host for host in self.hosts if counts[host]), key=lambda host: -counts[host])
        middle = points.mean(axis=0)
        return found or [
            min(self.hosts, key=lambda host: float(np.linalg.norm(host.mesh.vertices.mean(axis=0) - middle)))
        ]


def blocks_of(design: Design) -> tuple[Block, ...]:
    return pours_of(design)


def inside(mesh: Mesh, points: Array) -> Array:
    """1 for each point in the solid, by its winding number, which forgives small gaps and an inverted mesh."""
    found = np.zeros(len(points))
    near = ((points >= mesh.vertices.min(axis=0)) & (points <= mesh.vertices.max(axis=0))).all(axis=1)
    for index in np.flatnonzero(near):
        spokes = mesh.vertices[mesh.faces.T] - points[index]
        a, b, c = spokes / np.maximum(np.linalg.norm(spokes, axis=2, keepdims=True), 1e-12)
        halves = np.arctan2((a * np.cross(b, c)).sum(axis=1), 1 + (a * b + b * c + c * a).sum(axis=1))
        found[index] = abs(halves.sum()) > np.pi
    return found


def along(start: Array, end: Array, count: int = 9) -> Array:
    """Points spread over a line, clear of its ends."""
    return start + (np.arange(count)[:, None] + 0.5) / count * (end - start)

"""Finds the bars and weep holes that the source has of its own, so that they are not doubled."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell.util import placement

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.ifc.setting import along, inside
from yoheki.geometry.ifc.added import is_added
from yoheki.geometry.ifc.contents import BAR, PIPE
from yoheki.geometry.ifc.links import linked, related, words
from yoheki.geometry.ifc.meshing import Mesher, body_of
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.solids.repair import shells

_WIDEST_HOLE = 0.3  # m
_MOST_BARS, _MOST_CORNERS = 60, 8  # that are looked at in one element, and in one bar
_DEEPEST_MAP = 8
T = TypeVar("T")


class Existing:
    def __init__(self, file: ifcopenshell.file, mesher: Mesher) -> None:
        self._file, self._mesher = file, mesher
        self._maps: dict[int, list[Array]] = {}

    def blocks_with_bars(self, blocks: Sequence[Block], to_local: Array) -> frozenset[str]:
        bars = [_moved(points, to_local) for points in self._bars]
        solids = {block.name: block.solid for block in blocks if block.solid}

        def is_the_walls(bar: Array) -> bool:
            """A dowel or a pile's bar only reaches in."""
            return bool(sum(inside(solid, bar).mean() for solid in solids.values()) > 0.5)

        return frozenset(
            name
            for name, solid in solids.items()
            if any(inside(solid, bar).any() and is_the_walls(bar) for bar in bars)
        )

    def blocks_with_holes(
        self, blocks: Sequence[Block], elements: Sequence[Entity], meshes: Sequence[Mesh], to_local: Array
    ) -> frozenset[str]:
        openings = [each for element in elements for each in related(element, "HasOpenings", "RelatedOpeningElement")]
        shapes = [mesh.transformed(to_local) for mesh in (*self._meshes(openings), *self._pipes)]
        axes = [axis for shape in shapes for axis in _level_axes(shape)]
        axes += [points for mesh in meshes if len(points := _bores(mesh))]
        return frozenset(
            block.name for block in blocks if block.solid and any(inside(block.solid, axis).any() for axis in axes)
        )

    @cached_property
    def _bars(self) -> list[Array]:
        """A few points of each bar, in the world. Meshing thousands of bars would take minutes."""
        found = []
        for element in self._own("IfcReinforcingElement", BAR):
            with suppress(RuntimeError, AttributeError, TypeError, ValueError, IndexError):  # a broken shape
                frame = placement.get_local_placement(element.ObjectPlacement)
                found += [_moved(points, frame) for points in self._outlines(linked(body_of(element), "Items"))]
        return found

    def _outlines(self, items: list[Entity], depth: int = 0) -> list[Array]:
        found = []
        for item in _some(items, _MOST_BARS) if depth < _DEEPEST_MAP else ():
            if item.is_a("IfcMappedItem"):
                source, frame = item.MappingSource, placement.get_mappeditem_transformation(item)
                if source.id() not in self._maps:
                    self._maps[source.id()] = self._outlines(list(source.MappedRepresentation.Items), depth + 1)
                found += [_moved(points, frame) for points in self._maps[source.id()]]
            elif len(points := _points_of(item)):
                found.append(points)
        return _some(found, _MOST_BARS)

    @cached_property
    def _pipes(self) -> list[Mesh]:
        return self._meshes(self._own("", PIPE) + self._own("IfcFlowSegment", None))

    def _own(self, kind: str, name: re.Pattern[str] | None) -> list[Entity]:
        """Elements of a class, and proxies that are named as such."""
        found = list(self._file.by_type(kind)) if kind else []
        for proxy in self._file.by_type("IfcBuildingElementProxy") if name else ():
            said = unicodedata.normalize("NFKC", f"{words(proxy, 'Name')} {words(proxy, 'ObjectType')}").lower()
            if name and name.search(said):
                found.append(proxy)
        return [element for element in found if not is_added(element)]

    def _meshes(self, elements: Sequence[Entity]) -> list[Mesh]:
        meshes = []
        for element in elements:
            with suppress(YohekiError):
                if not is_added(element) and (body := self._mesher.admit(element) or body_of(element)):
                    meshes.append(self._mesher.mesh(element, body))
        return meshes


def _points_of(item: Entity) -> Array:
    if item.is_a("IfcExtrudedAreaSolid"):
        axis = along(np.zeros(3), np.array(item.ExtrudedDirection.DirectionRatios) * item.Depth)
        return _moved(axis, placement.get_axis2placement(item.Position) if item.Position else np.eye(4))
    parts = item.file.traverse(item)
    listed = [point for part in parts if part.is_a("IfcCartesianPointList") for point in part.CoordList]
    listed += [part.Coordinates for part in parts if part.is_a("IfcCartesianPoint")]
    corners = [np.array((*point, 0.0)[:3]) for point in _some(listed, _MOST_CORNERS)]
    return np.vstack([np.empty((0, 3)), *(along(start, end, 7) for start, end in pairwise(corners))])


def _some(items: list[T], most: int) -> list[T]:
    return items[:: len(items) // most + 1]


def _level_axes(shape: Mesh) -> list[Array]:
    """Points on the axis of each body in the shape that is slender and nearly level."""
    found = []
    for points in (shell.mesh.vertices for shell in shells(shape.vertices, shape.faces)):
        middle = points.mean(axis=0)
        axes = np.linalg.eigh((points - middle).T @ (points - middle))[1]
        sizes = np.ptp(points @ axes, axis=0)
        if sizes[:2].max() <= _WIDEST_HOLE and abs(axes[2, 2]) < 0.3:
            reach = axes[:, 2] * sizes[2] / 2
            found.append(along(middle - reach, middle + reach, 25))
    return found


def _bores(body: Mesh) -> Array:
    """Points on the holes that are cut through a closed solid itself: its tightly curved, hollow faces."""
    if len(body.vertices) - len(body.faces) / 2 >= 2:  # Euler: no hole goes through
        return np.empty((0, 3))
    import trimesh

    solid = trimesh.Trimesh(body.vertices, body.faces, process=False)
    is_bore = ~solid.face_adjacency_convex & (solid.face_adjacency_radius < _WIDEST_HOLE / 2)
    return np.asarray(solid.vertices[solid.face_adjacency_edges[is_bore]].mean(axis=1))


def _moved(points: Array, matrix: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]

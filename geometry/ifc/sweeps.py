"""The tubes that an element's shape holds: swept disks, extruded circles and meshes, mapped or not."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance as Entity

from yoheki.geometry.ifc.links import attribute, linked
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.solids.repair import shells
from yoheki.geometry.tubes import Tube, tidied

ARC_STEP = np.pi / 16
DEFLECTION = 1e-4  # m, by which a chord may leave a curve; five times this on a long arc


class Unreadable(Exception):
    """A shape that is no tube."""


class Sweeps:
    """Entities must have passed the audit. Each mapped shape is read once."""

    def __init__(self, metres: float, declared: float, recover: Callable[[Mesh], Tube | None]) -> None:
        """`declared` is the unit that the geometry kernel believes in; `recover` finds the tube in a closed mesh."""
        self._metres, self._declared, self._recover = metres, declared, recover
        self._maps: dict[int, list[Tube]] = {}

    def of(self, element: Entity, body: Entity) -> list[Tube]:
        """In the world, in metres."""
        with np.errstate(all="ignore"):
            matrix = self._world(element)
            tubes = [tube.transformed(matrix) for tube in self._items(body)]
        if not tubes or not all(np.isfinite(tube.points).all() and tube.radius > 0 for tube in tubes):
            raise Unreadable
        return tubes

    def lines_of(self, element: Entity, shape: Entity) -> list[Array]:
        """The curves of an annotation, likewise."""
        curves = [each for item in linked(shape, "Items") for each in linked(item, "Elements") or [item]]
        matrix = self._world(element)
        return [self._curve(each) @ matrix[:3, :3].T + matrix[:3, 3] for each in curves if each.is_a("IfcCurve")]

    def _world(self, element: Entity) -> Array:
        return np.diag([self._metres] * 3 + [1.0]) @ self._placement(attribute(element, "ObjectPlacement"))

    def _items(self, shape: Entity) -> list[Tube]:
        return [tube for item in linked(shape, "Items") for tube in self._item(item)]

    def _item(self, item: Entity) -> list[Tube]:
        if item.is_a("IfcMappedItem"):
            source = item.MappingSource
            if source.id() not in self._maps:
                origin = _axes(source.MappingOrigin)
                self._maps[source.id()] = [
                    tube.transformed(origin) for tube in self._items(source.MappedRepresentation)
                ]
            matrix = _operator(item.MappingTarget)
            return [tube.transformed(matrix) for tube in self._maps[source.id()]]
        if item.is_a("IfcSweptDiskSolid"):
            if len(points := tidied(self._curve(item.Directrix))) < 2:
                raise Unreadable
            return [Tube(points, item.Radius, item.InnerRadius or 0.0)]
        if item.is_a() == "IfcExtrudedAreaSolid" and item.SweptArea.is_a("IfcCircleProfileDef") and item.Depth > 0:
            profile, start = item.SweptArea, _axes(item.SweptArea.Position)[:3, 3]
            ends = np.array([start, start + item.Depth * _direction(item.ExtrudedDirection, 2)])
            inner = profile.Radius - (attribute(profile, "WallThickness") or profile.Radius)
            return [Tube(ends, profile.Radius, inner).transformed(_axes(item.Position))]
        return self._meshed(item)

    def _meshed(self, item: Entity) -> list[Tube]:
        shape = self._shape(item)
        vertices = np.array(shape.verts).reshape(-1, 3) * (self._metres / self._declared)
        found = [
            self._recover(shell.mesh) for shell in shells(vertices, np.array(shape.faces, np.int64).reshape(-1, 3))
        ]
        if not found or None in found:
            raise Unreadable
        return [tube.transformed(np.diag([1 / self._metres] * 3 + [1.0])) for tube in found if tube]

    def _curve(self, curve: Entity) -> Array:
        if curve.is_a("IfcPolyline"):
            return np.array([_point(point.Coordinates) for point in curve.Points])
        if curve.is_a("IfcIndexedPolyCurve"):
            points = np.array([_point(point) for point in curve.Points.CoordList])
            parts = [(part.is_a("IfcArcIndex"), points[np.array(part[0]) - 1]) for part in curve.Segments or ()]
            return np.vstack([_arc(each, self._metres) if is_arc else each for is_arc, each in parts] or [points])
        if not curve.is_a("IfcBoundedCurve"):
            raise Unreadable
        shape = self._shape(curve)
        edges = np.array(shape.edges, dtype=int).reshape(-1, 2)
        points = np.array(shape.verts).reshape(-1, 3)
        if not len(edges) or np.abs(points[edges[1:, 0]] - points[edges[:-1, 1]]).max(initial=0) > 10 * DEFLECTION:
            raise Unreadable
        return np.asarray(points[np.r_[edges[0, 0], edges[:, 1]]] / self._declared)

    def _shape(self, item: Entity) -> Any:
        try:
            return ifcopenshell.geom.create_shape(self._settings, item)
        except RuntimeError:
            raise Unreadable from None
        finally:
            ifcopenshell.get_log()

    @cached_property
    def _settings(self) -> Any:
        settings = ifcopenshell.geom.settings()
        settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)
        settings.set("mesher-linear-deflection", DEFLECTION)
        settings.set("no-normals", True)
        return settings

    def _placement(self, placement: Entity | None) -> Array:
        if placement is None:
            return np.eye(4)
        if placement.is_a("IfcLocalPlacement"):
            return self._placement(placement.PlacementRelTo) @ _axes(placement.RelativePlacement)
        try:  # on a grid or an alignment
            matrix = np.array(ifcopenshell.geom.map_shape(self._settings, placement).components)  # type: ignore[attr-defined]
        except (RuntimeError, AttributeError):
            raise Unreadable from None
        matrix[:3, 3] /= self._declared
        return matrix


def _point(coordinates: tuple[float, ...]) -> Array:
    return np.array((*coordinates, 0.0)[:3])


def _direction(direction: Entity | None, default: int) -> Array:
    vector = np.eye(3)[default] if direction is None else _point(direction.DirectionRatios)
    return np.asarray(vector / np.linalg.norm(vector))


def _frame(origin: Entity, z_axis: Entity | None, x_axis: Entity | None) -> Array:
    """As the schema builds it: x is made square to z."""
    if not origin.is_a("IfcCartesianPoint"):
        raise Unreadable
    matrix = np.eye(4)
    matrix[:3, 3] = _point(origin.Coordinates)
    if z_axis is not None or x_axis is not None:
        z = _direction(z_axis, 2)
        x = _direction(x_axis, int(abs(z[0]) > 1 - 1e-12))
        x = x - (x @ z) * z
        x /= np.linalg.norm(x)
        matrix[:3, :3] = np.column_stack([x, np.cross(z, x), z])
    return matrix


def _axes(placement: Entity | None) -> Array:
    if placement is None:
        return np.eye(4)
    return _frame(placement.Location, attribute(placement, "Axis"), placement.RefDirection)


def _operator(target: Entity) -> Array:
    first, second, origin, scale, *rest = (target[index] for index in range(len(target)))
    third, scale_y, scale_z = (*rest, None, None, None)[:3] if "3D" in target.is_a() else (None, *rest, None, None)[:3]
    matrix = _frame(origin, third, first)
    if second is not None and matrix[:3, 1] @ _direction(second, 1) < 0:
        matrix[:3, 1] *= -1
    matrix[:3, :3] *= [each or scale or 1.0 for each in (scale, scale_y, scale_z)]
    return matrix


def _arc(through: Array, metres: float) -> Array:
    start, middle, end = through
    a, b = start - middle, end - middle
    normal = np.cross(b, a)
    if normal @ normal <= 1e-12 * (a @ a) * (b @ b):
        return through
    centre = middle + np.cross((b @ b) * a - (a @ a) * b, normal) / (2 * normal @ normal)
    spoke = start - centre
    square = np.cross(normal / np.linalg.norm(normal), spoke)
    angle = np.arctan2((end - centre) @ square, (end - centre) @ spoke) % (2 * np.pi)
    step = min(ARC_STEP, np.sqrt(8 * 5 * DEFLECTION / (metres * np.linalg.norm(spoke))))
    turned = np.linspace(0, angle, min(int(np.ceil(angle / step - 1e-3)), 1000) + 1)[:, None]
    return np.asarray(centre + np.cos(turned) * spoke + np.sin(turned) * square)

"""Solids, from the product's geometry in metres."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from ifcopenshell import entity_instance as Entity

from yoheki.exporters.ifc.measures import in_project_units
from yoheki.exporters.ifc.writer import Writer
from yoheki.geometry.bars import BarShape, Bend
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.section import Polyline

_SHORTEST = 1e-5  # m; between two bends that touch there is no straight


@dataclass(frozen=True)
class Body:
    type: str  # the RepresentationType
    items: Sequence[Entity]

    def representation(self, writer: Writer, context: Entity) -> Entity:
        return writer.add("IfcShapeRepresentation", context, "Body", self.type, self.items)

    def shape(self, writer: Writer, context: Entity) -> Entity:
        return writer.add("IfcProductDefinitionShape", None, None, [self.representation(writer, context)])


def prism(writer: Writer, outline: Polyline, frame: Array, start: float, end: float) -> Body:
    """A section, extruded along a span's frame."""
    curve = writer.add("IfcPolyline", [writer.point(point) for point in (*outline, outline[0])])
    profile = writer.add("IfcArbitraryClosedProfileDef", "AREA", None, curve)
    position = writer.axes(frame[:3, 3] + start * frame[:3, 0], frame[:3, 0], frame[:3, 1])
    return _extrusion(writer, profile, position, end - start)


def cylinder(writer: Writer, start: Array, end: Array, outside: float, bore: float = 0.0) -> Body:
    length = float(np.linalg.norm(end - start))
    axis = (end - start) / length
    across = np.cross(np.eye(3)[np.argmin(np.abs(axis))], axis)
    circle = ("AREA", None, writer.shared("IfcAxis2Placement2D", writer.point((0, 0))), writer.length(outside / 2))
    if 0 < bore < outside:
        profile = writer.shared("IfcCircleHollowProfileDef", *circle, writer.length((outside - bore) / 2))
    else:
        profile = writer.shared("IfcCircleProfileDef", *circle)
    return _extrusion(writer, profile, writer.axes(start, axis, across / np.linalg.norm(across)), length)


def polyhedron(writer: Writer, mesh: Mesh) -> Body:
    if not writer.is_2x3:
        points = writer.add("IfcCartesianPointList3D", writer.coordinates(mesh.vertices))
        faces = writer.add(
            "IfcTriangulatedFaceSet", Coordinates=points, Closed=True, CoordIndex=(mesh.faces + 1).tolist()
        )
        return Body("Tessellation", [faces])
    corners = [writer.point(vertex) for vertex in mesh.vertices]
    triangles = [[corners[index] for index in face] for face in mesh.faces]
    loops = [writer.add("IfcPolyLoop", each) for each in triangles if len({point.id() for point in each}) == 3]
    shell = [writer.add("IfcFace", [writer.add("IfcFaceOuterBound", loop, True)]) for loop in loops]
    return Body("Brep", [writer.add("IfcFacetedBrep", writer.add("IfcClosedShell", shell))])


def swept_disk(writer: Writer, shape: BarShape) -> Body:
    """A bar whose first corner is at the origin."""
    origin = np.array(shape.corners[0])
    pieces: list[tuple[Array, Array] | Bend] = []
    for (start, end), bend in zip(shape.straights, (*shape.bends, None), strict=True):
        if np.linalg.norm(end - start) > _SHORTEST:
            pieces.append((start, end))
        if bend:
            pieces.append(bend)
    radius = writer.length(shape.size.diameter / 2000)
    if not writer.is_2x3:
        return Body("AdvancedSweptSolid", [writer.add("IfcSweptDiskSolid", _indexed(writer, pieces, origin), radius)])
    # IFC2X3 demands the range: a line counts 1 and an arc its angle.
    span = sum(in_project_units(writer, piece.angle, "rad") if isinstance(piece, Bend) else 1.0 for piece in pieces)
    curves = [
        _arc(writer, piece, origin)
        if isinstance(piece, Bend)
        else writer.add("IfcPolyline", [writer.point(point - origin) for point in piece])
        for piece in pieces
    ]
    directrix = curves[0] if len(curves) == 1 else _composite(writer, curves)
    return Body("AdvancedSweptSolid", [writer.add("IfcSweptDiskSolid", directrix, radius, None, 0.0, span)])


def _extrusion(writer: Writer, profile: Entity, position: Entity, depth: float) -> Body:
    solid = writer.add("IfcExtrudedAreaSolid", profile, position, writer.direction((0, 0, 1)), writer.length(depth))
    return Body("SweptSolid", [solid])


def _indexed(writer: Writer, pieces: Sequence[tuple[Array, Array] | Bend], origin: Array) -> Entity:
    points, segments = [origin], []
    for piece in pieces:
        kind, further = (
            ("IfcArcIndex", [piece.middle, piece.end]) if isinstance(piece, Bend) else ("IfcLineIndex", [piece[1]])
        )
        segments.append(writer.file.create_entity(kind, list(range(len(points), len(points) + len(further) + 1))))
        points += further
    listed = writer.add("IfcCartesianPointList3D", writer.coordinates(np.array(points) - origin))
    return writer.add("IfcIndexedPolyCurve", listed, segments, False)


def _composite(writer: Writer, curves: Sequence[Entity]) -> Entity:
    joins = ["CONTINUOUS"] * (len(curves) - 1) + ["DISCONTINUOUS"]
    segments = [
        writer.add("IfcCompositeCurveSegment", join, True, curve) for join, curve in zip(joins, curves, strict=True)
    ]
    return writer.add("IfcCompositeCurve", segments, False)


def _arc(writer: Writer, bend: Bend, origin: Array) -> Entity:
    spoke = (bend.start - bend.centre) / bend.radius
    normal = np.cross(spoke, bend.middle - bend.centre)
    position = writer.axes(bend.centre - origin, normal / np.linalg.norm(normal), spoke)
    circle = writer.add("IfcCircle", position, writer.length(bend.radius))
    angles = (0.0, in_project_units(writer, bend.angle, "rad"))
    trims = [[writer.file.create_entity("IfcParameterValue", angle)] for angle in angles]
    return writer.add("IfcTrimmedCurve", circle, *trims, True, "PARAMETER")

"""Writes IFC models for tests, in the styles that modelling programs use."""

import uuid

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from support.solids import placed

UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}


class Model:
    """Takes metres, and writes them in its own unit."""

    def __init__(self, schema="IFC4", unit="mm"):
        self.file = ifcopenshell.file(schema=schema)
        self.new = self.file.create_entity
        self.metres = UNITS.get(unit, 1.0)
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, self.axes())
        self.units = self.new("IfcUnitAssignment", [self.si("PLANEANGLEUNIT", "RADIAN"), *self._length(unit)])
        project = self.root("IfcProject", RepresentationContexts=[self.context], UnitsInContext=self.units)
        self.site = self.root("IfcSite", Name="敷地")
        self.root("IfcRelAggregates", RelatingObject=project, RelatedObjects=[self.site])

    def si(self, kind, name, prefix=None):
        return self.new("IfcSIUnit", UnitType=kind, Name=name, Prefix=prefix)

    def _length(self, unit):
        if unit != "ft":
            return [self.si("LENGTHUNIT", "METRE", {"mm": "MILLI", "cm": "CENTI"}.get(unit))] if unit else []
        size = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.3048), self.si("LENGTHUNIT", "METRE"))
        powers = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
        return [self.new("IfcConversionBasedUnit", powers, "LENGTHUNIT", "FOOT", size)]

    def root(self, kind, **attributes):
        key = ifcopenshell.guid.compress(uuid.UUID(int=self.file.get_max_id() + 1).hex)
        return self.new(kind, GlobalId=key, **attributes)

    def lengths(self, values):
        return (np.array(values, dtype=float) / self.metres).round(6).tolist()

    def point(self, at):
        return self.new("IfcCartesianPoint", self.lengths(at))

    def direction(self, *ratios):
        return self.new("IfcDirection", [float(ratio) for ratio in ratios])

    def axes(self, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.new("IfcAxis2Placement3D", self.point(at), self.direction(*z), self.direction(*x))

    def _extruded(self, profile, axes, depth):
        return self.new("IfcExtrudedAreaSolid", profile, axes, self.direction(0, 0, 1), self.lengths(depth))

    def extrusion(self, outline, start=0.0, end=10.0):
        """Along x, with the outline's (x, y) as (y, z)."""
        points = [self.point(corner) for corner in outline]
        profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.new("IfcPolyline", points + points[:1]))
        return self._extruded(profile, self.axes((start, 0, 0), (1, 0, 0), (0, 1, 0)), end - start)

    def bore(self, x, z, diameter=0.075):
        centre = self.new("IfcAxis2Placement2D", self.point((0, 0)))
        circle = self.new("IfcCircleProfileDef", "AREA", None, centre, self.lengths(diameter / 2))
        return self._extruded(circle, self.axes((x, -0.5, z), (0, 1, 0)), 4.0)

    def _faces(self, mesh):
        points = [self.point(vertex) for vertex in mesh.vertices]
        loops = (self.new("IfcPolyLoop", [points[index] for index in face]) for face in mesh.faces)
        return [self.new("IfcFace", [self.new("IfcFaceOuterBound", loop, True)]) for loop in loops]

    def brep(self, mesh):
        return self.new("IfcFacetedBrep", self.new("IfcClosedShell", self._faces(mesh)))

    def surface(self, mesh):
        return self.new("IfcShellBasedSurfaceModel", [self.new("IfcOpenShell", self._faces(mesh))])

    def triangles(self, mesh):
        points = self.new("IfcCartesianPointList3D", self.lengths(mesh.vertices))
        return self.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=(mesh.faces + 1).tolist())

    def polygons(self, mesh):
        points = self.new("IfcCartesianPointList3D", self.lengths(mesh.vertices))
        faces = [self.new("IfcIndexedPolygonalFace", face) for face in (mesh.faces + 1).tolist()]
        return self.new("IfcPolygonalFaceSet", Coordinates=points, Faces=faces)

    def shape(self, *items):
        return self.new("IfcShapeRepresentation", self.context, "Body", "SolidModel", items)

    def mapped(self, *items, mirrored=False):
        """Mirrored in the plane y = 0."""
        axes = (self.direction(1, 0, 0), self.direction(0, -1 if mirrored else 1, 0))
        target = self.new(
            "IfcCartesianTransformationOperator3D", *axes, self.point((0, 0, 0)), 1.0, self.direction(0, 0, 1)
        )
        return self.new("IfcMappedItem", self.new("IfcRepresentationMap", self.axes(), self.shape(*items)), target)

    def add(self, *items, kind="IfcWall", name=None, angle=0.0, at=(0, 0, 0)):
        along = (np.cos(np.radians(angle)), np.sin(np.radians(angle)), 0)
        element = self.root(
            kind,
            Name=name,
            ObjectPlacement=self.new("IfcLocalPlacement", None, self.axes(at, x=along)),
            Representation=self.new("IfcProductDefinitionShape", None, None, [self.shape(*items)]) if items else None,
        )
        if kind != "IfcOpeningElement":
            self.root("IfcRelContainedInSpatialStructure", RelatedElements=[element], RelatingStructure=self.site)
        return element

    def void(self, element, item):
        opening = self.add(item, kind="IfcOpeningElement")
        opening.ObjectPlacement.PlacementRelTo = element.ObjectPlacement
        self.root("IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=opening)

    def properties(self, heading, values):
        """`values` maps each name to a measure type and a value in the model's units."""
        items = [self.new("IfcPropertySingleValue", name, None, self.new(*value)) for name, value in values.items()]
        return self.root("IfcPropertySet", Name=heading, HasProperties=items)

    def describe(self, owner, heading, values):
        found = self.properties(heading, values)
        self.root("IfcRelDefinesByProperties", RelatedObjects=[owner], RelatingPropertyDefinition=found)

    def text(self):
        self.file.header.file_name.time_stamp = "2026-01-01T00:00:00"
        return self.file.to_string()

    def save(self, folder, name="model.ifc"):
        (folder / name).write_text(self.text(), encoding="ascii", newline="\n")
        return folder / name


def meshed_item(model, style, mesh, mirrored=False):
    """A mesh in one of the styles of `Model`, mirrored either by a mapped item or in its coordinates."""
    if mirrored and style == "brep":
        return model.mapped(model.brep(mesh), mirrored=True)
    return getattr(model, style)(placed(mesh, mirrored=mirrored))

"""A host's selection as a file, so that it is recognised and judged as any other input is."""

import re
from collections.abc import Sequence
from math import degrees
from pathlib import Path
from typing import Any

from yoheki.geometry.drawing.linework import Linework, text_width
from yoheki.geometry.messages import Text
from yoheki.plugin.conditions.read import OVERRIDES, read_conditions

_ID = re.compile(r"[WA]\d+", re.IGNORECASE)


def write_drawing(linework: Linework, path: Path) -> None:
    """A DXF file in millimetres."""
    import ezdxf

    document = ezdxf.new(units=4)
    document.linetypes.add("DASHED", [2.0, 1.0, -1.0])
    space = document.modelspace()
    for stroke in linework.strokes:
        style = {"layer": stroke.layer or "0", "linetype": "DASHED" if stroke.dashed else "CONTINUOUS"}
        space.add_lwpolyline(stroke.points, dxfattribs=style)
    for circle in linework.circles:
        space.add_circle(circle.centre, circle.radius, {"layer": circle.layer or "0"})
    for label in linework.labels:
        squeeze = label.width / text_width(label.text, label.height)
        style_of_text = {"insert": label.start, "layer": label.layer or "0", "width": squeeze}
        space.add_text(label.text, height=label.height, rotation=degrees(label.angle), dxfattribs=style_of_text)
    document.saveas(path)


def write_model(meshes: Sequence[dict[str, Any]], path: Path) -> list[str]:
    """An IFC file of meshes that have a `name`, `vertices` in metres and triangular `faces`. Returns their GlobalIds."""
    import ifcopenshell

    from yoheki.exporters.ifc.identity import global_id

    file = ifcopenshell.file(schema="IFC4")
    add = file.create_entity
    axes = add("IfcAxis2Placement3D", add("IfcCartesianPoint", (0.0, 0.0, 0.0)))
    context = add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, axes)
    units = add("IfcUnitAssignment", [add("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")])
    add("IfcProject", global_id("selection"), Name="selection", RepresentationContexts=[context], UnitsInContext=units)
    ids = [global_id(index, mesh["name"]) for index, mesh in enumerate(meshes)]
    for key, mesh in zip(ids, meshes, strict=True):
        points = add("IfcCartesianPointList3D", [[float(each) for each in point] for point in mesh["vertices"]])
        faces = add("IfcTriangulatedFaceSet", points, CoordIndex=[[n + 1 for n in face] for face in mesh["faces"]])
        body = add("IfcShapeRepresentation", context, "Body", "Tessellation", [faces])
        add(
            "IfcBuildingElementProxy",
            key,
            Name=mesh["name"],
            ObjectPlacement=add("IfcLocalPlacement", None, axes),
            Representation=add("IfcProductDefinitionShape", Representations=[body]),
        )
    path.write_text(file.to_string(), encoding="utf-8")
    return ids


def refuse_overrides_by_id(conditions: Path) -> None:
    """Whatever is selected first is W1, so it would get the soil that was meant for another wall."""
    file = read_conditions(conditions)
    for name in filter(_ID.fullmatch, file.overrides):
        cause = Text(
            f"Ids are counted anew in each selection, so {name} may be any wall.",
            f"ID は選択のたびに振り直されるため、{name} がどの擁壁かを特定できません。",
        )
        remedy = Text(
            "Name the wall by its title or label, or give it a conditions file of its own.",
            "図名・オブジェクト名で指定するか、擁壁ごとに条件ファイルを分けてください。",
        )
        raise file.document.error((OVERRIDES, name), cause, remedy)

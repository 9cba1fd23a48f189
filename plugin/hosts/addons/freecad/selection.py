"""What is selected in FreeCAD, as a request. A source is named by its path from a top object, such as "Part.Body."."""

from __future__ import annotations

import hashlib
from typing import Any

import FreeCAD
import FreeCADGui
import Part

from ..client import Json, Refusal, pick

SAG = 1.0  # mm between a curve and its chords
FLAT = 0.01  # mm


def language() -> str:
    return "ja" if FreeCADGui.getLocale() == "Japanese" else "en"


def say(en: str, ja: str) -> str:
    return pick(language(), en, ja)


def selected_paths(document: Any) -> list[str]:
    """A face stands for its object, and a step of a body for the finished body."""
    paths = []
    for entry in FreeCADGui.Selection.getSelectionEx(document.Name, 0):
        for inner in entry.SubElementNames or ("",):
            names = [entry.Object.Name, *inner.split(";")[0].split(".")[:-1]]
            leaf = object_at(document, ".".join(names) + ".")
            if len(names) > 1 and leaf.isDerivedFrom("PartDesign::Feature"):
                names.pop()
            if not hasattr(leaf, "YohekiReply") and not hasattr(leaf, "YohekiCount"):
                paths.append(".".join(names) + ".")
    return list(dict.fromkeys(paths))


def object_at(document: Any, path: str) -> Any:
    top, _, inner = path.partition(".")
    found = document.getObject(top)
    return found.getSubObject(inner, retType=1) if found and inner else found


def shape_at(document: Any, path: str) -> Any:
    """In the document's coordinates, whatever parts and links hold it."""
    top, _, inner = path.partition(".")
    return Part.getShape(document.getObject(top), inner) if object_at(document, path) else Part.Shape()


def fingerprint(document: Any, paths: list[str]) -> str:
    """Changes with any source's shape, place or label, and survives saving."""
    marks = []
    for path in paths:
        shape = shape_at(document, path)
        if not shape.isNull():
            points = [each.Point for each in shape.Vertexes] + [
                each.CenterOfMass for each in shape.Edges if each.Length
            ]
            marks.append((object_at(document, path).Label, [round(n, 3) + 0.0 for point in points for n in point]))
    return hashlib.sha256(repr(marks).encode()).hexdigest()


def geometry_of(document: Any, paths: list[str]) -> tuple[Json, Any]:
    """Part of a request, and the placement of its coordinates in the document."""
    shapes = [shape_at(document, path) for path in paths]
    if not shapes or any(shape.isNull() or not shape.Edges for shape in shapes):
        raise Refusal(
            say(
                "Select the wall's solids, or a sketch of its section.",
                "擁壁のソリッド、または断面のスケッチを選択してください。",
            )
        )
    sources = [object_at(document, path) for path in paths]
    for source in sources:
        if {"Invalid", "Touched"} & set(source.State):  # its shape is then an earlier one
            raise Refusal(
                say(
                    f"{source.Label} is not up to date. Recompute it, and mend any error.",
                    f"{source.Label} が最新ではありません。再計算し、エラーがあれば修正してください。",
                )
            )
    whole = Part.makeCompound(shapes)
    if whole.Solids or not whole.findPlane(FLAT):
        return {"meshes": [_mesh(source.Label, shape) for source, shape in zip(sources, shapes)]}, FreeCAD.Placement()
    frame = _upright(whole, shapes[0].Placement.Rotation)
    into = frame.inverse()
    chains = ([into.multVec(point) for point in edge.discretize(Deflection=SAG)] for edge in whole.Edges)
    return {"lines": [[(point.x, point.y) for point in chain] for chain in chains]}, frame


def _mesh(name: str, shape: Any) -> Json:
    points, faces = shape.copy().tessellate(SAG)
    if not faces:
        raise Refusal(
            say(
                f"{name} has no faces. Select only solids, or only lines that lie in one plane.",
                f"{name} には面がありません。ソリッドのみ、または同一平面上の線のみを選択してください。",
            )
        )
    return {"name": name, "vertices": [[n / 1000 for n in point] for point in points], "faces": faces}


def _upright(flat: Any, own: Any) -> Any:
    """A frame in the section's plane whose y is up: the document's z, or the sketch's own y if it lies flat."""
    plane, vector = flat.findPlane(FLAT), FreeCAD.Vector
    normal, up = plane.Axis, vector(0, 0, 1)
    facing = own.multVec(up)
    if normal.dot(facing if abs(normal.dot(facing)) > 0.5 else vector(1, -2, 4)) < 0:
        normal = normal * -1
    if abs(normal.z) > 1 - 1e-9:
        up = own.multVec(vector(0, 1, 0)) if abs(facing.z) > 1 - 1e-9 else vector(0, 1, 0)
    elif abs(normal.z) > 1e-4:
        raise Refusal(
            say(
                "The section is on a sloping plane. Draw it upright or flat.",
                "断面が傾いた平面上にあります。鉛直面または水平面に作図してください。",
            )
        )
    return FreeCAD.Placement(normal * normal.dot(plane.Position), FreeCAD.Rotation(up.cross(normal), up, normal, "ZYX"))

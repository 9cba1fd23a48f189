"""A reply as a group of bars and pipes. The group holds the checks too, so that they are undone and saved with it."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import FreeCAD
import Part

from ..client import Json, digest, rgb
from .selection import fingerprint, object_at, say

SEE_THROUGH = 80  # per cent


def groups_in(document: Any) -> list[Any]:
    """The oldest first."""
    return [each for each in document.Objects if hasattr(each, "YohekiReply")] if document else []


def reply_in(group: Any) -> Json:
    reply: Json = json.loads(group.YohekiReply)
    return reply


def put(document: Any, paths: list[str], reply: Json, frame: Any) -> None:
    """One undo step, which replaces every earlier result of any of these sources."""
    document.openTransaction("yoheki")
    try:
        for old in groups_in(document):
            if any(a.startswith(b) or b.startswith(a) for a in paths for b in old.YohekiSources):
                _delete(document, old)
        group = _group(document, paths, reply)
        for structure in reply["structures"]:
            owner = f" ({structure['name']})" if len(reply["structures"]) > 1 else ""
            for name in dict.fromkeys(rods["name"] for rods in structure["rods"]):
                alike = [rods for rods in structure["rods"] if rods["name"] == name]
                _add_rods(group, name + owner, alike, frame)
        for path in paths if group.Group else ():
            look = object_at(document, path).ViewObject
            if getattr(look, "Transparency", None) == 0:
                look.Transparency = SEE_THROUGH
        document.recompute()
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def show_state(group: Any, conditions: Path | None) -> bool:
    """Whether the sources and the conditions are still those that were judged. If not, it is hidden and marked."""
    files = [str(conditions), *group.YohekiFiles[1:]]
    current = bool(group.YohekiStamp == _stamp(group.Document, group.YohekiSources, files))
    if current != group.YohekiCurrent:
        group.YohekiCurrent = current
        group.Label = _label(group)
        for each in group.Group:
            if hasattr(each, "YohekiCount"):
                each.Visibility = current
    return current


def _stamp(document: Any, paths: list[str], files: list[str]) -> str:
    return fingerprint(document, paths) + digest(files)


def _label(group: Any) -> str:
    if not group.YohekiCurrent:
        return say("yoheki (out of date)", "yoheki（要再照査）")
    marks = {
        "failed": say("yoheki (NG: not for construction)", "yoheki（NG 施工不可）"),
        "refused": say("yoheki (not judged)", "yoheki（未照査）"),
    }
    return marks.get(reply_in(group)["verdict"], "yoheki")


def _group(document: Any, paths: list[str], reply: Json) -> Any:
    group = document.addObject("App::DocumentObjectGroup", "Yoheki")
    words = [{**each, "rods": [], "solids": []} for each in reply["structures"]]
    for kind, name, value in (
        ("StringList", "YohekiSources", paths),
        ("StringList", "YohekiFiles", reply["depends"]),
        ("String", "YohekiStamp", _stamp(document, paths, reply["depends"])),
        ("Bool", "YohekiCurrent", True),
        ("String", "YohekiReply", json.dumps({**reply, "structures": words})),
    ):
        group.addProperty(f"App::Property{kind}", name, "yoheki", "", 0, True, True)
        setattr(group, name, value)
    group.Label = _label(group)
    return group


def _delete(document: Any, group: Any) -> None:
    """What the user has moved into the group stays."""
    for each in document.Objects:
        if getattr(each, "YohekiGroup", None) == group.Name:
            document.removeObject(each.Name)
    document.removeObject(group.Name)


def _add_rods(group: Any, label: str, alike: list[Json], frame: Any) -> None:
    copies = []
    for rods in alike:
        solid = _rod([_millimetres(point) for point in rods["line"]], 500 * rods["diameter"])
        copies += [solid.translated(_millimetres(offset)) for offset in rods["offsets"]]
    feature = group.newObject("Part::Feature", f"Yoheki{alike[0]['kind'].title()}")
    feature.Label, feature.Shape, feature.Placement = label, Part.makeCompound(copies), frame
    for kind, name, value in (("Integer", "Count", len(copies)), ("String", "Group", group.Name)):
        feature.addProperty(f"App::Property{kind}", f"Yoheki{name}", "yoheki", "", 0, True, name == "Group")
        setattr(feature, f"Yoheki{name}", value)
    feature.ViewObject.ShapeColor, feature.ViewObject.DisplayMode = rgb(alike[0]["colour"]), "Shaded"


def _millimetres(point: list[float]) -> Any:
    return FreeCAD.Vector(*point) * 1000


def _rod(points: list[Any], radius: float) -> Any:
    """A cylinder for each straight: quick to draw, and it cannot fail as a sweep may."""
    sides = [(start, end - start) for start, end in zip(points, points[1:])]
    return Part.makeCompound([Part.makeCylinder(radius, run.Length, at, run) for at, run in sides if run.Length > 0.01])

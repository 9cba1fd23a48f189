"""A reply in the scene: objects coloured by verdict, and a list of findings. Materials are never touched."""

from __future__ import annotations

from typing import Any

import bpy
import numpy as np

from ..client import UNJUDGED, Json, digest, rgb
from .sources import fingerprint, say, unit

OWN_COLOUR, VERDICT, ADDED = "yoheki_own_colour", "yoheki_verdict", "yoheki_added"  # custom properties


def judged_objects(scene: Any) -> list[Any]:
    return [each for each in scene.objects if VERDICT in each]


def clear(scene: Any, summary: str = "") -> None:
    for thing in judged_objects(scene):
        if ADDED in thing:
            mesh = thing.data
            bpy.data.objects.remove(thing)
            if not mesh.users:
                bpy.data.meshes.remove(mesh)
        else:
            thing.color = tuple(thing[OWN_COLOUR])
            del thing[OWN_COLOUR], thing[VERDICT]
    state = scene.yoheki
    state.findings.clear()
    state.verdict, state.summary, state.files, state.file_stamp, state.shape_stamp = "", summary, "", "", ""


def show(context: Any, reply: Json, objects: dict[str, Any], files: list[str]) -> None:
    """`objects` are by GlobalId. One that belongs to no structure turns grey."""
    state, verdicts = context.scene.yoheki, dict.fromkeys(objects, "refused")
    for message in reply["errors"]:
        _finding(state, "refused", message, "", [])
    for structure in reply["structures"]:
        own = [objects[key] for key in structure["elements"] if key in objects]
        verdicts.update(dict.fromkeys(structure["elements"], structure["verdict"]))
        _finding(state, structure["verdict"], structure["name"], structure["summary"], own)
        for check in (check for check in structure["checks"] if check["verdict"] != "passed"):
            detail = "\n".join(filter(None, (check["outcome"], check["remedy"], check["clause"])))
            blamed = [objects[key] for key in check["elements"] if key in objects]
            _finding(state, check["verdict"], "    " + check["title"], detail, blamed or own)
            for key in set(check["elements"]) - set(structure["elements"]):
                verdicts[key] = "failed" if verdicts.get(key) == "failed" else check["verdict"]
        for note in structure["notes"]:
            _finding(state, "note", "    " + note, "", own)
    for key, thing in objects.items():
        _colour(thing, verdicts[key], reply["colours"].get(verdicts[key], UNJUDGED))
    state.verdict, state.summary, state.files = reply["verdict"], reply["summary"], "\n".join(files)
    state.file_stamp, state.shape_stamp = (
        digest(state.files.splitlines()),
        fingerprint(judged_objects(context.scene), context),
    )
    for area in context.screen.areas if context.screen and objects else ():
        if area.type == "VIEW_3D":
            area.spaces.active.shading.color_type = "OBJECT"


def expire(context: Any, *, shapes: bool) -> bool:
    """Takes the results away if what they were made from has changed."""
    scene, state = context.scene, context.scene.yoheki
    if not state.verdict or (
        digest(state.files.splitlines()) == state.file_stamp
        and not (shapes and fingerprint(judged_objects(scene), context) != state.shape_stamp)
    ):
        return False
    clear(scene, out_of_date())
    return True


def out_of_date() -> str:
    return say(
        "The model or the conditions have changed. Check again.",
        "モデルまたは条件が変更されました。もう一度照査してください。",
    )


def add_solids(scene: Any, reply: Json) -> dict[str, Any]:
    """For a file that is not in the scene: an object for each structure, under the GlobalIds of its elements."""
    objects = {}
    for structure in (each for each in reply["structures"] if each["solids"]):
        vertices: list[Any] = []
        faces: list[list[int]] = []
        for solid in structure["solids"]:
            faces += [[len(vertices) + index for index in face] for face in solid["faces"]]
            vertices += solid["vertices"]
        points = np.array(vertices) / unit(scene)
        origin = points.min(axis=0).round()  # a mesh has only seven digits
        mesh = bpy.data.meshes.new(structure["name"])
        mesh.from_pydata((points - origin).tolist(), [], faces)
        thing = bpy.data.objects.new(structure["name"], mesh)
        thing.location, thing[ADDED] = origin, True
        scene.collection.objects.link(thing)
        objects.update(dict.fromkeys(structure["elements"], thing))
    return objects


def _colour(thing: Any, verdict: str, colour: str) -> None:
    if OWN_COLOUR not in thing:
        thing[OWN_COLOUR] = tuple(thing.color)
    thing[VERDICT], thing.color = verdict, (*(each**2.2 for each in rgb(colour)), 1.0)  # Blender's are linear


def _finding(state: Any, verdict: str, title: str, detail: str, things: list[Any]) -> None:
    row = state.findings.add()
    row.name, row.verdict, row.detail = title, verdict, f"{title.strip()}\n{detail}".strip()
    row.objects = "\n".join(dict.fromkeys(thing.name for thing in things))

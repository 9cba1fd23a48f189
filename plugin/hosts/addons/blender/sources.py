"""What is judged: the selected meshes, or the model that Bonsai has loaded."""

from __future__ import annotations

import hashlib
import sys
from typing import Any, Iterable

import bpy
import numpy as np

from ..client import Json, Refusal, pick


def language() -> str:
    return "ja" if bpy.app.translations.locale.startswith("ja") else "en"


def say(en: str, ja: str) -> str:
    return pick(language(), en, ja)


def selected_meshes(context: Any) -> list[Any]:
    found = sorted((each for each in context.selected_objects if each.type == "MESH"), key=lambda each: each.name)
    if not found:
        raise Refusal(say("Select the meshes of a wall.", "擁壁のメッシュを選択してください。"))
    return found


def mesh_of(thing: Any, context: Any) -> Json:
    """With its modifiers, in the world's metres."""
    vertices, faces = _triangles(thing, context)
    if not len(faces):
        raise Refusal(say(f"{thing.name} has no faces.", f"{thing.name} には面がありません。"))
    return {"name": thing.name, "vertices": vertices.tolist(), "faces": faces.tolist()}


def fingerprint(things: Iterable[Any], context: Any) -> str:
    """Bonsai's model is judged whole, so there the place of every other object counts too."""
    total = hashlib.sha256()
    if context.scene.yoheki.source == "BONSAI":
        others = (each for each in context.scene.objects if each.type == "MESH")
        total.update(repr(sorted((each.name, [*map(tuple, each.matrix_world)]) for each in others)).encode())
    for thing in sorted(things, key=lambda each: each.name):
        vertices, faces = _triangles(thing, context)
        total.update(thing.name.encode() + vertices.tobytes() + faces.tobytes())
    return total.hexdigest()


def unit(scene: Any) -> float:
    """Metres in one of Blender's units."""
    return 1.0 if scene.unit_settings.system == "NONE" else float(scene.unit_settings.scale_length)


def _triangles(thing: Any, context: Any) -> tuple[Any, Any]:
    evaluated = thing.evaluated_get(context.evaluated_depsgraph_get())
    mesh = evaluated.to_mesh()
    try:
        mesh.calc_loop_triangles()
        points, faces = np.empty(3 * len(mesh.vertices), "f4"), np.empty(3 * len(mesh.loop_triangles), "i4")
        mesh.vertices.foreach_get("co", points)
        mesh.loop_triangles.foreach_get("vertices", faces)
    finally:
        evaluated.to_mesh_clear()
    matrix = np.array(evaluated.matrix_world, dtype=float) * unit(context.scene)
    return (points.reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]).round(6), faces.reshape(-1, 3)


def bonsai() -> Any:
    """Bonsai's `tool.Ifc` (BlenderBIM's before 0.8), if it holds a model."""
    for name in ("bonsai.tool", "blenderbim.tool"):
        if (tool := sys.modules.get(name)) and tool.Ifc.get() is not None:
            return tool.Ifc
    raise Refusal(say("Bonsai has no IFC model loaded.", "Bonsai に IFC モデルが読み込まれていません。"))


def bonsai_objects(ids: Iterable[str]) -> dict[str, Any]:
    ifc = bonsai()
    found = {key: ifc.get_object(ifc.get().by_guid(key)) for key in ids}
    return {key: thing for key, thing in found.items() if thing and thing.type == "MESH"}

"""What the panel's buttons do."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import bpy

from ..client import Json, Refusal, ask, refused
from . import results, sources
from .sources import language, say


class Check(bpy.types.Operator):
    """Check the walls and abutments, and colour them by verdict"""

    bl_idname, bl_label, bl_options = "yoheki.check", "Check retaining walls", {"REGISTER", "UNDO"}

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(context.mode == "OBJECT")

    def execute(self, context: Any) -> set[str]:
        results.clear(context.scene)
        state = context.scene.yoheki
        conditions = bpy.path.abspath(state.conditions)
        try:
            if not state.conditions:
                raise Refusal(
                    say(
                        "Choose a conditions file: soil values are never assumed.",
                        "条件ファイルを選択してください。土質定数は仮定しません。",
                    )
                )
            reply, objects = _JUDGES[state.source](context, {"conditions": conditions})
        except Refusal as refusal:
            reply, objects = refused(str(refusal), language()), {}
        model = [bpy.path.abspath(state.model)] if state.source == "FILE" else []
        results.show(context, reply, objects, [*reply.get("depends", [conditions]), *model])
        self.report(
            {"INFO" if reply["verdict"] == "passed" else "WARNING"}, " ".join([reply["summary"], *reply["errors"]])
        )
        return {"FINISHED"}


def _meshes(context: Any, request: Json) -> tuple[Json, dict[str, Any]]:
    things = sources.selected_meshes(context)
    reply = ask({**request, "verb": "check", "meshes": [sources.mesh_of(each, context) for each in things]}, language())
    return reply, dict(zip(reply.get("ids") or [each.name for each in things], things))


def _bonsai(context: Any, request: Json) -> tuple[Json, dict[str, Any]]:
    with TemporaryDirectory(prefix="yoheki-") as folder:
        path = Path(folder, "model.ifc")
        path.write_text(sources.bonsai().get().to_string(), encoding="utf-8")
        reply = _model(context, request, str(path))
    parts = [part for structure in reply["structures"] for part in (structure, *structure["checks"])]
    named = [part for part in parts if "checks" in part or part["verdict"] != "passed"]
    return reply, sources.bonsai_objects({key for part in named for key in part["elements"]})


def _file(context: Any, request: Json) -> tuple[Json, dict[str, Any]]:
    if not context.scene.yoheki.model:
        raise Refusal(say("Choose an IFC file.", "IFC ファイルを選択してください。"))
    reply = _model(context, request, bpy.path.abspath(context.scene.yoheki.model))
    return reply, results.add_solids(context.scene, reply)


def _model(context: Any, request: Json, path: str) -> Json:
    return ask({**request, "verb": "review" if context.scene.yoheki.as_modelled else "check", "file": path}, language())


_JUDGES = {"MESHES": _meshes, "BONSAI": _bonsai, "FILE": _file}


class Clear(bpy.types.Operator):
    """Remove the findings, and give the objects their own colours back"""

    bl_idname, bl_label, bl_options = "yoheki.clear", "Clear the verdicts", {"REGISTER", "UNDO"}

    def execute(self, context: Any) -> set[str]:
        results.clear(context.scene)
        return {"FINISHED"}


class NewConditions(bpy.types.Operator):
    """Write a conditions file to fill in"""

    bl_idname, bl_label = "yoheki.new_conditions", "New conditions"
    __annotations__ = {"filepath": bpy.props.StringProperty(subtype="FILE_PATH", default="conditions.toml")}

    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def execute(self, context: Any) -> set[str]:
        path = Path(bpy.path.abspath(self.filepath)).with_suffix(".toml")
        errors = [say(f"{path} exists already.", f"{path} は既にあります。")] if path.exists() else []
        errors = errors or ask({"verb": "init", "conditions": str(path)}, language())["errors"]
        if errors:
            self.report({"ERROR"}, errors[0])
            return {"CANCELLED"}
        context.scene.yoheki.conditions = str(path)
        self.report({"INFO"}, say(f"Fill in the soil in {path}.", f"{path} に土質定数を記入してください。"))
        return {"FINISHED"}

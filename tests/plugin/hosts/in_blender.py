"""Runs inside Blender, uses the add-on as a reviewer would, and records what it sees for test_blender.py."""

import json
import os
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import addon_utils
import bpy

FOLDER = Path(os.environ["YOHEKI_TEST"])
OUTLINE = json.loads(os.environ["YOHEKI_OUTLINE"])
MODEL = Path(os.environ["YOHEKI_MODEL"])
seen = {}


def wall(name, heel, at):
    """In millimetres, under an object scale that makes them metres."""
    ring, count = [(heel if x == 2700 else x, z) for x, z in OUTLINE], len(OUTLINE)
    sides = [(n, n + count, (n + 1) % count + count, (n + 1) % count) for n in range(count)]
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata(
        [(x, y, z) for y in (0, 4000) for x, z in ring], [], [range(count), range(2 * count - 1, count - 1, -1), *sides]
    )
    thing = bpy.data.objects.new(name, mesh)
    thing.scale, thing.location, thing.rotation_euler = (0.001,) * 3, at, (0, 0, 0.5)
    bpy.context.scene.collection.objects.link(thing)
    thing.select_set(True)
    return thing


def note(step):
    from yoheki_blender.blender.panel import look_for_changes

    bpy.context.view_layer.update()
    look_for_changes()
    scene = bpy.context.scene
    seen[step] = {
        "verdict": scene.yoheki.verdict,
        "summary": scene.yoheki.summary,
        "findings": [[row.verdict, row.detail] for row in scene.yoheki.findings],
        "colours": {each.name: list(each.color)[:3] for each in scene.objects if each.type == "MESH"},
        "heights": {each.name: each.dimensions.z for each in scene.objects if each.type == "MESH"},
        "selected": [each.name for each in bpy.context.selected_objects],
    }


def check(step):
    bpy.ops.yoheki.check()
    note(step)


def with_meshes():
    wall("北側 擁壁", 2700, (10, 0, 0))
    wall("short heel", 1500, (30, 0, 2))
    bpy.data.objects["Cube"].color = (0.0, 0.0, 1.0, 1.0)
    check("no conditions")
    bpy.ops.wm.save_as_mainfile(filepath=str(FOLDER / "宅地.blend"))
    shutil.copy(FOLDER / "passing.toml", FOLDER / "条件.toml")
    bpy.context.scene.yoheki.conditions = "//条件.toml"
    check("meshes")
    state = bpy.context.scene.yoheki
    state.index = next(n for n, row in enumerate(state.findings) if row.verdict == "failed")
    bpy.ops.wm.save_mainfile()
    bpy.ops.wm.open_mainfile(filepath=bpy.data.filepath)
    note("reopened")
    bpy.data.objects["北側 擁壁"].scale.z *= 1.5
    note("reshaped")


def with_a_file():
    state = bpy.context.scene.yoheki
    state.source, state.model, state.as_modelled = "FILE", str(MODEL), False
    check("file")
    shutil.copy(FOLDER / "failing.toml", FOLDER / "条件.toml")
    note("conditions edited")


def with_a_stand_in_for_bonsai():
    state = bpy.context.scene.yoheki
    state.source, state.as_modelled = "BONSAI", True
    check("no bonsai")
    file = SimpleNamespace(to_string=lambda: MODEL.read_text(encoding="utf-8"), by_guid=lambda key: key)
    ifc = SimpleNamespace(get=lambda: file, get_object=lambda element: bpy.data.objects["Cube"])
    sys.modules["bonsai.tool"] = SimpleNamespace(Ifc=ifc)
    check("bonsai")
    bpy.ops.yoheki.clear()
    note("cleared")


addon_utils.enable("yoheki_blender", default_set=True, persistent=True)
with_meshes()
with_a_file()
with_a_stand_in_for_bonsai()
addon_utils.disable("yoheki_blender")
seen["left behind"] = hasattr(bpy.types.Scene, "yoheki")
(FOLDER / "seen.json").write_text(json.dumps(seen))

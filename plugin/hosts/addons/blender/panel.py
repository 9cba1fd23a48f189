"""The add-on's settings and its panel in the sidebar, and the watch for changes."""

from __future__ import annotations

import unicodedata
from typing import Any

import bpy
from bpy import props

from . import results
from .operators import Check, Clear, NewConditions
from .sources import say

ICONS = {"passed": "CHECKMARK", "open": "ERROR", "failed": "CANCEL", "refused": "QUESTION", "note": "INFO"}
INTERVAL = 1.0  # seconds between looks for a change
_edited = {"shapes": True}


def _setting_changed(state: Any, context: Any) -> None:
    if state.verdict:
        results.clear(context.scene, results.out_of_date())


def _select_finding(state: Any, context: Any) -> None:
    names = state.findings[state.index].objects.splitlines() if 0 <= state.index < len(state.findings) else []
    for thing in context.view_layer.objects if names else ():
        thing.select_set(thing.name in names)


class Finding(bpy.types.PropertyGroup):
    __annotations__ = {name: props.StringProperty() for name in ("verdict", "detail", "objects")}


class State(bpy.types.PropertyGroup):
    __annotations__ = {
        "conditions": props.StringProperty(subtype="FILE_PATH", update=_setting_changed),
        "source": props.EnumProperty(
            items=[("MESHES", "Meshes", ""), ("BONSAI", "Bonsai", ""), ("FILE", "IFC", "")], update=_setting_changed
        ),
        "model": props.StringProperty(subtype="FILE_PATH", update=_setting_changed),
        "as_modelled": props.BoolProperty(default=True, update=_setting_changed),
        "findings": props.CollectionProperty(type=Finding),
        "index": props.IntProperty(update=_select_finding),
        **{name: props.StringProperty() for name in ("verdict", "summary", "files", "file_stamp", "shape_stamp")},
    }


class YOHEKI_UL_findings(bpy.types.UIList):
    def draw_item(self, context: Any, layout: Any, data: Any, item: Any, icon: int, active: Any, name: str) -> None:
        layout.label(text=item.name, icon=ICONS[item.verdict], translate=False)


class YOHEKI_PT_checks(bpy.types.Panel):
    bl_label, bl_category, bl_space_type, bl_region_type = "yoheki", "yoheki", "VIEW_3D", "UI"

    def draw(self, context: Any) -> None:
        layout, state = self.layout, context.scene.yoheki
        row = layout.row(align=True)
        row.prop(state, "conditions", text=say("Conditions", "条件"))
        row.operator(NewConditions.bl_idname, text="", icon="FILE_NEW")
        row = layout.row(align=True)
        for value, text in (("MESHES", say("Selection", "選択")), ("BONSAI", "Bonsai"), ("FILE", "IFC")):
            row.prop_enum(state, "source", value, text=text)
        if state.source == "FILE":
            layout.prop(state, "model", text="IFC")
        if state.source != "MESHES":
            layout.prop(state, "as_modelled", text=say("Its own bars and holes", "モデルの鉄筋・水抜穴で照査"))
        row = layout.row(align=True)
        row.operator(Check.bl_idname, text=say("Check", "照査"))
        row.operator(Clear.bl_idname, text=say("Clear", "消去"))
        if state.summary:
            _paragraph(layout, state.summary, context, alert=state.verdict in ("failed", "refused"))
        if state.findings:
            layout.template_list(YOHEKI_UL_findings.__name__, "", state, "findings", state, "index", rows=10)
            _paragraph(layout, state.findings[min(max(state.index, 0), len(state.findings) - 1)].detail, context)


def _paragraph(layout: Any, text: str, context: Any, alert: bool = False) -> None:
    """A label does not wrap."""
    column = layout.box().column(align=True)
    column.alert = alert
    for line in wrapped(text, max(16, int(context.region.width / context.preferences.system.ui_scale / 7) - 8)):
        column.label(text=line, translate=False)


def wrapped(text: str, width: int) -> list[str]:
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for character in paragraph:
            if sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in line) >= width:
                head, _, tail = line.rpartition(" ") if " " in line[-15:] else (line, "", "")
                lines.append(head)
                line = tail
            line += character
        lines.append(line)
    return lines


@bpy.app.handlers.persistent
def _note_edit(*_: Any) -> None:
    _edited["shapes"] = True


def look_for_changes() -> float:
    shapes, _edited["shapes"] = _edited["shapes"], False
    if results.expire(bpy.context, shapes=shapes):
        for window in bpy.context.window_manager.windows:
            for area in window.screen.areas:
                area.tag_redraw()
    return INTERVAL


CLASSES = (Finding, State, Check, Clear, NewConditions, YOHEKI_UL_findings, YOHEKI_PT_checks)
HANDLERS = (bpy.app.handlers.depsgraph_update_post, bpy.app.handlers.frame_change_post, bpy.app.handlers.load_post)


def register() -> None:
    for each in CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Scene.yoheki = props.PointerProperty(type=State)
    for handlers in HANDLERS:
        handlers.append(_note_edit)
    bpy.app.timers.register(look_for_changes, persistent=True)


def unregister() -> None:
    if bpy.app.timers.is_registered(look_for_changes):
        bpy.app.timers.unregister(look_for_changes)
    for handlers in HANDLERS:
        handlers.remove(_note_edit)
    del bpy.types.Scene.yoheki
    for each in reversed(CLASSES):
        bpy.utils.unregister_class(each)

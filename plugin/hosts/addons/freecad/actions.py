"""What the workbench's commands do. Each raises `Refusal` for what it cannot."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..client import Json, Refusal, ask
from . import editor, results
from .selection import geometry_of, language, say, selected_paths

KEY = "yoheki.conditions"  # in the document's Meta


def conditions_of(document: Any) -> Path | None:
    """The chosen file, else the one beside the document. A path is kept relative, so that a folder can be copied."""
    saved = Path(document.FileName)
    if document.Meta.get(KEY):
        return Path(saved.parent, document.Meta[KEY])
    beside = (saved.with_suffix(".toml"), saved.with_name("conditions.toml")) if document.FileName else ()
    return next((path for path in beside if path.is_file()), None)


def use_conditions(document: Any, path: Path) -> None:
    folder = Path(document.FileName).parent
    document.Meta = {**document.Meta, KEY: str(path.relative_to(folder) if folder in path.parents else path)}


def check() -> None:
    document = FreeCAD.ActiveDocument
    paths, request, frame = _request(document)
    reply = _asked({**request, "verb": "check"})
    reply.setdefault("depends", [request["conditions"]])
    results.put(document, paths, reply, frame)


def build() -> None:
    document = FreeCAD.ActiveDocument
    request = _request(document)[1]
    title = say("Folder for the drawings and the report", "図面・計算書の出力先")
    if folder := QtGui.QFileDialog.getExistingDirectory(FreeCADGui.getMainWindow(), title, _folder(document)):
        reply = _completed({**request, "verb": "build", "out": folder})
        FreeCADGui.getMainWindow().statusBar().showMessage(f"{reply['summary']} → {folder}")


def choose_conditions() -> None:
    document, title = FreeCAD.ActiveDocument, say("Conditions", "条件ファイル")
    if name := QtGui.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), title, _folder(document), "*.toml")[0]:
        use_conditions(document, Path(name))


def edit_conditions() -> None:
    """Where there are none yet, it starts from a template."""
    document, window = FreeCAD.ActiveDocument, FreeCADGui.getMainWindow()
    path = conditions_of(document)
    if path is None or not path.is_file():
        offer = str(Path(document.FileName or "conditions").with_suffix(".toml"))
        name = QtGui.QFileDialog.getSaveFileName(window, say("New conditions", "新しい条件ファイル"), offer, "*.toml")[
            0
        ]
        if not name:
            return
        path = Path(name)
        _completed({"verb": "init", "conditions": name})
        use_conditions(document, path)
    try:
        editor.edit(path, window)
    except (OSError, UnicodeError) as error:
        raise Refusal(f"{path}: {error}") from None


def _request(document: Any) -> tuple[list[str], Json, Any]:
    """With nothing selected, it is for what was checked last."""
    groups = results.groups_in(document)
    paths = selected_paths(document) or (groups[-1].YohekiSources if groups else [])
    geometry, frame = geometry_of(document, paths)
    conditions = conditions_of(document)
    if conditions is None:
        raise Refusal(
            say(
                "Choose or write the conditions first: soil values are never assumed.",
                "先に条件ファイルを選択または作成してください。土質定数は仮定しません。",
            )
        )
    return paths, {**geometry, "conditions": str(conditions)}, frame


def _folder(document: Any) -> str:
    return str(Path(document.FileName).parent)


def _asked(request: Json) -> Json:
    QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        return ask(request, language())
    finally:
        QtGui.QApplication.restoreOverrideCursor()


def _completed(request: Json) -> Json:
    reply = _asked(request)
    if reply["errors"]:
        raise Refusal("\n".join(reply["errors"]))
    return reply

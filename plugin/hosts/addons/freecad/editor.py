"""A plain editor for the conditions, since Windows has no program for .toml files."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from PySide import QtGui

from .selection import say


def _text_of(path: Path) -> str:
    data = path.read_bytes()
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp932")


def edit(path: Path, parent: Any) -> None:
    dialog, box = QtGui.QDialog(parent), QtGui.QDialogButtonBox
    text, buttons = QtGui.QPlainTextEdit(_text_of(path)), box(box.Save | box.Cancel)
    text.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
    layout = QtGui.QVBoxLayout(dialog)
    layout.addWidget(text)
    layout.addWidget(buttons)

    def save() -> None:
        try:
            path.write_text(text.toPlainText(), encoding="utf-8")
        except OSError as error:  # the dialog stays open, so that nothing typed is lost
            QtGui.QMessageBox.warning(dialog, say("Not saved", "保存できません"), str(error))
        else:
            dialog.accept()

    buttons.accepted.connect(save)
    buttons.rejected.connect(dialog.reject)
    dialog.setWindowTitle(path.name)
    dialog.resize(860, 640)
    dialog.exec_()

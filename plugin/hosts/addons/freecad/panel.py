"""The dock that shows the active document's results. It looks every second whether they still hold."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..client import UNJUDGED, Json, verdict_word
from . import results
from .actions import conditions_of
from .selection import language, object_at, say


class Panel:
    def __init__(self) -> None:
        window = FreeCADGui.getMainWindow()
        self.dock = QtGui.QDockWidget("yoheki", window)
        self.dock.setObjectName("yoheki")
        self.conditions, self.banner = QtGui.QLabel(), QtGui.QLabel()
        self.tree, self.detail = QtGui.QTreeWidget(), QtGui.QPlainTextEdit()
        self._refusal = ""
        self._shown: object = None
        self._lay_out()
        window.addDockWidget(QtCore.Qt.RightDockWidgetArea, self.dock)
        window.resizeDocks([self.dock], [480], QtCore.Qt.Horizontal)
        self.dock.hide()
        self.timer = QtCore.QTimer(self.dock)
        self.timer.timeout.connect(self.refresh)
        self.timer.start(1000)

    def _lay_out(self) -> None:
        body = QtGui.QWidget()
        layout = QtGui.QVBoxLayout(body)
        for label in (self.conditions, self.banner):
            label.setTextFormat(QtCore.Qt.PlainText)
            label.setWordWrap(True)
            layout.addWidget(label)
        self.tree.setHeaderLabels([say("Check", "照査項目"), say("Result", "結果"), say("Verdict", "判定")])
        self.tree.setIndentation(12)
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QtGui.QHeaderView.Stretch)
        header.setSectionResizeMode(2, QtGui.QHeaderView.ResizeToContents)
        header.resizeSection(1, 170)
        self.tree.currentItemChanged.connect(self._explain)
        self.detail.setReadOnly(True)
        layout.addWidget(self.tree, 5)
        layout.addWidget(self.detail, 1)
        self.dock.setWidget(body)

    def show(self, refusal: str = "") -> None:
        """A refusal takes the place of the results until the next command."""
        self._refusal = refusal
        self.dock.show()
        self.refresh()

    def refresh(self) -> None:
        document = FreeCAD.ActiveDocument
        path = conditions_of(document) if document else None
        groups = [(group, results.show_state(group, path)) for group in reversed(results.groups_in(document))]
        state = (path, self._refusal, [(group.YohekiReply, current) for group, current in groups])
        if state == self._shown:
            return
        self._shown = state
        self.conditions.setText(say("Conditions: ", "条件：") + (path.name if path else say("none", "未選択")))
        self.tree.clear()
        self.detail.clear()
        if self._refusal or not groups:
            self._announce(self._refusal or say("Nothing has been checked.", "未照査です。"), UNJUDGED)
            return
        for group, current in groups:
            self._list(group, current, is_latest=group is groups[0][0])

    def _announce(self, text: str, colour: str) -> None:
        self.banner.setText(text)
        self.banner.setStyleSheet(f"background: {colour}; color: white; font-weight: bold; padding: 6px")

    def _list(self, group: Any, current: bool, is_latest: bool) -> None:
        reply = results.reply_in(group)
        sources = (object_at(group.Document, path) for path in group.YohekiSources)
        names = ", ".join(source.Label for source in sources if source)
        if not current:
            words = say(
                "Out of date: the shape or the conditions have changed. Check again.",
                "形状または条件が変更されました。もう一度照査してください。",
            )
            reply = {"verdict": "stale", "summary": words, "errors": [], "colours": {}, "structures": []}
        heading = "\n".join([f"{names} — {reply['summary']}", *reply["errors"]])
        if is_latest:
            self._announce(heading, reply["colours"].get(reply["verdict"], UNJUDGED))
        elif reply["errors"] or not current:
            _row(self.tree, [heading]).setFirstColumnSpanned(True)
        for structure in reply["structures"]:
            self._structure(structure, reply["colours"], is_latest)

    def _structure(self, structure: Json, colours: Json, is_open: bool) -> None:
        top = _row(self.tree, [f"{structure['name']} — {structure['summary']}"])
        top.setFirstColumnSpanned(True)
        notes = _row(top, [say("Warnings and assumptions", "警告と仮定") + f" ({len(structure['notes'])})"])
        for note in structure["notes"]:
            _row(notes, [note]).setFirstColumnSpanned(True)
        for check in structure["checks"]:
            cells = [check["title"], check["outcome"], verdict_word(check["verdict"], language())]
            row = _row(top, cells, check["remedy"], check["clause"])
            row.setForeground(2, QtGui.QColor(colours[check["verdict"]]))
        top.setExpanded(is_open)

    def _explain(self, row: Any, _: Any) -> None:
        self.detail.setPlainText(row.data(0, QtCore.Qt.UserRole) if row else "")


def _row(parent: Any, cells: list[str], *more: str) -> Any:
    row = QtGui.QTreeWidgetItem(parent, cells)
    row.setData(0, QtCore.Qt.UserRole, "\n".join(filter(None, (*cells[:2], *more))))
    return row

"""Runs inside FreeCAD, uses the workbench as a designer would, and records what it sees for test_freecad.py."""

import json
import os
import shutil
import traceback
from pathlib import Path
from types import SimpleNamespace

import FreeCAD as App
import FreeCADGui as Gui
import Part
from PySide import QtCore, QtGui

FOLDER = Path(os.environ["YOHEKI_TEST"])
OUTLINE = json.loads(os.environ["YOHEKI_OUTLINE"])
seen = {}


def sketch_in(parent, points):
    sketch = parent.newObject("Sketcher::SketchObject", "Sketch")
    corners = [App.Vector(x, y, 0) for x, y in points]
    for index, corner in enumerate(corners):
        sketch.addGeometry(Part.LineSegment(corners[index - 1], corner))
    sketch.Placement.Rotation = App.Rotation(App.Vector(1, 0, 0), 90)
    return sketch


def check(document, *selection):
    Gui.Selection.clearSelection()
    if selection:
        Gui.Selection.addSelection(document.Name, *selection)
    Gui.runCommand("Yoheki_Check")


def note(step, document, wall=None):
    from yoheki_freecad.freecad.workbench import panel

    panel().timer.timeout.emit()
    rods = [each for each in document.Objects if hasattr(each, "YohekiCount")]
    bars, pipes = ([each for each in rods if each.Name.startswith(f"Yoheki{kind}")] for kind in ("Bar", "Pipe"))
    rows = panel().tree.findItems("", QtCore.Qt.MatchContains | QtCore.Qt.MatchRecursive)
    seen[step] = {
        "banner": panel().banner.text(),
        "rows": [[row.text(column) for column in range(3)] for row in rows],
        "groups": [each.Label for each in document.Objects if hasattr(each, "YohekiReply")],
        "bars": sum(each.YohekiCount for each in bars),
        "pipes": sum(each.YohekiCount for each in pipes),
        "visible": sum(each.Visibility for each in rods),
        "undo": document.UndoCount,
    }
    if wall:
        ends = [piece.Vertexes[n].Point for each in bars for piece in each.Shape.Solids[::40] for n in (0, -1)]
        middles = [piece.CenterOfMass for each in pipes for piece in each.Shape.Solids]
        seen[step]["inside"] = [wall.isInside(point, 0.1, True) for point in ends + middles]


def type_into_editor():
    dialog = QtGui.QApplication.activeModalWidget()
    text = dialog.findChild(QtGui.QPlainTextEdit)
    text.setPlainText(text.toPlainText().replace("allowable_bearing = 150", "allowable_bearing = 100  # 軟弱"))
    dialog.findChild(QtGui.QDialogButtonBox).button(QtGui.QDialogButtonBox.Save).click()


def screenshot(path):
    from yoheki_freecad.freecad.workbench import panel

    look = App.ParamGet("User parameter:BaseApp/Preferences/View")
    look.SetBool("Gradient", False)
    look.SetUnsigned("BackgroundColor", 0xFFFFFFFF)
    window = Gui.getMainWindow()
    window.setGeometry(0, 0, 1440, 780)
    for dock in window.findChildren(QtGui.QDockWidget):
        dock.setVisible(dock.objectName() in ("yoheki", "Combo View"))
    window.resizeDocks(
        [window.findChild(QtGui.QDockWidget, "Combo View"), panel().dock], [290, 500], QtCore.Qt.Horizontal
    )
    Gui.ActiveDocument.toggleTreeItem(App.ActiveDocument.Yoheki, 2)
    panel().tree.setCurrentItem(panel().tree.topLevelItem(0).child(5))
    Gui.Selection.clearSelection()
    view = Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    for step in (view.viewIsometric, view.fitAll, view.redraw, view.redraw):
        step()
        pause = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(500, pause.quit)
        pause.exec_()
    QtGui.QApplication.primaryScreen().grabWindow(window.winId()).save(path)


def with_a_solid():
    document = App.newDocument()
    document.UndoMode = 1
    site, body = document.addObject("App::Part", "Site"), document.addObject("PartDesign::Body", "Body")
    site.addObject(body)
    site.Placement = App.Placement(App.Vector(12000, -7000, 1500), App.Rotation(App.Vector(0, 0, 1), 20))
    body.Label = "北側擁壁"
    sketch, pad = sketch_in(body, OUTLINE), body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length, sketch.Visibility = sketch, 5000, False
    document.recompute()
    document.saveAs(str(FOLDER / "宅地 1.FCStd"))
    document.clearUndos()
    check(document)
    note("nothing selected", document)
    check(document, "Site", "Body.Pad.Face1")
    note("no conditions", document)

    shutil.copy(FOLDER / "passing.toml", FOLDER / "宅地 1.toml")
    check(document, "Site", "Body.Pad.Face1")
    note("checked", document, Part.getShape(site, "Body."))
    if os.environ.get("YOHEKI_SCREENSHOT"):
        screenshot(os.environ["YOHEKI_SCREENSHOT"])
    document.undo()
    note("undone", document)
    document.redo()
    document.save()
    App.closeDocument(document.Name)
    document = App.openDocument(str(FOLDER / "宅地 1.FCStd"))
    note("reopened", document)

    document.Pad.Length = 6000
    document.recompute()
    note("reshaped", document)
    document.Pad.Length = 5000
    document.recompute()
    note("shaped back", document)
    QtCore.QTimer.singleShot(0, type_into_editor)
    Gui.runCommand("Yoheki_Edit")
    note("edited", document)
    check(document)
    note("failed", document)

    command = next(FOLDER.rglob("command.json"))
    command.write_text(json.dumps([str(FOLDER / "moved away")]))
    check(document)
    note("not installed", document)


def with_a_sketch():
    document = App.newDocument()
    sketch = sketch_in(document.addObject("App::DocumentObjectGroup", "Group"), [(-x, y) for x, y in OUTLINE])
    sketch.Placement = App.Placement(App.Vector(500, 900, -200), App.Rotation(App.Vector(1, 1, 1), 120))
    document.recompute()
    conditions = FOLDER / "short.toml"
    QtGui.QFileDialog = SimpleNamespace(
        getSaveFileName=lambda *_: (str(FOLDER / "new.toml"), ""),
        getOpenFileName=lambda *_: (str(conditions), ""),
        getExistingDirectory=lambda *_: str(FOLDER / "out"),
    )
    QtCore.QTimer.singleShot(0, type_into_editor)
    Gui.runCommand("Yoheki_Edit")
    check(document, sketch.Name)
    note("template", document)
    conditions.write_text((FOLDER / "passing.toml").read_text().replace("[wall]", "[wall]\nlength = 2"))
    Gui.runCommand("Yoheki_Choose")
    check(document, sketch.Name)
    prism = Part.Face(sketch.Shape.Wires[0]).translated(App.Vector(-2000, 0, 0)).extrude(App.Vector(4000, 0, 0))
    note("sketch", document, prism)
    Gui.runCommand("Yoheki_Build")
    seen["built"] = sorted(path.name for path in FOLDER.glob("out/*"))
    App.closeDocument(document.Name)


def main():
    try:
        Gui.activateWorkbench("YohekiWorkbench")
        with_a_sketch()
        with_a_solid()
    except Exception:  # noqa: BLE001 - FreeCAD would swallow it
        seen["crash"] = traceback.format_exc()
    (FOLDER / "seen.json").write_text(json.dumps(seen))
    os._exit(0)


QtCore.QTimer.singleShot(0, main)

"""The workbench and its commands."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path
from typing import Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore

from ..client import Refusal
from . import actions
from .panel import Panel
from .selection import say

ICON = str(Path(__file__).with_name("wall.svg"))


@lru_cache(maxsize=None)
def panel() -> Panel:
    return Panel()


class Command:
    def __init__(self, action: Callable[[], None], title: str, tip: str) -> None:
        self.action, self.title, self.tip = action, title, tip

    def GetResources(self) -> dict[str, str]:
        # Without CmdType, FreeCAD would open an undo step of its own.
        return {"MenuText": self.title, "ToolTip": self.tip, "CmdType": "NoTransaction"}

    def IsActive(self) -> bool:
        return FreeCAD.ActiveDocument is not None

    def Activated(self) -> None:
        try:
            self.action()
        except Refusal as refusal:
            panel().show(str(refusal))
        except Exception as error:
            panel().show(f"{type(error).__name__}: {error}")
            raise
        else:
            panel().show()


def _commands() -> dict[str, Command]:
    return {
        "Yoheki_Choose": Command(
            actions.choose_conditions,
            say("Choose conditions…", "条件を選択…"),
            say("Choose the conditions file", "条件ファイルを選択します"),
        ),
        "Yoheki_Edit": Command(
            actions.edit_conditions,
            say("Edit conditions…", "条件を編集…"),
            say("Edit the conditions, or start a new file", "条件ファイルを編集、または新規作成します"),
        ),
        "Yoheki_Check": Command(
            actions.check,
            say("Check", "照査"),
            say("Check the selection, and place bars and pipes", "選択した擁壁を照査し、鉄筋と水抜パイプを配置します"),
        ),
        "Yoheki_Build": Command(
            actions.build,
            say("Write drawings and report…", "図面・計算書を出力…"),
            say("Write every output of the selection into a folder", "選択した擁壁の図面・計算書などを出力します"),
        ),
    }


class YohekiWorkbench(FreeCADGui.Workbench):
    MenuText, ToolTip, Icon = "yoheki", "擁壁 Retaining walls", ICON

    def Initialize(self) -> None:
        commands = _commands()
        for name, command in commands.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("yoheki tools", list(commands))
        self.appendMenu("yoheki", list(commands))

    def Activated(self) -> None:
        panel().show()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    FreeCADGui.addWorkbench(YohekiWorkbench())
    QtCore.QTimer.singleShot(0, panel)  # results go out of date in other workbenches too

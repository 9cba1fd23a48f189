"""Putting an adapter where its host looks for it, and taking it away again."""

import json
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.files import write_all
from yoheki.plugin.hosts.jwcad.batch import EXCHANGE, MESSAGE, batch_files
from yoheki.plugin.options import choice

ADDONS = Path(__file__).with_name("addons")
RECORD = "installed.json"  # the names of the files that are ours
INIT_GUI = "import yoheki_freecad.freecad.workbench\n\nyoheki_freecad.freecad.workbench.register()\n"
BLENDER_ENTRY = """bl_info = {
    "name": "yoheki",
    "description": "Check retaining walls and abutments to Japanese standards",
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > yoheki",
    "category": "3D View",
}

from .blender.panel import register, unregister
"""


@dataclass(frozen=True)
class Host:
    folder: str  # ours, inside each of the places
    places: Callable[[], list[Path]]
    files: Callable[[], dict[str, bytes]]
    next_step: Text
    leavings: tuple[str, ...] = ()  # files that a run leaves there


def install(name: str, into: Path | None = None) -> list[Path]:
    """Returns the folders that it filled. An earlier copy is replaced."""
    host = host_named(name)
    folders, files = _folders(host, into), host.files()
    if not folders:
        cause = Text(f"The folder of {name} was not found.", f"{name} のフォルダーが見つかりません。")
        remedy = Text(
            "Start the program once, or name the folder with --into.",
            "そのソフトを一度起動するか、--into でフォルダーを指定してください。",
        )
        raise YohekiError("missing-file", cause, remedy)
    for folder in folders:
        ours = _recorded(folder)
        for path in (folder / name for name in (*files, RECORD) if name not in ours):
            if os.path.lexists(path):
                cause = Text(
                    "The file exists, and yoheki did not write it.", "yoheki が作成したものではないファイルがあります。"
                )
                raise YohekiError("cannot-write", cause, Text("Move it away.", "別の場所に移してください。"), str(path))
        record = {RECORD: json.dumps([*files, *host.leavings], indent=1).encode()}
        write_all({folder / name: content for name, content in (files | record).items()}, ())
        _delete(folder, set(ours) - {*files, RECORD})
    return folders


def remove(name: str, into: Path | None = None) -> list[Path]:
    """Returns the folders that held a copy. Files that someone else put there stay."""
    folders = [folder for folder in _folders(host_named(name), into) if _recorded(folder)]
    for folder in folders:
        _delete(folder, _recorded(folder))
    return folders


def host_named(name: str) -> Host:
    return HOSTS[choice("HOST", "jw-cad" if name.casefold() in ("jw_cad", "jwcad") else name, [*HOSTS]) or name]


def _folders(host: Host, into: Path | None) -> list[Path]:
    return [place / host.folder for place in ([into.absolute()] if into else host.places())]


def _recorded(folder: Path) -> list[str]:
    """The record comes last, so that a removal that is stopped can be repeated."""
    try:
        names = json.loads((folder / RECORD).read_bytes())
    except (OSError, ValueError):
        return []
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        return []
    return [*(name for name in names if (folder / name).resolve().is_relative_to(folder.resolve())), RECORD]


def _delete(folder: Path, names: Iterable[str]) -> None:
    emptied = {folder}
    for path in (folder / name for name in names):
        cache = path.parent / "__pycache__"
        try:
            for each in (*(cache.glob(f"{path.stem}.*.pyc") if path.suffix == ".py" else ()), path):
                each.unlink(missing_ok=True)
        except OSError as error:
            cause = Text(f"The file cannot be deleted ({error.strerror}).", f"削除できません（{error.strerror}）。")
            remedy = Text("Close the program, and try again.", "ソフトを終了してからやり直してください。")
            raise YohekiError("cannot-write", cause, remedy, str(path)) from None
        emptied |= {cache, *(parent for parent in path.parents if parent.is_relative_to(folder))}
    for each in sorted(emptied, reverse=True):
        with suppress(OSError):  # it holds something else
            each.rmdir()


def _command(module: str) -> list[str]:
    """-E keeps out the host's PYTHONHOME and PYTHONPATH, and -P the modules of the working folder."""
    return [sys.executable, "-E", "-P", "-m", f"yoheki.plugin.hosts.{module}"]


def _addon(host: str) -> dict[str, bytes]:
    paths = sorted((*ADDONS.glob("*.py"), *(path for path in (ADDONS / host).iterdir() if path.is_file())))
    files = {path.relative_to(ADDONS).as_posix(): path.read_bytes() for path in paths}
    return files | {"command.json": json.dumps(_command("exchange")).encode()}


def _freecad_files() -> dict[str, bytes]:
    package = {f"yoheki_freecad/{name}": content for name, content in _addon("freecad").items()}
    return package | {"InitGui.py": INIT_GUI.encode()}


def _settings(windows: str, mac: str, variable: str, linux: str) -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", windows)
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support" / mac
    base, _, name = linux.rpartition("/")
    return Path(os.environ.get(variable) or Path.home() / base, name)


def _jw_cad_places() -> list[Path]:
    usual = Path(os.environ.get("SYSTEMDRIVE", "C:") + "/jww")
    return [usual] if usual.is_absolute() and usual.is_dir() else []


def _freecad_places() -> list[Path]:
    """From 1.1 on, each version may have a folder of its own."""
    home = _settings("FreeCAD", "FreeCAD", "XDG_DATA_HOME", ".local/share/FreeCAD")
    return [folder / "Mod" for folder in (home, *sorted(home.glob("v[0-9]*-[0-9]*"))) if folder.is_dir()]


def _blender_places() -> list[Path]:
    home = _settings("Blender Foundation/Blender", "Blender", "XDG_CONFIG_HOME", ".config/blender")
    return [folder / "scripts" / "addons" for folder in sorted(home.glob("[3-9].[0-9]*")) if folder.is_dir()]


HOSTS = {
    "jw-cad": Host(
        "yoheki",
        _jw_cad_places,
        lambda: batch_files(_command("jwcad.run")),
        Text(
            "In Jw_cad, choose 外部変形 and then yoheki.bat.", "Jw_cad の［外部変形］で yoheki.bat を選んでください。"
        ),
        (EXCHANGE, EXCHANGE.lower(), MESSAGE),
    ),
    "freecad": Host(
        "YohekiWorkbench",
        _freecad_places,
        _freecad_files,
        Text(
            "Restart FreeCAD, and choose the yoheki workbench.",
            "FreeCAD を再起動し、yoheki ワークベンチを選んでください。",
        ),
    ),
    "blender": Host(
        "yoheki_blender",
        _blender_places,
        lambda: _addon("blender") | {"__init__.py": BLENDER_ENTRY.encode()},
        Text(
            "Restart Blender, and tick yoheki under Preferences > Add-ons.",
            "Blender を再起動し、［プリファレンス］の［アドオン］で yoheki を有効にしてください。",
        ),
    ),
}

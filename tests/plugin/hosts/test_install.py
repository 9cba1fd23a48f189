import ast
import json
import sys

import pytest

from support.hosts import AWKWARD
from yoheki.plugin.cli import main
from yoheki.plugin.hosts.install import ADDONS, HOSTS, RECORD, install, remove


def contents(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*")}


@pytest.mark.parametrize("host", HOSTS)
def test_removing_undoes_installing(host, tmp_path, capsys):
    place = tmp_path / AWKWARD
    (place / "theirs").mkdir(parents=True)
    arguments = ["install", host, "--into", str(place), "--lang", "en"]
    assert (main(arguments), main(arguments)) == (0, 0)
    for module in list(place.rglob("client.py")):
        (module.parent / "__pycache__").mkdir()
        (module.parent / "__pycache__/client.cpython-38.pyc").touch()
    assert len(contents(place)) > 3
    assert (main([*arguments, "--remove"]), contents(place)) == (0, {"theirs"})
    assert main([*arguments, "--remove"]) == 0
    assert capsys.readouterr().out.endswith("No installed copy was found.\n")


def test_only_our_own_files_go(tmp_path):
    (folder,) = install("jw_cad", tmp_path)
    for path in (folder / "mine.bat", folder / "JWC_TEMP.TXT", folder / "older.bat", tmp_path / "outside"):
        path.touch()
    names = json.loads((folder / RECORD).read_bytes())
    (folder / RECORD).write_text(json.dumps([*names, "older.bat", "../outside"]), encoding="utf-8")
    install("jw-cad", tmp_path)
    assert not (folder / "older.bat").exists()
    remove("jw-cad", tmp_path)
    assert contents(tmp_path) == {"yoheki", "yoheki/mine.bat", "outside"}


def test_another_s_file_is_not_replaced(tmp_path, capsys):
    (tmp_path / "yoheki").mkdir()
    (tmp_path / "yoheki/yoheki.bat").write_bytes(b"mine")
    assert main(["install", "jw-cad", "--into", str(tmp_path)]) == 2
    assert "cannot-write" in capsys.readouterr().err
    assert remove("jw-cad", tmp_path) == []
    assert (tmp_path / "yoheki/yoheki.bat").read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("host", "existing", "expected"),
    [
        ("freecad", ["FreeCAD/v1-1", "FreeCAD/Macro"], ["FreeCAD/Mod", "FreeCAD/v1-1/Mod"]),
        (
            "blender",
            [f"Blender Foundation/Blender/{version}" for version in ("2.79", "3.6", "4.5")],
            [f"Blender Foundation/Blender/{version}/scripts/addons" for version in ("3.6", "4.5")],
        ),
    ],
)
def test_the_usual_places_on_windows(host, existing, expected, tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(sys, "platform", "win32")
    assert main(["install", host]) == 2
    for name in existing:
        (tmp_path / name).mkdir(parents=True)
    assert [folder.parent.relative_to(tmp_path).as_posix() for folder in install(host)] == expected


def test_an_unknown_host_is_told_the_choices(capsys):
    assert main(["install", "autocad"]) == 2
    assert "jw-cad, freecad, blender" in capsys.readouterr().err


def test_the_add_ons_are_python_3_8_and_import_nothing_of_yoheki():
    hosts = {"FreeCAD", "FreeCADGui", "Part", "PySide", "bpy", "numpy"}
    for path in ADDONS.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes(), feature_version=(3, 8))):
            names = [each.name for each in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom):
                assert node.level < len(path.relative_to(ADDONS).parts) + 1
                names = [] if node.level else [node.module]
            assert set(names) <= hosts | sys.stdlib_module_names, path

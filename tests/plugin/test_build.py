import json
import shutil

import pytest

from support.designs import WALLS
from yoheki.plugin import YohekiError, build, demo, inspect

OUTPUTS = {
    "results.json",
    "drawings.dxf",
    "drawings.pdf",
    "model.ifc",
    "rebar.csv",
    "rebar.xlsx",
    "report.pdf",
    "report.html",
    "viewer.html",
}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def built_demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    return folder, demo(folder)


def test_the_demo_passes_every_check_and_writes_every_output(built_demo):
    folder, result = built_demo
    (wall,) = json.loads((folder / "results.json").read_bytes())["structures"]
    assert result.ok and all(check["ok"] for check in wall["checks"])
    assert {path.name for path in result.files} == contents(folder).keys() >= OUTPUTS


@pytest.mark.parametrize("name", ["drawings.dxf", "model.ifc"])
def test_the_demos_outputs_read_back_to_the_same_wall(built_demo, name):
    folder, result = built_demo
    (again,) = inspect(folder / name).structures
    shared = again["values"].keys() & result.structures[0]["values"].keys()
    assert shared >= {"geometry.length", "geometry.height", "geometry.area", "geometry.haunch_width"}
    assert {key: again["values"][key] for key in shared} == pytest.approx(
        {key: result.structures[0]["values"][key] for key in shared}, abs=0.002
    )


@pytest.mark.parametrize("name", ["section.dxf", "model.ifc"])
def test_a_failing_wall_is_built_too_and_the_same_input_gives_the_same_bytes(tmp_path, name):
    folder = shutil.copytree(WALLS / "hasshi-short-heel", tmp_path / "擁壁 工事")
    before = contents(folder)
    results = [build(folder / name, folder / "conditions.toml", tmp_path / out) for out in ("出力 1", "出力 2")]
    assert [result.exit_code for result in results] == [1, 1]
    assert contents(tmp_path / "出力 1") == contents(tmp_path / "出力 2")
    assert contents(folder) == before


def test_building_beside_a_model_of_the_same_name_is_refused(tmp_path):
    folder = shutil.copytree(WALLS / "nagoya-l-3.5", tmp_path / "job")
    before = contents(folder)
    with pytest.raises(YohekiError, match="would replace an input"):
        build(folder / "model.ifc", folder / "conditions.toml", folder)
    assert contents(folder) == before


@pytest.mark.parametrize(("suffix", "mark"), [(".png", b"\x89PNG"), (".pdf", b"%PDF"), (".svg", "かかと版".encode())])
def test_the_picture_of_what_was_recognised(tmp_path, suffix, mark):
    (picture,) = inspect(WALLS / "hasshi-t-n-3.0" / "section.dxf", picture=tmp_path / f"wall{suffix}").files
    assert mark in picture.read_bytes()


def test_an_earlier_builds_file_that_is_not_replaced_is_named_and_kept(tmp_path):
    (tmp_path / "drawings-09.jww").write_bytes(b"old")
    result = build(WALLS.parent / "gravity" / "gravity" / "conditions.toml", out=tmp_path)
    (warning,) = result.to_dict()["warnings"]
    assert warning["code"] == "left-over" and "drawings-09.jww" in warning["message"]
    assert (tmp_path / "drawings-09.jww").read_bytes() == b"old"

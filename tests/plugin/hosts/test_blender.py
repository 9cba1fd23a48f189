"""The add-on in the real Blender. Bonsai is a stand-in, with the calls that the add-on makes."""

import json
from pathlib import Path

import pytest

from support.hosts import AWKWARD, EXAMPLE, OUTLINE, require, run_in_host
from yoheki.plugin.hosts.install import install

OWN = {"Cube": [0, 0, 1], "北側 擁壁": [1, 1, 1], "short heel": [1, 1, 1]}


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    require("blender")
    home = tmp_path_factory.mktemp("blender") / AWKWARD
    install("blender", home / "scripts/addons")
    script = Path(__file__).with_name("in_blender.py")
    return run_in_host(
        ["blender", "-b", "--factory-startup", "--python-exit-code", "1", "--python", script],
        home,
        BLENDER_USER_SCRIPTS=str(home / "scripts"),
        YOHEKI_OUTLINE=json.dumps(OUTLINE),
        YOHEKI_MODEL=str(EXAMPLE / "model.ifc"),
    )


def hue(colour):
    red, green, _ = colour
    if max(colour) - min(colour) < 0.1:
        return "grey"
    return "green" if green > red else "red" if green < 0.1 else "amber"


def test_each_mesh_has_the_colour_of_its_verdict(seen):
    found = seen["meshes"]
    hues = {name: hue(colour) for name, colour in found["colours"].items()}
    assert hues == {"北側 擁壁": "green", "Cube": "grey", "short heel": "red"}
    assert found["verdict"] == "failed"
    assert "not judged: Cube" in found["summary"]
    assert any(verdict == "failed" and text.startswith("Static sliding") for verdict, text in found["findings"])


def test_a_finding_selects_its_object_and_survives_saving(seen):
    assert seen["reopened"]["selected"] == ["short heel"]
    assert seen["reopened"]["findings"] == seen["meshes"]["findings"]


@pytest.mark.parametrize("step", ["reshaped", "conditions edited"])
def test_a_change_withdraws_the_results(seen, step):
    assert (seen[step]["verdict"], seen[step]["findings"], seen[step]["colours"]) == ("", [], OWN)
    assert "Check again" in seen[step]["summary"]


def test_a_chosen_file_is_brought_into_the_scene(seen):
    (added,) = seen["file"]["heights"].keys() - OWN.keys()
    assert seen["file"]["heights"][added] == pytest.approx(3.5)
    assert seen["file"]["summary"].startswith("OK: 0 failed")


def test_the_model_that_bonsai_holds(seen):
    assert seen["bonsai"]["verdict"] == "failed", seen["bonsai"]["findings"]
    assert hue(seen["bonsai"]["colours"]["Cube"]) == "red"
    assert (seen["cleared"]["colours"], seen["left behind"]) == (OWN, False)


@pytest.mark.parametrize(("step", "words"), [("no conditions", "never assumed"), ("no bonsai", "no IFC model")])
def test_a_refusal_is_listed(seen, step, words):
    ((verdict, text),) = seen[step]["findings"]
    assert (seen[step]["verdict"], verdict, seen[step]["colours"]) == ("refused", "refused", OWN)
    assert words in text

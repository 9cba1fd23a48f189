import json
import sys

import numpy as np
import pytest
import shapely
import trimesh
from manifold3d import CrossSection

from support.hosts import OUTLINE, PASSING
from yoheki.plugin.hosts.addons import client
from yoheki.plugin.hosts.exchange import answer

RING = [*OUTLINE, OUTLINE[0]]


def prism(name, outline, at):
    """Four metres long, along y."""
    solid = CrossSection([np.array(outline) / 1000]).extrude(4).rotate((90, 0, 0)).translate(at).to_mesh64()
    return dict(name=name, vertices=solid.vert_properties.tolist(), faces=solid.tri_verts.tolist())


@pytest.fixture
def ask(tmp_path):
    def call(conditions=PASSING, **request):
        (tmp_path / "c.toml").write_text(conditions, encoding="utf-8")
        reply = answer(dict(format=client.FORMAT, verb="check", conditions=str(tmp_path / "c.toml")) | request)
        return json.loads(json.dumps(reply, allow_nan=False))

    return call


def points_of(structure):
    return np.vstack([np.add(rods["line"], offset) for rods in structure["rods"] for offset in rods["offsets"]])


def test_bars_come_back_inside_a_mesh_at_survey_coordinates(ask):
    post = trimesh.creation.box()
    meshes = [dict(name="post", vertices=post.vertices.tolist(), faces=post.faces.tolist())]
    reply = ask(meshes=[*meshes, prism("北側 'A'", OUTLINE, (-35000, 120000, 40))], lang="ja")
    (wall,) = reply["structures"]
    assert (reply["verdict"], wall["elements"]) == ("open", reply["ids"][1:])
    assert "北側 'A'" in wall["name"] and reply["summary"].endswith("未照査：post")
    points = 1000 * (points_of(wall) - (-35000, 120000, 40))
    assert shapely.contains_xy(shapely.Polygon(OUTLINE).buffer(1), points[:, 0], points[:, 2]).all()
    assert -4000 < points[:, 1].min() < -3800 and -200 < points[:, 1].max() < 0


def test_a_wall_is_named_in_the_conditions_by_its_label_and_never_by_its_id(ask):
    meshes, weak = [prism("north", OUTLINE, (0, 0, 0))], "\n[walls.{}.ground]\nallowable_bearing = 100"
    assert ask(PASSING + weak.format("north"), meshes=meshes)["verdict"] == "failed"
    reply = ask(PASSING + weak.format("W1"), meshes=meshes)
    assert (reply["verdict"], reply["structures"]) == ("refused", []) and "counted anew" in reply["errors"][0]


def test_a_plain_block_that_is_selected_with_a_wall_is_never_passed_over_in_silence(ask):
    block = prism("Cube", [(0, 0), (1500, 0), (1500, 2000), (1100, 2000)], (20, 0, 0))
    reply = ask(meshes=[prism("north", OUTLINE, (0, 0, 0)), block])
    assert len(reply["structures"]) == 2 or "not judged: Cube" in reply["summary"]


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        (dict(lines=[[(0, 0), (1, 1)]]), "No "),
        (dict(lines=[[(x / 1000, y / 1000) for x, y in RING]]), "--units"),
        (dict(lines=[RING], format=0), "yoheki install"),
        (dict(lines=[RING], conditions="rules = 'nagoya'\nformat = 1"), "c.toml"),
        (dict(file="gone.ifc"), "gone.ifc"),
    ],
)
def test_refusals(ask, request_, words):
    reply = ask(**request_)
    assert (reply["verdict"], reply["summary"], reply["structures"]) == ("refused", "Not judged", [])
    assert words in reply["errors"][0] and "selection." not in reply["errors"][0]


def test_init_writes_a_template_and_build_the_outputs(ask, tmp_path):
    assert ask("", verb="init")["errors"] == []
    assert "[backfill]" in (tmp_path / "c.toml").read_text(encoding="utf-8")
    reply = ask(PASSING.replace("[wall]", "[wall]\nlength = 1"), verb="build", lines=[RING], out=str(tmp_path / "out"))
    assert reply["errors"] == [] and (tmp_path / "out/report.pdf").exists()


@pytest.mark.parametrize("script", ["raise SystemExit('broken')", "print('OK')", "pass"])
def test_a_program_that_does_not_answer_is_a_refusal(script, tmp_path, monkeypatch):
    (tmp_path / "command.json").write_text(json.dumps([sys.executable, "-c", script]), encoding="utf-8")
    monkeypatch.setattr(client, "__file__", str(tmp_path / "client.py"))
    reply = client.ask({}, "en")
    assert reply["verdict"] == "refused" and "could not be run" in reply["errors"][0]

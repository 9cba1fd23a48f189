"""The workbench in the real FreeCAD. YOHEKI_SCREENSHOT names a PNG file to keep a picture in."""

import json
from pathlib import Path

import pytest

from support.hosts import AWKWARD, OUTLINE, require, run_in_host
from yoheki.plugin.hosts.install import install

# The Start page cannot run as root.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    require("freecad", "xvfb-run", "xauth")
    home = tmp_path_factory.mktemp("freecad") / AWKWARD
    (home / "data/FreeCAD").mkdir(parents=True)
    (home / "user.cfg").write_text(SETTINGS, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_DATA_HOME", str(home / "data"))
        install("freecad")
    script = Path(__file__).with_name("in_freecad.py")
    command = ["xvfb-run", "-a", "-s", "-screen 0 1440x780x24 -dpi 96", "freecad", "-u", home / "user.cfg", script]
    return run_in_host(command, home, XDG_DATA_HOME=str(home / "data"), YOHEKI_OUTLINE=json.dumps(OUTLINE))


def test_it_asks_for_what_is_missing(seen):
    assert "Select the wall" in seen["nothing selected"]["banner"]
    assert "soil values are never assumed" in seen["no conditions"]["banner"]
    assert seen["no conditions"]["groups"] == []


@pytest.mark.parametrize("step", ["checked", "sketch"])
def test_the_panel_has_the_published_figures(seen, step):
    assert "OK: 0 failed" in seen[step]["banner"]
    sliding = next(row for row in seen[step]["rows"] if row[0] == "Static sliding")
    assert (float(sliding[1].split()[0]), sliding[2]) == (pytest.approx(1.85, abs=0.01), "OK")


@pytest.mark.parametrize(("step", "area"), [("checked", 5 * 3.0), ("sketch", 2 * 3.0)])
def test_bars_and_pipes_lie_in_the_concrete(seen, step, area):
    assert seen[step]["bars"] > 50
    assert seen[step]["pipes"] >= area / 3  # one for each 3 m² of the face
    assert all(seen[step]["inside"])


def test_a_new_conditions_file_cannot_pass_until_it_is_filled_in(seen):
    assert "Not judged\nnew.toml" in seen["template"]["banner"]
    assert (seen["template"]["groups"], seen["sketch"]["groups"]) == (["yoheki (not judged)"], ["yoheki"])


def test_it_writes_the_drawings_and_the_report(seen):
    assert {"drawings.dxf", "report.pdf"} <= set(seen["built"])


def test_a_check_is_one_undo_step(seen):
    assert seen["checked"]["undo"] == 1
    assert (seen["undone"]["groups"], seen["undone"]["bars"], seen["undone"]["rows"]) == ([], 0, [])


@pytest.mark.parametrize("step", ["reopened", "shaped back"])
def test_results_hold_for_the_same_wall(seen, step):
    for name in ("banner", "rows", "groups", "bars", "visible"):
        assert seen[step][name] == seen["checked"][name]


@pytest.mark.parametrize("step", ["reshaped", "edited"])
def test_a_change_withdraws_the_results(seen, step):
    assert "Out of date" in seen[step]["banner"]
    assert (seen[step]["rows"], seen[step]["visible"], seen[step]["groups"]) == ([], 0, ["yoheki (out of date)"])


def test_checking_again_replaces_them(seen):
    assert seen["failed"]["banner"].startswith("北側擁壁 — NG")
    assert seen["failed"]["groups"] == ["yoheki (NG: not for construction)"]
    assert seen["failed"]["bars"] == seen["checked"]["bars"]


def test_a_job_that_cannot_run_leaves_no_bars(seen):
    assert "yoheki could not be run" in seen["not installed"]["banner"]
    assert (seen["not installed"]["bars"], seen["not installed"]["rows"]) == (0, [])

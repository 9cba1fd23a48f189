"""Reviews from a file to its findings, and of the product's own models."""

import json
from importlib.resources import files
from pathlib import Path

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets
from pytest import approx

from support.designs import WALLS, design_of
from support.ifc import Model
from support.review import CONDITIONS, SECTION, Wall, conditions_in, copies, disk, failed, failure, reviewed, unmade
from support.runs import legs, run_of, sloping
from support.solids import swept
from support.written import problems
from yoheki.exporters.ifc.review import reviewed_model
from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.geometry.structure import Hints
from yoheki.plugin import YohekiError, review
from yoheki.plugin.cli import main
from yoheki.plugin.jobs import run_job
from yoheki.plugin.reviewing import review_job

FIXTURES = Path(str(files("yoheki.fixtures")))
CASES = FIXTURES / "review"
FOUND = {"drainage.count", "drainage.diameter", "rebar.cover", "rebar.pitch", "joints.spacing"}


def own_model(source, conditions, folder, schema=None):
    """The design, and the review of its model."""
    (built,) = run_job(source, conditions, Hints()).designs
    (folder / "built.ifc").write_bytes(ifc_bytes([built], source, schema, "ja"))
    (found,) = review_job(folder / "built.ifc", conditions, Hints()).designs
    return built, found


@pytest.mark.parametrize(("name", "area", "holes"), [("sound", 198.6 / 0.25, 11), ("faulty", 198.6 / 0.4, 12)])
def test_the_examples(name, area, holes):
    (wall,) = review(CASES / f"{name}.ifc", CASES / "conditions.toml").to_dict()["structures"]
    assert (wall["values"]["stem_base.As"], wall["values"]["drainage.count"]) == (approx(area), holes)
    assert {check["id"] for check in wall["checks"] if not check["ok"]} & FOUND == (
        FOUND if name == "faulty" else set()
    )


def test_the_command_writes_its_files_and_the_findings_into_a_copy(tmp_path, capsys):
    arguments = ["review", str(CASES / "faulty.ifc"), "--conditions", str(CASES / "conditions.toml"), "--json"]
    assert main([*arguments, "--out", str(tmp_path), "--lang", "en"]) == 1
    (wall,) = json.loads(capsys.readouterr().out)["structures"]
    assert json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["structures"] == [wall]
    cover = next(check for check in wall["checks"] if check["id"] == "rebar.cover" and not check["ok"])
    assert cover["global_ids"][0] == "3bk6vG1w4h$Ic1ZNoTwBy4" and cover["place"].startswith("W1")
    assert "Bars as modelled" in (tmp_path / "report.html").read_text(encoding="utf-8")
    model = ifcopenshell.open(tmp_path / "model.ifc")
    assert not problems(model)
    assert get_psets(model.by_type("IfcWall")[0])["Yoheki_Checks"]["rebar.cover"] == "NG"
    findings = {bar.Name: get_psets(bar).get("Yoheki_Findings", {}) for bar in model.by_type("IfcReinforcingBar")}
    assert "35.0 < 60.0 mm" in findings["W1"]["rebar.cover"] and "rebar.cover" not in findings["F1"]
    again = review_job(tmp_path / "model.ifc", CASES / "conditions.toml", Hints())
    assert reviewed_model(again.designs, tmp_path / "model.ifc", "en") == (tmp_path / "model.ifc").read_bytes()


@pytest.mark.parametrize(
    ("source", "schema"),
    [
        (WALLS / "nagoya-l-3.5" / "section.dxf", "IFC2X3"),
        (WALLS / "hasshi-t-n-3.0" / "model.ifc", None),
        (FIXTURES / "site" / "site.dxf", None),
    ],
)
def test_the_products_own_model_passes_with_the_same_stresses(source, schema, tmp_path):
    built, found = own_model(source, source.with_name("conditions.toml"), tmp_path, schema)
    assert not failed(found) and unmade(found) == unmade(built)
    for name, step in built.values.items():
        if name.endswith((".sigma_s", ".sigma_c", ".sliding", "drainage.count")):
            # Bars run on past the outer sections, and through the toe, where the design does not count them.
            has_more = any(section in name for section in ("upper", "outer", "toe"))
            assert float(found.values[name]) <= float(step) * 1.001
            assert has_more or float(found.values[name]) == approx(float(step), rel=1e-3)
    copy = ifcopenshell.file.from_string(reviewed_model([found], tmp_path / "built.ifc", "ja").decode())
    assert len(copy.by_type("IfcReinforcingBar")) == len({group.global_id for group in found.bars})
    assert [each.Name for each in copy.by_type("IfcPropertySet")].count("Yoheki_Result") == 1


def test_a_bare_corner_fails_until_its_fillet_and_joints_are_added(tmp_path):
    model = Model()
    model.add(model.triangles(swept([(0, 0), (17, 0), (17, 6)], [SECTION.outline] * 3, SECTION.toe)), name="擁壁")
    assert failed(reviewed(model, tmp_path)[0]) == {"joints.spacing", "corner.reinforcement"}
    _, found = own_model(tmp_path / "model.ifc", tmp_path / "conditions.toml", tmp_path)
    assert not failed(found) and not unmade(found)
    assert {"corner.bars", "joints.corner_distance"} <= {check.id for check in found.checks}


def test_an_unread_bar_leaves_only_what_it_cannot_change(tmp_path):
    model = Wall().model("IFC2X3", "m", angle=120.0, at=(5, 5, 5))
    model.add(disk(model, [(1, 0.52, 1), (1, 0.52, 2)], 13), kind="IfcReinforcingBar", angle=120.0, at=(5, 5, 5))
    model.add(kind="IfcReinforcingBar", name="X9")
    (design,) = reviewed(model, tmp_path)
    assert failed(design) == {"rebar.cover"}
    assert {"rebar.pitch", "static.stem_base.sigma_s", "drainage.clearance"} <= unmade(design)
    assert not [check for check in design.checks if check.passed and check.id.startswith("rebar.")]
    assert "X9" in next(check.reason.en for check in design.checks if check.id == "rebar.pitch")


@pytest.mark.parametrize(("back", "ids"), [(3.3, {"siting.tier_distance", "siting.tier_angle"}), (15.0, set())])
def test_an_upper_tier(back, ids, tmp_path):
    bare = Wall({}, ())
    text = CONDITIONS.replace("hasshi-2026", "kanagawa")
    lower, upper = reviewed(bare.into(bare.model(), at=(0, back, 2.5)), tmp_path, text)
    assert {id for id in failed(upper) if id.startswith("siting.")} == ids
    assert not [check for check in lower.checks if check.id.startswith("siting.tier")]
    assert not ids or len(failure(upper, "siting.tier_distance").spot.global_ids) == 2


def test_an_abutment_keeps_its_stability_and_no_designed_bar():
    folder = FIXTURES / "abutments" / "box-published"
    (design,) = review_job(folder / "model.ifc", folder / "conditions.toml", Hints()).designs
    assert {"toe.as_placed", "front_wall.as_placed", "piles.as_placed", "rebar.cover"} <= unmade(design)
    passed = {check.id.rpartition(".")[2] for check in design.checks if check.passed}
    assert "push" in passed and not passed & {"sigma_s", "sigma_c", "cover", "pitch", "tau"}
    assert not [name for name in design.values if name.endswith((".As", ".sigma_s")) or "quantities" in name]


def test_a_gravity_wall_has_its_holes_counted(tmp_path):
    model = Model()
    wall = model.add(model.extrusion(((0, 0), (1.9, 0), (0.4, 2.5), (0, 2.5)), 0, 6), name="重力式擁壁")
    model.void(wall, model.bore(3.0, 0.7))
    (design,) = reviewed(model, tmp_path)
    check = failure(design, "drainage.count")
    assert (float(check.result), float(check.limit)) == (1, 5)  # 6 m by 2.33 m up the batter, over 3 m²
    assert any(check.id == "static.sliding" for check in design.checks)
    assert not [id for id in unmade(design) if id.startswith("rebar.")]


def test_a_drawing_is_refused(tmp_path):
    with pytest.raises(YohekiError) as raised:
        review(WALLS / "nagoya-l-3.5" / "section.dxf", conditions_in(tmp_path))
    assert raised.value.code == "unknown-format"


@pytest.mark.parametrize(("missing", "gap"), [((), 250), ((10, 11), 750)])
def test_the_rows_under_the_faces_of_another_kind(missing, gap, tmp_path):
    model = Model()
    model.add(model.extrusion(((0, 0), (1.9, 0), (0.4, 2.5), (0, 2.5)), 0, 6), name="重力式擁壁")
    offsets = [(0.125 + 0.25 * index, 0, 0) for index in range(24) if index not in missing]
    model.add(*copies(model, disk(model, [(0, 0.08, 0.1), (0, 0.08, 2.4)], 16), offsets), kind="IfcReinforcingBar")
    measured = {check.id: check.result for check in reviewed(model, tmp_path)[0].checks}
    assert float(measured["rebar.pitch"]) == gap and float(measured["rebar.size"]) == 16


@pytest.mark.parametrize(
    ("run", "pitch"),
    [
        (sloping(6.0, 0.6), 250),
        (sloping(6.0, 0.6), 300),
        (run_of(legs(4, 90, 4), [(0, 0.0, 3.5, 0.5), (None, 0.0, 2.65, 0.5)]), 250),
    ],
)
def test_the_bars_under_a_sloping_top_leave_no_wide_gap(run, pitch, tmp_path, monkeypatch):
    monkeypatch.setattr("yoheki.analysis.review.details.STEP", 0.05)
    built = design_of(run=run, rebar=dict(stem_distribution=f"D13@{pitch}"))
    (tmp_path / "built.ifc").write_bytes(ifc_bytes([built], tmp_path / "wall.toml", None, "ja"))
    (found,) = review_job(tmp_path / "built.ifc", WALLS / "hasshi-t-n-3.0" / "conditions.toml", Hints()).designs
    gaps = [float(check.result) for check in found.checks if check.id in ("rebar.pitch", "rebar.edge", "corner.bars")]
    assert gaps and max(gaps) <= 300

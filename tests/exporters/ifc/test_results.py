from dataclasses import replace
from math import radians

import pytest
from ifcopenshell.util.element import get_psets

from support.designs import design_of, expected_of
from support.written import designs_in, opened, saved, sparse
from yoheki.analysis.record import Chapter, Record, failure, not_made
from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.geometry.messages import Text

WORDS = Text("words", "語")


def model_of(design):
    return opened(ifc_bytes([sparse(design)], None, None, "en"))


def sets_of(design):
    file = model_of(design)
    return get_psets(file.by_type("IfcWall")[0], psets_only=True)


def with_checks(design, *checks):
    return replace(design, records=(Record(Chapter(WORDS, list(checks))),))


@pytest.fixture(scope="module")
def design():
    return design_of()


def test_format_1_keeps_its_names_and_types(design):
    file = model_of(design)
    sets = {each.Name: each for each in file.by_type("IfcPropertySet")}
    assert set(sets) == {f"Yoheki_{name}" for name in ("Result", "Checks", "Utilisations", "Notes", "Conditions")}
    assert {each.Name: each.NominalValue.is_a() for each in sets["Yoheki_Result"].HasProperties} == {
        **dict.fromkeys(["FormatVersion", "ChecksFailed", "ChecksNotMade"], "IfcInteger"),
        **dict.fromkeys(["ProductVersion", "Structure", "Kind", "RuleSet", "Verdict"], "IfcLabel"),
        "RuleSetTitle": "IfcText",
        "GoverningCheck": "IfcIdentifier",
        "Utilisation": "IfcRatioMeasure",
    }


def test_utilisations_are_the_published_ones(design):
    sets = sets_of(design)
    assert (sets["Yoheki_Result"]["FormatVersion"], sets["Yoheki_Result"]["RuleSet"]) == (1, "hasshi-2026")
    assert set(sets["Yoheki_Checks"]) - {"id"} == {check.id for check in design.checks}
    sliding = expected_of("hasshi-t-n-3.0")["static.sliding"][0]
    assert sets["Yoheki_Utilisations"]["static.sliding"] == pytest.approx(1.5 / sliding, rel=0.005)
    assert {f"assumption.{note.code}" for note in design.assumptions} <= set(sets["Yoheki_Notes"])


def test_only_the_conditions_are_read_back_as_statements(design, tmp_path):
    (again,) = designs_in(saved(ifc_bytes([sparse(design)], None, None, "ja"), tmp_path / "model.ifc"))
    assert {said.heading for said in again.structure.statements} == {"Yoheki_Conditions"}


def test_a_failing_wall_is_ng():
    sets = sets_of(design_of("hasshi-short-heel"))
    result = sets["Yoheki_Result"]
    assert result["Verdict"] == sets["Yoheki_Checks"][result["GoverningCheck"]] == "NG"
    assert result["ChecksFailed"] > 0


def test_only_a_wall_with_every_check_made_and_passed_is_ok(design):
    passed = next(check for check in design.checks if check.id == "static.sliding")
    skipped = not_made(passed.id, WORDS, WORDS, Text("No ground is given.", "地盤がありません。"))
    assert sets_of(with_checks(design, passed))["Yoheki_Result"]["Verdict"] == "OK"
    sets = sets_of(with_checks(design, passed, skipped))
    assert (sets["Yoheki_Result"]["Verdict"], sets["Yoheki_Checks"][passed.id]) == ("INCOMPLETE", "NOT_MADE")
    assert "No ground is given." in sets["Yoheki_Notes"]["not_made.static.sliding"]
    sets = sets_of(with_checks(design, passed, failure(passed.id, WORDS, WORDS, WORDS), skipped))
    assert (sets["Yoheki_Result"]["Verdict"], sets["Yoheki_Checks"][passed.id]) == ("NG", "NG")
    assert "Utilisation" not in sets["Yoheki_Result"]


def test_conditions_are_typed_measures_with_the_defaults_filled_in():
    design = design_of(
        backfill={"unit_weight": 18.0, "friction_angle": 30.0}, ground={"allowable_bearing": 150.0}, materials=None
    )
    found = {each.Name: each for each in model_of(design).by_type("IfcPropertySingleValue")}
    angle, bearing, strength = (
        found["backfill.friction_angle"],
        found["ground.allowable_bearing"],
        found["materials.concrete"],
    )
    assert (angle.NominalValue.is_a(), angle.Unit) == ("IfcPlaneAngleMeasure", None)
    assert angle.NominalValue[0] == pytest.approx(radians(30))
    assert (bearing.NominalValue.is_a(), bearing.NominalValue[0], bearing.Unit.Prefix) == (
        "IfcPressureMeasure",
        150,
        "KILO",
    )
    assert (strength.NominalValue[0], strength.Unit.Prefix) == (21, "MEGA")
    assert (found["backfill.unit_weight"].NominalValue[0], found["backfill.unit_weight"].Unit.UserDefinedType) == (
        18,
        "kN/m3",
    )

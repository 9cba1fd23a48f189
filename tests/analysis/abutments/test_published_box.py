"""The published box abutment, from its drawing and from its model."""

import csv
from math import degrees, radians

import pytest

from support.abutment_designs import EXAMPLES, abutment_design, numbers_of, verdicts_of
from yoheki.analysis.concrete.plate import centre_moments
from yoheki.analysis.earth.modified import on_slip_plane, slip_plane
from yoheki.plugin import check

FOLDER = EXAMPLES / "box-published"


@pytest.fixture(scope="module")
def design():
    return abutment_design("box-published")


def working(step):
    yield step
    for each in step.inputs.values():
        yield from working(each)


@pytest.mark.parametrize("source", ["model.ifc", "views.dxf"])
def test_the_published_figures(source):
    (found,) = check(FOLDER / source, FOLDER / "conditions.toml").to_dict()["structures"]
    with (FOLDER / "expected.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert found["kind"] == "box-abutment" and found["ok"] and len(rows) > 250
    off = [
        row for row in rows if not abs(found["values"][row["name"]] - float(row["value"])) <= float(row["tolerance"])
    ]
    assert off == []


def test_the_published_table_of_loads(design):
    found = design.actions["seismic_wet"]
    published = {
        "concrete": (29855.260, 5971.052, 193903.969, 38703.184),
        "front_soil": (1181.280, 189.005, 860.494, 392.699),
        "back_soil": (1936.274, 309.804, 14618.866, 4566.507),
        "superstructure": (3000, 1500, 6225, 18060),
        "thrust": (0, 16911.770, 0, 85136.609),
        "back_water": (0, 419.440, 0, 279.627),
        "front_water": (0, -104.860, 0, -34.953),
        "uplift": (-3743.502, 0, -24748.705, 0),
    }
    assert {load.key for load in found.loads} == published.keys()
    for key, expected in published.items():
        rows = [[float(each or 0) for each in (a.V, a.H, a.x, a.y)] for a in found.loads if a.key == key]
        ours = [sum(column) for column in zip(*((V, H, V * x, H * y) for V, H, x, y in rows), strict=True)]
        assert ours == pytest.approx(expected, rel=1e-4), key


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("static.top_slab.end_span.M", {"W_d": 20.570, "W_l": 94.545, "b_e": 4.838, "M_l2": 84.458, "K": 1.798}),
        ("static.top_slab.centre_span.M", {"L_w": 1.310, "u": 1.510, "b_e": 2.782, "M_l2": 25.561, "M_l3": 21.952}),
        ("static.parapet.front.M", {"R_f": 62.636, "R_u": 135.363}),
        ("seismic.parapet.back.M", {"H_I": 9.263, "H_s": 25.054}),
        ("static.rear_wall.A.M", {"p_m": 31.396}),
        ("static.rear_wall.C.M", {"p_m": 62.276}),
        ("seismic.rear_wall.B.M", {"p_m": 78.832, "p_h": 3.430}),
    ],
)
def test_the_published_working(design, name, steps):
    found = {step.symbol: float(step) for step in working(design.values[name]) if step.symbol in steps}
    assert found == pytest.approx(steps, rel=5e-4)


def test_the_published_slip_plane():
    angle = slip_plane(radians(50), radians(35), 0, 0.16)
    assert degrees(angle) == pytest.approx(48, abs=0.1)
    assert on_slip_plane.bare(angle, radians(35), 0, 0.16) == pytest.approx(0.354, abs=0.003)


def test_the_plate_agrees_with_timoshenko():
    """Theory of Plates and Shells, table 8."""
    assert centre_moments(1, 1, 0.3) == pytest.approx((0.0479, 0.0479), abs=1e-4)
    assert centre_moments(1, 1.5, 0.3) == pytest.approx((0.0812, 0.0498), abs=1e-4)


def test_each_weak_point_is_warned_of(design):
    codes = {note.code for note in design.warnings}
    assert {"t-beam-shares", "pile-hoops-needed", "footing-between-walls", "fill-on-slab", "close-layers"} <= codes
    assert any("2.5 D" in note.text.en for note in design.warnings)
    assert "unused-keys" not in codes


def test_by_default_the_beams_share_the_whole_width():
    design = abutment_design("box-published", abutment={"t_beam_share": None})
    found = numbers_of(design)
    assert found["seismic_wet.t_beam.partition.M"] == pytest.approx(130165.359 * 7.025 / 21.4, rel=1e-4)
    beams = found["seismic_wet.t_beam.side.M"] + found["seismic_wet.t_beam.partition.M"]
    assert 2 * beams == pytest.approx(found["seismic_wet.t_beam.M"])
    assert "t-beam-shares" not in {note.code for note in design.warnings}


def test_the_surcharge_stands_in_three_places():
    found = numbers_of(abutment_design("box-published", abutment={"surcharge_from": None}))
    a, b, c = (found[f"static2_dry_{mark}.V"] for mark in "abc")
    assert (a - b, b - c) == pytest.approx((10 * 0.55 * 21.4, 10 * 8.7 * 21.4))
    assert found["static2_dry_a.piles.PN_max"] == pytest.approx(1703.204, rel=1e-4)


def test_weak_bars_and_stirrups_fail():
    weak = {"A": "D13@300", "E": "D22@250", "stirrups": "1-D10@1000"}
    verdicts = verdicts_of(abutment_design("box-published", rebar={"rear_wall": weak}))
    for name in (
        "static.rear_wall.A.sigma_s",
        "static2_wet.rear_wall.E.stirrups",
        "static.rear_wall.E.stirrup_spacing",
    ):
        assert verdicts[name] is False
    assert [ok for name, ok in verdicts.items() if name.endswith("rear_wall.A.least_steel")] == [False]


def test_the_bars_are_there_to_be_laid_out(design):
    zones = {each.zone.key: each for each in design.members["rear_wall"].zones}
    A, E = zones["A"].zone, zones["E"].zone
    assert (A.face, A.direction, A.cover, str(zones["A"].layers[0])) == ("back", "across", 100, "D22@250")
    assert (*A.extent.x[0], *A.extent.y) == pytest.approx((11.2, 11.9, 1.3 + 1.5 * 3.05, 13.87))
    assert E.direction == "vertical" and E.extent.s[0] == pytest.approx((0.9 + 6.1 / 4, 7 - 6.1 / 4))
    assert zones["F"].chosen and not zones["A"].chosen
    assert str(design.members["t_beam"].stirrups) == "4-D19@500"

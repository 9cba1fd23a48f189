"""The piles of the published box abutment."""

import csv

import numpy as np
import pytest

from support.piles import PILES, case, codes, failed, group_of, numbers
from yoheki.analysis.concrete import bridge_shear as shear
from yoheki.analysis.concrete.bridge import bridge_materials
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.steps import given
from yoheki.plugin import check

RULES = built_in("highway-bridge-2012")


@pytest.mark.parametrize("example", ["group", "head"])
def test_the_published_figures(example):
    (found,) = check(PILES / example / "conditions.toml").to_dict()["structures"]
    with (PILES / example / "expected.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert found["kind"] == "pile-group" and found["ok"] and rows
    for row in rows:
        assert found["values"][row["name"]] == pytest.approx(float(row["value"]), abs=float(row["tolerance"])), row


def test_the_published_forces_with_depth():
    piles = group_of().piles
    row, beam = piles.reactions["seismic_wet"].rows[0], piles.group.lateral["seismic"].beam
    depths = np.array([1, 6, 12, 19, 27.5])
    _, M, S = beam.loaded(float(row.shear), float(row.moment)).at(depths)
    np.testing.assert_allclose(M, [-413.309, 400.274, 111.606, -19.826, 0], atol=0.005)
    np.testing.assert_allclose(S, [411.451, 5.235, -43.187, -2.802, 2.100], atol=0.005)
    _, M, S = beam.loaded(float(row.shear), 0).at(depths)
    np.testing.assert_allclose(M, [447.842, 686.387, 81.792, -32.085, 0], atol=0.005)
    np.testing.assert_allclose(S, [344.359, -105.906, -51.191, 2.274, 1.649], atol=0.005)


def test_close_piles_are_warned_of_until_kh_is_reduced():
    reduced = group_of(kh_factor=0.87)
    assert "piles-close" in codes(group_of().warnings) - codes(reduced.warnings)
    assert numbers(reduced)["seismic_wet.piles.dx"] > 7.05 * 1.05
    assert "piles-close" not in codes(group_of(rows=[3, 0, -3], columns=[0, 3, -3]).warnings)


def test_shear_above_tau_a1_fails_without_hoops():
    assert "seismic_wet.piles.at_PN_min.tau" in failed(group_of(hoops="none"))
    sample = group_of()
    assert "pile-hoops-needed" in codes(sample.warnings)
    needed = 1.15 * (559916 - 0.55294 * 1063.472 * 906.868) * 150 / (270 * 906.868)
    assert numbers(sample)["seismic_wet.piles.at_PN_min.Aw"] == pytest.approx(needed, 1e-3)
    assert "a.piles.at_PN_min.Aw" in failed(group_of(case(32000, 40000, 148000), hoops="D10@300"))
    assert "seismic_wet.piles.at_PN_min.hoop_pitch" in failed(group_of(hoops="D22@600"))


@pytest.mark.parametrize(
    ("grade", "seismic", "expected"),
    [
        ("SD345", False, (8, 180, 0.23, 1.7, 12, 0.9)),
        ("SD345", True, (12, 300, 0.35, 2.55, 18, 0.9)),
        ("SD295", True, (12, 270, 0.35, 2.55, 18, 0.9)),
    ],
)
def test_the_published_allowable_stresses(grade, seismic, expected):
    found = bridge_materials(24, grade, RULES).allowable(seismic=seismic)
    steps = found.compression, found.tension, found.shear, found.shear_most, found.bearing, found.punching
    assert tuple(map(float, steps)) == pytest.approx(expected)


def test_the_published_shear_factors():
    def read(factor, x):
        return float(factor(given("x", x, "", "", ""), RULES.bridge))

    assert [read(shear.depth_factor, d) for d in (200, 450, 10300)] == pytest.approx([1.4, 1.31, 0.5], abs=0.005)
    assert [read(shear.steel_factor, p) for p in (0.0734, 0.258, 1.8)] == pytest.approx([0.65, 0.96, 1.5], abs=0.005)
    assert [read(shear.span_factor, r) for r in (0.2, 1, 3)] == [6.4, 4, 1]

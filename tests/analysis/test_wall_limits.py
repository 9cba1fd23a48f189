"""Walls at the edges of the formulas, and against the detailing rules."""

import json
from math import atan, cos, radians, tan

import numpy as np
import pytest

from support.designs import SECTIONS, conditions_of, design_of
from support.walls import random_wall
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.walls.basis import wall_basis
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.exporters.results import json_bytes, judged
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.walls.cantilever import cantilever

T_WALL = dict(height=3.5, toe=0.25, heel=2.05, stem_root=0.35, stem_top=0.25, base_root=0.35, haunch=0.35)


def calculated(section=SECTIONS["hasshi-t-n-3.0"], embedment=0.5, slope=0.0, **changes):
    conditions = conditions_of(**changes)
    basis = wall_basis(conditions, built_in(conditions.rules), slope, section.height - (embedment or 0))
    return calculate_walls([(section, embedment)], basis)[0]


def verdicts(wall):
    return {check.id: None if check.ok is None else check.passed for check in wall.record.checks}


def failures(wall):
    return {name for name, ok in verdicts(wall).items() if ok is False}


def test_a_toppling_wall_fails_by_name_and_exports_no_nan():
    design = design_of(section=cantilever(**T_WALL | dict(heel=0.4, haunch=0.3)))
    found = json.loads(json_bytes(judged(design)))
    checks = {check["id"]: check for check in found["checks"]}
    assert [checks[f"static.{name}"]["ok"] for name in ("overturning", "eccentricity", "bearing")] == [False] * 3
    assert "outside the base" in checks["static.bearing"]["reason"]
    assert checks["static.toe_base.sigma_s"]["ok"] is None
    assert "static.q_max" not in found["values"]


@pytest.mark.parametrize("rules", ["hasshi-2026", "nagoya"])
def test_a_backfill_too_steep_for_the_earthquake_passes_nothing_in_that_case(rules):
    found = verdicts(calculated(slope=15, rules=rules))
    assert found["large_pressure.earth_pressure"] is False
    assert True not in [ok for name, ok in found.items() if name.startswith("large_pressure.")]
    assert "static.earth_pressure" not in found


def test_kanagawa_takes_the_root_as_zero_in_an_earthquake_but_fails_a_slope_that_cannot_stand():
    wall = calculated(SECTIONS["nagoya-l-3.5"], slope=15, rules="kanagawa", loads=dict(kh=0.25))
    theta = atan(0.25)
    K = cos(radians(25) - theta) ** 2 / (cos(theta) * cos(radians(12.5) + theta))
    assert float(wall.record.values["large_pressure.K"]) == pytest.approx(K)
    assert "steep-backfill" in {note.code for note in wall.record.warnings}
    assert "large_pressure.earth_pressure" not in verdicts(wall)
    assert "static.earth_pressure" in failures(calculated(slope=30, rules="kanagawa"))


def test_under_a_slope_the_heel_also_carries_the_vertical_thrust():
    values = calculated(slope=10).record.values
    vertical = (float(values["static.H"]) - 1) * tan(radians(10))  # δ = β; the fence is 1 kN
    # A triangle over the heel: its outer half holds 3/4 of it, at 5/9 of that half from the section.
    added = float(values["static.heel_outer.with_thrust.M"]) - float(values["static.heel_outer.M"])
    assert added == pytest.approx(0.75 * vertical * 5 / 9 * 1.025)
    assert "static.heel_outer.with_thrust.M" not in calculated().record.values


def test_a_buried_wall_is_refused():
    with pytest.raises(YohekiError, match="wall.embedment"):
        calculated(embedment=4.0)


@pytest.mark.parametrize(
    ("rules", "height", "seismic"),
    [
        ("hasshi-2026", 2.5, False),
        ("hasshi-2026", 2.51, True),
        ("kanagawa", 5.5, False),
        ("kanagawa", 5.51, True),
        ("nagoya", 1.5, True),
    ],
)
def test_the_exposed_height_brings_in_the_earthquake(rules, height, seismic):
    assert (
        "large_inertia.sliding" in verdicts(calculated(cantilever(**T_WALL | dict(height=height)), rules=rules))
    ) == seismic


def test_kh_brings_in_the_earthquake_but_cannot_weaken_it():
    wall = calculated(rules="kanagawa", loads=dict(kh=0.3))
    weight = float(wall.weights.W) + 21.5
    static_thrust = float(wall.record.values["static.H"]) - 1
    assert float(wall.record.values["large_inertia.H"]) == pytest.approx(static_thrust + 0.3 * weight)
    with pytest.raises(YohekiError, match="below the rule set's 0.25"):
        calculated(loads=dict(kh=0.1))


def test_a_resultant_towards_the_heel_is_judged_by_its_size():
    wall = calculated(
        cantilever(height=2.0, toe=4.0, stem_root=0.9, base_root=0.2), rebar=None, ground=dict(cohesion=0)
    )
    assert float(wall.record.values["static.e"]) < -4.9 / 6
    assert "static.eccentricity" in failures(wall)


def test_a_reversed_moment_is_checked_on_the_other_face():
    assert "static.heel_base.reverse.sigma_s" not in verdicts(calculated())
    heavy_stem = cantilever(height=3.0, toe=2.0, heel=0.4, stem_root=2.0, base_root=0.25)
    single = calculated(heavy_stem, rebar=dict(double_layer=False))
    assert float(single.record.values["static.heel_base.M_own"]) < 0
    assert "static.heel_base.reverse.sigma_s" in failures(single)
    assert verdicts(calculated(heavy_stem))["static.heel_base.reverse.sigma_s"] is True


def test_friction_is_limited_on_soil_but_not_on_rock():
    def resistance(**ground):
        values = calculated(ground=dict(friction_coefficient=0.7, cohesion=0) | ground).record.values
        return float(values["static.sliding"]) * float(values["static.H"]) / float(values["static.V"])

    assert (resistance(), resistance(rock=True)) == pytest.approx((0.6, 0.7))


@pytest.mark.parametrize(
    ("shape", "changes", "check"),
    [
        (dict(stem_root=0.31), {}, "stem.thickness"),
        (dict(base_root=0.2), {}, "heel.thickness"),
        (dict(haunch=0.3), {}, "haunch.size"),
        (dict(haunch=0), {}, "haunch.size"),
        ({}, dict(materials=dict(concrete=16)), "concrete.grade"),
        ({}, dict(rebar=dict(stem_front="D10@250")), "rebar.size"),
        ({}, dict(rebar=dict(toe_top="D13@350")), "rebar.pitch"),
        ({}, dict(rebar=dict(double_layer=False)), "rebar.double_layer"),
        ({}, dict(rebar=dict(stem_base="D25@125", stem_distribution="D13@250")), "rebar.stem_distribution"),
        ({}, dict(embedment=0.44), "embedment.depth"),
        ({}, dict(ground=dict(soil_class=3)), "embedment.depth"),
        (dict(height=5.6), {}, "drainage.mat_height"),
    ],
)
def test_each_detailing_rule_fails_when_broken(shape, changes, check):
    assert verdicts(calculated(cantilever(**T_WALL)))[check] is True
    assert check in failures(calculated(cantilever(**T_WALL | shape), **changes))


def test_what_is_unknown_is_not_passed():
    assert verdicts(calculated(embedment=None))["embedment.depth"] is None
    assert verdicts(calculated())["embedment.class_3"] is None
    assert verdicts(calculated(rules="kanagawa", ground=dict(soil_class=3)))["embedment.class_3"] is None
    assert "embedment.class_3" not in verdicts(calculated(ground=dict(soil_class=2)))


def test_cover_that_leaves_no_depth_fails():
    wall = calculated(cantilever(**T_WALL | dict(stem_root=0.2, stem_top=0.2)), rebar=dict(stem_cover=200))
    assert "static.stem_base.sigma_s" in failures(wall)


@pytest.mark.parametrize("rules", ["hasshi-2026", "kanagawa", "nagoya"])
def test_chosen_bars_are_never_what_fails_a_sound_section(rules):
    rng, sound = np.random.default_rng(4), 0
    for _ in range(30):
        wall = calculated(random_wall(rng), rebar=None, rules=rules, materials=dict(concrete=24))
        failed = {name.rpartition(".")[2] for name in failures(wall)}
        if not failed & {"sigma_c", "tau", "overturning", "bearing"} and "static.eccentricity" not in failures(wall):
            sound += 1
            assert not failed & {"sigma_s", "As_required", "bond", "pitch", "stem_distribution", "base_distribution"}
    assert sound >= 3


def test_the_published_stem_bars_are_the_ones_chosen():
    bars = calculated(rebar=None).reinforcement.bars
    assert (str(bars["stem_base"]), str(bars["stem_upper"])) == ("D13+D16@125", "D13@250")


@pytest.mark.parametrize("table", ["backfill", "ground"])
def test_soil_is_never_assumed(table):
    with pytest.raises(YohekiError, match=rf"\[{table}\]"):
        calculated(**{table: None})

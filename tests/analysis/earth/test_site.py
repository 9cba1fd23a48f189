"""Soils, coefficients, water and bearing under a cantilever wall, against figures worked by hand."""

from math import atan, degrees, radians, tan

import pytest
from pydantic import ValidationError

from support.sites import BLOCK, calculated, checks_of, plain_conditions, values_of
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.walls.basis import wall_basis
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import GroundLines
from yoheki.geometry.walls.cantilever import cantilever

BY_NAME = dict(unit_weight=None, friction_angle=None)
WEIGHT = 24 * (3 * 0.5 + 0.4 * 3.5) + 18 * 2 * 3.5  # of the block, with the soil on its heel


@pytest.mark.parametrize(
    ("rules", "name", "gamma", "phi"),
    [("hasshi-2026", "礫質土", 18, 35), ("hasshi-2026", "clay", 16, 25), ("forest-road", "Ａ", 18, 40)],
)
def test_a_named_soil_takes_the_rule_sets_values(rules, name, gamma, phi):
    soil = calculated(rules, backfill=BY_NAME | dict(soil=name)).basis.soil
    assert (float(soil.gamma), degrees(float(soil.phi))) == pytest.approx((gamma, phi))
    assert "表" in soil.phi.clause.ja


def test_a_name_never_stands_in_for_what_its_table_lacks():
    with pytest.raises(YohekiError, match=r"backfill\.friction_angle"):
        calculated("kanagawa", backfill=BY_NAME | dict(soil="sand"))
    with pytest.raises(YohekiError, match="Use one of a"):
        calculated("forest-road", backfill=BY_NAME | dict(soil="sand"))
    with pytest.raises(ValidationError, match="allowable_bearing"):
        plain_conditions("kanagawa", ground=dict(allowable_bearing=None))


def test_the_statutory_coefficients():
    backfill, ground = BY_NAME | dict(soil="砂質土", method="statutory"), dict(soil="clay", friction_angle=None)
    wall = calculated("kanagawa", backfill=backfill, ground=ground)
    found = values_of(wall)
    assert found["static.H"] == pytest.approx(0.4 * (17 * 8 + 10 * 4))
    assert found["static.sliding"] == pytest.approx(0.3 * found["static.V"] / found["static.H"])
    assert found["static.stem_base.M"] == pytest.approx(0.4 * (17 * 3.5**3 / 6 + 10 * 3.5**2 / 2))
    assert "replace-ground" in [note.code for note in wall.record.warnings]
    with pytest.raises(YohekiError, match="no account of a slope"):
        calculated("kanagawa", backfill=backfill | dict(slope=10))


def test_a_given_coefficient_needs_its_seismic_fellow_or_a_friction_angle():
    backfill = dict(coefficient=0.5, friction_angle=None)
    with pytest.raises(YohekiError, match="seismic_coefficient"):
        calculated(backfill=backfill)
    found = values_of(calculated(backfill=backfill | dict(seismic_coefficient=0.7)))
    assert (found["static.H"], found["large_pressure.H"]) == pytest.approx((0.5 * 184, 0.7 * 184))
    assert values_of(calculated(backfill=dict(coefficient=0.6)))["large_pressure.K"] == 0.6


@pytest.mark.parametrize(
    ("rules", "name", "limit"), [("kanagawa", "堅いローム層", 100), ("forest-road", "dense-gravel", 600)]
)
def test_the_tables_of_allowable_bearing(rules, name, limit):
    wall = calculated(rules, ground=dict(stratum=name, allowable_bearing=None))
    assert float(checks_of(wall)["static.bearing"].limit) == limit


def test_bearing_by_notice_1113():
    strength = dict(cohesion=12, unit_weight=19, depth=1.0, unit_weight_above=17)
    wall = calculated(ground=dict(allowable_bearing=None, strength=strength))
    found = values_of(wall)
    for case, factor in (("static", 1), ("large_inertia", 3)):
        theta = min(degrees(atan(found[f"{case}.H"] / found[f"{case}.V"])), 30)
        i_c, i_g = (1 - theta / 90) ** 2, (1 - theta / 30) ** 2
        long = (i_c * 12 * 30.65 + i_g * 0.5 * 19 * 3 * 16.6 + i_c * 17 * 18.95) / 3
        assert float(checks_of(wall)[f"{case}.bearing"].limit) == pytest.approx(factor * long)


@pytest.mark.parametrize("backfill", [{}, dict(coefficient=1 / 3)])
def test_water_presses_and_lifts(backfill):
    wall = calculated(backfill=backfill | dict(saturated_unit_weight=20), water=dict(back=2.0, front=0.8))
    found = values_of(wall)
    earth = (18 * 8 + 40 - (18 - 10.2) * 2) / 3
    assert found["static_water.H"] == pytest.approx(earth + 9.8 * (4 - 0.64) / 2)
    assert found["static_water.V"] == pytest.approx(WEIGHT + 20 + 2 * 2 * 1.5 + 9.8 * 0.6 * 0.3 - 9.8 * 1.4 * 3)
    assert found["static_water.Mo"] == pytest.approx((18 * 64 / 6 + 80 - 7.8 * 8 / 6) / 3 + 9.8 * (8 - 0.512) / 6)
    assert found["static.H"] == pytest.approx(184 / 3)
    level = found["static.K_stem"] * (1 if backfill else 0.9396926)
    extra = found["static_water.stem_base.M"] - found["static.stem_base.M"]
    assert extra == pytest.approx((9.8 - 7.8 * level) * 1.5**3 / 6, rel=1e-4)
    assert float(checks_of(wall)["static_water.bearing_no_uplift"].result) > found["static_water.q_max"]


def test_the_moments_at_the_joint_balance_under_water_strips_and_a_broken_surface():
    """With the thrust on the stem, the toe, the heel and the stem must hold the block between them still."""
    wall = calculated(
        "kanagawa",
        backfill=dict(saturated_unit_weight=20, surface=[[0.5, 0], [1.5, 0.5]]),
        water=dict(back=2.0, front=0.8),
        loads=dict(strip=[dict(start=0.7, width=0.6, pressure=40)]),
    )
    found, case = values_of(wall), "static_water"
    q_toe, q_heel = found[f"{case}.q_max"], found[f"{case}.q_min"]
    if found[f"{case}.e"] < 0:
        q_toe, q_heel = q_heel, q_toe

    def up(x):
        return q_toe + (q_heel - q_toe) * x / 3 + 9.8 * (0.8 + 1.2 * x / 3)

    def down(x):
        soil = 3.5 + min(max(x - 1.5, 0), 1) / 2
        return 12 + 18 * soil + 2 * 1.5 + 10 + 40 * (1.7 < x < 2.3)

    xs = [1 + (step + 0.5) / 1000 for step in range(2000)]
    assert found[f"{case}.heel_base.M_own"] == pytest.approx(sum((down(x) - up(x)) * (x - 1) for x in xs) / 1000, 1e-5)
    xs = [(step + 0.5) / 1000 for step in range(600)]
    toe = sum((up(x) - 12 - 9.8 * 0.3) * (0.6 - x) for x in xs) / 1000
    assert found[f"{case}.toe_base.M_own"] == pytest.approx(toe, 1e-5)
    assert found["static.V"] == pytest.approx(WEIGHT + 18 * 0.5 + 20 + 24)


def test_water_needs_the_saturated_weight_and_stays_below_the_top():
    with pytest.raises(YohekiError, match="saturated_unit_weight"):
        calculated(water=dict(back=1.0))
    with pytest.raises(YohekiError, match="above the wall's top"):
        calculated(backfill=dict(saturated_unit_weight=20), water=dict(back=4.5))


def test_the_wedge_changes_no_result_on_plane_ground():
    by_formula, by_wedge = (
        values_of(calculated(backfill=dict(slope=10, method=m))) for m in ("coulomb", "trial-wedge")
    )
    assert {name: by_wedge[name] for name in by_formula} == pytest.approx(by_formula, rel=1e-5, abs=1e-5)


def test_drawn_ground_is_followed_where_the_rule_set_or_the_conditions_say_so():
    ground = GroundLines(back=((1.0, 4.0), (4.0, 5.5), (9.0, 5.5)))
    for rules, method, broken in (
        ("kanagawa", None, False),
        ("kanagawa", "trial-wedge", True),
        ("forest-road", None, True),
    ):
        surface = calculated(rules, drawn=ground, backfill=dict(method=method)).basis.surface
        assert surface.points == (((0, 0), (3, 1.5)) if broken else ((0, 0),))
        assert surface.beyond == pytest.approx(0 if broken else atan(0.5))


def test_a_wedge_with_no_answer_passes_nothing():
    checks = checks_of(calculated("road-earthworks-2012", backfill=dict(slope=25), loads=dict(kh=0.2)))
    assert checks["seismic.earth_pressure"].failed
    assert not any(check.passed for id, check in checks.items() if id.startswith("seismic."))


def test_the_road_rule_sets():
    wall = calculated("road-earthworks-2012", loads=dict(kh=0.15))
    found = values_of(wall)
    assert [each.case.name for each in wall.responses] == ["static", "static_behind", "static_unloaded", "seismic"]
    assert found["static.Mo"] == pytest.approx(184 / 3 * 4 / 3)
    assert found["static.V"] - found["static_behind.V"] == pytest.approx(20)
    thrust = float(wall.responses[-1].thrust.parts["thrust"].horizontal)
    assert found["seismic.H"] == pytest.approx(thrust + 0.15 * (WEIGHT + 0.5 * 2.9))
    assert float(checks_of(wall)["static.stem_base.tau"].limit) == 0.23
    assert "second-hand" in [note.code for note in wall.record.warnings]


@pytest.mark.parametrize(("rock", "static", "seismic"), [(False, 1 / 3, 1 / 6), (True, 1 / 4, 1 / 8)])
def test_forest_road_limits_the_resultant_by_rock_or_soil(rock, static, seismic):
    checks = checks_of(calculated("forest-road", ground=dict(rock=rock), loads=dict(kh=0.15)))
    limits = [float(checks[f"{case}.eccentricity"].limit) for case in ("static", "seismic")]
    assert limits == pytest.approx([3 * (0.5 - static), 3 * (0.5 - seismic)])


def test_a_tall_road_wall_with_no_kh_says_that_the_earthquake_was_not_checked():
    tall = cantilever(height=9.5, stem_root=1.2, base_root=1.2, toe=1.5, heel=4)
    assert checks_of(calculated("forest-road", tall))["earthquake"].ok is None
    assert "earthquake" not in checks_of(calculated("forest-road"))
    with pytest.raises(YohekiError, match="up to 8 m"):
        calculated("forest-road", tall, ground=dict(stratum="soft-rock", allowable_bearing=None))


def test_a_precast_base_has_less_friction_and_no_adhesion():
    def sliding(**ground):
        found = values_of(calculated("kanagawa", precast=dict(length=2.0), ground=ground))
        return found["static.sliding"] * found["static.H"] / found["static.V"]

    assert sliding(cohesion=30) == pytest.approx(tan(radians(20)))
    assert sliding(rock=True, friction_coefficient=0.7) == pytest.approx(0.6)


def test_forest_roads_friction_of_soil_on_soil_is_kept_off_a_cantilevers_virtual_back():
    found = values_of(calculated("forest-road"))
    assert (found["static.H"], found["static.V"]) == pytest.approx((184 / 3, WEIGHT + 0.5 * 2.9 + 20))  # Rankine


def test_with_that_friction_on_the_virtual_back_the_heel_carries_the_vertical_thrust():
    rules = built_in("forest-road")
    rules = rules.model_copy(update={"earth": rules.earth.model_copy(update={"virtual_friction": "phi"})})
    (wall,) = calculate_walls([(BLOCK, 1.0)], wall_basis(plain_conditions("forest-road"), rules, 0.0, 3.0))
    found, P = values_of(wall), 0.29717 * 184  # Coulomb, with φ = δ = 30°
    assert found["static.H"] == pytest.approx(P * 0.86603, rel=1e-4)
    more = found["static.heel_base.with_thrust.M"] - found["static.heel_base.M_own"]
    assert more == pytest.approx(P / 2 * 2 * 2 / 3, rel=1e-4)


def test_a_live_load_on_the_heel_is_not_what_holds_the_wall():
    strip = dict(start=0, width=1.9, pressure=40, live=True)
    changes = dict(ground=dict(friction_coefficient=0.35), loads=dict(strip=[strip]))
    checks = checks_of(calculated(**changes))
    assert checks["static.sliding"].passed and checks["static_no_live.sliding"].failed
    assert float(checks["static_no_live.sliding"].result) == pytest.approx(0.35 * (WEIGHT + 20) / (184 / 3))
    strip["start"] = 2.5
    assert "static_no_live.sliding" not in checks_of(calculated(**changes))


def test_the_bearing_formula_relies_on_no_more_depth_than_there_is():
    def wall(depth, **siting):
        strength = dict(cohesion=0, unit_weight=18, depth=depth, unit_weight_above=18)
        return calculated(ground=dict(allowable_bearing=None, strength=strength), siting=siting)

    assert checks_of(wall(1.0))["embedment.bearing_depth"].passed
    assert checks_of(wall(1.1))["embedment.bearing_depth"].failed
    assert checks_of(wall(1.0, channel_depth=0.3))["embedment.bearing_depth"].failed
    assert "bearing-on-slope" in [note.code for note in wall(0.0, slope_foot=[9, 3]).record.warnings]


@pytest.mark.parametrize("rules", ["forest-road", "road-earthworks-2012"])
def test_a_road_walls_eight_metres_are_measured_from_its_underside(rules):
    for height, reported in ((8.0, False), (8.5, True)):  # 1 m of each is buried
        section = cantilever(height=height, stem_root=1.2, base_root=1.2, toe=1.5, heel=4)
        assert ("earthquake" in checks_of(calculated(rules, section))) is reported
    if rules == "forest-road":
        with pytest.raises(YohekiError, match="up to 8 m"):
            calculated(rules, section, ground=dict(stratum="soft-rock", allowable_bearing=None))

from dataclasses import replace
from math import radians, tan

import numpy as np
import pytest

from support.sites import BLOCK, calculated, checks_of, plain_conditions, structure_of, values_of
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.siting.slopes import with_drawn_slope
from yoheki.analysis.siting.tiers import checks_between
from yoheki.geometry.run import straight_run
from yoheki.geometry.structure import GroundLines


def verdicts(rules="hasshi-2026", prefix=("siting", "embedment"), **changes):
    found = checks_of(calculated(rules, **changes))
    return {id: None if check.ok is None else check.passed for id, check in found.items() if id.startswith(prefix)}


def test_the_setback_is_measured_from_the_line_of_theta():
    check = checks_of(calculated(siting=dict(soil="関東ローム", slope_foot=[5.0, 2.5])))["siting.setback"]
    assert (float(check.result), float(check.limit)) == pytest.approx((5 - 2.5 / tan(radians(35)), 1.5))
    assert check.failed


@pytest.mark.parametrize(("distance", "verdict"), [(7.0, True), (5.0, None), (2.5, False)])
def test_with_no_soil_only_what_every_soil_agrees_on_is_judged(distance, verdict):
    assert verdicts(siting=dict(slope_foot=[distance, 2.5]))["siting.setback"] is verdict


def test_a_drawn_slope_gives_its_foot():
    drawn = GroundLines(front=((0.6, 1.0), (-2.0, 1.0), (-5.0, -2.0), (-9.0, -2.0)))
    conditions, notes = with_drawn_slope(structure_of(ground=drawn), plain_conditions("kanagawa"), built_in("kanagawa"))
    assert (conditions.siting.slope_foot, [note.code for note in notes]) == ((5.0, 3.0), ["drawn-slope"])


def test_the_design_height_under_a_slope_brings_in_the_earthquake():
    backfill = dict(surface=[[6, 2.5]])
    wall = calculated("kanagawa", backfill=backfill, siting=dict(soil="firm-soil"))
    assert values_of(wall)["siting.design_height"] == pytest.approx(3 + 2.5)
    assert "large_pressure.sliding" in checks_of(wall)
    assert float(checks_of(wall)["embedment.depth"].limit) == pytest.approx(0.15 * 5.5)
    steep = calculated("kanagawa", backfill=backfill, siting=dict(soil="soft-rock"))
    x = (4 + 2 * tan(radians(60))) / (tan(radians(60)) - 2.5 / 6)
    assert values_of(steep)["siting.design_height"] == pytest.approx(3 + x * 2.5 / 6)


def test_a_design_height_that_cannot_be_found_never_passes():
    assert verdicts(backfill=dict(slope=10))["siting.design_height"] is None
    assert verdicts(backfill=dict(slope=26), siting=dict(soil="fill"))["siting.design_height"] is False


@pytest.mark.parametrize(
    ("rules", "siting", "verdict"),
    [
        ("hasshi-2026", dict(channel_depth=0.6), False),
        ("hasshi-2026", dict(channel_depth=0.5), True),
        ("hasshi-2026", dict(channel_depth=0.6, gutter_width=300), True),
        ("hasshi-2026", dict(channel_depth=0.6, gutter_width=360), False),
        ("kanagawa", dict(channel_depth=0.6, gutter_width=300), False),
        ("nagoya", dict(channel_depth=0.6), None),
    ],
)
def test_beside_a_channel_the_embedment_starts_at_its_bed(rules, siting, verdict):
    assert verdicts(rules, siting=siting)["embedment.depth"] is verdict


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, dict(cover=True)),
        (dict(wall=dict(embedment=0.95)), dict(cover=False)),
        (dict(siting=dict(berm=0.8)), dict(berm=False)),
        (dict(siting=dict(berm=2.0)), dict(berm=True)),
        (dict(siting=dict(berm=2.0), wall=dict(embedment=0.4)), dict(berm=False)),
        (
            dict(siting=dict(rock_depth=1.5), wall=dict(embedment=0.2), ground=dict(rock=True)),
            dict(cover=False, rock=False),
        ),
        (dict(siting=dict(slope_foot=[4, 3])), dict(berm=None)),
        (dict(siting=dict(berm=0.8, rock_depth=0.25), ground=dict(rock=True)), dict(berm=True, rock=False)),
        (dict(ground=dict(rock=True)), dict(cover=None, rock=None)),
        (dict(siting=dict(channel_depth=0.2), wall=dict(embedment=1.7)), dict(river=True)),
        (dict(siting=dict(channel_depth=0.3), wall=dict(embedment=1.7)), dict(river=False)),
    ],
)
def test_forest_road_measures_from_the_footings_top(changes, expected):
    found = verdicts("forest-road", "embedment", **changes)
    assert found == {f"embedment.{name}": each for name, each in expected.items()}


def test_forest_road_wants_buoyancy_by_a_river_unless_on_rock():
    river = dict(siting=dict(channel_depth=0.2))
    assert verdicts("forest-road", "siting", **river) == {"siting.buoyancy": None}
    for more in (dict(ground=dict(rock=True)), dict(water=dict(back=1.0), backfill=dict(saturated_unit_weight=20))):
        assert verdicts("forest-road", "siting", **river, **more) == {}


@pytest.mark.parametrize("rules", ["kanagawa", "road-earthworks-2012"])
def test_keys_of_another_rule_set_are_not_dropped_in_silence(rules):
    wall = calculated(rules, siting=dict(berm=0.2, rock_depth=0.1))
    assert checks_of(wall)["siting.setback"].ok is None
    assert "unused-keys" in [note.code for note in wall.record.warnings]


@pytest.mark.parametrize(
    ("distance", "drop", "expected"), [(4.5, 3, (True, True)), (4, 3, (True, False)), (1.9, 1, (False, True))]
)
def test_tiers_from_the_conditions(distance, drop, expected):
    found = verdicts("kanagawa", siting=dict(soil="firm-soil", lower_wall=dict(distance=distance, drop=drop, height=5)))
    assert (found["siting.tier_distance"], found["siting.tier_angle"]) == expected


def placed(name, along, back, up, turn=0.0):
    """In a model in millimetres that is itself turned."""

    def rotation(angle):
        matrix = np.eye(4)
        matrix[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
        return matrix

    own = rotation(turn)
    own[:3, 3] = along, back, up
    placement = np.diag([1000.0, 1000, 1000, 1]) @ rotation(0.7) @ own
    return replace(structure_of(), id=name, run=straight_run(BLOCK, 10), placement=placement)


def test_tiers_between_two_placed_walls():
    conditions, rules, lower = (
        plain_conditions("kanagawa", siting=dict(soil="fill")),
        built_in("kanagawa"),
        placed("W1", 0, 0, 0),
    )
    apart, line = checks_between(placed("W2", 4, 7, 3), lower, conditions, rules)
    assert (float(apart.result), float(apart.limit), apart.passed) == (pytest.approx(4), pytest.approx(1.6), True)
    assert (float(line.limit), line.failed, line.place.en) == (pytest.approx(4 * tan(radians(25))), True, "W2 above W1")
    for other in (
        placed("W2", 10, 0, 1),
        placed("W2", 12, 5, 3),
        placed("W2", 10, 20, 3, np.pi),
        placed("W2", 0, 7, 0),
    ):
        assert checks_between(lower, other, conditions, rules) == []

from math import radians, tan

import pytest

from support.designs import WALLS
from support.reports import document_of, page_of, substitutions
from support.sites import BLOCK, calculated, checks_of, values_of
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.keyed import with_key
from yoheki.plugin.jobs import run_job

KEYED = with_key(BLOCK, 1.8, 0.5, 0.4)
FIRM = dict(firm=True, friction_angle=35, friction_coefficient=0.4)


@pytest.fixture(scope="module")
def examples():
    names = ("road-embankment", "forest-cut", "shear-key", "precast-l", "counterfort")
    return {name: run_job(WALLS / name / "conditions.toml", None, Hints()).designs[0] for name in names}


def test_sliding_with_a_key_and_the_force_on_it():
    wall = calculated("kanagawa", KEYED, ground=FIRM)
    found = values_of(wall)
    q_1, q_2, H = found["static.q_max"], found["static.q_min"], found["static.H"]
    q_3 = q_1 + (q_2 - q_1) * 1.8 / 3
    V_1, V_2 = (q_1 + q_3) * 1.8 / 2, (q_3 + q_2) * 1.2 / 2
    H_k = V_1 * tan(radians(35)) + V_2 * 0.4
    H_t = (V_1 * (tan(radians(35)) - 0.4) + V_2 * 0.4) * H / H_k
    assert found["static.sliding"] == pytest.approx(H_k / H)
    assert (found["static.key.S"], found["static.key.M"]) == pytest.approx((H_t, 0.2 * H_t))
    assert float(checks_of(wall)["static.sliding_without_key"].result) == pytest.approx(0.4 * (V_1 + V_2) / H)


@pytest.mark.parametrize(("coefficient", "warned"), [(0.4, False), (0.5, True)])
def test_a_key_that_passes_only_above_the_limit_of_the_base_is_warned_of(coefficient, warned):
    """V is 220 kN/m and H is 184 K, so 0.6 V gives a safety factor of 1.8, or 1.44."""
    wall = calculated("kanagawa", KEYED, ground=FIRM | dict(friction_angle=40), backfill=dict(coefficient=coefficient))
    assert checks_of(wall)["static.sliding"].passed
    assert ("key-above-limit" in [note.code for note in wall.record.warnings]) is warned


def test_a_key_counts_only_in_firm_ground():
    wall = calculated("kanagawa", KEYED, ground=FIRM | dict(firm=False))
    found = values_of(wall)
    assert found["static.sliding"] == pytest.approx(0.4 * found["static.V"] / found["static.H"])
    assert "key-not-counted" in [note.code for note in wall.record.warnings]


@pytest.mark.parametrize(
    ("key", "ground", "id"),
    [
        ((1.8, 0.5, 0.25), {}, "key.depth_min"),
        ((1.8, 0.5, 0.5), {}, "key.depth_max"),
        ((1.0, 0.5, 0.4), {}, "key.position"),
        ((1.8, 0.5, 0.4), dict(friction_coefficient=0.2), "static.sliding_without_key"),
        ((1.8, 0.1, 0.4), {}, "static.key.tau"),
    ],
)
def test_each_condition_for_a_key_fails_when_broken(key, ground, id):
    assert checks_of(calculated("kanagawa", KEYED, ground=FIRM))[id].passed
    assert checks_of(calculated("kanagawa", with_key(BLOCK, *key), ground=FIRM | ground))[id].failed


def test_the_bars_of_a_key_are_anchored(examples):
    (check,) = (each for each in examples["shear-key"].checks if each.title.en.startswith("Shear key: anchorage"))
    assert float(check.result) >= 40 * 13


def test_precast_units_are_blocks_with_their_own_holes(examples):
    design = examples["precast-l"]
    assert [round(block.length, 3) for block in design.blocks] == [2, 2, 2, 2, 2, 1]
    assert all(block.pipes for block in design.blocks)
    assert float(design.values["quantities.units"]) == 6
    assert "quantities.formwork" not in design.values


@pytest.mark.parametrize("name", ["road-embankment", "forest-cut", "shear-key", "counterfort"])
def test_each_example_passes_and_its_report_adds_up(examples, name):
    assert all(check.passed for check in examples[name].checks)
    lines = list(substitutions(page_of(document_of(examples[name]))))
    assert len(lines) > 50
    assert [text for text, keyed, printed, place in lines if abs(keyed - printed) > 1.01 * place] == []

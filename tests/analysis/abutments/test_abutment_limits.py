"""What an abutment refuses, what it says it has not done, and that nothing passes without an answer."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from support.abutment_designs import abutment_design, numbers_of, verdicts_of
from support.designs import conditions_of
from yoheki.analysis.abutments.design import design_abutment
from yoheki.analysis.conditions.scope import unused_by_others
from yoheki.geometry.messages import YohekiError

SPREAD = "inverted-t-spread"
DRY = {"name": "dry"}


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"rules": "nagoya"}, "rules"),
        ({"abutment": None}, "[abutment]"),
        ({"ground": None}, "[ground]"),
        ({"case": None}, "case"),
        ({"case": [DRY | {"seismic": True}]}, "case"),
        ({"case": [DRY | {"V": 100}]}, "case"),
        ({"case": [DRY | {"water": {"back": 3}}]}, "[backfill]"),
        ({"case": [DRY | {"water": {"back": 9}}]}, "case.water.back"),
        ({"case": [DRY], "loads": {"surcharge": 10}}, "loads.surcharge"),
        ({"loads": {"kh": None}}, "loads.kh"),
        ({"backfill": {"slope": 10}}, "backfill.slope"),
        ({"backfill": {"peak_friction_angle": 25}}, "backfill.peak_friction_angle"),
        ({"backfill": {"friction_angle": 15}, "loads": {"kh_soil": 0.4}}, "backfill.friction_angle"),
        ({"abutment": {"ground_back": 12}}, "abutment.ground_back"),
        ({"abutment": {"bearing_offset": 1.2}}, "abutment.bearing_offset"),
        ({"abutment": {"fill_inside": 3}}, "abutment.fill_inside"),
        ({"rebar": {"cover_to_centre": 300}}, "rebar.cover_to_centre"),
    ],
)
def test_bad_conditions_are_refused(changes, place):
    with pytest.raises(YohekiError) as caught:
        abutment_design(SPREAD, **changes)
    assert (caught.value.code, caught.value.place.en) == ("bad-conditions", place)


@pytest.mark.parametrize("bars", [{"stirrups": "D13@500"}, {"stirrups": 4}, {"back": []}, {"back": ["D16@125", 3]}])
def test_bad_bars_are_refused(bars):
    with pytest.raises(ValidationError):
        abutment_design(SPREAD, rebar={"stem": bars})


def test_drawn_piles_need_their_ground():
    with pytest.raises(YohekiError, match=r"\[piles\]"):
        abutment_design("box-published", piles=None)


def test_what_is_not_calculated_is_not_made():
    design = abutment_design(SPREAD, case=[DRY])
    skew = replace(design.structure, abutment=replace(design.shape, skew=70.0, wing_count=2))
    verdicts = verdicts_of(design_abutment(skew, design.conditions, design.rules))
    for name in ("seismic", "live_load", "wings", "skew", "level_2", "bearing_seat", "bearing_capacity"):
        assert verdicts[f"abutment.{name}"] is None
    assert not {"abutment.seismic", "abutment.live_load", "abutment.skew"} & verdicts_of(abutment_design(SPREAD)).keys()


def test_keys_of_another_kind_are_named():
    design = abutment_design(SPREAD, rebar={"stem_base": "D16@125", "top_slab": {"top": "D16@125"}}, loads={"fence": 1})
    (note,) = (note for note in design.warnings if note.code == "unused-keys")
    assert "loads.fence, rebar.stem_base, rebar.top_slab" in note.text.en
    (note,) = unused_by_others(conditions_of(loads={"kh_soil": 0.2}, rebar={"toe": {"top": "D16@250"}}))
    assert "loads.kh_soil, rebar.toe" in note.text.en
    assert unused_by_others(conditions_of()) == []


def test_an_abutment_that_topples_has_no_footing_forces():
    design = abutment_design(SPREAD, case=[{"name": "quake", "seismic": True, "horizontal_reaction": 9000}])
    verdicts = verdicts_of(design)
    assert (verdicts["quake.eccentricity"], verdicts["quake.bearing"], verdicts["abutment.footing"]) == (
        False,
        False,
        None,
    )
    assert "quake.toe_base.M" not in design.values


def test_a_box_that_floats_fails():
    design = abutment_design(
        "box-two-cells",
        piles=None,
        ground={"allowable_bearing": 500, "friction_coefficient": 0.6},
        abutment_size=dict(toe=0, heel=0, base_root=0.5, front_wall=0.4, rear_wall=0.4, side_wall=0.3, partition=0.3, cells=[5, 5.1], top_slab=0.3),
        abutment={"fill_inside": 0, "dead_reaction": 0},
        case=[DRY | {"water": {"back": 12, "front": 9.5}}],
    )  # fmt: skip
    assert verdicts_of(design)["dry.uplift"] is False


def test_the_residual_angle_alone_gives_the_greater_pressure():
    other, plain = (
        numbers_of(abutment_design(SPREAD, backfill={"friction_angle": 32, "peak_friction_angle": peak}))["quake.K"]
        for peak in (44, None)
    )
    assert 0.8 * plain < other < plain


def odd_abutment(seed):
    rng = random.Random(seed)
    between, cells = rng.uniform, [round(rng.uniform(2, 12), 2) for _ in range(rng.randint(1, 5))]
    height, wall = between(6, 15), round(between(0.5, 1), 2)
    size = dict(
        height=height, seat_level=height - between(2.1, 3), slab_level=height - between(0, 0.6), cells=cells,
        side_wall=wall, partition=0.5, width=round(sum(cells) + 2 * wall + 0.5 * (len(cells) - 1), 2), seat_depth=0.5,
        base_width=between(10, 14), base_root=between(1, 1.6), toe=rng.choice([0, 0.4, 3]), heel=rng.choice([0, 0.5, 2]),
        corbel_width=rng.choice([0, 0.5]), footing_overhang=rng.choice([0, 0.5]),
    )  # fmt: skip
    water = {"back": between(0, height), "front": between(0, 3), "inside": between(0, 4)}
    cases = [
        {"name": "static", "surcharge": between(0, 20), "water": water},
        {"name": "seismic", "seismic": True, "horizontal_reaction": between(-3000, 3000), "water": water},
    ]
    on_ground = {"piles": None, "ground": {"allowable_bearing": 400, "friction_angle": 30}}
    return abutment_design(
        "box-two-cells",
        abutment_size=size,
        abutment={"ground_back": height - between(0, 2), "fill_inside": between(0, height - 1.3)},
        case=cases,
        **(on_ground if seed % 2 else {"piles": {"columns": [-0.7, 0.7], "diameter": 1.0, "rake": [10, 0, 0, 0]}}),
    )


@pytest.mark.parametrize("seed", range(8))
def test_an_odd_box_has_finite_results_and_distinct_checks(seed):
    design = odd_abutment(seed)
    assert [name for name, value in numbers_of(design).items() if np.isnan(value)] == []
    assert all(np.isfinite(float(check.result)) for check in design.checks if check.passed)
    assert len({check.id for check in design.checks}) == len(design.checks)
    assert all(each.layers for member in design.members.values() for each in member.zones)

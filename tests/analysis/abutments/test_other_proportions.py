"""Proportions at which the published method's own sections are not the worst, against statics."""

from math import cos, log, radians, sin, sqrt

import pytest

from support.abutment_designs import abutment_design, numbers_of, verdicts_of

PHI, DELTA = radians(30), radians(10)
K_H = cos(PHI) ** 2 / (1 + sqrt(sin(PHI + DELTA) * sin(PHI) / cos(DELTA))) ** 2  # Coulomb's, times cos δ
DEAD = {"name": "dead"}


def box(size, **changes):
    return abutment_design("box-two-cells", abutment_size=size, case=[DEAD], abutment={"fill_inside": 0}, **changes)


def long_heel(rows, **changes):
    """The heel is 7.5 m, from x = 3.5 to 11, under 1.5 m of concrete and 6.5 m of soil."""
    return abutment_design(
        "inverted-t-piles",
        abutment_size={"base_width": 11.0, "toe": 2.0, "corbel_width": 0},
        piles={"rows": rows, "diameter": 1.2, "columns": [-3.6, 0, 3.6]},
        case=[DEAD],
        **changes,
    )


def test_a_tall_panel_is_checked_at_the_bottom_of_its_upper_zone():
    found = numbers_of(box({"cells": [3.0] * 5, "width": 18.8}))
    p = K_H * 19 * (12 - 1.5 - 0.75 * 3)
    assert found["static.rear_wall.A_lowest.M"] == pytest.approx(p * 3**2 / 12)
    assert found["static.rear_wall.A_lowest.S"] == pytest.approx(p * 3 / 2)
    assert found["static.rear_wall.A_mid_lowest.M"] == pytest.approx(p * 3**2 / 24)
    assert found["static.rear_wall.A_lowest.M"] > 1.3 * found["static.rear_wall.A.M"]


def test_a_parapet_holds_back_the_soil_on_a_low_slab():
    found, h = numbers_of(box({"slab_level": 10.5, "corbel_width": 0})), 1.5
    wheel = K_H / cos(DELTA) * 200 / 2.75 * ((0.2 + h) * log((0.2 + h) / 0.2) - h)
    assert found["static.parapet.above_slab.M"] == pytest.approx(K_H * 19 * h**3 / 6 + wheel)


def test_a_short_top_slab_carries_at_least_the_mean_of_its_wheels():
    size = {"cells": [3.0, 7.0, 3.0], "width": 15.6, "base_width": 9.0}
    found = numbers_of(box(size, piles={"rows": [3.0, 0, -3.0]}))
    length, dead = 9.0 - 1.5 - (2.0 + 1.0 + 0.5), 0.3 * 19 + 0.6 * 24.5
    assert found["static.top_slab.centre_span.M"] == pytest.approx((dead + 260 / 2.75 / length) * 7.6**2 / 10)


def test_a_propped_heel_is_checked_where_it_sags_most():
    design = long_heel([4.3, -4.3], rebar={"heel": {"bottom": "D25@125"}})
    R = 3 * float(design.piles.reactions["dead"].rows[1].vertical) / 10
    w, thrust = 24.5 * 1.5 + 19 * 6.5, 0.2972 * 19 * 8**2 / 2 * sin(PHI)  # Coulomb's coefficient for δ = φ
    found, verdicts = numbers_of(design), verdicts_of(design)
    assert found["dead.heel_outer_bottom.M"] == pytest.approx((R - thrust) ** 2 / (2 * w) - R * 1.2, rel=0.02)
    assert verdicts["dead.heel_outer_bottom.sigma_s"] is False
    assert verdicts["dead.heel_base.sigma_s"] is True


def test_a_pile_at_a_heels_root_does_not_shorten_the_span_of_its_soil():
    found = numbers_of(long_heel([4.3, 1.7], rebar={"heel": {"top": "D38@125"}}))
    C_e, C_pt = 1 - 0.3 * 350 / 2000, 1.2 + 0.6 * (100 * 9120 / 1350e3 - 0.5)
    assert found["dead.heel_shear.tau_a1"] == pytest.approx(C_e * C_pt * 0.23)  # a/d = 4.5/1.35, so no increase


def test_a_list_in_which_the_live_reaction_always_helps_says_so():
    assert verdicts_of(abutment_design("inverted-t-spread"))["abutment.dead_load"] is None
    assert "abutment.dead_load" not in verdicts_of(abutment_design("inverted-t-spread", case=[DEAD]))


def test_conditions_that_flatter_the_design_are_warned_of():
    quake = {"name": "quake", "seismic": True, "horizontal_reaction": -450, "water": {"back": 1.0}}
    design = abutment_design(
        "inverted-t-piles", case=[quake], piles={"water_depth": 20}, backfill={"saturated_unit_weight": 20}
    )
    assert {"reaction-opposes-inertia", "piles-dry-under-water"} <= {note.code for note in design.warnings}

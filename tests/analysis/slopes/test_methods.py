"""Single circles against closed forms and an independent integration."""

import math
import tracemalloc

import numpy as np
import pytest

from support.slopes import BOUNDARIES, SURFACE, WATER, by_hand, soil
from yoheki.analysis.slopes import trials
from yoheki.analysis.slopes.profile import Load, Profile, Stratum
from yoheki.analysis.slopes.slices import State, divisions, masses_of, slices_of
from yoheki.analysis.slopes.trials import Problem

METHODS = ("fellenius", "modified-fellenius", "bishop")
SOILS = [
    soil(17, 15, 30, saturated_unit_weight=19),
    soil(15, 25, 5, saturated_unit_weight=16, top=BOUNDARIES[0]),
    soil(20, 5, 35, saturated_unit_weight=21, top=BOUNDARIES[1]),
]


def profile_of(surface, soils, water=None, sign=1, **more):
    def line(points):
        return np.array([(sign * x, y) for x, y in points][::sign], dtype=float)

    strata = [
        Stratum(None, s["unit_weight"], s.get("saturated_unit_weight", s["unit_weight"]), s["cohesion"], math.radians(s["friction_angle"]))
        for s in soils
    ]  # fmt: skip
    return Profile(
        line(surface), tuple(strata), tuple(line(s["top"]) for s in soils[1:]), water and line(water), **more
    )


def one(profile, circle, *options):
    return Problem(profile, *options).trials(np.array([circle], dtype=float))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kh", [0, 0.2])
def test_a_circle_in_clay_under_a_plane_slope(method, kh):
    r, half, beta = 12.0, math.radians(50), math.radians(25)
    centre = r * math.cos(half) * np.array([-math.sin(beta), math.cos(beta)])
    moment = 18 * 2 / 3 * (r * math.sin(half)) ** 3 * (math.sin(beta) + kh * math.cos(beta))
    ground = profile_of([(-50, -50 * math.tan(beta)), (50, 50 * math.tan(beta))], [soil(18, 30, 0)])
    assert one(ground, (*centre, r), method, kh).Fs[0] == pytest.approx(30 * 2 * half * r**2 / moment, rel=0.002)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("kh", "wet"), [(0, False), (0.15, False), (0, True)])
def test_a_shallow_arc_in_sand_tends_to_the_infinite_slope(method, kh, wet):
    beta, phi = math.radians(20), math.radians(35)
    surface = [(-500, -500 * math.tan(beta)), (500, 500 * math.tan(beta))]
    centre = 999.9 * np.array([-math.sin(beta), math.cos(beta)])
    cos, sin = math.cos(beta), math.sin(beta)
    uplift = wet * 9.8 / 20 * (cos if method == "modified-fellenius" else 1 / cos)
    expected = (cos - kh * sin - uplift) * math.tan(phi) / (sin + kh * cos)
    ground = profile_of(surface, [soil(20, 0, 35)], surface if wet else None)
    assert one(ground, (*centre, 1000), method, kh).Fs[0] == pytest.approx(expected, rel=0.001)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kh", [0, 0.25])
@pytest.mark.parametrize("circle", [(5, 18, 20), (7, 16, 22), (12, 14, 11)])
def test_layers_water_and_surcharge_facing_either_way(method, kh, circle):
    expected = by_hand(circle, SURFACE, SOILS, method, kh, WATER, [(20, 24, 30)])
    for sign in (1, -1):
        ground = profile_of(SURFACE, SOILS, WATER, sign, loads=(Load(*sorted((20 * sign, 24 * sign)), 30),))
        assert one(ground, (sign * circle[0], *circle[1:]), method, kh).Fs[0] == pytest.approx(expected, rel=0.004)


def test_each_mass_of_a_circle_is_judged_by_itself():
    circle, ground = (-5, 17.5, 18), profile_of(SURFACE, [soil()])
    assert len(masses_of(ground, np.array([circle])).left) == 2
    found = one(ground, circle)
    assert found.left[0] > 0
    alone = by_hand(circle, [(0, -99), *SURFACE[1:]], [soil()], "fellenius")
    assert found.Fs[0] == pytest.approx(alone, rel=0.002)


@pytest.mark.parametrize(
    ("circle", "state"),
    [
        ((0, 30, 5), State.MISSES),
        ((-20, 10, 12), State.OPEN),
        ((12, 6, 6), State.OVERHANGS),
        ((5, 15, 22), State.TOO_DEEP),
        ((30, 20, 10.05), State.SLIVER),
        ((30, 14, 6), State.BALANCED),
    ],
)
def test_what_has_no_safety_factor_says_why(circle, state):
    found = one(profile_of(SURFACE, [soil()], firm_level=-6, least_depth=0.1), circle, "bishop")
    assert (found.state[0], found.Fs[0]) == (state, math.inf)


def test_bishop_falls_back_by_name_where_it_has_no_solution():
    surface = [(-50, 0), (0, 0), (5, 10), (50, 10)]
    ground, circle = profile_of(surface, [soil(20, 0.01, 30)], surface), (-10, 12, 14.5)
    found = one(ground, circle, "bishop")
    assert found.state[0] == State.UNCONVERGED
    assert found.Fs[0] == one(ground, circle, "modified-fellenius").Fs[0]


def test_m_alpha_is_held_where_the_base_rises_steeply_through_sand():
    soils = [soil(18, 0, 45), soil(16, 8, 0, top=[(-25, -1), (45, -1)])]
    ground = profile_of(SURFACE, soils)
    found = one(ground, (9, 10, 21), "bishop")
    cut = slices_of(
        ground, found.circles, divisions(ground, found.circles, found.left, found.right, 50), 50, seismic=False
    )
    m = np.where(cut.b > 0, cut.cos + cut.sin * cut.tan_phi / found.Fs[0], 1)
    assert found.state[0] == State.SOUND and m.min() < 0
    held = np.where((cut.sin < 0) & (m < 0.2), 0.2, m)
    assert ((cut.c * cut.b + cut.W * cut.tan_phi) / held).sum() == pytest.approx(found.resisting[0], rel=1e-6)


def test_memory_is_bounded_and_batches_do_not_matter(monkeypatch):
    circles = np.random.default_rng(1).uniform((0, 12, 10), (10, 25, 25), (30_000, 3))
    problem = Problem(profile_of(SURFACE, SOILS, WATER), "bishop")
    tracemalloc.start()
    found = problem.trials(circles)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 50 * len(circles)  # less than one array of all their slices
    monkeypatch.setattr(trials, "CELLS", 1)
    np.testing.assert_allclose(problem.trials(circles[:40]).Fs, found.Fs[:40], rtol=1e-9)

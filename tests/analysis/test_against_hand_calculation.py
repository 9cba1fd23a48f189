"""The product against a calculation that shares no code with it."""

from dataclasses import asdict, dataclass
from math import radians, tan

import numpy as np
import pytest

from support import by_hand
from support.designs import conditions_of
from support.walls import random_wall
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.walls.basis import wall_basis
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.geometry.walls.cantilever import cantilever

SECTIONS = ("stem_base", "stem_upper", "heel_base", "heel_outer", "toe_base")
WALLS_PER_RULE_SET = 30


@dataclass(frozen=True)
class Outcome:
    values: dict
    checks: list


def outcome_of(wall, site, bars):
    plane = "virtual" if site.virtual_plane else None
    conditions = conditions_of(
        rules=site.rules,
        backfill=dict(unit_weight=site.gamma, friction_angle=site.phi, drainage=site.drainage, pressure_plane=plane),
        ground=dict(friction_coefficient=site.mu, cohesion=site.cohesion, allowable_bearing=site.bearing),
        loads=dict(surcharge=site.surcharge, fence=site.fence),
        materials=dict(concrete=site.concrete, steel=site.steel),
        rebar=dict(stem_cover=site.cover, base_cover=site.cover, double_layer=True)
        | {name: f"D{size}@{pitch}" for name, (size, pitch) in bars.items()},
    )
    basis = wall_basis(conditions, built_in(site.rules), site.beta, wall.height - site.embedment)
    record = calculate_walls([(cantilever(**asdict(wall)), site.embedment)], basis)[0].record
    return Outcome(record.values, record.checks)


def random_job(rng, rules):
    def any_of(*options):
        return options[rng.integers(len(options))]

    size = random_wall(rng).dimensions()
    size |= {"haunch": size.get("haunch_width", 0.0)}
    if rng.random() < 0.25 and size["heel"]:  # a long toe brings the resultant behind the middle
        size["toe"] = round(size["height"] * rng.uniform(0.8, 2), 2)
    elif rng.random() < 0.15:  # a narrow base brings it beyond the toe
        size |= {"toe": 0.1, "heel": 0.0, "haunch": 0.0}
    wall = by_hand.Wall(**{name: size.get(name, size["base_root"]) for name in by_hand.Wall.__annotations__})
    phi = any_of(25, 30, 35, 40)
    steepest = phi if rules == "kanagawa" else phi - 15  # only kanagawa has a coefficient for β + θ > φ
    site = by_hand.Site(
        rules=rules,
        gamma=any_of(16, 17, 18),
        phi=phi,
        beta=any_of(0.0, rng.uniform(0, steepest)),
        drainage=any_of("mat", "gravel"),
        mu=any_of(0.3, 0.45, 0.6 if rules == "nagoya" else 0.7),
        cohesion=any_of(0, 10, 30),
        bearing=any_of(100, 200),
        surcharge=any_of(0, 10, 25),
        fence=any_of(0, 1),
        embedment=any_of(0.35, 0.5),
        virtual_plane=rules == "kanagawa" and any_of(False, True),
        concrete=any_of(18, 21, 24, 30),
        steel="SD295" if rules == "nagoya" else any_of("SD295", "SD345"),
        cover=any_of(60, 70),
    )
    return wall, site, {name: (any_of(13, 16, 19, 25), any_of(125, 250)) for name in SECTIONS}


@pytest.fixture(scope="module", params=["hasshi-2026", "kanagawa", "nagoya"])
def jobs(request):
    rng = np.random.default_rng(7)
    made = [random_job(rng, request.param) for _ in range(WALLS_PER_RULE_SET)]
    return [(*job, outcome_of(*job)) for job in made]


def each_case(jobs):
    for wall, site, bars, outcome in jobs:
        for case in by_hand.cases(wall, site):
            yield wall, site, case, bars, outcome, *by_hand.work_case(wall, site, case)


def reported(outcome, prefix, names):
    return {name: float(outcome.values[f"{prefix}.{name}"]) for name in names}


def test_the_cases_are_those_of_the_rule_set(jobs):
    for wall, site, _, outcome in jobs:
        found = {name.removesuffix(".Mo") for name in outcome.values if name.endswith(".Mo")}
        assert found == {case.name for case in by_hand.cases(wall, site)}


def test_stability_agrees(jobs):
    for wall, site, case, _, outcome, whole, _ in each_case(jobs):
        assert reported(outcome, case.name, whole) == pytest.approx(whole, rel=1e-5, abs=1e-4), (wall, site, case)


def test_the_sample_has_every_shape_of_ground_pressure(jobs):
    ratios = [whole["e"] / wall.width for wall, *_, whole, _ in each_case(jobs)]
    assert np.histogram(ratios, [-1 / 2, -1 / 6, 0, 1 / 6, 1 / 2, np.inf])[0].all()


def test_stability_verdicts_agree(jobs):
    for wall, site, case, _, outcome, whole, sections in each_case(jobs):
        if case.name.startswith("medium"):
            continue
        safety, divisor, factor = (1.0, 2, 3) if case.kh else (1.5, 6, 1)
        expected = {
            "overturning": whole["overturning"] >= safety,
            "eccentricity": abs(whole["e"]) <= wall.width / divisor,
            "bearing": bool(sections) and whole["q_max"] <= factor * site.bearing,
        }
        if sections:
            expected["sliding"] = whole["sliding"] >= safety
        passed = {check.id: check.passed for check in outcome.checks}
        assert {name: passed[f"{case.name}.{name}"] for name in expected} == expected, (wall, site, case)


def test_section_forces_stresses_and_verdicts_agree(jobs):
    for wall, site, case, bars, outcome, _, sections in each_case(jobs):
        checks = {check.id: check for check in outcome.checks}
        for name, (M, S, thickness) in sections.items():
            if M < 0:  # the other face is in tension
                found = reported(outcome, f"{case.name}.{name}.reverse", ["M"])
                assert found == pytest.approx({"M": -M}, rel=1e-4, abs=1e-3), (wall, site, case, name)
                continue
            expected = {"M": M, "S": abs(S)} | by_hand.stresses(M, S, thickness, site.cover, *bars[name])
            found = reported(outcome, f"{case.name}.{name}", expected)
            assert found == pytest.approx(expected, rel=1e-4, abs=1e-3), (wall, site, case, name)
            for stress, limit in by_hand.allowable(site, case, bars[name][0]).items():
                check = checks[f"{case.name}.{name}.{stress}"]
                verdict = float(check.limit), check.passed
                assert verdict == (pytest.approx(limit), expected[stress] <= limit), (wall, site, case, name)


@pytest.mark.parametrize(("rules", "exposed"), [("hasshi-2026", 2.0), ("kanagawa", 5.0)])
def test_the_earthquake_counts_only_above_the_stated_height(rules, exposed):
    def is_shaken(height):
        wall = by_hand.Wall(height, 0.5, 0.5, 0.5, toe=0.3, heel=3.0, toe_tip=0.5, heel_tip=0.5)
        site = by_hand.Site(rules, 18, 30, 0, "gravel", 0.5, 0, 200, 10, 0, embedment=0.85)
        return "large_inertia.V" in outcome_of(wall, site, {}).values

    assert [is_shaken(exposed + 0.85), is_shaken(exposed + 0.851)] == [False, True]


def test_a_kanagawa_wall_over_five_metres_written_out():
    """A T wall 6.3 m high, 5.4 m exposed; stem and base 0.6 thick, toe 0.6, heel 3.9. γ 18, φ 30°, gravel, μ 0.6."""
    wall = by_hand.Wall(6.3, 0.6, 0.6, 0.6, toe=0.6, heel=3.9, toe_tip=0.6, heel_tip=0.6)
    site = by_hand.Site("kanagawa", 18, 30, 0, "gravel", tan(radians(35)), 10, 200, 10, 1, embedment=0.9)
    outcome = outcome_of(wall, site, dict.fromkeys(SECTIONS, (25, 125)))

    #                  V        x      y     V·x       V·y
    # stem            82.08    0.90   3.45    73.872   283.176     0.6 × 5.7 × 24
    # base            73.44    2.55   0.30   187.272    22.032     5.1 × 0.6 × 24
    # soil           400.14    3.15   3.45  1260.441  1380.483     3.9 × 5.7 × 18
    # surcharge       39.00    3.15   6.30   122.850   245.700     3.9 × 10
    V, Mr, Vy, B = 594.66, 1644.435, 1931.391, 5.1
    static = 0.29731 * 0.93969  # K_A cos δ, with δ = 2φ/3 = 20°; the vertical part is left out
    seismic = 0.50320 * 0.96593  # K_EA cos δ, with θ = 14.04° and δ = φ/2 = 15°

    def thrust(h):
        return 18 * h**2 / 2 + 10 * h

    def moment(h):
        return 18 * h**3 / 6 + 10 * h**2 / 2

    H = {"static": static * thrust(6.3) + 1, "large_pressure": seismic * thrust(6.3)}
    Mo = {"static": static * moment(6.3) + 7.4, "large_pressure": seismic * moment(6.3)}
    H["large_inertia"], Mo["large_inertia"] = H["static"] - 1 + 0.25 * V, Mo["static"] - 7.4 + 0.25 * Vy
    expected = {}
    for case in ("static", "large_inertia", "large_pressure"):
        whole = {"V": V, "H": H[case], "Mr": Mr, "Mo": Mo[case], "overturning": Mr / Mo[case]}
        whole["sliding"] = 0.6 * V / H[case]  # neither tan 35° nor the adhesion lifts it above 0.6 V
        expected |= {f"{case}.{name}": value for name, value in whole.items()}

    e = B / 2 - (Mr - Mo["static"]) / V  # 0.243, within B/6: a trapezoid
    peak, least = V / B * (1 + 6 * e / B), V / B * (1 - 6 * e / B)
    d = (Mr - Mo["large_inertia"]) / V  # 1.508, so e = 1.042, past B/6: a triangle 3d long
    shaken = 2 * V / (3 * d)
    on_heel = 5.7 * 18 + 0.6 * 24 + 10
    expected |= {
        "static.e": e,
        "static.q_max": peak,
        "large_inertia.q_max": shaken,
        "static.stem_base.M": static * moment(5.7) + 6.8,
        "static.stem_base.S": static * thrust(5.7) + 1,
        "static.stem_upper.M": static * moment(2.1) + 3.2,  # a third of 6.3 below the top
        "large_pressure.stem_base.M": seismic * moment(5.7),
        "large_inertia.stem_base.M": static * moment(5.7) + 0.25 * 82.08 * 2.85,
        "static.heel_base.M": (on_heel - least) * 3.9**2 / 2 - (peak - least) / B * 3.9**3 / 6,
        "static.heel_outer.M": (on_heel - least) * 1.3**2 / 2 - (peak - least) / B * 1.3**3 / 6,
        "static.toe_base.M": (peak - 0.6 * 24) * 0.6**2 / 2 - (peak - least) / B * 0.6**3 / 6,
        "large_inertia.heel_base.M": on_heel * 3.9**2 / 2 - shaken / (3 * d) * (3 * d - 1.2) ** 3 / 6,
        "large_inertia.heel_base.S": on_heel * 3.9 - shaken / (3 * d) * (3 * d - 1.2) ** 2 / 2,
    }
    assert {name: float(outcome.values[name]) for name in expected} == pytest.approx(expected, rel=2e-4)
    # The heel keeps its own 610 kN·m, against the stem's 259: 610 / (4054 × 0.875 × 0.5275) = 326 N/mm² > 295.
    failed = {check.id for check in outcome.checks if check.failed}
    assert {"large_inertia.heel_base.sigma_s", "large_inertia.heel_base.As_required"} <= failed
    assert all(name.startswith("large_inertia.heel_base.") for name in failed)

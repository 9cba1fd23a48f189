"""Gravity and leaning walls against calculations by hand."""

import pytest

from support.bodies import checks_of, designed, sums_by_hand, thrust_by_hand, values_of

PLUMB_BACK = {"base_root": 0.5, "toe": 0.3, "courses": [{"height": 3.5, "width": 2.0, "top_width": 0.4, "front_batter": 1.6}]}  # fmt: skip


def plumb(size=PLUMB_BACK, **changes):
    """Under forest-road: γ 18, φ 35°, μ 0.6, q 10."""
    wall = {"type": "gravity", "length": 10} | changes.pop("wall", {})
    return designed(
        "leaning", wall=wall, body_size=size, backfill={"cut": None} | changes.pop("backfill", {}), **changes
    )


def stability_agrees(values, case, sums, width, mu):
    V, H, Mr, Mo = sums
    e = width / 2 - (Mr - Mo) / V
    peak = V / width * (1 + 6 * abs(e) / width) if abs(e) <= width / 6 else 2 * V / (3 * (width / 2 - abs(e)))
    expected = {"V": V, "H": H, "Mr": Mr, "Mo": Mo, "e": e, "sliding": mu * V / H, "q_max": peak}
    assert {name: values[f"{case}.{name}"] for name in expected} == pytest.approx(expected, rel=2e-4, abs=1e-4)


def test_the_stresses_at_the_base_of_the_body_and_in_the_step():
    values = values_of(plumb())
    body = [(23 * 0.4 * 3.5, 1.8), (23 * 1.6 * 3.5 / 2, 1.6 * 2 / 3)]
    N, S, Mr, Mo = sums_by_hand(body, thrust_by_hand(18, 35, 10, 3.5, 0), 3.5, 2.0, 0)
    e = 1.0 - (Mr - Mo) / N
    assert values["static.body_base.sigma_front"] == pytest.approx(N / 2000 * (1 + 3 * e))
    assert values["static.body_base.sigma_back"] == pytest.approx(N / 2000 * (1 - 3 * e))
    assert values["static.body_base.tau"] == pytest.approx(S / 2000)

    weights = [(W, x + 0.3) for W, x in body] + [(23 * 2.3 * 0.5, 1.15)]
    V, _, Mr, Mo = sums = sums_by_hand(weights, thrust_by_hand(18, 35, 10, 4, 0), 4, 2.3, 0)
    stability_agrees(values, "static", sums, 2.3, 0.6)
    e = 1.15 - (Mr - Mo) / V
    q1, q2 = (V / 2.3 * (1 + sign * 6 * e / 2.3) for sign in (1, -1))
    q3 = q2 + (q1 - q2) * 2.0 / 2.3
    M = (q1 + q3) / 2 * 0.3 * (0.3 / 3 * (2 * q1 + q3) / (q1 + q3)) - 23 * 0.3 * 0.5 * 0.15
    assert values["static.toe_base.sigma_t"] == pytest.approx(M / (1000 * 0.5**2 / 6))


def test_a_long_thin_step_cracks():
    checks = checks_of(plumb(PLUMB_BACK | {"base_root": 0.3, "toe": 0.8}))
    assert checks["static.toe_base.sigma_t"].failed
    assert float(checks["static.toe_base.sigma_t"].limit) == 0.22


def test_rock_allows_the_resultant_nearer_the_toe():
    narrow = PLUMB_BACK | {"courses": [{"height": 3.5, "width": 1.2, "top_width": 0.4, "front_batter": 0.8}]}
    on_soil, on_rock = (
        checks_of(plumb(narrow, ground={"rock": rock}))["static.eccentricity"] for rock in (False, True)
    )
    assert 1 / 4 < float(on_soil.result) < 1 / 3
    assert (on_soil.failed, on_rock.passed, float(on_rock.limit)) == (True, True, 0.25)


def test_an_earthquake_by_the_road_guideline_on_a_back_with_a_heel():
    """The plane runs from the heel's foot (2.5, 0) to the top (1.6, 3.5), and cuts off the heel's upper corner."""
    values, lean = values_of(designed("gravity", run=None)), 0.9 / 3.5
    concrete = [(2.5 * 0.5, 1.25, 0.25), (0.9 * 1.5, 0.9, 1.5), (0.4 * 3, 1.4, 2.0), (0.7 * 1.5, 1.6 + 0.7 / 3, 1.5)]
    crossing = 2.5 - 0.5 * lean
    soil = ((crossing - 2.3) * 3 / 2, (crossing + 2.3 + 1.6) / 3, 1.5)
    corner = (-(2.5 - crossing) * 0.5 / 2, (crossing + 5) / 3)
    weights = [(23 * A, x) for A, x, _ in concrete] + [(19 * A, x) for A, x, *_ in (soil, corner)]
    static = sums_by_hand(weights, thrust_by_hand(19, 30, 0, 3.5, lean), 3.5, 2.5, lean)
    stability_agrees(values, "static_unloaded", static, 2.5, 0.6)
    loaded = sums_by_hand(weights, thrust_by_hand(19, 30, 10, 3.5, lean), 3.5, 2.5, lean, surcharge_at=1 / 3)
    stability_agrees(values, "static", loaded, 2.5, 0.6)
    V, H, Mr, Mo = sums_by_hand(weights, thrust_by_hand(19, 30, 0, 3.5, lean, kh=0.12), 3.5, 2.5, lean)
    shaken = [(0.12 * 23 * A, y) for A, _, y in concrete] + [(0.12 * 19 * soil[0], soil[2])]
    seismic = V, H + sum(F for F, _ in shaken), Mr, Mo + sum(F * y for F, y in shaken)
    stability_agrees(values, "seismic", seismic, 2.5, 0.6)


@pytest.mark.parametrize(("strength", "tension"), [(21, 0.263), (18, 18 / 80)])
def test_the_allowable_tension_follows_the_concrete_and_rises_in_an_earthquake(strength, tension):
    checks = checks_of(designed("gravity", run=None, materials={"concrete": strength}))
    limits = [float(checks[f"{case}.body_base.sigma_t"].limit) for case in ("static", "seismic")]
    assert limits == pytest.approx([tension, 1.5 * tension])


def test_a_leaning_wall():
    """The back leans 0.75 m in 4 m, and is carried down through the footing."""
    values, lean = values_of(designed("leaning", backfill={"cut": None})), -0.75 / 4
    weights = [(23 * 1.7 * 0.5, 0.85), (23 * 0.55 * 4, 0.3 + 0.8 + 0.275), (23 * 0.85 * 2, (0.85 + 1.7 + 2.45) / 3)]
    sums = sums_by_hand(weights, thrust_by_hand(18, 35, 10, 4.5, lean), 4.5, 1.7 + 0.5 * lean, lean)
    stability_agrees(values, "static", sums, 1.7, 0.6)


@pytest.mark.parametrize(("bearing", "verdict"), [(300, None), (40, False)])
def test_a_resultant_behind_the_base_is_never_passed(bearing, verdict):
    size = {"base_root": 0.4, "toe": 0.1, "courses": [{"height": 4.0, "width": 0.6, "front_batter": 2.8}]}
    found = designed("leaning", body_size=size, backfill={"cut": None}, ground={"allowable_bearing": bearing})
    checks = checks_of(found)
    assert values_of(found)["static.e"] < -0.35
    assert [checks[f"static.{name}"].ok for name in ("resultant", "sliding", "bearing")] == [None, None, verdict]
    assert "leans-on-ground" in [note.code for note in found.warnings]


def test_water_pushes_and_lifts():
    wet = {"saturated_unit_weight": 20}
    values = values_of(plumb(backfill=wet, water={"back": 2.0, "front": 0.5}, loads={"surcharge": 0}))
    (H, V), _ = thrust_by_hand(18, 35, 0, 4, 0)
    lost = (18 - (20 - 9.8)) * 2**2 / (18 * 4**2)  # of the thrust, as the submerged part of each wedge
    assert values["static_water.H"] == pytest.approx(H * (1 - lost) + 9.8 * (2**2 - 0.5**2) / 2, rel=1e-3)
    assert values["static_water.V"] == pytest.approx(23 * 5.35 + V * (1 - lost) - 9.8 * 1.25 * 2.3, rel=1e-3)


def test_a_backfill_too_steep_to_stand_passes_nothing():
    checks = plumb(backfill={"slope": 40}).checks
    assert any(check.id == "static.earth_pressure" and check.failed for check in checks)
    assert not any(check.passed for check in checks if check.id.startswith("static."))


def test_joints_weep_holes_and_backing_follow_the_forest_road_rules():
    found = plumb(wall={"length": 24})
    assert [block.length for block in found.blocks] == pytest.approx([8, 8, 8])
    pipes, face = found.blocks[0].pipes, 8 * 3.0 * (1 + (1.6 / 3.5) ** 2) ** 0.5
    assert 2 <= face / len(pipes) <= 5
    assert all((pipe.inlet[2] - pipe.outlet[2]) / (pipe.inlet[1] - pipe.outlet[1]) == pytest.approx(0.02, abs=1e-4) for pipe in pipes)  # fmt: skip
    assert not any(block.bars for block in found.blocks)
    layer = found.blocks[0].backdrain.permeable(found.run.tallest, 1.0)
    assert (max(y for _, y in layer), max(x for x, _ in layer)) == pytest.approx((3.7, 2.6))


def test_a_section_that_is_not_the_standard_shape_is_warned_of():
    steep = PLUMB_BACK | {"toe": 0.2}
    assert ["standard-shape" in [note.code for note in plumb(size).warnings] for size in (PLUMB_BACK, steep)] == [
        False,
        True,
    ]


def test_the_digging_and_the_backfill():
    """1.0 m of embedment on 0.25 m of bed; 2.3 m of base with 0.5 m beside it, and sides at 1:0.5."""
    values = values_of(plumb(excavation={"ground_slope": 45, "loss": 10}))
    dug, top = (3.3 + 4.55) / 2 * 1.25 * 10, 4.55
    expected = {"excavation": dug, "backfill": 0.6 * dug, "surplus": 0.3 * dug, "trimming": 23, "concrete": 53.5}
    expected["cut"] = top * (2 * top) / 2 * 10  # the side at 1:0.5 meets the 45° ground 2 × 4.55 m up
    expected["gravel"] = 2.5 * 0.2 * 10
    assert {name: values[f"quantities.{name}"] for name in expected} == pytest.approx(expected)


def test_rock_is_dug_without_working_space():
    values = values_of(plumb(ground={"rock": True}))
    assert values["quantities.excavation"] == pytest.approx(2.3 * 1.05 * 10)
    assert "quantities.trimming" not in values


def test_other_rule_sets_fill_what_the_wall_leaves():
    values = values_of(designed("gravity", run=None, wall={"embedment": 0.5}))
    dug = (3.5 + 0.3 * 0.7) * 0.7 * 10
    assert values["quantities.backfill"] == pytest.approx(dug - (2.5 * 0.5 + 2.7 * 0.2) * 10)

"""Stacked bodies and reinforced soil against calculations by hand. All hold soil of γ 18 and φ 35°."""

import pytest

from support.bodies import checks_of, designed, sums_by_hand, thrust_by_hand, values_of
from yoheki.geometry.messages import YohekiError

# The part's name, its weights (W, x), the surcharge, its height, its back's foot and lean, and the friction under it.
PARTS = {
    "gabion": ("static.course_4", [(16 * 0.6, 0.6)], 10, 0.5, 1.2, 0, 0.6),
    "crib": ("static.course_3", [(19 * 1.2 * 1.8, 0.6 + 0.27)], 10, 1.8, 1.2, -0.3, 0.6),
    "timber": ("static", [(15 * 1.8, 0.5 + 0.27)], 0, 1.8, 1.0, -0.3, 0.6),
    # The plane cuts 0.25 × 1.0 m off the lower course, and takes in as much soil beside the upper.
    "frame": (
        "static.course_2",
        [(18 * 1.5, 0.75), (18 * 1.0, 0.5), (18 * 0.125, 3.25 / 3), (-18 * 0.125, 4.25 / 3)],
        10, 2.0, 1.5, 0.25, 0.6,
    ),
    "sandbag": ("static.course_2", [(15 * 1.1, 0.55)], 0, 1.0, 1.1, 0, 0.5),
}  # fmt: skip


@pytest.mark.parametrize("kind", PARTS)
def test_a_part_stands_as_calculated_by_hand(kind):
    name, weights, q, height, foot, lean, mu = PARTS[kind]
    V, H, Mr, Mo = sums_by_hand(weights, thrust_by_hand(18, 35, q, height, lean), height, foot, lean)
    values = values_of(designed(kind))
    found = [values[f"{name}.{each}"] for each in ("V", "H", "overturning", "sliding")]
    assert found == pytest.approx([V, H, Mr / Mo, mu * V / H], rel=1e-4)


@pytest.mark.parametrize(("kind", "courses"), [("gabion", 4), ("crib", 5), ("frame", 3), ("timber", 6), ("sandbag", 2)])
def test_every_course_is_checked_and_the_members_are_not(kind, courses):
    found = designed(kind)
    checks = checks_of(found)
    assert sum(id.startswith("static.course") and id.endswith("sliding") for id in checks) == courses - 1
    assert found.ok and checks["body.internal"].ok is None
    assert not any(block.pipes for block in found.blocks)


def test_an_overhanging_course_bears_only_on_the_one_below():
    V, _, Mr, Mo = sums_by_hand([(16 * 0.6, 0.6)], thrust_by_hand(18, 35, 10, 0.5, 0), 0.5, 1.2, 0)
    assert values_of(designed("gabion"))["static.course_4.e"] == pytest.approx(0.95 / 2 - (Mr - Mo) / V)


def test_a_narrow_upper_course_fails_where_the_base_does_not():
    checks = checks_of(
        designed("frame", body_size={"courses": [{"height": 1, "width": 4}, {"height": 2, "width": 0.6}]})
    )
    assert checks["static.overturning"].passed and checks["static.course_2.overturning"].failed


def test_sliding_between_courses_needs_their_friction():
    assert checks_of(designed("gabion", body={"course_friction": None}))["static.course_2.sliding"].ok is None


def test_a_top_that_slopes_across_a_course_is_refused():
    stations = [{"x": 0, "y": 0, "base": 0, "top": 2.0}, {"x": 10, "y": 0, "top": 1.0}]
    with pytest.raises(YohekiError) as error:
        designed("gabion", run={"stations": stations}, wall={"length": None})
    assert error.value.code == "unsupported"


def test_reinforced_soil_is_checked_from_outside():
    """Soil meets soil at its back, so δ = φ. The road above the body counts against the ground only."""
    found = designed("reinforced-soil")
    values, checks = values_of(found), checks_of(found)
    V, H, Mr, Mo = sums_by_hand([(19 * 27, 2.25)], thrust_by_hand(18, 35, 10, 6, 0, delta=35), 6, 4.5, 0)
    assert (values["static.sliding"], values["static.overturning"]) == pytest.approx((0.6 * V / H, Mr / Mo))
    e = 2.25 - (Mr + 45 * 2.25 - Mo) / (V + 45)
    assert float(checks["static.bearing_loaded"].result) == pytest.approx((V + 45) / 4.5 * (1 + 6 * e / 4.5))
    assert checks["body.internal"].ok is None

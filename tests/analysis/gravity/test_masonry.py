"""Masonry by 別表第四 and by the forest-road rules, and mixed walls."""

from math import radians, sin, tan

import pytest

from support.bodies import checks_of, designed, sums_by_hand, thrust_by_hand, values_of
from yoheki.geometry.messages import YohekiError

TABLE = {  # cm, at heights of 2, 3, 4 and 5 m
    (1, 75): (40, 50, None, None), (1, 70): (40, 45, 50, None), (1, 65): (40, 40, 45, 60),
    (2, 75): (50, 70, None, None), (2, 70): (45, 60, 75, None), (2, 65): (40, 50, 65, 80),
    (3, 75): (85, 90, None, None), (3, 70): (75, 85, 105, None), (3, 65): (70, 80, 95, 120),
}  # fmt: skip


def masonry(height=3.0, angle=70, thickness=0.6, soil=2, below=0.45, **changes):
    course = {"height": height + below, "width": thickness, "front_batter": (height + below) / tan(radians(angle))}
    return checks_of(
        designed(
            "masonry",
            wall={"embedment": 0.3 + below, "length": 2},
            body_size={"courses": [course]},
            ground={"soil_class": soil},
            **changes,
        )
    )


@pytest.mark.parametrize(("soil", "angle"), TABLE)
def test_every_entry_of_the_table(soil, angle):
    for height, least in zip((2, 3, 4, 5), TABLE[soil, angle], strict=True):
        check = masonry(height, angle, (least or 200) / 100, soil)["masonry.thickness"]
        if least:
            assert check.passed and float(check.limit) == least / 100
        else:
            assert check.failed and f"{height}.00 m high at {angle}.0° in soil of class {soil}" in check.reason.en


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({}, set()),
        ({"thickness": 0.59}, {"thickness"}),
        ({"height": 3.01, "below": 0.5}, {"thickness"}),
        ({"angle": 70.1}, {"thickness"}),
        ({"angle": 76, "thickness": 1.0}, {"angle", "thickness"}),
        ({"height": 5.1, "angle": 60, "thickness": 1.0, "below": 0.8}, {"height", "thickness", "bearing"}),
        ({"below": 0.44}, {"embedment"}),
        ({"soil": 3, "body": {"soil_class": 2}}, {"top", "embedment"}),
        ({"body": {"soil_class": 3}}, {"thickness"}),
        ({"body": {"unit_depth": 0.25}}, {"unit_depth"}),
        ({"backfill": {"drainage": "mat"}}, {"backing"}),
    ],
)
def test_each_rule_fails_when_broken(changes, failing):
    assert {id for id, check in masonry(**changes).items() if check.failed} == {f"masonry.{name}" for name in failing}


def test_the_thinnest_part_below_the_ground_is_the_bottom():
    """The example tapers from 0.65 m to 0.40 m over 3.45 m, and is buried 0.45 m above its footing."""
    assert values_of(designed("masonry"))["masonry.thickness"] == pytest.approx(0.65 - 0.25 * 0.45 / 3.45, abs=1e-4)
    square = masonry(body={"thickness": "square"})["masonry.thickness"]
    assert square.failed and float(square.result) == pytest.approx(0.6 * sin(radians(70)), abs=1e-4)


def test_what_the_table_does_not_cover_is_not_passed():
    assert masonry(loads={"surcharge": 10})["masonry.loads"].ok is None
    assert masonry(backfill={"slope": 10})["masonry.thickness"].ok is None
    assert checks_of(designed("masonry", body_size={"base_root": 0, "toe": 0, "heel": 0}))["masonry.footing"].failed
    with pytest.raises(YohekiError, match="soil_class"):
        masonry(soil=None)


def test_a_slope_above_raises_the_height_that_enters_the_table():
    checks = masonry(backfill={"surface": [[1.0, 0.5]]}, siting={"soil": "firm-soil"})
    assert float(checks["masonry.height"].result) == pytest.approx(3.5)
    assert float(checks["masonry.thickness"].limit) == 0.75


def test_a_block_wall_by_the_forest_road_rules():
    found = designed("block")
    values, body = values_of(found), [(23 * 0.55 * 2.7, 0.275 + 0.54)]
    V, H, Mr, Mo = sums_by_hand(body, thrust_by_hand(18, 35, 10, 2.7, -0.4), 2.7, 0.55, -0.4)
    assert [values[f"static.body_base.{name}"] for name in ("V", "H", "e")] == pytest.approx(
        [V, H, 0.275 - (Mr - Mo) / V], rel=1e-4
    )
    assert values["quantities.face"] == pytest.approx(10 * 2.7 * 1.16**0.5)
    assert (values["quantities.masonry"], values["quantities.concrete"]) == pytest.approx((14.85, 2.4))
    assert found.ok and checks_of(found)["masonry.standard_design"].ok is None


@pytest.mark.parametrize(("retains", "failing"), [("fill", True), ("cut", False)])
def test_a_block_wall_is_lower_in_fill_than_in_cut(retains, failing):
    size = {"toe": 0.1, "courses": [{"height": 6.0, "width": 0.9, "top_width": 0.3, "front_batter": 3.0}]}
    checks = checks_of(designed("block", body_size=size, body={"retains": retains}))
    assert checks["masonry.height"].failed == failing
    assert checks["masonry.step"].failed and checks["masonry.top"].failed


def test_a_mixed_wall_is_checked_at_the_foot_of_its_masonry_and_as_a_whole():
    values = values_of(designed("mixed", body={"unit_weight": 22}))
    V, H, Mr, Mo = sums_by_hand([(22 * 1.8, 0.9)], thrust_by_hand(18, 35, 10, 3, -0.4), 3, 0.6, -0.4)
    assert [values[f"static.masonry_base.{name}"] for name in ("V", "H", "overturning")] == pytest.approx(
        [V, H, Mr / Mo]
    )
    # The plane runs from (2.3, 0) to (3.3, 5.5). Behind the wall and before it: the triangles (2.3, 0), (2.3, 2.5),
    # (2.755, 2.5) and (2.1, 2.5), (2.755, 2.5), (3.3, 5.5).
    lean, at = -1 / 5.5, 2.3 + 2.5 / 5.5
    soil = [(18 * (at - 2.3) * 1.25, (4.6 + at) / 3), (18 * (at - 2.1) * 1.5, (5.4 + at) / 3)]
    weights = [(22 * 1.8, 2.4), (23 * 1.15, 1.15), (23 * 2, 1.8), (23 * 1, 0.3 + 2 / 3), *soil]
    whole = sums_by_hand(weights, thrust_by_hand(18, 35, 10, 5.5, lean), 5.5, 2.3, lean)
    assert [values[f"static.{name}"] for name in ("V", "H", "Mr", "Mo")] == pytest.approx(whole)

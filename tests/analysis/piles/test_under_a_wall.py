"""A cantilever wall on piles."""

import pytest

from support.piles import codes, failed, numbers, piled_wall
from support.runs import stepped
from yoheki.geometry.messages import YohekiError

CASES = ("static", "large_inertia", "large_pressure")


@pytest.fixture(scope="module")
def wall():
    return piled_wall()


def test_the_piles_replace_the_checks_of_a_spread_base(wall):
    ids = {check.id for check in wall.checks}
    assert not failed(wall) and "pile-rules" in codes(wall.assumptions)
    for case in CASES:
        assert {f"{case}.piles.{name}" for name in ("push", "pull", "displacement")} <= ids
        assert not {f"{case}.{name}" for name in ("sliding", "overturning", "eccentricity", "bearing", "q_max")} & (
            ids | wall.values.keys()
        )


@pytest.mark.parametrize("case", CASES)
def test_the_piles_carry_one_spacing_of_wall(wall, case):
    found = numbers(wall)
    rows = [[found[f"{case}.piles.row{row}.{name}"] for name in ("PN", "PH", "Mt")] for row in (1, 2)]
    V, H, Mr, Mo = (2.0 * found[f"{case}.{name}"] for name in ("V", "H", "Mr", "Mo"))
    (N1, H1, M1), (N2, H2, M2) = rows
    assert pytest.approx((V, H)) == (N1 + N2, H1 + H2)
    assert pytest.approx(Mr - Mo) == 0.8 * N1 + 3.6 * N2 - M1 - M2  # about the toe


def test_the_slabs_are_designed_for_the_pile_reactions(wall):
    found = numbers(wall)
    front, back = found["static.piles.row1.PN"] / 2, found["static.piles.row2.PN"] / 2
    slab = 1.0 * 24
    assert found["static.toe_base.M"] == pytest.approx(front * 0.4 - slab * 1.2**2 / 2)
    assert found["static.toe_base.S"] == pytest.approx(front - slab * 1.2)
    load = slab + 4.0 * 18 + 10
    assert found["static.heel_base.M_own"] == pytest.approx(load * 2.6**2 / 2 - back * 1.8)
    heads = (found["static.piles.row1.Mt"] - found["static.piles.row1.PH"] * 0.5) / 2
    assert found["static.toe_base.with_heads.M_own"] == pytest.approx(found["static.toe_base.M_own"] + heads)


def test_the_heel_is_not_capped_at_the_stems_moment_nor_spared_the_thrust(wall):
    found = numbers(wall)
    assert found["large_inertia.heel_base.M"] == found["large_inertia.heel_base.M_own"]
    assert found["large_pressure.heel_base.with_thrust.M"] > found["large_pressure.heel_base.M"]


def test_a_pile_that_the_section_halves_gives_half_its_shear():
    found = numbers(piled_wall(rows=[1.0, -1.4]))
    assert found["static.toe_base.S"] == pytest.approx(found["static.piles.row1.PN"] / 4 - 1.0 * 24 * 1.2)


def test_too_few_piles_fail():
    assert "static.piles.push" in failed(piled_wall(spacing=6))


def test_every_cut_of_a_run_is_checked():
    design = piled_wall(run=stepped(), diameter=0.6, rows=[0.6, -0.6], tables=dict(wall={}))
    cuts = {each for block in design.blocks for each in block.calculations}
    assert len(cuts) > 1
    assert sum(check.id.endswith("static.piles.push") for check in design.checks) == len(cuts)


@pytest.mark.parametrize(("changes", "key"), [(dict(rows=[2, -1]), "rows"), (dict(spacing=None), "spacing")])
def test_a_layout_that_does_not_fit_is_refused(changes, key):
    with pytest.raises(YohekiError) as error:
        piled_wall(**changes)
    assert error.value.place.en == f"piles.{key}"


def test_loads_that_are_listed_for_a_wall_are_named_as_unused():
    design = piled_wall({"case": [dict(name="a", V=1e5, H=1e5, M=0)]})
    assert [note.text.en.rpartition(": ")[2] for note in design.warnings if note.code == "unused-keys"] == ["case."]


def test_the_bottom_bars_must_pass_over_the_pile_heads():
    assert piled_wall().ok
    assert failed(piled_wall({"rebar": {"base_cover": 60}})) == {"pile_head.base_bars"}

"""Abutments that nobody has published, against arithmetic that shares nothing with the product."""

from math import cos, log, radians, sin, sqrt

import numpy as np
import pytest

from support.abutment_designs import abutment_design, numbers_of
from yoheki.analysis.abutments.members.floor import Strip


def coulomb(phi, delta):
    phi, delta = radians(phi), radians(delta)
    return cos(phi) ** 2 / (cos(delta) * (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2)


K_WALL = coulomb(30, 10) * cos(radians(10))


@pytest.fixture(scope="module")
def spread():
    return numbers_of(abutment_design("inverted-t-spread"))


@pytest.fixture(scope="module")
def piled():
    return abutment_design("inverted-t-piles")


@pytest.fixture(scope="module")
def box():
    return abutment_design("box-two-cells")


def spread_quake():
    """V, H and the resultant's distance from the toe, for each metre."""
    concrete = [(6.5 * 1.2, 3.25, 0.6), (1.5 * 5, 2.25, 3.7), (0.5 * 1.8, 2.75, 7.1)]
    soil = [(1.5 * 0.8, 0.75, 1.6), (3.5 * 6.8, 4.75, 4.6)]
    loads = [(24.5 * A, x, 0.2 * 24.5 * A, y) for A, x, y in concrete]
    loads += [(19 * A, x, 0.16 * 19 * A, y) for A, x, y in soil]
    P = (0.26 + 0.97 * 0.16) * 19 * 8**2 / 2
    loads += [(150, 2.0, 45, 6.2), (P * sin(radians(15)), 6.5, P * cos(radians(15)), 8 / 3)]
    V, x, H, y = np.array(loads).T
    return V.sum(), H.sum(), (V @ x - H @ y) / V.sum(), P * sin(radians(15))


def test_a_spread_footing_is_stable_as_by_hand(spread):
    V, H, d, _ = spread_quake()
    e = 3.25 - d
    found = [spread[f"quake.{name}"] for name in ("V", "H", "e", "sliding", "q_max")]
    assert found == pytest.approx([10 * V, 10 * H, e, 0.6 * V / H, V / 6.5 * (1 + 6 * e / 6.5)])


def test_toe_and_heel_on_the_ground_as_by_hand(spread):
    V, _, d, P_V = spread_quake()

    def q(x):
        return V / 6.5 * (1 + 12 * (3.25 - d) * (3.25 - x) / 6.5**2)

    toe = (2 * q(0) + q(1.5)) * 1.5**2 / 6 - 24.5 * 1.2 * 1.5**2 / 2
    heel = (24.5 * 1.2 + 19 * 6.8) * 3.5**2 / 2 + P_V * 3.5 - (q(3) + 2 * q(6.5)) * 3.5**2 / 6
    assert [spread["quake.toe_base.M"], spread["quake.heel_base.M"]] == pytest.approx([toe, heel])
    assert spread["quake.toe_shear.S"] == pytest.approx(((q(0) + q(0.9)) / 2 - 24.5 * 1.2) * 0.9)


def test_a_stem_and_a_parapet_as_by_hand(spread):
    earth = K_WALL * (19 * 6.8**3 / 6 + 10 * 6.8**2 / 2)
    assert spread["live.stem.M"] == pytest.approx(earth + 220 * 0.25 - 24.5 * 0.9 * 0.5)
    shaking = 0.2 * 24.5 * (7.5 + 0.9) + 45 + (0.24 + 1.08 * 0.16) * 19 * 6.8**2 / 2
    assert spread["quake.stem.S"] == pytest.approx(shaking)
    wheel = coulomb(30, 10) * 100 / 1.375 * (2.0 * log(2.0 / 0.2) - 1.8)
    assert spread["static.parapet.back.M"] == pytest.approx(wheel + K_WALL * 19 * 1.8**3 / 6)


@pytest.mark.parametrize("example", ["piled", "box"])
def test_the_piles_balance_the_loads(example, request):
    design = request.getfixturevalue(example)
    for name, found in design.actions.items():
        rows = design.piles.reactions[name].rows
        V, H = (sum(row.row.count * float(getattr(row, part)) for row in rows) for part in ("vertical", "horizontal"))
        M = sum(row.row.count * (float(row.vertical) * row.row.offset + float(row.moment)) for row in rows)
        assert [float(each) for each in (found.sums.V, found.sums.H, found.M)] == pytest.approx([V, H, M])


def test_a_toe_on_piles_and_a_corbel_as_by_hand(piled):
    found, pile = numbers_of(piled), float(piled.piles.reactions["quake"].rows[0].vertical)
    assert found["quake.toe_base.M"] == pytest.approx(4 * pile * 1.15 / 10 - 24.5 * 1.5 * 2.3**2 / 2)
    assert found["quake.toe_shear_2.S"] == pytest.approx(4 * pile / 10 - 24.5 * 1.5 * 1.15)
    reaction = (22.5 * 0.2 + 24.5 * 0.4) * 0.7 * 5 / 2 + 100 / 1.375
    assert found["static.parapet.front.M"] == pytest.approx(reaction * 0.75)
    assert found["static.corbel.S"] == pytest.approx(reaction + 24.5 * 0.5 * (0.3 + 0.8) / 2)


def test_a_flooded_box_weighs_as_by_hand(box):
    outline = 10.5 * 1.5 + 7 * 10.2 - 1.0 * 2.2 + 0.5 * 0.3
    cell = 5.5 * 9.6 - 0.7 * 2.6 - 0.7**2 / 2 - 0.5 * (0.3 + 0.8) / 2
    concrete = 24.5 * (11 * outline - 9 * cell)
    front = 11 * 2 * (20 * 1.0 + 9.8 * 1.0)
    behind = 11 * (1.5 * (20 * 2.5 + 19 * 8) + 19 * 5.5 * 0.3)
    inside = 9 * 5.5 * (20 * 2 + 19 * 2)
    thrust = 11 * coulomb(30, 30) * (19 * 8**2 / 2 + 19 * 8 * 4 + 10.2 * 4**2 / 2)
    uplift = 9.8 * (3.5 + 4) / 2 * 10.5 * 11
    found = numbers_of(box)
    assert found["flood.V"] == pytest.approx(concrete + front + behind + inside + 2200 + thrust / 2 - uplift)
    assert found["flood.H"] == pytest.approx(thrust * cos(radians(30)) + 11 * 9.8 * (4**2 - 3.5**2) / 2)


def test_fill_presses_on_the_walls_as_by_hand(box):
    found, K = numbers_of(box), 0.24 + 1.08 * 0.2
    assert found["seismic.front_wall.C.M"] == pytest.approx(0.4 * (K * 19 * (4 - 1.25) + 0.8 * 24.5 * 0.2) * 5**2 / 10)
    # The fill ends 1.5 m into zone A, which is 7.1 m high.
    assert found["static.front_wall.A.M"] == pytest.approx(K_WALL * 19 * 1.5**2 / 2 / 7.1 * 5**2 / 10)
    outside = 0.24 + 1.08 * 0.16
    net = outside * 19 * (12 - 4) - outside * 19 * 1.5 / 2 + 0.7 * 24.5 * 0.2
    assert found["seismic.rear_wall.B.S"] == pytest.approx(net * 5 / 2)


def test_two_cells_have_no_centre_span(box):
    found, span = numbers_of(box), 5 + 0.7 + 0.3
    dead, wheels, short = 19 * 0.3 + 24.5 * 0.6, 2 * 130 / 2.75, 0.8 * span
    width = 0.2 + 2 * 0.6 + 0.6 * short
    assert found["static.top_slab.end_span.M"] == pytest.approx((dead + wheels / width) * span**2 / 10)
    assert "static.top_slab.centre_span.M" not in found


def test_a_strip_of_footing_is_a_fixed_beam():
    middle, thirds = Strip((0.0, 6.0), [3.0]), Strip((0.0, 6.0), [2.0, 4.0, 7.0])
    assert [float(middle.k_wall), float(middle.k_span), float(middle.k_shear)] == pytest.approx(
        [1.2 * 6 / 8, 6 / 4 - 6 / 16, 0.5]
    )
    assert [float(thirds.k_wall), float(thirds.k_span), float(thirds.k_shear)] == pytest.approx(
        [1.2 * 12 / 9, 2 - 6 / 9, 1]
    )


def test_the_footing_of_a_box_on_the_ground_as_by_hand():
    ground = {"allowable_bearing": 500, "friction_coefficient": 0.6}
    found = numbers_of(abutment_design("box-two-cells", piles=None, ground=ground))
    peak, least = found["live_a.q_max"], found["live_a.q_min"]
    w = peak - (peak - least) * (2.8 if found["live_a.e"] > 0 else 2.2) / 10.5 - 24.5 * 1.5 - 19 * 4
    assert [found["live_a.footing.bottom.M"], found["live_a.footing.top.M"]] == pytest.approx(
        [w * 25 / 10, w * 25 / 12]
    )


def test_chosen_bars_pass_and_the_size_below_does_not(box, piled):
    assert box.ok and piled.ok
    (spec,) = piled.members["toe"].layers("bottom")
    assert str(spec) == "D25@250"
    assert not abutment_design("inverted-t-piles", rebar={"toe": {"bottom": "D22@250"}}).ok

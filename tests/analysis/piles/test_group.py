"""Groups other than the published one."""

from math import cos, pi, radians, sin

import numpy as np
import pytest

from support.piles import case, codes, failed, group_of, numbers
from yoheki.analysis.conditions.piles import SoilLayer
from yoheki.analysis.piles.group import Footing, calculate_piles
from yoheki.analysis.piles.layout import pile_layout
from yoheki.analysis.piles.springs import resisting_depth
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.piles import pile_grid

PIPE = dict(area=0.0297, inertia=0.00231, young_modulus=200000, weight=2.0)
STEEL = dict(type="steel-pipe", diameter=0.8, bars=None, hoops=None)


def layer(thickness, modulus=20000, **more):
    return dict(thickness=thickness, modulus=modulus, friction=50, unit_weight=8) | more


@pytest.mark.parametrize("seed", range(8))
def test_reactions_balance_the_loads(seed):
    rng = np.random.default_rng(seed)
    rows = (np.cumsum(rng.uniform(2, 4, 4)) - 6).tolist()
    V, H, M = (rng.uniform(-1, 2, 3) * (2e4, 8e3, 4e4)).tolist()
    rake, head = rng.uniform(-20, 20, 4).tolist(), ("fixed", "hinged")[seed % 2]
    design = group_of(case(V, H, M), rows=rows, rake=rake, head=head, free_length=float(seed % 3))
    found = np.zeros(3)
    for each in design.piles.reactions["a"].rows:
        N, S, angle = float(each.axial), float(each.shear), radians(each.row.rake)
        up, back = N * cos(angle) - S * sin(angle), N * sin(angle) + S * cos(angle)
        assert (float(each.vertical), float(each.horizontal)) == pytest.approx((up, back))
        assert head == "fixed" or float(each.moment) == 0
        found += each.row.count * np.array([up, back, up * each.row.offset + float(each.moment)])
    assert found == pytest.approx([V, H, M], rel=1e-9)


def test_a_raked_pair_carries_a_thrust_at_its_apex_as_a_truss():
    apex = 2 / np.tan(radians(20))
    design = group_of(case(0, 100, 100 * apex), rows=[2, -2], columns=[0], rake=[20, -20], head="hinged")
    front, back = design.piles.reactions["a"].rows
    assert float(front.axial) == pytest.approx(50 / sin(radians(20))) == -float(back.axial)
    assert float(front.shear) == pytest.approx(0, abs=1e-6)


def test_no_row_fails_unseen():
    design = group_of(case(3e4, 3e4, 1e5), rake=[15, 15, -15, 0, 0], bars=[dict(count=12, size="D25", cover=150)])
    shears = [abs(float(row.shear)) for row in design.piles.reactions["a"].rows]
    assert np.argmax(shears) in (1, 2)
    taus = [value for name, value in numbers(design).items() if name.startswith("a.piles.") and name.endswith(".tau")]
    assert max(taus) == pytest.approx(max(shears) * 1e3 / (1063.472 * numbers(design)["piles.d"]), 1e-5)


def test_de_reduces_only_what_is_seismic():
    whole = numbers(group_of(layers=[layer(5), layer(30)]))
    soft = numbers(group_of(layers=[layer(5, DE=0), layer(30)]))
    standing = numbers(group_of(layers=[layer(30)], free_length=5))
    assert {name: value for name, value in soft.items() if name.startswith("piles.static")} == {
        name: value for name, value in whole.items() if name.startswith("piles.static")
    }
    lost = pi * 1.2 * 5 * 50
    assert whole["piles.seismic.Ra"] - soft["piles.seismic.Ra"] == pytest.approx(1.2 / 2 * lost)
    assert whole["piles.seismic.Pa"] - soft["piles.seismic.Pa"] == pytest.approx(lost / 3)
    assert soft["piles.seismic.K1"] == pytest.approx(standing["piles.seismic.K1"])


@pytest.mark.parametrize("moduli", [(2000, 900000), (900000, 2000), (0, 30000)])
def test_beta_settles_across_a_sharp_change_of_ground(moduli):
    z = resisting_depth([SoilLayer(**layer(1.5, moduli[0])), SoilLayer(**layer(40, moduli[1]))], 1.0, 1.2e6)
    mean = (moduli[0] * min(z, 1.5) + moduli[1] * max(z - 1.5, 0)) / z
    kh = mean / 0.3 * (z**0.5 / 0.3) ** -0.75
    assert (kh / (4 * 1.2e6)) ** 0.25 == pytest.approx(1 / z, 1e-9)


def test_a_dry_pile_weighs_more_and_its_bars_may_carry_more():
    wet, dry = (group_of(case(3e4, 5e3, 2e4, seismic=False), water_depth=depth) for depth in (None, 40))
    assert numbers(dry)["piles.W"] == pytest.approx(24.5 * 27.5 * pi * 0.36)
    limits = [next(float(c.limit) for c in each.checks if c.id == "a.piles.at_PN_min.sigma_s") for each in (wet, dry)]
    assert limits == [160, 180]


def test_chosen_bars_and_hoops_pass_and_two_bars_fewer_do_not():
    design = group_of(bars=None, hoops=None)
    (ring,) = design.piles.cage.rings
    assert not failed(design) and {"pile-bars-chosen", "pile-hoops-chosen"} <= codes(design.assumptions)
    assert design.piles.cage.head.own and design.piles.cage.hoops
    assert failed(group_of(bars=[dict(count=ring.count - 2, size=ring.size.name, cover=150)]))


def test_where_no_cage_will_do_the_design_fails():
    assert "a.piles.at_PN_min.sigma_c" in failed(group_of(case(3e4, 2e5, 1e5), bars=None, hoops=None))


@pytest.mark.parametrize(
    ("loads", "check"),
    [((1.5e5, 0, 0), "push"), ((-1.1e5, 0, 0), "pull"), ((0, 7e4, 0), "displacement"), ((0, -7e4, 0), "displacement")],
)
def test_an_overload_fails(loads, check):
    assert f"a.piles.{check}" in failed(group_of(case(*loads)))


def test_no_load_passes():
    assert not failed(group_of(case(0, 0, 0)))


def test_a_factory_made_pile_takes_its_constants_from_the_conditions():
    design = group_of(**STEEL, section=PIPE, axial_spring=2.5e5)
    assert numbers(design)["piles.Kv"] == 2.5e5 and design.piles.cage is None
    unmade = {check.id for check in design.checks if check.ok is None}
    assert {"seismic_wet.piles.section", "seismic_wet.pile_head.section"} <= unmade


def test_the_footing_gives_the_punching_depths():
    alone = group_of()
    loads = [each.load for each in alone.piles.reactions.values()]
    record = calculate_piles(alone.structure.piles, loads, alone.conditions, alone.rules, Footing(1.3, 11.9)).record
    assert all(check.passed for check in record.checks) and "pile-anchorage" in codes(record.warnings)
    assert float(record.values["seismic_wet.pile_head.tau_v"]) == pytest.approx(2.597748 / (pi * 2.4 * 1.2), 1e-5)
    assert float(record.values["seismic_wet.pile_head.tau_h"]) == pytest.approx(0.559916 / (0.9 * 3.2), 1e-5)


def test_a_drawn_layout_takes_its_rake_from_the_conditions():
    stated = group_of().conditions.piles.model_copy(update=dict(rows=None, columns=None, diameter=None, rake=(10, 0)))
    layout = pile_layout(stated, pile_grid(1.0, [-2, 2], [-3, 0, 3], (5, 8)))
    assert [(row.offset, row.count, row.rake) for row in layout.rows] == [(2, 3, 10), (-2, 3, 0)]
    assert (layout.diameter, layout.length) == (1.0, 27.5)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (STEEL, "section"),
        (STEEL | dict(section=PIPE), "axial_spring"),
        (dict(length=40), "layers"),
        (dict(length=5), "axial_spring"),
        (dict(free_length=30), "free_length"),
        (dict(layers=[layer(30, DE=0)]), "layers"),
        (dict(rows=[0], head="hinged"), "head"),
        (dict(rows=[0, 0]), "rows"),
        (dict(rake=[5]), "rake"),
        (dict(columns=None), "columns"),
        (dict(steel="SD390"), "steel"),
        (dict(concrete=18), "concrete"),
        (dict(bars=[dict(count=120, size="D35", cover=150)]), "bars"),
        (dict(bars=[dict(count=12, size="D35", cover=700)]), "bars"),
        (dict(connection=dict(virtual_diameter=1.0)), "connection.virtual_diameter"),
    ],
)
def test_what_cannot_be_calculated_is_refused_by_its_key(changes, key):
    with pytest.raises(YohekiError) as error:
        group_of(**changes)
    assert (error.value.code, error.value.place.en) == ("bad-conditions", f"piles.{key}")


def test_a_free_length_softens_the_axial_spring():
    AE = pi * 1.2**2 / 4 * 2.5e7
    in_ground = (0.031 * 17.5 / 1.2 - 0.15) * AE / 17.5
    assert numbers(group_of(free_length=10))["piles.Kv"] == pytest.approx(1 / (1 / in_ground + 10 / AE))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (dict(rake=[15, 0, 0, 0, 0]), "raked-pile-tip"),
        (dict(tip_resistance=0), "friction-piles"),
        (dict(layers=[layer(30, DE=0.5)]), "tip-liquefies"),
        (dict(spacing=2), "unused-keys"),
    ],
)
def test_what_the_method_passes_over_is_warned_of(changes, code):
    assert code in codes(group_of(**changes).warnings) - codes(group_of().warnings)

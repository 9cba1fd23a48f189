import numpy as np
import pytest

from yoheki.analysis.earth.reaction import ground_reaction
from yoheki.analysis.steps import given
from yoheki.geometry.messages import verbatim


def step(value):
    return given("a", value, "", "", "")


def reaction_of(V, d, B):
    with np.errstate(all="ignore"):
        return ground_reaction(step(V), step(V * d + 40), step(40), step(B), verbatim(""))


@pytest.mark.parametrize("toe", [True, False])
def test_the_pressure_balances_the_load_wherever_the_resultant_lies(toe):
    rng = np.random.default_rng(1)
    for V, B, share in zip(*rng.uniform([20, 0.8, 0.01], [900, 7, 0.99], (200, 3)).T, strict=True):
        moment, shear = reaction_of(V, share * B, B).on_slab(step(B), toe=toe)
        assert float(shear) == pytest.approx(V)
        assert float(moment) == pytest.approx(V * B * (1 - share if toe else share))


def test_a_part_of_a_slab_carries_the_integral_of_the_pressure():
    rng = np.random.default_rng(2)
    for share, part in rng.uniform(0.02, 0.98, (100, 2)):
        under = reaction_of(300, share * 3, 3)
        from_peak = (np.arange(20_000) + 0.5) * 3 / 20_000
        q_max, q_min, contact = float(under.q_max), float(under.q_min), float(under.contact)
        q = np.where(from_peak < contact, q_max - (q_max - q_min) * from_peak / contact, 0)
        q = q if share <= 0.5 else q[::-1]
        arm = 3 * part - from_peak
        moment, shear = under.on_slab(step(3 * part), toe=True)
        assert float(shear) == pytest.approx(q[arm > 0].sum() * 3 / 20_000, rel=2e-3, abs=0.05)
        assert float(moment) == pytest.approx((q * arm)[arm > 0].sum() * 3 / 20_000, rel=2e-3, abs=0.05)


def test_many_resultants_at_once_agree_with_each_alone():
    d = np.linspace(0.1, 2.9, 15)
    together = reaction_of(300, d, 3)
    for toe in (True, False):
        alone = [float(reaction_of(300, each, 3).on_slab(step(1.2), toe=toe)[0]) for each in d]
        assert together.on_slab(step(1.2), toe=toe)[0].value == pytest.approx(alone)


@pytest.mark.parametrize("d", [-0.2, 0, 3, 3.5])
def test_no_pressure_carries_a_resultant_outside_the_base(d):
    under = reaction_of(300, d, 3)
    assert (float(under.contact), float(under.q_max)) == (0, np.inf)

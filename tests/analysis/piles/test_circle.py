"""Circular sections, against fibres that know nothing of the closed form."""

import numpy as np
import pytest

from yoheki.analysis.concrete.circle import Ring, circle
from yoheki.analysis.steps import given
from yoheki.geometry.rebar import SIZES

RINGS = (Ring(14, SIZES["D29"], 350), Ring(7, SIZES["D22"], 250))
SECTION = circle(1000, RINGS, given("n", 15, "", "", ""))


def stresses(N, M):
    return SECTION.stresses(given("N", N, "kN", "", ""), given("M", M, "kN·m", "", ""))


def by_fibres(N, M):
    y = (np.arange(4000) + 0.5) / 4 - 500
    strips = 2 * np.sqrt(500**2 - y**2) / 4
    bars = np.concatenate([-ring.radius * np.cos(np.arange(ring.count) * 2 * np.pi / ring.count) for ring in RINGS])
    steel = np.concatenate([np.full(ring.count, 15 * ring.size.area) for ring in RINGS])
    shape, plane = np.array([np.ones(len(y) + len(bars)), [*y, *bars]]), np.array([1.0, 0.0])
    for _ in range(40):
        areas = np.concatenate([strips * (plane[0] + plane[1] * y > 0), steel])
        plane = np.linalg.solve(shape * areas @ shape.T, [N * 1e3, M * 1e6])
    return max(plane[0] + plane[1] * 500, 0), max(-15 * (plane[0] + plane[1] * bars.min()), 0)


@pytest.mark.parametrize("N", [-2000, -300, 0, 300, 2000, 9000])
@pytest.mark.parametrize("M", [0, 15, 200, 1200])
def test_stresses_agree_with_fibres(N, M):
    found = stresses(N, M)
    assert (float(found.sigma_c), float(found.sigma_s)) == pytest.approx(by_fibres(N, M), rel=1e-4, abs=1e-4)


def test_a_section_that_is_all_in_tension_or_all_in_compression_has_no_neutral_axis():
    pulled, pushed = stresses(-2000, 15), stresses(2000, 15)
    assert pulled.x is None and float(pulled.sigma_c) == 0
    assert pushed.x is None and float(pushed.sigma_s) == 0
    assert float(stresses(-2000, 0).sigma_s) == pytest.approx(2e6 / (14 * 642.4 + 7 * 387.1))

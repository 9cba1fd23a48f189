"""The layered beam, against closed forms and against finite elements."""

from math import exp, pi, sin

import numpy as np
import pytest

from yoheki.analysis.piles.beam import Beam

EI = 2.5e6


def spring_for(beta):
    return 4 * EI * beta**4


@pytest.mark.parametrize("tip", ["hinged", "fixed", "free"])
@pytest.mark.parametrize(("beta", "length", "layers"), [(0.25, 100, 1), (0.25, 100, 60), (5, 150, 1), (5, 150, 7)])
def test_a_long_pile_in_uniform_ground_gives_changs_solution(beta, length, layers, tip):
    beam = Beam(EI, [length / layers] * layers, [spring_for(beta)] * layers, tip)
    assert beam.springs == pytest.approx((4 * EI * beta**3, 2 * EI * beta**2, 2 * EI * beta**2, 2 * EI * beta), 1e-10)
    assert pytest.approx(2 * EI * beta**3, 1e-10) == beam.springs.hinged().K1
    hinged, z = beam.loaded(100, 0), np.linspace(0, length, 401)
    y, M, S = hinged.at(z)
    decay, angle = np.exp(-beta * z), beta * z
    np.testing.assert_allclose(y * 2 * EI * beta**3 / 100, decay * np.cos(angle), atol=1e-9)
    np.testing.assert_allclose(M * beta / 100, decay * np.sin(angle), atol=1e-9)
    np.testing.assert_allclose(S / 100, decay * (np.cos(angle) - np.sin(angle)), atol=1e-9)
    assert hinged.greatest_moment.value == pytest.approx(100 / beta * exp(-pi / 4) * sin(pi / 4), 1e-8)
    assert hinged.greatest_moment.depth == pytest.approx(pi / (4 * beta), 1e-4)


def test_a_free_length_gives_changs_solution():
    beta, h = 0.3, 4.0
    u = 1 + beta * h
    K1 = 12 * EI * beta**3 / (u**3 + 2)
    K2, K4 = K1 * (h + 1 / beta) / 2, 4 * EI * beta / u * (u**3 + 0.5) / (u**3 + 2)
    assert Beam(EI, [h, 90], [0, spring_for(beta)], "free").springs == pytest.approx((K1, K2, K2, K4), 1e-10)


def test_with_no_ground_it_is_a_beam_with_fixed_ends():
    assert Beam(EI, [2, 3], [0, 0], "fixed").springs == pytest.approx(
        (12 * EI / 125, 6 * EI / 25, 6 * EI / 25, 4 * EI / 5)
    )


def finite_elements(thicknesses, springs, tip, H, M):
    """Cubic elements with consistent springs: the nodes' depths, their displacements, and the moments there."""
    counts = [int(np.ceil(h / 0.2)) for h in thicknesses]
    elements = [(h / n, k) for h, k, n in zip(thicknesses, springs, counts, strict=True) for _ in range(n)]
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    bedding = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]])
    parts = [np.outer([1, h, 1, h], [1, h, 1, h]) * (EI / h**3 * bending + k * h / 420 * bedding) for h, k in elements]
    size = 2 * len(parts) + 2
    matrix, forces, moved = np.zeros((size, size)), np.zeros(size), np.zeros(size)
    for index, part in enumerate(parts):
        matrix[2 * index : 2 * index + 4, 2 * index : 2 * index + 4] += part
    forces[:2] = H, -M
    free = np.delete(np.arange(size), {"free": [], "hinged": [-2], "fixed": [-2, -1]}[tip])
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    moments = [-(part @ moved[2 * index : 2 * index + 4])[1] for index, part in enumerate(parts)]
    return np.cumsum([0, *(h for h, _ in elements)])[:-1], moved[:-2:2], np.array(moments)


@pytest.mark.parametrize("seed", range(18))
def test_layered_ground_agrees_with_finite_elements(seed):
    rng, tip = np.random.default_rng(seed), ("hinged", "fixed", "free")[seed % 3]
    count = rng.integers(1, 7)
    thicknesses = rng.uniform(0.2, 7, count)
    springs = 10 ** rng.uniform(3, 6.3, count) * np.append(rng.random(count - 1) > 0.25, True)
    H, M = rng.uniform(-500, 500, 2)
    depths, y, moments = finite_elements(thicknesses, springs, tip, H, M)
    profile = Beam(EI, thicknesses, springs, tip).loaded(H, M)
    ours = profile.at(depths)
    np.testing.assert_allclose(ours[0], y, atol=1e-4 * abs(y).max())
    np.testing.assert_allclose(ours[1], moments, atol=1e-4 * abs(moments).max())
    dense = np.linspace(0, thicknesses.sum(), 4001)
    _, fine_M, fine_S = np.abs(profile.at(dense))
    assert 1 - 1e-6 <= abs(profile.greatest_moment.value) / fine_M.max() < 1.001
    assert 1 - 1e-4 <= abs(profile.greatest_shear.value) / fine_S.max() < 1.01
    half = fine_M.max() / 2
    assert profile.last_depth_of(half) == pytest.approx(dense[fine_M >= half][-1], abs=0.01)


def test_a_sliver_of_a_layer_changes_nothing():
    whole = Beam(EI, [10, 10], [2e4, 9e4], "hinged").springs
    assert Beam(EI, [10, 1e-7, 10], [2e4, 5e4, 9e4], "hinged").springs == pytest.approx(whole, 1e-7)

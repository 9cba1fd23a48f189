import numpy as np
import pytest
import trimesh

from yoheki.geometry import clearance
from yoheki.geometry.clearance import Rods, overlapping, segment_distance
from yoheki.geometry.clearance_faces import covers
from yoheki.geometry.mesh import Mesh


def test_segment_distance_agrees_with_sampling():
    a0, a1, b0, b1 = np.random.default_rng(1).normal(size=(4, 60, 3))
    b1[:10] = b0[:10] + 0.7 * (a1 - a0)[:10]  # parallel
    b1[10:15] = b0[10:15]  # points
    t = np.linspace(0, 1, 120)[:, None, None]
    sampled = np.linalg.norm((a0 + t * (a1 - a0))[:, None] - (b0 + t * (b1 - b0)), axis=-1).min(axis=(0, 1))
    error = sampled - segment_distance(a0, a1, b0, b1)
    assert error.min() > -1e-9 and error.max() < 0.01


def test_the_sweep_finds_every_pair_in_batches(monkeypatch):
    monkeypatch.setattr(clearance, "BATCH", 500)
    rng = np.random.default_rng(2)
    low = rng.uniform(0, 5, (200, 3))
    high = low + rng.exponential(0.6, (200, 3))
    expected = np.argwhere(np.triu(((low[:, None] <= high) & (low <= high[:, None])).all(axis=-1), 1))
    assert sorted(map(sorted, np.transpose(overlapping(low, high)).tolist())) == expected.tolist()


@pytest.mark.parametrize(("end", "expected"), [(0.45, 0.04), (0.6, -0.01)], ids=["inside", "through a face"])
def test_cover_in_a_cube(end, expected):
    cube = trimesh.creation.box((1, 1, 1))
    index = np.zeros(1, dtype=int)
    rod = Rods(np.array([[0.0, 0.1, 0.2]]), np.array([[end, 0.1, 0.2]]), np.array([0.01]), index, index)
    assert covers(rod, Mesh(np.array(cube.vertices), np.array(cube.faces)), 0.1).clear.min() == pytest.approx(expected)

"""Walls for tests: random ones, and the ways in which a drawing differs from them."""

import numpy as np

from yoheki.geometry.walls.cantilever import CantileverSection, cantilever


def random_wall(rng: np.random.Generator, margin: float = 0.0015) -> CantileverSection:
    """A plausible L, T or inverted-L wall, 1-8 m high. A T wall's heel is longer than its toe.

    Its outline settles its dimensions: the other corner that a haunch could hide is more than `margin` from round.
    """
    while True:
        wall = _any_wall(rng)
        if not wall.haunch:
            return wall
        other = np.array([wall.haunch.on_stem[0], wall.haunch.on_base[1]])
        off_round = abs(other - np.round(other / 0.005) * 0.005).max()
        if off_round > margin or np.allclose(other, wall.haunch.corner, rtol=0, atol=1e-9):
            return wall


def _any_wall(rng):
    def pick(low, high, step=0.05):
        return round(round(rng.uniform(low, high) / step) * step, 3)

    def sometimes(value, chance=0.5):
        return value if rng.random() < chance else 0.0

    height = pick(1.0, 8.0)
    stem_root, base_root = (max(0.15, pick(0.08 * height, 0.13 * height, 0.01)) for _ in range(2))
    spread = pick(0.5 * height, 0.8 * height)
    kind = rng.choice(["L", "T", "inverted-L"], p=[0.35, 0.5, 0.15])
    toe = {"L": 0.0, "T": pick(0.05, 0.35 * spread), "inverted-L": spread}[kind]
    heel = round(spread - toe, 3)
    stem_taper = sometimes(pick(0.0, min(0.6 * stem_root, stem_root - 0.15), 0.01), 0.7)
    base_taper = min(0.5 * base_root, base_root - 0.15)
    haunch = sometimes(min(stem_root, pick(0.3 * heel, 0.4 * heel)))
    batter = sometimes(stem_taper if rng.random() < 0.5 else pick(0.0, stem_taper, 0.005))
    return cantilever(
        height=height,
        stem_root=stem_root,
        stem_top=round(stem_root - stem_taper, 3),
        base_root=base_root,
        toe=toe,
        heel=heel,
        toe_tip=round(base_root - sometimes(pick(0.0, min(base_taper, 0.4 * toe), 0.005)), 3),
        heel_tip=round(base_root - sometimes(pick(0.0, min(base_taper, 0.15 * heel), 0.005)), 3),
        haunch=haunch,
        front_batter=batter if batter >= 0.025 else 0.0,
    )

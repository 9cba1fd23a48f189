"""Random walls in random styles, among clutter: each is recovered within 1 mm or refused, never misread."""

import os

import numpy as np

from support.drafting import misfit, random_drawing
from support.walls import random_wall
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

SEEDS = int(os.environ.get("YOHEKI_SEEDS", "36"))


def refusals(folder, seeds, broken):
    codes = []
    for seed in range(seeds):
        rng = np.random.default_rng(seed)
        wall = random_wall(rng)
        path, style = random_drawing(wall, rng, folder, broken)
        try:
            (found,) = read_dxf(path, Hints()).structures
        except YohekiError as error:
            codes.append(error.code)
            continue
        assert misfit(found.section, wall) <= 0.001, (seed, style)
        if "ground" in style["clutter"]:
            assert found.drawn_front == ("right" if style["mirrored"] else "left"), (seed, style)
    assert set(codes) <= {"open-outline", "ambiguous-outline", "no-structure", "unknown-scale"}
    return codes


def test_a_whole_outline_is_recovered_and_rarely_refused(tmp_path):
    assert len(refusals(tmp_path, SEEDS, broken=False)) <= 0.03 * SEEDS


def test_an_outline_with_a_wide_gap_is_never_read_as_another_wall(tmp_path):
    assert refusals(tmp_path, SEEDS // 3, broken=True).count("open-outline") >= SEEDS // 6

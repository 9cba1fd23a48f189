"""Random walls in each format: each is recovered within 1 mm or refused, never misread."""

import os

import numpy as np
import pytest

from support.cad import FORMATS, converted
from support.drafting import CLUTTER, OUTLINE_STYLES, drawing_of, misfit, section_figure
from support.walls import random_wall
from yoheki.geometry.cad.read import read_cad
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

SEEDS = int(os.environ.get("YOHEKI_SEEDS", "6"))


@pytest.mark.parametrize("format", FORMATS)
def test_walls_are_recovered(tmp_path, format):
    refused = 0
    for seed in range(SEEDS):
        rng = np.random.default_rng([seed, FORMATS.index(format)])
        wall, clutter = random_wall(rng), [name for name in CLUTTER if rng.random() < 0.4]
        figure = section_figure(wall, rng.choice(OUTLINE_STYLES), clutter, seed, "断面図")
        mirrored, scale = rng.random() < 0.5, int(rng.choice([20, 30, 50, 100]))
        dxf = drawing_of(figure, tmp_path, origin=rng.uniform(-5, 5, 2), mirrored=mirrored)
        try:
            (found,) = read_cad(converted(dxf, format, scale), format, Hints()).structures
        except YohekiError as error:
            assert error.code in ("open-outline", "ambiguous-outline", "no-structure"), seed
            refused += 1
            continue
        assert misfit(found.section, wall) <= 0.001, seed
        assert (found.name, found.source.format) == ("断面図", format)
        if "ground" in clutter:
            assert found.drawn_front == ("right" if mirrored else "left"), seed
    assert refused <= 0.05 * SEEDS

"""Random walls in random styles, among clutter: each is recovered within 1 mm or refused, never misread."""

import os

import numpy as np
import pytest

from support.drafting import misfit, random_drawing
from support.earthworks import random_body, random_works
from support.walls import random_wall
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

SEEDS = int(os.environ.get("YOHEKI_SEEDS", "36"))
FIRST = int(os.environ.get("YOHEKI_FIRST_SEED", "0"))


def refusals(folder, seeds, broken=False, shape=random_wall, draw=None):
    codes = []
    for seed in seeds:
        rng = np.random.default_rng(seed)
        wall = shape(rng)
        path, style = draw(wall, rng, folder) if draw else random_drawing(wall, rng, folder, broken)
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
    assert len(refusals(tmp_path, range(FIRST, FIRST + SEEDS), broken=False)) <= 0.03 * SEEDS


def test_an_outline_with_a_wide_gap_is_never_read_as_another_wall(tmp_path):
    assert refusals(tmp_path, range(FIRST, FIRST + SEEDS // 3), broken=True).count("open-outline") >= SEEDS // 6


def test_every_solid_kind_is_told_from_the_works_around_it(tmp_path):
    """A trapezoid with no ground line or title is refused, as documented, and 1 in 25 is drawn so."""
    assert len(refusals(tmp_path, range(FIRST, FIRST + SEEDS), shape=random_body, draw=random_works)) <= 0.12 * SEEDS


DECEPTIVE = {
    "bars-on-paper-as-metres": (484, True),
    "footing-cut-by-hatching": (636, True),
    "mat-for-the-back-face": (712, True),
    "drain-for-the-back-face": (1269, True),
    "drain-below-the-crown": (3150, True),
    "excavation-for-the-toe": (1361, True),
    "without-its-toe": (1747, False),
    "soil-on-the-heel": (2359, False),
    "among-its-bars": (2401, False),
    "stem-on-its-gravel": (2609, False),
    "framed-like-a-table": (5775, False),
    "gravel-site-beside-the-wall": (6786, False),
    "drain-on-the-heel": (5905, False),
    "stem-and-drain-as-an-abutment": (2894, False),
    "only-its-bars-seen-at-first": (5408, False),
    "scribble-along-a-face": (5866, False),
    "bars-inside-the-dimensions": (2320, True),
    "corner-cut-by-hatching": (5590, True),
    "soil-in-the-pit-for-the-toe": (10655, True),
    "mat-as-a-coping": (10773, True),
    "drain-up-to-the-crown": (12011, True),
    "scribble-as-the-ground": (10302, False),
    "bars-as-the-base": (21791, False),
    "drain-thicker-than-the-stem": (31768, False),
}


@pytest.mark.parametrize("case", DECEPTIVE)
def test_clutter_shaped_like_a_wall_is_not_taken_for_it(tmp_path, case):
    seed, broken = DECEPTIVE[case]
    codes = refusals(tmp_path, [seed], broken)
    assert codes or not broken

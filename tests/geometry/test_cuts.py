import numpy as np
import pytest
from shapely import box

from support.walls import random_wall
from yoheki.geometry.cuts import above


def test_level_cuts_agree_with_polygon_clipping():
    rng = np.random.default_rng(5)
    for _ in range(20):
        wall = random_wall(rng)
        levels = rng.uniform(0, wall.height, 5)
        parts = [wall.polygon.intersection(box(-9, level, 99, 99)) for level in levels]
        area, moment = above(wall.outline, levels)
        assert area == pytest.approx([part.area for part in parts])
        assert moment / area + levels == pytest.approx([part.centroid.y for part in parts])

import numpy as np

from yoheki.analysis.detailing.schedule import mass_by_size, schedule
from yoheki.geometry.bars import BarGroup, BarRow, BarShape
from yoheki.geometry.rebar import SIZES


def group(name, *rows):
    shapes = [(BarShape(SIZES[name], corners, (0.032,) * (len(corners) - 2)), count) for corners, count in rows]
    return BarGroup("W1", "stem", "main", tuple(BarRow(shape, np.zeros((count, 3))) for shape, count in shapes))


def test_rounding_by_hand():
    # 3000 + 500 − (2 − π/2) × 32 = 3486.3 → 3490; × 1.56 = 5.444 → 5.44; × 41 = 223.04 → 223.
    (row,) = schedule([group("D16", (((0, 0, 3), (0, 0, 0), (0, 0.5, 0)), 41))])
    assert (row.length, row.bar_mass, row.mass, row.varies) == (3490, 5.44, 223, False)


def test_a_varying_bar_takes_the_mean():
    # (2 × 1000 + 1250) / 3 = 1083.3 → 1090; × 0.995 = 1.0846 → 1.08; × 3 = 3.24 → 3.
    rows = schedule([group("D13", (((0, 0, 0), (1, 0, 0)), 2), (((0, 0, 0), (1.25, 0, 0)), 1))] * 2)
    assert (rows[0].lengths, rows[0].length, rows[0].bar_mass) == (((1250, 1), (1000, 2)), 1090, 1.08)
    assert mass_by_size(rows) == {SIZES["D13"]: 6}

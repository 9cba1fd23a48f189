"""参考3 of the Nagoya guideline: its 58 printed circles and its grids of safety factors."""

import csv
import tomllib

import numpy as np
import pytest

from support.slopes import SLOPES, by_hand, slope_design
from yoheki.analysis.slopes.trials import Problem

EXAMPLE = SLOPES / "nagoya-cut"
SLOPE = tomllib.loads((EXAMPLE / "conditions.toml").read_text(encoding="utf-8"))["slope"]


def rows(name):
    with (EXAMPLE / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def design():
    return slope_design(**SLOPE)


def problem(design, kh=0.0):
    return Problem(design.records[0].results[0].site.profile, kh=kh)


def test_the_minima_and_the_listed_circles(design):
    assert design.ok
    for row in rows("expected.csv"):
        assert float(design.values[row["name"]]) == pytest.approx(float(row["value"]), abs=float(row["tolerance"]))


def test_the_printed_circles(design):
    printed = np.array([list(map(float, row.values())) for row in rows("circles.csv")])
    ours = problem(design).trials(printed[:, :3])
    misses = np.abs(np.column_stack([ours.driving, ours.resisting, ours.Fs]) / printed[:, 3:] - 1)
    assert len(printed) == 58
    assert (misses[:, 2] <= 0.015).sum() >= 50
    # The smallest mass, where a few centimetres of the fitted surface count most.
    assert printed[misses.max(axis=1) > 0.03, :3].tolist() == [[-5, 17.5, 18]]
    assert misses[:, 2].max() < 0.045


def test_where_the_print_differs_an_independent_integration_agrees_with_us(design):
    for circle in [(-5, 17.5, 18), (7.5, 10, 9.5), (10, 10, 6.5), (5, 10, 11.5)]:
        surface = [(-50, -99), (0, -99), *SLOPE["surface"][1:]] if circle[0] < 0 else SLOPE["surface"]
        expected = by_hand(circle, surface, SLOPE["soil"], "fellenius", loads=[(15.5, 80, 10)])
        assert problem(design).trials(np.array([circle], dtype=float)).Fs[0] == pytest.approx(expected, rel=0.004)


@pytest.mark.parametrize(("case", "kh", "near", "misfits"), [("static", 0, 49, 2), ("large", 0.25, 54, 0)])
def test_the_grids_of_safety_factors(design, case, kh, near, misfits):
    (result,) = (each for each in design.records[0].results if each.case.name == case)
    grid, radii, misses = result.search.map, np.arange(5, 40.1, 0.5), []
    for row in (row for row in rows("grids.csv") if row["case"] == case):
        x, y = float(row["x"]), float(row["y"])
        if row["mesh"] == "1":
            ours = grid.Fs[list(grid.ys).index(y), list(grid.xs).index(x)]
        else:
            ours = problem(design, kh).trials(np.array([(x, y, radius) for radius in radii])).Fs.min()
        misses.append(ours / float(row["Fs"]) - 1)
    assert len(misses) == 58
    assert (np.abs(misses) <= 0.015).sum() >= near
    assert (np.abs(misses) > 0.03).sum() == misfits
    assert min(misses) > -0.045 and max(misses) < 0.03

"""The arrays against `check`'s own calculation of one section at a time."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from support.sizing import task_of
from yoheki.analysis.conditions.size import KINDS, Size
from yoheki.analysis.sizing import search as searching
from yoheki.analysis.sizing.descent import Descent
from yoheki.analysis.sizing.search import Search


def passes(wall):
    """Its load cases and its proportions. The embedment is the same for every section."""
    return not any(check.failed for check in wall.record.checks if not check.id.startswith("embedment"))


def held(grid, rows):
    rows = np.array(rows)
    return rows[grid.holds(rows, grid.shapes(rows))]


@pytest.fixture(scope="module")
def small():
    task = task_of(2.55, 0.45)  # tall enough for the earthquake
    search = task.search(Size(base_width=2.1, boundary_front=0.2, least_thickness=0.25))
    search = Search(search.screen, replace(search.grid, thickest=6))
    members = [(5, 0), (6, 0), (6, 1)]
    rows = [(t, h, s, b, x, y) for t, h, (s, x), (b, y) in product(range(5), range(40), members, members)]
    costs = {}
    for row in (rows := held(search.grid, rows)):
        shape = search.grid.shapes(row)
        if passes(wall := task.calculate(shape.size())):
            costs[shape.size()] = float(search.screen.estimator.with_bars(shape, wall.reinforcement)[0])
    assert 20 < len(costs) < len(rows) / 2
    return task, search, costs


def test_it_matches_an_exhaustive_search_through_check(small):
    _, search, exhaustive = small
    found = {each.shape.size(): each.cost for each in Search(search.screen, search.grid)}
    assert found == pytest.approx(exhaustive, abs=0.01)
    assert list(found.values()) == pytest.approx(sorted(exhaustive.values()), abs=0.01)


def test_the_size_of_the_arrays_changes_nothing(small, monkeypatch):
    _, search, exhaustive = small
    monkeypatch.setattr(searching, "AT_ONCE", 7)
    assert next(iter(Search(search.screen, search.grid))).cost == pytest.approx(min(exhaustive.values()), abs=0.01)


def test_the_slow_search_comes_near_the_cheapest(small):
    task, search, exhaustive = small
    found = next(iter(Descent(task.calculate, search.screen.estimator, search.grid)))
    assert found.shape.size() in exhaustive
    assert found.cost <= 1.02 * min(exhaustive.values())


SITES = {
    "hasshi": {},
    "kanagawa": {"rules": "kanagawa", "loads": {"kh": 0.25}},
    "nagoya": {"rules": "nagoya", "ground": {"friction_angle": 30}},
    "forest": {"rules": "forest-road", "ground": {"friction_angle": 30}},
    "slope": {"backfill": {"slope": 8}, "siting": {"soil": "firm-soil"}},
    "coefficient": {"backfill": {"coefficient": 0.4}},
    "stated bars": {"rebar": {"stem_base": "D16@200", "heel_base": "D16@200"}},
}


@pytest.mark.parametrize("site", SITES)
def test_arrays_and_check_agree_on_random_sections(site):
    task = task_of(2.2, 0.7 if site != "slope" else 0.6, **SITES[site])
    search, rng, verdicts = task.search(Size()), np.random.default_rng(9), []
    grid, screen = search.grid, search.screen
    for kind in KINDS:
        rows = rng.integers((4, 4, 4, 4, 0, 0), (40, 50, 9, 9, 2, 2), (200, 6))
        rows[:, :2] *= (kind != "L", kind != "inverted-L")
        shapes = grid.shapes(held(grid, rows)[:4])
        stable, worst = screen.stable(shapes)
        for index in range(len(shapes)):
            wall, shape = task.calculate(shapes.size(index)), shapes[[index]]
            whole = [c for c in wall.record.checks if c.case and c.id.count(".") == 1]
            assert stable[index] == all(check.passed for check in whole)
            verdicts.append(stable[index])
            if stable[index]:
                assert worst[index] == pytest.approx(max(check.utilisation for check in whole), rel=1e-5)
                expected = screen.estimator.with_bars(shape, wall.reinforcement) if passes(wall) else np.inf
                assert screen.cost(shape) == pytest.approx(expected, rel=0.005)
                assert screen.cost(shape, 1) <= screen.cost(shape) + 1e-6
    assert len(set(verdicts)) == 2

"""The search finds the minimum, or does not pass."""

import math

import numpy as np
import pytest
from pydantic import ValidationError

from support.reports import document_of, page_of, substitutions
from support.slopes import BOUNDARIES, SURFACE, WATER, slope_design, soil
from yoheki.analysis.record import Chapter, Table
from yoheki.analysis.slopes.trials import Problem
from yoheki.geometry.messages import YohekiError

STATIC = "highway-bridge-2012"  # has no seismic level
LAYERS = [soil(17, 15, 30), soil(15, 20, 5, top=BOUNDARIES[0]), soil(20, 30, 35, top=BOUNDARIES[1])]


def Fs(design, case="static"):
    return float(design.values[f"{case}.Fs"])


def codes(design):
    return {note.code for note in design.warnings}


@pytest.mark.parametrize(("angle", "number"), [(90, 3.83), (75, 4.57), (60, 5.24)])
def test_taylors_stability_numbers(angle, number):
    run = round(10 / math.tan(math.radians(angle)), 6)
    design = slope_design(STATIC, surface=[(-30, 0), (0, 0), (run, 10), (40, 10)], soil=[soil(20, 40, 0)])
    assert Fs(design) == pytest.approx(number * 40 / 200, rel=0.005)


def test_sand_fails_as_an_infinite_slope():
    design = slope_design(STATIC, soil=[soil(18, 0, 35)], least_depth=0.05)
    assert Fs(design) == pytest.approx(math.tan(math.radians(35)) * 9 / 5, rel=0.002)
    assert "shallow-slip" in codes(design) and not design.ok


@pytest.mark.parametrize(
    "slope",
    [
        dict(soil=LAYERS, water=WATER, method="bishop"),
        dict(soil=[soil(), soil(16, 5, 8, top=[(-25, -2), (45, 3)]), soil(top=[(-25, -2.4), (45, 2.6)])]),
        dict(surface=[(-30, 0), (0, 0), (30, 10), (30.3, 12.5), (60, 22), (90, 22)], soil=[soil(18, 6, 33)]),
        dict(surface=[(-30, 0), (0, 0), (12, 6), (18, 6), (24, 0), (50, 0)]),
    ],
    ids=["layers", "thin-seam", "small-step", "two-faces"],
)
def test_no_random_circle_is_worse(slope):
    design = slope_design(STATIC, **slope)
    profile = design.records[0].results[0].site.profile
    rng, left, right = np.random.default_rng(2), *profile.corners[[1, -2], 0]
    x, above, into = rng.uniform((left - 5, 0, 0), (right + 5, 25, 1), (30_000, 3)).T
    circles = np.column_stack([x, np.interp(x, *profile.surface.T) + above, above * (0.6 + into) + into])
    brute = Problem(profile, slope.get("method", "fellenius")).trials(circles).Fs.min()
    assert 0.9 * brute < Fs(design) <= brute * 1.001


def test_facing_the_other_way_changes_nothing():
    mirrored = slope_design(surface=[(-x, y) for x, y in SURFACE])
    assert Fs(mirrored, "large") == pytest.approx(Fs(slope_design(), "large"), rel=0.001)


@pytest.mark.parametrize(
    "grid", [dict(x=(15, 25), y=(25, 35)), dict(x=(-5, 10), y=(10, 25), radius=(30, 40)), dict(x=(0, 1), y=(90, 99), radius=(1, 2))]
)  # fmt: skip
def test_a_grid_that_misses_the_minimum_is_extended(grid):
    design = slope_design(STATIC, search=grid | dict(divisions=3))
    assert Fs(design) == pytest.approx(Fs(slope_design(STATIC)), rel=0.001)
    assert "search-extended" in codes(design)


@pytest.mark.parametrize(
    "slope", [dict(soil=[soil(18, 200, 0)]), dict(surface=[(0, 0), (15, 10)], soil=[soil(18, 40)])]
)
def test_a_minimum_that_leaves_the_ground_does_not_pass(slope):
    design = slope_design(STATIC, **slope)
    assert Fs(design) > 1.5 and design.checks[0].failed
    assert "true minimum is not known" in design.checks[0].reason.en


def test_a_firm_level_bounds_deep_circles():
    design = slope_design(STATIC, soil=[soil(18, 200, 0)], firm_level=-5)
    assert design.ok
    assert float(design.values["static.y"]) - float(design.values["static.radius"]) == pytest.approx(-5, abs=0.01)


def test_no_circle_at_all_does_not_pass():
    design = slope_design(STATIC, firm_level=20, circles=[(5, 20, 20)])
    assert design.checks[0].failed and "circle-not-counted" in codes(design)


def tables_in(chapter):
    for item in chapter.items:
        yield from tables_in(item) if isinstance(item, Chapter) else [item] * isinstance(item, Table)


@pytest.mark.parametrize("method", ["fellenius", "modified-fellenius", "bishop"])
def test_a_checker_can_follow_the_critical_circle(method):
    design = slope_design(soil=LAYERS, water=WATER, method=method, surcharge=[{"from": 20, "to": 45, "pressure": 10}])
    slices = [table for table in tables_in(design.records[0].body) if table.totals]
    for table, result in zip(slices, design.records[0].results, strict=True):
        resisting, driving = (sum(float(row[index]) for row in table.rows) for index in (-2, -1))
        assert resisting / driving == pytest.approx(float(result.check.result), rel=1e-9)
        assert resisting / driving == pytest.approx(result.search.critical.Fs[0], rel=1e-6)
    found = list(substitutions(page_of(document_of(design, language="en"))))
    assert len(found) >= 8
    assert [text for text, ours, result, place in found if not abs(ours - result) <= place * 1.0001] == []


@pytest.mark.parametrize(
    ("slope", "place"),
    [
        (dict(soil=[soil(), soil()]), "slope.soil.1.top"),
        (dict(soil=[soil(), soil(top=-3), soil(top=2)]), "slope.soil"),
        (dict(surcharge=[{"from": 19500, "to": 45000, "pressure": 10}]), "slope.surcharge"),
        (dict(surface=[(0, 0), (9, 0)]), "slope.surface"),
        (dict(loads=dict(kh=0.1)), "loads.kh"),
    ],
)
def test_conditions_that_cannot_be_meant(slope, place):
    with pytest.raises(YohekiError) as raised:
        slope_design(**slope)
    assert raised.value.place.en == place


@pytest.mark.parametrize("surface", [[(0, 0), (5, 5), (4, 6), (9, 6)], [(0, 0), (15000, 10000)], [(0, 0)], "line"])
def test_lines_that_are_not_ground(surface):
    with pytest.raises(ValidationError):
        slope_design(surface=surface)

"""A wall with its ground."""

import pytest
import shapely

from support.designs import conditions_of, design_of
from support.slopes import by_hand, slope_design, soil
from yoheki.analysis.design import Design
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.slopes.overall import with_overall_stability
from yoheki.geometry.messages import YohekiError, verbatim
from yoheki.geometry.section import Section
from yoheki.geometry.structure import Source, Structure

BACKFILL = soil(17, 0, 25)
SLOPE = [(-30, 0), (0, 0), (12, 10), (50, 10)]
WALLS = {  # each with its surface, for an embedment of 0.5 m
    "L": ([(0, 0), (2.7, 0), (2.7, 0.35), (0.3, 0.35), (0.3, 3.5), (0, 3.5)], [(0, 0.5), (0, 3.5)]),
    "gravity": ([(0, 0), (2.4, 0), (1.2, 3), (0.6, 3)], [(0.1, 0.5), (0.6, 3)]),
    "leaning": ([(0, 0), (1.2, 0), (2.4, 4), (2, 4)], [(0.25, 0.5), (2, 4)]),
}


def bare_wall(kind, tables=None, **overall):
    conditions = conditions_of("nagoya-l-3.5", overall=overall, **tables or {})
    structure = Structure("W1", Section(kind, tuple(WALLS[kind][0])), Source("wall.toml", "conditions"))
    return with_overall_stability(
        Design(structure, conditions, built_in(conditions.rules), (Record(Chapter(verbatim(""))),))
    )


@pytest.mark.parametrize("kind", WALLS)
def test_the_wall_counts_as_weight_and_is_never_cut(kind):
    (outline, face), ground = WALLS[kind], soil(19, 12, 20)
    design = bare_wall(kind, soil=[ground], water=-0.5, wall_unit_weight=24, method="modified-fellenius")
    surface, edge = [(-99, 0.5), *face, (99, face[-1][1])], max(x for x, y in outline if y == face[-1][1])
    for case, kh in (("static", 0), ("large", 0.25)):
        circle = [float(design.values[f"{case}.overall.{name}"]) for name in ("x", "y", "radius")]
        assert all(shapely.Point(circle[:2]).distance(shapely.Point(point)) <= circle[2] for point in outline)
        soils, water = [BACKFILL, ground | dict(top=[(0, 0), (1, 0)])], [(0, -0.5), (1, -0.5)]
        wall = shapely.Polygon(outline), 24
        expected = by_hand(circle, surface, soils, "modified-fellenius", kh, water, [(edge, 99, 10)], wall, 1500)
        assert float(design.values[f"{case}.overall.Fs"]) == pytest.approx(expected, rel=0.004)


def test_soft_ground_fails_a_wall_that_passes_by_itself():
    alone = with_overall_stability(design_of())
    soft = with_overall_stability(design_of(overall=dict(soil=[soil(16, 12, 0)], firm_level=-4)))
    assert alone.ok and [note.code for note in alone.assumptions].count("overall-not-examined") == 1
    assert [check.id for check in alone.checks] == [check.id for check in design_of().checks]
    assert "static.overall" in [check.id for check in soft.checks if check.failed]
    assert "overall-not-examined" not in [note.code for note in soft.assumptions]
    assert alone.values.keys() < soft.values.keys()


def test_a_slope_in_front_lowers_the_safety_factor():
    front = [(-30, -4.5), (-9, -4.5), (-1, 0.5), (0, 0.5)]
    level, falling = (bare_wall("L", soil=[soil()], **more) for more in ({}, dict(front=front)))
    assert float(falling.values["static.overall.Fs"]) < 0.8 * float(level.values["static.overall.Fs"])


def test_ground_in_other_coordinates_is_refused():
    with pytest.raises(YohekiError, match="overall.back"):
        bare_wall("L", soil=[soil()], back=[(0, 0), (20, 0)])


def test_the_walls_own_surface_loads_and_water_count():
    own = dict(
        backfill=dict(surface=[(3, 1.5)]),
        loads=dict(strip=[dict(start=3, width=2, pressure=40)]),
        water=dict(back=1.5, front=0.2),
    )
    typed = dict(
        back=[(0.3, 3.5), (3.3, 5), (45.3, 5)],
        surcharge=[{"from": 3.3, "to": 5.3, "pressure": 40}],
        water=[(-1, 0.2), (0, 0.2), (0, 1.5), (1, 1.5)],
    )
    one, other = bare_wall("L", own, soil=[soil()]), bare_wall("L", soil=[soil()], **typed)
    assert float(one.values["static.overall.Fs"]) == pytest.approx(float(other.values["static.overall.Fs"]), rel=1e-3)


def test_a_wall_sited_on_a_slope_needs_that_slope():
    with pytest.raises(YohekiError, match="overall.front"):
        bare_wall("L", dict(siting=dict(slope_foot=(8, 4))), soil=[soil()])


def test_forest_road_limits():
    design = bare_wall("gravity", dict(rules="forest-road", loads=dict(kh=0.15)), soil=[soil()])
    assert {check.id: float(check.limit) for check in design.checks} == {"static.overall": 1.2, "seismic.overall": 1.0}


def test_a_low_wall_that_a_slope_brings_into_the_earthquake_takes_its_ground_along():
    for surface, seismic in (([(6, 2.5)], True), ([(6, 0.5)], False)):  # 3 m exposed; the earthquake starts at 5 m
        site = dict(backfill=dict(surface=surface), siting=dict(soil="firm-soil"), overall=dict(soil=[soil()]))
        design = with_overall_stability(design_of(rules="kanagawa", **site))
        assert ("large.overall" in [check.id for check in design.checks]) is seismic


def test_a_walls_loads_are_not_dropped_from_a_slope_in_silence():
    with pytest.raises(YohekiError, match=r"slope\.surcharge"):
        slope_design(loads=dict(strip=[dict(start=0, pressure=200)]), surface=SLOPE, soil=[soil()])


@pytest.mark.parametrize(("level", "warned"), [(5.0, True), (-5.0, False)])
def test_a_firm_level_that_hides_the_foot_of_a_slope_is_warned_of(level, warned):
    design = slope_design(surface=SLOPE, soil=[soil()], firm_level=level)
    assert ("firm-above-foot" in [note.code for note in design.warnings]) is warned

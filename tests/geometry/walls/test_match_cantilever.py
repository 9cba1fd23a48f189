import numpy as np
import pytest
from shapely import Polygon

from support.outlines import assert_measures, codes, mm, placed
from yoheki.geometry.recognise import recognise


def arc(x, y, radius, start, end, chords):
    angles = np.radians(np.linspace(start, end, chords + 1))
    return np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)]).ravel()


def l_wall(*inner):
    """3 m high on a base of 2400 × 300, with these points between the heel's end and the stem's top."""
    return mm(0, 0, 2400, 0, 2400, 300, *inner, 300, 3000, 0, 3000)


# fmt: off
WALLS = {
    "published T-N-3.0": (
        mm(0, 0, 2650, 0, 2650, 250, 950, 332.93, 588.89, 700, 500, 3500, 250, 3500, 250, 350, 0, 250),
        dict(stem_root=350, base_root=350, haunch_width=350, haunch_height=350, toe=250, heel=2050, stem_top=250)),
    "the same in whole millimetres": (
        mm(0, 0, 2650, 0, 2650, 250, 950, 333, 589, 700, 500, 3500, 250, 3500, 250, 350, 0, 250),
        dict(stem_root=350, base_root=350, haunch_width=350, haunch_height=350)),
    "haunch with level and plumb legs": (
        mm(0, 0, 2650, 0, 2650, 250, 950, 350, 600, 700, 500, 3500, 250, 3500, 250, 350, 0, 250),
        dict(stem_root=350, base_root=350, haunch_width=350, haunch_height=350)),
    "haunches on both sides": (
        mm(0, 0, 3000, 0, 3000, 400, 1500, 400, 1200, 700, 1200, 4000, 800, 4000, 800, 550, 600, 400, 0, 400),
        dict(toe=800, heel=1800, haunch_width=300, toe_haunch_width=200, toe_haunch_height=150)),
    "toe of 50 mm": (
        mm(0, 0, 2000, 0, 2000, 300, 350, 300, 350, 2500, 100, 2500, 50, 300, 0, 300),
        dict(toe=50, stem_root=300, stem_top=250, front_batter=50)),
    "roots of different thickness": (
        mm(0, 0, 3000, 0, 3000, 300, 1000, 400, 1000, 4000, 600, 4000, 600, 550, 0, 350),
        dict(base_root=400, toe_root=550, toe_tip=350, heel_tip=300)),
    "level stretch by the stem": (
        mm(0, 0, 3000, 0, 3000, 300, 1100, 500, 1000, 500, 1000, 4000, 600, 4000, 600, 500, 500, 500, 0, 300),
        dict(base_root=500, toe=600, heel=2000, haunch_width=None, toe_haunch_width=None)),
    "heel that thickens": (l_wall(1300, 300, 300, 420), dict(base_root=420, haunch_width=None)),
    "stem battered more below": (l_wall(450, 300, 300, 1500), dict(stem_root=450, haunch_width=None)),
    "stepped stem": (l_wall(500, 300, 500, 1200, 300, 1200), dict(stem_root=500, base_root=300, stem_top=300)),
    "stepped front": (
        mm(0, 0, 2400, 0, 2400, 300, 400, 300, 400, 3000, 100, 3000, 100, 1000, 0, 1000),
        dict(toe=0, stem_root=400, stem_top=300)),
    "stepped heel": (l_wall(1200, 300, 1200, 500, 300, 500), dict(base_root=500, heel=2100, heel_tip=300)),
    "stem leaning back": (
        mm(0, 0, 2400, 0, 2400, 300, 700, 300, 900, 3000, 650, 3000, 400, 300, 0, 300),
        dict(stem_root=300, stem_top=250, front_batter=250)),
    "chamfers": (
        mm(20, 0, 2380, 0, 2400, 20, 2400, 280, 2380, 300, 300, 300, 300, 2970, 270, 3000, 30, 3000, 0, 2970, 0, 20),
        dict(base_width=2400, heel=2100, heel_tip=300, stem_top=300, height=3000, toe=0)),
    "rounded top": (
        mm(0, 0, 2400, 0, 2400, 300, 300, 300, *arc(250, 2950, 50, 0, 90, 6), *arc(50, 2950, 50, 90, 180, 6)),
        dict(stem_top=300, height=3000)),
    "coping": (
        mm(0, 0, 2400, 0, 2400, 300, 300, 300, 300, 2800, 350, 2800, 350, 3000, -80, 3000, -80, 2800, 0, 2800),
        dict(stem_top=300, base_width=2400, toe=0)),
    "shear key": (
        mm(0, 0, 1000, 0, 1050, -400, 1350, -400, 1400, 0, 2400, 0, 2400, 300, 300, 300, 300, 3000, 0, 3000),
        dict(key_depth=400, height=3000, base_width=2400)),
    "shear key at the heel's end": (
        mm(0, 0, 2100, 0, 2100, -400, 2400, -400, 2400, 300, 300, 300, 300, 3000, 0, 3000),
        dict(key_depth=400, heel=2100, heel_tip=300)),
    "shear key under the stem": (
        mm(0, -400, 300, -400, 300, 0, 2400, 0, 2400, 300, 300, 300, 300, 3000, 0, 3000),
        dict(key_depth=400, stem_root=300, height=3000)),
    "0.6 m high": (mm(0, 0, 500, 0, 500, 120, 120, 120, 120, 600, 0, 600), dict(heel=380)),
    "precast": (
        mm(0, 0, 1450, 0, 1450, 100, 900, 100, 310, 160, 160, 310, 100, 1000, 100, 2000, 0, 2000),
        dict(haunch_width=150, haunch_height=150, stem_root=160, base_root=160, stem_top=100)),
    "20 m high": (
        mm(0, 0, 14000, 0, 14000, 1200, 5400, 2400, 3600, 20000, 3000, 20000, 3000, 2400, 0, 1500),
        dict(stem_root=2400, toe=3000)),
}
# fmt: on


@pytest.mark.parametrize("name", WALLS)
def test_members_are_measured_exactly_whichever_way_the_wall_faces(name):
    outline, expected = WALLS[name]
    found, mirrored = recognise(outline), recognise(placed(outline, True, (35123.4567, -98765.4321), 3))
    assert (found.front, mirrored.front, found.needs_evidence) == ("left", "right", False)
    assert found.section == mirrored.section
    assert found.section.polygon.symmetric_difference(outline).area < 2e-4
    assert_measures(found.section, **expected)


def test_the_hidden_corner_is_an_assumption_only_where_there_are_two():
    assert "haunch-corner" in codes(recognise(WALLS["published T-N-3.0"][0]).assumptions)
    assert codes(recognise(l_wall(600, 300, 300, 600), "left").assumptions) == []


@pytest.mark.parametrize("on_base", [(1300, 715), (1302, 713)], ids=["both round", "neither round"])
def test_the_thinner_sections_decide_where_round_dimensions_do_not(on_base):
    found = recognise(mm(0, 0, 4550, 0, 4550, 440, *on_base, 650, 1420, 650, 6250, 0, 6250), "left")
    assert_measures(found.section, base_root=on_base[1])
    assert "thinner" in found.assumptions[0].text.en


def test_a_slope_that_may_be_a_taper_is_not_counted_as_depth():
    found = recognise(l_wall(1050, 300, 300, 550), "left")
    assert_measures(found.section, base_root=300, haunch_width=750, haunch_height=250)
    assert codes(found.assumptions) == ["haunch-or-taper"]


@pytest.mark.parametrize("chords", [2, 4, 8, 32])
def test_a_fillet_counts_as_the_straight_haunch_inside_it(chords):
    found = recognise(l_wall(*arc(600, 600, 300, 270, 180, chords)), "left")
    assert_measures(found.section, base_root=300, stem_root=300)
    assert found.section.haunch.width == pytest.approx(0.3 * (2 - np.sqrt(2)), abs=0.001)
    assert codes(found.assumptions) == ["haunch-rounded"]


def test_a_step_is_warned_of():
    assert codes(recognise(WALLS["stepped stem"][0]).warnings) == ["stepped-member"]


def test_a_pipe_is_filled_in_with_a_warning():
    wall = l_wall(300, 300)
    found = recognise(Polygon(wall.exterior, [mm(100, 900, 200, 900, 200, 1000, 100, 1000).exterior]))
    assert found.section == recognise(wall).section
    assert codes(found.warnings) == ["holes-ignored"]

from math import degrees

import numpy as np
import pytest

from support.solids import (
    apart,
    bore,
    codes,
    placed,
    prism,
    raised,
    read_solids,
    rectangle,
    swept,
    union,
    without,
    world,
)
from support.walls import random_wall
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.run import turn
from yoheki.geometry.walls.cantilever import cantilever


def wall(height=3.0, **changes):
    return cantilever(**{"height": height, "stem_root": 0.3, "base_root": 0.35, "toe": 0.4, "heel": 1.6} | changes)


T, LOW = wall(), wall(2.0)


def only(*solids, **hints):
    reading = read_solids(*solids, **hints)
    assert not reading.unread
    (structure,) = reading.structures
    return structure


def along(path, section=T):
    return swept(path, [section.outline] * len(path), offset=section.toe)


def plan_of(structure):
    spans = structure.run.spans
    return world(structure, [(*point, 0) for point in (spans[0].start, *(span.end for span in spans))])[:, :2]


def heights(structure):
    return [tuple(section.height for section in span.sections) for span in structure.run.spans]


def test_a_sloping_top_is_one_span_whose_sections_differ():
    found = only(swept([(0, 0), (8, 0)], [T.outline, LOW.outline]))
    assert heights(found) == [(3.0, 2.0)]
    assert found.section.height == 3.0
    assert found.measures["volume"] == pytest.approx(8 * (2.3 * 0.35 + 0.3 * 2.15))


def test_a_top_that_bends_gives_a_span_for_each_slope():
    found = only(swept([(0, 0), (4, 0), (9, 0), (12, 0)], [LOW.outline, T.outline, T.outline, LOW.outline]))
    assert heights(found) == [(2.0, 3.0), (3.0, 3.0), (3.0, 2.0)]


@pytest.mark.parametrize("merge", [True, False])
def test_a_stepped_footing(merge):
    blocks = [prism(T.outline, 0, 6), prism(raised(LOW.outline, 1.0), 6, 11)]
    found = only(union(*blocks)) if merge else only(*blocks)
    assert [(span.length, span.base) for span in found.run.spans] == [(6, 0), (5, 1)]
    assert heights(found) == [(3, 3), (2, 2)]


def test_one_stem_on_footings_at_two_levels():
    stem = union(prism(rectangle(0.4, 0.35, 0.7, 3), 0, 6), prism(rectangle(0.4, 1.35, 0.7, 3), 6, 11))
    found = only(stem, prism(rectangle(0, 0, 2.3, 0.35), 0, 6), prism(rectangle(0, 1, 2.3, 1.35), 6, 11))
    assert [(span.length, span.base) for span in found.run.spans] == [(6, 0), (5, 1)]


@pytest.mark.parametrize("angle", [90, -90, 45, -60, 120, 10])
def test_a_mitred_corner_either_way(angle):
    path = [(0, 0), (9, 0), (9 + 7 * np.cos(np.radians(angle)), 7 * np.sin(np.radians(angle)))]
    found = only(along(path))
    assert plan_of(found) == pytest.approx(np.array(path), abs=1e-3)
    assert degrees(turn(*found.run.spans)) == pytest.approx(angle, abs=0.01)
    assert max(apart(T, section) for span in found.run.spans for section in span.sections) < 1e-3
    assert not found.warnings


@pytest.mark.parametrize("side", [1, -1])
def test_two_prisms_that_overlap_at_a_corner(side):
    over = 0.4 if side > 0 else 0.3
    first, second = along([(0, 0), (9 + (0 if side > 0 else over), 0)]), along([(9, 0), (9, 7 * side)])
    found = only(first, second)
    assert plan_of(found) == pytest.approx(np.array([(0, 0), (9, 0), (9, 7 * side)]), abs=1e-3)
    assert codes(found.warnings) == ["corner-footing"]


def test_a_leg_that_butts_against_the_back_of_another():
    section = wall(toe=0.0)
    found = only(along([(0, 0), (9, 0)], section), along([(9, 0.3), (9, 7)], section))
    assert plan_of(found) == pytest.approx(np.array([(0, 0), (9, 0), (9, 7)]), abs=1e-3)


def test_a_return_shorter_than_the_heel():
    whole = union(prism(T.outline, 0, 9.4), prism(rectangle(0.4, 0.35, 1.6, 3), 8.7, 9))
    whole = without(whole, prism(rectangle(0, 0.35, 2, 4), 9, 10))
    found = only(whole)
    assert [round(span.length, 3) for span in found.run.spans] == [9, 1.2]


def test_a_corner_with_a_sloping_top_and_a_fillet():
    path = [(0, 0), (9, 0), (9, 7)]
    solid = swept(path, [LOW.outline, T.outline, T.outline], offset=0.4)
    assert heights(only(solid)) == [(2, 3), (3, 3)]
    fillet = without(
        prism(rectangle(0.3, 0.3, 0.9, 2.5), 8.1, 8.7), swept([(7.8, 0), (9, 1.2)], [rectangle(0, 0, 2, 4)] * 2)
    )
    for solids in ([union(along(path), fillet)], [along(path), fillet]):
        found = only(*solids)
        assert heights(found) == [(3, 3), (3, 3)]
        assert not found.warnings


@pytest.mark.parametrize("side", [1, -1])
def test_a_curve_is_a_chain_of_short_spans(side):
    angles = np.radians(np.linspace(0, 60, 21))
    path = np.column_stack([12 * np.sin(angles), side * 12 * (1 - np.cos(angles))])
    found = only(swept(path, [wall(2 + step / 20).outline for step in range(21)], offset=0.4))
    assert plan_of(found) == pytest.approx(path, abs=1e-3)
    assert np.array(heights(found))[:, 0] == pytest.approx(2 + np.arange(20) / 20, abs=1e-3)


def test_a_ring_of_wall_closes_on_itself():
    halves = along([(5, 0), (10, 0), (10, 10), (5, 10)]), along([(5, 10), (0, 10), (0, 0), (5, 0)])
    found = only(("擁壁", union(*halves)))
    assert found.run.length == pytest.approx(40, abs=1e-3)


def test_blocks_end_to_end_are_one_wall_with_joints():
    found = only(prism(T.outline, 0, 9.99), prism(T.outline, 10.01, 19.99), prism(LOW.outline, 20.01, 25))
    assert [(round(span.length, 4), span.joint_before) for span in found.run.spans] == [
        (10, False),
        (10, True),
        (5, True),
    ]
    assert found.source.global_ids == ("id0", "id1", "id2")


def test_unrelated_walls_stay_apart():
    beyond, behind = prism(T.outline, 11, 20), placed(prism(LOW.outline), at=(0, 2.3, 0))
    reading = read_solids(prism(T.outline), beyond, behind)
    assert [(each.id, each.run.length) for each in reading.structures] == [("W1", 10), ("W2", 9), ("W3", 10)]


def test_a_branch_of_the_same_solid_is_a_second_wall():
    reading = read_solids(union(along([(0, 0), (20, 0)]), along([(10, 0.1), (10, 9)])))
    assert max(round(each.run.length) for each in reading.structures) == 20
    assert len(reading.structures) + len(reading.unread) == 2


def test_a_skew_end_does_not_shorten_the_heel():
    found = only(
        without(
            prism(T.outline, 0, 12),
            swept([(10, 0.4), (11, 3.4)], [rectangle(-4, -1, 0, 4)] * 2),
            prism(rectangle(-9, -1, -8, 4)),
        )
    )
    assert max(apart(T, section) for span in found.run.spans for section in span.sections) < 1e-3


def test_weep_holes_are_ignored_even_at_a_change_of_section():
    solid = swept([(0, 0), (5, 0), (10, 0)], [LOW.outline, T.outline, T.outline])
    found = only(without(solid, *(bore(x, z) for x in (0.02, 2.35, 5, 7.35) for z in (0.7, 1.5))))
    assert heights(found) == [(2, 3), (3, 3)]
    assert found.run.length == pytest.approx(10)
    assert not found.warnings


def test_a_thinner_stretch_and_a_notch_get_spans_of_their_own():
    thin = without(prism(T.outline), prism(rectangle(0.6, 0.35, 0.8, 4), 4, 4.8))
    assert [span.sections[0].stem_root for span in only(thin).run.spans] == [0.3, 0.2, 0.3]
    notched = without(prism(T.outline), prism(rectangle(0, 2.4, 1, 4), 4, 5))
    assert heights(only(notched)) == [(3, 3), (2.4, 2.4), (3, 3)]


@pytest.mark.parametrize("merge", [True, False])
def test_counterforts_are_left_out_with_a_warning(merge):
    solids = [prism(T.outline), *(prism(((0.7, 0.35), (2.3, 0.35), (0.7, 2.8)), x, x + 0.3) for x in (1.5, 4.55, 8))]
    found = only(union(*solids)) if merge else only(*solids)
    assert apart(found.section, T) < 1e-3
    assert len(found.run.spans) == 1
    assert codes(found.warnings) == ["extra-concrete"]


def test_a_window_is_refused():
    with pytest.raises(YohekiError, match=r"Near \(6\.50, 0\.40\) the wall has an opening"):
        read_solids(without(prism(T.outline), prism(rectangle(0, 1, 1, 2), 6, 7)))


def test_a_base_that_slopes_along_the_wall_is_warned_of():
    found = only(swept([(0, 0), (10, 0)], [T.outline, raised(T.outline, 0.3)]))
    assert "sloping-base" in codes(found.warnings)


def test_a_wall_that_runs_out_into_the_ground():
    found = only(swept([(0, 0), (10, 0)], [T.outline, wall(0.36).outline]))
    assert found.section.height == 3
    assert found.run.length < 10
    assert heights(found)[-1][1] == pytest.approx(3 - 0.264 * found.run.length, abs=1e-3)
    assert "end-left-out" in codes(found.warnings)


@pytest.mark.parametrize("seed", range(12))
def test_random_runs(seed):
    rng = np.random.default_rng(seed)
    section = random_wall(rng)
    headings = np.cumsum(np.radians(rng.uniform(5, 100, 3)) * rng.choice([1, -1]) * (1, -1, 1))
    lengths = rng.uniform(3, 5, 3) * section.base_width + 1
    path = np.cumsum(
        [rng.uniform(-1e5, 1e5, 2), *(np.c_[np.cos(headings), np.sin(headings)] * lengths[:, None])], axis=0
    )
    solid = swept(path, [section.outline] * 4, offset=float(section.front_x(section.base_root)))
    found = only(solid, kind=section.kind)
    assert plan_of(found) - path == pytest.approx(0, abs=1e-3)
    assert max(apart(section, each) for span in found.run.spans for each in span.sections) < 1e-3

from dataclasses import replace
from math import pi

import numpy as np
import pytest

from support import bars as brute
from support.designs import SECTIONS, design_of
from support.runs import corner, curve, sloping
from yoheki.analysis.detailing.schedule import schedule
from yoheki.geometry.walls.cantilever import cantilever

SHORT = dict(length=3.0)


def marks_of(design):
    return {group.mark: group for group in design.blocks[0].bars}


def assert_buildable(block):
    points, radii, owners = brute.beads(block)
    assert brute.least_gap_between_bars(points, radii, owners) > -0.001
    assert brute.least_gap_to_pipes(points, radii, block.pipes) > 0.0095
    assert max(row.shape.length for group in block.bars for row in group.rows) <= 12 + 1e-9
    assert len({group.mark for group in block.bars}) == len(block.bars)
    for shape in (row.shape for group in block.bars for row in group.rows):
        legs = np.diff(shape.corners, axis=0)
        assert all((end - start) @ leg > 0 for (start, end), leg in zip(shape.straights, legs, strict=True))
    return points, radii


@pytest.mark.parametrize("example", SECTIONS)
def test_the_examples_pass(example):
    assert not brute.failures(design_of(example))


def test_lengths_of_an_l_wall_by_hand():
    bars = marks_of(design_of("nagoya-l-3.5"))
    # D16 under 62 mm: from 70 below the top to the root at 0.35, then 40 d of anchorage.
    assert bars["W1"].rows[0].shape.length == pytest.approx(3.5 - 0.07 - 0.35 + 0.64, abs=2e-4)
    # From 90 short of the heel's end, 2.4 long, to its root, then 40 d.
    assert bars["F1"].rows[0].shape.length == pytest.approx(2.4 - 0.09 + 0.64, abs=2e-4)
    top, foot, _ = bars["W1"].rows[0].shape.corners
    assert (top[1], foot[2]) == pytest.approx((0.3 - 0.062 - 0.008, 0.082 + 0.008))
    (bend,) = bars["W1"].rows[0].shape.bends
    assert (bend.radius, bend.angle) == pytest.approx((0.032, pi / 2))  # 3 d inside
    assert (bars["W1"].count, bars["W2"].count, bars["F1"].count) == (40, 40, 80)


def test_a_cut_off_is_anchored_beyond_the_second_section():
    design = design_of()
    free = design.blocks[0].calculations[0].demands["stem"].needed_until(design.conditions.rebar.stem_upper)
    bars = marks_of(design)
    assert (bars["W1"].size.name, bars["W2"].size.name) == ("D13", "D16")
    reach = bars["W2"].rows[0].shape.corners[0][2] - 0.35
    assert 0 <= reach - max(free, 3.15 / 2) - 40 * 0.016 < 0.05
    assert bars["W1"].rows[0].shape.corners[-1][1] == pytest.approx(0.0665)  # it goes on as the toe's bar


def test_other_upper_bars_are_lapped_side_by_side():
    design = design_of(rebar=dict(stem_base="D19@125", stem_upper="D13@125"), wall=SHORT)
    lower, upper = (marks_of(design)[mark] for mark in ("W1", "W2"))
    assert lower.rows[0].shape.corners[0][2] - upper.rows[0].shape.corners[-1][2] >= 40 * 0.013
    places = [np.array([line[0, 0] for line in group.centre_lines()]) for group in (lower, upper)]
    assert np.median(np.abs(places[0][:, None] - places[1]).min(axis=0)) == pytest.approx(0.016)
    assert not brute.failures(design)


def test_long_bars_are_lapped():
    design = design_of(wall=dict(length=19.0))
    first, second = (marks_of(design)[mark].rows[0].shape.length for mark in ("W4-1", "W4-2"))
    assert first + second == pytest.approx(19 - 2 * 0.0665 + 40 * 0.013) and max(first, second) <= 12
    assert any(check.id == "rebar.lap" for check in design.checks) and not brute.failures(design)


def test_the_main_bars_of_a_very_tall_wall_are_lapped():
    wall = cantilever(height=13, stem_root=1.5, stem_top=0.5, base_root=1.5, toe=2.0, heel=6.0)
    design = design_of(section=wall, rebar=dict(stem_base="D25@200", stem_upper="D25@200"), wall=SHORT)
    assert {"W1-1", "W1-2"} <= marks_of(design).keys()
    assert all(check.passed for check in design.checks if check.id in ("rebar.lap", "rebar.length"))


def test_random_walls_are_buildable():
    for design in brute.sound_walls(seed=1, count=10):
        block = design.blocks[0]
        assert not brute.failures(design), block.spans[0].sections[0]
        assert brute.least_cover_in_prism(*assert_buildable(block), block) > 0.0595
        spec = block.calculations[0].reinforcement.bars["stem_base"]
        rooted = [group for group in block.bars if group.member == "stem" and group.role == "main"]
        assert sum(group.count * group.size.area for group in rooted) / block.length >= spec.area - 1e-6


@pytest.mark.parametrize(
    "run",
    [corner(90, 4, 4), corner(-90, 3, 3), corner(40, 3, 3), sloping(4), curve(9, 30), curve(-9, 30)],
    ids=["outside", "inside", "blunt", "sloping", "curve", "inside curve"],
)
def test_runs_are_buildable(run):
    design = design_of(run=run)
    (block,) = design.blocks
    assert not brute.failures(design)
    points, radii = assert_buildable(block)
    assert brute.count_outside(points[::17], radii[::17], block.solid, 0.058) == 0


def test_a_sloping_top_gives_varying_bars():
    row = schedule(design_of(run=sloping(4, drop=0.5)).blocks[0].bars)[0]
    assert row.group.mark == "W1" and len(row.lengths) == row.group.count


def test_a_fan_leaves_no_wedge_of_heel_bare():
    block = design_of(run=corner(-90, 4, 4)).blocks[0]
    points, _, _ = brute.beads(
        replace(block, bars=[group for group in block.bars if group.role != "distribution"]), 0.05
    )
    top = points[(points[:, 2] > 0.15) & (points[:, 2] < 0.3), :2]
    wedge = np.mgrid[4.4:6.3:0.1, 0.4:2.3:0.1].reshape(2, -1).T
    assert np.linalg.norm(wedge[:, None] - top, axis=-1).min(axis=1).max() < 0.15


def test_a_shear_key_has_bars():
    plain = SECTIONS["hasshi-t-n-3.0"]
    key = ((1.0, 0.0), (1.05, -0.35), (1.4, -0.35), (1.45, 0.0))
    start = plain.outline.index((0.0, 0.0))
    ring = plain.outline[start:] + plain.outline[:start]
    design = design_of(section=replace(plain, outline=(ring[0], *key, *ring[1:]), key=key), wall=SHORT)
    points, radii = assert_buildable(design.blocks[0])
    assert points[:, 2].min() == pytest.approx(-0.35 + 0.0665) and not brute.failures(design)
    assert brute.least_cover_in_prism(points, radii, design.blocks[0]) > 0.0595


def test_a_stem_with_a_ledge_keeps_its_cover():
    plain = cantilever(height=3.0, stem_root=0.45, base_root=0.4, heel=2.2)
    back = ((0.45, 0.4), (0.45, 1.8), (0.3, 1.8), (0.3, 3.0))
    outline = ((0.0, 0.0), (2.65, 0.0), (2.65, 0.4), *back, (0.0, 3.0))
    design = design_of("nagoya-l-3.5", section=replace(plain, outline=outline, stem_back=back), wall=SHORT)
    assert brute.least_cover_in_prism(*assert_buildable(design.blocks[0]), design.blocks[0]) > 0.0595


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (dict(rebar=dict(stem_base="D32@60", stem_upper="D32@60")), "rebar.clear_spacing"),
        (dict(rebar=dict(stem_cover=30)), "rebar.cover"),
        (dict(rebar=dict(stem_cover=200, base_cover=200)), "stem.as_placed"),
        (dict(section=cantilever(height=1.8, stem_root=0.15, base_root=0.2, heel=1.2)), "rebar.double_layer"),
    ],
)
def test_what_cannot_be_built_fails_by_name(changes, expected):
    assert expected in dict(brute.failures(design_of(wall=SHORT, **changes)))


def test_the_shortest_block_is_buildable():
    design = design_of(wall=dict(length=0.5))
    assert_buildable(design.blocks[0])
    assert not brute.failures(design)

"""Plans that leave the bars little room, and the figures that they are set out on."""

import numpy as np
import pytest

from support import bars as brute
from support.designs import design_of
from support.runs import corner, legs, run_of, straight
from yoheki.analysis.detailing.bars.lines import distance_between
from yoheki.geometry.clearance import segment_distance
from yoheki.geometry.walls.cantilever import cantilever


def stepped_at(distance, plan):
    return run_of(plan, [(0, 0.0, 3.5, 0.5), (distance, 0.3, 3.5, 0.8), (None, 0.3, 3.5, 0.8)])


RUNS = {
    "return": corner(90, 4, 1),
    "sharp stub": corner(120, 5, 0.3),
    "sharp return first": corner(120, 1.5, 5),
    "stub under half the stem": corner(90, 3, 0.3, cantilever(height=3.5, stem_root=0.75, base_root=0.4, heel=1.8)),
    "inside stub": corner(-120, 3, 0.3),
    "step just past a slight bend": stepped_at(2.05, legs(2, 4, 2)),
    "step on a corner": stepped_at(3.5, legs(3.5, 90, 3.5)),
}


@pytest.mark.parametrize("name", RUNS)
def test_short_legs_are_buildable(name):
    design = design_of(run=RUNS[name])
    assert not brute.failures(design)
    for block in design.blocks:
        points, radii, owners = brute.beads(block)
        assert brute.least_gap_between_bars(points, radii, owners) > -0.001
        assert brute.count_outside(points[::23], radii[::23], block.solid, 0.058) == 0


@pytest.fixture(scope="module")
def returned():
    return design_of(run=RUNS["return"]).blocks[0]


def test_a_short_return_leaves_no_heel_without_bars_across_it(returned):
    across = [group for group in returned.bars if group.role in ("main", "corner")]
    lines = [line for group in across for line in group.centre_lines()]
    tops = np.array([(line[0], line[1]) for line in lines if 0.15 < line[0, 2] < 0.3])[..., :2]
    heel = np.mgrid[1.0:3.55:0.1, 1.2:2.3:0.1].reshape(2, -1, 1).transpose(1, 2, 0)
    assert segment_distance(heel, heel, tops[:, 0], tops[:, 1]).min(axis=1).max() < 0.15


def test_a_pipe_in_a_short_return_comes_out_of_the_fillet(returned):
    """The fillet's face runs from 0.5 m along one back face to 0.5 m along the other, which meet at about (3.7, 0.3)."""
    inlets = np.array([pipe.inlet for pipe in returned.pipes if pipe.span == 1])
    back = returned.spans[0].sections[0].back_x(inlets[:, 2]) - 0.25
    assert len(inlets) and ((4 - back - inlets[:, 0]) + (inlets[:, 1] - back) > 0.499).all()


def test_legs_too_close_for_their_heels_fail_with_the_length_needed():
    design = design_of(run=run_of(legs(4, 90, 1.5, 90, 4)))
    failed = [check for check in design.checks if check.failed and check.id == "rebar.cover"]
    assert failed and all("5.8 m or more" in check.remedy.en for check in failed)  # two heels of 2.4 m, and 1 m


def test_heavy_bars_fit_an_inside_corner():
    wall = cantilever(height=5.1, toe=0.8, stem_root=0.55, stem_top=0.25, base_root=0.6, heel=3.6)
    assert not brute.failures(design_of(run=corner(-60, 3, 3, wall), rebar=brute.CHOSEN))


def test_a_ring_keeps_its_joints_from_the_corner_where_it_closes():
    design = design_of(run=run_of(legs(12, 90, 9, 90, 12, 90, 9)))
    assert not [check for check in design.checks if not check.passed and not check.id.startswith("embedment")]
    assert sum(len(block.corners) for block in design.blocks) == 4 and design.run.length == pytest.approx(42)
    assert "ring-start" in {note.code for record in design.records for note in record.assumptions}


@pytest.mark.parametrize("length", [7.213, 10.0])
def test_holes_and_bars_stand_on_round_figures(length):
    (block,) = design_of(run=straight(length)).blocks
    holes = np.array([(pipe.along, pipe.outlet[2]) for pipe in block.pipes])
    assert holes * 200 == pytest.approx(np.round(holes * 200))
    for group in (group for group in block.bars if group.member == "stem" and group.role != "end"):
        axis = 2 if group.role == "distribution" else 0
        places = np.array([line[0, axis] for line in group.centre_lines()])
        assert places * 200 == pytest.approx(np.round(places * 200)), group.mark


def test_distances_in_a_section_agree_with_those_in_space():
    points = np.random.default_rng(3).normal(size=(4, 50, 2))
    found = [distance_between(*ends) for ends in (points @ (1, 1j)).T.tolist()]
    assert found == pytest.approx(segment_distance(*points), abs=1e-9)

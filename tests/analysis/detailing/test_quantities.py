from math import dist

import pytest
from shapely import Polygon

from support import runs
from support.designs import design_of
from yoheki.analysis.detailing.schedule import schedule
from yoheki.geometry.walls.cantilever import cantilever

# A stem 0.3 × 2.6 on a slab 2.5 × 0.4: 1.78 m², with 6 m of upright sides.
PLAIN = cantilever(height=3, stem_root=0.3, base_root=0.4, toe=0.5, heel=1.7)


def amounts(design):
    return {each.key: float(each.amount) for each in design.quantities}


def assert_amounts(design, **expected):
    assert {key: amounts(design)[key] for key in expected} == pytest.approx(expected, rel=1e-4)


@pytest.fixture(scope="module")
def straight():
    return design_of(run=runs.straight(45, PLAIN), backfill=dict(drainage="gravel"))


def test_three_equal_blocks(straight):
    assert_amounts(
        straight,
        concrete=1.78 * 45,
        formwork=6 * 45 + 4 * 1.78,
        joint_filler=2 * 1.78,
        blinding=2.7 * 45 * 0.05,
        gravel=2.7 * 45 * 0.15,
        sealing_concrete=0.3 * (0.05 + 0.056) / 2 * 45,
        drainage_gravel=(2.5 - straight.blocks[0].backdrain.rise) * 0.3 * 45,
    )


def test_steel_and_pipes_count_every_block(straight):
    found, pipes = amounts(straight), [pipe for block in straight.blocks for pipe in block.pipes]
    assert found["rebar_mass"] == sum(row.mass for block in straight.blocks for row in schedule(block.bars)) > 0
    assert found["rebar_mass"] == sum(mass for key, mass in found.items() if key.startswith("rebar_D"))
    assert found["filters"] == len(pipes) >= 45 * 2.5 / 3
    assert found["weep_pipe"] == pytest.approx(sum(dist(pipe.inlet, pipe.outlet) for pipe in pipes))


def test_the_seal_lies_under_the_lowest_inlet_and_the_layer_on_it(straight):
    block = straight.blocks[0]
    seal, layer = (Polygon(part(PLAIN, 0.5)) for part in (block.backdrain.seal, block.backdrain.permeable))
    invert = min(pipe.inlet[2] - pipe.bore / 2 for pipe in block.pipes)
    assert layer.bounds == pytest.approx((0.8, invert, 1.1, 3.0), abs=1e-5)
    assert seal.bounds == pytest.approx((0.8, invert - 0.05, 1.1, invert + 0.006), abs=1e-5)
    assert Polygon(block.backdrain.filter(PLAIN, 2.0)).bounds == pytest.approx((0.8, 1.85, 0.83, 2.15))


def test_an_outside_corner():
    design = design_of(run=runs.corner(90, section=PLAIN))
    stem = 2.6 * (15 + 14.4 - 2 * 0.5 + 0.5 * 2**0.5)
    slab = 0.4 * (16 + 11)
    assert_amounts(
        design,
        concrete=0.78 * 14.7 + 13.5 + 0.125 * 2.6,
        formwork=stem + slab + 2 * 1.78,
        blinding=2.7 * 13.5 * 0.05,
        drainage_mat=(2.5 - design.blocks[0].backdrain.rise) * 14.4,
    )
    assert "joint_filler" not in amounts(design)


def test_at_a_step_only_the_stems_touch():
    high = 1.0 + 0.3 * 2.1
    assert_amounts(
        design_of(run=runs.stepped(PLAIN)),
        concrete=8 * (1.78 + high),
        joint_filler=0.3 * 2.5,
        formwork=8 * (6 + 5) + 2 * (1.78 + high) - 0.75,
    )


def test_a_sloping_top_and_no_blinding():
    design = design_of(run=runs.sloping(10, 1.0, PLAIN), bedding=dict(blinding=0))
    assert_amounts(design, concrete=10 * (1.0 + 0.3 * 2.1), formwork=10 * 5 + 1.78 + 1.48)
    assert "blinding" not in amounts(design)

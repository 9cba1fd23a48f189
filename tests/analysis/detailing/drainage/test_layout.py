from dataclasses import replace

import numpy as np
import pytest

from support import bars as brute
from support.designs import design_of
from support.runs import corner, legs, run_of
from yoheki.analysis.detailing.reinforce import check_block


@pytest.fixture(scope="module")
def design():
    return design_of("nagoya-l-3.5")


def test_rows_are_staggered_and_fall_outwards(design):
    pipes = design.blocks[0].pipes
    assert 10 <= len(pipes) == float(design.values["drainage.count"]) <= 12  # 10 m × 3 m at 3 m² each
    low, high = (np.array([p.outlet[0] for p in pipes if (p.outlet[2] < 1) == lowest]) for lowest in (True, False))
    assert len(low) > len(high) and np.abs(low[:, None] - high).min() > 0.5
    assert 0.55 <= min(pipe.outlet[2] - pipe.outside / 2 for pipe in pipes) < 0.7
    assert [pipe.inlet[2] - pipe.outlet[2] for pipe in pipes] == pytest.approx([0.02 * 0.3] * len(pipes))


def test_the_lowest_row_follows_the_ground():
    block = design_of(run=run_of(legs(12), [(0, 0.0, 3.5, 0.8), (None, 0.0, 3.5, 1.7)])).blocks[0]
    above = np.array([pipe.outlet[2] - 0.8 - 0.9 * pipe.along / 12 for pipe in block.pipes])
    assert above.min() > 0.09 and (above < 0.25).sum() >= 4


def test_each_face_of_a_corner_has_its_own():
    pipes = design_of(run=corner(90, 7.1, 4.1)).blocks[0].pipes
    assert sum(pipe.span == 0 for pipe in pipes) >= 8 and sum(pipe.span == 1 for pipe in pipes) >= 5


def test_close_bars_are_spread_and_kept():
    bars = dict(stem_base="D16@100", stem_upper="D16@100", stem_distribution="D13@100")
    design = design_of(rebar=bars, wall=dict(length=4.0), weep_holes=dict(bore=100))
    block = design.blocks[0]
    assert not brute.failures(design) and block.bars[0].count >= 40
    assert brute.least_gap_to_pipes(*brute.beads(block)[:2], block.pipes) > 0.0095


def test_unknown_ground_is_said():
    design = design_of(wall=dict(embedment=None, length=3.0))
    assert "weep-holes-from-base" in {note.code for note in design.assumptions}
    assert len(design.blocks[0].pipes) >= 4  # 3 m × 3.15 m


def test_defects_are_found(design):
    block = design.blocks[0]

    def failed(pipes):
        return {check.id for check in check_block(replace(block, pipes=pipes), design.basis).checks if check.failed}

    first, *rest = block.pipes
    shifted = replace(first, outlet=tuple(np.add(first.outlet, (0.05, 0, 0))))
    assert failed(block.pipes[:9]) == {"drainage.count"}
    assert failed((replace(first, bore=0.05), *rest)) == {"drainage.diameter"}
    assert failed((shifted, *rest)) == {"drainage.clearance"}

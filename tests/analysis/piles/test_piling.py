from math import pi, radians, tan

import numpy as np
import pytest

from support.abutment_bars import detailed, steel_through
from support.piles import case, codes, failed, group_of, numbers, piled_wall
from support.runs import corner, straight


def test_the_cage_has_its_bars_at_every_depth_and_laps_them():
    piling = group_of(case(30000, 10000, 40000)).piling
    mains, everywhere = [group for group in piling.bars if group.role == "main"], [(-1, 1)] * 3
    for depth in np.arange(0.5, 27.3, 1.3):
        assert steel_through(mains, 2, -depth, everywhere) == pytest.approx(36 * 956.6)
    lengths = [group.rows[0].shape.length for group in mains if group.mark.startswith("K1")]
    head = 0.2 + piling.foundation.cage.head.length / 1000
    assert max(lengths) <= 12 and sum(lengths) == pytest.approx(head + 27.4 + 2 * 40 * 0.035)


def test_a_hoop_is_a_turn_and_a_lap_round_the_outer_ring():
    (hoops,) = (group for group in group_of(case(30000, 10000, 40000)).piling.bars if group.role == "hoop")
    radius = 0.450 + 0.0175 + 0.008
    assert hoops.rows[0].shape.length == pytest.approx(2 * pi * radius + 40 * 0.016, abs=0.015)
    assert (hoops.rows[0].offsets[:, 2] < 0).sum() >= 27.3 / 0.15


def test_head_bars_too_long_for_the_footing_keep_their_length_round_a_bend():
    design = detailed("box-published")
    heads = [group for group in design.piling.bars if group.role == "head"]
    assert sum(group.count for group in heads) == 24 and {group.grade for group in heads} == {"SD345"}
    for shape in (row.shape for group in heads for row in group.rows):
        above_bottom_bars = shape.length - (0.2 - shape.corners[0][2])
        assert above_bottom_bars >= 1.437 and shape.corners[1][2] < 1.0 - 0.1  # under the top of the toe's tip
    assert "pile-head-bars-bent" in codes(design.warnings)


def test_a_raked_piles_cage_follows_its_axis():
    piling = group_of(case(30000, 10000, 40000), rake=[10, 0, 0, 0, 0]).piling
    stand, block = next(pair for pair in zip(piling.stands, piling.blocks, strict=True) if pair[0].direction[1])
    line = next(block.bars[0].centre_lines())
    assert abs((line[-1] - line[0])[1] / (line[-1] - line[0])[2]) == pytest.approx(tan(radians(10)))
    assert np.linalg.norm(np.cross(line[0] - stand.head, stand.direction)) == pytest.approx(0.45)


def test_quantities_count_every_pile():
    values = numbers(group_of(case(30000, 10000, 40000)))
    assert values["quantities.piles"] == 45
    assert values["quantities.pile_concrete"] == pytest.approx(45 * pi * 0.6**2 * 27.6)
    main = 36 * (27.4 + 0.2 + 1.328 + 2 * 1.4) * 7.51
    assert values["quantities.pile_rebar_D35"] == pytest.approx(45 * main, rel=0.002)


@pytest.mark.parametrize("length", [10.0, 10.5, 33.0])
def test_no_pile_under_a_wall_carries_more_than_its_spacing(length):
    design = piled_wall(run=straight(length, piled_wall().structure.section))
    along = np.unique(np.round([stand.head[0] for stand in design.piling.stands], 6))
    assert max(np.diff(along).max(), 2 * along[0], 2 * (length - along[-1])) <= 2.0 + 1e-6
    assert numbers(design)["quantities.piles"] == 2 * len(along)
    assert not [each for each in failed(design) if each.startswith(("piles.", "pile_head."))]


def test_piles_inside_a_corner_keep_their_number_and_clear_each_other():
    design = piled_wall(run=corner(first=10.0, second=10.0, section=piled_wall().structure.section))
    assert len(design.piling.stands) >= 2 * 20 / 2.0
    assert "piles.layout" not in failed(design) and "piles-close-as-placed" in codes(design.warnings)

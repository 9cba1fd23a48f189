from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import trimesh

from support import runs
from support.designs import SECTIONS
from yoheki.analysis.detailing.bends import bends_of
from yoheki.analysis.detailing.blocks import divide, names_of
from yoheki.analysis.detailing.joint_checks import joint_record
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.rules.model import PRODUCT_DEFAULT
from yoheki.geometry.run import Run
from yoheki.geometry.runs.chain import with_joints
from yoheki.geometry.runs.solid import pour_solid


def divided(run, rules="hasshi-2026"):
    rules = built_in(rules)
    bends = bends_of(run.spans, rules)
    blocks = divide(run.spans, bends, rules)
    return blocks, joint_record(run.spans, blocks, bends, rules)


def lengths(run):
    return [round(block.length, 3) for block in divided(run)[0]]


def checks(run, rules="hasshi-2026"):
    return {check.id: check for check in divided(run, rules)[1].checks}


@pytest.mark.parametrize(
    ("length", "expected"), [(20, [20]), (21, [10.5, 10.5]), (40, [20, 20]), (45, [15] * 3), (59.97, [20, 20, 19.97])]
)
def test_a_straight_wall_is_divided_evenly(length, expected):
    assert lengths(runs.straight(length)) == expected


def test_steps_changes_of_section_and_given_joints_end_blocks():
    first, second = runs.run_of(runs.legs(5, 0, 7)).spans
    other = SECTIONS["hasshi-short-heel"]
    assert lengths(Run((first, second))) == [12]
    for change in (dict(base=0.3), dict(sections=(other, other)), dict(joint_before=True)):
        assert lengths(Run((first, replace(second, **change)))) == [5, 7]
    lower = runs.run_of(runs.legs(12), [(0, 0, 3.5, 0.5), (5, 0, 3.5, 0.5), (5, 0, 3, 0.5), (None, 0, 3, 0.5)])
    assert lengths(lower) == [5, 7]
    assert lengths(runs.sloping(12)) == [12]


@pytest.mark.parametrize(("turn", "leg"), [(59, 0), (60, 0.5), (-60, 0.5), (90, 0.5), (120, 0.5), (-120, 0.5), (30, 0)])
def test_bends_of_60_to_120_degrees_have_fillets(turn, leg):
    (block,), record = divided(runs.corner(turn))
    assert [corner.leg for corner in block.corners] == [leg]
    assert [check.passed for check in record.checks] == [True] * (2 if leg else 1)


def test_a_wall_over_3_m_above_the_ground_has_the_longer_leg():
    run = runs.run_of(runs.legs(8, 90, 7), [(0, 0, 3.5, 0.45), (None, 0, 3.5, 0.45)])
    assert divided(run)[0][0].corners[0].leg == 0.6


def test_a_sharper_corner_is_not_passed():
    assert checks(runs.corner(135))["corner.reinforcement"].ok is None


@pytest.mark.parametrize(("turn", "faces"), [(90, 0.35), (-90, 0.0)])
def test_a_joint_keeps_the_walls_height_from_the_fillets_end(turn, faces):
    run = runs.corner(turn, 15, 15)
    check = checks(run)["joints.corner_distance"]
    assert check.passed and float(check.limit) == 3.0
    assert float(check.result) == pytest.approx(abs(lengths(run)[0] - 15) - faces - 0.5)
    assert float(check.result) < 3.2


def test_a_step_beside_a_corner_fails_with_a_remedy():
    run = runs.run_of(runs.legs(8, 90, 8), [(0, 0, 3.5, 0.5), (9, 0.5, 3.5, 0.5), (None, 0.5, 3.5, 1.0)])
    found = checks(run)
    distance = found["joints.corner_distance"]
    assert distance.failed and float(distance.result) == pytest.approx(1 - 0.35 - 0.5)
    assert "3.85 m" in distance.remedy.en and "8.00 m" in distance.place.en
    assert found["corner.reinforcement"].passed


def test_a_joint_on_a_corner_fails_both_and_mitres_the_blocks():
    run = Run(with_joints(runs.corner().spans, [8]))
    blocks, record = divided(run)
    assert {check.id for check in record.checks if check.failed} == {"corner.reinforcement", "joints.corner_distance"}
    apart = sum(pour_solid(block.spans, mitres=block.mitres).volume for block in blocks)
    assert apart == pytest.approx(pour_solid(run.spans).volume)


def test_a_leg_too_short_for_the_fillet_fails():
    check = checks(runs.corner(90, 8, 0.6))["corner.reinforcement"]
    assert check.failed and float(check.result) == pytest.approx(0.25)


def test_the_corner_where_a_ring_closes_is_checked():
    record = divided(runs.run_of(runs.legs(16, 90, 16, 90, 16, 90, 16)))[1]
    assert {check.place.en for check in record.checks if check.failed} == {"90° corner at 64.00 m"}
    record = divided(runs.run_of(runs.legs(8, 90, 16, 90, 16, 90, 16, 90, 8)))[1]
    assert all(check.passed for check in record.checks)


def test_where_corners_leave_no_room_the_spacing_holds_and_the_distance_fails():
    found = divided(runs.run_of(runs.legs(6, *[90, 6, -90, 6] * 3)))[1].checks
    assert {check.id for check in found if check.failed} == {"joints.corner_distance"}


def test_a_given_joint_near_a_blunt_bend_is_a_warning():
    record = divided(Run(with_joints(runs.corner(45).spans, [9])))[1]
    assert [note.code for note in record.warnings] == ["joint-near-bend"]


def test_a_rule_set_without_joint_rules_says_they_are_the_products():
    assert {check.clause for check in checks(runs.corner(90, 15, 15), "nagoya").values()} == {PRODUCT_DEFAULT}


def test_blocks_of_one_shape_name_the_first():
    blocks, _ = divided(runs.straight(100))
    assert [block.same_as for block in blocks] == [None, "B1", "B1", "B1", "B1"]
    assert names_of([blocks[0], *blocks[2:]]).en == "B1, B3-B5"
    assert {block.same_as for block in divided(runs.sloping(60))[0]} == {None}


@pytest.mark.parametrize("seed", range(30))
def test_random_runs_are_covered_by_closed_blocks_within_the_spacing(seed):
    run = runs.random_run(np.random.default_rng(seed))
    blocks, _ = divided(run)
    assert sum(block.length for block in blocks) == pytest.approx(run.length)
    assert all(1 <= block.length <= 20 + 1e-6 and len({span.base for span in block.spans}) == 1 for block in blocks)
    assert all(np.allclose(a.spans[-1].end, b.spans[0].start) for a, b in pairwise(blocks))
    for block in blocks:
        mesh = pour_solid(block.spans, {corner.after: corner.leg for corner in block.corners}, block.mitres)
        solid = trimesh.Trimesh(mesh.vertices, mesh.faces, process=False)
        assert solid.is_volume and solid.euler_number == 2

from dataclasses import replace

import numpy as np
import pytest

from support import runs
from support.designs import SECTIONS, conditions_of, design_of
from support.walls import random_wall
from yoheki.analysis.detailing.governing import calculate_blocks
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.rules.combine import built_in
from yoheki.analysis.walls.basis import wall_basis
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.geometry.run import Run, Span
from yoheki.geometry.runs.chain import section_at
from yoheki.geometry.runs.sections import stem_foot
from yoheki.geometry.runs.solid import pour_solid


def codes(notes):
    return {note.code for note in notes}


def failed(design):
    return {check.id for check in design.checks if check.failed}


@pytest.fixture(scope="module")
def site():
    return design_of(run=runs.site())


def test_the_values_are_the_tallest_sections_with_the_whole_walls_totals(site):
    alone = design_of().values
    assert float(site.values["static.sliding"]) == float(alone["static.sliding"])
    assert float(site.values["drainage.count"]) == sum(len(block.pipes) for block in site.blocks)
    assert float(site.values["quantities.concrete"]) == pytest.approx(
        sum(b.solid.volume for b in site.blocks), abs=1e-3
    )


def test_the_records_are_in_the_reports_order(site):
    titles = [record.body.title.en for record in site.records]
    assert titles[:5] == [
        "Design conditions",
        "Blocks and joints",
        "Calculation: B1, B2 (H = 3.500 m)",
        "Calculation: B3 (tallest section, H = 3.000 m)",
        "Calculation: B3 (lowest section, H = 2.400 m)",
    ]
    assert titles[-1] == "Quantities"
    assert site.blocks[0].calculations is site.blocks[1].calculations


def test_shallow_embedment_away_from_the_tallest_cut_fails():
    levels = [(0, 0, 3.5, 0.7), (2, 0, 3.25, 0.3), (None, 0, 3.0, 0.7)]
    design = design_of(run=runs.run_of(runs.legs(4), levels))
    (check,) = (check for check in design.checks if check.id == "embedment.depth" and check.failed)
    assert float(check.result) == 0.3 and check.place.en == "B1, H = 3.250 m"


def test_a_lower_cut_that_stands_higher_above_the_ground_brings_in_the_earthquake():
    design = design_of(run=runs.run_of(runs.legs(4), [(0, 0, 2.8, 0.9), (None, 0, 2.6, 0.5)]))
    assert "large_inertia.sliding" in design.values


def test_a_heel_that_narrows_at_one_height_is_checked_at_its_narrow_end():
    span = Span((0, 0), (3, 0), 0, (SECTIONS["hasshi-t-n-3.0"], SECTIONS["hasshi-short-heel"]))
    assert "static.bearing" in failed(design_of(run=Run((span,))))


@pytest.mark.parametrize("seed", [0, 8, 9, 66, 68, 82, 84])  # all but the first are worst at a middling height
def test_no_cut_along_a_sloping_block_is_much_worse_than_those_checked(seed):
    rng = np.random.default_rng(seed)
    wall, name = random_wall(rng), ["hasshi-2026", "kanagawa", "nagoya"][seed % 3]
    low = max(stem_foot(wall) + 0.1, wall.height * rng.uniform(0.25, 0.8), 0.6)
    (span,) = runs.sloping(9, wall.height - low, wall).spans
    basis = wall_basis(conditions_of(rules=name, rebar=None), built_in(name), 0, 3)
    (block,) = calculate_blocks([Block("B1", 0, (span,))], basis, 0)

    def worst(calculations):
        found = {}
        for check in (check for each in calculations for check in each.record.checks):
            found[check.id] = max(found.get(check.id, 0), 9 if check.failed else check.utilisation or 0)
        return found

    checked = worst(block.calculations)
    everywhere = worst(calculate_walls([(section_at(span, s), 0.5) for s in np.linspace(0, 9, 14)], basis))
    if checked.get("embedment.depth", 0) > 1:  # the stricter check is made only where this one passes
        everywhere.pop("embedment.class_3", None)
    assert not {id: value for id, value in everywhere.items() if value > max(checked.get(id, 0) + 0.02, 0.52)}


def test_a_repeated_block_is_the_first_one_moved():
    first, second = runs.run_of(runs.legs(4, 0, 4)).spans
    design = design_of(run=Run((first, replace(second, start=(20, 5), end=(20, 9), base=1, front_ground=(1.5, 1.5)))))
    original, copy = design.blocks

    def moved(points):
        x, y, z = np.array(points).reshape(-1, 3).T
        return np.stack([20 - y, 5 + x, z + 1], axis=1)

    assert copy.same_as == "B1" and copy.calculations is original.calculations
    assert np.allclose(copy.solid.vertices, pour_solid(copy.spans).vertices)
    assert np.allclose(np.reshape([p.inlet for p in copy.pipes], (-1, 3)), moved([p.inlet for p in original.pipes]))
    for one, other in zip(original.bars, copy.bars, strict=True):
        assert np.allclose(np.vstack(list(other.centre_lines())), moved(np.vstack(list(one.centre_lines()))))


def test_a_long_run_has_no_more_records_than_two_blocks():
    long, short = (design_of(wall=dict(length=length)) for length in (1000, 40))
    assert len(long.blocks) == 50 and len(long.records) == len(short.records)
    assert float(long.values["quantities.concrete"]) == pytest.approx(1818.7, abs=0.1)


def test_the_length_is_assumed_or_contradicted_aloud():
    assert "default-length" in codes(design_of().assumptions)
    assert "default-length" not in codes(design_of(wall=dict(length=4)).assumptions)
    design = design_of(run=runs.straight(4), wall=dict(length=6))
    assert design.run.length == 4 and "length-differs" in codes(design.warnings)


def test_one_embedment_on_a_stepped_run_is_an_assumption():
    design = design_of(run=Run(tuple(replace(span, front_ground=None) for span in runs.stepped().spans)))
    assert [block.spans[0].front_ground for block in design.blocks] == [(0.5, 0.5), (1.0, 1.0)]
    assert "stepped-embedment" in codes(design.assumptions)


def test_ground_levels_come_before_one_embedment():
    design = design_of(run=runs.straight(4), wall=dict(embedment=0.9))
    assert design.blocks[0].calculations[0].embedment == 0.5 and "embedment-differs" in codes(design.warnings)

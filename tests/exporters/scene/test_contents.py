from dataclasses import replace

import numpy as np
import pytest

from support.abutment_designs import abutment_design
from support.bodies import designed
from support.designs import design_of
from support.piles import piled_wall
from support.runs import corner, straight
from yoheki.analysis.abutments.detailing.design import detail_abutment
from yoheki.analysis.record import not_made
from yoheki.exporters.scene.contents import contents_of
from yoheki.exporters.scene.focus import subject_of
from yoheki.geometry.messages import verbatim


def axes_of(contents, kind):
    return [line for rods in contents.rods if rods.kind == kind for line in rods.lines]


def test_a_wall_shows_every_bar_and_pipe_of_its_design():
    design = design_of(run=corner())
    contents = contents_of(design)
    assert [solid.name for solid in contents.solids] == [block.name for block in design.blocks]
    assert len(axes_of(contents, "bar")) == sum(group.count for block in design.blocks for group in block.bars)
    assert len(axes_of(contents, "pipe")) == sum(len(block.pipes) for block in design.blocks) > 0


def test_a_walls_piles_stand_under_its_base_no_further_apart_than_calculated():
    design = piled_wall()
    contents, layout = contents_of(design), design.piles.layout
    heads = np.array([axis[0] for axis in axes_of(contents, "pile")])
    concrete = contents.solids[0].mesh.vertices
    low, high = concrete.min(axis=0), concrete.max(axis=0)
    rows = sorted((low[1] + high[1]) / 2 - row.offset for row in layout.rows)
    assert np.unique(heads[:, 1].round(6)) == pytest.approx(rows)
    along, spacing = np.unique(heads[:, 0].round(6)), design.conditions.piles.spacing
    assert max(np.diff(along).max(), 2 * (along[0] - low[0]), 2 * (high[0] - along[-1])) <= spacing + 1e-6


def test_an_abutment_shows_with_its_bars_on_its_piles():
    design = detail_abutment(abutment_design("inverted-t-piles"))
    contents = contents_of(design)
    concrete, piles = np.vstack([solid.mesh.vertices for solid in contents.solids]), np.array(axes_of(contents, "pile"))
    assert len(piles) == design.piles.layout.count
    assert (piles[:, 0, :2] > concrete.min(axis=0)[:2]).all() and (piles[:, 0, :2] < concrete.max(axis=0)[:2]).all()
    assert piles[:, 1, 2].min() == pytest.approx(-design.conditions.piles.length)
    cage = sum(group.count for group in design.piling.bars)
    assert len(axes_of(contents, "bar")) == sum(group.count for group in design.body.bars) + len(piles) * cage


def test_a_gravity_wall_shows_its_blocks_and_pipes():
    contents = contents_of(designed("gravity"))
    assert contents.solids and {rods.kind for rods in contents.rods} == {"pipe"}


def test_a_place_names_the_blocks_to_look_at():
    contents = contents_of(design_of(run=straight(90.0)))
    check = not_made("a", *[verbatim("")] * 3)
    assert subject_of(replace(check, place=verbatim("B1, B3-B5, H = 3.000 m")), contents).solids == (0, 2, 3, 4)
    assert subject_of(check, contents).solids == ()

"""Each check finds the defect that is planted for it."""

from dataclasses import replace

import numpy as np
import pytest

from support.designs import design_of
from yoheki.analysis.detailing.reinforce import check_block
from yoheki.analysis.record import Chapter, Figure


@pytest.fixture(scope="module")
def design():
    return design_of(wall=dict(length=3.0))


def failed(design, change, *marks):
    block = design.blocks[0]
    groups = [
        replace(group, rows=tuple(filter(None, map(change, group.rows)))) if group.mark in marks else group
        for group in block.bars
    ]
    record = check_block(replace(block, bars=tuple(group for group in groups if group.rows)), design.basis)
    return {check.id for check in record.checks if check.failed}


def moved(*by):
    return lambda row: replace(row, offsets=row.offsets + by)


def reshaped(change):
    def apply(row):
        corners = tuple(change(row.shape.corners))
        return replace(row, shape=replace(row.shape, corners=corners, radii=row.shape.radii[: len(corners) - 2]))

    return apply


def test_thin_cover(design):
    assert failed(design, moved(0, 0, -0.004), "F3") == {"rebar.cover"}


def test_a_bar_outside_the_concrete(design):
    assert "rebar.cover" in failed(design, moved(0, 0, 5), "H1")


def test_a_clash(design):
    assert failed(design, moved(0, 0.005, 0), "W3") == {"rebar.clear_spacing"}


def test_missing_main_bars(design):
    assert failed(design, lambda row: replace(row, offsets=row.offsets[::2]), "W2") == {"stem.as_placed"}


def test_an_early_cut_off(design):
    def lowered(corners):
        top, foot = np.array(corners[:2])
        return tuple(foot + 0.4 * (top - foot)), *corners[1:]

    assert failed(design, reshaped(lowered), "W2") == {"stem.as_placed"}


def test_a_short_anchorage(design):
    assert failed(design, reshaped(lambda corners: corners[:2]), "F1", "F2") == {"rebar.anchorage", "heel.as_placed"}


def test_missing_distribution_bars(design):
    assert failed(design, lambda row: None, "W4") == {"rebar.pitch"}


def test_a_short_lap():
    design = design_of(wall=dict(length=13.0))

    def shortened(corners):
        middle = np.mean(corners, axis=0)
        return [tuple(middle + 0.98 * (np.array(corner) - middle)) for corner in corners]

    assert failed(design, reshaped(shortened), "W4-2") == {"rebar.lap"}


def test_the_capacity_figure_holds_the_allowable_moment(design):
    def figures(chapter):
        for item in chapter.items:
            yield from figures(item) if isinstance(item, Chapter) else [item] * isinstance(item, Figure)

    found = [figure for record in design.records for figure in figures(record.body)]
    stem = next(figure.subject for figure in found if figure.kind == "capacity")
    # 195 N/mm² × (126.7 + 198.6) mm² / 0.25 m × 7/8 × (350 − 60 − 8) mm
    assert stem.capacities[0, 0] == pytest.approx(195 * 1301.2 * 0.875 * 282 / 1e6, rel=1e-3)
    assert (stem.capacities >= stem.moments).all()

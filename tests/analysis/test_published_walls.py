"""The worked examples of hasshi-2026 (T-N-3.0) and nagoya (参考1), and one wall from an independent program."""

from functools import cache
from math import degrees

import numpy as np
import pytest

from support.designs import SECTIONS, design_of, expected_of

designed = cache(design_of)


def steps_under(step):
    yield step
    for each in step.inputs.values():
        yield from steps_under(each)


def value_in(design, name, symbol):
    return next(float(step) for step in steps_under(design.values[name]) if step.symbol == symbol)


@pytest.mark.parametrize("example", SECTIONS)
def test_every_figure_of_the_example(example):
    values = designed(example).values
    found = {name: float(values[name]) for name in expected_of(example)}
    assert found == {name: pytest.approx(value, abs=slack) for name, (value, slack) in expected_of(example).items()}


def test_verdicts_of_the_examples():
    assert designed("hasshi-t-n-3.0").ok
    assert designed("nagoya-l-3.5").ok
    failed = {check.id for check in designed("hasshi-short-heel").checks if check.failed}
    assert failed == {"static.eccentricity", "static.bearing", "large_inertia.sliding", "large_inertia.bearing"}


def test_hasshi_blocks():
    printed = {
        "stem": (1.068, 0.404, 1.646),
        "heel": (0.615, 1.568, 0.151),
        "toe": (0.075, 0.132, 0.151),
    }
    # The example's centroids of these two are 3 to 6 mm off its own figure, so they are worked by hand.
    haunch = (0.0612, (0.6 + 0.95 + 0.5889) / 3, (0.35 + 0.3329 + 0.7) / 3)
    parts = np.array([(2.05 * 3.15, 1.625, 1.925), (0.1575, 0.5667, 2.45), (0.1025, 1.9667, 0.3167), haunch])
    areas = parts[:, 0] * [1, 1, 1, -1]
    by_hand = {"haunch": haunch, "soil": (6.657, *(areas @ parts[:, 1:] / areas.sum()))}
    pieces = designed("hasshi-t-n-3.0").blocks[0].calculations[0].cuts.pieces
    found = {piece.name: (float(piece.area), float(piece.x), float(piece.y)) for piece in pieces}
    assert found == {name: pytest.approx(row, abs=0.001) for name, row in (printed | by_hand).items()}


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("static.stem_upper.As_required", 278.1),
        ("static.stem_base.As_required", 1105.8),
        ("static.heel_outer.As_required", 570.3),
        ("static.toe_base.As_required", 69.8),
        ("large_pressure.stem_base.As_required", 1088.5),
        ("static.stem_base.bond", 1.4 * 12.108 / 36.0),  # the example prints the perimeter needed and provided
        ("static.toe_base.bond", 1.4 * 7.626 / 16.0),
        ("large_inertia.heel_outer.bond", 2.8 * 12.299 / 20.0),
        ("static.heel_base.M_own", 61.651),
        ("large_inertia.heel_base.M_own", 123.442),
        ("large_inertia.contact_width", 1.539),
        ("stem_base.As", 1301.6),
        ("stem_base.d", 282.0),
        ("stem_upper.d", 233.5),
        ("heel_outer.d", 232.0),
        ("toe_base.d", 283.5),
    ],
)
def test_hasshi_intermediates(name, printed):
    assert float(designed("hasshi-t-n-3.0").values[name]) == pytest.approx(printed, rel=0.005)


def test_hasshi_seismic_friction_on_the_virtual_back():
    design = designed("hasshi-t-n-3.0")
    assert degrees(value_in(design, "large_pressure.K", "Δ")) == pytest.approx(35.03, abs=0.02)
    assert degrees(value_in(design, "large_pressure.K", "δ_E")) == pytest.approx(23.85, abs=0.03)


def test_nagoya_designs_the_heel_for_the_stems_moment_and_gives_its_own():
    design = designed("nagoya-l-3.5")
    assert float(design.values["static.heel_base.M_own"]) == pytest.approx(81.96, rel=0.005)
    assert "heel-moment" in {note.code for note in design.warnings}


@pytest.mark.parametrize(
    ("example", "case", "limits"),
    [
        ("hasshi-t-n-3.0", "static", (7, 195, 0.7, 120)),
        ("hasshi-t-n-3.0", "large_inertia", (14, 295, 1.4, 360)),
        ("nagoya-l-3.5", "static", (7, 195, 0.7, 150)),
        ("nagoya-l-3.5", "medium_pressure", (14, 295, 1.4, None)),
        ("nagoya-l-3.5", "large_pressure_unloaded", (21, 295, 2.1, 450)),
    ],
)
def test_printed_limits(example, case, limits):
    found = {check.id: float(check.limit) for check in designed(example).checks if check.limit}
    names = ("stem_base.sigma_c", "stem_base.sigma_s", "stem_base.tau", "bearing")
    assert tuple(found.get(f"{case}.{name}") for name in names) == pytest.approx(limits)

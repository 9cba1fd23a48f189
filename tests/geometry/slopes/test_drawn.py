"""The ground, its strata and its water line, from a drawing."""

import numpy as np
import pytest

from support.slopes import BOUNDARIES, SURFACE, WATER, slope_drawing
from yoheki.geometry.dxf.slope import read_slope
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.slopes.drawn import Wanted
from yoheki.geometry.structure import Hints

TWO = Wanted(("", ""))
OTHER_SECTION = [(x + 100, y) for x, y in SURFACE]


@pytest.fixture
def read(tmp_path):
    def read(hints=None, wanted=TWO, **how):
        return read_slope(slope_drawing(tmp_path / "斜面.dxf", **how), hints or Hints(), wanted)

    return read


@pytest.mark.parametrize(
    "how",
    [{}, dict(loose=True), dict(unit=1), dict(unit=5), dict(mirror=True), dict(one_layer=True), dict(one_layer=True, loose=True)],
    ids=str,
)  # fmt: skip
def test_the_lines_are_found_among_clutter(read, how):
    section, sign = read(**how).section, -1 if how.get("mirror") else 1
    for found, drawn in zip(
        (section.surface, *section.boundaries, section.water), (SURFACE, *BOUNDARIES, WATER), strict=True
    ):
        np.testing.assert_allclose(found, [(sign * x, y) for x, y in drawn][::sign], atol=1e-6)


def test_a_step_and_a_small_gap_are_crossed(read):
    pieces = [[(100, 0), (120, 0)], [(120, 0), (120, 2)], [(120.01, 2), (130, 8)], [(130, 8), (150, 8)]]
    slope = read(Hints(layers=("B",)), Wanted(), more=[(each, "B") for each in pieces])
    assert slope.section.surface == ((100, 0), (120, 0), (120.01, 2), (130, 8), (150, 8))


def test_the_finished_ground_comes_before_the_existing(read):
    slope = read(more=[([(-25, 0), (45, 16)], "現況地盤線")])
    assert slope.source.layers[0] == "計画地盤線"


@pytest.mark.parametrize("other", [OTHER_SECTION, [(x, y - 25) for x, y in SURFACE]], ids=["beside", "below"])
def test_two_sections_need_a_choice(read, other):
    more = [(other, "計画地盤線")]
    with pytest.raises(YohekiError, match="--select"):
        read(more=more)
    point = f"{other[2][0] * 1000},{other[2][1] * 1000}"
    assert read(Hints(select=(point,)), Wanted((), None), more=more).section.surface == tuple(other)


def test_boundaries_must_match_the_soils(read):
    with pytest.raises(YohekiError, match="needed from the drawing: 1; found: 2"):
        read(wanted=Wanted(("",)))
    assert [note.code for note in read(wanted=Wanted()).warnings] == ["lines-not-used"]


def test_lines_can_be_named(read):
    slope = read(wanted=Wanted(("地下水位",), None))
    assert slope.section.boundaries == (tuple(WATER),) and not slope.section.water
    with pytest.raises(YohekiError, match="names no line"):
        read(wanted=Wanted((), "川"))


def test_the_user_settles_the_unit(read):
    assert read(Hints(units="mm", scale=200), unit=10).section.height == pytest.approx(20)

from math import cos, radians, sin

import numpy as np
import pytest

from yoheki.exporters.sheets.bars.forms import flattened, forms_of, pieces_of
from yoheki.geometry.bars import BarGroup, BarRow, BarShape
from yoheki.geometry.rebar import SIZES


def hooked(height):
    return BarShape(SIZES["D13"], ((0, 0, height), (0, 0, 0), (0, -0.5, 0)), (0.04,))


def test_a_right_angle_is_two_straights_and_a_quarter_circle():
    assert [piece.legend for piece in pieces_of(hooked(3))] == ["2960", "R=40 90° L=63", "460"]


def test_the_chords_of_a_curve_are_one_bend_of_its_radius():
    corners = tuple((10 * sin(radians(angle)), 10 * cos(radians(angle)), 0) for angle in range(0, 45, 5))
    shape = BarShape(SIZES["D13"], corners, (0.04,) * 7)
    pieces = pieces_of(shape)
    assert [piece.radius for piece in pieces] == pytest.approx([0, 10, 0], abs=0.02)
    assert sum(piece.length for piece in pieces) == pytest.approx(shape.length)


def test_bars_that_a_bender_cannot_tell_apart_are_one_form():
    rows = tuple(BarRow(hooked(height), np.zeros((2, 3))) for height in (2.5, 3.0, 3.001))
    (forms,) = forms_of(BarGroup("W1", "stem", "main", rows))
    assert [(form.length, form.count) for form in forms] == [(3490, 4), (2990, 2)]


def test_a_standing_bar_is_drawn_upright_and_facing_as_its_section_does():
    corners = flattened(hooked(3), rightwards=np.array([0.7, 0.7, 0]))
    assert corners == pytest.approx(np.array([(0, 0), (0, -3), (-0.5, -3)]))

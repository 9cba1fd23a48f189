import numpy as np
import pytest
from pytest import approx

from yoheki.analysis.review.rows import per_metre


def area(stations, length=10.0, zone=None):
    stations = np.array(stations, dtype=float)
    zone = np.linspace(0, length, 41) if zone is None else np.array(zone)
    return per_metre(
        stations, np.full((len(stations), 1), 100.0), np.zeros(len(stations)), (0, length), zone
    ).per_metre[0]


@pytest.mark.parametrize("pitch", [0.1, 0.125, 0.15, 0.25, 0.3, 0.4])
def test_an_even_row_has_its_area_over_its_pitch(pitch):
    assert area(0.1 + pitch * np.arange(40), 0.2 + 39 * pitch) == approx(100 / pitch, rel=0.015)
    assert area(pitch * (np.arange(40) + 0.5), 40 * pitch) == approx(100 / pitch)


def test_a_short_unit_has_no_more_than_its_bars_over_its_length():
    assert area(np.arange(0.25, 1.8, 0.25), 2.0) == approx(700 / 1.875)


def test_bars_tied_in_pairs_are_one_row():
    row = np.arange(0.1, 10, 0.25)
    assert area([*row, *(row + 0.016)]) == approx(800)


def test_a_bar_may_stand_aside_but_not_be_missing():
    row = np.arange(0.125, 10, 0.25)
    assert area(np.where(np.arange(40) == 20, row + 0.06, row)) == approx(400)
    assert area(np.delete(row, 20)) == approx(300 / 0.875)


def test_a_bare_end_counts_only_where_the_section_stands():
    row = np.arange(0.125, 7, 0.25)
    assert area(row) < 30
    assert area(row, zone=[2.0]) == approx(400)
    assert area([]) == 0


def test_a_row_near_both_ends_of_a_unit_has_no_more_than_its_pitch_gives():
    assert area(np.arange(0.1, 1, 0.25), 1.0) == approx(400)

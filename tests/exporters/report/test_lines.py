"""Formulas that no wall has, printed from their source."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from numpy import cos, pi, sqrt

from support.designs import design_of
from support.reports import document_of, lines_of, page_of, substitutions, words
from yoheki.analysis.record import Chapter, Figure, Record, judge
from yoheki.analysis.steps import Formula, choose, given, total
from yoheki.exporters.report.document import Line
from yoheki.exporters.report.lines import WIDE_ROOM
from yoheki.exporters.report.maths import width
from yoheki.exporters.report.typeset import report_pdf, typst_source
from yoheki.geometry.messages import verbatim

GRAVITY = 9.80665
wall = cache(design_of)


def nested(a, b):
    return a - (b - a) / (a * b) * -b


def squares(a, b):
    return (a**2 - b**2) ** 2 + np.maximum(a, b) / 2 / a


def with_constants(a, b):
    return pi * GRAVITY * a / (np.pi + b) * 1e-7


def angles(a, b):
    return cos(a - b) ** 2 * a


def near(a, b):
    return 1 / (a - b)


def both(a, b):
    return (a <= b) & (b < 2 * a)


def endless(a, b):
    return sqrt(a * b + a * b + a * b + a * b + a * b + a * b + a * b + a * b) / (
        (a + b) * (a + b) * (a + b) * (a + b) * (a + b) * (a + b) * (a + b) * (a + b) + abs(a - b)
    )


def step(function, a, b, unit=""):
    inputs = {name: given(name, value, unit, name, name) for name, value in (("a", a), ("b", b))}
    return Formula(function, "r", "", verbatim("result"))(**inputs)


def report(*items):
    return document_of(replace(wall(), records=(Record(Chapter(verbatim("trial"), list(items))),)), language="en")


def last_line(*items):
    return "".join(map(words, list(lines_of(page_of(report(*items))))[-1][1]))


@pytest.mark.parametrize("function", [nested, squares, with_constants, angles, near, endless])
@pytest.mark.parametrize(("a", "b", "unit"), [(-1.234567, -0.7654321, "m"), (0.3123456, 0.3121111, "rad")])
def test_an_unseen_formula_survives_the_calculator(function, a, b, unit):
    ((_, keyed, result, place),) = substitutions(page_of(report(step(function, a, b, unit))))
    assert keyed == pytest.approx(result, abs=place * 1.0001)


def test_negative_numbers_are_bracketed_and_angles_are_in_degrees():
    assert last_line(step(near, 1, -1)) == "r=1a−b=11.0−(−1.0)=0.5"
    assert "cos2(90°−30°)" in last_line(step(angles, pi / 2, pi / 6, "rad"))


def test_a_long_formula_and_a_long_sum_break_into_rows():
    terms = [given(f"x_{n}", 100 / n, "kN", "", "") for n in range(1, 40)]
    document = report(step(endless, 1.23456, 2.34567), total("X", terms, "kN", "sum", "sum"))
    long = [block for block in document.blocks if isinstance(block, Line) and block.title in ("result", "sum")]
    assert [len(line.rows) > 3 and max(map(width, line.rows)) <= WIDE_ROOM for line in long] == [True, True]
    assert report_pdf(document).startswith(b"%PDF")


def test_a_false_condition_is_printed_as_its_opposite():
    chosen = choose(step(both, 1.00004, 1.00001), step(near, 1, 2), step(near, 1, 3))
    assert "a>b∨b≥2·a⋯1.00004>1.000∨1.000≥2×1.00004" in words(page_of(report(chosen)))


@pytest.mark.parametrize(("value", "reads"), [(1.49996, "F=1.49996<n=1.5"), (1.5, "F=1.5≥n=1.5")])
def test_a_near_miss_shows_the_digit_that_fails_it(value, reads):
    title = verbatim("check")
    check = judge("c", title, given("F", value, "", "", ""), ">=", given("n", 1.5, "", "", ""), title)
    assert last_line(check) == reads


def test_what_is_not_finite_is_said_in_words():
    with np.errstate(all="ignore"):
        assert last_line(step(near, 1, 1)).endswith("no finite value")


def test_a_unit_may_hold_a_power_of_ten():
    source = typst_source(report(given("I", 2.5, "×10⁹ mm⁴", "", "")))
    assert '"×10"^"9" " mm⁴"' in source


def test_an_array_is_given_by_its_range():
    assert last_line(step(near, np.array([2.0, 5.0]), 1)) == "r=1a−b=0.25…1.0"


def test_a_figure_of_an_unknown_kind_says_that_it_is_missing():
    assert "Piles (not drawn)" in words(page_of(report(Figure("unheard-of", verbatim("Piles"), None))))

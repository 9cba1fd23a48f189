import pytest

from yoheki.analysis.record import judge
from yoheki.analysis.steps import given
from yoheki.exporters.numbers import compared, fixed, utilisation_text
from yoheki.geometry.messages import verbatim


@pytest.mark.parametrize(
    ("value", "places", "text"),
    [(2.675, 2, "2.68"), (-2.675, 2, "-2.68"), (0.125, 2, "0.13"), (-0.0004, 3, "0.000"), (float("inf"), 2, "—")],
)
def test_half_goes_up_and_zero_has_no_sign(value, places, text):
    assert fixed(value, places) == text


def test_a_failure_never_looks_like_its_limit():
    check = judge("c", verbatim(""), given("F", 1.49996, "", "", ""), ">=", given("F", 1.5, "", "", ""), verbatim(""))
    assert compared(check) == ("1.49996", "1.50000")
    assert utilisation_text(check) == "1.01"

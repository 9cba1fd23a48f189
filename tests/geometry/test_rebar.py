import pytest

from yoheki.geometry.rebar import parse_bars


@pytest.mark.parametrize(
    "text",
    [
        "D16@125",
        "d16@125",
        "D16-125@",
        "D16ctc125",
        "D16ctc125mm",
        "Ｄ１６＠１２５",
        "D16 @ 125",
        "D16－＠125",
        "D16ー125＠",
    ],
)
def test_the_ways_people_write_bars(text):
    assert str(parse_bars(text)) == "D16@125"


@pytest.mark.parametrize("text", ["D13+D16@125", "D16, D13-125@", "D13・D16@125"])
def test_alternating_sizes(text):
    spec = parse_bars(text)
    assert (spec.area, spec.perimeter, spec.largest.name) == (pytest.approx((126.7 + 198.6) * 4), 360, "D16")
    assert [str(half) for half in spec.halves()] == ["D13@250", "D16@250"]


@pytest.mark.parametrize("text", ["", "D16", "D17@125", "16@125", "D16@", "D16@125@250", "2-D16@125", "D16@0.125"])
def test_what_is_not_bars(text):
    with pytest.raises(ValueError):
        parse_bars(text)

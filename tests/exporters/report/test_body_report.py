import pytest

from support.bodies import designed
from support.reports import document_of, page_of, substitutions, words

WET = {"water": {"back": 2.0, "front": 1.0}, "backfill": {"saturated_unit_weight": 20}, "run": None}


@pytest.mark.parametrize(
    ("example", "changes"), [("gravity", WET), ("mixed", {}), ("masonry", {}), ("gabion", {}), ("reinforced-soil", {})]
)
def test_every_substitution_gives_its_printed_result_and_every_figure_is_drawn(example, changes):
    page = page_of(document_of(designed(example, **changes), language="en"))
    found = list(substitutions(page))
    assert len(found) > 8
    assert [text for text, ours, result, place in found if ours is None or abs(ours - result) > place * 1.0001] == []
    assert "(not drawn)" not in words(page)

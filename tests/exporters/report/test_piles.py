"""The report of a pile foundation."""

import pytest

from support.piles import PILES, case, group_of, piled_wall
from support.reports import document_of, page_of, substitutions, words
from yoheki.plugin import build

DESIGNS = {
    "published": group_of,
    "raked": lambda: group_of(
        case(31234.5, 9876.5, 54321.9, seismic=False),
        case(-20000, 10, 0, "lifted"),
        case(60000, 10, 0, "pressed"),
        rake=[12.5, 7, 0, 0, -3],
        free_length=1.37,
        head="hinged",
        bars=None,
    ),
    "wall": piled_wall,
}


@pytest.mark.parametrize("name", DESIGNS)
def test_every_substitution_gives_its_printed_result_and_every_figure_is_drawn(name):
    page = page_of(document_of(DESIGNS[name](), language="en"))
    found = list(substitutions(page))
    assert len(found) > 50
    assert [text for text, ours, result, place in found if not abs(ours - result) <= place * 1.0001] == []
    assert len(list(page.iter("figure"))) >= 4 and "(not drawn)" not in words(page)


def test_a_group_by_itself_builds_its_results_and_its_report(tmp_path):
    result = build(PILES / "group" / "conditions.toml", out=tmp_path)
    assert {"results.json", "report.pdf", "report.html"} <= {path.name for path in result.files}

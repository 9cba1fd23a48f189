import pytest

from support.abutment_designs import EXAMPLES, abutment_design
from support.reports import document_of, keyed, lines_of, page_of, split, substitutions, words
from yoheki.exporters.report.document import Grid
from yoheki.exporters.report.summary import summary
from yoheki.plugin import build, init


@pytest.fixture(scope="module", params=["box-published", "box-two-cells", "inverted-t-spread"])
def page(request):
    return page_of(document_of(abutment_design(request.param), language="en"))


def test_every_substitution_gives_its_printed_result(page):
    found = list(substitutions(page))
    assert len(found) > 150
    assert [text for text, ours, result, place in found if ours is None or abs(ours - result) > place * 1.0001] == []


def test_every_branch_reads_as_true_and_every_figure_is_drawn(page):
    branches = [(words(line), parts[1]) for line, items in lines_of(page) if len(parts := split(items, "⋯")) == 2]
    assert branches
    assert [text for text, numbers in branches if keyed(numbers) is not True] == []
    assert "(not drawn)" not in words(page)


def test_the_summary_has_one_entry_for_each_section_and_shows_a_failure():
    design = abutment_design("box-two-cells", rebar={"rear_wall": {"B": "D13@250"}})
    (members,) = (block for block in summary(design, "en") if isinstance(block, Grid) and block.title == "Members")
    entries = [[each.content[0] for each in row[at : at + 4]] for row in members.rows for at in (0, 4)]
    assert len(members.rows) <= 30
    assert [name for name, _, _, verdict in entries if verdict == "NG"] == ["Rear wall B"]


def test_build_writes_the_report(tmp_path):
    build(EXAMPLES / "inverted-t-spread" / "conditions.toml", out=tmp_path)
    assert "直接基礎の安定照査" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_init_offers_each_kind_its_own_keys(tmp_path):
    init(EXAMPLES / "box-published" / "views.dxf", tmp_path / "abutment.toml")
    init(out=tmp_path / "wall.toml")
    abutment, wall = ((tmp_path / name).read_text(encoding="utf-8") for name in ("abutment.toml", "wall.toml"))
    assert all(
        key in abutment and key not in wall for key in ("dead_reaction", "[[case]]", "kh_soil", "cover_to_centre")
    )
    assert "stem_base" in wall and "stem_base" not in abutment

import pytest

from support.sheets import letterings, overprints
from yoheki.exporters.drafting.font import printable, text_width, wrap
from yoheki.exporters.drafting.tables import Column, Row, table


def test_a_kanji_is_one_em_wide():
    assert text_width("擁壁", 0.733) == pytest.approx(2.0)


def test_control_characters_and_missing_glyphs_are_not_printed():
    assert printable("a\r\nb\x00\u202e\U0001f600") == "a b〓"


def test_a_line_never_starts_with_a_stop():
    lines = wrap("あいうえお。かきくけこ。", 0.733, 5.0)
    assert lines == ["あいうえ", "お。かきく", "けこ。"]


def test_long_text_wraps_inside_its_cell():
    (view,) = table("", [Column("A", widest=10), Column("B")], [Row(["x" * 200, "1"])], 2.5, 500)
    assert "".join(text.text for text in letterings(view.items)).count("x") == 200
    assert view.width < 40
    assert overprints(view.items) == []


def test_a_long_table_goes_on_under_its_headings():
    views = table("T", [Column("Mark")], [Row([f"W{n}"]) for n in range(100)], 2.5, 200)
    texts = [[text.text for text in letterings(view.items)] for view in views]
    assert [view.title for view in views] == ["T (1/3)", "T (2/3)", "T (3/3)"]
    assert all(each[0] == "Mark" for each in texts)
    assert [text for each in texts for text in each[1:-1]] == [f"W{n}" for n in range(100)]

"""The report as a whole, in both of its formats."""

import io
import re
import sys
from dataclasses import replace
from functools import cache

import pytest
from pypdf import PdfReader

from support.designs import design_of
from support.reports import document_of, lines_of, page_of, words
from support.runs import stepped
from yoheki.analysis.record import Chapter, Figure
from yoheki.analysis.steps import Formula
from yoheki.exporters.drafting.font import MISSING
from yoheki.exporters.report.document import Grid, Heading, OnePage
from yoheki.exporters.report.figures.registry import DRAWERS
from yoheki.exporters.report.page import report_html
from yoheki.exporters.report.typeset import report_pdf, typst_source

MARKUP = '#panic("x") $a_b$ *b* <script>alert(1)</script> &amp; \\" ] // @ref'


@cache
def wall(name):
    return design_of(rules=name, loads=dict(kh=0.25)) if name == "kanagawa" else design_of(name)


@cache
def pages(name, language):
    return read(report_pdf(document_of(wall(name), language=language)))


def read(pdf):
    return PdfReader(io.BytesIO(pdf)).pages


def solid(text):
    return "".join(text.split())


def figures_in(chapter):
    for item in chapter.items:
        yield from figures_in(item) if isinstance(item, Chapter) else [item] * isinstance(item, Figure)


@pytest.mark.parametrize(("name", "language"), [("hasshi-t-n-3.0", "ja"), ("kanagawa", "en"), ("nagoya-l-3.5", "en")])
def test_the_summary_is_one_a4_page(name, language):
    found = pages(name, language)
    first, second, *_ = (
        each for each in document_of(wall(name), language=language).blocks if isinstance(each, Heading)
    )
    assert solid(first.title) in solid(found[2].extract_text())
    assert solid(second.title) in solid(found[3].extract_text())
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in found} == {(595, 842)}


@pytest.mark.parametrize("name", ["hasshi-short-heel", "nagoya-l-3.5"])
def test_every_check_is_in_the_summary_and_in_the_working(name):
    document = document_of(wall(name), language="en")
    (summary,) = (block for block in document.blocks if isinstance(block, OnePage))
    cells = [each.content[0] for grid in summary.blocks if isinstance(grid, Grid) for row in grid.rows for each in row]
    ratios = [float(found[1]) for text in cells if (found := re.fullmatch(r"(\d+\.\d\d)( OK| NG)?", text))]
    checks = wall(name).checks
    assert sorted(ratios) == pytest.approx(sorted(c.utilisation for c in checks if c.utilisation is not None), abs=0.01)
    verdicts = [words(mark) for line, _ in lines_of(page_of(document)) for mark in line.iter("b")]
    assert verdicts == ["OK" if check.passed else "NG" if check.failed else "not made" for check in checks]


def test_a_failure_is_on_the_cover_and_says_what_would_mend_it():
    found = pages("hasshi-short-heel", "ja")
    assert "判定NG" in solid(found[0].extract_text())
    for check in (check for check in wall("hasshi-short-heel").checks if check.failed):
        assert solid(check.remedy.ja) in solid(found[3].extract_text())


def test_a_check_not_made_keeps_the_cover_from_saying_ok():
    (verdict,) = document_of(wall("hasshi-t-n-3.0")).cover.verdicts
    assert any(check.ok is None for check in wall("hasshi-t-n-3.0").checks)
    assert verdict.tone == "open"


def test_the_origin_is_on_record():
    text = solid("".join(page.extract_text() for page in pages("hasshi-t-n-3.0", "ja")[:5]))
    sha256_of_abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"  # FIPS 180-2
    notes = [solid(note.text.ja) for note in wall("hasshi-t-n-3.0").assumptions]
    for expected in (sha256_of_abc, "wall.dxf", "hasshi-2026", "yoheki0.", "プログラムではなく設計者", *notes):
        assert expected in text


def test_the_published_wall_takes_about_as_many_pages_as_its_example():
    assert 18 <= len(pages("hasshi-t-n-3.0", "ja")) <= 32


def test_working_that_cases_share_is_printed_once():
    titles = [words(line[0]) for line, _ in lines_of(page_of(document_of(wall("nagoya-l-3.5"), language="en")))]
    # Ten cases, on one plane: one static coefficient, and one for each of two earthquakes.
    assert sum("pressure coefficient" in title for title in titles) == 3


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_figure_is_drawn_and_the_font_has_every_character(language):
    design = wall("hasshi-t-n-3.0")
    document = document_of(design, language=language)
    kinds = [figure.kind for record in design.records for figure in figures_in(record.body)]
    assert {"section", "blocks", "loads", "reaction", "bars", "capacity"} <= set(kinds) <= set(DRAWERS)
    assert len(list(page_of(document).iter("figure"))) >= len(kinds)
    assert MISSING not in typst_source(document)


def test_a_run_reports_each_distinct_section_once():
    design = design_of(run=stepped())
    titles = [each.title for each in document_of(design, language="en").blocks if isinstance(each, Heading)]
    assert titles.count("Weights and centroids") == len({cut for block in design.blocks for cut in block.calculations})


def test_several_structures_have_a_part_and_a_verdict_each():
    document = document_of(wall("hasshi-t-n-3.0"), wall("hasshi-short-heel"))
    numbers = [each.number for each in document.blocks if isinstance(each, Heading)]
    assert [verdict.tone for verdict in document.cover.verdicts] == ["open", "ng"]
    assert len(set(numbers)) == len(numbers) and [each for each in numbers if "." not in each] == ["1", "2"]


def test_users_text_stays_text():
    design = design_of(project=dict(name=MARKUP, engineer="𠮷田 🙂 ⌀\x00\x1b", client="x" * 200))
    design = replace(design, structure=replace(design.structure, name=MARKUP))
    design = replace(design, rules=design.rules.model_copy(update={"title": MARKUP}))
    document = document_of(design, inputs=[(MARKUP + "\udc80", b"")])
    page = page_of(document)
    assert words(page).count(MARKUP) >= 6 and not list(page.iter("script"))
    first = read(report_pdf(document))[0]
    cover = solid(first.extract_text())
    assert cover.count(solid(MARKUP)) == 3 and MISSING in cover
    assert "x" * 200 in cover and "x" * 100 not in first.extract_text()  # it wraps


def test_the_page_refers_to_nothing_outside_itself():
    page = page_of(document_of(wall("hasshi-t-n-3.0")))
    links = [value for each in page.iter() for name, value in each.items() if name.endswith(("href", "src"))]
    assert links and set(links) <= {f"#{each.get('id')}" for each in page.iter()}
    assert not re.search(r"url\(|@import", words(page.find("head/style")))


def test_the_same_input_gives_the_same_bytes():
    first, second = (document_of(design_of(loads=dict(fence=2))) for _ in range(2))
    assert report_html(first) == report_html(second)
    assert report_pdf(first) == report_pdf(second)


def test_exporting_calls_no_formula():
    design, called = wall("hasshi-t-n-3.0"), set()
    modules = [module for name, module in sys.modules.items() if name.startswith("yoheki.")]
    formulas = {each.bare.__code__ for module in modules for each in vars(module).values() if isinstance(each, Formula)}
    sys.setprofile(lambda frame, event, _: called.add(frame.f_code))
    try:
        report_html(document_of(design))
    finally:
        sys.setprofile(None)
    assert len(formulas) > 50 and not formulas & called

import re
from dataclasses import replace

import numpy as np
import pytest

from support.designs import design_of
from support.runs import random_run, site
from support.sheets import CHOSEN_BARS, faults, letterings, plain_wall, words_on
from support.walls import random_wall
from yoheki.analysis.detailing.schedule import schedule
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.items import Circle, Dimension
from yoheki.exporters.sheets.draw import draw_sheets
from yoheki.exporters.sheets.remarks import on_sheet
from yoheki.geometry.walls.cantilever import cantilever


@pytest.fixture(scope="module")
def whole_site():
    design = design_of(run=site(), rebar=CHOSEN_BARS)
    return design, draw_sheets([design], "en")


def views_of(sheets, start):
    return [view for sheet in sheets for view in sheet.views if view.title.startswith(start)]


def rows_of(views):
    """The cells of tables, line by line."""
    lines = {}
    for index, view in enumerate(views):
        for text in letterings(view.items):
            lines.setdefault((index, round(text.at[1], 3)), []).append(text.text)
    return list(lines.values())


@pytest.mark.parametrize("seed", range(4))
def test_nothing_overprints_or_leaves_the_frame(seed):
    rng = np.random.default_rng(seed)
    paper = ("A1", "A3", "A2")[seed % 3]
    design = design_of(run=random_run(rng, random_wall(rng)), rebar=CHOSEN_BARS, drawing=dict(paper=paper))
    sheets = draw_sheets([design], ("ja", "en")[seed % 2])
    assert {sheet.paper.name for sheet in sheets} == {paper}
    assert [fault for sheet in sheets for fault in faults(sheet)] == []


def test_the_sheets_hold_the_marks_counts_and_mass_of_the_schedule(whole_site):
    design, sheets = whole_site
    mass = 0
    for block in design.blocks:
        own = [sheet for sheet in sheets if block.name in sheet.block.drawing]
        listed = rows_of(views_of(own, "Bar schedule"))
        rows = schedule(block.bars)
        wanted = [[r.group.mark, r.group.size.name, str(r.length), str(r.group.count), str(r.mass)] for r in rows]
        assert [[*line[:4], line[6]] for line in listed if len(line) == 8] == wanted
        for start in (("Stem bars", "Base bars"), "Bending diagrams"):
            called = re.findall(
                r"(\S+) (\d+)-(D\d+)×(\d+)",
                "|".join(f" {t.text}" for v in views_of(own, start) for t in letterings(v.items)),
            )
            assert set(called) == {(mark, count, size, length) for mark, size, length, count, _ in wanted}
        mass += next(int(line[1]) for line in listed if line[0] == "Total")
    assert mass == float(design.values["quantities.rebar_mass"])


def test_every_weep_hole_is_in_the_elevation(whole_site):
    design, sheets = whole_site
    holes = [item for view in views_of(sheets, "Elevation") for item in view.items if isinstance(item, Circle)]
    assert len(holes) == sum(len(block.pipes) for block in design.blocks) > 0


def test_a_site_shows_its_corner_and_fills_its_sheets(whole_site):
    _, sheets = whole_site
    assert {"90°", "Corner fillet a=500", "Joint", "40000"} <= set(words_on(sheets))
    assert views_of(sheets, "Corner bars") and views_of(sheets, "Varying bars")
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    for sheet in sheets:
        assert sum(view.width * view.height for view in sheet.views) > 0.3 * sheet.paper.width * sheet.paper.height


def test_the_section_carries_the_published_dimensions():
    (view,) = views_of(plain_wall()[1], "A-A")
    figures = {item.lettering.text for item in view.items if isinstance(item, Dimension)}
    assert figures == {"3500", "3150", "3000", "2650", "1700", "500", "350", "250", "100"}


def test_a_long_title_stays_in_its_cell():
    _, sheets = plain_wall()
    left, bottom, right, top = sheets[0].paper.corner
    corners = np.array([text.extent() for text in letterings(sheets[0].items()) if text.pen == pens.TITLE_TEXT])
    assert (corners >= (left, bottom)).all() and (corners <= (right, top)).all()
    assert faults(sheets[0]) == []


def test_a_failing_wall_says_so_on_each_of_its_sheets_and_on_no_other():
    good, good_sheets = plain_wall()
    bad = design_of(section=cantilever(height=4, heel=0.5, stem_root=0.3, base_root=0.3), rebar=CHOSEN_BARS)
    bad = replace(bad, structure=replace(bad.structure, id="W2"))
    sheets = draw_sheets([good, bad], "en")
    assert [sheet.block.number for sheet in sheets] == [f"{n + 1} / {len(sheets)}" for n in range(len(sheets))]
    assert len(sheets) > len(good_sheets)
    for sheet in sheets:
        alarms = [text.text for text in letterings(sheet.items()) if text.pen == pens.ALARM]
        assert any("not for construction" in text for text in alarms) == sheet.block.drawing.startswith("W2")
    assert not re.search(r"\b(nan|inf)\b", " ".join(words_on(sheets)))


def test_the_notes_hold_every_assumption_and_every_check_not_made():
    design, sheets = plain_wall()
    notes = "".join(t.text for view in views_of(sheets, "注記") for t in letterings(view.items)).replace(" ", "")
    wanted = [note.text for note in design.assumptions] + [check.title for check in design.checks if check.ok is None]
    assert len(wanted) > len(design.assumptions) > 0
    assert all(on_sheet(text.ja).replace(" ", "") in notes for text in wanted)


def test_a_long_run_spills_over_and_its_repeated_block_is_drawn_once():
    design = design_of(wall=dict(length=240))
    sheets = draw_sheets([design], "en")
    assert sum(text.startswith("Elevation") for text in words_on(sheets)) > 1
    assert [view.title for view in views_of(sheets, "Bar schedule")] == ["Bar schedule (B1-B12, each)"]
    assert [fault for sheet in sheets for fault in faults(sheet)] == []

from math import degrees

import pytest

from support.site_drawing import SECTION, draw_site
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.run import turn
from yoheki.geometry.runs.drawn.read import Wishes, layout_in
from yoheki.geometry.runs.levels import lay_out
from yoheki.geometry.runs.stations import arc, plan_distances
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

# Length, base, the top at both ends, and the ground at both ends.
EXPECTED = [
    (14, 10.5, 13.0, 13.5, 11.3, 11.1),
    (8, 10.0, 13.5, 13.5, 11.1, 10.65),
    (4, 10.0, 13.5, 13.5, 10.65, 10.65),
    (14, 10.0, 13.5, 13.5, 10.65, 10.65),
]
BARE = dict(front_label=False, base_lines=False)


@pytest.fixture
def read(tmp_path):
    def read(wishes=None, **drawing):
        reading = read_dxf(draw_site(tmp_path / "site.dxf", **drawing), Hints())
        return layout_in(reading.linework, reading.structures, wishes or Wishes())

    return read


def spans_of(layout):
    return lay_out(layout, {"W1": SECTION}).run.spans


def table(layout):
    rows = (
        (s.length, s.base, *(s.base + each.height for each in s.sections), *s.front_ground) for s in spans_of(layout)
    )
    return [tuple(round(value, 2) for value in row) for row in rows]


def corner_of(layout):
    spans = spans_of(layout)
    return round(degrees(turn(spans[0], spans[-1])))


@pytest.mark.parametrize(
    "drawing",
    [
        {},
        dict(loose=True),
        dict(one_layer=True, frame=True),
        dict(loose=True, one_layer=True, frame=True, bed=True),
        dict(bed=True),
        dict(reduced=4),
        dict(reduced=4, dimensions=False),
        dict(exaggerated=2),
        dict(front_label=False),
        dict(base_lines=False),
        BARE | dict(joints=(26,)),
    ],
    ids=str,
)
def test_a_site_is_read_however_it_is_drawn(read, drawing):
    layout, _ = read(**drawing)
    assert table(layout) == EXPECTED and corner_of(layout) == 90 and not layout.warnings


def test_an_inside_corner_drawn_from_right_to_left(read):
    layout, _ = read(plan=((26, 0), (0, 0), (0, 14)), front_label=False)
    assert table(layout) == EXPECTED and corner_of(layout) == -90


def test_a_curved_plan(read):
    plan = [(0, 0), (20, 0), *arc((20, 0), (30, 10), 10)]
    layout, _ = read(plan=plan, lengths=((0, plan_distances(plan)[-1], 10, 13.5, 13.5),))
    assert layout.length == pytest.approx(35.7, abs=0.01) and 80 < corner_of(layout) < 90


def test_upright_lines_are_joints_except_at_a_bend(read):
    assert read(joints=(26, 33))[0].joints == (14, 33)


def test_without_levels_the_lowest_base_is_zero(read):
    layout, _ = read(levels=False)
    assert [span.base for span in spans_of(layout)] == [0.5, 0, 0, 0]
    assert "run-datum" in {note.code for note in layout.assumptions}


def test_a_table_under_the_elevation_sets_the_datum(read):
    rows = [
        ("天端高", (-3, 7)),
        ("23.00", (-0.4, 7)),
        ("23.50", (13.6, 7)),
        ("追加距離", (-3, 6)),
        ("14.00", (13.6, 6)),
    ]
    layout, _ = read(levels=False, labels=rows)
    assert [span.base for span in spans_of(layout)] == [20.5, 20, 20, 20]


def test_a_level_that_contradicts_the_lines_is_a_warning(read):
    layout, _ = read(labels=[("天端 13.90", (38, 13.7))])
    assert table(layout) == EXPECTED and [note.code for note in layout.warnings] == ["level-mismatch"]


@pytest.mark.parametrize("words", ["FH=13.50", "13.50", "L=26.00m"])
def test_a_figure_on_the_top_does_not_make_it_a_dimension_line(read, words):
    assert table(read(labels=[(words, (26, 13.55))], one_layer=True, dimensions=False)[0]) == EXPECTED


def test_an_elevation_alone_is_a_straight_wall(read):
    layout, _ = read(plan=None)
    assert layout.plan == ((0, 0), (40, 0)) and layout.assumptions[0].code == "run-straight"


def test_the_elevation_may_name_its_sections(read):
    low = cantilever(height=3.0, stem_root=0.3, base_root=0.3, toe=0.25, heel=1.7)
    sections = ("タイプA 断面図", SECTION), ("タイプB 断面図", low)
    layout, _ = read(sections=sections, labels=[("タイプA", (6, 12)), ("タイプA", (30, 12))])
    assert {mark.section for mark in layout.marks} == {"W1", None}


LEVELS = [
    ("天端 13.00", (0, 0.6)),
    ("GL=11.30", (0, -0.8)),
    ("底版下面 10.50", (6, 1)),
    ("天端 13.50", (13.5, 0.6)),
    ("底版下面 10.00", (18, 1)),
    ("GL=10.65", (26.5, 13.6)),
]


def test_levels_written_on_the_plan(read):
    layout, _ = read(lengths=None, plan_labels=LEVELS, ticks=(14,))
    assert table(layout) == [
        (14, 10.5, 13.0, 13.5, 11.3, 11.07),
        (12, 10.0, 13.5, 13.5, 11.07, 10.88),
        (14, 10.0, 13.5, 13.5, 10.88, 10.65),
    ]


def test_a_plan_with_no_levels_is_read_only_if_it_is_named(read):
    layout, warnings = read(lengths=None)
    assert layout is None and warnings[0].code == "run-not-read"
    assert read(Wishes(plan="擁壁"), lengths=None)[0].plan == ((0, 0), (26, 0), (26, 14))


def test_layers_and_the_front_may_be_named(read):
    layout, _ = read(Wishes("擁壁", "擁壁", "right"), **BARE)
    assert table(layout) == EXPECTED and corner_of(layout) == 90


@pytest.mark.parametrize(
    ("drawing", "words"),
    [
        (dict(plan=((0, 0), (26, 0), (26, 14.1))), "40.000 m long"),
        (dict(plan=((0, 0), (20, 0), (20, 20)), lengths=((0, 40, 10, 13.5, 13.5),), **BARE), "more than one way"),
        (dict(lengths=((0, 40, 10, 13.5, 13.5),), joints=(14,)), "other end"),
        (dict(lengths=None, plan_labels=LEVELS), "where the base steps"),
        (dict(lengths=((0, 40, 10.65, 13.5, 13.5),), ground=None), "buried part"),
    ],
)
def test_what_is_unclear_is_refused(read, drawing, words):
    with pytest.raises(YohekiError, match=words):
        read(**drawing)


def test_an_unknown_layer_lists_those_that_there_are(read):
    with pytest.raises(YohekiError, match="地盤線"):
        read(Wishes(plan="nothing"))

"""Abutments and piles from the views of a drawing."""

import random
from dataclasses import replace
from importlib.resources import files

import pytest
from shapely import Polygon

from support.abutment_files import Views, misfit, random_views, ring
from support.abutments import (
    PUBLISHED,
    inverted_t_abutment,
    published_abutment,
    random_abutment,
    second_abutment,
    structure_of,
)
from support.drafting import Figure, new_drawing, put, saved, section_figure
from support.solids import codes, rectangle
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.piles import pile_grid
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

BOX, SECOND, T = published_abutment(), second_abutment(), inverted_t_abutment()
LOPSIDED = replace(SECOND, piles=pile_grid(1.0, [4.0, 1.5, -3.5], [-4, 0, 4], SECOND.abutment.centre))


@pytest.fixture
def read(tmp_path):
    def save_and_read(views, **options):
        reading = read_dxf(views.save(tmp_path, **options), Hints())
        (found,) = reading.structures
        assert not reading.unread
        return found

    return save_and_read


def refusal(read, views):
    with pytest.raises(YohekiError) as caught:
        read(views)
    return caught.value


def test_the_published_views():
    (found,) = read_dxf(files("yoheki.fixtures") / "abutments/box-published/views.dxf", Hints()).structures
    assert misfit(found, BOX) < 1e-6
    assert found.dimensions()["volume"] == pytest.approx(1218.582, abs=5e-4)
    assert (found.piles.count, found.piles.length, codes(found.assumptions)) == (45, None, ["unit", "pile-rake"])


@pytest.mark.parametrize("seed", [*range(16), 219])
def test_random_abutments(seed, tmp_path):
    rng = random.Random(seed)
    wanted = random_abutment(rng, piles=rng.random() < 0.8)
    reading = read_dxf(random_views(wanted, rng, tmp_path), Hints())
    (found,) = reading.structures
    assert misfit(found, wanted) < 1e-3 and not reading.unread


@pytest.mark.parametrize(
    ("view", "change", "lengths"),
    [
        ("plan", {"base_width": 12.4}, ("9,000", "9,500")),
        ("plan", {"toe": 1.8, "base_width": 12.2}, ("1,500", "1,800")),
        ("plan", {"front_wall": 0.8, "base_width": 12.0}, ("700", "800")),
        ("piles", {"base_width": 12.0}, ("11,900", "12,000")),
        ("piles", {"footing_overhang": 0.3}, ("21,400", "22,000")),
    ],
)
def test_views_that_disagree_are_refused_with_both_lengths(read, view, change, lengths):
    views, other = Views(BOX), Views(replace(structure_of(replace(PUBLISHED, **change)), piles=BOX.piles))
    setattr(views, view, getattr(other, view))
    error = refusal(read, views)
    assert error.code == "views-disagree" and all(f" {length} mm" in str(error) for length in lengths)


def test_a_box_needs_its_horizontal_section(read):
    views = Views(BOX)
    views.plan = Figure()
    assert refusal(read, views).code == "missing-view"


def test_a_cell_that_does_not_close_is_refused(read):
    views = Views(BOX, "loose")
    layer, (start, (x, y)) = next(line for line in views.side.lines if {x for x, _ in line[1]} == {11.2})
    views.side.lines.remove((layer, [start, (x, y)]))
    views.side.line(layer, start, (x, y + (0.08 if y < start[1] else -0.08)))
    assert refusal(read, views).code == "open-outline"


def test_cells_that_only_the_plan_shows_are_refused(read):
    views = Views(BOX)
    del views.side.lines[1]
    assert refusal(read, views).code == "views-disagree"


def test_a_section_drawn_member_by_member(read):
    views = Views(BOX)
    views.side = Figure()
    for shape in BOX.section.members().values():
        views.side.closed("D-STR", ring(shape))
    assert misfit(read(views), BOX) < 1e-6


def test_loops_of_bars_are_not_faces(read):
    views = Views(BOX)
    bars = BOX.section.polygon.buffer(-0.1, join_style="mitre")
    for line in (bars.exterior, *bars.interiors):
        views.side.closed("D-STR", ring(Polygon(line)))
    assert misfit(read(views), BOX) < 1e-6


@pytest.mark.parametrize("turn", range(4))
def test_uneven_rows_face_as_the_other_plan_does(read, turn):
    found = read(Views(LOPSIDED, turn=turn))
    assert misfit(found, LOPSIDED) < 1e-6 and "pile-front" in codes(found.assumptions)


def test_uneven_rows_in_a_turned_plan_need_a_label(read):
    views, turned = Views(LOPSIDED), Views(LOPSIDED, turn=1)
    views.piles, views.circles = turned.piles, turned.circles
    assert refusal(read, views).code == "ambiguous-views"
    views.piles.text("前面", *turned.in_plan([(6.4, -1.0)])[0])
    assert misfit(read(views), LOPSIDED) < 1e-6


def test_an_inverted_t_without_a_plan_has_no_width(read):
    views = Views(replace(T, piles=None))
    views.plan = Figure()
    found = read(views)
    assert (found.kind, found.abutment, codes(found.warnings)) == ("inverted-T-abutment", None, ["abutment-width"])


def test_wings_in_a_plan_are_flagged(read):
    views = Views(T)
    for start in (0.0, 10.4):
        views.plan.closed("D-STR", views.in_plan(rectangle(start, 3.5, start + 0.6, 8.5)))
    found = read(views)
    assert misfit(found, T) < 1e-6 and codes(found.warnings) == ["abutment-wings"]
    assert found.measures == {"wing_count": 2, "wing_length": 5, "wing_thickness": 0.6}


def test_abutments_and_a_wall_on_one_sheet(tmp_path):
    document, wall = new_drawing(), cantilever(height=4.0, stem_root=0.4, base_root=0.4, toe=0.5, heel=2.0)
    for structure, y in ((BOX, 0), (SECOND, -35), (T, -70)):
        Views(structure).clutter().put(document.modelspace(), ((0, y), (22, y + 15), (44, y + 15)))
    put(document.modelspace(), section_figure(wall), origin=(80, 0))
    path = saved(document, tmp_path)
    found = {each.id: each for each in read_dxf(path, Hints()).structures}
    assert sorted(found) == ["A1", "A2", "A3", "W1"]
    assert max(misfit(found[f"A{n}"], wanted) for n, wanted in enumerate((BOX, SECOND, T), 1)) < 1e-6
    assert misfit(read_dxf(path, Hints(select=("A2",))).structures[0], SECOND) < 1e-6


def test_a_culvert_with_a_plan_is_no_abutment(read):
    views = Views(replace(BOX, piles=None))
    views.side = Figure()
    for outline in (rectangle(0, 0, 10.4, 8), rectangle(0.7, 0.8, 9.7, 7.3)):
        views.side.closed("D-STR", outline)
    assert refusal(read, views).code == "no-structure"

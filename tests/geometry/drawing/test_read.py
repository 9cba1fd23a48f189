"""Which lines are the wall, at what scale, and what is said about it."""

import math

import pytest
from ezdxf.math import Matrix44
from shapely import Polygon, box

from support.drafting import OUTLINE_STYLES, Figure, corners, misfit, new_drawing, put, saved, section_figure
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

WALL = cantilever(height=4.0, stem_root=0.4, stem_top=0.25, base_root=0.4, toe=0.5, heel=2.0, haunch=0.3)
TRAPEZOID = [(0, 0), (2.2, 0), (0.9, 3), (0.4, 3)]
BEDDED = ("blinding", "gravel", "ground")


@pytest.fixture
def read(tmp_path):
    """Reads figures set side by side on one layer, each with its drawing units to the metre."""

    def draw_and_read(*figures, units=(1000,) * 3, **hints):
        document = new_drawing(insunits=0)
        for index, (figure, scale) in enumerate(zip(figures, units, strict=False)):
            put(document.modelspace(), figure, scale, (index * 20 * units[0] / scale, 0), one_layer=True)
        return read_dxf(saved(document, tmp_path), Hints(**hints))

    return draw_and_read


def shape(points, *others):
    figure = Figure()
    for ring in (points, *others):
        figure.loose("0", ring)
    return figure


def code_of(read, *figures, **options):
    with pytest.raises(YohekiError) as caught:
        read(*figures, **options)
    return caught.value.code


@pytest.mark.parametrize("style", OUTLINE_STYLES)
def test_the_concrete_is_found_among_bars_pipes_and_bedding(read, style):
    figure = section_figure(WALL, style, (*BEDDED, "bar_loop", "pipes", "drain", "hatching", "dimensions", "frame"))
    reading = read(figure)
    assert [misfit(wall.section, WALL) < 0.001 for wall in reading.structures] == [True] and not reading.unread


def test_a_shear_key_drawn_as_a_figure_of_its_own_is_joined(read):
    figure = section_figure(WALL)
    figure.loose("0", corners(box(1.2, -0.4, 1.6, 0)))
    (wall,) = read(figure).structures
    assert wall.dimensions()["key_depth"] == 0.4 and "joined-members" in [note.code for note in wall.assumptions]


def test_a_gravity_wall_is_read_without_its_gravel_and_backing(read):
    figure = shape(TRAPEZOID, corners(box(-0.1, -0.2, 2.3, 0)), [(2.2, 0), (2.5, 0), (1.2, 3), (0.9, 3)])
    figure.line("0", (-2, 0.6), (0.08, 0.6))
    figure.line("0", (0.9, 3), (5, 3))
    assert [wall.section.polygon.area for wall in read(figure).structures] == [pytest.approx(4.05)]


def test_an_abutment_is_numbered_apart(read):
    ring = [(0, 0), (6, 0), (6, 1.2), (3.2, 1.2), (3.2, 8), (2.7, 8), (2.7, 6.3), (1.5, 6.3), (1.5, 1.2), (0, 1.2)]
    figure = shape(ring, corners(box(-0.1, -0.1, 6.1, 0)))
    figure.line("0", (1.5, 1.2), (3.2, 1.2))
    walls = read(figure, section_figure(WALL)).structures
    assert [wall.id for wall in walls] == ["A1", "W1"]
    assert walls[0].section.polygon.area == pytest.approx(Polygon(ring).area)


def test_a_trapezoid_needs_a_title_or_the_users_word(read):
    figure = shape(TRAPEZOID)
    assert code_of(read, figure) == "no-structure"
    assert read(figure, kind="gravity").structures[0].kind == "gravity"
    assert read(figure, select=("900,1000",)).structures[0].kind == "gravity"
    figure.text("重力式擁壁", 1, 3.6)
    assert read(figure).structures[0].name == "重力式擁壁"


def test_ditches_tables_plans_and_hollow_sections_are_no_walls(read):
    ditch = shape(corners(box(0, 0, 2, 2).difference(box(0.25, 0.25, 1.75, 3))))
    table = shape(*(corners(box(x, y / 2, end, y / 2 + 0.5)) for y in range(6) for x, end in ((0, 0.5), (0.5, 3))))
    plan = section_figure(WALL, title="擁壁平面図")
    hollow = shape([(0, 0), (5, 0), (4, 6), (0.5, 6)], corners(box(1, 1, 3.5, 5)))
    hollow.text("橋台", 2, 7)
    assert [code_of(read, figure) for figure in (ditch, table, plan, hollow)] == ["no-structure"] * 4


def test_a_wall_that_will_not_close_is_reported_beside_those_that_do(read):
    broken = section_figure(WALL, clutter=["bar_loop"])
    del broken.lines[1]
    reading = read(section_figure(WALL), broken)
    assert len(reading.structures) == 1 and [error.code for error in reading.unread] == ["open-outline"]
    assert "400 mm" in reading.unread[0].message()
    assert code_of(read, section_figure(WALL), broken, select=("20700,2000",)) == "open-outline"


def test_two_readings_are_refused_until_a_handle_settles_it(read):
    figures = Figure()
    for heel in (2.0, 1.5):
        figures.closed("0", cantilever(height=3 + heel / 2, stem_root=heel / 5, base_root=0.4, heel=heel).outline)
    with pytest.raises(YohekiError) as caught:
        read(figures)
    assert caught.value.code == "ambiguous-outline"
    handles = [words.split()[0].strip("),") for words in caught.value.remedy.en.split("--select ")[1:]]
    assert sorted(read(figures, select=(handle,)).structures[0].section.heel for handle in handles) == [1.5, 2.0]


def test_a_bar_view_at_another_scale_is_the_same_structure(read):
    structure = section_figure(WALL, clutter=(*BEDDED, "dimensions"), title="構造図")
    bars = section_figure(WALL, clutter=("bars", "callouts", "dimensions"), title="配筋図")
    (wall,) = read(structure, bars, units=(1000, 2500)).structures
    (target,) = [statement.target for statement in wall.statements if statement.text == "D16@250"]
    assert wall.name == "構造図" and target[1] == pytest.approx(2.35) and 0.75 < target[0] < 0.83


def dimensioned(width, height, crown="250"):
    figure = section_figure(WALL)
    figure.loose_dimension((0, 0), (2.9, 0), -0.7, width)
    figure.loose_dimension((0, 0), (0.5, 4), -0.7, height)
    figure.loose_dimension((0.5, 4), (0.75, 4), 4.5, crown)
    return figure


@pytest.mark.parametrize(
    "texts", [("２，９００", "４，０００"), ("B=2.90m", "H=4.0m", "0.25"), ("2.900", "4.000", "0.250")]
)
def test_dimension_texts_give_the_scale_however_they_are_written(read, texts):
    (wall,) = read(dimensioned(*texts), units=[1000 / 30]).structures
    assert misfit(wall.section, WALL) < 0.001 and not wall.warnings


def test_a_dimension_that_disagrees_is_reported(read):
    (wall,) = read(dimensioned("3,100", "4,000")).structures
    assert wall.section.base_width == 2.9
    assert ["reads 3,100, but 2,900 mm is drawn" in note.text.en for note in wall.warnings] == [True]


@pytest.mark.parametrize("texts", [("3,400", "7,300", "400"), ("5,800", "4,000", "500")])
def test_a_drawing_with_no_single_scale_is_refused(read, texts):
    assert code_of(read, dimensioned(*texts)) == "unknown-scale"


def test_a_view_in_paper_size_needs_a_note_or_the_users_word(read):
    assert code_of(read, section_figure(WALL), units=[20]) == "unknown-scale"
    assert read(section_figure(WALL), units=[20], scale=50).structures[0].section.height == 4
    assert read(section_figure(WALL, title="断面図 縮尺 1/50"), units=[20]).structures[0].section.height == 4


def test_labels_give_the_front(read):
    figure = section_figure(WALL)
    figure.text("前 面", 2, 2)
    assert read(figure).structures[0].dimensions()["toe"] == 2.0


@pytest.mark.parametrize("degrees", [7, 90])
def test_a_turned_sheet_is_stood_upright(tmp_path, degrees):
    figure, document = section_figure(WALL, clutter=(*BEDDED, "callouts"), title="断面図"), new_drawing()
    put(document.modelspace(), figure)
    turn = Matrix44.z_rotate(math.radians(degrees))
    for entity in document.modelspace():
        entity.transform(turn)
    (wall,) = read_dxf(saved(document, tmp_path), Hints()).structures
    assert (wall.placement @ (0, 2.9, 0.4, 1))[:3] == pytest.approx(turn.transform((2900, 400)).xyz)


def test_table_rows_are_joined_under_a_cell_that_spans_them(read):
    figure = section_figure(WALL)
    for y, left in ((4, 7), (3.6, 8), (3.2, 7), (2.8, 8), (2.4, 7)):
        figure.line("0", (left, y), (12, y))
    rows = [("単位体積重量", "18"), ("内部摩擦角", "30°"), ("地耐力", "200"), ("摩擦係数", "0.5")]
    for index, (name, value) in enumerate(rows):
        figure.text(name, 9, 3.8 - 0.4 * index)
        figure.text(value, 11, 3.8 - 0.4 * index)
    figure.text("背面土", 7.5, 3.6)
    figure.text("基礎地盤", 7.5, 2.8)
    found = [(statement.heading, statement.text) for statement in read(figure).structures[0].statements]
    headings = ["背面土"] * 2 + ["基礎地盤"] * 2
    assert found == [(heading, " ".join(row)) for heading, row in zip(headings, rows, strict=True)]


def test_a_note_is_shared_unless_each_section_has_its_own(read):
    figures = section_figure(WALL), section_figure(WALL)
    figures[0].text("内部摩擦角 30°", 1, -5)
    for figure, value in zip(figures, (100, 200), strict=True):
        figure.text(f"地耐力 {value}", 1, -3)
    found = [{statement.text for statement in wall.statements} for wall in read(*figures).structures]
    assert found == [{"内部摩擦角 30°", "地耐力 100"}, {"内部摩擦角 30°", "地耐力 200"}]


def test_two_bare_boxes_that_cross_are_reported_and_not_taken_for_a_further_wall(read):
    reading = read(section_figure(WALL), shape(corners(box(0, 0, 2, 0.3)), corners(box(0.5, 0, 0.8, 3))))
    assert len(reading.structures) == 1 and "--select" in reading.unread[0].message()

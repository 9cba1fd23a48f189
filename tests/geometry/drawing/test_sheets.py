"""Whole sheets: other views and other buildings are no walls, and each view keeps its own scale."""

import math

import pytest
from shapely import Polygon, box

from support.drafting import Figure, corners, misfit, new_drawing, put, saved, section_figure
from support.earthworks import Body, keyed, works_figure
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

WALL = cantilever(height=3.0, stem_root=0.3, stem_top=0.2, base_root=0.3, heel=2.0, haunch=0.3)
OTHER = cantilever(height=2.0, stem_root=0.25, base_root=0.25, toe=0.3, heel=1.1)


@pytest.fixture
def read(tmp_path):
    """Reads views side by side on one layer. One given with a number is enlarged that many times."""

    def draw_and_read(*views):
        document = new_drawing()
        for index, view in enumerate(views):
            figure, zoom = view if isinstance(view, tuple) else (view, 1)
            put(document.modelspace(), figure, 1000 * zoom, (index * 40 / zoom, 0), one_layer=True)
        return read_dxf(saved(document, tmp_path), Hints())

    return draw_and_read


def section(wall=WALL, title=None):
    return section_figure(wall, clutter=("ground", "dimensions"), title=title)


def assert_walls(reading, *walls):
    assert len(reading.structures) == len(walls)
    assert all(misfit(found.section, wall) < 0.001 for found, wall in zip(reading.structures, walls, strict=True))


def corner_plan(title=None):
    figure = Figure()
    figure.closed("0", [(0, 2), (0, 0), (2, 0), (2, 0.3), (0.8, 0.3), (0.3, 0.8), (0.3, 2)])
    if title:
        figure.text(title, 1, 2.6)
    return figure


def test_the_strip_footings_of_a_house_are_no_walls(read):
    house = Figure()
    for x in (0, 3, 6):
        house.closed("0", corners(box(x - 0.3, 0, x + 0.3, 0.15).union(box(x - 0.075, 0, x + 0.075, 1))))
    house.closed("0", corners(box(-0.075, 1, 6.075, 6.5)))
    house.line("0", (-3, 0.6), (-0.075, 0.6))
    house.text("造成計画断面図", 0, -0.6)
    reading = read(section(), house)
    assert_walls(reading, WALL)
    assert not reading.unread


@pytest.mark.parametrize("title", ["隅角部補強図", "コーナー補強図", "出隅部補強"])
def test_the_plan_of_a_corner_is_passed_over_by_its_title(read, title):
    reading = read(section(), corner_plan(title))
    assert_walls(reading, WALL)
    assert not reading.unread


def test_the_plan_of_a_corner_does_not_pass_by_the_title_of_the_view_above(read):
    plan = corner_plan("配筋図")
    plan.text("出隅部補強", 1, -1.2)
    assert_walls(read(section(), plan), WALL)


def test_an_untitled_l_with_like_legs_is_left_to_the_user(read):
    reading = read(section(), corner_plan())
    assert_walls(reading, WALL)
    assert ["--select" in error.message() for error in reading.unread] == [True]


def test_the_untitled_plan_of_a_wall_round_a_corner_is_no_wall(read):
    plan = Figure()
    for offset in (0, 0.3, 1.5):
        plan.line("0", (offset, 6), (offset, offset), (8, offset))
    plan.line("0", (0, 6), (1.5, 6))
    plan.line("0", (8, 0), (8, 1.5))
    assert_walls(read(section(), plan), WALL)


def test_an_l_wall_with_a_loop_of_bars_is_no_plan(read):
    wall = cantilever(height=5.1, stem_root=0.45, base_root=0.45, heel=3.0)
    assert_walls(read(section_figure(wall, clutter=("bar_loop", "gravel"))), wall)


def test_a_bar_drawn_out_beside_its_section_is_no_wall(read):
    bar = Figure()
    bar.closed("0", corners(WALL.polygon.buffer(-0.05, join_style="mitre")))
    bar.text("W1 D16 L=9800", 1, 0.05)
    assert_walls(read(section(), bar), WALL)


def test_a_view_without_dimensions_that_repeats_a_wall_has_that_walls_size(read):
    assert_walls(read((section(), 2.5), section_figure(WALL, clutter=["ground"])), WALL, WALL)


def test_a_view_without_dimensions_is_scaled_by_its_note_against_anothers(read):
    detail, site = section(title="詳細図 S=1:20"), section_figure(OTHER, title="断面図 S=1:50")
    assert_walls(read((detail, 2.5), site), WALL, OTHER)


def test_a_view_without_dimensions_is_refused_among_several_scales(read):
    reading = read((section(), 2.5), (section(), 2), section_figure(OTHER))
    assert len(reading.structures) == 2 and [error.code for error in reading.unread] == ["unknown-scale"]


def test_a_drawing_in_metres_may_keep_default_letters(tmp_path):
    wall = cantilever(height=7.0, stem_root=0.7, base_root=0.7, heel=4.0)
    figure, document = section_figure(wall), new_drawing(insunits=6)
    figure.letter = 2.5
    figure.text("M1", 2, 10)
    put(document.modelspace(), figure, 1)
    assert_walls(read_dxf(saved(document, tmp_path), Hints()), wall)


def test_a_layers_thickness_is_no_dimension(read):
    figure = section_figure(WALL)
    figure.loose_dimension((0.2, 3), (0, 3), 3.5, "透水層 t=400")
    assert_walls(read(figure), WALL)


def test_the_bedding_beside_a_key_is_not_the_ground(read):
    body = keyed(Body("cantilever", WALL.polygon, 0.3), 1.0, 0.3, 0.4)
    (wall,) = read(works_figure(body, ("blinding", "gravel"))).structures
    assert wall.drawn_front == "left" and not wall.ground.front and not wall.ground.back


def test_a_joint_above_the_haunch_does_not_leave_the_stem_alone(read):
    wall = cantilever(
        height=2.6, stem_root=0.55, stem_top=0.15, base_root=0.3, heel=1.35, haunch=0.3, front_batter=0.25
    )
    assert_walls(read(section_figure(wall, "joint", ["ground"])), wall)


def test_a_round_haunch_is_followed_where_a_joint_is_tangent_to_it(read):
    arc = [(0.6 - 0.3 * math.sin(step * math.pi / 48), 0.6 - 0.3 * math.cos(step * math.pi / 48)) for step in range(25)]
    body = Body("cantilever", Polygon([(0, 0), (2.3, 0), (2.3, 0.3), *arc, (0.3, 3), (0, 3)]))
    figure = works_figure(body)
    figure.line("0", (0, 0.3), (0.6, 0.3))
    assert_walls(read(figure), body)

"""What is built under, on and beside a wall is not the wall, even on its layer."""

import pytest
from shapely import Polygon, box

from support.drafting import corners, drawing_of, misfit, new_drawing, put, saved
from support.earthworks import Body, abutment, gravity, keyed, works_figure
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

BED = ("blinding", "gravel")


def trapezoid():
    return gravity(3.0, 0.4, 0.2, 0.3)


def tee(height=4.0):
    return Body("cantilever", cantilever(height=height, stem_root=0.4, base_root=0.4, toe=0.6, heel=2.2).polygon, 0.4)


def read(folder, figure):
    return read_dxf(drawing_of(figure, folder, one_layer=True), Hints())


def assert_read_alone(folder, figure, body):
    reading = read(folder, figure)
    assert [misfit(each.section, body) < 0.001 for each in reading.structures] == [True] and not reading.unread
    return reading.structures[0]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("evidence", [BED, ("dimensions",), ("labels",)])
def test_improved_ground_is_no_footing(tmp_path, evidence, seed):
    figure = works_figure(trapezoid(), ("improvement", "ground", *evidence), seed)
    assert_read_alone(tmp_path, figure, trapezoid())


def test_a_bare_block_under_a_gravity_wall_is_left_to_the_user(tmp_path):
    figure = works_figure(trapezoid(), ["ground"])
    figure.loose("0", corners(box(-0.5, -1, 2.4, 0)))
    with pytest.raises(YohekiError) as caught:
        read(tmp_path, figure)
    assert caught.value.code == "ambiguous-outline"


def test_a_dimensioned_block_under_a_gravity_wall_is_its_footing(tmp_path):
    figure, footing = works_figure(trapezoid(), ["ground"]), box(-0.5, -1, 2.4, 0)
    figure.loose("0", corners(footing))
    figure.loose_dimension((-0.5, -1), (2.4, -1), -1.6)
    figure.loose_dimension((-0.5, -1), (0.6, 3), -3)
    assert_read_alone(tmp_path, figure, Body("gravity", trapezoid().solid.union(footing)))


@pytest.mark.parametrize("as_members", [False, True])
@pytest.mark.parametrize("depth", [0.3, 0.45])
def test_a_key_is_kept_and_the_gravel_round_it_is_not(tmp_path, depth, as_members):
    body = keyed(tee(), 1.3, 0.4, depth, 0.05)
    assert_read_alone(tmp_path, works_figure(body, (*BED, "gravel_marks", "labels"), 1, as_members), body)


def test_a_key_that_reaches_a_dimension_line_is_not_taken_for_the_dimension(tmp_path):
    body = keyed(tee(), 1.4, 0.4, 0.6)
    figure = works_figure(body, as_members=True)
    figure.loose_dimension((0, 0), (3.2, 0), -0.6)
    figure.loose_dimension((0, 0), (0.6, 4), -1)
    figure.loose_dimension((0.6, 4), (1, 4), 4.5)
    assert_read_alone(tmp_path, figure, body)


def test_short_piles_are_no_key(tmp_path):
    figure = works_figure(tee(), ["ground"])
    for x in (0.3, 2.4):
        figure.loose("0", corners(box(x, -1.2, x + 0.5, 0)))
    assert_read_alone(tmp_path, figure, tee())


@pytest.mark.parametrize("as_members", [False, True])
def test_an_abutment_is_told_from_the_side_view_of_its_wing(tmp_path, as_members):
    body = abutment(7.0, 1.1, 1.0, 1.1, 0.5, 1.5, 1.8)
    assert_read_alone(tmp_path, works_figure(body, ("wing", "deck", "ground", *BED), 0, as_members), body)


def test_a_block_wall_above_the_dimensioned_height_is_left_out(tmp_path):
    figure = works_figure(tee(), ["dimensions"])
    figure.loose("0", corners(box(0.6, 4, 1.0, 4.8)))
    assert_read_alone(tmp_path, figure, tee())


@pytest.mark.parametrize("as_members", [False, True])
def test_a_base_slab_is_kept_where_only_the_stem_is_dimensioned(tmp_path, as_members):
    wall = cantilever(height=3.0, stem_root=0.8, stem_top=0.25, base_root=0.4, toe=0.4, heel=1.6)
    body = Body("cantilever", wall.polygon, 0.4)
    figure = works_figure(body, ["ground"], as_members=as_members)
    figure.line("0", (0.4, 0.4), (1.2, 0.4))
    figure.loose_dimension((0.4, 0.4), (0.4, 3), -2.9)
    figure.loose_dimension((0.4, 3), (0.65, 3), 3.5)
    assert_read_alone(tmp_path, figure, body)


def test_a_wall_that_is_dimensioned_only_up_to_a_joint_is_not_cut_there(tmp_path):
    figure = works_figure(tee(), ["ground"])
    figure.line("0", (0.6, 3.4), (1.0, 3.4))
    figure.loose_dimension((0, 0), (0.6, 3.4), -2.9)
    figure.loose_dimension((0, 0), (3.2, 0), -0.6)
    assert_read_alone(tmp_path, figure, tee())


def test_the_drain_layer_of_a_leaning_wall_is_not_taken_for_it(tmp_path):
    body = gravity(5.0, 0.45, 0.5, -0.35)
    assert_read_alone(tmp_path, works_figure(body, ("drain", "ground", "old_ground")), body)


def test_the_ground_in_front_is_read_beyond_a_ditch(tmp_path):
    found = assert_read_alone(tmp_path, works_figure(trapezoid(), ("ground", "ditch")), trapezoid())
    assert {y for _, y in found.ground.front} == {0.5}


def test_the_soil_between_a_battered_face_and_a_ditch_is_no_haunch(tmp_path):
    body = gravity(3.0, 0.4, 0.35, 0.2)
    figure = works_figure(body, title="重力式擁壁")
    figure.loose("0", corners(box(-0.225, 0.5, 0.175, 0.8).difference(box(-0.175, 0.55, 0.125, 0.8))))
    figure.line("0", (0.175, 0.8), (0.28, 0.8))
    assert_read_alone(tmp_path, figure, body)


def test_a_thin_crown_may_be_chamfered_on_both_sides(tmp_path):
    crown = [(0.1, 1.97), (0.07, 2), (0.03, 2), (0, 1.97)]
    body = Body("cantilever", Polygon([(0, 0), (1.5, 0), (1.5, 0.1), (0.3, 0.15), (0.15, 0.3), *crown]))
    assert assert_read_alone(tmp_path, works_figure(body), body).dimensions()["stem_top"] == pytest.approx(
        0.1, abs=0.002
    )


def test_a_section_that_needs_the_users_word_is_reported_beside_one_that_does_not(tmp_path):
    document = new_drawing()
    put(document.modelspace(), works_figure(tee()))
    put(document.modelspace(), works_figure(trapezoid(), ["dimensions"]), origin=(20, 0))
    reading = read_dxf(saved(document, tmp_path), Hints())
    assert len(reading.structures) == 1 and ["--select" in error.message() for error in reading.unread] == [True]


def test_a_dimensioned_trapezoid_in_a_section_view_is_a_wall(tmp_path):
    assert_read_alone(tmp_path, works_figure(trapezoid(), ["dimensions"], title="A-A 断面図"), trapezoid())

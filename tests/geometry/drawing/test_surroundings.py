"""Lines that touch a section: they hide no gap, and become neither its ground nor its concrete by chance."""

import pytest
from shapely import box

from support.drafting import Figure, corners, new_drawing, put, saved, section_figure
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

WALL = cantilever(height=4.0, stem_root=0.4, stem_top=0.25, base_root=0.4, toe=0.5, heel=2.0)


def read(folder, *figures):
    document = new_drawing()
    for index, figure in enumerate(figures):
        put(document.modelspace(), figure, origin=(20 * index, 0), one_layer=True)
    return read_dxf(saved(document, folder), Hints())


@pytest.mark.parametrize("edge", range(len(WALL.outline)))
def test_a_wall_that_lacks_an_edge_is_reported_beside_a_whole_one(tmp_path, edge):
    broken = section_figure(WALL, clutter=("ground", "mat"))
    _, ends = broken.lines.pop(edge)
    for x, y in ends:  # no corner of the gap is a free end
        broken.line("D-BYP", (x, y), (x + (0.3 if x > 0.6 else -0.3), y + (0.35 if y > 0.2 else -0.35)))
    reading = read(tmp_path, section_figure(WALL), broken)
    assert (len(reading.structures), [error.code for error in reading.unread]) == (1, ["open-outline"])


def test_a_ditch_beside_a_wall_is_no_broken_wall(tmp_path):
    ditch = Figure()
    ditch.loose("D-STR", [(0, 0), (2, 0), (2, 2), (1.75, 2), (1.7, 0.3), (0.3, 0.3), (0.25, 2), (0, 2)])
    ditch.line("D-BGD", (0, 2), (-1, 2))
    assert not read(tmp_path, section_figure(WALL), ditch).unread


@pytest.mark.parametrize(
    ("step", "level", "meant", "warned"),
    [
        ((1.13, 0.41), False, None, True),
        ((1.13, -0.41), False, None, False),
        ((1.13, 0.41), True, (4, 0), True),
        ((1.2, 0.8), False, (1.2, 0.8), False),  # 1:1.5
        ((4.13, 1.41), False, (4.13, 1.41), False),  # past the heel
    ],
)
def test_a_sloping_line_at_the_top_is_the_ground_only_if_drawn_like_it(tmp_path, step, level, meant, warned):
    figure, (x, y) = section_figure(WALL), WALL.stem_back[-1]
    for run, rise in [step, (4, 0)][: 1 + level]:
        figure.line("0", (x, y), (x + run, y + rise))
    (wall,) = read(tmp_path, figure).structures
    assert wall.ground.back[-1:] == ((pytest.approx((x + meant[0], y + meant[1])),) if meant else ())
    assert ("ground-not-read" in [note.code for note in wall.warnings]) == warned


@pytest.mark.parametrize("seat", [0.7, 0.9])
def test_an_abutment_of_members_is_told_from_its_deck_and_approach_slab(tmp_path, seat):
    figure, back = Figure(), 1.5 + seat + 0.4
    footing = [(0, 0), (5.5, 0), (5.5, 0.6), (5, 0.6), (5, 1.2), (0.5, 1.2), (0.5, 0.6), (0, 0.6)]
    figure.loose("0", footing)
    figure.loose("0", [(1.1, 1.2), (4.4, 1.2), (back, 5), (1.5, 5)])
    for left, bottom, right, top in (
        (1.5, 5, back, 5.4),  # cap
        (back - 0.4, 5.4, back, 6.3),  # parapet
        (0.6, 5.4, back - 0.4, 6.3),  # deck
        (back, 6, back + 2, 6.3),  # approach slab
    ):
        figure.loose("0", corners(box(left, bottom, right, top)))
    (found,) = read(tmp_path, figure).structures
    section = found.section
    assert (found.kind, found.drawn_front) == ("gravity-abutment", "left")
    assert (section.height, section.base_width, section.seat_width) == pytest.approx((6.3, 5.5, seat))

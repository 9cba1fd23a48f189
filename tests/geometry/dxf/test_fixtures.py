"""One published wall, saved in the ways that real files are."""

from pathlib import Path

import numpy as np
import pytest

from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

FIXTURES = Path(__file__).parents[3] / "fixtures"
T_WALL = {"height": 3.5, "base_width": 2.65, "toe": 0.25, "heel": 2.05, "stem_root": 0.35, "base_root": 0.35}
SAVED_AS = "jwcad one-layer paper-scale gaps front-right mirrored-block metres wrong-units binary hatch faces"


def read(name, **hints):
    return read_dxf(FIXTURES / "drawings" / f"{name}.dxf", Hints(**hints))


def refusal(name, **hints):
    with pytest.raises(YohekiError) as caught:
        read(name, **hints)
    assert caught.value.file.endswith(f"{name}.dxf")
    return caught.value


@pytest.mark.parametrize("name", SAVED_AS.split())
def test_the_same_wall_is_read_from_every_kind_of_file(name):
    reading = read(name)
    (wall,) = reading.structures
    assert (wall.id, wall.kind, reading.unread) == ("W1", "T", ())
    assert {key: wall.dimensions()[key] for key in T_WALL} == pytest.approx(T_WALL, abs=0.001)


@pytest.mark.parametrize(
    ("name", "code"), [("open", "open-outline"), ("no-wall", "no-structure"), ("truncated-jwcad", "damaged-file")]
)
def test_a_file_without_a_readable_wall_is_refused_by_name(name, code):
    assert refusal(name).code == code


def test_an_open_outline_is_reported_with_its_gap():
    assert "400 mm from (8387, 4411) to (8787, 4411)" in refusal("open").message()


def test_cp932_without_a_code_page_is_decoded():
    (wall,) = read("jwcad").structures
    assert wall.name == "断面図"
    assert "捨てコンクリート" in [statement.text for statement in wall.statements]


@pytest.mark.parametrize(("name", "code"), [("gaps", "closed-gap"), ("paper-scale", "scale"), ("wrong-units", "unit")])
def test_what_is_inferred_is_an_assumption(name, code):
    assert code in [note.code for note in read(name).structures[0].assumptions]


def test_placement_takes_the_section_back_to_paper_coordinates():
    placement = read("paper-scale").structures[0].placement
    assert placement @ (0, 2.65, 3.5, 1) == pytest.approx((8787 / 50, 7911 / 50, 0, 1), abs=1e-3)


def test_a_wall_facing_right_has_its_ground_in_its_own_frame():
    (wall,) = read("front-right").structures
    assert wall.drawn_front == "right"
    assert np.array(wall.ground.front) == pytest.approx(np.array([(0.25, 0.5), (-1.25, 0.5)]), abs=0.001)
    assert np.array(wall.ground.back) == pytest.approx(np.array([(0.5, 3.5), (3.65, 3.5)]), abs=0.001)
    assert wall.placement[0, 1] == -1000 and np.linalg.det(wall.placement) > 0
    assert len(wall.backdrop) > len(wall.section.outline)


def test_sections_are_numbered_in_reading_order_and_named_by_their_titles():
    found = [(wall.id, wall.name, wall.kind) for wall in read("sheet").structures]
    assert found == [("W1", "A-A断面", "T"), ("W2", "B-B断面", "L"), ("W3", "C-C断面", "T")]


@pytest.mark.parametrize("word", ["W2", "w2", "Ｂ－Ｂ断面", "b-b", "15100,12000", "handle"])
def test_a_selection_keeps_the_id(word):
    word = read("sheet").structures[1].source.handles[0] if word == "handle" else word
    assert [(wall.id, wall.kind) for wall in read("sheet", select=(word,)).structures] == [("W2", "L")]


@pytest.mark.parametrize("hints", [{"select": ("W9",)}, {"select": ("0,0",)}, {"select": ("",)}, {"layers": ("壁",)}])
def test_hints_that_match_nothing_are_refused(hints):
    assert refusal("sheet", **hints).code == "bad-selection"


def test_layers_limit_the_outline_but_not_the_ground():
    (wall,) = read("jwcad", layers=("_0-0_",)).structures
    assert wall.source.layers == ("_0-0_",) and wall.ground.front
    assert refusal("jwcad", layers=("_0-1_",)).code == "no-structure"


@pytest.mark.parametrize("hints", [{"front": "right"}, {"kind": "inverted-L"}])
def test_the_users_front_overrules_the_ground_with_a_warning(hints):
    (wall,) = read_dxf(FIXTURES / "walls/nagoya-l-3.5/section.dxf", Hints(**hints)).structures
    assert (wall.kind, wall.drawn_front) == ("inverted-L", "right")
    assert "front-conflict" in [note.code for note in wall.warnings]


def test_the_users_scale_overrules_the_dimensions_with_a_warning():
    (wall,) = read("paper-scale", scale=100).structures
    assert wall.section.height == pytest.approx(7.0)
    assert "dimension-mismatch" in [note.code for note in wall.warnings]
    assert refusal("jwcad", scale=50).code == refusal("jwcad", units="m").code == "unknown-scale"

"""The scales that JWW and SXF files state."""

import pytest

from support.cad import converted, ezsxf, saved_sxf
from support.designs import SECTIONS
from support.drafting import misfit, new_drawing, put, saved, section_figure
from yoheki.geometry.cad.read import read_cad
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.outline import GRID

WALL = SECTIONS["hasshi-t-n-3.0"]


def sheet(folder, *scales, title=None, clutter=()):
    """In paper millimetres, a section at each scale, 400 mm apart."""
    document = new_drawing()
    for index, scale in enumerate(scales):
        figure = section_figure(WALL, clutter=clutter, title=title)
        put(document.modelspace(), figure, 1000 / scale, ((100 + 400 * index) * scale / 1000, 0))
    return saved(document, folder)


def walls(path, **hints):
    return read_cad(path, path.suffix[1:], Hints(**hints)).structures


def refusal(path):
    with pytest.raises(YohekiError) as raised:
        walls(path)
    return raised.value.code


@pytest.mark.parametrize("format", ["jww", "sfc", "p21"])
def test_sections_at_two_scales_need_no_dimension_or_note(tmp_path, format):
    found = walls(converted(sheet(tmp_path, 20, 100), format, 1, lambda point: 20 if point[0] < 400 else 100))
    assert [misfit(each.section, WALL) < GRID for each in found] == [True, True]
    assert ["1:20," in found[0].assumptions[0].text.en, "1:100," in found[1].assumptions[0].text.en] == [True, True]


def test_dimensions_outrank_the_layer_group(tmp_path):
    (found,) = walls(converted(sheet(tmp_path, 50, clutter=["dimensions"]), "jww", 1, lambda _: 100))
    assert misfit(found.section, WALL) < GRID


def test_a_view_left_at_full_size_takes_its_note_and_is_refused_without_one(tmp_path):
    (found,) = walls(converted(sheet(tmp_path, 50, title="断面図 S=1:50"), "jww", 1))
    assert misfit(found.section, WALL) < GRID
    assert refusal(converted(sheet(tmp_path, 50), "jww", 1)) == "unknown-scale"


def test_a_title_that_contradicts_the_group_is_refused_until_the_scale_on_paper_is_given(tmp_path):
    path = converted(sheet(tmp_path, 50, title="断面図 S=1:50"), "jww", 1, lambda _: 100)
    assert refusal(path) == "unknown-scale"
    assert misfit(walls(path, scale=50)[0].section, WALL) < GRID


def test_an_outline_in_groups_of_two_scales_is_refused(tmp_path):
    path = converted(sheet(tmp_path, 50), "jww", 1, lambda point: 50 if point[1] < 30 else 100)
    assert refusal(path) == "unknown-scale"


@pytest.mark.parametrize(
    ("size", "scale", "code"), [(1000, (0.02, 0.03), "unknown-scale"), (120, (0.1, 0.1), "no-structure")]
)
def test_a_stretched_view_has_no_single_scale_and_a_kerb_is_no_wall(tmp_path, size, scale, code):
    document, points = ezsxf.new_sfc(), [(round(size * x), round(size * y)) for x, y in WALL.outline]
    outline = dict(kind="polyline", points=[*points, points[0]])
    document.extend([dict(kind="partial_drawing", name="図", scale=scale, elements=[outline])])
    assert refusal(saved_sxf(document, tmp_path / "a.sfc")) == code

"""What each format's entities become."""

import numpy as np
import pytest
from shapely import LineString

from support.cad import ezdwg, ezjww, ezsxf, saved_sxf
from yoheki.geometry.cad.load import cad_content
from yoheki.geometry.messages import YohekiError


def read(path, *shown):
    return cad_content(path, path.suffix[1:], shown).linework


def ends(stroke):
    return np.round([stroke.points[0], stroke.points[-1]], 5).tolist()


def test_jww_blocks_arcs_and_what_is_not_printed(tmp_path):
    drawing, part = ezjww.new(), ezjww.new().modelspace()
    space, group = drawing.modelspace(), drawing.options["layer_groups"][0]
    group["scale"] = 10.0
    group["layers"][2] |= {"name": "旧案", "state": 0}
    part.add_line((1, 0), (3, 0))
    outer = ezjww.new().modelspace()
    outer.add_block_ref(drawing.add_block("inner", part.entities), (0, 1), scale_x=-2)
    space.add_block_ref(drawing.add_block("outer", outer.entities), (10, 0), rotation=90)
    space.add_arc((0, 0), 4, 0, 90, flatness=0.5, tilt_angle=90, jwwattribs={"pen_style": 2})
    space.add_solid((0, 0), (2, 0), (2, 1), (0, 1))
    space.add_text("擁壁", (1, 1), (1, 7), size_y=3, angle=90)
    for attributes in ({"pen_style": 9}, {"pen_color": 9}, {"layer": 2}):
        space.add_line((0, 0), (5, 5), jwwattribs=attributes)
    drawing.saveas(path := tmp_path / "a.jww")
    work = read(path)
    line, arc, solid = work.strokes
    assert (ends(line), line.block, line.dashed) == ([[90, -20], [90, -60]], "1", False)
    assert (ends(arc), arc.dashed) == ([[0, 40], [-20, 0]], True)
    assert solid.points == [(0, 0), (20, 0), (20, 10), (0, 10), (0, 0)]
    assert (work.labels[0].text, work.labels[0].centre) == ("擁壁", pytest.approx((-5, 40)))
    assert read(path, "旧*").strokes[-1].layer == "旧案"


def test_blocks_that_multiply_are_refused_before_they_are_expanded(tmp_path):
    drawing, level = ezjww.new(), ezjww.new().modelspace()
    level.add_line((0, 0), (1, 1))
    for depth in range(9):
        number, level = drawing.add_block(str(depth), level.entities), ezjww.new().modelspace()
        for x in range(10):
            level.add_block_ref(number, (x, 0))
    drawing.modelspace().extend(level.entities)
    drawing.saveas(tmp_path / "a.jww")
    with pytest.raises(YohekiError) as raised:
        read(tmp_path / "a.jww")
    assert raised.value.code == "too-large"


@pytest.mark.parametrize("format", ["sfc", "p21"])
def test_sxf_parts_arcs_dimensions_and_leaders(tmp_path, format):
    document = ezsxf.new_sfc()
    hidden = document.add_layer("旧案", visible=False)
    dimension = dict(kind="linear_dimension", end_x=500, text="500", extension1_present=1, extension1_end_y=50)
    elements = [
        dict(kind="arc", center=(0, 0), radius=100, start_angle=0, end_angle=90),
        dict(kind="circle", center=(40, 0), radius=20),
        dict(kind="line", start=(0, 0), end=(9, 9), layer=hidden),
        dict(kind="label", vertices=[(0, 0), (50, 50), (200, 50)], text="水抜き", text_x=50, text_y=60),
        dict(kind="text", text="断面図", anchor=(300, 100), height=100, width=300, base_point=9),
        dict(kind="part", name="寸法", elements=[dimension], placements=[{"position": (0, y)} for y in (0, 700)]),
    ]
    document.extend([dict(kind="partial_drawing", name="図", scale=(0.05, 0.05), layer=0, elements=elements)])
    document.add_line((0, 0), (10, 0))
    work = read(saved_sxf(document, tmp_path / f"a.{format}"))
    assert [(ends(each), each.scale) for each in work.strokes] == [([[100, 0], [0, 100]], 20), ([[0, 0], [200, 0]], 1)]
    assert [(*each.centre, each.radius) for each in work.circles] == [pytest.approx((40, 0, 20))]
    assert [(each.text, round(each.length), round(each.start[1])) for each in work.dimensions] == [
        ("500", 500, 0),
        ("500", 500, 700),
    ]
    assert np.round(work.leaders).tolist() == [[[0, 0], [200, 50]]]
    assert {a.text: np.round(a.start).tolist() for a in work.labels} == {"水抜き": [50, 60], "断面図": [0, 0]}


def test_a_view_in_survey_coordinates_is_named_and_not_read(tmp_path):
    document = ezsxf.new_sfc()
    document.group_elements("平面図", [document.add_line((0, 0), (1, 2))], kind=2)
    work = read(saved_sxf(document, tmp_path / "a.sfc"))
    assert not work.strokes and "平面図" in work.warnings[0].text.en


def test_dwg_blocks_curves_words_and_handles(tmp_path):
    drawing = ezdwg.new()
    space, block = drawing.modelspace(), drawing.blocks.new("擁壁", base_point=(1, 0, 0))
    block.add_line((1, 0), (3, 0))
    space.add_attrib(space.add_blockref("擁壁", insert=(10, 0), xscale=-2), "NAME", "L型", insert=(0, 5), height=1)
    space.add_arc((0, 0), 2, 0, 90)
    space.add_lwpolyline([(0, 0), (2, 0)], bulges=[1.0, 0.0])
    space.add_ellipse((0, 0, 0), (4, 0, 0), 0.5)
    space.add_spline([(0, 0, 0), (1, 3, 0), (2, 3, 0), (3, 0, 0)])
    space.add_solid([(0, 0, 0), (2, 0, 0), (0, 1, 0), (2, 1, 0)])
    space.add_mtext("断面図\\PS=1:50", insert=(0, 9))
    space.add_linear_dim((0, -5), (0, 0), (300, 40))
    drawing.layers["旧案"] = {"color_index": 7, "frozen": True}
    space.add_line((0, 0), (7, 7), layer="旧案")
    drawing.paperspace().add_text("図枠")
    drawing.save(path := tmp_path / "a.dwg")
    work = read(path)
    boxes = [LineString(stroke.points).bounds for stroke in work.strokes]
    meant = [(0, 0, 2, 2), (0, -1, 2, 0), (-4, -2, 4, 2), (0, 0, 3, 2.25), (0, 0, 2, 1), (6, 0, 10, 0)]
    assert np.allclose(boxes, meant, atol=0.005)
    assert LineString(work.strokes[4].points).length == 6
    assert work.strokes[0].handle == f"{next(ezdwg.read(str(path)).modelspace().query('ARC')).handle:X}"
    assert [label.text for label in work.labels + work.sheet_labels] == ["L型", "断面図", "S=1:50", "図枠"]
    assert [(each.length, float(each.text)) for each in work.dimensions] == [(300, 300)]
    assert not work.warnings

"""Encodings, entity types, blocks and limits."""

import math

import ezdxf
import pytest
from ezdxf.render.forms import extrude

from support.drafting import drawing_of, misfit, new_drawing, put, saved, section_figure
from yoheki.geometry.dxf import limits
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

WALL = cantilever(height=3.0, stem_root=0.3, base_root=0.35, toe=0.4, heel=1.6)
RING = [(x * 1000, y * 1000) for x, y in WALL.outline]


def only(path, **hints):
    (wall,) = read_dxf(path, Hints(**hints)).structures
    return wall


def refusal(path):
    with pytest.raises(YohekiError) as caught:
        read_dxf(path, Hints())
    return caught.value


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("encoding", ["cp1252", "cp932"])  # cp1252 writes Japanese as \U+XXXX
@pytest.mark.parametrize("version", ["R12", "R2000", "R2004", "R2007", "R2013", "R2018"])
def test_every_version_keeps_its_japanese(tmp_path, version, encoding, binary):
    document = new_drawing(version)
    document.encoding = encoding
    put(document.modelspace(), section_figure(WALL, title="擁壁構造図"))
    wall = only(saved(document, tmp_path, binary))
    assert wall.name == "擁壁構造図" and misfit(wall.section, WALL) < 1e-4


@pytest.mark.parametrize(
    ("title", "encoding"), [("擁壁構造図", "cp932"), ("擁壁構造図", "utf-8"), ("Stützwand Höhe section", "cp1252")]
)
def test_the_bytes_overrule_the_code_page(tmp_path, title, encoding):
    document = new_drawing("R2000")
    put(document.modelspace(), section_figure(WALL, title="HERE"))
    path = saved(document, tmp_path)
    path.write_bytes(path.read_bytes().replace(b"HERE", title.encode(encoding)))
    assert only(path).name == title


def test_object_coordinates_of_a_mirrored_polyline_become_world_coordinates(tmp_path):
    document = new_drawing()
    document.modelspace().add_lwpolyline(RING, close=True, dxfattribs={"extrusion": (0, 0, -1)})
    assert only(saved(document, tmp_path)).drawn_front == "right"


def test_nested_scaled_mirrored_and_arrayed_blocks(tmp_path):
    document = new_drawing()
    put(document.blocks.new("INNER", base_point=(5, 5)), section_figure(WALL), units=10, one_layer=True)
    document.blocks.new("OUTER").add_blockref("INNER", (0, 0), {"xscale": -4, "yscale": 4})
    array = document.modelspace().add_blockref("OUTER", (0, 0), {"xscale": 25, "yscale": 25, "layer": "壁"})
    array.grid(size=(1, 2), spacing=(0, 9000))
    walls = read_dxf(saved(document, tmp_path), Hints(select=(array.dxf.handle,))).structures
    assert [tuple(wall.placement[:2, 3]) for wall in walls] == [(500, -500), (9500, -500)]
    assert all(misfit(w.section, WALL) < 1e-4 and w.source.layers == ("壁",) for w in walls)


@pytest.mark.parametrize("exploded", [False, True])
def test_a_fillet_is_followed_as_a_bulge_or_an_arc(tmp_path, exploded):
    document, bulge = new_drawing(), math.tan(math.pi / 8)
    points = [(0, 0, 0), (2000, 0, 0), (2000, 300, 0), (600, 300, -bulge), (300, 600, 0), (300, 3000, 0), (0, 3000, 0)]
    polyline = document.modelspace().add_lwpolyline(points, "xyb", close=True)
    if exploded:
        polyline.explode()
    area = 2 * 0.3 + 2.7 * 0.3 + 0.3**2 * (1 - math.pi / 4)
    assert only(saved(document, tmp_path)).section.polygon.area == pytest.approx(area, abs=3e-4)


@pytest.mark.parametrize("kind", ["render_mesh", "render_polyface", "render_3dfaces", "render_3dsolid"])
def test_meshes_in_millimetres(tmp_path, kind):
    document = new_drawing(insunits=1)
    mesh = extrude([(x, y, 0) for x, y in RING], [(0, 0, 0), (0, 0, 6000)], close=True, caps=True)
    mesh.rotate_x(math.pi / 2)
    getattr(mesh, kind)(document.modelspace())
    wall = only(saved(document, tmp_path))
    assert misfit(wall.section, WALL) < 1e-3 and wall.run.length == pytest.approx(6)


def test_hidden_and_construction_layers_are_read_only_when_named(tmp_path):
    document = new_drawing()
    document.layers.add("旧").off()
    for x, layer in ((0, "旧"), (9000, "ADD_LINE")):
        document.modelspace().add_lwpolyline([(x + a, b) for a, b in RING], close=True, dxfattribs={"layer": layer})
    path = saved(document, tmp_path)
    assert "ADD_LINE, 旧" in refusal(path).message()
    assert only(path, layers=("旧",)).source.layers == ("旧",)


def test_a_drawing_made_on_a_layout_is_read(tmp_path):
    document = new_drawing()
    put(document.layout("Layout1"), section_figure(WALL, clutter=["dimensions"]), units=20)
    assert misfit(only(saved(document, tmp_path)).section, WALL) < 1e-4


def test_dimensions_printed_a_hundred_times_too_large_do_not_set_the_scale(tmp_path):
    document = ezdxf.new(setup=["linetypes", "dimstyles"])
    document.modelspace().add_lwpolyline(RING, close=True)
    document.modelspace().add_linear_dim((0, -500), (0, 0), (2300, 0)).render()
    wall = only(saved(document, tmp_path))
    assert wall.section.height == 3 and "230000" in wall.warnings[0].text.en


def test_mtext_and_leader_entities_become_statements(tmp_path):
    document = new_drawing()
    space = document.modelspace()
    space.add_lwpolyline(RING, close=True)
    space.add_mtext(r"{\fMS Gothic;背面土}\P内部摩擦角 30°", {"insert": (9000, 3000), "char_height": 150})
    space.add_leader([(640, 1500), (1500, 2000), (1700, 2000)])
    space.add_text("D16@125", height=150).set_placement((1750, 2000))
    found = {s.text: (s.heading, s.target) for s in only(saved(document, tmp_path)).statements}
    assert found["内部摩擦角 30°"] == ("背面土", None) and found["D16@125"] == ("", (0.64, 1.5))


def nested(document, depth, copies):
    document.blocks.new("B0").add_line((0, 0), (1, 1))
    for level in range(1, depth + 1):
        block = document.blocks.new(f"B{level}")
        for _ in range(copies):
            block.add_blockref(f"B{level - 1}", (0, 0))
    return document.modelspace().add_blockref(f"B{depth}", (0, 0))


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda document: nested(document, 12, 10), "expanded"),
        (lambda document: nested(document, 1200, 1), "nested"),
        (lambda document: nested(document, 0, 0).grid((30000, 30000), (1, 1)), "expanded"),
        (lambda document: (nested(document, 1, 1), document.blocks["B0"].add_blockref("B1", (0, 0))), "itself"),
    ],
)
def test_blocks_that_expand_beyond_the_limits_are_refused(tmp_path, build, words):
    build(document := new_drawing())
    error = refusal(saved(document, tmp_path))
    assert error.code == "too-large" and words in error.cause.en


@pytest.mark.parametrize("limit", ["FILE_BYTES", "ENTITIES"])
def test_files_beyond_the_limits_are_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 5)
    assert refusal(drawing_of(section_figure(WALL), tmp_path)).code == "too-large"


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", b"AutoCAD Binary DXF\r\n\x1a\x00\x00\x00SEC", None])
def test_what_is_no_dxf_file_is_refused(tmp_path, content):
    if content is not None:
        (tmp_path / "a.dxf").write_bytes(content)
    assert refusal(tmp_path / "a.dxf").code == "damaged-file"

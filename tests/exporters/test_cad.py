"""Sheets as JWW, SFC and P21."""

import math

import pytest
import shapely

from support.cad import ezjww, ezsxf
from support.drafting import misfit
from support.sheets import plain_wall
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.items import Dimension, Lettering, Stroke
from yoheki.exporters.drafting.paper import PAPERS
from yoheki.exporters.drafting.sheet import Sheet, TitleBlock
from yoheki.exporters.drafting.view import view_of
from yoheki.geometry.cad.load import cad_content
from yoheki.geometry.cad.read import read_cad
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.outline import GRID
from yoheki.plugin.outputs import CAD_WRITERS


def written(sheet, format, folder):
    path = folder / f"図面.{format}"
    path.write_bytes(CAD_WRITERS[format](sheet, "drawing"))
    return path


@pytest.mark.parametrize("format", CAD_WRITERS)
def test_the_wall_is_read_back_and_the_bytes_repeat(tmp_path, format):
    design, sheets = plain_wall()
    path = written(sheets[0], format, tmp_path)
    wall = read_cad(path, format, Hints()).structures[0]
    assert misfit(wall.section, design.structure.section) < GRID
    assert wall.ground.back and not wall.warnings
    assert path.read_bytes() == CAD_WRITERS[format](sheets[0], "drawing")


@pytest.mark.parametrize("format", CAD_WRITERS)
def test_arcs_line_types_and_awkward_text_survive(tmp_path, format):
    words = "it's SXF*/ (a,'b') " + "長" * 150
    half_circles = Stroke(((100, 100), (120, 100), (140, 100)), pens.HIDDEN, bulges=(1.0, -1.0))
    view = view_of([half_circles, Lettering(words, (20, 200), 1.8, pens.NOTE)], 30)
    sheet = Sheet(PAPERS["A3"], TitleBlock("構造図"), (view,), "ja")
    work = cad_content(written(sheet, format, tmp_path), format, ()).linework
    arcs = [stroke for stroke in work.strokes if stroke.layer == "D-STR-STR2"]
    assert [(arc.dashed, arc.scale) for arc in arcs] == [(True, 30)] * 2
    first, second = (shapely.LineString(arc.points) for arc in arcs)
    assert [first.length, second.length] == pytest.approx([300 * math.pi] * 2, rel=1e-3)
    assert second.bounds[3] - first.bounds[1] == pytest.approx(600, abs=0.5)
    assert "".join(label.text for label in work.labels if label.layer == "D-DOC") == words


def test_every_dimension_measures_true_at_the_scale_of_its_group():
    for sheet in plain_wall()[1]:
        assert all(item.scale == scale for scale, item in sheet.scaled_items() if isinstance(item, Dimension))


def test_jww_has_named_layers_widths_in_millimetres_and_dimension_figures(tmp_path):
    sheet = plain_wall()[1][-1]
    document = ezjww.read_document(str(written(sheet, "jww", tmp_path)))
    header = document["header"]
    groups = header["layer_groups"]
    assert (header["paper_size"], groups[0]["scale"], header["pens"]["width_unit"]) == (1, sheet.scale, "hundredth_mm")
    bases = [entity["base"] for entity in document["entities"] if entity["type"] == "LINE"]
    widths = {groups[base["layer_group"]]["layers"][base["layer"]]["name"]: base["pen_width"] for base in bases}
    assert (widths["D-TTL"], widths["D-STR-STR3"]) == (140, 35)
    figures = [entity for entity in document["entities"] if entity["type"] == "DIMENSION"]
    assert figures
    for figure in figures:
        line, scale = figure["line"], groups[figure["base"]["layer_group"]]["scale"]
        length = math.hypot(line["end_x"] - line["start_x"], line["end_y"] - line["start_y"])
        assert length * scale == pytest.approx(int(figure["text"]["content"]), abs=0.51)


def test_sfc_parses_strictly_and_keeps_to_the_standard_heights(tmp_path):
    sheet = plain_wall()[1][-1]
    parsed = ezsxf.parse_sfc(written(sheet, "sfc", tmp_path).read_bytes(), strict=True)
    dimensions = [feature for feature in parsed["typed_features"] if feature["kind"] == "linear_dim"]
    assert len(dimensions) == sum(isinstance(item, Dimension) for item in sheet.items())
    assert {round(text.height, 3) for text in ezsxf.build_drawing(parsed).texts} <= {1.8, 2.5, 3.5, 5, 7, 10}

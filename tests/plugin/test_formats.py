"""JWW, SXF and DWG through the commands."""

import shutil

import numpy as np
import pytest

from support.cad import FORMATS, converted
from support.designs import WALLS
from support.site_drawing import draw_site
from support.slopes import SURFACE, slope_drawing
from yoheki.geometry.cad import formats
from yoheki.geometry.dxf.slope import read_slope
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.slopes.drawn import Wanted
from yoheki.geometry.structure import Hints
from yoheki.plugin import api
from yoheki.plugin.inputs import read_file, read_structures

EXAMPLE = WALLS / "hasshi-t-n-3.0"


@pytest.fixture
def dxf(tmp_path):
    return shutil.copyfile(EXAMPLE / "section.dxf", tmp_path / "擁壁 断面.dxf")


def error_of(call, *arguments, **options):
    with pytest.raises(YohekiError) as raised:
        call(*arguments, **options)
    return raised.value


@pytest.mark.parametrize("format", FORMATS)
def test_a_run_is_read_from_its_plan_and_elevation(tmp_path, format):
    (wall,) = read_structures(converted(draw_site(tmp_path / "a.dxf"), format), Hints(), None).structures
    assert wall.run.length == pytest.approx(40)


@pytest.mark.parametrize("format", ["jww", "sfc"])
def test_a_plan_and_an_elevation_take_the_scale_that_the_file_states(tmp_path, format):
    site = draw_site(tmp_path / "a.dxf", reduced=4, dimensions=False)
    site.write_text(site.read_text("utf-8").replace(" S=1:200", ""), "utf-8")
    path = converted(site, format, 50, lambda point: 50 if point[0] > 30000 else 200)
    (wall,) = read_structures(path, Hints(), None).structures
    assert wall.run.length == pytest.approx(40)


@pytest.mark.parametrize("format", FORMATS)
def test_a_slope_is_read(tmp_path, format):
    slope = read_slope(converted(slope_drawing(tmp_path / "a.dxf"), format, 200), Hints(), Wanted(("", "")))
    assert np.allclose(slope.section.surface, SURFACE)


def test_an_abutment_is_read_with_its_plan_and_piles(tmp_path):
    drawing = shutil.copyfile(next((WALLS.parent / "abutments" / "box-published").glob("*.dxf")), tmp_path / "a.dxf")
    meant, found = (read_file(path, Hints()).structures[0] for path in (drawing, converted(drawing, "jww", 100)))
    assert (found.kind, found.piles.count) == ("box-abutment", meant.piles.count)
    assert found.abutment.width == pytest.approx(meant.abutment.width)


def test_the_header_tells_sxf_from_ifc(dxf):
    misnamed = converted(dxf, "p21").rename(dxf.with_suffix(".ifc"))
    assert read_file(misnamed, Hints()).structures[0].source.format == "p21"
    assert formats.format_of(shutil.copyfile(EXAMPLE / "model.ifc", dxf.with_suffix(".P21"))) == "ifc"


def test_without_the_extra_the_message_names_it(dxf, monkeypatch):
    path = converted(dxf, "jww")
    monkeypatch.setattr(formats, "find_spec", lambda _: None)
    for error in (error_of(read_file, path, Hints()), error_of(api.build, dxf, cad_format="sfc")):
        assert error.code == "missing-extra"
        assert "yoheki[formats]" in error.message("en") and "yoheki[formats]" in error.message("ja")


def test_options_that_cannot_be_met_write_nothing(dxf, tmp_path):
    job = converted(dxf, "jww"), EXAMPLE / "conditions.toml", tmp_path / "out"
    assert "DXF" in error_of(api.build, *job, into_source=True).cause.en
    assert error_of(api.build, *job, cad_format="dwg").code == "bad-usage"
    assert not job[2].exists()


def test_build_writes_a_file_for_each_sheet(dxf, tmp_path):
    api.build(converted(dxf, "sfc"), EXAMPLE / "conditions.toml", tmp_path / "out", cad_format=["JWW,sfc"])
    jww, sfc = (sorted(each.stem for each in (tmp_path / "out").glob(f"*.{name}")) for name in ("jww", "sfc"))
    assert jww == sfc and jww[:2] == ["drawings-01", "drawings-02"]

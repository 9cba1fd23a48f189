from dataclasses import replace

import ezdxf
import pytest

from support.designs import WALLS
from support.sheets import plain_wall
from yoheki.exporters.dxf.into_source import into_source_bytes
from yoheki.geometry.dxf.load import load
from yoheki.geometry.messages import YohekiError
from yoheki.plugin import build


def section_sheet():
    sheet = plain_wall()[1][0]
    return replace(sheet, views=tuple(view for view in sheet.views if view.title.startswith("A-A")))


@pytest.mark.parametrize(
    ("version", "encoding", "form", "millimetre"),
    [
        ("R12", "cp932", "asc", 1),
        ("R2000", "cp1252", "asc", 1),
        ("R2018", "utf-8", "asc", 0.001),
        ("R2010", "utf-8", "bin", 1),
    ],
)
def test_the_source_is_kept_and_the_sheet_stands_beside_it(version, encoding, form, millimetre, tmp_path):
    words = "béton" if encoding == "cp1252" else "擁壁の表"
    source = ezdxf.new(version, units=0)
    source.encoding = encoding if encoding != "utf-8" else "cp1252"
    source.layers.add("D-STR", color=5)
    line = source.modelspace().add_line((0, 0), (9000 * millimetre, 0))
    text = source.modelspace().add_text(words, height=100 * millimetre)
    source.saveas(path := tmp_path / "元図.dxf", fmt=form)
    before = path.read_bytes()

    data = into_source_bytes(path, [section_sheet()], millimetre)
    (copy := tmp_path / "copy.dxf").write_bytes(data)
    document, _ = load(copy)
    assert path.read_bytes() == before and data == into_source_bytes(path, [section_sheet()], millimetre)
    assert data[:20] == before[:20] or form == "asc"
    assert document.dxfversion == source.dxfversion and words.encode(encoding) in data
    assert document.entitydb[text.dxf.handle].dxf.text == words
    assert document.entitydb[line.dxf.handle].dxf.end == line.dxf.end
    assert document.layers.get("D-STR").color == 5
    assert not document.audit().errors
    added = document.modelspace().query("DIMENSION")
    assert min(each.dxf.defpoint.x for each in added) > line.dxf.end.x
    assert max(abs(each.get_measurement()) for each in added) == pytest.approx(3500 * millimetre)


def test_a_drawing_that_names_no_code_page_stays_cp932(tmp_path):
    tags = "0 SECTION 2 ENTITIES 0 TEXT 8 _0-0_ 10 0 20 0 40 100 1 擁壁断面図 0 ENDSEC 0 EOF"
    (path := tmp_path / "jw.dxf").write_bytes(tags.replace(" ", "\r\n").encode("cp932"))
    data = into_source_bytes(path, [section_sheet()]).decode("cp932")
    assert "擁壁断面図" in data and "透水マット" in data and "\\U+" not in data


@pytest.mark.parametrize(("name", "options"), [("model.ifc", {}), ("section.dxf", {"dxf_version": "R12"})])
def test_it_is_refused_for_a_model_or_another_version(name, options, tmp_path):
    folder = WALLS / "nagoya-l-3.5"
    with pytest.raises(YohekiError, match="--into-source"):
        build(folder / name, folder / "conditions.toml", tmp_path / "out", into_source=True, **options)
    assert not (tmp_path / "out").exists()

import io
import os
import re
import subprocess
import sys
from functools import cache
from math import cos, radians, sin

import ezdxf
import pytest

from support.sheets import plain_wall
from yoheki.exporters.dxf.text import inert, jis_only
from yoheki.exporters.dxf.write import dxf_bytes
from yoheki.geometry.dxf.read import read_dxf
from yoheki.geometry.structure import Hints

VERSIONS = {"R12": "cp932", "R2000": "cp932", "R2018": "utf-8"}


@cache
def written(version):
    data = dxf_bytes(plain_wall()[1], version)
    return data, ezdxf.read(io.StringIO(data.decode(VERSIONS[version]), newline=None))


@pytest.mark.parametrize("version", VERSIONS)
def test_the_audit_is_clean(version):
    auditor = written(version)[1].audit()
    assert not auditor.errors and not auditor.fixes


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_each_dimension_measures_what_its_block_shows(version):
    document = written(version)[1]
    factors = set()
    for dimension in document.modelspace().query("DIMENSION"):
        (text,) = document.blocks[dimension.dxf.geometry].query("TEXT")
        step, angle = dimension.dxf.defpoint3 - dimension.dxf.defpoint2, radians(dimension.dxf.angle)
        factors.add(factor := document.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac)
        length = factor * abs(step.x * cos(angle) + step.y * sin(angle))
        assert int(text.dxf.text.rpartition("=")[2]) == pytest.approx(length, abs=0.01)
        assert dimension.dxf.text.replace("<>", f"{length:.0f}") == text.dxf.text
    assert 1 in factors and len(factors) > 1


def test_r12_keeps_to_what_jw_cad_reads():
    data, document = written("R12")
    assert document.dxfversion == "AC1009" and document.header["$DWGCODEPAGE"] == "ANSI_932"
    assert data.count(b"\n") == data.count(b"\r\n") and b"\\U+" not in data
    assert {entity.dxftype() for entity in document.modelspace()} == {"LINE", "ARC", "CIRCLE", "TEXT", "DIMENSION"}
    texts = document.query("TEXT")
    assert {(text.dxf.halign, text.dxf.valign) for text in texts} == {(0, 0)}
    for character in set("".join(text.dxf.text for text in texts)):
        code = character.encode("cp932")
        assert character.isascii() or len(code.decode("shift_jis").encode("euc_jp")) == len(code) == 2
    assert all(re.fullmatch(r"D(-[A-Z0-9]+)+", entity.dxf.layer) for entity in document.modelspace())
    low, high = document.header["$EXTMIN"], document.header["$EXTMAX"]
    assert high[0] - low[0] == 841 * max(sheet.scale for sheet in plain_wall()[1])


@pytest.mark.parametrize("version", VERSIONS)
def test_a_users_text_holds_no_code(version):
    document = written(version)[1]
    words = "".join(text.dxf.text for text in document.query("TEXT"))
    assert "panic" in words and not document.query("MTEXT")
    assert not re.search(r"%%|%<|\\|\^", words)


def test_what_jw_cad_lacks_has_a_stand_in():
    assert jis_only("㈱髙橋 ①ｶﾞｹ m² ≤ é 〜") == "(株)高橋 1ガケ m2 ≦ e ～"
    assert inert("100%%%d") == "100％％%d"


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_the_wall_is_read_back(version, tmp_path):
    (path := tmp_path / "drawings.dxf").write_bytes(written(version)[0])
    (structure,) = read_dxf(path, Hints()).structures
    section = plain_wall()[0].structure.section
    assert structure.kind == section.kind
    assert structure.section.polygon.hausdorff_distance(section.polygon) < 0.0005
    assert structure.ground.front[0][1] == pytest.approx(0.5)


def test_another_process_writes_the_same_bytes():
    script = "import sys; from support.sheets import plain_wall; from yoheki.exporters.dxf.write import dxf_bytes; "
    script += "sys.stdout.buffer.write(dxf_bytes(plain_wall()[1]))"
    environment = os.environ | {"PYTHONHASHSEED": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    found = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, check=True)
    assert found.stdout == written("R2018")[0]

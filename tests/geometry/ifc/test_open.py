import zipfile

import pytest

from support.ifc import Model
from yoheki.geometry.ifc import limits
from yoheki.geometry.ifc.open import load
from yoheki.geometry.messages import YohekiError

NAME = "L型擁壁1 表構ソ"  # the last three end in a backslash's byte in Shift-JIS


@pytest.fixture(scope="module")
def plain():
    model = Model("IFC4X3_ADD2")
    model.add(name="NAME")
    return model.text().encode()


@pytest.fixture
def opened(tmp_path):
    def write_and_open(data):
        (tmp_path / "擁壁.ifc").write_bytes(data)
        return load(tmp_path / "擁壁.ifc").file

    return write_and_open


def escaped(data):
    return b"".join(b"\\X\\%02X" % byte if byte > 127 else bytes([byte]).replace(b"\\", b"\\\\") for byte in data)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (NAME.encode(), NAME),
        (NAME.encode("cp932"), NAME),
        (NAME.encode("cp932").replace(b"\\", b"\\\\"), NAME),
        (escaped(NAME.encode("cp932")), NAME),
        (escaped(NAME.encode()), NAME),
        (b"\\X2\\%s\\X0\\" % NAME.encode("utf-16-be").hex().upper().encode(), NAME),
        (b"\\X2\\00970069009500C7\\X0\\", "擁壁"),
        (b"\\X\\93\\S\\'\\X\\96\\S\\>", "透明"),
        ("Träger Stützwand".encode("latin-1"), "Träger Stützwand"),
        (b"Tr\\X\\E4ger \\S\\d", "Träger ä"),
        ("𠮷田''s /* 擁壁 */".encode(), "𠮷田's /* 擁壁 */"),
    ],
)
def test_names_in_each_encoding(plain, opened, written, name):
    assert opened(plain.replace(b"NAME'", written + b"'")).by_type("IfcWall")[0].Name == name


@pytest.mark.parametrize(
    "change",
    [
        lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n") + b"\x1a",
        lambda data: data.decode().encode("utf-16"),
        lambda data: data.replace(b"HEADER;", b"HEADER;\n/* it's edited */\nHEADER;"),
        lambda data: data.replace(b"IFC4X3_ADD2", b"IFC4X3_RC1"),
        lambda data: data.replace(b"IFC4X3_ADD2", b"IFC4X3_RC3"),
        lambda data: data.replace(b"IFC4X3_ADD2", b"IFC4X1").replace(b"IFCWALL(", b"IFCWALLELEMENTEDCASE("),
    ],
)
def test_every_entity_is_kept_whatever_the_header(plain, opened, change):
    assert [str(entity) for entity in opened(change(plain))] == [str(entity) for entity in opened(plain)]


def test_a_zipped_model(plain, tmp_path):
    with zipfile.ZipFile(tmp_path / "model.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("model.ifc", plain)
    assert load(tmp_path / "model.ifczip").file.by_type("IfcWall")[0].Name == "NAME"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda data: data[: data.index(b"#12=")], "stops before its end"),
        (lambda data: b"", "not an IFC"),
        (lambda data: b"PK\x03\x04" + data, "cannot be unpacked"),
        (lambda data: data.replace(b"IFC4X3_ADD2", b"ASSOCIATIVE_DRAUGHTING"), "SXF"),
        (lambda data: data.replace(b"(0.,0.,1.)", b"(0.,0x.,1.)"), "line 9: The file's syntax"),
        (lambda data: data.replace(b"(0.,0.,1.))", b"(0.,0.,1.)", 1), "syntax"),
    ],
)
def test_damaged_files_are_named(plain, opened, change, cause):
    with pytest.raises(YohekiError, match=f"擁壁.ifc.*{cause}") as caught:
        opened(change(plain))
    assert caught.value.code == "damaged-file"


@pytest.mark.parametrize("limit", ["FILE_BYTES", "ENTITIES"])
def test_limits(plain, opened, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(YohekiError) as caught:
        opened(plain)
    assert caught.value.code == "too-large"

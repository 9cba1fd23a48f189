"""Bytes to an ezdxf document, with the text encoding settled from the bytes themselves."""

import io
import logging
import re
from pathlib import Path

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from yoheki.geometry.dxf import limits
from yoheki.geometry.messages import Note, Text, YohekiError

BINARY = b"AutoCAD Binary DXF"
ENTITY_START = re.compile(rb"\n *0\r?\n[A-Z3][A-Z]")
CODE_PAGE = re.compile(rb"\$DWGCODEPAGE[\s\x00\x03]+3?\s*([A-Za-z]\w+)")
VERSION = re.compile(rb"\$ACADVER[\s\x00\x01]+1?\s*(AC\d{4})")
HEADER_BYTES = 20_000

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or its remarks on odd files reach the terminal


def load(path: Path) -> tuple[Drawing, list[Note]]:
    data = _read(path)
    try:
        return (_load_binary(data), []) if data.startswith(BINARY) else _load_text(data)
    except (YohekiError, MemoryError):
        raise
    except Exception as error:  # ezdxf raises errors of every type on damaged data
        raise damaged(error) from error


def damaged(error: Exception, place: Text | str = "") -> YohekiError:
    detail = " ".join(str(error).split())[:200] or type(error).__name__
    return _damaged(Text(f"The DXF data is damaged ({detail}).", f"DXF のデータが壊れています（{detail}）。"), place)


def _damaged(cause: Text, place: Text | str = "") -> YohekiError:
    remedy = Text("Save it as DXF again from the CAD program.", "CAD から DXF 形式で保存し直してください。")
    return YohekiError("damaged-file", cause, remedy, place=place)


def _read(path: Path) -> bytes:
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            size = limits.FILE_BYTES // 1_000_000
            raise limits.too_large(Text(f"The file is over {size} MB.", f"ファイルが {size} MB を超えています。"))
        return path.read_bytes()
    except OSError as error:
        raise YohekiError(
            "damaged-file",
            Text(f"The file cannot be opened ({error.strerror}).", f"ファイルを開けません（{error.strerror}）。"),
            Text(
                "Check the path, and close any program that locks it.",
                "パスを確認し、ファイルを使用中のプログラムを閉じてください。",
            ),
        ) from error


def _count_entities(count: int) -> None:
    if count > limits.ENTITIES:
        most = f"{limits.ENTITIES:,}"
        raise limits.too_large(Text(f"The file has over {most} entities.", f"図形の数が {most} を超えています。"))


def _load_text(data: bytes) -> tuple[Drawing, list[Note]]:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16", "replace").encode()
    data = data.removeprefix(b"\xef\xbb\xbf").strip(b"\x00\x1a \t\r\n")
    if b"SECTION" not in data[:HEADER_BYTES]:
        raise _damaged(Text("This is not a DXF file.", "DXF ファイルではありません。"))
    if data.endswith(b"ENDSEC") and b"\nENTITIES" in data:
        data += b"\n0\nEOF"
    if b"EOF" not in data[-HEADER_BYTES:].split():
        line = data.count(b"\n") + 1
        cause = Text("The file is cut short: it has no end mark.", "ファイルが途中で切れています（EOF がありません）。")
        raise _damaged(cause, Text(f"line {line}", f"{line} 行目"))
    _count_entities(sum(1 for _ in ENTITY_START.finditer(data)))
    encoding = _encoding(data, _declared_encoding(data))
    try:
        return ezdxf.read(io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace")), []
    except (ezdxf.DXFError, ValueError):
        text = data.decode(encoding, "replace")
        for tag in ascii_tags_loader(io.StringIO(text, newline=None)):
            if 10 <= tag.code < 60:
                float(tag.value)  # repair would guess at a damaged number, and so move a line
        escaped = text.encode("ascii", "dxfreplace")
        document, _ = recover.read(io.BytesIO(escaped + b"\n"))
    repaired = Text(
        "The DXF data has faults and was repaired while reading; entities may be missing. Check the section.",
        "DXF のデータに不備があり、修復して読み込みました。図形が欠けている場合があるため、断面を確認してください。",
    )
    return document, [Note("repaired-file", repaired)]


def _load_binary(data: bytes) -> Drawing:
    _count_entities(sum(data.count(b"\0%b\0" % name) for name in (b"LINE", b"LWPOLYLINE", b"VERTEX", b"INSERT")))
    tags = list(binary_tags_loader(data))
    declared = _declared_encoding(data)
    raw = {
        index: tag.value.encode(declared, "surrogateescape")
        for index, tag in enumerate(tags)
        if isinstance(tag.value, str) and not tag.value.isascii()
    }
    encoding = _encoding(b"\n".join(raw.values()), declared)
    for index, value in raw.items():
        tags[index] = DXFTag(tags[index].code, value.decode(encoding, "replace"))
    return Drawing.load(iter(tags))


def text_encoding(data: bytes) -> str:
    """The encoding that `load` reads a text DXF in."""
    return _encoding(data, _declared_encoding(data))


def _declared_encoding(data: bytes) -> str:
    version, page = VERSION.search(data, 0, HEADER_BYTES), CODE_PAGE.search(data, 0, HEADER_BYTES)
    if version and version[1] >= b"AC1021":
        return "utf-8"
    return toencoding(page[1].decode()) if page else "cp1252"


def _encoding(data: bytes, declared: str) -> str:
    """Jw_cad writes cp932 and names no code page; other programs name one and write another."""
    if data.isascii():
        return declared
    sample = b"\n".join(match[0] for match, _ in zip(re.finditer(rb"[\x80-\xff].*", data), range(5000), strict=False))
    if _decodes(sample, "utf-8"):
        return "utf-8"
    if declared not in ("cp1252", "utf-8"):
        return declared
    # Kana and common kanji start with 0x81-0x9F, which Western text hardly uses.
    japanese = len(re.findall(rb"[\x81-\x9f][\x40-\xfc]|[\xa6-\xdf]{3}", sample))
    high = len(re.findall(rb"[\x80-\xff]", sample))
    return "cp932" if japanese * 6 >= high and _decodes(sample, "cp932") else "cp1252"


def _decodes(sample: bytes, encoding: str) -> bool:
    """Long texts are split in mid-character, so a few faults are allowed."""
    text = sample.decode(encoding, "replace")
    return text.count("\ufffd") * 20 <= sum(not character.isascii() for character in text)

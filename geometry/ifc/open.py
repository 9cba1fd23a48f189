"""Opens an IFC file as people really save it, or says why it cannot be opened."""

import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from yoheki.geometry.ifc import limits
from yoheki.geometry.ifc.encoding import repaired
from yoheki.geometry.ifc.limits import damaged, too_large
from yoheki.geometry.messages import Text, YohekiError

_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'[^;]*;", re.IGNORECASE)
_SCHEMAS = (("IFC2X", "IFC2X3"), ("IFC4X", "IFC4X3_ADD2"), ("IFC4", "IFC4"))  # by how a draft's name starts
# The drafts of IFC4X3 still have these subtypes, which add no attribute.
_RETIRED = re.compile(
    r"(=\s*IFC)(?:(BEAM|COLUMN|DOOR|MEMBER|OPENING|PLATE|SLAB|WINDOW)STANDARD|(SLAB|WALL)ELEMENTED)CASE\b"
)
_FAULT = re.compile(r"(?:used by instance|Overwriting instance with name) #(\d+)")


@dataclass(frozen=True)
class Model:
    file: ifcopenshell.file
    broken: frozenset[int]  # entities that lost a reference, which the parser drops without a trace
    lost_entities: bool  # some were of a class that the schema does not have


def load(path: Path) -> Model:
    """With its names repaired, and a draft schema read as the final one."""
    try:
        return _parsed(_with_known_schema(_whole(repaired(_contents(path)))))
    except YohekiError as error:
        raise error.in_file(str(path)) from None


def step_text(path: Path) -> str:
    """The file in ASCII with its names repaired, and otherwise as it is: a draft schema stays one."""
    return _whole(repaired(_contents(path)))


def _contents(path: Path) -> bytes:
    try:
        if path.stat().st_size > limits.FILE_BYTES:
            raise too_large(Text("bytes", "バイト数"), limits.FILE_BYTES)
        with path.open("rb") as file:
            zipped = file.read(2) == b"PK"
        return _unzipped(path) if zipped else path.read_bytes()
    except OSError as error:
        cause = Text(f"The file cannot be opened ({error.strerror}).", f"ファイルを開けません（{error.strerror}）。")
        remedy = Text("Check its name and that you may read it.", "ファイル名と読み取り権限を確認してください。")
        raise YohekiError("damaged-file", cause, remedy) from None


def _unzipped(path: Path) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            models = [entry for entry in archive.infolist() if entry.filename.lower().endswith(".ifc")]
            if len(models) != 1:
                raise damaged(
                    Text(
                        "The archive does not hold exactly one IFC file.", "圧縮ファイル内の IFC が1つではありません。"
                    )
                )
            if models[0].file_size > limits.FILE_BYTES:
                raise too_large(Text("bytes", "バイト数"), limits.FILE_BYTES)
            with archive.open(models[0]) as file:
                return file.read(models[0].file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        raise damaged(Text("The archive cannot be unpacked.", "圧縮ファイルを展開できません。")) from None


def _whole(text: str) -> str:
    text = text.strip("\0\x1a \t\r\n")
    if not text.startswith("ISO-10303-21"):
        raise damaged(Text("This is not an IFC (STEP) file.", "IFC（STEP）形式のファイルではありません。"))
    if not re.search(r";\s*ENDSEC\s*;\s*END-ISO-10303-21\s*;?\Z", text[-1000:]):
        cause = Text("The file stops before its end.", "ファイルが途中で切れています。")
        raise damaged(cause, f"line {text.count(chr(10)) + 1}")
    if not text.isascii() or "\0" in text:
        raise damaged(Text("The file holds stray bytes.", "ファイルに不正なバイト列があります。"))
    if text.count(";") > limits.ENTITIES:
        raise too_large(Text("entities", "エンティティ数"), limits.ENTITIES)
    return re.sub(r"(?:HEADER\s*;\s*)+", "HEADER;\n", text, count=1).removesuffix(";") + ";\n"


def _with_known_schema(text: str) -> str:
    found = _SCHEMA.search(text)
    name = found[1].strip().upper() if found else ""
    schema = next((known for start, known in _SCHEMAS if name.startswith(start)), None)
    if not found or not schema:
        cause = Text(f"The schema '{name:.40}' is not one of IFC.", f"スキーマ「{name:.40}」は IFC ではありません。")
        remedy = Text(
            "Export as IFC2X3, IFC4 or IFC4X3; an SXF drawing is read as .p21 or .sfc.",
            "IFC2X3・IFC4・IFC4X3 で書き出してください。SXF 図面は .p21 または .sfc として読み込みます。",
        )
        raise YohekiError("damaged-file", cause, remedy)
    text = f"{text[: found.start()]}FILE_SCHEMA(('{schema}'));{text[found.end() :]}"
    return _RETIRED.sub(_supertype, text) if schema == "IFC4X3_ADD2" and name != schema else text


def _supertype(found: re.Match[str]) -> str:
    name = found[2] or found[3]
    return found[1] + ("OPENINGELEMENT" if name == "OPENING" else name)


def _parsed(text: str) -> Model:
    ifcopenshell.get_log()  # empties it
    try:
        file = ifcopenshell.file.from_string(text)
        good = bool(file.good())
    except RuntimeError:
        good = False
    log = ifcopenshell.get_log()
    if not good or "'ENDSEC'" in log:
        offset = re.search(r"at offset (\d+) invalid", log)
        place = f"line {text.count(chr(10), 0, int(offset[1])) + 1}" if offset else ""
        raise damaged(Text("The file's syntax is broken.", "ファイルの構文が壊れています。"), place)
    return Model(file, frozenset(map(int, _FAULT.findall(log))), "not found" in log or "Overwriting" in log)

"""TOML as it is typed and saved on Japanese Windows."""

import codecs
import re
import tomllib
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.files import read_bytes

LARGEST = 20_000_000  # bytes
BOMS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Strings keep their characters; curly and full-width quotes, which an input method gives, delimit strings too.
_TOKEN = re.compile(
    r'''(?P<kept>"""(?:\\.|[^\\])*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*')'''
    r"""|[“”＂"](?P<double>[^“”＂"\n]*)[“”＂"]|[‘’＇'](?P<single>[^‘’＇'\n]*)[‘’＇']|(?P<comment>[#＃][^\n]*)|[^\x00-\x7f]""",
    re.DOTALL,
)
_SIGNS = {"−": "-", "‐": "-", "ー": "-", "―": "-", "–": "-", "、": ",", "\ufeff": "", "\u200b": ""}


@dataclass(frozen=True)
class Document:
    path: Path
    data: dict[str, Any]
    lines: tuple[str, ...]

    def line_of(self, key: tuple[str, ...]) -> int | None:
        """The line that sets `key`, or else the closest table around it."""
        table: tuple[str, ...] = ()
        best, depth = None, 0
        for number, line in enumerate(self.lines, 1):
            if header := re.match(r"\s*\[\[?([^\]]+)\]", line):
                here = table = _parts(header.group(1))
            elif entry := re.match(r"\s*([^=#]+)=", line):
                here = table + _parts(entry.group(1))
            else:
                continue
            if here == key[: len(here)] and len(here) > depth:
                best, depth = number, len(here)
        return best

    def error(self, key: tuple[str, ...], cause: Text, remedy: Text, code: str = "bad-conditions") -> YohekiError:
        name, line = ".".join(key), self.line_of(key)
        place = Text(f"line {line}, {name}", f"{line} 行目 {name}") if line else Text(name, name)
        return YohekiError(code, cause, remedy, str(self.path), place)


def read_toml(path: Path) -> Document:
    text = _decoded(read_bytes(path, LARGEST), path).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\x00")
    text = _TOKEN.sub(_half_width, text)
    lines = tuple(text.split("\n"))
    try:
        return Document(path, tomllib.loads(text), lines)
    except (ValueError, RecursionError) as error:
        raise _syntax_error(str(error), lines, path) from None


def _decoded(raw: bytes, path: Path) -> str:
    encodings = [name for mark, name in BOMS if raw.startswith(mark)][:1]
    if not encodings and b"\x00" in raw[:64]:
        encodings = ["utf-16-be" if raw[0::2].count(0) > raw[1::2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp932"]:
        try:
            return raw.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise YohekiError(
        "bad-conditions",
        Text(
            "The file is not text in UTF-8, UTF-16 or Shift-JIS.",
            "UTF-8、UTF-16、Shift-JIS のいずれのテキストでもありません。",
        ),
        Text("Save it from a text editor as UTF-8.", "テキストエディターで UTF-8 として保存してください。"),
        str(path),
    )


def _half_width(match: re.Match[str]) -> str:
    if match["kept"] is not None:
        return match["kept"]
    if match["double"] is not None:
        return f'"{match["double"]}"'
    if match["single"] is not None:
        return f"'{match['single']}'"
    if match["comment"] is not None:
        return ""
    character = match[0]
    # Not superscripts or circled digits: 10² must not become 102.
    plain = unicodedata.east_asian_width(character) == "F" or character.isspace()
    return _SIGNS.get(character, unicodedata.normalize("NFKC", character) if plain else character)


def _parts(dotted: str) -> tuple[str, ...]:
    return tuple(part.strip("\"'") for part in re.findall(r""""[^"]*"|'[^']*'|[^.\s]+""", dotted))


def _syntax_error(message: str, lines: tuple[str, ...], path: Path) -> YohekiError:
    found = re.search(r"\(at line (\d+), column \d+\)", message)
    number = int(found.group(1)) if found else len(lines)
    line = lines[number - 1].strip()[:80]
    why = re.sub(r" \(at .*\)$", "", message)
    if "overwrite" in message or "twice" in message:
        remedy = Text("Give each key and each table once.", "同じキーや表は 1 回だけ書いてください。")
    elif "\\" in line:
        remedy = Text(
            "Write a path with / or in single quotes.", "パスは / で区切るか、単引用符 ' ' で囲んでください。"
        )
    else:
        remedy = Text(
            'Write key = value, with text in double quotes ("D16@125") and numbers bare, with no unit or comma (0.5).',
            'キー = 値 の形で、文字は二重引用符で囲み（"D16@125"）、数値は単位やコンマを付けずに（0.5）書いてください。',
        )
    cause = Text(f"`{line}` is not valid TOML ({why}).", f"「{line}」は TOML として読めません（{why}）。")
    return YohekiError("bad-conditions", cause, remedy, str(path), Text(f"line {number}", f"{number} 行目"))

"""Rewrites the strings of a STEP file so that every name survives the parser."""

import re

_SHIFTED = r"\\S\\(?:''(?![,)])|[ -~])"  # some programs do not double an apostrophe here
_STRING_OR_COMMENT = re.compile(rf"'(?:[^'\\]++|''|\\X0\\|\\\\|{_SHIFTED}|\\)*+'|/\*.*?(?:\*/|\Z)", re.DOTALL)
_SUSPECT = re.compile(r"\\(?:[XS]\\|X2\\(?:00[0-7].)*00[89A-F])")
_HEX = "[0-9A-Fa-f]"
_ESCAPE = re.compile(
    rf"\\X2\\((?:{_HEX}{{4}})*)\\X0\\|\\X4\\((?:{_HEX}{{8}})*)\\X0\\|\\X\\({_HEX}{{2}})|\\S\\(''|[ -~])|\\\\|''"
)
_BYTES = re.compile(r"[\x00-\xff]+")
_NOT_LATIN = re.compile(r"[\x81-\x9f]")  # control codes in Latin-1; the first byte of kana and common kanji in cp932
_NOT_PRINTABLE = re.compile(r"[^ -~]+")


def repaired(data: bytes) -> str:
    """The file without comments, its raw or wrongly escaped UTF-8 and Shift-JIS written as Unicode escapes."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        data = data.decode("utf-16", "replace").encode()
    text = data.removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    if text.isascii() and "/*" not in text and not _SUSPECT.search(text):
        return text
    tokens = set(_STRING_OR_COMMENT.findall(text))
    strings = {token: _ESCAPE.sub(_unescaped, token[1:-1]) for token in tokens if _needs_repair(token)}
    runs = [run for string in strings.values() for run in _BYTES.findall(string)]
    japanese = any(_NOT_LATIN.search(run) and not _as(run, "utf-8") and _is_shift_jis(run) for run in runs)
    mended = {token: _quoted(_decoded(string, japanese)) for token, string in strings.items()}
    return _STRING_OR_COMMENT.sub(lambda found: mended.get(found[0], found[0]) if found[0][0] == "'" else " ", text)


def _needs_repair(token: str) -> bool:
    declares_code_page = re.search(r"\\P[B-I]\\", token)
    return token[0] == "'" and not declares_code_page and bool(not token.isascii() or _SUSPECT.search(token))


def _unescaped(found: re.Match[str]) -> str:
    wide, wider, byte, shifted = found.groups()
    if wide is not None or wider is not None:
        return bytes.fromhex(wide or wider or "").decode("utf-16-be" if wide else "utf-32-be", "replace")
    if byte:
        return chr(int(byte, 16))
    return chr(ord(shifted[0]) + 128) if shifted else found[0][0]


def _as(run: str, encoding: str) -> str | None:
    try:
        return run.encode("latin-1").decode(encoding)
    except UnicodeDecodeError:
        return None


def _is_shift_jis(run: str) -> bool:
    return bool(re.search("[\u3000-\u9fff\uff00-\uff5e]", _as(run, "cp932") or ""))


def _decoded(string: str, japanese: bool) -> str:
    if not _BYTES.fullmatch(string) and not _NOT_LATIN.search(string) and not japanese:
        return string

    def decode(found: re.Match[str]) -> str:
        return _as(found[0], "utf-8") or _as(found[0], "cp932" if japanese else "cp1252") or found[0]

    return _BYTES.sub(decode, string)


def _quoted(string: str) -> str:
    def escape(found: re.Match[str]) -> str:
        width, encoding = (4, "utf-32-be") if max(found[0]) > "\uffff" else (2, "utf-16-be")
        return f"\\X{width}\\{found[0].encode(encoding).hex().upper()}\\X0\\"

    return "'" + _NOT_PRINTABLE.sub(escape, string.replace("\\", "\\\\").replace("'", "''")) + "'"

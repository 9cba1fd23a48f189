"""Text as CAD programs will read it: never a code, and where need be only what Jw_cad can show."""

import re
import unicodedata

from yoheki.exporters.drafting.font import EM, MISSING

# %% starts a special character, %< a field, \\U+ and \\M+ an escape, and ^ a control character.
_CODES = re.compile(r"%(?=[%<])|[\\^]")
_FULL_WIDTH = {"%": "％", "\\": "＼", "^": "＾"}
_STAND_INS = {
    "≤": "≦", "≥": "≧", "·": "・", "−": "-", "–": "-", "—": "-", "⌀": "φ", "Ø": "φ", "≈": "≒", "〜": "～", "‖": "∥",
    "¥": "￥", "髙": "高", "﨑": "崎", "德": "徳", "𠮷": "吉", "№": "No.",
}  # fmt: skip


def inert(text: str) -> str:
    return _CODES.sub(lambda code: _FULL_WIDTH[code[0]], text)


def jis_only(text: str) -> str:
    """ASCII and JIS X 0208: cp932 without its 機種依存文字. m² becomes m2, ① becomes 1, and ㈱ becomes (株)."""
    text = re.sub(r"[\uff61-\uff9f]+", lambda kana: unicodedata.normalize("NFKC", kana[0]), text)
    return "".join(each if _in_jis(each) else _stand_in(each) for each in text)


def cad_width(text: str, height: float) -> float:
    """In MS Gothic, where every character is a half or a whole em wide."""
    return sum(0.5 if ord(each) < 0x100 and each not in "×°±÷" else 1.0 for each in text) * EM * height


def _in_jis(character: str) -> bool:
    if character.isascii():
        return True
    code = character.encode("cp932", "ignore")
    return len(code) == 2 and (code[0] <= 0x84 or 0x88 <= code[0] <= 0xEA) and code.decode("cp932") == character


def _stand_in(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    plain = unicodedata.normalize("NFKC", character)
    bare = "".join(each for each in unicodedata.normalize("NFKD", character) if not unicodedata.combining(each))
    return next((each for each in (plain, bare) if all(map(_in_jis, each))), MISSING)

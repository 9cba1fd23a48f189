"""Text measured with the packaged font. A text's height is that of its capitals, as in DXF."""

import re
import struct
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import noto_cjk_sans_jp_bold as bold
import noto_cjk_sans_jp_regular as regular
import numpy as np

FAMILY = "Noto Sans CJK JP"
EM = 1 / 0.733  # the font's size, over the height of its capitals
ASCENT, DESCENT = 1.16, 0.24  # ink above and below the baseline, over that height
HEIGHTS = (1.8, 2.5, 3.5, 5.0, 7.0, 10.0, 14.0, 20.0)  # CAD製図基準
WORD_SPACING = 0.2  # ems added to a space, so that "W1 40-D13" is not read as W140
MISSING = "〓"
# A word or a single character, with the brackets and stops that may not be parted from it.
_UNBREAKABLE = re.compile(r"[（「(]*(?:[!-~°²³·]+|.)[、。，）」：]* *")


def font_folders() -> list[str]:
    return [str(Path(str(package.FONT_PATH)).parent) for package in (regular, bold)]


def stepped(height: float, steps: int) -> float:
    """The standard height that is `steps` above `height`."""
    index = min(range(len(HEIGHTS)), key=lambda each: abs(HEIGHTS[each] - height))
    return HEIGHTS[min(max(index + steps, 0), len(HEIGHTS) - 1)]


def printable(text: str) -> str:
    """One line, with no control characters and nothing that the font lacks."""
    words = " ".join(unicodedata.normalize("NFC", text).split())
    known = _advances()
    return "".join(
        each if ord(each) in known else MISSING
        for each in words
        if not unicodedata.category(each).startswith(("Cc", "Cf", "Mn"))
    )


def text_width(text: str, height: float) -> float:
    return _ems(text) * EM * height


def wrap(text: str, height: float, width: float) -> list[str]:
    lines = [""]
    for word in _UNBREAKABLE.findall(printable(text)):
        for piece in [word] if text_width(word.rstrip(), height) <= width else word:
            if lines[-1] and text_width((lines[-1] + piece).rstrip(), height) > width + 1e-6:
                lines.append("")
            lines[-1] += piece
    return [line.strip() for line in lines]


@lru_cache(maxsize=20_000)
def _ems(text: str) -> float:
    advances = _advances()
    return sum(advances.get(ord(character), 1.0) for character in text) + WORD_SPACING * text.count(" ")


@cache
def _advances() -> dict[int, float]:
    """Ems by character. fontTools finds the tables; unpacking their 65,000 entries with it would take a fifth of a second."""
    from fontTools.ttLib.sfnt import SFNTReader

    with open(str(regular.FONT_PATH), "rb") as file:
        reader = SFNTReader(file)
        head, hhea, hmtx, cmap = (reader[name] for name in ("head", "hhea", "hmtx", "cmap"))
    widths = np.frombuffer(hmtx, ">u2", 2 * int.from_bytes(hhea[34:36]))[::2] / int.from_bytes(head[18:20])
    subtables = struct.iter_unpack(">HHI", cmap[4 : 4 + 8 * int.from_bytes(cmap[2:4])])
    start = next(offset for platform, encoding, offset in subtables if (platform, encoding) == (3, 10))  # format 12
    ranges = np.frombuffer(cmap, ">u4", 3 * int.from_bytes(cmap[start + 12 : start + 16]), start + 16)
    first, last, glyph = ranges.astype(int).reshape(-1, 3).T
    counts = last - first + 1
    within = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    glyphs = np.minimum(np.repeat(glyph, counts) + within, len(widths) - 1)  # later glyphs share the last width
    return dict(zip((np.repeat(first, counts) + within).tolist(), widths[glyphs].tolist(), strict=True))

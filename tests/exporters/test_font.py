import noto_cjk_sans_jp_regular as regular
import pytest
from fontTools.ttLib import TTFont

from yoheki.exporters.drafting.font import EM, MISSING, printable, text_width


def test_widths_are_those_that_fonttools_reads():
    with TTFont(str(regular.FONT_PATH), lazy=True) as font:
        font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
        glyphs, metrics = font.getBestCmap(), font["hmtx"].metrics
        for character in "Wi1@φ²擁壁ｱ𠮷":
            assert text_width(character, 1) == pytest.approx(EM * metrics[glyphs[ord(character)]][0] / 1000)
    assert printable("擁壁😀") == f"擁壁{MISSING}"

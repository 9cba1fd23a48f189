import io

import pytest
from pypdf import PdfReader

from support.sheets import plain_wall
from yoheki.exporters.pdf.sheets import pdf_bytes


@pytest.fixture(scope="module")
def data():
    return pdf_bytes(plain_wall()[1])


def test_each_sheet_is_a_page_of_true_size(data):
    sizes = [
        (page.mediabox.width / 72 * 25.4, page.mediabox.height / 72 * 25.4)
        for page in PdfReader(io.BytesIO(data)).pages
    ]
    assert sizes == [pytest.approx((841, 594), abs=0.01)] * len(plain_wall()[1])


def test_text_is_searchable_and_markup_stays_text(data):
    words = "".join(PdfReader(io.BytesIO(data)).pages[0].extract_text().split())
    assert all(each in words for each in ("止水コンクリート", "3500", '#panic("x")', "<b>&amp;"))


def test_only_the_packaged_font_is_used_and_the_bytes_repeat(data):
    pages = PdfReader(io.BytesIO(data)).pages
    fonts = [font.get_object()["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("NotoSansCJK" in name for name in fonts)
    assert data == pdf_bytes(plain_wall()[1])

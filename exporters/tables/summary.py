"""The summary of many files as CSV and as a workbook."""

from collections.abc import Sequence

from yoheki.exporters.summary import TITLES, SummaryRow
from yoheki.exporters.tables.page import Page, workbook_bytes
from yoheki.exporters.tables.text import csv_bytes
from yoheki.geometry.messages import Language, Text

WIDTHS = (24, 16, 14, 7, 7, 9, 9, 44, 8, 11, 9, 20)
DECIMALS = (0, 0, 0, 0, 0, 0, 2, 0, 3, 2, 0, 0)


def summary_csv(rows: Sequence[SummaryRow], language: Language) -> bytes:
    return csv_bytes([TITLES, *(row.cells for row in rows)], language)


def summary_xlsx(rows: Sequence[SummaryRow], language: Language) -> bytes:
    def fill(book: object) -> None:
        page = Page(book, Text("Summary", "結果一覧"), WIDTHS, language)
        page.add(TITLES, look="header")
        page.freeze_header()
        for row in rows:
            places = [each for each, cell in zip(DECIMALS, row.cells, strict=True) if isinstance(cell, int | float)]
            page.add(row.cells, places)

    return workbook_bytes(fill)

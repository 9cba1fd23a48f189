"""A worksheet that is filled from top to bottom and prints on A4."""

import io
from collections.abc import Callable, Sequence
from datetime import datetime
from math import ceil
from typing import Any
from unicodedata import east_asian_width

import xlsxwriter

from yoheki.exporters.tables.columns import Cell, worded
from yoheki.geometry.messages import Language, Text

_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "heading": {"bold": True, "font_size": 11},
    "note": {},
    "header": {"border": 1, "bold": True, "bg_color": "#E7E6E6", "align": "center"},
    "body": {"border": 1},
    "total": {"border": 1, "bold": True, "bg_color": "#F5F5F5"},
}
_LINE = 15  # points
_PAGE_LINES = 50  # that fit an A4 page at full size


def workbook_bytes(fill: Callable[[Any], None]) -> bytes:
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(1980, 1, 1)})  # no clock: the same input gives the same bytes
        fill(book)
    return stream.getvalue()


class Page:
    def __init__(self, book: Any, title: Text, widths: Sequence[int], language: Language) -> None:
        self._book, self._widths, self._language = book, widths, language
        self._formats: dict[tuple[str, str], Any] = {}
        self._row = self._page_start = 0
        self._breaks: list[int] = []
        self._sheet = sheet = book.add_worksheet(title(language))
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.center_horizontally()
        sheet.set_footer("&C&A  &P / &N")
        sheet.hide_gridlines(2)
        self.say(title, "title")

    def say(self, words: Text | str, look: str = "note") -> None:
        """A line across the page."""
        text, style = str(worded(words, self._language)), self._format(look, "@")
        self._sheet.merge_range(self._row, 0, self._row, len(self._widths) - 1, "", style)
        self._sheet.write_string(self._row, 0, text, style)
        self._advance(_lines(text, sum(self._widths) * 0.9) + 0.6 * (look != "note"))

    def add(self, cells: Sequence[Cell], decimals: Sequence[int] = (), look: str = "body") -> None:
        """Text is written as text, never as a formula. `decimals` are for the numbers, in turn."""
        places, lines = iter(decimals), 1
        for column, cell in enumerate(cells):
            value = worded(cell, self._language)
            if value is None:
                self._sheet.write_blank(self._row, column, None, self._format(look, "@"))
            elif isinstance(value, str):
                self._sheet.write_string(self._row, column, value, self._format(look, "@"))
                lines = max(lines, _lines(value, self._widths[column]))
            else:
                shown = f"#,##0.{'0' * next(places, 0)}".rstrip(".") + "_ "
                self._sheet.write_number(self._row, column, value, self._format(look, shown))
        self._advance(lines)

    def freeze_header(self) -> None:
        """The last row stays in view, and is repeated on each page."""
        self._sheet.freeze_panes(self._row, 0)
        self._sheet.repeat_rows(self._row - 1)

    def keep_together(self, rows: int) -> None:
        """Starts a new page rather than split the next rows."""
        used = (self._row - self._page_start) % _PAGE_LINES
        if used > 10 and used + rows > _PAGE_LINES:
            self._breaks.append(self._row)
            self._page_start = self._row
            self._sheet.set_h_pagebreaks(self._breaks)

    def _advance(self, lines: float) -> None:
        self._sheet.set_row(self._row, min(409, _LINE * lines))
        self._row += 1

    def _format(self, look: str, shown: str) -> Any:
        if (look, shown) not in self._formats:
            font = {"font_name": "Yu Gothic" if self._language == "ja" else "Arial", "font_size": 9}
            common = {
                "num_format": shown,
                "valign": "vcenter" if "border" in _LOOKS[look] else "bottom",
                "text_wrap": shown == "@",
            }
            if shown == "@" and look in ("body", "total"):
                common["align"] = "center"
            self._formats[look, shown] = self._book.add_format(font | common | _LOOKS[look])
        return self._formats[look, shown]


def _lines(text: str, width: float) -> int:
    return max(1, ceil(sum(2 if east_asian_width(letter) in "WFA" else 1 for letter in text) / (1.1 * width)))

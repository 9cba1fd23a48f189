"""rebar.csv: one row for each mark of each block, and nothing else, so that a column adds up to the total."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence

from yoheki.analysis.built import caged_blocks
from yoheki.analysis.design import Design
from yoheki.exporters.tables import columns as c
from yoheki.geometry.messages import Language

COLUMNS = (
    *(c.STRUCTURE, c.NAME, c.BLOCK, c.MARK, c.SIZE, c.LENGTH, c.COUNT, c.UNIT_MASS, c.BAR_MASS, c.MASS),
    *(c.GRADE, c.MEMBER, c.ROLE, c.SHORTEST, c.LONGEST),
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# What Excel would not leave as text: a formula, a number, a time, or a date, which may be by era as H1-1-1 is.
_CONVERTED = re.compile(
    rf"[=+\-@#].*|true|false|[(¥\\$]?[\d.][-+\d\s.,/:%)e年月日時分秒]*(?:[ap]m?)?"
    rf"|(?:[mtshr]|明治|大正|昭和|平成|令和)[\d元]+[-./年]\d+[-./月]\d+日?"
    rf"|\d+[-/ ]?{_MONTH}[-/ \d]*|{_MONTH}[-/. ]*\d[-/, \d]*",
    re.IGNORECASE | re.DOTALL,
)


def rebar_csv(designs: Sequence[Design], language: Language) -> bytes:
    lines = [line for design in designs for block in caged_blocks(design) for line in c.lines_of(design, block)]
    rows = ([column.value(line) for column in COLUMNS] for line in lines)
    return csv_bytes([[column.title for column in COLUMNS], *rows], language)


def csv_bytes(rows: Iterable[Sequence[c.Cell]], language: Language) -> bytes:
    stream = io.StringIO(newline="")
    writer = csv.writer(stream, lineterminator="\r\n")
    for row in rows:
        cells = (c.worded(cell, language) for cell in row)
        writer.writerow(as_text(cell) if isinstance(cell, str) else cell for cell in cells)
    return stream.getvalue().encode("utf-8-sig", "replace")  # without the mark, Japanese Excel reads Shift-JIS


def as_text(words: str) -> str:
    """On one line, and behind an apostrophe if a spreadsheet would take it for anything but text."""
    words = " ".join(re.split(r"[\x00-\x1f\x7f]+", words)).strip()
    return f"'{words}" if _CONVERTED.fullmatch(unicodedata.normalize("NFKC", words)) else words

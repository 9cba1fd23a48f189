"""Sheets as a PDF: true size, searchable, with the packaged font."""

import json
from collections.abc import Sequence
from typing import Any

from yoheki.exporters.drafting.font import FAMILY, font_folders
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.svg import sheet_svg

# Everything that varies arrives as data, so no user's text is read as markup.
TEMPLATE = b"""
#let data = json(bytes(sys.inputs.data))
#set document(title: data.title, date: none)
#set text(font: data.font, lang: data.language)
#show heading: none
#for sheet in data.sheets {
  page(width: sheet.width * 1mm, height: sheet.height * 1mm, margin: 0mm, {
    place(heading(sheet.name))
    place(image(bytes(sheet.svg), format: "svg", width: 100%, height: 100%))
  })
}
"""


def pdf_bytes(sheets: Sequence[Sheet]) -> bytes:
    import typst

    pages = [
        {"width": sheet.paper.width, "height": sheet.paper.height, "name": sheet.block.drawing, "svg": sheet_svg(sheet)}
        for sheet in sheets
    ]
    first = sheets[0]
    data = {
        "title": first.block.works or first.block.drawing,
        "font": FAMILY,
        "language": first.language,
        "sheets": pages,
    }
    fonts: list[Any] = font_folders()
    inputs = {"data": json.dumps(data)}
    return typst.compile(
        TEMPLATE, font_paths=fonts, ignore_system_fonts=True, sys_inputs=inputs, timestamp=0, pdf_tags=False
    )

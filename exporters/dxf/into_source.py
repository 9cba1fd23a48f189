"""A copy of the user's own drawing, in its version, encoding and units, with the sheets to the right of it."""

import io
from collections.abc import Sequence
from pathlib import Path

from ezdxf import bbox
from ezdxf.document import Drawing

from yoheki.exporters.drafting.items import Box
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.dxf.plotter import SHEET_GAP, Plotter, stations
from yoheki.exporters.dxf.write import UNICODE_FROM, encoded, no_clock, set_extents, settle_classes
from yoheki.geometry.dxf.load import BINARY, CODE_PAGE, HEADER_BYTES, load, text_encoding


def into_source_bytes(source: Path, sheets: Sequence[Sheet], millimetre: float = 1.0) -> bytes:
    """`millimetre` is a true one in the drawing's units, so that the new views measure as the user's section does."""
    with no_clock():
        document, _ = load(source)
        data = source.read_bytes()
        encoding = _keep_encoding(document, data)
        own = _extents(document)
        zoom = sheets[0].scale * millimetre
        placed = stations(sheets, (own[2] + SHEET_GAP * zoom, own[3] - sheets[0].paper.height * zoom), millimetre)
        plotter = Plotter(document, jis=encoding == "cp932")
        for station in placed:
            plotter.plot(station)
        set_extents(document, [own, *(station.box for station in placed)])
        if not data.startswith(BINARY):
            return encoded(document, encoding)
        settle_classes(document)
        stream = io.BytesIO()
        document.write(stream, fmt="bin")
        return stream.getvalue()


def _keep_encoding(document: Drawing, data: bytes) -> str:
    """Jw_cad names no code page, so a plain file without one is taken to be its cp932."""
    if document.dxfversion >= UNICODE_FROM:
        return "utf-8"
    if data.startswith(BINARY):
        return document.encoding
    unnamed = data.isascii() and not CODE_PAGE.search(data, 0, HEADER_BYTES)
    encoding = "cp932" if unnamed else text_encoding(data)
    if encoding != "utf-8":
        document.encoding = encoding
    return encoding


def _extents(document: Drawing) -> Box:
    box = bbox.extents(document.modelspace(), fast=True)
    return (box.extmin.x, box.extmin.y, box.extmax.x, box.extmax.y) if box.has_data else (0.0, 0.0, 0.0, 0.0)

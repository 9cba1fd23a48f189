"""A new DXF file of sheets, in millimetres."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from statistics import median
from typing import Literal

import ezdxf
from ezdxf.document import Drawing

from yoheki.exporters.drafting.items import Box
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.dxf.plotter import Plotter, Station, stations

DxfVersion = Literal["R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018"]
UNICODE_FROM = "AC1021"  # R2007
MILLIMETRES = 4


def dxf_bytes(sheets: Sequence[Sheet], version: DxfVersion = "R2018") -> bytes:
    with no_clock():
        document = Drawing.new(version) if version == "R12" else ezdxf.new(version, units=MILLIMETRES)
        document.encoding = "cp932"
        plotter = Plotter(document, jis=document.dxfversion < UNICODE_FROM)
        placed = stations(sheets)
        for station in placed:
            plotter.plot(station)
        # LibreCAD redraws every dimension with these, whatever its style: a size that suits most sheets.
        letters = [station.sheet.paper.letter * station.zoom for station in placed]
        for name, value in plotter.dimension_settings(min(median(letters), 1.4 * min(letters))).items():
            document.header[f"${name.upper()}"] = value
        if not plotter.r12:
            _add_layouts(document, placed)
        set_extents(document, [station.box for station in placed])
        left, bottom, right, top = placed[0].box
        document.set_modelspace_vport(1.05 * (top - bottom), ((left + right) / 2, (bottom + top) / 2))
        return encoded(document, document.output_encoding)


def set_extents(document: Drawing, boxes: Sequence[Box]) -> None:
    """Jw_cad guesses the scale from these."""
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    space = document.modelspace()
    low, high = (min(lefts), min(bottoms)), (max(rights), max(tops))
    space.dxf.extmin = document.header["$EXTMIN"] = (*low, 0.0)
    space.dxf.extmax = document.header["$EXTMAX"] = (*high, 0.0)
    space.dxf.limmin, space.dxf.limmax = low, high


def settle_classes(document: Drawing) -> None:
    """ezdxf would add them in the order of a set, which differs from run to run."""
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)


def encoded(document: Drawing, encoding: str) -> bytes:
    settle_classes(document)
    stream = io.StringIO(newline="\r\n")
    document.write(stream)
    return stream.getvalue().encode(encoding, "dxfreplace")


@contextmanager
def no_clock() -> Iterator[None]:
    """Keeps the time and random ids out of what ezdxf writes."""
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _add_layouts(document: Drawing, placed: Sequence[Station]) -> None:
    """A layout for each sheet, ready to plot at 1:1."""
    document.header["$PSLTSCALE"] = 0
    document.layers.add("D-TTL-VIEW").dxf.plot = 0
    unused = document.layouts.names_in_taborder()[1:]
    for number, station in enumerate(placed, 1):
        paper, (left, bottom, right, top) = station.sheet.paper, station.box
        layout = document.layouts.new(f"{number:02}")
        size = (paper.width, paper.height)
        layout.page_setup(size, margins=(0, 0, 0, 0), units="mm", name=f"ISO_full_bleed_{paper.name}")
        middle = ((left + right) / 2, (bottom + top) / 2)
        layout.add_viewport((size[0] / 2, size[1] / 2), size, middle, top - bottom, dxfattribs={"layer": "D-TTL-VIEW"})
    for name in unused:
        document.layouts.delete(name)

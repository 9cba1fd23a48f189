"""Sheets into the model space of a DXF document.

Each sheet is enlarged by its own scale, so that its views measure true. A view at another scale has a dimension style
whose DIMLFAC makes up the difference.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import degrees
from typing import Any

from ezdxf.document import Drawing
from ezdxf.math import bulge_to_arc
from ezdxf.render.arrows import ARROWS

from yoheki.exporters.drafting.items import Box, Circle, Dimension, Lettering, Plain, Stroke
from yoheki.exporters.drafting.pens import DASHES, Pen
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.dxf.text import cad_width, inert, jis_only
from yoheki.geometry.section import Point

# LibreCAD takes a style's name for its font: one that has every kanji, and one narrow enough for English.
TEXT_STYLE, LATIN_STYLE = "kst32b", "unicode"
FONT = "msgothic.ttc"
SHEET_GAP = 20.0  # paper mm
BLOCK_IS_OWN, TEXT_IS_PLACED = 32, 128


@dataclass(frozen=True)
class Station:
    """Where a sheet lies in model space."""

    sheet: Sheet
    origin: Point  # its lower left corner
    zoom: float  # drawing units in a paper millimetre

    @property
    def box(self) -> Box:
        return *self.origin, *self.at((self.sheet.paper.width, self.sheet.paper.height))

    def at(self, point: Point) -> Point:
        return round(self.origin[0] + point[0] * self.zoom, 7), round(self.origin[1] + point[1] * self.zoom, 7)


def stations(sheets: Sequence[Sheet], origin: Point = (0.0, 0.0), millimetre: float = 1.0) -> list[Station]:
    """One under another, from the first sheet's corner at `origin`. `millimetre` is a true one in drawing units."""
    found: list[Station] = []
    for sheet in sheets:
        zoom = sheet.scale * millimetre
        y = found[-1].origin[1] - (sheet.paper.height + SHEET_GAP) * zoom if found else origin[1]
        found.append(Station(sheet, (origin[0], y), zoom))
    return found


class Plotter:
    """Adds to a document, and changes none of the layers and styles that it already has."""

    def __init__(self, document: Drawing, *, jis: bool) -> None:
        self.document, self.jis = document, jis
        self.r12 = document.dxfversion == "AC1009"
        for style in (TEXT_STYLE, LATIN_STYLE):
            if style not in document.styles:
                document.styles.add(style, font=FONT)

    def plot(self, station: Station) -> None:
        space = self.document.modelspace()
        for item in station.sheet.items():
            if isinstance(item, Dimension):
                self._dimension(item, station)
            else:
                self._draw(item, space, station)

    def _draw(self, item: Plain, space: Any, station: Station) -> None:
        attributes = self._attributes(item.pen, station)
        if isinstance(item, Lettering):
            self._text(item, space, station, attributes)
        elif isinstance(item, Circle):
            space.add_circle(station.at(item.centre), round(item.radius * station.zoom, 7), attributes)
        elif self.r12 or len(item.points) == 2:
            self._sides(item, space, station, attributes)
        else:
            bulges = item.bulges + (0.0,) * len(item.points)
            points = [(*station.at(point), bulge) for point, bulge in zip(item.points, bulges, strict=False)]
            space.add_lwpolyline(points, "xyb", close=item.closed, dxfattribs=attributes)

    def _sides(self, stroke: Stroke, space: Any, station: Station, attributes: dict[str, Any]) -> None:
        for start, end, bulge in stroke.sides():
            if bulge:
                centre, first, last, radius = bulge_to_arc(station.at(start), station.at(end), bulge)
                space.add_arc(centre, radius, degrees(first), degrees(last), dxfattribs=attributes)
            elif station.at(start) != station.at(end):
                space.add_line(station.at(start), station.at(end), attributes)

    def _text(self, text: Lettering, space: Any, station: Station, attributes: dict[str, Any]) -> None:
        words = self._words(text.text)
        if not words:
            return
        attributes |= {
            "style": LATIN_STYLE if max(words) <= "\xff" else TEXT_STYLE,
            "insert": station.at(text.point(0, 0)),
            "height": round(text.height * station.zoom, 7),
            "rotation": text.angle,
            "width": round(min(1.0, text.width / cad_width(words, text.height)), 3),
        }
        if text.align != "left" and not self.r12:  # Jw_cad is known to honour only the left end of the baseline
            attributes |= {"halign": 1 if text.align == "centre" else 2, "align_point": station.at(text.at)}
        space.add_text(words, dxfattribs=attributes)

    def _words(self, text: str) -> str:
        return inert(jis_only(text) if self.jis else text.replace("·", "・"))

    def _dimension(self, dimension: Dimension, station: Station) -> None:
        block, text = self.document.blocks.new_anonymous_block("D"), dimension.lettering
        true_size = dimension.scale == station.zoom  # else the figure is spelt out, for programs that ignore DIMLFAC
        for part in dimension.picture:
            self._draw(part, block, station)
        attributes = self._attributes(text.pen, station) | {
            "geometry": block.name,
            "dimstyle": self._dimension_style(dimension, station),
            "dimtype": BLOCK_IS_OWN | TEXT_IS_PLACED,
            "defpoint": station.at(dimension.through),
            "defpoint2": station.at(dimension.start),
            "defpoint3": station.at(dimension.end),
            "text_midpoint": station.at(text.point(text.width / 2, text.height / 2)),
            "angle": dimension.angle,
            "text": self._words(dimension.prefix) + "<>" if true_size else self._words(text.text),
        }
        self.document.modelspace().new_entity("DIMENSION", attributes)

    def dimension_settings(self, letter: float) -> dict[str, Any]:
        """Sizes are in drawing units with DIMSCALE at 1, which is the form that every program reads alike."""
        sizes = {"dimtxt": 1.0, "dimasz": 0.7, "dimexo": 0.4, "dimexe": 0.3, "dimgap": 0.36}
        settings: dict[str, Any] = {key: round(share * letter, 7) for key, share in sizes.items()}
        settings |= {"dimscale": 1.0, "dimlfac": 1.0, "dimrnd": 1.0, "dimzin": 8}
        settings |= {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1}
        return settings if self.r12 else settings | {"dimtxsty": LATIN_STYLE, "dimdec": 0, "dimtmove": 2}

    def _dimension_style(self, dimension: Dimension, station: Station) -> str:
        letter = dimension.lettering.height * station.zoom
        name = f"YOHEKI_{dimension.scale:g}_{letter:.6g}".replace(".", "-")
        if name not in self.document.dimstyles:
            settings = self.dimension_settings(letter) | {"dimlfac": dimension.scale / station.zoom}
            if not self.r12:
                settings["dimblk"] = ARROWS.open_30
                ARROWS.create_block(self.document.blocks, ARROWS.open_30)
            self.document.dimstyles.new(name, dxfattribs=settings)
        return name

    def _attributes(self, pen: Pen, station: Station) -> dict[str, Any]:
        dashes = self._dashes(pen, station) if DASHES[pen.dash] else {}
        if pen.layer not in self.document.layers:
            layer = self.document.layers.add(pen.layer, color=pen.colour, linetype=dashes.get("linetype", pen.dash))
            if not self.r12:
                layer.dxf.lineweight = round(100 * pen.width)
        return {"layer": pen.layer} | dashes

    def _dashes(self, pen: Pen, station: Station) -> dict[str, Any]:
        """R12 cannot scale the dashes of a single line, so there each scale has a line type of its own."""
        zoom = station.zoom / (self.document.header.get("$LTSCALE", 1.0) or 1.0)
        name = f"{pen.dash}_{zoom:.6g}".replace(".", "-") if self.r12 else pen.dash
        if name not in self.document.linetypes:
            lengths = [length * zoom * (-1) ** index for index, length in enumerate(DASHES[pen.dash])]
            self.document.linetypes.add(name, [sum(map(abs, lengths)), *lengths], description=pen.dash.title())
        period = sum(self.document.linetypes.get(name).simplified_line_pattern())
        if self.r12 or not period:
            return {"linetype": name}
        return {"linetype": name, "ltscale": round(zoom * sum(DASHES[pen.dash]) / period, 7)}

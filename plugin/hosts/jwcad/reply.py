"""JWC_TEMP.TXT as Jw_cad reads it back. It goes onto the layer that is being written to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import degrees

from ezdxf.math import bulge_to_arc

from yoheki.exporters.drafting.font import DESCENT, EM
from yoheki.exporters.drafting.items import SHARE_BEFORE, Circle, Lettering, Stroke, plain
from yoheki.exporters.drafting.pens import CYAN, GREEN, MAGENTA, RED, Dash, Pen
from yoheki.exporters.drafting.view import View
from yoheki.exporters.dxf.text import jis_only
from yoheki.geometry.section import Point

COLOURS = {RED: 2, GREEN: 3, CYAN: 6, MAGENTA: 8}  # 線色 of concrete, fittings, bars and alarms; all else is 1
LINE_TYPES: dict[Dash, int] = {"CONTINUOUS": 1, "DASHED": 2, "CENTER": 5}


@dataclass(frozen=True)
class Place:
    origin: Point
    zoom: float  # true millimetres in one of the view
    scale: float  # true millimetres in one of Jw_cad's paper

    def at(self, point: Point) -> Point:
        return self.origin[0] + point[0] * self.zoom, self.origin[1] + point[1] * self.zoom


def encoded(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode("cp932")


def one_line(text: str) -> str:
    """A line break would start a command, and ^ starts Jw_cad's codes for images and special characters."""
    words = " ".join("".join(each if each.isprintable() else " " for each in text).split())
    return jis_only(words).replace("^", "＾")


def drawn(view: View, place: Place) -> Iterator[str]:
    pen = None
    for item in plain(view.items):
        if isinstance(item, Lettering):
            yield from _text(item, place)
            continue
        if item.pen != pen:
            pen = item.pen
            yield from (f"lc{_colour(pen)}", f"lt{LINE_TYPES[pen.dash]}", f"lw{round(100 * pen.width)}")
        if isinstance(item, Circle):
            yield f"ci {_figures(*place.at(item.centre), item.radius * place.zoom)}"
        else:
            yield from _sides(item, place)


def _sides(stroke: Stroke, place: Place) -> Iterator[str]:
    for start, end, bulge in stroke.sides():
        if bulge:
            centre, first, last, radius = bulge_to_arc(place.at(start), place.at(end), bulge)
            yield f"ci {_figures(centre.x, centre.y, radius, degrees(first) % 360, degrees(last) % 360, 1, 0)}"
        elif start != end:
            yield f" {_figures(*place.at(start), *place.at(end))}"


def _text(text: Lettering, place: Place) -> Iterator[str]:
    """Jw_cad places a row of whole and half squares by its lower left corner; they are narrowed to the room there is."""
    if not (words := one_line(text.text)):
        return
    squares, height = len(words.encode("cp932")) / 2, EM * text.height
    width = min(height, text.width / squares)
    spare = SHARE_BEFORE[text.align] * (text.width - width * squares)
    (x, y), (x1, y1) = (place.at(text.point(spare + run, -DESCENT * text.height)) for run in (0, width * squares))
    on_paper = place.zoom / place.scale
    yield f"cn0 {_figures(width * on_paper, height * on_paper)} 0 {_colour(text.pen)}"
    yield f'ch {_figures(x, y, x1 - x, y1 - y)} "{words}'


def _colour(pen: Pen) -> int:
    return COLOURS.get(pen.colour, 1)


def _figures(*numbers: float) -> str:
    return " ".join(f"{round(number, 3) + 0.0:.3f}".rstrip("0").rstrip(".") for number in numbers)

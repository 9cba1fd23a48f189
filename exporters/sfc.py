"""One sheet as an SXF drawing, SFC or P21. Each scale has a partial drawing (部分図), which holds its views at true size."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from math import cos, dist, radians, sin
from typing import Any

from yoheki.exporters.cad_items import TextBox, arc_of, text_box
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.items import Circle, Dimension, Item, Lettering, Stroke, plain
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.dxf.text import cad_width, inert, jis_only
from yoheki.geometry.section import Point

Element = dict[str, Any]

NO_CLOCK = "2000-01-01T00:00:00"
LONGEST_TEXT = 120  # characters; a string holds 256 bytes
OPEN_ARROW, ARROW_LENGTH = 9, 10.0  # its code, and its paper millimetres at scale 1
LINE_TYPES: dict[pens.Dash, str] = {"CONTINUOUS": "continuous", "DASHED": "dashed", "CENTER": "chain"}
COLOURS = {
    pens.RED: "red", pens.YELLOW: "yellow", pens.GREEN: "green", pens.CYAN: "cyan", pens.MAGENTA: "magenta",
    pens.WHITE: "white", pens.GREY: "darkgray", pens.ORANGE: "orange",
}  # fmt: skip


def sfc_bytes(sheet: Sheet, file_name: str) -> bytes:
    return bytes(_document(sheet, file_name).to_bytes())


def p21_bytes(sheet: Sheet, file_name: str) -> bytes:
    return bytes(_document(sheet, file_name).to_p21_bytes())


def _document(sheet: Sheet, file_name: str) -> Any:
    import ezsxf

    name = inert(jis_only(sheet.block.drawing))[:LONGEST_TEXT] or "1"
    document = ezsxf.new_sfc(file_name, name=name, paper=sheet.paper.name, orientation="landscape", timestamp=NO_CLOCK)
    styles = _styles(document, {item.pen for item in plain(sheet.items())})
    by_scale: dict[float, list[Element]] = defaultdict(list)
    for scale, item in sheet.scaled_items():
        by_scale[scale] += _Plotter(styles, scale).elements(item)
    on_paper = by_scale.pop(1, [])
    parts = [
        {"kind": "partial_drawing", "name": f"部分図 1:{scale:g}", "elements": elements, "layer": 0}
        | {"scale": (round(1 / scale, 14),) * 2}
        for scale, elements in sorted(by_scale.items())
    ]
    document.extend(parts + on_paper)
    return document


def _styles(document: Any, used: set[pens.Pen]) -> dict[pens.Pen, Element]:
    names = sorted({pen.layer for pen in used})
    document.rename_layer(1, names[0])
    layers = {names[0]: 1} | {name: document.add_layer(name) for name in names[1:]}
    return {
        pen: {
            "layer": layers[pen.layer],
            "color": document.add_color(COLOURS[pen.colour]),
            "line_type": document.add_line_type(LINE_TYPES[pen.dash]),
            "line_width": document.add_line_width(pen.width),
        }
        for pen in sorted(used, key=repr)
    }


class _Plotter:
    def __init__(self, styles: dict[pens.Pen, Element], scale: float) -> None:
        self.styles, self.scale = styles, scale

    def _size(self, length: float) -> float:
        return round(length * self.scale, 6) + 0.0  # SXF holds six decimals

    def _at(self, point: Point) -> Point:
        return self._size(point[0]), self._size(point[1])

    def _named(self, name: str, point: Point) -> Element:
        return dict(zip((f"{name}_x", f"{name}_y"), self._at(point), strict=True))

    def elements(self, item: Item) -> Iterator[Element]:
        if isinstance(item, Dimension):
            yield from self._dimension(item)
        elif isinstance(item, Lettering):
            yield from self._texts(item)
        elif isinstance(item, Circle):
            circle = {"kind": "circle", "center": self._at(item.centre), "radius": self._size(item.radius)}
            yield circle | self.styles[item.pen]
        else:
            yield from (each | self.styles[item.pen] for each in self._curves(item))

    def _curves(self, stroke: Stroke) -> Iterator[Element]:
        sides = [side for side in stroke.sides() if self._at(side[0]) != self._at(side[1])]
        for curved, group in groupby(sides, key=lambda side: abs(side[2]) > 1e-6):
            run = list(group)
            if curved:
                for arc in (arc_of(*side) for side in run):
                    angles = {"start_angle": arc.start, "end_angle": round((arc.start + arc.sweep) % 360, 6) % 360}
                    yield {"kind": "arc", "center": self._at(arc.centre), "radius": self._size(arc.radius)} | angles
            elif len(run) == 1:
                yield {"kind": "line", "start": self._at(run[0][0]), "end": self._at(run[0][1])}
            else:
                yield {"kind": "polyline", "points": [self._at(run[0][0]), *(self._at(end) for _, end, _ in run)]}

    def _texts(self, lettering: Lettering) -> Iterator[Element]:
        if (box := text_box(lettering)) is None:
            return
        style, (x, y) = self.styles[lettering.pen], box.start
        for first in range(0, len(box.text), LONGEST_TEXT):
            words = box.text[first : first + LONGEST_TEXT]
            width = box.width * cad_width(words, 1) / cad_width(box.text, 1)
            size = {"height": self._size(box.height), "width": self._size(width), "angle": box.angle}
            ink = {"layer": style["layer"], "color": style["color"]}
            yield {"kind": "text", "text": words, "anchor": self._at((x, y))} | size | ink
            x, y = x + width * cos(radians(box.angle)), y + width * sin(radians(box.angle))

    def _dimension(self, dimension: Dimension) -> Iterator[Element]:
        """Its picture is the line, then for each end an extension line if any and an arrow, then any leader."""
        line, *rest = dimension.strokes
        element = {"kind": "linear_dimension"} | self.styles[line.pen] | self._value(text_box(dimension.lettering))
        element |= self._named("start", line.points[0]) | self._named("end", line.points[1])
        for end, base, foot in zip((1, 2), (dimension.start, dimension.end), line.points, strict=True):
            if rest and len(rest[0].points) == 2:
                near, far = rest.pop(0).points
                element |= {f"extension{end}_present": 1} | self._named(f"extension{end}_base", base)
                element |= self._named(f"extension{end}_start", near) | self._named(f"extension{end}_end", far)
            if rest:
                size = max(0.001, round(dist(*rest.pop(0).points[:2]) / ARROW_LENGTH, 6))
                element |= {f"arrow{end}_code": OPEN_ARROW, f"arrow{end}_direction": 1, f"arrow{end}_scale": size}
                element |= self._named(f"arrow{end}", foot)
        yield element
        for stroke in rest:
            yield from self.elements(stroke)

    def _value(self, box: TextBox | None) -> Element:
        if box is None:
            return {}
        size = {"text_height": self._size(box.height), "text_width": self._size(box.width), "text_angle": box.angle}
        return {"text": box.text} | self._named("text", box.start) | size

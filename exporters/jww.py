"""One sheet as a Jw_cad drawing. Each scale has a layer group, so every view measures true."""

from itertools import groupby
from typing import Any

from yoheki.exporters.cad_items import TextBox, arc_of, text_box
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.items import Circle, Dimension, Item, Lettering, Stroke
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.geometry.section import Point

LAYERS_IN_GROUP = 16
WIDTHS_IN_MILLIMETRES = -101
LINE_TYPES: dict[pens.Dash, int] = {"CONTINUOUS": 1, "DASHED": 4, "CENTER": 6}  # 実線, 点線3, 一点鎖2
COLOURS = {  # 線色, as Jw_cad shows them when installed
    pens.CYAN: 1, pens.WHITE: 2, pens.GREEN: 3, pens.YELLOW: 4, pens.MAGENTA: 5, pens.ORANGE: 6, pens.GREY: 7, pens.RED: 8,
}  # fmt: skip

Slots = dict[tuple[float, str], tuple[int, int]]  # by scale and layer name: the group and the layer in it


def jww_bytes(sheet: Sheet) -> bytes:
    import ezjww

    drawing = ezjww.new(paper_size=int(sheet.paper.name[1]), memo=f"{sheet.block.drawing} {sheet.block.number}\r\n")
    _measure_widths(drawing.options["pens"])
    items = list(sheet.scaled_items())
    slots = _lay_out_groups(drawing.options["layer_groups"], items, sheet.scale)
    plotter = _Plotter(drawing.modelspace(), slots, (sheet.paper.width / 2, sheet.paper.height / 2))
    for scale, item in items:
        plotter.draw(item, scale)
    return bytes(drawing.to_jww_bytes())


def _measure_widths(table: dict[str, Any]) -> None:
    """Turns on 線幅を1/100mm単位とする, without which a line's width is in dots."""
    table |= {"max_draw_width": WIDTHS_IN_MILLIMETRES, "width_unit": "hundredth_mm"}
    for pen in table["printer"]:
        pen["width"] = round(100 * pens.EDGE.width)


def _lay_out_groups(groups: list[Any], items: list[tuple[float, Item]], main: float) -> Slots:
    """The sheet's main scale comes first, and is the one that Jw_cad opens on. Border and tables, at 1:1, come last."""
    used = {(scale, (item.lettering if isinstance(item, Dimension) else item).pen.layer) for scale, item in items}
    slots: Slots = {}
    for layer in groups[0]["layers"]:
        layer["name"] = ""
    number = -1
    ordered = sorted(used, key=lambda slot: (slot[0] != main, slot[0] == 1, slot))
    for scale, layers in groupby(ordered, key=lambda slot: slot[0]):
        for index, (_, name) in enumerate(layers):
            number += index % LAYERS_IN_GROUP == 0
            groups[number] |= {"scale": float(scale), "name": "図枠・表" if scale == 1 else f"S=1:{scale:g}"}
            groups[number]["layers"][index % LAYERS_IN_GROUP]["name"] = name
            slots[scale, name] = number, index % LAYERS_IN_GROUP
    return slots


class _Plotter:
    def __init__(self, space: Any, slots: Slots, origin: Point) -> None:
        self.space, self.slots, self.origin = space, slots, origin

    def _at(self, point: Point) -> Point:
        return point[0] - self.origin[0], point[1] - self.origin[1]

    def _ink(self, pen: pens.Pen, scale: float) -> dict[str, int]:
        group, layer = self.slots[scale, pen.layer]
        return {"layer_group": group, "layer": layer, "pen_color": COLOURS[pen.colour]}

    def _line(self, pen: pens.Pen, scale: float) -> dict[str, int]:
        return self._ink(pen, scale) | {"pen_style": LINE_TYPES[pen.dash], "pen_width": round(100 * pen.width)}

    def draw(self, item: Item, scale: float) -> None:
        if isinstance(item, Dimension):
            self._dimension(item, scale)
        elif isinstance(item, Lettering):
            if box := text_box(item):
                self.space.add_text(box.text, self._at(box.start), jwwattribs=self._ink(item.pen, scale), **_size(box))
        elif isinstance(item, Circle):
            self.space.add_circle(self._at(item.centre), item.radius, jwwattribs=self._line(item.pen, scale))
        else:
            self._stroke(item, self._line(item.pen, scale))

    def _stroke(self, stroke: Stroke, attributes: dict[str, Any]) -> None:
        for start, end, bulge in stroke.sides():
            if start == end:
                continue
            if abs(bulge) > 1e-6:
                self.space.add_arc(*arc_of(self._at(start), self._at(end), bulge), jwwattribs=attributes)
            else:
                self.space.add_line(self._at(start), self._at(end), jwwattribs=attributes)

    def _dimension(self, dimension: Dimension, scale: float) -> None:
        """A 寸法図形, unless its text says more than the length, which Jw_cad would put in its place."""
        strokes, box = dimension.strokes, text_box(dimension.lettering)
        attributes = self._line(dimension.lettering.pen, scale)
        if box and not dimension.prefix:
            start, end = map(self._at, strokes[0].points)
            text = _size(box) | {"jwwattribs": {"pen_width": 0}}
            self.space.add_dimension(
                start, end, box.text, self._at(box.start), text_options=text, jwwattribs=attributes
            )
            strokes = strokes[1:]
        else:
            self.draw(dimension.lettering, scale)
        for stroke in strokes:
            self._stroke(stroke, attributes | {"dimension": "line"})


def _size(box: TextBox) -> dict[str, Any]:
    return {"size_x": box.full_width, "size_y": box.height, "spacing": 0.0, "angle": box.angle}

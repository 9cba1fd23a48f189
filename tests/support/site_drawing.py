"""A designer's sheet with sections, a plan and an elevation, in the ways that drawings differ."""

from itertools import pairwise

import ezdxf
import numpy as np
from shapely import LineString

from support.designs import SECTIONS

SECTION = SECTIONS["hasshi-t-n-3.0"]
PLAN = ((0, 0), (26, 0), (26, 14))
# From, to, base, and the top at both ends.
LENGTHS = ((0, 14, 10.5, 13.0, 13.5), (14, 40, 10.0, 13.5, 13.5))
GROUND = ((-1, 11.3 + 0.2 / 14), (14, 11.1), (22, 10.65), (41, 10.65))
LAYERS = {"wall": "擁壁", "hidden": "底版", "ground": "地盤線", "text": "文字", "dimension": "寸法"}


class Pen:
    """Draws in metres, about an origin in drawing units."""

    def __init__(self, space, origin, scale, layers, loose):
        self.space, self.origin, self.scale, self.layers, self.loose = space, origin, scale, layers, loose

    def at(self, point):
        return tuple(np.multiply(point, self.scale) + self.origin)

    def line(self, points, role="wall", closed=False):
        style = {"layer": self.layers[role], "linetype": "DASHED" if role == "hidden" else "BYLAYER"}
        points = [self.at(point) for point in (*points, *points[: int(closed and self.loose)])]
        if not self.loose:
            return self.space.add_lwpolyline(points, close=closed, dxfattribs=style)
        return [self.space.add_line(a, b, dxfattribs=style) for a, b in pairwise(points)]

    def text(self, words, point, height=0.3):
        style = {"layer": self.layers["text"], "insert": self.at(point), "style": "unicode"}
        self.space.add_text(words, height=height * self.scale[0], dxfattribs=style)

    def dimension(self, start, end, offset, height=0.3):
        size, text = height * self.scale[0], f"{1000 * np.hypot(*np.subtract(end, start)):.0f}"
        style = {"dimtxt": size, "dimasz": size / 2, "dimexo": size / 2, "dimexe": size / 3, "dimgap": size / 4}
        self.space.add_aligned_dim(
            self.at(start), self.at(end), offset * self.scale[0], text=text, override=style | {"dimtad": 1},
            dxfattribs={"layer": self.layers["dimension"]},
        ).render()  # fmt: skip


def draw_site(
    path, *, sections=(("標準断面図", SECTION),), plan=PLAN, lengths=LENGTHS, ground=GROUND, joints=(), labels=(),
    plan_labels=(), ticks=(), base_lines=True, front_label=True, levels=True, dimensions=True, bed=False, loose=False,
    one_layer=False, reduced=1.0, exaggerated=1.0, frame=False,
):  # fmt: skip
    """`plan` or `lengths` may be None to leave that view out. `reduced` shrinks both against the sections."""
    document = ezdxf.new("R2010", units=4)
    document.linetypes.add("DASHED", [450.0, 300.0, -150.0])
    document.styles.add("unicode", font="msgothic.ttc")
    document.header["$DIMTXT"] = document.dimstyles.get("Standard").dxf.dimtxt = 300
    layers = dict.fromkeys(LAYERS, "0") if one_layer else LAYERS
    for colour, name in zip((7, 8, 3, 7, 4), LAYERS.values(), strict=True):
        document.layers.add(name, color=colour)

    def pen(origin, along=1.0, up=1.0):
        return Pen(document.modelspace(), origin, (1000 * along, 1000 * up), layers, loose)

    for index, (title, section) in enumerate(sections):
        _section(pen((35000 + 8000 * index, 18000)), title, section)
    if plan:
        view = pen((0, 14000), 1 / reduced, 1 / reduced)
        _plan(view, plan, sections[0][1], base_lines, dimensions)
        view.text(f"平面図 S=1:{50 * reduced:g}", (10, max(y for _, y in plan) + 2), 0.6)
        for words, point in (*([("前面", (3, -1.2))] if front_label else []), *plan_labels):
            view.text(words, point)
        for x in ticks:
            view.line([(x, -0.25), (x, 2.4)])
    if lengths:
        view = pen((0, -10000 * exaggerated / reduced - 4000), 1 / reduced, exaggerated / reduced)
        _elevation(view, lengths, ground, joints, levels, dimensions, bed)
        view.text(f"展開図 S=1:{50 * reduced:g}", (17, 15.5), 0.6)
        for words, point in labels:
            view.text(words, point)
    if frame:
        pen((0, 0)).line([(-6, -10), (60, -10), (60, 36), (-6, 36)], closed=True)
    document.saveas(path)
    return path


def _section(pen, title, section):
    top, width = section.height, section.base_width
    pen.line(section.outline, closed=True)
    pen.line([(-1.2, 0.65), (section.toe, 0.65)], "ground")
    pen.line([section.stem_back[-1], (width + 1, top)], "ground")
    pen.text("GL", (-1.1, 0.7), 0.15)
    pen.text(f"{title} S=1:50", (-0.6, top + 0.9), 0.3)
    pen.dimension((0, 0), (width, 0), -0.6, 0.15)
    pen.dimension((0, 0), (0, top), 1.6, 0.15)


def _plan(pen, plan, section, base_lines, dimensions):
    line = LineString(plan)

    def band(low, high):
        a, b = (line.offset_curve(u, join_style="mitre").coords[:] if u else list(plan) for u in (low, high))
        return [*a, *b[::-1]]

    pen.line(band(0, section.stem_top), closed=True)
    if base_lines:
        pen.line(band(-section.toe, section.base_width - section.toe), "hidden", closed=True)
    for start, end in pairwise(plan) if dimensions and len(plan) < 6 else ():
        pen.dimension(start, end, -2.5)


def _elevation(pen, lengths, ground, joints, levels, dimensions, bed):
    for start, end, base, left, right in lengths:
        pen.line([(start, base), (end, base), (end, right), (start, left)], closed=True)
        for low, high in ((0.05, 0), (0.2, 0.05)) if bed else ():
            pen.line(
                [
                    (start - 0.1, base - low),
                    (end + 0.1, base - low),
                    (end + 0.1, base - high),
                    (start - 0.1, base - high),
                ],
                closed=True,
            )
        for x in (x for x in joints if start < x < end):
            pen.line([(x, base), (x, np.interp(x, (start, end), (left, right)))])
        if levels:
            pen.text(f"天端 {left:.2f}", (start + 0.1, left + 0.2))
            pen.text(f"底版下面 {base:.2f}", (start + 2, base - 0.6))
        if dimensions:
            pen.dimension((start, 9.6), (end, 9.6), -1.2)
    if dimensions:
        pen.dimension((end, base), (end, right), -1.8)
    if ground:
        pen.line(ground, "ground")
        pen.text(f"GL={ground[-1][1]:.2f}" if levels else "GL", (ground[-1][0] - 6, ground[-1][1] + 0.1))

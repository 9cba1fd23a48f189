"""A view or a sheet as SVG, true size, with real text."""

from collections.abc import Iterable
from xml.sax.saxutils import escape, quoteattr

from yoheki.exporters.drafting.font import EM, FAMILY, WORD_SPACING
from yoheki.exporters.drafting.items import Box, Circle, Item, Lettering, Stroke, arc_radius, plain
from yoheki.exporters.drafting.pens import DASHES, Pen
from yoheki.exporters.drafting.sheet import Sheet
from yoheki.exporters.drafting.view import View
from yoheki.geometry.section import Point

FONTS = f"'{FAMILY}', 'Noto Sans JP', 'Yu Gothic', 'Hiragino Sans', sans-serif"
ANCHORS = {"left": "", "centre": ' text-anchor="middle"', "right": ' text-anchor="end"'}


def view_svg(view: View, margin: float = 1.0) -> str:
    left, bottom, right, top = view.bounds
    return _svg(view.items, (left - margin, bottom - margin, right + margin, top + margin), view.title)


def sheet_svg(sheet: Sheet) -> str:
    return _svg(sheet.items(), (0.0, 0.0, sheet.paper.width, sheet.paper.height), sheet.block.drawing)


def _svg(items: Iterable[Item], box: Box, title: str) -> str:
    paths: dict[Pen, list[str]] = {}
    others = []
    for item in plain(items):
        if isinstance(item, Stroke):
            paths.setdefault(item.pen, []).append(_path(item))
        else:
            others.append(_circle(item) if isinstance(item, Circle) else _text(item))
    lines = [f'<path fill="none" {_stroke(pen)} d="{"".join(parts)}"/>' for pen, parts in paths.items()]
    width, height = _number(box[2] - box[0]), _number(box[3] - box[1])
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="{_point((box[0], box[3]))} {width} {height}" font-family="{FONTS}" '
        f'stroke-linecap="round" stroke-linejoin="round" role="img" aria-label={quoteattr(title)}>'
    )
    return "\n".join([head, *lines, *others, "</svg>"])


def _stroke(pen: Pen) -> str:
    dashes = " ".join(map(_number, DASHES[pen.dash]))
    return f'stroke="{pen.ink}" stroke-width="{pen.width}"' + (f' stroke-dasharray="{dashes}"' if dashes else "")


def _path(stroke: Stroke) -> str:
    parts = [f"M{_point(stroke.points[0])}"]
    for start, end, bulge in stroke.sides():
        radius = _number(arc_radius(start, end, bulge)) if bulge else ""
        arc = f"A{radius} {radius} 0 {int(abs(bulge) > 1)} {int(bulge < 0)} "
        parts.append((arc if bulge else "L") + _point(end))
    return "".join(parts) + ("Z" if stroke.closed else "")


def _circle(circle: Circle) -> str:
    paint = f'fill="{circle.pen.ink}"' if circle.filled else f'fill="none" {_stroke(circle.pen)}'
    x, y = circle.centre
    return f'<circle cx="{_number(x)}" cy="{_number(-y)}" r="{_number(circle.radius)}" {paint}/>'


def _text(text: Lettering) -> str:
    transform = f"translate({_point(text.at)})"
    transform += f" rotate({_number(-text.angle)})" if text.angle else ""
    transform += f" scale({text.squeeze:.4f} 1)" if text.squeeze < 1 else ""
    size = text.height * EM
    spacing = f' word-spacing="{_number(WORD_SPACING * size)}"' if " " in text.text else ""
    look = f'font-size="{_number(size)}" fill="{text.pen.ink}"{spacing}{ANCHORS[text.align]}'
    return f'<text transform="{transform}" {look}>{escape(text.text)}</text>'


def _point(point: Point) -> str:
    return f"{_number(point[0])} {_number(-point[1])}"


def _number(value: float) -> str:
    return f"{round(value, 3) + 0.0:.10g}"

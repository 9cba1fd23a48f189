"""Texts, dimensions and leaders, as a reader of the sheet sees them."""

import re
from collections.abc import Iterator
from typing import Any

from ezdxf.lldxf.encoding import decode_mif_to_unicode
from ezdxf.math import Vec3
from ezdxf.tools.text import fast_plain_mtext, plain_text

from yoheki.geometry.drawing.linework import Dimension, Label, Leader, text_width
from yoheki.geometry.section import Point

LINE_PITCH = 5 / 3  # of MTEXT, in text heights
LINEAR, ALIGNED = 0, 1


def unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    text = re.sub(r"\\U\+[0-9A-Fa-f]{4}", lambda match: chr(int(match[0][3:], 16)), text)
    text = re.sub(r"\\M\+[1-5][0-9A-Fa-f]{4}", lambda match: decode_mif_to_unicode(match[0].upper()), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _mtext_lines(content: str) -> list[str]:
    return list(fast_plain_mtext(unescaped(content), split=True))


def _xy(point: Vec3) -> Point:
    return point.x, point.y


def text_labels(entity: Any, layer: str) -> Iterator[Label]:
    """TEXT and ATTRIB."""
    dxf = entity.dxf
    text = unescaped(dxf.text)
    text = (plain_text(text) if "%%" in text or "^" in text else text).strip()
    if not text:
        return
    height, across, up = dxf.height, dxf.halign, dxf.valign
    width = text_width(text, height) * dxf.width
    along = Vec3.from_deg_angle(dxf.rotation)
    start = dxf.insert
    if across in (3, 5) and dxf.hasattr("align_point"):  # stretched between two points
        width = start.distance(dxf.align_point)
    elif across or up:
        left = {1: 0.5, 2: 1.0, 4: 0.5}.get(across, 0.0) * width
        down = (0.5 if across == 4 else {2: 0.5, 3: 1.0}.get(up, 0.0)) * height
        start = dxf.get("align_point", start) - along * left - along.orthogonal() * down
    if dxf.hasattr("extrusion") and (ocs := entity.ocs()).transform:
        start, along = ocs.to_wcs(start + along * width), -ocs.to_wcs(along)
    yield Label(text, _xy(start), height, width, along.angle, dxf.handle or "", layer)


def mtext_labels(entity: Any, layer: str) -> Iterator[Label]:
    dxf = entity.dxf
    lines, height = _mtext_lines(entity.text), dxf.char_height
    along = Vec3.from_deg_angle(entity.get_rotation())
    pitch = height * LINE_PITCH * dxf.get("line_spacing_factor", 1.0)
    row, column = divmod(dxf.attachment_point - 1, 3)
    top = (height + pitch * (len(lines) - 1)) * row / 2
    for index, line in enumerate(lines):
        if text := line.strip():
            width = text_width(text, height)
            start = dxf.insert - along * (width * column / 2) + along.orthogonal() * (top - height - index * pitch)
            yield Label(text, _xy(start), height, width, along.angle, dxf.handle or "", layer)


def dimension(entity: Any) -> Dimension | None:
    if entity.dimtype not in (LINEAR, ALIGNED):
        return None
    dxf = entity.dxf
    first, second, on_line = (dxf.get(name, Vec3()) for name in ("defpoint2", "defpoint3", "defpoint"))
    if first.isclose(second):
        return None
    if entity.dimtype == ALIGNED and not dxf.hasattr("angle"):
        along = (second - first).normalize()
    else:
        along = entity.ocs().to_wcs(Vec3.from_deg_angle(dxf.get("angle", 0.0)))
    start, end = (on_line + along * along.dot(point - on_line) for point in (first, second))
    return Dimension(_xy(start), _xy(end), _dimension_text(entity, start.distance(end)), dxf.handle or "")


def _dimension_text(entity: Any, length: float) -> str:
    typed = entity.dxf.get("text", "")
    if typed and "<>" not in typed:
        return " ".join(_mtext_lines(typed))
    for part in entity.get_geometry_block() or ():
        if part.dxftype() in ("MTEXT", "TEXT"):
            return " ".join(_mtext_lines(part.text if part.dxftype() == "MTEXT" else part.dxf.text))
    styled = entity.doc.dimstyles.has_entry(entity.dxf.dimstyle)
    factor = entity.override().get("dimlfac", 1.0) if styled else 1.0
    return f"{length * (factor if factor > 0 else 1.0):.3f}".rstrip("0").rstrip(".")


def leaders(entity: Any) -> Iterator[Leader]:
    if len(entity.vertices) > 1:
        yield Leader(_xy(Vec3(entity.vertices[0])), _xy(Vec3(entity.vertices[-1])))


def multileader(entity: Any, layer: str) -> tuple[list[Label], list[Leader]]:
    context = entity.context
    if context.mtext is None:
        return [], []
    height, (x, y) = context.char_height, _xy(context.mtext.insert)
    labels = [
        Label(
            text,
            (x, y - height * (1 + row * LINE_PITCH)),
            height,
            text_width(text, height),
            0.0,
            entity.dxf.handle,
            layer,
        )
        for row, text in enumerate(_mtext_lines(context.mtext.default_content))
        if text.strip()
    ]
    tips = [line.vertices[0] for leader in context.leaders for line in leader.lines if line.vertices]
    return labels, [Leader(_xy(tip), label.start) for tip in tips for label in labels]

"""A document's visible content in world coordinates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

from ezdxf.document import Drawing
from ezdxf.math import Matrix44, Vec3

from yoheki.geometry.drawing.linework import Circle, Label, Leader, Linework, Stroke
from yoheki.geometry.drawing.refusals import listed
from yoheki.geometry.dxf.annotation import unescaped
from yoheki.geometry.dxf.blocks import Block, Blocks, Mark
from yoheki.geometry.dxf.surfaces import Faces
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Point

UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
NEVER_PRINTED = {"add_line", "defpoints"}  # ADD_LINE holds Jw_cad's construction lines


@dataclass
class Content:
    linework: Linework = field(default_factory=Linework)
    surfaces: list[tuple[Faces, Mark]] = field(default_factory=list)
    hidden: set[str] = field(default_factory=set)  # layers whose lines were left out


def flatten(document: Drawing, shown: tuple[str, ...] = ()) -> Content:
    """Model space, or the layouts if it is empty. Hidden layers are left out unless `shown` names them."""
    blocks = Blocks(document)
    model = _Expansion(document, shown).of(blocks.parse(document.modelspace()))
    for layout in document.layouts:
        if not layout.is_modelspace:
            sheet = _Expansion(document, shown).of(blocks.parse(layout))
            if model.linework.strokes or model.surfaces or model.hidden:
                model.linework.sheet_labels += sheet.linework.labels
            else:
                model = sheet
    model.linework.unit = UNITS.get(document.header.get("$INSUNITS", 0)) if document.dxfversion > "AC1009" else None
    if blocks.missing:
        names = ", ".join(sorted(blocks.missing)[:5])
        text = Text(
            f"Blocks or external references that the file does not hold were not read: {names}. Bind them and save again.",
            f"ファイルに含まれないブロック・外部参照は読み込んでいません: {names}。バインドして保存し直してください。",
        )
        model.linework.warnings.append(Note("missing-block", text))
    if handles := listed(blocks.unread_solids, 5):
        text = Text(
            f"3D solids with curved faces or unreadable data were left out: {handles}. Convert them to meshes.",
            f"曲面を含む、または解釈できない 3D ソリッドは読み込んでいません: {handles}。メッシュに変換してください。",
        )
        model.linework.warnings.append(Note("solid-not-read", text))
    return model


class _Expansion:
    def __init__(self, document: Drawing, shown: tuple[str, ...]) -> None:
        self.content = Content()
        layers = {unescaped(layer.dxf.name).lower(): layer for layer in document.layers}
        hidden = NEVER_PRINTED | {name for name, layer in layers.items() if layer.is_off() or layer.is_frozen()}
        named = [name.lower() for name in shown]
        self.hidden = {name for name in hidden if not any(name == n or fnmatchcase(name, n) for n in named)}
        self.frozen = {name for name, layer in layers.items() if layer.is_frozen()} & self.hidden
        self.linetypes = {name: layer.dxf.linetype for name, layer in layers.items()}
        self.dashed = {kind.dxf.name.lower() for kind in document.linetypes if len(kind.simplified_line_pattern()) > 1}

    def of(self, block: Block) -> Content:
        self._expand(block, None, Mark("", "0", "CONTINUOUS"))
        return self.content

    def _resolved(self, mark: Mark, parent: Mark) -> Mark:
        layer = parent.layer if mark.layer == "0" else mark.layer
        linetype = mark.linetype.upper()
        if linetype == "BYLAYER":
            linetype = self.linetypes.get(layer.lower(), "CONTINUOUS")
        return Mark(mark.handle, layer, parent.linetype if linetype == "BYBLOCK" else linetype)

    def _visible(self, items: list[Any], parent: Mark) -> Iterator[Any]:
        """Items that end with a mark, that mark resolved."""
        for *item, own in items:
            mark = self._resolved(own, parent)
            if mark.layer.lower() in self.hidden:
                self.content.hidden.add(mark.layer)
            else:
                yield *item, mark

    def _expand(self, block: Block, matrix: Matrix44 | None, parent: Mark) -> None:
        work = self.content.linework
        for chain, mark in self._visible(block.chains, parent):
            points = [(point.x, point.y) for point in (matrix.transform_vertices(chain) if matrix else chain)]
            dashed = mark.linetype.lower() in self.dashed
            work.strokes.append(Stroke(points, mark.handle, mark.layer, dashed, parent.handle))
        for centre, radius, mark in self._visible(block.circles, parent):
            size = matrix.ux.magnitude if matrix else 1.0
            work.circles.append(Circle(moved(centre, matrix), radius * size, mark.handle, mark.layer))
        for faces, mark in self._visible(block.surfaces, parent):
            placed = faces._replace(corners=list(matrix.transform_vertices(faces.corners))) if matrix else faces
            self.content.surfaces.append((placed, mark._replace(handle=parent.handle or mark.handle)))
        for dimension, _ in self._visible(block.dimensions, parent):
            start, end = moved(dimension.start, matrix), moved(dimension.end, matrix)
            work.dimensions.append(dimension._replace(start=start, end=end))
        for label in block.labels:
            if (parent.layer if label.layer == "0" else label.layer).lower() not in self.hidden:
                work.labels.append(moved_label(label, matrix) if matrix else label)
        work.leaders += [Leader(moved(tip, matrix), moved(tail, matrix)) for tip, tail in block.leaders]
        for reference, inner, own in block.references:
            mark = self._resolved(own, parent)._replace(handle=parent.handle or own.handle)
            if mark.layer.lower() in self.frozen:
                self.content.hidden.add(mark.layer)
            elif inner.points:
                for placement in _placements(reference):
                    self._expand(inner, placement @ matrix if matrix else placement, mark)


def _placements(reference: Any) -> Iterator[Matrix44]:
    """One matrix, or one for each cell of an array (MINSERT)."""
    first, dxf = reference.matrix44(), reference.dxf
    if reference.mcount <= 1:
        yield first
        return
    for row in range(max(dxf.row_count, 1) if dxf.row_spacing else 1):
        for column in range(max(dxf.column_count, 1) if dxf.column_spacing else 1):
            step = Vec3(column * dxf.column_spacing, row * dxf.row_spacing).rotate_deg(dxf.rotation)
            yield first @ Matrix44.translate(*reference.ocs().to_wcs(step))


def moved(point: Point | Vec3, matrix: Matrix44 | None) -> Point:
    placed = matrix.transform(point) if matrix else point
    return placed[0], placed[1]


def moved_label(label: Label, matrix: Matrix44) -> Label:
    start, end, top = (moved(label.at(*corner), matrix) for corner in ((0, 0), (1, 0), (0, 1)))
    height = math.dist(start, top)
    if (end[0] - start[0]) * (top[1] - start[1]) < (end[1] - start[1]) * (top[0] - start[0]):  # mirrored
        start, end = end, start
    angle = math.atan2(end[1] - start[1], end[0] - start[0])
    return label._replace(start=start, height=height, width=math.dist(start, end), angle=angle)

"""Jw_cad's drawings. Coordinates are paper millimetres, and each of the 16 layer groups has a scale."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from ezdxf.math import Matrix44

from yoheki.geometry.cad.formats import damaged
from yoheki.geometry.cad.paper import Paper, check_expansion, stated_scale
from yoheki.geometry.drawing.linework import Circle, Dimension, Label, Stroke, text_width
from yoheki.geometry.dxf.curves import ARC_STEP, LEAST_CHORDS
from yoheki.geometry.dxf.flatten import Content, moved, moved_label
from yoheki.geometry.section import Point

CONSTRUCTION = 9  # 補助線種 and 補助線色, which are never printed
UNBROKEN = {0, 1, 11, 12, 13, 14, 15, 31}  # solid, freehand, and SXF's solid line


class _Place(NamedTuple):
    """What an entity takes from the outermost block reference that holds it."""

    scale: float
    matrix: Matrix44 | None = None
    block: str = ""


def jww_content(document: dict[str, Any], shown: tuple[str, ...]) -> Content:
    for fault in document["diagnostics"]:
        if fault["severity"] == "error":
            raise damaged("jww", fault["message"])
    if document["validation"]["has_unresolved"]:
        raise damaged("jww", "a block is missing")
    blocks = {block["number"]: block["entities"] for block in document["block_defs"]}
    check_expansion(_placed(document["entities"]), {number: _placed(each) for number, each in blocks.items()})
    reader = _Reader(document["header"]["layer_groups"], blocks, shown)
    settings = {each["entity_index"] for each in document["metadata_settings"]}  # kept as texts off the sheet
    for index, entity in enumerate(document["entities"]):
        if index not in settings:
            reader.add(entity, str(index + 1))
    return reader.paper.enlarged()


def _placed(entities: Iterable[Any]) -> list[int | None]:
    return [entity.get("def_number") for entity in entities]


class _Reader:
    def __init__(self, groups: list[Any], blocks: dict[int, list[Any]], shown: tuple[str, ...]) -> None:
        self.groups, self.blocks, self.paper = groups, blocks, Paper(shown)

    def add(self, entity: Any, handle: str) -> None:
        group, layer, name = self._layer_of(entity)
        if self.paper.shows(name, bool(group["state"] and layer["state"])):
            self._draw(entity, handle, _Place(stated_scale(group["scale"], group["scale"])))

    def _layer_of(self, entity: Any) -> tuple[Any, Any, str]:
        number, index = entity["base"]["layer_group"], entity["base"]["layer"]
        layer = self.groups[number]["layers"][index]
        return self.groups[number], layer, layer["name"].strip() or f"{number:X}-{index:X}"

    def _draw(self, entity: Any, handle: str, place: _Place) -> None:
        kind, base, work, matrix = entity["type"], entity["base"], self.paper.work, place.matrix
        layer = self._layer_of(entity)[2]
        if kind == "BLOCK":
            self._expand(entity, handle, place)
        elif kind == "DIMENSION":
            start, end = (moved(_point(entity["line"], name), matrix) for name in ("start", "end"))
            work.dimensions.append(Dimension(start, end, entity["text"]["content"].strip(), handle))
        elif base["pen_color"] == CONSTRUCTION:
            return
        elif kind == "TEXT":
            if label := _label(entity, handle, layer):
                work.labels.append(moved_label(label, matrix) if matrix else label)
        elif base["pen_style"] == CONSTRUCTION:
            return
        elif kind == "CIRCLE_SOLID" or (kind == "CIRCLE" and math.isclose(entity["flatness"], 1)):
            radius = entity["radius"] * (matrix.ux.magnitude if matrix else 1.0)
            work.circles.append(Circle(moved(_point(entity, "center"), matrix), radius, handle, layer))
        elif points := [moved(point, matrix) for point in _chain(entity)]:
            dashed = kind != "SOLID" and base["pen_style"] not in UNBROKEN
            work.strokes.append(Stroke(points, handle, layer, dashed, place.block, place.scale))

    def _expand(self, reference: Any, handle: str, place: _Place) -> None:
        matrix = Matrix44.chain(
            Matrix44.scale(reference["scale_x"], reference["scale_y"], 1),
            Matrix44.z_rotate(reference["rotation"]),
            Matrix44.translate(*_point(reference, "ref"), 0),
        )
        inner = _Place(place.scale, matrix @ place.matrix if place.matrix else matrix, place.block or handle)
        for index, entity in enumerate(self.blocks[reference["def_number"]], 1):
            self._draw(entity, f"{handle}.{index}", inner)


def _point(entity: Any, name: str) -> Point:
    return entity[f"{name}_x"], entity[f"{name}_y"]


def _chain(entity: Any) -> list[Point]:
    if entity["type"] == "LINE":
        return [_point(entity, "start"), _point(entity, "end")]
    if entity["type"] == "SOLID":
        return [_point(entity, f"point{corner}") for corner in (1, 4, 2, 3, 1)]
    return _arc(entity) if entity["type"] in ("ARC", "CIRCLE") else []


def _arc(arc: Any) -> list[Point]:
    """Its angles are measured from the tilted axis of its ellipse."""
    sweep = math.tau if arc["is_full_circle"] else max(-math.tau, min(arc["arc_angle"], math.tau))
    count = max(LEAST_CHORDS, math.ceil(abs(sweep) / ARC_STEP))
    (x, y), cos, sin = _point(arc, "center"), math.cos(arc["tilt_angle"]), math.sin(arc["tilt_angle"])
    angles = [arc["start_angle"] + sweep * step / count for step in range(count + 1)]
    offsets = [(arc["radius"] * math.cos(a), arc["radius"] * arc["flatness"] * math.sin(a)) for a in angles]
    return [(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in offsets]


def _label(entity: Any, handle: str, layer: str) -> Label | None:
    text = entity["content"].strip()
    if not text or text.startswith("^@"):  # an image, or a command
        return None
    start, height = _point(entity, "start"), entity["size_y"]
    width = math.dist(start, _point(entity, "end")) or text_width(text, height)
    return Label(text, start, height, width, math.radians(entity["angle"]), handle, layer)

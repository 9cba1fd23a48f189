"""Linework indexed for search, and the part of it around one section."""

import math
from collections import Counter
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from yoheki.geometry.drawing import vocabulary
from yoheki.geometry.drawing.linework import Label, Linework
from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Box = tuple[float, float, float, float]

FARTHEST = 1e13  # a coordinate beyond this is damage, not a place


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def size_of(box: Box) -> float:
    return max(box[2] - box[0], box[3] - box[1])


def boxes_meet(one: Box, other: Box, margin: float = 0.0) -> bool:
    return all(one[axis] - margin <= other[axis + 2] and other[axis] - margin <= one[axis + 2] for axis in (0, 1))


def distance_to(box: Box, point: Point) -> float:
    x, y = point
    return math.hypot(max(box[0] - x, 0, x - box[2]), max(box[1] - y, 0, y - box[3]))


def rotated(point: Point, angle: float) -> Point:
    cos, sin = math.cos(angle), math.sin(angle)
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def as_lines(segments: Array) -> NDArray[Any]:
    return np.asarray(shapely.linestrings(segments))


def as_points(points: Array) -> NDArray[Any]:
    return np.asarray(shapely.points(points))


def lengths_of(segments: Array) -> Array:
    return np.asarray(np.hypot(*(segments[:, 1] - segments[:, 0]).T))


def directions_of(segments: Array) -> Array:
    return np.asarray((segments[:, 1] - segments[:, 0]) / np.maximum(lengths_of(segments), 1e-100)[:, None])


def names_layer(patterns: tuple[str, ...], layer: str) -> bool:
    """Layer names match in any letter case, and `*` stands for anything."""
    return any(layer.lower() == name.lower() or fnmatchcase(layer.lower(), name.lower()) for name in patterns)


class Sheet:
    """Straight segments, shaped (n, 2 ends, 2 axes), and what is known of each."""

    def __init__(
        self, linework: Linework, layers: tuple[str, ...] = (), angle: float = 0.0, by_name: bool = True
    ) -> None:
        """`angle` is how far `linework` was turned clockwise, to stand it upright.

        Without `by_name`, and on the `layers` that the user gave, a layer's name says nothing against its lines.
        """
        self.linework, self.angle = linework, angle
        strokes = linework.strokes
        counts = np.array([len(stroke.points) for stroke in strokes], dtype=np.intp)
        flat = chain.from_iterable(chain.from_iterable(stroke.points for stroke in strokes))
        points = np.fromiter(flat, float).reshape(-1, 2)
        owner = np.repeat(np.arange(len(strokes)), counts)
        sound = (np.abs(points) < FARTHEST).all(axis=1)
        keep = (owner[1:] == owner[:-1]) & sound[1:] & sound[:-1] & (points[1:] != points[:-1]).any(axis=1)
        self.segments: Array = np.stack([points[:-1][keep], points[1:][keep]], axis=1)
        self.stroke: Indices = owner[1:][keep]

        pens: dict[tuple[str, bool], int] = {}
        pen = [pens.setdefault((stroke.layer, stroke.dashed), len(pens)) for stroke in strokes]
        self.pen: Indices = np.array(pen, dtype=np.intp)[self.stroke]
        self.layers = Counter(stroke.layer for stroke in strokes)

        def where(flags: list[object]) -> Mask:
            return np.array([bool(flag) for flag in flags], dtype=bool)[self.pen]

        self.dashed = where([dashed for _, dashed in pens])
        self.allowed = where([not layers or names_layer(layers, layer) for layer, _ in pens])
        names = [layer if by_name and not names_layer(layers, layer) else "" for layer, _ in pens]
        self.on_bar_layer = where([vocabulary.BAR_LAYER.search(name) for name in names])
        self.on_annotation_layer = where([vocabulary.ANNOTATION_LAYER.search(name) for name in names])
        self.on_ground_layer = where([vocabulary.GROUND_LAYER.search(layer) for layer, _ in pens])
        self.labels = [label for label in linework.labels if _is_sound(label)]

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(as_lines(self.segments))

    @cached_property
    def label_centres(self) -> Array:
        return np.array([label.centre for label in self.labels]).reshape(-1, 2)

    @cached_property
    def dimension_centres(self) -> Array:
        return np.asarray(np.reshape([(d.start, d.end) for d in self.linework.dimensions], (-1, 2, 2)).mean(axis=1))

    @cached_property
    def lettering(self) -> float | None:
        """The usual height of its texts."""
        return float(np.median([label.height for label in self.labels])) if self.labels else None

    @cached_property
    def leaders(self) -> Array:
        return np.array(self.linework.leaders).reshape(-1, 2, 2)

    @cached_property
    def circles(self) -> Array:
        return np.array([(*circle.centre, circle.radius) for circle in self.linework.circles]).reshape(-1, 3)

    def in_file(self, point: Point) -> Point:
        return rotated(point, self.angle)

    def from_file(self, point: Point) -> Point:
        return rotated(point, -self.angle)

    def segments_in(self, box: Box) -> Indices:
        return np.sort(self.tree.query(shapely.box(*box), "intersects"))

    def labels_in(self, box: Box) -> list[Label]:
        return [self.labels[index] for index in inside(self.label_centres, box)]


def inside(points: Array, box: Box) -> Indices:
    return np.flatnonzero(((points[:, :2] >= box[:2]) & (points[:, :2] <= box[2:])).all(axis=1))


def _is_sound(label: Label) -> bool:
    return label.height > 0 and all(abs(v) < FARTHEST for v in (*label.start, label.height, label.width, label.angle))


@dataclass(frozen=True, eq=False)
class View:
    """Some of a sheet's segments, in metres from `origin`."""

    sheet: Sheet
    indices: Indices
    origin: Point
    metres: float  # per drawing unit
    annotation: Mask  # dimension lines, extension lines and the like

    @cached_property
    def segments(self) -> Array:
        return self.local(self.sheet.segments[self.indices])

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(as_lines(self.segments))

    def local(self, points: ArrayLike) -> Array:
        return np.asarray((np.asarray(points, dtype=float) - self.origin) * self.metres)

    def drawn(self, point: Point) -> Point:
        return point[0] / self.metres + self.origin[0], point[1] / self.metres + self.origin[1]

    def in_file(self, point: Point) -> Point:
        return self.sheet.in_file(self.drawn(point))

    def drawn_box(self, box: Box) -> Box:
        return (*self.drawn(box[:2]), *self.drawn(box[2:]))

    def only(self, keep: Mask) -> "View":
        return View(self.sheet, self.indices[keep], self.origin, self.metres, self.annotation[keep])

"""A drawing with its blocks expanded, in its own coordinates and units. Every 2D format is read into this."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from yoheki.geometry.messages import Note
from yoheki.geometry.section import Point

METRES_PER_UNIT = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}


class Stroke(NamedTuple):
    """A line or polyline, its curves flattened. A closed one repeats its first point."""

    points: Sequence[Point]
    handle: str = ""
    layer: str = ""
    dashed: bool = False
    block: str = ""  # the handle of the outermost block reference that holds it
    scale: float | None = None  # 50 where the file says 1:50; NaN where widths and heights have different ones


class Circle(NamedTuple):
    centre: Point
    radius: float
    handle: str = ""
    layer: str = ""


class Label(NamedTuple):
    """One line of text. `start` is the left end of its baseline."""

    text: str
    start: Point
    height: float
    width: float
    angle: float = 0.0  # radians
    handle: str = ""
    layer: str = ""

    def at(self, along: float, up: float) -> Point:
        """The point at these fractions of its width and height."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        x, y = along * self.width, up * self.height
        return self.start[0] + x * cos - y * sin, self.start[1] + x * sin + y * cos

    @property
    def centre(self) -> Point:
        return self.at(0.5, 0.5)

    @property
    def plain(self) -> str:
        """The text with full-width letters, digits and spaces made ordinary."""
        return unicodedata.normalize("NFKC", self.text).strip()


class Dimension(NamedTuple):
    """A linear dimension: the ends of its dimension line, and the text that a reader of the sheet sees."""

    start: Point
    end: Point
    text: str
    handle: str = ""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


class Leader(NamedTuple):
    tip: Point
    tail: Point  # the end beside the text


@dataclass
class Linework:
    strokes: list[Stroke] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    leaders: list[Leader] = field(default_factory=list)
    sheet_labels: list[Label] = field(default_factory=list)  # on a layout, in coordinates of its own
    unit: str | None = None  # what the file declares, a key of METRES_PER_UNIT; often an untouched default
    warnings: list[Note] = field(default_factory=list)
    zoom: float | None = None  # drawing units in a paper millimetre, in a format whose strokes state their scales


def text_width(text: str, height: float) -> float:
    """An estimate that needs no font: Japanese characters are square, others narrower."""
    return height * sum(1.0 if ord(character) > 0x2000 else 0.6 for character in text)

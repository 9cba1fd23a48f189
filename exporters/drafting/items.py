"""What a drawing is made of, in paper millimetres with y up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import atan, cos, dist, radians, sin
from typing import Literal

from yoheki.exporters.drafting.font import ASCENT, DESCENT, text_width
from yoheki.exporters.drafting.pens import Pen
from yoheki.geometry.section import Point, Polyline

Align = Literal["left", "centre", "right"]
Box = tuple[float, float, float, float]  # left, bottom, right, top
SHARE_BEFORE: dict[Align, float] = {"left": 0.0, "centre": 0.5, "right": 1.0}


def shifted(point: Point, by: Point) -> Point:
    return point[0] + by[0], point[1] + by[1]


@dataclass(frozen=True, slots=True)
class Stroke:
    """A polyline. `bulges`, as in DXF, turn the side after each point into an arc: tan of a quarter of its angle."""

    points: Polyline
    pen: Pen
    closed: bool = False
    bulges: tuple[float, ...] = ()

    def sides(self) -> Iterator[tuple[Point, Point, float]]:
        ends = self.points[1:] + self.points[:1] if self.closed else self.points[1:]
        return zip(self.points, ends, self.bulges or (0.0,) * len(ends), strict=False)

    def extent(self) -> Polyline:
        """Its points, with the middle of each arc."""
        if not self.bulges:
            return self.points + self.points[:1] if self.closed else self.points
        found = [self.points[0]]
        for (x0, y0), (x1, y1), bulge in self.sides():
            found += [((x0 + x1 + bulge * (y1 - y0)) / 2, (y0 + y1 - bulge * (x1 - x0)) / 2), (x1, y1)]
        return tuple(found)

    def moved(self, by: Point) -> "Stroke":
        return Stroke(tuple((x + by[0], y + by[1]) for x, y in self.points), self.pen, self.closed, self.bulges)


def arc_radius(start: Point, end: Point, bulge: float) -> float:
    return dist(start, end) / (2 * sin(2 * atan(abs(bulge))))


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen
    filled: bool = False

    def extent(self) -> Polyline:
        (x, y), r = self.centre, self.radius
        return (x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)

    def moved(self, by: Point) -> "Circle":
        return Circle(shifted(self.centre, by), self.radius, self.pen, self.filled)


@dataclass(frozen=True, slots=True)
class Lettering:
    """One line of printable text. `at` is on its baseline; `squeeze` narrows it."""

    text: str
    at: Point
    height: float
    pen: Pen
    align: Align = "left"
    angle: float = 0.0  # degrees
    squeeze: float = 1.0

    @property
    def width(self) -> float:
        return text_width(self.text, self.height) * self.squeeze

    def point(self, along: float, up: float) -> Point:
        """A point measured from the left end of the baseline."""
        along -= SHARE_BEFORE[self.align] * self.width
        c, s = cos(radians(self.angle)), sin(radians(self.angle))
        return self.at[0] + along * c - up * s, self.at[1] + along * s + up * c

    def extent(self) -> Polyline:
        low, high, width = -DESCENT * self.height, ASCENT * self.height, self.width
        return self.point(0, low), self.point(width, low), self.point(width, high), self.point(0, high)

    def moved(self, by: Point) -> "Lettering":
        return Lettering(self.text, shifted(self.at, by), self.height, self.pen, self.align, self.angle, self.squeeze)


@dataclass(frozen=True, slots=True)
class Dimension:
    """A linear dimension with its picture. Its text is `prefix` and then the true length in millimetres."""

    start: Point
    end: Point
    through: Point  # where the dimension line meets the extension line of `end`
    angle: float  # of the dimension line, in degrees
    scale: float  # true millimetres in one of paper
    prefix: str
    strokes: tuple[Stroke, ...]
    lettering: Lettering

    @property
    def picture(self) -> tuple[Stroke | Lettering, ...]:
        return (*self.strokes, self.lettering)

    def extent(self) -> Polyline:
        return tuple(point for part in self.picture for point in part.extent())

    def moved(self, by: Point) -> "Dimension":
        start, end, through = (shifted(point, by) for point in (self.start, self.end, self.through))
        strokes = tuple(stroke.moved(by) for stroke in self.strokes)
        return replace(self, start=start, end=end, through=through, strokes=strokes, lettering=self.lettering.moved(by))


Plain = Stroke | Circle | Lettering
Item = Plain | Dimension


def plain(items: Iterable[Item]) -> Iterator[Plain]:
    """The items, with each dimension as its picture."""
    for item in items:
        if isinstance(item, Dimension):
            yield from item.picture
        else:
            yield item


def bounds_of(items: Iterable[Item]) -> Box:
    xs, ys = zip(*([point for item in items for point in item.extent()] or [(0.0, 0.0)]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def rectangle(box: Box, pen: Pen) -> Stroke:
    left, bottom, right, top = box
    return Stroke(((left, bottom), (right, bottom), (right, top), (left, top)), pen, closed=True)


def arrowhead(tip: Point, tail: Point, length: float, pen: Pen) -> Stroke:
    """An open head at `tip`, on the line from `tail`."""
    x, y = ((tail[axis] - tip[axis]) * length / dist(tip, tail) for axis in (0, 1))
    spread = 0.27  # tan 15°
    barbs = shifted(tip, (x - spread * y, y + spread * x)), shifted(tip, (x + spread * y, y - spread * x))
    return Stroke((barbs[0], tip, barbs[1]), pen)

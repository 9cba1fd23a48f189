"""Linear dimensions, and the chains that give the pitch of things in a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import atan2, cos, degrees, dist, radians, sin

import numpy as np

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import ASCENT, DESCENT, text_width
from yoheki.exporters.drafting.items import Dimension, Lettering, Stroke, arrowhead
from yoheki.exporters.drafting.placing import Room, Spot
from yoheki.geometry.section import Point

LIFT = DESCENT + 0.21  # of a text's baseline above its line, in text heights
LINE = ASCENT + DESCENT + 0.3  # from one row of text to the next
ROUNDING = 0.0012  # m by which equal pitches may differ
MOST_CRAMPED = 7  # figures in a chain that are longer than their dimensions


@dataclass(frozen=True)
class Measure:
    """A dimension whose text has no place yet. Paper millimetres; its line is `level` along `outwards`."""

    start: Point
    end: Point
    outwards: Point
    level: float
    scale: float
    letter: float
    prefix: str = ""

    @property
    def length(self) -> float:
        return dist(self._foot(self.start), self._foot(self.end))

    def strokes(self) -> list[Stroke]:
        a, b = self._foot(self.start), self._foot(self.end)
        found = [Stroke((a, b), pens.DIMENSION)]
        for point, foot, other in ((self.start, a, b), (self.end, b, a)):
            if (reach := dist(point, foot)) > 0.5 * self.letter:
                ends = (_towards(point, foot, 0.4 * self.letter), _towards(point, foot, reach + 0.3 * self.letter))
                found.append(Stroke(ends, pens.DIMENSION))
            found.append(arrowhead(foot, other, min(0.7 * self.letter, 0.4 * self.length), pens.DIMENSION))
        return found

    def placed(self, room: Room) -> Dimension:
        a, b = self._foot(self.start), self._foot(self.end)
        angle = readable(degrees(atan2(b[1] - a[1], b[0] - a[0])))
        text = f"{self.prefix}{round(self.length * self.scale + 1e-6)}"
        lettering, leader = room.choose(self._spots(text, _towards(a, b, self.length / 2), angle))
        strokes = (*self.strokes(), *([Stroke(leader, pens.DIMENSION)] if leader else []))
        return Dimension(self.start, self.end, b, angle, self.scale, self.prefix, strokes, lettering)

    def _spots(self, text: str, middle: Point, angle: float) -> Iterator[Spot]:
        """Over the line, past either end, under the line, then further out on a leader."""
        c, s, letter = cos(radians(angle)), sin(radians(angle)), self.letter
        width = text_width(text, letter)
        past = (self.length + width) / 2 + 0.5 * letter
        under = -(ASCENT + 0.4) * letter
        out = 1 if self.outwards[1] * c - self.outwards[0] * s > 0 else -1

        def point(along: float, up: float) -> Point:
            return middle[0] + along * c - up * s, middle[1] + along * s + up * c

        def at(along: float, up: float) -> Lettering:
            return Lettering(text, point(along, up), letter, pens.DIMENSION, "centre", angle)

        slide = max(0.0, self.length - width) / 3
        for along in (0.0, slide, -slide, *((-past, past) if self.length < width + 2 * letter else ())):
            yield at(along, LIFT * letter), ()
        yield at(0.0, under), ()
        for row in (out * each for each in (1, -1, 2, 3, -2, 4, 5, 6, 8, 10)):
            up = (LIFT + row * LINE) * letter if row > 0 else under + (row + 0.5) * LINE * letter
            edge = up - (DESCENT + 0.05) * letter if row > 0 else up + (ASCENT + 0.05) * letter
            for along in (0.0, -0.7 * width, 0.7 * width, -1.6 * width, 1.6 * width):
                yield at(along, up), (middle, point(max(along - width / 2, min(along + width / 2, 0.0)), edge))

    def _foot(self, point: Point) -> Point:
        short = self.level - point[0] * self.outwards[0] - point[1] * self.outwards[1]
        return point[0] + short * self.outwards[0], point[1] + short * self.outwards[1]


def readable(angle: float) -> float:
    """The direction of a line, in degrees, such that text along it reads from the bottom or the right."""
    return round(100 - (100 - angle) % 180, 6)


def pitches(stations: Sequence[float], unit: float) -> list[tuple[float, str]]:
    """Rising stations in metres, less those inside an even run. Each has the prefix of the dimension that ends at it.

    39×250= is exact. Where the figures would crowd, less even runs are joined and given their mean pitch: 39@248.5=.
    `unit` is the length that one text height covers.
    """
    exact = _runs(stations, 0.0)
    for found in (exact, _odd_gaps_paired(exact), _runs(stations, 0.1), _runs(stations, 0.5)):
        widths = [(text_width(f"{prefix}{1000 * (b - a):.0f}", unit), b - a) for (a, _), (b, prefix) in pairwise(found)]
        cramped = [width for width, length in widths if width > length]
        if len(cramped) <= MOST_CRAMPED:
            return found
    inner = stations[1:-1]
    return [(stations[0], ""), (inner[0], ""), (inner[-1], _prefix(inner)), (stations[-1], "")]


def _odd_gaps_paired(runs: list[tuple[float, str]]) -> list[tuple[float, str]]:
    """Two odd gaps beside an even run become one figure, so that the run's pitch can stay exact."""
    found = [runs[0]]
    for is_odd, group in groupby(runs[1:], key=lambda run: not run[1]):
        gaps = list(group)
        found += gaps[::-2][::-1] if is_odd and len(gaps) <= 4 else gaps
    return found


def _runs(stations: Sequence[float], unevenness: float) -> list[tuple[float, str]]:
    found, first, steps = [(stations[0], "")], 0, np.diff(stations)
    while first < len(steps):
        last = first + 1
        while last < len(steps) and _is_like(
            steps[last], steps[first], unevenness * (first > 0 and last < len(steps) - 1)
        ):
            last += 1
        found.append((stations[last], _prefix(stations[first : last + 1])))
        first = last
    return found


def _is_like(step: float, pitch: float, unevenness: float) -> bool:
    return abs(step - pitch) < ROUNDING + unevenness * pitch


def _prefix(run: Sequence[float]) -> str:
    count, total = len(run) - 1, round(1000 * (run[-1] - run[0]) + 1e-6)
    each = round(total / count, 1)
    exact = abs(count * each - total) < 1e-6 and np.ptp(np.diff(run)) < 2 * ROUNDING
    return "" if count == 1 else f"{count}{'×' if exact else '@'}{each:g}="


def _towards(start: Point, end: Point, distance: float) -> Point:
    share = distance / dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

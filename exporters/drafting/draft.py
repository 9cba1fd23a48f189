"""A view in the making. Things are drawn in metres; text finds its place when the view is finished."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import hypot
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.dimensions import Measure, pitches
from yoheki.exporters.drafting.font import printable
from yoheki.exporters.drafting.hatches import Pattern, hatch_lines
from yoheki.exporters.drafting.items import Align, Circle, Item, Lettering, Stroke, arrowhead, shifted
from yoheki.exporters.drafting.pens import Pen
from yoheki.exporters.drafting.placing import Room, Spot
from yoheki.exporters.drafting.view import View, view_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point, Polyline

LEFT, RIGHT, ABOVE, BELOW = (-1.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.0, -1.0)
FIRST_TIER, TIER = 3.0, 2.6  # from a thing to its first dimension line, and on to the next, in text heights
SAME = 0.0006  # m: points nearer than this are one point to a dimension
MOST_TARGETS = 6


class Draft:
    def __init__(self, scale: float, letter: float = 2.5) -> None:
        """`scale` is 50 for 1:50; `letter` is the height of ordinary text on paper."""
        self.scale, self.letter = scale, letter
        self._strokes: list[Stroke | Circle] = []
        self._texts: list[Lettering] = []
        self._areas: list[Any] = []
        self._measures: list[Measure] = []
        self._notes: list[Lettering] = []
        self._labels: list[tuple[str, Array, Pen]] = []

    @property
    def unit(self) -> float:
        """The metres that one text height covers."""
        return self.letter * self.scale / 1000

    def paper(self, points: ArrayLike) -> Polyline:
        return tuple((x, y) for x, y in (np.asarray(points, dtype=float).reshape(-1, 2) * (1000 / self.scale)).tolist())

    def line(self, points: ArrayLike, pen: Pen, *, closed: bool = False, bulges: Sequence[float] = ()) -> None:
        on_paper = self.paper(points)
        if any(abs(x - on_paper[0][0]) + abs(y - on_paper[0][1]) > 1e-6 for x, y in on_paper):
            self._strokes.append(Stroke(on_paper, pen, closed, tuple(bulges) if any(bulges) else ()))

    def shape(self, shape: Any, pen: Pen) -> None:
        """The lines of a shapely geometry."""
        for part in shapely.get_parts(shape):
            if isinstance(part, shapely.Polygon):
                for ring in shapely.get_rings(part):
                    self.line(shapely.get_coordinates(ring)[:-1], pen, closed=True)
            else:
                self.line(shapely.get_coordinates(part), pen)

    def circle(self, centre: ArrayLike, radius: float, pen: Pen, *, filled: bool = False) -> None:
        self._strokes.append(Circle(self.paper(centre)[0], radius * 1000 / self.scale, pen, filled))

    def arrow(self, tail: ArrayLike, tip: ArrayLike, pen: Pen) -> None:
        (start,), (end,) = self.paper(tail), self.paper(tip)
        self._strokes += [Stroke((start, end), pen), arrowhead(end, start, 0.7 * self.letter, pen)]

    def hatch(self, shape: Any, pattern: Pattern) -> None:
        for line in hatch_lines(shape, pattern, self.unit):
            self.line(line, pens.HATCH)

    def keep_clear(self, shape: Any) -> None:
        """Text stays out of this area where it can."""
        self._areas.append(shapely.transform(shape, lambda points: points * (1000 / self.scale)))

    def text(self, text: str, at: ArrayLike, align: Align = "left", angle: float = 0.0, pen: Pen = pens.TEXT) -> None:
        """Text in a place that the caller knows to be free."""
        self._texts.append(Lettering(printable(text), self.paper(at)[0], self.letter, pen, align, angle))

    def note(self, text: str, at: ArrayLike, align: Align = "centre", angle: float = 0.0, pen: Pen = pens.TEXT) -> None:
        """Text as near to `at` as there is room for it."""
        self._notes.append(Lettering(printable(text), self.paper(at)[0], self.letter, pen, align, angle))

    def label(self, text: str, targets: ArrayLike, pen: Pen = pens.LEADER) -> None:
        """Text with a leader to one of `targets`."""
        points = np.array(self.paper(targets))
        picked = np.unique(np.linspace(0, len(points) - 1, MOST_TARGETS).round().astype(int))
        self._labels.append((printable(text), points[picked], pen))

    def chain(self, points: ArrayLike, outwards: Point, tier: float = 0, beyond: ArrayLike | None = None) -> None:
        """Dimensions from each point to the next, on one line that lies `outwards` of them and of `beyond`."""
        ordered = _in_order(points, outwards)
        self._add_chain(ordered, [""] * len(ordered), outwards, tier, points if beyond is None else beyond)

    def pitch_chain(self, points: ArrayLike, outwards: Point, tier: float = 0, beyond: ArrayLike | None = None) -> None:
        """As `chain`, with each even run as one dimension: 39×250=9750."""
        ordered = _in_order(points, outwards)
        stations = (ordered @ _along(outwards)).tolist()
        kept = dict(pitches(stations, self.unit))
        ends = ordered[[station in kept for station in stations]]
        self._add_chain(ends, list(kept.values()), outwards, tier, points if beyond is None else beyond)

    def finish(self, title: str = "", *, to_scale: bool = True) -> View:
        lines = [stroke for measure in self._measures for stroke in measure.strokes()]
        # Text keeps off what leaders may point at.
        tips = [Circle((x, y), 0.3 * self.letter, pens.LEADER) for _, targets, _ in self._labels for x, y in targets]
        room = Room([*self._strokes, *lines, *tips], self._texts, self._areas)
        items: list[Item] = [*self._strokes, *self._texts]
        items += [measure.placed(room) for measure in sorted(self._measures, key=lambda each: -round(each.length, 6))]
        items += [room.choose(_around(note))[0] for note in self._notes]
        for text, targets, pen in sorted(self._labels, key=lambda label: len(label[1])):
            items += room.call_out(text, targets, self.letter, pen)
        view = view_of(items, self.scale if to_scale else None)
        return view.titled(title, self.letter) if title else view

    def _add_chain(
        self, points: Array, prefixes: Iterable[str], outwards: Point, tier: float, beyond: ArrayLike
    ) -> None:
        level = float(np.max(np.array(self.paper(beyond)) @ outwards)) + (FIRST_TIER + tier * TIER) * self.letter
        for (start, end), prefix in zip(pairwise(self.paper(points)), list(prefixes)[1:], strict=True):
            self._measures.append(Measure(start, end, outwards, level, self.scale, self.letter, prefix))


def _around(text: Lettering) -> Iterator[Spot]:
    yield text, ()
    (x, y), row, width = text.point(0, 0), 1.7 * text.height, text.width
    steps = [(along * (width + row) / 2, up * row) for along in range(-2, 3) for up in range(-6, 7) if along or up]
    for step in sorted(steps, key=lambda step: hypot(*step)):
        yield text.moved(shifted(text.point(*step), (-x, -y))), ()


def _along(outwards: Point) -> Array:
    return np.array([outwards[1], -outwards[0]])


def _in_order(points: ArrayLike, outwards: Point) -> Array:
    """Along the dimension line. Of points level with each other, the outermost stands for all."""
    given = np.asarray(points, dtype=float).reshape(-1, 2)
    given = given[np.argsort(given @ _along(outwards), kind="stable")]
    bunches = np.split(given, np.flatnonzero(np.diff(given @ _along(outwards)) > SAME) + 1)
    found = np.array([bunch[np.argmax(bunch @ outwards)] for bunch in bunches])
    stations = (found - found[0]) @ _along(outwards)  # on whole millimetres, so that the figures add up
    return np.asarray(found + np.outer(np.round(stations + 1e-8, 3) - stations, _along(outwards)))

"""Finding room for text. Every candidate is priced at once, and the cheapest is taken."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import ASCENT, DESCENT, text_width
from yoheki.exporters.drafting.items import Circle, Item, Lettering, Stroke, arrowhead
from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point, Polyline

Shapes = NDArray[Any]
Spot = tuple[Lettering, Polyline]  # a text in place, with the leader that it would need there

# Prices, against 1 for each text height of a leader's length.
ON_TEXT, ON_LINE, IN_AREA, LEADERS_CROSS, CROSSES_LINE = 1e6, 150.0, 60.0, 25.0, 0.8
SLANTS = np.radians([60, 120, -60, -120, 35, 145, -35, -145, 78, 102, -78, -102, 15, 165, -15, -165])
SLANT_PRICES = np.repeat([0.0, 0.6, 1.2, 2.5], 4)
REACHES = ((2.2, 3.2, 4.4, 5.8, 7.4, 9.2), (11.0, 13.0, 15.5, 18.0, 21.0), (25.0, 30.0, 36.0, 44.0, 54.0, 70.0, 90.0))
MARGIN = 0.18  # of a text's height, kept clear round it
APART = 0.8  # and at the ends of a label, so that two in line do not read as one


class Room:
    """What a view holds so far."""

    def __init__(self, strokes: Sequence[Stroke | Circle], texts: Sequence[Lettering], areas: Sequence[Any]) -> None:
        lines = [stroke.extent() for stroke in strokes]
        owners = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        points = [point for line in lines for point in line]
        self._ink = shapely.STRtree(np.asarray(shapely.linestrings(points, indices=owners)) if lines else [])
        self._areas = list(areas)
        self._texts: list[Any] = [shapely.Polygon(text.extent()) for text in texts]
        self._leaders: list[Any] = []

    def take(self, text: Lettering, leader: Polyline = ()) -> None:
        self._texts.append(shapely.Polygon(text.extent()))
        if leader:
            self._leaders.append(shapely.LineString(leader))

    def text_prices(self, boxes: Shapes) -> Array:
        on_text = _hits(boxes, self._texts + self._leaders)
        on_line = _hits(boxes, self._ink)
        return np.asarray(ON_TEXT * on_text + ON_LINE * np.sqrt(on_line) + IN_AREA * _hits(boxes, self._areas))

    def leader_prices(self, lines: Shapes) -> Array:
        crossings = CROSSES_LINE * _hits(lines, self._ink) + LEADERS_CROSS * _hits(lines, self._leaders)
        return np.asarray(ON_TEXT * _hits(lines, self._texts) + crossings)

    def choose(self, spots: Iterable[Spot]) -> Spot:
        """Takes the best of `spots`, the earlier of equals. Most texts find room at the first, so it is tried alone."""
        rest = iter(spots)
        best = next(rest)
        if self.text_prices(_padded([best[0]]))[0] or best[1]:
            texts, leaders = zip(best, *rest, strict=True)
            prices = self.text_prices(_padded(texts)) + 4.0 * np.arange(len(texts))
            if led := [index for index, leader in enumerate(leaders) if leader]:
                prices[led] += self.leader_prices(np.asarray(shapely.linestrings([leaders[index] for index in led])))
            best = texts[np.argmin(prices)], leaders[np.argmin(prices)]
        self.take(*best)
        return best

    def call_out(self, text: str, targets: Array, height: float, pen: pens.Pen) -> list[Item]:
        """Text on a shelf, with a leader to whichever of `targets` serves best."""
        width = text_width(text, height) + 0.6 * height
        best: tuple[float, Point, Point, float] | None = None
        for reaches in REACHES:
            if best is None or best[0] > reaches[0] + 3:
                found = self._cheapest(targets, np.array(reaches), width, height)
                best = found if best is None else min(best, found)
        assert best is not None
        _, tip, elbow, left = best
        line = (tip, elbow, (left + width if elbow[0] == left else left, elbow[1]))
        lettering = Lettering(text, (left + 0.3 * height, elbow[1] + (DESCENT + 0.12) * height), height, pen)
        self.take(lettering, line)
        return [Stroke(line, pens.LEADER), arrowhead(tip, elbow, 0.6 * height, pens.LEADER), lettering]

    def _cheapest(
        self, targets: Array, reaches: Array, width: float, height: float
    ) -> tuple[float, Point, Point, float]:
        target, slant, reach = (each.ravel() for each in np.indices((len(targets), len(SLANTS), len(reaches))))
        heading = np.column_stack([np.cos(SLANTS), np.sin(SLANTS)])[slant]
        tips = targets[target]
        elbows = tips + heading * (reaches[reach] * height)[:, None]
        lefts = elbows[:, 0] - np.where(heading[:, 0] < 0, width, 0.0)
        low, high = elbows[:, 1] - 2 * MARGIN * height, elbows[:, 1] + (ASCENT + DESCENT + 0.12 + MARGIN) * height
        boxes = shapely.box(lefts - APART * height, low, lefts + width + APART * height, high)
        prices = reaches[reach] + SLANT_PRICES[slant] + 0.1 * target + self.text_prices(boxes)
        hopeful = np.flatnonzero(prices <= prices.min() + ON_LINE / 4)
        extra = self.leader_prices(np.asarray(shapely.linestrings(np.stack([tips, elbows], axis=1)[hopeful])))
        if extra.min() >= ON_TEXT:
            hopeful = np.arange(len(prices))
            extra = self.leader_prices(np.asarray(shapely.linestrings(np.stack([tips, elbows], axis=1))))
        totals = np.round(prices[hopeful] + extra, 6)
        best = hopeful[np.argmin(totals)]
        (x0, y0), (x1, y1) = tips[best].tolist(), elbows[best].tolist()
        return float(totals.min()), (x0, y0), (x1, y1), float(lefts[best])


def _hits(shapes: Shapes, others: "shapely.STRtree | list[Any]") -> Array:
    tree = others if isinstance(others, shapely.STRtree) else shapely.STRtree(others)
    return np.bincount(tree.query(shapes, predicate="intersects")[0], minlength=len(shapes)).astype(float)


def _padded(texts: Sequence[Lettering]) -> Shapes:
    """Of copies of one text, moved."""
    text = texts[0]
    pad, width = MARGIN * text.height, text.width
    low, high = -DESCENT * text.height, ASCENT * text.height + pad
    corners = np.array([text.point(*at) for at in ((-pad, low), (width + pad, low), (width + pad, high), (-pad, high))])
    return np.asarray(shapely.polygons(corners - text.at + np.array([each.at for each in texts])[:, None]))

"""The scale that a section without dimensions takes from those that have them."""

import math
from collections import defaultdict

import numpy as np
import shapely

from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.linework import METRES_PER_UNIT
from yoheki.geometry.drawing.scale import Loan, rounded_ratio
from yoheki.geometry.drawing.sheet import size_of
from yoheki.geometry.drawing.sites import Site
from yoheki.geometry.drawing.titles import ScaleNote
from yoheki.geometry.mesh import Array

SIMILAR = 0.001  # of the height, within which two outlines are one at different scales
JOINED = 0.02  # of a section's size, within which another's ground line ends at it


class Lenders:
    """The walls whose scale is known."""

    def __init__(self, noted: set[float]) -> None:
        """`noted` are the denominators of the sheet's scale notes."""
        self._noted = noted
        self._scales: set[float] = set()
        self._with_note: Found | None = None
        self._shapes: dict[int, list[Found]] = defaultdict(list)  # by their breadth
        self._ground: list[tuple[shapely.LineString, float]] = []

    def add(self, wall: Found) -> None:
        self._scales.add(float(f"{wall.view.metres:.6g}"))
        self._shapes[_breadth(np.array(wall.outline.ring))].append(wall)
        self._ground += [
            (shapely.LineString(map(wall.view.drawn, line)), wall.view.metres) for line in wall.ground.values()
        ]
        if wall.note and (self._with_note is None or wall.note.beside):
            self._with_note = wall

    def loan(self, site: Site, note: ScaleNote | None) -> Loan | None:
        if not self._scales:
            return None
        if metres := self.repeated(site):
            return Loan(metres, True)
        only = next(iter(self._scales)) if len(self._scales) == 1 else None
        if only and len(self._noted) <= 1:
            return Loan(only)
        if metres := self._joined(site):
            return Loan(metres, True)
        if note and (other := self._with_note) and other.note:
            return Loan(other.view.metres * note.denominator / other.note.denominator, note.beside)
        at_full_size = only and any(math.isclose(only, METRES_PER_UNIT[unit]) for unit in ("mm", "m"))
        return Loan(only if at_full_size else None)

    def repeated(self, site: Site) -> float | None:
        """The scale at which it is one of these walls again, as a bar view or an enlarged detail is."""
        for ring in site.corners:
            breadth = _breadth(ring)
            for wall in (each for near in (-1, 0, 1) for each in self._shapes.get(breadth + near, ())):
                if _is_similar(ring, np.array(wall.outline.ring)):
                    ratio = wall.outline.height / np.ptp(ring[:, 1]) / wall.view.metres
                    return float(wall.view.metres * rounded_ratio(float(ratio)))
        return None

    def _joined(self, site: Site) -> float | None:
        reach = JOINED * size_of(site.box)
        return next((metres for line, metres in self._ground if line.dwithin(site.polygon, reach)), None)


def _breadth(ring: Array) -> int:
    width, height = np.ptp(ring, axis=0)
    return round(float(width / height / (2 * SIMILAR)))


def _is_similar(one: Array, other: Array) -> bool:
    def unit(ring: Array) -> shapely.LinearRing:
        return shapely.LinearRing((ring - ring.min(axis=0)) / np.ptp(ring[:, 1]))

    return any(shapely.hausdorff_distance(unit(one * (hand, 1)), unit(other)) <= SIMILAR for hand in (1, -1))

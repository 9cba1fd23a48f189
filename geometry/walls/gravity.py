"""Sections that are a massive body, with or without a footing: gravity and leaning walls, and abutments."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from shapely import Polygon, box, union_all

from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.walls.cantilever import CantileverSection, largest, x_at

STACKED = ("gabion", "crib", "frame", "timber", "sandbag", "reinforced-soil")  # bodies that are not concrete


@dataclass(frozen=True)
class BodySection(Section):
    """Each face climbs from the footing, or from the underside where that side has none.

    `toe_top` and `heel_top` run from the foot of the face out to the footing's end, over any steps.
    """

    front: Polyline
    back: Polyline
    toe_top: Polyline = ()
    heel_top: Polyline = ()
    key: Polyline = ()  # a shear key, below y = 0

    @property
    def base_width(self) -> float:
        """To the footing's end, even where its lower corner is chamfered."""
        return max(super().base_width, self.heel_top[-1][0] if self.heel_top else self.back[0][0])

    @property
    def toe(self) -> float:
        return self.front[0][0] if self.toe_top else 0.0

    @property
    def heel(self) -> float:
        return round(self.base_width - self.back[0][0], 9) if self.heel_top else 0.0

    @property
    def base_root(self) -> float:
        """The footing's thickness at the body, and so the level of the body's root; 0 without a footing."""
        return max(self.front[0][1], self.back[0][1])

    @property
    def root_width(self) -> float:
        return self.width_at(self.base_root)

    def width_at(self, y: float) -> float:
        return round(float(x_at(self.back, y) - x_at(self.front, y)), 9)

    def dimensions(self) -> dict[str, float]:
        found = super().dimensions() | {"toe": self.toe, "heel": self.heel, "stem_root": self.root_width}
        if self.base_root:
            found["base_root"] = self.base_root
        for name, top in (("toe_tip", self.toe_top), ("heel_tip", self.heel_top)):
            if top:
                found[name] = top[-1][1]
        if self.key:
            found["key_depth"] = -min(y for _, y in self.key)
        return found

    def members(self) -> dict[str, Polygon]:
        return self._tiled("body", {})

    def _tiled(self, rest: str, pieces: dict[str, Polygon]) -> dict[str, Polygon]:
        """`pieces`, the footing and the key, after whatever they leave, which is named `rest`."""
        if self.base_root:
            pieces = {"footing": largest(self._footing().difference(union_all(list(pieces.values()))))} | pieces
        if self.key:
            pieces = pieces | {"key": Polygon(self.key)}
        return {rest: largest(self.polygon.difference(union_all(list(pieces.values()))))} | pieces

    def _footing(self) -> Polygon:
        """All below the body's root, and whatever of toe and heel rises above it."""
        left, _, right, _ = self.polygon.bounds
        parts = [box(left, 0.0, right, self.base_root)]
        for top, end in ((self.toe_top, left), (self.heel_top, right)):
            if top:
                parts.append(box(top[0][0], 0.0, end, max(y for _, y in top)))
        return largest(self.polygon.intersection(union_all(parts)))

    def _within(self, left: float, bottom: float, top: float) -> Polygon:
        return largest(self.polygon.intersection(box(left, bottom, self.polygon.bounds[2] + 1, top)))


@dataclass(frozen=True)
class GravitySection(BodySection):
    """A wall that stands by its weight. A leaning wall's back overhangs the ground behind it.

    Its body answers to the names of a cantilever wall's stem, so that runs, drains and drawings serve both.
    """

    courses: tuple[float, ...] = ()  # the levels of joints that are known, whether or not the outline shows them

    @property
    def stem_front(self) -> Polyline:
        return self.front

    @property
    def stem_back(self) -> Polyline:
        return self.back

    @property
    def stem_height(self) -> float:
        return round(self.height - self.base_root, 9)

    @property
    def haunch(self) -> None:
        return None

    toe_haunch = haunch

    def front_x(self, y: ArrayLike) -> NDArray[Any]:
        return x_at(self.front, y)

    def back_x(self, y: ArrayLike) -> NDArray[Any]:
        return x_at(self.back, y)

    def stem_thickness(self, y: ArrayLike) -> NDArray[Any]:
        return np.asarray(self.back_x(y) - self.front_x(y))

    @property
    def ledges(self) -> tuple[float, ...]:
        """The levels at which a face steps in or out."""
        sides = (side for face in (self.front, self.back) for side in pairwise(face))
        found = {max(a[1], b[1]) for a, b in sides if b[1] - a[1] < 0.5 * abs(b[0] - a[0])}
        return tuple(sorted(y for y in found if self.base_root < y < self.height - 0.05))

    @property
    def top_width(self) -> float:
        return round(self.back[-1][0] - self.front[-1][0], 9)

    @property
    def front_batter(self) -> float:
        """How far the top of the front face stands back from its foot."""
        return round(self.front[-1][0] - self.front[0][0], 9)

    @property
    def back_batter(self) -> float:
        """How far the top of the back face stands forward of its foot; negative where the wall leans back."""
        return round(self.back[0][0] - self.back[-1][0], 9)

    def dimensions(self) -> dict[str, float]:
        return super().dimensions() | {
            "stem_top": self.top_width,
            "front_batter": self.front_batter,
            "back_batter": self.back_batter,
        }


WallSection = CantileverSection | GravitySection

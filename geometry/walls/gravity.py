"""Sections that are a massive body, with or without a footing: gravity and leaning walls, and abutments."""

from dataclasses import dataclass

from shapely import Polygon, box, union_all

from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.walls.cantilever import largest, x_at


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
    """A gravity wall, or a leaning wall, whose back overhangs the ground behind it."""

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

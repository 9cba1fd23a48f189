"""The section of a solid abutment: footing, stem, bearing seat, parapet and corbel."""

from dataclasses import dataclass

from shapely import Polygon

from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.cantilever import largest
from yoheki.geometry.walls.gravity import BodySection


@dataclass(frozen=True, kw_only=True)
class AbutmentSection(BodySection):
    """`front` ends at the seat's edge and `back` at the top of the parapet."""

    seat: Polyline  # from its front edge to the parapet's foot, over any plinths
    parapet_front: Polyline
    corbel: Polyline = ()  # the outline of the approach slab's corbel, behind the parapet

    @property
    def seat_level(self) -> float:
        return self.seat[0][1]

    @property
    def seat_width(self) -> float:
        return round(self.seat[-1][0] - self.seat[0][0], 9)

    @property
    def parapet_height(self) -> float:
        return round(self.height - self.seat[-1][1], 9)

    @property
    def parapet_thickness(self) -> float:
        """At its top."""
        return round(self.back[-1][0] - self.parapet_front[-1][0], 9)

    def dimensions(self) -> dict[str, float]:
        found = super().dimensions() | {
            "seat_level": self.seat_level,
            "seat_width": self.seat_width,
            "parapet_height": self.parapet_height,
            "parapet_thickness": self.parapet_thickness,
        }
        if self.corbel:
            left, bottom, right, top = Polygon(self.corbel).bounds
            found |= {"corbel_width": round(right - left, 9), "corbel_depth": round(top - bottom, 9)}
        return found

    def members(self) -> dict[str, Polygon]:
        parapet = self._within(min(x for x, _ in self.parapet_front), self.seat[-1][1], self.height)
        if not self.corbel:
            return self._tiled("stem", {"parapet": parapet})
        left, bottom, _, top = Polygon(self.corbel).bounds
        corbel = self._within(left, bottom, top)
        return self._tiled("stem", {"parapet": largest(parapet.difference(corbel)), "corbel": corbel})

"""A cross-section in metres: x from the toe's tip towards the backfill, y up from the underside of the base."""

from dataclasses import dataclass
from functools import cached_property

from shapely import Polygon

Point = tuple[float, float]
Polyline = tuple[Point, ...]


@dataclass(frozen=True)
class Section:
    """An outline as drawn, front on the left. Subclasses name its members."""

    kind: str
    outline: Polyline  # anticlockwise, first point not repeated

    @cached_property
    def polygon(self) -> Polygon:
        return Polygon(self.outline)

    @property
    def height(self) -> float:
        return max(y for _, y in self.outline)

    @property
    def base_width(self) -> float:
        return max(x for x, y in self.outline if y < 1e-6)

    def dimensions(self) -> dict[str, float]:
        """The values reported as `geometry.*`."""
        return {"height": self.height, "base_width": self.base_width, "area": self.polygon.area}

    def members(self) -> dict[str, Polygon]:
        """Named pieces that tile the outline."""
        return {"body": self.polygon}

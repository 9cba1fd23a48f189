"""Counterforts: upright ribs that tie a stem to its heel."""

from dataclasses import dataclass
from math import atan2

from shapely import Polygon

from yoheki.geometry.section import Point
from yoheki.geometry.walls.cantilever import CantileverSection, largest

REACH = 2 / 3  # of the stem and of the heel, which a rib must span to count as a counterfort


@dataclass(frozen=True)
class Counterforts:
    """Measured from the free ends of the section, so that one description serves a wall of changing height."""

    drop: float = 0.0  # from the top of the stem to the top of the rib
    top_width: float = 0.0  # by which it stands out there
    set_back: float = 0.0  # from the heel's end to its foot
    thickness: float | None = None  # a section does not show it
    stations: tuple[float, ...] = ()  # of their centres along the run, where the source shows them

    def back(self, section: CantileverSection) -> tuple[Point, Point]:
        """The sloping edge, from its top to its foot."""
        level, x = section.height - self.drop, section.base_width - self.set_back
        return (float(section.back_x(level)) + self.top_width, level), (x, float(section.heel_thickness(x)))

    def lean(self, section: CantileverSection) -> float:
        """Of that edge, from the vertical."""
        top, foot = self.back(section)
        return atan2(foot[0] - top[0], top[1] - foot[1])

    def core(self, section: CantileverSection) -> tuple[Point, ...]:
        """A convex outline, sunk into the stem and the heel."""
        top, foot = self.back(section)
        floor = min(y for _, y in section.heel_top) / 2
        inner = [(float(section.front_x(y) + section.back_x(y)) / 2, y) for y in (top[1], floor)]
        return top, *inner, (foot[0], floor), foot

    def outline(self, section: CantileverSection) -> Polygon:
        return largest(Polygon(self.core(section)).difference(section.polygon))

    def spans(self, section: CantileverSection) -> bool:
        if not section.heel or self.drop > (1 - REACH) * section.stem_height:
            return False
        return self.set_back <= (1 - REACH) * section.heel and self.lean(section) > 0.1

"""The plane of a counterfort in a straight pour."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from yoheki.geometry.bars import Point3
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.runs.chain import distances, section_at
from yoheki.geometry.runs.plan import point_at
from yoheki.geometry.walls.cantilever import CantileverSection


class RibPlane(NamedTuple):
    span: Span
    along: float
    section: CantileverSection

    def point(self, beside: float, x: float, y: float) -> Point3:
        """A point of the section, `beside` the plane in the run's direction."""
        return (*point_at(self.span, self.along + beside, x - reference_x(self.section)), self.span.base + y)


def rib_at(spans: Sequence[Span], station: float) -> RibPlane:
    marks = distances(spans)
    index = min(bisect_right(marks, station), len(spans)) - 1
    section = section_at(spans[index], station - marks[index])
    assert isinstance(section, CantileverSection)
    return RibPlane(spans[index], station - marks[index], section)

"""A slope, in metres. It keeps the coordinates that it was given in, and may face either way."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.slopes.lines import as_polyline, rightwards


@dataclass(frozen=True)
class SlopeSection(Section):
    surface: Polyline
    boundaries: tuple[Polyline, ...] = ()  # as drawn, for the soils whose top the conditions do not give in figures
    water: Polyline = ()  # as drawn

    @property
    def height(self) -> float:
        return float(np.ptp([y for _, y in self.surface]))

    @property
    def base_width(self) -> float:
        return self.surface[-1][0] - self.surface[0][0]

    def dimensions(self) -> dict[str, float]:
        return {"height": self.height}


def slope_section(surface: ArrayLike, boundaries: tuple[Polyline, ...] = (), water: Polyline = ()) -> SlopeSection:
    line = as_polyline(rightwards(surface))
    floor = min(y for points in (line, *boundaries, water) for _, y in points) - 1.0
    outline = ((line[0][0], floor), (line[-1][0], floor), *line[::-1])
    return SlopeSection("slope", outline, line, boundaries, water)


def exposed_face(section: Section, embedment: float) -> Polyline:
    """A wall's outline from the front ground to the back of its top. Where it overhangs, the line is plumb."""
    ring = section.outline
    start = ring.index(max(point for point in ring if point[1] > section.height - 1e-6))
    face = [ring[start]]
    for x, y in (*ring[start + 1 :], *ring[:start]):
        last_x, last_y = face[-1]
        if y <= embedment + 1e-9:
            share = (last_y - embedment) / (last_y - y)
            face.append((min(last_x, last_x + share * (x - last_x)), embedment))
            break
        face.append((min(x, last_x), y))
    return tuple(face[::-1])

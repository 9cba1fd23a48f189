"""A shear key added under a section."""

from dataclasses import replace

from shapely import Polygon

from yoheki.geometry.walls.cantilever import CantileverSection


def with_key(section: CantileverSection, front: float, width: float, depth: float) -> CantileverSection:
    back = round(front + width, 9)
    key = ((front, 0.0), (front, -depth), (back, -depth), (back, 0.0))
    start = section.outline.index((0.0, 0.0)) + 1
    ring = dict.fromkeys((*section.outline[:start], *key, *section.outline[start:]))
    corners = Polygon(list(ring)).simplify(1e-9).boundary.coords[:-1]
    return replace(section, outline=tuple((x, y) for x, y in corners), key=key)

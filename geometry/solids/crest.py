"""The top of a cut. Where a wall's top slopes into a mitre it is warped, and cuts show a tilt that no section has."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array

STEEPEST = 0.5  # of an edge that belongs to the crest


def _from_crest(shape: Polygon) -> tuple[Array, int]:
    """The outline, clockwise from the crest's front corner, and the index of its back corner."""
    ring = shapely.get_coordinates(shapely.orient_polygons(shape, exterior_cw=True).exterior)[:-1]
    ring = np.roll(ring, -int(ring[:, 1].argmax()), axis=0)
    steps = np.roll(ring, -1, axis=0) - ring
    is_flat = np.abs(steps[:, 1]) < STEEPEST * steps[:, 0]
    before, after = int(is_flat[::-1].argmin()), int(is_flat.argmin())
    return np.roll(ring, before, axis=0), before + after


def tilt(shape: Polygon) -> float:
    """How much higher the crest is at the back."""
    ring, back = _from_crest(shape)
    return float(ring[back, 1] - ring[0, 1])


def levelled(shape: BaseGeometry, usual_tilt: float) -> BaseGeometry:
    """With its crest at the height of its front corner, unless it is tilted just as the wall's usually is."""
    if not isinstance(shape, Polygon) or shape.interiors or abs(tilt(shape) - usual_tilt) < 0.0005 < abs(usual_tilt):
        return shape
    ring, back = _from_crest(shape)
    if back == 0 or np.ptp(ring[: back + 1, 1]) < 1e-5:
        return shape
    (y0, z0), (y1, z1) = ring[back : back + 2]
    y = y0 + (y1 - y0) * (ring[0, 1] - z0) / (z1 - z0) if z1 < z0 - 0.2 else y0
    level = Polygon([ring[0], (y, ring[0, 1]), *ring[back + 1 :]])
    return level if level.is_valid else shape

"""How far a straight line is drawn, in however many pieces."""

from collections.abc import Sequence

import numpy as np
from shapely import LineString

from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.network import CLOSABLE
from yoheki.geometry.drawing.sheet import Mask, View
from yoheki.geometry.mesh import Array


def lines_like(segments: Sequence[int], view: View) -> Mask:
    """Those of these segments' own pens, without dimension lines."""
    return np.asarray(np.isin(view.sheet.pen[view.indices], view.sheet.pen[list(segments)]) & ~view.annotation)


def drawn_along(start: Array, along: Array, length: float, view: View, usable: Mask) -> Array:
    """(n, 2): from where to where lines lie on this ray, in order."""
    index = view.tree.query(LineString([start, start + length * along]), "dwithin", TOUCH)
    offsets = view.segments[index[usable[index]]] - start
    on_ray = np.abs(offsets @ (-along[1], along[0])).max(axis=1) <= TOUCH / 2
    stations = np.clip(np.sort(offsets[on_ray] @ along, axis=1), 0, length)
    return np.asarray(stations[np.argsort(stations[:, 0])])


def run_from(start: Array, along: Array, length: float, view: View, usable: Mask) -> float:
    """How far lines run without a gap, up to `length`."""
    reach = 0.0
    for low, high in drawn_along(start, along, length, view, usable).tolist():
        reach = max(reach, high) if low <= reach + CLOSABLE else reach
    return reach

"""Level cuts through an outline, at many levels at once."""

import numpy as np
from numpy.typing import ArrayLike

from yoheki.geometry.mesh import Array


def above(ring: ArrayLike, levels: ArrayLike) -> tuple[Array, Array]:
    """The area of a ring above each level, and that area's first moment about the level. Either winding."""
    start = np.asarray(ring, dtype=float)
    end = np.roll(start, -1, axis=0)
    level = np.asarray(levels, dtype=float)[..., None]
    rise = end[:, 1] - start[:, 1]
    lean = np.divide(end[:, 0] - start[:, 0], rise, out=np.zeros(len(rise)), where=rise != 0)
    # Green's theorem on each edge, clipped at the level; the cut itself is level and adds nothing.
    y0, y1 = np.maximum(start[:, 1], level), np.maximum(end[:, 1], level)
    x0, x1 = (start[:, 0] + lean * (y - start[:, 1]) for y in (y0, y1))
    a, b = y0 - level, y1 - level
    area = ((x0 + x1) / 2 * (b - a)).sum(axis=-1)
    moment = ((x0 * (2 * a + b) + x1 * (a + 2 * b)) / 6 * (b - a)).sum(axis=-1)
    return np.abs(area), np.abs(moment)

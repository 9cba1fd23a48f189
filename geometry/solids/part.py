"""What a reader hands over: a meshed element, and what the file says it is."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from yoheki.geometry.mesh import Array
from yoheki.geometry.structure import Statement


@dataclass(frozen=True, eq=False)
class Part:
    """Triangles in any state: loose, doubled, inside out, with gaps, or several bodies at once."""

    vertices: Array  # (n, 3), the file's world coordinates scaled to metres
    faces: NDArray[np.int64]  # (m, 3)
    id: str = ""  # a GlobalId or a handle
    name: str = ""
    layers: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()  # further words for it: class, type, material
    parents: tuple[tuple[str, str], ...] = ()  # id and name of each assembly that holds it
    statements: Callable[[], tuple[Statement, ...]] = tuple  # called only for the parts of a structure

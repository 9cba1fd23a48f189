"""What a reader hands over: a meshed element, and what the file says it is."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from yoheki.geometry.mesh import Array
from yoheki.geometry.structure import Statement


class Role(Enum):
    """What names and classes suggest. Shape decides."""

    WALL = auto()  # a retaining wall
    ABUTMENT = auto()
    STEM = auto()  # a wall of any sort, a wing or a parapet
    FOOTING = auto()
    FRAME = auto()  # a beam, column or plate, whose section may well look like a wall's
    DOUBTFUL = auto()  # said to be a wall and something else, as 擁壁基礎砕石 is; only a sure shape counts
    FOREIGN = auto()  # soil, gravel, blinding, pipes, fences, culverts
    UNKNOWN = auto()

    @property
    def is_structure(self) -> bool:
        return self in (Role.WALL, Role.ABUTMENT)


@dataclass(frozen=True, eq=False)
class Part:
    """Triangles in any state: loose, doubled, inside out, with gaps, or several bodies at once."""

    vertices: Array  # (n, 3), the file's world coordinates scaled to metres
    faces: NDArray[np.int64]  # (m, 3)
    id: str = ""  # a GlobalId or a handle
    name: str = ""
    layers: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()  # further words for it: type, material, class
    parents: tuple[tuple[str, str], ...] = ()  # id and name of each assembly that holds it, the nearest first
    statements: Callable[[], tuple[Statement, ...]] = tuple  # called only for the parts of a structure
    role: Role | None = None  # None: judged from the words above

    @property
    def title(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id else self.name or self.id or "/".join(self.layers)

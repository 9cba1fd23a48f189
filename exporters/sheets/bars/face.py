"""One layer of bars seen face on, with their marks and their pitch."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.sheets.bars.cage import Cage, clear_points, full_name
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.mesh import Array

END_ON = 0.03  # m: a leg that looks shorter than this is seen end on
SIDE_BY_SIDE = 0.045  # m: bars nearer than this are lapped, and have one place in a chain of pitches


class Face:
    def __init__(self, cage: Cage, legs: Array, chosen: NDArray[np.bool_]) -> None:
        """`legs` are all the cage's, as they are seen; `chosen` marks those of this layer."""
        self.cage = cage
        lengths = np.linalg.norm(legs[:, 1] - legs[:, 0], axis=1)
        spacers = cage.having(role="spacer")
        lines = chosen & ~spacers & (lengths > END_ON)
        self.legs, self.group_of = legs[lines], cage.group_of[lines]
        self._regular = ~(cage.having(role="end") | cage.having(role="corner") | cage.having(role="haunch"))[lines]
        bars, first = np.unique(cage.bar_of[chosen & spacers], return_index=True)
        self._spacers = np.array([legs[cage.bar_of == bar].mean(axis=(0, 1)) for bar in bars]).reshape(-1, 2)
        self._spacer_groups = cage.group_of[chosen & spacers][first]

    def draw(self, draft: Draft, outline: Any, style: Style) -> None:
        draft.keep_clear(outline)
        for leg in self.legs[np.sort(np.unique(self.legs.round(4).reshape(-1, 4), axis=0, return_index=True)[1])]:
            draft.line(leg, pens.BAR_GRID)
        for point in self._spacers:
            draft.circle(point, 0.3 * draft.unit, pens.BAR_GRID)
        mean = style.say(" (mean)", "(平均)")
        for index in np.unique(self.group_of):
            own = self.group_of == index
            draft.label(
                full_name(self.cage.schedule[index], mean), clear_points(self.legs[own], self.legs[~own], outline)
            )
        for index in np.unique(self._spacer_groups):
            points = self._spacers[self._spacer_groups == index]
            targets = clear_points(np.stack([points, points], axis=1), np.empty((0, 2, 2)), outline)
            draft.label(full_name(self.cage.schedule[index], mean), targets)

    def crossings(self, start: ArrayLike, end: ArrayLike) -> list[float]:
        """How far from `start` the bars cross a line squarely, extra bars left out."""
        origin, step = np.asarray(start, dtype=float), np.subtract(end, start, dtype=float)
        length = float(np.linalg.norm(step))
        axes = np.array([step, (-step[1], step[0])]) / length
        (s0, n0), (s1, n1) = ((self.legs[self._regular] - origin) @ axes.T).transpose(1, 2, 0)
        square = (n0 * n1 < 0) & (np.abs(s1 - s0) < 0.02 * np.abs(n1 - n0))
        places = (s0 + (s1 - s0) * n0 / np.where(square, n0 - n1, 1))[square]
        found: list[float] = []
        for place in places[(places > 0) & (places < length)].tolist():
            if all(abs(place - other) > SIDE_BY_SIDE for other in found):
                found.append(place)
        return sorted(found)

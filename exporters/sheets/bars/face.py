"""One layer of bars seen face on, with their marks and their pitch."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.sheets.bars.cage import Cage, clear_points, full_name
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.mesh import Array

END_ON = 0.03  # m: a leg that looks shorter than this is seen end on
ANCHOR = 1.0  # m: a shorter leg, unless it is its bar's longest, only anchors a bar of another layer
AT_EDGE = 0.15  # m: a bar that ends further in than this gets a tick, which shows its lap
SIDE_BY_SIDE = 0.045  # m: bars nearer than this are lapped, and have one place in a chain of pitches


class Face:
    def __init__(
        self,
        cage: Cage,
        legs: Array,
        chosen: NDArray[np.bool_],
        outline: Any,
        ties: NDArray[np.bool_] | None = None,
        edge: float = AT_EDGE,
    ) -> None:
        """`legs` are all the cage's, as they are seen; `chosen` marks those of this layer, and `ties` those drawn as ×."""
        self.cage, self.outline = cage, outline
        lengths = np.linalg.norm(legs[:, 1] - legs[:, 0], axis=1)
        spacers = cage.having(role="spacer") if ties is None else ties
        lines = chosen & ~spacers & (lengths > END_ON)
        self.legs, self.group_of = legs[lines], cage.group_of[lines]
        firsts = np.diff(cage.bar_of, prepend=-1) != 0
        true = np.linalg.norm(cage.legs[:, 1] - cage.legs[:, 0], axis=1)
        chief = true >= np.minimum(np.maximum.reduceat(true, np.flatnonzero(firsts))[cage.bar_of], ANCHOR)
        lengthwise = lines & cage.having(role="distribution")
        spliced = lengthwise if ties is None else lines
        self._lengthwise = lengthwise[lines]
        self._transverse = (chief & (cage.having(role="main") | cage.having(role="secondary")))[lines]
        bars, first = np.unique(cage.bar_of[chosen & spacers], return_index=True)
        self._spacers = np.array([legs[cage.bar_of == bar].mean(axis=(0, 1)) for bar in bars]).reshape(-1, 2)
        self._spacer_groups = cage.group_of[chosen & spacers][first]
        ends = np.concatenate([legs[spliced & firsts, 0], legs[spliced & np.roll(firsts, -1), 1]])
        self._splices = ends[shapely.contains_xy(outline.buffer(-edge), ends[:, 0], ends[:, 1])]
        self._targets = self._find_targets()

    def draw(self, draft: Draft, style: Style) -> None:
        draft.shape(self.outline, pens.EDGE)
        draft.keep_clear(self.outline)
        for leg in self.legs[np.sort(np.unique(self.legs.round(4).reshape(-1, 4), axis=0, return_index=True)[1])]:
            draft.line(leg, pens.BAR_GRID)
        for point in self._splices:
            draft.line([point - 0.2 * draft.unit, point + 0.2 * draft.unit], pens.BAR_GRID)
        for point in self._spacers:
            for arm in 0.3 * draft.unit * np.array([(1, 1), (1, -1)]):
                draft.line([point - arm, point + arm], pens.BAR_GRID)
        for index, targets in self._targets.items():
            draft.label(full_name(self.cage.schedule[index], style), targets)

    def _find_targets(self) -> dict[int, Array]:
        found = {}
        for index in np.unique(self.group_of).tolist():
            own = self.group_of == index
            found[index] = clear_points(self.legs[own], self.legs[~own], self.outline)
        for index in np.unique(self._spacer_groups).tolist():
            points = self._spacers[self._spacer_groups == index]
            found[index] = clear_points(np.stack([points, points], axis=1), np.empty((0, 2, 2)), self.outline)
        return found

    def crossings(self, start: ArrayLike, end: ArrayLike, *, lengthwise: bool = False) -> list[float]:
        """How far from `start` the transverse bars, or the lengthwise ones, cross a line squarely."""
        origin, step = np.asarray(start, dtype=float), np.subtract(end, start, dtype=float)
        length = float(np.linalg.norm(step))
        axes = np.array([step, (-step[1], step[0])]) / length
        (s0, n0), (s1, n1) = ((self.legs - origin) @ axes.T).transpose(1, 2, 0)
        square = (n0 * n1 < 0) & (np.abs(s1 - s0) < 0.02 * np.abs(n1 - n0))
        square &= self._lengthwise if lengthwise else self._transverse
        if square.any():  # of several layers, the one with the most steel
            names = np.array([f"{group.member} {group.role}" for group in self.cage.groups])[self.group_of]
            kinds = np.unique(names, return_inverse=True)[1]
            square &= kinds == np.bincount(kinds, np.abs(n1 - n0) * square).argmax()
        places = (s0 + (s1 - s0) * n0 / np.where(square, n0 - n1, 1))[square]
        found: list[float] = []
        for place in places[(places > 0) & (places < length)].tolist():
            if all(abs(place - other) > SIDE_BY_SIDE for other in found):
                found.append(place)
        return sorted(found)

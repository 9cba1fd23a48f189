"""The slow search, for conditions that arrays cannot carry: one section at a time, through `check`'s calculation.

It walks downhill from the cheapest of a few trial sections, in shrinking steps. What it finds passes, and no
neighbour is cheaper; but that is no proof that nothing else is.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, product
from math import inf

import numpy as np

from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.sizing.cost import Estimator
from yoheki.analysis.sizing.grid import SHORTEST_SLAB, Grid
from yoheki.analysis.sizing.search import Candidate
from yoheki.analysis.sizing.shapes import Shapes, steps_up
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.geometry.messages import YohekiError

Row = tuple[int, ...]
WIDTHS = (0.6, 0.8, 1.0, 1.3, 1.7, inf)  # of the trial sections, over the height
THICKNESSES = (0.11, 0.15, inf)
TOE_SHARES = (0.0, 0.15, 0.4, 0.7, 1.0)
STRIDES = (8, 4, 2, 1)
SAVING_IN_BARS = 1.005  # a move that costs more than this with the same bars is not tried


class Descent:
    exhaustive = False

    def __init__(self, calculate: Callable[[SectionSize], WallCalculation], estimator: Estimator, grid: Grid) -> None:
        self.calculate, self.estimator, self.grid = calculate, estimator, grid
        self.nearest: Shapes | None = None
        self.shortfall = inf
        self.least = 0.0
        self.costs: dict[Row, float] = {}
        self.best: tuple[float, Row, WallCalculation] | None = None
        self.refusal: YohekiError | None = None

    @property
    def examined(self) -> int:
        return len(self.costs)

    def __iter__(self) -> Iterator[Candidate]:
        for row in self._trials():
            self._try(row)
        if self.refusal and self.nearest is None and self.best is None:
            raise self.refusal
        for stride in STRIDES:
            while self.best and any(self._try(row) for row in self._moves(self.best[1], stride)):
                pass
        for cost, row in sorted((cost, row) for row, cost in self.costs.items() if cost < inf):
            if cost >= self.least:
                yield Candidate(cost, self.grid.shapes(row))

    def _trials(self) -> Iterator[Row]:
        grid = self.grid
        for thickness, width, share in product(THICKNESSES, WIDTHS, TOE_SHARES):
            if self.best and thickness > THICKNESSES[0]:
                return
            root = int(np.clip(steps_up(min(thickness, 1) * grid.height), grid.thinnest, grid.thickest))
            root = min(root, max(int(steps_up(grid.lowest / 2)) - 2, grid.thinnest))
            stem = min(root, grid.back)
            spread = min(int(steps_up(min(width, 100) * grid.height)), grid.widest) - stem
            toe = min(max(round(share * spread), SHORTEST_SLAB) if share else 0, grid.front)
            heel = 0 if share == 1 else min(spread - toe, grid.back - stem)
            base = max(root, min(-(-max(toe, heel) // 10), grid.thickest))
            tapers = int(thickness < inf)
            yield toe, heel, stem, base, tapers, tapers

    def _moves(self, row: Row, stride: int) -> list[Row]:
        """One or two dimensions, the cheapest first. Thicknesses move in shorter strides than lengths."""
        units = np.diag([stride, stride, (stride + 3) // 4, (stride + 3) // 4, 0, 0])[:4]
        steps = [sign * unit for unit in units for sign in (1, -1)]
        steps += [a + b for a, b in combinations(steps, 2)]
        steps += [k * units[a] - n * units[1 - a] for a in (0, 1) for k, n in ((1, 2), (2, 1), (1, 3))]
        moved = [tuple((row + step).tolist()) for step in steps]
        moved += [(*row[:4], 1 - row[4], row[5]), (*row[:5], 1 - row[5]), (0, row[0] + row[1], *row[2:])]
        return sorted((each for each in dict.fromkeys(moved) if self._is_open(each)), key=self._guess)

    def _is_open(self, row: Row) -> bool:
        return min(row) >= 0 and row not in self.costs and bool(self.grid.holds(row, self.grid.shapes(row))[0])

    def _guess(self, row: Row) -> float:
        assert self.best is not None
        return float(self.estimator.with_bars(self.grid.shapes(row), self.best[2].reinforcement)[0])

    def _try(self, row: Row) -> bool:
        """Whether it is the best so far."""
        if not self._is_open(row) or (self.best and self._guess(row) > SAVING_IN_BARS * self.best[0]):
            return False
        shape, self.costs[row] = self.grid.shapes(row), inf
        try:
            wall = self.calculate(shape.size())
        except YohekiError as error:  # such as a cut face that this heel does not suit
            self.refusal = error
            return False
        if failed := [check for check in wall.record.checks if check.failed and check.case]:
            if (worst := max(check.utilisation or 1e9 for check in failed)) < self.shortfall:
                self.nearest, self.shortfall = shape, worst
            return False
        self.costs[row] = cost = float(self.estimator.with_bars(shape, wall.reinforcement)[0])
        if self.best and cost >= self.best[0]:
            return False
        self.best = cost, row, wall
        return True

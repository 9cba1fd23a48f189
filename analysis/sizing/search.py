"""The sections of a grid that pass on arrays, the cheapest first.

A section costs at least its concrete, its forms, its stem's bars and the lightest bars in its slabs, and that grows
in line with its width. So the grid is examined in bands of that bound, and only as far as the caller reads.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from math import inf

import numpy as np

from yoheki.analysis.conditions.size import Kind
from yoheki.analysis.sizing.grid import Grid
from yoheki.analysis.sizing.screen import Screen
from yoheki.analysis.sizing.shapes import STEP, Shapes
from yoheki.analysis.steps import Value

AT_ONCE = 8192  # sections in one array
MOST_KEPT = 100_000  # of the cheapest that wait for their band; nobody reads that far
BAND = 1.03  # from one band's cost to the next
FEW_STATIONS = 6
PATIENCE = 2_000_000  # sections that may fail before a coarser grid is asked whether anything passes
COARSE = 4  # steps in that grid's
HOPELESS = 1.1  # utilisation


@dataclass(frozen=True)
class Candidate:
    cost: float  # estimated
    shape: Shapes  # of one section


class Search:
    """`nearest` is the section that came nearest to passing, for saying why none does.

    The caller may raise `least` as it reads, to pass over whatever costs less.
    """

    def __init__(self, screen: Screen, grid: Grid) -> None:
        self.screen, self.grid = screen, grid
        self.nearest: Shapes | None = None
        self.shortfall = inf
        self.exhaustive = grid.stride == 1
        self.least = 0.0

    @property
    def examined(self) -> int:
        return self.screen.examined

    def __iter__(self) -> Iterator[Candidate]:
        kinds = [_OneKind(self, kind) for kind in self.grid.kinds]
        ceiling, start, hopeful = min(each.floor.min(initial=inf) for each in kinds), self.examined, False
        queue: list[tuple[float, bool, tuple[int, ...]]] = []  # with whether the cost is final
        while queue or any(each.busy for each in kinds):
            if self.least > ceiling:
                ceiling = self.least
                for each in kinds:
                    each.skip(ceiling)
            ceiling *= BAND
            for cost, row in (candidate for each in kinds for candidate in each.up_to(ceiling)):
                heappush(queue, (cost, False, row))
            while queue and queue[0][0] <= ceiling:
                cost, final, row = heappop(queue)
                if cost >= self.least and final:
                    hopeful = True
                    yield Candidate(cost, self.grid.shapes(row))
                elif cost >= self.least and (cost := float(self.screen.cost(self.grid.shapes(row))[0])) < inf:
                    heappush(queue, (round(cost, 3) - 0.001, True, row))  # ahead of those that tie with it
            in_doubt = not hopeful and self.grid.stride == 1 and self.examined - start > PATIENCE
            if in_doubt and not (hopeful := self._may_pass()):
                return

    def _may_pass(self) -> bool:
        coarse = Search(self.screen, replace(self.grid, stride=COARSE))
        if next(iter(coarse), None) or 1 < coarse.shortfall < HOPELESS:
            return True
        if coarse.shortfall <= self.shortfall:
            self.nearest, self.shortfall = coarse.nearest, coarse.shortfall
        self.exhaustive = False
        return False

    def note(self, shapes: Shapes, utilisation: Value) -> None:
        """Of stable sections, the thickest comes nearest to carrying its stresses."""
        depth = np.minimum(shapes.stem_root, shapes.base_root) + (shapes.stem_root + shapes.base_root) / 100
        shortfall = np.where(utilisation > 1, utilisation, -depth)
        if shortfall[best := int(shortfall.argmin())] < self.shortfall:
            self.nearest, self.shortfall = shapes[[best]], float(shortfall[best])


class _Waiting:
    """Rows with a cost each, until a band reaches it."""

    def __init__(self) -> None:
        self.rows, self.costs = np.zeros((0, 6), int), np.zeros(0)

    def add(self, rows: Value, costs: Value) -> None:
        possible = np.isfinite(costs)
        self.rows, self.costs = np.vstack([self.rows, rows[possible]]), np.append(self.costs, costs[possible])
        if len(self.costs) > 2 * MOST_KEPT:
            kept = np.argpartition(self.costs, MOST_KEPT)[:MOST_KEPT]
            self.rows, self.costs = self.rows[kept], self.costs[kept]

    def take(self, ceiling: float) -> tuple[Value, Value]:
        due = self.costs <= ceiling
        found = self.rows[due], self.costs[due]
        self.rows, self.costs = self.rows[~due], self.costs[~due]
        return found


class _OneKind:
    """A section passes three sieves, each dearer than the last: stability, its roots, and a few stations."""

    def __init__(self, search: Search, kind: Kind) -> None:
        self.search, self.slimmest = search, search.grid.slimmest(kind)
        self.stops = search.grid.most_added(self.slimmest) + 1
        self.floor, self.slope = self._bounds(kind)
        self.done = np.zeros(len(self.slimmest), int)
        self.rooted, self.priced = _Waiting(), _Waiting()

    @property
    def busy(self) -> bool:
        return bool((self.done < self.stops).any() or len(self.rooted.costs) or len(self.priced.costs))

    def _bounds(self, kind: Kind) -> tuple[Value, Value]:
        """The least cost of each slimmest row, and what each further step adds."""
        grid, screen = self.search.grid, self.search.screen
        if not len(shapes := grid.shapes(self.slimmest)):
            return np.zeros(0), np.zeros(0)
        stem = screen.steel(shapes, ["stem"], 1)["stem"]
        possible = np.isfinite(stem)
        if possible.any():  # else the search goes on, to find the section that shows why
            self.stops = np.where(possible, self.stops, 0)
        steel = {"stem": np.where(possible, stem, 0.0)}
        tip = np.where(self.slimmest[:, 5], STEP * grid.thinnest, shapes.base_root)
        tips = {f"{slab}_tip": tip for slab in shapes.lengths if slab != "stem"}
        slim, slab = replace(shapes, **tips), "toe" if kind == "inverted-L" else "heel"
        floor = screen.estimator.cost(slim, steel)
        return floor, screen.estimator.cost(replace(slim, **{slab: getattr(slim, slab) + STEP}), steel) - floor

    def _reach(self, ceiling: float) -> Value:
        return np.maximum(np.minimum((ceiling - self.floor) // self.slope + 1, self.stops).astype(int), self.done)

    def skip(self, ceiling: float) -> None:
        self.done, self.rooted, self.priced = self._reach(ceiling), _Waiting(), _Waiting()

    def up_to(self, ceiling: float) -> list[tuple[float, tuple[int, ...]]]:
        search, grid, screen = self.search, self.search.grid, self.search.screen
        reached = self._reach(ceiling)
        for rows, shapes in grid.widened(self.slimmest, self.done, reached, AT_ONCE):
            stable, utilisation = screen.stable(shapes)
            search.note(shapes, utilisation)
            if stable.any():
                self.rooted.add(rows[stable], screen.cost(shapes[stable], 1))
        self.done = reached
        if len(rows := self.rooted.take(ceiling)[0]):
            self.priced.add(rows, screen.cost(grid.shapes(rows), FEW_STATIONS))
        rows, costs = self.priced.take(ceiling)
        return list(zip(costs.round(3).tolist(), map(tuple, rows.tolist()), strict=True))

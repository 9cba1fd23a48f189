"""Closed paths that are shaped like something standing: a crown, two flanks that only descend, a level underside."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from yoheki.geometry.drawing.contacts import LEVEL, STEEP
from yoheki.geometry.drawing.network import ANOTHER_RUNS_ON, LINE_RUNS_ON, PEN_CHANGE, STRAIGHT, Edge, Network, Side

LEFT, RIGHT = -1, 1
CROWN_SLOPE = 0.3  # sine
BEND = math.cos(math.radians(16))  # a gentler turn is a curve or a change of taper, not a corner
CORNER = 0.1
UNDERCUT = 0.3  # a flank that runs back under itself, as at a key or a coping
MOST_SIDES = 150  # of a flank, whose curves have many


class Effort(NamedTuple):
    flank: float  # the most that one flank may cost
    loop: float
    feet: int  # how many of the cheapest are kept for each node
    deepest: int  # and how many of the lowest, since every pipe through a tall stem is a cheap foot
    variants: int  # ways down to each foot


GLANCE, THOROUGH = Effort(4.0, 7.5, 8, 4, 3), Effort(5.0, 9.0, 16, 10, 8)


class Flank(NamedTuple):
    cost: float
    sides: tuple[Side, ...]


Flanks = dict[int, list[Flank]]  # by the node of their foot, cheapest first


class Loop(NamedTuple):
    """The crown and the underside run to the right, and both flanks run down."""

    cost: float
    crown: Side
    left: tuple[Side, ...]
    underside: Side
    right: tuple[Side, ...]


class Tracer:
    def __init__(self, network: Network, heights: tuple[float, float], effort: Effort) -> None:
        self.network, self.effort = network, effort
        self.lowest, self.tallest = heights
        self._flanks: dict[tuple[int, int, int | None], tuple[float, Flanks]] = {}

    def crowns(self) -> list[int]:
        """Nodes that could be a wall's top left corner, the plainest corners first."""
        network = self.network
        node, (dx, dy), count = network.arcs[:, 0], network.headings.T, len(network.nodes)

        def has(arcs: np.ndarray) -> np.ndarray:
            return np.bincount(node[arcs], minlength=count) > 0

        level = has((dx > 0) & (np.abs(dy) < 0.002)) & has(dy < -LEVEL)
        sloping = has((dx > 0) & (np.abs(dy) <= CROWN_SLOPE)) & has(dy < -0.6)
        found = np.flatnonzero(level | sloping)
        crowding = network.contacts.degree + 2 * has(dy > STEEP)
        return [int(node) for node in found[np.argsort(crowding[found], kind="stable")]]

    def loops(self, corner: int) -> list[Loop]:
        """Those whose crown starts at this node, cheapest first."""
        nodes, found = self.network.nodes, list[Loop]()
        feet = self._down_from(corner, LEFT, None, self.effort.flank)
        feet = {foot: feet[foot] for foot in feet if self.lowest <= nodes[corner][1] - nodes[foot][1] <= self.tallest}
        for crown in self._rightwards(corner, CROWN_SLOPE) if feet else ():
            if nodes[crown.last.end][0] - nodes[corner][0] > self.tallest / 3:
                continue
            rights = self._down_from(crown.last.end, RIGHT, None, self.effort.flank)
            for foot, lefts in feet.items() if rights else ():
                for underside in self._rightwards(foot, LEVEL):
                    self.network.steps += 1
                    if underside.last.end in rights:
                        found += self._joined(crown, lefts, underside, rights[underside.last.end])
        return sorted(found, key=lambda loop: loop.cost)

    def _joined(self, crown: Side, lefts: list[Flank], underside: Side, rights: list[Flank]) -> Iterator[Loop]:
        for right in rights:
            for left in lefts:
                self.network.steps += 1
                cost = crown.cost + left.cost + underside.cost + right.cost + 4 * CORNER
                if cost > self.effort.loop:
                    break
                low_left, low_right = left.sides[-1], right.sides[-1]
                if low_left.end_cost == low_right.end_cost == LINE_RUNS_ON or _is_box(left, right):
                    continue
                cost += _pen_change(crown, left.sides[0]) + _pen_change(crown, right.sides[0])
                cost += _pen_change(underside, low_left) + _pen_change(underside, low_right)
                if cost <= self.effort.loop:
                    yield Loop(cost, crown, left.sides, underside, right.sides)

    def _rightwards(self, node: int, slope: float) -> Iterator[Side]:
        for edge in self.network.edges(node):
            if edge.dx > 0 and abs(edge.dy) <= slope:
                yield from self.network.sides(edge)

    def _down_from(self, node: int, hand: int, heading: int | None, budget: float, depth: int = 0) -> Flanks:
        """`heading` is the sense of a level side just walked, 0 after any other side, and None at the crown."""
        key = node, hand, heading
        known = self._flanks.get(key, (-1.0, {}))
        if known[0] >= budget or depth > MOST_SIDES:
            return known[1]
        budget = min(math.ceil(budget), self.effort.flank)
        self._flanks[key] = budget, known[1]
        found: Flanks = {}
        for edge in self.network.edges(node):
            if edge.dy > LEVEL or (edge.dy >= -LEVEL and (heading is None or edge.dx * heading < 0)):
                continue
            for side in self.network.sides(edge):
                # Where a face runs on upwards, the line across it is a pipe or a joint and not the crown.
                if heading is not None or side.start_cost < LINE_RUNS_ON:
                    self._extend(found, side, hand, budget, depth)
        for flanks in found.values():
            flanks.sort(key=lambda flank: flank.cost)
            del flanks[self.effort.variants :]
        feet = sorted(found, key=lambda foot: found[foot][0].cost)
        others = sorted(feet[self.effort.feet :], key=lambda foot: self.network.nodes[foot][1])
        feet[self.effort.feet :] = others[: self.effort.deepest]
        self._flanks[key] = budget, {foot: found[foot] for foot in feet}
        return self._flanks[key][1]

    def _extend(self, found: Flanks, side: Side, hand: int, budget: float, depth: int) -> None:
        """Adds the flanks that start with this side."""
        last = side.last
        self.network.steps += 1
        cost = side.cost + (UNDERCUT if last.dx * hand < -0.9 else 0.0)
        if cost > budget:
            return
        inwards = (edge.dx * hand < 0 and abs(edge.dy) <= LEVEL for edge in self.network.edges(last.end))
        if last.dy < -LEVEL and any(inwards):
            found.setdefault(last.end, []).append(Flank(cost, (side,)))
        heading = 0 if last.dy < -LEVEL else 1 if last.dx > 0 else -1
        for foot, flanks in self._down_from(last.end, hand, heading, budget - cost, depth + 1).items():
            for rest in flanks:
                if cost + rest.cost > budget:
                    break
                self.network.steps += 1
                if (total := cost + rest.cost + _turning_cost(side, rest.sides)) <= budget:
                    found.setdefault(foot, []).append(Flank(total, (side, *rest.sides)))


def _turning_cost(side: Side, rest: tuple[Side, ...]) -> float:
    arriving, following = side.last, rest[0]
    leaving = following.run[0]
    cosine = arriving.dx * leaving.dx + arriving.dy * leaving.dy
    if cosine < -BEND or (cosine > STRAIGHT and _carries_on(side, leaving)):
        return math.inf
    if len(rest) > 1 and side.end_cost + rest[1].start_cost >= LINE_RUNS_ON + ANOTHER_RUNS_ON:
        returning = rest[1].run[0]
        if abs(leaving.dy) > STEEP and arriving.dx * returning.dx < -0.8 and returning.dy > -LEVEL:
            return math.inf  # a line across a slab whose faces both run on
    return (0.0 if cosine > BEND else CORNER) + _pen_change(side, following)


def _carries_on(side: Side, edge: Edge) -> bool:
    return side.taken < len(side.run) and side.run[side.taken].end == edge.end


def _pen_change(one: Side, other: Side) -> float:
    return PEN_CHANGE if one.pens and other.pens and one.pens.isdisjoint(other.pens) else 0.0


def _is_box(left: Flank, right: Flank) -> bool:
    return len(left.sides) == len(right.sides) == 1 and abs(left.sides[0].last.dx) + abs(right.sides[0].last.dx) < 0.003

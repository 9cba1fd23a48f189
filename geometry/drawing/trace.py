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
DEAREST_FLANK, DEAREST_LOOP = 6.0, 10.0
MOST_SIDES = 150  # of a flank, whose curves have many
MOST_FEET = 24


class Flank(NamedTuple):
    cost: float
    sides: tuple[Side, ...]


class Loop(NamedTuple):
    """The crown and the underside run to the right, and both flanks run down."""

    cost: float
    crown: Side
    left: tuple[Side, ...]
    underside: Side
    right: tuple[Side, ...]


class Tracer:
    def __init__(self, network: Network, heights: tuple[float, float], variants: int) -> None:
        """`variants` is how many ways down to each foot are kept."""
        self.network = network
        self.lowest, self.tallest = heights
        self.variants = variants
        self._flanks: dict[tuple[int, int, int], dict[int, list[Flank]]] = {}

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
        found: list[Loop] = []
        for crown in self._rightwards(corner, CROWN_SLOPE):
            if self.network.nodes[crown.last.end][0] - self.network.nodes[corner][0] > self.tallest / 3:
                continue
            rights = self._down_from(crown.last.end, RIGHT)
            for foot, lefts in self._down_from(corner, LEFT).items() if rights else ():
                if not self.lowest <= self.network.nodes[corner][1] - self.network.nodes[foot][1] <= self.tallest:
                    continue
                for underside in self._rightwards(foot, LEVEL):
                    self.network.steps += 1
                    found += self._joined(crown, lefts, underside, rights.get(underside.last.end, []))
        return sorted(found, key=lambda loop: loop.cost)

    def _joined(self, crown: Side, lefts: list[Flank], underside: Side, rights: list[Flank]) -> Iterator[Loop]:
        for right in rights:
            self.network.steps += len(lefts)
            for left in lefts:
                (top_left, *_), (top_right, *_) = left.sides, right.sides
                low_left, low_right = left.sides[-1], right.sides[-1]
                if max(top_left.run[0].dy, top_right.run[0].dy) > -LEVEL or _is_box(left, right):
                    continue
                if _cuts(top_left.start_cost, top_right.start_cost):
                    continue
                if low_left.end_cost == low_right.end_cost == LINE_RUNS_ON:
                    continue
                cost = crown.cost + left.cost + underside.cost + right.cost + 4 * CORNER
                cost += _pen_change(crown, top_left) + _pen_change(crown, top_right)
                cost += _pen_change(underside, low_left) + _pen_change(underside, low_right)
                if cost <= DEAREST_LOOP:
                    yield Loop(cost, crown, left.sides, underside, right.sides)

    def _rightwards(self, node: int, slope: float) -> Iterator[Side]:
        for edge in self.network.edges(node):
            if edge.dx > 0 and abs(edge.dy) <= slope:
                yield from self.network.sides(edge)

    def _down_from(self, node: int, hand: int, heading: int = 0, depth: int = 0) -> dict[int, list[Flank]]:
        """The cheapest flanks from this node to each foot. `heading` is that of a level side just walked."""
        key = node, hand, heading
        if key in self._flanks or depth > MOST_SIDES:
            return self._flanks.get(key, {})
        self._flanks[key] = {}
        found: dict[int, list[Flank]] = {}
        for edge in self.network.edges(node):
            if edge.dy > LEVEL or (edge.dy >= -LEVEL and edge.dx * heading < 0):
                continue
            for side in self.network.sides(edge):
                for foot, flank in self._starting_with(side, hand, depth):
                    found.setdefault(foot, []).append(flank)
        for flanks in found.values():
            flanks.sort(key=lambda flank: flank.cost)
            del flanks[self.variants :]
        feet = sorted(found, key=lambda foot: found[foot][0].cost)[:MOST_FEET]
        self._flanks[key] = {foot: found[foot] for foot in feet}
        return self._flanks[key]

    def _starting_with(self, side: Side, hand: int, depth: int) -> Iterator[tuple[int, Flank]]:
        last = side.last
        self.network.steps += 1
        cost = side.cost + (UNDERCUT if last.dx * hand < -0.9 else 0.0)
        if cost > DEAREST_FLANK:
            return
        inwards = (edge.dx * hand < 0 and abs(edge.dy) <= LEVEL for edge in self.network.edges(last.end))
        if last.dy < -LEVEL and any(inwards):
            yield last.end, Flank(cost, (side,))
        heading = 0 if last.dy < -LEVEL else 1 if last.dx > 0 else -1
        for foot, flanks in self._down_from(last.end, hand, heading, depth + 1).items():
            self.network.steps += len(flanks)
            for rest in flanks:
                total = cost + rest.cost + _turning_cost(side, rest.sides)
                if total <= DEAREST_FLANK:
                    yield foot, Flank(total, (side, *rest.sides))


def _turning_cost(side: Side, rest: tuple[Side, ...]) -> float:
    arriving, following = side.last, rest[0]
    leaving = following.run[0]
    cosine = arriving.dx * leaving.dx + arriving.dy * leaving.dy
    if cosine < -BEND or (cosine > STRAIGHT and _carries_on(side, leaving)):
        return math.inf
    if len(rest) > 1 and abs(leaving.dy) > STEEP and _cuts(side.end_cost, rest[1].start_cost):
        returning = rest[1].run[0]
        if arriving.dx * returning.dx < -0.8 and returning.dy > -LEVEL:
            return math.inf
    return (0.0 if cosine > BEND else CORNER) + _pen_change(side, following)


def _cuts(one: float, other: float) -> bool:
    """Whether both faces run on past a line across a member, which is then a pipe or a joint and not its end."""
    return one + other >= LINE_RUNS_ON + ANOTHER_RUNS_ON


def _carries_on(side: Side, edge: Edge) -> bool:
    return side.count < len(side.run) and side.run[side.count].end == edge.end


def _pen_change(one: Side, other: Side) -> float:
    return PEN_CHANGE if one.pens and other.pens and one.pens.isdisjoint(other.pens) else 0.0


def _is_box(left: Flank, right: Flank) -> bool:
    return all(len(flank.sides) == 1 and abs(flank.sides[0].last.dx) < 0.002 for flank in (left, right))

"""A view's lines as a graph, walked in straight sides that each have a cost.

The cost says how unlike a drawn edge a side is. A drafter's outline is made of whole lines of one pen; a path that
leaves a line half way along, changes layer or follows a dimension is probably an accident of the clutter.
"""

import math
from typing import NamedTuple

import numpy as np

from yoheki.geometry.drawing import mending
from yoheki.geometry.drawing.contacts import contacts_of
from yoheki.geometry.drawing.sheet import View, directions_of, lengths_of
from yoheki.geometry.section import Point
from yoheki.geometry.walls.outline import offset

CLOSABLE = 0.010  # m, the widest gap that is closed
STRAIGHT = math.cos(math.radians(1.0))
IN_LINE = 0.0003  # m
MOST_STOPS = 300

LINE_RUNS_ON = 1.0  # the side ends in the middle of a line
ANOTHER_RUNS_ON = 0.25  # its line ends, and another carries straight on
PEN_CHANGE = 0.75
DASHED = 0.5
OTHER_LAYER = 0.5  # named for bars or for the ground
ANNOTATION = 1.5
LIKE_HATCHING = 2.0  # in step with the hatching, although it forms corners
CLOSED_GAP = 0.1
OPEN_GAP = 1.25


class Edge(NamedTuple):
    start: int
    end: int
    dx: float
    dy: float
    segments: tuple[int, ...]
    pens: frozenset[int]  # empty for a bridge
    doubt: float
    skewed: bool  # its segments touch each other but are not in line


class Side(NamedTuple):
    """The first `taken` edges of a straight run."""

    run: list[Edge]
    taken: int
    cost: float
    pens: frozenset[int]
    start_cost: float
    end_cost: float

    @property
    def last(self) -> Edge:
        return self.run[self.taken - 1]


class Network:
    """Segments up to `len(view.indices)` are drawn ones; the rest are bridges over gaps."""

    def __init__(self, view: View, lowest: float, *, keep_strays: bool) -> None:
        """Without `keep_strays`, lines that belong to no figure of a wall's size are dropped, for speed."""
        if not keep_strays:
            view = view.only(mending.in_figures(contacts_of(view.segments), lowest))
        everything = contacts_of(view.segments)
        bars = mending.bent_bars(everything, view.sheet.stroke[view.indices])
        in_step = mending.hatching(everything)
        kept = ~(bars | (in_step & ~everything.cornered.all(axis=1)) | mending.rulings(everything))
        view = view.only(kept)
        drawn = contacts_of(view.segments)
        bridges = mending.bridges(drawn, ~view.annotation & ~view.sheet.dashed[view.indices])
        self.view = view
        self.contacts = contacts_of(np.concatenate([view.segments, bridges]), mending.overlaps(drawn))
        self.steps = 0
        self.lengths: list[float] = lengths_of(self.contacts.segments).tolist()
        self._segments: list[list[Point]] = self.contacts.segments.tolist()
        self.nodes: list[list[float]] = self.contacts.nodes.tolist()
        self.ends: list[list[int]] = self.contacts.ends.tolist()

        sheet, index = view.sheet, view.indices
        doubt = ANNOTATION * view.annotation + DASHED * sheet.dashed[index] + LIKE_HATCHING * in_step[kept]
        doubt = doubt + OTHER_LAYER * (sheet.on_bar_layer[index] | sheet.on_ground_layer[index])
        spans = lengths_of(bridges)
        bridging = np.where(spans > CLOSABLE, OPEN_GAP + np.minimum(spans, 1.0) / 4, CLOSED_GAP)
        self.doubts: list[float] = np.concatenate([doubt, bridging]).tolist()
        self.like_hatching: set[int] = set(np.flatnonzero(in_step[kept]).tolist())
        self.pens: list[int] = sheet.pen[index].tolist()

        pieces, owner = self.contacts.pieces, self.contacts.owner
        along = directions_of(self.contacts.segments)[owner]
        order = np.argsort(np.concatenate([pieces[:, 0], pieces[:, 1]]), kind="stable")
        self.arcs = np.concatenate([pieces, pieces[:, ::-1]])[order]
        self.headings = np.concatenate([along, -along])[order]
        self._owners = np.concatenate([owner, owner])[order]
        self._first: list[int] = np.searchsorted(self.arcs[:, 0], np.arange(len(self.nodes) + 1)).tolist()
        self._edges: dict[int, list[Edge]] = {}
        self._sides: dict[tuple[int, int], list[Side]] = {}

    def is_bridge(self, segment: int) -> bool:
        return segment >= len(self.pens)

    def in_line(self, one: int, other: int) -> bool:
        """Whether the shorter segment lies on the other's line."""
        short, long = (one, other) if self.lengths[one] < self.lengths[other] else (other, one)
        return one == other or all(self.passes(long, point) for point in self._segments[short])

    def veers_back(self, line: int, other: int, start: int, end: int) -> bool:
        """Whether `other` takes over just beside the end of `line`, and ends exactly where `line` was heading."""
        tip, far = self.tip(line, start), self.tip(other, end)
        if tip is None or far is None:
            return False
        return self.passes(line, far) and not self.passes(other, tip) and math.dist(tip, far) > CLOSABLE

    def tip(self, segment: int, node: int) -> Point | None:
        """Exactly where it ends, if it ends at this node."""
        return self._segments[segment][self.ends[segment].index(node)] if node in self.ends[segment] else None

    def ends_at(self, segment: int, point: Point) -> bool:
        return any(math.dist(end, point) <= IN_LINE for end in self._segments[segment])

    def passes(self, segment: int, point: Point) -> bool:
        """Whether its line, however far extended, goes through the point."""
        start, end = self._segments[segment]
        return offset(start, point, end) <= IN_LINE

    def edges(self, node: int) -> list[Edge]:
        if node not in self._edges:
            span = slice(self._first[node], self._first[node + 1])
            groups: dict[int, dict[int, list[float]]] = {}
            rows = zip(
                self.arcs[span, 1].tolist(), self._owners[span].tolist(), self.headings[span].tolist(), strict=True
            )
            for other, segment, heading in rows:
                groups.setdefault(other, {})[segment] = heading
            self._edges[node] = [self._edge(node, other, headings) for other, headings in groups.items()]
        return self._edges[node]

    def _edge(self, start: int, end: int, headings: dict[int, list[float]]) -> Edge:
        drawn = [segment for segment in headings if not self.is_bridge(segment)]
        segments = sorted(drawn or headings, key=lambda segment: (self.doubts[segment], -self.lengths[segment]))
        dx, dy = headings[segments[0]]
        pens = frozenset(self.pens[segment] for segment in drawn)
        skewed = not all(self.in_line(segments[0], other) for other in segments[1:])
        return Edge(start, end, dx, dy, tuple(segments), pens, self.doubts[segments[0]], skewed)

    def sides(self, first: Edge) -> list[Side]:
        """Every side that starts with this edge and stops where it could turn."""
        key = first.start, first.end
        if key not in self._sides:
            self._sides[key] = self._walk(first)
        return self._sides[key]

    def _walk(self, edge: Edge) -> list[Side]:
        before = self._straight_on(edge.start, -edge.dx, -edge.dy, edge)
        start = self._stopping_cost(edge, edge.start, before)
        run: list[Edge] = []
        found, pens = [], edge.pens
        changes = doubt = gaps = 0.0
        while len(run) < MOST_STOPS:
            run.append(edge)
            doubt = max(doubt, edge.doubt) if edge.pens else doubt
            gaps += 0.0 if edge.pens or (len(run) > 1 and run[-2].segments == edge.segments) else edge.doubt
            if pens and edge.pens and pens.isdisjoint(edge.pens):
                changes += PEN_CHANGE
            pens = pens & edge.pens or edge.pens or pens
            after = self._straight_on(edge.end, edge.dx, edge.dy, edge)
            if len(self.edges(edge.end)) > (2 if after else 1):
                end = self._stopping_cost(edge, edge.end, after)
                cost = start + end + changes + doubt + gaps
                found.append(Side(run, len(run), cost, pens, start, end))
            if after is None:
                break
            edge = after
        self.steps += len(run)
        return found

    def _straight_on(self, node: int, dx: float, dy: float, arriving: Edge) -> Edge | None:
        ahead = [edge for edge in self.edges(node) if edge.dx * dx + edge.dy * dy > STRAIGHT]
        if len(ahead) < 2:
            return ahead[0] if ahead else None
        own = set(arriving.segments)
        return min(ahead, key=lambda edge: (own.isdisjoint(edge.segments), edge.doubt, -edge.dx * dx - edge.dy * dy))

    def _stopping_cost(self, edge: Edge, node: int, beyond: Edge | None) -> float:
        if beyond is None or not beyond.pens or self._is_overshoot(beyond):
            return 0.0
        if not any(node in self.ends[segment] for segment in edge.segments):
            return LINE_RUNS_ON
        return 0.0 if beyond.doubt >= ANNOTATION or beyond.pens.isdisjoint(edge.pens) else ANOTHER_RUNS_ON

    def _is_overshoot(self, edge: Edge) -> bool:
        short = math.dist(self.nodes[edge.start], self.nodes[edge.end]) <= 2 * CLOSABLE
        return short and sum(bool(other.pens) for other in self.edges(edge.end)) == 1

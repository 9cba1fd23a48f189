"""Layers set out along a leg, so that no bar runs through another or through a pipe."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from math import cos, inf, radians, tan
from typing import NamedTuple

import numpy as np

from yoheki.analysis.detailing.bars import lanes
from yoheki.analysis.detailing.bars.layers import Layer
from yoheki.analysis.detailing.bars.legs import Leg
from yoheki.analysis.detailing.bars.practice import PIPE_GAP, least_gap, thickness
from yoheki.analysis.detailing.bars.transverse import Hole, Outlines, last_station
from yoheki.geometry.clearance import segment_distance
from yoheki.geometry.mesh import Array

PARALLEL = cos(radians(12))
ALONGSIDE = 0.07  # m
CORNER_SIZES = 45  # bar sizes beyond the stem, within which a mitre can change a bar's anchorage
SPACER_SHIFT = 0.2
MOST_SHIFT = 0.08  # m by which one bar may leave its grid before its neighbours are pushed along instead
CORNER_MARGINS = (0.1, -0.1, -0.3)  # m beyond a layer's last place at a corner, for which it has bars
BIASES = (0.0, 0.05, -0.05, 0.12, -0.12)


class Attempt(NamedTuple):
    shift: bool = False  # single bars are moved, rather than all pushed along
    tied: bool = False  # layers lie against each other
    corner_margin: float = CORNER_MARGINS[0]
    bias: float = 0.0  # m before a pipe, within which a bar goes to its far side
    round: bool = False  # bars are pushed along by round amounts


class Lane(NamedTuple):
    """Where a layer's bars may stand."""

    low: float
    high: float
    pipes: lanes.Taken


def setter(
    leg: Leg, layers: Sequence[Layer], outlines: Sequence[Outlines], widest: float
) -> Callable[[Sequence[Hole]], list[Array]]:
    """Gives the stations of each layer, clear of some holes. What the holes do not change is found once."""
    return partial(_set_out, _Setting(leg, layers, outlines), widest)


def _set_out(setting: "_Setting", widest: float, holes: Sequence[Hole]) -> list[Array]:
    """Where moving single bars will not do, all are pushed along, and then tied in pairs."""
    leg, layers = setting.leg, setting.layers
    setting.avoid(holes)
    for attempt in _attempts(any(leg.corners), bool(holes)):
        setting.place(attempt)
        if setting.is_clear():
            break
    else:
        setting.place(Attempt(tied=True))
    for index, lane in setting.lanes.items():
        if layers[index].pitch <= widest < np.diff(setting.placed[index]).max(initial=0):
            others = setting.others(index) + lane.pipes
            setting.placed[index] = lanes.filled(setting.placed[index], widest, others, setting.apart[index, index])
    return setting.rounded()


def _attempts(corners: bool, holes: bool) -> Iterator[Attempt]:
    yield Attempt(shift=True, round=True)
    yield Attempt(shift=True)
    for margin, bias, tied in product(CORNER_MARGINS[: None if corners else 1], BIASES[: None if holes else 1], (0, 1)):
        yield Attempt(False, bool(tied), margin, bias)


def with_spacers(
    leg: Leg, layers: Sequence[Layer], outlines: Sequence[Outlines], holes: Sequence[Hole], done: Sequence[Array]
) -> list[Array]:
    """The layers after those that are `done` are spacers. One that finds no place is left out."""
    setting = _Setting(leg, layers, outlines, done)
    setting.avoid(holes)
    for index, (low, high, pipes) in setting.lanes.items():
        pitch, others = layers[index].pitch, setting.others(index)
        start = setting.start(index, others, tied=False)
        wanted = start + pitch * np.arange(np.ceil((low - start) / pitch), (high - start) / pitch)
        stations, _ = lanes.settled(wanted, low, high, others + pipes, setting.apart[index, index], SPACER_SHIFT)
        setting.placed[index] = stations[~(others + pipes).blocks(stations)]
    return setting.rounded()


def pipe_margin(leg: Leg, layer: Layer, outside: float) -> float:
    """Between the stations of a bar and a pipe."""
    squeeze = 1.0 if leg.is_straight else leg.squeeze(np.array([0.0, leg.plane(0).room.section.stem_root])).min()
    return (outside / 2 + PIPE_GAP + thickness(layer.size) / 2) / float(squeeze)


class _Setting:
    def __init__(
        self, leg: Leg, layers: Sequence[Layer], outlines: Sequence[Outlines], done: Sequence[Array] = ()
    ) -> None:
        self.leg, self.layers, self.origin = leg, layers, _grid_origin(leg, layers)
        # A bar's kind is its layer, or beside a corner, where it may take other forms, that plus the number of layers.
        usual = _separations(leg, layers, outlines, len(done), at_corners=False)
        beside = _separations(leg, layers, outlines, len(done), at_corners=True) if any(leg.corners) else usual
        self.apart, self.touch = (np.tile(table, (2, 2)) for table in beside)
        self.apart[: len(layers), : len(layers)], self.touch[: len(layers), : len(layers)] = usual
        reach = leg.plane(0).room.section.stem_root + max(
            max(thickness(layer.size) for layer in layers) * CORNER_SIZES, 0.5
        )
        self.zones = [reach * tan(abs(angle) / 2) + 0.3 if angle else -inf for angle in leg.corners]
        self.placed = [*done, *[np.empty(0)] * (len(layers) - len(done))]
        self.lanes: dict[int, Lane] = {}
        self.levels: dict[int, tuple[float, float]] = {}  # between which a pipe meets a layer
        self.grids: dict[tuple[bool, float], list[Array]] = {}
        for index, layer in enumerate(layers[len(done) :], len(done)):
            low, high = (last_station(leg, layer, end) for end in (0, 1))
            if leg.is_straight and lanes.round_up(low) <= high:
                low, high = lanes.round_up(low), lanes.round_down(high)
            levels, keep = (
                np.concatenate([each.levels(index) for each in outlines]),
                PIPE_GAP + thickness(layer.size) / 2,
            )
            if len(levels) and low <= high:
                self.levels[index] = levels.min() - keep, levels.max() + keep
                self.lanes[index] = Lane(low, high, lanes.NOTHING)

    def avoid(self, holes: Sequence[Hole]) -> None:
        for index, (bottom, top) in self.levels.items():
            met = sorted(hole.station for hole in holes if hole.low < top and hole.high > bottom)
            margin = pipe_margin(self.leg, self.layers[index], holes[0].outside) if met else 0.0
            self.lanes[index] = self.lanes[index]._replace(pipes=lanes.taken(met, margin))

    def others(self, index: int) -> lanes.Taken:
        kinds = self._kinds()
        related = (self.apart[index, kinds] > 0) & (kinds % len(self.layers) != index)
        kinds = kinds[related]
        return lanes.Taken(np.concatenate(self.placed)[related], self.apart[index, kinds], self.touch[index, kinds])

    def start(self, index: int, others: lanes.Taken, *, tied: bool) -> float:
        layer, lane = self.layers[index], self.lanes[index]
        return lanes.best_origin(
            self.origin + layer.phase * layer.pitch, layer.pitch, lane.low, lane.high, others, tied or layer.lapped
        )

    def _on_grids(self, attempt: Attempt) -> list[Array]:
        self.placed = [np.empty(0)] * len(self.layers)
        for index, (low, high, _) in self.lanes.items():
            before, after = (attempt.corner_margin if angle else 0.0 for angle in self.leg.corners)
            first = low - before if self.leg.corners[0] else 0.0
            last = high + after if self.leg.corners[1] else self.leg.length
            start = self.start(index, self.others(index), tied=attempt.tied)
            self.placed[index] = lanes.grid(start, self.layers[index].pitch, first, max(last, first + 0.001), 0.0)
        return self.placed

    def place(self, attempt: Attempt) -> None:
        if (key := (attempt.tied, attempt.corner_margin)) not in self.grids:
            self.grids[key] = self._on_grids(attempt)
        self.placed = list(self.grids[key])
        if not attempt.shift:
            self._pack(attempt)
            return
        grids, self.placed = self.placed, [np.empty(0)] * len(self.layers)
        for index, (low, high, pipes) in self.lanes.items():
            others, reach = self.others(index) + pipes, min(self.layers[index].pitch / 2, MOST_SHIFT)
            self.placed[index], complete = lanes.settled(
                grids[index], low, high, others, self.apart[index, index], reach
            )
            if not complete:
                self._pack(attempt)

    def rounded(self) -> list[Array]:
        """On a curve a station is no distance that anyone measures."""
        for index, (low, high, pipes) in self.lanes.items() if self.leg.is_straight else ():
            if not lanes.is_round(self.placed[index]).all():
                others = self.others(index) + pipes
                self.placed[index] = lanes.rounded(self.placed[index], low, high, others, self.apart[index, index])
        return self.placed

    def is_clear(self) -> bool:
        return not any(
            (self.others(index) + lane.pipes).blocks(self.placed[index]).any()
            or (np.diff(self.placed[index]) < self.apart[index, index] - lanes.NOISE).any()
            for index, lane in self.lanes.items()
        )

    def _kinds(self) -> np.ndarray:
        stations, count = np.concatenate(self.placed), len(self.layers)
        beside = (stations < self.zones[0]) | (self.leg.length - stations < self.zones[1])
        return np.asarray(np.repeat(np.arange(count), [len(each) for each in self.placed]) + count * beside)

    def _pack(self, attempt: Attempt) -> None:
        """Each bar stays on its own side of every pipe."""
        bounds = [np.empty((0, 2))]
        for index, (low, high, pipes) in self.lanes.items():
            side = np.searchsorted(pipes.places, self.placed[index] + attempt.bias)
            lows, highs = np.append(low, pipes.places + pipes.apart), np.append(pipes.places - pipes.apart, high)
            bounds.append(np.column_stack([np.maximum(lows[side], low), np.minimum(highs[side], high)]))
        within, apart = np.concatenate(bounds), self.apart
        if attempt.round and self.leg.is_straight:
            within, apart = lanes.all_round_up(within * (1, -1)) * (1, -1), lanes.all_round_up(apart)
        stations = lanes.packed(np.concatenate(self.placed), within, self._kinds(), apart, self.touch)
        self.placed = np.split(stations, np.cumsum([len(each) for each in self.placed])[:-1])


def _grid_origin(leg: Leg, layers: Sequence[Layer]) -> float:
    """A station of the stem's main bars, which are centred on the leg."""
    main = [layer for layer in layers if layer.key == "stem_base"] or layers[:1]
    pitch = main[0].pitch / len(main)
    count = len(main) * int(np.ceil(leg.length / main[0].pitch - 1e-6))
    return lanes.round_down((leg.length - (count - 1) * pitch + lanes.ROUND) / 2)


def _separations(
    leg: Leg, layers: Sequence[Layer], outlines: Sequence[Outlines], first: int, *, at_corners: bool
) -> tuple[Array, Array]:
    """For each pair of layers, how far apart their stations must be, and at what distance they may touch instead."""
    count = len(layers)
    spaced, contact, off_line = np.zeros((3, count, count))
    for each in outlines:
        low, high = np.minimum(each.starts, each.ends) - 0.05, np.maximum(each.starts, each.ends) + 0.05
        meet = each.owners[:, None] >= np.maximum(each.owners, first)
        for lows, highs in zip(low.T, high.T, strict=True):
            meet &= (lows[:, None] <= highs) & (lows <= highs[:, None])
        i, j = np.nonzero(meet)
        if not at_corners:
            i, j = (rows[~each.at_corners[i] & ~each.at_corners[j]] for rows in (i, j))
        a, b, radii = each.owners[i], each.owners[j], each.radii[i] + each.radii[j]
        distance = segment_distance(each.starts[i], each.ends[i], each.starts[j], each.ends[j])
        shared = np.maximum(low[i, 0], low[j, 0]), np.minimum(high[i, 0], high[j, 0])
        squeeze = np.minimum(*(leg.squeeze(x - each.reference) for x in shared))
        legs = (each.ends - each.starts).view(complex)[:, 0]
        heading = legs[i] / (np.abs(legs[i]) + 1e-12)
        ends = [
            ((points[j] - each.starts[i]).view(complex)[:, 0] / (heading + 1e-12)).real
            for points in (each.starts, each.ends)
        ]
        alongside = np.minimum(np.maximum(*ends), np.abs(legs[i])) - np.maximum(np.minimum(*ends), 0)
        parallel = (alongside > ALONGSIDE) & (np.abs(ends[1] - ends[0]) > PARALLEL * np.abs(legs[j]))
        clear = radii + least_gap(2 * np.maximum(each.radii[i], each.radii[j]))
        near = parallel & (distance < clear - 1e-6)
        np.maximum.at(spaced, (a, b), np.sqrt(np.where(near, clear**2 - distance**2, 0)) / squeeze)
        np.maximum.at(contact, (a, b), np.where(distance < radii - 1e-4, radii, 0) / squeeze)
        loose = np.hypot(distance, radii / squeeze) - radii > 0.9 * np.minimum(each.radii[i], each.radii[j])
        np.maximum.at(off_line, (a, b), near & loose)
    spaced, contact, off_line = (np.maximum(table, table.T) for table in (spaced, contact, off_line))
    apart = np.maximum(spaced, contact)
    may_touch = (contact > 0) & (off_line == 0) & ~np.eye(count, dtype=bool)
    return apart, np.where(may_touch, contact, np.nan)

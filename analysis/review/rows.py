"""What "per metre" means for bars that were counted: the row's own spacing, unless some stretch of it is thinner."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from yoheki.geometry.mesh import Array

# The product's defaults, in metres.
STRETCH = 1.0  # the least length of wall over which bars share a load
SHIFT = 0.15  # by which a bar may stand aside, as for a pipe, but never more than half the row's pitch
EDGE = 0.075  # at the end of a block, where the cover leaves no room for a bar
TIED = 0.045  # bars closer than this are at one place


@dataclass(frozen=True, eq=False)
class Row:
    per_metre: Array  # of each amount, where there is least of it
    usual: Array  # the same, of the row as a whole
    cover: float  # the mean, in the stretch where that is greatest
    station: float  # the middle of the thinnest stretch


def per_metre(stations: Array, amounts: Array, covers: Array, ends: tuple[float, float], zone: Array) -> Row:
    """`amounts` are (bars, kinds), areas first. Only stretches that hold one of the `zone`'s stations count.

    A stretch runs from one bar to the first that is `STRETCH` further, and has half of each of those two.
    """
    low, high = ends
    places, sums = _gathered(stations, np.column_stack([amounts, amounts[:, 0] * covers]))
    shift = min(float(np.median(np.diff([low, *places, high]))) / 2, SHIFT)
    mean = sums.sum(axis=0) / max(high - low - shift, 0.8 * (high - low))
    if len(places) > 1:
        low, high = np.clip([places[0] - shift, places[-1] + shift], (low, high - EDGE), (low + EDGE, high))
    marks = np.r_[low, places, high]
    running = np.vstack([np.zeros(sums.shape[1]), np.cumsum(sums, axis=0) - sums / 2, sums.sum(axis=0)])
    ahead = np.searchsorted(marks, marks + STRETCH - 1e-3)
    last = max(int(np.searchsorted(marks, high - STRETCH + 1e-3)) - 1, 0)
    starts = np.r_[np.flatnonzero(ahead < len(marks)), last]
    stops = np.r_[ahead[ahead < len(marks)], len(marks) - 1]
    wanted = np.sort(np.clip(zone, low, high))
    holds = np.searchsorted(wanted, marks[stops], side="right") > np.searchsorted(wanted, marks[starts])
    starts, stops = starts[holds], stops[holds]
    steel, lengths = running[stops] - running[starts], (marks[stops] - marks[starts])[:, None]
    usual, thinnest = np.median(steel / lengths, axis=0), steel / np.maximum(lengths - shift, 0.8 * lengths)
    if holds.all():  # a row never has more than all its bars over all its length
        usual = np.minimum(usual, mean)
        if len(places) > 1 and high - low < 2 * STRETCH:  # nor, in a short unit, than its bars over their own pitches
            pitches = np.ptp(places) * len(places) / (len(places) - 1)
            usual = np.minimum(usual, sums.sum(axis=0) / min(pitches, ends[1] - ends[0]))
    worst = int(thinnest[:, 0].round(3).argmin())
    cover = (steel[:, -1] / np.maximum(steel[:, 0], 1e-9)).max()
    middle = (marks[starts[worst]] + marks[stops[worst]]) / 2
    return Row(np.minimum(usual, thinnest.min(axis=0))[:-1], usual[:-1], float(cover), float(middle))


def _gathered(stations: Array, amounts: Array) -> tuple[Array, Array]:
    order = np.argsort(stations, kind="stable")
    firsts = np.flatnonzero(np.diff(stations[order], prepend=-np.inf) > TIED)
    counts = np.diff(firsts, append=len(order))
    if not len(order):
        return stations, amounts
    return np.add.reduceat(stations[order], firsts) / counts, np.add.reduceat(amounts[order], firsts)


@dataclass(frozen=True)
class Gap:
    width: float = 0.0  # mm
    point: tuple[float, ...] = ()  # its middle


def pitch_and_edge(
    places: Array, ends: tuple[float, float], point: Callable[[float], Iterable[float]]
) -> tuple[Gap, Gap]:
    """The widest gap between two bars, and the wider of those at the ends. A lone bar's pitch is its way to an end."""
    places = np.sort(np.clip(places, *ends))
    found = [widest_gap(places, ends)] * 2
    if len(places) > 1:
        edges = widest_gap(places[:0], (ends[0], places[0])), widest_gap(places[:0], (places[-1], ends[1]))
        found = [widest_gap(places, (places[0], places[-1])), max(edges, key=lambda each: round(each[0], 4))]
    pitch, edge = (Gap(round(1000 * width), tuple(map(float, point(middle)))) for width, middle in found)
    return pitch, edge


def widest_gap(places: Array, ends: tuple[float, float]) -> tuple[float, float]:
    """Between neighbours, or from an end to its first bar; with the middle of that gap."""
    marks = np.r_[ends[0], np.sort(np.clip(places, *ends)), ends[1]]
    at = int(np.diff(marks).round(4).argmax())
    return float(marks[at + 1] - marks[at]), float(marks[at : at + 2].mean())

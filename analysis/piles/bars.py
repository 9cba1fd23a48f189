"""The cage of one upright pile, in metres. Its axis is x = y = 0, and z = 0 is the underside of the footing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import ceil, pi, tau

import numpy as np

from yoheki.analysis.concrete.circle import Ring
from yoheki.analysis.detailing.bars.marks import Family, Placed, marked, one_bar
from yoheki.analysis.detailing.bars.practice import LONGEST, TAIL, Practice, thickness
from yoheki.analysis.piles.cage import Cage
from yoheki.geometry.bars import BarGroup, BarRow, BarShape
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSpec

ABOVE_TIP = 0.1  # to the ends of the main bars
LETTER, MEMBER = "K", "pile"


@dataclass(frozen=True)
class Headroom:
    """The footing over the piles, by levels above its underside."""

    bottom_bars: float  # their centre, from which the head bars' length is measured
    ceiling: Callable[[float], float] | None = (
        None  # the underside of the top bars, within a distance of any pile's axis
    )


@dataclass(frozen=True)
class HeadEnd:
    level: float  # of the head bars' top, or of their corner
    tail: float = 0.0  # outwards from that corner
    woven: bool = False  # the tails reach those of the next piles, so every second quadrant's lie one bar lower


def head_end(cage: Cage, room: Headroom, practice: Practice, tilt: float, spacing: float) -> HeadEnd:
    """Bars that the footing is too thin for are bent outwards under its top bars. `tilt` is the greatest rake's sine."""
    top, ring = room.bottom_bars + cage.head.length / 1000, cage.head.rings[0]
    size, reach = max(each.size for each in cage.head.rings), ring.radius / 1000
    if room.ceiling is None or top <= room.ceiling(reach) - tilt * reach:
        return HeadEnd(top)
    radius, end = practice.radius(size), HeadEnd(top)
    for _ in range(4):  # the tail reaches further as it is lowered, where the footing tapers
        level = room.ceiling(reach + end.tail) - tilt * (reach + end.tail) - thickness(size) / 2
        level = max(round(level - 0.005, 2), room.bottom_bars + 2 * radius)
        end = HeadEnd(level, ceil(100 * max(top - level + radius / 2, TAIL * thickness(size) + radius)) / 100)
    return replace(end, woven=2 * (reach + end.tail) + 0.1 > spacing)


def cage_bars(cage: Cage, length: float, end: HeadEnd, room: Headroom, practice: Practice) -> tuple[BarGroup, ...]:
    head, tip = cage.head, ABOVE_TIP - length
    own, tying = (replace(practice, steel_grade=grade) for grade in (cage.grade, head.grade))
    top = end if head.own else HeadEnd(head.pile_embedment / 1000)
    bars = [
        each
        for number, ring in enumerate(cage.rings)
        for each in _ring(
            Family(number, MEMBER, "main", ring.size, None, LETTER), ring, _phase(ring, number), tip, top, number, own
        )
    ]
    for number, ring in enumerate(() if head.own else head.rings):
        low = max(tip, -max(tying.lap(ring.size), head.anchorage / 1000))
        family = Family(number, MEMBER, "head", ring.size, None, LETTER)
        bars += _ring(family, ring, _beside(ring, cage), low, end, number, tying)
    if cage.hoops:
        highest = end.level - (len(head.rings) * 2 + 5) * thickness(head.rings[0].size)
        outer = max((*cage.rings, *head.rings), key=_outside)
        bars += _hoops(cage.hoops, _outside(outer), (tip + 0.05, -0.05), (room.bottom_bars + 0.15, highest), own)
    return tuple(replace(group, grade=head.grade if group.role == "head" else cage.grade) for group in marked(bars))


def _outside(ring: Ring) -> float:
    return ring.radius / 1000 + thickness(ring.size) / 2


def _phase(ring: Ring, number: int) -> float:
    """Off the axes, so that the tails of neighbouring piles pass each other; an inner ring's pass between the outer's."""
    return tau / ring.count * (0.25 if number == 0 else 0.375)


def _step(ring: Ring) -> float:
    """The angle between two bars that lap."""
    return float(2 * np.arcsin((ring.size.number + 0.5) / 2 / ring.radius))


def _points(ring: Ring, phase: float | Array) -> Array:
    turns = np.add.outer(phase, tau * np.arange(ring.count) / ring.count)
    return np.asarray(np.stack([np.cos(turns), np.sin(turns), np.zeros_like(turns)], axis=-1) * ring.radius / 1000)


def _beside(ring: Ring, cage: Cage) -> float:
    """The least turn at which head bars are clear of the pile's own, or the clearest; of the two ways, that off the axes."""
    turns, found = np.linspace(0, tau / ring.count, 240, endpoint=False), []
    for phases in (_phase(cage.rings[0], 0) + way * turns for way in (-1, 1)):
        points = _points(ring, phases)[:, :, None]
        gaps = [
            np.linalg.norm(points - _points(other, _phase(other, number)), axis=-1).min(axis=(1, 2))
            - (ring.size.number + other.size.number) / 2000
            for number, other in enumerate(cage.rings)
        ]
        found.append(float(phases[np.minimum(np.min(gaps, axis=0), 0.0).argmax()]))
    return max(found, key=lambda phase: float(np.abs(_points(ring, phase)[:, :2]).min()))


def _ring(
    family: Family, ring: Ring, phase: float, low: float, end: HeadEnd, number: int, practice: Practice
) -> Iterator[Placed]:
    """From the top down in stock lengths, so that the laps are far from the head, where the moment is greatest."""
    radius, lap = practice.radius(ring.size), practice.lap(ring.size)
    step = thickness(ring.size) + 0.002
    drop = number * (1 + end.woven) * step * bool(end.tail)  # an inner ring's tails lie under the outer's
    top, tail = end.level - drop, end.tail + drop
    for piece in range(ceil((top - low) / (LONGEST / 2)) + 1):
        bent = tail + step * end.woven - radius * (2 - pi / 2) if tail else 0.0
        bottom = max(low, top + bent - LONGEST + 1e-6)
        if low < bottom < low + lap:
            bottom = low + lap
        points = _points(ring, phase + piece % 2 * _step(ring))
        if tail:
            for point in points:
                lower = step * (end.woven and point[0] * point[1] < 0)
                tip = point * (1 + 1000 * (tail + lower) / ring.radius)
                corners = np.array([point, point, tip]) + np.outer((bottom, top - lower, top - lower), (0, 0, 1))
                yield Placed(family, one_bar(ring.size, corners, radius), lower, piece)
        else:
            yield Placed(family, BarRow(BarShape(ring.size, ((0, 0, bottom), (0, 0, top))), points), piece=piece)
        if bottom <= low:
            return
        top, tail = bottom + lap, 0.0


def _hoops(
    spec: BarSpec, inside: float, pile: tuple[float, float], head: tuple[float, float], practice: Practice
) -> list[Placed]:
    """A turn and a lap, rising by its own thickness so that its ends lie on each other."""
    size, pitch = spec.largest, spec.pitch / 1000
    radius = round(inside + thickness(size) / 2 + 0.001, 3)
    whole, count = tau + practice.lap(size) / radius, 6
    turns = whole * np.array([0, *(np.arange(count) + 0.5) / count, 1])
    reach = radius / np.array([1, *[np.cos(whole / count / 2)] * count, 1])
    corners = np.c_[reach * np.cos(turns), reach * np.sin(turns), turns / tau * thickness(size)]
    shape = one_bar(size, corners, radius - 0.0005).shape
    levels = np.r_[pile[1] - pitch * np.arange(int((pile[1] - pile[0]) / pitch) + 1), np.arange(*head, pitch)]
    return [
        Placed(
            Family("hoops", MEMBER, "hoop", size, pitch, LETTER), BarRow(shape, np.outer(np.sort(levels), (0, 0, 1)))
        )
    ]

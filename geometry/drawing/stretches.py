"""Which drawn line each step of a closed path follows, where several lie over or very near each other."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from yoheki.geometry.drawing.network import CLOSABLE, Network, Side
from yoheki.geometry.drawing.trace import Loop


class Stretch(NamedTuple):
    segment: int
    start: int
    end: int
    rivals: tuple[int, ...] = ()  # segments that touch it all along, at a slight angle


def stretches_of(loop: Loop, network: Network) -> list[Stretch]:
    """Anticlockwise from the crown's left end."""
    pens = Counter(pen for side in (loop.crown, *loop.left, loop.underside, *loop.right) for pen in sorted(side.pens))
    down = [stretch for side in (*loop.left, loop.underside) for stretch in _stretches(side, pens, network)]
    up = [stretch for side in (loop.crown, *loop.right) for stretch in _stretches(side, pens, network)]
    return down + [each._replace(start=each.end, end=each.start) for each in reversed(up)]


def as_meant(stretches: list[Stretch], network: Network) -> list[Stretch]:
    """Without the bridges over small gaps, and with each line kept to for as long as it runs."""
    drawn = [s for s in stretches if not network.is_bridge(s.segment) or network.lengths[s.segment] > CLOSABLE]
    return _carried_on(_chained(drawn, network), network)


def _stretches(side: Side, pens: Counter[int], network: Network) -> Iterator[Stretch]:
    """Of lines drawn over each other, the one meant has the loop's usual pen and is in line with most of the side.

    Of those, it is the one that ends within the side.
    """
    edges = side.run[: side.taken]
    nodes = {edges[0].start, *(edge.end for edge in edges)}

    def rank(segment: int, skewed: bool) -> tuple[float, int, int, int]:
        uses = 0 if network.is_bridge(segment) else pens[network.pens[segment]]
        support = skewed and sum(any(network.in_line(segment, other) for other in edge.segments) for edge in edges)
        return network.doubts[segment], -uses, -support, -sum(end in nodes for end in network.ends[segment])

    for edge in edges:
        segment = min(edge.segments, key=partial(rank, skewed=edge.skewed)) if edge.segments[1:] else edge.segments[0]
        yield Stretch(segment, edge.start, edge.end, edge.segments if edge.skewed else ())


def _chained(stretches: list[Stretch], network: Network) -> list[Stretch]:
    """A round haunch hugs the joint that is tangent to it. Its chords are meant, since they meet end to end."""
    found = list(stretches)
    for step in (1, -1):
        for index in range(len(found))[::step]:
            this, last = found[index], found[(index - step) % len(found)]
            if (
                not this.rivals
                or last.rivals
                or (tip := network.tip(last.segment, (this.start, this.end)[step < 0])) is None
            ):
                continue
            joined = [n for n in this.rivals if n != last.segment and network.ends_at(n, tip)]
            if joined and not network.passes(this.segment, tip):
                found[index] = Stretch(joined[0], this.start, this.end)
    return found


def _carried_on(stretches: list[Stretch], network: Network) -> list[Stretch]:
    """A drain layer's level foot hugs a sloping heel for a while. The heel's line is meant, up to its corner."""
    found = list(stretches)
    for step in (1, -1):
        for index in range(len(found))[::step]:
            this, last = found[index], found[(index - step) % len(found)]
            if last.rivals or this.segment == last.segment or network.is_bridge(this.segment):
                continue
            tip = network.tip(last.segment, (this.start, this.end)[step < 0])
            if tip and network.passes(this.segment, tip):
                continue  # a slight kink that is meant
            if onward := [segment for segment in this.rivals if network.in_line(segment, last.segment)]:
                found[index] = Stretch(this.segment if this.segment in onward else onward[0], this.start, this.end)
            elif network.veers_back(last.segment, this.segment, *(this.start, this.end)[::step]):
                found[index] = Stretch(last.segment, this.start, this.end)
    return found

"""The distribution bars along a block: in lapped pieces, bent round its corners, and closed at the stem's ends."""

from collections.abc import Iterator, Sequence
from math import ceil, dist

from yoheki.analysis.detailing.bars.courses import FROM_CORNER, SHORTEST, Node, Path, Points, paths_of
from yoheki.analysis.detailing.bars.legs import Leg
from yoheki.analysis.detailing.bars.marks import Family, Placed, one_bar
from yoheki.analysis.detailing.bars.practice import LONGEST, Practice, least_gap, thickness
from yoheki.analysis.detailing.bars.rails import Rail
from yoheki.analysis.detailing.bars.room import Room
from yoheki.analysis.detailing.bars.transverse import Outlines

STOCK_STEP = 0.5  # m between the lengths that mills supply
FULL, REST, BENT = 1, 2, 3  # the pieces of a lengthwise bar


def lengthwise_bars(
    rails: Sequence[Rail], legs: Sequence[Leg], nodes: Sequence[Node], ends: Sequence[Outlines], practice: Practice
) -> Iterator[Placed]:
    """`ends` are the bars in the sections at the block's two ends."""
    uniform = len({node.room for node in nodes}) == 1
    free: dict[tuple[int, str], list[tuple[Rail, Points]]] = {}
    for number, rail in enumerate(rails):
        spec, radius = rail.face.spec, practice.radius(rail.size)
        sloping = bool(rail.edge) and not uniform and rail.face.member == "stem"
        pitch = None if sloping else len(spec.sizes) * (rail.closer or spec.pitch / 1000)
        family = Family(("rail", sloping), rail.face.member, "distribution", rail.size, pitch)
        for path in paths_of(rail, legs, nodes):
            # The seat beside a bar on a bend is a little longer or shorter than its own.
            lap = ceil(100 * practice.lap(rail.size) - 1e-6) / 100 + (
                0.04 if len(path.distances) > 2 or len(legs) > 1 else 0.01 * (not uniform)
            )
            pieces = _pieces(path, lap, reverse=number % 2 == 1)
            for seat, (start, end, piece) in enumerate(pieces):
                points = path.part(seat % 2, start, end)
                sharp = sum(start < at < end for at in path.corners)
                yield Placed(family, one_bar(rail.size, points, radius), (sharp, len(points) > 2 + sharp), piece)
            for side, (start, end, piece) in enumerate((pieces[0], pieces[-1])):
                if path.at_joints[side] and piece != BENT and end - start > 2 * lap + SHORTEST:
                    part = (
                        path.part(len(pieces) % 2, end - lap, end) if side else path.part(1, start, start + lap)[::-1]
                    )
                    free.setdefault((side, rail.face.name), []).append((rail, part))
    for side, node in enumerate((nodes[0], nodes[-1])):
        yield from _end_bars(
            free.get((side, "back"), []), free.get((side, "front"), []), node.room, ends[side], practice
        )


def _pieces(path: Path, lap: float, *, reverse: bool) -> list[tuple[float, float, int]]:
    """A bent piece at each corner and straight ones between; `reverse` staggers their laps."""
    total, arm = float(path.distances[-1]), lap + FROM_CORNER
    bent: list[list[float]] = []
    for at in path.corners:
        if bent and at - arm - bent[-1][1] < SHORTEST:
            bent[-1][1] = at + arm
        else:
            bent.append([at - arm if at - arm > SHORTEST else 0.0, at + arm])
    if bent and total - bent[-1][1] < SHORTEST:
        bent[-1][1] = total
    longest = LONGEST if len(path.distances) == 2 else LONGEST - STOCK_STEP
    pieces, start = [], 0.0
    for low, high in bent:
        pieces += _straight(start, low + lap, lap, longest, reverse) if low else []
        pieces.append((low, high, BENT))
        start = high - lap
    return pieces + (_straight(start, total, lap, longest, reverse) if not bent or bent[-1][1] < total else [])


def _straight(start: float, end: float, lap: float, longest: float, reverse: bool) -> list[tuple[float, float, int]]:
    """Stock lengths and one that makes up the rest, which is shorter by a lap or more where it can be."""
    count = max(ceil((end - start - lap) / (longest - lap) - 1e-9), 1)
    stock = min(STOCK_STEP * ceil(((end - start + lap / 2) / count + lap) / STOCK_STEP), longest)
    spans = [(step * (stock - lap), step * (stock - lap) + stock, FULL) for step in range(count - 1)]
    spans.append(((count - 1) * (stock - lap), end - start, REST))
    if reverse:
        return [(end - high, end - low, piece) for low, high, piece in spans[::-1]]
    return [(start + low, start + high, piece) for low, high, piece in spans]


def _end_bars(
    back: list[tuple[Rail, Points]], front: list[tuple[Rail, Points]], room: Room, bars: Outlines, practice: Practice
) -> Iterator[Placed]:
    """A U across the stem's end, lapped with the bars of both faces. Each part runs towards the end."""
    for rail, part in back:
        d, radius = thickness(rail.size), practice.radius(rail.size)
        for other, other_part in front:
            if (
                abs(part[-1][2] - other_part[-1][2]) <= 1.5 * d
                and dist(part[-1], other_part[-1]) >= 2.5 * radius
                and min(dist(*part[-2:]), dist(*other_part[-2:])) > 1.5 * radius
                and other.size == rail.size
                and all(_crosses(*ends, d, bars) for ends in zip(rail.seats(room), other.seats(room), strict=True))
            ):
                pitch = len(rail.face.spec.sizes) * (rail.closer or rail.face.spec.pitch / 1000)
                points = [*part, *other_part[::-1]]
                family = Family("end", "stem", "end", rail.size, pitch)
                yield Placed(family, one_bar(rail.size, points, radius), len(points) > 4)


def _crosses(a: complex, b: complex, d: float, bars: Outlines) -> bool:
    """Whether a bar can cross the stem here. One that is nearly level would lie alongside it."""
    return all(
        clear > d / 2 + (least_gap(2 * radius) if abs(leg.real) - 4 * abs(leg.imag) > 0.05 else 0.0) - 2e-4
        for leg, radius, clear in bars.within(a, b, d / 2 + bars.widest_gap)
    )

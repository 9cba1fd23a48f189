"""Where the joints go in a length of wall that is too long for one pour."""

from bisect import bisect_left
from collections.abc import Sequence

from yoheki.analysis.detailing.bends import Bend

Zone = tuple[float, float]  # no joint strictly between these distances
SLACK = 1e-9  # m
SHORTEST = 0.25  # m between a joint and any bend, and a quarter of the shortest block
ROUND = 0.1  # m: blocks are multiples of this long, where they can be


def place_joints(start: float, end: float, spacing: float, bends: Sequence[Bend]) -> list[float]:
    """As few as will do, as evenly as the bends allow. Where bends leave no room, the least important gives way."""
    if end - start <= spacing + SLACK:
        return []
    stub = min(4 * SHORTEST, spacing / 4)
    ends = [(start, start + stub), (end - stub, end)]
    tiers = [[*ends, *(zone for bend in bends if (zone := _zone(bend, tier)))] for tier in range(4)]
    zones = _passable(tiers, (start, end), spacing)
    earliest = [end]  # of the last joint, the one before it, and so on
    while earliest[-1] - spacing > start + SLACK:
        earliest.append(_nearest_free(earliest[-1] - spacing, zones)[1])
    joints = [start]
    for remaining in range(len(earliest), 1, -1):
        last = joints[-1]
        low, high = max(earliest[remaining - 1], last + SLACK), _nearest_free(last + spacing, zones)[0]
        even = last + round((end - last) / remaining / ROUND) * ROUND
        wish = min(max(even, low), high)
        options = [place for place in _nearest_free(wish, zones) if low - SLACK <= place <= high + SLACK]
        joints.append(_rounded(min(options, key=lambda place: abs(place - wish)), last, (low, high), zones))
    return joints[1:]


def _zone(bend: Bend, tier: int) -> Zone | None:
    """From all that is wished (0) down to the fillet itself (3)."""
    by_rule = bend.reach + float(bend.clearance or 0)
    mitre = max(bend.mitre + SHORTEST / 5, SHORTEST) if bend.clearance else bend.mitre + SHORTEST / 5
    reach = (
        max(by_rule + ROUND if bend.clearance else 0, mitre),
        max(by_rule if bend.is_corner else 0, mitre),
        by_rule if bend.is_corner else 0,
        bend.reach + SHORTEST if bend.is_corner else 0,
    )[tier]
    return (bend.distance - reach, bend.distance + reach) if reach > 0 else None


def _passable(tiers: Sequence[Sequence[Zone]], within: Zone, spacing: float) -> list[Zone]:
    """The first tier's zones, merged. Any that one block cannot cross is replaced by the next tier's."""
    merged: list[Zone] = []
    for low, high in sorted(tiers[0]) if tiers else ():
        low, high = max(low, within[0]), min(high, within[1])
        if merged and low < merged[-1][1] - SLACK:
            merged[-1] = merged[-1][0], max(merged[-1][1], high)
        elif low < high:
            merged.append((low, high))
    return [
        part
        for zone in merged
        for part in ([zone] if zone[1] - zone[0] <= spacing else _passable(tiers[1:], zone, spacing))
    ]


def _nearest_free(place: float, zones: Sequence[Zone]) -> tuple[float, float]:
    """At or before it, and at or after it."""
    index = bisect_left(zones, (place, place)) - 1
    inside = index >= 0 and zones[index][0] + SLACK < place < zones[index][1] - SLACK
    return zones[index] if inside else (place, place)


def _rounded(place: float, last: float, window: Zone, zones: Sequence[Zone]) -> float:
    steps = (place - last) / ROUND
    for count in sorted((int(steps), int(steps) + 1), key=lambda count: abs(count - steps)):
        option = last + count * ROUND
        if count and window[0] - SLACK <= option <= window[1] + SLACK and len(set(_nearest_free(option, zones))) == 1:
            return option
    return place

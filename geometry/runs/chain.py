"""Distances along a chain of spans, and pieces of it."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import dist

import numpy as np

from yoheki.geometry.run import Span, turn
from yoheki.geometry.runs.sections import SAME, alike, blend
from yoheki.geometry.section import Section

STRAIGHT = 1e-3  # radians: a smaller turn is no bend
GAP = 0.05  # m between the ends of two spans that still meet, as across a joint's filler


def distances(spans: Iterable[Span], start: float = 0.0) -> list[float]:
    """Of each span's start, and of the last one's end."""
    return list(accumulate((span.length for span in spans), initial=start))


def section_at(span: Span, along: float) -> Section:
    return blend(*span.sections, along / span.length)


def embedment_at(span: Span, along: float) -> float | None:
    if span.front_ground is None:
        return None
    start, end = span.front_ground
    return round(start + (end - start) * along / span.length - span.base, 6)


def exposed_at(span: Span, along: float) -> float:
    """The height above the front ground; the whole height where that is unknown."""
    start, end = (section.height for section in span.sections)
    return start + (end - start) * along / span.length - (embedment_at(span, along) or 0.0)


def greatest_exposed(spans: Iterable[Span]) -> float:
    return max(exposed_at(span, along) for span in spans for along in (0.0, span.length))


def piece(span: Span, low: float, high: float) -> Span:
    """The part between two distances from the span's start."""
    if low <= 1e-9 and high >= span.length - 1e-9:
        return span

    def mix(start: float, end: float, along: float) -> float:
        return start + (end - start) * along / span.length

    start, end = ((mix(span.start[0], span.end[0], s), mix(span.start[1], span.end[1], s)) for s in (low, high))
    ground = span.front_ground and (mix(*span.front_ground, low), mix(*span.front_ground, high))
    sections = section_at(span, low), section_at(span, high)
    return Span(start, end, span.base, sections, ground, span.joint_before and low <= 1e-9)


def with_joints(spans: Sequence[Span], places: Iterable[float]) -> tuple[Span, ...]:
    """The same chain with a joint at each distance. One within `SAME` of a span's end goes to that end."""
    marks = distances(spans)
    inside: dict[int, list[float]] = {}
    before = set()
    for place in sorted(set(places)):
        index = min(max(bisect_right(marks, place + SAME) - 1, 0), len(spans))
        along = place - marks[index]
        if along <= SAME:
            before.add(index)
        elif along - inside.setdefault(index, [0.0])[-1] > SAME:
            inside[index].append(along)
    found = []
    for index, span in enumerate(spans):
        for low, high in pairwise([*inside.get(index, [0.0]), span.length]):
            part = piece(span, low, high)
            found.append(replace(part, joint_before=True) if low or (index and index in before) else part)
    return tuple(found)


def with_ground(spans: Sequence[Span], levels: Sequence[tuple[float, float]]) -> tuple[Span, ...]:
    """The front ground straight between these (distance, level) points, and level beyond them."""
    if not levels:
        return tuple(spans)
    places, heights = zip(*levels, strict=True)
    marks, found = distances(spans), []
    for span, start in zip(spans, marks, strict=False):
        inside = sorted({place - start for place in places if SAME < place - start < span.length - SAME})
        for low, high in pairwise([0.0, *inside, span.length]):
            first, last = np.interp([start + low + 1e-9, start + high - 1e-9], places, heights).round(6).tolist()
            found.append(replace(piece(span, low, high), front_ground=(first, last)))
    return tuple(found)


def reversed_spans(spans: Sequence[Span]) -> tuple[Span, ...]:
    """The chain from its other end, which puts the front on its other side."""
    joints = [*(span.joint_before for span in spans[1:]), False]
    return tuple(
        Span(s.end, s.start, s.base, s.sections[::-1], s.front_ground and s.front_ground[::-1], joint)
        for s, joint in zip(spans[::-1], joints[::-1], strict=True)
    )


def meet(before: Span, after: Span) -> bool:
    return dist(before.end, after.start) <= GAP


def break_between(before: Span, after: Span) -> str | None:
    """Why two spans cannot be one pour: "gap", "base", "height", "section" or "given"; None if they can."""
    if not meet(before, after):
        return "gap"
    if abs(before.base - after.base) > SAME:
        return "base"
    if abs(before.sections[1].height - after.sections[0].height) > SAME:
        return "height"
    if not alike(before.sections[1], after.sections[0]):
        return "section"
    return "given" if after.joint_before else None


def pours(spans: Sequence[Span]) -> list[tuple[Span, ...]]:
    """The chain cut at every break. Within each part, neighbours share their point, base and section exactly."""
    found = [[spans[0]]]
    for before, span in pairwise(spans):
        if break_between(before, span):
            found.append([span])
            continue
        last = found[-1][-1]
        end = last.sections[1] if span.sections[0] == span.sections[1] else span.sections[1]
        found[-1].append(replace(span, start=last.end, base=last.base, sections=(last.sections[1], end)))
    return [tuple(part) for part in found]


def bend(before: Span, after: Span) -> float:
    """The turn between two spans, or 0 where they are in line or do not meet."""
    angle = turn(before, after)
    return angle if abs(angle) > STRAIGHT and meet(before, after) else 0.0


def reaches(spans: Sequence[Span]) -> list[tuple[Section, Section, float]]:
    """The lengths over which the section changes at one rate, whatever the plan does: (first, last, length)."""
    found: list[tuple[Section, Section, float]] = []
    for span in spans:
        first, last = span.sections
        if found:
            start, middle, length = found[-1]
            whole = length + span.length
            if middle == first and alike(blend(start, last, length / whole), middle):
                found[-1] = start, last, whole
                continue
        found.append((first, last, span.length))
    return found

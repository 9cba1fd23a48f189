"""From levels noted here and there along a wall to a run: what is left out is filled in, and sections are chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from yoheki.geometry.messages import Note, Text
from yoheki.geometry.run import Run
from yoheki.geometry.runs.sections import SAME
from yoheki.geometry.runs.stations import Level, plan_distances, run_from_levels
from yoheki.geometry.section import Point
from yoheki.geometry.walls.gravity import WallSection

T = TypeVar("T")
Sections = Mapping[str, WallSection]
NEAR_HEIGHT = 0.01  # m: a wall this much taller than a section is still that section


@dataclass(frozen=True)
class Mark:
    """What is said at one distance along the plan. Two at one distance make a step."""

    distance: float
    base: float | None = None  # from here on
    top: float | None = None
    ground: float | None = None
    section: str | None = None  # from here on


@dataclass(frozen=True)
class Layout:
    """A run before its sections are known. The front is on the right of the plan line."""

    plan: tuple[Point, ...]
    marks: tuple[Mark, ...] = ()
    joints: tuple[float, ...] = ()
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()

    @property
    def length(self) -> float:
        return plan_distances(self.plan)[-1]


@dataclass(frozen=True)
class Laid:
    run: Run
    used: tuple[str, ...]  # the names of its sections
    assumptions: tuple[Note, ...]


def lay_out(layout: Layout, sections: Sections) -> Laid:
    """Joints are left to the caller."""
    marks = [Mark(0.0), *layout.marks, Mark(layout.length)]
    distances = [mark.distance for mark in marks]
    tops, grounds = (_between(distances, [getattr(mark, name) for mark in marks]) for name in ("top", "ground"))
    bases, names = _held([mark.base for mark in marks]), _held([mark.section for mark in marks])
    tallest, notes = max(sections, key=lambda name: sections[name].height), []
    if bases[0] is None:
        pairs = zip(tops, names, strict=True)
        level = max((top - sections[name or tallest].height for top, name in pairs if top is not None), default=0.0)
        bases = [level] * len(marks)
        notes += [_level_base(level)] if tops[0] is not None or grounds[0] is not None else []
    pieces = [
        (replace(a, base=base, top=top, ground=ground, section=name), replace(b, top=next_top, ground=next_ground))
        for (a, b), base, name, (top, next_top), (ground, next_ground) in zip(
            pairwise(marks), bases, names, pairwise(tops), pairwise(grounds), strict=False
        )
        if b.distance - a.distance > SAME
    ]
    chosen = _choose(pieces, sections, layout.joints) if names[0] is None else [str(a.section) for a, _ in pieces]
    levels = []
    for (start, end), name in zip(pieces, chosen, strict=True):
        base, section = start.base or 0.0, sections[name]
        levels += [
            Level(mark.distance, base, base + section.height if mark.top is None else mark.top, mark.ground, section)
            for mark in (start, end)
        ]
    if names[0] is None and len(sections) > 1:
        notes.append(_sections_chosen(pieces, chosen))
    used = tuple(dict.fromkeys(chosen))
    return Laid(run_from_levels(layout.plan, levels), used, (*notes, *_height_notes(levels)))


def _held(values: Sequence[T | None]) -> list[T | None]:
    """Each value holds until the next; the first also holds before it."""
    last, found = next((value for value in values if value is not None), None), []
    for value in values:
        last = last if value is None else value
        found.append(last)
    return found


def _between(distances: Sequence[float], values: Sequence[float | None]) -> list[float | None]:
    """Straight between the values given, and level beyond the first and the last."""
    found = _held(values)
    known = [index for index, value in enumerate(values) if value is not None]
    for low, high in pairwise(known):
        start, end, length = values[low] or 0.0, values[high] or 0.0, distances[high] - distances[low]
        for index in range(low + 1, high if length > 0 else 0):
            found[index] = start + (end - start) * (distances[index] - distances[low]) / length
    return found


def _choose(pieces: Sequence[tuple[Mark, Mark]], sections: Sections, joints: Sequence[float]) -> list[str]:
    """Between steps and joints, the lowest section that is tall enough; else the tallest."""
    groups: list[list[tuple[Mark, Mark]]] = []
    for start, end in pieces:
        last = groups[-1][-1] if groups else None
        jointed = any(abs(joint - start.distance) <= SAME for joint in joints)
        if last and not jointed and last[0].base == start.base and abs((last[1].top or 0) - (start.top or 0)) <= SAME:
            groups[-1].append((start, end))
        else:
            groups.append([(start, end)])
    rising, found = sorted(sections, key=lambda name: sections[name].height), []
    for group in groups:
        height = max((mark.top or 0) - (start.base or 0) for start, end in group for mark in (start, end))
        name = next((name for name in rising if sections[name].height >= height - NEAR_HEIGHT), rising[-1])
        found += [name] * len(group)
    return found


def _level_base(level: float) -> Note:
    text = Text(
        f"No level is given for the base, so it is level at {level:.3f}. Set base in run.stations.",
        f"底版下面の標高が未指定のため、{level:.3f} で水平としました（run.stations の base で指定）。",
    )
    return Note("run-base", text)


def _sections_chosen(pieces: Sequence[tuple[Mark, Mark]], chosen: Sequence[str]) -> Note:
    starts = [
        (a.distance, name)
        for n, ((a, _), name) in enumerate(zip(pieces, chosen, strict=True))
        if not n or name != chosen[n - 1]
    ]
    text = Text(
        "Each length has the lowest section that is tall enough: "
        + ", ".join(f"{name} from {distance:.2f} m" for distance, name in starts)
        + ". Name the sections in run.stations.",
        "各区間には、高さが足りる断面のうち最も低いものを用いました："
        + "、".join(f"{distance:.2f} m から {name}" for distance, name in starts)
        + "（run.stations の section で指定）。",
    )
    return Note("run-sections", text)


def _height_notes(levels: Sequence[Level]) -> list[Note]:
    changes, notes = [level.top - level.base - level.section.height for level in levels], []
    if min(changes) < -NEAR_HEIGHT:
        text = Text(
            "Where the wall is lower than its section, the stem is cut off at the top and the base is unchanged. "
            "Give that length a section of its own to change this.",
            "断面より低い区間は、底版を変えずに縦壁の上部を切り詰めた形状としました（変更する場合はその区間の断面を指定）。",
        )
        notes.append(Note("stem-cut-off", text))
    if max(changes) > NEAR_HEIGHT:
        text = Text(
            f"The wall is up to {max(changes):.3f} m taller than its section. There the stem is stretched, with the "
            "same thicknesses and base. Give that length a section of its own to change this.",
            f"断面より最大 {max(changes):.3f} m 高い区間は、底版と部材厚を変えずに縦壁を伸ばした形状としました（変更する場合はその区間の断面を指定）。",
        )
        notes.append(Note("stem-stretched", text))
    return notes

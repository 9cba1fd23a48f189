"""Finds the walls and abutments among meshed parts, whatever file they come from."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from yoheki.geometry.messages import YohekiError
from yoheki.geometry.recognise import TALLEST
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.fit import with_abutment
from yoheki.geometry.solids.found import Found
from yoheki.geometry.solids.part import Part, Role
from yoheki.geometry.solids.piles import is_named_pile, shaft_of, with_piles
from yoheki.geometry.solids.repair import shells
from yoheki.geometry.solids.roles import role_of
from yoheki.geometry.solids.scene import Scene
from yoheki.geometry.solids.search import Search
from yoheki.geometry.solids.selection import is_named, on_layers, picked, point_in
from yoheki.geometry.structure import Hints, Reading, Source

__all__ = ["Part", "structures_from_parts"]

FURTHEST = 1e9  # m from the origin, beyond which a coordinate is nonsense


def structures_from_parts(parts: Sequence[Part], source: Source, hints: Hints, unit: float = 1.0) -> Reading:
    """`unit` is the file's unit in metres, for placements and for the points in `hints.select`."""
    wanted = [part for part in parts if on_layers(part, hints) and role_of(part) is not Role.FOREIGN]
    shapes = {
        body: shaft_of(body)
        for part in dict.fromkeys((*wanted, *filter(is_named_pile, parts)))
        for body in _bodies(part)
    }
    members = set(wanted)
    bodies = [body for body, shaft in shapes.items() if shaft is None and body.part in members]
    try:
        found, failed = _read([part for part in parts if on_layers(part, hints)], bodies, hints, unit)
    except YohekiError as error:
        raise error.in_file(source.file) from None
    shafts = list(filter(None, shapes.values()))
    structures = tuple(
        with_piles(with_abutment(each.structure(key, source, unit), each), shafts, unit) for key, each in found.items()
    )
    return Reading(structures, tuple(error.in_file(source.file) for error in failed))


def _read(
    parts: list[Part], bodies: list[Body], hints: Hints, unit: float
) -> tuple[dict[str, Found], list[YohekiError]]:
    search = _searched(bodies, hints, unit)
    found = _numbered(search, {})
    if hints.select:
        if chosen := _chosen(parts, found, hints, unit):
            others = [body for body in bodies if body.part not in chosen]
            search = _searched(
                [replace(body, chosen=True) for part in chosen for body in _bodies(part)] + others, hints, unit
            )
            found = _numbered(search, found)
        return _selected(found, search, hints, unit), []
    failed = _failures(search)
    if not found:
        raise _implausible(bodies) or (failed[0] if failed else notes.nothing_found(len(bodies)))
    return found, failed


def _bodies(part: Part) -> list[Body]:
    if not len(part.faces) or not np.abs(part.vertices).max() < FURTHEST:
        return []
    return [
        Body(part, role_of(part), shell) for shell in shells(part.vertices, part.faces) if len(shell.mesh.faces) > 3
    ]


def _searched(bodies: list[Body], hints: Hints, unit: float) -> Search:
    search = Search(Scene(bodies), hints, unit)
    search.run()
    return search


def _numbered(search: Search, earlier: dict[str, Found]) -> dict[str, Found]:
    """In the order of the file. A structure that was found before keeps its id."""
    order = {body: index for index, body in enumerate(search.scene.bodies)}
    numbered: dict[str, Found] = {}
    counts = {letter: sum(key[0] == letter for key in earlier) for letter in "WA"}
    for found in sorted(search.found, key=lambda found: min(order[body] for body in found.bodies)):
        letter = "W" if found.run else "A"
        same = (key for key, old in earlier.items() if key not in numbered and _is_same(old, found))
        if (key := next(same, None)) is None:
            counts[letter] += 1
            key = f"{letter}{counts[letter]}"
        numbered[key] = found
    return dict(sorted(numbered.items(), key=lambda item: (item[0][0] == "A", int(item[0][1:]))))


def _is_same(one: Found, other: Found) -> bool:
    shares_a_part = bool(set(one.parts) & set(other.parts))
    return shares_a_part and one.footprint.intersection(other.footprint).area > 0.5 * one.footprint.area


def _chosen(parts: list[Part], found: dict[str, Found], hints: Hints, unit: float) -> list[Part]:
    """The parts that the user names, if any of them is in no structure yet: the user's word is evidence."""
    used = {part for each in found.values() for part in each.parts}
    tokens = [token for token in hints.select if token.strip().upper() not in found]
    named = [part for part in parts if is_named(part, tokens)]
    for point in (point_in(token, unit) for token in tokens if not picked(token, found, unit)):
        bodies = [body for part in parts if point and role_of(part) is not Role.FOREIGN for body in _bodies(part)]
        under = [body for body in bodies if body.hull.intersects(point)]
        named += [max(under, key=lambda body: body.height).part] if under else []
    return named if set(named) - used else []


def _selected(found: dict[str, Found], search: Search, hints: Hints, unit: float) -> dict[str, Found]:
    keys: set[str] = set()
    for token in hints.select:
        if not (meant := picked(token, found, unit)):
            point = point_in(token, unit)
            for body, error in search.failed.items():
                if is_named(body.part, [token], by_assembly=True) or body.hull.intersects(point):
                    raise _about(body, error)
            raise notes.bad_selection(token, [f"{key} {each.name}".strip() for key, each in found.items()])
        keys.update(meant)
    return {key: each for key, each in found.items() if key in keys}


def _about(body: Body, error: YohekiError) -> YohekiError:
    return YohekiError(error.code, error.cause, error.remedy, place=body.part.title)


def _failures(search: Search) -> list[YohekiError]:
    errors = (_about(body, error) for body, error in search.failed.items())
    return list({(error.place, error.cause): error for error in errors}.values())


def _implausible(bodies: list[Body]) -> YohekiError | None:
    """Millimetres declared as metres, or the other way round."""
    heights = [body.height for body in bodies if body.role.is_structure] or [body.height for body in bodies]
    typical, tallest = float(np.median(heights or [1.0])), max(heights, default=1.0)
    return notes.implausible(round(tallest, 4)) if typical > 2 * TALLEST or 0 < tallest < 0.05 else None

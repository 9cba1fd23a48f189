"""The bars that run out along each member of a wall, told by their course alone, and cut at its stations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from yoheki.analysis.detailing.bars.survey import length_of, member_faces
from yoheki.analysis.review.layout import Cage, Face, in_span
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSize
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.runs.chain import section_at
from yoheki.geometry.runs.plan import extent
from yoheki.geometry.walls.cantilever import CantileverSection

ALIGNED = 0.8  # the cosine within which a bar runs along a member; a haunch bar does not
SQUARE = 0.97  # a bar that is further off the member's axis counts by its cosine
SHORTEST = 0.2  # m: a hook's or a spacer's tail is shorter
AT_END = 0.2  # m within which a bar has reached its member's free end
CORNER_ZONE = 0.3  # m each side of a mitre, in which bars are not counted
LAPPED = 0.15  # m within which two bars side by side are a splice
AXES = {"stem": (2, 1), "heel": (1, 1), "toe": (1, -1)}  # of `in_span`, and the sense from the root outwards


@dataclass(frozen=True, eq=False)
class Course:
    """Part of one bar, from the member's root outwards. The arrays hold its corners."""

    bar: int
    group: int
    size: BarSize
    section: CantileverSection  # where it lies
    distances: Array  # from the root
    across: Array  # the section's x in the stem, else its y
    stations: Array  # along the face
    behind: Array  # the length of the bar on the root's side
    length: float  # of the whole bar
    is_free: bool  # it runs to the free end
    at_corner: bool  # it comes into a corner's zone, where the bars of two legs mix
    points: Array


def sections_of(span: Span) -> list[CantileverSection]:
    return [section for section in span.sections if isinstance(section, CantileverSection)]


@lru_cache(maxsize=4096)
def section_near(span: Span, along: float) -> CantileverSection:
    first, last = span.sections
    section = first if first == last else section_at(span, min(max(along, 0.0), span.length))
    assert isinstance(section, CantileverSection)
    return section


def root_of(member: str, section: CantileverSection) -> float:
    """On the member's axis in a span's coordinates."""
    if member == "stem":
        return section.base_root
    return (section.base_width - section.heel if member == "heel" else section.toe) - reference_x(section)


def near_span(cage: Cage, span: Span) -> tuple[np.ndarray, Array, Array]:
    """The rods that may lie in it, with their starts and ends in its coordinates."""
    starts, ends = in_span(span, cage.rods.starts), in_span(span, cage.rods.ends)
    (front, _), (_, back) = (pick(map(extent, span.sections), key=key) for pick, key in ((min, min), (max, max)))
    reach, top = back - front, max(section.height for section in span.sections)
    low, high = (-reach, front - 0.1, -0.1), (span.length + reach, back + 0.1, top + 0.1)
    rows = np.flatnonzero(((np.maximum(starts, ends) > low) & (np.minimum(starts, ends) < high)).all(axis=1))
    return rows, starts[rows], ends[rows]


def courses_in(face: Face, cage: Cage) -> dict[str, list[Course]]:
    found: dict[str, list[Course]] = {member: [] for member in AXES}
    for index, span in enumerate(face.spans):
        rows, starts, ends = near_span(cage, span)
        for member, (axis, sense) in AXES.items():
            if not any(length_of(member, section) for section in sections_of(span)):
                continue
            cosines = sense * (ends - starts)[:, axis] / (cage.lengths[rows] + 1e-12)
            for chain in _chains(rows, cage.rods.owners[rows], np.sign(cosines) * (np.abs(cosines) > ALIGNED)):
                if cage.lengths[rows[chain]].sum() >= SHORTEST:
                    local = np.vstack([starts[chain], ends[chain[-1]]])
                    found[member] += _course(member, face, index, cage, rows[chain], local)
    return found


def _chains(rows: np.ndarray, owners: np.ndarray, senses: Array) -> list[np.ndarray]:
    """Runs of rods that follow each other in one bar, in one sense."""
    breaks = np.flatnonzero((np.diff(rows) != 1) | (np.diff(owners) != 0) | (np.diff(senses) != 0)) + 1
    bounds = np.r_[0, breaks, len(rows)]
    return [np.arange(a, b) for a, b in pairwise(bounds) if a < b and senses[a]]


def _course(member: str, face: Face, index: int, cage: Cage, rods: np.ndarray, local: Array) -> Iterator[Course]:
    """It belongs to the span in which it is nearest the root."""
    span, (axis, sense), length = face.spans[index], AXES[member], float(cage.totals[rods[0]])
    behind = np.r_[cage.before[rods], cage.before[rods[-1]] + cage.lengths[rods[-1]]]
    points = np.vstack([cage.rods.starts[rods], cage.rods.ends[rods[-1]]])
    if sense * local[0, axis] > sense * local[-1, axis]:
        local, behind, points = local[::-1], length - behind[::-1], points[::-1]
    roughly = sense * (local[:, axis] - root_of(member, sections_of(span)[0]))
    along, u = (float(np.interp(0, roughly, column)) for column in local.T[:2])
    before, after = along - u * face.skews[index], span.length - u * face.skews[index + 1] - along
    at_corners = face.corners[0] and index == 0, face.corners[1] and index == len(face.spans) - 1
    margins = [CORNER_ZONE if is_corner and member != "stem" and roughly[0] > 0 else 0.0 for is_corner in at_corners]
    if before < margins[0] or after <= margins[1]:
        return
    section = section_near(span, round(span.length * before / max(before + after, 1e-9), 3))
    distances, reach = sense * (local[:, axis] - root_of(member, section)), length_of(member, section)
    if not reach or distances[0] > reach or distances[-1] < min(0, reach - AT_END):
        return
    stations = face.station(index, local[:, 0], local[:, 1])
    to_corner = [_to_corner(face, stations[end], local[end, 1]) for end in (0, -1)]
    is_free = reach - distances[-1] < AT_END or (member != "stem" and to_corner[1] < AT_END)
    across = local[:, 1] + reference_x(section) if member == "stem" else local[:, 2]
    bar, group = int(cage.rods.owners[rods[0]]), int(cage.rods.groups[rods[0]])
    size, at_corner = cage.groups[group].size, bool(min(to_corner) < CORNER_ZONE)
    yield Course(
        bar, group, size, section, distances, across, stations, behind, length, bool(is_free), at_corner, points
    )


def _to_corner(face: Face, station: float, u: float) -> float:
    low, high = face.ends(u)
    return min(station - low if face.corners[0] else np.inf, high - station if face.corners[1] else np.inf)


@dataclass(frozen=True, eq=False)
class Crossings:
    """Courses cut at a member's stations. Arrays are (courses, stations), in metres."""

    courses: Sequence[Course]
    is_cut: np.ndarray
    stations: Array
    depths: Array  # (2, …): of the centre, from the face that the load puts in tension and from the other
    cosines: Array
    inwards: Array  # the length of bar towards the root
    outwards: Array  # infinite for a bar that runs to the free end


def cut(member: str, courses: Sequence[Course], distances: Array) -> Crossings:
    rows = np.zeros((7, len(courses), len(distances)))
    side = -1 if member == "toe" else 1
    for index, each in enumerate(courses):
        first, last = each.distances[[0, -1]]
        at = np.clip(distances, max(first, 0), max(last, 0))
        leg = np.clip(np.searchsorted(each.distances, at) - 1, 0, len(each.distances) - 2)
        cosine = (np.diff(each.distances) / np.diff(each.behind))[leg]
        main, other = member_faces(member, each.section, at)
        across, behind = (np.interp(at, each.distances, column) for column in (each.across, each.behind))
        rows[:, index] = (
            (distances >= first - 1e-6) & ((distances <= last) | each.is_free),
            np.interp(at, each.distances, each.stations),
            side * (main - across) * cosine,
            side * (across - other) * cosine,
            np.where(cosine < SQUARE, cosine, 1.0),
            behind + np.maximum(distances - at, 0),
            np.full(len(at), np.inf) if each.is_free else each.length - behind,
        )
    return Crossings(courses, (rows[0] > 0) & (rows[2:4] > 0).all(axis=0), rows[1], rows[2:4], *rows[4:])


def handed_on(courses: Sequence[Course], is_anchored: np.ndarray) -> np.ndarray:
    """For each, whether a bar beside it, itself not anchored at the root, starts later and carries on past its end."""
    table = [(each.distances[0], each.distances[-1], each.stations[-1], each.across[-1]) for each in courses]
    first, last, station, across = np.array(table).reshape(-1, 4).T
    found = np.zeros(len(courses), dtype=bool)
    for index in (index for index, each in enumerate(courses) if not each.is_free):
        follows = (first > first[index] + 0.1) & (first < last[index]) & (last > last[index]) & ~is_anchored
        for other in np.flatnonzero(follows & (np.abs(station - station[index]) <= LAPPED)).tolist():
            beside = np.interp(last[index], courses[other].distances, courses[other].across)
            found[index] |= abs(beside - across[index]) < LAPPED / 3
    return found

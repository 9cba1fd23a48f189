"""Where the placed bars run in each member, found from their centre lines alone."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from math import inf, pi, sin, tan

import numpy as np

from yoheki.analysis.detailing.bars import lines
from yoheki.analysis.detailing.bars.legs import SHARP, THICKEST, cut_ends, sharp_bends
from yoheki.analysis.detailing.bars.lines import Line
from yoheki.analysis.detailing.bars.marks import family_of
from yoheki.analysis.detailing.model import Block
from yoheki.geometry.bars import BarGroup, BarRow
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSize
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.plan import stem_extent, turns_of
from yoheki.geometry.runs.sections import blend
from yoheki.geometry.walls.cantilever import CantileverSection

AT_END = 0.06  # m more than its cover, within which a bar has reached its member's free end
CORNER_ZONE = 0.3  # m beyond the stem, each side of a corner, in which bars are not counted


@dataclass(frozen=True)
class Sighting:
    """A row of bars in one member. Distances are from the member's root, outwards."""

    section: CantileverSection
    course: Line  # distance + i × the coordinate across the member, from the outer end inwards
    inner: float  # negative: the length of bar beyond the root
    outer: float  # infinite if it reaches the free end
    count: int


@dataclass(frozen=True, eq=False)
class Steel:
    """The bars of one mark in one member, at their worst."""

    mark: str
    role: str
    size: BarSize
    per_metre: float
    inner: float
    outer: float
    sightings: tuple[Sighting, ...]

    def depths(self, member: str, section: CantileverSection, distances: Array) -> tuple[Array, Array]:
        """From the face of the main bars and from the other face to the centre, in the section most like this one."""
        seen = min(
            self.sightings,
            key=lambda each: (abs(length_of(member, each.section) - length_of(member, section)), -each.course[0].real),
        )
        course = np.array(seen.course[::-1])
        at = np.clip(distances, max(course[0].real, 0), max(course[-1].real, 0))
        across = np.interp(at, course.real, course.imag)
        legs = np.diff(course)
        cosine = (legs.real / abs(legs))[np.clip(np.searchsorted(course.real, at) - 1, 0, len(legs) - 1)]
        main, other = member_faces(member, seen.section, at)
        return np.abs(main - across) * cosine, np.abs(other - across) * cosine


def length_of(member: str, section: CantileverSection) -> float:
    return {"stem": section.stem_height, "heel": section.heel, "toe": section.toe}[member]


def survey(block: Block) -> dict[str, list[Steel]]:
    plan = _Plan(block)
    seen: dict[tuple[str, str], list[tuple[BarGroup, Sighting]]] = defaultdict(list)
    for group in (group for group in block.bars if group.role in ("main", "secondary")):
        for row in group.rows:
            for member, sighting in plan.sightings(group, row):
                seen[member, family_of(group.mark)].append((group, sighting))
    found: dict[str, list[Steel]] = defaultdict(list)
    for (member, mark), rows in seen.items():
        group, sightings = rows[0][0], tuple(sighting for _, sighting in rows)
        inner, outer = max(each.inner for each in sightings), min(each.outer for each in sightings)
        # Bars that are lapped on are wanted only where the member is long enough to have them.
        length = plan.length(member, min(length_of(member, each.section) for each in sightings) if inner > 0 else 0.0)
        per_metre = sum(each.count for each in sightings) / max(length, 1e-3)
        # Never more than was checked: a bar that a block's length adds does not help the others.
        found[member].append(
            Steel(mark, group.role, group.size, min(per_metre, 1000 / (group.pitch or 1)), inner, outer, sightings)
        )
    return found


def widest_gaps(block: Block) -> dict[str, float]:
    """The most of each member, from its root to its end, that has no lengthwise bar on either face."""
    plan, section = _Plan(block), block.calculations[0].section
    seen: dict[str, list[float]] = {name: [] for name in ("stem", "heel", "toe") if length_of(name, section)}
    for group in (group for group in block.bars if group.role == "distribution"):
        for row in group.rows:
            ends = np.array(row.shape.corners[:2])
            if group.member == "stem":
                levels = np.append(ends[:, 2], ends[:, 2].mean())[:, None] + row.offsets[:, 2]
                seen["stem"] += (levels - block.spans[0].base - section.base_root).ravel().tolist()
                continue
            for point in ends.mean(axis=0) + row.offsets:
                here, (at,) = plan.locate(point[None], complex(*(ends[1] - ends[0])[:2]))
                for name in (name for name in seen if name != "stem" and length_of(name, here)):
                    seen[name].append(_in_member(name, here, at).real)
    lengths = {name: length_of(name, section) for name in seen}
    return {
        name: float(np.diff(np.sort(np.clip([0, *at, lengths[name]], 0, lengths[name]))).max())
        for name, at in seen.items()
    }


class _Plan:
    def __init__(self, block: Block) -> None:
        self.spans, bars = block.spans, block.calculations[0].reinforcement
        self.covers = {"stem": bars.stem_cover / 1000, "heel": bars.base_cover / 1000, "toe": bars.base_cover / 1000}
        self.angles = np.array(turns_of(block.spans, block.mitres))
        self.skews = np.tan(self.angles / 2)
        self.starts = np.array([complex(*span.start) for span in block.spans])
        self.headings = np.exp(1j * np.array([span.heading for span in block.spans]))
        self.lengths = np.array([span.length for span in block.spans])
        self.references = [reference_x(span.sections[0]) for span in block.spans]
        self.sharp = sharp_bends(self.angles.tolist(), {corner.after for corner in block.corners if corner.leg})
        self.ends = cut_ends(block.spans, self.angles.tolist(), self.sharp)
        cut, last = [*self.sharp, *self.ends], self.headings[-1] * np.exp(1j * self.angles[-1])
        self.mitres = np.append(self.starts, complex(*block.spans[-1].end))[cut]
        self.bisectors = np.append(self.headings, last)[cut] * np.exp(-0.5j * self.angles[cut])

    def locate(self, points: Array, heading: complex = 0j) -> tuple[CantileverSection, list[complex]]:
        """The section that some points of a bar lie in, and the points in that section. A lengthwise bar has a heading."""
        local = (points[:, 0, None] + 1j * points[:, 1, None] - self.starts) / self.headings
        before = local.real - local.imag * self.skews[:-1]
        after = self.lengths - local.imag * self.skews[1:] - local.real
        index = 0
        if len(self.spans) > 1:
            # A bar lies in a plane across its own span, so that its ends are equally far along it, or nearly.
            outside = np.maximum(-np.minimum(before, after), 0).min(axis=0) + np.ptp(local.real, axis=0) / 50
            outside += 100 * (np.abs((heading / self.headings).imag) > sin(SHARP) * abs(heading))
            index = int((100 * outside + np.abs(local.imag).min(axis=0)).argmin())
        span = self.spans[index]
        section = blend(*span.sections, before[0, index] / max(before[0, index] + after[0, index], 1e-9))
        assert isinstance(section, CantileverSection)
        reference = self.references[index] if section is span.sections[0] else reference_x(section)
        return section, (local[:, index].imag + reference + 1j * (points[:, 2] - span.base)).tolist()

    def sightings(self, group: BarGroup, row: BarRow) -> Iterator[tuple[str, Sighting]]:
        points = np.array(row.shape.corners) + row.offsets[0]
        section, line = self.locate(points)
        plan = points[:, 0, None] + 1j * points[:, 1, None]
        at_mitre = self._at_a_corner(plan, section) if len(self.mitres) else np.zeros(len(plan), dtype=bool)
        for member in ("stem", "heel", "toe")[group.member != "stem" :]:
            if not (length := length_of(member, section)):
                continue
            turned = [_in_member(member, section, point) for point in line]
            end = 0 if turned[0].real >= turned[-1].real else -1
            turned = turned[::-1] if end else turned
            count = len(list(takewhile(lambda leg: leg.real < -0.6 * abs(leg), np.diff(turned).tolist())))
            slack = AT_END + 1.3 * self.covers[member] + group.size.number / 1000
            free = length - turned[0].real < slack or (member != "stem" and bool(at_mitre[end]))
            if count and (turned[0].real > 0 or length - turned[0].real < slack):
                within = lines.kept_while(tuple(turned), lambda point: point.real)
                inside = lines.length(within, 0) if within else turned[0].real
                total = lines.length(tuple(turned), max(row.shape.radii, default=0.0))
                inner = inside - total if len(within) < 2 or within[-1].real < 1e-6 else turned[-1].real
                course = tuple(turned[: count + 1])
                yield member, Sighting(section, course, inner, inf if free else turned[0].real, len(row.offsets))

    def _at_a_corner(self, plan: np.ndarray, section: CantileverSection) -> np.ndarray:
        """Which points are on a mitre, or where a slab ends in line with the stem of a leg that turns back."""
        slack = max(self.covers.values()) + THICKEST + 0.005
        found = (np.abs(((plan - self.mitres) / self.bisectors).real) < slack).any(axis=1)
        for index in (index for index in self.sharp if abs(self.angles[index]) > pi / 2):
            face = stem_extent(section)[int(self.angles[index] > 0)]
            behind = ((plan - self.starts[index]) / self.headings[index - 1 : index + 1]).imag - face
            found |= (np.abs(behind) < slack).any(axis=1)
        return np.asarray(found)

    def length(self, member: str, least: float) -> float:
        """Of the member's root in plan, where the member is at least so long; without the corners."""
        total = 0.0
        for index, span in enumerate(self.spans):
            first, last = span.sections
            assert isinstance(first, CantileverSection) and isinstance(last, CantileverSection)
            u = 0.0 if member == "toe" else first.stem_root
            low, high = sorted(length_of(member, section) for section in (first, last))
            share = 1.0 if low >= least - 1e-6 else max(high - least, 0) / max(high - low, 1e-9)
            total += share * (span.length - u * (self.skews[index] + self.skews[index + 1]))
            if index in self.sharp:
                total -= 2 * (first.stem_root * tan(abs(self.angles[index]) / 2) + CORNER_ZONE)
        return float(total - CORNER_ZONE * len(self.ends))


def _in_member(member: str, section: CantileverSection, point: complex) -> complex:
    """The distance from the root, and the coordinate across the member."""
    if member == "stem":
        return complex(point.imag - section.base_root, point.real)
    return complex(point.real - section.heel_top[0][0] if member == "heel" else section.toe - point.real, point.imag)


def member_faces(member: str, section: CantileverSection, distances: Array) -> tuple[Array, Array]:
    """Across the member: the face of its main bars, and the other."""
    if member == "stem":
        return section.back_x(section.base_root + distances), section.front_x(section.base_root + distances)
    if member == "heel":
        return section.heel_thickness(section.heel_top[0][0] + distances), np.zeros(len(distances))
    return np.zeros(len(distances)), section.toe_thickness(section.toe - distances)

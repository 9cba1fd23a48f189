"""The review of a cantilever wall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import ceil

import numpy as np

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.detailing.bends import bends_of
from yoheki.analysis.detailing.design import piles_under, wall_on_site
from yoheki.analysis.detailing.governing import Cut, governing_cuts, name_cut, worth_reporting
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import Chapter, Check, Record
from yoheki.analysis.review.bars import cover_checks, row_checks, size_checks
from yoheki.analysis.review.blocks import Division, divided
from yoheki.analysis.review.courses import Course, courses_in, section_near, sections_of
from yoheki.analysis.review.details import Details
from yoheki.analysis.review.gaps import NO_BARS, doubt, note_bars, unmade_bars, why_no_bars, without_pile_bars
from yoheki.analysis.review.holes import hole_record
from yoheki.analysis.review.laps import lap_checks, lengthwise_ends, main_ends
from yoheki.analysis.review.layout import Cage, Face, Places, faces_of, nearest_spans
from yoheki.analysis.review.members import Member, along_member, calculated
from yoheki.analysis.review.model import ReviewDesign
from yoheki.analysis.review.steel import count
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.calculation import WallCalculation, calculate_walls
from yoheki.analysis.walls.cuts import NAMES
from yoheki.geometry.embedded import Embedded
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.runs.chain import distances, greatest_exposed
from yoheki.geometry.runs.sections import SAME
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.cantilever import CantileverSection

ZONE_STEP = 0.25  # m between the places at which a wall is matched with its calculated sections
RIBBED = Text(
    "The members of a wall with counterforts are not calculated with its modelled bars. Use `yoheki check`.",
    "控え壁式擁壁の部材は、モデルの鉄筋では計算していません。`yoheki check` で照査してください。",
)


def review_wall(structure: Structure, held: Embedded, conditions: Conditions, rules: RuleSet) -> ReviewDesign:
    is_ribbed = bool(structure.counterforts or conditions.counterforts)
    conditions, run, basis = wall_on_site(structure, conditions.model_copy(update={"counterforts": None}), rules)
    _without_covers(basis)
    cage = Cage(held.bars)
    division = divided(run.spans, bends_of(run.spans, rules), held, cage, rules)
    wall = _Wall(basis, cage, division, why_no_bars(held), is_ribbed)
    pours = sorted(map(wall.pour, division.pours), key=lambda each: -each[0].calculations[0].section.height)
    cuts = sorted((each for pour, _ in pours for each in pour.calculations), key=lambda each: -each.section.height)
    bars = wall.bars(held)
    holes, pipes = hole_record(held, division.pours, cage, wall.missing, wall.places, rules)
    records = [each.record for each in cuts]
    if piles := piles_under([pour for pour, _ in pours], basis):
        without_pile_bars(piles)
        records = [piles.group.record, *records, piles.record]
    if wall.missing:
        doubt(division.record, ["corner.bars"], wall.missing)
    details = [record for _, record in pours if record.body.items]
    records = [basis.record, division.record, *records, *details, bars, holes]
    groups = tuple(replace(group, role=wall.roles.get(index, "")) for index, group in enumerate(held.bars))
    return ReviewDesign(structure, conditions, rules, tuple(records), held.solid, groups, pipes)


def _without_covers(basis: Basis) -> None:
    """The covers are measured, so the conditions have none to list."""
    basis.record.assumptions = [note for note in basis.record.assumptions if note.code != "default-cover"]
    for chapter in (item for item in basis.record.body.items if isinstance(item, Chapter)):
        chapter.items = [item for item in chapter.items if item not in (basis.stem_cover, basis.base_cover)]


@dataclass(eq=False)
class _Wall:
    basis: Basis
    cage: Cage
    division: Division
    missing: Text | None
    is_ribbed: bool
    roles: dict[int, str] = field(default_factory=dict)  # by group, as the bars are found to lie
    courses: list[dict[str, list[Course]]] = field(default_factory=list)  # of each face
    _done: dict[tuple[Cut, ...], tuple[WallCalculation, ...]] = field(default_factory=dict)

    @property
    def places(self) -> Places:
        return Places(self.division.spans)

    def pour(self, pour: Block) -> tuple[Block, Record]:
        """With its calculations, and the record of its bars."""
        rules, faces, cuts = self.basis.rules, faces_of(pour), governing_cuts(pour.spans, self.basis.rules)
        if cuts not in self._done:
            sections = [(cut.section, cut.embedment) for cut in cuts if isinstance(cut.section, CantileverSection)]
            self._done[cuts] = calculate_walls(sections, self.basis, greatest_exposed(self.division.spans))
        uncounted = self.missing or (RIBBED if self.is_ribbed else None)
        courses = [] if uncounted else [courses_in(face, self.cage) for face in faces]
        missing = uncounted or (None if any(each for face in courses for each in face.values()) else NO_BARS)
        self.courses += courses
        tried = self._done[cuts]
        members = [{} if missing else self._members(tried, at, faces, courses) for at in range(len(tried))]
        walls = [calculated(*each, self.cage, self.places, missing) for each in zip(tried, members, strict=True)]
        for wall in walls if self.is_ribbed else ():  # those rules are a cantilever's
            wall.record.body.drop(lambda check: check.id.endswith(".thickness"))
        kept, several = worth_reporting(cuts, walls), len(self.division.pours) > 1
        for index in kept if several or len(kept) > 1 else ():
            name_cut(walls[index], cuts[index], self._name(pour), alone=len(kept) == 1)
        record = Record(Chapter(Text("Bars of each member", "各部材の配筋")))
        if several:
            record.place = self._name(pour)
            record.body.title += Text(": ", "　") + record.place
        if not missing:
            self._write_members(record, pour, faces, list(zip(walls, members, strict=True)))
        elif not uncounted:
            record.body.add(*unmade_bars(missing, rules))
        return replace(pour, calculations=tuple(walls[index] for index in kept)), record

    def _name(self, pour: Block) -> Text:
        parts = [each for each in self.division.pours if each.name == pour.name]
        return verbatim(f"{pour.name}-{parts.index(pour) + 1}" if len(parts) > 1 else pour.name)

    def _members(
        self,
        tried: Sequence[WallCalculation],
        at: int,
        faces: Sequence[Face],
        courses: Sequence[dict[str, list[Course]]],
    ) -> dict[str, Member]:
        wall, anchorage = tried[at], float(self.basis.rules.setting("anchorage"))
        zones = _zones(faces, tried, at)
        return {
            name: Member(
                demand,
                tuple(
                    count(name, face, found[name], wall.section, demand.distances, zone, anchorage)
                    for face, found, zone in zip(faces, courses, zones, strict=True)
                    if len(zone)
                ),
            )
            for name, demand in wall.demands.items()
        }

    def _write_members(
        self,
        record: Record,
        pour: Block,
        faces: Sequence[Face],
        cuts: Sequence[tuple[WallCalculation, dict[str, Member]]],
    ) -> None:
        details, by_name = Details(self.cage, self.places, self.basis.rules), {}
        for name in dict.fromkeys(name for _, members in cuts for name in members):
            pairs = [(wall, members[name]) for wall, members in cuts if name in members]
            by_name[name] = [member for _, member in pairs]
            chapter = record.body.chapter(NAMES[name])
            chapter.add(*details.main_bars(name, by_name[name], greatest_exposed(pour.spans)))
            chapter.add(*along_member(name, pairs, self.cage, self.places))
            for sides in filter(None, (member.sides for member in by_name[name])):
                self.roles = {group: "secondary" for steel in sides[1] for group in steel.groups} | self.roles
                self.roles |= {group: "main" for steel in sides[0] for group in steel.groups}
        record.body.chapter(Text("Distribution bars", "配力鉄筋")).add(*details.distribution(faces, by_name))
        self.roles = dict.fromkeys(details.lengthwise_groups, "distribution") | self.roles

    def bars(self, held: Embedded) -> Record:
        record, rules = Record(Chapter(Text("Cover, size and laps", "かぶり・鉄筋径・重ね継手"))), self.basis.rules
        note_bars(record, held)
        if held.bars:
            record.body.add(*cover_checks(self.cage, held.solid, self.division.joints, self.places, rules))
        if self.missing:
            record.body.drop(lambda check: not check.failed)
            record.body.add(*unmade_bars(self.missing, rules))
            return record
        if self.is_ribbed:
            record.body.add(
                *row_checks(self.cage, held.solid, self.division.joints, self.places, rules, self._outside_ribs())
            )
            record.body.add(*unmade_bars(RIBBED, rules, ["rebar.lap", "rebar.anchorage"]))
            return record
        record.body.add(*size_checks(self.cage, sorted(self.roles), self.places, rules), *self._laps())
        if any(any(face.corners) for pour in self.division.pours for face in faces_of(pour)):
            record.warn(
                "corner-not-calculated",
                "Each leg of a corner is calculated as a straight wall. The bars within 0.3 m of the corner are not counted.",
                "隅角部は両側をそれぞれ直線の擁壁として計算しています。隅角部から 0.3 m 以内の鉄筋量は計測していません。",
            )
        return record

    def _outside_ribs(self) -> np.ndarray:
        """For each rod, whether its bar keeps to the stem and the base."""
        rods, spans = self.cage.rods, self.division.spans
        index, local = nearest_spans(spans, (rods.starts + rods.ends) / 2)
        roots = np.array([(each.stem_root, each.base_root) for span in spans for each in sections_of(span)[:1]])
        return np.asarray(np.bincount(rods.owners, (local[:, 1:] > roots[index]).all(axis=1))[rods.owners] == 0)

    def _laps(self) -> Iterator[Check]:
        rules, spans = self.basis.rules, self.division.spans
        sets = [main_ends(each) for face in self.courses for each in face.values()]
        yield from lap_checks(Text("Lap of the main bars", "主鉄筋の重ね継手長"), sets, self.cage, self.places, rules)
        rooted = [c.bar for face in self.courses for each in face.values() for c in each if c.distances[0] <= 0]
        ends, index = lengthwise_ends(self.cage, spans, rooted)
        blocks = np.searchsorted(
            [each.start for each in self.division.blocks], np.array(distances(spans))[index] + SAME
        )
        sets = [ends[blocks == each] for each in np.unique(blocks)]
        title = Text("Lap of distribution bars", "配力鉄筋の重ね継手長")
        yield from lap_checks(title, sets, self.cage, self.places, rules)


def _zones(faces: Sequence[Face], tried: Sequence[WallCalculation], at: int) -> list[Array]:
    """On each face, the stations that one calculated section stands for: it is the most like them that is no lower."""

    def measures(face: Face) -> tuple[Array, Array]:
        stations = np.linspace(0, face.marks[-1], ceil(face.marks[-1] / ZONE_STEP) + 1)
        stations = np.unique(np.r_[stations, face.marks])
        sections = (section_near(span, round(along, 3)) for span, along in map(face.span_at, stations))
        return stations, np.array([(each.height, each.base_width, each.stem_root) for each in sections])

    known = np.array([(each.section.height, each.section.base_width, each.section.stem_root) for each in tried])
    found = [measures(face) for face in faces]
    unlike = [
        np.abs(known - sizes[:, None]).sum(axis=2) + 100 * (known[:, 0] < sizes[:, :1] - SAME) for _, sizes in found
    ]
    nearest = min(each[:, at].min() for each in unlike)
    return [
        stations[(each.argmin(axis=1) == at) | (each[:, at] <= nearest)]
        for (stations, _), each in zip(found, unlike, strict=True)
    ]

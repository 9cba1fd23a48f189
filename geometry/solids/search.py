"""Goes through a scene's bodies until each is part of a structure, or known to be none."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely.errors import GEOSException

from yoheki.geometry.abutments.match import KINDS as ABUTMENT_KINDS
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.recognise import LOWEST
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.abutment import abutment_bodies, measured_abutment
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.box import box_abutments
from yoheki.geometry.solids.found import Found
from yoheki.geometry.solids.members import is_building
from yoheki.geometry.solids.part import Role
from yoheki.geometry.solids.plan import trace
from yoheki.geometry.solids.prism import as_prism
from yoheki.geometry.solids.scene import Scene
from yoheki.geometry.solids.seed import Seed, contradicts_hints, find_seed, recognised, stands_like_a_wall, turned_round
from yoheki.geometry.solids.wall import prism_wall, traced_wall
from yoheki.geometry.structure import Hints

LOWEST_STEM = 0.25  # m
MOST_WALLS_IN_A_BODY = 50


@dataclass
class Search:
    scene: Scene
    hints: Hints
    unit: float
    found: list[Found] = field(default_factory=list)
    failed: dict[Body, YohekiError] = field(default_factory=dict)
    _owners: dict[Body, list[Found]] = field(default_factory=dict)
    _spent: set[Body] = field(default_factory=set)  # in a structure, or in one that failed
    _suspects: dict[Body, YohekiError] = field(default_factory=dict)  # failed, unless they prove part of another

    def run(self) -> None:
        """The surest shapes go first, and take their members with them."""
        for box in box_abutments(self.scene, self.hints):
            self._keep(box)
        doubtful = []
        for body in sorted(filter(self._may_be_a_stem, self.scene.bodies), key=self._rank):
            if body not in self._spent:
                with self._guarded(body):
                    doubtful += self._read_if_sure(body)
        for seed in doubtful:
            if seed.body not in self._spent and self._is_borne_out(seed):
                with self._guarded(seed.body):
                    self._read_abutment(seed.body, seed) if seed.is_abutment else self._read_walls(seed)
        self._account_for_the_rest()

    def _read_if_sure(self, body: Body) -> list[Seed]:
        """Returns the seed that needs more evidence, if that is all there is."""
        if self._read_prism(body):
            return []
        seed = self._seed(body, body.feet)
        if body.role is Role.ABUTMENT or (seed and seed.is_abutment and not seed.known.needs_evidence):
            self._read_abutment(body, seed)
        elif seed and seed.known.needs_evidence:
            return [seed]
        elif seed:
            self._read_walls(seed)
        return []

    @contextmanager
    def _guarded(self, body: Body) -> Iterator[None]:
        """A surface that passes through itself gives cuts that cannot be combined."""
        try:
            yield
        except GEOSException:
            self.failed[body] = notes.unknown_section()

    def _is_named(self, body: Body) -> bool:
        return body.chosen or body.role.is_structure

    def _may_be_a_stem(self, body: Body) -> bool:
        return body.height >= LOWEST_STEM and (body.chosen or body.role is not Role.FRAME)

    def _rank(self, body: Body) -> tuple[bool, bool, float]:
        size = shapely.length(body.hull) * body.height**2
        return body.role is not Role.ABUTMENT, body.role in (Role.FOOTING, Role.DOUBTFUL), -round(size, 3)

    def _keep(self, found: Found) -> None:
        self.found.append(found)
        self._spent.update(found.bodies)
        for body in found.bodies:
            self._owners.setdefault(body, []).append(found)

    def _read_prism(self, body: Body) -> bool:
        prism = None if body.role is Role.ABUTMENT else as_prism(self.scene, body)
        known = prism and recognised(prism.shape, self.hints)
        if not prism or not known or known.needs_evidence or known.section.kind in ABUTMENT_KINDS:
            return False
        if any(piece.body in self._spent for piece in prism.members) or is_building(prism.members, prism.others):
            return False
        if prism.end - prism.start >= LOWEST or self._is_named(body):
            self._keep(prism_wall(prism, known))
        return True

    def _seed(self, body: Body, feet: Array) -> Seed | None:
        seed, probes = find_seed(self.scene, body, feet, self.hints)
        if seed:
            carries_a_deck = seed.is_abutment and not seed.known.needs_evidence
            in_building = not (carries_a_deck or self._is_named(body)) and is_building(
                seed.probe.members, seed.probe.others
            )
            stands_on_one = any(
                piece.body in self._spent and piece.body.height > 0.5 * body.height for piece in seed.probe.members[1:]
            )
            return None if in_building or (stands_on_one and body not in self._spent) else seed
        if contradicts_hints(probes, self.hints):
            self._suspects[body] = notes.against_hints()
        elif any(stands_like_a_wall(each) and not is_building(each.members, each.others) for each in probes):
            self._suspects[body] = notes.unknown_section()
        return None

    def _is_borne_out(self, seed: Seed) -> bool:
        """A mass shaped like a gravity wall may be a plate seen from its side, or the soil behind another wall."""
        body, section = seed.body, seed.known.section
        if self._is_named(body) or body.role is Role.STEM or self.hints.layers or self.hints.kind:
            return True
        is_alone = not any(other in self._spent for other in self.scene.neighbours(body))
        return body.role is Role.UNKNOWN and is_alone and section.height >= 1.0

    def _read_abutment(self, body: Body, seed: Seed | None) -> None:
        members = [piece.body for piece in seed.probe.members] if seed else []
        bodies = abutment_bodies(self.scene, [body, *members], self._spent)
        try:
            self._keep(measured_abutment(bodies, self.hints))
        except YohekiError as error:
            self.failed[body] = error
            self._spent.update(bodies)

    def _read_walls(self, first: Seed) -> None:
        """One body may hold several, as where walls meet in a T."""
        seeds = [first]
        for _ in range(MOST_WALLS_IN_A_BODY):
            if not seeds:
                break
            found = self._read_wall(seeds.pop())
            for body in found.bodies if found else ():
                if len(feet := self._feet_left(body)) and (seed := self._seed(body, feet)):
                    seeds = [seed]

    def _read_wall(self, seed: Seed, may_turn: bool = True) -> Found | None:
        legs = trace(self.scene, seed, self._spent)
        named = self._is_named(seed.body)
        length = sum(leg.end.s - leg.start.s for leg in legs)
        least = 0.5 * seed.known.section.base_width if seed.known.needs_evidence else 0.0
        if legs and length < max(least, 0.0 if named else LOWEST):
            return None  # a plate or a post, seen from its side
        if legs and all(legs[0].corners) and len(seed.probe.members) > 1 and not named:
            self._spent.update(foot.body for leg in legs for foot in leg.feet)
            return None  # a ring of walls on strip footings is a house
        try:
            if not legs:
                raise notes.unknown_section()
            found = traced_wall(self.scene, seed, legs, self.hints, self.unit)
        except YohekiError as error:
            self.failed[seed.body] = error
            self._spent.update([seed.body], (foot.body for leg in legs for foot in leg.feet))
            return None
        if may_turn and (turned := turned_round(seed, found.section, self.hints)):
            return self._read_wall(turned, may_turn=False)
        if seed.known.needs_evidence and not named:
            found = replace(found, assumptions=(*found.assumptions, notes.BY_SHAPE))
        self._keep(found)
        return found

    def _feet_left(self, body: Body) -> Array:
        """Those that no wall found so far accounts for."""
        middles = shapely.points(body.feet.mean(axis=1)[:, :2])
        covered = [shapely.contains(found.footprint, middles) for found in self._owners[body]]
        return np.asarray(body.feet[~np.any(covered, axis=0)])

    def _account_for_the_rest(self) -> None:
        for body in self.scene.bodies:
            if body in self._owners and body not in self.failed and (stray := self._stray_point(body)):
                self.failed[body] = notes.irregular(stray, self.unit)
            elif (
                body not in self._spent and (self._is_named(body) or body in self._suspects) and not self._is_trim(body)
            ):
                unknown = notes.unknown_section() if body.shell.closed else notes.open_surface()
                self.failed[body] = self._suspects.get(body, unknown)

    def _stray_point(self, body: Body) -> tuple[float, float] | None:
        """Where a body of a wall stands tall away from every run."""
        owners = self._owners[body]
        if owners[0].footprint is body.hull:
            return None
        tall = body.vertices[body.vertices[:, 2] > body.levels[0] + max(1.0, 0.5 * body.height)]
        covered = np.any([shapely.intersects_xy(found.footprint, tall[:, :2]) for found in owners], axis=0)
        return None if covered.all() else (float(tall[~covered][0, 0]), float(tall[~covered][0, 1]))

    def _is_trim(self, body: Body) -> bool:
        """A coping, a fillet or the like, which is named after the wall that it lies on."""
        hosts = [other for other in self.scene.neighbours(body) if other in self._spent]
        footprints = [found.footprint for host in hosts for found in self._owners.get(host, ())]
        return bool(hosts) and (body.height < LOWEST or any(each.covers(body.hull) for each in footprints))

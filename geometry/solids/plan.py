"""Follows the foot of a stem's front face, both ways from a seed, to find the wall's legs in plan."""

from collections.abc import Sequence
from itertools import chain, pairwise
from math import dist, radians
from operator import itemgetter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.mesh import Array
from yoheki.geometry.solids.axis import Axis
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import chords, polygons, width_at
from yoheki.geometry.solids.legs import DRIFT, GENTLE, Foot, Leg, legs_of, turn_between
from yoheki.geometry.solids.members import RIB
from yoheki.geometry.solids.part import Role
from yoheki.geometry.solids.scene import JOINT, Scene
from yoheki.geometry.solids.seed import FRACTIONS, Seed, recognised
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.gravity import STACKED

JOG = 0.6  # m, the most by which the face of one block stands back from the next
SHARPEST = radians(150)
SQUARISH = radians(75)
FILLET = 1.5  # m, the most of each face that a fillet in front of a corner hides


_Ranked = list[tuple[float, Foot]]


def trace(scene: Scene, seed: Seed, spent: set[Body]) -> list[Leg]:
    """No legs if the stem has no foot to follow. Bodies in `spent` are other structures'."""
    walker = _Walker(scene, seed, spent)
    first = walker.first_foot()
    if first is None:
        return []
    onward, closed = walker.walk(first, 1)
    back = [] if closed else walker.walk(first, -1)[0]
    return legs_of([*back[::-1], first, *onward], closed)


class _Walker:
    def __init__(self, scene: Scene, seed: Seed, spent: set[Body]) -> None:
        self._scene, self._seed, self._spent = scene, seed, spent
        section = seed.known.section
        self._thickness = width_at(section.polygon, 0.6 * section.height)
        self._root = section.stem_root if isinstance(section, CantileverSection) else section.base_width
        toe = min(section.toe, 1.0) if isinstance(section, CantileverSection) else 0.0
        self._reach = max(JOG, self._root + toe + 0.15)  # how far from a corner a leg that butts on another may stop
        self._fullest = 1.001 if section.kind in STACKED else 0.97  # of the whole width, for a stem
        self._walked: set[bytes] = set()

    def first_foot(self) -> Foot | None:
        feet = (Foot(body, *edge) for body, edge in self._seed.front_feet()[:8])
        return next((foot for foot in feet if self._carries_a_stem(foot, FRACTIONS)), None)

    def walk(self, first: Foot, sense: int) -> tuple[list[Foot], bool]:
        """The feet beyond `first`, forwards or backwards, and whether they lead round to it again."""
        feet = [first]
        home = shapely.Point((first.start[:2] + first.end[:2]) / 2)
        while foot := self._next(feet[-1], sense):
            passes_home = shapely.LineString([foot.start[:2], foot.end[:2]]).distance(home) < 0.01
            if passes_home and len(feet) > 2:
                return feet[1:], True
            if (key := foot.start.tobytes() + foot.end.tobytes()) in self._walked:
                break
            self._walked.add(key)
            feet.append(foot)
        return feet[1:], False

    def _next(self, last: Foot, sense: int) -> Foot | None:
        options, hidden = self._options(last, sense)
        if options and options[0][0] < -0.999:
            return options[0][1]
        axis = last.axis_from_tip(sense)
        behind_fillets = (foot for s, foot in hidden[:6] if self._back_goes_on(last, foot, axis, sense * s))
        for foot in chain(behind_fillets, (foot for _, foot in options[:12])):
            if self._continues(last, foot, sense) and self._is_same_type(foot, last):
                return foot
        return None

    def _options(self, last: Foot, sense: int) -> tuple[_Ranked, _Ranked]:
        """The feet that may come next, the best first; and those that may do so behind a fillet, the nearest first."""
        axis, level = last.axis_from_tip(sense), last.tip(sense)[2]
        options: _Ranked = []
        hidden: _Ranked = []
        for body in self._scene.around(axis.origin, last.body, max(self._reach, 2 * FILLET)):
            if body is last.body or (
                body not in self._spent and (body.role is not Role.DOUBTFUL or body.role is last.body.role)
            ):
                edges = np.concatenate([body.feet, body.feet[:, ::-1]])
                # Mirrored when walking backwards, so that one rule serves both ways.
                local = axis.local(edges) * (sense, 1, 1) - (0, 0, level)
                scores = _scores(local, self._reach, body is last.body)
                for found, ranks in ((options, scores), (hidden, _hidden_corners(local))):
                    found += [(ranks[row], Foot(body, *edges[row, ::sense])) for row in np.flatnonzero(ranks < np.inf)]
        return sorted(options, key=itemgetter(0)), sorted(hidden, key=itemgetter(0))

    def _continues(self, last: Foot, foot: Foot, sense: int) -> bool:
        """Cuts close to a corner run along the other leg, so a short foot is judged by those beyond it."""
        turn = sense * turn_between(last.axis, foot.axis)
        if abs(turn) < GENTLE and foot.length < FILLET + self._root:
            return self._carries_a_stem(foot, FRACTIONS, any_thickness=True)
        if turn > SQUARISH and self._is_a_counterfort(last, foot, sense):
            return False
        least = 1.3 * self._root if turn > GENTLE else 0.0  # the wall's end is a face too, as wide as the stem
        gone = sense * float(foot.axis.local(foot.tip(-sense))[0] - foot.axis.local(last.tip(sense))[0])
        for _ in range(20):
            fractions = [
                each if sense > 0 else 1 - each for each in (0.9, 0.53, 0.2) if gone + each * foot.length > least
            ]
            if self._carries_a_stem(foot, fractions):
                return True
            gone += foot.length
            onward = [each for score, each in self._options(foot, sense)[0] if score < JOINT and each.runs_with(foot)]
            if gone > 2 * (FILLET + self._root) or not onward or not self._carries_a_stem(foot, FRACTIONS, True):
                break
            foot = onward[0]
        return False

    def _is_a_counterfort(self, last: Foot, foot: Foot, sense: int) -> bool:
        """Its top falls steeply over the heel, and it ends there."""
        section = self._seed.known.section
        if not isinstance(section, CantileverSection) or not section.heel:
            return False
        corner = float(foot.axis.local(last.tip(sense))[0])
        near, far, beyond = (
            self._scene.probe(foot.body, foot.axis, corner + sense * (self._root + share * section.heel))
            for share in (0.2, 0.6, 1.1)
        )
        ends = beyond is None or beyond.shape.is_empty
        return bool(ends and near and far and near.shape.bounds[3] - far.shape.bounds[3] > 0.2 * section.heel)

    def _back_goes_on(self, last: Foot, foot: Foot, axis: Axis, corner: float) -> bool:
        """Whether the stem's back runs straight on to a corner, as it does behind a fillet and not on a bend."""
        inwards = -0.01 * np.sign(corner)
        here = self._scene.probe(last.body, axis, inwards)
        there = self._scene.probe(last.body, axis, corner + inwards) or self._scene.probe(
            foot.body, axis, corner + inwards
        )
        if not here or not there:
            return False
        level = (here.shape.bounds[1] + here.shape.bounds[3]) / 2
        return abs(_nearest_chord(there.shape, level)[1] - _nearest_chord(here.shape, level)[1]) < 0.08

    def _carries_a_stem(self, foot: Foot, fractions: Sequence[float], any_thickness: bool = False) -> bool:
        """Whether a stem's face rises from it, and not the edge of a slab or the end of the wall."""
        for fraction in fractions:
            probe = self._scene.probe(foot.body, foot.axis, fraction * foot.length)
            if probe is None or probe.shape.is_empty:
                continue
            left, bottom, right, top = probe.shape.bounds
            z = float(foot.start[2] + fraction * (foot.end[2] - foot.start[2]))
            front, back = _nearest_chord(probe.shape, bottom + 0.7 * (top - bottom))
            thickness = back - front
            is_stem = thickness <= min(2.5 * self._thickness + 0.2, self._fullest * (right - left))
            if (is_stem or any_thickness) and _face_top(probe.shape, z) > z + max(0.55 * (top - z), 0.05):
                return True
        return False

    def _is_same_type(self, foot: Foot, last: Foot) -> bool:
        """A gravity wall does not continue a cantilever wall."""
        probe = None if foot.body is last.body else self._scene.probe(foot.body, foot.axis, 0.47 * foot.length)
        known = probe and recognised(probe.shape, Hints(front="left"))
        return not known or type(known.section) is type(self._seed.known.section)


def _scores(edges: Array, reach: float, same_body: bool) -> Array:
    """How badly each edge continues one that ends at the origin, heading along s; infinite if not at all."""
    (s0, y0, z0), (s1, y1, _) = edges[:, 0].T, edges[:, 1].T
    turn, length = np.arctan2(y1 - y0, s1 - s0), np.hypot(s1 - s0, y1 - y0)
    gentle = (np.abs(turn) < GENTLE) & (s1 > 0.002)
    aside, gap = np.abs(y0 - s0 * np.tan(turn)), np.maximum(s0, 0)
    scores = np.where(gentle & (gap <= JOINT) & (aside <= JOG), aside + gap, np.inf)
    bent = (np.abs(turn) > 0.01) & (np.abs(turn) < SHARPEST)
    after = y0 / np.where(bent, np.sin(turn), 1.0)  # from where the two lines cross to the edge's start
    before = s0 - after * np.cos(turn)
    meets = bent & (np.maximum(np.abs(before), np.abs(after)) <= reach) & (after + length > 0.002)
    meets &= gentle | (np.abs(turn) >= GENTLE)
    scores = np.where(meets, np.minimum(scores, np.abs(before) + np.abs(after)), scores)
    scores += 0.01 * np.abs(turn) + 0.001 * np.abs(z0)
    # Straight on past a buttress or a hole, rather than round it.
    in_line = same_body & gentle & (np.maximum(np.abs(y0), np.abs(y1)) < DRIFT) & (gap <= RIB)
    return np.where(in_line, -1 + 0.1 * (gap + np.abs(z0)), scores)


def _hidden_corners(edges: Array) -> Array:
    """Where edges that turn towards the front would meet the axis, a fillet's length ahead; infinite if not so."""
    (s0, y0, _), (s1, y1, _) = edges[:, 0].T, edges[:, 1].T
    turn = np.arctan2(y1 - y0, s1 - s0)
    sharp = (turn < -2 * GENTLE) & (turn > -SHARPEST)
    after = y0 / np.where(sharp, np.sin(turn), 1.0)
    before = s0 - after * np.cos(turn)
    fits = (np.minimum(before, after) > 0.05) & (np.maximum(before, after) < FILLET) & (np.abs(before - after) < 0.2)
    return np.where(sharp & fits, before, np.inf)


def _nearest_chord(shape: BaseGeometry, level: float) -> tuple[float, float]:
    """The stem at the axis: a cut may pass through another leg too."""
    return next((each for each in chords(shape, level) if each[1] > 0.01), (0.0, 0.0))


def _face_top(shape: BaseGeometry, z: float) -> float:
    """How high the steep face that looks towards -y goes on from the point (0, z)."""
    top = z
    for piece in polygons(shape):
        ring = shapely.get_coordinates(shapely.orient_polygons(piece, exterior_cw=True).exterior)
        sides = list(pairwise(ring))
        starts = [index for index, (a, b) in enumerate(sides) if a[1] - 0.003 <= z < b[1] - 0.003]
        for index in starts:
            a, b = sides[index]
            if abs(a[0] + (b[0] - a[0]) * (z - a[1]) / (b[1] - a[1])) > 0.005:
                continue
            for a, b in sides[index:] + sides[:index]:
                if b[1] - a[1] < 1.1 * abs(b[0] - a[0]) and dist(a, b) > 0.06:
                    break
                top = max(top, float(b[1]))
    return top

"""The first cut that shows a wall: it settles the kind and the front."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import scale
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.abutments.match import KINDS as ABUTMENT_KINDS
from yoheki.geometry.mesh import Array
from yoheki.geometry.recognise import Recognised, recognise
from yoheki.geometry.run import reference_x
from yoheki.geometry.section import Section
from yoheki.geometry.solids.axis import Axis
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import width_at
from yoheki.geometry.solids.scene import Probe, Scene
from yoheki.geometry.structure import Hints

FRACTIONS = (0.47, 0.21, 0.83)  # of an edge; uneven, to miss what is evenly spaced
MOST_LINES = 5


@dataclass(frozen=True)
class Seed:
    body: Body
    probe: Probe  # along an axis as viewed
    known: Recognised

    @property
    def is_abutment(self) -> bool:
        return self.known.section.kind in ABUTMENT_KINDS

    @property
    def facing(self) -> tuple[Axis, float, float]:
        """The axis that has the backfill on its left, and on it the s of the cut and the y of the toe's tip."""
        if self.known.front == "left":
            return self.probe.axis, self.probe.s, self.known.origin[0]
        return self.probe.axis.reversed(), -self.probe.s, -self.known.origin[0]

    def front_feet(self) -> list[tuple[Body, Array]]:
        """The edges that cross the cut squarely at the stem's front, the nearest first, each with the stem on its left."""
        axis, s, toe = self.facing
        y, z = toe + reference_x(self.known.section), self.known.origin[1]
        found = []
        for body in dict.fromkeys(piece.body for piece in self.probe.members):
            for foot, (a, b) in zip(body.feet, axis.local(body.feet), strict=True):
                if (a[0] - s) * (b[0] - s) <= 0 and abs(b[1] - a[1]) < 0.1 * abs(b[0] - a[0]):
                    _, near_y, near_z = a + (b - a) * (s - a[0]) / (b[0] - a[0])
                    miss = abs(near_y - y) + 0.01 * abs(near_z - z)
                    found.append((miss, body, foot if a[0] < b[0] else foot[::-1]))
        return [(body, foot) for miss, body, foot in sorted(found, key=lambda each: each[0]) if miss < 1.0]


def recognised(shape: BaseGeometry, hints: Hints) -> Recognised | None:
    return recognise(shape, hints.front, hints.kind) if isinstance(shape, Polygon) and not shape.is_empty else None


def find_seed(scene: Scene, body: Body, feet: Array, hints: Hints) -> tuple[Seed | None, list[Probe]]:
    """The first cut across `feet` that is beyond doubt, or else the first that may be a wall; and the cuts tried."""
    doubtful = None
    tried: list[Probe] = []
    for start, end in _lines(feet):
        axis = Axis.through(start, end).as_viewed()
        ends = axis.local(np.array([start, end]))[:, 0]
        seeds = []
        for fraction in FRACTIONS:
            probe = scene.probe(body, axis, float(ends.min() + fraction * np.ptp(ends)))
            if probe is None or (tried and probe.shape.equals_exact(tried[-1].shape, 1e-4, normalize=True)):
                continue
            tried.append(probe)
            # An oblique cut through a curve shows a wall too, but no edge of that wall's.
            known = recognised(probe.shape, hints)
            if known and ((seed := Seed(body, probe, known)).is_abutment or seed.front_feet()):
                seeds.append(seed)
        # The most slender, because a cut through a counterfort or a corner is fuller.
        best = min(seeds, key=lambda seed: (seed.known.needs_evidence, _mean_width(seed)), default=None)
        if best and not best.known.needs_evidence:
            return best, tried
        doubtful = doubtful or best
    return doubtful, tried


def _mean_width(seed: Seed) -> float:
    return round(seed.probe.shape.area / seed.known.section.height, 3)


def turned_round(seed: Seed, section: Section, hints: Hints) -> Seed | None:
    """The seed facing the other way, if a section clear of the corners shows that it was misled by one."""
    viewed = section.polygon if seed.known.front == "left" else scale(section.polygon, -1, 1)
    clear = None if abs(section.base_width - seed.known.section.base_width) < 0.01 else recognised(viewed, hints)
    known = (
        clear and clear.front != seed.known.front and recognised(seed.probe.shape, replace(hints, front=clear.front))
    )
    return Seed(seed.body, seed.probe, replace(known, assumptions=clear.assumptions)) if clear and known else None


def _lines(feet: Array) -> list[Array]:
    """The longest edges, none beside another."""
    lines: list[Array] = []
    for foot in feet[:200]:
        if len(lines) < MOST_LINES and not any(_is_beside(foot, line) for line in lines):
            lines.append(foot)
    return lines


def _is_beside(foot: Array, line: Array) -> bool:
    axis = Axis.through(*line)
    (s0, y0, _), (s1, y1, _), (length, _, _) = axis.local(np.vstack([foot, line[1]]))
    return bool(abs(y1 - y0) < 0.02 * abs(s1 - s0) and 0 < (s0 + s1) / 2 < length)


def contradicts_hints(probes: list[Probe], hints: Hints) -> bool:
    free = replace(hints, front=None, kind=None)
    found = (recognised(probe.shape, free) for probe in probes if hints.front or hints.kind)
    return any(known and not known.needs_evidence for known in found)


def stands_like_a_wall(probe: Probe) -> bool:
    """A tall stem on a wide base, even if of no section that is known."""
    if not isinstance(probe.shape, Polygon) or probe.shape.is_empty or shapely.get_num_interior_rings(probe.shape):
        return False
    left, bottom, right, top = probe.shape.bounds
    width, height = right - left, top - bottom
    if not (1.5 <= height <= 30 and 0.3 * height <= width <= 1.5 * height and probe.members[0].length > width):
        return False
    upper = [width_at(probe.shape, bottom + share * height) for share in (0.6, 0.8, 0.97)]
    lower = max(width_at(probe.shape, bottom + share * height) for share in (0.02, 0.1, 0.2))
    return min(upper) >= 0.12 and max(upper) < 0.45 * width and lower > 0.9 * width

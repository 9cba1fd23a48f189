"""Where a section leaves room for bars."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import inf

import numpy as np

from yoheki.analysis.detailing.bars.lines import TINY, Line, between_levels, line_of, offset, tidy, unit
from yoheki.geometry.run import reference_x
from yoheki.geometry.walls.cantilever import CantileverSection

CHAMFER = 0.08  # a face's last piece that is shorter only takes off an edge
HEEL, TOE = 1, -1  # the direction of x from the stem


@dataclass(frozen=True, eq=False)
class Room:
    """A section with its covers. An `inset` is from the cover's line to a bar's centre."""

    section: CantileverSection
    stem_cover: float
    base_cover: float
    slant: float = 1.0  # more cover at free ends that slope along the wall
    low: float = -inf  # the x between which a mitre leaves room
    high: float = inf
    incline: float = 1.0  # the part of `slant` by which two bars that follow such an end are further apart
    # These do not depend on the mitres, so a copy with other limits shares them.
    _faces: dict[tuple[int, float, float], Line] = field(default_factory=dict)
    _slabs: dict[tuple[int, float, float], Line] = field(default_factory=dict)

    @cached_property
    def reference(self) -> float:
        return reference_x(self.section)

    def holds(self, line: Line) -> bool:
        return len(line) > 1 and all(self.low - TINY <= point.real <= self.high + TINY for point in line)

    def limit(self, side: int) -> float:
        return self.high if side == HEEL else self.low

    def floor(self, inset: float) -> float:
        return self.base_cover + inset

    def stem(self, side: int, inset: float, radius: float = 0.0) -> Line:
        """Up the back (HEEL) or the front (TOE) face, from the underside to as high as a bar of `radius` may go."""
        if (side, inset, radius) not in self._faces:
            self._faces[side, inset, radius] = self._stem(side, inset, radius)
        return self._faces[side, inset, radius]

    def _stem(self, side: int, inset: float, radius: float) -> Line:
        face = _plain(line_of(self.section.stem_back if side == HEEL else self.section.stem_front), side)
        line = offset(face, side * (self.stem_cover + inset))
        start = line[-1] - unit(line[-1] - line[-2]) * 2 * (self.stem_cover + inset + CHAMFER)
        top = self.reach(start, line[-1] - line[-2], self.stem_cover + (radius or inset))
        return between_levels(line, 0.0, min(top.imag, self.section.height - self.stem_cover))

    def slab(self, side: int, inset: float, radius: float = 0.0) -> Line:
        """Under a slab's top face, from its root to as near its tip as a bar of `radius` may go."""
        if (side, inset, radius) not in self._slabs:
            self._slabs[side, inset, radius] = self._slab(side, inset, radius)
        return self._slabs[side, inset, radius]

    def _slab(self, side: int, inset: float, radius: float) -> Line:
        face = _plain(line_of(self.top_of(side)), -side, across=True)
        line = offset(face, -side * (self.base_cover + inset))
        heading, root = line[1] - line[0], face[0].real
        line = (line[0] + heading * (root - line[0].real) / heading.real, *line[1:])
        last = unit(line[-1] - line[-2])
        tip = self.reach(line[-1] - last * 3 * (self.base_cover + inset), last, self.base_cover + (radius or inset))
        return (*(point for point in line[:-1] if side * (tip - point).real > 0.01), tip)

    def top_of(self, side: int) -> tuple[tuple[float, float], ...]:
        return self.section.heel_top if side == HEEL else self.section.toe_top

    def floor_end(self, side: int, inset: float, radius: float = 0.0) -> complex:
        """Where a bar on the floor must stop."""
        middle = complex(self.reference + self.section.stem_root / 2, self.floor(inset))
        return self.reach(middle, side, self.base_cover + (radius or inset))

    def reach(self, start: complex, heading: complex, distance: float) -> complex:
        """Where a line first comes within `distance` of a face that it runs towards."""
        heading, runs = unit(heading), []
        for origin, along, size, reentrant in self._edges:
            speed, here = heading / along, (start - origin) / along  # the concrete lies at positive imag
            if speed.imag < -1e-4 and here.imag > -TINY:
                run = (distance * (self.slant if speed.imag < -0.9 else 1) - here.imag) / speed.imag
                if -TINY <= here.real + run * speed.real <= size + TINY:
                    runs.append(run)
            corner = (origin - start) / heading
            if reentrant and corner.real > 0 and abs(corner.imag) < distance - 2e-4:
                runs.append(corner.real - (distance**2 - corner.imag**2) ** 0.5)
        return start + heading * min((run for run in runs if run > -distance), default=0.0)

    def thick_until(self, side: int | None, needed: float) -> float:
        """How far from its root a slab, or with None the stem, stays `needed` thick inside its covers."""
        distances, inside = self._thicknesses[side]
        thin = np.flatnonzero(inside < needed - TINY)
        if not len(thin):
            return inf
        if not (at := thin[0]):
            return -inf
        return float(np.interp(needed, inside[[at, at - 1]], distances[[at, at - 1]]))

    @cached_property
    def _thicknesses(self) -> dict[int | None, tuple[np.ndarray, np.ndarray]]:
        section = self.section
        levels = {y for _, y in section.stem_front + section.stem_back} | {section.height - self.stem_cover}
        ys = np.array([section.base_root, *sorted(y for y in levels if section.base_root < y)])
        ys = ys[ys <= max(section.height - self.stem_cover, section.base_root)]
        lean = 1 + (section.stem_root - section.stem_top) ** 2 / section.stem_height**2
        found: dict[int | None, tuple[np.ndarray, np.ndarray]] = {
            None: (ys - section.base_root, section.stem_thickness(ys) / lean - 2 * self.stem_cover)
        }
        for side in (HEEL, TOE):
            if self.top_of(side):
                top = np.array(_plain(line_of(self.top_of(side)), -side, across=True))
                cosine = (abs(np.diff(top).real) / abs(np.diff(top))).min()
                found[side] = abs(top.real - top[0].real), (top.imag - self.base_cover) * cosine - self.base_cover
        return found

    @cached_property
    def _edges(self) -> list[tuple[complex, complex, float, bool]]:
        """Each with its start, direction and length, and whether the corner at its start is re-entrant."""
        ring = line_of(self.section.outline)
        legs = [b - a for a, b in pairwise([*ring, ring[0]])]
        return [(ring[at], unit(leg), abs(leg), (leg / legs[at - 1]).imag < 0) for at, leg in enumerate(legs) if leg]


def _plain(face: Line, side: int, *, across: bool = False) -> Line:
    """A face that a bar can follow: no chamfer at its end, and a slope inside each ledge."""
    end = face[-1]
    while len(face) > 2 and abs(face[-1] - face[-2]) < CHAMFER:
        face = face[:-1]
    onward = (1 if face[-1].real > face[0].real else -1) if across else 1j
    kept = list(face)
    for a, b in pairwise(face):
        step = (b - a) / onward
        outer = a if side * step.imag > 0 else b
        if abs(step.imag) > abs(step.real) and len(kept) > 2 and outer in kept[1:-1]:
            kept.remove(outer)
    last = kept[-1] - kept[-2]
    kept[-1] += last * ((end - kept[-1]) / onward).real / (last / onward).real
    return tidy(kept)

"""The footing's bars: along the bridge outermost, and across it inside them."""

from itertools import pairwise
from math import inf
from typing import Literal

import numpy as np

from yoheki.analysis.abutments.detailing.rows import AXES, Course, Kind, Rows, S, X, Y
from yoheki.analysis.abutments.detailing.steel import SURFACE, Steel, largest
from yoheki.analysis.abutments.members.choice import Layers, area_of
from yoheki.analysis.detailing.bars.lines import Line, line_of, offset, tidy
from yoheki.analysis.detailing.bars.practice import TAIL, thickness
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.rebar import BarSpec

# At a free edge the two faces' legs lap, unless their bars are too close; under a wall, the wall's own bars close it.
Edge = Literal["free", "close", "wall"]


def top_of(section: AbutmentSection) -> Line:
    """The footing's upper face, from the toe's tip to the heel's; under the body it is level."""
    root = section.base_root
    toe, heel = section.toe_top[::-1] or [(0.0, root)], section.heel_top or [(section.base_width, root)]
    return line_of([*toe, *heel])


def height_at(line: Line, x: float) -> float:
    return float(np.interp(x, [point.real for point in line], [point.imag for point in line]))


def between(line: Line, start: float, end: float) -> Line:
    inner = (point for point in line if start + 0.05 < point.real < end - 0.05)
    return tidy((complex(start, height_at(line, start)), *inner, complex(end, height_at(line, end))))


class Footing:
    def __init__(self, steel: Steel, rows: Rows) -> None:
        self.steel, self.rows, self.shape = steel, rows, steel.basis.shape
        self.section = section = self.shape.section
        self.mats = {face: steel.mats[f"footing.{face}"] for face in ("bottom", "top")}
        self.side = self.mats["top"].cover
        self.edge = max(0.08, 3 * max(mat.outer for mat in self.mats.values()))  # from the legs to the bars that cross
        low, high = self.shape.footing_span
        self.course = Course((low + self.side + self.edge, high - self.side - self.edge), self.shape.width / 2)
        self.faces = {"bottom": (0j, complex(section.base_width)), "top": top_of(section)}
        body = section.toe, section.base_width - section.heel
        self.parts = {"toe": (0.0, body[0]), "footing": body, "heel": (body[1], section.base_width)}

    def lay(self) -> None:
        for face in self.mats:
            self._along(face)
        for face in self.mats:
            self._across(face)
        self._sides()

    def line(self, face: str, depth: float) -> Line:
        return offset(self.faces[face], depth if face == "bottom" else -depth)

    def _stretches(self, face: str) -> list[tuple[float, float, Layers, str]]:
        """Where each set of bars is needed. Neighbours with the same bars are one."""
        found: list[tuple[float, float, Layers, str]] = []
        for part, (start, end) in self.parts.items():
            if layers := self.steel.bars(part, f"{face}_axial" if part == "footing" else face):
                if found and found[-1][2] == layers:
                    start = found.pop()[0]
                found.append((start, end, layers, part))
        return found or [(0.0, self.section.base_width, (SURFACE,), "footing")]

    def _along(self, face: str) -> None:
        practice, mat, stretches = self.steel.practice, self.mats[face], self._stretches(face)
        reaches = [
            [start - (more := practice.anchorage_sizes * largest(layers)), end + more]
            for start, end, layers, _ in stretches
        ]
        for (before, after), (first, second) in zip(pairwise(reaches), pairwise(stretches), strict=True):
            lap = practice.lap_sizes * min(largest(first[2]), largest(second[2]))
            if area_of(first[2]) < area_of(second[2]):
                before[1] = max(before[1], after[0] + lap)
            else:
                after[0] = min(after[0], before[1] - lap)
        reaches[0][0], reaches[-1][1] = 0.0, self.section.base_width
        for (start, end), (_, _, layers, part) in zip(reaches, stretches, strict=True):
            for layer, spec in enumerate(layers):
                near, far = (edge := self.side + layer * mat.spacing), self.section.base_width - edge
                line = between(self.line(face, mat.depth(layer)), max(start, near), min(end, far))
                first_leg = [self._turned(face, line[0], spec, self._free("toe"))] if start < near else []
                last_leg = [self._turned(face, line[-1], spec, self._free("heel"))] if end > far else []
                self.rows.lay(
                    Kind("footing", "main", (face, part, layer)), spec, (*first_leg, *line, *last_leg), S, self.course
                )

    def _free(self, part: str) -> Edge:
        if self.parts[part][0] == self.parts[part][1]:
            return "wall"
        return (
            "close" if any(spec.pitch < 200 for face in self.mats for spec in self.steel.bars(part, face)) else "free"
        )

    def _turned(self, face: str, corner: complex, spec: BarSpec, edge: Edge) -> complex:
        """The end of the leg at an edge."""
        size, bottom = spec.largest, self.mats["bottom"]
        low = bottom.inside(thickness(size))
        high = height_at(self.line("top", self.mats["top"].inside(thickness(size))), corner.real)
        hook, anchor = self.steel.tail(size, inf), self.steel.tail(size, 0.0)
        if edge == "wall":
            leg = min(anchor, abs((low + high) / 2 - corner.imag) - 0.03)
        elif face == "bottom":
            leg = min(anchor, high - corner.imag) if edge == "free" else hook
        else:
            leg = corner.imag - (
                low if edge == "free" else bottom.depth(bottom.layers - 1) + (TAIL + 4) * bottom.outer + 0.03
            )
        return corner + (1j if face == "bottom" else -1j) * round(max(leg, hook), 2)

    def _across(self, face: str) -> None:
        mat, width, (low, high) = self.mats[face], self.section.base_width, self.shape.footing_span
        zones = self.parts if self.shape.box else {"toe": (0.0, width)}
        for part, zone in zones.items():
            role = "main" if part == "footing" else "distribution"
            for layer, spec in enumerate(self.steel.across_footing(face, part)):
                edge, margin = self.side + layer * mat.spacing, self.side + (mat.layers - 1) * mat.spacing + self.edge
                line = between(self.line(face, mat.crossing(layer)), margin, width - margin)
                lowest = min(line, key=lambda point: point.imag)
                free: Edge = "wall" if self.shape.box and not min(self.shape.overhangs) else "free"
                leg = 1j * (self._turned(face, lowest, spec, free).imag - lowest.imag)
                for a, b in pairwise(line):
                    if min(b.real, zone[1]) - max(a.real, zone[0]) < 0.01:
                        continue
                    slope = (b - a).imag / (b - a).real
                    ends = [complex(s, a.imag - slope * a.real) for s in (low + edge, high - edge)]
                    limits = a.real + 0.05 * (a != line[0]), b.real - 0.05 * (b != line[-1])
                    bar, course = (ends[0] + leg, *ends, ends[1] + leg), Course(limits, 0.0, (zone,))
                    self.rows.lay(Kind("footing", role, (face, "across", layer)), spec, bar, X, course, slope * AXES[Y])

    def _sides(self) -> None:
        """Level bars inside the legs, on all four edges."""
        size, (low, high), width = thickness(SURFACE.largest), self.shape.footing_span, self.section.base_width
        legs = max(each for mat in self.mats.values() for each in (mat.outer, mat.inner))
        walls = [mat.outer for name, mat in self.steel.mats.items() if "wall" in name or "stem" in name]
        depth = self.side + (max(legs, *walls) + size) / 2 + 0.002
        top, foot = self.line("top", self.mats["top"].inside(size) + 0.05), self.mats["bottom"].inside(size) + 0.1
        for x in (depth, width - depth):
            course = Course((foot, height_at(top, x)), foot)
            line = complex(low + depth + self.edge, x), complex(high - depth - self.edge, x)
            self.rows.lay(Kind("footing", "secondary", "ends"), SURFACE, line, Y, course)
        course = Course((foot, min(point.imag for point in between(top, depth, width - depth))), foot)
        for s in (low + depth, high - depth):
            line = complex(s, depth + self.edge), complex(s, width - depth - self.edge)
            self.rows.lay(Kind("footing", "secondary", "sides"), SURFACE, line, Y, course)

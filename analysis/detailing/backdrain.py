"""What drains the back of a wall: the permeable layer, the sealing concrete under it and the filters at the holes.

Outlines are in a section's frame. Sizes that no rule set gives are the product's defaults.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import hypot
from typing import Literal

from shapely import Polygon

from yoheki.analysis.detailing.works import Works
from yoheki.analysis.steps import Step, given
from yoheki.geometry.bars import Pipe
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import embedment_at, section_at
from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.cantilever import largest
from yoheki.geometry.walls.gravity import WallSection

MAT_THICKNESS = 0.02  # m, as drawn; the maker's governs
FILTER_SIDE = 0.3  # m, of the square over each inlet
FILTER_THICKNESS = 0.03


@dataclass(frozen=True)
class Backdrain:
    kind: Literal["mat", "gravel"]
    thickness: Step  # of the permeable layer, measured level
    seal_thickness: Step  # against the wall, where it is thinnest
    seal_width: Step
    fall: float  # of the seal's top towards the wall, as a ratio
    rise: float  # of the seal's top above the front ground or the haunch, so that it meets the lowest inlets
    square: bool = False  # the thickness is measured square to the back instead
    below_top: float = 0.0  # where the permeable layer stops

    def width(self, section: WallSection) -> float:
        """Of the permeable layer, measured level."""
        sides = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(section.stem_back)]
        run, rise = max(sides, key=lambda side: side[1])
        return float(self.thickness) * (hypot(run, rise) / rise if self.square else 1.0)

    def seal_level(self, section: WallSection, embedment: float | None) -> float:
        """The top of the sealing concrete at the wall's back face, and so the foot of the permeable layer."""
        return min(_floor(section, embedment, float(self.seal_thickness)) + self.rise, section.height)

    def permeable(self, section: WallSection, embedment: float | None) -> Polyline:
        """Empty where the wall is buried."""
        level, width = self.seal_level(section, embedment), self.width(section)
        if level + self.fall * width >= section.height - self.below_top:
            return ()
        face = _back_face(section, level, section.height - self.below_top)
        outer = [(x + width, max(y, level + self.fall * width)) for x, y in face]
        return (*outer, *face[::-1])

    def seal(self, section: WallSection, embedment: float | None) -> Polyline:
        level, width = self.seal_level(section, embedment), max(float(self.seal_width), self.width(section))
        x, under = float(section.back_x(level)), level - float(self.seal_thickness)
        slab = Polygon([(x, under), (x + width, under), (x + width, level + self.fall * width), (x, level)])
        return tuple((x, y) for x, y in largest(slab.difference(section.polygon)).exterior.coords[:-1])

    def filter(self, section: WallSection, level: float) -> Polyline:
        """Over an inlet whose centre is at `level`."""
        face = _back_face(section, level - FILTER_SIDE / 2, min(level + FILTER_SIDE / 2, section.height))
        return (*((x + FILTER_THICKNESS, y) for x, y in face), *face[::-1])


def backdrain_of(spans: Sequence[Span], pipes: Sequence[Pipe], basis: Works) -> Backdrain:
    gravel, seal = basis.rules.setting("gravel_thickness"), basis.rules.setting("seal_thickness")
    mat = given("t_m", MAT_THICKNESS, "m", "Thickness of the mat", "透水マットの厚さ")
    width = given("b_s", float(gravel), "m", "Width of the sealing concrete", "止水コンクリートの幅")
    fall = basis.conditions.weep_holes.fall or float(basis.rules.setting("weep_fall"))
    rises = []
    for pipe in pipes:
        span = spans[pipe.span]
        section = section_at(span, pipe.along)
        assert isinstance(section, WallSection)
        floor = _floor(section, embedment_at(span, pipe.along), float(seal))
        rises.append(pipe.inlet[2] - pipe.bore / 2 - span.base - floor)
    thickness = mat if basis.drainage == "mat" else gravel
    return Backdrain(basis.drainage, thickness, seal, width, fall / 100, round(max(min(rises, default=0.0), 0.0), 6))


def _floor(section: WallSection, embedment: float | None, seal: float) -> float:
    heel = section.heel_top[0][1] if section.heel_top else 0.0
    return max(embedment or 0.0, heel + seal, section.haunch.on_stem[1] if section.haunch else 0.0)


def _back_face(section: WallSection, low: float, high: float) -> Polyline:
    between = (point for point in section.stem_back if low < point[1] < high)
    return (float(section.back_x(low)), low), *between, (float(section.back_x(high)), high)

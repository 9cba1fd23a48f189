"""Drain holes: through the stem or the rear wall for the backfill, and through the front wall for each cell."""

from dataclasses import dataclass, replace
from math import ceil, floor

import numpy as np

from yoheki.analysis.abutments.detailing.body import Body, upright, x_on
from yoheki.analysis.abutments.detailing.rows import AXES, S, Y
from yoheki.analysis.abutments.detailing.settle import Field, box_of, slid
from yoheki.analysis.detailing.bars.lines import Line
from yoheki.analysis.detailing.bars.practice import PIPE_GAP
from yoheki.analysis.detailing.drainage.layout import ABOVE_GROUND, FROM_JOINT, ROW_HEIGHT, WIDEST, Weeps
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.bars import Pipe
from yoheki.geometry.clearance import Rods, pipe_rods

BACKFILL, CELLS = 0, 1  # a pipe's `span`: what it drains
IN_A_CELL = 2
MESH = 0.25  # m, the usual pitch of the bars


@dataclass(frozen=True)
class Drains:
    pipes: tuple[Pipe, ...]
    area: float  # m², of the wall that holds the backfill, above the lowest outlets
    outlet: float  # the lowest level from which water can run out


def lay_drains(body: Body, weeps: Weeps, field: Field) -> Drains:
    """Each in a gap between the bars, or as near to one as the bars allow; they then give way."""
    site, box, shape = body.steel.basis.site, body.box, body.shape
    outlet = max(float(site.ground_front), body.root)
    lowest = ceil(100 * (outlet + ABOVE_GROUND + weeps.outside / 2)) / 100
    top = min(float(site.ground_back), box.ceiling if box else body.seat)
    bays, pipes = shape.cells or ((0.0, shape.width),), []
    wall = _Wall((body.front, body.back), bays, CELLS if box else BACKFILL, weeps, field)
    if box:
        if lowest < body.back[1].imag - FROM_JOINT:
            pipes += wall.rows([lowest], [IN_A_CELL] * len(bays), 0.0)
        inner = box.cell_faces[1]
        wall = replace(wall, faces=(upright(inner), upright(inner + box.rear_wall)), drains=BACKFILL)
    height = max(0.0, top - outlet)
    highest = min(top, top if box else body.back[1].imag) - FROM_JOINT - MESH
    if highest > lowest:
        count = max(1, ceil(height / ROW_HEIGHT - 0.5))
        counts = [max(ceil(height * (b - a) / weeps.area / count), ceil((b - a) / WIDEST)) for a, b in bays]
        step = min(height / count, (highest - lowest) / max(count - 1, 1))
        levels = [lowest + number * (MESH * floor(step / MESH) or step) for number in range(count)]
        pipes += [*wall.rows(levels[::2], counts, -0.25), *wall.rows(levels[1::2], counts, 0.25)]
    field.put("pipes", _padded(pipes))
    return Drains(tuple(pipes), height * sum(b - a for a, b in bays), outlet)


def _padded(pipes: list[Pipe]) -> Rods:
    rods = pipe_rods(pipes)
    return Rods(rods.starts, rods.ends, rods.radii + PIPE_GAP + 0.001, rods.owners, rods.groups)


@dataclass(frozen=True, eq=False)
class _Wall:
    faces: tuple[Line, Line]
    bays: tuple[Span, ...]
    drains: int
    weeps: Weeps
    field: Field

    def pipe(self, s: float, y: float) -> Pipe:
        (near, far), weeps = self.faces, self.weeps
        top = y + weeps.fall * (x_on(far, 0.0, y) - x_on(near, 0.0, y))
        return Pipe(
            (s, x_on(near, 0.0, y), y), (s, x_on(far, 0.0, top), top), weeps.bore, weeps.outside, self.drains, s
        )

    def rows(self, levels: list[float], counts: list[int], stagger: float) -> list[Pipe]:
        """With their holes plumb above each other, and a whole number of meshes apart."""
        if not levels:
            return []
        corners = [self.pipe(self.bays[0][0], levels[0]), self.pipe(self.bays[-1][1], levels[-1] + MESH)]
        others = self.field.within(box_of(_padded(corners)))
        middle = _padded([self.pipe(sum(self.bays[0]) / 2, level) for level in levels])
        rise = float(slid(middle, AXES[Y], np.zeros(1), (0.0, MESH), others, 0.0)[0][0])
        levels = [round(level + rise, 3) for level in levels]
        column, places = _padded([self.pipe(0.0, level) for level in levels]), []
        for (start, end), count in zip(self.bays, counts, strict=True):
            step = (end - start) / count
            step = MESH * floor(step / MESH) or step
            stations = (start + end) / 2 + (np.arange(count) - (count - 1) / 2 + stagger) * step
            places += slid(column, AXES[S], stations.round(2), (start + FROM_JOINT, end - FROM_JOINT), others, MESH)[
                0
            ].tolist()
        return [self.pipe(s, level) for level in levels for s in places]

"""Drain holes: through the stem or the rear wall for the backfill, and through the front wall for each cell."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from yoheki.analysis.abutments.detailing.body import Body, x_on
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


@dataclass(frozen=True)
class Drains:
    pipes: tuple[Pipe, ...]
    area: float  # m², of the wall that holds the backfill, above the lowest outlets
    outlet: float  # the lowest level from which water can run out


def lay_drains(body: Body, weeps: Weeps, field: Field) -> Drains:
    """Each in a gap between the bars, or as near to one as the bars allow; they then give way."""
    site, box, shape = body.steel.basis.site, body.box, body.shape
    outlet = max(float(site.ground_front), body.root)
    lowest = outlet + ABOVE_GROUND + weeps.outside / 2
    top = min(float(site.ground_back), box.ceiling if box else body.seat)
    bays, pipes = shape.cells or ((0.0, shape.width),), []
    faces = body.front, body.back
    if box:
        if lowest < body.back[1].imag - FROM_JOINT:
            pipes += _row(faces, bays, (lowest, lowest + 0.25), [IN_A_CELL] * len(bays), 0.0, CELLS, weeps, field)
        faces = tuple((complex(x, 0), complex(x, 1)) for x in (box.cell_faces[1], box.cell_faces[1] + box.rear_wall))
    height = max(0.0, top - outlet)
    if (highest := top - 0.6) > lowest:
        count = max(1, ceil(height / ROW_HEIGHT - 0.5))
        counts = [max(ceil(height * (b - a) / weeps.area / count), ceil((b - a) / WIDEST)) for a, b in bays]
        for number in range(count):
            level = lowest + number * min(height / count, (highest - lowest) / max(count - 1, 1))
            levels = level, level + 0.25
            pipes += _row(faces, bays, levels, counts, 0.25 if number % 2 else -0.25, BACKFILL, weeps, field)
    field.put("pipes", _padded(pipes))
    return Drains(tuple(pipes), height * sum(b - a for a, b in bays), outlet)


def _padded(pipes: list[Pipe]) -> Rods:
    rods = pipe_rods(pipes)
    return Rods(rods.starts, rods.ends, rods.radii + PIPE_GAP + 0.001, rods.owners, rods.groups)


def _row(
    faces: tuple[Line, ...],
    bays: tuple[Span, ...],
    levels: Span,
    counts: list[int],
    stagger: float,
    drains: int,
    weeps: Weeps,
    field: Field,
) -> list[Pipe]:
    def pipe(s: float, y: float) -> Pipe:
        front = x_on(faces[0], 0.0, y)
        rise = weeps.fall * (x_on(faces[1], 0.0, y) - front)
        return Pipe((s, front, y), (s, x_on(faces[1], 0.0, y + rise), y + rise), weeps.bore, weeps.outside, drains, s)

    others = field.within(box_of(_padded([pipe(bays[0][0], levels[0]), pipe(bays[-1][1], levels[1])])))
    first = _padded([pipe(sum(bays[0]) / 2, levels[0])])
    level = levels[0] + float(slid(first, AXES[Y], np.zeros(1), (0.0, levels[1] - levels[0]), others, 0.0)[0][0])
    found = []
    for (start, end), count in zip(bays, counts, strict=True):
        stations = start + (np.arange(count) + 0.5 + stagger) * (end - start) / count
        limits = start + FROM_JOINT, end - FROM_JOINT
        places = slid(_padded([pipe(0.0, level)]), AXES[S], stations.round(2), limits, others, 0.3)[0]
        found += [pipe(s, level) for s in places.tolist()]
    return found

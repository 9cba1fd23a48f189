"""What there is to see of a design, in its structure's frame. A new kind of design is added to analysis/built.py."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import pi

import numpy as np

from yoheki.analysis.built import caged_blocks, piling_in, pours_of
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import BAR_ROLES, Stand
from yoheki.analysis.piles.piling import stands_of
from yoheki.analysis.review.model import ReviewDesign
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.run import Span

CHORD = pi / 6  # radians of a bend that are shown as one straight
PIPE, PILE = Text("weep pipe", "水抜パイプ"), Text("pile", "杭")


@dataclass(frozen=True, eq=False)
class Solid:
    name: str  # a pour's, such as "B1"; empty for a solid as modelled
    mesh: Mesh


@dataclass(frozen=True, eq=False)
class Rods:
    """Copies of something round and slender."""

    kind: str  # "bar", "pipe" or "pile"
    role: str  # a bar's role; otherwise the kind
    name: Text
    diameter: float
    line: Array  # (n, 3), the axis
    offsets: Array = field(default_factory=lambda: np.zeros((1, 3)))
    global_id: str = ""

    @property
    def lines(self) -> Array:
        return np.asarray(self.line[None] + self.offsets[:, None])


@dataclass(frozen=True, eq=False)
class Contents:
    solids: tuple[Solid, ...] = ()
    rods: tuple[Rods, ...] = ()
    spans: tuple[Span, ...] = ()  # which way the structure runs; along x if there are none

    @property
    def points(self) -> Array:
        """Those that bound it; none if there is nothing to see."""
        piles = [rods.lines.reshape(-1, 3) for rods in self.rods if rods.kind == "pile"]
        return np.vstack([np.empty((0, 3)), *(solid.mesh.vertices for solid in self.solids), *piles])


def solids_of(design: Design) -> tuple[Solid, ...]:
    structure = design.structure
    if isinstance(design, ReviewDesign):
        return (Solid("", design.solid),)
    if structure.abutment and structure.solid:  # as modelled, with its wings
        return (Solid("", structure.solid),)
    return tuple(Solid(pour.name, pour.solid) for pour in pours_of(design) if pour.solid)


def contents_of(design: Design) -> Contents:
    if isinstance(design, ReviewDesign):
        run, layout = design.structure.run, design.structure.piles
        rods = [*_bars(design.bars), *_pipes(design.pipes)]
        if layout and layout.length:
            rods += _piles(stands_of(layout), layout.diameter, layout.length, layout.embedment or 0.0)
        return Contents(solids_of(design), tuple(rods), run.spans if run else ())
    pours = pours_of(design)
    rods = [each for block in caged_blocks(design) for each in _bars(block.bars)]
    rods += _pipes(pipe for pour in pours for pipe in pour.pipes)
    if piling := piling_in(design):
        rods += _piles(piling.stands, piling.diameter, piling.length, piling.embedment)
    return Contents(solids_of(design), tuple(rods), tuple(span for pour in pours for span in pour.spans))


def _bars(groups: Iterable[BarGroup]) -> Iterator[Rods]:
    for group in groups:
        role = BAR_ROLES.get(group.role, Text("bar", "鉄筋"))
        for row in group.rows:
            size = row.shape.size
            name = verbatim(f"{group.mark} {size.name} ") + role
            line = row.shape.polyline(CHORD)
            yield Rods("bar", group.role, name, size.diameter / 1000, line, row.offsets, group.global_id)


def _pipes(pipes: Iterable[Pipe]) -> Iterator[Rods]:
    for pipe in pipes:
        name, axis = PIPE + f" φ{1000 * pipe.bore:.4g}", np.array([pipe.outlet, pipe.inlet])
        yield Rods("pipe", "pipe", name, pipe.outside, axis, global_id=pipe.global_id)


def _piles(stands: Iterable[Stand], diameter: float, length: float, embedment: float) -> Iterator[Rods]:
    name = PILE + f" φ{1000 * diameter:.4g} L={length:.4g} m"
    for stand in stands:
        yield Rods("pile", "pile", name, diameter, np.outer((-embedment, length), stand.direction) + stand.head)

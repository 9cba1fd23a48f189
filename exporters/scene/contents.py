"""What there is to see of a design, in its structure's frame. A new kind of design is added to `contents_of`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import ceil, pi

import numpy as np

from yoheki.analysis.abutments.design import AbutmentDesign
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import BAR_ROLES, RunDesign, WallDesign
from yoheki.analysis.piles.design import PileGroupDesign
from yoheki.analysis.review.model import ReviewDesign
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.piles import PileLayout
from yoheki.geometry.run import Span, reference_x

CHORD = pi / 6  # radians of a bend that are shown as one straight
PIPE, PILE = Text("weep pipe", "水抜パイプ"), Text("pile", "杭")
SPREAD_EVENLY = Text(
    "The piles are shown spread evenly, at no more than the calculated spacing. This is not a setting-out plan.",
    "杭は計算上の間隔以下で均等に表示しています。杭の配置図ではありません。",
)


@dataclass(frozen=True, eq=False)
class Solid:
    name: str  # a block's, such as "B1"; empty where the structure is one piece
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
    remarks: tuple[Text, ...] = ()  # where the picture says more than the design does

    @property
    def points(self) -> Array:
        """Those that bound it; none if there is nothing to see."""
        piles = [rods.lines.reshape(-1, 3) for rods in self.rods if rods.kind == "pile"]
        return np.vstack([np.empty((0, 3)), *(solid.mesh.vertices for solid in self.solids), *piles])


def solids_of(design: Design) -> tuple[Solid, ...]:
    if isinstance(design, RunDesign):
        return tuple(Solid(block.name, block.solid) for block in design.blocks if block.solid)
    if isinstance(design, ReviewDesign):
        return (Solid("", design.solid),)
    structure = design.structure
    mesh = structure.solid or (structure.abutment.mesh if structure.abutment else None)
    return (Solid("", mesh),) if mesh else ()


def contents_of(design: Design) -> Contents:
    solids, structure = solids_of(design), design.structure
    if isinstance(design, RunDesign):
        rods = [each for block in design.blocks for each in (*_bars(block.bars), *_pipes(block.pipes))]
        spans = tuple(span for block in design.blocks for span in block.spans)
        if on_piles := design.basis.piles if isinstance(design, WallDesign) else None:
            rods += _under_wall(spans, on_piles.group.layout, float(on_piles.spacing), _pile_length(design))
        return Contents(solids, tuple(rods), spans, (SPREAD_EVENLY,) if on_piles else ())
    layout, rods = structure.piles, []
    if isinstance(design, ReviewDesign):
        rods = [*_bars(design.bars), *_pipes(design.pipes)]
    elif isinstance(design, AbutmentDesign | PileGroupDesign) and design.piles:
        layout = design.piles.layout
    if layout:
        rods += _piles(layout, layout.length or _pile_length(design))
    return Contents(solids, tuple(rods), structure.run.spans if structure.run else ())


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


def _pile_length(design: Design) -> float:
    """0 where neither the source nor the conditions give one."""
    return (design.conditions.piles.length or 0.0) if design.conditions.piles else 0.0


def _pile(diameter: float, head: Array, direction: Array, length: float, embedment: float = 0.0) -> Rods:
    axis = head + np.outer((-embedment, length), direction)
    return Rods("pile", "pile", PILE + f" φ{1000 * diameter:g} L={length:g} m", diameter, axis)


def _piles(layout: PileLayout, length: float) -> Iterator[Rods]:
    for pile in layout.piles if length else ():
        head = np.array([pile.s, pile.x, 0.0])
        yield _pile(layout.diameter, head, np.array(pile.direction), length, layout.embedment or 0.0)


def _under_wall(spans: Iterable[Span], layout: PileLayout, spacing: float, length: float) -> Iterator[Rods]:
    """`layout` is one strip of the wall, measured from the centre of the base."""
    for span in spans:
        count, frame = ceil(span.length / spacing - 1e-9), span.frame
        first, last = (section.base_width / 2 - reference_x(section) for section in span.sections)
        for share in (np.arange(count) + 0.5) / count:
            centre = reference_x(span.sections[0]) + first + share * (last - first)
            for pile in layout.piles:
                head = frame @ (share * span.length, centre + pile.x - layout.centre[0], 0, 1)
                yield _pile(layout.diameter, head[:3], frame[:3, :3] @ pile.direction, layout.length or length)

"""An abutment in three dimensions: its side section, and what stands across it.

x and y are the section's. s runs across the bridge, from 0 at one end of the body to `width` at the other.
The structure's local frame is (s, x, y).
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.abutments.box import FAR, HAIR, BoxSection, level_spans
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.section import Point

Span = tuple[float, float]


@dataclass(frozen=True)
class Mass:
    """A volume and its centroid; all zero where there is none."""

    volume: float = 0.0
    x: float = 0.0
    y: float = 0.0


def mass_of(shape: BaseGeometry, depth: float) -> Mass:
    """Of a shape in the section that is `depth` deep."""
    volume = shape.area * depth
    return Mass(volume, shape.centroid.x, shape.centroid.y) if volume > 1e-12 else Mass()


def total(masses: Iterable[Mass]) -> Mass:
    volume, x, y = sum((each.volume * np.array([1, each.x, each.y]) for each in masses), np.zeros(3)).tolist()
    return Mass(volume, x / volume, y / volume) if volume else Mass()


@dataclass(frozen=True)
class Block:
    """A member: a shape in the section, and the ranges of s that it fills."""

    shape: Polygon
    spans: tuple[Span, ...]

    @property
    def depth(self) -> float:
        return round(sum(end - start for start, end in self.spans), 9)

    def mass(self, above: float = -FAR, below: float = FAR) -> Mass:
        if above >= below:
            return Mass()
        return mass_of(self.shape.intersection(shapely.box(-FAR, above, FAR, below)), self.depth)


@dataclass(frozen=True)
class Abutment:
    section: AbutmentSection  # a `BoxSection` where there are cells
    width: float  # of the body
    cells: tuple[Span, ...] = ()  # the clear range of s of each, in order
    overhangs: Span = (0.0, 0.0)  # of the footing, before s = 0 and beyond s = width
    skew: float = 90.0  # degrees; the blocks are those of a square abutment all the same
    wing_count: int = 0  # wings are in none of the blocks

    @property
    def kind(self) -> str:
        return self.section.kind

    @property
    def box(self) -> BoxSection | None:
        return self.section if isinstance(self.section, BoxSection) else None

    @property
    def footing_span(self) -> Span:
        return 0.0 - self.overhangs[0], round(self.width + self.overhangs[1], 9)

    @property
    def footing_width(self) -> float:
        return round(self.width + sum(self.overhangs), 9)

    @property
    def centre(self) -> Point:
        """(x, s) of the centre of the footing's underside."""
        return self.section.base_width / 2, sum(self.footing_span) / 2

    @property
    def webs(self) -> tuple[Span, ...]:
        """The range of s of each wall that runs along the bridge: a side wall, the partitions, the other side wall."""
        faces = (0.0, *(s for cell in self.cells for s in cell), self.width) if self.cells else ()
        return tuple(zip(faces[::2], faces[1::2], strict=True))

    @property
    def cell_widths(self) -> tuple[float, ...]:
        return _lengths(self.cells)

    @property
    def side_walls(self) -> tuple[float, ...]:
        """Their thicknesses."""
        return _lengths(self.webs[:1] + self.webs[-1:])

    @property
    def partitions(self) -> tuple[float, ...]:
        """Their thicknesses."""
        return _lengths(self.webs[1:-1])

    @property
    def slab_spans(self) -> tuple[float, ...]:
        """Over each cell: from the outer face of a side wall, or from the centre of a partition."""
        supports = (0.0, *(sum(web) / 2 for web in self.webs[1:-1]), self.width) if self.cells else ()
        return _lengths(pairwise(supports))

    @cached_property
    def blocks(self) -> dict[str, Block]:
        """The members, which tile the solid: the section's, then `side_walls` and `partitions`."""
        found = {
            name: Block(shape, (self.footing_span if name in ("footing", "key") else (0.0, self.width),))
            for name, shape in self.section.members().items()
        }
        if self.box:
            cell = Polygon(self.box.cell)
            found["side_walls"] = Block(cell, (self.webs[0], self.webs[-1]))
            if self.partitions:
                found["partitions"] = Block(cell, self.webs[1:-1])
        return found

    def masses(self, above: float = -FAR, below: float = FAR) -> dict[str, Mass]:
        """Of each member that reaches between two levels."""
        return {name: mass for name, block in self.blocks.items() if (mass := block.mass(above, below)).volume}

    def mass(self, above: float = -FAR, below: float = FAR) -> Mass:
        """Of all the concrete between two levels."""
        return total(self.masses(above, below).values())

    def void(self, above: float = -FAR, below: float = FAR) -> Mass:
        """The room in the cells between two levels, for water or fill."""
        return Block(Polygon(self.box.cell), self.cells).mass(above, below) if self.box else Mass()

    def plan(self, level: float) -> BaseGeometry:
        """The concrete that is cut just above a level, in (s, x)."""
        return shapely.union_all(
            [
                shapely.box(start, front, end, back)
                for block in self.blocks.values()
                for front, back in level_spans(block.shape, level + HAIR)
                for start, end in block.spans
            ]
        ).simplify(HAIR)

    def side(self, s: float) -> BaseGeometry:
        """The concrete that is cut at `s`, in (x, y)."""
        cut = [block.shape for block in self.blocks.values() if any(a <= s <= b for a, b in block.spans)]
        return shapely.union_all(cut, grid_size=HAIR).simplify(HAIR)

    @cached_property
    def mesh(self) -> Mesh:
        """One closed solid, in the local frame; each cell is a shell that faces inwards."""
        from manifold3d import CrossSection, Manifold

        def prism(shape: Polygon, span: Span) -> Manifold:
            ring = shapely.get_coordinates(shapely.get_exterior_ring(shapely.orient_polygons(shape)))[:-1]
            return CrossSection([ring]).extrude(span[1] - span[0]).translate((0, 0, span[0]))

        solid = prism(Polygon(self.section.outline), (0.0, self.width))
        if any(self.overhangs):
            under = [self.blocks[name].shape for name in ("footing", "key") if name in self.blocks]
            solid += prism(Polygon(shapely.get_coordinates(shapely.union_all(under))), self.footing_span)
        for cell in self.cells:
            solid -= prism(self.blocks["side_walls"].shape, cell)
        made = solid.to_mesh64()
        return Mesh(np.array(made.vert_properties)[:, [2, 0, 1]], np.array(made.tri_verts, dtype=np.int64))

    def dimensions(self) -> dict[str, float]:
        """What the section cannot tell."""
        whole = self.mass()
        found = {"width": self.width, "volume": whole.volume, "centroid_x": whole.x, "centroid_y": whole.y}
        if any(self.overhangs):
            found["footing_width"] = self.footing_width
        if self.cells:
            found["cell_count"] = float(len(self.cells))
        for name, sizes in (("cell", self.cell_widths), ("side_wall", self.side_walls), ("partition", self.partitions)):
            found |= {f"{name}_{number}": size for number, size in enumerate(sizes, 1)}
        return found | {f"{name}_volume": mass.volume for name, mass in self.masses().items()}


def _lengths(spans: Iterable[Span]) -> tuple[float, ...]:
    return tuple(round(end - start, 9) for start, end in spans)

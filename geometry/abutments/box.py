"""The side section of a box abutment, cut through a cell."""

from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely import LineString, Polygon

from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.cantilever import largest
from yoheki.geometry.walls.outline import edges

BOX = "box-abutment"
HAIR = 1e-7  # m, by which a cut keeps clear of a ledge
FAR = 1e3  # m


def level_spans(shape: Polygon, y: float) -> list[tuple[float, float]]:
    """The ranges of x in which a level passes through a shape, from the front."""
    pieces = shapely.get_parts(shape.intersection(LineString([(-FAR, y), (FAR, y)])))
    return sorted((round(piece.bounds[0], 6), round(piece.bounds[2], 6)) for piece in pieces if piece.length > 0)


def upright_spans(shape: Polygon, x: float) -> list[tuple[float, float]]:
    """The ranges of y in which a plumb line passes through a shape, from below."""
    pieces = shapely.get_parts(shape.intersection(LineString([(x, -FAR), (x, FAR)])))
    return sorted((round(piece.bounds[1], 6), round(piece.bounds[3], 6)) for piece in pieces if piece.length > 0)


@dataclass(frozen=True, kw_only=True)
class BoxSection(AbutmentSection):
    """`outline` is the cut through a side wall or a partition; `polygon`, the cut through a cell, has a hole.

    `back` runs up the rear wall and over the top slab. `corbel` stands in the cell, under the top slab.
    """

    cell: Polyline  # anticlockwise

    @cached_property
    def polygon(self) -> Polygon:
        return Polygon(self.outline, [self.cell])

    @property
    def base_root(self) -> float:
        """The level of the cells' floor."""
        return min(y for _, y in self.cell)

    @property
    def ceiling(self) -> float:
        return max(y for _, y in self.cell)

    @property
    def cell_height(self) -> float:
        return round(self.ceiling - self.base_root, 9)

    @cached_property
    def cell_faces(self) -> tuple[float, float]:
        """x of the inner faces of the front and the rear wall, clear of haunches."""
        left, _, right, _ = Polygon(self.cell).bounds
        return left, right

    @property
    def cell_length(self) -> float:
        return round(self.cell_faces[1] - self.cell_faces[0], 9)

    @property
    def slab_level(self) -> float:
        """Of the top slab's upper face."""
        return upright_spans(self.polygon, self._middle)[-1][1]

    @property
    def top_slab(self) -> float:
        return round(self.slab_level - self.ceiling, 9)

    @cached_property
    def front_wall(self) -> float:
        """Its thickness at the lowest level that is clear of haunches."""
        start, end = level_spans(self.polygon, self._foot(self.cell_faces[0]))[0]
        return round(end - start, 9)

    @cached_property
    def rear_wall(self) -> float:
        start, end = level_spans(self.polygon, self._foot(self.cell_faces[1]))[-1]
        return round(end - start, 9)

    @cached_property
    def parapet_back(self) -> float:
        levels = {y for _, y in self.outline + self.cell + self.seat if self.seat[-1][1] <= y < self.height}
        return min(level_spans(self.polygon, y + HAIR)[0][1] for y in levels)

    @property
    def parapet_thickness(self) -> float:
        return round(self.parapet_back - self.parapet_front[-1][0], 9)

    @property
    def _middle(self) -> float:
        """An x under the flat of the ceiling."""
        flats = [(a[0], b[0]) for a, b in edges(self.cell) if a[1] == b[1] == self.ceiling]
        return sum(max(flats, key=lambda flat: abs(flat[0] - flat[1]), default=self.cell_faces)) / 2

    def _foot(self, x: float) -> float:
        lowest = min(y for at, y in self.cell if at == x)
        return max(lowest, self.front[0][1], self.back[0][1]) + HAIR

    def dimensions(self) -> dict[str, float]:
        found = super().dimensions() | {
            "front_wall": self.front_wall,
            "rear_wall": self.rear_wall,
            "top_slab": self.top_slab,
            "slab_level": self.slab_level,
            "cell_length": self.cell_length,
            "cell_height": self.cell_height,
        }
        return {name: value for name, value in found.items() if name != "stem_root"}

    def members(self) -> dict[str, Polygon]:
        zones = {
            "footing": self._footing(),
            "top_slab": shapely.box(self.parapet_back, self.ceiling, FAR, FAR),
            "rear_wall": shapely.box(self._middle, -FAR, FAR, FAR),
            "corbel": shapely.box(*Polygon(self.corbel).bounds) if self.corbel else Polygon(),
            "parapet": shapely.box(-FAR, self.seat[-1][1], FAR, FAR).difference(
                shapely.box(-FAR, -FAR, min(x for x, _ in self.parapet_front), FAR)
            ),
        }
        pieces, rest = {}, self.polygon.difference(Polygon(self.key))
        for name, zone in zones.items():
            piece = largest(rest.intersection(zone))
            if not piece.is_empty:
                pieces[name], rest = piece, rest.difference(piece)
        return {"front_wall": largest(rest)} | pieces | ({"key": Polygon(self.key)} if self.key else {})

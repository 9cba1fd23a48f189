"""What a reader finds in a file."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.drawing.linework import Linework
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.piles import PileLayout
from yoheki.geometry.run import Run
from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.walls.counterforts import Counterforts

Side = Literal["left", "right"]


@dataclass(frozen=True)
class Hints:
    """What the user has settled, so that it is not inferred."""

    layers: tuple[str, ...] = ()
    select: tuple[str, ...] = ()  # handles, GlobalIds, names, ids such as "W2", or points "x,y" in the file's units
    units: str | None = None  # "mm", "cm", "m", "in" or "ft"
    scale: float | None = None  # 50 for a view drawn at 1:50
    front: Side | None = None  # as drawn; for a solid, as `inspect --picture` shows its cut
    kind: str | None = None


@dataclass(frozen=True)
class Source:
    file: str
    format: str  # "dxf", "jww", "sfc", "p21", "dwg", "ifc" or "conditions"
    handles: tuple[str, ...] = ()
    global_ids: tuple[str, ...] = ()
    layers: tuple[str, ...] = ()


@dataclass(frozen=True)
class Statement:
    """Words in the file that may hold a design condition: a line of text, or a property as "name: value"."""

    text: str
    place: Text  # where it stands, for people
    heading: str = ""  # the heading or property set above it, such as 背面土
    target: tuple[float, float] | None = None  # what its leader points at, in the section's frame


@dataclass(frozen=True)
class GroundLines:
    """The ground as drawn, in the section's frame, each line running away from the wall."""

    front: Polyline = ()
    back: Polyline = ()


@dataclass(frozen=True, eq=False)
class Structure:
    """A wall or abutment. Its local frame is in metres with z up; a straight wall runs along x, backfill at +y."""

    id: str
    section: Section  # the tallest
    source: Source
    name: str = ""
    placement: Array = field(default_factory=lambda: np.eye(4))  # local frame to the file's coordinates and units
    run: Run | None = None  # None where the source is one section
    solid: Mesh | None = None  # as modelled, in the local frame
    ground: GroundLines = GroundLines()
    measures: dict[str, float] = field(default_factory=dict)  # further `geometry.*` values, such as volume
    statements: tuple[Statement, ...] = ()
    backdrop: tuple[Polyline, ...] = ()  # the source's lines around the section, in its frame, for a picture
    drawn_front: Side = "left"
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()
    abutment: Abutment | None = None  # None for a wall, and for an abutment whose width is not known
    piles: PileLayout | None = None
    counterforts: Counterforts | None = None

    @property
    def kind(self) -> str:
        return self.section.kind

    def dimensions(self) -> dict[str, float]:
        length = {"length": self.run.length} if self.run else {}
        solid = self.abutment.dimensions() if self.abutment else {}
        piles = self.piles.dimensions() if self.piles else {}
        return self.section.dimensions() | length | solid | piles | self.measures


@dataclass(frozen=True)
class Reading:
    """A reader returns at least one structure, or raises `YohekiError`."""

    structures: tuple[Structure, ...]
    unread: tuple[YohekiError, ...] = ()  # what looks like a further structure but could not be read
    linework: Linework | None = field(default=None, compare=False, repr=False)  # a drawing's, for its other views

"""A wall as it is to be built. Coordinates are in the structure's frame, in metres."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from yoheki.analysis.design import Design
from yoheki.analysis.detailing.backdrain import Backdrain
from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.gravity.loads import Balance
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.steps import Step
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.response import Response
from yoheki.geometry.bars import BarGroup, Pipe, Point3
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Run, Span
from yoheki.geometry.walls.counterforts import Counterforts

AnyCalculation = WallCalculation | BodyCalculation
AnyResponse = Response | Balance

PLACES = Text("no.", "箇所")
BAR_ROLES = {
    "main": Text("main bar", "主鉄筋"),
    "secondary": Text("secondary bar", "用心鉄筋"),
    "distribution": Text("distribution bar", "配力鉄筋"),
    "haunch": Text("haunch bar", "ハンチ筋"),
    "counterfort": Text("counterfort main bar", "控え壁主鉄筋"),
    "stem_tie": Text("tie into the stem", "結合鉄筋（縦壁）"),
    "heel_tie": Text("tie into the heel", "結合鉄筋（かかと版）"),
    "key": Text("shear key bar", "突起の鉄筋"),
    "corner": Text("corner bar", "隅角部補強筋"),
    "end": Text("end bar", "端部補強筋"),
    "spacer": Text("spacer bar", "幅止め筋"),
    "stirrup": Text("stirrup", "スターラップ"),
    "hoop": Text("hoop", "帯鉄筋"),
    "head": Text("head bar", "杭頭鉄筋"),
}


@dataclass(frozen=True)
class Corner:
    """A bend inside a block, between `spans[after]` and the next."""

    after: int
    leg: float  # of the fillet in the inner angle between the stems, along each face; 0 where none is needed


@dataclass(frozen=True, eq=False)
class Block:
    """One pour between joints, on one level base. Every span knows its front ground, if anything says where that is."""

    name: str  # "B1"
    start: float  # distance along the run
    spans: tuple[Span, ...]
    corners: tuple[Corner, ...] = ()
    same_as: str | None = None  # an earlier block that this one repeats, moved; it has the same marks
    calculations: tuple[WallCalculation, ...] = ()  # its governing cuts, the tallest first
    solid: Mesh | None = None  # closed, with fillets and without holes
    bars: tuple[BarGroup, ...] = ()
    pipes: tuple[Pipe, ...] = ()
    mitres: tuple[float, float] = (0.0, 0.0)  # the turn at each end, where a joint lies on a bend and halves it
    backdrain: Backdrain | None = None  # the permeable layer, the sealing concrete and the filters
    ribs: tuple[float, ...] = ()  # the centres of its counterforts, from its start
    rib: Counterforts | None = None  # their shape
    bodies: tuple[BodyCalculation, ...] = ()  # in place of `calculations`, for a wall that stands by its weight

    @property
    def checked(self) -> tuple[AnyCalculation, ...]:
        return (*self.calculations, *self.bodies)

    @property
    def length(self) -> float:
        return sum(span.length for span in self.spans)


def by_shape(blocks: Iterable[Block]) -> list[list[Block]]:
    """Each block with those that repeat it."""
    groups: dict[str, list[Block]] = {}
    for block in blocks:
        groups.setdefault(block.same_as or block.name, []).append(block)
    return list(groups.values())


@dataclass(frozen=True)
class Quantity:
    key: str  # reported as `quantities.<key>`
    detail: Text  # the grade or the size, for the table
    amount: Step  # with its title and unit
    counter: Text = PLACES  # the word for an amount that has no unit


@dataclass(frozen=True)
class Stand:
    """Where a pile stands."""

    head: Point3  # its axis at the underside of the footing
    direction: Point3  # towards its tip, of unit length

    @property
    def frame(self) -> Array:
        """Takes an upright pile at the origin to this one."""
        up, matrix = -np.array(self.direction), np.eye(4)
        across = np.cross(up, (1, 0, 0))
        across /= np.linalg.norm(across)
        matrix[:3] = np.array([np.cross(across, up), across, up, self.head]).T
        return matrix


@dataclass(frozen=True, eq=False)
class Piling:
    """Piles that all have one cage."""

    foundation: PileFoundation
    stands: tuple[Stand, ...]
    embedment: float  # of the heads in the footing
    bars: tuple[BarGroup, ...]  # of one upright pile at the origin; none in a factory-made pile
    blocks: tuple[Block, ...]  # each pile in its place, with its solid and its bars

    @property
    def diameter(self) -> float:
        return float(self.foundation.group.pile.D)

    @property
    def length(self) -> float:
        """Below the footing."""
        return float(self.foundation.group.pile.L)


@dataclass(frozen=True, eq=False)
class RunDesign(Design):
    """A wall of any type, in blocks."""

    run: Run
    blocks: tuple[Block, ...]
    quantities: tuple[Quantity, ...]

    @property
    def values(self) -> dict[str, Step]:
        """The tallest section's, with the whole wall's totals. No other cut adds a name that the tallest lacks."""
        cuts = {calculation.record for block in self.blocks for calculation in block.checked}
        tallest = next((record for record in self.records if record in cuts), None)
        found: dict[str, Step] = {}
        for record in (record for record in self.records if record is tallest or record not in cuts):
            found |= {name: step for name, step in record.values.items() if name not in found}
        return found | self.records[-1].values  # the quantities come last


@dataclass(frozen=True, eq=False)
class WallDesign(RunDesign):
    basis: Basis
    piles: PileFoundation | None = None
    piling: Piling | None = None

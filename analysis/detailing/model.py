"""A wall as it is to be built. Coordinates are in the structure's frame, in metres."""

from collections.abc import Iterable
from dataclasses import dataclass

from yoheki.analysis.design import Design
from yoheki.analysis.detailing.backdrain import Backdrain
from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.gravity.loads import Balance
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.steps import Step
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.response import Response
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Run, Span

AnyCalculation = WallCalculation | BodyCalculation
AnyResponse = Response | Balance

BAR_ROLES = {
    "main": Text("main bar", "主鉄筋"),
    "secondary": Text("secondary bar", "用心鉄筋"),
    "distribution": Text("distribution bar", "配力鉄筋"),
    "haunch": Text("haunch bar", "ハンチ筋"),
    "key": Text("shear key bar", "突起の鉄筋"),
    "corner": Text("corner bar", "隅角部補強筋"),
    "end": Text("end bar", "端部補強筋"),
    "spacer": Text("spacer bar", "幅止め筋"),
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

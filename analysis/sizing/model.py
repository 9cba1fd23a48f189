"""What sizing finds."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.size import Size
from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.record import Check
from yoheki.analysis.sizing.cost import Amounts, measured
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.structure import Structure

Judge = Callable[[Structure, Conditions], WallDesign]  # everything that `check` does with a wall


@dataclass(frozen=True, eq=False)
class Option:
    """A design that has passed. Its conditions hold its sections, and the bars of a single one."""

    design: WallDesign
    size: Size

    @property
    def sections(self) -> dict[str, SectionSize]:
        conditions = self.design.conditions
        return {"": conditions.section} if conditions.section else conditions.sections or {}

    @property
    def amounts(self) -> Amounts:
        return measured(self.design)

    @property
    def cost(self) -> float:
        """Of a metre."""
        return float(self.amounts.cost(self.size.prices))


@dataclass(frozen=True)
class Limit:
    """Keys without which a section passes, and that section."""

    keys: tuple[str, ...]
    section: SectionSize


@dataclass(frozen=True, eq=False)
class Sizing:
    name: str
    size: Size
    options: tuple[Option, ...] = ()  # the cheapest first
    examined: int = 0
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()
    # Where there is no option:
    reason: Text | None = None
    failed: tuple[Check, ...] = ()  # by the section that came nearest
    limits: tuple[Limit, ...] = ()
    published: Option | None = None  # a standard's own section for the same conditions
    file: str = ""

    @property
    def design(self) -> WallDesign | None:
        """The winner, with these notes."""
        if not self.options:
            return None
        design = self.options[0].design
        own = design.structure
        notes = self.assumptions + own.assumptions, self.warnings + own.warnings
        return replace(design, structure=replace(own, assumptions=notes[0], warnings=notes[1]))

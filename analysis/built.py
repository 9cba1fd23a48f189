"""What there is to build of a design of any kind, for the outputs that list or model it."""

from yoheki.analysis.abutments.detailing.design import DetailedAbutment
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import Block, Piling, Quantity, RunDesign, WallDesign
from yoheki.analysis.piles.design import PileGroupDesign


def pours_of(design: Design) -> tuple[Block, ...]:
    """Its concrete above the piles."""
    if isinstance(design, DetailedAbutment):
        return (design.body,)
    return design.blocks if isinstance(design, RunDesign) else ()


def piling_in(design: Design) -> Piling | None:
    return design.piling if isinstance(design, DetailedAbutment | PileGroupDesign | WallDesign) else None


def caged_blocks(design: Design) -> tuple[Block, ...]:
    """Every pour and every pile that has bars."""
    piling = piling_in(design)
    return tuple(block for block in (*pours_of(design), *(piling.blocks if piling else ())) if block.bars)


def quantities_in(design: Design) -> tuple[Quantity, ...]:
    return design.quantities if isinstance(design, DetailedAbutment | PileGroupDesign | RunDesign) else ()


def steel_grade(design: Design) -> str:
    """Of the bars that have none of their own."""
    if isinstance(design, DetailedAbutment):
        return design.basis.materials.grade
    return design.basis.steel_grade if isinstance(design, WallDesign) else ""

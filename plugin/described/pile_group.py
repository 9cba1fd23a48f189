"""A pile group by itself, from a conditions file."""

from dataclasses import dataclass

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.piles import Piles
from yoheki.analysis.piles.layout import pile_layout
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Section
from yoheki.geometry.structure import Source, Structure

KIND = "pile-group"


@dataclass(frozen=True)
class PileEnvelope(Section):
    """The ground that the piles take up. Nothing stands on them, so there is nothing more to measure."""

    def dimensions(self) -> dict[str, float]:
        return {}


def pile_groups(described: dict[str, Conditions], source: Source) -> tuple[Structure, ...]:
    """Those of the conditions that have piles, and nothing to stand on them."""
    groups = tuple(
        _group(name, each.piles, source)
        for name, each in described.items()
        if each.piles and not (each.section or each.run or each.backfill)
    )
    if 0 < len(groups) < len(described):
        cause = Text(
            "The file has pile groups beside other structures.", "杭基礎のみの計算と他の構造物が混在しています。"
        )
        raise bad_condition("piles", cause, Text("Give them a file of their own.", "別のファイルに分けてください。"))
    return groups


def _group(name: str, piles: Piles, source: Source) -> Structure:
    layout = pile_layout(piles)
    left = min(pile.x for pile in layout.piles) - layout.diameter / 2
    right = max(pile.x for pile in layout.piles) + layout.diameter / 2
    tip = -(layout.length or 0)
    return Structure(
        name, PileEnvelope(KIND, ((left, tip), (right, tip), (right, 0.0), (left, 0.0))), source, piles=layout
    )

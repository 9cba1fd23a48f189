"""From an abutment's calculation to what is built."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from yoheki.analysis.abutments.design import AbutmentDesign
from yoheki.analysis.abutments.detailing.arrange import arrange
from yoheki.analysis.abutments.detailing.checks import check_arrangement
from yoheki.analysis.abutments.detailing.footing import height_at, top_of
from yoheki.analysis.abutments.detailing.placed import as_placed
from yoheki.analysis.abutments.detailing.quantities import RULES, body_quantities
from yoheki.analysis.abutments.detailing.steel import Steel
from yoheki.analysis.detailing.drainage.layout import Weeps
from yoheki.analysis.detailing.model import Block, Piling, Quantity
from yoheki.analysis.detailing.quantities import quantities_record
from yoheki.analysis.piles.bars import Headroom
from yoheki.analysis.piles.piling import pile_quantities, piling_of, stands_of
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text


@dataclass(frozen=True, eq=False)
class DetailedAbutment(AbutmentDesign):
    steel: Steel  # the bars that are drawn: `members`, or more where their real depth asks for it
    body: Block
    piling: Piling | None
    quantities: tuple[Quantity, ...]


def detail_abutment(design: AbutmentDesign) -> DetailedAbutment:
    record = Record(Chapter(Text("Bars and drain holes", "配筋と水抜穴")))
    with np.errstate(all="ignore"):
        steel = as_placed(design, record)
    found = arrange(steel, Weeps.of(design))
    check_arrangement(found, steel, record)
    body = Block("B1", 0.0, (), solid=design.shape.mesh, bars=found.bars, pipes=found.drains.pipes)
    record.publish("drainage", count=given("n_w", len(body.pipes), "", "Weep holes", "水抜穴の数"))
    piling = _piling(design, steel, record)
    quantities = (*body_quantities(body, design.basis, found.couplers), *pile_quantities(piling))
    records = (*design.records, record, quantities_record(quantities, RULES))
    calculated: dict[str, Any] = vars(design) | {"records": records}
    return DetailedAbutment(**calculated, steel=steel, body=body, piling=piling, quantities=quantities)


def _piling(design: AbutmentDesign, steel: Steel, record: Record) -> Piling | None:
    if design.piles is None:
        return None
    layout, top = design.piles.layout, top_of(design.shape.section)
    places = {pile.x for pile in layout.piles}

    def ceiling(reach: float) -> float:
        lowest = min(height_at(top, x + side * reach) for x in places for side in (-1, 0, 1))
        return lowest - steel.mats["footing.top"].inside(0.0) + 0.02

    room = Headroom(steel.mats["footing.bottom"].cover, ceiling)
    return piling_of(design.piles, stands_of(layout), room, [design.shape.mesh], record)

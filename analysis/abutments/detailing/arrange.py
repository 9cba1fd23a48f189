"""Every bar and drain of an abutment, in the order in which they take their places."""

from dataclasses import dataclass

from yoheki.analysis.abutments.detailing import front
from yoheki.analysis.abutments.detailing.beams import Beam
from yoheki.analysis.abutments.detailing.body import Body
from yoheki.analysis.abutments.detailing.box import Box
from yoheki.analysis.abutments.detailing.drains import Drains, lay_drains
from yoheki.analysis.abutments.detailing.footing import Footing
from yoheki.analysis.abutments.detailing.rows import LETTERS, Rows
from yoheki.analysis.abutments.detailing.settle import Field
from yoheki.analysis.abutments.detailing.steel import Steel
from yoheki.analysis.abutments.detailing.ties import lay_ties
from yoheki.analysis.detailing.bars.marks import marked
from yoheki.analysis.detailing.drainage.layout import Weeps
from yoheki.geometry.bars import BarGroup


@dataclass(frozen=True, eq=False)
class Arrangement:
    bars: tuple[BarGroup, ...]
    drains: Drains
    couplers: int


def arrange(steel: Steel, weeps: Weeps) -> Arrangement:
    laid = Rows(steel.practice)
    footing, body = Footing(steel, laid), Body(steel, laid)
    footing.lay()
    _lay_body(body)
    rows, field = [row for row in laid.found if len(row.stations)], Field()
    for row in sorted(rows, key=lambda row: not row.fixed):
        field.slide(row)
    drains = lay_drains(body, weeps, field)
    field.settle(rows)
    rows += lay_ties(body, footing, field)
    members, letters = list(LETTERS), [*LETTERS.values(), "S"]
    rows.sort(key=lambda row: members.index(row.family.member))
    groups = sorted(
        marked(each for row in rows for each in row.placed()), key=lambda group: letters.index(group.mark[0])
    )
    return Arrangement(tuple(groups), drains, laid.couplers)


def _lay_body(body: Body) -> None:
    box = Box(body, body.box) if body.box else None
    beams = [Beam(box, index) for index in range(len(body.shape.webs))] if box else []
    for beam in beams:
        beam.lay_bars()
    if box:
        box.lay_slab()
        box.lay_rear_uprights()
        box.lay_web_uprights()
    front.lay_wall_uprights(body)
    front.lay_wall_levels(body)
    front.lay_parapet(body)
    front.lay_corbel(body)
    front.lay_seat(body)
    if box is None:
        front.lay_stem_ends(body)
        return
    box.lay_rear_levels()
    box.lay_web_levels()
    for beam in beams:
        beam.lay_stirrups()

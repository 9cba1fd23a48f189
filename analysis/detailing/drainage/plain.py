"""The weep holes of a block that has no bars to avoid."""

from dataclasses import replace
from itertools import pairwise
from math import tan

from yoheki.analysis.detailing.bars.lanes import NOTHING
from yoheki.analysis.detailing.bars.legs import Leg, legs_of
from yoheki.analysis.detailing.bars.room import Room
from yoheki.analysis.detailing.drainage.checks import bore_checks, count_checks
from yoheki.analysis.detailing.drainage.layout import FROM_JOINT, Gaps, Weeps, drained_faces, holes_of, pipe_of
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.detailing.works import Works
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text

UNDER_BACKING = 0.15  # m from the top of the permeable layer, at the least


def drain_block(block: Block, works: Works, below_top: float) -> tuple[Block, Record]:
    """The permeable layer stops `below_top`."""
    filleted = {corner.after: corner.leg for corner in block.corners if corner.leg}
    legs = legs_of(block.spans, set(filleted), block.mitres, lambda section: Room(section, 0.0, 0.0))
    fillets = pairwise([0.0, *(filleted.get(leg.pieces[-1].span, 0.0) for leg in legs)])
    ceiling = below_top + UNDER_BACKING
    weeps = Weeps.of(works)
    gaps = Gaps(lambda _: NOTHING, lambda _: NOTHING, NOTHING, lambda plane: plane.room.section.height - ceiling)
    pipes = tuple(
        pipe_of(leg, hole, weeps, ends)
        for leg, ends, face in zip(legs, fillets, drained_faces(legs), strict=True)
        for hole in holes_of(leg, weeps, (_keep_out(leg, 0, ends[0]), _keep_out(leg, 1, ends[1])), gaps, face)
    )
    record = Record(Chapter(Text("Weep holes", "水抜穴")))
    count = given("n_w", len(pipes), "", "Weep holes in the block", "ブロックの水抜穴の数")
    record.publish("drainage", count=count)
    faces = [face for face in drained_faces(legs) if face]
    record.body.add(count, *count_checks(faces, block.spans, pipes, works.rules), *bore_checks(pipes, works.rules))
    if any(span.front_ground is None for span in block.spans):
        record.assume(
            "weep-holes-from-base",
            "The front ground is unknown, so the weep holes are laid out from the top of the base. Set wall.embedment.",
            "前面地盤の位置が不明のため、水抜穴は底版上面を基準に配置しました（wall.embedment で指定）。",
        )
    return replace(block, pipes=pipes), record


def _keep_out(leg: Leg, end: int, fillet: float) -> float:
    room = leg.plane(end * leg.length).room
    reach = max(x for x, _ in room.section.stem_back) - room.reference
    return reach * max(tan(leg.corners[end] / 2), 0) + fillet + FROM_JOINT + 0.1

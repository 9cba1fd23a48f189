"""The bars and the weep holes of a block, with their checks."""

from dataclasses import replace

from yoheki.analysis.detailing.bars.arrange import arrange, legs_in
from yoheki.analysis.detailing.bars.practice import Practice
from yoheki.analysis.detailing.drainage.layout import Weeps
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.steps import given
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.messages import Text


def detail_block(block: Block, basis: Basis) -> tuple[Block, Record]:
    record = Record(Chapter(Text("Bars and weep holes", "配筋と水抜穴")))
    legs = legs_in(block)
    found = arrange(block, legs, Practice.of(basis), Weeps.of(basis))
    record.publish("drainage", count=given("n", len(found.pipes), "", "Weep holes", "水抜穴の数"))
    return replace(block, bars=found.bars, pipes=found.pipes), record

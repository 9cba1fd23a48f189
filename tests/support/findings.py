"""A reviewed wall with findings set by hand, at map coordinates, and with hostile names."""

from dataclasses import replace

import numpy as np

from support.designs import design_of
from support.runs import straight
from support.written import sparse
from yoheki.analysis.record import Chapter, Record, Spot, judge, not_made
from yoheki.analysis.review.model import ReviewDesign
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Note, Text, YohekiError, verbatim
from yoheki.geometry.structure import Source

HOSTILE = '</script><img src=x onerror="window.ran=1"><!-- $title ]]> &amp; 擁壁'
WALL_ID, BAR_ID = "0" * 21 + "W", "0" * 21 + "B"
# In millimetres, with the wall running north: its (x, y, z) in metres is at (500,000 − y, 5,800,000 + x, 30 + z).
PLACEMENT = np.array([[0, -1e3, 0, 5e8], [1e3, 0, 0, 5.8e9], [0, 0, 1e3, 3e4], [0, 0, 0, 1]])
THIN_COVER = (0.2, 0.15, 2.0)
UNREAD = YohekiError("unsupported", verbatim(HOSTILE), Text("Mend it.", "直す。"), "C:\\案件\\model.ifc", "W9")


def _at_least(id, title, value, limit, unit):
    result, least = given("c", value, unit, "", ""), given("c_a", limit, unit, "", "")
    return judge(id, title, result, ">=", least, verbatim("第9条"), Text("Move the bar.", "鉄筋を移動する。"))


def reviewed(cover=25.0, name=HOSTILE, id="W1", wall_id=WALL_ID):
    """Its cover fails below 40 mm, its sliding passes, and its weep holes are not checked."""
    design = sparse(design_of(run=straight()))
    (block,) = design.blocks
    checks = [
        _at_least("static.sliding", Text("Sliding", "滑動"), 1.8, 1.5, ""),
        not_made(
            "drainage.count", Text("Weep holes", "水抜穴"), verbatim("第12条"), Text("None modelled.", "未作成。")
        ),
        replace(
            _at_least("rebar.cover", Text("Cover", "かぶり"), cover, 40.0, "mm"),
            place=verbatim(f"c = {cover}"),
            spot=Spot((THIN_COVER,), (BAR_ID,)),
        ),
    ]
    record = Record(Chapter(verbatim("Review"), checks), assumptions=[Note("front", verbatim(name))])
    source = Source("C:\\案件\\model.ifc", "ifc", global_ids=(wall_id, "#12"))
    structure = replace(design.structure, id=id, name=name, source=source, placement=PLACEMENT)
    bars = (replace(block.bars[0], mark=name, global_id=BAR_ID), *block.bars[1:])
    return ReviewDesign(structure, design.conditions, design.rules, (record,), block.solid, bars, block.pipes)

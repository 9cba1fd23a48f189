"""Sheets for tests, and the faults that a plan checker would mark on them."""

from functools import cache

import numpy as np
import shapely

from support.designs import design_of
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.items import Lettering, Stroke, plain
from yoheki.exporters.sheets.draw import draw_sheets

CHOSEN_BARS = dict.fromkeys(("stem_base", "stem_upper", "heel_base", "heel_outer", "toe_base"))
HOSTILE = dict(
    name=r'%%c \U+3042 {\C1;x} ^J #panic("x") <b>&amp; %<\AcVar Date>%',
    client="㈱髙橋 ①ｶﾞｹ m²\n0\nEOF \U0001f600",
    company="長い会社名" * 40,
)


@cache
def plain_wall():
    """The design of a published wall, 10 m long, and its sheets in Japanese under a hostile title."""
    design = design_of(project=HOSTILE)
    return design, draw_sheets([design], "ja")


def letterings(items):
    return [item for item in plain(items) if isinstance(item, Lettering)]


def words_on(sheets):
    return [text.text for sheet in sheets for text in letterings(sheet.items())]


def overprints(items):
    """Pairs of texts that overlap, and texts that a leader runs through."""
    items = list(plain(items))
    texts = letterings(items)
    boxes = shapely.buffer(shapely.polygons([text.extent() for text in texts]), -0.02, join_style="mitre")
    tree = shapely.STRtree(boxes)
    found = [(texts[a].text, texts[b].text) for a, b in tree.query(boxes, "intersects").T if a < b]
    leaders = [shapely.LineString(s.points) for s in items if isinstance(s, Stroke) and s.pen == pens.LEADER]
    return found + [("leader", texts[b].text) for _, b in (tree.query(leaders, "intersects").T if leaders else ())]


def faults(sheet):
    frame, corner = shapely.box(*sheet.paper.frame), shapely.box(*sheet.paper.corner)
    found = overprints(sheet.items())
    boxes = []
    for view in sheet.views:
        points = np.array([point for item in view.items for point in item.extent()])
        box = shapely.box(*points.min(axis=0), *points.max(axis=0))
        if not frame.contains(box) or any(box.intersects(other) for other in (corner, *boxes)):
            found.append(("out of place", view.title))
        boxes.append(box)
    return found

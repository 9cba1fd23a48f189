from itertools import combinations

import numpy as np
import pytest
import shapely

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.items import rectangle
from yoheki.exporters.drafting.packing import balanced, pack
from yoheki.exporters.drafting.paper import PAPERS
from yoheki.exporters.drafting.view import view_of


def blank(width, height):
    return view_of([rectangle((0, 0, width, height), pens.EDGE)])


@pytest.mark.parametrize("seed", range(5))
def test_views_keep_their_order_and_stay_apart_inside_the_frame(seed):
    paper = PAPERS["A2"]
    views = [blank(*size) for size in np.random.default_rng(seed).uniform(20, 250, (20, 2))]
    pages = balanced(pack(views, paper))
    assert [view for page in pages for view in page.views] == views
    for page in pages:
        boxes = [shapely.box(*view.bounds) for view in page.laid_out()]
        assert shapely.box(*paper.frame).contains(shapely.union_all(boxes))
        assert min(a.distance(b) for a, b in combinations([*boxes, shapely.box(*paper.corner)], 2)) > paper.gap - 1e-3


def test_the_last_sheet_gets_its_share():
    pages = pack([blank(240, 220) for _ in range(8)], PAPERS["A1"])
    assert [len(page.views) for page in pages] == [6, 2]
    assert [len(page.views) for page in balanced(pages)] == [4, 4]


def test_a_view_larger_than_the_paper_is_refused():
    assert pack([blank(900, 10)], PAPERS["A1"]) is None

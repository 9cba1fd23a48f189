"""The parametric abutment, against the block tables of 箱式橋台の設計計算 サンプルデータ (2.1) and hand calculations."""

import random
from dataclasses import astuple, replace

import pytest
from shapely import Polygon, box

from support.abutments import PUBLISHED, inverted_t_abutment, published_abutment, random_abutment
from yoheki.geometry.abutments.build import build_abutment
from yoheki.geometry.abutments.match_box import recognise_box
from yoheki.geometry.piles import Pile, PileRow, pile_grid
from yoheki.geometry.solids.topology import is_closed

BOX = published_abutment().abutment


def test_the_published_volume_and_centroid():
    assert astuple(BOX.mass()) == pytest.approx((1218.582, 6.495, 6.482), abs=5e-4)


def test_the_published_blocks():
    volumes = {name: mass.volume for name, mass in BOX.masses().items()}
    volumes["side_walls"] += volumes.pop("partitions")
    published = {
        "parapet": 34.839,
        "front_wall": 125.832 + 14.980 + 10.700 + 48.749,
        "footing": 254.660 + 4.494 + 67.410,
        "rear_wall": 188.299,
        "side_walls": 241.920 + 1.600 + 25.600 + 61.952 + 0.360 + 10.800 + 7.200,
        "top_slab": 113.570,
        "corbel": 3.210 + 2.407,
    }
    assert volumes == pytest.approx(published, abs=1e-3)


def test_thicknesses_and_spans():
    assert (BOX.box.front_wall, BOX.box.rear_wall, BOX.box.top_slab, BOX.box.parapet_thickness) == (
        0.7,
        0.7,
        0.61,
        0.55,
    )
    assert (BOX.side_walls, BOX.partitions, BOX.slab_spans) == ((0.9, 0.9), (0.7, 0.7), (7.35, 6.7, 7.35))


def test_cuts():
    assert astuple(BOX.void(below=3.3)) == pytest.approx((9 * 2 * 18.2, 6.7, 2.3))
    assert BOX.void(below=1.0).volume == inverted_t_abutment().abutment.void().volume == 0
    assert BOX.mass(above=1.3).volume == pytest.approx(1218.582 - 326.564, abs=1e-3)
    assert BOX.plan(1.3).area == pytest.approx(10.4 * 21.4 - 9 * 18.2)
    assert [len(BOX.side(s).interiors) for s in (0.5, 3.0, 7.3)] == [0, 1, 0]


def test_a_footing_that_overhangs():
    wider = build_abutment(replace(PUBLISHED, footing_overhang=0.5))
    assert wider.mass().volume == pytest.approx(1218.582 + 11.9 * 1.3 - 1.4 * 0.3 / 2, abs=1e-3)
    assert wider.centre == (5.95, 10.7)


@pytest.mark.parametrize("seed", range(12))
def test_the_members_fill_a_closed_mesh(seed):
    abutment = random_abutment(random.Random(seed)).abutment
    assert is_closed(abutment.mesh.faces)
    assert abutment.mesh.volume == pytest.approx(abutment.mass().volume)


def test_rows_of_piles():
    layout = pile_grid(1.0, [-2, 2], [-3, 0, 3], centre=(4, 5), rakes=[0, 10])
    assert layout.rows == (PileRow(2, 3, 10), PileRow(-2, 3, 0))
    assert (layout.columns, layout.spacing, layout.piles[0]) == ((-3, 0, 3), 3, Pile(2, 2, 10))
    assert layout.piles[0].direction == pytest.approx((0, -0.17365, -0.98481), abs=1e-5)


@pytest.mark.parametrize("ledge", [0.0, 0.4, 0.7])
def test_a_culvert_is_no_box_abutment_even_with_ledges_for_approach_slabs(ledge):
    outline = box(0, 0, 8, 7) | box(-ledge, 5.5, 8 + ledge, 6.3)
    assert recognise_box(Polygon(outline.exterior, [box(0.7, 0.8, 7.3, 6.4).exterior])) is None

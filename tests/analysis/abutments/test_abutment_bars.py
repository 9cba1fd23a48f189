from dataclasses import replace

import numpy as np
import pytest
import shapely

from support.abutment_bars import AXES, detailed, failed, steel_through
from support.abutment_designs import abutment_design
from yoheki.analysis.abutments.detailing.arrange import Arrangement
from yoheki.analysis.abutments.detailing.checks import check_arrangement
from yoheki.analysis.abutments.detailing.design import detail_abutment
from yoheki.analysis.abutments.detailing.drains import Drains
from yoheki.analysis.abutments.detailing.placed import as_placed
from yoheki.analysis.abutments.detailing.rows import cut_up
from yoheki.analysis.detailing.bars.lines import length
from yoheki.analysis.record import Chapter, Record
from yoheki.geometry.messages import verbatim
from yoheki.geometry.rebar import SIZES

EXAMPLES = ("box-published", "box-two-cells", "inverted-t-piles", "inverted-t-spread")


@pytest.fixture(params=EXAMPLES)
def design(request):
    return detailed(request.param)


def test_the_examples_can_be_built(design):
    made = {check.id for check in design.checks if check.passed}
    assert failed(design) == []
    assert {"rebar.clear_spacing", "rebar.length", "drainage.count", "drainage.clearance"} <= made


def test_no_bar_breaks_cover_in_any_section(design):
    """With shapely, on the cut at each point's own place across the bridge."""
    shape = design.shape
    solid, (low, high) = shapely.Polygon(shape.section.outline), shape.footing_span
    for group in design.body.bars:
        points = np.concatenate(
            [(row.shape.polyline()[None] + row.offsets[:, None]).reshape(-1, 3) for row in group.rows]
        )
        reach = 0.04 + group.size.number / 2000
        near_a_cell = np.any(
            [(points[:, 0] > a - reach) & (points[:, 0] < b + reach) for a, b in shape.cells or [(0, -1)]], axis=0
        )
        for concrete, own in ((shape.section.polygon, points[near_a_cell]), (solid, points)):
            assert shapely.contains_xy(concrete.buffer(-reach), own[:, 1], own[:, 2]).all(), group.mark
        assert low + reach <= points[:, 0].min() and points[:, 0].max() <= high - reach


def test_the_bars_drawn_are_at_least_those_checked(design):
    """Counted through each zone, in the half of the member that its face is in. A range may miss one bar at its edge."""
    for name, member in design.members.items():
        own = "footing" if name in ("toe", "heel") else name
        groups = [group for group in design.body.bars if group.member == own and group.role == "main"]
        for bars, s, x in ((z, s, x) for z in member.zones for s in z.zone.extent.s for x in z.zone.extent.x):
            zone, axis = bars.zone, AXES[bars.zone.direction]
            box = [s, x, zone.extent.y]
            if name == "front_wall":  # above the seat it is the parapet
                box[2] = box[2][0], min(box[2][1], design.shape.section.seat_level - 0.3)
            if name == "top_slab":  # beyond the cells it lies on the rear wall
                box[1] = box[1][0], design.shape.box.cell_faces[1]
            if box[2][1] - box[2][0] < 0.3:
                continue
            through = {"top": 2, "bottom": 2, "front": 1, "back": 1}.get(zone.face, 0)
            wide = 3 - axis - through
            if name in ("toe", "heel", "stem", "parapet"):  # their ends are checked on the count, as tested below
                box[0] = box[0][0] + 0.35, box[0][1] - 0.35
            width, (low, high) = box[wide][1] - box[wide][0], box[through]
            mirrored = name == "side_wall" and low > 0
            box[through] = (
                ((low + high) / 2, high)
                if (zone.face in ("top", "back", "inner")) != mirrored
                else (low, (low + high) / 2)
            )
            edges = sum(spec.largest.area for spec in bars.layers) * max(1, 450 / bars.layers[0].pitch)
            if name == "t_beam":
                box[0], edges = (box[0][0] - 0.5, box[0][1] + 0.5), 0.0
            at = box[axis][0] + (0.9 if name == "toe" else 0.1) * (box[axis][1] - box[axis][0])
            needed = sum(spec.area for spec in bars.layers) * width
            assert steel_through(groups, axis, at, box) >= needed - edges, (name, zone.key, zone.direction)


def test_the_stirrups_drawn_are_at_least_those_checked():
    design = detailed("box-published")
    counts = {
        name: sum(g.count for g in design.body.bars if (g.member, g.role) == (name, "stirrup"))
        for name in design.members
    }
    assert counts["rear_wall"] >= 0.98 * 4 / 0.5 * 18.2 * 12.57  # 4-D13@500 over the three cells
    assert counts["t_beam"] >= 4 * 4 / 0.5 * 10.5  # two pieces and two legs each; four webs, up to the seat


def test_crossing_bars_are_checked_again_at_their_depth():
    """The rear wall's D22 lie inside upright D22, with a millimetre between: d falls from 600 to 577 mm."""
    design = detailed("box-published")
    (check,) = (check for check in design.checks if check.id == "rear_wall.as_placed")
    before = max(
        float(each.result)
        for each in design.checks
        if each.id.startswith("static.rear_wall.A") and each.id.endswith("sigma_s")
    )
    assert float(check.result) == pytest.approx(before * 600 / 577, rel=0.005)


def test_bars_that_pass_only_at_the_nominal_cover_fail_as_placed():
    given = {"A": "D22@250", "B": "D22@250", "stirrups": "4-D13@500"}
    design = abutment_design("box-published", rebar={"rear_wall": given | {"D": "D32@250", "E": "D32@250"}})
    record = Record(Chapter(verbatim("")))
    as_placed(design, record)
    assert design.ok and [check.id for check in record.checks if check.failed] == ["rear_wall.as_placed"]


def test_layers_too_close_to_build_are_spread():
    design = detailed("box-published")
    beams = [g for g in design.body.bars if (g.member, g.role, g.size.number) == ("t_beam", "main", 41)]
    places = sorted({round(float(line[line[:, 2].argmax(), 1]), 4) for group in beams for line in group.centre_lines()})
    assert len(places) == 2 and places[1] - places[0] - 0.041 >= 1.5 * 0.041
    assert "layers-spread" in {note.code for note in design.warnings}


@pytest.mark.parametrize("line", [(0j, 30 + 0j), (1j, 0j, 21 + 0j, 21 + 1j), (0.3 + 0j, 0j, 12.1j)])
def test_pieces_add_up_to_the_bar_and_its_laps(line):
    practice, size = detailed("inverted-t-spread").steel.practice, SIZES["D25"]
    radius, pieces = practice.radius(size), cut_up(line, size, practice, lapped=True)
    lengths = [length(piece, radius) for piece in pieces]
    assert max(lengths) <= 12
    assert sum(lengths) == pytest.approx(length(line, radius) + (len(pieces) - 1) * 40 * 0.025)


def test_a_bar_out_of_place_fails_its_checks():
    design = detailed("inverted-t-spread")
    first = design.body.bars[0]
    low = replace(first, mark="X1", rows=tuple(replace(row, offsets=row.offsets - (0, 0, 0.11)) for row in first.rows))
    record = Record(Chapter(verbatim("")))
    bars = (*design.body.bars, low, replace(first, mark="X2"))
    check_arrangement(Arrangement(bars, Drains(design.body.pipes[:1], 30.0, 2.0), 0), design.steel, record)
    assert {check.id for check in record.checks if check.failed} == {
        "rebar.cover",
        "rebar.clear_spacing",
        "drainage.count",
    }


def test_too_little_cover_for_the_hooks_fails():
    assert "rebar.cover" in failed(detail_abutment(abutment_design("inverted-t-spread", rebar={"cover_to_centre": 75})))


def test_quantities_by_hand():
    """Footing 6.5 × 1.2, stem 1.5 × 5.0 and parapet 0.5 × 1.8, all 10 m wide."""
    values = {name: float(step) for name, step in detailed("inverted-t-spread").values.items()}
    area = 6.5 * 1.2 + 1.5 * 5.0 + 0.5 * 1.8
    assert values["quantities.concrete"] == pytest.approx(10 * area)
    assert values["quantities.formwork"] == pytest.approx(2 * area + 2 * 8.0 * 10)
    assert values["quantities.blinding"] == pytest.approx(6.7 * 10.2 * 0.05)


def test_every_cell_drains_above_the_ground_in_front():
    design = detailed("box-published")
    outlets = [pipe for pipe in design.body.pipes if pipe.outlet[1] == pytest.approx(1.5)]
    assert [sum(a < pipe.outlet[0] < b for pipe in outlets) for a, b in design.shape.cells] == [2, 2, 2]
    assert all(3.0 < pipe.outlet[2] < pipe.inlet[2] for pipe in design.body.pipes)
    assert "water-in-cells" in {note.code for note in design.warnings}


@pytest.mark.parametrize(
    "size",
    [
        {"front_wall": 2.1, "toe_tip": 0.8, "heel_tip": 0.8},
        {"toe": 0.0, "footing_overhang": 0.5},
        {"front_wall": 1.0, "seat_depth": 0.6, "width": 3.0},
    ],
)
def test_other_shapes_of_stem_and_footing_hold_their_bars(size):
    design = detail_abutment(abutment_design("inverted-t-spread", abutment_size=size))
    assert [each for each in failed(design) if each.startswith(("rebar.", "drainage."))] == []


def test_a_buried_stem_says_that_it_has_no_weep_holes():
    design = detail_abutment(abutment_design("inverted-t-spread", abutment={"ground_front": 6.0}))
    assert design.body.pipes == () and [check.ok for check in design.checks if check.id == "drainage.count"] == [None]


def test_a_narrow_stem_is_checked_on_the_bars_that_it_has():
    """3 m at 125 mm would be 24 bars; the covers at its ends leave fewer."""
    bars = {"stem": {"back": "D29@125"}}
    design = detail_abutment(abutment_design("inverted-t-spread", abutment_size={"width": 3.0}, rebar=bars))
    count = next(group.count for group in design.body.bars if group.mark == "A1")
    stresses = {check.id: check.utilisation for check in design.checks if "stem" in check.id and check.utilisation}
    nominal = max(ratio for id, ratio in stresses.items() if id.endswith("sigma_s"))
    assert count < 24 and stresses["stem.as_placed"] >= nominal * 24 / count - 1e-9

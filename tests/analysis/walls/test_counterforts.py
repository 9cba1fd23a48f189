from dataclasses import replace
from math import atan2, cos, radians

import ezdxf
import pytest

from support.sites import plain_conditions, structure_of
from support.solids import placed, prism, read_solids, union
from yoheki.analysis.detailing.design import design_wall
from yoheki.analysis.rules.combine import built_in
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.run import Run, Span
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever
from yoheki.geometry.walls.counterforts import Counterforts
from yoheki.geometry.walls.find_counterforts import with_counterforts
from yoheki.plugin.inputs import read_file

TALL = cantilever(height=6, stem_root=0.4, base_root=0.5, toe=0.8, heel=3.0)
RIB = ((1.2, 0.5), (4.2, 0.5), (1.2, 5.7))
SIZE = dict(spacing=3.0, thickness=0.5)


def designed(structure=None, rules="kanagawa", **changes):
    conditions = plain_conditions(rules, wall=dict(length=11.4), **changes)
    return design_wall(structure or structure_of(TALL), conditions, built_in(rules))


@pytest.fixture(scope="module")
def design():
    return designed(counterforts=SIZE)


def test_the_spans_the_beam_and_the_ties_by_hand(design):
    found, bars = (
        {name: float(step) for name, step in design.values.items()},
        design.blocks[0].calculations[0].reinforcement,
    )
    K = 0.297314 * cos(radians(20))
    p, M = K * (18 * 5.5 + 10), K * (18 * 5.5**3 / 6 + 10 * 5.5**2 / 2)
    assert design.blocks[0].ribs == pytest.approx((1.2, 4.2, 7.2, 10.2))
    d = 400 - 60 - bars.bars["stem_base"].largest.number - bars.bars["stem_distribution"].largest.number / 2
    assert found["static.stem_span.As_required"] == pytest.approx(p * 0.9e6 / (215 * 7 * d / 8), rel=1e-3)
    assert found["static.stem_base.M"] == pytest.approx(max(p * 9 / 12, found["static.toe_base.M"]), rel=1e-3)
    assert found["static.stem_ties.sigma_s"] == pytest.approx(p * 3.6e3 / (2 * bars.ribs.stem_ties.area), rel=1e-3)
    lean, main = atan2(3, 5.5), bars.ribs
    arm = (3.4 - 0.2) * cos(lean) - (
        0.06 + main.tie + main.size.number / 2000 + 0.08
    )  # from the stem's middle, square to the bars
    assert found["static.counterfort.sigma_s"] == pytest.approx(
        3.6 * M * 1e3 / arm / (main.count * main.size.area), 1e-3
    )
    assert found["quantities.concrete"] == pytest.approx(11.4 * TALL.polygon.area + 4 * 0.5 * 3 * 5.5 / 2)


def test_the_heel_spans_under_its_net_pressure(design):
    found, heel = (
        {name: float(step) for name, step in design.values.items()},
        design.blocks[0].calculations[0].responses[0].ribs,
    )
    assert float(heel.w_down) == pytest.approx(18 * 5.5 + 12 + 10 - found["static.q_min"], rel=2e-3)


def test_the_bars_fit_and_the_holes_miss_the_counterforts(design):
    (block,) = design.blocks
    assert [check.id for check in design.checks if not check.passed] == []
    assert {group.role for group in block.bars} >= {"counterfort", "stem_tie", "heel_tie"}
    assert min(abs(pipe.along - rib) for pipe in block.pipes for rib in block.ribs) > 0.25 + 0.045


def test_bars_that_are_too_few_fail():
    weak = designed(
        counterforts=SIZE | dict(main="2-D16", stem_ties="D10@500"), rebar=dict(stem_distribution="D10@300")
    )
    failed = {check.id for check in weak.checks if check.failed}
    assert failed >= {"static.counterfort.sigma_s", "static.stem_ties.sigma_s", "static.stem_span.sigma_s"}


def test_a_wall_that_bends_is_refused_or_left_a_cantilever():
    run = Run((Span((0, 0), (8, 0), 0, (TALL, TALL)), Span((8, 0), (16, -1), 0, (TALL, TALL))))
    with pytest.raises(YohekiError, match="wall that bends"):
        designed(replace(structure_of(TALL), run=run), counterforts=SIZE)
    drawn = designed(replace(structure_of(TALL), counterforts=Counterforts()))
    assert "counterforts-not-counted" in [note.code for note in drawn.warnings]
    assert not drawn.blocks[0].ribs
    assert [check.ok for check in drawn.checks if check.id == "counterforts.design"] == [None]


@pytest.mark.parametrize("merge", [True, False])
def test_counterforts_are_read_from_solids(merge):
    solids = [prism(TALL.outline), *(prism(RIB, x, x + 0.4) for x in (1.0, 4.8, 8.2))]
    solids = [placed(each, 30, (5, 7, 2)) for each in ([union(*solids)] if merge else solids)]
    found = with_counterforts(read_solids(*solids).structures[0])
    ribs = found.counterforts
    assert (ribs.drop, ribs.set_back, ribs.thickness, *ribs.stations) == pytest.approx(
        (0.3, 0, 0.4, 1.2, 5, 8.4), abs=0.003
    )
    assert found.warnings == ()


def test_a_counterfort_at_the_walls_end_is_no_return_wall():
    short = ((1.2, 0.5), (4.0, 0.5), (1.2, 5.7))
    (found,) = read_solids(union(prism(TALL.outline), *(prism(short, x, x + 0.4) for x in (0, 4.8, 9.6)))).structures
    assert with_counterforts(found).counterforts.stations == (0.2, 5.0, 9.8)


@pytest.mark.parametrize("linetype", ["CONTINUOUS", "DASHED"])
def test_a_counterfort_is_read_from_its_line_in_a_section(tmp_path, linetype):
    document = ezdxf.new(setup=True, units=4)
    document.modelspace().add_lwpolyline([(1000 * x, 1000 * y) for x, y in TALL.outline], close=True)
    document.modelspace().add_line((1200, 5700), (4200, 500), dxfattribs={"linetype": linetype})
    document.saveas(tmp_path / "wall.dxf")
    (found,) = read_file(tmp_path / "wall.dxf", Hints()).structures
    assert (found.kind, found.counterforts) == ("T", Counterforts(drop=0.3))

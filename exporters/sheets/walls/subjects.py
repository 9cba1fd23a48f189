"""Which views of a wall share a sheet, and the scales that they may have."""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from yoheki.analysis.built import piling_in
from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import Block, RunDesign, WallDesign, by_shape
from yoheki.analysis.gravity.design import BodyDesign
from yoheki.exporters.drafting.packing import pack
from yoheki.exporters.drafting.view import SCALES, View, scale_to_fit, stacked, standard_scale
from yoheki.exporters.sheets.bars.bending import bending_views
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.bars.schedule import schedule_views
from yoheki.exporters.sheets.compose import Subject, compose, on_one_sheet
from yoheki.exporters.sheets.piles.layout import pile_table
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import summary_table
from yoheki.exporters.sheets.walls import tables
from yoheki.exporters.sheets.walls.alignment import PlanFrame, rightwards_at, stretches
from yoheki.exporters.sheets.walls.bar_cuts import bar_section, corner_view, cut_stations
from yoheki.exporters.sheets.walls.bar_faces import base_view, layers_of, stem_view
from yoheki.exporters.sheets.walls.counterforts import counterfort_views
from yoheki.exporters.sheets.walls.cuts import CheckedCut, checked_cuts, results_tables, section_view
from yoheki.exporters.sheets.walls.elevation import MARGINS, elevation_view
from yoheki.exporters.sheets.walls.plan import plan_view

# The smallest scales, in metres for each text height: at 2.5 mm they are 1:100 and 1:50.
RUN_DETAIL, BAR_DETAIL = 0.25, 0.125
LEAST_SECTION = 30  # text heights that a section stands on paper


def wall_subjects(design: WallDesign, style: Style) -> list[Subject]:
    shapes = by_shape(design.blocks)
    return [*_arrangement(design, shapes, style), *(_bars(design, each, style) for each in shapes if each[0].bars)]


def body_subjects(design: BodyDesign, style: Style) -> list[Subject]:
    return _arrangement(design, by_shape(design.blocks), style)


def _arrangement(design: WallDesign | BodyDesign, shapes: list[list[Block]], style: Style) -> list[Subject]:
    """One sheet if that will do; else the run on sheets of its own, and then the sections."""
    say, paper, cuts = style.say, style.paper, checked_cuts(design)
    amounts = [*tables.quantities_table(design, style), *tables.blocks_table(shapes, style)]
    basis = [*tables.conditions_table(design, style), *tables.layout_checks(design, style)]
    if piling := piling_in(design):
        basis += pile_table(piling, style)
        basis += summary_table(say("Checks of the piles", "杭の照査結果"), piling.foundation.record.checks, style)
    remarks = tables.general_notes(design, style)
    results = [_together(results_tables(cut, style), style, centred=True) for cut in cuts]

    @cache
    def run(scale: float) -> list[View]:
        return [
            view
            for blocks in _strips(design.blocks, scale, style)
            for view in _strip(design, blocks, cuts, scale, style)
        ]

    @cache
    def sections(scale: float) -> list[View]:
        pairs = ([section_view(cut, scale, style), *tabled] for cut, tabled in zip(cuts, results, strict=True))
        return [view for pair in pairs for view in (_together(pair, style, centred=True) if len(cuts) > 1 else pair)]

    tallest = design.run.tallest
    section_scale = scale_to_fit(
        (tallest.polygon.bounds[2], tallest.height), (paper.room[0] / 3, paper.room[1] * 0.62), 10
    )
    whole_scale = scale_to_fit((design.run.length, tallest.height), _strip_room(style), section_scale)
    legible = max(
        10, *(s for s in SCALES if 1000 * tallest.height / s >= LEAST_SECTION * style.letter or s == SCALES[0])
    )
    smallest = _smallest(BAR_DETAIL, style)

    def everything(scale: float) -> list[View]:
        return [*run(scale), *sections(min(scale, legible)), *basis, *amounts, *remarks]

    name = say("General arrangement", "擁壁構造図")
    if pages := on_one_sheet(everything, paper, whole_scale, smallest):
        return [Subject(name, pages)]
    # The run is kept in one piece at any scale that can still be read.
    farthest = _smallest(RUN_DETAIL, style)
    unbroken = (scale for scale in SCALES if 15 <= scale <= farthest and len(_strips(design.blocks, scale, style)) == 1)
    plans = compose(lambda scale: [*run(scale), *amounts], paper, next(unbroken, farthest / 2), farthest)
    rest = [*basis, *remarks]
    if len(plans) == 1:
        first = plans[0].views
        if pages := on_one_sheet(lambda s: [*first, *sections(s), *rest], paper, section_scale, min(smallest, legible)):
            return [Subject(name, pages)]
    scales = section_scale, min(smallest, legible)
    cut_pages = compose(lambda scale: [*sections(scale), *rest], paper, *scales)
    if len(fuller := pack([*plans[-1].views, *rest], paper) or []) == 1:  # the tables go where they are more needed
        alone = compose(sections, paper, *scales)
        if (len(alone), -min(fuller[0].fill, alone[-1].fill)) < (
            len(cut_pages),
            -min(plans[-1].fill, cut_pages[-1].fill),
        ):
            plans, cut_pages = [*plans[:-1], *fuller], alone
    return [
        Subject(say("Plan and elevation", "擁壁平面図・展開図"), plans),
        Subject(say("Sections", "擁壁構造図"), cut_pages),
    ]


def _bars(design: WallDesign, blocks: list[Block], style: Style) -> Subject:
    block, say, (width, height) = blocks[0], style.say, style.paper.room
    cage, names, section = Cage(block.bars), names_of(blocks)(style.language), block.calculations[0].section
    listed = cage.schedule
    if block.ribs:  # their bars have views of their own
        cage = Cage([group for group in block.bars if group.member != "counterfort"])
    (stems, bases), stations, rightwards = (
        layers_of(block, cage),
        cut_stations(block),
        partial(rightwards_at, block.spans),
    )
    each = say(", each", " 1ブロック当たり") if len(blocks) > 1 else ""
    title = say(f"Bar schedule ({names}{each})", f"鉄筋質量表（{names}{each}）")
    lists = [
        *bending_views(listed, rightwards, style),
        *schedule_views(title, listed, design.basis.steel_grade, rightwards, style),
        *_together(tables.bar_notes(design, block, style), style, centred=True),
    ]
    closest = scale_to_fit((section.base_width, section.height), (width / 3.2, 0.6 * height), 10)

    corners = [
        corner_view(block, cage, each, _smallest(BAR_DETAIL / 2.5, style), style) for each in block.corners if each.leg
    ]

    @cache
    def sections(scale: float) -> list[View]:
        cuts = [bar_section(block, cage, at, str(number), scale, style) for number, at in enumerate(stations, 1)]
        return cuts + counterfort_views(block, scale, style)

    def draw(scale: float) -> list[View]:
        """Sections are about twice the size of the faces."""
        faces = [
            *_together([stem_view(block, layer, stations, scale, style) for layer in stems], style),
            *_together([base_view(block, layer, scale, style) for layer in bases], style),
        ]
        return [*sections(min(scale, standard_scale(max(closest, scale / 2.5)))), *corners, *faces, *lists]

    largest = scale_to_fit((block.length, section.height), (width - 30 * style.letter, height / 2), 15)
    pages = compose(draw, style.paper, largest, _smallest(BAR_DETAIL, style))
    return Subject(say(f"Reinforcement ({names})", f"擁壁配筋図（{names}）"), pages)


def _smallest(detail: float, style: Style) -> float:
    return max(scale for scale in SCALES if scale <= round(1000 * detail / style.letter))


def _together(views: list[View], style: Style, *, centred: bool = False) -> list[View]:
    """As one view, lined up, if the paper is tall enough."""
    pile = stacked(views, 1.5 * style.paper.gap, centred=centred)
    return [pile] if style.paper.holds(pile.width, pile.height) else views


def _strip_room(style: Style) -> tuple[float, float]:
    return style.paper.room[0] - MARGINS * style.letter, style.paper.room[1] / 2


def _strips(blocks: Sequence[Block], scale: float, style: Style) -> list[list[Block]]:
    """Blocks that go across the paper together."""
    width, height = (each * scale / 1000 for each in _strip_room(style))
    found: list[list[Block]] = [[blocks[0]]]
    for block in blocks[1:]:
        longer = [*found[-1], block]
        spans = [span for each in longer for span in each.spans]
        plan = PlanFrame(spans)([point for span in spans for point in (span.start, span.end)])
        levels = [span.base + height for span in spans for height in (0.0, *(s.height for s in span.sections))]
        if (
            sum(each.length for each in longer) <= width
            and (np.ptp(plan, axis=0) <= (width, 1.4 * height)).all()
            and np.ptp(levels) <= height
        ):
            found[-1] = longer
        else:
            found.append([block])
    return found


def _strip(design: RunDesign, blocks: list[Block], cuts: list[CheckedCut], scale: float, style: Style) -> list[View]:
    placement = design.structure.placement
    datum = float(placement[2, 3] / placement[2, 2]) if placement[2, 2] > 0 else 0.0
    part = f" ({names_of(blocks)(style.language)})" if len(blocks) < len(design.blocks) else ""
    plan = plan_view(blocks, cuts, scale, style, piling_in(design)).titled(
        style.say("Plan", "平面図") + part, style.letter
    )
    elevation = elevation_view(blocks, cuts, datum, scale, style).moved((-1000 * blocks[0].start / scale, 0.0))
    holes = any(block.pipes for block in blocks)
    title = (
        style.say("Elevation and weep holes", "展開図・水抜穴配置図") if holes else style.say("Elevation", "展開図")
    ) + part
    views = [plan, elevation.titled(title, style.letter)]
    return _together(views, style) if len(stretches([span for block in blocks for span in block.spans])) == 1 else views

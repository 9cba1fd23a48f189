"""What is drawn into a Jw_cad drawing: the sheets' views at one scale, with no border."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from yoheki.analysis.design import Design
from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import Block, RunDesign, WallDesign, by_shape
from yoheki.analysis.record import Check
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import printable
from yoheki.exporters.drafting.items import Lettering
from yoheki.exporters.drafting.paper import PAPERS
from yoheki.exporters.drafting.view import View, joined, stacked, view_of
from yoheki.exporters.findings import structure_name
from yoheki.exporters.sheets.bars.bending import bending_views
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.bars.schedule import schedule_views
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import design_notes, governing, verdict_table
from yoheki.exporters.sheets.walls import tables
from yoheki.exporters.sheets.walls.alignment import rightwards_at
from yoheki.exporters.sheets.walls.bar_cuts import bar_section, corner_view, cut_stations
from yoheki.exporters.sheets.walls.bar_faces import base_view, layers_of, stem_view
from yoheki.exporters.sheets.walls.cuts import checked_cuts, results_tables, section_view
from yoheki.exporters.sheets.walls.elevation import elevation_view
from yoheki.plugin.hosts.wording import tally

STYLE = Style(PAPERS["A1"], "ja")
GAP = 2 * STYLE.paper.gap
# Views are laid out between these scales. Beyond them they still measure true, but their letters grow or shrink.
LARGEST, SMALLEST = 10.0, 70.0


def drawing_of(designs: Sequence[Design], conditions: str, scale: float) -> tuple[View, float]:
    """The view, with its top left corner at the origin, and the true millimetres in one of its own."""
    zoom = min(max(scale, LARGEST), SMALLEST)
    whole = stacked([_block(design, conditions, zoom) for design in designs], 2 * GAP).at(0.0, 0.0)
    items = (
        replace(item, text=f"S=1:{scale:g}") if isinstance(item, Lettering) and item.text == f"S=1:{zoom:g}" else item
        for item in whole.items
    )
    return replace(whole, items=tuple(items)), zoom


def _block(design: Design, conditions: str, scale: float) -> View:
    """The verdict, a row for the general arrangement, and a row for the bars of each different block."""
    words = f"{structure_name(design, 'ja')}　照査 {tally(design.checks).ja}{'' if design.ok else '　施工不可'}"
    heading = [
        Lettering(printable(words), (0.0, 0.0), 5.0, pens.TEXT if design.ok else pens.ALARM),
        Lettering(printable(f"条件：{conditions}（{design.rules.title}）"), (0.0, -7.0), STYLE.letter, pens.TEXT),
    ]
    rows = [_row(_general_columns(design, scale))]
    if isinstance(design, WallDesign):
        rows += [_row(_bar_columns(design, blocks, scale)) for blocks in by_shape(design.blocks) if blocks[0].bars]
    return stacked([view_of(heading).at(0.0, 0.0), *rows], GAP)


def _row(columns: Iterable[list[View]]) -> View:
    placed: list[View] = []
    for views in filter(None, columns):
        placed.append(stacked(views, GAP, centred=True).at(placed[-1].bounds[2] + GAP if placed else 0.0, 0.0))
    return joined(placed)


def _general_columns(design: Design, scale: float) -> Iterator[list[View]]:
    if not isinstance(design, RunDesign):
        kinds: dict[str, list[Check]] = {}
        for check in design.checks:  # each once, in its worst load case
            kinds.setdefault(check.id.partition(".")[2] if check.case else check.id, []).append(check)
        yield from ([part] for part in verdict_table("照査結果", list(map(governing, kinds.values())), STYLE))
        yield design_notes(design, [], STYLE)
        return
    cuts = checked_cuts(design)
    yield from ([section_view(cut, scale, STYLE), *results_tables(cut, STYLE)] for cut in cuts)
    yield [
        elevation_view(design.blocks, cuts, 0.0, scale, STYLE).titled("展開図・水抜穴配置図", STYLE.letter),
        *tables.layout_checks(design, STYLE),
        *tables.general_notes(design, STYLE),
    ]


def _bar_columns(design: WallDesign, blocks: list[Block], scale: float) -> Iterator[list[View]]:
    block = blocks[0]
    cage, stations, rightwards = Cage(block.bars), cut_stations(block), partial(rightwards_at, block.spans)
    stems, bases = layers_of(block, cage)
    title = f"鉄筋質量表（{names_of(blocks).ja}{' 1ブロック当たり' if len(blocks) > 1 else ''}）"
    yield [
        *(bar_section(block, cage, at, str(number), scale, STYLE) for number, at in enumerate(stations, 1)),
        *(corner_view(block, cage, corner, scale, STYLE) for corner in block.corners if corner.leg),
        *schedule_views(title, cage.schedule, design.basis.steel_grade, rightwards, STYLE),
        *tables.bar_notes(design, block, STYLE),
    ]
    yield [
        *(stem_view(block, layer, stations, scale, STYLE) for layer in stems),
        *(base_view(block, layer, scale, STYLE) for layer in bases),
    ]
    yield bending_views(cage.schedule, rightwards, STYLE)

"""One sheet for a section that was sized: its shape, its bars, its conditions and its verdicts."""

from collections.abc import Sequence
from dataclasses import replace

from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.exporters.drafting.paper import PAPERS
from yoheki.exporters.drafting.sheet import Sheet, TitleBlock
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View, scale_to_fit
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.compose import compose
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import design_notes
from yoheki.exporters.sheets.walls.bar_cuts import bar_section, cut_stations
from yoheki.exporters.sheets.walls.cuts import CheckedCut, checked_cuts, results_tables, section_view
from yoheki.exporters.sheets.walls.tables import conditions_table
from yoheki.geometry.messages import Language, Text

PAPER = PAPERS["A2"]
ROOM = (115.0, 125.0)  # mm for the concrete of one view
UNITS = Text("Dimensions are in millimetres.", "寸法の単位は mm とする。")


def typical_sheets(design: WallDesign, name: str, language: Language) -> list[Sheet]:
    """For each different base, the tallest cut on it."""
    style, project = Style(PAPER, language), design.conditions.project
    kept = tuple(note for note in design.structure.assumptions if note.code != "default-prices")  # it shows no cost
    design = replace(design, structure=replace(design.structure, assumptions=kept))
    tallest: dict[tuple[float, ...], CheckedCut] = {}
    for cut in sorted(checked_cuts(design), key=lambda cut: -cut.wall.section.height):
        found = cut.wall.section.dimensions()
        tallest.setdefault(tuple(found[key] for key in ("toe", "heel", "stem_root", "base_root")), cut)
    pages = [views for cut in tallest.values() for views in _pages(design, cut, style)]
    office = " ".join(filter(None, [project.company, project.engineer]))
    return [
        Sheet(
            PAPER,
            TitleBlock(name, f"{number} / {len(pages)}", project.name, project.date, office, project.client),
            views,
            language,
        )
        for number, views in enumerate(pages, 1)
    ]


def _pages(design: WallDesign, cut: CheckedCut, style: Style) -> list[tuple[View, ...]]:
    block, section, say = cut.blocks[0], cut.wall.section, style.say
    cage, bars = Cage(block.bars), block.calculations[0].reinforcement.bars
    columns = [Column(say("Layer", "鉄筋"), "left", 30), Column(say("Size and pitch", "径・間隔"), "left")]
    rows = [Row([TITLES[key](style.language), str(spec)]) for key, spec in bars.items()]
    tables = [
        *conditions_table(design, style),
        *style.table(say("Layers of bars", "配筋表"), columns, rows),
        *results_tables(cut, style)[1:],
        *design_notes(design, [UNITS(style.language)], style),
    ]

    def draw(scale: float) -> Sequence[View]:
        in_section = bar_section(block, cage, cut_stations(block)[-1], "1", scale, style)
        return [section_view(cut, scale, style), in_section, *tables]

    scale = scale_to_fit((section.base_width, section.height), ROOM, 10)
    return [tuple(page.laid_out()) for page in compose(draw, PAPER, scale, scale)]

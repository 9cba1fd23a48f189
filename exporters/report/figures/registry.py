"""Which function draws each kind of figure."""

from collections.abc import Callable
from typing import Any

from yoheki.analysis.record import Figure
from yoheki.exporters.report.document import Block, Paragraph
from yoheki.exporters.report.figures import abutments, bodies, forces, piles, shape, slopes, steel
from yoheki.exporters.report.figures.frame import style_of
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.messages import Language, Text

# From a figure's subject and title to its picture, and any table that goes with it.
DRAWERS: dict[str, Callable[[Any, str, Style], list[Block]]] = {
    "section": shape.section,
    "blocks": shape.weight_blocks,
    "loads": forces.loads,
    "reaction": forces.reaction,
    "body-section": bodies.section,
    "body-blocks": bodies.weight_blocks,
    "bars": steel.bars,
    "capacity": steel.capacity,
    "abutment": abutments.shape,
    "abutment-loads": abutments.loads,
    "abutment-reaction": abutments.reaction,
    "panel": abutments.panel,
    "t-beam": abutments.tee,
    "member-bars": abutments.member_bars,
    "slip-circle": slopes.slip_circle,
    "pile-layout": piles.layout,
    "pile-section": piles.section,
    "pile-forces": piles.forces,
}


def figure_blocks(figure: Figure, language: Language) -> list[Block]:
    if figure.kind not in DRAWERS:
        return [Paragraph(((figure.title + Text(" (not drawn)", "（図は省略）"))(language),), "quiet")]
    return DRAWERS[figure.kind](figure.subject, figure.title(language), style_of(language))

"""Which function draws each kind of figure."""

from yoheki.analysis.design import Design
from yoheki.analysis.record import Figure
from yoheki.exporters.report.document import Block
from yoheki.geometry.messages import Language


def figure_blocks(figure: Figure, design: Design, language: Language) -> list[Block]:
    return []

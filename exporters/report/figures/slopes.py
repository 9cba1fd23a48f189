"""A critical slip circle in its ground."""

from yoheki.analysis.slopes.examine import SlipResult
from yoheki.exporters.report.document import Block
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.sheets.slopes.section import draw_section, window
from yoheki.exporters.sheets.style import Style

ROOM = (150.0, 115.0)  # mm


def slip_circle(result: SlipResult, title: str, style: Style) -> list[Block]:
    left, bottom, right, top = window(result)
    draft = draft_for((right - left, top - bottom), ROOM)
    draw_section(draft, result, style)
    return [picture(title, draft.finish(to_scale=False))]

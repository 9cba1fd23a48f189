"""The section of a gravity, masonry or stacked wall, with the levels that are checked."""

import numpy as np

from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.gravity.parts import NAMES
from yoheki.exporters.drafting import pens
from yoheki.exporters.report.document import Block
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.report.figures.shape import blocks_figure
from yoheki.exporters.sheets.gravity.section import dimension_body, draw_body
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.surroundings import draw_ground

MOST_MARKED = 12


def section(wall: BodyCalculation, title: str, style: Style) -> list[Block]:
    shape = wall.section
    draft = draft_for((shape.polygon.bounds[2], shape.height), (95, 80))
    draft.shape(shape.polygon, pens.OUTLINE)
    draft.keep_clear(shape.polygon)
    draw_body(draft, wall, style)
    draw_ground(draft, wall)
    dimension_body(draft, wall)
    key = []
    for index, part in enumerate(wall.parts[1:] if len(wall.parts) <= MOST_MARKED else ()):
        mark, end = chr(ord("①") + index), (part.origin[0] + float(part.B) + 0.8 * draft.unit, part.level)
        draft.line([(part.origin[0] - 0.8 * draft.unit, part.level), end], pens.MARK)
        draft.note(mark, np.add(end, np.multiply((0.9, -0.4), draft.unit)))
        key.append(f"{mark}\u00a0{part.title(style.language)}")
    return [picture(f"{title} (mm)\n{'   '.join(key)}".strip(), draft.finish())]


def weight_blocks(wall: BodyCalculation, title: str, style: Style) -> list[Block]:
    pieces = [(NAMES[each.name], each.shape, (float(each.x), float(each.y))) for each in wall.parts[0].pieces]
    return blocks_figure(pieces, wall.section, title, style)

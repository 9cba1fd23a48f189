"""A slope's lines as they were read, before any calculation."""

from yoheki.exporters.drafting.draft import BELOW, LEFT, Draft
from yoheki.exporters.drafting.view import View, scale_to_fit
from yoheki.exporters.sheets.slopes.section import BOUNDARY, SURFACE, WATER
from yoheki.geometry.messages import Language, Text
from yoheki.geometry.slopes.section import SlopeSection

ROOM = (200.0, 110.0)  # paper mm


def lines_view(section: SlopeSection, title: str, language: Language) -> View:
    draft = Draft(scale_to_fit((section.base_width, section.height), ROOM), 3.0)
    lines = [(Text("Surface", "地表面"), section.surface, SURFACE), (Text("Water", "地下水位"), section.water, WATER)]
    lines += [(Text(f"Boundary {n}", f"地層境界 {n}"), line, BOUNDARY) for n, line in enumerate(section.boundaries, 1)]
    for name, line, pen in lines:
        if line:
            draft.line(line, pen)
            draft.label(name(language), line[-1:])
    by_level = sorted(section.surface, key=lambda point: point[1])
    draft.chain([section.surface[0], section.surface[-1]], BELOW, beyond=section.outline)
    draft.chain([by_level[0], by_level[-1]], LEFT, beyond=section.outline)
    return draft.finish(title, to_scale=False)

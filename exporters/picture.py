"""What was recognised, drawn over its source with the members named."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from yoheki.exporters.drafting.draft import ABOVE, BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.drafting.font import font_folders
from yoheki.exporters.drafting.pens import Pen
from yoheki.exporters.drafting.view import View, flowed, scale_to_fit
from yoheki.exporters.sheets.slopes.lines import lines_view
from yoheki.exporters.svg import view_svg
from yoheki.exporters.words import MEMBERS, kind_name
from yoheki.geometry.messages import Language, Text
from yoheki.geometry.slopes.section import SlopeSection
from yoheki.geometry.structure import Structure

FORMATS = (".png", ".svg", ".pdf")
SOURCE = Pen("source", 0.15, ink="#999")
OUTLINE = Pen("outline", 0.6, ink="#d01818")
MEMBER = Pen("member", 0.25, dash="DASHED", ink="#d01818")
GROUND = Pen("ground", 0.5, ink="#1a7f37")
ROOM = (110.0, 110.0)  # paper mm for one section
MOST_PIXELS = 4000  # on a side
PAGE = b"""
#set page(width: auto, height: auto, margin: 4mm, fill: white)
#image(bytes(sys.inputs.svg), format: "svg")
"""


def picture_bytes(structures: Sequence[Structure], suffix: str, language: Language) -> bytes:
    views = [view for each in structures for view in (_view(each, language), *_plan(each, language))]
    columns = max(3, round(len(structures) ** 0.5))
    (view,) = flowed("", views, 3.0, (columns * 2 * ROOM[0], np.inf))
    svg = view_svg(view)
    if suffix == ".svg":
        return svg.encode("utf-8")
    import typst

    ppi = min(150.0, 25.4 * MOST_PIXELS / max(view.width, view.height))
    fonts, inputs = typst.Fonts(include_system_fonts=False, font_paths=font_folders()), {"svg": svg}
    if suffix == ".pdf":
        return typst.compile(PAGE, font_paths=fonts, sys_inputs=inputs, timestamp=0)
    return typst.compile(PAGE, font_paths=fonts, sys_inputs=inputs, format="png", ppi=ppi)


def _view(structure: Structure, language: Language) -> View:
    """The right way round as the source has it, so that --front can be read off the picture."""
    section = structure.section
    if isinstance(section, SlopeSection):
        return lines_view(section, f"{structure.id}  {structure.name}".strip(), language)
    flip = np.array([1.0 if structure.drawn_front == "left" else -1.0, 1.0])
    left, bottom, right, top = section.polygon.bounds
    margin = 0.3 * max(right - left, top - bottom)
    window = shapely.box(left - margin, bottom - margin / 2, right + margin, top + margin / 2)
    draft = Draft(scale_to_fit((right - left, top - bottom), ROOM), 3.0)

    def drawn(shape: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(shape, lambda points: points * flip)

    for lines, pen in ((structure.backdrop, SOURCE), ((structure.ground.front, structure.ground.back), GROUND)):
        for line in lines:
            if len(line) > 1 and not (seen := shapely.LineString(line).intersection(window)).is_empty:
                draft.shape(drawn(seen), pen)
    for name, member in section.members().items():
        draft.shape(drawn(member), MEMBER)
        centre = member.centroid if member.contains(member.centroid) else member.representative_point()
        inside = np.array(centre.coords[0])
        draft.label(MEMBERS.get(name, Text(name, name))(language), inside * flip)
    outline = np.array(section.outline) * flip
    draft.line(outline, OUTLINE, closed=True)
    for ring in section.polygon.interiors:
        draft.line(np.array(ring.coords) * flip, OUTLINE)
    draft.keep_clear(drawn(section.polygon))
    front = LEFT if structure.drawn_front == "left" else RIGHT
    crest = outline[outline[:, 1] > top - 1e-3]
    draft.chain(crest, ABOVE)
    draft.chain(np.array([(0, 0), (section.base_width, 0)]) * flip, BELOW, beyond=outline)
    draft.chain([(0, 0), crest[0]], front, beyond=outline)
    for words, x in ((Text("Front", "前面"), left - margin * 0.7), (Text("Backfill", "背面"), right + margin * 0.5)):
        draft.note(words(language), np.array([x, 0.75 * top]) * flip)
    parts = (structure.id, structure.name, kind_name(structure.kind)(language))
    return draft.finish("  ".join(filter(None, parts)), to_scale=False)


def _plan(structure: Structure, language: Language) -> list[View]:
    """An abutment cut above its footing, over its piles, with the front on the side that the section has it."""
    abutment, sign = structure.abutment, 1.0 if structure.drawn_front == "left" else -1.0
    if abutment is None:
        return []
    section, (start, end) = abutment.section, abutment.footing_span
    draft = Draft(scale_to_fit((section.base_width, end - start), ROOM), 3.0)

    def seen(points: Any) -> Any:
        return np.asarray(points, dtype=float)[:, ::-1] * (sign, -sign)

    footing = seen([(start, 0), (end, 0), (end, section.base_width), (start, section.base_width)])
    draft.line(footing, MEMBER, closed=True)
    if layout := structure.piles:
        for pile in layout.piles:
            draft.shape(shapely.Point(seen([(pile.s, pile.x)])[0]).buffer(layout.diameter / 2), GROUND)
    draft.shape(shapely.transform(abutment.plan((section.base_root + section.seat_level) / 2), seen), OUTLINE)
    faces = sorted({start, 0.0, abutment.width, end, *(s for cell in abutment.cells for s in cell)})
    draft.chain(seen([(s, section.base_width) for s in faces]), RIGHT if sign > 0 else LEFT, beyond=footing)
    return [draft.finish(f"{structure.id}  {Text('Horizontal section', '水平断面')(language)}", to_scale=False)]

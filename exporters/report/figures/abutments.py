"""An abutment: its shape, its loads, the zones of its walls, and the bars of its members."""

import numpy as np
import shapely

from yoheki.analysis.abutments.bars import MemberBars
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.loads import Actions
from yoheki.analysis.abutments.members.panel_loads import Frame
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.earth.reaction import Reaction
from yoheki.analysis.earth.stability import Load
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.numbers import fixed
from yoheki.exporters.report.document import Block, Grid, Paragraph, cell, head
from yoheki.exporters.report.figures.forces import ARROW, FORCE
from yoheki.exporters.report.figures.frame import draft_for, picture
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.loading import draw_reaction
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import PileLayout

LEFT, RIGHT, ABOVE, BELOW = (-1.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.0, -1.0)
WORDS = {
    "front": Text("front", "前面"),
    "back": Text("back", "背面"),
    "top": Text("top", "上面"),
    "bottom": Text("bottom", "下面"),
    "inner": Text("inner", "内側"),
    "outer": Text("outer", "外側"),
    "both": Text("both", "両面"),
    "across": Text("across the bridge", "橋軸直角方向"),
    "along": Text("along the bridge", "橋軸方向"),
    "vertical": Text("vertical", "鉛直"),
}


def shape(subject: tuple[Basis, PileLayout | None], title: str, style: Style) -> list[Block]:
    basis, piles = subject
    section, box = basis.shape.section, basis.shape.box
    width, height = section.base_width, section.height
    draft = draft_for((width, height), (95, 85))
    _outline(draft, basis)
    feet = [section.toe, width - section.heel, *(box.cell_faces if box else ())]
    draft.chain([(x, 0.0) for x in {0.0, *feet, width}], BELOW, 0)
    draft.chain([(0.0, 0.0), (width, 0.0)], BELOW, 1)
    beyond = [(-2 * draft.unit, 0.0), (width + 2 * draft.unit, height)]
    draft.chain(
        [(0.0, 0.0), (section.toe, section.base_root), section.seat[0], section.parapet_front[-1]], LEFT, 0, beyond
    )
    draft.chain([(0.0, 0.0), section.parapet_front[-1]], LEFT, 1, beyond)
    front = section.parapet_front[-1]
    draft.chain([section.seat[0], front, (front[0] + section.parapet_thickness, height)], ABOVE, 0)
    if box:
        draft.chain([(width, y) for y in (0.0, box.base_root, box.ceiling, box.slab_level)], RIGHT, 0, beyond)
    side = picture(style.say("Side section (mm)", "側面図 (mm)"), draft.finish())
    return [side, _plan(basis, piles, style)]


def _plan(basis: Basis, piles: PileLayout | None, style: Style) -> Block:
    solid, section = basis.shape, basis.shape.section
    (start, end), length = solid.footing_span, section.base_width
    draft = draft_for((end - start, length), (110, 60))
    draft.shape(shapely.box(start, 0, end, length), pens.EDGE)
    draft.shape(solid.plan((section.base_root + section.seat_level) / 2), pens.OUTLINE)
    for pile in piles.piles if piles else ():
        assert piles is not None
        draft.circle((pile.s, pile.x), piles.diameter / 2, pens.DIMENSION)
    faces = {start, 0.0, *(s for each in solid.cells for s in each), solid.width, end}
    for tier, chain in enumerate(dict.fromkeys([tuple(sorted(faces)), (start, end)])):
        draft.chain([(s, length) for s in chain], ABOVE, tier)
    draft.chain([(start, 0.0), (start, length)], LEFT)
    draft.note(style.say("front", "前面"), ((start + end) / 2, -2 * draft.unit))
    return picture(style.say("Horizontal section (mm)", "水平断面図 (mm)"), draft.finish())


def _outline(draft: Draft, basis: Basis) -> None:
    section, site, past = basis.shape.section, basis.site, 2 * draft.unit
    draft.shape(section.polygon, pens.OUTLINE)
    draft.keep_clear(section.polygon)
    road, ground = float(site.ground_back), float(site.ground_front)
    back = section.parapet_front[-1][0] + section.parapet_thickness
    surfaces = [[(back, road), (section.base_width + past, road)], [(-past, ground), (section.toe, ground)]]
    for line in surfaces[: 1 + bool(ground)]:
        draft.shape(shapely.LineString(line).difference(shapely.Polygon(section.outline)), pens.GROUND)


def loads(subject: tuple[Basis, Actions], title: str, style: Style) -> list[Block]:
    """Each force at its place. The table that follows has their sizes."""
    basis, found = subject
    section, case = basis.shape.section, found.case
    draft = draft_for((section.base_width, section.height), (70, 55))
    _outline(draft, basis)
    width, past = section.base_width, 3 * draft.unit
    for body in found.bodies[1:]:
        draft.shape(body.shape, pens.HATCH)
    if section.heel:
        draft.line([(width, 0.0), (width, float(basis.site.ground_back))], pens.HIDDEN)
    for level, ends in ((case.back_water, (width, width + past)), (case.front_water, (-past, 0.0))):
        if level:
            draft.line([(x, float(level)) for x in ends], pens.PIPE)
    for load in found.loads:
        _force(draft, load, basis, style)
    return [picture(title, draft.finish())]


def _force(draft: Draft, load: Load, basis: Basis, style: Style) -> None:
    x = float(load.x) if load.x else 0.0 if load.key == "front_water" else float(basis.B)
    point = np.array([x, float(load.y or 0)])
    for force, tail in ((load.V, (0.0, 1.0)), (load.H, (1.0, 0.0))):
        if force and float(force):
            draft.arrow(point + np.sign(float(force)) * 0.7 * ARROW * draft.unit * np.array(tail), point, FORCE)
    draft.label(load.title(style.language), [point])


def reaction(subject: Reaction, title: str, style: Style) -> list[Block]:
    width = float(subject.B)
    draft = draft_for((width, 0.0), (70, 1))
    draft.line([(0.0, 0.0), (width, 0.0)], pens.OUTLINE)
    draft.note(style.say("toe", "つま先"), (0.0, 0.6 * draft.unit), "right")
    draft.note(style.say("heel", "かかと"), (width, 0.6 * draft.unit), "left")
    draw_reaction(draft, subject, title, 0.0, style)
    return [picture("", draft.finish())]


def panel(frame: Frame, title: str, style: Style) -> list[Block]:
    span = float(frame.span)
    foot, low, high, top = (float(each) for each in (frame.foot, frame.low, frame.high, frame.top))
    draft = draft_for((span, top - foot), (60, 42))
    unit = draft.unit
    draft.line([(0.0, top), (0.0, foot), (span, foot), (span, top)], pens.OUTLINE)
    for y in (low, high, top):
        draft.line([(0.0, y), (span, y)], pens.HIDDEN)
    for name, bottom, upper in (("A", high, top), ("B", low, high), ("C", foot, low)):
        y = (bottom + upper) / 2 - unit / 2
        if upper > bottom:
            draft.text(name, (0.4 * unit, y))
            draft.text(name, (span - 0.4 * unit, y), "right")
            if name != "C":
                draft.text(f"{name}′", (span / 2, y), "centre")
    for name, share in (("D", 1 / 8), ("E", 1 / 2), ("D", 7 / 8)):
        draft.text(name, (share * span, foot - 1.5 * unit), "centre")
    draft.chain([(0.0, top), (span, top)], ABOVE)
    draft.chain([(span, y) for y in {foot, low, high, top}], RIGHT)
    return [picture(f"{title} (mm)", draft.finish())]


def tee(section: Slice, title: str, style: Style) -> list[Block]:
    assert section.flange is not None
    h, b, b_f, t, cover = (float(each) / 1000 for each in (section.h, section.b, *section.flange, section.cover))
    draft = draft_for((h, b_f), (80, 30))
    draft.shape(shapely.box(0, -b_f / 2, t, b_f / 2).union(shapely.box(0, -b / 2, h, b / 2)), pens.OUTLINE)
    draft.line([(h - cover, -b / 2), (h - cover, b / 2)], pens.BAR)
    draft.chain([(0.0, -b_f / 2), (t, -b_f / 2), (h, -b / 2)], BELOW)
    draft.chain([(0.0, -b_f / 2), (0.0, b_f / 2)], LEFT)
    draft.chain([(h, -b / 2), (h, b / 2)], RIGHT)
    return [picture(f"{title} (mm)", draft.finish())]


def member_bars(member: MemberBars, title: str, style: Style) -> list[Block]:
    say, language = style.say, style.language
    titles = head(
        say("Key", "記号"),
        say("Face", "配筋面"),
        say("Direction", "方向"),
        say("Bars", "鉄筋"),
        say("To their centre (mm)", "中心かぶり (mm)"),
        say("Origin", "区分"),
    )
    rows = tuple(
        (
            cell(each.zone.key),
            cell(WORDS[each.zone.face](language)),
            cell(WORDS[each.zone.direction](language)),
            cell(" + ".join(map(str, each.layers))),
            cell(
                ", ".join(fixed(each.zone.cover + at * each.layer_spacing, 0) for at in range(len(each.layers))),
                align="right",
            ),
            cell(say("chosen", "自動選定") if each.chosen else say("given", "指定")),
        )
        for each in member.zones
    )
    stirrups = say("Stirrups: ", "スターラップ：") + str(member.stirrups or say("none needed for shear", "計算上不要"))
    return [Grid("", titles, rows, (0.0,) * len(titles)), Paragraph((stirrups,))]

"""Piles under a section, in plan, and in a table."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Piling
from yoheki.analysis.piles.pile import ENDS, TYPES, SinglePile
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import BELOW, LEFT, Draft
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.style import Style, mm
from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point, Polyline

SHOWN = 2.0  # diameters of a pile that a section shows


def pile_name(pile: SinglePile, style: Style) -> str:
    kind = TYPES[pile.given.type](style.language)
    return f"{kind[0].upper()}{kind[1:]} φ{mm(float(pile.D))} L={float(pile.L):g} m"


def draw_stubs(
    draft: Draft, heads: Iterable[tuple[float, float]], diameter: float, embedment: float, name: str
) -> Polyline:
    """The top of each pile, broken off. A head is its place, and how far it moves for each metre down. Returns their feet."""
    depth, half, feet, sides = SHOWN * diameter, diameter / 2, [], []
    for x, slope in sorted({(round(x, 3), round(slope, 4)) for x, slope in heads}):
        foot, top = x + slope * depth, x - slope * embedment
        for side in (-half, half):
            draft.line([(x + side, 0.0), (foot + side, -depth)], pens.OUTLINE)
        draft.line([(x - half, 0.0), (top - half, embedment), (top + half, embedment), (x + half, 0.0)], pens.HIDDEN)
        draft.line([(foot - half, -depth), (foot, -depth), (foot + half, -depth)], pens.EDGE, bulges=[0.3, -0.3, 0.0])
        draft.line([(top, embedment + draft.unit), (foot, -depth - draft.unit)], pens.CENTRE)
        draft.keep_clear(
            shapely.Polygon([(x - half, 0.0), (x + half, 0.0), (foot + half, -depth), (foot - half, -depth)])
        )
        feet.append((foot, -depth - draft.unit))
        sides.append((x + slope * depth / 2, -depth / 2))
    if name:
        draft.label(name, [np.add(sides[-1], (half, 0)), np.add(sides[0], (-half, 0))])
    return tuple(feet)


def draw_heads(draft: Draft, heads: Array, tips: Array, diameter: float, pen: pens.Pen) -> None:
    """In plan. `tips` are where the axes are one metre down; a raked pile has an arrow that way."""
    for head, tip in zip(heads, tips, strict=True):
        draft.circle(head, diameter / 2, pen)
        for arm in 0.6 * draft.unit * np.eye(2):
            draft.line([head - arm, head + arm], pens.DIMENSION)
        if (lean := float(np.linalg.norm(tip - head))) > 1e-3:
            draft.arrow(head, head + (tip - head) / lean * 0.8 * diameter, pens.EDGE)


def pile_plan(piling: Piling, footing: Sequence[Point], scale: float, style: Style) -> View:
    """Seen from above with the front at the bottom, each pile with its number."""
    draft, half = style.draft(scale), piling.diameter / 2
    heads = np.array([stand.head[:2] for stand in piling.stands])
    draw_heads(draft, heads, heads + [stand.direction[:2] for stand in piling.stands], piling.diameter, pens.OUTLINE)
    for block, head in zip(piling.blocks, heads, strict=True):
        draft.note(
            block.name,
            head + (0, 1.1 * draft.unit if half > 4 * draft.unit else half + 0.4 * draft.unit),
            pen=pens.MARK,
        )
    draft.line(footing, pens.EDGE, closed=True) if footing else None
    draft.keep_clear(shapely.MultiPoint([*footing, *heads]).convex_hull)
    around = np.array([*footing, *(heads - half), *(heads + half)])
    for side in (BELOW, LEFT):
        draft.pitch_chain([*footing, *heads], side, 0, around)
        draft.chain(footing, side, 1, around) if footing else None
    label = f"{pile_name(piling.foundation.group.pile, style)} n={len(heads)}"
    draft.label(label, heads[heads[:, 0] > heads[:, 0].max() - 0.01] + (half, 0))
    draft.note(style.say("Front", "前面"), (heads[:, 0].mean(), around[:, 1].min() - 9 * draft.unit))
    return draft.finish(style.say("Pile plan", "杭配置図"))


def pile_table(piling: Piling, style: Style) -> list[View]:
    say, found = style.say, piling.foundation
    pile, cage = found.group.pile, found.cage
    rakes = sorted({abs(row.rake) for row in found.layout.rows if row.rake})
    rows = [
        (say("Piles", "杭種"), pile_name(pile, style)),
        (say("Number", "本数"), str(len(piling.stands))),
        (
            say("Head", "杭頭"),
            ENDS["fixed" if pile.fixed_head else "hinged"](style.language)
            + say(", embedded ", "、埋込み長 ")
            + f"{mm(piling.embedment)} mm",
        ),
        *([(say("Rake", "斜角"), ", ".join(f"{rake:g}°" for rake in rakes))] if rakes else []),
    ]
    if cage and pile.materials:
        rows += [
            (say("Concrete", "コンクリート"), f"σck = {float(pile.materials.strength):g} N/mm²"),
            (say("Main bars", "主鉄筋"), f"{' + '.join(map(str, cage.rings))} {cage.grade}"),
            (say("Hoops", "帯鉄筋"), str(cage.hoops or "-")),
            (say("Head bars", "杭頭鉄筋"), f"{' + '.join(map(str, cage.head.rings))} {cage.head.grade}"),
        ]
    columns = [Column(say("Item", "項目"), "left"), Column(say("Value", "諸元"), "left", 36)]
    return style.table(say("Piles", "杭の諸元"), columns, [Row(row) for row in rows])


def reactions_table(piling: Piling, style: Style) -> list[View]:
    headings = "V (kN)", "H (kN)", "M (kN·m)", "PN max (kN)", "PN min (kN)"
    columns = [
        Column(style.say("Load case", "荷重ケース"), "left", 36),
        *(Column(each, "right", 6) for each in headings),
    ]
    rows = []
    for each in piling.foundation.reactions.values():
        axial = [float(row.axial) for row in each.rows]
        values = (*map(float, (each.load.V, each.load.H, each.load.M)), max(axial), min(axial))
        rows.append(Row([each.load.title(style.language), *(fixed(value, 1) for value in values)]))
    return style.table(style.say("Loads and pile reactions", "作用力と杭反力"), columns, rows)

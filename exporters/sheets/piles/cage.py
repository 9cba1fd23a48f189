"""The cage of a pile: its elevation, its head and its sections."""

import numpy as np
import shapely

from yoheki.analysis.detailing.model import Piling
from yoheki.analysis.detailing.schedule import schedule
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import ABOVE, BELOW, LEFT, RIGHT, Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.bars.cage import full_name, short_name
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.mesh import Array


def _levels(group: BarGroup) -> tuple[float, float]:
    points = np.concatenate(list(group.centre_lines()))[:, 2]
    return float(points.min()), float(points.max())


def _reach(piling: Piling) -> float:
    return max(
        piling.diameter / 2,
        *(float(np.abs(line[:, 0]).max()) for g in piling.bars if g.role != "hoop" for line in g.centre_lines()),
    )


def _hoop_levels(group: BarGroup) -> Array:
    return np.concatenate([row.offsets[:, 2] for row in group.rows])


def _draw_side(draft: Draft, piling: Piling, low: float, style: Style, *, whole: bool) -> None:
    """Down to the level `low`. The whole pile shows the two bars of each mark that are outermost; its head shows all."""
    half, reach = piling.diameter / 2, _reach(piling) + 2 * draft.unit
    draft.line(
        [(-half, low), (-half, piling.embedment), (half, piling.embedment), (half, low)], pens.EDGE, closed=whole
    )
    draft.keep_clear(shapely.box(-half, low, half, piling.embedment))
    for side in (-1, 1):
        draft.line([(side * half, 0.0), (side * reach, 0.0)], pens.EDGE)
    for row in schedule(piling.bars):
        group, name = row.group, full_name(row, style) if whole else short_name(row.group)
        if group.role == "hoop":
            radius = float(np.abs(next(group.centre_lines())[:, 0]).max())
            levels = [level for level in _hoop_levels(group).tolist() if level > low]
            for level in levels:
                draft.line([(-radius, level), (radius, level)], pens.BAR_GRID)
            draft.label(name, [(radius, level) for level in levels[len(levels) // 4 : -len(levels) // 3]])
            continue
        bottom, top = _levels(group)
        if top <= low:
            continue
        lines = sorted((line[:, ::2] for line in group.centre_lines() if line[0, 1] <= 0), key=lambda line: line[0, 0])
        for line in (lines[0], lines[-1]) if whole else lines:
            draft.line(np.c_[line[:, 0], np.maximum(line[:, 1], low)], pens.BAR)
        span = np.linspace(max(bottom, low), min(top, 0.0) if group.role == "main" else top, 7)[2:-2]
        draft.label(name, [(lines[-1][0, 0], level) for level in span])


def cage_elevation(piling: Piling, scale: float, style: Style) -> View:
    draft, half, tip = style.draft(scale), piling.diameter / 2, -piling.length
    _draw_side(draft, piling, tip, style, whole=True)
    reach, ends = _reach(piling), [(-half, tip), (-half, 0.0)]
    beyond = [(-reach, 0.0), (-half, tip)]
    levels = [_levels(group) for group in piling.bars if group.role != "hoop"]
    outer = [_levels(group) for group in piling.bars if group.mark.split("-")[0] == piling.bars[0].mark.split("-")[0]]
    tiers = [[(-half, z) for g in piling.bars if g.role == "hoop" for z in _hoop_levels(g).tolist() if z < 0]]
    if tiers[0]:
        draft.pitch_chain([*tiers[0], *ends], LEFT, 0, beyond)
    draft.chain([(-half, tip), *((-half, z) for pair in outer for z in pair)], LEFT, 1.3, beyond)
    draft.chain([*ends, (-reach, max(top for _, top in levels))], LEFT, 2.6, beyond)
    draft.chain([(-half, tip), (half, tip)], BELOW)
    return draft.finish(style.say("Cage", "杭 配筋図"))


def head_detail(piling: Piling, scale: float, style: Style) -> View:
    draft, half, reach = style.draft(scale), piling.diameter / 2, _reach(piling)
    heads = [_levels(group) for group in piling.bars if group.role == "head"]
    low = min([-piling.diameter, *(bottom - 0.3 for bottom, _ in heads)])
    _draw_side(draft, piling, low, style, whole=False)
    top = max(_levels(group)[1] for group in piling.bars if group.role != "hoop")
    levels = [0.0, piling.embedment, top, *(bottom for bottom, _ in heads[:1])]
    draft.chain([(-half, level) for level in levels], LEFT, 0, [(-reach - 2 * draft.unit, 0.0)])
    draft.chain([(-half, low), (half, low)], BELOW)
    draft.label(style.say("Underside of the footing", "フーチング下面"), [(reach + draft.unit, 0.0)])
    return draft.finish(style.say("Pile head", "杭頭詳細図"))


def cage_section(piling: Piling, level: float, title: str, scale: float, style: Style) -> View:
    draft, half, radii = style.draft(scale), piling.diameter / 2, set()
    draft.circle((0, 0), half, pens.EDGE if level < 0 else pens.HIDDEN)
    draft.keep_clear(shapely.Point(0, 0).buffer(half))
    for group in piling.bars:
        bottom, top = _levels(group)
        lines = list(group.centre_lines())
        if group.role == "hoop":
            radius = float(np.hypot(*lines[0][0, :2]))
            draft.circle((0, 0), radius, pens.BAR)
            draft.label(short_name(group), radius * np.sqrt(0.5) * np.array([(1, -1), (-1, -1)]))
        elif bottom < level < top:
            for line in lines:
                draft.circle(line[0, :2], group.size.diameter / 2000, pens.BAR, filled=True)
                draft.line(line[[0, -1], :2], pens.BAR) if level > 0 else None
            radii.add(round(float(np.hypot(*lines[0][0, :2])), 3))
            draft.label(
                f"{group.mark} {group.count}-{group.size.name}", [line[0, :2] for line in lines if line[0, 0] > 0]
            )
    reach = _reach(piling) if level > 0 else half
    around = [(reach, reach), (-reach, -reach)]
    draft.chain([(side * radius, 0.0) for radius in (*radii, half) for side in (-1, 1)], ABOVE, 0, around)
    draft.chain([(0.0, -half), (0.0, half)], RIGHT if not radii else LEFT, 0, around)
    return draft.finish(title)

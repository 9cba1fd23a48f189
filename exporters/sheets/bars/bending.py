"""Bending diagrams (鉄筋加工図), and the tables of bars whose length varies (変化鉄筋表).

A diagram is not to scale: short legs are drawn longer, so that they can be read. Straights and arcs add up to the bar.
"""

from collections import Counter
from collections.abc import Sequence
from math import atan2, degrees
from string import ascii_lowercase

import numpy as np

from yoheki.analysis.detailing.schedule import ScheduleRow, cutting_length
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.dimensions import readable
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.font import ASCENT, DESCENT
from yoheki.exporters.drafting.items import Lettering
from yoheki.exporters.drafting.tables import Column, Row, table
from yoheki.exporters.drafting.view import View, flowed, stacked, view_of
from yoheki.exporters.sheets.bars.cage import full_name
from yoheki.exporters.sheets.style import Style, mm
from yoheki.geometry.bars import BarShape
from yoheki.geometry.mesh import Array

LONGEST_LEG, SHORTEST_LEG, ROUNDING = 13.0, 3.6, 0.8  # in text heights
WIDTH = 92  # of a view, in text heights
TABLE_ROWS = 22
MANY_BENDS = 6  # a bar with more follows a curve, and is described as one


def bending_views(rows: Sequence[ScheduleRow], style: Style) -> list[View]:
    letter, width = style.letter, min(WIDTH * style.letter, style.paper.room[0])
    diagrams = [_diagram(row, style) for row in sorted(rows, key=lambda row: not row.group.rows[0].shape.bends)]
    tables = [view for row in rows for view in _varying(row, style)]
    return [
        *flowed(style.say("Bending diagrams", "鉄筋加工図"), diagrams, letter, (width, 0.7 * style.tallest)),
        *flowed(style.say("Varying bars", "変化鉄筋表"), tables, letter, (width, 0.7 * style.tallest)),
    ]


def flattened(shape: BarShape) -> Array:
    """The corners in the bar's own plane, upright if it stands; seen askew if it has no plane."""
    corners = np.array(shape.corners) - shape.corners[0]
    if len(corners) == 2:
        return np.array([(0.0, 0.0), (shape.length, 0.0)])
    _, spread, axes = np.linalg.svd(corners - corners.mean(axis=0))
    steps = np.diff(corners, axis=0)
    if len(spread) > 2 and spread[2] > 0.1 * spread[1] and spread[2] > 0.01:
        across, depth = axes[0] + 0.45 * axes[2], axes[1] + 0.45 * axes[2]
    elif abs(axes[2, 2]) < 0.5:
        across = np.cross((0.0, 0.0, 1.0), axes[2])
        across *= np.sign(corners[np.argmax(np.abs(corners @ across))] @ across) / np.linalg.norm(across)
        depth = np.cross(axes[2], across)
        depth *= np.sign(depth[2])
    else:
        across = steps[np.argmax(np.linalg.norm(steps, axis=1))]
        across = across / np.linalg.norm(across)
        depth = np.cross(axes[2] * np.sign(axes[2, 2]), across)
    return np.asarray(corners @ np.array([across, depth]).T)


def _straights(shape: BarShape) -> tuple[str, ...]:
    return tuple(mm(float(np.linalg.norm(end - start))) for start, end in shape.straights)


def _bends(shape: BarShape) -> tuple[str, ...]:
    return tuple(f"R{mm(b.radius)} {round(degrees(b.angle), 1):g}° L={mm(b.radius * b.angle)}" for b in shape.bends)


def _is_curved(shape: BarShape) -> bool:
    return len(shape.bends) > MANY_BENDS


def _forms(row: ScheduleRow) -> list[tuple[BarShape, int]]:
    """The distinct shapes of a mark with their counts, longest first."""
    shapes, counts = {}, Counter[tuple[object, ...]]()
    for each in row.group.rows:
        key = (cutting_length(each.shape), *((_straights(each.shape), _bends(each.shape)) if each.shape.bends else ()))
        shapes[key] = each.shape
        counts[key] += len(each.offsets)
    return sorted(((shapes[key], count) for key, count in counts.items()), key=lambda form: -form[0].length)


def _legends(shape: BarShape) -> list[str]:
    """What is written at each straight and then at each bend."""
    return [*_straights(shape), *_bends(shape)] if shape.bends else [str(cutting_length(shape))]


def _changing(forms: Sequence[tuple[BarShape, int]]) -> dict[int, str]:
    """A letter for each legend that differs between the forms."""
    legends = [_legends(shape) for shape, _ in forms]
    places = [index for index, values in enumerate(zip(*legends, strict=False)) if len(set(values)) > 1]
    if not forms[0][0].bends:
        return dict.fromkeys(places, "L")
    return {index: ascii_lowercase[n % 26] + "'" * (n // 26) for n, index in enumerate(places)}


def _diagram(row: ScheduleRow, style: Style) -> View:
    forms, letter = _forms(row), style.letter
    shape, letters = forms[0][0], _changing(forms)
    legends = [letters.get(index, legend) for index, legend in enumerate(_legends(shape))]
    draft = Draft(1000, letter)  # so that its metres are millimetres of paper
    corners = _schematic(flattened(shape), letter)
    _draw_rounded(draft, corners, ROUNDING * letter)
    middle = corners.mean(axis=0)
    for legend, start, end in zip(legends, corners, corners[1:], strict=False):
        angle = readable(degrees(atan2(*(end - start)[::-1])))
        up, centre = np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))]), (start + end) / 2
        lift = DESCENT + 0.4 if (centre - middle) @ up >= -1e-6 else -ASCENT - 0.4
        draft.note(legend, centre + up * lift * letter, angle=angle, pen=pens.TABLE_TEXT)
    bends = legends[len(corners) - 1 :]
    for legend, count in Counter(bends).items():
        at = [_on_bend(corners[n : n + 3], ROUNDING * letter) for n, each in enumerate(bends) if each == legend]
        draft.label(f"{count}-{legend}" if count > 1 else legend, at)
    caption = Lettering(full_name(row, style.say(" (mean)", "(平均)")), (0.0, 0.0), letter, pens.TABLE_TEXT)
    return stacked([draft.finish(to_scale=False), view_of([caption])], letter, centred=True)


def _schematic(corners: Array, letter: float) -> Array:
    steps = np.diff(corners, axis=0)
    lengths = np.maximum(np.linalg.norm(steps, axis=1), 1e-9)
    longest = LONGEST_LEG if len(steps) < 5 else 1.5 * SHORTEST_LEG
    drawn = letter * np.maximum(SHORTEST_LEG, longest * (lengths / lengths.max()) ** 0.6)
    return np.vstack([(0.0, 0.0), np.cumsum(steps * (drawn / lengths)[:, None], axis=0)])


def _arms(three: Array, setback: float) -> tuple[Array, Array, float]:
    """The ends of the arc that rounds the middle point, and its bulge."""
    back, on = ((point - three[1]) / np.linalg.norm(point - three[1]) for point in three[::2])
    turned = atan2(back[1] * on[0] - back[0] * on[1], -back @ on)
    return three[1] + back * setback, three[1] + on * setback, float(np.tan(turned / 4))


def _on_bend(three: Array, setback: float) -> Array:
    start, end, bulge = _arms(three, setback)
    return np.asarray((start + end + bulge * np.array([end[1] - start[1], start[0] - end[0]])) / 2)


def _draw_rounded(draft: Draft, corners: Array, setback: float) -> None:
    points, bulges = [corners[0]], [0.0]
    for index in range(len(corners) - 2):
        start, end, bulge = _arms(corners[index : index + 3], setback)
        points += [start, end]
        bulges += [bulge, 0.0]
    draft.line([*points, corners[-1]], pens.BAR_SKETCH, bulges=bulges)


def _varying(row: ScheduleRow, style: Style) -> list[View]:
    forms = _forms(row)
    if len(forms) == 1:
        return []
    letters = _changing(forms) if forms[0][0].bends else {}
    columns = [Column(row.group.mark), *(Column(each, "right") for each in letters.values())]
    columns += [Column("L", "right"), Column(style.say("No.", "本数"), "right")]
    rows = [
        Row([str(n), *(_legends(shape)[index] for index in letters), str(cutting_length(shape)), str(count)])
        for n, (shape, count) in enumerate(forms, 1)
    ]
    rows.append(Row([style.say("Mean", "平均"), str(row.length), str(row.group.count)]))
    return table("", columns, rows, style.letter, min(2.1 * (TABLE_ROWS + 1) * style.letter, 0.7 * style.tallest))

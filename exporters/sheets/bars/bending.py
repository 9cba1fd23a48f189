"""Bending diagrams (鉄筋加工図), and the tables of bars whose length varies (変化鉄筋表).

A diagram is not to scale: short legs are drawn longer, so that they can be read.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from math import degrees, pi
from string import ascii_lowercase

import numpy as np

from yoheki.analysis.detailing.schedule import ScheduleRow
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.dimensions import readable
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.font import ASCENT, DESCENT
from yoheki.exporters.drafting.items import Lettering
from yoheki.exporters.drafting.tables import Column, Row, table
from yoheki.exporters.drafting.view import View, flowed, stacked, view_of
from yoheki.exporters.sheets.bars.cage import full_name
from yoheki.exporters.sheets.bars.forms import Form, flattened, forms_of
from yoheki.exporters.sheets.style import Style, mm
from yoheki.geometry.mesh import Array

Rightwards = Callable[[Array], Array]  # at a point in space: a direction that the views there show to the right

LONGEST_LEG, SHORTEST_LEG, ROUNDING = 12.0, 3.6, 0.8  # in text heights
WIDTH = 104  # of a view, in text heights
TABLE_ROWS = 30


def bending_views(rows: Sequence[ScheduleRow], rightwards: Rightwards, style: Style) -> list[View]:
    letter, diagrams, tables = style.letter, [], []
    for row in rows:
        sets = forms_of(row.group)
        for number, forms in enumerate(sets, 1):
            variant = f" ({number})" if len(sets) > 1 else ""
            caption = Lettering(full_name(row, style) + variant, (0.0, 0.0), letter, pens.TABLE_TEXT)
            sketch = (
                _hoop(forms[0], style) if row.group.role == "hoop" else _diagram(forms, rightwards(forms[0].at), letter)
            )
            diagrams.append(stacked([view_of([caption]), sketch], letter, centred=True))
            if len(forms) > 1 or variant:
                tables += _varying(row.group.mark + variant, forms, None if variant else row, style)
    diagrams.sort(key=lambda view: view.height < 6 * letter)  # straight bars last
    tables.sort(key=lambda view: view.height < 16 * letter)
    size = min(WIDTH * letter, style.paper.room[0]), style.tallest
    return [
        *flowed(style.say("Bending diagrams", "鉄筋加工図"), diagrams, letter, size),
        *flowed(style.say("Varying bars", "変化鉄筋表"), tables, letter, size),
    ]


def _changing(forms: Sequence[Form]) -> dict[int, str]:
    """A letter for each piece that differs between the forms."""
    first = forms[0].pieces
    if len(first) == 1:
        return {0: "L"} if len(forms) > 1 else {}
    places = [n for n, piece in enumerate(first) if not all(piece.is_like(form.pieces[n]) for form in forms)]
    return {index: ascii_lowercase[n % 26] + "'" * (n // 26) for n, index in enumerate(places)}


def _diagram(forms: Sequence[Form], rightwards: Array, letter: float) -> View:
    form, letters = forms[0], _changing(forms)
    legends = [piece.legend for piece in form.pieces] if len(form.pieces) > 1 else [str(form.length)]
    legends = [letters.get(index, legend) for index, legend in enumerate(legends)]
    points, bulges = _schematic(form, rightwards, letter)
    draft = Draft(1000, letter)  # so that its metres are millimetres of paper
    draft.line(points, pens.BAR_SKETCH, bulges=bulges)
    steps = np.diff(points, axis=0)
    middles = points[:-1] + (steps + np.array(bulges)[:, None] * steps[:, ::-1] * (1, -1)) / 2
    for legend, centre, step in zip(legends[::2], middles[::2], steps[::2], strict=True):
        angle = readable(degrees(np.arctan2(step[1], step[0])))
        up = np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
        lift = DESCENT + 0.4 if (centre - points.mean(axis=0)) @ up >= -1e-6 else -ASCENT - 0.4
        draft.note(legend, centre + up * lift * letter, angle=angle, pen=pens.TABLE_TEXT)
    for legend, count in Counter(legends[1::2]).items():
        at = [middle for each, middle in zip(legends[1::2], middles[1::2], strict=True) if each == legend]
        draft.label(f"{legend} (×{count})" if count > 1 else legend, at)
    return draft.finish(to_scale=False)


def _hoop(form: Form, style: Style) -> View:
    """A turn and its lap, with the diameter of its centre line."""
    draft, radius = Draft(1000, style.letter), round(float(np.hypot(*form.shape.corners[0][:2])), 3)
    size, turns = 5 * style.letter, np.linspace(0, form.shape.length / radius, 60)
    points = (size + 0.05 * style.letter * turns)[:, None] * np.c_[np.cos(turns), np.sin(turns)]
    draft.line(points, pens.BAR_SKETCH)
    draft.note(f"φ{mm(2 * radius)}", (0.0, -style.letter / 2), pen=pens.TABLE_TEXT)
    draft.label(style.say("Lap ", "重ね継手 ") + mm(form.length / 1000 - 2 * pi * radius), points[-4:-1])
    return draft.finish(to_scale=False)


def _schematic(form: Form, rightwards: Array, letter: float) -> tuple[Array, list[float]]:
    """The ends of the pieces, and the bulge of each."""
    steps = np.diff(flattened(form.shape, rightwards), axis=0)
    headings = np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))
    longest, points, bulges = max(piece.length for piece in form.pieces), [np.zeros(2)], []
    for piece in form.pieces:
        turn = float(np.clip(headings[piece.last] - headings[piece.first], -1.8 * pi, 1.8 * pi))
        chord = max(SHORTEST_LEG, LONGEST_LEG * (piece.length / longest) ** 0.6)
        if piece.last == piece.first + 1:
            chord = max(2 * ROUNDING * np.sin(abs(turn) / 2), 0.1)
        heading = headings[piece.first] + turn / 2
        points.append(points[-1] + chord * letter * np.array([np.cos(heading), np.sin(heading)]))
        bulges.append(float(np.tan(turn / 4)))
    return np.array(points), bulges


def _varying(mark: str, forms: Sequence[Form], whole: ScheduleRow | None, style: Style) -> list[View]:
    letters = _changing(forms) if len(forms[0].pieces) > 1 else {}
    headings = (*letters.values(), "L", style.say("Qty", "本数"))
    columns = [Column(mark), *(Column(heading, "right") for heading in headings)]
    rows = [
        Row([str(n), *(form.pieces[index].legend for index in letters), str(form.length), str(form.count)])
        for n, form in enumerate(forms, 1)
    ]
    if whole:
        rows.append(Row([style.say("Mean", "平均"), str(whole.length), str(whole.group.count)]))
    return table("", columns, rows, style.letter, min(2.1 * (TABLE_ROWS + 1) * style.letter, style.tallest))

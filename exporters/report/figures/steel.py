"""The bars as placed, and the moment that they resist along each member."""

import re
from math import floor, log10

import numpy as np

from yoheki.analysis.detailing.bars.developed import Resistance
from yoheki.analysis.detailing.model import Block as Pour
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import Draft
from yoheki.exporters.drafting.view import View, joined, scale_to_fit
from yoheki.exporters.numbers import fixed
from yoheki.exporters.report.document import Block
from yoheki.exporters.report.figures.frame import picture
from yoheki.exporters.sheets.bars.cage import Cage
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.bar_cuts import bar_section, cut_stations
from yoheki.geometry.mesh import Array

CHARTS_WIDTH, CHART_HEIGHT, BETWEEN = 170.0, 30.0, 16.0  # mm
MOMENT, CAPACITY = pens.Pen("D-DCR-LOAD", 0.4), pens.Pen("D-DCR-LOAD", 0.3, dash="DASHED")
GRID = pens.Pen("D-DCR-HCH1", 0.1, ink="#bbb")


def bars(block: Pour, title: str, style: Style) -> list[Block]:
    section = block.calculations[0].section
    scale = scale_to_fit((section.base_width, section.height), (105, 120))
    cage, stations = Cage(block.bars), enumerate(cut_stations(block), 1)
    return [picture(title, bar_section(block, cage, at, str(number), scale, style)) for number, at in stations]


def capacity(member: Resistance, title: str, style: Style) -> list[Block]:
    """One chart for each set of cases that share their allowable stresses, with the greatest of their moments."""
    groups: dict[bytes, list[int]] = {}
    for index, row in enumerate(member.capacities):
        groups.setdefault(row.round(6).tobytes(), []).append(index)
    pitch = CHARTS_WIDTH / max(len(groups), 2)
    charts = []
    for column, cases in enumerate(groups.values()):
        levels = dict.fromkeys(re.split(" ?[(（]", member.cases[index](style.language))[0] for index in cases)
        curves = member.moments[cases].max(axis=0), member.capacities[cases[0]]
        chart = _chart(member.distances, *curves, pitch - BETWEEN, " / ".join(levels), style)
        charts.append(chart.moved((column * pitch, 0.0)))
    key = style.say(
        "Solid: the greatest moment, M. Dashed: the moment that the developed bars may carry, Ma.",
        "実線：曲げモーメントの最大値 M　破線：定着の確保された鉄筋による抵抗モーメント Ma",
    )
    return [picture(f"{title} (kN·m/m)\n{key}", joined(charts))]


def _chart(distances: Array, moments: Array, capacities: Array, width: float, title: str, style: Style) -> View:
    draft = Draft(1000, style.letter)  # so that a unit is a millimetre of paper
    letter, length = style.letter, max(float(distances[-1]), 1e-3)
    levels = ticks(max(np.nanmax(moments), capacities.max(), 1e-3), cover=True)
    xs, rise = distances * width / length, CHART_HEIGHT / levels[-1]
    for level in levels:
        draft.line([(0, level * rise), (width, level * rise)], GRID if level else pens.DIMENSION)
        draft.text(f"{level:g}", (-0.6 * letter, level * rise - 0.45 * letter), "right")
    for distance in ticks(length, cover=False):
        x = distance * width / length
        draft.line([(x, 0), (x, CHART_HEIGHT)], GRID if distance else pens.DIMENSION)
        draft.text(f"{distance:g}", (x, -1.7 * letter), "centre")
    draft.text(style.say("From the root (m)", "元端からの距離 (m)"), (width / 2, -3.7 * letter), "centre")
    draft.text(title, (width / 2, CHART_HEIGHT + 3.2 * letter), "centre")
    draft.line(np.column_stack([xs, np.nan_to_num(moments) * rise]), MOMENT)
    draft.line(np.column_stack([xs, capacities * rise]), CAPACITY)
    at = int(np.argmax(np.round(np.nan_to_num(moments) / np.maximum(capacities, 1e-9), 6)))
    pen = pens.ALARM if moments[at] > capacities[at] else pens.TEXT
    for value in (moments[at], capacities[at]):
        draft.circle((xs[at], np.nan_to_num(value) * rise), 0.3 * letter, pen, filled=True)
    worst = f"● {fixed(distances[at], 2)} m: M = {fixed(moments[at], 2)}, Ma = {fixed(capacities[at], 2)}"
    draft.text(worst, (width / 2, CHART_HEIGHT + 1.1 * letter), "centre", pen=pen)
    return draft.finish(to_scale=False)


def ticks(most: float, *, cover: bool) -> list[float]:
    """Round numbers from zero, up to `most` or just past it."""
    decade = 10.0 ** floor(log10(most / 5))
    step = next(decade * each for each in (1, 2, 5, 10) if most / (decade * each) <= 6)
    count = int(np.ceil(most / step) if cover else np.floor(most / step))
    return [round(step * index, 9) for index in range(count + 1)]

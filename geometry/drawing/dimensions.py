"""Dimensions near a section, whether entities of their own or loose lines with a number beside them."""

import math
import re
from typing import NamedTuple

import numpy as np

from yoheki.geometry.drawing.linework import METRES_PER_UNIT, Dimension, Label
from yoheki.geometry.drawing.sheet import Box, Sheet, directions_of, grown, inside, lengths_of
from yoheki.geometry.mesh import Array

NUMBER = re.compile(
    r"(?:[^=]{1,12}=\s*)?\(?(?P<whole>\d{1,3}(?:[, ]\d{3})+|\d{1,7})(?:[.,](?P<part>\d{1,6}))?\s*(?P<unit>mm|cm|m)?\)?"
)
# A layer's thickness, a level, a wall's name or a bar's length, which is written beside any line
CALL_OUT = re.compile(r"((?<![a-z])(t|[dfg][hl]|[fw]gl)|擁壁\s*\(?h|d\d\d\s.*l)\s*=", re.IGNORECASE)
MOST_LABELS = 1500
PARALLEL = 0.9998


class Figure(NamedTuple):
    """The number in a dimension's text."""

    value: float
    step: float  # of its last digit
    metres: float | None  # per unit, if the text names the unit


def figure_in(text: str) -> Figure | None:
    match = NUMBER.fullmatch(Label(text, (0, 0), 0, 0).plain)
    if not match:
        return None
    part = match["part"] or ""
    value = float(f"{re.sub('[, ]', '', match['whole'])}.{part}0")
    return Figure(value, 10.0 ** -len(part), METRES_PER_UNIT.get(match["unit"])) if value else None


class Dimensions(NamedTuple):
    found: list[Dimension]
    segments: set[int]  # the loose lines that they are made of
    labels: dict[Dimension, Label]


def dimensions_in(sheet: Sheet, box: Box) -> Dimensions:
    entities = [sheet.linework.dimensions[index] for index in inside(sheet.dimension_centres, box)]
    entities = [d for d in entities if 0 < d.length < math.inf and figure_in(d.text)]
    labels = [label for label in sheet.labels_in(box) if _may_be_a_dimension(label)][:MOST_LABELS]
    options = {label: lines for label in labels if (lines := _lines_under(sheet, label))}
    chosen = {label: lines[0] for label, lines in options.items()}
    result = _assembled(sheet, entities, chosen)
    # Figures that stand near another line too belong to the one that gives them the scale of the others.
    ratios = np.array([_ratio(dimension) for dimension in result.found])
    odd = [label for d, label in result.labels.items() if options[label][1:] and _agreeing(d, ratios) < 2]
    for label in odd:
        second = _assembled(sheet, [], {label: options[label][1]}).found
        chosen[label] = options[label][bool(second and _agreeing(second[0], ratios) >= 2)]
    return _assembled(sheet, entities, chosen) if odd else result


def _may_be_a_dimension(label: Label) -> bool:
    """Small whole numbers are bar marks and row numbers."""
    figure = figure_in(label.text)
    return bool(
        figure and (figure.value >= 20 or figure.step < 1 or figure.metres) and not CALL_OUT.search(label.plain)
    )


def _assembled(sheet: Sheet, entities: list[Dimension], lines: dict[Label, int]) -> Dimensions:
    result = Dimensions(list(entities), set(), {})
    claims: dict[int, list[Label]] = {}
    for label, line in lines.items():
        claims.setdefault(line, []).append(label)
    for line, labels in claims.items():
        _add_loose(sheet, line, labels, result)
    return result


def _ratio(dimension: Dimension) -> float:
    figure = figure_in(dimension.text)
    return figure.value / dimension.length if figure else math.nan


def _agreeing(dimension: Dimension, ratios: Array) -> int:
    return int(np.sum(np.abs(ratios / _ratio(dimension) - 1) <= 0.005))


def _lines_under(sheet: Sheet, label: Label) -> list[int]:
    """The two nearest lines that run along the text, or that stand beside a text left upright."""
    x, y = label.centre
    near = sheet.segments_in(grown((x, y, x, y), label.width + 2 * label.height))
    if not len(near):
        return []
    segments = sheet.segments[near]
    along, lengths, offset = directions_of(segments), lengths_of(segments), label.centre - segments[:, 0]
    station = np.einsum("ij,ij->i", offset, along)
    aside = np.abs(offset[:, 0] * along[:, 1] - offset[:, 1] * along[:, 0]) / label.height
    beyond = np.maximum(np.maximum(-station, station - lengths), 0) / label.height
    off_centre = np.abs(station / lengths - 0.5)
    breadth = label.width / label.height
    lengthwise = np.abs(along @ (math.cos(label.angle), math.sin(label.angle))) > PARALLEL
    below = (label.at(0.5, 0.6) - segments.mean(axis=1)) @ (-math.sin(label.angle), math.cos(label.angle)) > 0
    fits = lengthwise & (aside < 1.8) & (beyond < breadth)
    beside = (
        (np.abs(along[:, 1]) > PARALLEL) & (abs(label.angle) < 0.01) & (aside < breadth / 2 + 1) & (off_centre < 0.1)
    )
    struck = (aside < 0.45) & (beyond == 0)  # a dimension line does not run through its own figures
    score = np.where(
        fits, aside + 1.0 * struck + beyond + np.minimum(off_centre, 1) + 1.0 * ~below, np.where(beside, 3.5, np.inf)
    )
    best = score.argmin()
    twice = (np.abs(aside - aside[best]) <= 0.01) & np.isclose(lengths, lengths[best], rtol=0.001)
    apart = np.where(twice, np.inf, score)
    return [int(near[scores.argmin()]) for scores in (score, apart) if np.isfinite(scores.min())]


def _add_loose(sheet: Sheet, line: int, labels: list[Label], result: Dimensions) -> None:
    """A dimension line is cut into spans by the extension lines that end at it or just past it."""
    (start, end), height = sheet.segments[line], labels[0].height
    length = math.dist(start, end)
    along, slack = (end - start) / length, height / 20
    near = sheet.segments_in(grown((*np.minimum(start, end), *np.maximum(start, end)), slack))
    offsets = sheet.segments[near] - start
    stations, across = offsets @ along, offsets @ (-along[1], along[0])
    square = np.abs(directions_of(sheet.segments[near]) @ along) < 0.02
    touching = square & (across.min(axis=1) <= slack) & (across.max(axis=1) >= -slack)
    at_end = np.minimum(np.abs(stations[:, 0]), np.abs(stations[:, 0] - length)) <= slack
    witnesses = touching & (np.abs(across).min(axis=1) <= 1.2 * height)
    marks = np.unique(stations[witnesses | (touching & at_end), 0])
    if len(marks) < 2 or marks[-1] - marks[0] <= slack:
        return
    marks = marks[np.diff(marks, prepend=-np.inf) > slack] if len(labels) > 1 else marks[[0, -1]]
    if len(marks) < 2:
        return
    for label in labels:
        span = int(np.abs((marks[1:] + marks[:-1]) / 2 - (label.centre - start) @ along).argmin())
        (x0, y0), (x1, y1) = (start + marks[span : span + 2, None] * along).tolist()
        result.found.append(Dimension((x0, y0), (x1, y1), label.text, label.handle))
        result.labels[result.found[-1]] = label
    extensions = witnesses & (np.abs(stations[:, :1] - marks).min(axis=1) <= slack)
    result.segments.update([line, *near[extensions].tolist()])


def measuring(dimensions: list[Dimension], corners: Array, slack: float) -> list[Dimension]:
    """Those that span from one of these corners to another."""
    found = []
    for dimension in dimensions:
        along = np.subtract(dimension.end, dimension.start) / dimension.length
        stations = (corners - dimension.start) @ along
        if (
            dimension.length > 2 * slack
            and max(np.abs(stations).min(), np.abs(stations - dimension.length).min()) <= slack
        ):
            found.append(dimension)
    return found


def enclosing(dimensions: list[Dimension], corners: Array, margin: float) -> list[Dimension]:
    """Those that span all of these corners, and at most `margin` more at each end."""
    found = []
    for dimension in dimensions:
        stations = (corners - dimension.start) @ np.subtract(dimension.end, dimension.start) / dimension.length
        if all(0 <= spare <= margin for spare in (stations.min(), dimension.length - stations.max())):
            found.append(dimension)
    return found

"""The levels, steps and joints that an elevation (展開図) shows, seen from the front."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.dimensions import dimensions_in
from yoheki.geometry.drawing.selection import plain
from yoheki.geometry.drawing.sheet import Box, Indices, Sheet, grown
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.runs.drawn.datum import CLOSE, datum_of
from yoheki.geometry.runs.drawn.outline import Outline, columns, crossing
from yoheki.geometry.runs.drawn.views import SNAP, by_layer, joined, simplified, unreadable
from yoheki.geometry.runs.levels import Mark

WIDEST_JOINT = 0.05  # m between the two lines of one joint


@dataclass(frozen=True)
class Elevation:
    marks: tuple[Mark, ...]
    uprights: tuple[float, ...]  # distances of lines from the base to the top: joints, or the folds at bends
    steps: tuple[float, ...]  # distances where the base or the top jumps
    ticks: tuple[float, ...]  # of uprights and the ends of dimensions that no step explains, and so may be bends
    names: tuple[tuple[float, str], ...]  # the words in and beside it, by distance
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]


def read_elevation(sheet: Sheet, outline: Outline, tallest_section: float) -> Elevation:
    (left, low, right, high), (along, up) = outline.box, outline.metres
    around = left - (high - low) / 2, low - (high - low), right + (high - low) / 2, high + (high - low) / 2
    dimensions = dimensions_in(sheet, around)
    lines = np.setdiff1d(sheet.segments_in(grown(outline.box, SNAP / up)), list(dimensions.segments)).astype(np.intp)
    ground, uprights = _ground(sheet, outline, lines, around), _uprights(sheet, outline, lines)
    if ground is None and not outline.fits and outline.height < tallest_section:
        raise unreadable(
            Text(
                f"The elevation is only {outline.height:.3f} m tall and has no ground line, so it may not show the buried part.",
                f"展開図の高さは {outline.height:.3f} m で断面より低く、地盤線もないため、根入れ部分が描かれていない可能性があります。",
            ),
            Text(
                "Draw it down to the underside, with the front ground labelled GL.",
                "底版下面まで描き、前面地盤線に GL と記入してください。",
            ),
        )
    datum, assumptions, warnings = datum_of(sheet, outline, ground, around)
    kinks = [] if ground is None else [x for x, _ in ground.coords if left < x < right]
    marks = []
    for start, end, base, top in columns(outline.polygon, [*kinks, *uprights]):
        if (end - start) * along <= SNAP:
            continue
        if abs(base[0] - base[1]) * up > SNAP:
            place = f"{(start - left) * along:.2f}"
            raise unreadable(
                Text(
                    f"The underside slopes in the elevation, from {place} m.",
                    f"展開図の底版下面が、{place} m の位置から傾斜しています。",
                ),
                Text("Draw it level, with steps.", "基礎は段切りして水平に描いてください。"),
            )
        soil = (
            (None, None) if ground is None else next(iter(crossing(np.array(ground.coords), start, end)), (None, None))
        )
        for x, *levels in zip((start, end), (base[0], base[0]), top, soil, strict=True):
            under, over, front = (y if y is None else round(y * up + datum, 4) for y in levels)
            marks.append(Mark(round((x - left) * along, 4), under, over, front))
    ends = [x for each in dimensions.found for x, _ in (each.start, each.end) if each.start[0] != each.end[0]]
    joints, ticks = (tuple(round((x - left) * along, 4) for x in xs) for xs in (uprights, [*uprights, *ends]))
    steps = tuple(b.distance for a, b in zip(marks[1::2], marks[2::2], strict=False) if _is_step(a, b))
    ticks = tuple(tick for tick in ticks if all(abs(tick - step) > CLOSE for step in steps))
    names = tuple(((label.centre[0] - left) * along, plain(label.text)) for label in sheet.labels_in(around))
    return Elevation(tuple(marks), joints, steps, ticks, names, assumptions, warnings)


def _is_step(before: Mark, after: Mark) -> bool:
    return max(abs((a or 0) - (b or 0)) for a, b in ((before.base, after.base), (before.top, after.top))) > SNAP


def _ground(sheet: Sheet, outline: Outline, lines: Indices, around: Box) -> LineString | None:
    """The lowest line across the wall's face that its layer or a label calls the finished ground."""
    left, _, right, _ = outline.box
    along, up = outline.metres
    strokes = np.unique(sheet.stroke[lines])
    whole = [LineString(sheet.linework.strokes[stroke].points) for stroke in strokes]
    options = [(line, sheet.linework.strokes[stroke].layer) for line, stroke in zip(whole, strokes, strict=True)]
    options += [
        (line, layer) for layer, group in by_layer(sheet, lines).items() for line in joined(sheet, group, along)
    ]
    face = outline.polygon.buffer(-CLOSE / up)
    across = [
        (line, layer)
        for line, layer in options
        if not line.is_closed
        and line.bounds[0] <= left + CLOSE / along
        and line.bounds[2] >= right - CLOSE / along
        and line.intersection(face).length > (right - left) / 2
    ]
    said: list[list[str]] = [[layer] for _, layer in across]
    for label in sheet.labels_in(around) if across else ():
        gaps = shapely.distance([line for line, _ in across], LineString([label.at(0, 0), label.at(1, 0)]))
        for index in np.flatnonzero(gaps <= min(gaps.min() + SNAP / up, 2 * label.height)):
            said[index].append(label.plain)
    named = [
        line
        for (line, layer), texts in zip(across, said, strict=True)
        if (words.GROUND_LAYER.search(layer) or any(map(words.GROUND.search, texts[1:])))
        and not any(map(words.NOT_FINISHED_GROUND.search, texts))
    ]
    return min((simplified(line, SNAP / up) for line in named), key=lambda line: line.centroid.y, default=None)


def _uprights(sheet: Sheet, outline: Outline, lines: Indices) -> list[float]:
    """A line that runs on past the wall is a section mark or a station line."""
    (left, _, right, _), (along, up) = outline.box, outline.metres
    segments = sheet.segments[lines[~sheet.on_annotation_layer[lines]]]
    plumb = segments[np.abs(segments[:, 0, 0] - segments[:, 1, 0]) * along <= SNAP]
    found: list[list[float]] = []
    for x in np.unique(plumb[:, 0, 0]).tolist():
        if min(x - left, right - x) * along <= WIDEST_JOINT:
            continue
        here = shapely.union_all(
            shapely.linestrings([[(x, a), (x, b)] for a, b in plumb[np.abs(plumb[:, 0, 0] - x) * along <= SNAP, :, 1]])
        )
        cut = outline.polygon.intersection(LineString([(x, outline.box[1]), (x, outline.box[3])]))
        if (
            max(cut.difference(here.buffer(SNAP / up)).length, here.difference(cut.buffer(SNAP / up)).length) * up
            <= CLOSE
        ):
            if found and (x - found[-1][0]) * along <= WIDEST_JOINT:
                found[-1].append(x)
            else:
                found.append([x])
    corners = [x for x, _ in outline.polygon.exterior.coords]
    return [
        next((x for x in corners if xs[0] - SNAP / along <= x <= xs[-1] + SNAP / along), (xs[0] + xs[-1]) / 2)
        for xs in found
    ]

"""The plan and the elevation on a sheet: their titles, their lines and their scales."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import floor, isclose, isnan, log10

import numpy as np
import shapely
from shapely import LineString

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.dimensions import figure_in
from yoheki.geometry.drawing.linework import Dimension, Label
from yoheki.geometry.drawing.refusals import listed
from yoheki.geometry.drawing.scale import MM
from yoheki.geometry.drawing.selection import segments_of
from yoheki.geometry.drawing.sheet import Box, Indices, Sheet, distance_to, names_layer
from yoheki.geometry.drawing.stated import stated_metres
from yoheki.geometry.drawing.titles import BELOW, LONGEST_TITLE, Title, scale_note_of, scale_notes
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.runs.stations import run_error

PLAN = re.compile(r"平\s*面\s*図|(?<![a-z])plan(?![a-z])", re.IGNORECASE)
ELEVATION = re.compile(r"展\s*開\s*図|正\s*面\s*図|(?<![a-z])elevation(?![a-z])", re.IGNORECASE)
VIEWS = Text("plan and elevation", "平面図・展開図")
USUAL_SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 10)  # times a power of ten
SNAP = 0.002  # m, within which the ends of two lines meet


@dataclass(frozen=True)
class Scales:
    """Metres for one drawing unit: as the sections are drawn, and the scale that their title notes."""

    metres: float
    noted: float | None

    def of_view(self, sheet: Sheet, title: Label | None) -> list[float]:
        """A view may be at the sections' size, whatever its note says, or reduced as its note says."""
        note = noted_scale(sheet, title)
        options = [self.metres]
        if note and self.noted:
            options.append(self.metres * note / self.noted)
        if note:
            options.append(note / 1000)
        return list({round(option, 12): option for option in options}.values())

    def of_line(self, sheet: Sheet, line: shapely.LineString, options: list[float]) -> list[float]:
        """The file may put a line at another scale than the sections. With no single one, only dimensions can tell."""
        stated, zoom = stated_metres(sheet, line), sheet.linework.zoom or 1.0
        if stated is None or isclose(stated, self.metres) or isclose(stated * zoom, MM):
            return options
        return [] if isnan(stated) else [stated]


def noted_scale(sheet: Sheet, title: Label | None) -> float | None:
    if title is None:
        return None
    note = scale_note_of(scale_notes(sheet.labels), (*title.start, *title.at(1, 1)), Title(title.plain, title))
    return note.denominator if note else None


def titles(labels: Iterable[Label], pattern: re.Pattern[str]) -> list[Label]:
    """Not sentences, bar views, or a title block's list of several views."""
    return [
        label
        for label in labels
        if pattern.search(text := label.plain)
        and len(text) <= LONGEST_TITLE
        and not (text.endswith(("。", ".")) or text.startswith(("※", "注")) or "参照" in text)
        and not (words.BAR_VIEW.search(text) or (PLAN.search(text) and ELEVATION.search(text)))
    ]


def remoteness(title: Label, box: Box) -> float:
    x, y = title.centre
    return max(distance_to(box, (x, y)), title.height) * (BELOW if y < box[1] else 1.0)


def named_segments(sheet: Sheet, word: str, key: str) -> Indices:
    """Those on a layer, else those of one entity."""
    layers = {layer for layer in sheet.layers if names_layer((word,), layer)}
    on_layer = np.array([stroke.layer in layers for stroke in sheet.linework.strokes], dtype=bool)[sheet.stroke]
    found = np.flatnonzero(on_layer) if layers else np.array(sorted(segments_of(word, sheet)), dtype=np.intp)
    if not len(found):
        known = listed(sorted(sheet.layers))
        raise run_error(
            Text(f"No visible layer or line is called {word!r}.", f"{word!r} という表示中のレイヤや図形はありません。"),
            Text(f"The layers are: {known}.", f"レイヤ：{known}。"),
            key,
        )
    return found


def by_layer(sheet: Sheet, indices: Indices) -> dict[str, Indices]:
    groups: dict[str, list[int]] = {}
    for index, stroke in zip(indices.tolist(), sheet.stroke[indices].tolist(), strict=True):
        groups.setdefault(sheet.linework.strokes[stroke].layer, []).append(index)
    return {layer: np.array(group, dtype=np.intp) for layer, group in groups.items()}


def joined(sheet: Sheet, indices: Indices, metres: float) -> list[LineString]:
    """Segments joined end to end, wherever just two meet."""
    ends = sheet.segments[indices].reshape(-1, 2).copy()
    points = np.asarray(shapely.points(ends))
    for one, other in shapely.STRtree(points).query(points, "dwithin", SNAP / metres).T.tolist():
        if other < one:
            ends[one] = ends[other]
    distinct = dict.fromkeys((tuple(a), tuple(b)) for a, b in ends.reshape(-1, 2, 2).tolist() if a != b)
    segments = [pair for pair in distinct if pair[::-1] not in distinct or pair < pair[::-1]]
    return list(shapely.get_parts(shapely.line_merge(shapely.MultiLineString(segments)))) if segments else []


def simplified(line: LineString, tolerance: float) -> LineString:
    return LineString(shapely.get_coordinates(shapely.remove_repeated_points(line).simplify(tolerance)))


def scale_by(dimensions: Iterable[Dimension], options: Sequence[float]) -> float | None:
    """The metres per unit that most of these dimensions agree on, if it is one of `options` or a usual scale."""
    ratios = []
    for dimension in dimensions:
        if figure := figure_in(dimension.text):
            unit = figure.metres or (1.0 if figure.step < 1 and figure.value < 1000 else 0.001)
            ratio = figure.value * unit / dimension.length
            usual = [*options, *(each * 10 ** floor(log10(ratio)) for each in USUAL_SCALES)]
            ratios += [round(each, 12) for each in usual if isclose(each, ratio, rel_tol=2e-3)][:1]
    best, count = Counter(ratios).most_common(1)[0] if ratios else (None, 0)
    return best if 2 * count > len(ratios) else None


def unreadable(cause: Text, remedy: Text) -> YohekiError:
    """Every such refusal has the same way out."""
    way_out = Text(
        " Or give run.stations, or set wall.length to check the section alone.",
        "run.stations で指定することも、wall.length を指定して断面のみを照査することもできます。",
    )
    return run_error(cause, remedy + way_out, VIEWS)

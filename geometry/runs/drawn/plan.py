"""The wall's line in a plan (平面図), and which side of it is the front."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import atan2, pi

import numpy as np
import shapely
from shapely import LineString

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.refusals import coordinates
from yoheki.geometry.drawing.sheet import Indices, Sheet, directions_of, grown, lengths_of, size_of
from yoheki.geometry.messages import Text
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.drawn.views import SNAP, by_layer, joined, simplified, unreadable
from yoheki.geometry.runs.stations import SHARPEST_TURN, plan_distances
from yoheki.geometry.section import Point
from yoheki.geometry.structure import Side
from yoheki.geometry.walls.gravity import WallSection

START = re.compile(r"^\(?(起\s*点|始\s*点|b\.?p\.?|start)\)?$", re.IGNORECASE)
END = re.compile(r"^\(?(終\s*点|e\.?p\.?|end)\)?$", re.IGNORECASE)
ON_MARK = 0.05  # m between a bend and its line in the elevation
FOLD = 0.25  # radians: an elevation marks a bend of more than this


@dataclass(frozen=True, eq=False)
class PlanLine:
    """One way along a line, the front being on its right."""

    line: LineString  # in drawing units
    metres: float
    layer: str

    @property
    def length(self) -> float:
        return self.line.length * self.metres

    @property
    def points(self) -> tuple[Point, ...]:
        """In metres from its start."""
        drawn = shapely.get_coordinates(self.line)
        return tuple((x, y) for x, y in ((drawn - drawn[0]) * self.metres).round(6).tolist())

    @property
    def turns(self) -> list[tuple[float, float]]:
        """The distance and the angle of each."""
        headings = [atan2(b[1] - a[1], b[0] - a[0]) for a, b in pairwise(self.points)]
        angles = [(after - before + pi) % (2 * pi) - pi for before, after in pairwise(headings)]
        return list(zip(plan_distances(self.points)[1:-1], angles, strict=True))

    def start_in(self, sheet: Sheet) -> str:
        """As the user finds it in the file."""
        x, y = self.line.coords[0]
        return coordinates(sheet.in_file((x, y)))

    def reversed(self) -> "PlanLine":
        return replace(self, line=self.line.reverse())

    def side_of(self, point: Point) -> float:
        """Positive on the front."""
        along, step = self.line.project(shapely.Point(point)), 0.05 / self.metres
        a, b = (self.line.interpolate(max(along + shift, 0.0)) for shift in (-step, step))
        return float((b.y - a.y) * (point[0] - a.x) - (b.x - a.x) * (point[1] - a.y))


def plan_lines(sheet: Sheet, indices: Indices, metres: float, base_width: float) -> list[PlanLine]:
    """Polylines as drawn, and loose lines joined, with and without the ties across the wall's ends and joints."""
    found: dict[bytes, PlanLine] = {}
    for layer, group in by_layer(sheet, indices).items():
        strokes = [LineString(sheet.linework.strokes[stroke].points) for stroke in np.unique(sheet.stroke[group])]
        rails = group[~_ties(sheet, group, 1.1 * base_width / metres, SNAP / metres)]
        for line in (*strokes, *joined(sheet, group, metres), *joined(sheet, rails, metres)):
            each = PlanLine(simplified(line, SNAP / metres / 4), metres, layer)
            if each.length >= 0.5 and each.line.is_simple and all(abs(a) <= SHARPEST_TURN for _, a in each.turns):
                found.setdefault(shapely.set_precision(each.line, SNAP / metres).normalize().wkb, each)
    return list(found.values())


def _ties(sheet: Sheet, group: Indices, longest: float, snap: float) -> np.ndarray:
    """Short segments that end square on another at both ends."""
    segments = sheet.segments[group]
    tree, directions = shapely.STRtree(np.asarray(shapely.linestrings(segments))), directions_of(segments)
    square = np.zeros((2, len(group)), dtype=bool)
    for end in (0, 1):
        own, other = tree.query(shapely.points(segments[:, end]), "dwithin", snap)
        square[end, own[np.abs(np.einsum("ij,ij->i", directions[own], directions[other])) < 0.1]] = True
    return np.asarray(square.all(axis=0) & (lengths_of(segments) <= longest))


def choose_line(
    sheet: Sheet,
    lines: Sequence[PlanLine],
    sections: Sequence[WallSection],
    front: Side | None,
    ticks: Sequence[float],
) -> tuple[PlanLine, Text]:
    """One of several lines and one way along it, with what settled the way. `ticks` are the elevation's."""
    if front:
        options = [each if front == "right" else each.reversed() for each in map(_from_left, lines)]
    else:
        options = [way for each in map(_from_left, lines) for way in (each, each.reversed())]
    why = Text("as run.front says", "run.front による") if front else None
    for test, reason in _evidence(sheet, sections, ticks):
        scores = [test(option) for option in options]
        kept = [option for option, score in zip(options, scores, strict=True) if score == max(scores)]
        if why is None and len(kept) < len(options) and not _has_both_ways(kept):
            why = reason
        options = kept
    best, rival = options[0], next((each for each in options[1:] if not _congruent(options[0], each)), None)
    if rival:
        one, other = (each.start_in(sheet) for each in (best, rival))
        raise unreadable(
            Text(
                f"The plan can be read in more than one way: the wall may start at {one} or at {other}.",
                f"平面図の読み方が1つに定まりません（起点の候補：{one}、{other}）。",
            ),
            Text(
                "Write 前面 (front) beside the line or set run.front, and name the line in run.plan.",
                "線の前面側に「前面」と記入するか run.front を指定し、線を run.plan で指定してください。",
            ),
        )
    if _on_ticks(best.reversed(), ticks) > _on_ticks(best, ticks):
        raise unreadable(
            Text(
                "The bends in the elevation fit the plan only from its other end.",
                "展開図の折れ点の位置が、平面図を逆向きにたどった場合にしか合いません。",
            ),
            Text(
                "Draw the elevation as seen from the front, and check which side that is.",
                "展開図を前面から見た向きで描き、前面の側を確認してください。",
            ),
        )
    return best, why or Text("either way gives the same wall", "どちら向きでも同じ形状")


def _from_left(line: PlanLine) -> PlanLine:
    """From its end that lies farther left on the sheet; of two in a plumb line, from the lower."""
    (x0, y0), (x1, y1) = line.line.coords[0], line.line.coords[-1]
    backwards = x1 < x0 if abs(x1 - x0) * line.metres > SNAP else y1 < y0
    return line.reversed() if backwards else line


def _has_both_ways(options: Sequence[PlanLine]) -> bool:
    return any(a.line.reverse().equals_exact(b.line, 0) for a in options for b in options)


def _congruent(a: PlanLine, b: PlanLine) -> bool:
    same_turns = len(a.turns) == len(b.turns) and np.allclose(a.turns, b.turns, rtol=0, atol=0.005)
    return bool(same_turns) and abs(a.length - b.length) <= 0.005


def _evidence(
    sheet: Sheet, sections: Sequence[WallSection], ticks: Sequence[float]
) -> Iterator[tuple[Callable[[PlanLine], float], Text]]:
    """The most telling first."""
    yield lambda line: _by_side_labels(sheet, line), Text("by its labels", "「前面」「背面」の表記による")
    yield lambda line: _by_base(sheet, line, sections), Text("by the outline of the base", "底版の外形線による")
    yield lambda line: _on_ticks(line, ticks), Text("by the bends in the elevation", "展開図の折れ点による")
    yield lambda line: _by_end_labels(sheet, line), Text("by the labels at its ends", "起点・終点の表記による")
    yield lambda line: bool(words.STRUCTURE.search(line.layer)), Text("by its layer", "レイヤ名による")


def _labels_near(sheet: Sheet, line: PlanLine) -> list[Label]:
    reach = max(5 / line.metres, size_of(line.line.bounds) / 5)
    return [
        a
        for a in sheet.labels_in(grown(line.line.bounds, reach))
        if line.line.distance(shapely.Point(a.centre)) <= reach
    ]


def _by_side_labels(sheet: Sheet, line: PlanLine) -> float:
    votes = (
        np.sign(line.side_of(label.centre))
        * (bool(words.FRONT.search(label.plain)) - bool(words.BACK.search(label.plain)))
        for label in _labels_near(sheet, line)
    )
    return float(np.sign(sum(votes)))


def _by_end_labels(sheet: Sheet, line: PlanLine) -> float:
    def late(label: Label) -> float:
        return float(np.sign(line.line.project(shapely.Point(label.centre), normalized=True) - 0.5))

    return sum(late(a) * (bool(END.search(a.plain)) - bool(START.search(a.plain))) for a in _labels_near(sheet, line))


def _on_ticks(line: PlanLine, ticks: Sequence[float]) -> float:
    return sum(any(abs(tick - place) <= ON_MARK for tick in ticks) for place, angle in line.turns if abs(angle) > FOLD)


def _by_base(sheet: Sheet, line: PlanLine, sections: Sequence[WallSection]) -> float:
    """How many of the section's edges are drawn beside the middle of the line's longest leg, where they should be."""
    start, end = max(
        pairwise(shapely.get_coordinates(line.line)), key=lambda pair: float(np.hypot(*(pair[1] - pair[0])))
    )
    ahead = (end - start) / np.hypot(*(end - start))
    back, best = np.array([-ahead[1], ahead[0]]) / line.metres, 0
    for section in sections:
        edges = {round(x - reference_x(section), 3) for x in (0.0, section.base_width, section.stem_back[-1][0])} - {
            0.0
        }
        places = shapely.points([start + 0.47 * (end - start) + back * edge for edge in edges])
        which, near = sheet.tree.query(places, "dwithin", 0.01 / line.metres)
        best = max(best, len(set(which[np.abs(directions_of(sheet.segments[near]) @ ahead) > 0.999].tolist())))
    return best

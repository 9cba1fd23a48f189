"""A run from stations: points in plan, with the levels and the section that hold from each."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import atan2, ceil, cos, dist, pi, radians, sin, sqrt

from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.run import Run, Span
from yoheki.geometry.runs.chain import STRAIGHT, piece
from yoheki.geometry.runs.sections import LEAST_STEM, SAME, stem_foot, with_height
from yoheki.geometry.section import Point
from yoheki.geometry.walls.gravity import WallSection

CHORD_ERROR = 0.01  # m between an arc and its chords
GREATEST_CHORD_TURN = radians(10)
SHARPEST_TURN = radians(150)


@dataclass(frozen=True)
class Level:
    """What holds at a distance along the plan. Two at one distance make a step."""

    distance: float
    base: float  # from here to the next
    top: float
    ground: float | None
    section: WallSection  # from here to the next, brought to each height
    joint: bool = False


def run_error(cause: Text, remedy: Text, place: Text | str = "[run]") -> YohekiError:
    return YohekiError("bad-run", cause, remedy, place=place)


def at_distance(distance: float) -> Text:
    return Text(f"{distance:.3f} m along the wall", f"起点から {distance:.3f} m")


def arc(start: Point, end: Point, radius: float) -> list[Point]:
    """The points after `start` on the shorter arc to `end`. A positive radius turns left."""
    chord, size = dist(start, end), abs(radius)
    rise = sqrt(max(size**2 - chord**2 / 4, 0.0)) * (1 if radius > 0 else -1) / chord
    x = (start[0] + end[0]) / 2 - rise * (end[1] - start[1])
    y = (start[1] + end[1]) / 2 + rise * (end[0] - start[0])
    sweep = 2 * atan2(chord / 2, abs(rise) * chord)
    count = ceil(sweep / min(GREATEST_CHORD_TURN, sqrt(8 * CHORD_ERROR / size)) - 1e-9)
    first, step = atan2(start[1] - y, start[0] - x), sweep / count * (1 if radius > 0 else -1)
    return [*((x + size * cos(first + n * step), y + size * sin(first + n * step)) for n in range(1, count)), end]


def plan_distances(plan: Sequence[Point]) -> list[float]:
    found = [0.0]
    for start, end in pairwise(plan):
        found.append(found[-1] + dist(start, end))
    return found


def run_from_levels(plan: Sequence[Point], levels: Sequence[Level]) -> Run:
    """`levels` are in order, from 0 to the plan's length. The top and the ground run straight between them."""
    _require_open_bends(plan)
    marks = plan_distances(plan)
    spans: list[Span] = []
    index, joint = 0, False
    for start, end in pairwise(levels):
        joint = joint or start.joint
        if end.distance - start.distance <= SAME:
            continue
        while marks[index + 1] <= start.distance + SAME:
            index += 1
        last = index
        while last + 2 < len(marks) and marks[last + 1] < end.distance - SAME:
            last += 1
        points = [spans[-1].end if spans else plan[0], *plan[index + 1 : last + 1], _point(plan, marks, last, end)]
        spans += _spans(points, start, end, joint and bool(spans))
        joint = False
    return Run(tuple(spans))


def _point(plan: Sequence[Point], marks: Sequence[float], index: int, level: Level) -> Point:
    if level.distance >= marks[index + 1] - SAME:
        return plan[index + 1]
    t = (level.distance - marks[index]) / (marks[index + 1] - marks[index])
    (x0, y0), (x1, y1) = plan[index : index + 2]
    return x0 + t * (x1 - x0), y0 + t * (y1 - y0)


def _spans(points: Sequence[Point], start: Level, end: Level, joint: bool) -> list[Span]:
    """One straight span's levels and sections, laid along a line that may bend."""
    marks = plan_distances(points)
    sections = _section(start, start), _section(start, end)
    ground = None if start.ground is None or end.ground is None else (start.ground, end.ground)
    for level, section in zip((start, end), sections, strict=True):
        if level.ground is not None and level.ground > start.base + section.height + SAME:
            raise run_error(
                Text("The front ground is above the top of the wall.", "前面地盤が天端より高くなっています。"),
                Text("Check the levels there.", "その位置の標高を確認してください。"),
                at_distance(level.distance),
            )
    whole = Span((0.0, 0.0), (marks[-1], 0.0), start.base, sections, ground, joint)
    parts = [piece(whole, low, high) for low, high in pairwise(marks)]
    return [
        Span(a, b, part.base, part.sections, part.front_ground, part.joint_before)
        for (a, b), part in zip(pairwise(points), parts, strict=True)
    ]


def _section(start: Level, at: Level) -> WallSection:
    height = at.top - start.base
    try:
        if height > 3 * start.section.height:
            raise ValueError(height)
        return with_height(start.section, height)
    except ValueError:
        low, high = stem_foot(start.section) + LEAST_STEM, 3 * start.section.height
        raise run_error(
            Text(
                f"The top is {height:.3f} m above the base, but this section can be only {low:.3f}-{high:.3f} m high.",
                f"底版下面から天端までが {height:.3f} m ですが、この断面で対応できる全高は {low:.3f}〜{high:.3f} m です。",
            ),
            Text("Check the levels there, or give another section.", "標高を確認するか、別の断面を指定してください。"),
            at_distance(at.distance),
        ) from None


def _require_open_bends(plan: Sequence[Point]) -> None:
    headings = [atan2(b[1] - a[1], b[0] - a[0]) for a, b in pairwise(plan)]
    for (before, after), distance in zip(pairwise(headings), plan_distances(plan)[1:], strict=False):
        if abs((after - before + pi) % (2 * pi) - pi) > SHARPEST_TURN + STRAIGHT:
            raise run_error(
                Text("The wall doubles back on itself.", "擁壁が折り返しています（屈曲角が 30° 未満）。"),
                Text("Check the order of the points in plan.", "平面の点の順序を確認してください。"),
                at_distance(distance),
            )

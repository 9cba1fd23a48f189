"""The layout that `[run]` gives by stations."""

from collections.abc import Callable, Sequence
from math import dist

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.run import LONGEST, Station
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.runs.levels import Layout, Mark
from yoheki.geometry.runs.sections import SAME
from yoheki.geometry.runs.stations import arc, plan_distances
from yoheki.geometry.section import Point

SHORTEST = 0.5  # m
CHORD_LOSS = 0.002  # of a curve's length, which its chords fall short of


def has_points(stations: Sequence[Station]) -> bool:
    return any(station.x is not None for station in stations)


def layout_of(
    stations: Sequence[Station], drawn: Sequence[Point] | None, section_named: Callable[[str], str]
) -> Layout:
    """Stations with no points lie on the `drawn` plan, or else on a straight line."""
    if has_points(stations):
        plan, distances = _plan(stations)
    else:
        distances = [station.distance or 0.0 for station in stations]
        plan = list(drawn or ((0.0, 0.0), (max(distances), 0.0)))
    length = plan_distances(plan)[-1]
    if not SHORTEST <= length <= LONGEST:
        cause = Text(
            f"The stations make a wall {length:g} m long, outside {SHORTEST:g} to {LONGEST} m.",
            f"測点から求まる延長 {length:g} m が {SHORTEST:g}〜{LONGEST} m の範囲外です。",
        )
        raise _bad(cause, Text("Give both ends, in metres.", "起点と終点を m 単位で記入してください。"))
    marks: list[Mark] = []
    for number, (station, distance) in enumerate(zip(stations, distances, strict=True), 1):
        if station.radius is not None and not (station.x is not None and has_points(stations[number:])):
            cause = Text(
                f"Station {number} has a radius but starts no arc.",
                f"{number} 番目の測点の radius に対応する円弧がありません。",
            )
            raise _bad(
                cause,
                Text("Put it on the point where the arc starts.", "円弧の始点（x、y のある測点）に記入してください。"),
            )
        if distance > length * (1 + CHORD_LOSS) + SAME or (marks and distance < marks[-1].distance - SAME):
            cause = Text(
                f"Station {number}, at {distance:.3f} m, is out of order or beyond the wall's {length:.3f} m.",
                f"{number} 番目の測点（{distance:.3f} m）の順序が逆か、延長 {length:.3f} m を超えています。",
            )
            raise _bad(cause, Text("List the stations in order from the start.", "測点は起点から順に並べてください。"))
        name = None if station.section is None else section_named(station.section)
        marks.append(Mark(min(distance, length), station.base, station.top, station.ground, name))
    return Layout(tuple(plan), tuple(marks))


def _plan(stations: Sequence[Station]) -> tuple[list[Point], list[float]]:
    """The line, and each station's distance along it."""
    plan: list[Point] = []
    distances, length, radius = [], 0.0, None
    for number, station in enumerate(stations, 1):
        if station.x is None or station.y is None:
            distances.append(station.distance or 0.0)
            continue
        point = station.x, station.y
        if not plan:
            plan.append(point)
        elif (chord := dist(plan[-1], point)) > SAME:
            if radius is not None and (2 * abs(radius) < chord - SAME or chord > LONGEST):
                cause = Text(
                    f"An arc of radius {abs(radius):g} m cannot reach station {number}, {chord:.3f} m away.",
                    f"半径 {abs(radius):g} m の円弧では、{chord:.3f} m 離れた {number} 番目の測点に届きません。",
                )
                raise _bad(cause, Text("Check the radius and the points.", "半径と座標を確認してください。"))
            points = [point] if radius is None else arc(plan[-1], point, radius)
            length += plan_distances([plan[-1], *points])[-1]
            plan, radius = [*plan, *points], None
        radius = radius if station.radius is None else station.radius
        distances.append(length)
    return plan, distances


def _bad(cause: Text, remedy: Text) -> YohekiError:
    return bad_condition("run.stations", cause, remedy)

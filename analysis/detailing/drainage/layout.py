"""Weep holes in staggered rows, each moved into a gap between the bars."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, hypot, tan
from typing import Self

import numpy as np

from yoheki.analysis.design import Design
from yoheki.analysis.detailing.bars.lanes import Taken
from yoheki.analysis.detailing.bars.legs import Leg, Plane
from yoheki.analysis.detailing.bars.transverse import Hole
from yoheki.analysis.detailing.works import Works
from yoheki.geometry.bars import Pipe
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import embedment_at
from yoheki.geometry.runs.plan import stem_extent
from yoheki.geometry.runs.sections import stem_foot
from yoheki.geometry.walls.gravity import WallSection

# The product's defaults, in metres.
PIPE_WALL = 0.007
ABOVE_GROUND = 0.05  # to the underside of the pipe
ABOVE_HAUNCH = 0.02
FROM_JOINT = 0.3
ROW_HEIGHT = 1.5
WIDEST = 3.0  # between the holes of a row
CLOSEST = 0.3
MOST_SHIFT = 0.3
SHORTEST_FACE = 0.4
STEPS = (0.01, 0.005)  # holes stand on multiples of the first that the bars allow


@dataclass(frozen=True)
class Weeps:
    bore: float  # m
    area: float  # m² for each
    fall: float  # a ratio
    seal: float  # m, the thickness of the sealing concrete

    @classmethod
    def of(cls, basis: Works | Design) -> Self:
        wish, rules = basis.conditions.weep_holes, basis.rules
        return cls(
            (wish.bore or float(rules.setting("weep_bore"))) / 1000,
            wish.area or float(rules.setting("weep_area")),
            (wish.fall or float(rules.setting("weep_fall"))) / 100,
            float(rules.setting("seal_thickness")),
        )

    @property
    def outside(self) -> float:
        return self.bore + 2 * PIPE_WALL


@dataclass(frozen=True)
class Gaps:
    """What the bars leave free for a pipe's axis."""

    levels: Callable[[Plane], Taken]
    stations: Callable[[float], Taken]  # at a level
    main: Taken  # the stations of the main bars, which are the last to be moved
    ceiling: Callable[[Plane], float]
    ribs: tuple[float, ...] = ()  # the stations of counterforts
    rib_reach: float = 0.0  # from each, within which no hole may be


def ground_level(span: Span, along: float, section: WallSection) -> float:
    """Above the underside; the top of the base where the front ground is unknown."""
    depth = embedment_at(span, min(max(along, 0.0), span.length))
    return section.base_root if depth is None else depth


def exposed_area(spans: Sequence[Span]) -> float:
    """Of the front face above the ground, measured up its batter."""
    area = 0.0
    for span in spans:
        heights = []
        for along, section in zip((0.0, span.length), span.sections, strict=True):
            assert isinstance(section, WallSection)
            batter = (section.stem_front[-1][0] - float(section.front_x(section.base_root))) / section.stem_height
            heights.append(max(section.height - ground_level(span, along, section), 0.0) * hypot(1, batter))
        area += span.length * sum(heights) / 2
    return area


def drained_faces(legs: Sequence[Leg]) -> list[range]:
    """The spans that each leg's holes drain. One too short for a pipe has none, and counts with a neighbour."""
    roomy = [leg for leg in legs if _has_room(leg)] or [max(legs, key=lambda leg: leg.length)]
    starts = [0, *(leg.indices.start for leg in roomy[1:]), len(legs[0].spans)]
    faces = {leg: range(*ends) for leg, ends in zip(roomy, pairwise(starts), strict=True)}
    return [faces.get(leg, range(0)) for leg in legs]


def _has_room(leg: Leg) -> bool:
    """Between the mitres of its stem."""
    back = stem_extent(leg.spans[leg.indices.start].sections[0])[1]
    return leg.length - sum(back * max(tan(angle / 2), 0) for angle in leg.corners) >= SHORTEST_FACE


def holes_of(
    leg: Leg, weeps: Weeps, keep_out: tuple[float, float], gaps: Gaps, face: range | None = None
) -> list[Hole]:
    """The fewest columns that give the face its number of holes. `keep_out` is the length to leave at each end."""
    spans = [leg.spans[index] for index in (leg.indices if face is None else face)]
    if not spans:
        return []
    needed = ceil(exposed_area(spans) / weeps.area - 1e-9)
    low, high = keep_out[0], leg.length - keep_out[1]
    if high < low:
        low = high = _on_a_short_leg(leg, keep_out)
    planes = [leg.plane(station) for station in np.linspace(low, high, 5).tolist()]
    height = max(plane.room.section.height - _lowest(plane, weeps) for plane in planes)
    columns, rows = ceil(leg.length / WIDEST), max(round(height / min(ROW_HEIGHT, weeps.area**0.5)), 1)
    columns = min(columns, max(int((high - low + 2 * FROM_JOINT) / (2 * CLOSEST)), 1))
    best: list[Hole] = []
    while needed and len(best) < needed and height / rows > CLOSEST / 2:
        # The rows stand closer than an even share of the height, which leaves the top, where no water stands, bare.
        rise = 0.05 * round(height / (rows + 0.3) / 0.05)
        if columns * rows >= needed:
            best = max(best, list(_rows(leg, weeps, (low, high), columns, rows, rise, gaps)), key=len)
        if (high - low + 2 * FROM_JOINT) / (columns + 1) >= 2 * CLOSEST:
            columns += 1
        else:
            rows += 1
    return best or list(_rows(leg, weeps, (low, high), min(needed, 1), 1, 0.0, gaps))


def _on_a_short_leg(leg: Leg, keep_out: tuple[float, float]) -> float:
    """As far from its one corner as the joint allows, else where it encroaches on both ends alike."""
    if all(leg.corners) or not any(leg.corners):
        return leg.length * keep_out[0] / sum(keep_out)
    from_joint = min(FROM_JOINT, SHORTEST_FACE / 2 + max(leg.length - 1, 0))
    return leg.length - from_joint if leg.corners[0] else from_joint


def pipe_of(leg: Leg, hole: Hole, weeps: Weeps, fillets: tuple[float, float] = (0.0, 0.0)) -> Pipe:
    """On a short leg it goes on through the fillet at either end, which is `fillets` long."""
    plane, level = leg.plane(hole.station), hole.low + hole.outside / 2
    section, inlet = plane.room.section, hole.high - hole.outside / 2
    ends = [complex(float(section.front_x(level)), level), complex(float(section.back_x(inlet)), inlet)]
    faces, slope = tuple(ends), (ends[1] - ends[0]) / (ends[1] - ends[0]).real
    for angle, fillet, distance in zip(leg.corners, fillets, (hole.station, leg.length - hole.station), strict=True):
        inside = (faces[angle > 0].real - plane.room.reference) * tan(angle / 2) + fillet - distance
        if fillet and inside > 0:
            ends[angle > 0] = faces[angle > 0] + slope * min(inside, fillet) * tan(angle / 2)
    return Pipe(plane.point(ends[0]), plane.point(ends[1]), weeps.bore, weeps.outside, plane.number, plane.along)


def _rows(
    leg: Leg, weeps: Weeps, within: tuple[float, float], columns: int, rows: int, rise: float, gaps: Gaps
) -> Iterator[Hole]:
    """Odd rows stand between the holes of even ones, so the lowest row has the most."""
    start, width = within[0] - FROM_JOINT, within[1] - within[0] + 2 * FROM_JOINT
    found: list[Hole] = []
    for row in range(rows):
        shares = [(column + 0.5) / columns for column in range(columns)]
        if row % 2:
            shares = [column / columns for column in range(1, columns)] or [0.5]
        for share in shares:
            hole = _hole(leg, weeps, start + share * width, within, row * rise, gaps)
            if hole and all(
                hypot(hole.station - each.station, hole.low - each.low) > hole.outside + 0.1 for each in found
            ):
                found.append(hole)
                yield hole


def _hole(leg: Leg, weeps: Weeps, wanted: float, within: tuple[float, float], rise: float, gaps: Gaps) -> Hole | None:
    if gaps.ribs:
        rib = min(gaps.ribs, key=lambda station: abs(station - wanted))
        reach = gaps.rib_reach + 0.1
        on = rib - reach < within[0] or (wanted >= rib and rib + reach <= within[1])
        within = (rib + reach, within[1]) if on else (within[0], rib - reach)
        wanted = min(max(wanted, within[0]), within[1])
    plane, r = leg.plane(wanted), weeps.outside / 2
    bars = gaps.stations(_lowest(plane, weeps) - r)
    station = _in_gap(wanted, (within[0] - 0.1, within[1] + 0.1), bars, gaps.main, leg.stations_on)
    plane = leg.plane(station)
    lowest = _lowest(plane, weeps)
    fall = weeps.fall * float(plane.room.section.stem_thickness(lowest + rise)) * hypot(1, plane.skew)
    rails = gaps.levels(plane)
    rails = Taken(rails.places - fall / 2, rails.apart + fall / 2, rails.touch)
    highest = gaps.ceiling(plane) - r - fall
    level = _in_gap(lowest + rise, (lowest, highest), rails, rails, _multiples, middle=False)
    fits = lowest - 1e-9 <= level <= highest + 1e-9
    return (
        Hole(station, level - r, level + fall + r, weeps.outside)
        if fits and abs(level - lowest - rise) <= MOST_SHIFT
        else None
    )


def _lowest(plane: Plane, weeps: Weeps) -> float:
    """The level of the lowest outlet's axis, on a step of 10 mm."""
    section = plane.room.section
    floor = max(
        ground_level(plane.span, plane.along, section) + ABOVE_GROUND,
        stem_foot(section) + ABOVE_HAUNCH,
        section.base_root + weeps.seal,
    )
    return ceil(100 * (floor + weeps.outside / 2) - 1e-6) / 100


def _multiples(step: float, low: float, high: float) -> Array:
    return step * np.arange(ceil(low / step - 1e-6), high / step + 1e-6)


def _in_gap(
    wanted: float,
    within: tuple[float, float],
    bars: Taken,
    main: Taken,
    multiples: Callable[[float, float, float], Array],
    *,
    middle: bool = True,
) -> float:
    """The nearest free place that is round; else one between two `main` bars, which will have to be spread."""
    low, high = max(within[0], wanted - MOST_SHIFT), min(within[1], wanted + MOST_SHIFT)
    bars = bars.near(low - MOST_SHIFT, high + MOST_SHIFT)

    def inside(places: Array) -> Array:
        return places[(places > low - 1e-9) & (places < high + 1e-9)]

    def nearest(places: Array, to: float) -> float:
        return float(places[(np.abs(places - to) - 1e-6 * places).argmin()]) if len(places) else to

    centres = inside(_middles(bars))
    centres = centres[~bars.blocks(centres)]
    aim = nearest(centres, wanted) if middle else wanted
    for step in STEPS:
        trials = multiples(step, low, high)
        if len(free := trials[~bars.blocks(trials)]):
            return nearest(free, aim)
    if len(centres) and not middle:
        return nearest(centres, wanted)
    between = centres if len(centres) else inside(_middles(main))
    return nearest(multiples(STEPS[0], low, high), nearest(between, min(max(wanted, low), high)))


def _middles(bars: Taken) -> np.ndarray:
    order = np.argsort(bars.places)
    places, apart = bars.places[order], bars.apart[order]
    return np.asarray((places[:-1] + apart[:-1] + places[1:] - apart[1:]) / 2)

"""Stirrups through slabs and walls, and spacers where the calculation needs none.

Each is one leg, with a 135° hook round an outer bar of one face and a right-angled hook over the bars of the other.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import ceil, pi, tan

import numpy as np

from yoheki.analysis.abutments.detailing.body import Body, x_on
from yoheki.analysis.abutments.detailing.footing import Footing, height_at
from yoheki.analysis.abutments.detailing.front import corbel_line
from yoheki.analysis.abutments.detailing.rows import AXES, Kind, Row, S, X, Y
from yoheki.analysis.abutments.detailing.settle import CRAMPED, FURTHEST, Field, box_of, free_places, rods_of
from yoheki.analysis.abutments.detailing.steel import Mat
from yoheki.analysis.detailing.bars.marks import one_bar
from yoheki.analysis.detailing.bars.practice import TAIL, Practice, thickness
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.bars import BarShape
from yoheki.geometry.clearance import Rods
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import SIZES, BarSize, Stirrups

SPACERS = Stirrups(1, SIZES["D13"], 1000)
ACUTE_TAIL = 6  # d
AT_A_WALL = 0.25  # m
Faces = Callable[[float, float], Span]  # at a row, for a diameter: where the two hooks pass


@dataclass(frozen=True)
class Panel:
    member: str
    stirrups: Stirrups | None
    axes: tuple[int, int, int]  # from row to row, along a row, and through the member
    rows: Span
    bays: tuple[Span, ...]  # along a row
    faces: Faces
    mat: Mat  # that the 135° hooks go round


def lay_ties(body: Body, footing: Footing, field: Field) -> list[Row]:
    least = max(float(body.steel.basis.rules.setting(name)) for name in ("cover_base", "cover_soil")) / 1000
    spare = min(mat.over(0.0) for mat in body.mats.values()) - least  # of the cover outside the bars
    return [row for panel in _panels(body, footing) for row in _tie(panel, body.steel.practice, field, spare)]


def _panels(body: Body, footing: Footing) -> Iterator[Panel]:
    shape, box, mats, members = body.shape, body.box, body.mats, body.steel.members
    edge = body.side.inside(0.03) + 0.1
    whole = ((edge, shape.width - edge),)
    bays = shape.cells or whole

    def stirrups(name: str) -> Stirrups | None:
        return members[name].stirrups if name in members else None

    def slab(x: float, size: float) -> Span:
        return mats["footing.bottom"].over(size), height_at(footing.line("top", mats["footing.top"].over(size)), x)

    def flat(first: float, near: Mat, second: float, far: Mat) -> Faces:
        way = np.sign(second - first)
        return lambda _, size: (first + way * near.over(size), second - way * far.over(size))

    width, wide = shape.section.base_width, ((shape.footing_span[0] + edge, shape.footing_span[1] - edge),)
    parts = {"toe": ((edge, shape.section.toe), wide), "heel": ((width - shape.section.heel, width - edge), wide)}
    for name, (rows, along) in (parts | ({"footing": (box.cell_faces, bays)} if box else {})).items():
        yield Panel("footing", stirrups(name), (X, S, Y), rows, along, slab, mats["footing.bottom"])
    front, back = mats[f"{body.wall}.front"], mats[f"{body.wall}.back"]

    def wall(y: float, size: float) -> Span:
        return x_on(body.back, -back.over(size), y), x_on(body.front, front.over(size), y)

    yield Panel(body.wall, stirrups(body.wall), (Y, S, X), (body.root, body.seat - 0.3), bays, wall, back)
    ends = body.parapet_front[0].real, mats["parapet.front"], body.parapet_back[0].real, mats["parapet.back"]
    yield Panel(
        "parapet", stirrups("parapet"), (Y, S, X), (body.seat, shape.section.height - 0.25), bays, flat(*ends), ends[1]
    )
    if own := stirrups("corbel"):
        mat, root = body.steel.corbel, body.parapet_back[0].real

        def corbel(x: float, size: float) -> Span:
            line = corbel_line(body, mat.over(size))
            return line[0].imag, height_at(line[:1:-1], x)

        yield Panel(
            "corbel", own, (X, S, Y), (root - 0.05, corbel_line(body, mat.cover)[1].real - 0.05), bays, corbel, mat
        )
    if box is None:
        return
    inner, levels = box.cell_faces[1], (body.root, box.ceiling)
    ends = inner + box.rear_wall, mats["rear_wall.back"], inner, mats["rear_wall.front"]
    yield Panel("rear_wall", stirrups("rear_wall"), (Y, S, X), levels, bays, flat(*ends), ends[1])
    for index, web in enumerate(shape.webs):
        name = "side_wall" if index in (0, len(shape.cells)) else "partition"
        near, far = (mats[f"{name}.{face}"] for face in (("inner", "outer") if name == "side_wall" else ("both",) * 2))
        if name == "side_wall":  # the top slab's bars come down this face too
            size = max(far.outer, mats["top_slab.top"].outer)
            far = replace(far, cover=far.flush(size), outer=size)
        first, second = web[::-1] if index == 0 else web
        for rows, start in (
            ((body.root, body.seat - 0.3), box.cell_faces[0]),
            ((body.seat - 0.3, box.ceiling), body.parapet_back[0].real),
        ):
            yield Panel(name, stirrups(name), (Y, X, S), rows, ((start, inner),), flat(first, near, second, far), near)
    ends = box.ceiling, mats["top_slab.bottom"], box.slab_level, mats["top_slab.top"]
    for cell in shape.cells:
        along = ((body.parapet_back[0].real + 0.1, inner),)
        yield Panel("top_slab", stirrups("top_slab"), (S, X, Y), cell, along, flat(*ends), ends[1])


def _spread(span: Span, pitch: float) -> Array:
    """As many as the span needs at that pitch, centred in it."""
    count = max(0, ceil((span[1] - span[0]) / pitch - 1e-6))
    return np.asarray(sum(span) / 2 + pitch * (np.arange(count) - (count - 1) / 2))


def _radius(panel: Panel, size: BarSize, practice: Practice) -> float:
    return max(practice.radius(size), (panel.mat.outer + thickness(size)) / 2 + 0.008)


def _shape(panel: Panel, at: float, size: BarSize, practice: Practice, lift: float = 0.0) -> BarShape:
    """The hooks are centred on station 0."""
    d, (first, second) = thickness(size), panel.faces(at, thickness(size))
    radius = _radius(panel, size, practice)
    way, setback = float(np.sign(second - first)), radius * tan(3 * pi / 8)
    corner = complex(-radius, first + way * (radius - setback - lift))
    tip = corner + (setback + ACUTE_TAIL * d) * complex(1, way) / 2**0.5
    line = tip, corner, complex(-radius, second + way * lift), complex(TAIL * d, second + way * lift)
    rows, along, through = (AXES[axis] for axis in panel.axes)
    return one_bar(size, np.array([at * rows + p.real * along + p.imag * through for p in line]), radius).shape


def _tie(panel: Panel, practice: Practice, field: Field, spare: float) -> Iterator[Row]:
    spec, (low, high) = panel.stirrups or SPACERS, panel.rows
    if high - low < (0.01 if panel.stirrups else 0.3):
        return
    rows, along, _ = (AXES[axis] for axis in panel.axes)
    width = (TAIL + 1) * thickness(spec.size) + _radius(panel, spec.size, practice) + 0.003
    thinned = ceil(width * spec.legs)  # legs that would meet stand in more rows
    apart, pitch = thinned / spec.legs, spec.pitch / 1000 / thinned
    bays = [(start + 0.06, end - TAIL * thickness(spec.size)) for start, end in panel.bays]
    limits, margin = (bays[0][0], bays[-1][1]), min(0.04, (high - low) / 2)
    extremes = [_shape(panel, at, spec.size, practice) for at in (low, high)]
    others = field.within(box_of(rods_of(extremes, np.outer(limits, along))))
    lanes, bars = _lanes(panel, others, along, limits), _outer_bars(panel, others, rows, along)
    if panel.faces(low, 0.0) != panel.faces(high, 0.0):  # on a taper the hooks move with the row
        lanes = replace(lanes, radii=lanes.radii + 0.002)
    stations = np.concatenate([_on_bars(bay, bars, apart, width) for bay in bays])
    family = Kind(panel.member, "stirrup" if panel.stirrups else "spacer", panel.stirrups).family(spec.size, pitch)
    lift = round(float(np.clip(spare - thickness(spec.size) - 0.002, 0.0, 1.5 * thickness(spec.size))), 3)

    def places_near(at: float, span: Span) -> list[float]:
        own = rods_of([_shape(panel, at, spec.size, practice)], np.outer([sum(limits) / 2], along) - at * rows)
        return free_places(own, rows, at, span, lanes)

    for wanted in np.clip(_spread(panel.rows, pitch), low + margin, high - margin).tolist() if len(stations) else ():
        span = max(low + margin, wanted - 0.15), min(high - margin, wanted + 0.15)
        places, left = places_near(wanted, span)[:4], stations
        if panel.faces(places[0], 0.0) != panel.faces(wanted, 0.0):  # on a taper the hooks have moved too
            places = [places_near(at, (at - 0.03, at + 0.03))[0] for at in places]
        # A leg with no room tries beside the row, then further along it, then with its hooks lifted off the bars.
        ways = (FURTHEST, 0.0), (2.5 * FURTHEST, 0.0), *([(2.5 * FURTHEST, lift)] if panel.stirrups else [])
        tries = [(at, *way) for way in ways for at in places]
        for number, (at, reach, lifted) in enumerate([*tries, tries[0]]):
            row = Row(family, (_shape(panel, at, spec.size, practice, lifted),), along, left, limits, varies=True)
            free = field.tried(row, width, reach) < CRAMPED
            if number == len(tries) and panel.stirrups:  # left out only against a wall, whose bars stand there
                near = max(AT_A_WALL, np.ptp(panel.faces(at, 0.0)) / 3)
                free |= np.abs(left[:, None] - np.ravel(panel.bays)).min(axis=1) > near
            row.stations, left = row.stations[free], left[~free]
            if free.any():
                field.place(row)
                yield row
            if not len(left):
                break


def _lies_along(rods: Rods, direction: Array) -> Array:
    steps = rods.ends - rods.starts
    return np.asarray(np.abs(steps @ direction) > np.maximum(0.97 * np.linalg.norm(steps, axis=1), 0.05))


def _lanes(panel: Panel, others: Rods, along: Array, limits: Span) -> Rods:
    """The bars that a whole row must pass between, each drawn out to the row's whole length."""
    rods = others[_lies_along(others, along)]
    ends = np.array([rods.starts @ along, rods.ends @ along])
    rods = rods[np.any([(ends.max(axis=0) > a + 0.03) & (ends.min(axis=0) < b - 0.03) for a, b in panel.bays], axis=0)]
    base = rods.starts - np.outer(rods.starts @ along, along)
    first = np.unique(np.c_[base, rods.radii].round(4), axis=0, return_index=True)[1]
    ends = base[first] + np.array(limits)[:, None, None] * along + np.array([-1, 1])[:, None, None] * along
    return replace(rods[first], starts=ends[0], ends=ends[1])


def _outer_bars(panel: Panel, others: Rods, rows: Array, along: Array) -> Array:
    """The stations of the bars that the 135° hooks can go round."""
    through, middle = AXES[panel.axes[2]], sum(panel.rows) / 2
    rods = others[_lies_along(others, rows)]
    start, end = rods.starts @ rows, rods.ends @ rows
    share = (middle - start) / (end - start)
    points = rods.starts + share[:, None] * (rods.ends - rods.starts)
    near = np.abs(points @ through - panel.faces(middle, 0.0)[0]) < panel.mat.outer / 2 + 0.006
    return np.asarray(np.unique((points[near & (share >= 0) & (share <= 1)] @ along).round(4)))


def _on_bars(bay: Span, bars: Array, apart: float, width: float) -> Array:
    """From the bay's start, each at the furthest bar that is within `apart` of the last."""
    own, found = bars[(bars >= bay[0]) & (bars <= bay[1])], list[float]()
    if bay[1] < bay[0]:
        return np.empty(0)
    wanted = bay[0] + max((bay[1] - bay[0]) % apart / 2, min(apart, 0.25))
    least = bay[0]
    while least <= bay[1] and wanted <= bay[1] + min(apart / 2, AT_A_WALL) * bool(found) + apart * (not found):
        near = own[(own >= least) & (own <= wanted + 0.002)]
        found.append(
            float(near[-1])
            if len(near) and near[-1] > wanted - max(apart / 2, 0.25 * (not found))
            else min(wanted, bay[1])
        )
        least, wanted = found[-1] + width, found[-1] + apart
    return np.array(found)

"""Box abutments among a scene's bodies, whether each is one solid or is built of slabs and walls."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, permutations
from math import atan2, degrees, tan

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.abutments.box import BoxSection, level_spans
from yoheki.geometry.abutments.match_box import LOWEST, SMALLEST_CELL, THICKEST, recognise_box
from yoheki.geometry.abutments.solid import Abutment, Span
from yoheki.geometry.mesh import Array
from yoheki.geometry.recognise import Recognised
from yoheki.geometry.solids.abutment import MOST_CUTS, abutment_bodies, strikes, wing_measures, wings_beyond
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import TOUCH, chords, cut, merged, polygons
from yoheki.geometry.solids.found import Found, backdrop
from yoheki.geometry.solids.part import Role
from yoheki.geometry.solids.scene import Scene
from yoheki.geometry.solids.survey import clusters
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.outline import snap

LEVEL = 0.99  # the least upward part of the normal of a floor or a ceiling
MOST_BODIES = 150  # more make a building
SHARES = (0.13, 0.37, 0.61, 0.89)  # of a cell's length and height; uneven, to miss what is centred
SPOTS = np.array([(0.55, 0.29, 0.16), (0.14, 0.47, 0.39)])  # in a triangle; uneven, to miss the partitions
STEEPEST_SKEW = 1.75  # cot 30°


@dataclass(frozen=True)
class _Cut:
    axis: Axis  # as viewed
    station: Station
    shape: Polygon
    known: Recognised
    length: float  # over which it holds


def box_abutments(scene: Scene, hints: Hints) -> Iterator[Found]:
    spent: set[Body] = set()
    for roof in scene.bodies:
        floor = None if roof in spent else _floor_under(scene, roof)
        if floor is None or floor in spent:
            continue
        bodies = _standing_on(scene, floor)
        typical = _typical(bodies, hints) if len(bodies) <= MOST_BODIES else None
        if typical:
            bodies = abutment_bodies(scene, sorted(bodies, key=lambda body: -body.height), spent)
        spent.update(bodies)
        if typical and (found := _measured(bodies, typical)):
            yield found


def _level_faces(body: Body, up: int) -> tuple[Array, Array]:
    """The triangles that face up (1) or down (-1), and their areas."""
    rows = up * body.normals[:, 2] > LEVEL
    return body.vertices[body.faces[rows]], np.abs(body.areas[rows, 2])


def _floor_under(scene: Scene, roof: Body) -> Body | None:
    """The body that lies a cell's height under a ceiling of this one."""
    if roof.hull.area < SMALLEST_CELL**2 or (roof.height < LOWEST and not scene.neighbours(roof)):
        return None
    ceilings, areas = _level_faces(roof, -1)
    is_roof = (areas >= 0.2) & (ceilings[:, 0, 2] > roof.levels[1] - 2 * THICKEST)
    largest = ceilings[is_roof][np.argsort(-areas[is_roof], kind="stable")[:4]]
    for x, y, z in (SPOTS @ largest).reshape(-1, 3).tolist():
        point, floors = shapely.Point(x, y), []
        for body in scene.near(point, 0.0):
            if body.levels[0] < z - SMALLEST_CELL:
                faces, _ = _level_faces(body, 1)
                under = faces[shapely.intersects(shapely.polygons(faces[..., :2]), point), 0, 2]
                floors += [(level, body) for level in under.tolist() if level < z + TOUCH]
        level, floor = max(floors, key=lambda each: each[0], default=(z, None))
        if z - level >= SMALLEST_CELL:
            return floor
    return None


def _standing_on(scene: Scene, floor: Body) -> list[Body]:
    """The floor, the rest of its footing, and all that is built up within it; not a deck or a wall that leads away."""
    found, ground = [floor], floor.levels[0]
    reach = floor.hull.buffer(THICKEST, join_style="mitre")
    for body in found:
        for other in scene.neighbours(body):
            if other in found or other.levels[0] < ground - 0.01 or len(found) > MOST_BODIES:
                continue
            on_ground = other.levels[0] < ground + 0.01
            if on_ground:
                joins = other.role is not Role.WALL and other.hull.distance(body.hull) <= TOUCH
                joins = joins and reach.covers(other.hull)
            else:
                footing = shapely.union_all([each.hull for each in found if each.levels[0] < ground + 0.01])
                joins = other.hull.intersection(footing).area > 0.7 * other.hull.area
            if joins and (other.chosen or other.role is not Role.DOUBTFUL):
                found.append(other)
    return found


def _typical(bodies: list[Body], hints: Hints) -> _Cut | None:
    """Of the cuts along the bridge that show a box, the one that holds over the greatest width."""
    x, y, _ = bodies[0].vertices[0].tolist()
    corners = np.vstack([body.corners for body in bodies])
    cuts: list[_Cut] = []
    for (face, _), (side, _) in permutations(strikes(bodies)[:3], 2):
        skew = tan(np.pi / 2 - side + face)
        if abs(skew) > STEEPEST_SKEW:
            continue
        axis = Axis((x, y), (float(np.cos(face)), float(np.sin(face)))).as_viewed()
        skew = skew if abs(skew) > 1e-4 else 0.0
        bunches = clusters(Station(0.0, skew).ahead(axis.local(corners)))
        gaps = sorted(((a, b) for (_, a), (b, _) in pairwise(bunches)), key=lambda gap: round(gap[0] - gap[1], 4))
        for start, end in gaps[:MOST_CUTS]:
            station, further = (Station(start + share * (end - start), skew) for share in (0.47, 0.83))
            shape = _shape(bodies, axis, station)
            known = recognise_box(shape, hints.front) if shape.interiors else None
            # Along a haunch or a splayed wing the cuts show a box too, but one that drifts sideways.
            if known and np.allclose(_shape(bodies, axis, further).bounds[::2], shape.bounds[::2], rtol=0, atol=TOUCH):
                cuts.append(_Cut(axis, station, shape, known, end - start))

    def extent(one: _Cut) -> tuple[float, float]:
        alike = (each for each in cuts if each.axis == one.axis and abs(each.shape.area - one.shape.area) < 0.002)
        return round(sum(each.length for each in alike), 3), one.length

    return max(cuts, key=extent, default=None)


def _shape(bodies: list[Body], axis: Axis, station: Station) -> Polygon:
    shapes = polygons(merged(cut(body, axis, station) for body in bodies))
    return max(shapes, key=lambda each: each.area, default=Polygon())


def _measured(bodies: list[Body], typical: _Cut) -> Found | None:
    known, section, skew = typical.known, typical.known.section, typical.station.skew
    assert isinstance(section, BoxSection)
    direction = (typical.axis if known.front == "left" else typical.axis.reversed()).direction
    frame, base = Axis(typical.axis.world(skew * known.origin[0], known.origin[0]), direction), known.origin[1]
    here = typical.station.s * (1 if known.front == "left" else -1)
    webs = _webs(bodies, frame, base, section, skew)
    if len(webs) < 2 or not webs[0][1] < here < webs[-1][0]:
        return None  # open at an end, as a culvert is
    start, end = webs[0][0], webs[-1][1]
    cells = tuple((snap(a - start), snap(b - start)) for (_, a), (b, _) in pairwise(webs))
    frame = Axis(frame.world(start, 0.0), direction)
    left, _, right, _ = section.polygon.intersection(shapely.box(-1e3, section.height / 2, 1e3, 1e3)).bounds
    body = Polygon([(s + skew * x, x) for s, x in ((0, left), (end - start, left), (end - start, right), (0, right))])
    wings = wings_beyond(bodies, frame, base + section.height / 2, body)
    angle = round(degrees(atan2(1, abs(skew))), 2)
    return Found(
        section,
        bodies,
        frame,
        base,
        known.front,
        shapely.union_all([each.hull for each in bodies]).buffer(0.5),
        measures={"width": snap(end - start), "skew": angle} | wing_measures(wings),
        backdrop=backdrop([typical.shape], known.origin, known.front),
        abutment=Abutment(section, snap(end - start), cells),
    )


def _webs(bodies: list[Body], frame: Axis, base: float, section: BoxSection, skew: float) -> list[Span]:
    """The ranges of s of the walls between the cells, as most lines across them find them: a few meet manholes."""
    cos, sin = frame.direction
    across = Axis(frame.origin, (sin, -cos))  # its y is the frame's s
    readings: list[list[Span]] = []
    for up in SHARES:
        level = section.base_root + up * section.cell_height
        (_, front), (rear, _) = (level_spans(section.polygon, level)[index] for index in (0, -1))
        for x in (front + share * (rear - front) for share in SHARES):
            shape = merged(cut(body, across, Station(-x)) for body in bodies)
            found = chords(shape, base + level) if not shape.is_empty else []
            readings.append([(a - skew * x, b - skew * x) for a, b in found])
    most = max((count for count, seen in Counter(map(len, readings)).items() if seen >= 3), default=len(readings[0]))
    return [(a, b) for a, b in np.median([each for each in readings if len(each) == most], axis=0).tolist()]

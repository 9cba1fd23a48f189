"""An abutment: its bodies, its typical section, its width and its wings."""

from dataclasses import dataclass
from itertools import pairwise
from math import degrees, pi

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import scale, translate
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.abutments.match import KINDS
from yoheki.geometry.mesh import Array
from yoheki.geometry.recognise import Recognised
from yoheki.geometry.section import Section
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.body import STEEP, Body
from yoheki.geometry.solids.cut import chord, cut, merged, polygons, width_at
from yoheki.geometry.solids.found import Found, backdrop
from yoheki.geometry.solids.part import Role
from yoheki.geometry.solids.roles import belongs_to
from yoheki.geometry.solids.scene import Scene
from yoheki.geometry.solids.seed import recognised
from yoheki.geometry.solids.survey import clusters
from yoheki.geometry.structure import Hints, Side

LOWEST_BY_NAME = 2.0  # m, for a solid that only its name makes an abutment
MOST_CUTS = 24


@dataclass(frozen=True)
class _Slice:
    axis: Axis
    s: float
    length: float  # between the changes on either side of it
    shape: Polygon
    known: Recognised | None

    @property
    def is_hollow(self) -> bool:
        return self.shape.area < 0.9 * Polygon(self.shape.exterior).area


def abutment_bodies(scene: Scene, first: list[Body], spent: set[Body]) -> list[Body]:
    """With what touches them and is named as a part of an abutment, or is a wing by its shape."""
    found = list(dict.fromkeys(first))
    for body in found:
        for other in scene.neighbours(body):
            if other not in found and other not in spent and _is_part(other, found[0]) and _touch(body, other):
                found.append(other)
    return found


def _is_part(body: Body, stem: Body) -> bool:
    if body.chosen or body.part is stem.part or body.role in (Role.ABUTMENT, Role.STEM):
        return True
    if body.role is Role.FOOTING:
        is_under = body.levels[0] < stem.levels[0] + 0.01
        return is_under and body.height >= 0.3 and not belongs_to(body.part, Role.WALL)
    length, thickness = _sides(body.hull)
    is_wing = body.height > 0.4 * stem.height and 0.2 <= thickness <= 1.5 and length > 2 * thickness
    return body.role is Role.UNKNOWN and is_wing and body.levels[1] <= stem.levels[1] + 3


def _touch(one: Body, other: Body) -> bool:
    """Not across a joint, and not merely inside the hull of a bent one."""
    levels = max(one.levels[0], other.levels[0]) - min(one.levels[1], other.levels[1])
    return levels < 0.005 and _plan(one.vertices[one.faces]).distance(_plan(other.vertices[other.faces])) < 0.005


def _plan(triangles: Array) -> BaseGeometry:
    shapes = np.asarray(shapely.polygons(triangles[..., :2]))
    return shapely.union_all(shapes[shapely.area(shapes) > 1e-6], grid_size=1e-5)


def _sides(shape: BaseGeometry) -> tuple[float, float]:
    """Length and breadth of the smallest rectangle round it."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    sides = np.linalg.norm(np.diff(corners[:3], axis=0), axis=1)
    return (float(sides.max()), float(sides.min())) if len(sides) == 2 else (0.0, 0.0)


def measured_abutment(bodies: list[Body], hints: Hints) -> Found:
    options = [slices for axis in _axes(bodies) if (slices := _slices(bodies, axis, hints))]
    slices = max(options, key=lambda option: _merit(bodies, option), default=[])
    if not slices:
        raise notes.unknown_section() if all(body.shell.closed for body in bodies) else notes.open_surface()
    typical = _typical(slices)
    if sum(each.length for each in slices if each.is_hollow) > 0.3 * sum(each.length for each in slices):
        raise notes.hollow()
    if not typical.known and typical.shape.bounds[3] - typical.shape.bounds[1] < LOWEST_BY_NAME:
        raise notes.unknown_section()
    start, end = _ends(bodies, typical)
    wings = _wings(bodies, typical, start, end)
    described = typical.known or _plain(typical, wings, hints.front)
    is_left = described.front == "left"
    axis = typical.axis if is_left else typical.axis.reversed()
    varies = sum(each.length for each in slices if _alike(typical, each)) < 0.6 * (end - start)
    return Found(
        described.section,
        bodies,
        Axis(typical.axis.world(start if is_left else end, described.origin[0]), axis.direction),
        described.origin[1],
        described.front,
        shapely.union_all([body.hull for body in bodies]).buffer(0.5),
        measures=_measures(bodies, axis, end - start, wings),
        backdrop=backdrop([typical.shape], described.origin, described.front),
        assumptions=described.assumptions,
        warnings=described.warnings + ((notes.VARYING_ABUTMENT,) if varies else ()),
    )


def strikes(bodies: list[Body]) -> list[tuple[float, float]]:
    """The headings of the steep faces, from 0 to π, each with its area; the largest first."""
    areas = np.vstack([body.areas[np.abs(body.normals[:, 2]) < STEEP] for body in bodies])
    sizes, headings = np.hypot(areas[:, 0], areas[:, 1]), np.arctan2(areas[:, 0], -areas[:, 1]) % pi
    found: list[tuple[float, float]] = []
    while sizes.any() and len(found) < 12:
        heading = headings[sizes.argmax()]
        same = np.abs((headings - heading + pi / 2) % pi - pi / 2) < 0.01
        found.append((float(heading), float(sizes[same].sum())))
        sizes = np.where(same, 0.0, sizes)
    return sorted(found, key=lambda strike: -strike[1])


def _axes(bodies: list[Body]) -> list[Axis]:
    x, y, _ = bodies[0].vertices[0].tolist()
    return [
        Axis((x, y), (float(np.cos(heading)), float(np.sin(heading)))).as_viewed() for heading, _ in strikes(bodies)[:3]
    ]


def _slices(bodies: list[Body], axis: Axis, hints: Hints) -> list[_Slice]:
    """The cuts, between the changes that lie furthest apart, that show one upright body."""
    bunches = clusters(axis.local(np.vstack([body.corners for body in bodies]))[:, 0])
    intervals = sorted(((a, b) for (_, a), (b, _) in pairwise(bunches)), key=lambda pair: round(pair[0] - pair[1], 4))
    found = []
    for start, end in intervals[:MOST_CUTS]:
        s = start + 0.47 * (end - start)
        shapes = polygons(merged(cut(body, axis, Station(s)) for body in bodies))
        if len(shapes) != 1:
            continue
        known = recognised(shapes[0], hints)
        known = known if known and known.section.kind in KINDS else None
        _, bottom, _, top = shapes[0].bounds
        if known or width_at(shapes[0], (bottom + top) / 2) < 0.8 * (top - bottom):
            found.append(_Slice(axis, s, end - start, shapes[0], known))
    return found


def _typical(slices: list[_Slice]) -> _Slice:
    """The cut that holds over the greatest length; of a body whose top follows the road, the tallest."""
    known = [each for each in slices if each.known] or slices
    typical = max(known, key=lambda one: sum(each.length for each in slices if _alike(one, each)))
    family = [each for each in known if np.allclose(_waist(each)[1:], _waist(typical)[1:], rtol=0, atol=0.02)]
    return max(family, key=lambda each: (each.length > 1.0, round(each.shape.area, 2), each.length))


def _merit(bodies: list[Body], slices: list[_Slice]) -> tuple[float, float]:
    """The true axis runs along the face of a recognised section; else along the bulk of the concrete."""
    typical = _typical(slices)
    start, end = _ends(bodies, typical) if typical.known else (0.0, 0.0)
    return end - start, sum(each.length * each.shape.area for each in slices)


def _alike(one: _Slice, other: _Slice) -> bool:
    return bool(
        np.allclose((*one.shape.bounds, one.shape.area), (*other.shape.bounds, other.shape.area), rtol=0, atol=0.02)
    )


def _waist(typical: _Slice) -> tuple[float, float, float]:
    """A level through the stem, and the y of its two faces there."""
    level = (typical.shape.bounds[1] + typical.shape.bounds[3]) / 2
    return level, *chord(typical.shape, level)


def _ends(bodies: list[Body], typical: _Slice) -> tuple[float, float]:
    """Of the longer of the stem's two faces: the wings hide some of the other."""
    level, *faces = _waist(typical)
    triangles = np.vstack([typical.axis.local(body.vertices)[body.faces] for body in bodies])
    a, b = triangles, triangles[:, [1, 2, 0]]
    crosses = (a[..., 2] > level) != (b[..., 2] > level)
    a, b = a[crosses], b[crosses]
    segments = (a + (b - a) * ((level - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None]).reshape(-1, 2, 3)
    lines = [segments[(np.abs(segments[..., 1] - y) < 0.02).all(axis=1), :, 0] for y in faces]
    longer = max(lines, key=lambda line: float(np.ptp(line, axis=1).sum()))
    return (float(longer.min()), float(longer.max())) if len(longer) else (typical.s, typical.s + typical.length)


def _wings(bodies: list[Body], typical: _Slice, start: float, end: float) -> list[Polygon]:
    """In (s, y): what stands as high as the middle of the stem, beyond the stem itself."""
    level, _, _ = _waist(typical)
    left, _, right, _ = typical.shape.intersection(shapely.box(-1e9, level, 1e9, 1e9)).bounds
    return wings_beyond(bodies, typical.axis, level, shapely.box(start, left, end, right))


def wings_beyond(bodies: list[Body], axis: Axis, level: float, stem: Polygon) -> list[Polygon]:
    start, _, end, _ = stem.bounds
    triangles = np.vstack([axis.local(body.vertices)[body.faces] for body in bodies])
    beyond = _plan(triangles[triangles[..., 2].max(axis=1) > level]).difference(stem)
    solid = beyond.buffer(-0.07, join_style="mitre").buffer(0.07, join_style="mitre")
    return [
        wing
        for wing in polygons(solid)
        if _sides(wing)[0] >= 1.0
        and _thickness(wing) >= 0.2
        and not _is_skew_end(wing, stem)
        and not start + 2 < wing.bounds[0] < wing.bounds[2] < end - 2
    ]


def _is_skew_end(piece: Polygon, stem: Polygon) -> bool:
    """The triangle by which a skew stem outruns its face."""
    (_, front, _, back), (_, low, _, high) = stem.bounds, piece.bounds
    return bool(low > front - 0.01 and high < back + 0.01 and piece.area < 0.6 * piece.envelope.area)


def _plain(typical: _Slice, wings: list[Polygon], front: Side | None) -> Recognised:
    """The cut as it is, with no members named."""
    _, left, right = _waist(typical)
    behind = sum(wing.area * (wing.centroid.y - (left + right) / 2) for wing in wings)
    side: Side = front or ("left" if behind >= 0 else "right")
    left, bottom, right, _ = typical.shape.bounds
    origin = (left if side == "left" else right, bottom)
    shape = scale(translate(typical.shape, -origin[0], -bottom), 1 if side == "left" else -1, 1, origin=(0, 0))
    ring = (
        shapely.get_coordinates(shapely.get_exterior_ring(shapely.orient_polygons(shape.simplify(0.002))))[:-1].round(4)
        + 0.0
    )
    ring[:, 1] = np.where(ring[:, 1] < ring[:, 1].min() + 0.002, 0.0, ring[:, 1])
    section = Section("abutment", tuple((x, y) for x, y in ring.tolist()))
    return Recognised(section, side, origin, () if front else (notes.abutment_front(side),), (notes.PLAIN_ABUTMENT,))


def _measures(bodies: list[Body], axis: Axis, width: float, wings: list[Polygon]) -> dict[str, float]:
    heading = np.arctan2(axis.direction[1], axis.direction[0])
    angles = [degrees((strike - heading) % pi) for strike, _ in strikes(bodies)]
    skew = next((min(angle, 180 - angle) for angle in angles if 30 <= angle <= 150), 90.0)
    return {"width": round(width, 3), "skew": round(skew, 2)} | wing_measures(wings)


def wing_measures(wings: list[Polygon]) -> dict[str, float]:
    found = {"wing_count": float(len(wings))}
    if wings:
        longest = max(wings, key=lambda wing: _sides(wing)[0])
        found |= {"wing_length": round(_sides(longest)[0], 3), "wing_thickness": round(_thickness(longest), 3)}
    return found


def _thickness(wing: Polygon) -> float:
    """The median of its chords across, which a haunch or a pillar at its root does not sway."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(wing))
    along, across = sorted((corners[0] - corners[1], corners[2] - corners[1]), key=lambda side: -float(side @ side))
    starts = corners[1] + np.linspace(0.1, 0.9, 9)[:, None] * along
    return float(
        np.median(
            shapely.length(shapely.intersection(wing, shapely.linestrings(np.stack([starts, starts + across], axis=1))))
        )
    )

"""Whether an outline with one large opening is the side section of a box abutment."""

from dataclasses import replace

import shapely
from shapely import Polygon

from yoheki.geometry.abutments.box import BOX, HAIR, BoxSection, level_spans
from yoheki.geometry.abutments.match import STEEP, seat_on
from yoheki.geometry.recognise import LARGEST_HOLES, MOST_CORNERS, TALLEST, Recognised
from yoheki.geometry.section import Polyline
from yoheki.geometry.structure import Side
from yoheki.geometry.walls.match import body_of
from yoheki.geometry.walls.outline import GRID, Outline, edges, flipped, snap, straightened, tidy
from yoheki.geometry.walls.profile import PLAIN_SEAT, divide, on_bedding, profile_of

LOWEST = 3.0  # m
SMALLEST_CELL = 1.2  # m, in length and in height
THINNEST, THICKEST = 0.25, 4.0  # m, of a wall or a slab; a thinner margin is the cover to a loop of bars
WIDEST_SEAT = 3.5  # m
FLAT_SHARE = 0.4  # of a cell's length, the least that is level in its floor and in its ceiling


def recognise_box(polygon: Polygon, front: Side | None = None) -> Recognised | None:
    """Its mark is a bearing seat and a parapet on one side of the cell, which a culvert lacks. Metres, y up."""
    _, bottom, _, top = polygon.bounds
    openings = [Polygon(ring) for ring in polygon.interiors]
    cells = [each for each in openings if each.area > LARGEST_HOLES * polygon.area]
    if len(cells) != 1 or not LOWEST <= top - bottom <= TALLEST or not polygon.is_valid:
        return None
    outer, cell = _ring(Polygon(polygon.exterior)), _ring(cells[0])
    if len(outer) + len(cell) > MOST_CORNERS:
        return None
    found = [each for each in (_facing(outer, cell, "left"), _facing(outer, cell, "right")) if each]
    return found[0] if len(found) == 1 and front in (None, found[0].front) else None


def _ring(shape: Polygon) -> Polyline:
    points = shapely.get_coordinates(shapely.orient_polygons(shape.simplify(GRID / 10)))
    return tuple((x, y) for x, y in points[:-1].tolist())


def _facing(outer: Polyline, cell: Polyline, side: Side) -> Recognised | None:
    if side == "right":
        outer, cell = flipped(outer)[::-1], flipped(cell)[::-1]
    outline = tidy(outer)
    profile = profile_of(outline) if outline and Polygon(outline.ring).is_valid else None
    seat = seat_on(profile.front, profile.height) if profile else None
    if not (outline and profile and seat) or on_bedding(profile.front) or on_bedding(profile.back):
        return None
    edge, foot = seat
    cell = _framed(cell, outline)
    thickest = min(y for _, y in cell) + 1.0
    front, back = divide(profile.front[: edge + 1], STEEP, thickest), divide(profile.back, STEEP, thickest)
    section = BoxSection(
        kind=BOX,
        **body_of(profile, front, back),
        seat=flipped(profile.front[edge : foot + 1]),
        parapet_front=flipped(profile.front[foot:]),
        cell=cell,
    )
    if not _is_box(section):
        return None
    x, y = outline.origin
    return Recognised(replace(section, corbel=_corbel(section)), side, (x if side == "left" else 0.0 - x, y))


def _framed(cell: Polyline, outline: Outline) -> Polyline:
    """In the outline's frame, with coordinates that differ by noise made one."""
    ring = straightened(cell, outline.noise)
    axes = []
    for axis in (0, 1):
        known = [point[axis] for point in outline.ring]
        for value in (point[axis] - outline.origin[axis] for point in ring):
            near = (each for each in known if abs(each - value) <= outline.noise)
            known.append(next(near, snap(value, outline.noise * 2 / 3)))
        axes.append(known[len(outline.ring) :])
    return straightened(tuple(zip(*axes, strict=True)), GRID / 10)


def _is_box(section: BoxSection) -> bool:
    if len(section.cell) < 4 or not section.polygon.is_valid:
        return False
    if min(section.cell_length, section.cell_height) < SMALLEST_CELL or section.base_root >= section.seat_level:
        return False
    flats = (
        sum(abs(b[0] - a[0]) for a, b in edges(section.cell) if a[1] == b[1] == level)
        for level in (section.base_root, section.ceiling)
    )
    sizes = (section.front_wall, section.rear_wall, section.top_slab, section.base_root, section.parapet_thickness)
    return (
        min(flats) >= FLAT_SHARE * section.cell_length
        and all(THINNEST <= size <= THICKEST for size in sizes)
        and PLAIN_SEAT <= section.seat_width <= WIDEST_SEAT
        and section.parapet_back < sum(section.cell_faces) / 2
        and len(level_spans(section.polygon, section.base_root + section.cell_height / 2 + HAIR)) == 2
    )


def _corbel(section: BoxSection) -> Polyline:
    """What stands out of the parapet into the cell with a plumb tip; a plain haunch has none."""
    x, middle = section.parapet_back, sum(section.cell_faces) / 2
    zone = shapely.box(x, section.seat_level, middle, section.ceiling)
    for piece in shapely.get_parts(section.polygon.intersection(zone)):
        if isinstance(piece, Polygon) and piece.area > 0.01:
            ring = tuple((snap(x), snap(y)) for x, y in _ring(piece))
            tip = max(x for x, _ in ring)
            if tip < middle - GRID and sum(x == tip for x, _ in ring) == 2:
                first = ring.index(min(ring))
                return ring[first:] + ring[:first]
    return ()

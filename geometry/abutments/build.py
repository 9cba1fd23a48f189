"""An abutment from its dimensions, in metres."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from yoheki.geometry.abutments.box import BOX, BoxSection
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.abutments.solid import Abutment, Span
from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.walls.outline import straightened


@dataclass(frozen=True, kw_only=True)
class AbutmentSize:
    """A box abutment where there are `cells`, else an inverted-T abutment. Levels are above the footing's underside."""

    height: float
    width: float
    base_width: float
    base_root: float
    toe: float
    front_wall: float  # the thickness of a box's front wall, or of the stem
    seat_level: float
    seat_width: float
    parapet_thickness: float
    toe_tip: float | None = None
    toe_taper: float | None = None  # the length that tapers, from the tip; the whole toe if left out
    heel: float = 0.0  # behind a box; an inverted T's heel is what remains of the base
    heel_tip: float | None = None
    seat_depth: float = 0.0  # how far below the seat a thinner wall has widened to the parapet's back
    seat_haunch: float | None = None  # the height over which it widens; at 45° if left out
    corbel_width: float = 0.0
    corbel_tip: float = 0.0  # its depth at the tip
    corbel_depth: float = 0.0  # at the root
    corbel_level: float | None = None  # of its top; in a box it lies under the top slab
    rear_wall: float = 0.0
    top_slab: float = 0.0
    slab_level: float | None = None  # of the top slab's upper face; the parapet's top if left out
    cells: Sequence[float] = ()  # their clear widths
    side_wall: float = 0.0
    partition: float = 0.0
    footing_overhang: float = 0.0  # beyond each end of the body


def build_abutment(size: AbutmentSize) -> Abutment:
    section = _box(size) if size.cells else _inverted_t(size)
    return Abutment(section, size.width, _cells(size), (size.footing_overhang, size.footing_overhang))


def _cells(size: AbutmentSize) -> tuple[Span, ...]:
    starts = accumulate((cell + size.partition for cell in size.cells), initial=size.side_wall)
    return tuple((round(start, 9), round(start + cell, 9)) for start, cell in zip(starts, size.cells, strict=False))


def _inverted_t(size: AbutmentSize) -> AbutmentSection:
    corbel = _corbel(size, size.corbel_level or size.height)
    back = _line(*_wall_back(size), *corbel, (_parapet_back(size), size.height))
    return AbutmentSection(kind="inverted-T-abutment", corbel=corbel, **_faces(size, back))


def _box(size: AbutmentSize) -> BoxSection:
    top, parapet, rear = size.slab_level or size.height, _parapet_back(size), size.base_width - size.heel
    ceiling, inner = top - size.top_slab, rear - size.rear_wall
    corbel = _corbel(size, ceiling)
    front = (*_wall_back(size), *(corbel[:-1] or [(parapet, ceiling)]))
    cell = _ring((inner, size.base_root), (inner, ceiling), *front[::-1])
    back = _line((rear, size.base_root if size.heel else 0.0), (rear, top), (parapet, top), (parapet, size.height))
    return BoxSection(kind=BOX, cell=cell, corbel=corbel, **_faces(size, back))


def _parapet_back(size: AbutmentSize) -> float:
    return size.toe + size.seat_width + size.parapet_thickness


def _wall_back(size: AbutmentSize) -> Polyline:
    """From its root to the level of the seat: a thinner wall widens in a haunch, and a thicker one is battered."""
    root, top = size.toe + size.front_wall, _parapet_back(size)
    if top <= root + 1e-9:
        return (root, size.base_root), (top, size.seat_level)
    level = size.seat_level - size.seat_depth
    haunch = top - root if size.seat_haunch is None else size.seat_haunch
    return (root, size.base_root), (root, level - haunch), (top, level)


def _corbel(size: AbutmentSize, top: float) -> Polyline:
    if not size.corbel_width:
        return ()
    root = _parapet_back(size)
    tip = root + size.corbel_width
    return _line((root, top - size.corbel_depth), (tip, top - size.corbel_tip), (tip, top), (root, top))


def _faces(size: AbutmentSize, back: Polyline) -> dict[str, Polyline]:
    root, parapet, end = size.base_root, size.toe + size.seat_width, size.base_width
    taper = 0.0 if size.toe_tip in (None, root) else size.toe_taper or size.toe
    toe_top = _line((size.toe, root), (taper, root), (0.0, size.toe_tip or root)) if size.toe else ()
    heel_top = _line(back[0], (end, size.heel_tip or root)) if end - back[0][0] > 1e-9 else ()
    front = _line((size.toe, root if size.toe else 0.0), (size.toe, size.seat_level))
    seat = _line(front[-1], (parapet, size.seat_level))
    parapet_front = _line(seat[-1], (parapet, size.height))
    outline = _ring((0.0, 0.0), (end, 0.0), *heel_top[::-1], *back, *parapet_front[::-1], *front[::-1], *toe_top)
    return {
        "outline": outline,
        "front": front,
        "back": back,
        "toe_top": toe_top,
        "heel_top": heel_top,
        "seat": seat,
        "parapet_front": parapet_front,
    }


def _line(*points: Point) -> Polyline:
    return tuple(dict.fromkeys((round(x, 9), round(y, 9)) for x, y in points))


def _ring(*points: Point) -> Polyline:
    return straightened(_line(*points), 1e-8)

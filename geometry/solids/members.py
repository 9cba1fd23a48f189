"""Which of the pieces in a cut are the wall, judged by where they lie: names may be missing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.solids.axis import Axis
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.cut import TOUCH, chord, width_at
from yoheki.geometry.solids.part import Role
from yoheki.geometry.walls.profile import PLAIN_SEAT

THINNEST_SLAB = 0.12  # m; what is thinner is blinding or mortar
BED_OVERHANG = 0.45  # m, both sides together: blinding and gravel stand out by less, a footing by more
RIB = 1.2  # m along the wall, the most for a counterfort or a corner fillet


@dataclass(frozen=True, eq=False)
class Piece:
    body: Body
    shape: Polygon
    axis: Axis

    @cached_property
    def length(self) -> float:
        """Of its body, along the wall."""
        return float(np.ptp(self.axis.local(self.body.vertices)[:, 0]))


class _Extent:
    def __init__(self, shape: BaseGeometry) -> None:
        self.shape = shape
        self.left, self.bottom, self.right, self.top = shape.bounds
        self.width, self.height = self.right - self.left, self.top - self.bottom
        self.fill = shape.area / (self.width * self.height)

    @cached_property
    def sole(self) -> float:
        return width_at(self.shape, self.bottom + min(0.005, self.height / 2))

    @cached_property
    def crest(self) -> float:
        return width_at(self.shape, self.top - min(0.02, self.height / 2))

    @cached_property
    def waist(self) -> tuple[float, float]:
        return chord(self.shape, self.bottom + 0.6 * self.height)

    @cached_property
    def has_footing(self) -> bool:
        is_wide = self.width > max(0.35 * self.height, 2 * (self.waist[1] - self.waist[0]))
        return is_wide and self.fill < 0.5 and width_at(self.shape, self.bottom + 0.09) > 0.95 * self.sole


def members_of(pieces: list[Piece]) -> list[Piece]:
    """The first piece, a stem, and those that join it one after another."""
    members, rest = (
        pieces[:1],
        sorted(pieces[1:], key=lambda piece: (round(piece.shape.bounds[1], 2), -piece.shape.area)),
    )
    shape: BaseGeometry = members[0].shape
    while rest:
        core = _Extent(shape)
        touching = (piece for piece in rest if piece.shape.distance(shape) <= TOUCH and not _is_bed(piece, rest, core))
        joining = next((piece for piece in touching if _joins(piece, core, members[0].body)), None)
        if joining is None:
            break
        members.append(joining)
        rest.remove(joining)
        shape = shapely.union(shape, joining.shape)
    return members


def _joins(piece: Piece, core: _Extent, stem: Body) -> bool:
    own = _Extent(piece.shape)
    if piece.body.chosen:
        return True
    if piece.body.role is Role.DOUBTFUL and stem.role is not Role.DOUBTFUL:
        return False
    if piece.shape.difference(core.shape).area < 0.02 * piece.shape.area:
        return bool(piece.shape.area > 0.1 * core.shape.area)  # a duplicate, not a pipe
    if own.bottom < core.bottom - 0.01:
        return own.top < core.bottom + 0.3 * core.height and _carries(piece, own, core)
    if piece.body.part is stem.part and piece.body.part.id:
        return True
    if own.top > core.top + 0.01 and own.bottom > core.top - 0.3:
        is_as_thick = max(0.4 * core.crest, 0.1) <= own.sole <= core.crest + 0.15 and own.width <= own.sole + 0.15
        return (is_as_thick or _is_parapet(own, core)) and piece.length > 2 * own.width
    return _is_slab(own, core) or _fills_corner(piece, own, core) or _is_corbel(piece, own, core)


def _is_parapet(own: _Extent, core: _Extent) -> bool:
    """An abutment's: it stands at one edge of the stem's top, and leaves a bearing seat."""
    left, right = chord(core.shape, core.top - 0.02)
    start, end = chord(own.shape, own.bottom + 0.005)
    is_at_edge = min(abs(start - left), abs(end - right)) < 0.01 and core.crest - own.sole >= PLAIN_SEAT
    return is_at_edge and own.sole >= 0.3 and own.height >= max(0.6, own.sole) and own.width <= own.sole + 0.8


def _is_corbel(piece: Piece, own: _Extent, core: _Extent) -> bool:
    """A bracket on the back of a parapet."""
    is_small = 0.2 <= own.width <= 0.8 and 0.3 <= own.height <= 1.5 and piece.length > 4 * own.width
    on_parapet = (
        width_at(core.shape, own.bottom + 0.01) < width_at(core.shape, core.bottom + 0.4 * core.height) - PLAIN_SEAT
    )
    return is_small and on_parapet and own.top < core.top and own.fill < 0.95


def _carries(piece: Piece, own: _Extent, core: _Extent) -> bool:
    """A footing, a lower lift or a shear key; not blinding, gravel, ground or a pile."""
    if own.width < 0.5 * core.sole:
        return own.height <= 1.5 and piece.length > 2 * own.width and own.height >= THINNEST_SLAB
    if core.has_footing or own.height < THINNEST_SLAB or own.width > 4 * (core.height + own.height):
        return False
    if own.width - core.sole > BED_OVERHANG and core.sole < 0.7 * own.width or core.sole <= 0.35 * core.height:
        return True
    is_lift = abs(own.crest - core.sole) < 0.05 and own.height > 0.2
    return is_lift or own.height > 0.35 or (piece.body.role is Role.FOOTING and own.height >= 0.2)


def _is_bed(piece: Piece, others: list[Piece], core: _Extent) -> bool:
    """Whether a toe or heel lies on it, and stops just short of its edge."""
    own = _Extent(piece.shape)
    if piece.body.chosen or own.height > 0.3 or abs(own.top - core.bottom) > 0.01:
        return False
    slabs = [slab for slab in (_Extent(other.shape) for other in others) if _is_slab(slab, core)]
    return any(0.03 < min(slab.left - own.left, own.right - slab.right) < BED_OVERHANG / 2 for slab in slabs)


def _is_slab(own: _Extent, core: _Extent) -> bool:
    """A toe or a heel, on a side that has none yet."""
    if abs(own.bottom - core.bottom) > 0.01 or not THINNEST_SLAB <= own.height <= 0.4 * core.height:
        return False
    sides = ((core.left - own.left, core.waist[0] - core.left), (own.right - core.right, core.right - core.waist[1]))
    is_bare = all(gain < 0.01 or reach < 0.12 * core.height for gain, reach in sides)
    return is_bare and own.fill > 0.6 and own.width <= 4 * core.height


def _fills_corner(piece: Piece, own: _Extent, core: _Extent) -> bool:
    """A haunch, a counterfort or a corner fillet."""
    if own.left < core.left - 0.01 or own.right > core.right + 0.01 or own.top > core.top + 0.01:
        return False
    contact = piece.shape.exterior.intersection(core.shape.buffer(2 * TOUCH)).length
    if contact < 0.8 * (own.width + own.height):
        return False
    is_haunch = own.fill < 0.65 and max(own.width, own.height) <= min(1.0, 0.4 * core.height)
    return is_haunch or (piece.length <= RIB and own.height > 0.3 * core.height)


def is_building(members: list[Piece], others: list[Piece]) -> bool:
    """Whether a floor rests on the stem, or a second wall stands on the slab under it, as in a house or a culvert."""
    if len({piece.body.part for piece in members}) < 2:
        return False
    whole = _Extent(shapely.union_all([piece.shape for piece in members]))
    stem = members[0].shape
    for piece in others:
        own = _Extent(piece.shape)
        if piece.shape.distance(whole.shape) > TOUCH:
            continue
        over_stem = min(own.right, whole.waist[1]) - max(own.left, whole.waist[0]) > 0.02
        if over_stem and own.bottom > whole.bottom + 0.6 * whole.height and own.width > max(1.5, 4 * own.height):
            return True
        is_upright = own.height > max(0.5 * whole.height, 2.5 * own.width) and own.width >= 0.1
        if is_upright and piece.shape.distance(stem) > 0.3 and piece.length > RIB:
            return True
    return False

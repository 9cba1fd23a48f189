"""The steel that one member has at each of its stations, on each face, wherever along the wall it has least."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from yoheki.analysis.concrete.slab import Layer, measured_layer
from yoheki.analysis.detailing.bars.survey import member_faces
from yoheki.analysis.review.courses import AXES, CORNER_ZONE, Course, Crossings, cut, handed_on, root_of
from yoheki.analysis.review.layout import Face
from yoheki.analysis.review.rows import Gap, per_metre, pitch_and_edge
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import reference_x
from yoheki.geometry.walls.cantilever import CantileverSection

ONE_LAYER = 0.01  # m of depth
HALF_MILLIMETRE = 5e-4
LEAST_FACE = 0.25  # m that must be left between corners for bars to be counted


@dataclass(frozen=True)
class Steel:
    """Per metre at one station, in mm."""

    cut: float = 0.0  # the area of the row that runs through it
    area: float = 0.0  # of that, in the thinnest stretch and as far as it is anchored
    perimeter: float = 0.0
    size: int = 0
    cover: float = 0.0
    gaps: tuple[Gap, Gap] = (Gap(), Gap())  # the widest between bars, and at an end
    is_own: bool = False  # the bars lie in this face's half of the member
    point: tuple[float, ...] = ()  # of the thinnest stretch
    groups: tuple[int, ...] = ()


def as_layer(steel: Sequence[Steel]) -> tuple[Layer, Array]:
    """With the covers."""
    *columns, covers = np.array([(each.area, each.perimeter, each.size, each.cover) for each in steel]).T
    return measured_layer(*columns), covers


@dataclass(frozen=True, eq=False)
class Count:
    """One member of one face, cut at the stations of one section."""

    member: str
    face: Face
    section: CantileverSection
    distances: Array
    zone: Array  # the stations along the face that this section stands for
    bars: Crossings
    needed: Array  # (courses, 1), the anchorage
    lapped: np.ndarray
    amounts: Array  # (courses, 3): area, perimeter, size

    def steel(self, side: int) -> list[Steel | None]:
        """`side` is 0 for the face that the load puts in tension. None where corners leave nothing to count."""
        inner = np.clip((self.bars.inwards + HALF_MILLIMETRE) / self.needed, 0, 1)
        outer = np.clip((self.bars.outwards + HALF_MILLIMETRE) / self.needed, 0, 1)
        if side == 0:  # a bar that is cut off needs its whole anchorage beyond the last place that needs it
            outer = np.where(self.lapped[:, None], outer, outer >= 1)
        return [self._at(at, side, inner[:, at], outer[:, at]) for at in range(len(self.distances))]

    def anchored(self) -> Steel | None:
        """At the root, of the bars alone that have their whole anchorage on both sides."""
        whole = np.minimum(self.bars.inwards, self.bars.outwards)[:, 0] + HALF_MILLIMETRE >= self.needed[:, 0]
        bars = replace(self.bars, is_cut=self.bars.is_cut & whole[:, None])
        return replace(self, bars=bars)._at(0, 0, np.ones(len(whole)), np.ones(len(whole)))

    def layer(self, at: int, side: int) -> tuple[np.ndarray, bool]:
        """The bars in the face's half of the member; failing those, the nearest layer, at its real depth."""
        near, far = self.bars.depths[side, :, at], self.bars.depths[1 - side, :, at]
        low, high = self._ends(at)
        among = self.bars.is_cut[:, at] & (self.bars.stations[:, at] >= low) & (self.bars.stations[:, at] <= high)
        if (own := among & (near <= far)).any() and 4 * own.sum() >= min(among.sum(), (high - low) / CORNER_ZONE):
            return own, True
        nearest = np.sort(near[among])[among.sum() // 4] if among.any() else 0.0
        return among & (near <= nearest + ONE_LAYER), False

    def _at(self, at: int, side: int, inner: Array, outer: Array) -> Steel | None:
        low, high = self._ends(at)
        if high - low < (LEAST_FACE if any(self.face.corners) else 1e-3):
            return None
        layer, is_own = self.layer(at, side)
        stations, amounts = self.bars.stations[layer, at], self.amounts[layer]
        ends = self._trimmed(stations, low, high)
        share, through = (np.minimum(inner, outer)[layer], outer[layer]) * self.bars.cosines[layer, at]
        covers = 1000 * self.bars.depths[side, layer, at] - amounts[:, 2] / 2
        columns = np.column_stack([share * amounts[:, 0], share * amounts[:, 1], through * amounts[:, 0]])
        works = (through > 0) & (self.bars.inwards[layer, at] > HALF_MILLIMETRE)  # not a bar that only starts here
        row = per_metre(stations[works], columns[works], covers[works], ends, self._scaled_zone(at))
        area, perimeter, whole = np.r_[row.per_metre[:2], row.usual[2]].round(2).tolist()
        return Steel(
            whole,
            area,
            perimeter,
            int(amounts[works, 2].max(initial=0)),
            round(row.cover),
            pitch_and_edge(stations, ends, lambda station: self._point(at, side, station)),
            is_own,
            self._point(at, side, row.station),
            tuple(dict.fromkeys(self.bars.courses[index].group for index in np.flatnonzero(layer).tolist())),
        )

    def _u(self, at: int) -> float:
        if self.member == "stem":
            return self.section.stem_root / 2
        return root_of(self.member, self.section) + AXES[self.member][1] * float(self.distances[at])

    def _ends(self, at: int) -> tuple[float, float]:
        (low, high), stem = self.face.ends(self._u(at)), self.section.stem_root / 2 * (self.member == "stem")
        first, last = (CORNER_ZONE + stem * abs(float(skew)) for skew in self.face.skews[[0, -1]])
        return low + first * self.face.corners[0], high - last * self.face.corners[1]

    def _trimmed(self, stations: Array, low: float, high: float) -> tuple[float, float]:
        """The edge of a corner's zone falls anywhere between two bars, so the row is taken from its first bar there."""
        if len(stations) < 2:
            return low, high
        half = float(np.ptp(stations)) / (len(stations) - 1) / 2
        first, last = stations.min() - half, stations.max() + half
        low = min(first, low + CORNER_ZONE) if self.face.corners[0] else low
        return float(low), float(max(last, high - CORNER_ZONE) if self.face.corners[1] else high)

    def _scaled_zone(self, at: int) -> Array:
        stretch = 1 - 2 * self._u(at) * self.face.skews[1:-1].sum() / self.face.marks[-1]
        return np.asarray(self.zone * stretch)

    def _point(self, at: int, side: int, station: float) -> tuple[float, ...]:
        across = float(member_faces(self.member, self.section, self.distances[at : at + 1])[side][0])
        if self.member != "stem":
            return tuple(self.face.point(station, self._u(at), across).tolist())
        level = self.section.base_root + float(self.distances[at])
        return tuple(self.face.point(station, across - reference_x(self.section), level).tolist())


def count(
    member: str,
    face: Face,
    courses: Sequence[Course],
    section: CantileverSection,
    distances: Array,
    zone: Array,
    anchorage: float,
) -> Count:
    """`anchorage` is in bar sizes."""
    amounts = np.array([(each.size.area, each.size.perimeter, each.size.number) for each in courses]).reshape(-1, 3)
    bars, needed = cut(member, courses, distances), anchorage * amounts[:, 2:] / 1000
    lapped = handed_on(courses, bars.is_cut[:, 0] & (bars.inwards[:, 0] + HALF_MILLIMETRE >= needed[:, 0]))
    return Count(member, face, section, distances, zone, bars, needed, lapped, amounts)

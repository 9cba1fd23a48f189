"""The lines of a drawing that run from left to right, joined end to end."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from yoheki.geometry.drawing.sheet import Indices, Sheet, as_points
from yoheki.geometry.mesh import Array
from yoheki.geometry.slopes.lines import rightwards

GAP = 0.002  # of the longer piece, or a tenth of the shorter if that is less
PLUMB = 1e-6
Piece = tuple[Array, int]  # its points, and its stroke


@dataclass(frozen=True, eq=False)
class Chain:
    line: Array
    layer: str
    dashed: bool
    handles: tuple[str, ...]

    @property
    def width(self) -> float:
        return float(self.line[-1, 0] - self.line[0, 0])

    @property
    def relief(self) -> float:
        return float(np.ptp(self.line[:, 1]))


def chains_of(sheet: Sheet) -> list[Chain]:
    """Only lines of one pen are joined. Where they fork, the widest way is taken, and then the highest."""
    found = []
    for pen in np.unique(sheet.pen):
        pieces = list(_pieces(sheet, np.flatnonzero(sheet.pen == pen)))
        for path in _paths([points for points, _ in pieces]):
            line = np.vstack([pieces[index][0] for index in path])
            line[:, 0] = np.maximum.accumulate(line[:, 0])
            strokes = [sheet.linework.strokes[pieces[index][1]] for index in path]
            handles = tuple(dict.fromkeys(stroke.handle for stroke in strokes))
            found.append(Chain(rightwards(line), strokes[0].layer, strokes[0].dashed, handles))
    return found


def _pieces(sheet: Sheet, indices: Indices) -> Iterator[Piece]:
    """Strokes, cut where they turn back and at both ends of each vertical."""
    segments, strokes = sheet.segments[indices], sheet.stroke[indices]
    run, rise = (segments[:, 1] - segments[:, 0]).T
    way = np.sign(run) * (np.abs(run) > PLUMB * np.abs(rise))
    starts = np.flatnonzero(np.append(True, (np.diff(strokes) != 0) | (np.diff(way) != 0)))
    for start, end in zip(starts, [*starts[1:], len(indices)], strict=True):
        points = np.vstack([segments[start, :1], segments[start:end, 1]])
        if not way[start]:
            points[:, 0] = points[0, 0]
        yield (points[::-1] if way[start] < 0 else points), int(strokes[start])


def _links(pieces: list[Array]) -> dict[int, list[int]]:
    """The pieces that can follow each: at its end, or at the other end of a vertical there."""
    starts, ends = (np.array([piece[at] for piece in pieces]) for at in (0, -1))
    lengths, plumb = np.hypot(*(ends - starts).T), starts[:, 0] == ends[:, 0]
    tips = np.vstack([starts, ends])
    owner = np.tile(np.arange(len(pieces)), 2)
    points = as_points(tips)
    a, b = shapely.STRtree(points).query(points, "dwithin", GAP * lengths[owner])
    close = (np.hypot(*(tips[a] - tips[b]).T) <= 0.1 * lengths[owner[b]]) & (owner[a] != owner[b])
    touching: dict[int, set[int]] = {}
    for one, other in zip(a[close].tolist(), b[close].tolist(), strict=True):
        touching.setdefault(one, set()).add(other)
        touching.setdefault(other, set()).add(one)
    count, links = len(pieces), {}
    for index in np.flatnonzero(~plumb).tolist():
        near = touching.get(index + count, set())
        beyond = [touching.get((tip + count) % (2 * count), set()) for tip in near if plumb[tip % count]]
        links[index] = sorted(tip for tip in near.union(*beyond) if tip < count and not plumb[tip])
    return links


def _paths(pieces: list[Array]) -> Iterator[list[int]]:
    links = _links(pieces)
    lowest = min(float(piece[:, 1].min()) for piece in pieces)
    span = max(float(piece[:, 1].max()) for piece in pieces) - lowest or 1.0
    worth = {
        index: float(np.diff(pieces[index][:, 0]) @ (1 + 1e-3 * (pieces[index][1:, 1] - lowest) / span))
        for index in links
    }
    left = sorted(links, key=lambda index: -pieces[index][0, 0])
    while left:
        best: dict[int, tuple[float, int]] = {}
        for index in left:
            onward, following = max(((best[each][0], each) for each in links[index] if each in best), default=(0.0, -1))
            best[index] = (worth[index] + onward, following)
        taken: set[int] = set()
        for index in sorted(left, key=lambda index: -best[index][0]):
            path = [index]
            while path[-1] not in taken and (following := best[path[-1]][1]) >= 0:
                path.append(following)
            if path[-1] not in taken:  # the others wait for the next round, without what is taken
                taken.update(path)
                yield path
        left = [index for index in left if index not in taken]

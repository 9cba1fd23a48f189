"""A bar as a bender reads it: straights and bends, which add up to its length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from math import degrees, radians

import numpy as np

from yoheki.analysis.detailing.schedule import cutting_length
from yoheki.exporters.sheets.style import mm
from yoheki.geometry.bars import BarGroup, BarShape
from yoheki.geometry.mesh import Array

GENTLE = radians(16)  # bends under this, one after another, are the chords of a curve
SAME_LENGTH, SAME_ANGLE = 0.005, radians(2)  # closer than a bar can be bent


@dataclass(frozen=True)
class Piece:
    length: float
    radius: float = 0.0  # 0 for a straight
    angle: float = 0.0
    first: int = 0  # the bar's first leg that it takes in
    last: int = 0

    @property
    def legend(self) -> str:
        if not self.radius:
            return mm(self.length)
        return f"R={mm(self.radius if self.radius < 1 else round(self.radius, 2))} {degrees(self.angle):.0f}° L={mm(self.length)}"

    def is_like(self, other: "Piece") -> bool:
        lengths = max(abs(self.length - other.length), abs(self.radius - other.radius))
        return lengths <= SAME_LENGTH and abs(self.angle - other.angle) <= SAME_ANGLE


@dataclass(frozen=True)
class Form:
    shape: BarShape
    at: Array  # where one such bar starts
    pieces: tuple[Piece, ...]  # a straight first and last
    count: int

    @property
    def length(self) -> int:
        return cutting_length(self.shape)


def forms_of(group: BarGroup) -> list[list[Form]]:
    """The distinct bars of a mark, longest first, in sets that one diagram can show."""
    by_length: dict[tuple[int, int], list[Form]] = {}
    for row in sorted(group.rows, key=lambda row: -round(row.shape.length, 6)):
        form = Form(row.shape, row.offsets[0] + row.shape.corners[0], pieces_of(row.shape), len(row.offsets))
        known = by_length.setdefault((len(form.pieces), form.length), [])
        twin = next((n for n, each in enumerate(known) if _same(each.pieces, form.pieces)), None)
        if twin is None:
            known.append(form)
        else:
            known[twin] = replace(known[twin], count=known[twin].count + form.count)
    sets: dict[int, list[Form]] = {}
    for (count, _), forms in by_length.items():
        sets.setdefault(count, []).extend(forms)
    return list(sets.values())


def pieces_of(shape: BarShape) -> tuple[Piece, ...]:
    straights = [float(np.linalg.norm(end - start)) for start, end in shape.straights]
    pieces = [Piece(straights[0])]
    for gentle, run in groupby(range(len(shape.bends)), lambda index: shape.bends[index].angle < GENTLE):
        indices = list(run)
        for part in [indices] if gentle and len(indices) > 2 else [[index] for index in indices]:
            bends, first, last = [shape.bends[index] for index in part], part[0], part[-1] + 1
            length = sum(bend.radius * bend.angle for bend in bends) + sum(straights[first + 1 : last])
            angle = sum(bend.angle for bend in bends)
            # The turn at each end of a curve belongs half to the straight beside it.
            radius = length / (angle - (bends[0].angle + bends[-1].angle) / 2) if len(part) > 1 else bends[0].radius
            pieces += [Piece(length, radius, angle, first, last), Piece(straights[last], first=last, last=last)]
    return tuple(pieces)


def flattened(shape: BarShape, rightwards: Array) -> Array:
    """The corners in the bar's own plane, upright if it stands; seen askew if it has no plane."""
    corners = np.array(shape.corners) - shape.corners[0]
    if len(corners) == 2:
        return np.array([(0.0, 0.0), (shape.length, 0.0)])
    _, spread, axes = np.linalg.svd(corners - corners.mean(axis=0))
    steps = np.diff(corners, axis=0)
    if spread[2] > max(0.1 * spread[1], 0.01):
        across, up = axes[0] + 0.45 * axes[2], axes[1] + 0.45 * axes[2]
    elif abs(axes[2, 2]) < 0.5:
        across = np.cross((0.0, 0.0, 1.0), axes[2])
        across *= np.copysign(1, across @ rightwards) / np.linalg.norm(across)
        up = np.cross(axes[2], across)
        up *= np.sign(up[2])
    else:
        across = steps[np.argmax(np.linalg.norm(steps, axis=1))]
        across = across * np.copysign(1, across @ rightwards) / np.linalg.norm(across)
        up = np.cross(axes[2] * np.sign(axes[2, 2]), across)
    return np.asarray(corners @ np.array([across, up]).T)


def _same(one: Sequence[Piece], other: Sequence[Piece]) -> bool:
    return len(one) == 1 or all(a.is_like(b) for a, b in zip(one, other, strict=True))

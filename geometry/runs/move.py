"""Bars and pipes carried from one block to another of the same shape."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from yoheki.geometry.bars import BarGroup, BarRow, Pipe, Point3
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import Span


def motion(source: Span, target: Span) -> Array:
    """4 × 4, turning about z, that takes one span to another."""
    return np.asarray(target.frame @ np.linalg.inv(source.frame))


def moved_bars(groups: Iterable[BarGroup], matrix: Array) -> tuple[BarGroup, ...]:
    """Shapes are shared with the original unless the block has turned."""
    rotation, shift = matrix[:3, :3], matrix[:3, 3]
    turned = not np.allclose(rotation, np.eye(3), rtol=0, atol=1e-9)

    def moved(row: BarRow) -> BarRow:
        shape = replace(row.shape, corners=_points(np.array(row.shape.corners) @ rotation.T)) if turned else row.shape
        return replace(row, shape=shape, offsets=row.offsets @ rotation.T + shift)

    return tuple(replace(group, rows=tuple(map(moved, group.rows))) for group in groups)


def moved_pipes(pipes: Iterable[Pipe], matrix: Array) -> tuple[Pipe, ...]:
    def moved(pipe: Pipe) -> Pipe:
        outlet, inlet = _points(np.array([pipe.outlet, pipe.inlet]) @ matrix[:3, :3].T + matrix[:3, 3])
        return replace(pipe, outlet=outlet, inlet=inlet)

    return tuple(map(moved, pipes))


def _points(array: Array) -> tuple[Point3, ...]:
    return tuple((x, y, z) for x, y, z in array.tolist())

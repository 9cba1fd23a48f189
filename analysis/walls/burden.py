"""What lies on a heel beyond a load that runs straight from root to tip: a broken surface, and strip loads."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from yoheki.analysis.earth.surface import StripLoad, Surface
from yoheki.analysis.steps import Step, Value, given
from yoheki.geometry.section import Point


class Burden(NamedTuple):
    """Each piece runs straight between two (distance from the tip, pressure), the nearer to the tip first."""

    pieces: tuple[tuple[Point, Point], ...]

    def at(self, overhang: Value) -> tuple[Step, Step]:
        """Its moment and its shear."""
        M, S = np.zeros_like(overhang), np.zeros_like(overhang)
        for (a, w_a), (b, w_b) in self.pieces:
            length = np.clip(overhang, a, b) - a
            w = w_a + (w_b - w_a) * length / (b - a)
            force = (w_a + w) * length / 2
            M, S = M + force * (overhang - a - length) + (w + 2 * w_a) * length**2 / 6, S + force
        return (
            given(
                "ΔM_1",
                M,
                "kN·m/m",
                "Moment from strip loads and the broken surface",
                "部分載荷と地表面の折れによる曲げモーメント",
            ),
            given(
                "ΔS_1",
                S,
                "kN/m",
                "Shear from strip loads and the broken surface",
                "部分載荷と地表面の折れによるせん断力",
            ),
        )


def burden_of(surface: Surface, gamma: float, strips: tuple[StripLoad, ...], root: float, tip: float) -> Burden | None:
    """`root` and `tip` are measured from the wall's top back edge."""
    line = surface.between(root, tip)
    xs, ys = np.transpose(line)
    excess = gamma * (ys - np.interp(xs, (root, tip), (ys[0], ys[-1])))
    pieces = list(pairwise(zip((tip - xs)[::-1].tolist(), excess[::-1].tolist(), strict=True))) if len(line) > 2 else []
    for strip in strips:
        if strip.width_within(root, tip) > 0:
            pieces.append(((tip - min(strip.end, tip), strip.pressure), (tip - max(strip.start, root), strip.pressure)))
    return Burden(tuple(pieces)) if pieces else None

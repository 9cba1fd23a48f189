"""A pile as a beam on layered springs, EI·y'''' + k·y = 0, solved exactly.

Depth z runs down from the head, M = EI·y'' and S = EI·y'''. In a thick layer the solution is a wave that dies away from
each of the layer's faces, so nothing grows however long the pile is. In a thin layer, or one with no springs, those
waves cannot be told apart, and the solution is a power series from the upper face.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import factorial
from typing import Literal, NamedTuple

import numpy as np

from yoheki.geometry.mesh import Array

Tip = Literal["hinged", "fixed", "free"]
ZERO_AT_TIP = {"hinged": (0, 2), "fixed": (0, 1), "free": (2, 3)}  # derivatives of y
THIN = 1.0  # βh
TERMS = 7  # of the series: at βh = 1 the next is below 1e-25
SAMPLES_PER_DECAY = 6  # in a length 1/β, where a half wave is π/β
FADED = 40  # βz at which a wave is below the precision of a float

_ORDERS = np.arange(4)
_POWERS = 4 * np.arange(TERMS)[:, None] + _ORDERS
_FACTORIALS = np.array([[float(factorial(power)) for power in row] for row in _POWERS])
_SHIFT = _ORDERS[None, :] - _ORDERS[:, None]  # function less derivative


class Springs(NamedTuple):
    """H = K1·y − K2·α and M = −K3·y + K4·α at the head, where α = −y'."""

    K1: float
    K2: float
    K3: float
    K4: float

    def hinged(self) -> "Springs":
        return Springs(self.K1 - self.K2 * self.K3 / self.K4, 0.0, 0.0, 0.0)


class Peak(NamedTuple):
    value: float  # signed
    depth: float


class Beam:
    """`springs` are kh·D in kN/m², 0 along a free length."""

    def __init__(self, EI: float, thicknesses: Sequence[float], springs: Sequence[float], tip: Tip) -> None:
        self.EI = EI
        self.thicknesses = np.array(thicknesses, dtype=float)
        self.betas = (np.array(springs, dtype=float) / (4 * EI)) ** 0.25
        self.faces = np.concatenate([[0.0], np.cumsum(self.thicknesses)])
        self._constants = self._solve(tip)
        head = self.unit_states(np.zeros(1))[0] * EI
        self.springs = Springs(float(head[3, 0]), float(-head[3, 1]), float(-head[2, 0]), float(head[2, 1]))

    def unit_states(self, depths: Array) -> Array:
        """By depth, derivative and cause: a unit displacement of the head, and a unit rotation."""
        layers = np.searchsorted(self.faces[1:-1], depths)
        return np.asarray(self._basis(layers, depths - self.faces[layers]) @ self._constants[layers])

    def loaded(self, H: float, M: float) -> "Profile":
        K1, K2, K3, K4 = self.springs
        return Profile(self, np.array([K4 * H + K2 * M, K3 * H + K1 * M]) / (K1 * K4 - K2 * K3))

    @cached_property
    def samples(self) -> tuple[Array, Array]:
        """Depths so close that no peak hides between two, with their unit states."""
        parts, faded = [self.faces[-1:]], 0.0
        for top, h, beta in zip(self.faces, self.thicknesses, self.betas, strict=False):
            reach = min(h, max(FADED - faded, 0) / beta) if beta else h
            count = int(reach * beta * SAMPLES_PER_DECAY) + 4
            parts.append(top + np.arange(count) * (reach / count))
            faded += beta * h
        depths = np.unique(np.concatenate(parts))
        return depths, self.unit_states(depths)

    def _solve(self, tip: Tip) -> Array:
        count = len(self.thicknesses)
        layers = np.arange(count)
        ends = self._basis(np.concatenate([layers, layers]), np.concatenate([np.zeros(count), self.thicknesses]))
        tops, bottoms = ends[:count], ends[count:]
        matrix, causes = np.zeros((4 * count, 4 * count)), np.zeros((4 * count, 2))
        matrix[:2, :4], causes[0, 0], causes[1, 1] = tops[0, :2], 1.0, -1.0
        for upper in range(count - 1):
            at = 4 * upper
            matrix[at + 2 : at + 6, at : at + 4] = bottoms[upper]
            matrix[at + 2 : at + 6, at + 4 : at + 8] = -tops[upper + 1]
        matrix[-2:, -4:] = bottoms[-1, ZERO_AT_TIP[tip], :]
        return np.asarray(np.linalg.solve(matrix, causes).reshape(count, 4, 2), dtype=np.float64)

    def _basis(self, layers: np.typing.NDArray[np.intp], z: Array) -> Array:
        """By point, derivative and function; `z` is from each layer's upper face."""
        beta, h = self.betas[layers], self.thicknesses[layers]
        basis = _waves(beta, h, z)
        if (thin := beta * h < THIN).any():
            basis[thin] = _series(beta[thin], z[thin])
        return basis


def _waves(beta: Array, h: Array, z: Array) -> Array:
    root = (beta * (-1 + 1j))[:, None]
    powers = root**_ORDERS
    waves = np.empty((len(z), 4, 2), dtype=complex)
    waves[:, :, 0] = powers * np.exp(root * z[:, None])
    waves[:, :, 1] = powers * (1, -1, 1, -1) * np.exp(root * (h - z)[:, None])
    return waves.view(np.float64)  # real and imaginary parts side by side


def _series(beta: Array, z: Array) -> Array:
    """Krylov's functions. The derivative of each is the one before it, and that of the first −4β⁴ times the last."""
    c = (-4 * beta**4)[:, None, None]
    functions = (c ** np.arange(TERMS)[:, None] * z[:, None, None] ** _POWERS / _FACTORIALS).sum(axis=1)
    return np.asarray(functions[:, _SHIFT % 4] * np.where(_SHIFT < 0, c, 1.0))


@dataclass(frozen=True, eq=False)
class Profile:
    """A beam under forces at its head."""

    beam: Beam
    head: Array  # displacement and rotation

    def at(self, depths: Array) -> tuple[Array, Array, Array]:
        """Displacement, moment and shear."""
        states = self.beam.unit_states(depths) @ self.head
        return states[:, 0], self.beam.EI * states[:, 2], self.beam.EI * states[:, 3]

    @cached_property
    def greatest_moment(self) -> Peak:
        return self._peak(2)

    @cached_property
    def greatest_shear(self) -> Peak:
        return self._peak(3)

    def last_depth_of(self, moment: float) -> float:
        """Below this depth the moment's size stays under `moment`."""
        peak, samples = self.greatest_moment, self.beam.samples[0]
        if abs(peak.value) <= moment:
            return 0.0
        depths = np.unique(np.append(samples, peak.depth))
        return self._narrowed(depths, 2, lambda sizes: int(np.flatnonzero(sizes >= moment).max(initial=0))).depth

    def _peak(self, order: int) -> Peak:
        depths, states = self.beam.samples
        at = int(np.abs(states[:, order] @ self.head).argmax())
        return self._narrowed(_around(depths, at), order, lambda sizes: int(sizes.argmax()))

    def _narrowed(self, depths: Array, order: int, pick: Callable[[Array], int]) -> Peak:
        for _ in range(3):
            values = self.beam.EI * self.beam.unit_states(depths)[:, order] @ self.head
            at = pick(np.abs(values))
            found, depths = Peak(float(values[at]), float(depths[at])), _around(depths, at)
        return found


_SPREAD = np.linspace(0, 1, 65)


def _around(depths: Array, at: int) -> Array:
    low, high = depths[max(at - 1, 0)], depths[min(at + 1, len(depths) - 1)]
    return np.asarray(low + (high - low) * _SPREAD)

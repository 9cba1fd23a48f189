"""The safety factors of many circles at once, a batch at a time, so that memory does not grow with their number."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from yoheki.analysis.conditions.slope import Method
from yoheki.analysis.slopes import formulas
from yoheki.analysis.slopes.profile import Profile
from yoheki.analysis.slopes.slices import TINY, Indices, Slices, State, divisions, masses_of, slices_of
from yoheki.geometry.mesh import Array

CELLS = 12_000  # in each array of slices: they stay in the processor's cache
CROSSINGS = 100_000  # in each array of circles by segments
MOST_ROUNDS = 30
CONVERGED = 1e-5  # of a step over the value; the error that is left is about its square


class Trials(NamedTuple):
    """For each circle, the mass with the least safety factor. That is infinite where there is none."""

    circles: Array
    Fs: Array
    resisting: Array
    driving: Array
    left: Array
    right: Array
    state: Indices

    def at(self, index: Indices | list[int] | slice) -> "Trials":
        return Trials._make(column[index] for column in self)

    @property
    def least(self) -> "Trials":
        return self.at([int(np.argmin(self.Fs))])


def joined(*parts: Trials) -> Trials:
    return Trials._make(np.concatenate(columns) for columns in zip(*parts, strict=True))


@dataclass(frozen=True)
class Problem:
    profile: Profile
    method: Method = "fellenius"
    kh: float = 0.0
    slices: int = 50

    def trials(self, circles: Array) -> Trials:
        size = max(1, CROSSINGS // sum(map(len, (self.profile.surface, self.profile.breaks, *self.profile.tops))))
        with np.errstate(all="ignore"):
            return joined(*(self._batch(circles[at : at + size]) for at in range(0, len(circles) or 1, size)))

    def _batch(self, circles: Array) -> Trials:
        circle, left, right, state = masses_of(self.profile, circles)
        resisting, driving = np.full((2, len(circle)), np.nan)
        sound, size = np.flatnonzero(state == State.SOUND), max(1, CELLS // self.slices)
        own = circles[circle[sound]]
        cuts = divisions(self.profile, own, left[sound], right[sound], self.slices)
        for part in (slice(at, at + size) for at in range(0, len(sound), size)):
            cut = slices_of(self.profile, own[part], cuts[part], self.slices, seismic=bool(self.kh))
            resisting[sound[part]], driving[sound[part]], state[sound[part]] = self._forces(cut, own[part, 2:])
        Fs = np.where(state >= State.UNCONVERGED, formulas.slip_safety.bare(resisting, driving), np.inf)
        order = np.lexsort((-state, Fs, circle))
        owners, first = np.unique(circle[order], return_index=True)
        blank = np.full((4, len(circles)), np.nan)
        found = Trials._make((circles, np.full(len(circles), np.inf), *blank, np.zeros(len(circles), dtype=np.intp)))
        for column, values in zip(found[1:], (Fs, resisting, driving, left, right, state), strict=True):
            column[owners] = values[order[first]]
        return found

    def _forces(self, cut: Slices, radius: Array) -> tuple[Array, Array, Indices]:
        if self.kh:
            T = _sums(formulas.seismic_driving.bare(cut.W, cut.Q, cut.sin, self.kh, cut.y_G, radius))
        else:
            T = _sums(formulas.driving.bare(cut.W, cut.Q, cut.sin))
        if self.method == "fellenius":
            N = formulas.ordinary_normal.bare(cut.W, cut.Q, cut.sin, cut.cos, self.kh, cut.u, cut.length)
        else:
            N = formulas.modified_normal.bare(cut.W, cut.Q, cut.sin, cut.cos, self.kh, cut.u, cut.b)
        S = _sums(formulas.resisting.bare(cut.c, cut.length, N, cut.tan_phi))
        state = np.where(T > 1e-4 * S + TINY, State.SOUND, State.BALANCED)
        state[~(cut.h >= self.profile.least_depth).any(axis=1)] = State.SLIVER
        if self.method == "bishop":
            sound = state == State.SOUND
            F = _bishop(cut, T, np.where(sound, np.maximum(S / T, 0.1), np.nan))
            state[sound & np.isnan(F)] = State.UNCONVERGED
            S = np.where(np.isnan(F), S, F * T)
        return S, T, state


def _sums(slices: Array) -> Array:
    return np.asarray(np.einsum("ij->i", slices))  # several times as quick as sum() along short rows


def _bishop(cut: Slices, T: Array, F: Array) -> Array:
    """Newton's method on F / f(F) = 1, which is nearly straight. NaN where it does not settle."""
    strength = formulas.bishop_resisting.bare(cut.c, cut.b, cut.W, cut.Q, cut.u, cut.tan_phi, 1.0)
    cos = np.maximum(cut.cos, TINY)  # a slice of no width has no direction
    moving = np.isfinite(F)
    for _ in range(MOST_ROUNDS):
        m = formulas.bishop_divisor.bare(cut.sin, cos, cut.tan_phi, F[:, None])
        S = strength / m
        f = _sums(S) / T
        slope = np.einsum("ij,ij->i", S, np.where(m == formulas.LEAST_M, 1.0, cos / m)) / T
        change = (f - F) * f / slope
        F = np.where(moving, np.clip(F + change, F / 4, 4 * F), F)
        moving &= ~(np.abs(change) <= CONVERGED * F)
        if not moving.any():
            break
    return np.where(moving, np.nan, F)

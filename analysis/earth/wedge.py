"""The trial wedge: the slip line from a plane's foot that pushes hardest.

Against a cut face, a line that meets the face carries on up it, and a vertical through that point parts two blocks.
Arrays run over (planes, angles), so that every station of a stem is tried at once.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy import arctan, cos, maximum, sin, sqrt, tan

from yoheki.analysis.earth.surface import FAR, StripLoad, Surface
from yoheki.analysis.steps import Value, formula
from yoheki.geometry.section import Point

COARSE, FINE, ZOOMS = 181, 21, 5
NUDGE = 1e-9  # rad, to each side of a kink, since the wedge may jump there
THRUST = ("Thrust of the wedge", "土くさびによる主働土圧")


@formula("P_A", "kN/m", *THRUST)
def static_wedge(W: Value, omega: Value, phi: Value, alpha: Value, delta: Value) -> Value:
    return W * sin(omega - phi) / cos(omega - phi - alpha - delta)


@formula("P_EA", "kN/m", *THRUST)
def seismic_wedge(W: Value, omega: Value, phi: Value, alpha: Value, delta: Value, theta: Value) -> Value:
    return W * sin(omega - phi + theta) / (cos(omega - phi - alpha - delta) * cos(theta))


@formula("P_EA", "kN/m", *THRUST)
def shaken_wedge(W: Value, H: Value, omega: Value, phi: Value, alpha: Value, delta: Value) -> Value:
    return (W * sin(omega - phi) + H * cos(omega - phi)) / cos(omega - phi - alpha - delta)


@formula("X", "kN/m", "Push of the block on the cut face", "切土面上の土塊が及ぼす力")
def upper_push(W: Value, H: Value, epsilon: Value, delta_c: Value, delta_1: Value) -> Value:
    return maximum((W * sin(epsilon - delta_c) + H * cos(epsilon - delta_c)) / cos(epsilon - delta_c - delta_1), 0)


@formula("P_A", "kN/m", *THRUST)
def double_wedge(
    W: Value, H: Value, X: Value, omega: Value, phi: Value, alpha: Value, delta: Value, delta_1: Value
) -> Value:
    return (W * sin(omega - phi) + H * cos(omega - phi) + X * cos(omega - phi - delta_1)) / cos(
        omega - phi - alpha - delta
    )


@formula("ω_c", "rad", "Coulomb's slip angle", "クーロンのすべり角")
def coulomb_angle(phi: Value, delta: Value, alpha: Value, beta: Value, theta: Value) -> Value:
    return (
        beta
        + np.pi / 2
        - arctan(
            sqrt(cos(alpha + delta + theta) * sin(phi + delta) / (cos(beta - alpha) * sin(phi - beta - theta)))
            / cos(phi + delta + alpha - beta)
            - tan(phi + delta + alpha - beta)
        )
    )


class Face(NamedTuple):
    """A cut face, from its foot to where it comes out of the ground."""

    foot: Point
    top: Point
    epsilon: float
    friction: float
    delta_1: float  # on the vertical between the two blocks
    flattest: float  # of the slip lines that meet it


class Block(NamedTuple):
    area: Value
    wet: Value  # the part of that area under water
    load: Value


class Trial(NamedTuple):
    omega: Value
    P: Value
    lower: Block
    upper: Block  # empty unless the line meets a cut face
    meets_face: Value
    bend: tuple[Value, Value]  # the end of the slip line
    reach: Value  # x at which the sliding soil ends
    load_centre: Value  # x


@dataclass(frozen=True)
class Wedges:
    """Points are measured from the wall's top back edge. `heights` is a column, with one row for each plane."""

    surface: Surface
    loads: tuple[StripLoad, ...]
    start: float  # x of the plane's top, on the surface
    heights: Value
    alpha: float
    delta: float
    phi: float
    gamma: float
    kh: float = 0.0
    water: float = -np.inf  # its level, at most 0
    saturated: float = 0.0
    water_weight: float = 0.0
    face: Face | None = None

    @property
    def foot(self) -> tuple[Value, Value]:
        return self.start + self.heights * tan(self.alpha), self.surface.rise(self.start) - self.heights

    def strongest(self) -> Trial:
        """One column. The thrust is infinite where it grows without bound."""
        bearings = self._bearings(self._line())
        low, high = np.maximum(bearings.min(axis=1, keepdims=True), 0) + NUDGE, bearings[:, :1] - NUDGE
        kinks = self._kinks(bearings)
        grid = low + (high - low) * np.linspace(0, 1, COARSE)
        angles = np.clip(np.hstack([grid, kinks - NUDGE, kinks + NUDGE]), low, high)
        step = (high - low) / (COARSE - 1)
        for _ in range(ZOOMS + 1):
            best = np.take_along_axis(angles, self.at(angles).P.argmax(axis=1)[:, None], axis=1)
            angles = np.clip(best + step * np.linspace(-1, 1, FINE), low, high)
            step = step * 2 / (FINE - 1)
        found = self.at(best)
        at_repose = abs(self.surface.beyond + arctan(self.kh) - self.phi) < 1e-9  # endless, yet with a finite thrust
        endless = (found.reach > FAR / 2) & (not at_repose)
        return found._replace(P=np.where(endless, np.inf, np.maximum(found.P, 0.0)))

    def at(self, omega: Value) -> Trial:
        x, y = self._exit(omega)
        meets, reach = np.zeros(x.shape, dtype=bool), x
        upper = Block(*np.zeros((3, *x.shape)))
        if face := self.face:
            (x_f, y_f), (x_c, y_c) = self.foot, face.foot
            run = ((x_c - x_f) * sin(face.epsilon) - (y_c - y_f) * cos(face.epsilon)) / sin(face.epsilon - omega)
            meets = (omega < face.epsilon) & (run >= 0) & (y_f + run * sin(omega) < y) & (x > face.top[0])
            x, y = np.where(meets, x_f + run * cos(omega), x), np.where(meets, y_f + run * sin(omega), y)
            reach = np.where(meets, face.top[0], x)
            on_face = self._block((x, y), 0.0, x, (reach, self.surface.rise(reach)))
            upper = Block(*(np.where(meets, each, 0.0) for each in on_face))
        lower = self._block(self.foot, self.alpha, self.start, (x, y))
        P = self._thrust(omega, lower, upper)
        if face:
            P = np.where(meets & (omega < face.flattest), -np.inf, P)
        return Trial(omega, P, lower, upper, meets, (x, y), reach, self._load_centre(reach))

    def _thrust(self, omega: Value, lower: Block, upper: Block) -> Value:
        X, delta_1 = 0.0, 0.0
        if face := self.face:
            X, delta_1 = upper_push.bare(*self._forces(upper), face.epsilon, face.friction, face.delta_1), face.delta_1
        P = double_wedge.bare(*self._forces(lower), X, omega, self.phi, self.alpha, self.delta, delta_1)
        # Past a right angle the polygon of forces cannot close: soil that slides there cannot be held at all.
        closes = cos(omega - self.phi - self.alpha - self.delta) > 0
        return np.where(closes, P, np.where(P < 0, np.inf, -np.inf))

    def _forces(self, block: Block) -> tuple[Value, Value]:
        """The effective weight, and the inertia of the whole mass with its pore water."""
        mass = self.gamma * block.area + (self.saturated - self.gamma) * block.wet + block.load
        return mass - self.water_weight * block.wet, self.kh * mass

    def _line(self) -> Value:
        beyond = [point for point in self.surface.corners if point[0] > self.start]
        return np.array([(self.start, float(self.surface.rise(self.start))), *beyond])

    def _bearings(self, points: Value) -> Value:
        x, y = self.foot
        return np.arctan2(points[:, 1] - y, points[:, 0] - x)

    def _kinks(self, bearings: Value) -> Value:
        xs = [x for load in self.loads for x in load[:2] if self.start < x < FAR]
        xs += [self.face.top[0]] if self.face else []
        edges = self._bearings(np.column_stack([xs, self.surface.rise(xs)]))
        return np.hstack([bearings, edges, np.full_like(self.heights, self.face.flattest if self.face else 0.0)])

    def _exit(self, omega: Value) -> tuple[Value, Value]:
        """Where each line first comes out of the ground."""
        line, (x_f, y_f) = self._line(), self.foot
        passed = np.minimum.accumulate(self._bearings(line), axis=1)[:, None, :] > omega[:, :, None]
        after = np.clip(passed.sum(axis=2), 1, len(line) - 1)
        a, b = line[after - 1], line[after]
        over_a, over_b = ((p[..., 1] - y_f) * cos(omega) - (p[..., 0] - x_f) * sin(omega) for p in (a, b))
        point = a + (b - a) * (over_a / (over_a - over_b))[..., None]
        return point[..., 0], point[..., 1]

    def _block(self, foot: tuple[Value, Value], lean: float, near: Value, end: tuple[Value, Value]) -> Block:
        """The soil over the line from `foot` to `end`, behind a plane that rises from `foot` to the surface at `near`."""
        (x_f, y_f), (x, y) = foot, end
        under_plane = (x_f - near) * (self.surface.rise(near) + y_f) / 2
        area = self._under_surface(x) - self._under_surface(near) - under_plane - (x - x_f) * (y_f + y) / 2
        depth, drowned = np.maximum(self.water - y_f, 0.0), np.maximum(self.water - y, 0.0)
        wet = depth**2 * tan(lean) / 2 + (depth**2 - drowned**2) * (x - x_f) / np.maximum(y - y_f, 1e-12) / 2
        load = sum((each.pressure * each.width_within(near, x) for each in self.loads), np.zeros_like(area))
        return Block(area, wet, load)

    def _under_surface(self, x: Value) -> Value:
        xs, ys = np.transpose(self.surface.corners)
        sums = np.append(0.0, np.cumsum(np.diff(xs) * (ys[1:] + ys[:-1]) / 2))
        i = np.clip(np.searchsorted(xs, x, side="right") - 1, 0, len(xs) - 2)
        return sums[i] + (x - xs[i]) * (ys[i] + self.surface.rise(x)) / 2

    def _load_centre(self, reach: Value) -> Value:
        force, moment = np.zeros_like(reach), np.zeros_like(reach)
        for load in self.loads:
            width = load.width_within(self.start, reach)
            force = force + load.pressure * width
            moment = moment + load.pressure * width * (max(load.start, self.start) + width / 2)
        return np.where(force > 0, moment / np.maximum(force, 1e-12), reach)

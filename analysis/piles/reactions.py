"""The displacement method: a rigid footing on rows of piles, plumb or raked.

x and H are positive towards the front, y and V downwards, and α and M press the front down.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import radians

import numpy as np
from numpy import cos, sin

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.piles.springs import Lateral
from yoheki.analysis.record import Cell, Table
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.piles import PileRow

AXIAL = ("P_N", "kN", "Axial force", "杭軸方向力")
SHEAR = ("P_H", "kN", "Shear at the head", "杭軸直角方向力")
MOMENT = ("M_t", "kN·m", "Moment at the head", "杭頭曲げモーメント")


@formula("u", "mm", "Displacement across the pile", "杭頭の軸直角方向変位")
def across(dx: Value, dy: Value, alpha: Value, X: Value, theta: Value) -> Value:
    return dx * cos(theta) - (dy + alpha * X * 10**3) * sin(theta)


@formula("v", "mm", "Displacement along the pile", "杭頭の軸方向変位")
def along(dx: Value, dy: Value, alpha: Value, X: Value, theta: Value) -> Value:
    return dx * sin(theta) + (dy + alpha * X * 10**3) * cos(theta)


@formula(*AXIAL)
def axial_force(K_V: Value, v: Value) -> Value:
    return K_V * v / 10**3


@formula(*SHEAR)
def head_shear(K_1: Value, K_2: Value, u: Value, alpha: Value) -> Value:
    return K_1 * u / 10**3 - K_2 * alpha


@formula(*MOMENT)
def head_moment(K_3: Value, K_4: Value, u: Value, alpha: Value) -> Value:
    return K_4 * alpha - K_3 * u / 10**3


@formula("V_i", "kN", "Vertical reaction", "鉛直反力")
def vertical_part(P_N: Value, P_H: Value, theta: Value) -> Value:
    return P_N * cos(theta) - P_H * sin(theta)


@formula("H_i", "kN", "Horizontal reaction", "水平反力")
def horizontal_part(P_N: Value, P_H: Value, theta: Value) -> Value:
    return P_N * sin(theta) + P_H * cos(theta)


@dataclass(frozen=True)
class FootingLoad:
    """On the whole group, at the centre of the footing's underside, in kN and kN·m."""

    name: str  # the prefix of its values and checks
    title: Text
    seismic: bool
    V: Step
    H: Step
    M: Step

    @property
    def state(self) -> str:
        return "seismic" if self.seismic else "static"


@dataclass(frozen=True, eq=False)
class RowReaction:
    """Of each pile in a row. Σ count·(vertical·offset + moment) = M."""

    number: int  # from 1, at the front
    row: PileRow
    axial: Step  # compression positive
    shear: Step
    moment: Step
    vertical: Step  # upwards on the footing
    horizontal: Step  # backwards on the footing


@dataclass(frozen=True, eq=False)
class Reactions:
    load: FootingLoad
    dx: Step  # mm
    dy: Step
    rotation: Step
    rows: tuple[RowReaction, ...]
    table: Table


def stiffness(rows: Sequence[PileRow], Kv: float, lateral: Lateral) -> Array:
    """From (x, y, α) to (H, V, M)."""
    K1, K2, K3, K4 = (float(each) for each in (lateral.K1, lateral.K2, lateral.K3, lateral.K4))
    pile, matrix = np.array([[K1, 0, -K2], [0, Kv, 0], [-K3, 0, K4]]), np.zeros((3, 3))
    for row in rows:
        c, s = cos(radians(row.rake)), sin(radians(row.rake))
        turn = np.array([[c, -s, -s * row.offset], [s, c, c * row.offset], [0, 0, 1]])
        matrix += row.count * turn.T @ pile @ turn
    if np.linalg.matrix_rank(matrix, tol=1e-10 * matrix.max()) < 3:
        cause = Text(
            "One row of hinged piles cannot stop the footing turning.",
            "杭頭ヒンジの杭 1 列ではフーチングの回転を拘束できません。",
        )
        raise bad_condition(
            "piles.head", cause, Text("Fix the heads, or add a row.", "杭頭を剛結とするか、杭列を増やしてください。")
        )
    return matrix


def react(load: FootingLoad, rows: Sequence[PileRow], Kv: Step, lateral: Lateral) -> Reactions:
    forces = np.array([float(load.H), float(load.V), float(load.M)])
    x, y, turn = np.linalg.solve(stiffness(rows, float(Kv), lateral), forces)
    dx = given("δ_x", 1e3 * x, "mm", "Horizontal displacement of the footing", "フーチング中心の水平変位")
    dy = given("δ_y", 1e3 * y, "mm", "Vertical displacement of the footing", "フーチング中心の鉛直変位")
    alpha = given("α", turn, "", "Rotation of the footing, in radians", "フーチングの回転角（rad）")
    found = []
    lines: list[tuple[Cell, ...]] = []
    for number, row in enumerate(rows, 1):
        X = given("X", row.offset, "m", "Position of the row", "杭列の位置")
        theta = given("θ", radians(row.rake), "rad", "Rake", "斜角")
        motion = {"dx": dx, "dy": dy, "alpha": alpha, "X": X, "theta": theta}
        u, v = _cell(across(**motion)), _cell(along(**motion))
        P_N = _cell(axial_force(K_V=Kv, v=v))
        P_H = _cell(head_shear(K_1=lateral.K1, K_2=lateral.K2, u=u, alpha=alpha))
        M_t = _cell(head_moment(K_3=lateral.K3, K_4=lateral.K4, u=u, alpha=alpha))
        V_i, H_i = (part(P_N=P_N, P_H=P_H, theta=theta) for part in (vertical_part, horizontal_part))
        found.append(RowReaction(number, row, P_N, P_H, M_t, V_i, H_i))
        count = given("n", row.count, "", "Number of piles", "本数")
        lines.append((verbatim(str(number)), count, X, theta, u, v, P_N, P_H, M_t, V_i, H_i))
    symbols = map(verbatim, ("n", "X", "θ", "u", "v", "P_N", "P_H", "M_t", "V_i", "H_i"))
    table = Table(Text("Reactions of one pile", "杭 1 本当たりの反力"), (Text("Row", "列"), *symbols), tuple(lines))
    return Reactions(load, dx, dy, alpha, tuple(found), table)


def _cell(step: Step) -> Step:
    """Without its working, which the report states once for all rows and cases."""
    return Step(step.symbol, step.value, step.unit, step.title)

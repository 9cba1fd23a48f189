"""The loads on a cantilever wall as a whole."""

from dataclasses import dataclass

from numpy import tan

from yoheki.analysis.earth.pressure import point_on_face
from yoheki.analysis.earth.stability import Load, inertia, moment
from yoheki.analysis.earth.thrust import Pressure, plane_pressure, thrusts
from yoheki.analysis.record import Cell, Table
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cases import LoadCase
from yoheki.analysis.walls.cuts import NAMES, WallCuts
from yoheki.geometry.messages import Text, verbatim

PLUMB = given("α", 0, "rad", "Angle of the virtual back from the vertical", "仮想背面と鉛直面のなす角")
THRUSTS = (
    ("thrust", Text("Earth pressure", "土圧")),
    ("surcharge_thrust", Text("Thrust of the surcharge", "積載荷重による土圧")),
)


@formula("W", "kN/m", "Weight", "重量")
def weight(A: Value, gamma: Value) -> Value:
    return A * gamma


@formula("x_G", "m", "Centre of gravity from the toe", "つま先からの重心距離")
def centroid(M: Value, W: Value) -> Value:
    return M / W


@formula("H_v", "m", "Height of the virtual back", "仮想背面の高さ")
def virtual_height(H: Value, b: Value, beta: Value) -> Value:
    return H + b * tan(beta)


@formula("W_q", "kN/m", "Weight of the surcharge", "背面積載荷重")
def surcharge_weight(q: Value, b: Value) -> Value:
    return q * b


@formula("x_q", "m", "Position of the surcharge", "積載荷重の作用位置")
def surcharge_position(B: Value, b: Value) -> Value:
    return B - b / 2


@formula("y_q", "m", "Height of the surcharge", "積載荷重の作用高さ")
def surcharge_height(H: Value, b: Value, beta: Value) -> Value:
    return H + b * tan(beta) / 2


@formula("y_f", "m", "Height of the fence load", "フェンス荷重の作用高さ")
def fence_level(h: Value, h_f: Value) -> Value:
    return h + h_f


@dataclass(frozen=True)
class Weights:
    """The concrete with the soil that stands on it."""

    table: Table
    W: Step
    x: Step
    y: Step


def weigh(cuts: WallCuts, basis: Basis) -> Weights:
    gammas = [basis.soil.gamma if piece.is_soil else basis.concrete_weight for piece in cuts.pieces]
    Ws = [weight(A=piece.area, gamma=gamma) for piece, gamma in zip(cuts.pieces, gammas, strict=True)]
    Wx = [moment(F=W, arm=piece.x) for piece, W in zip(cuts.pieces, Ws, strict=True)]
    Wy = [moment(F=W, arm=piece.y) for piece, W in zip(cuts.pieces, Ws, strict=True)]
    W = total("ΣW", Ws, "kN/m", "Weight", "自重の合計")
    Mx = total("ΣWx", Wx, "kN·m/m", "Moment of the weight", "自重のモーメント")
    My = total("ΣWy", Wy, "kN·m/m", "Moment of the weight, by height", "自重の高さ方向のモーメント")
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (NAMES[piece.name], piece.area, gamma, each, piece.x, piece.y, x_part, y_part)
        for piece, gamma, each, x_part, y_part in zip(cuts.pieces, gammas, Ws, Wx, Wy, strict=True)
    )
    columns = (Text("Block", "区分"), *map(verbatim, ("A", "γ", "W", "x", "y", "W·x", "W·y")))
    table = Table(Text("Weights", "自重"), columns, rows, (Text("Total", "合計"), None, None, W, None, None, Mx, My))
    y = centroid(M=My, W=W).named("y_G", Text("Centre of gravity above the underside", "底面からの重心高さ"))
    return Weights(table, W, centroid(M=Mx, W=W), y)


def pressures(cuts: WallCuts, basis: Basis, case: LoadCase) -> tuple[Pressure, Pressure]:
    """The pressure for stability, and that on the stem's back face."""
    on_stem = plane_pressure(basis.soil, cuts.alpha, basis.drainage, case.theta, basis.rules)
    if basis.plane == "stem":
        return on_stem, on_stem
    return plane_pressure(basis.soil, PLUMB, "soil", case.theta, basis.rules), on_stem


def wall_loads(cuts: WallCuts, basis: Basis, case: LoadCase, weights: Weights, pressure: Pressure) -> list[Load]:
    def shaken(W: Step) -> Step | None:
        return inertia(kh=case.kh, W=W) if case.kh else None

    loads = [Load("weight", Text("Weight", "自重"), weights.W, weights.x, shaken(weights.W), weights.y)]
    loads += _thrust_loads(cuts, basis, case, pressure)
    if case.surcharge:
        b = cuts.loaded_width
        W = surcharge_weight(q=case.surcharge, b=b)
        H = shaken(W) if basis.method.surcharge_inertia else None
        y = surcharge_height(H=cuts.H, b=b, beta=basis.soil.beta)
        loads.append(Load("surcharge", Text("Surcharge", "背面積載荷重"), W, surcharge_position(B=cuts.B, b=b), H, y))
    if case.fence:
        loads.append(
            Load("fence", Text("Fence", "フェンス荷重"), H=case.fence, y=fence_level(h=cuts.H, h_f=basis.fence_height))
        )
    return loads


def _thrust_loads(cuts: WallCuts, basis: Basis, case: LoadCase, pressure: Pressure) -> list[Load]:
    virtual = basis.plane == "virtual"
    height = virtual_height(H=cuts.H, b=cuts.loaded_width, beta=basis.soil.beta) if virtual else cuts.H
    loads = []
    for (key, title), thrust in zip(THRUSTS, thrusts(pressure, basis.soil, case.surcharge, height), strict=False):
        x = cuts.B if virtual else point_on_face(x_0=cuts.back_foot, y=thrust.y, alpha=cuts.alpha)
        V = thrust.vertical if virtual or basis.method.vertical_thrust_on_stem else None
        loads.append(Load(key, title, V, x, thrust.horizontal, thrust.y))
    return loads

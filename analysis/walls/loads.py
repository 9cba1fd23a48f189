"""The loads on a cantilever wall as a whole."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy import tan

from yoheki.analysis.earth.planes import PLUMB, EarthThrust, Plane, earth_thrust
from yoheki.analysis.earth.stability import Load, inertia, moment
from yoheki.analysis.earth.surface import StripLoad
from yoheki.analysis.record import Cell, Table
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cases import LoadCase
from yoheki.analysis.walls.cuts import NAMES, WallCuts
from yoheki.geometry.messages import Text, verbatim


@formula("W", "kN/m", "Weight", "重量")
def weight(A: Value, gamma: Value) -> Value:
    return A * gamma


@formula("Δγ", "kN/m³", "Weight that the soil gains under water", "飽和による単位体積重量の増分")
def pore_weight(gamma_sat: Value, gamma: Value) -> Value:
    return gamma_sat - gamma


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


def pressures(cuts: WallCuts, basis: Basis, case: LoadCase) -> tuple[EarthThrust, EarthThrust]:
    """The thrust for stability, and that on the stem's back face over the full height."""
    on_stem = earth_thrust(basis, case, Plane(cuts.top, cuts.B.value, cuts.alpha, cuts.H))
    if basis.plane == "stem":
        return on_stem, on_stem
    b = cuts.loaded_width
    height = virtual_height(H=cuts.H, b=b, beta=basis.soil.beta)
    if not basis.surface.uniform:
        rise = given(
            "h_s",
            basis.surface.rise(b.value),
            "m",
            "Rise of the surface over the heel",
            "かかと版先端での地表面の高さ（天端から）",
        )
        height = total(height.symbol, (cuts.H, rise), "m", height.title.en, height.title.ja)
    plane = Plane(cuts.top, cuts.B.value, PLUMB, height, virtual=True, behind_heel=True)
    return earth_thrust(basis, case, plane), on_stem


def wall_loads(cuts: WallCuts, basis: Basis, case: LoadCase, weights: Weights, thrust: EarthThrust) -> list[Load]:
    virtual = basis.plane == "virtual"
    loads = [Load("weight", Text("Weight", "自重"), weights.W, weights.x, _shaken(weights.W, case), weights.y)]
    loads += thrust.loads(
        cuts.B if virtual else cuts.back_foot, vertical=virtual or basis.method.vertical_thrust_on_stem
    )
    if case.surcharge and case.heel_loaded:
        b = cuts.loaded_width
        W = surcharge_weight(q=case.surcharge, b=b)
        H = _shaken(W, case) if basis.method.surcharge_inertia else None
        y = surcharge_height(H=cuts.H, b=b, beta=basis.soil.beta)
        if not basis.surface.uniform:
            y = _mean_level(cuts, basis, 0.0, float(b))
        loads.append(Load("surcharge", Text("Surcharge", "背面積載荷重"), W, surcharge_position(B=cuts.B, b=b), H, y))
    loads += _strip_loads(cuts, basis, case)
    if case.fence:
        loads.append(
            Load("fence", Text("Fence", "フェンス荷重"), H=case.fence, y=fence_level(h=cuts.H, h_f=basis.fence_height))
        )
    return loads + _water_loads(cuts, basis, case)


def strips_on_heel(basis: Basis, case: LoadCase) -> tuple[StripLoad, ...]:
    return case.strips if case.heel_loaded else basis.strips(live=False)


def _shaken(W: Step, case: LoadCase) -> Step | None:
    return inertia(kh=case.kh, W=W) if case.kh else None


def _mean_level(cuts: WallCuts, basis: Basis, near: float, far: float) -> Step:
    xs, ys = np.transpose(basis.surface.between(near, far, cuts.top))
    level = np.sum(np.diff(xs) * (ys[1:] + ys[:-1]) / 2) / (far - near) if far > near else ys[0]
    return given("y_q", level, "m", "Mean level of the loaded surface", "載荷面の平均高さ")


def _strip_loads(cuts: WallCuts, basis: Basis, case: LoadCase) -> Iterator[Load]:
    """As far as they stand over the base."""
    for strip in strips_on_heel(basis, case):
        if (width := float(strip.width_within(0.0, float(cuts.loaded_width)))) > 0:
            q = given("q", strip.pressure, "kN/m²", "Strip load", "部分載荷の荷重強度")
            W = surcharge_weight(q=q, b=given("b", width, "m", "Its width over the base", "底版上の載荷幅"))
            x = given("x", cuts.top[0] + strip.start + width / 2, "m", "Its centre", "作用位置")
            y = _mean_level(cuts, basis, strip.start, strip.start + width)
            title = Text("Strip load", "部分載荷")
            yield Load("strip", title, W.named("W_s", title), x, _shaken(W, case), y)


def _water_loads(cuts: WallCuts, basis: Basis, case: LoadCase) -> list[Load]:
    if (water := case.water) is None:
        return []
    loads = []
    for piece in cuts.under_water:
        in_soil = piece.name == "pore_water"
        gamma = pore_weight(gamma_sat=water.saturated, gamma=basis.soil.gamma) if in_soil else water.weight
        W = weight(A=piece.area, gamma=gamma).named("W_w", NAMES[piece.name])
        loads.append(Load(piece.name, NAMES[piece.name], W, piece.x, _shaken(W, case) if in_soil else None, piece.y))
    return loads + water.loads(cuts.B, basis.rules.clause("water"))

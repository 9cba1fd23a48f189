"""What must hold in the strips between counterforts, in a counterfort, and in its ties. All are the product's method."""

from dataclasses import dataclass, replace
from math import tan

import numpy as np
from numpy import cos, maximum

from yoheki.analysis.concrete.slab import MORE_STEEL, THICKEN, Comparison, comparisons, cracked_slab, layer
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.counterforts.model import LAYER_PITCH, SHIFT, RibBars, Ribs
from yoheki.analysis.walls.cuts import WallCuts
from yoheki.analysis.walls.response import Response
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import BarSpec
from yoheki.geometry.walls.cantilever import CantileverSection

Stations = int | slice  # one of a member's stations, or all
EVERY = slice(None)


@formula("M", "kN·m/m", "Moment of the strip, at a support and at mid-span", "連続版の曲げモーメント（支点・支間とも）")
def strip_moment(w: Value, s: Value, n: Value, a: Value) -> Value:
    return w * maximum(s**2 / n, a**2 / 2)


@formula("S", "kN/m", "Shear of the strip", "連続版のせん断力")
def strip_shear(w: Value, s: Value, k: Value, a: Value) -> Value:
    return w * maximum(k * s / 2, a)


@formula("b_c", "m", "Length of wall that a counterfort carries", "控え壁1基の負担幅")
def carried_length(s: Value, k: Value, a: Value) -> Value:
    return maximum(k * s, (s + a) ** 2 / (2 * s))


@formula("", "", "", "")
def on_counterfort(F: Value, b: Value) -> Value:
    return F * b


@formula("d", "m", "Effective depth, measured level", "有効高さ（水平方向）")
def beam_depth(D: Value, c: Value, theta: Value) -> Value:
    return D - c / cos(theta)


@formula("z", "m", "Lever arm, to the middle of the stem", "応力中心間距離（縦壁の中心まで）")
def beam_lever(d: Value, t: Value) -> Value:
    return d - t / 2


@formula("b_f", "m", "Effective width of the flange", "フランジの有効幅")
def flange_width(t_c: Value, t: Value, s: Value, a: Value) -> Value:
    return np.minimum(t_c + 12 * t, np.minimum(s, a + s / 2))


@formula("x", "m", "Depth of the neutral axis", "中立軸の位置")
def beam_axis(n: Value, As: Value, theta: Value, d: Value, b: Value, t: Value) -> Value:
    return (n * As * cos(theta) ** 3 * d + 10**6 * b * t**2 / 2) / (n * As * cos(theta) ** 3 + 10**6 * b * t)


@formula("σ_s", "N/mm²", "Tension in the bars", "鉄筋の引張応力度")
def beam_steel(M: Value, As: Value, z: Value, theta: Value) -> Value:
    return M * 10**3 / (As * z * cos(theta))


@formula("σ_c", "N/mm²", "Compression in the concrete", "コンクリートの曲げ圧縮応力度")
def beam_concrete(sigma_s: Value, n: Value, x: Value, d: Value, theta: Value) -> Value:
    return sigma_s * x / (n * abs(d - x) * cos(theta) ** 2)


@formula("τ", "N/mm²", "Shear in the web, less what the sloping bars carry", "せん断応力度（有効高さの変化を考慮）")
def beam_shear(S: Value, M: Value, d: Value, theta: Value, t_c: Value, z: Value) -> Value:
    return abs(S - M * np.tan(theta) / d) / (t_c * z * 10**3)


@formula("σ_s", "N/mm²", "Tension in the ties of both faces", "結合鉄筋（両面）の引張応力度")
def tie_stress(w: Value, b: Value, As: Value) -> Value:
    return w * b * 10**3 / (2 * As)


def _at(step: Step, stations: Stations) -> Step:
    return Step(step.symbol, step.value[stations], step.unit, step.title)


@dataclass(frozen=True)
class Loaded:
    """One section in one case."""

    section: CantileverSection
    cuts: WallCuts
    response: Response
    basis: Basis
    ribs: Ribs

    @property
    def carried(self) -> Step:
        return carried_length(s=self.ribs.span, k=self.ribs.reaction, a=self.ribs.overhang).citing(PRODUCT_METHOD)

    def place(self, member: str, station: int) -> Step:
        return _at(self.cuts.stations[member].overhang, station)

    def strip(self, member: str, spec: BarSpec, outer: int, stations: Stations = EVERY) -> list[Comparison]:
        """`outer` is the size of the bars that lie outside these."""
        loads, ribs, basis = self.response.ribs, self.ribs, self.basis
        if loads is None or (load := loads.p if member == "stem" else loads.w) is None:
            return []
        clear = float(basis.stem_cover if member == "stem" else basis.base_cover) + outer
        cover = given("c", clear, "mm", "Cover of the lengthwise bars", "延長方向の鉄筋の純かぶり")
        slab = cracked_slab(_at(self.cuts.stations[member].depth, stations), cover, layer(spec), basis.modular_ratio)
        spans = {"w": _at(load, stations), "s": ribs.span, "a": ribs.overhang}
        M, S = strip_moment(n=ribs.divisor, **spans), strip_shear(k=ribs.reaction, **spans)
        return comparisons(slab, M.citing(PRODUCT_METHOD), S.citing(PRODUCT_METHOD), self.response.case.allowable)

    def ties(self, member: str, spec: BarSpec) -> list[Comparison]:
        loads = self.response.ribs
        if loads is None or (load := _at(loads.p, 0) if member == "stem" else loads.w_down) is None:
            return []
        stress = tie_stress(w=load, b=self.carried, As=layer(spec).area).citing(PRODUCT_METHOD)
        limit = self.response.case.allowable.tension(spec.largest.number)
        return [Comparison("sigma_s", Text("bar tension", "鉄筋の引張応力度"), stress, limit, MORE_STEEL)]

    def beam(self, bars: RibBars, stations: Stations = EVERY) -> list[Comparison]:
        """All its stations are those below where the bars are anchored."""
        loads, ribs, basis, section = self.response.ribs, self.ribs, self.basis, self.section
        assert loads is not None
        cut, cover, allowed = self.cuts.stations["stem"], float(basis.stem_cover) / 1000, self.response.case.allowable
        if stations == EVERY:
            free = ribs.free_height(section, cover, float(basis.rules.setting("anchorage")))
            stations = slice(max(int(np.sum(cut.overhang.value >= free)), 1))
        lean, (top, _) = ribs.shape.lean(section), ribs.shape.back(section)
        level = section.height - cut.overhang.value[stations]
        depth = top[0] + (top[1] - level) * tan(lean) - section.front_x(level)
        inset = cover + bars.tie + bars.size.number / 2000 + SHIFT + LAYER_PITCH * (bars.layers - 1) / 2
        theta = given("θ_c", lean, "rad", "Angle of the back from the vertical", "控え壁背面と鉛直面のなす角")
        d = beam_depth(
            D=given(
                "D", depth, "m", "From the front face to the counterfort's back", "縦壁前面から控え壁背面までの距離"
            ),
            c=given("c", inset, "m", "From that back to the bars' centre", "控え壁背面から主鉄筋の重心までの距離"),
            theta=theta,
        )
        t = given("t", cut.depth.value[stations] / 1000, "m", "Thickness of the stem", "縦壁の厚さ")
        As = given("A_s", bars.count * bars.size.area, "mm²", f"Area of {bars.main}", f"主鉄筋 {bars.main} の断面積")
        b, z, n = self.carried, beam_lever(d=d, t=t), basis.modular_ratio
        M = on_counterfort(F=_at(loads.M, stations), b=b).named(
            "M_c", Text("Moment in the counterfort", "控え壁の曲げモーメント")
        )
        S = on_counterfort(F=_at(loads.S, stations), b=b).named(
            "S_c", Text("Shear in the counterfort", "控え壁のせん断力")
        )
        M, S = replace(M, unit="kN·m"), replace(S, unit="kN")
        flange = flange_width(t_c=ribs.thickness, t=t, s=ribs.span, a=ribs.overhang)
        sigma_s = beam_steel(M=M, As=As, z=z, theta=theta).citing(PRODUCT_METHOD)
        x = beam_axis(n=n, As=As, theta=theta, d=d, b=flange, t=t)
        sigma_c = beam_concrete(sigma_s=sigma_s, n=n, x=x, d=d, theta=theta).citing(PRODUCT_METHOD)
        tau = beam_shear(S=S, M=M, d=d, theta=theta, t_c=ribs.thickness, z=z).citing(PRODUCT_METHOD)
        tension = allowed.tension(bars.size.number)
        return [
            Comparison("sigma_s", Text("bar tension", "鉄筋の引張応力度"), sigma_s, tension, MORE_STEEL),
            Comparison(
                "sigma_c", Text("concrete compression", "曲げ圧縮応力度"), sigma_c, allowed.compression, THICKEN
            ),
            Comparison("tau", Text("shear", "せん断応力度"), tau, allowed.shear, THICKEN),
        ]


def ratios(found: list[Comparison]) -> Value:
    """The worst at each station. A section with no depth left is infinitely overloaded."""
    each = np.broadcast_arrays(np.zeros(1), *(one.result.value / one.limit.value for one in found))
    return np.where(np.array(each) >= 0, each, np.inf).max(axis=0)

"""Bending in bridge substructures: cracked rectangles and T-sections with tension bars only, and the least steel.

Sizes are in mm. A rectangle's stresses are those of `slab.py`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from numpy import maximum, sqrt

from yoheki.analysis.concrete import slab
from yoheki.analysis.concrete.bridge import STRESS, BridgeMaterials
from yoheki.analysis.rules.abutment import LeastSteel
from yoheki.analysis.steps import Step, Value, choose, formula, given, total
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import BarSpec


@formula("d", "mm", "Effective depth", "有効高")
def depth_to(h: Value, c: Value) -> Value:
    return h - c


@formula("d", "mm", "Effective depth, to the centroid of the layers", "有効高（鉄筋の図心まで）")
def depth_to_centroid(d_1: Value, e: Value) -> Value:
    return d_1 - e


@formula("x", "mm", "Depth of the neutral axis", "中立軸の位置")
def axis_depth(k: Value, d: Value) -> Value:
    return k * d


@formula("σ_s", STRESS, "Tension in the outer bars", "最外段の鉄筋の引張応力度")
def outer_stress(n: Value, sigma_c: Value, d_1: Value, x: Value) -> Value:
    return n * sigma_c * (d_1 - x) / x


@formula("A_f", "mm²", "Area of the flange beyond the web", "ウェブ外のフランジの面積")
def wings_area(b_f: Value, b: Value, t: Value) -> Value:
    return (b_f - b) * t


@formula("x", "mm", "Depth of the neutral axis, in the web", "中立軸の位置（ウェブ内）")
def axis_in_web(A_f: Value, t: Value, b: Value, n: Value, As: Value, d: Value) -> Value:
    return (sqrt((A_f + n * As) ** 2 + b * (A_f * t + 2 * n * As * d)) - A_f - n * As) / b


@formula("I", "m⁴", "Second moment of the cracked section", "ひび割れ断面の断面二次モーメント")
def cracked_inertia(b_f: Value, b: Value, t: Value, x: Value, n: Value, As: Value, d: Value) -> Value:
    return ((b_f * x**3 - (b_f - b) * (x - t) ** 3) / 3 + n * As * (d - x) ** 2) / 10**12


@formula("σ_c", STRESS, "Compression in the concrete", "コンクリートの曲げ圧縮応力度")
def edge_stress(M: Value, x: Value, I_c: Value) -> Value:
    return M * x / (I_c * 10**6)


@formula("Z_c", "m³", "Section modulus", "断面係数")
def modulus(b: Value, h: Value) -> Value:
    return b * h**2 / (6 * 10**9)


@formula("y_t", "mm", "From the centroid to the tension edge", "図心から引張縁までの距離")
def tee_centroid(A_f: Value, t: Value, b: Value, h: Value) -> Value:
    return (A_f * (h - t / 2) + b * h**2 / 2) / (A_f + b * h)


@formula("Z_c", "m³", "Section modulus", "断面係数")
def tee_modulus(A_f: Value, t: Value, b: Value, h: Value, y: Value) -> Value:
    return (A_f * (t**2 / 12 + (h - t / 2 - y) ** 2) + b * h * (h**2 / 12 + (h / 2 - y) ** 2)) / (y * 10**9)


@formula("σ_bt", STRESS, "Tensile strength of the concrete in bending", "コンクリートの曲げ引張強度")
def rupture(sigma_ck: Value) -> Value:
    return 0.23 * sigma_ck ** (2 / 3)


@formula("M_c", "kN·m", "Cracking moment", "ひび割れ曲げモーメント")
def cracking_moment(Z: Value, sigma_bt: Value) -> Value:
    return Z * sigma_bt * 10**3


@formula("A_u", "mm²", "Steel whose ultimate moment is the cracking moment", "終局曲げモーメントが Mc となる鉄筋量")
def steel_at_cracking(Mc: Value, sigma_ck: Value, sigma_sy: Value, b: Value, d: Value) -> Value:
    return 2 * Mc * 10**6 / (sigma_sy * (d + sqrt(d**2 - 2 * Mc * 10**6 / (0.85 * sigma_ck * b))))


@formula("A_0", "mm²", "Steel against surface cracks", "ひび割れ防止の最小鉄筋量")
def surface_steel(a_0: Value, b: Value) -> Value:
    return a_0 * b / 1000


@formula("", "", "The section may crack", "ひび割れのおそれがある")
def may_crack(k: Value, M: Value, Mc: Value) -> Value:
    return k * M > Mc


@formula("A_min", "mm²", "Least steel", "最小鉄筋量")
def greater_steel(A_u: Value, A_0: Value) -> Value:
    return maximum(A_u, A_0)


@dataclass(frozen=True, eq=False)
class Slice:
    """The concrete of a section: a rectangle, or a T whose flange is in compression."""

    h: Step
    cover: Step  # to the centre of the outer bars
    b: Step = slab.WIDTH
    flange: tuple[Step, Step] | None = None  # its width and its thickness


class Cracked:
    """A slice with its bars, which lie across the web's width."""

    def __init__(self, shape: Slice, layers: Sequence[BarSpec], spacing: float, materials: BridgeMaterials) -> None:
        self.shape, self.materials, n = shape, materials, materials.modular_ratio
        areas = [slab.layer(spec, shape.b).area for spec in layers]
        self.outer = self.d = depth_to(h=shape.h, c=shape.cover)
        self.As = areas[0]
        if len(areas) > 1:
            areas = [area.named(f"A_s{number}") for number, area in enumerate(areas, 1)]
            self.As = total("A_s", areas, "mm²", "Area of the tension bars", "引張鉄筋の断面積")
            inwards = spacing * sum(index * float(area) for index, area in enumerate(areas)) / float(self.As)
            e = given("e_s", inwards, "mm", "From the outer layer to the centroid", "最外段から鉄筋の図心までの距離")
            self.outer = self.outer.named("d_1", Text("Depth of the outer layer", "最外段の鉄筋の位置"))
            self.d = depth_to_centroid(d_1=self.outer, e=e)
        self.face = shape.flange[0] if shape.flange else shape.b
        self.k = slab.neutral_axis(n=n, p=slab.steel_ratio(As=self.As, b=self.face, d=self.d))
        self.j, self.x = slab.lever_ratio(k=self.k), axis_depth(k=self.k, d=self.d)
        self.inertia: Step | None = None
        Z = modulus(b=shape.b, h=shape.h)
        if shape.flange:
            b_f, t = shape.flange
            tee = {"A_f": wings_area(b_f=b_f, b=shape.b, t=t), "t": t, "b": shape.b}
            Z = tee_modulus(**tee, h=shape.h, y=tee_centroid(**tee, h=shape.h))
            if self.x.value > t.value:
                steel = {"n": n, "As": self.As, "d": self.d}
                self.x = axis_in_web(**tee, **steel)
                self.inertia = cracked_inertia(b_f=b_f, b=shape.b, t=t, x=self.x, **steel)
        self.Mc = cracking_moment(Z=Z, sigma_bt=rupture(sigma_ck=materials.strength))

    def stresses(self, M: Step) -> tuple[Step, Step]:
        """In the concrete and in the outer bars."""
        sigma_c = (
            edge_stress(M=M, x=self.x, I_c=self.inertia)
            if self.inertia
            else slab.concrete_stress(M=M, k=self.k, j=self.j, b=self.face, d=self.d)
        )
        if self.inertia or self.outer is not self.d:
            return sigma_c, outer_stress(n=self.materials.modular_ratio, sigma_c=sigma_c, d_1=self.outer, x=self.x)
        return sigma_c, slab.steel_stress(M=M, As=self.As, j=self.j, d=self.d)

    def least_steel(self, M: Step | None, rule: LeastSteel) -> Step:
        a_0 = given("a_0", rule.area, "mm²", "Least steel in each metre", "1 m 当たりの最小鉄筋量").citing(
            rule.citation
        )
        surface = a_0 if self.face is slab.WIDTH else surface_steel(a_0=a_0, b=self.face)
        if M is None:
            return surface
        k = given("k_c", rule.margin, "", "Margin against cracking", "ひび割れの判定に用いる倍率").citing(rule.citation)
        materials = self.materials
        A_u = steel_at_cracking(
            Mc=self.Mc, sigma_ck=materials.strength, sigma_sy=_yield(materials, rule), b=self.face, d=self.d
        )
        return choose(may_crack(k=k, M=M, Mc=self.Mc), greater_steel(A_u=A_u, A_0=surface), surface)


def _yield(materials: BridgeMaterials, rule: LeastSteel) -> Step:
    """A grade is named by its yield strength. One that is not takes its allowable stress, which asks for more steel."""
    digits = materials.grade.removeprefix("SD")
    strength = int(digits) if digits.isdecimal() else float(materials.developed)
    return given("σ_sy", strength, STRESS, "Yield strength of the bars", "鉄筋の降伏点").citing(rule.citation)

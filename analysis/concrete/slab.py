"""A cracked rectangular section one metre wide, with tension bars only. Sizes are in mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy import minimum, sqrt

from yoheki.analysis.concrete.allowable import Allowable
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import BarSpec

WIDTH = given("b", 1000, "mm", "Width of the section", "断面の幅")


@formula("d", "mm", "Effective depth", "有効高さ")
def effective_depth(D: Value, c: Value, size: Value) -> Value:
    return D - c - size / 2


@formula("A_s", "mm²", "Area of the tension bars", "引張鉄筋の断面積")
def bar_area(a: Value, b: Value, s: Value) -> Value:
    return a * b / s


@formula("U", "mm", "Perimeter of the tension bars", "引張鉄筋の周長")
def bar_perimeter(u: Value, b: Value, s: Value) -> Value:
    return u * b / s


@formula("j_0", "mm", "Lever arm for required steel and bond", "応力中心間距離")
def nominal_lever(d: Value) -> Value:
    return 7 * d / 8


@formula("p", "", "Steel ratio", "鉄筋比")
def steel_ratio(As: Value, b: Value, d: Value) -> Value:
    return As / (b * d)


@formula("k", "", "Depth ratio of the neutral axis", "中立軸比")
def neutral_axis(n: Value, p: Value) -> Value:
    return sqrt(2 * n * p + (n * p) ** 2) - n * p


@formula("j", "", "Ratio of the lever arm", "応力中心間距離比")
def lever_ratio(k: Value) -> Value:
    return 1 - k / 3


@formula("a_t", "mm²", "Required steel", "必要鉄筋量")
def required_steel(M: Value, sigma_sa: Value, j_0: Value) -> Value:
    return M * 10**6 / (sigma_sa * j_0)


@formula("τ_o", "N/mm²", "Bond stress", "付着応力度")
def bond_stress(S: Value, U: Value, j_0: Value) -> Value:
    return S * 10**3 / (U * j_0)


@formula("σ_c", "N/mm²", "Compression in the concrete", "コンクリートの曲げ圧縮応力度")
def concrete_stress(M: Value, k: Value, j: Value, b: Value, d: Value) -> Value:
    return 2 * M * 10**6 / (k * j * b * d**2)


@formula("σ_s", "N/mm²", "Tension in the bars", "鉄筋の引張応力度")
def steel_stress(M: Value, As: Value, j: Value, d: Value) -> Value:
    return M * 10**6 / (As * j * d)


@formula("τ", "N/mm²", "Shear in the concrete", "コンクリートのせん断応力度")
def shear_stress(S: Value, b: Value, j: Value, d: Value) -> Value:
    return S * 10**3 / (b * j * d)


@formula("M_a", "kN·m/m", "Allowable moment", "許容曲げモーメント")
def allowable_moment(
    sigma_ca: Value, sigma_sa: Value, As: Value, k: Value, j: Value, j_0: Value, b: Value, d: Value
) -> Value:
    return minimum(sigma_ca * k * j * b * d**2 / 2, sigma_sa * As * minimum(j * d, j_0)) / 10**6


@dataclass(frozen=True)
class Layer:
    """The tension bars of a section."""

    area: Step
    perimeter: Step
    size: Step  # of the largest


def layer(spec: BarSpec, b: Step = WIDTH) -> Layer:
    count = len(spec.sizes)
    pitch = given("s", spec.pitch, "mm", f"Pitch of {spec}", f"鉄筋の間隔（{spec}）")
    a = given("a", sum(size.area for size in spec.sizes) / count, "mm²", "Mean area of a bar", "鉄筋1本当たりの断面積")
    u = given(
        "u", sum(size.perimeter for size in spec.sizes) / count, "mm", "Mean perimeter of a bar", "鉄筋1本当たりの周長"
    )
    size = given("φ_s", spec.largest.number, "mm", "Bar size", "鉄筋径")
    return Layer(bar_area(a=a, b=b, s=pitch), bar_perimeter(u=u, b=b, s=pitch), size)


def measured_layer(area: Value, perimeter: Value, size: Value) -> Layer:
    """Bars that were counted, or many layers at once as arrays."""
    return Layer(
        given("A_s", area, "mm²", "Area of the tension bars", "引張鉄筋の断面積"),
        given("U", perimeter, "mm", "Perimeter of the tension bars", "引張鉄筋の周長"),
        given("φ_s", size, "mm", "Bar size", "鉄筋径"),
    )


def stacked_layers(specs: Sequence[BarSpec]) -> Layer:
    """Candidates along the first of three axes."""
    columns = np.array([(spec.area, spec.perimeter, spec.largest.number) for spec in specs])
    return measured_layer(*columns.T[:, :, None, None])


@dataclass(frozen=True)
class Slab:
    bars: Layer
    d: Step
    j_0: Step
    k: Step
    j: Step


def cracked_slab(D: Step, cover: Step, bars: Layer, n: Step) -> Slab:
    d = effective_depth(D=D, c=cover, size=bars.size)
    k = neutral_axis(n=n, p=steel_ratio(As=bars.area, b=WIDTH, d=d))
    return Slab(bars, d, nominal_lever(d=d), k, lever_ratio(k=k))


class Comparison(NamedTuple):
    """A result that may not exceed its limit."""

    name: str
    title: Text
    result: Step
    limit: Step
    remedy: Text


MORE_STEEL = Text(
    "Use larger or closer bars, or thicken the member.",
    "鉄筋径を大きくするか間隔を狭める、または部材を厚くしてください。",
)
THICKEN = Text(
    "Thicken the member, or use stronger concrete.", "部材を厚くするか、コンクリートの強度を上げてください。"
)
CLOSER = Text(
    "Use more bars at a closer pitch, or thicken the member.",
    "鉄筋の間隔を狭めて本数を増やすか、部材を厚くしてください。",
)


def comparisons(slab: Slab, M: Step, S: Step, allowable: Allowable) -> list[Comparison]:
    """Everything that a section must satisfy under the magnitudes M and S."""
    As, d, j = slab.bars.area, slab.d, slab.j
    sigma_sa = allowable.tension(slab.bars.size.value)
    needed = required_steel(M=M, sigma_sa=sigma_sa, j_0=slab.j_0)
    bond = bond_stress(S=S, U=slab.bars.perimeter, j_0=slab.j_0)
    sigma_c = concrete_stress(M=M, k=slab.k, j=j, b=WIDTH, d=d)
    sigma_s = steel_stress(M=M, As=As, j=j, d=d)
    tau = shear_stress(S=S, b=WIDTH, j=j, d=d)
    return [
        Comparison("As_required", Text("required steel", "必要鉄筋量"), needed, As, MORE_STEEL),
        Comparison("bond", Text("bond", "付着応力度"), bond, allowable.bond, CLOSER),
        Comparison("sigma_c", Text("concrete compression", "曲げ圧縮応力度"), sigma_c, allowable.compression, THICKEN),
        Comparison("sigma_s", Text("bar tension", "鉄筋の引張応力度"), sigma_s, sigma_sa, MORE_STEEL),
        Comparison("tau", Text("shear", "せん断応力度"), tau, allowable.shear, THICKEN),
    ]


def moment_capacity(slab: Slab, allowable: Allowable) -> Step:
    return allowable_moment(
        sigma_ca=allowable.compression,
        sigma_sa=allowable.tension(slab.bars.size.value),
        As=slab.bars.area,
        k=slab.k,
        j=slab.j,
        j_0=slab.j_0,
        b=WIDTH,
        d=slab.d,
    )

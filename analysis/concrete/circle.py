"""A cracked circular section with rings of bars, under an axial force and a moment. Sizes are in mm.

Compression is positive. The concrete under the bars is not deducted. Any three or more bars, evenly spaced, have the
area and second moment of a thin ring; one bar of the outer ring is taken to lie at the extreme fibre.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos as cosine
from math import sin as sine

from numpy import arccos, cos, maximum, pi, sin, sqrt

from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.rebar import BarSize

BISECTIONS = 48
INERTIA = "×10⁹ mm⁴"  # so that a report need not print twelve digits
COMPRESSION = ("σ_c", "N/mm²", "Compression in the concrete", "コンクリートの曲げ圧縮応力度")
TENSION = ("σ_s", "N/mm²", "Tension in the bars", "鉄筋の引張応力度")


@dataclass(frozen=True)
class Ring:
    count: int
    size: BarSize
    radius: float  # to the bars' centres

    @property
    def area(self) -> float:
        return self.count * self.size.area

    @property
    def pitch(self) -> float:
        """Between neighbours' centres, in a straight line."""
        return 2 * self.radius * sine(pi / self.count)

    def __str__(self) -> str:
        return f"{self.count}-{self.size.name}"


@formula("A_si", "mm²", "Area of a ring", "1段の鉄筋量")
def ring_area(n_b: Value, a: Value) -> Value:
    return n_b * a


@formula("I_si", INERTIA, "Second moment of a ring", "1段の鉄筋の断面二次モーメント")
def ring_inertia(A: Value, r: Value) -> Value:
    return A * r**2 / 2 / 10**9


@formula("A_r", "mm³", "Area times radius", "鉄筋量と配置半径の積")
def ring_moment(A: Value, r: Value) -> Value:
    return A * r


@formula("φ", "rad", "Half the angle of the compressed segment", "圧縮域の中心角の 1/2")
def segment_angle(x: Value, R: Value) -> Value:
    return arccos(1 - x / R)


@formula("c", "", "Second moment of the segment over R⁴", "圧縮域の断面二次モーメントの係数")
def segment_factor(phi: Value) -> Value:
    return phi * (1 / 4 + cos(phi) ** 2) - sin(phi) * cos(phi) * (13 + 2 * cos(phi) ** 2) / 12


@formula("I_x", INERTIA, "Second moment about the neutral axis", "中立軸に関する換算断面二次モーメント")
def cracked_inertia(R: Value, c: Value, x: Value, n: Value, As: Value, Is: Value) -> Value:
    return R**4 * c / 10**9 + n * (Is + As * (R - x) ** 2 / 10**9)


@formula(*COMPRESSION)
def cracked_compression(M: Value, N: Value, R: Value, x: Value, I_x: Value) -> Value:
    return (M - N * (R - x) / 10**3) * x / (I_x * 10**3)


@formula(*TENSION)
def cracked_tension(n: Value, M: Value, N: Value, R: Value, r: Value, x: Value, I_x: Value) -> Value:
    return n * (M - N * (R - x) / 10**3) * maximum(R + r - x, 0) / (I_x * 10**3)


@formula(*COMPRESSION)
def whole_compression(N: Value, M: Value, R: Value, n: Value, As: Value, Is: Value) -> Value:
    return N * 10**3 / (pi * R**2 + n * As) + M * 10**6 * R / (pi * R**4 / 4 + n * Is * 10**9)


@formula(*TENSION)
def whole_tension(N: Value, M: Value, r: Value, As: Value, Is: Value) -> Value:
    return M * r / (Is * 10**3) - N * 10**3 / As


@formula("b", "mm", "Side of the square of equal area", "等積の正方形に換算した断面幅")
def equal_square(R: Value) -> Value:
    return sqrt(pi) * R


@formula("d", "mm", "Effective depth, to the bars of the tension quarter", "有効高（引張側 1/4 の鉄筋の図心まで）")
def square_depth(b: Value, A_r: Value, As: Value) -> Value:
    return b / 2 + 2 * sqrt(2) / pi * A_r / As


@formula("A_st", "mm²", "Bars of the tension half", "引張側 1/2 の鉄筋量")
def tension_half(As: Value) -> Value:
    return As / 2


@formula(
    "M_0", "kN·m", "Moment that cancels the axial compression at the edge", "引張縁の応力度が 0 となる曲げモーメント"
)
def decompression(N: Value, R: Value) -> Value:
    return N * R / 4 / 10**3


def neutral_axis(R: float, nAs: float, nIs: float, N: float, M: float) -> float:
    """Its depth below the compressed edge, in N and mm with M ≥ 0: 0 if all is in tension, 2R if all is compressed."""
    if N * (pi * R**4 / 4 + nIs) >= M * R * (pi * R**2 + nAs):
        return 2 * R
    if -N * nIs >= M * R * nAs:
        return 0.0
    low, high = 0.0, float(pi)
    area, inertia, moment = nAs / R**2, nIs / R**4, M / R
    for _ in range(BISECTIONS):
        phi = (low + high) / 2
        s, c = sine(phi), cosine(phi)
        first = 2 * s**3 / 3
        force = first - c * (phi - s * c + area)
        couple = (phi - sine(4 * phi) / 4) / 4 - c * first + inertia
        low, high = (phi, high) if moment * force < N * couple else (low, phi)
    return R * (1 - cosine(phi))


@dataclass(frozen=True)
class Stresses:
    sigma_c: Step
    sigma_s: Step
    x: Step | None  # where the neutral axis lies inside the section


@dataclass(frozen=True)
class Circle:
    rings: tuple[Ring, ...]
    R: Step
    r: Step  # of the outer ring
    As: Step
    Is: Step
    n: Step
    b: Step  # the section as a square, for shear
    d: Step

    def stresses(self, N: Step, M: Step) -> Stresses:
        """In kN and kN·m; `M` is a magnitude."""
        R, n, steel = self.R, self.n, {"As": self.As, "Is": self.Is}
        depth = neutral_axis(
            float(R), float(n) * float(self.As), float(n) * float(self.Is) * 1e9, float(N) * 1e3, float(M) * 1e6
        )
        if depth == 2 * R.value:
            none = given("σ_s", 0, "N/mm²", "The whole section is in compression", "全断面圧縮")
            return Stresses(whole_compression(N=N, M=M, R=R, n=n, **steel), none, None)
        if depth == 0:
            none = given("σ_c", 0, "N/mm²", "The whole section is in tension", "全断面引張")
            return Stresses(none, whole_tension(N=N, M=M, r=self.r, **steel), None)
        x = given("x", depth, "mm", "Neutral axis, from the balance of N and M", "中立軸の位置（N と M の釣合いから）")
        I_x = cracked_inertia(R=R, c=segment_factor(phi=segment_angle(x=x, R=R)), x=x, n=n, **steel)
        shared = {"M": M, "N": N, "R": R, "x": x, "I_x": I_x}
        return Stresses(cracked_compression(**shared), cracked_tension(n=n, r=self.r, **shared), x)


def circle(diameter: float, rings: Sequence[Ring], n: Step) -> Circle:
    R = given("R", diameter / 2, "mm", "Radius of the section", "断面の半径")
    radii, areas = [], []
    for index, ring in enumerate(rings, 1):
        count = given(f"n_{index}", ring.count, "", f"Bars in ring {index}", f"{index}段目の本数")
        bar = given(f"a_{index}", ring.size.area, "mm²", f"Area of a {ring.size.name}", f"{ring.size.name} の断面積")
        radii.append(given(f"r_{index}", ring.radius, "mm", f"Radius of ring {index}", f"{index}段目の配置半径"))
        areas.append(ring_area(n_b=count, a=bar).named(f"A_s{index}"))
    pairs = list(enumerate(zip(areas, radii, strict=True), 1))
    As = total("A_s", areas, "mm²", "Area of the bars", "軸方向鉄筋量")
    inertias = (ring_inertia(A=A, r=r).named(f"I_s{index}") for index, (A, r) in pairs)
    Is = total("I_s", inertias, INERTIA, "Second moment of the bars", "鉄筋の断面二次モーメント")
    moments = (ring_moment(A=A, r=r).named(f"A_r{index}") for index, (A, r) in pairs)
    A_r = total("A_r", moments, "mm³", "Sum of area times radius", "鉄筋量と配置半径の積の合計")
    b = equal_square(R=R)
    return Circle(tuple(rings), R, max(radii, key=float), As, Is, n, b, square_depth(b=b, A_r=A_r, As=As))

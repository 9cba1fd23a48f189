"""The pile's body: its forces with depth, and the stresses that they give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from numpy import maximum, pi

from yoheki.analysis.concrete import bridge_shear as shear
from yoheki.analysis.concrete.bridge import BridgeAllowable, BridgeMaterials
from yoheki.analysis.concrete.circle import Circle, decompression, tension_half
from yoheki.analysis.concrete.slab import Comparison
from yoheki.analysis.piles.beam import Beam, Profile
from yoheki.analysis.piles.reactions import Reactions, RowReaction
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import BarSpec

MORE_BARS = Text("Use more or larger bars, or larger piles.", "主鉄筋を増やすか、杭径を大きくしてください。")
LARGER = Text("Use larger piles, or more of them.", "杭径を大きくするか、本数を増やしてください。")
MORE_HOOPS = Text(
    "Give larger or closer hoops in piles.hoops.", "帯鉄筋（piles.hoops）の径を大きくするか間隔を狭めてください。"
)


@formula("M", "kN·m", "Design moment", "設計曲げモーメント")
def design_moment(M_f: Value, M_h: Value) -> Value:
    return maximum(M_f, M_h)


@formula("σ_n", "N/mm²", "Axial compression", "軸圧縮応力度")
def axial_stress(N: Value, R: Value, n: Value, As: Value) -> Value:
    return N * 10**3 / (pi * R**2 + n * As)


@formula("A_w0", "mm²", "Area of the two legs of a hoop", "帯鉄筋の断面積（2 断面）")
def two_legs(a: Value) -> Value:
    return 2 * a


@formula("s_max", "mm", "Widest pitch at which hoops cross every crack", "せん断を負担する帯鉄筋の最大間隔")
def widest_pitch(d: Value) -> Value:
    return d / 2


@dataclass(frozen=True, eq=False)
class Bending:
    """Along the piles of one row, in one case. A fixed head is also taken as hinged under the same shear."""

    fixed: Profile | None
    hinged: Profile
    M_hinged: Step
    hinged_depth: Step
    M: Step
    S: Step

    @property
    def profiles(self) -> list[Profile]:
        return [each for each in (self.fixed, self.hinged) if each]

    def half_moment_depth(self) -> Step:
        depth = max(profile.last_depth_of(float(self.M) / 2) for profile in self.profiles)
        return given(
            "z_½", depth, "m", "Depth below which the moment is under half", "最大曲げモーメントの 1/2 となる深さ"
        )


def bendings(reactions: Reactions, beam: Beam, *, fixed_head: bool) -> dict[RowReaction, Bending]:
    """Rows with the same forces at the head share one."""
    solved: dict[tuple[float, float], Bending] = {}
    for row in reactions.rows:
        if (key := (float(row.shear), float(row.moment))) not in solved:
            solved[key] = _bending(beam.loaded(*key) if fixed_head else None, beam.loaded(key[0], 0.0))
    return {row: solved[float(row.shear), float(row.moment)] for row in reactions.rows}


def _bending(fixed: Profile | None, hinged: Profile) -> Bending:
    peak = hinged.greatest_moment
    M = M_h = given("M_h", abs(peak.value), "kN·m", "Greatest moment, head hinged", "最大曲げモーメント（杭頭ヒンジ）")
    depth = given("z_h", peak.depth, "m", "Its depth", "その深さ")
    if fixed:
        size = abs(fixed.greatest_moment.value)
        M = design_moment(
            M_f=given("M_f", size, "kN·m", "Greatest moment, head fixed", "最大曲げモーメント（杭頭剛結）"), M_h=M_h
        )
    S = max(abs(each.greatest_shear.value) for each in (fixed, hinged) if each)
    return Bending(fixed, hinged, M_h, depth, M, given("S", S, "kN", "Greatest shear", "最大せん断力"))


def stress_comparisons(section: Circle, N: Step, M: Step, allowed: BridgeAllowable) -> list[Comparison]:
    found = section.stresses(N, M)
    return [
        Comparison(
            "sigma_c", Text("concrete compression", "曲げ圧縮応力度"), found.sigma_c, allowed.compression, LARGER
        ),
        Comparison("sigma_s", Text("bar tension", "鉄筋の引張応力度"), found.sigma_s, allowed.tension, MORE_BARS),
    ]


def axial_comparison(section: Circle, N: Step, allowed: BridgeAllowable) -> Comparison:
    stress = axial_stress(N=N, R=section.R, n=section.n, As=section.As)
    return Comparison("sigma_n", Text("axial compression", "軸圧縮応力度"), stress, allowed.axial, LARGER)


@dataclass(frozen=True)
class Shear:
    section: Circle
    S: Step
    tau: Step
    tau_a1: Step
    allowed: BridgeAllowable

    @property
    def needs_hoops(self) -> bool:
        return bool(self.tau.value > self.tau_a1.value)

    def comparisons(self, hoops: BarSpec | None) -> Iterator[Comparison]:
        """With `hoops` sharing the shear, or else of the concrete alone."""
        title = Text("shear", "せん断応力度")
        if hoops is None:
            yield Comparison("tau", title, self.tau, self.tau_a1, MORE_HOOPS)
            return
        yield Comparison("tau", title, self.tau, self.allowed.shear_most, LARGER)
        b, d = self.section.b, self.section.d
        pitch = given("s", hoops.pitch, "mm", f"Pitch of the hoops, {hoops}", f"帯鉄筋の間隔（{hoops}）")
        S_ca = shear.concrete_share(tau_a1=self.tau_a1, b=b, d=d)
        needed = shear.stirrup_area(S=self.S, S_ca=S_ca, s=pitch, sigma_sa=self.allowed.tension, d=d)
        bar = given("a_w", hoops.area * hoops.pitch / 1000, "mm²", "Area of a hoop's bar", "帯鉄筋 1 本の断面積")
        yield Comparison("Aw", Text("hoops", "帯鉄筋量"), needed, two_legs(a=bar), MORE_HOOPS)
        if self.needs_hoops:
            widest = widest_pitch(d=d).citing(PRODUCT_DEFAULT)
            yield Comparison("hoop_pitch", Text("pitch of the hoops", "帯鉄筋の間隔"), pitch, widest, MORE_HOOPS)


def shear_factors(section: Circle, materials: BridgeMaterials) -> tuple[Step, Step]:
    p_t = shear.tension_ratio(As=tension_half(As=section.As), b=section.b, d=section.d)
    return shear.depth_factor(section.d, materials.method), shear.steel_factor(p_t, materials.method)


def pile_shear(section: Circle, factors: Sequence[Step], N: Step, forces: Bending, allowed: BridgeAllowable) -> Shear:
    C_e, C_pt = factors
    if N.value > 0 and forces.M.value > 0:
        C_N = shear.axial_factor(M_0=decompression(N=N, R=section.R), M=forces.M)
        tau_a1 = shear.allowable_shear_with(C_e=C_e, C_pt=C_pt, C=C_N, tau_a=allowed.shear)
    else:
        tau_a1 = shear.allowable_shear(C_e=C_e, C_pt=C_pt, tau_a=allowed.shear)
    return Shear(section, forces.S, shear.mean_shear(S=forces.S, b=section.b, d=section.d), tau_a1, allowed)

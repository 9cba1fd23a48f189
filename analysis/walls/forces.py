"""Moment and shear at a cut of the stem, the heel or the toe."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy import maximum, minimum

from yoheki.analysis.earth.planes import EarthThrust, thrust_above
from yoheki.analysis.earth.reaction import Reaction
from yoheki.analysis.earth.stability import Load
from yoheki.analysis.earth.water import uplift_at
from yoheki.analysis.rules.model import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, taken_as, total
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.burden import Burden, burden_of
from yoheki.analysis.walls.cases import LoadCase
from yoheki.analysis.walls.cuts import Cut, SlabEnd, SlabSpan, WallCuts
from yoheki.analysis.walls.loads import fence_level, pore_weight, strips_on_heel
from yoheki.analysis.walls.on_piles import PiledBase
from yoheki.geometry.messages import Text

MOMENT = ("Bending moment", "曲げモーメント")
THRUST_MOMENTS = {"thrust": "M_A", "surcharge_thrust": "ΔM_A", "submerged_thrust": "M_b"}
PARTS = {
    "M_b": Text("Moment lost under water", "水位以下の土圧の減少によるモーメント"),
    "M_u": Text("Moment of the water", "水圧によるモーメント"),
    "M_A": Text("Moment of the soil's thrust", "土圧によるモーメント"),
    "ΔM_A": Text("Moment of the surcharge's thrust", "積載荷重によるモーメント"),
    "M_f": Text("Moment of the fence load", "フェンス荷重によるモーメント"),
    "M_w": Text("Moment of the inertia", "慣性力によるモーメント"),
}


@formula("M", "kN·m/m", "Moment at the section", "照査断面のモーメント")
def lever(F: Value, arm: Value) -> Value:
    return F * arm


@formula("H_w", "kN/m", "Inertia of the stem", "縦壁の慣性力")
def stem_inertia(kh: Value, A: Value, gamma: Value) -> Value:
    return kh * A * gamma


@formula("w", "kN/m²", "Weight of the slab", "底版の自重")
def slab_weight(t: Value, gamma_c: Value) -> Value:
    return t * gamma_c


@formula("w", "kN/m²", "Weight of the soil and the slab", "背面土と底版の自重")
def buried_weight(h: Value, gamma_s: Value, t: Value, gamma_c: Value) -> Value:
    return h * gamma_s + t * gamma_c


@formula("w", "kN/m²", "Weight of the soil, the slab and the surcharge", "背面土と底版の自重および積載荷重")
def loaded_weight(h: Value, gamma_s: Value, t: Value, gamma_c: Value, q: Value) -> Value:
    return h * gamma_s + t * gamma_c + q


@formula(
    "w_3",
    "kN/m²",
    "Load at the tip, with the vertical thrust as a triangle",
    "先端の荷重強度（土圧の鉛直成分を三角形分布で加算）",
)
def with_vertical_thrust(w: Value, P_V: Value, L: Value) -> Value:
    return w + 2 * P_V / L


@formula("w", "kN/m²", "Load with the water above and the uplift", "水の重量と揚圧力を考慮した荷重強度")
def wet_load(w: Value, gamma: Value, level: Value, t: Value, u: Value) -> Value:
    return w + gamma * maximum(level - t, 0) - u


@formula("w_s", "kN/m²", "Load at the section", "照査断面の荷重強度")
def load_at(w_root: Value, w_tip: Value, l_0: Value, L: Value) -> Value:
    return w_tip + (w_root - w_tip) * l_0 / L


@formula("M_1", "kN·m/m", "Moment from the load above", "上からの荷重による曲げモーメント")
def load_moment(w_s: Value, w_t: Value, l_0: Value) -> Value:
    return (w_s + 2 * w_t) * l_0**2 / 6


@formula("S_1", "kN/m", "Shear from the load above", "上からの荷重によるせん断力")
def load_shear(w_s: Value, w_t: Value, l_0: Value) -> Value:
    return (w_s + w_t) * l_0 / 2


@formula(
    "M_0",
    "kN·m/m",
    "The slab's own moment, positive with the main bars in tension",
    "底版自体の曲げモーメント（主鉄筋側の引張が正）",
)
def net_moment(a: Value, b: Value) -> Value:
    return a - b


@formula("S", "kN/m", "Shear force", "せん断力")
def net_shear(a: Value, b: Value) -> Value:
    return abs(a - b)


@formula("M", "kN·m/m", *MOMENT)
def own_moment(M: Value) -> Value:
    return abs(M)


@formula("M", "kN·m/m", "Bending moment, at most the stem's", "曲げモーメント（縦壁固定部の値以下）")
def moment_within_stem(M: Value, M_stem: Value) -> Value:
    return minimum(abs(M), M_stem)


@formula("M", "kN·m/m", "Moment with the main bars in tension", "主鉄筋側が引張となる曲げモーメント")
def moment_on_main_bars(M: Value) -> Value:
    return maximum(M, 0)


@formula("M_v", "kN·m/m", "Moment with the other face in tension", "反対側が引張となる曲げモーメント")
def reversed_moment(M: Value) -> Value:
    return maximum(-M, 0)


@dataclass(frozen=True)
class Forces:
    """`M` and `S` are the magnitudes that the main bars are designed for. A slab also has its `own` signed moment."""

    M: Step
    S: Step
    own: Step | None = None


def stem_forces(cut: Cut, cuts: WallCuts, basis: Basis, case: LoadCase, on_stem: EarthThrust) -> Forces:
    """Water in front is left out, which is the safe side."""
    thrust = thrust_above(basis, case, on_stem, cut.overhang)
    loads = [(part.horizontal, part.y) for part in thrust.parts.values()]
    symbols = [THRUST_MOMENTS[key] for key in thrust.parts]
    if case.water:
        loads.append(case.water.above(cuts.H, cut.overhang))
        symbols.append("M_u")
    if case.fence:
        loads.append((case.fence, fence_level(h=cut.overhang, h_f=basis.fence_height)))
        symbols.append("M_f")
    if case.kh and cut.area and cut.arm:
        loads.append((stem_inertia(kh=case.kh, A=cut.area, gamma=basis.concrete_weight), cut.arm))
        symbols.append("M_w")
    moments = [
        lever(F=F, arm=arm).named(symbol, PARTS[symbol]) for (F, arm), symbol in zip(loads, symbols, strict=True)
    ]
    return Forces(
        total("M", moments, "kN·m/m", *MOMENT), total("S", (F for F, _ in loads), "kN/m", "Shear force", "せん断力")
    )


@dataclass(frozen=True)
class SlabLoad:
    """What presses a slab down, varying linearly from its root to its tip."""

    length: Step
    root: Step
    tip: Step
    burden: Burden | None = None


def slab_load(member: str, cuts: WallCuts, basis: Basis, case: LoadCase, on_stem: EarthThrust) -> SlabLoad:
    span: SlabSpan = cuts.slabs[member]
    root = _end_load(span.root, cuts.B, basis, case).named("w_1", Text("Load at the root", "元端の荷重強度"))
    tip = _end_load(span.tip, cuts.B, basis, case).named("w_2", Text("Load at the tip", "先端の荷重強度"))
    if member == "heel" and basis.method.heel_carries_stem_thrust:
        parts = thrust_above(basis, case, on_stem, cuts.sections["stem_base"].overhang).parts.values()
        P_V = total(
            "ΣP_V", (part.vertical for part in parts), "kN/m", "Vertical thrust on the stem", "縦壁の土圧の鉛直成分"
        )
        tip = with_vertical_thrust(w=tip, P_V=P_V, L=span.length).citing(basis.rules.clause("heel_moment"))
    ends = span.root.x.value - cuts.top[0], cuts.B.value - cuts.top[0]
    strips = strips_on_heel(basis, case)
    uneven = member == "heel" and (strips or not basis.surface.uniform)
    burden = burden_of(basis.surface, float(basis.soil.gamma), strips, *ends) if uneven else None
    return SlabLoad(span.length, root, tip, burden)


def heel_under_thrust(heel: SlabLoad, loads: Sequence[Load], basis: Basis, case: LoadCase) -> SlabLoad | None:
    """The heel's load with the vertical thrust on the virtual back, under a sloping surface.

    That thrust adds to the ground pressure, so a heel that is spared it has too small a moment. The worked example
    spares it, but only on level ground and for the seismic thrust; so the product checks a slope's static thrust as well.
    """
    parts = [load.V for load in loads if "thrust" in load.key and load.V]
    spared = case.theta is not None and case.kh is None and not basis.piles  # no example spares a heel on piles
    if basis.plane != "virtual" or spared or not any(np.any(part.value > 0) for part in parts):
        return None
    P_V = total("ΣP_V", parts, "kN/m", "Vertical thrust on the virtual back", "仮想背面の土圧の鉛直成分")
    return replace(heel, tip=with_vertical_thrust(w=heel.tip, P_V=P_V, L=heel.length).citing(PRODUCT_DEFAULT))


def _end_load(end: SlabEnd, B: Step, basis: Basis, case: LoadCase) -> Step:
    dry = _dry_load(end, basis, case)
    if (water := case.water) is None:
        return dry
    u = uplift_at(gamma_w=water.weight, back=water.back, front=water.front, x=end.x, B=B)
    if end.soil is None:
        return wet_load(w=dry, gamma=water.weight, level=water.front, t=end.thickness, u=u)
    gain = pore_weight(gamma_sat=water.saturated, gamma=basis.soil.gamma)
    return wet_load(w=dry, gamma=gain, level=water.back, t=end.thickness, u=u)


def _dry_load(end: SlabEnd, basis: Basis, case: LoadCase) -> Step:
    slab = {"t": end.thickness, "gamma_c": basis.concrete_weight}
    if end.soil is None:
        return slab_weight(**slab)
    if case.surcharge is None or not case.heel_loaded:
        return buried_weight(h=end.soil, gamma_s=basis.soil.gamma, **slab)
    return loaded_weight(h=end.soil, gamma_s=basis.soil.gamma, q=case.surcharge, **slab)


def slab_forces(cut: Cut, load: SlabLoad, reaction: Reaction | PiledBase, *, at_root: bool) -> Forces:
    w_s = load.root if at_root else load_at(w_root=load.root, w_tip=load.tip, l_0=cut.overhang, L=load.length)
    down = {"w_s": w_s, "w_t": load.tip, "l_0": cut.overhang}
    M_1, S_1 = load_moment(**down), load_shear(**down)
    if load.burden:
        M_x, S_x = load.burden.at(cut.overhang.value)
        M_1 = total("ΣM_1", (M_1, M_x), M_1.unit, M_1.title.en, M_1.title.ja)
        S_1 = total("ΣS_1", (S_1, S_x), S_1.unit, S_1.title.en, S_1.title.ja)
    M_2, S_2 = reaction.on_slab(cut.overhang, toe=cut.member == "toe")
    own = net_moment(a=M_2, b=M_1) if cut.member == "toe" else net_moment(a=M_1, b=M_2)
    return Forces(own_moment(M=own), net_shear(a=S_1, b=S_2), own)


def with_pile_heads(cut: Cut, slab: Forces, base: PiledBase) -> Forces:
    """The same slab, also bent by the moments and shears at the pile heads."""
    assert slab.own is not None
    heads = base.from_heads(cut.overhang, cut.depth, toe=cut.member == "toe")
    title = slab.own.title
    own = total("M_0h", (slab.own, heads), slab.own.unit, title.en, title.ja)
    return Forces(moment_on_main_bars(M=own), slab.S, own)


def tied_to_stem(heel: Forces, stem: Forces, basis: Basis, *, at_root: bool) -> Forces:
    """The heel's design moment where the rule set ties it to the stem's. Away from the root, that is only a cap."""
    rule = basis.method.heel_moment
    if rule == "own" or heel.own is None or basis.piles:  # the tie rests on a ground pressure
        return heel
    M_stem = taken_as(stem.M, "M_s", "Moment at the stem's root", "縦壁固定部の曲げモーメント")
    if rule == "stem" and at_root:
        M = taken_as(M_stem, "M", "Bending moment, taken as the stem's", "曲げモーメント（縦壁固定部の値を採用）")
    else:
        M = moment_within_stem(M=heel.own, M_stem=M_stem)
    return Forces(M.citing(basis.rules.clause("heel_moment")), heel.S, heel.own)

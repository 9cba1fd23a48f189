"""Stresses in plain concrete: across the body, and at the steps of the footing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy import maximum
from shapely import box

from yoheki.analysis.earth.cases import SiteCase
from yoheki.analysis.earth.reaction import size_of
from yoheki.analysis.gravity.basis import BodyBasis, Stresses
from yoheki.analysis.gravity.loads import Balance
from yoheki.analysis.record import Chapter, Check, Record, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.loads import weight
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.gravity import GravitySection

THICKEN = Text("Thicken the body there.", "その位置の躯体を厚くしてください。")
DEEPEN = Text("Thicken the footing, or shorten its step.", "フーチングを厚くするか、ステップ幅を小さくしてください。")
NO_PRESSURE = Text("There is no ground pressure to load the step with.", "地盤反力が求まらないため照査できません。")
STEPS = {"toe": Text("Front step", "前面のステップ"), "heel": Text("Rear step", "背面のステップ")}


@formula("σ_a", "N/mm²", "Allowable stress, increased", "割増し後の許容応力度")
def increased(k: Value, sigma: Value) -> Value:
    return k * sigma


@formula("S_1", "N/mm²", "Stress at the front edge", "前端の縁応力度")
def front_stress(N: Value, B: Value, e: Value) -> Value:
    return N / (1000 * B) * (1 + 6 * e / B)


@formula("S_2", "N/mm²", "Stress at the back edge", "後端の縁応力度")
def back_stress(N: Value, B: Value, e: Value) -> Value:
    return N / (1000 * B) * (1 - 6 * e / B)


@formula("σ_c", "N/mm²", "Compression", "圧縮応力度")
def edge_compression(S_1: Value, S_2: Value) -> Value:
    return maximum(S_1, S_2)


@formula("σ_t", "N/mm²", "Tension", "引張応力度")
def edge_tension(S_1: Value, S_2: Value) -> Value:
    return maximum(maximum(-S_1, -S_2), 0)


@formula("τ", "N/mm²", "Shear stress", "せん断応力度")
def mean_shear(S: Value, B: Value) -> Value:
    return abs(S) / (1000 * B)


@formula("W_q", "kN/m", "Loads on the surface above the step", "ステップ上の載荷重")
def load_above(q: Value, b: Value) -> Value:
    return q * b


@formula("M", "kN·m/m", "Moment at the step's root", "ステップ接合部の曲げモーメント")
def step_moment(M_s: Value, W: Value, x: Value) -> Value:
    return M_s - W * x


@formula("S", "kN/m", "Shear at the step's root", "ステップ接合部のせん断力")
def step_shear(S_s: Value, W: Value) -> Value:
    return S_s - W


@formula("W", "kN/m", "Weight of the step and of all above it", "ステップとその上の重量")
def heel_weight(W_s: Value, gamma: Value, A: Value, W_q: Value) -> Value:
    return W_s + gamma * A + W_q


@formula("W_c", "m³", "Section modulus", "断面係数")
def modulus(h: Value) -> Value:
    return h**2 / 6


@formula("σ_t", "N/mm²", "Tension", "引張応力度")
def bending_tension(M: Value, W_c: Value) -> Value:
    return M / (1000 * W_c)


@formula("M", "kN·m/m", "Moment at the step's root, the larger way", "ステップ接合部の曲げモーメント（大きい方）")
def larger_moment(M_1: Value, M_2: Value) -> Value:
    return maximum(abs(M_1), abs(M_2))


@formula("S", "kN/m", "Shear at the step's root, the larger way", "ステップ接合部のせん断力（大きい方）")
def larger_shear(S_1: Value, S_2: Value) -> Value:
    return maximum(abs(S_1), abs(S_2))


def allowable(basis: BodyBasis, case: SiteCase) -> Stresses:
    rule = case.level.stresses
    if rule.concrete == 1:
        return basis.long_term
    k = given("k", rule.concrete, "", "Increase of the allowable stresses", "許容応力度の割増し係数").citing(
        rule.citation
    )
    return Stresses(
        *(
            increased(k=k, sigma=each).named(f"{each.symbol}′", each.title).citing(each.clause)
            for each in basis.long_term
        )
    )


def _judged(name: str, title: Text, result: Step, limit: Step, remedy: Text) -> Check:
    words = Text(" " + result.title.en.lower(), " " + result.title.ja)
    return judge(name, title + words, result, "<=", limit, limit.clause or PRODUCT_METHOD, remedy)


def body_checks(record: Record, found: Balance, allowed: Stresses) -> Iterator[Check]:
    whole, B = found.stability, found.part.B
    name, title = f"{found.case.name}.{found.part.key}", found.case.title + " " + found.part.title
    forces = {"N": whole.V, "B": B, "e": whole.reaction.e}
    edges = {"S_1": front_stress(**forces), "S_2": back_stress(**forces)}
    stresses = {
        "sigma_c": edge_compression(**edges),
        "sigma_t": edge_tension(**edges),
        "tau": mean_shear(S=whole.H, B=B),
    }
    record.publish(name, N=whole.V, S=whole.H, e=whole.reaction.e, sigma_front=edges["S_1"], sigma_back=edges["S_2"])
    record.publish(name, **stresses)
    for (key, result), limit in zip(stresses.items(), allowed, strict=True):
        yield _judged(f"{name}.{key}", title, result, limit, THICKEN)


def write_steps(
    record: Record, chapter: Chapter, section: GravitySection, found: Balance, basis: BodyBasis, allowed: Stresses
) -> None:
    """Each step of the footing is a cantilever from the riser behind it."""
    for side, top in (("toe", section.toe_top), ("heel", section.heel_top)):
        roots = [x for x in dict.fromkeys(x for x, _ in top) if abs(x - top[-1][0]) > 0.02]
        for number, x in enumerate(roots, 1):
            title = STEPS[side] + (f" {number}" if number > 1 else "")
            name = f"{found.case.name}.{side}_{'base' if number == 1 else number}"
            part, title = chapter.chapter(title), found.case.title + " " + title
            if not np.isfinite(found.stability.reaction.q_max.value):
                part.add(not_made(f"{name}.sigma_t", title, allowed.tension.clause or PRODUCT_METHOD, NO_PRESSURE))
                continue
            h = given("h", min(y for at, y in top if at == x), "m", "Thickness of the step", "ステップの厚さ")
            M, S = _step_forces(section, found, basis, x, toe=side == "toe")
            sigma, tau = bending_tension(M=M, W_c=modulus(h=h)), mean_shear(S=S, B=h)
            record.publish(name, M=M, S=S, sigma_t=sigma, tau=tau)
            part.add(
                _judged(f"{name}.sigma_t", title, sigma, allowed.tension, DEEPEN),
                _judged(f"{name}.tau", title, tau, allowed.shear, DEEPEN),
            )


def _step_forces(
    section: GravitySection, found: Balance, basis: BodyBasis, x: float, *, toe: bool
) -> tuple[Step, Step]:
    """As magnitudes."""
    tip, top = (0.0, section.toe_top) if toe else (section.base_width, section.heel_top)
    shape = section.polygon.intersection(box(min(x, tip), 0, max(x, tip), max(y for _, y in top)))
    b = given("b", abs(tip - x), "m", "Width of the step", "ステップ幅")
    A = given("A_s", shape.area, "m²", "Section of the step", "ステップの断面積")
    arm = given(
        "x_s", abs(shape.centroid.x - x), "m", "Its centroid from the root", "接合部からステップの重心までの距離"
    )
    own = weight(A=A, gamma=basis.concrete_weight).named("W_s", Text("Weight of the step", "ステップの自重"))
    M_s, S_s = found.stability.reaction.on_slab(b, toe=toe)
    if water := found.case.water:
        M_s, S_s = _with_uplift(M_s, S_s, b, water.weight, water.back)
    M, S = step_moment(M_s=M_s, W=own, x=arm), step_shear(S_s=S_s, W=own)
    if toe:
        return (M if M.value >= 0 else replace(size_of(e=M), symbol="|M|", unit=M.unit, title=M.title)), S
    # What stands on a heel is uncertain, so it is taken both bare and under all that could be there.
    W = _on_heel(section, found, basis, own, b, shape.area)
    half = given("x_w", float(b) / 2, "m", "Middle of the step", "接合部からステップの中央までの距離")
    return (
        larger_moment(M_1=M.named("M_1"), M_2=step_moment(M_s=M_s, W=W, x=half).named("M_3")).citing(PRODUCT_METHOD),
        larger_shear(S_1=S.named("S_1"), S_2=step_shear(S_s=S_s, W=W).named("S_3")),
    )


@formula("M_s", "kN·m/m", "Moment from below, with the uplift", "揚圧力を含む上向きの曲げモーメント")
def moment_with_uplift(M: Value, gamma_w: Value, h: Value, b: Value) -> Value:
    return M + gamma_w * h * b**2 / 2


@formula("S_s", "kN/m", "Shear from below, with the uplift", "揚圧力を含む上向きのせん断力")
def shear_with_uplift(S: Value, gamma_w: Value, h: Value, b: Value) -> Value:
    return S + gamma_w * h * b


def _with_uplift(M: Step, S: Step, b: Step, gamma_w: Step, head: Step) -> tuple[Step, Step]:
    water = {"gamma_w": gamma_w, "h": head, "b": b}
    return moment_with_uplift(M=M, **water).citing(PRODUCT_METHOD), shear_with_uplift(S=S, **water)


def _on_heel(section: GravitySection, found: Balance, basis: BodyBasis, own: Step, b: Step, area: float) -> Step:
    case, width = found.case, float(b)
    level = section.height + float(basis.surface.rise(max(section.base_width - section.back[-1][0], 0.0)))
    pressure = sum(load.pressure for load in case.surface_loads)
    return heel_weight(
        W_s=own,
        gamma=case.water.saturated if case.water else basis.soil.gamma,
        A=given("A_e", level * width - area, "m²", "Section of the soil above it", "ステップ上の土の断面積"),
        W_q=load_above(q=given("q", pressure, "kN/m²", "All loads on the surface", "地表面の載荷重の合計"), b=b),
    )

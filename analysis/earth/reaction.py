"""The pressure under a rigid base that carries no tension."""

from dataclasses import dataclass, replace

from numpy import any as any_of
from numpy import inf, maximum, minimum, where

from yoheki.analysis.steps import Step, Value, choose, formula, given, taken_as
from yoheki.geometry.messages import Text


@formula("d", "m", "Distance of the resultant from the toe", "合力の作用位置（つま先から）")
def resultant_position(Mr: Value, Mo: Value, V: Value) -> Value:
    return (Mr - Mo) / V


@formula("e", "m", "Eccentricity, positive towards the toe", "偏心距離（つま先側が正）")
def eccentricity(B: Value, d: Value) -> Value:
    return B / 2 - d


@formula("e_0", "m", "Size of the eccentricity", "偏心距離の絶対値")
def size_of(e: Value) -> Value:
    return abs(e)


@formula("", "", "The resultant lies in the middle third", "合力が底版中央の1/3以内にある")
def in_middle_third(e: Value, B: Value) -> Value:
    return e <= B / 6


@formula("B_c", "m", "Width in contact with the ground", "接地幅")
def lifted_contact(B: Value, e: Value) -> Value:
    return 3 * maximum(B / 2 - e, 0)


@formula("q_max", "kN/m²", "Greatest ground pressure", "最大地盤反力度")
def trapezoid_peak(V: Value, B: Value, e: Value) -> Value:
    return V / B * (1 + 6 * e / B)


@formula("q_min", "kN/m²", "Least ground pressure", "最小地盤反力度")
def trapezoid_least(V: Value, B: Value, e: Value) -> Value:
    return V / B * (1 - 6 * e / B)


@formula("q_max", "kN/m²", "Greatest ground pressure", "最大地盤反力度")
def triangle_peak(V: Value, Bc: Value) -> Value:
    return 2 * V / Bc


@formula(
    "q_edge", "kN/m²", "Ground pressure by the text's formula for e > B/3", "e > B/3 の場合の規定式による地盤反力度"
)
def edge_pressure(V: Value, B: Value) -> Value:
    return 4 * V / B


@formula("l_q", "m", "Length of the slab in contact, from its tip", "先端からの接地長さ")
def contact_from_tip(l_0: Value, Bc: Value) -> Value:
    return minimum(l_0, Bc)


@formula("l_q", "m", "Length of the slab in contact, from the section", "照査断面からの接地長さ")
def contact_from_section(l_0: Value, B: Value, Bc: Value) -> Value:
    return maximum(l_0 - (B - Bc), 0)


@formula("q_s", "kN/m²", "Ground pressure at the inner end of that length", "接地部の固定端側の地盤反力度")
def pressure_from_peak(q_max: Value, q_min: Value, l_q: Value, Bc: Value) -> Value:
    return q_max - (q_max - q_min) * l_q / Bc


@formula("q_s", "kN/m²", "Ground pressure at the section", "照査断面の地盤反力度")
def pressure_from_least(q_max: Value, q_min: Value, l_q: Value, Bc: Value) -> Value:
    return q_min + (q_max - q_min) * l_q / Bc


@formula("S_2", "kN/m", "Shear from the ground pressure", "地盤反力によるせん断力")
def pressure_shear(q_s: Value, q_t: Value, l_q: Value) -> Value:
    return (q_s + q_t) * l_q / 2


@formula("M_2", "kN·m/m", "Moment from the ground pressure", "地盤反力による曲げモーメント")
def pressure_moment(q_s: Value, q_t: Value, l_q: Value) -> Value:
    return (q_s + 2 * q_t) * l_q**2 / 6


@formula("M_2", "kN·m/m", "Moment from the ground pressure", "地盤反力による曲げモーメント")
def distant_pressure_moment(q_s: Value, q_t: Value, l_q: Value, l_0: Value) -> Value:
    return (q_s + 2 * q_t) * l_q**2 / 6 + (q_s + q_t) * l_q / 2 * (l_0 - l_q)


@formula("", "", "The greatest pressure is under the toe", "最大地盤反力度がつま先側に生じる")
def peak_at_toe(e: Value) -> Value:
    return e >= 0


@formula("", "", "The greatest pressure is under the heel", "最大地盤反力度がかかと側に生じる")
def peak_at_heel(e: Value) -> Value:
    return e < 0


@dataclass(frozen=True)
class Reaction:
    """With the resultant outside the base, `contact` is 0 and `q_max` infinite."""

    B: Step
    e: Step
    e_size: Step
    contact: Step
    q_max: Step
    q_min: Step

    def on_slab(self, overhang: Step, *, toe: bool) -> tuple[Step, Step]:
        """The moment and shear that the pressure gives at `overhang` from the toe's or the heel's tip."""
        peak, least = self.q_max, self.q_min
        near = contact_from_tip(l_0=overhang, Bc=self.contact)
        q_near = pressure_from_peak(q_max=peak, q_min=least, l_q=near, Bc=self.contact)
        far = contact_from_section(l_0=overhang, B=self.B, Bc=self.contact)
        q_far = pressure_from_least(q_max=peak, q_min=least, l_q=far, Bc=self.contact)
        at_tip = (peak_at_toe if toe else peak_at_heel)(e=self.e)
        near_load = {"l_q": near, "q_s": q_near, "q_t": peak}
        far_load = {"l_q": far, "q_s": q_far, "q_t": least}
        moment = choose(at_tip, distant_pressure_moment(**near_load, l_0=overhang), pressure_moment(**far_load))
        return moment, choose(at_tip, pressure_shear(**near_load), pressure_shear(**far_load))


def ground_reaction(V: Step, Mr: Step, Mo: Step, B: Step, clause: Text) -> Reaction:
    e = eccentricity(B=B, d=resultant_position(Mr=Mr, Mo=Mo, V=V))
    size = size_of(e=e)
    if any_of(V.value <= 0):  # it floats, so no point of the base holds the resultant
        size = replace(size, value=where(V.value > 0, size.value, inf)[()], formula=None, inputs={})
    whole = in_middle_third(e=size, B=B)
    contact = choose(
        whole, taken_as(B, "B_c", "Width in contact with the ground", "接地幅"), lifted_contact(B=B, e=size)
    )
    peak = choose(whole, trapezoid_peak(V=V, B=B, e=size), triangle_peak(V=V, Bc=contact))
    lifted = given("q_0", 0, "kN/m²", "Pressure where the base lifts", "浮き上がり部の地盤反力度")
    least = choose(whole, trapezoid_least(V=V, B=B, e=size), lifted)
    return Reaction(B, e, size, contact, peak.citing(clause), least)

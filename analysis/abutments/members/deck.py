"""The dead load on a top slab or an approach slab, and the wheels on it."""

from dataclasses import dataclass

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.rules.abutment import Traffic
from yoheki.analysis.steps import Step, Value, formula, given


@formula("W_d", "kN/m²", "Dead load of the slab and what lies on it", "版の自重と舗装による死荷重")
def deck_load(gamma_p: Value, t_p: Value, gamma_c: Value, t: Value) -> Value:
    return gamma_p * t_p + gamma_c * t


@dataclass(frozen=True)
class Deck:
    length: Step  # along the road
    thickness: Step
    cover: Step  # of pavement or fill
    load: Step
    omitted: float  # m between the slab and the road that `pavement` leaves out


def deck_of(basis: Basis, length: float, thickness: float, top: float) -> Deck:
    room, pavement = max(float(basis.site.ground_back) - top, 0.0), basis.site.given.pavement
    depth = pavement.thickness if pavement else room
    cover, gamma = given("t_p", depth, "m", "Depth over the slab", "版上の土被り"), basis.earth.gamma
    if pavement:
        gamma = given("γ_p", pavement.unit_weight, "kN/m³", "Unit weight of the pavement", "舗装の単位体積重量")
    else:
        basis.record.assume(
            "default-pavement",
            f"{room:.3f} m of backfill lies on the slab, up to the road. Set abutment.pavement.",
            f"版上には地表面まで {room:.3f} m の裏込め土が載るものとしました（abutment.pavement で指定）。",
        )
    t = given("t", thickness, "m", "Thickness of the slab", "版の厚さ")
    return Deck(
        given("L_0", length, "m", "Length of the slab along the road", "版の橋軸方向の長さ"),
        t,
        cover,
        deck_load(gamma_p=gamma, t_p=cover, gamma_c=basis.concrete_weight, t=t),
        max(room - depth, 0.0),
    )


class Wheels:
    def __init__(self, traffic: Traffic) -> None:
        def cited(symbol: str, value: float, unit: str, en: str, ja: str) -> Step:
            return given(symbol, value, unit, en, ja).citing(traffic.citation)

        self.P = cited("P", traffic.wheel, "kN", "Wheel load", "輪荷重（T荷重の片側）")
        self.impact = cited("i", traffic.impact, "", "Impact factor", "衝撃係数")
        self.contact = cited("a", traffic.contact, "m", "Contact length of a wheel", "車輪の接地長")
        self.lane = cited("B_v", traffic.lane, "m", "Width that a vehicle occupies", "車両の占有幅")
        self.gap = cited("c_v", traffic.gap, "m", "Gap between the wheels of two vehicles", "隣接車両の車輪間隔")

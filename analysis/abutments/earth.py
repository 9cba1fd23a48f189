"""The backfill, and its pressure coefficients on vertical planes under a level road."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import degrees, radians

from numpy import cos

from yoheki.analysis.conditions.model import Conditions, bad_condition, missing_table
from yoheki.analysis.conditions.site import Backfill
from yoheki.analysis.earth.modified import on_slip_plane, pressure_line, slip_plane
from yoheki.analysis.earth.pressure import coulomb, mononobe_okabe, seismic_angle
from yoheki.analysis.record import Record
from yoheki.analysis.rules.abutment import AbutmentMethod, Interface
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.messages import Text

SHORT_HEEL = 0.1  # of the height: behind a shorter heel the soil slides on concrete
VERTICAL = given("α", 0, "rad", "Angle of the plane from the vertical", "壁背面と鉛直面のなす角")
LEVEL = given("β", 0, "rad", "Slope of the surface", "地表面勾配")


@formula("δ", "rad", "Wall friction angle", "壁面摩擦角")
def friction_share(phi: Value, n: Value) -> Value:
    return phi / n


@formula("K_H", "", "Coefficient of the horizontal pressure", "水平方向の土圧係数")
def horizontal_coefficient(K: Value, delta: Value) -> Value:
    return K * cos(delta)


@dataclass(frozen=True)
class Coefficient:
    K: Step
    delta: Step
    horizontal: Step


Pair = dict[bool, Coefficient]  # by whether it is seismic


@dataclass(frozen=True)
class Earth:
    gamma: Step
    saturated: Step | None
    water: Step
    kh: Step | None  # None where no case is seismic
    kh_soil: Step | None
    on_plane: Pair  # through the footing's rear end
    on_wall: Pair
    in_cells: Pair  # the fill shakes with the box

    def listed(self) -> Iterator[tuple[Text, Pair]]:
        yield Text("On concrete", "土とコンクリート"), self.on_wall
        if self.on_plane is not self.on_wall:
            yield Text("On the virtual back", "仮想背面（土と土）"), self.on_plane

    def under_water(self) -> Step:
        if self.saturated is None:
            cause = Text(
                "Soil lies under water, and soil values are never assumed.",
                "水位以下に土砂があります。土質定数は仮定しません。",
            )
            remedy = Text("Add saturated_unit_weight.", "saturated_unit_weight を記入してください。")
            raise bad_condition("[backfill]", cause, remedy)
        return self.saturated


def earth_of(shape: Abutment, conditions: Conditions, method: AbutmentMethod, record: Record) -> Earth:
    if (backfill := conditions.backfill) is None:
        raise missing_table("backfill", "unit_weight, friction_angle")
    wet = backfill.saturated_unit_weight
    for key, value, least in (
        ("saturated_unit_weight", wet, "unit_weight"),
        ("peak_friction_angle", backfill.peak_friction_angle, "friction_angle"),
    ):
        if value is not None and value < getattr(backfill, least):
            cause = Text(f"It is less than {least}.", f"{least} より小さい値です。")
            raise bad_condition(f"backfill.{key}", cause, Text("Correct one of them.", "どちらかを修正してください。"))
    kh, kh_soil = _shaking(conditions, record)
    if kh and backfill.peak_friction_angle is None:
        record.assume(
            "no-peak-angle",
            "The seismic pressure is Mononobe-Okabe's with the residual angle, which the modified method never "
            "exceeds. Set backfill.peak_friction_angle.",
            "地震時土圧は残留強度による物部・岡部式（修正物部・岡部法の上限）としました（backfill.peak_friction_angle で指定）。",
        )
    phi = given("φ", radians(backfill.phi), "rad", "Friction angle of the backfill", "裏込め土のせん断抵抗角")
    on_wall = _pair(backfill, phi, method.on_concrete, kh_soil)
    heeled = shape.section.heel > SHORT_HEEL * shape.section.height
    if heeled and method.on_soil.default:
        record.assume(
            "virtual-back",
            "The soil presses on a vertical plane through the heel's end, with the product's default friction angles "
            "and seismic coefficient. Set them under [abutment.on_soil] in a rule set of your own.",
            "安定計算の土圧は後趾先端の鉛直仮想背面に作用させ、壁面摩擦角と地震時土圧係数は本製品の既定値としました"
            "（独自の基準ファイルの [abutment.on_soil] で指定）。",
        )
    water = given("γ_w", method.water_weight.limit, "kN/m³", "Unit weight of water", "水の単位体積重量")
    filled = conditions.abutment is not None and conditions.abutment.fill_inside
    return Earth(
        gamma=given("γ", backfill.gamma, "kN/m³", "Unit weight of the soil", "土砂の湿潤単位体積重量"),
        saturated=given("γ_sat", wet, "kN/m³", "Saturated unit weight", "土砂の飽和単位体積重量") if wet else None,
        water=water.citing(method.water_weight.citation),
        kh=kh,
        kh_soil=kh_soil,
        on_plane=_pair(backfill, phi, method.on_soil, kh_soil) if heeled else on_wall,
        on_wall=on_wall,
        in_cells=_pair(backfill, phi, method.on_concrete, kh) if filled else on_wall,
    )


def _shaking(conditions: Conditions, record: Record) -> tuple[Step | None, Step | None]:
    loads = conditions.loads
    if not any(case.seismic for case in conditions.case):
        return None, None
    if loads.kh is None:
        cause = Text("A seismic case needs the seismic coefficient.", "地震時のケースには設計水平震度が必要です。")
        raise bad_condition("loads.kh", cause, Text("Add it under [loads].", "[loads] に記入してください。"))
    if loads.kh_soil is None:
        record.assume(
            "default-kh-soil",
            f"The soil's seismic coefficient is the structure's, {loads.kh:g}. Set loads.kh_soil.",
            f"土砂の設計水平震度は躯体と同じ {loads.kh:g} としました（loads.kh_soil で指定）。",
        )
    return (
        given("k_h", loads.kh, "", "Seismic coefficient of the structure", "躯体の設計水平震度"),
        given("k_hg", loads.kh_soil or loads.kh, "", "Seismic coefficient of the soil", "土砂の設計水平震度"),
    )


def _pair(backfill: Backfill, phi: Step, face: Interface, kh: Step | None) -> Pair:
    delta = _friction(phi, face.static, face)
    found = {False: (coulomb(phi=phi, delta=delta, alpha=VERTICAL, beta=LEVEL).citing(face.citation), delta)}
    if kh is not None:
        delta = _friction(phi, face.seismic, face).named(
            "δ_E", Text("Seismic wall friction angle", "地震時の壁面摩擦角")
        )
        found[True] = _seismic(backfill, phi, delta, face, kh), delta
    return {key: Coefficient(K, delta, horizontal_coefficient(K=K, delta=delta)) for key, (K, delta) in found.items()}


def _friction(phi: Step, divisor: float | None, face: Interface) -> Step:
    if divisor is None:
        return given("δ", 0, "rad", "Wall friction angle", "壁面摩擦角").citing(face.citation)
    n = given("n_δ", divisor, "", "φ over the wall friction angle", "壁面摩擦角に対する φ の比").citing(face.citation)
    return friction_share(phi=phi, n=n)


def _seismic(backfill: Backfill, phi: Step, delta: Step, face: Interface, kh: Step) -> Step:
    peak, theta = backfill.peak_friction_angle, seismic_angle(kh=kh)
    for line in face.lines:
        if (line.peak, line.residual) == (peak, backfill.friction_angle):
            a = given("a", line.intercept, "", "Constant for this backfill", "裏込め土の種類による定数")
            b = given("b", line.slope, "", "Slope for this backfill", "裏込め土の種類による係数")
            return pressure_line(a=a.citing(line.citation), b=b.citing(line.citation), kh=kh).citing(line.citation)
    if theta.value >= phi.value:
        cause = Text(
            f"Soil of φ = {backfill.friction_angle:g}° cannot stand at a seismic angle of {degrees(theta.value):.1f}°.",
            f"φ = {backfill.friction_angle:g}° の土は地震時合成角 {degrees(theta.value):.1f}° では安定せず、土圧が求まりません。",
        )
        remedy = Text(
            "Use a better backfill, or check the seismic coefficients.",
            "裏込め材または設計水平震度を見直してください。",
        )
        raise bad_condition("backfill.friction_angle", cause, remedy)
    if peak is None or peak == backfill.friction_angle:
        return mononobe_okabe(phi=phi, delta=delta, alpha=VERTICAL, beta=LEVEL, theta=theta).citing(PRODUCT_DEFAULT)
    angle = slip_plane(radians(peak), float(phi), float(delta), float(kh))
    plane = given(
        "θ_s", angle, "rad", f"Slip plane that forms at φ = {peak:g}°", f"ピーク強度 {peak:g}° で生じる主働破壊面の角度"
    )
    return on_slip_plane(theta_s=plane, phi=phi, delta=delta, kh=kh).citing(PRODUCT_DEFAULT)

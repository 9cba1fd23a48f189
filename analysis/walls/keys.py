"""The shear key of a cantilever wall: whether it counts, its proportions, and its own section."""

from collections.abc import Iterator
from math import radians

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.earth.key import ShearKey
from yoheki.analysis.record import Check, Relation, judge
from yoheki.analysis.rules.model import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection


@formula("r_k", "", "Depth of the key over the base width", "突起の高さの底版幅に対する比")
def depth_ratio(h: Value, B: Value) -> Value:
    return h / B


@formula("x_k", "m", "Centre of the key, from the toe", "つま先から突起中心までの距離")
def key_centre(L_1: Value, t: Value) -> Value:
    return L_1 + t / 2 / 10**3


@formula("x_c", "m", "Centre of the base", "底版の中心")
def base_centre(B: Value) -> Value:
    return B / 2


@formula("M", "kN·m/m", "Bending moment", "曲げモーメント")
def key_moment(H_t: Value, h: Value) -> Value:
    return H_t * h / 2


def counted_key(section: CantileverSection, basis: Basis) -> ShearKey | None:
    """A key resists only where it is cast into firm ground."""
    ground = basis.conditions.ground
    if not (section.key and basis.foundation and ground and ground.firm) or basis.conditions.precast:
        return None
    if ground.friction_angle is None:
        cause = Text(
            "A shear key needs the ground's own strength.", "突起の抵抗の計算には基礎地盤の内部摩擦角が必要です。"
        )
        raise bad_condition("ground.friction_angle", cause, Text("Add it.", "記入してください。"))
    root = [x for x, y in section.key if y > -1e-6]
    return ShearKey(
        given("L_1", min(root), "m", "From the toe to the key's front face", "つま先から突起前面までの距離"),
        given("h_k", -min(y for _, y in section.key), "m", "Depth of the key", "突起の高さ"),
        given("D", 1000 * (max(root) - min(root)), "mm", "Thickness of the key at its root", "突起の付け根の厚さ"),
        given("φ_B", radians(ground.friction_angle), "rad", "Friction angle of the ground", "基礎地盤の内部摩擦角"),
        basis.foundation.cohesion or given("C", 0, "kN/m²", "No cohesion is counted", "粘着力は見込まない"),
    )


def key_checks(key: ShearKey, B: Step, basis: Basis) -> Iterator[Check]:
    ratio = depth_ratio(h=key.depth, B=B)
    remedy = Text("Change the key's depth.", "突起の高さを変更してください。")
    bounds: tuple[tuple[str, Relation, Text], ...] = (
        ("min", ">=", Text("Least depth of the key", "突起の高さ（下限）")),
        ("max", "<=", Text("Greatest depth of the key", "突起の高さ（上限）")),
    )
    for name, relation, title in bounds:
        limit = basis.rules.setting(f"key_ratio_{name}")
        yield judge(f"key.depth_{name}", title, ratio, relation, limit, limit.clause or PRODUCT_DEFAULT, remedy)
    if "shear_key" in basis.rules.clauses:
        yield judge(
            "key.position",
            Text("Key on the backfill's side", "突起の位置（背面側）"),
            key_centre(L_1=key.front, t=key.thickness),
            ">=",
            base_centre(B=B),
            basis.rules.clause("shear_key"),
            Text("Move the key towards the heel.", "突起をかかと側に寄せてください。"),
        )

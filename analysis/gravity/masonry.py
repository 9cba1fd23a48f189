"""The rules of form for masonry: its table of thicknesses, its top, embedment, backing and footing."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees, radians

from numpy import arctan, pi, sin

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.gravity.basis import BodyBasis
from yoheki.analysis.gravity.parts import HAIR, masonry_foot
from yoheki.analysis.record import Check, Record, failure, judge, not_made
from yoheki.analysis.rules.cited import Cited
from yoheki.analysis.rules.gravity import ByClass, MasonryRules, ThicknessTable
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, PRODUCT_METHOD
from yoheki.analysis.siting.embedment import LOWER, NO_GROUND, least_embedment
from yoheki.analysis.siting.slopes import DesignHeight
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.gravity import GravitySection

ANGLE_NOISE = 0.01  # degrees: a face drawn at 70° to 0.1 mm is still at 70°
TABLE_SURCHARGE = 5.0  # kN/m², the product's default
THICKEN = Text("Thicken the wall.", "壁体を厚くしてください。")
BOTTOM = Text("Thickness at the bottom", "下端部分の厚さ")
UNDER_SLOPE = Text(
    "A slope rises above the wall, and the height to enter the table with is not settled.",
    "擁壁の上部に斜面があり、別表に当てはめる高さが定まりません。",
)
RULES = Text("Rules for masonry", "練積みの構造規定")


@formula("θ", "rad", "Angle of the face", "擁壁の勾配")
def face_angle(s: Value, h: Value) -> Value:
    return pi / 2 - arctan(s / h)


@formula("t", "m", "Thickness, square to the face", "前面に直角な厚さ")
def square_thickness(t_h: Value, theta: Value) -> Value:
    return t_h * sin(theta)


@formula("q_m", "kN/m²", "Mean ground pressure of the wall's own weight", "自重による平均地盤反力度")
def own_pressure(A: Value, gamma: Value, B: Value) -> Value:
    return A * gamma / B


def masonry_checks(
    record: Record, section: GravitySection, embedment: float | None, height: DesignHeight, basis: BodyBasis
) -> Iterator[Check]:
    rules = basis.rules.masonry
    if rules is None or (rules.table and section.kind == "mixed"):
        reason = Text(
            "The rule set has no rules for this kind of masonry, so it is only calculated.",
            "この形式の積み部の構造規定が基準にないため、安定計算のみ行っています。",
        )
        yield not_made("masonry.rules", RULES, PRODUCT_METHOD, reason)
        return
    foot = min(masonry_foot(section), section.height - 0.01)
    theta = _angle(section, max(foot, min(embedment or 0.0, section.height - 0.01)))
    record.publish("masonry", angle=theta)
    if rules.table:
        unsure = not basis.surface.level and height.design is height.exposed
        for check in _by_table(record, section, embedment, height.design, theta, rules.table, basis):
            open_ = unsure and check.passed and check.id != "masonry.angle"
            yield not_made(check.id, check.title, check.clause, UNDER_SLOPE) if open_ else check
        yield from _beyond_table(section, rules, basis)
    if rules.top:
        least = _of_class(rules.top, basis, "t_min", Text("Least thickness at the top", "上端の必要厚さ"))
        title = Text("Thickness at the top", "上端の厚さ")
        top = _thickness(section.top_width, theta, title, basis)
        yield judge("masonry.top", title, top, ">=", least, rules.top.citation, THICKEN)
    if rules.embedment and not (basis.conditions.ground and basis.conditions.ground.rock):
        yield _embedment(section, embedment, height.design, rules.embedment, basis)
    yield from _height(section.height - foot, rules, basis)
    yield from _make_up(section, rules, basis)


def _angle(section: GravitySection, low: float) -> Step:
    """Of the line from the foot of the visible face to its top."""
    s = section.front[-1][0] - float(section.front_x(low + HAIR))
    return face_angle(
        s=given("s", round(s, 5), "m", "Setback of the face", "前面の上端と下端の水平距離"),
        h=given("h", section.front[-1][1] - low, "m", "Height of the face", "前面の上端と下端の高低差"),
    )


def _thickness(level: float, theta: Step, title: Text, basis: BodyBasis) -> Step:
    found = given("t_h", round(level, 4), "m", title.en + ", level", title.ja + "（水平）")
    return square_thickness(t_h=found, theta=theta) if basis.body.thickness == "square" else found


def soil_class(basis: BodyBasis, *, retained: bool) -> int:
    ground = basis.conditions.ground.soil_class if basis.conditions.ground else None
    if (found := (basis.body.soil_class if retained else None) or ground) is None:
        cause = Text(
            "Masonry is judged by the class of the soil in 別表第四, which is never assumed.",
            "練積み擁壁は別表第四の土質の種別で照査します。土質は仮定しません。",
        )
        raise bad_condition(
            "ground.soil_class", cause, Text("Give 1, 2 or 3.", "1、2、3 のいずれかを指定してください。")
        )
    return found


def _of_class(rule: ByClass, basis: BodyBasis, symbol: str, title: Text) -> Step:
    index = soil_class(basis, retained=False) - 1 if len(set(rule.least)) > 1 else 0
    return given(symbol, rule.least[index], "m", title.en, title.ja).citing(rule.citation)


def _by_table(
    record: Record,
    section: GravitySection,
    embedment: float | None,
    height: Step,
    theta: Step,
    table: ThicknessTable,
    basis: BodyBasis,
) -> Iterator[Check]:
    soil, angle, H = soil_class(basis, retained=True), degrees(float(theta)), float(height)
    rows = sorted((row for row in table.rows if row.soil_class == soil), key=lambda row: row.angle)
    steepest = given(
        "θ_max", radians(max((row.angle for row in rows), default=0)), "rad", "Steepest face", "勾配の上限"
    )
    row = next((row for row in rows if angle <= row.angle + ANGLE_NOISE), None)
    flatten = Text("Flatten the face, or use a concrete wall.", "勾配を緩くするか、コンクリート擁壁にしてください。")
    check = judge("masonry.angle", theta.title, theta, "<=", steepest, table.citation, flatten)
    yield replace(check, ok=row is not None)
    if row:
        tallest = given("H_max", table.heights[: len(row.least)][-1], "m", "Greatest height", "この勾配での高さの上限")
        yield judge("masonry.height", height.title, height, "<=", tallest, table.citation, flatten)
    entries = zip(table.heights, row.least if row else (), strict=False)
    if (entry := next(((most, least) for most, least in entries if most + 1e-6 >= H), None)) is None or row is None:
        reason = Text(
            f"The table provides for no wall {H:.2f} m high at {angle:.1f}° in soil of class {soil}.",
            f"別表には、第{soil}種の土質で勾配 {angle:.1f}°、高さ {H:.2f} m の擁壁の規定がありません。",
        )
        yield failure("masonry.thickness", BOTTOM, table.citation, reason, flatten)
        return
    title = BOTTOM + Text(
        f" (class {soil}, up to {row.angle:g}° and {entry[0]:g} m)",
        f"（第{soil}種、{row.angle:g}° 以下、{entry[0]:g} m 以下）",
    )
    least = given("t_min", entry[1], "m", "Least thickness", "必要な厚さ").citing(table.citation)
    # The bottom is all of the wall that lies below the front ground.
    low, high = section.base_root + HAIR, min(max(embedment or 0.0, section.base_root + HAIR), section.height)
    levels = [
        low,
        high,
        *(y + side for _, y in section.front + section.back for side in (-HAIR, HAIR) if low < y < high),
    ]
    found = _thickness(min(map(section.width_at, levels)), theta, BOTTOM, basis)
    record.publish("masonry", thickness=found, least_thickness=least, height=height)
    yield judge("masonry.thickness", title, found, ">=", least, table.citation, THICKEN)


def _beyond_table(section: GravitySection, rules: MasonryRules, basis: BodyBasis) -> Iterator[Check]:
    """What the table takes for granted."""
    conditions, loads = basis.conditions, basis.conditions.loads
    clause = rules.footing.citation if rules.footing else PRODUCT_METHOD
    if conditions.ground and conditions.ground.allowable_bearing:
        pressure = own_pressure(
            A=given("A", section.polygon.area, "m²", "Area of the section", "断面積"),
            gamma=max(basis.body_weight, basis.concrete_weight, key=float),
            B=given("B", section.base_width, "m", "Width of the base", "基礎の底面幅"),
        )
        limit = given(
            "q_L", conditions.ground.allowable_bearing, "kN/m²", "Allowable bearing pressure", "長期許容支持力度"
        )
        remedy = Text("Widen the footing, or improve the ground.", "基礎を広げるか、基礎地盤を改良してください。")
        yield judge("masonry.bearing", pressure.title, pressure, "<=", limit, PRODUCT_METHOD, remedy)
    else:
        reason = Text(
            "A wall of the table has no calculated load for a bearing formula. Set ground.allowable_bearing.",
            "別表による擁壁は荷重を計算しないため、支持力式は適用できません（ground.allowable_bearing で指定）。",
        )
        yield not_made("masonry.bearing", Text("Bearing", "支持力"), PRODUCT_METHOD, reason)
    reason = Text(
        "The statute gives no method for this, nor for bulging, and no earth pressure is calculated for a wall of the table.",
        "法令に照査方法の定めがなく、別表による擁壁は土圧を計算しないため、はらみ出しの検討とあわせて別途確認が必要です。",
    )
    yield not_made(
        "masonry.foundation", Text("Sliding and settlement of the footing", "基礎の滑りと沈下"), clause, reason
    )
    if (loads.surcharge or 0) > TABLE_SURCHARGE or loads.fence or loads.kh or loads.strip or conditions.water:
        reason = Text(
            f"The table takes no account of a surcharge over {TABLE_SURCHARGE:g} kN/m², strip loads, a fence, water or "
            "an earthquake, and the conditions give one.",
            f"{TABLE_SURCHARGE:g} kN/m² を超える積載荷重、部分載荷、フェンス荷重、水圧、地震力は、別表では考慮できません。",
        )
        yield not_made(
            "masonry.loads", Text("Loads on the masonry", "練積み擁壁に作用する荷重"), PRODUCT_DEFAULT, reason
        )


def _embedment(section: GravitySection, embedment: float | None, H: Step, rule: ByClass, basis: BodyBasis) -> Check:
    """To the top of the footing: the statute asks for the embedment and for a footing as well."""
    title = Text("Embedment, to the top of the footing", "根入れ深さ（基礎天端まで）")
    if embedment is None:
        return not_made("masonry.embedment", title, rule.citation, NO_GROUND)
    limit = _of_class(rule, basis, "D_0", Text("Least embedment", "最小根入れ深さ"))
    if rule.ratio:
        r = given(
            "r_D", rule.ratio[soil_class(basis, retained=False) - 1], "", "Its ratio", "根入れ深さの擁壁高さに対する比"
        )
        limit = least_embedment(r=r, H=H, D_0=limit)
    depth = given(
        "D_f", embedment - section.base_root, "m", "Front ground above the footing", "基礎天端から前面地盤までの深さ"
    )
    return judge("masonry.embedment", title, depth, ">=", limit, rule.citation, LOWER)


def _height(height: float, rules: MasonryRules, basis: BodyBasis) -> Iterator[Check]:
    if rule := rules.height:
        cut = basis.body.retains == "cut"
        where = Text("Greatest height in cut", "切土部の直高の上限") if cut else Text("Greatest height in fill", "盛土部の直高の上限")  # fmt: skip
        limit = given("H_max", rule.cut if cut else rule.fill, "m", where.en, where.ja)
        found = given("H_m", height, "m", "Height of the masonry", "積み部の直高")
        remedy = Text("Use a mixed or a concrete wall.", "混合擁壁かコンクリート擁壁にしてください。")
        yield judge("masonry.height", found.title, found, "<=", limit, rule.citation, remedy)
    if rules.standard_design:
        reason = Text(
            "The batter and the backing concrete come from 森林土木構造物標準設計, which the product does not hold. "
            "The wall is calculated instead.",
            "のり勾配と裏込めコンクリートは森林土木構造物標準設計で選定する規定ですが、同書とは照合せず、安定計算を行っています。",
        )
        title = Text("Agreement with the standard design", "標準設計との照合")
        yield not_made("masonry.standard_design", title, rules.standard_design.citation, reason)


def _present(id: str, title: Text, found: bool, rule: Cited, reason: Text, remedy: Text) -> Check:
    return Check(id, title, rule.citation, True) if found else failure(id, title, rule.citation, reason, remedy)


def _make_up(section: GravitySection, rules: MasonryRules, basis: BodyBasis) -> Iterator[Check]:
    if (rule := rules.unit_depth) and (depth := basis.body.unit_depth):
        found = given("l", depth, "m", "Depth of the units", "組積材の控え長さ")
        least = given("l_min", rule.limit, "m", "Least depth", "必要な控え長さ")
        remedy = Text("Use deeper units.", "控えの長い組積材を用いてください。")
        yield judge("masonry.unit_depth", found.title, found, ">=", least, rule.citation, remedy)
    if rules.backing:
        yield _present(
            "masonry.backing",
            Text("Backing of gravel", "栗石・砂利による裏込め"),
            basis.drainage == "gravel",
            rules.backing,
            Text("A drainage mat is no backing for masonry.", "透水マットは練積み擁壁の裏込めになりません。"),
            Text('Set backfill.drainage = "gravel".', 'backfill.drainage = "gravel" としてください。'),
        )
    on_rock = bool(rules.table and basis.conditions.ground and basis.conditions.ground.rock)
    if rules.footing and not on_rock:
        yield _present(
            "masonry.footing",
            Text("Concrete footing", "コンクリートの基礎"),
            masonry_foot(section) > 0,
            rules.footing,
            Text("The section shows no footing.", "断面に基礎がありません。"),
            Text("Draw the footing with the wall.", "基礎を断面に含めてください。"),
        )
    if (rule := rules.step) and section.kind == "masonry":
        found = given("b", section.toe, "m", "Step of the footing", "基礎の前面のステップ幅")
        least = given("b_min", rule.limit, "m", "Least step", "必要なステップ幅")
        remedy = Text("Widen the footing in front.", "基礎を前面側へ広げてください。")
        yield judge("masonry.step", found.title, found, ">=", least, rule.citation, remedy)

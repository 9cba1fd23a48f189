"""The detailing rules that a section and its bar sizes settle. Those that need the bars in place are in `detailing`."""

from collections.abc import Iterator
from dataclasses import replace

from numpy import maximum

from yoheki.analysis.concrete.slab import layer
from yoheki.analysis.record import Check, Relation, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cuts import NAMES
from yoheki.analysis.walls.reinforcement import TITLES, Reinforcement
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection

CLASS_3 = Text("Embedment in class 3 ground", "根入れ深さ（第三種の地盤）")


@formula("t_min", "m", "Least thickness", "必要な厚さ")
def least_thickness(r: Value, L: Value, t_0: Value) -> Value:
    return maximum(r * L, t_0)


@formula("h_min", "m", "Least haunch", "必要なハンチの大きさ")
def least_haunch(r: Value, t: Value) -> Value:
    return r * t


@formula("A_min", "mm²", "Least distribution steel", "必要な配力鉄筋量")
def least_distribution(As: Value, n: Value) -> Value:
    return As / n


@formula("D_min", "m", "Least embedment", "必要な根入れ深さ")
def least_embedment(r: Value, H: Value, D_0: Value) -> Value:
    return maximum(r * H, D_0)


def proportion_checks(
    section: CantileverSection, embedment: float | None, bars: Reinforcement, basis: Basis
) -> Iterator[Check]:
    height = given(
        "H′", section.height - (embedment or 0), "m", "Height above the front ground", "擁壁の高さ（地上高）"
    )
    rules = basis.rules
    remedy = Text("Raise materials.concrete.", "設計基準強度を上げてください。")
    yield from _against(
        "concrete.grade",
        Text("Concrete grade", "コンクリートの設計基準強度"),
        basis.Fc,
        ">=",
        rules.limit("concrete_grade"),
        remedy,
    )
    yield from _thickness(section, rules)
    yield from _haunch(section, rules)
    yield from _bar_sizes(bars, rules)
    yield from _layers(bars, height, rules)
    yield from _distribution(bars, rules)
    yield from embedment_checks(embedment, height, basis)
    if basis.drainage == "mat":
        title, remedy = (
            Text("Height for a drainage mat", "透水マットの適用高さ"),
            Text("Use gravel.", "透水層を砕石にしてください。"),
        )
        yield from _against("drainage.mat_height", title, height, "<=", rules.limit("mat_height"), remedy)


def _against(
    id: str, title: Text, result: Step, relation: Relation, limit: Step | None, remedy: Text
) -> Iterator[Check]:
    if limit is not None:
        yield judge(id, title, result, relation, limit, limit.clause or PRODUCT_DEFAULT, remedy)


def _pair(rules: RuleSet, ratio: str, least: str) -> tuple[Step, Step, Text | None] | None:
    """Two limits of which the larger governs; a rule set may give only one."""
    r, floor = rules.limit(ratio), rules.limit(least)
    if (either := r or floor) is None:
        return None
    return (
        r or given("r", 0, "", "No ratio", "比の規定なし"),
        floor or given("a", 0, "m", "No least value", "下限の規定なし"),
        either.clause,
    )


def _thickness(section: CantileverSection, rules: RuleSet) -> Iterator[Check]:
    if (limits := _pair(rules, "thickness_ratio", "thickness")) is None:
        return
    members = [("stem", section.stem_root, section.stem_height)]
    members += [
        (name, top[0][1], length)
        for name, top, length in (("heel", section.heel_top, section.heel), ("toe", section.toe_top, section.toe))
        if top
    ]
    for name, thickness, length in members:
        L = given("L", length, "m", "Length of the member", "部材長さ")
        limit = least_thickness(r=limits[0], L=L, t_0=limits[1]).citing(limits[2])
        result = given("t", thickness, "m", "Thickness at the root", "元端の厚さ")
        title = NAMES[name] + Text(" thickness", "の元端の厚さ")
        yield from _against(
            f"{name}.thickness", title, result, ">=", limit, Text("Thicken the member.", "部材を厚くしてください。")
        )


def _haunch(section: CantileverSection, rules: RuleSet) -> Iterator[Check]:
    ratio = rules.limit("haunch_ratio")
    if ratio is None or not section.heel:  # with no heel, the stem's tension face has no corner to fill
        return
    size = min(section.haunch.width, section.haunch.height) if section.haunch else 0.0
    result = given("h", size, "m", "Shorter side of the haunch", "ハンチの短い方の辺")
    limit = least_haunch(
        r=ratio, t=given("t", section.stem_root, "m", "Root thickness of the stem", "縦壁の元端の厚さ")
    )
    remedy = Text(
        "Add or enlarge the haunch behind the stem.", "縦壁背面の付け根にハンチを設けるか、大きくしてください。"
    )
    yield from _against(
        "haunch.size", Text("Haunch", "ハンチの大きさ"), result, ">=", limit.citing(ratio.clause), remedy
    )


def _bar_sizes(bars: Reinforcement, rules: RuleSet) -> Iterator[Check]:
    key, spec = min(bars.bars.items(), key=lambda item: min(item[1].sizes))
    size = given(
        "φ_s", min(spec.sizes).number, "mm", f"Smallest bar ({TITLES[key].en})", f"最小の鉄筋径（{TITLES[key].ja}）"
    )
    remedy = Text(f"Use larger bars for rebar.{key}.", f"rebar.{key} の鉄筋径を大きくしてください。")
    yield from _against("rebar.size", Text("Bar size", "鉄筋の径"), size, ">=", rules.limit("bar_size"), remedy)
    key, spec = max(bars.bars.items(), key=lambda item: item[1].pitch)
    pitch = given("s", spec.pitch, "mm", f"Widest pitch ({TITLES[key].en})", f"最大の鉄筋間隔（{TITLES[key].ja}）")
    remedy = Text(f"Use a closer pitch for rebar.{key}.", f"rebar.{key} の間隔を狭めてください。")
    yield from _against("rebar.pitch", Text("Bar pitch", "鉄筋の間隔"), pitch, "<=", rules.limit("bar_pitch"), remedy)


def _layers(bars: Reinforcement, height: Step, rules: RuleSet) -> Iterator[Check]:
    above = rules.limit("double_layer_height")
    if above is None:
        return
    count = given("n", 2 if bars.double_layer else 1, "", "Layers of bars at the roots", "元端の配筋の段数")
    needed = given(
        "n_min",
        2 if height.value > above.value + 1e-6 else 1,
        "",
        "Layers needed at this height",
        "この高さで必要な段数",
    )
    remedy = Text("Remove rebar.double_layer = false.", "rebar.double_layer = false を削除してください。")
    yield from _against(
        "rebar.double_layer", Text("Bars on both faces", "複配筋"), count, ">=", needed.citing(above.clause), remedy
    )


def _distribution(bars: Reinforcement, rules: RuleSet) -> Iterator[Check]:
    if (divisor := rules.limit("distribution_divisor")) is None:
        return
    for key, mains in (
        ("stem_distribution", ["stem_base", "stem_upper"]),
        ("base_distribution", ["heel_base", "heel_outer", "toe_base"]),
    ):
        main = max((bars.bars[name] for name in mains if name in bars.bars), key=lambda spec: spec.area)
        limit = least_distribution(As=layer(main).area, n=divisor).citing(divisor.clause)
        result = layer(bars.bars[key]).area.named("A_d", Text("Area of the distribution bars", "配力鉄筋の断面積"))
        remedy = Text(f"Use larger or closer bars for rebar.{key}.", f"rebar.{key} の鉄筋量を増やしてください。")
        yield from _against(f"rebar.{key}", TITLES[key], result, ">=", limit, remedy)


def embedment_checks(embedment: float | None, height: Step, basis: Basis) -> Iterator[Check]:
    usual, weak = (
        _pair(basis.rules, "embedment_ratio", "embedment"),
        _pair(basis.rules, "embedment_ratio_class_3", "embedment_class_3"),
    )
    soil_class = basis.conditions.ground.soil_class if basis.conditions.ground else None
    title = Text("Embedment", "根入れ深さ")
    if (limits := weak if weak and soil_class == 3 else usual) is None:
        return
    if embedment is None:
        reason = Text(
            "The front ground is unknown. Set wall.embedment.",
            "前面地盤の位置が不明です。wall.embedment を指定してください。",
        )
        yield not_made("embedment.depth", title, limits[2] or PRODUCT_DEFAULT, reason)
        return
    depth = given("D_f", embedment, "m", "Embedment", "根入れ深さ")

    def against(id: str, title: Text, limits: tuple[Step, Step, Text | None]) -> Check:
        limit = least_embedment(r=limits[0], H=height, D_0=limits[1])
        return judge(
            id,
            title,
            depth,
            ">=",
            limit,
            limits[2] or PRODUCT_DEFAULT,
            Text("Lower the base.", "底版の位置を下げてください。"),
        )

    yield (first := against("embedment.depth", title, limits))
    if not weak and soil_class not in (1, 2) and "other_ground" in basis.rules.clauses:
        reason = Text(
            "The rule covers class 2 ground (別表第四), and leaves weaker ground to the authority. Set ground.soil_class.",
            "この規定は別表第四の第二種の地盤が対象で、それより弱い地盤は特定行政庁等の取扱いによります（ground.soil_class で指定）。",
        )
        yield not_made("embedment.class_3", CLASS_3, basis.rules.clause("other_ground"), reason)
    if weak and soil_class is None and first.passed:
        second = against("embedment.class_3", CLASS_3, weak)
        reason = Text(
            "The embedment is enough only in class 1 or 2 ground (別表第四), and the class is not given. Set ground.soil_class.",
            "この根入れ深さで足りるのは別表第四の第一種・第二種の地盤のみですが、土質が未指定です。ground.soil_class を指定してください。",
        )
        yield second if second.passed else replace(second, ok=None, reason=reason)

"""The detailing rules that a section and its bar sizes settle. Those that need the bars in place are in `detailing`."""

from collections.abc import Iterator

from numpy import maximum

from yoheki.analysis.concrete.slab import layer
from yoheki.analysis.record import Check, Relation, judge
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.siting.embedment import limit_pair
from yoheki.analysis.siting.slopes import DesignHeight
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cuts import NAMES
from yoheki.analysis.walls.reinforcement import TITLES, Reinforcement
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection


@formula("t_min", "m", "Least thickness", "必要な厚さ")
def least_thickness(r: Value, L: Value, t_0: Value) -> Value:
    return maximum(r * L, t_0)


@formula("h_min", "m", "Least haunch", "必要なハンチの大きさ")
def least_haunch(r: Value, t: Value) -> Value:
    return r * t


@formula("A_min", "mm²", "Least distribution steel", "必要な配力鉄筋量")
def least_distribution(As: Value, n: Value) -> Value:
    return As / n


def proportion_checks(
    section: CantileverSection, height: DesignHeight, bars: Reinforcement, basis: Basis
) -> Iterator[Check]:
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
    yield from _layers(bars, height.design, rules)
    yield from _distribution(bars, rules)
    if basis.drainage == "mat":
        title, remedy = (
            Text("Height for a drainage mat", "透水マットの適用高さ"),
            Text("Use gravel.", "透水層を砕石にしてください。"),
        )
        yield from _against("drainage.mat_height", title, height.exposed, "<=", rules.limit("mat_height"), remedy)


def _against(
    id: str, title: Text, result: Step, relation: Relation, limit: Step | None, remedy: Text
) -> Iterator[Check]:
    if limit is not None:
        yield judge(id, title, result, relation, limit, limit.clause or PRODUCT_DEFAULT, remedy)


def _thickness(section: CantileverSection, rules: RuleSet) -> Iterator[Check]:
    if (limits := limit_pair(rules, "thickness_ratio", "thickness")) is None:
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

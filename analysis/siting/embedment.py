"""How deep a wall is founded: on level ground, beside a channel, on a slope and in rock."""

from collections.abc import Iterator
from dataclasses import replace

from numpy import maximum

from yoheki.analysis.earth.bearing import NOTICE
from yoheki.analysis.earth.site import Site
from yoheki.analysis.record import Check, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.siting.slopes import NO_RULE
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text

CLASS_3 = Text("Embedment in class 3 ground", "根入れ深さ（第三種の地盤）")
LOWER = Text("Lower the base.", "底版の位置を下げてください。")
NO_GROUND = Text(
    "The front ground is unknown. Set wall.embedment.", "前面地盤の位置が不明です。wall.embedment を指定してください。"
)


@formula("D_min", "m", "Least embedment", "必要な根入れ深さ")
def least_embedment(r: Value, H: Value, D_0: Value) -> Value:
    return maximum(r * H, D_0)


@formula("D_c", "m", "Embedment below the channel's bed", "水路底・河床からの根入れ深さ")
def below_bed(D_f: Value, d: Value) -> Value:
    return D_f - d


@formula("D_t", "m", "Cover over the footing's tip", "フーチング天端の最前部の土かぶり")
def footing_cover(D: Value, t: Value) -> Value:
    return D - t


def limit_pair(rules: RuleSet, ratio: str, least: str) -> tuple[Step, Step, Text | None] | None:
    """Two limits of which the larger governs; a rule set may give only one."""
    r, floor = rules.limit(ratio), rules.limit(least)
    if (either := r or floor) is None:
        return None
    return (
        r or given("r", 0, "", "No ratio", "比の規定なし"),
        floor or given("a", 0, "m", "No least value", "下限の規定なし"),
        either.clause,
    )


def embedment_checks(embedment: float | None, height: Step, site: Site) -> Iterator[Check]:
    usual, weak = (
        limit_pair(site.rules, "embedment_ratio", "embedment"),
        limit_pair(site.rules, "embedment_ratio_class_3", "embedment_class_3"),
    )
    soil_class = site.conditions.ground.soil_class if site.conditions.ground else None
    title = Text("Embedment", "根入れ深さ")
    if (limits := weak if weak and soil_class == 3 else usual) is None:
        if site.conditions.siting.channel_depth and not site.rules.limit("footing_cover_river"):
            yield not_made("embedment.depth", title, PRODUCT_DEFAULT, NO_RULE)
        return
    if embedment is None:
        yield not_made("embedment.depth", title, limits[2] or PRODUCT_DEFAULT, NO_GROUND)
        return
    depth = _below_bed(given("D_f", embedment, "m", "Embedment", "根入れ深さ"), site)

    def against(id: str, title: Text, limits: tuple[Step, Step, Text | None]) -> Check:
        limit = least_embedment(r=limits[0], H=height, D_0=limits[1])
        return judge(
            id,
            title,
            depth,
            ">=",
            limit,
            limits[2] or PRODUCT_DEFAULT,
            LOWER,
        )

    yield (first := against("embedment.depth", title, limits))
    if not weak and soil_class not in (1, 2) and "other_ground" in site.rules.clauses:
        reason = Text(
            "The rule covers class 2 ground (別表第四), and leaves weaker ground to the authority. Set ground.soil_class.",
            "この規定は別表第四の第二種の地盤が対象で、それより弱い地盤は特定行政庁等の取扱いによります（ground.soil_class で指定）。",
        )
        yield not_made("embedment.class_3", CLASS_3, site.rules.clause("other_ground"), reason)
    if weak and soil_class is None and first.passed:
        second = against("embedment.class_3", CLASS_3, weak)
        reason = Text(
            "The embedment is enough only in class 1 or 2 ground (別表第四), and the class is not given. Set ground.soil_class.",
            "この根入れ深さで足りるのは別表第四の第一種・第二種の地盤のみですが、土質が未指定です。ground.soil_class を指定してください。",
        )
        yield second if second.passed else replace(second, ok=None, reason=reason)


def _below_bed(depth: Step, site: Site) -> Step:
    siting, gutter = site.conditions.siting, site.rules.limit("gutter_width")
    if not siting.channel_depth or (gutter and siting.gutter_width and siting.gutter_width <= gutter.value):
        return depth
    bed = given("d_c", siting.channel_depth, "m", "Bed below the front ground", "前面地盤から水路底・河床までの深さ")
    rule = site.rules.siting.channel
    return below_bed(D_f=depth, d=bed).citing(rule.citation if rule else None)


def footing_checks(embedment: float | None, footing: float, site: Site) -> Iterator[Check]:
    """The rules that measure from the top of the footing's tip, which is at the level `footing`."""
    siting, rules = site.conditions.siting, site.rules
    on_slope, by_river = siting.berm is not None or siting.slope_foot, siting.channel_depth is not None
    t = given("t", footing, "m", "Thickness at the footing's tip", "フーチング最前部の厚さ")
    depth = None if embedment is None else given("D_f", embedment, "m", "Embedment", "根入れ深さ")
    in_rock = None
    if siting.rock_depth is not None:
        within = siting.rock_depth if embedment is None else min(siting.rock_depth, embedment)
        in_rock = given("D_r", within, "m", "Depth in sound rock", "岩盤への根入れ深さ")
    if on_slope:
        berm = None if siting.berm is None else given("b", siting.berm, "m", "Level cover", "水平土かぶり幅")
        if embedment is not None and embedment < footing - 1e-6:
            berm = given("b", 0, "m", "The footing stands out of the ground", "フーチング天端が前面地盤より上にある")
        title = Text("Level cover on a slope", "斜面における根入れ（水平土かぶり幅）")
        yield from _least("berm", title, berm, rules.limit("berm_rock" if site.on_rock else "berm"), "siting.berm")
    if by_river:
        cover = depth and footing_cover(D=_below_bed(depth, site), t=t)
        title = Text("Cover below the river bed", "河床からの根入れ（土かぶり）")
        yield from _least("river", title, cover, rules.limit("footing_cover_river"), "wall.embedment")
    if not (on_slope or by_river):
        start, key = (in_rock, "siting.rock_depth") if site.on_rock else (depth, "wall.embedment")
        title = Text("Cover on level ground", "平坦地における根入れ（土かぶり）")
        yield from _least("cover", title, start and footing_cover(D=start, t=t), rules.limit("footing_cover"), key)
    if site.on_rock:
        title = Text("Depth in rock", "岩盤への根入れ深さ")
        yield from _least("rock", title, in_rock, rules.limit("rock_depth"), "siting.rock_depth")


def bearing_depth_checks(embedment: float | None, site: Site) -> Iterator[Check]:
    """The bearing formula may rely on no more depth than the base has."""
    if not (site.foundation and site.foundation.capacity and (relied := site.foundation.capacity.terms["D_f"]).value):
        return
    id, title = "embedment.bearing_depth", Text("Depth for the bearing capacity", "支持力に見込む根入れ深さ")
    if embedment is None:
        yield not_made(id, title, NOTICE, NO_GROUND)
        return
    depth = _below_bed(given("D", embedment, "m", "Embedment", "根入れ深さ"), site)
    remedy = Text("Reduce ground.strength.depth.", "ground.strength.depth を小さくしてください。")
    yield judge(id, title, depth, ">=", relied, NOTICE, remedy)


def _least(name: str, title: Text, result: Step | None, limit: Step | None, key: str) -> Iterator[Check]:
    if limit is None:
        return
    id, clause = f"embedment.{name}", limit.clause or PRODUCT_DEFAULT
    if result is None:
        yield not_made(
            id, title, clause, Text(f"It is not known. Set {key}.", f"値が不明です。{key} を指定してください。")
        )
    else:
        yield judge(id, title, result, ">=", limit, clause, LOWER)

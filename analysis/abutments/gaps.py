"""What an abutment's calculation leaves out, as checks not made and as warnings."""

from collections.abc import Iterator

from yoheki.analysis.abutments.bars import MemberBars
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import Loading
from yoheki.analysis.abutments.foundation import Support
from yoheki.analysis.abutments.members.deck import Deck
from yoheki.analysis.record import Chapter, Check, Record, judge, not_made
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text

OUTSIDE = Text("not calculated", "計算対象外")
SQUARE = 0.5  # degrees off, within which an abutment is not skew
LEAST_GAP = 40.0  # mm, clear between layers

Gap = tuple[str, Text, Text]
ALWAYS: tuple[Gap, ...] = (
    (
        "level_2",
        Text("Level-2 earthquake", "レベル2地震時"),
        Text(
            "Only allowable stresses under a level-1 earthquake are calculated.",
            "レベル1地震時までの許容応力度法のみ計算しています。",
        ),
    ),
    (
        "bearing_seat",
        Text("Bearing seat", "橋座部"),
        Text(
            "Its strength, its bearing stress and the seating length need the bearings and the span.",
            "橋座部の耐力、支圧応力度、桁かかり長の照査には支承と支間の諸元が必要です。",
        ),
    ),
    (
        "other_directions",
        Text("Earthquake across the bridge or towards the backfill", "橋軸直角方向・背面向きの地震時"),
        Text("The whole abutment is loaded towards the front only.", "橋台全体は前面向きの荷重のみで計算しています。"),
    ),
    (
        "ground_movement",
        Text("Settlement, lateral movement and global slip", "沈下・側方移動・全体のすべり"),
        Text("They need the ground as a whole.", "周辺地盤全体の検討が別途必要です。"),
    ),
    (
        "footing_rigidity",
        Text("Rigidity of the footing", "フーチングの剛体判定"),
        Text("The footing is taken to be rigid.", "フーチングは剛体と仮定しています。"),
    ),
)


def gaps_record(
    basis: Basis, cases: list[Loading], support: Support, deck: Deck | None, bars: list[MemberBars]
) -> Record:
    record = Record(Chapter(Text("Details, and what is not calculated", "構造細目と計算対象外の項目")))
    record.body.add(*_bar_checks(basis, bars))
    gaps = [*_of_cases(basis, cases, support), *_of_shape(basis, support), *_of_deck(basis, deck, record), *ALWAYS]
    record.body.add(*(not_made(f"abutment.{name}", title, OUTSIDE, reason) for name, title, reason in gaps))
    _warn(basis, cases, bars, record)
    return record


def _bar_checks(basis: Basis, bars: list[MemberBars]) -> Iterator[Check]:
    zones = [(member.title, each) for member in bars for each in member.zones]
    title, pitch = max(((title, spec.pitch) for title, each in zones for spec in each.layers), key=lambda pair: pair[1])
    found, most = given("s", pitch, "mm", f"Widest: {title.en}", f"最大：{title.ja}"), basis.rules.setting("bar_pitch")
    remedy = Text("Use a closer pitch.", "間隔を狭めてください。")
    yield judge(
        "main_bars.pitch",
        Text("Pitch of the main bars", "主鉄筋の間隔"),
        found,
        "<=",
        most,
        most.clause or PRODUCT_DEFAULT,
        remedy,
    )
    title, clear = min(
        ((title, each.zone.cover - each.layers[0].largest.number / 2) for title, each in zones),
        key=lambda pair: pair[1],
    )
    found, least = (
        given("c_0", clear, "mm", f"Least: {title.en}", f"最小：{title.ja}"),
        basis.rules.setting("cover_base"),
    )
    remedy = Text("Raise rebar.cover_to_centre.", "rebar.cover_to_centre を大きくしてください。")
    yield judge(
        "main_bars.cover",
        Text("Cover of the main bars", "主鉄筋の純かぶり"),
        found,
        ">=",
        least,
        least.clause or PRODUCT_DEFAULT,
        remedy,
    )


def _of_cases(basis: Basis, cases: list[Loading], support: Support) -> Iterator[Gap]:
    static = [case for case in cases if not case.state.seismic]
    if len(static) == len(cases):
        yield (
            "seismic",
            Text("Level-1 earthquake", "レベル1地震時"),
            Text("No [[case]] has seismic = true.", "seismic = true の [[case]] がありません。"),
        )
    if not static:
        yield (
            "static",
            Text("Static loads", "常時"),
            Text("Every [[case]] is seismic.", "常時の [[case]] がありません。"),
        )
    elif not (any(case.live for case in static) and any(case.surcharge for case in static)):
        reason = Text(
            "The static cases lack a live_reaction or a surcharge.",
            "常時のケースに live_reaction または surcharge がありません。",
        )
        yield "live_load", Text("Live load", "活荷重"), reason
    if static and all(case.live for case in static):
        reason = Text(
            "Every static case has a live_reaction, whose weight helps against sliding and uplift. Add one without it.",
            "常時の全ケースに live_reaction があり、滑動と引抜きに有利に働きます。これを含まないケースを追加してください。",
        )
        yield "dead_load", Text("Without the superstructure's live load", "上部工の活荷重がない状態"), reason
    front = float(basis.site.ground_front)
    if any(
        case.state.seismic and float(case.front_water or 0) > max(front, basis.shape.section.base_root)
        for case in cases
    ):
        reason = Text(
            "Free water stands in front in an earthquake.", "地震時に前面の自由水に接しますが、計算していません。"
        )
        yield "hydrodynamic", Text("Hydrodynamic pressure", "地震時動水圧"), reason
    if lost := [case.state.name for case in cases if not support.carries(case.state.name)]:
        names = ", ".join(lost)
        reason = Text(
            f"The ground cannot carry {names}, so there is no pressure to design for.",
            f"{names} では地盤反力が求まらず、断面力を計算できません。",
        )
        yield "footing", Text("Footing", "フーチングの断面"), reason


def _of_shape(basis: Basis, support: Support) -> Iterator[Gap]:
    shape = basis.shape
    seen = (
        Text(f"{shape.wing_count} were found. ", f"翼壁が {shape.wing_count} 枚あります。")
        if shape.wing_count
        else Text("", "")
    )
    yield (
        "wings",
        Text("Wing walls", "翼壁"),
        seen + Text("Neither their bars nor their weight is calculated.", "翼壁の断面と重量は計算していません。"),
    )
    if abs(shape.skew - 90) > SQUARE:
        reason = Text(
            f"The skew is {shape.skew:.1f}°; the abutment is calculated as square.",
            f"斜角 {shape.skew:.1f}° ですが、直橋として計算しています。",
        )
        yield "skew", Text("Skew", "斜角"), reason
    if shape.box:
        reason = Text(
            "Soil beside the box is taken to be level with the ground in front.",
            "側壁外側の地表面は前面の地表面と同じ高さとしています。",
        )
        yield "side_soil", Text("Embankment against the side walls", "側壁外側の盛土による土圧"), reason
    if any(shape.overhangs):
        reason = Text(
            "Neither its bending nor the soil on it is calculated.",
            "張出し部の断面と、その上の土砂は計算していません。",
        )
        yield "footing_sides", Text("Footing beyond the sides", "フーチングの直角方向の張出し"), reason
    if shape.section.key:
        yield "key", Text("Shear key", "突起"), Text("Only its weight is counted.", "重量のみ見込んでいます。")
    if (
        not shape.box
        and shape.section.root_width
        > min(
            shape.section.width_at(y)
            for _, y in shape.section.back
            if shape.section.base_root <= y <= shape.section.seat_level
        )
        + 0.01
    ):
        reason = Text(
            "The stem is thinner above its root, and is checked at the root only.",
            "たて壁は上方で薄くなりますが、基部のみ照査しています。",
        )
        yield "upper_stem", Text("Stem above its root", "たて壁の中間断面"), reason
    if support.piles is None:
        reason = Text(
            "The ground pressure is compared with ground.allowable_bearing, which must allow for the load's inclination.",
            "地盤反力度を ground.allowable_bearing と比較しています。荷重の偏心傾斜の影響はこの値に含めてください。",
        )
        yield "bearing_capacity", Text("Ultimate bearing capacity", "極限支持力"), reason


def _of_deck(basis: Basis, deck: Deck | None, record: Record) -> Iterator[Gap]:
    if deck is None:
        return
    if not basis.shape.box:
        yield (
            "approach_slab",
            Text("Approach slab", "踏掛版"),
            Text("It only loads the parapet and the corbel.", "胸壁と受台の荷重としてのみ見込んでいます。"),
        )
    if deck.omitted > 0.01:
        load, whole = deck.omitted * float(basis.earth.gamma), deck.omitted + float(deck.cover)
        reason = Text(
            f"The road is {whole:.3f} m above the slab, but abutment.pavement puts only {float(deck.cover):g} m on it. The "
            f"rest, about {load:.1f} kN/m², loads neither the slab nor the parapet. Leave out the key to count it all.",
            f"地表面は版の {whole:.3f} m 上ですが、abutment.pavement の厚さは {float(deck.cover):g} m です。残りの約 {load:.1f} kN/m² は"
            "版と胸壁の荷重に入っていません。このキーを省略すると全厚を見込みます。",
        )
        record.warn("fill-on-slab", reason.en, reason.ja)
        yield "fill_on_slab", Text("Fill under the pavement", "舗装下の土砂"), reason


def _warn(basis: Basis, cases: list[Loading], bars: list[MemberBars], record: Record) -> None:
    if basis.shape.box:
        record.warn(
            "footing-between-walls",
            "The published example omits the footing between the walls. It is checked here by the product's own method.",
            "壁間の底版は公表された計算例にないため、本製品の方法で照査しています。",
        )
    if basis.site.given.submerged is None and any(
        case.back_water or case.front_water or case.inside_water for case in cases
    ):
        record.assume(
            "not-submerged",
            "There is water, but the bars have the allowable stress of members in the dry. Set abutment.submerged.",
            "水位がありますが、鉄筋の許容応力度は一般部材の値としました（abutment.submerged で指定）。",
        )
    if backwards := [case.state.name for case in cases if case.state.seismic and float(case.horizontal or 0) < 0]:
        names = ", ".join(backwards)
        record.warn(
            "reaction-opposes-inertia",
            f"In {names}, horizontal_reaction is negative, so it offsets the inertia and the earth pressure, which act "
            "towards the front. Check its sign.",
            f"{names} の horizontal_reaction が負のため、前面向きの慣性力と土圧を打ち消しています。符号を確認してください。",
        )
    piles = basis.conditions.piles
    if piles and piles.water_depth and any(case.back_water or case.front_water for case in cases):
        record.warn(
            "piles-dry-under-water",
            f"A case has water above the pile heads, but the piles are taken as dry to {piles.water_depth:g} m, which "
            "overstates the pull and the bar stress that they may carry. Leave out piles.water_depth.",
            f"杭頭より上に水位のあるケースがありますが、杭は深さ {piles.water_depth:g} m まで気中としており、許容引抜き力と"
            "鉄筋の許容応力度が過大になります。piles.water_depth を省略してください。",
        )
    for member in bars:
        gaps = [
            each.layer_spacing - max(spec.largest.number for spec in each.layers)
            for each in member.zones
            if len(each.layers) > 1
        ]
        if gaps and min(gaps) < LEAST_GAP:
            record.warn(
                "close-layers",
                f"{member.title.en}: only {min(gaps):g} mm is clear between layers of bars, too little to place concrete.",
                f"{member.title.ja}の鉄筋の段間のあきは {min(gaps):g} mm しかなく、コンクリートの打込みが困難です。",
            )

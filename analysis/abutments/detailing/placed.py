"""The members once more, with their bars at the depths where they really lie."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from yoheki.analysis.abutments.bars import MemberBars
from yoheki.analysis.abutments.design import AbutmentDesign
from yoheki.analysis.abutments.detailing.body import Body
from yoheki.analysis.abutments.detailing.footing import Footing
from yoheki.analysis.abutments.detailing.rows import Rows
from yoheki.analysis.abutments.detailing.steel import WALLS, Steel
from yoheki.analysis.abutments.members.model import Member, Place
from yoheki.analysis.abutments.members.verdicts import reinforced
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.record import Check, Record, failure
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text, YohekiError

ROUNDS = 6
AS_PLACED = Text(" (as placed)", "（配筋後）")
METHOD = Text(
    "Bars that cross cannot share one cover. Upright bars and those along the footing lie outermost, as do the top slab's "
    "across the bridge; the others lie against them. Layers are at least 1.5 d apart. Every section whose bars this moves "
    "is calculated again, as is a cantilever that has fewer bars than its width over their pitch; its member's worst check is given.",
    "交差する鉄筋は同じかぶりに配置できないため、鉛直鉄筋、フーチングの橋軸方向鉄筋、頂版の橋軸直角方向鉄筋を外側とし、"
    "他の鉄筋はその内側に接して配置する。段間のあきは 1.5d 以上とする。これにより鉄筋位置が変わる断面と、配置本数が全幅分に満たない片持部材は再計算し、"
    "部材ごとに最も厳しい照査を示す。",
)


@formula("M_p", "kN·m", "Moment on the bars as placed", "配置本数を考慮した曲げモーメント")
def on_fewer_bars(k: Value, M: Value) -> Value:
    return k * M


def as_placed(design: AbutmentDesign, record: Record) -> Steel:
    """Bars that were chosen are chosen again for their real depth, which in turn depends on their size."""
    steel, checks = Steel(design.basis, design.members), list[Check]()
    deepest: dict[Place, tuple[float, float]] = {}
    for _ in range(ROUNDS):
        done = {member.name: _again(steel, member, deepest) for member in design.sections}
        checks = [check for _, own in done.values() for check in own]
        members = {name: bars for name, (bars, _) in done.items()}
        if members == steel.members:
            break
        steel = Steel(design.basis, members)
    else:
        reason = Text("The choice of bars does not settle.", "配筋後の鉄筋の選定が収束しません。")
        remedy = Text("Give the bars under [rebar].", "[rebar] で鉄筋を指定してください。")
        checks.append(failure("rebar.as_placed", Text("Bars", "鉄筋") + AS_PLACED, PRODUCT_DEFAULT, reason, remedy))
    if checks:
        record.body.chapter(Text("Sections as placed", "配筋後の断面照査")).add(METHOD, *checks)
    for name, bars in steel.members.items():
        _warn(design.members[name], bars, record)
    return steel


def _depth(steel: Steel, member: str, place: Place) -> float:
    """Of the outer layer's centre, in metres."""
    if member == "t_beam":
        return steel.beam_depth()
    if member == "footing" and not place.key.endswith("axial"):
        return steel.mats[f"footing.{place.key}"].crossing()
    if member == "top_slab" and place.name.endswith("axial"):
        return steel.mats[f"top_slab.{place.key}"].crossing()
    for name, loaded, other in WALLS:
        if name == member and place.key[0] in "ABC":
            return steel.mats[f"{name}.{other if place.key.endswith('mid') else loaded}"].crossing()
    return float(place.shape.cover) / 1000


def _moment(k: Step, M: Step) -> Step:
    found = on_fewer_bars(k=k, M=M)
    found.unit = M.unit
    return found


def _share(steel: Steel, member: str, place: Place) -> float:
    """A cantilever's bars stop short of its ends, and those that there are carry the moment of its whole width."""
    shape, layers = steel.basis.shape, steel.bars(member, place.key)
    if member in ("toe", "heel") or (member == "footing" and place.key.endswith("axial")):
        course, width = Footing(steel, Rows(steel.practice)).course, shape.footing_width
    elif member in ("stem", "parapet"):
        course, width = Body(steel, Rows(steel.practice)).across(), shape.width
    else:
        return 1.0
    counts = (1000 * width / spec.pitch / len(course.stations(spec.pitch / 1000, spec.largest)) for spec in layers)
    return max(1.0, ceil(1000 * max(counts) - 1e-6) / 1000)


def _again(steel: Steel, member: Member, deepest: dict[Place, tuple[float, float]]) -> tuple[MemberBars, list[Check]]:
    """A depth or a share never lessens from one round to the next, so that two choices cannot take turns for ever."""
    bars, shapes, places = steel.members[member.name], dict[tuple[Slice, float], Slice](), []
    for place in member.places:
        now = round(1000 * _depth(steel, member.name, place), 6), _share(steel, member.name, place)
        before = deepest.get(place, now)
        depth, share = deepest[place] = max(now[0], before[0]), max(now[1], before[1])
        if share > 1:
            k = given(
                "k_n",
                share,
                "",
                "Bars that the width holds at their pitch, over those placed",
                "全幅分の本数と配置本数の比",
            )
            place = replace(place, demands=[replace(each, M=each.M and _moment(k, each.M)) for each in place.demands])
        if depth != float(place.shape.cover):
            cover = given(
                "c", depth, "mm", "From the face to the bars as placed", "配筋後の表面から主鉄筋中心までの距離"
            )
            place = replace(place, shape=shapes.setdefault((place.shape, depth), replace(place.shape, cover=cover)))
        places.append(place)
    layered = any(len(each.layers) > 1 for each in bars.zones)
    spacing = round(1000 * steel.layer_spacing(member.name), 6) if layered else member.layer_spacing
    if places == member.places and spacing == member.layer_spacing:
        return bars, []
    try:
        bars, record = reinforced(steel.basis, replace(member, places=places, layer_spacing=spacing))
    except YohekiError as error:
        return bars, [
            failure(f"{member.name}.as_placed", member.title + AS_PLACED, PRODUCT_DEFAULT, error.cause, error.remedy)
        ]
    return bars, list(_worst(member, record.checks))


def _worst(member: Member, checks: Sequence[Check]) -> Iterator[Check]:
    failed = [check for check in checks if check.failed]
    for check in failed or [max(checks, key=lambda each: each.utilisation or 0)]:
        yield replace(
            check, id=f"{member.name}.as_placed", title=check.title + AS_PLACED, part=member.title + AS_PLACED
        )


def _warn(checked: MemberBars, placed: MemberBars, record: Record) -> None:
    title, pairs = placed.title, list(zip(checked.zones, placed.zones, strict=True))
    changes = {new.zone.key: " + ".join(map(str, new.layers)) for old, new in pairs if old.layers != new.layers}
    if checked.stirrups != placed.stirrups:
        changes["stirrups"] = str(placed.stirrups)
    if listed := ", ".join(f"{key} = {bars}" for key, bars in changes.items()):
        record.warn(
            "bars-chosen-again",
            f"{title.en}: at the bars' real depth, {listed} were chosen and are drawn in place of those calculated first.",
            f"{title.ja}は配筋後の有効高で {listed} を選定し直し、当初の計算の鉄筋に代えて図示しています。",
        )
    old, new = pairs[0][0].layer_spacing, pairs[0][1].layer_spacing
    if new != old:
        record.warn(
            "layers-spread",
            f"{title.en}: layers {old:g} mm apart leave no room for concrete. They are drawn {new:g} mm apart, and checked so.",
            f"{title.ja}は段の間隔 {old:g} mm ではあきが不足するため、{new:g} mm で配筋し、その位置で照査しています。",
        )

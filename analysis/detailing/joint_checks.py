"""The table of blocks, and the checks of joints and corners, measured on the blocks as divided."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from yoheki.analysis.detailing.bends import Bend
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import Cell, Chapter, Check, Record, Table, judge, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import break_between, distances, greatest_exposed, meet
from yoheki.geometry.runs.sections import SAME

REASONS = {
    "gap": Text("end of the wall", "端部"),
    "base": Text("change of base level", "基礎高の変化"),
    "height": Text("change of height", "壁高の変化"),
    "section": Text("change of section", "断面の変化"),
    "given": Text("as given", "指定位置"),
    "spacing": Text("spacing of joints", "目地間隔"),
}
FILLET = Text("Corner reinforcement", "隅角部の補強")


@formula("l", "m", "Distance from the fillet's end to the nearest joint", "補強端部から最寄りの伸縮目地までの距離")
def clear_of_fillet(s: Value, t: Value, a: Value) -> Value:
    return s - t - a


def joint_record(spans: Sequence[Span], blocks: Sequence[Block], bends: Sequence[Bend], rules: RuleSet) -> Record:
    """`spans` are the run's before it was divided."""
    record = Record(Chapter(Text("Blocks and joints", "ブロック割と伸縮目地")))
    record.body.add(_table(spans, blocks, list(map(_length, blocks))), spacing_check(blocks, rules))
    joints = _joints(blocks)
    for bend in (bend for bend in bends if bend.clearance):
        place = Text(
            f"{bend.angle:.0f}° corner at {bend.distance:.2f} m",
            f"起点から {bend.distance:.2f} m の隅角部（{bend.angle:.0f}°）",
        )
        index = bisect_left(joints, bend.distance)
        apart = min((abs(joint - bend.distance) for joint in joints[max(index - 1, 0) : index + 1]), default=None)
        if bend.is_corner:
            checks = _corner_checks(bend, _leg_built(bend, blocks), apart, rules)
            record.body.chapter(place).add(*(replace(check, place=place) for check in checks))
        elif apart is not None and apart < bend.reach + float(bend.clearance or 0) - SAME:
            record.warn(
                "joint-near-bend",
                f"A joint is {apart:.2f} m from the {place.en}. The bend is too blunt to need a fillet, so the "
                "distance is not judged.",
                f"{place.ja}から {apart:.2f} m の位置に伸縮目地があります。補強を要しない屈曲角のため、離隔は判定していません。",
            )
    return record


def _joints(blocks: Sequence[Block]) -> list[float]:
    """In order. On a run that closes, they go on round past both its ends."""
    found = [b.start for a, b in pairwise(blocks) if meet(a.spans[-1], b.spans[0])]
    if not meet(blocks[-1].spans[-1], blocks[0].spans[0]):
        return found
    return [0.0, *found, blocks[-1].start + blocks[-1].length]


def _table(spans: Sequence[Span], blocks: Sequence[Block], lengths: Sequence[Step]) -> Table:
    marks = distances(spans)
    columns = (
        Text("Block", "ブロック"),
        Text("From", "起点からの距離"),
        Text("Length", "延長"),
        Text("Underside", "底版下面高"),
        Text("Height", "全高"),
        Text("Above the ground", "地上高"),
        Text("Starts at", "始点の目地"),
        Text("Same as", "同形"),
    )

    def row(block: Block, length: Step) -> tuple[Cell, ...]:
        index = bisect_left(marks, block.start - SAME)
        on_mark = index < len(spans) and marks[index] <= block.start + SAME
        reason = break_between(spans[index - 1], spans[index]) if on_mark and index else None
        height = max(section.height for span in block.spans for section in span.sections)
        figures = zip(
            ("s", "z", "H", "H′"),
            (block.start, block.spans[0].base, height, greatest_exposed(block.spans)),
            (columns[1], *columns[3:6]),
            strict=True,
        )
        start, *levels = (given(symbol, value, "m", title.en, title.ja) for symbol, value, title in figures)
        cause = REASONS[reason or "spacing"] if block.start else REASONS["gap"]
        return verbatim(block.name), start, length, *levels, cause, verbatim(block.same_as) if block.same_as else None

    whole = total("L", lengths, "m", "Length of the wall", "擁壁の延長")
    rows = tuple(map(row, blocks, lengths))
    return Table(Text("Blocks", "ブロック一覧"), columns, rows, (Text("Total", "合計"), None, whole, *[None] * 5))


def _length(block: Block) -> Step:
    return given(f"L_{block.name}", block.length, "m", f"Length of {block.name}", f"{block.name} の延長")


def spacing_check(blocks: Sequence[Block], rules: RuleSet) -> Check:
    block = max(blocks, key=lambda block: round(block.length, 6))
    limit, title = rules.setting("joint_spacing"), Text("Spacing of joints", "伸縮目地の間隔")
    remedy = Text("Add a joint in run.joints.", "run.joints に伸縮目地を追加してください。")
    check = judge("joints.spacing", title, _length(block), "<=", limit, limit.clause or PRODUCT_DEFAULT, remedy)
    return replace(check, place=verbatim(block.name)) if len(blocks) > 1 else check


def _leg_built(bend: Bend, blocks: Sequence[Block]) -> float:
    block = blocks[bisect_right(blocks, bend.distance, key=lambda block: block.start) - 1]
    marks = distances(block.spans, block.start)
    return next((each.leg for each in block.corners if abs(marks[each.after + 1] - bend.distance) < 0.1), 0.0)


def _corner_checks(bend: Bend, leg: float, apart: float | None, rules: RuleSet) -> Iterator[Check]:
    built = given("a", leg, "m", "Leg of the fillet", "隅角部補強の一辺の長さ")
    if bend.leg is None:
        reason = Text(
            "The corner is sharper than the rule on fillets covers. Design its reinforcement separately, or cut the corner off.",
            "屈曲角が補強の規定の範囲より鋭角です。別途補強を検討するか、隅切りを設けてください。",
        )
        yield not_made("corner.reinforcement", FILLET, rules.setting("corner_leg").clause or PRODUCT_DEFAULT, reason)
    else:
        remedy = Text(
            f"Keep both legs in one block for at least {bend.reach:.2f} m from the corner.",
            f"隅角部の両側を、それぞれ {bend.reach:.2f} m 以上同じブロックとして連続させてください。",
        )
        least = bend.leg.named("a_min", Text("Least leg of the fillet", "必要な一辺の長さ"))
        yield judge("corner.reinforcement", FILLET, built, ">=", least, least.clause or PRODUCT_DEFAULT, remedy)
    if apart is None or bend.clearance is None:
        return
    needed = bend.reach + float(bend.clearance)
    remedy = Text(
        f"Move the joint, or the step or change of section that needs it, to {needed:.2f} m or more from the corner.",
        f"伸縮目地（その原因となる段差や断面変化）を、隅角部から {needed:.2f} m 以上離してください。",
    )
    distance = clear_of_fillet(
        s=given(
            "s", apart, "m", "From the corner to the joint, along the front", "前面に沿った隅角部から伸縮目地までの距離"
        ),
        t=given(
            "t",
            bend.faces,
            "m",
            "From the corner to where the inner faces meet",
            "隅角部から内側の壁面の交点までの距離",
        ),
        a=built,
    )
    title = Text("Distance of a joint from the corner", "伸縮目地の隅角部からの離隔")
    check = judge(
        "joints.corner_distance",
        title,
        distance,
        ">=",
        bend.clearance,
        bend.clearance.clause or PRODUCT_DEFAULT,
        remedy,
    )
    yield check

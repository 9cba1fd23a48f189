"""The weep holes of a block, counted and measured."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy import ceil

from yoheki.analysis.detailing.bars.practice import PIPE_GAP
from yoheki.analysis.detailing.drainage.layout import exposed_area
from yoheki.analysis.record import Check, judge
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Value, formula, given
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.clearance import Rods, gaps_between, pipe_rods
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span

REACH = 0.3  # m round a pipe, within which its nearest bar is sought


@formula("n_min", "", "Weep holes needed", "必要な水抜穴の数")
def holes_needed(A: Value, A_w: Value) -> Value:
    return ceil(A / A_w)


def count_checks(
    faces: Sequence[range], spans: Sequence[Span], pipes: Sequence[Pipe], rules: RuleSet
) -> Iterator[Check]:
    """Each face is a range of the spans."""
    each = rules.setting("weep_area")
    for number, face in enumerate(faces, 1):
        area = given(
            "A",
            round(exposed_area(spans[face.start : face.stop]), 6),
            "m²",
            "Area of the exposed face",
            "地上部の壁面積",
        )
        count = given("n", sum(pipe.span in face for pipe in pipes), "", "Weep holes in the face", "壁面の水抜穴の数")
        title = Text("Number of weep holes", "水抜穴の数")
        if len(faces) > 1:
            title += Text(f", face {number}", f"（第{number}面）")
        remedy = Text(
            "Lower weep_holes.area. A face too low for a pipe above the ground and the haunch must be drained otherwise.",
            "weep_holes.area を小さくしてください。地盤とハンチの上に管が納まらない低い壁面は、別の方法で排水してください。",
        )
        limit = holes_needed(A=area, A_w=each).citing(each.clause)
        yield judge("drainage.count", title, count, ">=", limit, each.clause or PRODUCT_DEFAULT, remedy)


def bore_checks(pipes: Sequence[Pipe], rules: RuleSet) -> Iterator[Check]:
    if not pipes:
        return
    least = rules.setting("weep_bore")
    bore = given("φ_w", 1000 * min(pipe.bore for pipe in pipes), "mm", "Bore of the weep holes", "水抜穴の内径")
    remedy = Text("Raise weep_holes.bore.", "weep_holes.bore を大きくしてください。")
    yield judge("drainage.diameter", bore.title, bore, ">=", least, least.clause or PRODUCT_DEFAULT, remedy)


def pipe_checks(pipes: Sequence[Pipe], groups: Sequence[BarGroup], rods: Rods, rules: RuleSet) -> Iterator[Check]:
    if not pipes:
        return
    yield from bore_checks(pipes, rules)
    gaps = gaps_between(pipe_rods(pipes), rods, REACH)
    result = given(
        "a_w", round(1000 * np.min(gaps.clear, initial=REACH)), "mm", "Least gap to a bar", "鉄筋との最小のあき"
    )
    if len(gaps.clear):
        mark = groups[gaps.second.groups[gaps.clear.argmin()]].mark
        result = replace(result, title=result.title + Text(f" ({mark})", f"（{mark}）"))
    limit = given("a_min", 1000 * PIPE_GAP, "mm", "Gap needed round a pipe", "管の周囲に必要なあき")
    remedy = Text(
        "Use larger bars at a wider pitch, or a smaller bore.",
        "鉄筋径を大きくして間隔を広げるか、内径を小さくしてください。",
    )
    title = Text("Weep holes clear of the bars", "水抜穴と鉄筋のあき")
    yield judge("drainage.clearance", title, result, ">=", limit, PRODUCT_DEFAULT, remedy)

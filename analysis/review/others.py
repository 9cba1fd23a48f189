"""Abutments and walls without a cantilever's members: their stability as designed, and what can be measured."""

from collections.abc import Iterator
from dataclasses import replace

from yoheki.analysis.abutments.design import AbutmentDesign
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.gravity.design import BodyDesign, body_bends, with_joint_spacing
from yoheki.analysis.record import Chapter, Record, not_made
from yoheki.analysis.review.bars import Joint, cover_checks, row_checks
from yoheki.analysis.review.blocks import divided
from yoheki.analysis.review.gaps import doubt, note_bars, unmade_bars, why_no_bars, without_pile_bars
from yoheki.analysis.review.holes import hole_record
from yoheki.analysis.review.layout import Cage, Places
from yoheki.analysis.review.model import ReviewDesign
from yoheki.analysis.rules.model import PRODUCT_DEFAULT
from yoheki.geometry.embedded import Embedded
from yoheki.geometry.messages import Text, YohekiError

NOT_CUT = Text(
    "In this kind of structure the modelled bars are not matched with the members. Check them against `yoheki check`.",
    "この形式では、モデルの鉄筋を部材ごとに照合していません。`yoheki check` の必要鉄筋と照合してください。",
)


def review_other(designed: Design, held: Embedded) -> ReviewDesign:
    """Keeps nothing of `designed` that rests on bars, holes or joints that the design chose."""
    cage, rules, missing = Cage(held.bars), designed.rules, why_no_bars(held)
    pours, joints = tuple[Block, ...](), tuple[Joint, ...]()
    if isinstance(designed, AbutmentDesign):
        records, places = list(_abutment(designed, missing or NOT_CUT)), Places(())
    elif isinstance(designed, BodyDesign):
        records = [designed.records[0], *_bodies(designed)]
        if designed.basis.stacked:
            return ReviewDesign(designed.structure, designed.conditions, rules, tuple(records), held.solid, held.bars)
        jointed = with_joint_spacing(rules, designed.basis, designed.run)
        division = divided(designed.run.spans, body_bends(designed.run, designed.basis), held, Cage(()), jointed)
        places, pours, joints = Places(division.spans), division.pours, division.joints
        records.insert(1, division.record)
    else:
        kind = designed.structure.kind
        cause = Text(
            f"A structure of the kind {kind} cannot be reviewed.", f"形式 {kind} のモデル照査には対応していません。"
        )
        remedy = Text("Use `yoheki check` for it.", "`yoheki check` で照査してください。")
        raise YohekiError("unsupported", cause, remedy, place=designed.structure.id)
    is_plain = isinstance(designed, BodyDesign) and not held.bars and not held.unread_bars
    bars = Record(Chapter(Text("Bars as modelled", "モデルの配筋")))
    note_bars(bars, held)
    if held.bars:
        bars.body.add(
            *cover_checks(cage, held.solid, joints, places, rules), *row_checks(cage, held.solid, joints, places, rules)
        )
        if missing:
            doubt(bars, [check.id for check in bars.checks], missing)
    if not is_plain:
        left = [id for id in ("rebar.cover", "rebar.pitch") if all(check.id != id for check in bars.checks)]
        bars.body.add(*unmade_bars(missing or NOT_CUT, rules, [*left, "rebar.lap", "rebar.anchorage"]))
    holes, pipes = hole_record(held, pours, cage, missing, places, rules)
    if is_plain:
        holes.body.drop(lambda check: check.id == "drainage.clearance")
    return ReviewDesign(
        designed.structure, designed.conditions, rules, (*records, bars, holes), held.solid, held.bars, pipes
    )


def _abutment(designed: AbutmentDesign, reason: Text) -> Iterator[Record]:
    if designed.piles:
        without_pile_bars(designed.piles)
    titles = {bars.title: name for name, bars in designed.members.items()}
    members = Record(Chapter(Text("Members", "部材の照査")))
    for record in designed.records:
        if name := titles.get(record.body.title):
            clause = next((check.clause for check in record.checks), PRODUCT_DEFAULT)
            title = record.body.title + Text(": stresses with the modelled bars", "の応力度（モデルの配筋）")
            members.body.add(not_made(f"{name}.as_placed", title, clause, reason))
        else:
            record.body.drop(lambda check: check.id.startswith("main_bars."))
            yield record
    yield members


def _bodies(designed: BodyDesign) -> Iterator[Record]:
    """Named by height, since the design's blocks are not the model's."""
    heights = {each.record: each.section.height for block in designed.blocks for each in block.bodies}
    for record in (record for record in designed.records if record in heights):
        if record.place:
            height = f"H = {heights[record]:.3f} m"
            title = Text(f"Calculation ({height})", f"構造計算（{height}）")
            record = replace(record, place=Text(height, height), body=replace(record.body, title=title))
        yield record

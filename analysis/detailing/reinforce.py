"""The bars and the weep holes of a block, with their checks."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from yoheki.analysis.detailing.bars.arrange import arrange, legs_in
from yoheki.analysis.detailing.bars.counterfort_checks import counterfort_checks
from yoheki.analysis.detailing.bars.counterforts import with_counterfort_bars
from yoheki.analysis.detailing.bars.cover import FACES, cover_checks
from yoheki.analysis.detailing.bars.developed import gap_check, member_checks
from yoheki.analysis.detailing.bars.keys import key_anchorage
from yoheki.analysis.detailing.bars.layers import toe_bars
from yoheki.analysis.detailing.bars.legs import Leg
from yoheki.analysis.detailing.bars.marks import LETTERS
from yoheki.analysis.detailing.bars.practice import Practice
from yoheki.analysis.detailing.bars.remedies import RIB_ADVICE, advised, leg_advice
from yoheki.analysis.detailing.bars.spacing import longest_check, spacing_checks
from yoheki.analysis.detailing.bars.survey import Steel, survey, widest_gaps
from yoheki.analysis.detailing.drainage.checks import count_checks, pipe_checks
from yoheki.analysis.detailing.drainage.layout import Weeps, drained_faces
from yoheki.analysis.detailing.model import BAR_ROLES, Block
from yoheki.analysis.record import Chapter, Figure, Record, Table, failure
from yoheki.analysis.rules.model import PRODUCT_DEFAULT
from yoheki.analysis.steps import given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cuts import NAMES
from yoheki.geometry.clearance import Rods, bar_rods
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.runs.solid import pour_solid

PARTS = NAMES | {
    "base": Text("Base", "底版"),
    "corner": Text("Corner", "隅角部"),
    "counterfort": Text("Counterfort", "控え壁"),
}


def detail_block(block: Block, basis: Basis) -> tuple[Block, Record]:
    legs = legs_in(block)
    found = arrange(block, _solid(block), legs, Practice.of(basis), Weeps.of(basis))
    block = replace(block, bars=found.bars, pipes=found.pipes)
    block = replace(block, bars=with_counterfort_bars(block, Practice.of(basis)))
    return block, check_block(block, basis, legs)


def check_block(block: Block, basis: Basis, legs: Sequence[Leg] = ()) -> Record:
    """Judges the bars and the pipes that the block holds, whoever placed them."""
    record = Record(Chapter(Text("Bars and weep holes", "配筋と水抜穴")))
    legs, rods = legs or legs_in(block), bar_rods(block.bars)
    _write_bars(record.body.chapter(Text("Bars as placed", "配筋の照査")), block, legs, rods, basis)
    steel, gaps = survey(block), widest_gaps(block)
    for member in dict.fromkeys(name for each in block.calculations for name in each.demands):
        chapter = record.body.chapter(NAMES[member] + Text(": anchorage and cut-offs", "の定着と段落とし"))
        chapter.add(*member_checks(member, steel[member], block.calculations, Practice.of(basis)))
        if member in gaps:
            chapter.add(*advised([gap_check(member, gaps[member], block.calculations[0])], leg_advice(legs)))
    record.body.add(*key_anchorage(block, basis.rules), *counterfort_checks(block, basis.rules))
    _write_holes(record, block, legs, rods, basis)
    _note_toe(record, block, steel["toe"])
    if any(angle for leg in legs for angle in leg.corners):
        record.warn(
            "corner-not-calculated",
            "Each leg of a corner is calculated as a straight wall. The bars at the corner itself follow detailing rules only.",
            "隅角部は両側をそれぞれ直線の擁壁として計算しています。隅角部自体の鉄筋は構造細目のみによっています。",
        )
    return record


def _note_toe(record: Record, block: Block, steel: Sequence[Steel]) -> None:
    checked, drawn = block.calculations[0].reinforcement.bars.get("toe_base"), toe_bars(block.calculations)
    if drawn != checked and not any(
        each.role == "main" and each.mark.startswith(LETTERS["base"]) for each in steel if each.outer == inf
    ):
        record.warn(
            "toe-bars-from-stem",
            f"The stem's main bars, {drawn}, run on through the toe in place of the {checked} that were calculated. They are checked as placed.",
            f"つま先版の主鉄筋は、計算上の {checked} に代えて縦壁主鉄筋 {drawn} を延長しています（配筋後の応力度を照査済み）。",
        )


def _solid(block: Block) -> Mesh:
    return block.solid or pour_solid(block.spans, {corner.after: corner.leg for corner in block.corners}, block.mitres)


def _write_bars(chapter: Chapter, block: Block, legs: Sequence[Leg], rods: Rods, basis: Basis) -> None:
    if not block.bars:
        reason = Text("The covers leave no room for any bar.", "かぶりを確保すると鉄筋を配置できません。")
        chapter.add(
            failure(
                "rebar.cover",
                Text("Cover", "かぶり"),
                PRODUCT_DEFAULT,
                reason,
                Text("Thicken the members.", "部材を厚くしてください。"),
            )
        )
        return
    chapter.add(Figure("bars", Text("Arrangement of the bars", "配筋要領図"), block), _marks(block))
    covers = [basis.stem_cover, basis.base_cover, *map(basis.rules.setting, FACES)]
    reach = max(map(float, covers)) / 1000 + 0.01
    chapter.add(
        *advised(cover_checks(block.bars, rods, block.spans, _solid(block), basis.rules, reach), leg_advice(legs))
    )
    chapter.add(
        *advised(spacing_checks(block.bars, rods, basis.rules), RIB_ADVICE if block.rib else leg_advice(legs)),
        longest_check(block.bars),
    )


def _marks(block: Block) -> Table:
    columns = (
        Text("Mark", "記号"),
        Text("Member", "部材"),
        Text("Role", "種別"),
        Text("Size and pitch", "径と間隔"),
        Text("Number", "本数"),
    )
    rows = tuple(
        (
            verbatim(group.mark),
            PARTS[group.member],
            BAR_ROLES[group.role],
            verbatim(group.size.name + (f"@{group.pitch:g}" if group.pitch else "")),
            verbatim(str(group.count)),
        )
        for group in block.bars
    )
    return Table(Text("Bar marks", "鉄筋の記号"), columns, rows)


def _write_holes(record: Record, block: Block, legs: Sequence[Leg], rods: Rods, basis: Basis) -> None:
    count = given("n_w", len(block.pipes), "", "Weep holes in the block", "ブロックの水抜穴の数")
    record.publish("drainage", count=count)
    record.body.chapter(Text("Weep holes", "水抜穴")).add(
        count,
        *count_checks([face for face in drained_faces(legs) if face], block.spans, block.pipes, basis.rules),
        *advised(pipe_checks(block.pipes, block.bars, rods, basis.rules), leg_advice(legs)),
    )
    if any(span.front_ground is None for span in block.spans):
        record.assume(
            "weep-holes-from-base",
            "The front ground is unknown, so the weep holes are laid out from the top of the base. Set wall.embedment.",
            "前面地盤の位置が不明のため、水抜穴は底版上面を基準に配置しました（wall.embedment で指定）。",
        )

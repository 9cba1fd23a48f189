"""What a review cannot judge, said by name; and what it noticed in the bars."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.record import Chapter, Check, Figure, Record, not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.geometry.embedded import Element, Embedded
from yoheki.geometry.messages import Text

NO_BARS = Text("The model has no bars here.", "この部分には鉄筋がモデル化されていません。")
BAR_CHECKS = {
    "rebar.cover": (Text("Cover", "かぶり"), "cover_soil"),
    "rebar.pitch": (Text("Bar pitch", "鉄筋の間隔"), "bar_pitch"),
    "rebar.size": (Text("Bar size", "鉄筋の径"), "bar_size"),
    "rebar.lap": (Text("Laps", "重ね継手長"), "lap"),
    "rebar.anchorage": (Text("Anchorage", "定着長"), "anchorage"),
}
SURE = ("rebar.cover", "rebar.size")  # failures that no further bar could mend
_BY_CAGE = re.compile(
    r"(piles|pile_head)\.(at_PN_|row\d+\.(sigma|tau|Aw|hoop)|(As|d|anchorage|embedment|cover|straight|clear_spacing)$)"
)
_CAGE_NOTES = ("pile-cage", "pile-hoops-needed", "pile-anchorage", "pile-head-room", "pile-head-bars-bent")


def _listed(elements: Sequence[Element]) -> str:
    names = list(dict.fromkeys(element.name for element in elements))
    return ", ".join(names[:5]) + " …" * (len(names) > 5)


def why_no_bars(held: Embedded) -> Text | None:
    """Why the steel cannot be counted."""
    if held.unread_bars:
        names = _listed(held.unread_bars)
        return Text(
            f"The centre lines of some bars could not be read: {names}. Export them as swept disks.",
            f"中心線を読み取れない鉄筋があります（{names}）。鉄筋は IfcSweptDiskSolid で書き出してください。",
        )
    return None if held.bars else NO_BARS


def unmade_bars(reason: Text, rules: RuleSet, ids: Sequence[str] = tuple(BAR_CHECKS)) -> Iterator[Check]:
    for id in ids:
        title, rule = BAR_CHECKS[id]
        yield not_made(id, title, rules.setting(rule).clause or PRODUCT_DEFAULT, reason)


def doubt(record: Record, ids: Sequence[str], reason: Text) -> None:
    """With bars unread, only a failure that no further bar could mend still stands."""

    def doubted(check: Check) -> Check:
        if check.id not in ids or (check.failed and check.id in SURE):
            return check
        return replace(not_made(check.id, check.title, check.clause, reason), place=None)

    record.body.revise(doubted)


def without_pile_bars(piles: PileFoundation) -> None:
    """A pile's cage is chosen by design, so nothing that rests on it may stand in a review."""
    if piles.cage is None:
        return
    record = piles.record

    def prune(chapter: Chapter) -> None:
        for item in [item for item in chapter.items if isinstance(item, Chapter)]:
            own = [each for each in item.items if isinstance(each, Check)]
            has_figure = any(isinstance(each, Figure) and each.kind == "pile-section" for each in item.items)
            prune(item)
            if has_figure or not item.items or any(_BY_CAGE.search(check.id) for check in own):
                chapter.items.remove(item)

    prune(record.body)
    record.body.drop(lambda check: bool(_BY_CAGE.search(check.id)))
    record.values = {name: step for name, step in record.values.items() if not _BY_CAGE.search(name)}
    record.assumptions = [note for note in record.assumptions if note.code not in _CAGE_NOTES]
    record.warnings = [note for note in record.warnings if note.code not in _CAGE_NOTES]
    reason = Text("The bars of piles are not read from a model.", "杭の鉄筋はモデルから読み取っていません。")
    title = Text("Piles and their heads: stresses with the modelled bars", "杭体・杭頭の応力度（モデルの配筋）")
    record.body.add(not_made("piles.as_placed", title, piles.group.pile.method.section.citation, reason))


def note_bars(record: Record, held: Embedded) -> None:
    if held.stray:
        names = _listed(held.stray)
        record.warn(
            "bars-outside",
            f"Bars that lie mostly outside the concrete are not counted or checked: {names}.",
            f"大部分がコンクリートの外にある鉄筋は、鉄筋量に含めず照査もしていません（{names}）。",
        )
    if held.mismatched:
        names = _listed(held.mismatched)
        record.warn(
            "bar-size-differs",
            f"Bars are drawn with another diameter than they state: {names}. The smaller counts, unless it is absurd.",
            f"形状の径と属性の径が異なる鉄筋があります（{names}）。明らかな誤りを除き、小さい方を用いました。",
        )
    if held.doubled:
        record.warn(
            "bars-doubled",
            f"{held.doubled} bars lie within another, and are counted once.",
            f"他の鉄筋と全長で重なる鉄筋が {held.doubled} 本あります。重複分は数えていません。",
        )
    if held.bars:
        record.assume(
            "grade-from-conditions",
            "Every bar is taken to be a deformed bar of the grade in the conditions. Set materials.steel.",
            "鉄筋はすべて、条件ファイルの材質の異形鉄筋としました（materials.steel で指定）。",
        )

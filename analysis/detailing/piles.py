"""A wall's piles, set out under each of its blocks."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, tan

import numpy as np

from yoheki.analysis.detailing.model import Block, Piling, Stand
from yoheki.analysis.piles.bars import Headroom
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.piles.piling import least_spacing, piling_of
from yoheki.analysis.record import Chapter, Check, Record, judge
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.runs.chain import distances, section_at
from yoheki.geometry.runs.plan import turns_of

CORNER = np.radians(15)
TWO_WAYS = 0.05  # m, that a base's bars take up inside their cover


def wall_piling(piles: PileFoundation, blocks: Sequence[Block], spacing: float, cover: float) -> tuple[Piling, Record]:
    """`cover` is that of the base's bars."""
    record = Record(Chapter(Text("Layout of the piles", "杭の配置")))
    stands = [stand for block in blocks for leg in _legs(block) for stand in _stands(piles, *leg, spacing)]
    sections = [each.section for block in blocks for each in block.calculations]

    def ceiling(reach: float) -> float:
        tops = [
            np.interp(
                each.base_width / 2 - row.offset + reach * np.array([-1, 1]),
                *np.transpose(sorted((*each.toe_top, *each.heel_top))),
            )
            for each in sections
            for row in piles.layout.rows
        ]
        return float(np.min(tops)) - cover - TWO_WAYS

    embedment = piles.cage.head.pile_embedment / 1000 if piles.cage else 0.0
    room = Headroom(max(cover + TWO_WAYS / 2, embedment), ceiling)
    piling = piling_of(piles, stands, room, [block.solid for block in blocks if block.solid], record)
    _check_spacing(piling, spacing, record)
    if piling.embedment:
        record.body.add(_clears_heads(cover, piling.embedment))
    return piling, record


def _clears_heads(cover: float, embedment: float) -> Check:
    return judge(
        "pile_head.base_bars",
        Text("The base's bottom bars pass over the pile heads", "底版の下側鉄筋と杭頭の納まり"),
        given("c", 1000 * cover, "mm", "Clear cover of the base", "底版の純かぶり"),
        ">=",
        given("l_e", 1000 * embedment, "mm", "Length of pile inside the base", "杭頭の埋込み長"),
        PRODUCT_DEFAULT,
        Text("Raise rebar.base_cover.", "rebar.base_cover を大きくしてください。"),
    )


def _legs(block: Block) -> Iterator[tuple[Sequence[Span], tuple[float, float]]]:
    """Between corners, each with the turns at its ends."""
    turns = turns_of(block.spans, block.mitres)
    breaks = [0, *(index for index in range(1, len(block.spans)) if abs(turns[index]) > CORNER), len(block.spans)]
    return ((block.spans[first:last], (turns[first], turns[last])) for first, last in pairwise(breaks))


def _stands(
    piles: PileFoundation, spans: Sequence[Span], turns: tuple[float, float], spacing: float
) -> Iterator[Stand]:
    """At the spacing and centred, if the end piles are then a diameter from the ends; else closer, and evenly.

    A row inside a corner keeps its number of piles, in the length that the mitre leaves it.
    """
    marks, layout, first = distances(spans), piles.layout, spans[0].sections[0]
    count = max(1, ceil(marks[-1] / spacing - 1e-6))
    for pile in {(pile.x, pile.rake): pile for pile in layout.piles}.values():
        behind = first.base_width / 2 + pile.x - layout.centre[0] - reference_x(first)
        start, end = (max(0.0, behind * tan(turn / 2)) for turn in turns)
        room = max(marks[-1] - start - end, 0.0)
        pitch = spacing if room - (count - 1) * spacing >= 2 * layout.diameter else room / count
        for station in np.clip(start + room / 2 + pitch * (np.arange(count) - (count - 1) / 2), 0, marks[-1]).tolist():
            index = min(int(np.searchsorted(marks, station, side="right")) - 1, len(spans) - 1)
            span, along = spans[index], station - marks[index]
            section = section_at(span, along)
            x = (
                section.base_width / 2
                + pile.x
                - layout.centre[0]
                - reference_x(section)
                + reference_x(span.sections[0])
            )
            head, way = span.frame @ (along, x, 0.0, 1.0), span.frame[:3, :3] @ pile.direction
            yield Stand((head[0], head[1], head[2]), (way[0], way[1], way[2]))


def _check_spacing(piling: Piling, spacing: float, record: Record) -> None:
    if len(piling.stands) < 2:
        return
    least = least_spacing(piling.stands)
    result = given("s", least, "m", "Least distance between two piles", "杭の最小中心間隔")
    limit = given("D", piling.diameter, "m", "Diameter", "杭径")
    remedy = Text("Change piles.spacing, or move the joint.", "piles.spacing か目地の位置を変更してください。")
    record.body.add(
        judge(
            "piles.layout",
            Text("Piles clear of each other", "杭どうしの干渉"),
            result,
            ">=",
            limit,
            PRODUCT_DEFAULT,
            remedy,
        )
    )
    close = piling.foundation.group.pile.method.close_spacing.limit * piling.diameter
    if least < min(close, spacing, piling.foundation.layout.spacing or spacing) - 1e-6:
        record.warn(
            "piles-close-as-placed",
            f"At a joint or a corner two piles stand {least:.2f} m apart, closer than was calculated.",
            f"目地または隅角部で杭の間隔が {least:.2f} m となり、計算上の間隔より狭くなります。",
        )

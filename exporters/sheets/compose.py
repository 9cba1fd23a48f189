"""Choosing the scale of a group of views: the fewest sheets first, then the largest scale."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from yoheki.exporters.drafting.packing import Page, balanced, pack
from yoheki.exporters.drafting.paper import Paper
from yoheki.exporters.drafting.view import SCALES, View
from yoheki.geometry.messages import Text, YohekiError

Drawer = Callable[[float], Sequence[View]]


@dataclass(frozen=True)
class Subject:
    """Sheets that share a name."""

    name: str
    pages: list[Page]


def compose(draw: Drawer, paper: Paper, largest: float, smallest: float) -> list[Page]:
    """Scales are denominators. It goes past `smallest` only where a view would not fit the paper."""
    for scale in (each for each in SCALES if each >= max(smallest, largest)):
        if pages := pack(draw(scale), paper):
            return balanced(_enlarged(draw, pages, [each for each in SCALES if largest <= each < scale]))
    cause = Text(f"The drawings do not fit on {paper.name} paper.", f"図面が {paper.name} の用紙に収まりません。")
    remedy = Text("Choose a larger paper.", "より大きい用紙を指定してください。")
    raise YohekiError("bad-conditions", cause, remedy, place="drawing.paper")


def on_one_sheet(draw: Drawer, paper: Paper, largest: float, smallest: float) -> list[Page] | None:
    pages = pack(draw(smallest), paper) if largest <= smallest else None
    if pages is None or len(pages) > 1:
        return None
    return _enlarged(draw, pages, [each for each in SCALES if largest <= each < smallest])


def _enlarged(draw: Drawer, pages: list[Page], scales: list[int]) -> list[Page]:
    """By bisection, since each trial draws every view."""
    while scales:
        middle = len(scales) // 2
        trial = pack(draw(scales[middle]), pages[0].paper)
        if trial and len(trial) <= len(pages):
            pages, scales = trial, scales[:middle]
        else:
            scales = scales[middle + 1 :]
    return pages

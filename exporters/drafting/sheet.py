"""A sheet: views inside a border, with the title block of CAD製図基準."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import printable, text_width, wrap
from yoheki.exporters.drafting.items import Box, Item, Lettering, Stroke, rectangle
from yoheki.exporters.drafting.paper import TITLE_BLOCK, Paper
from yoheki.exporters.drafting.view import View
from yoheki.geometry.messages import Language, Text

ROW, LABEL = 10.0, 20.0
NARROWEST = 0.8  # text is squeezed this far before it is made smaller


@dataclass(frozen=True)
class TitleBlock:
    drawing: str
    number: str = ""
    works: str = ""
    date: str = ""
    company: str = ""
    client: str = ""
    alarm: str = ""  # stands above the block, in red


@dataclass(frozen=True, eq=False)
class Sheet:
    paper: Paper
    block: TitleBlock
    views: tuple[View, ...]  # in place
    language: Language

    @property
    def scale(self) -> float:
        """The scale that covers most of the sheet; CAD files hold views of this scale at true size."""
        areas: dict[float, float] = {}
        for view in self.views:
            if view.scale:
                areas[view.scale] = areas.get(view.scale, 0.0) + view.width * view.height
        return max(areas, key=lambda scale: areas[scale], default=50.0)

    def items(self) -> Iterator[Item]:
        return (item for _, item in self.scaled_items())

    def scaled_items(self) -> Iterator[tuple[float, Item]]:
        """Each with the scale of its view, which is 1 for the border, tables and sketches."""
        yield from ((1.0, item) for item in (rectangle(self.paper.frame, pens.BORDER), *self._title_block()))
        for view in self.views:
            yield from ((view.scale or 1.0, item) for item in view.items)

    def _title_block(self) -> Iterator[Item]:
        left, bottom, right, ceiling = self.paper.corner
        top, block = bottom + TITLE_BLOCK[1], self.block
        scales = {view.scale for view in self.views if view.scale}
        scale = Text("As shown", "図示")(self.language) if len(scales) > 1 else f"1:{self.scale:g}" if scales else "-"
        rows = (
            [(Text("Works", "工事名"), block.works)],
            [(Text("Drawing", "図面名"), block.drawing)],
            [(Text("Date", "作成年月日"), block.date)],
            [(Text("Scale", "縮尺"), scale), (Text("Sheet", "図面番号"), block.number)],
            [(Text("Office", "会社名"), block.company)],
            [(Text("Client", "事業者名"), block.client)],
        )
        yield rectangle((left, bottom, right, top), pens.TITLE_FRAME)
        for index, row in enumerate(rows):
            high, low, width = top - index * ROW, top - (index + 1) * ROW, TITLE_BLOCK[0] / len(row)
            if index:
                yield Stroke(((left, high), (right, high)), pens.TITLE_RULE)
            for column, (label, value) in enumerate(row):
                x = left + column * width
                yield from (Stroke(((at, low), (at, high)), pens.TITLE_RULE) for at in (x, x + LABEL) if at > left)
                yield from _fitted(label(self.language), (x, low, x + LABEL, high), (2.5,), pens.TITLE_TEXT)
                yield from _fitted(value, (x + LABEL, low, x + width, high), (3.5, 2.5, 1.8), pens.TITLE_TEXT)
        if block.alarm:
            box = (left, top + 2, right - 2, ceiling)
            yield rectangle(box, pens.ALARM)
            yield from _fitted(block.alarm, box, (5.0, 3.5, 2.5), pens.ALARM)


def _fitted(text: str, box: Box, heights: Sequence[float], pen: pens.Pen) -> list[Lettering]:
    """The largest of `heights` at which the text fits the box; at the last, it is squeezed until it does."""
    left, bottom, right, top = box
    width, text = right - left - 3, printable(text)
    for height in heights:
        most = max(1, int((top - bottom - 0.5) / (1.5 * height)))
        lines = wrap(text, height, width / NARROWEST)
        if len(lines) <= most:
            break
    reach = width / NARROWEST
    while len(lines) > most:
        reach *= 1.1
        lines = wrap(text, height, reach)
    first = (bottom + top) / 2 + (0.75 * (len(lines) - 1) - 0.46) * height
    return [
        Lettering(
            line, ((left + right) / 2, first - 1.5 * height * n), height, pen, "centre", 0.0, min(1.0, width / natural)
        )
        for n, line in enumerate(lines)
        if (natural := text_width(line, height))
    ]

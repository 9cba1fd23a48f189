"""rebar.xlsx: the schedule, the varying bars and the quantities. It holds values only: the figures of the drawings."""

from collections.abc import Callable, Sequence

from yoheki.analysis.built import caged_blocks, quantities_in, steel_grade
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import Block, by_shape
from yoheki.analysis.detailing.schedule import ScheduleRow, mass_by_grade, schedule
from yoheki.exporters.numbers import decimals_of
from yoheki.exporters.tables import columns as c
from yoheki.exporters.tables.page import Page, workbook_bytes
from yoheki.geometry.messages import Language, Text, verbatim

_SCHEDULE = (c.MARK, c.SIZE, c.LENGTH, c.COUNT, c.UNIT_MASS, c.BAR_MASS, c.MASS, c.MEMBER, c.ROLE)
_REMARKS, _TOTAL, _SUBTOTAL = Text("Remarks", "摘要"), Text("Total", "合計"), Text("Subtotal", "小計")
_MEAN = Text("mean length", "平均長")


def rebar_xlsx(designs: Sequence[Design], language: Language) -> bytes:
    walls, runs = c.reinforced(designs), [design for design in designs if quantities_in(design)]
    pages: list[tuple[Text, tuple[int, ...], Callable[[Page], None]]] = [
        (Text("Bar schedule", "鉄筋質量表"), (8, 5, 8, 6, 9, 10, 9, 11, 14, 10), lambda page: _schedule(page, walls)),
        (Text("Varying bars", "変化鉄筋表"), (14, 10, 12, 16, 12), lambda page: _varying(page, walls)),
        (Text("Quantities", "数量表"), (26, 26, 14, 8), lambda page: _quantities(page, runs)),
    ]

    def write(book: object) -> None:
        for title, widths, fill in pages[-1:] if runs and not walls else pages:
            page = Page(book, title, widths, language)
            for name in dict.fromkeys(filter(None, (design.conditions.project.name for design in runs))):
                page.say(name)
            fill(page)

    return workbook_bytes(write)


def _schedule(page: Page, designs: Sequence[Design]) -> None:
    page.add([*(column.title for column in _SCHEDULE), _REMARKS], look="header")
    page.freeze_header()
    for design in designs:
        groups = _alike(design)
        for blocks in groups:
            lines = list(c.lines_of(design, blocks[0]))
            page.keep_together(len(lines) + 6)
            page.say(_heading(design, blocks), "heading")
            for line in lines:
                figures = max(0, 3 - len(str(int(line.row.bar_mass)))) + (line.row.bar_mass < 1)
                cells = [*(column.value(line) for column in _SCHEDULE), _MEAN if line.row.varies else None]
                page.add(cells, (0, 0, 3, figures, 0))
            _totals(page, [line.row for line in lines], steel_grade(design))
        if len(caged_blocks(design)) > 1:
            page.keep_together(8)
            page.say(_title(design) + Text(": all blocks", "　全ブロック"), "heading")
            _totals(page, [row for block in caged_blocks(design) for row in schedule(block.bars)], steel_grade(design))


def _totals(page: Page, rows: Sequence[ScheduleRow], grade: str) -> None:
    masses = mass_by_grade(rows, grade)
    sums = [(_SUBTOTAL, size.name, mass, steel) for (steel, size), mass in masses.items()]
    grades = ", ".join(dict.fromkeys(steel for steel, _ in masses))
    for title, size, mass, steel in (*sums, (_TOTAL, "", sum(masses.values()), grades)):
        page.add([title, size or None, None, None, None, None, mass, None, None, steel], look="total")


def _varying(page: Page, designs: Sequence[Design]) -> None:
    page.add([c.MARK.title, c.SIZE.title, Text("No.", "番号"), c.LENGTH.title, c.COUNT.title], look="header")
    page.freeze_header()
    tables = [
        (_heading(design, blocks), rows)
        for design in designs
        for blocks in _alike(design)
        if (rows := [row for row in schedule(blocks[0].bars) if row.varies])
    ]
    for heading, rows in tables:
        page.say(heading, "heading")
        for row in rows:
            named = row.group.mark, row.group.size.name
            for number, (length, count) in enumerate(row.lengths, 1):
                page.add([*named, number, length, count])
            page.add([*named, _MEAN, row.length, row.group.count], look="total")
    if not tables:
        page.say(Text("No bar varies in length.", "変化鉄筋はありません。"))


def _quantities(page: Page, designs: Sequence[Design]) -> None:
    titles = Text("Item", "名称"), Text("Specification", "規格"), Text("Quantity", "数量"), Text("Unit", "単位")
    page.add(titles, look="header")
    page.freeze_header()
    for design in designs:
        page.keep_together(len(quantities_in(design)) + 2)
        page.say(_title(design), "heading")
        for each in quantities_in(design):
            places = decimals_of(each.amount) if each.amount.unit else 0
            unit = each.amount.unit or each.counter
            page.add([each.amount.title, each.detail, round(float(each.amount), places), unit], (places,))


def _alike(design: Design) -> list[list[Block]]:
    return by_shape(caged_blocks(design))


def _title(design: Design) -> Text:
    return verbatim(f"{design.structure.id} {design.structure.name}".strip())


def _heading(design: Design, blocks: Sequence[Block]) -> Text:
    each = Text(f" (each of {len(blocks)})", f"（1ブロック当り、{len(blocks)} ブロック）") if len(blocks) > 1 else ""
    return _title(design) + Text(": ", "　") + names_of(blocks) + each

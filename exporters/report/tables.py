"""A table of the record, with digits such that its rows multiply out and its columns add up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isfinite

from yoheki.analysis.record import Cell as Entry
from yoheki.analysis.record import Table
from yoheki.analysis.steps import Step
from yoheki.exporters.report.digits import Printed, miss, most_to_blame, printed
from yoheki.exporters.report.document import Block, Cell, Grid, Inline, Paragraph, Tone, cell
from yoheki.exporters.report.formulas import expression_of, spelt
from yoheki.exporters.report.lines import NO_VALUE
from yoheki.exporters.report.maths import EQUALS, Maths, row, symbol
from yoheki.geometry.messages import Language, Text, verbatim

Column = dict[int, Printed]  # by row; the total's is the last
LONG_TEXT = 45  # characters, past which a column wraps


def follows_from_table(table: Table) -> Iterator[Step]:
    """The cells that need no line of their own: inputs, what follows from its row, and the sums of columns."""
    for entries in table.rows:
        yield from (each for each in entries if isinstance(each, Step) and (not each.inputs or _in_row(each, entries)))
    yield from (each for index, each in enumerate(table.totals) if isinstance(each, Step) and _is_sum(table, index))


def table_blocks(table: Table, language: Language) -> list[Block]:
    rows = [*table.rows, *([table.totals] if table.totals else [])]
    columns = _settled(table, rows)
    units = [{each.unit for each in column.values()} for column in columns]

    def written(entry: Entry, at: int, index: int) -> Cell:
        tone: Tone = "strong" if at == len(table.rows) else ""
        if not isinstance(entry, Step):
            return cell(entry(language), tone=tone) if entry else cell("—", align="center", tone="quiet")
        value, alike = columns[index][at], len(units[index]) == 1
        text = (replace(value, kept=value.places) if alike else value).text
        content: list[Inline] = [text if isfinite(value.value) else NO_VALUE(language)]
        if tone and entry.symbol:
            content[:0] = [symbol(entry.symbol), " = "]
        if not alike and verbatim(value.unit) not in rows[at]:
            content.append(f" {value.unit}")
        return Cell(tuple(content), "right", tone)

    titles = tuple(_column_title(title(language), unit) for title, unit in zip(table.columns, units, strict=True))
    body = tuple(tuple(written(entry, at, index) for index, entry in enumerate(each)) for at, each in enumerate(rows))
    wordy = [
        any(isinstance(entry, Text) and len(entry(language)) > LONG_TEXT for entry in column)
        for column in zip(*rows, strict=True)
    ] or [False] * len(titles)
    grid = Grid(table.title(language), titles, body, tuple(map(float, wordy)), dense=len(titles) > 8)
    legend = [each for formula in _formulas(table, language) for each in (", ", formula)][1:]
    return [grid, Paragraph(tuple(legend), "quiet")] if legend else [grid]


def _column_title(title: str, units: set[str]) -> Cell:
    unit = next(iter(units)) if len(units) == 1 else ""
    name: Inline = symbol(title) if "_" in title and " " not in title else title
    return cell(name, *([f" ({unit})"] if unit else []), align="center")


def _in_row(step: Step, entries: Sequence[Entry]) -> bool:
    return bool(step.inputs) and step.condition is None and all(each in entries for each in step.inputs.values())


def _is_sum(table: Table, index: int) -> bool:
    total = table.totals[index] if table.totals else None
    terms = [id(entries[index]) for entries in table.rows if isinstance(entries[index], Step)]
    return isinstance(total, Step) and not total.formula and sorted(map(id, total.inputs.values())) == sorted(terms)


def _worked_cells(table: Table) -> Iterator[tuple[int, int, Step, dict[str, int]]]:
    """Row, column, step, and the column of each of its inputs."""
    for at, entries in enumerate(table.rows):
        for index, step in enumerate(entries):
            if isinstance(step, Step) and _in_row(step, entries):
                yield at, index, step, {name: entries.index(each) for name, each in step.inputs.items()}


def _formulas(table: Table, language: Language) -> list[Maths]:
    """Those of the columns whose titles do not say them already."""
    titles, found = [title(language) for title in table.columns], []
    for _, index, step, sources in _worked_cells(table):
        names = {name: _name(titles[column], step.inputs[name]) for name, column in sources.items()}
        if "·" not in titles[index]:
            found.append(row(_name(titles[index], step), EQUALS, spelt(expression_of(step), names, "·")))
    return list(dict.fromkeys(found))


def _name(title: str, step: Step) -> Maths:
    return symbol(title if len(title.partition("_")[0]) == 1 else step.symbol)


def _settled(table: Table, rows: Sequence[Sequence[Entry]]) -> list[Column]:
    plain = [
        {at: printed(entry) for at, each in enumerate(rows) if isinstance(entry := each[index], Step)}
        for index in range(len(table.columns))
    ]
    places = [_column_places(column) for column in plain]
    worked = list(_worked_cells(table))
    own = {index for _, index, _, _ in worked}
    while True:
        columns = [
            _at(column, places[index], adds=_is_sum(table, index), spare=0 if index in own else 1)
            for index, column in enumerate(plain)
        ]
        short = set()
        for at, index, step, sources in worked:
            expression, operands = expression_of(step), {name: columns[each][at] for name, each in sources.items()}
            if isfinite(step.value) and miss(expression, operands, columns[index][at]) > 1 + 1e-6:
                truth = {name: float(each) for name, each in step.inputs.items()}
                short |= {sources[name] for name in [most_to_blame(expression, operands, truth)] if name}
        if not short:
            return columns
        places = [each + (index in short) for index, each in enumerate(places)]


def _column_places(column: Column) -> int:
    finite = [each for each in column.values() if isfinite(each.value)]
    return max((len(each.text.partition(".")[2]) for each in finite), default=0)


def _at(column: Column, places: int, *, adds: bool, spare: int) -> Column:
    """A column whose cells also stand in lines takes up to `spare` further digits to add up, rather than differ."""
    if len({each.unit for each in column.values()}) > 1:
        return column
    if not adds or not all(isfinite(each.value) for each in column.values()):
        return {at: each.at(places) for at, each in column.items()}
    places = next((each for each in range(places, places + spare + 1) if not _shortfall(column, each)), places)
    found = {at: each.at(places) for at, each in column.items()}
    # The cells that were nearest to rounding the other way do so.
    short = _shortfall(column, places)
    way = 1 if short > 0 else -1
    for at in sorted(list(found)[:-1], key=lambda at: way * (found[at].rounded - found[at].value))[: abs(short)]:
        found[at] = replace(found[at], value=found[at].rounded + way * 10.0**-places)
    return found


def _shortfall(column: Column, places: int) -> int:
    *terms, total = (round(each.at(places).rounded * 10**places) for each in column.values())
    return int(total - sum(terms))

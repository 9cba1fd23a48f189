"""A result on the terminal. Everything goes through rich's `Text`, so that a user's brackets are never markup."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Plain

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.exporters.numbers import compared, shown, utilisation_text
from yoheki.exporters.summary import FAILED, NOT_DONE, TITLES, SummaryRow
from yoheki.exporters.words import DIMENSIONS, kind_name
from yoheki.geometry.messages import Language, Note, Text
from yoheki.geometry.structure import Structure
from yoheki.plugin.advice import advice_lines
from yoheki.plugin.result import Outcome, Result

HEADINGS = (
    Text("Check", "照査項目"),
    Text("Value", "計算値"),
    Text("Limit", "制限値"),
    Text("Use", "検定比"),
    Text("", "判定"),
)
DETAILS = Text("Detailing", "構造細目")
NOT_MADE = Text("not made", "未照査")


def show(result: Result, console: Console, language: Language, *, every_case: bool = False) -> None:
    outcome = result._outcome
    if outcome.summary:
        _summary(outcome.summary, console, language)
    for structure in outcome.measured:
        _heading(structure, console, language)
        console.print(_dimensions(structure, language))
        _notes(structure.assumptions, structure.warnings, console, language)
    for design in outcome.designs:
        _heading(design.structure, console, language, design.rules.name)
        console.print(_verdicts(design, language, every_case))
        _notes(design.assumptions, design.warnings, console, language)
        _conclusion(design, console, language, outcome.strict)
        if remedy := outcome.remedies.get(design):
            from yoheki.plugin.console.sizing import remedy_line

            label, text, style = remedy_line(remedy)
            _line(console, label(language), text(language), style)
    if outcome.sizings:
        _sizings(outcome, console, language)
    for line, style in advice_lines(outcome.advice, language):
        console.print(Plain(line, style), soft_wrap=True)
    for warning in outcome.warnings:
        _line(console, Text("Warning", "警告")(language), warning.message(language), "yellow")
    for path in (
        dict.fromkeys(file.parent for file in result.files) if outcome.summary or outcome.is_catalogue else result.files
    ):
        _line(console, Text("Wrote", "出力")(language), str(path), "dim")


def _line(console: Console, label: str, text: str, style: str) -> None:
    console.print(Plain.assemble((f"{label}: ", style), _printable(text)), soft_wrap=True)


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() or character == "\u3000" else " " for character in text)


def _heading(structure: Structure, console: Console, language: Language, rules: str = "") -> None:
    parts = (structure.id, structure.name, kind_name(structure.kind)(language), rules)
    console.print(Plain("\n" + _printable("  ".join(filter(None, parts))), "bold"))


def _summary(rows: Sequence[SummaryRow], console: Console, language: Language) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    columns = (0, 1, 2, 8) if all(row.verdict in (None, NOT_DONE) for row in rows) else (0, 1, 3, 5, 6, 7)
    for index in columns:
        table.add_column(TITLES[index](language), overflow="fold")
    for row in rows:
        # An error's message goes to standard error in full.
        cells = (replace(row, remark=None) if row.verdict == NOT_DONE else row).cells
        words = (cell(language) if isinstance(cell, Text) else "" if cell is None else str(cell) for cell in cells)
        shown_cells = [Plain(_printable(each)) for index, each in enumerate(words) if index in columns]
        table.add_row(*shown_cells, style="bold red" if row.verdict in (FAILED, NOT_DONE) else None)
    console.print(table)
    counts = Counter(row.verdict for row in rows if row.verdict)
    console.print(Plain(", ".join(f"{verdict(language)} {count}" for verdict, count in counts.items()), "bold"))


def _sizings(outcome: Outcome, console: Console, language: Language) -> None:
    from yoheki.plugin.console import sizing

    if outcome.is_catalogue:
        console.print(sizing.catalogue_table(outcome.sizings, language))
        console.print(*filter(None, (sizing.published_table(each, language) for each in outcome.sizings)))
    for each in outcome.sizings:
        if (design := each.design) and outcome.is_catalogue:
            continue
        if design:
            _heading(design.structure, console, language, design.rules.name)
            console.print(sizing.options_table(each, language))
            _notes(design.assumptions, design.warnings, console, language)
        for label, text, style in sizing.sizing_lines(each):
            _line(console, _printable(label(language)), text(language), style)
    if outcome.is_catalogue:
        _notes(*sizing.catalogue_notes(outcome.sizings), console, language)


def _dimensions(structure: Structure, language: Language) -> Table:
    table = Table(box=box.SIMPLE, show_header=False)
    table.add_column()
    table.add_column(justify="right")
    for name, value in structure.dimensions().items():
        title, unit = DIMENSIONS.get(name, (Text(name, name), ""))
        table.add_row(Plain(title(language)), f"{value:.3f}" if unit else f"{value:g}", unit)
    return table


def _verdicts(design: Design, language: Language, every_case: bool) -> Table:
    caption = (
        None
        if every_case
        else Text(
            "Each check in its worst case; --all lists every case.",
            "各項目の最も厳しいケースを表示（--all で全ケース）。",
        )(language)
    )
    table = Table(box=box.SIMPLE_HEAD, caption=caption, caption_justify="left", pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(HEADINGS):
        table.add_column(heading(language), justify="right" if index else "left", no_wrap=bool(index), overflow="fold")
    governing = design.governing
    by_case: dict[Text | None, list[Check]] = {}
    for check in design.checks if every_case else _worst_of_each(design):
        by_case.setdefault(check.case, []).append(check)
    for case, checks in sorted(by_case.items(), key=lambda entry: entry[0] is None):
        table.add_row(Plain(_printable((case or DETAILS)(language)), "bold underline"))
        for check in checks:
            governs = governing is not None and (check.id, check.place) == (governing.id, governing.place)
            table.add_row(*_row(check, language, governs), style="bold" if governs else None)
    return table


def _row(check: Check, language: Language, governs: bool) -> list[Plain]:
    value, limit = compared(check)
    unit = shown(check.result)[1] if check.result else ""
    title = _title(check, language).removeprefix(check.case(language) if check.case else "").strip()
    cells = (title, value, limit and f"{check.relation} {limit} {unit}".strip(), utilisation_text(check))
    verdict, style = ("OK", "green") if check.passed else ("NG", "bold red")
    if check.ok is None:
        verdict, style = NOT_MADE(language), "yellow"
    return [*map(Plain, cells), Plain("* " * governs + verdict, style)]


def _title(check: Check, language: Language) -> str:
    return _printable(check.title(language) + (f" [{check.place(language)}]" if check.place else ""))


def _worst_of_each(design: Design) -> Iterable[Check]:
    """Every failure; of the rest, each check once, in the case and the block that use it most."""
    rows: dict[object, Check] = {}
    for check in design.checks:
        name = check.id.partition(".")[2] if check.case else check.id
        key = (check.id, check.place) if check.failed else (check.part or name, check.passed)
        if key not in rows or (check.utilisation or 0) > (rows[key].utilisation or 0):
            rows[key] = check
    return rows.values()


def _notes(assumptions: Sequence[Note], warnings: Sequence[Note], console: Console, language: Language) -> None:
    for note in assumptions:
        _line(console, Text("Assumed", "仮定")(language), note.text(language), "cyan")
    for note in warnings:
        _line(console, Text("Warning", "警告")(language), note.text(language), "yellow")


def _conclusion(design: Design, console: Console, language: Language, strict: bool) -> None:
    checks = design.checks
    unmade, failed = [check for check in checks if check.ok is None], [check for check in checks if check.failed]
    for label, style, listed in ((NOT_MADE(language), "yellow", unmade), ("NG", "bold red", failed)):
        advice: dict[str, list[Check]] = {}
        for check in listed:
            words = (check.reason, check.remedy if check.failed else None)
            advice.setdefault(" ".join(text(language) for text in words if text), []).append(check)
        for text, alike in advice.items():
            more = f" (+{len(alike) - 1})" if len(alike) > 1 else ""
            _line(console, label, f"{_title(alike[0], language)}{more}: {text}", style)
    counts = Text(
        f"{len(checks) - len(failed) - len(unmade)} passed, {len(failed)} failed, {len(unmade)} not made.",
        f"OK {len(checks) - len(failed) - len(unmade)} 件、NG {len(failed)} 件、未照査 {len(unmade)} 件。",
    )
    if governing := design.governing:
        counts += (
            Text(" Governing (*): ", " 決定項目（*）：")
            + f"{_title(governing, language)}, {utilisation_text(governing)}"
        )
    ok = not failed and not (strict and unmade)
    _line(
        console, f"{design.structure.id} {'OK' if ok else 'NG'}", counts(language), "bold green" if ok else "bold red"
    )

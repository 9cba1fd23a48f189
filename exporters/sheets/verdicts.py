"""Checks as a table, and the notes that a reader must see: failures, checks not made, warnings and assumptions."""

from collections.abc import Iterable, Sequence

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.exporters.drafting.tables import Column, Row, notes
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import compared, shown
from yoheki.exporters.sheets.remarks import on_sheet
from yoheki.exporters.sheets.style import Style

HELD, FAILED = {"<=": "≦", ">=": "≧"}, {"<=": ">", ">=": "<"}
NOTES_WIDTH = 72  # text heights


def verdict_table(title: str, checks: Sequence[Check], style: Style) -> list[View]:
    say = style.say
    columns = [
        Column(say("Check", "照査項目"), "left", 40),
        Column(say("Result", "計算値"), "right"),
        Column(""),
        Column(say("Limit", "許容値"), "right"),
        Column(say("Unit", "単位")),
        Column(say("Verdict", "判定")),
    ]
    return style.table(title, columns, [_row(check, style) for check in checks])


def summary_table(title: str, checks: Iterable[Check], style: Style) -> list[View]:
    """Of the checks that were made, the one that governs each member, each limit of the piles, and each detail."""
    parts: dict[str, list[Check]] = {}
    for check in (check for check in checks if check.ok is not None):
        words = check.id.split(".")[bool(check.case and not check.id.endswith("as_placed")) :]
        if check.part and words[-1] != "as_placed":
            words = words[:1]
        parts.setdefault(f"{words[0]}.{words[-1]}", []).append(check)
    return verdict_table(title, [governing(each) for each in parts.values()], style)


def governing(checks: Iterable[Check]) -> Check:
    """A failure before a check not made, and that before the most used of those that pass."""
    return max(checks, key=lambda check: (check.failed, check.ok is None, check.utilisation or 0.0))


def design_notes(design: Design, general: Sequence[str], style: Style) -> list[View]:
    say, language = style.say, style.language
    failed = [(say("NG: ", "NG：") + text, True) for text in _findings((c for c in design.checks if c.failed), style)]
    open_checks = _findings((check for check in design.checks if check.ok is None), style)
    entries = [
        *failed,
        *((say("Not checked: ", "未照査：") + text, False) for text in open_checks),
        *((say("Warning: ", "注意：") + on_sheet(note.text(language)), False) for note in design.warnings),
        *((text, False) for text in general),
        *((say("Assumed: ", "仮定：") + on_sheet(note.text(language)), False) for note in design.assumptions),
    ]
    return notes(say("Notes", "注記"), entries, style.letter, NOTES_WIDTH * style.letter, style.tallest)


def _row(check: Check, style: Style) -> Row:
    value, limit = compared(check)
    verdict = style.say("not made", "未照査") if check.ok is None else "NG" if check.failed else "OK"
    relation = "" if check.ok is None or not value else (FAILED if check.failed else HELD)[check.relation]
    unit = shown(check.result)[1] if check.result else ""
    return Row([check.title(style.language), value, relation, limit, unit, verdict], check.failed)


def _findings(checks: Iterable[Check], style: Style) -> list[str]:
    """One sentence for all the checks that have the same reason or remedy."""
    titles: dict[str, dict[str, None]] = {}
    for check in checks:
        advice = " ".join(
            on_sheet(text(style.language)) for text in (check.reason, check.failed and check.remedy) if text
        )
        place = f" [{check.place(style.language)}]" if check.place else ""
        titles.setdefault(advice, {})[check.title(style.language) + place] = None
    found = []
    for advice, names in titles.items():
        more = style.say(f" and {len(names) - 4} more", f" ほか{len(names) - 4}件") if len(names) > 4 else ""
        found.append(style.say("; ", "、").join(list(names)[:4]) + more + style.say(". ", "。") + advice)
    return found

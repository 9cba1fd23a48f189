"""Every check on one page: those of load cases as a matrix, the rest as a list."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import inf, isfinite

from yoheki.analysis.design import Design
from yoheki.analysis.record import Chapter, Check, Record
from yoheki.exporters.numbers import utilisation_text
from yoheki.exporters.report.digits import sides
from yoheki.exporters.report.document import Block, Cell, Grid, Paragraph, cell, head
from yoheki.exporters.report.lines import NO_VALUE, sign_between, verdict_of
from yoheki.exporters.report.wording import bracketed, without
from yoheki.geometry.messages import Language, Text

NAMED_CASES = 4  # more cases than this are numbered, with a key
CHECK, VERDICT, RATIO = Text("Check", "照査項目"), Text("Verdict", "判定"), Text("Ratio", "検定比")
GOVERNING = Text("Governing check", "最も厳しい照査")
COMPARED = Text("Result and limit", "計算値と制限値")
WORST = Text("Result and limit\n(worst case)", "計算値と制限値\n（最も厳しいケース）")
KEY = Text(
    "The ratio is demand over capacity; above 1 fails. A dash marks a check that the case does not call for.",
    "検定比は制限値に対する割合で、1 を超えると NG。「—」はそのケースでは照査の対象としない項目を示す。",
)


@dataclass(frozen=True)
class _Entry:
    check: Check
    case: str  # the title of its load case; empty if it has none
    title: str


def overall(design: Design, language: Language) -> Paragraph:
    checks = design.checks
    failed, open_ = sum(check.failed for check in checks), sum(check.ok is None for check in checks)
    passed = len(checks) - failed - open_
    counts = Text(
        f"{passed} passed, {failed} failed, {open_} not made",
        f"OK {passed} 項目、NG {failed} 項目、未照査 {open_} 項目",
    )
    if failed:
        return Paragraph(((Text("NG: ", "判定 NG：") + counts)(language),), "ng")
    if open_ or not passed:
        return Paragraph(((Text("No failure, but incomplete: ", "NG なし・未照査あり：") + counts)(language),), "open")
    return Paragraph(((Text("OK: ", "判定 OK：") + counts)(language),), "ok")


def summary(design: Design, language: Language) -> list[Block]:
    blocks: list[Block] = [overall(design, language)]
    if (check := design.governing) is not None:
        text = Text("Governing check: ", "最も厳しい照査：") + titled(check)
        if check.utilisation is not None:
            text += Text(", ratio ", "　検定比 ") + utilisation_text(check)
        blocks.append(Paragraph((text(language),)))
    if any(record.place for record in design.records):
        blocks.append(_overview(design, language))
    common: list[_Entry] = []
    for record in design.records:
        entries = [entry for entry in _entries(record, language) if not entry.check.part]
        title = record.body.title(language) if record.place else ""
        if in_cases := [entry for entry in entries if entry.case]:
            blocks += _matrix(in_cases, title or Text("Load cases", "荷重ケース別の検定比")(language), language)
        rest = [entry for entry in entries if not entry.case]
        if not record.place:
            common += rest
        elif rest:
            blocks.append(_listed(rest, "" if in_cases else title, language))
    if parts := _worst_of_parts(design, language):
        blocks.append(parts)
    if common:
        blocks.append(_listed(common, Text("Other checks", "構造細目ほか")(language), language))
    return [*blocks, Paragraph((KEY(language),), "quiet")]


def titled(check: Check) -> Text:
    return check.title + bracketed(check.place) if check.place else check.title


def _overview(design: Design, language: Language) -> Grid:
    """A run has too many checks for one page, so it opens with the governing check of each record."""
    rows = []
    for record in design.records:
        if (check := replace(design, records=(replace(record, place=None),)).governing) is not None:
            ratio = _ratio(None if check.utilisation is None else check, language)
            verdict = _verdict(max(record.checks, key=_severity), language)
            rows.append((cell(record.body.title(language)), cell(titled(check)(language)), ratio, verdict))
    titles = (Text("Part", "区分"), GOVERNING, RATIO, VERDICT)
    return Grid("", head(*(title(language) for title in titles)), tuple(rows), (1.0, 1.0, 0.0, 0.0))


def _worst_of_parts(design: Design, language: Language) -> Grid | None:
    """A structure with many sections has one row for each. Every failure is listed after the summary."""
    parts: dict[Text, list[Check]] = {}
    for check in design.checks:
        if check.part:
            parts.setdefault(check.part, []).append(check)
    rows = []
    for part, checks in parts.items():
        worst = max(checks, key=_severity)
        what = " ".join(worst.title(language).replace(part(language), "", 1).split())
        rows.append((cell(part(language)), cell(what), _ratio(worst, language), _verdict(worst, language)))
    titles = head(*(text(language) for text in (Text("Section", "照査位置"), GOVERNING, RATIO, VERDICT)))
    title = Text("Members", "部材の照査")(language)
    return Grid(title, titles * 2, _side_by_side(rows), (1.0, 1.0, 0.0, 0.0) * 2, dense=True) if rows else None


def _entries(record: Record, language: Language) -> Iterator[_Entry]:
    for item in record.body.items:
        if isinstance(item, Check):
            yield _Entry(item, "", titled(item)(language))
        elif isinstance(item, Chapter):
            case = item.title(language) if _is_load_case(item) else ""
            for check in item.checks():
                yield _Entry(check, case, without(titled(check)(language), [case]))


def _is_load_case(chapter: Chapter) -> bool:
    """Every check in a load case begins its title with the case's."""
    title = chapter.title + " "
    return all(
        check.title.en.startswith(title.en) and check.title.ja.startswith(title.ja) for check in chapter.checks()
    )


def _matrix(entries: Sequence[_Entry], title: str, language: Language) -> list[Block]:
    cases = list(dict.fromkeys(entry.case for entry in entries))
    named = len(cases) <= NAMED_CASES
    rows = []
    for name, checks in _by_row(entries):
        worst = max(checks.values(), key=_severity)
        ratios = [_ratio(checks.get(case), language, with_verdict=named) for case in cases]
        rows.append((cell(name), *ratios, _compared(worst, language), _verdict(worst, language)))
    labels = (
        [re.sub(" ?(?=[(（])", "\n", case, count=1) for case in cases]
        if named
        else [f"({index})" for index in range(1, len(cases) + 1)]
    )
    titles = head(CHECK(language), *labels, WORST(language), VERDICT(language))
    shares = (0.0, *[1.0] * len(cases), 0.0, 0.0)
    blocks: list[Block] = [Grid(title, titles, tuple(rows), shares, dense=True)]
    if not named:
        key = [(cell(label, align="center"), cell(case)) for label, case in zip(labels, cases, strict=True)]
        blocks.append(Grid("", (), _side_by_side(key), (0.0, 1.0) * 2, dense=True))
    return blocks


def _by_row(entries: Sequence[_Entry]) -> list[tuple[str, dict[str, Check]]]:
    """A row that only a later case has goes after the one before it in that case. No check takes another's cell."""
    rows: list[tuple[str, dict[str, Check]]] = []
    last = -1
    for entry in entries:
        free = (at for at, (title, checks) in enumerate(rows) if title == entry.title and entry.case not in checks)
        if (at := next(free, None)) is None:
            at = last + 1
            rows.insert(at, (entry.title, {}))
        rows[at][1][entry.case], last = entry.check, at
    return rows


def _listed(entries: Sequence[_Entry], title: str, language: Language) -> Grid:
    rows = []
    for entry in entries:
        check = entry.check
        ratio = _ratio(None if check.utilisation is None else check, language)
        rows.append((cell(entry.title), _compared(check, language), ratio, _verdict(check, language)))
    titles = head(*(text(language) for text in (CHECK, COMPARED, RATIO, VERDICT)))
    return Grid(title, titles * 2, _side_by_side(rows), (1.0, 0.0, 0.0, 0.0) * 2, dense=True)


def _side_by_side(rows: Sequence[tuple[Cell, ...]]) -> tuple[tuple[Cell, ...], ...]:
    half, blank = (len(rows) + 1) // 2, (cell(""),) * len(rows[0])
    return tuple((*left, *right) for left, right in zip_longest(rows[:half], rows[half:], fillvalue=blank))


def _severity(check: Check) -> tuple[bool, bool, float]:
    return check.failed, check.ok is None, inf if check.utilisation is None and check.failed else check.utilisation or 0


def _ratio(check: Check | None, language: Language, *, with_verdict: bool = False) -> Cell:
    if check is None:
        return cell("—", align="center", tone="quiet")
    verdict = verdict_of(check, language)
    text = f"{verdict.utilisation} {verdict.text}".strip() if with_verdict else verdict.utilisation or verdict.text
    return cell(text, align="center", tone="" if check.passed else verdict.tone)


def _verdict(check: Check, language: Language) -> Cell:
    verdict = verdict_of(check, language)
    return cell(verdict.text, align="center", tone=verdict.tone)


def _compared(check: Check, language: Language) -> Cell:
    if (pair := sides(check)) is None:
        return cell("—", align="center", tone="quiet")
    result, limit = pair
    if not isfinite(result.value + limit.value):
        return cell(NO_VALUE(language), align="center")
    return cell(f"{result.text} {sign_between(check, result, limit)} {limit.text} {limit.unit}".strip(), align="center")

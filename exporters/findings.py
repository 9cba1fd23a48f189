"""A check in words, for the viewer, BCF and JUnit."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import PureWindowsPath
from xml.etree.ElementTree import Element, indent, tostring

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.exporters.numbers import compared, shown
from yoheki.exporters.words import kind_name
from yoheki.geometry.messages import Language, Text, YohekiError

NOT_JUDGED = Text("Not judged", "照査できなかった構造物")
# What XML forbids, and what would turn the text round.
_UNFIT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    return _UNFIT.sub("\ufffd", text)


def xml_bytes(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{printable(tostring(root, "unicode"))}\n'.encode()


def verdict_of(checks: Sequence[Check]) -> str:
    """`failed`, `open` where a check was not made, or `passed`."""
    if any(check.failed for check in checks):
        return "failed"
    return "passed" if checks and all(check.passed for check in checks) else "open"


def structure_name(design: Design, language: Language) -> str:
    structure = design.structure
    return " ".join(filter(None, (structure.id, structure.name, kind_name(structure.kind)(language))))


def outcome(check: Check, language: Language) -> str:
    """The comparison as it holds, such as "1.21 < 1.50"; failing that, the reason."""
    if check.ok is None or check.result is None or check.limit is None:
        return check.reason(language) if check.reason else ""
    relation = ({">=": "≥", "<=": "≤"} if check.passed else {">=": "<", "<=": ">"})[check.relation]
    value, limit = compared(check)
    return f"{value} {relation} {limit} {shown(check.result)[1]}".strip()


def elements_of(design: Design, check: Check) -> tuple[str, ...]:
    """The GlobalIds that a check concerns."""
    return (check.spot.global_ids if check.spot else ()) or design.structure.source.global_ids


def particulars(design: Design, check: Check, language: Language) -> list[tuple[str, str]]:
    """Headings with their texts: all that someone needs to find the fault and to mend it."""
    value, limit = compared(check) if check.ok is not None else ("", "")
    unit = shown(check.result)[1] if check.result else ""
    bound = Text("at least {}", "{} 以上") if check.relation == ">=" else Text("at most {}", "{} 以下")
    rows = (
        (Text("Structure", "構造物"), structure_name(design, language)),
        (Text("Place", "位置"), check.place and check.place(language)),
        (Text("Found", "値"), value and f"{value} {unit}".strip()),
        (Text("Required", "規定値"), limit and bound(language).format(f"{limit} {unit}".strip())),
        (Text("Reason", "理由"), check.reason and check.reason(language)),
        (Text("Clause", "根拠"), check.clause(language)),
        (Text("Remedy", "対策"), check.remedy(language) if check.remedy and check.failed else None),
        (Text("Elements", "要素"), ", ".join(elements_of(design, check))),
        (Text("Check", "照査 ID"), check.id),
    )
    return [(heading(language), text) for heading, text in rows if text]


def description(design: Design, check: Check, language: Language) -> str:
    return "\n".join(f"{heading}: {text}" for heading, text in particulars(design, check, language))


def check_names(design: Design) -> list[str]:
    """A name for each of `design.checks`, the same whatever the verdicts and the language.

    It is the id, with the title and the blocks if the id repeats. A check's own place moves with what is measured.
    """
    checks = [(check, record.place) for record in design.records for check in record.checks]
    ids = Counter(check.id for check, _ in checks)
    return numbered(
        [
            check.id if ids[check.id] == 1 else f"{check.id}: {check.title.en}" + (f" [{blocks.en}]" if blocks else "")
            for check, blocks in checks
        ]
    )


def numbered(names: Sequence[str]) -> list[str]:
    """The names, with those that repeat an earlier one numbered."""
    seen: Counter[str] = Counter()
    found = []
    for name in names:
        seen[name] += 1
        found.append(name if seen[name] == 1 else f"{name} #{seen[name]}")
    return found


def error_text(error: YohekiError, language: Language) -> str:
    """Without the file's folder, which is nobody else's business and differs between machines."""
    return YohekiError(error.code, error.cause, error.remedy, PureWindowsPath(error.file).name, error.place).message(
        language
    )

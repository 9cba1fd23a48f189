"""Edits a STEP file as text, so that whatever the parser does not know is kept as it is."""

import re
from collections.abc import Sequence

_STATEMENT = re.compile(r"\s*+(?:#(\d+)\s*=)?(?:[^';]++|'[^']*+')*+;")
_STRING_OR_REFERENCE = re.compile(r"'[^']*'|#(\d+)")
_STRING_OR_LIST = re.compile(r"'[^']*'|(?<=[,(])(\s*\()([\s#\d,]+)\)")


def without(text: str, dropped: set[int], shortened: set[int]) -> str:
    """The file less some entities; those in `shortened` lose their references to them."""

    def edit(statement: re.Match[str]) -> str:
        number = int(statement[1] or 0)
        if number in dropped:
            return ""
        return _unlinked(statement[0], dropped) if number in shortened else statement[0]

    return _STATEMENT.sub(edit, text) if dropped else text


def last_id(text: str) -> int:
    """References count too: a new entity must not take the number of one that is missing."""
    return max((int(number) for number in _STRING_OR_REFERENCE.findall(text) if number), default=0)


def extended(text: str, statements: Sequence[str]) -> str:
    newline = "\r\n" if "\r\n" in text[:2000] else "\n"
    data = text[: text.rindex("ENDSEC")].rstrip()
    return newline.join((data, *statements, "ENDSEC;", "END-ISO-10303-21;", ""))


def _unlinked(statement: str, dropped: set[int]) -> str:
    def shorten(found: re.Match[str]) -> str:
        if not found[2] or "#" not in found[2]:
            return found[0]
        kept = [each for each in found[2].split(",") if int(each.strip().lstrip("#")) not in dropped]
        return f"{found[1]}{','.join(kept)})"

    def unset(found: re.Match[str]) -> str:
        return "$" if found[1] and int(found[1]) in dropped else found[0]

    return _STRING_OR_REFERENCE.sub(unset, _STRING_OR_LIST.sub(shorten, statement))

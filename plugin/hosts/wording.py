"""Verdicts and errors in the few words that a host has room for."""

from collections.abc import Sequence
from pathlib import Path

from yoheki.analysis.record import Check
from yoheki.exporters.findings import error_text
from yoheki.geometry.messages import Language, Text, YohekiError


def tally(checks: Sequence[Check]) -> Text:
    failed, unmade = sum(check.failed for check in checks), sum(check.ok is None for check in checks)
    passed, word = len(checks) - failed - unmade, "NG" if failed else "OK"
    return Text(
        f"{word}: {failed} failed, {unmade} not made, {passed} passed",
        f"{word}：不適合 {failed} 件、未照査 {unmade} 件、適合 {passed} 件",
    )


def message_of(error: YohekiError, language: Language, scratch: Path) -> str:
    """A selection's file in `scratch` means nothing to the user, so it is not named."""
    file = "" if Path(error.file).parent == scratch else error.file
    return error_text(YohekiError(error.code, error.cause, error.remedy, file, error.place), language)

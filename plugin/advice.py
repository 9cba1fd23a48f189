"""`advise`: its input, and its answer in JSON and on the terminal."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from yoheki.analysis.advice.judge import SCOPE, VERDICTS, Advice, Reason, advise
from yoheki.analysis.conditions.model import bad_condition
from yoheki.geometry.messages import Language, Text
from yoheki.plugin.conditions.read import read_conditions


def advice_for(path: Path) -> tuple[Advice, ...]:
    file = read_conditions(path)
    if file.shared.advice is None:
        remedy = Text(
            "Add it, with height and whatever else is known of the site.",
            "height と、現地について分かっている項目を記入してください。",
        )
        raise file.located(bad_condition("[advice]", Text("The table is missing.", "この表がありません。"), remedy))
    return advise(file.shared.advice)


def advice_data(advice: Advice) -> dict[str, Any]:
    reasons = [
        {
            "clause": each.clause,
            "text": each.criterion.text.en,
            "needed": each.criterion.needed,
            "holds": each.holds,
            "keys": [f"advice.{key}" for key in each.criterion.keys],
        }
        for each in advice.reasons
    ]
    return {"kind": advice.kind, "verdict": advice.verdict, "reasons": reasons}


def advice_lines(found: Sequence[Advice], language: Language) -> Iterator[tuple[str, str]]:
    """Each with its style. Under a kind that is ruled out, only what rules it out."""
    for advice in found:
        yield f"\n{advice.title(language)}: {VERDICTS[advice.verdict](language)}", "bold"
        against = [each for each in advice.reasons if each.criterion.needed and each.holds is False]
        for reason in against or advice.reasons:
            if reason.holds is not False or against or advice.verdict == "not-indicated":
                yield _line(reason, language), "red" if against else "" if reason.holds else "yellow"
    if found:
        yield "\n" + SCOPE(language), "dim"


def _line(reason: Reason, language: Language) -> str:
    mark = {True: Text("yes", "○"), False: Text("no ", "×"), None: Text("?  ", "？")}[reason.holds]
    keys = " " + ", ".join(f"advice.{key}" for key in reason.criterion.keys) if reason.holds is None else ""
    return f"  {mark(language)} {reason.criterion.text(language)} [{reason.clause}]{keys}"

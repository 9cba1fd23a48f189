"""Words that the summary and the chapters share."""

from collections.abc import Iterable

from yoheki.analysis.record import Check
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Language, Text

REMEDY = Text("Remedy: ", "対策：")


def bracketed(text: Text) -> Text:
    return Text(" (", "（") + text + Text(")", "）")


def cited(clause: Text | None, rules: RuleSet, language: Language) -> str:
    """The rule set's own title is left out; the report says so once."""
    return clause(language).removeprefix(f"{rules.title} ") if clause else ""


def without(title: str, headings: Iterable[str]) -> str:
    """A check's title, less what the headings above it have said."""
    for heading in headings:
        if title.startswith((f"{heading} ", f"{heading},")):
            title = title.removeprefix(heading).lstrip(", ")
        elif title.startswith(f"{heading}（"):
            title = title.removeprefix(f"{heading}（").replace("）", "", 1)
    return title[:1].upper() + title[1:] if title[:2].isascii() and title[:2].isalpha() else title


def remark_on(check: Check, language: Language) -> str:
    remedy = REMEDY + check.remedy if check.failed and check.remedy else None
    return " ".join(text(language) for text in (check.reason, remedy) if text)

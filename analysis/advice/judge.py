"""Each kind of wall held against a site."""

from dataclasses import dataclass
from typing import Literal

from yoheki.analysis.advice.criteria import KINDS, Criterion
from yoheki.analysis.conditions.advice import AdviceSite
from yoheki.geometry.messages import Text

Verdict = Literal["suits", "open", "not-indicated", "unsuitable"]
VERDICTS: dict[Verdict, Text] = {
    "suits": Text("suits", "適する"),
    "open": Text("to be confirmed", "要確認"),
    "not-indicated": Text("not indicated", "適用箇所に該当しない"),
    "unsuitable": Text("unsuitable", "適さない"),
}
SCOPE = Text(
    "By 5-1-3 of the forest-road standard. Where several kinds suit, compare access, temporary works and cost. "
    "Timber frames and cribs follow the timber wall. This is no check of stability.",
    "林道の擁壁工 5-1-3 による。複数の形式が適する場合は、施工性と経済性を比較して選定してください。"
    "木製の枠組・井げたは木製擁壁に準じます。安定の照査は含みません。",
)


@dataclass(frozen=True)
class Reason:
    clause: str
    criterion: Criterion
    holds: bool | None


@dataclass(frozen=True)
class Advice:
    kind: str
    title: Text
    verdict: Verdict
    reasons: tuple[Reason, ...]


def advise(site: AdviceSite) -> tuple[Advice, ...]:
    """The best first: by verdict, then by how much of the site speaks for the kind."""
    found = []
    for kind, (title, criteria) in KINDS.items():
        reasons = tuple(Reason(f"5-1-3 2 {item}", each, each.test(site)) for item, each in criteria)
        found.append(Advice(kind, title, _verdict(kind, reasons), reasons))

    def rank(advice: Advice) -> tuple[int, int]:
        merits = sum(bool(each.holds) and not each.criterion.needed for each in advice.reasons)
        return list(VERDICTS).index(advice.verdict), -merits

    return tuple(sorted(found, key=rank))


def _verdict(kind: str, reasons: tuple[Reason, ...]) -> Verdict:
    needs = [each.holds for each in reasons if each.criterion.needed]
    merits = [each.holds for each in reasons if not each.criterion.needed]
    if False in needs:
        return "unsuitable"
    # The clause describes these kinds by the places that call for them, so one such place must be this site.
    if (not needs or kind == "mixed") and not any(merits):
        return "open" if None in merits else "not-indicated"
    return "open" if None in needs else "suits"

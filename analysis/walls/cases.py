"""Which load cases a wall must bear."""

from dataclasses import dataclass

from yoheki.analysis.concrete.allowable import Allowable
from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.earth.pressure import seismic_angle
from yoheki.analysis.rules.model import Case, Level
from yoheki.analysis.steps import Step, given
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.messages import Text

ACTIONS = {
    "inertia": Text("inertia", "慣性力＋常時土圧"),
    "pressure": Text("seismic thrust", "地震時土圧"),
}
UNLOADED = Text("no surcharge", "積載荷重なし")


@dataclass(frozen=True)
class LoadCase:
    name: str
    title: Text
    level: Level
    allowable: Allowable
    surcharge: Step | None
    fence: Step | None
    kh: Step | None  # where inertia acts
    theta: Step | None  # where the thrust is seismic


def load_cases(basis: Basis, exposed_height: float) -> list[LoadCase]:
    levels = {name: level for name, level in basis.rules.levels.items() if _applies(level, basis, exposed_height)}
    allowable = {name: basis.long_term.under(level.stresses) for name, level in levels.items()}
    kh = {name: _coefficient(level, basis) for name, level in levels.items()}
    return [
        LoadCase(
            name,
            _title(case, levels[case.level]),
            levels[case.level],
            allowable[case.level],
            basis.surcharge if case.surcharge and basis.surcharge.value > 0 else None,
            basis.fence if case.action == "static" else None,
            kh[case.level] if case.action == "inertia" else None,
            seismic_angle(kh=kh[case.level]) if case.action == "pressure" else None,
        )
        for name, case in basis.rules.cases.items()
        if case.level in levels
    ]


def _applies(level: Level, basis: Basis, exposed_height: float) -> bool:
    return level.kh == 0 or basis.conditions.loads.kh is not None or exposed_height > level.over_height + 1e-6


def _coefficient(level: Level, basis: Basis) -> Step:
    stated, strongest = basis.conditions.loads.kh, max(each.kh for each in basis.rules.levels.values())
    if stated is not None and (stated < strongest or not strongest):
        cause = Text(
            f"{stated:g} is below the rule set's {strongest:g}." if strongest else "The rule set has no seismic case.",
            f"{stated:g} は基準の値 {strongest:g} を下回ります。"
            if strongest
            else "この基準には地震時のケースがありません。",
        )
        remedy = Text(
            "Remove it, or extend the rule set in a file of your own, citing the clause that allows it.",
            "この行を削除するか、根拠の条文を記した独自の基準ファイルで定めてください。",
        )
        raise bad_condition("loads.kh", cause, remedy)
    own = stated is not None and level.kh == strongest
    step = given("k_h", stated if own else level.kh, "", "Horizontal seismic coefficient", "設計水平震度")
    return step.citing(None if own else basis.rules.clause("earthquake"))


def _title(case: Case, level: Level) -> Text:
    parts = [*filter(None, [ACTIONS.get(case.action)]), *([] if case.surcharge else [UNLOADED])]
    title = Text(level.title_en, level.title)
    if not parts:
        return title
    return title + Text(f" ({', '.join(part.en for part in parts)})", f"（{'、'.join(part.ja for part in parts)}）")

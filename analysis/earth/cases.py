"""Which load cases a wall of any type must bear."""

from dataclasses import dataclass, replace

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.earth.pressure import seismic_angle
from yoheki.analysis.earth.site import Site
from yoheki.analysis.earth.surface import StripLoad, everywhere
from yoheki.analysis.earth.water import Water
from yoheki.analysis.record import not_made
from yoheki.analysis.rules.model import Case, Level
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text

ACTIONS = {
    "inertia": Text("inertia", "慣性力＋常時土圧"),
    "pressure": Text("seismic thrust", "地震時土圧"),
}
UNLOADED = Text("no surcharge", "積載荷重なし")
WET = Text("with water", "水位考慮")


@dataclass(frozen=True)
class SiteCase:
    name: str
    title: Text
    level: Level  # with the eccentricity of rock, where the base stands on it
    surcharge: Step | None
    fence: Step | None
    kh: Step | None  # where inertia acts
    theta: Step | None  # where the thrust is seismic
    strips: tuple[StripLoad, ...] = ()
    water: Water | None = None

    @property
    def surface_loads(self) -> tuple[StripLoad, ...]:
        return (*([everywhere(float(self.surcharge))] if self.surcharge else []), *self.strips)


def site_cases(site: Site, height: float) -> list[SiteCase]:
    """`height` is the one that brings in the earthquake. With water, every case comes again as `<name>_water`."""
    levels = {name: level for name, level in site.rules.levels.items() if _applies(level, site, height)}
    kh = {name: _coefficient(level, site) for name, level in levels.items()}
    cases = []
    for name, case in site.rules.cases.items():
        if (level := levels.get(case.level)) is None:
            continue
        dry = SiteCase(
            name,
            _title(case, level),
            _on_rock(level) if site.on_rock else level,
            site.surcharge if case.surcharge and site.surcharge.value > 0 else None,
            site.fence if case.action == "static" else None,
            kh[case.level] if case.action in ("inertia", "both") else None,
            seismic_angle(kh=kh[case.level]) if case.action in ("pressure", "both") else None,
            site.strips(live=case.surcharge),
        )
        cases.append(dry)
        if site.water:
            cases.append(replace(dry, name=f"{name}_water", title=_title(case, level, WET), water=site.water))
    return cases


def _on_rock(level: Level) -> Level:
    return level.model_copy(update={"eccentricity": level.eccentricity_rock or level.eccentricity})


def _applies(level: Level, site: Site, height: float) -> bool:
    if not level.seismic or site.conditions.loads.kh is not None:
        return True
    tall = height > level.over_height + 1e-6
    if tall and level.stated_kh and not any(check.id == "earthquake" for check in site.record.checks):
        reason = Text(
            f"The wall is over {level.over_height:g} m high, but the rule set gives no seismic coefficient. Set loads.kh.",
            f"壁高が {level.over_height:g} m を超えますが、基準に設計水平震度の定めがありません。loads.kh を指定してください。",
        )
        title = Text("Earthquake", "地震時の照査")
        site.record.body.chapter(title).add(not_made("earthquake", title, site.rules.clause("earthquake"), reason))
    return tall and not level.stated_kh


def _coefficient(level: Level, site: Site) -> Step:
    levels = site.rules.levels.values()
    stated, strongest = site.conditions.loads.kh, max(each.kh for each in levels)
    if stated is not None and (stated < strongest or not any(each.seismic for each in levels)):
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
    own = stated is not None and (level.stated_kh or level.kh == strongest)
    step = given("k_h", stated if own else level.kh, "", "Horizontal seismic coefficient", "設計水平震度")
    return step.citing(None if own else site.rules.clause("earthquake"))


def _title(case: Case, level: Level, *more: Text) -> Text:
    unloaded = not case.surcharge and case.action != "both"
    parts = [*filter(None, [ACTIONS.get(case.action)]), *([UNLOADED] if unloaded else []), *more]
    title = Text(level.title_en, level.title)
    if not parts:
        return title
    return title + Text(f" ({', '.join(part.en for part in parts)})", f"（{'、'.join(part.ja for part in parts)}）")

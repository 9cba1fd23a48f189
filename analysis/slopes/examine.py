"""A site in each load case: the search, the critical circle's working, and the verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from yoheki.analysis.conditions.slope import Grid, Slip
from yoheki.analysis.record import Chapter, Check, Figure, Record, failure, judge
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.slopes.cases import METHODS, SlipCase, method_clause, method_of
from yoheki.analysis.slopes.formulas import LEAST_M
from yoheki.analysis.slopes.listing import circle_steps, list_ground, list_search, list_singles
from yoheki.analysis.slopes.search import Search, search
from yoheki.analysis.slopes.site import Site
from yoheki.analysis.slopes.slices import State
from yoheki.analysis.slopes.trials import Problem
from yoheki.analysis.slopes.working import Working, work_circle
from yoheki.geometry.messages import Text

SLOPE = Text("slip circle", "円弧すべり")
OVERALL = Text("overall stability", "全体安定（円弧すべり）")
MEND_SLOPE = Text(
    "Flatten or bench the slope, lower the water, or strengthen the ground.",
    "のり勾配を緩くする、小段を設ける、地下水位を下げる、地盤を改良するなどの対策が必要です。",
)
MEND_WALL = Text(
    "Found the wall deeper, widen its base, or strengthen the ground.",
    "根入れを深くする、底版を広げる、地盤を改良するなどの対策が必要です。",
)


@dataclass(frozen=True, eq=False)
class SlipResult:
    site: Site
    case: SlipCase
    method: Text
    search: Search
    working: Working | None  # of the critical circle, if any circle counts
    check: Check


@dataclass(eq=False)
class SlipRecord(Record):
    results: list[SlipResult] = field(default_factory=list)


def examine(site: Site, slip: Slip, cases: Sequence[SlipCase], rules: RuleSet, record: SlipRecord) -> None:
    method = method_of(slip, rules, site.table, record)
    ground = record.body.chapter(Text("Conditions", "計算条件"))
    ground.add(Text("Method: ", "計算法：") + METHODS[method])
    list_ground(site, ground)
    for case in cases:
        problem = Problem(site.profile, method, float(case.kh or 0), slip.slices)
        found = search(problem, slip.search, np.array(slip.circles, dtype=float).reshape(-1, 3))
        record.results.append(_write_case(site, case, problem, found, rules, record))
        if slip.search:
            _note_grid(slip.search, found, case, site.table, record)


def _write_case(
    site: Site, case: SlipCase, problem: Problem, found: Search, rules: RuleSet, record: Record
) -> SlipResult:
    prefix = f"{case.name}.overall" if site.profile.wall else case.name
    chapter, critical = record.body.chapter(case.title), found.critical
    listed = chapter.chapter(Text("Search", "円弧の探索"))
    list_search(found, listed)
    if len(found.singles.Fs):
        listed.add(list_singles(found.singles, prefix, site.table, record))
    working = None
    if np.isfinite(critical.Fs[0]):
        if critical.state[0] == State.UNCONVERGED:
            problem = replace(problem, method="modified-fellenius")
        circle = circle_steps(critical.circles[0])
        chapter.chapter(Text("Critical circle", "最小安全率の円弧")).add(*circle.values(), *filter(None, [case.kh]))
        clause = method_clause(problem.method, rules)
        working = work_circle(problem, critical, case.kh, circle["radius"], clause, chapter)
        record.publish(prefix, Fs=working.Fs, resisting=working.resisting, driving=working.driving, **circle)
        _note_critical(site, case, found, working, record)
    check = replace(_verdict(site, case, found, working), case=case.title)
    result = SlipResult(site, case, METHODS[problem.method], found, working, check)
    chapter.items.insert(0, Figure("slip-circle", case.title + Text(": ", "　") + SLOPE, result))
    chapter.add(Chapter(Text("Verdict", "判定"), [*([working.Fs] if working and not check.result else []), check]))
    return result


def _verdict(site: Site, case: SlipCase, found: Search, working: Working | None) -> Check:
    name, title, remedy = ("overall", OVERALL, MEND_WALL) if site.profile.wall else ("slip", SLOPE, MEND_SLOPE)
    id, title, clause = f"{case.name}.{name}", case.title + " " + title, case.required.clause
    assert clause is not None
    if working is None:
        reason = Text("No circle cuts a mass that counts.", "対象となるすべり土塊が得られませんでした。")
        remedy = Text(
            f"Check {site.table}.firm_level and {site.table}.least_depth.",
            f"{site.table}.firm_level と {site.table}.least_depth を確認してください。",
        )
        return failure(id, title, clause, reason, remedy)
    check = judge(id, title, working.Fs, ">=", case.required, clause, remedy)
    if site.limits[0] <= found.critical.left[0] and found.critical.right[0] <= site.limits[1]:
        return check
    reason = Text(
        f"The least safety factor found, {float(working.Fs):.3f}, is that of a circle that leaves the given ground, "
        "so the true minimum is not known.",
        f"得られた最小安全率 {float(working.Fs):.3f} の円弧が入力した地盤の範囲を越えており、真の最小値が定まりません。",
    )
    keys = "overall.front, overall.back" if site.profile.wall else "slope.surface"
    extend = Text(
        f"Give the ground further out ({keys}), and the firm stratum as a soil or as {site.table}.firm_level.",
        f"地表面をより広い範囲で与え（{keys}）、堅固な層を土層または {site.table}.firm_level で指定してください。",
    )
    if check.failed:
        return replace(check, remedy=reason + " " + extend + " " + remedy)
    return failure(id, title, clause, reason, extend)


def _note_critical(site: Site, case: SlipCase, found: Search, working: Working, record: Record) -> None:
    en, ja = case.title.en, case.title.ja
    if found.critical.state[0] == State.UNCONVERGED:
        record.warn(
            "bishop-unconverged",
            f"{en}: Bishop's iteration has no solution on the critical circle; its modified Fellenius value is used.",
            f"{ja}：最小安全率の円弧でビショップ法が収束しないため、修正フェレニウス法の値を用いました。",
        )
    if working.limited:
        record.warn(
            "bishop-m-alpha",
            f"{en}: mα is below {LEAST_M} in {working.limited} slices at the toe, and is raised to that, which lowers "
            "the safety factor. Compare with a Fellenius method.",
            f"{ja}：末端の {working.limited} 個の分割片で mα が {LEAST_M} を下回るため、{LEAST_M} としました（安全側）。"
            "フェレニウス法の結果とも比較してください。",
        )
    if working.depth < 1.1 * site.profile.least_depth:
        record.warn(
            "shallow-slip",
            f"{en}: the critical mass is as shallow as {site.table}.least_depth allows; a shallower one may be less safe.",
            f"{ja}：最小安全率のすべりは {site.table}.least_depth の下限の深さです。より浅いすべりの安全率はこれを下回ることがあります。",
        )


def _note_grid(grid: Grid, found: Search, case: SlipCase, table: str, record: Record) -> None:
    ranges = zip(found.critical.circles[0], (grid.x, grid.y, grid.radius), strict=True)
    if np.isfinite(found.critical.Fs[0]) and not all(not ends or ends[0] < at < ends[1] for at, ends in ranges):
        record.warn(
            "search-extended",
            f"{case.title.en}: the minimum is not inside {table}.search, so the search went beyond it.",
            f"{case.title.ja}：最小安全率の円弧が {table}.search の範囲内にないため、範囲を広げて探索しました。",
        )

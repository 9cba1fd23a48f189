"""The ground, and the circles that were tried, as chapters of the record."""

from math import isfinite

import numpy as np

from yoheki.analysis.record import Cell, Chapter, Record, Table
from yoheki.analysis.slopes.search import SafetyMap, Search
from yoheki.analysis.slopes.site import Site
from yoheki.analysis.slopes.slices import State
from yoheki.analysis.slopes.trials import Trials
from yoheki.analysis.steps import Step, given
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, verbatim

STATES = {
    State.MISSES: Text("does not cut the ground", "地表面と交わらない"),
    State.OPEN: Text("runs off the end of the ground", "地表面の範囲を越える"),
    State.OVERHANGS: Text("meets the ground above its centre", "中心より上で地表面と交わる"),
    State.CUTS_WALL: Text("does not pass under the wall", "擁壁の下を通らない"),
    State.TOO_DEEP: Text("passes below the firm level", "基盤より下を通る"),
    State.SLIVER: Text("is shallower than the least depth", "最小すべり深さに満たない"),
    State.BALANCED: Text("has no driving moment", "滑動力が生じない"),
    State.UNCONVERGED: Text(
        "has no Bishop solution, and takes the modified Fellenius value",
        "ビショップ法が収束せず、修正フェレニウス法の値とした",
    ),
}
WIDEST_MAP = 12  # columns


def list_ground(site: Site, chapter: Chapter) -> None:
    profile = site.profile
    wet = profile.water is not None
    steps = tuple(
        (
            given("γ", each.gamma, "kN/m³", "Unit weight", "単位体積重量"),
            *[given("γ_sat", each.gamma_sat, "kN/m³", "Saturated unit weight", "飽和単位体積重量")] * wet,
            given("c", each.c, "kN/m²", "Cohesion", "粘着力"),
            given("φ", each.phi, "rad", "Friction angle", "内部摩擦角"),
        )
        for each in profile.strata
    )
    titles = (Text("Soil", "土層"), *(step.title + f" {step.symbol.replace('_', '')}" for step in steps[0]))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (each.name, *own) for each, own in zip(profile.strata, steps, strict=True)
    )
    chapter.add(Table(Text("Soils", "土質定数"), titles, rows))
    lines = [(Text("Surface", "地表面"), _points(site.given))]
    for stratum, top in zip(profile.strata[1:], profile.tops, strict=True):
        lines.append((Text(f"Top of {stratum.name.en}", f"{stratum.name.ja}の上面"), _inner(top)))
    if profile.water is not None:
        lines.append((Text("Water line", "地下水位線"), _inner(profile.water)))
    chapter.add(Table(Text("Lines", "形状"), (Text("Line", "線"), Text("x, y (m)", "座標 x, y (m)")), tuple(lines)))
    for load in profile.loads:
        left, right = (f"{end:.3f}" if isfinite(end) else "" for end in load[:2])
        span = " ≤ ".join(filter(None, (left, "x", right)))
        chapter.add(given("q", load.pressure, "kN/m²", f"Surcharge, {span}", f"上載荷重（{span}）"))
    if wet:
        chapter.add(given("γ_w", profile.gamma_w, "kN/m³", "Unit weight of water", "水の単位体積重量"))
    if profile.wall:
        chapter.add(given("γ_c", profile.wall.gamma, "kN/m³", "Unit weight of the wall", "壁体の単位体積重量"))
    if isfinite(profile.firm_level):
        chapter.add(given("y_f", profile.firm_level, "m", "Level below which no circle passes", "基盤の高さ"))
    chapter.add(given("h_min", profile.least_depth, "m", "Least depth of a mass", "最小すべり深さ"))


def _points(line: Array) -> Text:
    return verbatim(", ".join(f"({x:.3f},\u00a0{y:.3f})" for x, y in line.round(3) + 0.0))


def _inner(line: Array) -> Text:
    """Without the ends to which it was continued."""
    return _points(line[1:-1]) if np.ptp(line[:, 1]) else verbatim(f"y = {line[0, 1]:.3f}")


def circle_steps(circle: Array) -> dict[str, Step]:
    return {
        "x": given("x_0", circle[0], "m", "Centre of the circle, x", "円弧の中心の x 座標"),
        "y": given("y_0", circle[1], "m", "Centre of the circle, y", "円弧の中心の y 座標"),
        "radius": given("r", circle[2], "m", "Radius", "円弧の半径"),
    }


def list_search(found: Search, chapter: Chapter) -> None:
    count, counted = found.tally.sum(), found.tally[State.UNCONVERGED :].sum()
    chapter.add(
        Text(
            f"{count:,} circles were tried over the whole ground and around the best of them; {counted:,} count. "
            "Each separate mass of a circle is judged by itself.",
            f"地盤全体と安全率の小さい円弧の周辺で {count:,} 個の円弧を試行し、{counted:,} 個を対象とした。"
            "1 つの円弧が複数の土塊を切り取る場合は、土塊ごとに計算した。",
        )
    )
    rows = tuple((text, verbatim(f"{found.tally[state]:,}")) for state, text in STATES.items() if found.tally[state])
    if rows:
        titles = (Text("The circle", "理由"), Text("Number", "個数"))
        chapter.add(Table(Text("Circles set aside", "対象外などとした円弧"), titles, rows))
    if found.map:
        chapter.add(*(_map_table(found.map, start) for start in range(0, len(found.map.xs), WIDEST_MAP)))


def _map_table(grid: SafetyMap, start: int) -> Table:
    part = slice(start, start + WIDEST_MAP)
    rows = tuple(
        (verbatim(f"{y:.3f}"), *(_safety(Fs) for Fs in row[part]))
        for y, row in zip(grid.ys[::-1], grid.Fs[::-1], strict=True)
    )
    titles = tuple(map(verbatim, ("y \\ x", *(f"{x + 0.0:.3f}" for x in grid.xs[part]))))
    return Table(Text("Least safety factor at each centre", "安全率一覧表（各中心の最小値）"), titles, rows)


def _safety(Fs: float) -> Step | None:
    return given("F_s", Fs, "", "Safety factor", "安全率") if isfinite(Fs) else None


def list_singles(singles: Trials, prefix: str, table: str, record: Record) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for index, circle in enumerate(singles.circles):
        steps, remark = circle_steps(circle), STATES.get(State(singles.state[index]))
        if Fs := _safety(singles.Fs[index]):
            steps["resisting"] = given("ΣS", singles.resisting[index], "kN/m", "Resisting force", "滑動抵抗力")
            steps["driving"] = given("ΣT", singles.driving[index], "kN/m", "Driving force", "滑動力")
            steps["Fs"] = Fs
        elif remark:
            record.warn(
                "circle-not-counted",
                f"Circle {index + 1} of {table}.circles {remark.en}, so it has no safety factor.",
                f"{table}.circles の {index + 1} 番目の円弧は、{remark.ja}ため安全率を求められません。",
            )
        record.publish(f"{prefix}.circle{index + 1}", **steps)
        rows.append((verbatim(str(index + 1)), *steps.values(), *[None] * (6 - len(steps)), remark))
    titles = (*map(verbatim, ("No.", "x_0", "y_0", "r", "ΣS", "ΣT", "F_s")), Text("Remark", "備考"))
    return Table(Text("Circles given in the conditions", "指定した円弧"), titles, tuple(rows))

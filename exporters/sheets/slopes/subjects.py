"""The sheet of a design's slip circles."""

from collections.abc import Sequence
from math import degrees

from yoheki.analysis.design import Design
from yoheki.analysis.slopes.design import SlopeDesign
from yoheki.analysis.slopes.examine import SlipRecord, SlipResult
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View, scale_to_fit
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.compose import Subject, compose
from yoheki.exporters.sheets.slopes.section import draw_section, window
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import design_notes, verdict_table


def slip_subjects(design: Design, style: Style) -> list[Subject]:
    """None for a design that has no slip circles."""
    results = [result for record in design.records if isinstance(record, SlipRecord) for result in record.results]
    if not results:
        return []
    tables = [
        *verdict_table(style.say("Checks", "照査結果"), [result.check for result in results], style),
        *_circles(results, style),
        *_soils(results[0], style),
        *(view for result in results for view in _map(result, style)),
    ]
    if isinstance(design, SlopeDesign):
        units = style.say(
            "Dimensions are in mm; coordinates and radii in m.", "寸法の単位は mm、座標と半径の単位は m とする。"
        )
        tables += design_notes(design, [units], style)

    def views(scale: float) -> list[View]:
        return [*(_section(result, scale, style) for result in results), *tables]

    boxes = [window(result) for result in results]
    size = max(box[2] - box[0] for box in boxes), max(box[3] - box[1] for box in boxes)
    width, height = style.paper.room
    smallest = scale_to_fit(size, (0.36 * width, 0.6 * height))
    name = style.say("Slip circles", "円弧すべり検討図")
    return [Subject(name, compose(views, style.paper, scale_to_fit(size, (width, height)), smallest))]


def _section(result: SlipResult, scale: float, style: Style) -> View:
    draft = style.draft(scale)
    draw_section(draft, result, style)
    return draft.finish(result.case.title(style.language) + style.say(": critical circle", "　最小安全率の円弧"))


def _circles(results: Sequence[SlipResult], style: Style) -> list[View]:
    say = style.say
    figures = ("kh", "x (m)", "y (m)", "R (m)", say("Resisting (kN/m)", "滑動抵抗力 (kN/m)"), say("Driving (kN/m)", "滑動力 (kN/m)"), "Fs")  # fmt: skip
    columns = [Column(say("Case", "ケース"), "left"), Column(say("Method", "計算法"), "left")]
    rows = [
        Row(
            [
                result.case.title(style.language),
                result.method(style.language),
                fixed(float(result.case.kh or 0), 2),
                *(fixed(value, 3) for value in result.search.critical.circles[0]),
                *(fixed(float(step), 1) for step in (working.resisting, working.driving)),
                fixed(float(working.Fs), 3),
            ]
        )
        for result in results
        if (working := result.working)
    ]
    return style.table(
        say("Critical circles", "最小安全率の円弧"), columns + [Column(each, "right") for each in figures], rows
    )


def _soils(result: SlipResult, style: Style) -> list[View]:
    figures = [Column(title, "right") for title in ("γ (kN/m³)", "γsat (kN/m³)", "c (kN/m²)", "φ (°)")]
    rows = [
        Row(
            [each.name(style.language), *(fixed(v, 1) for v in (each.gamma, each.gamma_sat, each.c, degrees(each.phi)))]
        )
        for each in result.site.profile.strata
    ]
    return style.table(style.say("Soils", "土質定数"), [Column(style.say("Soil", "土層"), "left"), *figures], rows)


def _map(result: SlipResult, style: Style) -> list[View]:
    """A fine grid is thinned to what a table can hold; the report has all of it."""
    if (grid := result.search.map) is None:
        return []
    every = slice(None, None, 1 + (len(grid.xs) - 1) // 13)
    columns = [Column("y \\ x"), *(Column(fixed(x, 2), "right") for x in grid.xs[every])]
    rows = [
        Row([fixed(y, 2), *(fixed(Fs, 3) for Fs in row[every])])
        for y, row in zip(grid.ys[every], grid.Fs[every], strict=True)
    ]
    title = result.case.title(style.language) + style.say(": safety factors", "　安全率一覧表")
    return style.table(title, columns, rows[::-1])

"""A wall's conditions, quantities and notes, as tables."""

from collections import Counter
from math import isfinite

from yoheki.analysis.built import quantities_in
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import Block, RunDesign, WallDesign
from yoheki.analysis.detailing.schedule import mass_by_size, schedule
from yoheki.analysis.gravity.design import BodyDesign
from yoheki.analysis.gravity.masonry import soil_class
from yoheki.analysis.steps import Step
from yoheki.analysis.walls.counterforts.verdicts import rib_rows
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import fixed, shown
from yoheki.exporters.sheets.bars.schedule import bending_note
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import design_notes, governing, verdict_table
from yoheki.exporters.words import kind_name


def conditions_table(design: WallDesign | BodyDesign, style: Style) -> list[View]:
    say, basis, language = style.say, design.basis, style.language
    kh = {float(r.case.kh): r.case.kh for block in design.blocks for r in block.checked[0].responses if r.case.kh}
    ground = (basis.foundation.bearing, basis.foundation.mu, basis.foundation.cohesion) if basis.foundation else ()
    steps: tuple[Step | None, ...] = (
        basis.soil.gamma, basis.soil.phi, basis.soil.beta if basis.surface.uniform else None, basis.coefficient, *ground,
        *((basis.water.back, basis.water.front) if basis.water else ()),
        basis.surcharge, basis.fence, kh[max(kh)] if kh else None,
    )  # fmt: skip
    if isinstance(design, BodyDesign):
        body = design.basis
        steps = (*(ground[:1] if body.by_table else steps), body.body_weight, None if body.stacked else body.Fc)
        named = (
            (say("Class of the retained soil", "崖の土質"), True),
            (say("Class of the ground", "基礎地盤の土質"), False),
        )
        classes = [(name, soil_class(body, retained=retained)) for name, retained in named if body.by_table]
        last = [Row([name, say(f"class {number}", f"第{number}種")]) for name, number in classes]
    else:
        steps = (*steps, basis.concrete_weight, basis.Fc, design.basis.stem_cover, design.basis.base_cover)
        last = [Row([say("Bars", "鉄筋"), design.basis.steel_grade])]
    rows = [
        Row(
            [
                say("Type", "形式"),
                kind_name(design.structure.kind)(language)
                + (say(", precast", "（プレキャスト）") if design.conditions.precast else "")
                + (say(", with counterforts", "（控え壁式）") if design.blocks[0].ribs else ""),
            ]
        ),
        Row([say("Standard", "適用基準"), f"{design.rules.title} {design.rules.edition}"]),
        *(
            Row([step.title(language), step_value(step)])
            for step in steps
            if step is not None and isfinite(float(step))
        ),
        *last,
    ]
    columns = [Column(say("Item", "項目"), "left", 30), Column(say("Value", "条件"), "left", 24)]
    return style.table(say("Design conditions", "設計条件"), columns, rows)


def quantities_table(design: Design, style: Style) -> list[View]:
    say, language = style.say, style.language
    columns = [
        Column(say("Item", "名称"), "left"),
        Column(say("Specification", "規格"), "left"),
        Column(say("Unit", "単位")),
    ]
    rows = []
    for each in quantities_in(design):
        unit = each.amount.unit or each.counter(language)
        amount = fixed(float(each.amount), 2 if each.amount.unit.startswith("m") else 0)
        rows.append(Row([each.amount.title(language), each.detail(language), unit, amount]))
    return style.table(say("Quantities", "数量表"), [*columns, Column(say("Quantity", "数量"), "right")], rows)


def blocks_table(groups: list[list[Block]], style: Style) -> list[View]:
    """The steel of each shape of block, and of them all."""
    say = style.say
    masses = [mass_by_size(schedule(group[0].bars)) for group in groups]
    sizes = sorted({size for each in masses for size in each})
    headings = [say("Qty", "個数"), say("Length (m)", "延長 (m)"), *(size.name for size in sizes), say("Each", "小計")]
    columns = [
        Column(say("Block", "ブロック"), "left"),
        *(Column(each, "right") for each in (*headings, say("All", "計"))),
    ]
    rows, totals = [], Counter[str]()
    for group, each in zip(groups, masses, strict=True):
        figures = [*(each.get(size, "") for size in sizes), sum(each.values()), len(group) * sum(each.values())]
        rows.append(
            Row([names_of(group)(style.language), str(len(group)), fixed(group[0].length, 3), *map(str, figures)])
        )
        totals.update({size.name: len(group) * mass for size, mass in each.items()})
    count, length = sum(map(len, groups)), sum(block.length for group in groups for block in group)
    sums = [*(totals[size.name] for size in sizes), "", totals.total()]
    rows.append(Row([say("Total", "合計"), str(count), fixed(length, 3), *map(str, sums)]))
    return (
        style.table(say("Bars by block (kg)", "ブロック別 鉄筋集計表（kg）"), columns, rows)
        if count > 1 and sizes
        else []
    )


def layout_checks(design: RunDesign, style: Style) -> list[View]:
    """What was checked on the wall as it is laid out, each at its worst place."""
    of_sections = {wall.record for block in design.blocks for wall in block.checked}
    checks = [check for record in design.records if record not in of_sections for check in record.checks]
    kinds = dict.fromkeys(check.id for check in checks if check.id.partition(".")[0] not in design.rules.cases)
    worst = [governing(check for check in checks if check.id == kind) for kind in kinds]
    return verdict_table(style.say("Checks of the layout", "構造細目の照査結果"), worst, style)


def general_notes(design: RunDesign, style: Style) -> list[View]:
    general = [
        style.say(
            "Dimensions are in millimetres; levels and distances in metres. Lengths are along the front face at its root.",
            "寸法の単位は mm、高さと追加距離は m とする。延長は壁の元端の前面で測る。",
        ),
        style.say(
            "The tables show the check that governs each member. The calculation holds them all.",
            "照査結果は部材ごとに最も厳しい項目を示す。全項目は計算結果による。",
        ),
    ]
    return design_notes(design, general, style)


def bar_notes(design: WallDesign, block: Block, style: Style) -> list[View]:
    say, bars = style.say, block.calculations[0].reinforcement
    rows = [Row([TITLES[key](style.language), str(spec)]) for key, spec in bars.bars.items()]
    rows += [Row([title(style.language), spec]) for _, title, spec in rib_rows(bars)]
    columns = [Column(say("Layer", "鉄筋"), "left", 30), Column(say("Size and pitch", "径・間隔"), "left")]
    grade, strength, lap = design.basis.steel_grade, float(design.basis.Fc), float(design.rules.setting("lap"))
    entries = [
        say(
            f"Bars are {grade}; concrete is Fc = {strength:g} N/mm².",
            f"鉄筋は {grade}、コンクリートは Fc = {strength:g} N/mm² とする。",
        ),
        say(
            f"Clear cover to the main bars is {bars.stem_cover:g} mm in the stem and {bars.base_cover:g} mm in the base.",
            f"主鉄筋の純かぶりは、縦壁 {bars.stem_cover:g} mm、底版 {bars.base_cover:g} mm とする。",
        ),
        say(
            f"Laps are at least {lap:g} d long. A tick is the end of a bar.",
            f"重ね継手の長さは {lap:g}d 以上とする。斜線は鉄筋の端部を示す。",
        ),
        say(
            "Both faces of the stem are seen from the front. × is a spacer bar and ○ a weep hole. A bar's count is "
            "that of the whole block.",
            "縦壁は背面・前面とも前面側から見た図である。×は幅止め筋、○は水抜穴を示す。本数はブロック全体の数とする。",
        ),
        say("In a chain of pitches, @ marks a mean pitch.", "間隔寸法の @ は平均の間隔を示す。"),
    ]
    return [*style.table(say("Layers of bars", "配筋表"), columns, rows), *bending_note(entries, style)]


def step_value(step: Step) -> str:
    value, unit = shown(step)
    return f"{round(value, 3):g}" + (unit if unit == "°" else f" {unit}")

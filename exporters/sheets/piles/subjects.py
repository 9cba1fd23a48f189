"""The sheet of a pile's cage, and the sheets of a pile group by itself."""

import numpy as np

from yoheki.analysis.detailing.model import Piling
from yoheki.analysis.detailing.schedule import mass_by_grade, schedule
from yoheki.analysis.piles.design import PileGroupDesign
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View, scale_to_fit
from yoheki.exporters.sheets.bars.bending import bending_views
from yoheki.exporters.sheets.bars.schedule import bending_note, schedule_views
from yoheki.exporters.sheets.compose import Subject, compose
from yoheki.exporters.sheets.piles.cage import cage_elevation, cage_section, head_detail
from yoheki.exporters.sheets.piles.layout import pile_plan, pile_table, reactions_table
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import design_notes, summary_table
from yoheki.exporters.sheets.walls.tables import quantities_table
from yoheki.geometry.mesh import Array


def group_subjects(design: PileGroupDesign, style: Style) -> list[Subject]:
    piling, (width, height) = design.piling, style.paper.room
    lists = [
        *pile_table(piling, style),
        *reactions_table(piling, style),
        *summary_table(style.say("Checks", "照査結果"), design.checks, style),
        *quantities_table(design, style),
        *design_notes(design, [style.say("Dimensions are in millimetres.", "寸法の単位は mm とする。")], style),
    ]
    size = np.ptp([stand.head[:2] for stand in piling.stands], axis=0) + piling.diameter
    largest = scale_to_fit((size[0], size[1]), (0.6 * width, 0.6 * height), 30)
    pages = compose(lambda scale: [pile_plan(piling, (), scale, style), *lists], style.paper, largest, 100)
    return [Subject(style.say("Pile plan", "杭配置図"), pages), *cage_subjects(piling, style)]


def cage_subjects(piling: Piling | None, style: Style) -> list[Subject]:
    if piling is None or not piling.bars:
        return []
    say, rows, count = style.say, schedule(piling.bars), len(piling.stands)
    width, height = style.paper.room
    entries = [
        say(
            "Every pile has this cage; a raked pile's follows its axis. Counts are for one pile.",
            "全ての杭を同じ配筋とし、斜杭は杭軸に沿って配置する。本数は杭1本当たりの数とする。",
        ),
        say(
            "Bars that only hold the cage together, and its spacers, are the contractor's and are not scheduled.",
            "組立用の補強リングとスペーサーは施工計画によるものとし、鉄筋質量表に含まない。",
        ),
    ]
    near = scale_to_fit((3 * piling.diameter, 3 * piling.diameter), (width / 4, height / 2.5), 15)
    lists = [
        head_detail(piling, near, style),
        cage_section(piling, piling.embedment + 0.2, say("Section in the footing", "杭頭部 断面図"), near, style),
        cage_section(piling, -min(3.0, piling.length / 2), say("Section of the pile", "杭体 断面図"), near, style),
        *bending_views(rows, _outwards, style),
        *schedule_views(say("Bar schedule (one pile)", "鉄筋質量表（杭1本当たり）"), rows, "", _outwards, style),
        *_all_piles(piling, count, style),
        *bending_note(entries, style),
    ]
    scale = scale_to_fit((piling.diameter, piling.length + 2), (width, height), 30)
    pages = compose(lambda each: [cage_elevation(piling, each, style), *lists], style.paper, scale, scale)
    return [Subject(say("Reinforcement of the piles", "杭配筋図"), pages)]


def _outwards(point: Array) -> Array:
    return np.array([point[0], point[1], 0.0])


def _all_piles(piling: Piling, count: int, style: Style) -> list[View]:
    say, masses = style.say, mass_by_grade(schedule(piling.bars), "")
    lines = [(f"{grade} {size.name}", mass) for (grade, size), mass in masses.items()]
    rows = [
        Row([name, str(mass), str(count), str(count * mass)])
        for name, mass in (*lines, (say("Total", "合計"), sum(masses.values())))
    ]
    headings = say("Each", "1本当たり"), say("Piles", "杭本数"), say("All", "計")
    columns = [Column(say("Bars", "鉄筋"), "left"), *(Column(each, "right") for each in headings)]
    return style.table(say("Bars in all the piles (kg)", "杭 鉄筋集計表（kg）"), columns, rows)

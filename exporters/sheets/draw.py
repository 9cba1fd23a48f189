"""Every sheet of a job, numbered."""

from collections.abc import Sequence

from yoheki.analysis.abutments.detailing.design import DetailedAbutment
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.gravity.design import BodyDesign
from yoheki.analysis.piles.design import PileGroupDesign
from yoheki.analysis.slopes.design import SlopeDesign
from yoheki.exporters.drafting.paper import PAPERS
from yoheki.exporters.drafting.sheet import Sheet, TitleBlock
from yoheki.exporters.sheets.abutments.subjects import abutment_subjects
from yoheki.exporters.sheets.compose import Subject
from yoheki.exporters.sheets.piles.subjects import cage_subjects, group_subjects
from yoheki.exporters.sheets.slopes.subjects import slip_subjects
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.walls.subjects import body_subjects, wall_subjects
from yoheki.geometry.messages import Language


def draw_sheets(designs: Sequence[Design], language: Language) -> list[Sheet]:
    drawn = []
    for design in designs:
        style = Style(PAPERS[design.conditions.drawing.paper], language)
        owner = f"{design.structure.id} " if len(designs) > 1 else ""
        for subject in (*_subjects(design, style), *slip_subjects(design, style)):
            for index, page in enumerate(subject.pages, 1):
                part = f" ({index}/{len(subject.pages)})" if len(subject.pages) > 1 else ""
                drawn.append((design, style, owner + subject.name + part, page))
    sheets = []
    for number, (design, style, name, page) in enumerate(drawn, 1):
        project = design.conditions.project
        works = " ".join(filter(None, [project.name, project.place and f"({project.place})"]))
        office = " ".join(filter(None, [project.company, project.engineer]))
        block = TitleBlock(
            name, f"{number} / {len(drawn)}", works, project.date, office, project.client, _alarm(design, style)
        )
        sheets.append(Sheet(style.paper, block, tuple(page.laid_out()), language))
    return sheets


def _subjects(design: Design, style: Style) -> list[Subject]:
    if isinstance(design, WallDesign):
        return [*wall_subjects(design, style), *cage_subjects(design.piling, style)]
    if isinstance(design, BodyDesign):
        return body_subjects(design, style)
    if isinstance(design, DetailedAbutment):
        return abutment_subjects(design, style)
    if isinstance(design, PileGroupDesign):
        return group_subjects(design, style)
    if isinstance(design, SlopeDesign):
        return []
    raise TypeError(f"no drawings for {type(design).__name__}")


def _alarm(design: Design, style: Style) -> str:
    failed = sum(check.failed for check in design.checks)
    return style.say(f"NG ({failed}): not for construction", f"照査 NG {failed}件 施工不可") if failed else ""

"""The bar schedule (鉄筋質量表) as it is drawn."""

from collections.abc import Sequence

from yoheki.analysis.detailing.model import BAR_ROLES
from yoheki.analysis.detailing.schedule import ScheduleRow, mass_by_grade
from yoheki.exporters.drafting.tables import Column, Row, notes
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.bars.bending import Rightwards
from yoheki.exporters.sheets.bars.forms import flattened
from yoheki.exporters.sheets.style import Style


def schedule_views(
    title: str, rows: Sequence[ScheduleRow], grade: str, rightwards: Rightwards, style: Style
) -> list[View]:
    say = style.say
    columns = [
        Column(say("Mark", "記号")),
        Column(say("Size", "径")),
        Column(say("Length (mm)", "長さ (mm)"), "right", 5),
        Column(say("Qty", "本数"), "right"),
        Column(say("Unit mass (kg/m)", "単位質量 (kg/m)"), "right", 7),
        Column(say("Bar mass (kg)", "1本当り質量 (kg)"), "right", 7.8),
        Column(say("Mass (kg)", "質量 (kg)"), "right", 4.4),
        Column(say("Shape", "形状")),
        Column(say("Remarks", "摘要"), "left"),
    ]
    masses = mass_by_grade(rows, grade)
    lines = [_line(row, rightwards, style) for row in rows]
    lines += [Row([f"{steel} {size.name}", str(mass), "", ""]) for (steel, size), mass in masses.items()]
    lines.append(Row([say("Total", "合計"), str(sum(masses.values())), "", ""]))
    return style.table(title, columns, lines)


def bending_note(entries: Sequence[str], style: Style) -> list[View]:
    """The notes of a sheet of bars, which end with how to read its bending diagrams."""
    last = style.say(
        "Bending dimensions are along the centre line: straights between bends, then each bend's radius R, angle "
        "turned and arc L. The diagrams are not to scale. Lengths are rounded up to 10 mm.",
        "加工寸法は鉄筋中心線の直線部の長さ、R は中心線の曲げ半径、角度は曲げ角、L は曲線部の長さを示す。"
        "加工図は縮尺によらない。全長は 10 mm 単位に切り上げる。",
    )
    lines = [(each, False) for each in (*entries, last)]
    return notes(style.say("Notes", "注記"), lines, style.letter, 48 * style.letter, style.tallest)


def _line(row: ScheduleRow, rightwards: Rightwards, style: Style) -> Row:
    group, first = row.group, row.group.rows[0]
    sketch = flattened(first.shape, rightwards(first.offsets[0] + first.shape.corners[0]))
    if group.role == "hoop":
        sketch = first.shape.polyline()[:, :2]
    remark = BAR_ROLES[group.role](style.language) + (style.say(", mean length", "（平均長）") if row.varies else "")
    figures = [str(row.length), str(group.count), _three_figures(group.size.mass), _three_figures(row.bar_mass)]
    return Row([group.mark, group.size.name, *figures, str(row.mass), sketch, remark])


def _three_figures(value: float) -> str:
    return f"{value:#.3g}".rstrip(".")

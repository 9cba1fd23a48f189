"""The schedule's columns, which the CSV file and the workbook share."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from yoheki.analysis.built import caged_blocks, steel_grade
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import BAR_ROLES, Block
from yoheki.analysis.detailing.schedule import ScheduleRow, schedule
from yoheki.geometry.messages import Language, Text

Cell = Text | str | float | None
_MEMBERS = {
    "stem": Text("stem", "縦壁"),
    "base": Text("base", "底版"),
    "footing": Text("footing", "フーチング"),
    "front_wall": Text("front wall", "前壁"),
    "rear_wall": Text("rear wall", "後壁"),
    "side_wall": Text("side wall", "側壁"),
    "partition": Text("partition", "隔壁"),
    "t_beam": Text("T-beam", "T形梁"),
    "top_slab": Text("top slab", "頂版"),
    "seat": Text("seat", "橋座"),
    "parapet": Text("parapet", "胸壁"),
    "corbel": Text("corbel", "受台"),
    "pile": Text("pile", "杭"),
    "haunch": Text("haunch", "ハンチ"),
    "corner": Text("corner", "隅角部"),
    "counterfort": Text("counterfort", "控え壁"),
}


@dataclass(frozen=True)
class Line:
    """One mark of one block."""

    design: Design
    block: Block
    row: ScheduleRow


@dataclass(frozen=True)
class Column:
    title: Text
    value: Callable[[Line], Cell]


STRUCTURE = Column(Text("Structure", "構造物"), lambda line: line.design.structure.id)
NAME = Column(Text("Name", "名称"), lambda line: line.design.structure.name)
BLOCK = Column(Text("Block", "ブロック"), lambda line: line.block.name)
MARK = Column(Text("Mark", "記号"), lambda line: line.row.group.mark)
SIZE = Column(Text("Size", "径"), lambda line: line.row.group.size.name)
LENGTH = Column(Text("Length (mm)", "長さ (mm)"), lambda line: line.row.length)
COUNT = Column(Text("Count", "本数"), lambda line: line.row.group.count)
UNIT_MASS = Column(Text("Unit mass (kg/m)", "単位質量 (kg/m)"), lambda line: line.row.group.size.mass)
BAR_MASS = Column(Text("Mass of one (kg)", "1本当り質量 (kg)"), lambda line: line.row.bar_mass)
MASS = Column(Text("Mass (kg)", "質量 (kg)"), lambda line: line.row.mass)
GRADE = Column(Text("Grade", "材質"), lambda line: line.row.group.grade or steel_grade(line.design))
MEMBER = Column(Text("Member", "部材"), lambda line: _MEMBERS.get(line.row.group.member, line.row.group.member))
ROLE = Column(Text("Role", "種別"), lambda line: BAR_ROLES[line.row.group.role])
SHORTEST = Column(Text("Shortest (mm)", "最短 (mm)"), lambda line: line.row.lengths[-1][0])
LONGEST = Column(Text("Longest (mm)", "最長 (mm)"), lambda line: line.row.lengths[0][0])


def reinforced(designs: Sequence[Design]) -> list[Design]:
    return [design for design in designs if steel_grade(design) or caged_blocks(design)]


def lines_of(design: Design, block: Block) -> Iterator[Line]:
    return (Line(design, block, row) for row in schedule(block.bars))


def worded(cell: Cell, language: Language) -> str | float | None:
    return cell(language) if isinstance(cell, Text) else cell

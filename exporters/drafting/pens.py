"""Pens, one to a layer. Names, widths and line types follow CAD製図基準; the last part of a name is the product's."""

from dataclasses import dataclass
from typing import Literal

Dash = Literal["CONTINUOUS", "DASHED", "CENTER"]
DASHES: dict[Dash, tuple[float, ...]] = {  # paper mm: dash, gap, dash…
    "CONTINUOUS": (),
    "DASHED": (3.0, 1.0),
    "CENTER": (12.0, 1.5, 0.5, 1.5),
}
RED, YELLOW, GREEN, CYAN, MAGENTA, WHITE, GREY, ORANGE = 1, 2, 3, 4, 6, 7, 8, 30


@dataclass(frozen=True, slots=True)
class Pen:
    layer: str
    width: float  # paper mm
    colour: int = WHITE  # on a CAD screen, as an AutoCAD colour index
    dash: Dash = "CONTINUOUS"
    ink: str = "#000"  # on paper


BORDER = Pen("D-TTL", 1.4, YELLOW)
TITLE_FRAME = Pen("D-TTL-FRAM", 0.5, YELLOW)
TITLE_RULE = Pen("D-TTL-LINE", 0.13)
TITLE_TEXT = Pen("D-TTL-TXT", 0.13)
GROUND = Pen("D-BGD", 0.25)
CENTRE = Pen("D-BMK", 0.13, YELLOW, "CENTER")
MARK = Pen("D-BMK-HTXT", 0.25)
OUTLINE = Pen("D-STR", 0.5, RED)
EDGE = Pen("D-STR-STR1", 0.25, RED)  # concrete behind bars, and edges inside an outline
HIDDEN = Pen("D-STR-STR2", 0.25, RED, "DASHED")
BAR = Pen("D-STR-STR3", 0.35, CYAN)
BAR_GRID = Pen("D-STR-STR4", 0.18, CYAN)  # a layer of bars seen face on
BAR_SKETCH = Pen("D-MTR-BAR", 0.5, CYAN)
DIMENSION = Pen("D-STR-DIM", 0.13)
LEADER = Pen("D-STR-HTXT", 0.13)
TEXT = Pen("D-STR-TXT", 0.13)
FITTING = Pen("D-BYP", 0.25, GREEN)  # bedding, drainage and joints
PIPE = Pen("D-BYP-STR1", 0.35, GREEN)
TABLE_FRAME = Pen("D-MTR-FRAM", 0.35)
TABLE_RULE = Pen("D-MTR-LINE", 0.13)
TABLE_TEXT = Pen("D-MTR-TXT", 0.13)
HATCH = Pen("D-DCR-HCH1", 0.13, GREY, ink="#555")
LOAD = Pen("D-DCR-LOAD", 0.18, ORANGE)
NOTE = Pen("D-DOC", 0.13)
ALARM = Pen("D-DOC-NG", 0.7, MAGENTA, ink="#d00000")

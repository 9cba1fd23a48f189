"""The report as it reads, in no format. Every string in it is plain text, which a renderer must escape.

A newline in a string breaks the line.
"""

from dataclasses import dataclass
from typing import Literal

from yoheki.exporters.report.maths import Maths, Row
from yoheki.geometry.messages import Language

Tone = Literal["", "ok", "ng", "open", "quiet", "strong"]  # "open": a check that was not made
Align = Literal["left", "center", "right"]
Inline = str | Maths


@dataclass(frozen=True, slots=True)
class Heading:
    number: str  # "5.4.1"
    title: str
    new_page: bool = False

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(frozen=True, slots=True)
class Paragraph:
    content: tuple[Inline, ...]
    tone: Tone = ""


@dataclass(frozen=True, slots=True)
class Verdict:
    text: str
    tone: Tone
    utilisation: str = ""


@dataclass(frozen=True, slots=True)
class Line:
    """One quantity or one check. A `wide` line has its title above its mathematics, not beside it."""

    title: str
    clause: str
    rows: tuple[Row, ...]
    wide: bool = False
    verdict: Verdict | None = None
    remark: str = ""


@dataclass(frozen=True, slots=True)
class Cell:
    content: tuple[Inline, ...]
    align: Align = "left"
    tone: Tone = ""


@dataclass(frozen=True, slots=True)
class Grid:
    title: str
    head: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    shares: tuple[float, ...]  # of the width, by column; 0 takes what its content needs
    dense: bool = False


@dataclass(frozen=True, slots=True)
class Picture:
    title: str
    svg: str
    width: float  # mm


@dataclass(frozen=True, slots=True)
class OnePage:
    """Blocks that are set a little smaller, if that keeps them on one page."""

    blocks: tuple["Block", ...]


Block = Heading | Paragraph | Line | Grid | Picture | OnePage


@dataclass(frozen=True)
class Cover:
    title: str
    subject: str
    fields: tuple[tuple[str, str], ...]
    verdicts: tuple[Paragraph, ...]
    responsibility: str
    signatures: tuple[str, ...]  # the labels of boxes that are left empty
    imprint: str


@dataclass(frozen=True)
class Document:
    language: Language
    cover: Cover
    contents_title: str
    contents_depth: int
    blocks: tuple[Block, ...]


def cell(*content: Inline, align: Align = "left", tone: Tone = "") -> Cell:
    return Cell(content, align, tone)


def head(*titles: str) -> tuple[Cell, ...]:
    return tuple(cell(title, align="center") for title in titles)

"""The document as a PDF, through typst. Text reaches typst only inside string literals, so none is read as markup."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from importlib.resources import files
from itertools import groupby
from unicodedata import normalize

from yoheki.exporters.drafting.font import FAMILY, font_folders, printable
from yoheki.exporters.report import maths as m
from yoheki.exporters.report.document import (
    Block,
    Cell,
    Document,
    Grid,
    Heading,
    Inline,
    Line,
    OnePage,
    Paragraph,
    Picture,
)

DOUBTFUL_ROWS = range(51, 90)  # fewer fit a page and more never will; measuring them sets them twice
_LONG_WORD = re.compile(r"[!-~]{16}(?=[!-~]{8})")
_RAISED = re.compile("([⁻⁰¹²³⁴-⁹]*[⁻⁰⁵-⁹][⁰¹²³⁴-⁹]*)")  # superscripts that the font lacks
_SIGNS = {
    "·": "dot.op",
    "/": "\\/",
    ",": "\\,",
    "(": "\\(",
    ")": "\\)",
    "|": "\\|",
    "⋯": "quad dots.c quad",
    "…": "dots",
}


def report_pdf(document: Document) -> bytes:
    import typst

    source = typst_source(document).encode("utf-8")
    fonts = typst.Fonts(include_system_fonts=False, font_paths=font_folders())
    return typst.compile(source, font_paths=fonts, timestamp=0, pdf_tags=False)


def typst_source(document: Document) -> str:
    cover = document.cover
    front = {
        "font": _string(FAMILY),
        "language": _string(document.language),
        "name": _string(_known(f"{cover.title} {cover.subject}".strip())),
        "title": _text(cover.title),
        "subject": _text(cover.subject),
        "fields": _array(_text(each) for pair in cover.fields for each in pair),
        "verdicts": _array(map(_paragraph, cover.verdicts)),
        "responsibility": _text(cover.responsibility),
        "signatures": _array(map(_text, cover.signatures)),
        "imprint": _string(cover.imprint),
        "contents": _text(document.contents_title),
        "depth": str(document.contents_depth),
    }
    style = (files("yoheki.exporters.report") / "report.typ").read_text(encoding="utf-8")
    arguments = ", ".join(f"{name}: {value}" for name, value in front.items())
    return f"{style}\n#show: report.with({arguments})\n#{_sequence(document.blocks)}\n"


def _sequence(blocks: Iterable[Block]) -> str:
    return "{\n" + "\n".join(_blocks(blocks)) + "\n}"


def _blocks(blocks: Iterable[Block]) -> Iterator[str]:
    for are_lines, run in groupby(blocks, key=lambda block: isinstance(block, Line)):
        made = map(_block, run)
        yield from ["lines(\n" + ",\n".join(made) + ")"] if are_lines else made


def _block(block: Block) -> str:
    match block:
        case Heading(number, title, new_page):
            return f'chapter({block.level}, "{number}", {_text(title)}, {_flag(new_page)})'
        case Paragraph():
            return _paragraph(block)
        case Line():
            return _line(block)
        case Grid(title, head, rows, shares, dense):
            widths = _array(f"{share}fr" if share else "auto" for share in shares)
            cells = _array(_cell(each) for row in rows for each in row)
            return f"sheet({_optional(title)}, {widths}, {_array(map(_cell, head))}, {cells}, {_flag(dense)})"
        case Picture(title, svg, width):
            return f"picture({_optional(title)}, {_string(svg)}, {width:.2f}mm)"
        case OnePage(blocks):
            count = sum(len(each.rows) + 2 for each in blocks if isinstance(each, Grid))
            return f"one-page({_sequence(blocks)})" if count in DOUBTFUL_ROWS else _sequence(blocks)


def _paragraph(paragraph: Paragraph) -> str:
    return f'remark("{paragraph.tone}", {_inline(paragraph.content)})'


def _line(line: Line) -> str:
    rows = " \\ & quad ".join(map(_maths, line.rows))
    arguments = [_text(line.title), _optional(line.clause), f"$ & {rows} $" if rows else "none"]
    if line.wide:
        arguments.append("wide: true")
    if verdict := line.verdict:
        arguments.append(f'verdict: ("{verdict.tone}", {_text(verdict.text)}, {_text(verdict.utilisation)})')
    if line.remark:
        arguments.append(f"note: {_text(line.remark)}")
    return f"..entry({', '.join(arguments)})"


def _cell(cell: Cell) -> str:
    return f'field({cell.align}, "{cell.tone}", {_inline(cell.content)})'


def _inline(content: Iterable[Inline]) -> str:
    parts = [_text(each) if isinstance(each, str) else f"box(${_maths(each)}$)" for each in content]
    return parts[0] if len(parts) == 1 else "{" + "; ".join(parts) + "}"


def _maths(maths: m.Maths) -> str:
    match maths:
        case m.Number(text):
            return text.replace("°", " degree") if text[0] != "−" else f'"{text}"'
        case m.Operator(text):
            return _SIGNS.get(text, text)
        case m.Symbol(base, subscript):
            letters = " ".join(map(_letter, base.rstrip("′"))) or '""'
            return letters + "'" * base.count("′") + (f"_{_string(_known(subscript))}" if subscript else "")
        case m.Row(items):
            return " ".join(map(_maths, items))
        case m.Function(name):
            return f'op("{name}")'
        case m.Words(text):
            parts = _RAISED.split(text)
            parts[::2] = map(_string, map(_known, parts[::2]))
            parts[1::2] = (f"^{_string(normalize('NFKC', each))} " for each in parts[1::2])
            return "thin " + "".join(parts)
        case m.Fraction(above, below):
            return f"display(frac({_maths(above)}, {_maths(below)}))"  # full size, even inside another
        case m.Power(base, exponent):
            return f"attach({_maths(base)}, tr: {_maths(exponent)})"
        case m.Root(body):
            return f"sqrt({_maths(body)})"
        case m.Fence(body, marks):
            return f"abs({_maths(body)})" if marks == "||" else f"({_maths(body)})"


def _letter(character: str) -> str:
    return character if re.fullmatch("[A-Za-zΑ-ω]", character) else _string(_known(character))


@lru_cache(maxsize=4096)
def _text(text: str) -> str:
    """Content. A long word, such as a file's name, may break rather than leave the page."""
    pieces = _LONG_WORD.sub("\\g<0>\t", _known(text)).split("\t")
    return _string(pieces[0]) if len(pieces) == 1 else f"{_array(map(_string, pieces))}.join(box())"


def _optional(text: str) -> str:
    return _text(text) if text else "none"


def _known(text: str) -> str:
    """With a mark for each character that the font lacks. Spaces stay as they are."""
    if text.isascii() and text.isprintable():
        return text
    return re.sub(r"[^ \n\xa0\u3000]+", lambda word: printable(word[0]), re.sub(r"[^\S\n\xa0\u3000]", " ", text))


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


def _flag(value: bool) -> str:
    return "true" if value else "false"

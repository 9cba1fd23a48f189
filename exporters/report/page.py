"""The document as one HTML file, with MathML. It loads nothing and runs nothing."""

import re
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from yoheki.exporters.report import maths as m
from yoheki.exporters.report.document import (
    Block,
    Cell,
    Cover,
    Document,
    Grid,
    Heading,
    Inline,
    Line,
    OnePage,
    Paragraph,
    Picture,
)

_UNFIT = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_SIGNS = dict.fromkeys("()|", ' stretchy="false"') | {"⋯": ' lspace="1em" rspace="1em"'}
POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def report_html(document: Document) -> bytes:
    style = (files("yoheki.exporters.report") / "report.css").read_text(encoding="utf-8")
    cover = document.cover
    parts = [
        f'<!DOCTYPE html>\n<html lang="{document.language}">\n<head>\n<meta charset="utf-8"/>',
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}"/>',
        '<meta name="viewport" content="width=device-width, initial-scale=1"/>',
        f"<title>{_text(f'{cover.title} {cover.subject}'.strip())}</title>\n<style>\n{style}</style>\n</head>\n<body>",
        _contents(document),
        "<main>",
        _cover(cover),
        *map(_block, document.blocks),
        "</main>\n</body>\n</html>\n",
    ]
    return "\n".join(parts).encode("utf-8")


def _cover(cover: Cover) -> str:
    fields = "".join(f"<dt>{_text(title)}</dt><dd>{_text(text)}</dd>" for title, text in cover.fields)
    boxes = "".join(f"<div>{_text(label)}</div>" for label in cover.signatures)
    return (
        f'<header><h1>{_text(cover.title)}</h1><p class="subject">{_text(cover.subject)}</p><dl>{fields}</dl>'
        f'{"".join(map(_block, cover.verdicts))}<p>{_text(cover.responsibility)}</p><div class="signatures">{boxes}</div>'
        f'<p class="quiet">{_text(cover.imprint)}</p></header>'
    )


def _contents(document: Document) -> str:
    links = [
        f'<a class="level{each.level}" href="#s{each.number}">{each.number} {_text(each.title)}</a>'
        for each in document.blocks
        if isinstance(each, Heading) and each.level <= document.contents_depth
    ]
    return f"<nav><strong>{_text(document.contents_title)}</strong>{''.join(links)}</nav>"


def _block(block: Block) -> str:
    match block:
        case Heading(number, title, new_page):
            tag = f"h{min(block.level + 1, 6)}"
            return f'<{tag} id="s{number}"{_classes("page" * new_page)}>{number}\u2003{_text(title)}</{tag}>'
        case Paragraph(content, tone):
            return f"<p{_classes(tone)}>{_inline(content)}</p>"
        case Line():
            return _line(block)
        case Grid():
            return _grid(block)
        case Picture(title, svg):
            return f"<figure>{svg}<figcaption>{_inline([title])}</figcaption></figure>"
        case OnePage(blocks):
            return "\n".join(map(_block, blocks))


def _line(line: Line) -> str:
    clause = f" <cite>[{_text(line.clause)}]</cite>" if line.clause else ""
    rows = "".join(f'<math displaystyle="true">{_maths(each)}</math>' for each in line.rows)
    remark = f"<p>{_text(line.remark)}</p>" if line.remark else ""
    verdict = line.verdict
    mark = f'<div class="verdict">{verdict.utilisation} <b>{_text(verdict.text)}</b></div>' if verdict else ""
    classes = _classes("line", "wide" * line.wide, verdict.tone if verdict else "")
    return f'<div{classes}><div class="title">{_text(line.title)}{clause}</div><div class="working">{rows}{remark}</div>{mark}</div>'


def _grid(grid: Grid) -> str:
    def cells(row: Iterable[Cell], tag: str) -> str:
        made = (
            f"<{tag}{_classes(each.align, each.tone, '' if share else 'tight')}>{_inline(each.content)}</{tag}>"
            for each, share in zip(row, grid.shares, strict=True)
        )
        return f"<tr>{''.join(made)}</tr>"

    caption = f"<caption>{_text(grid.title)}</caption>" if grid.title else ""
    head = f"<thead>{cells(grid.head, 'th')}</thead>" if grid.head else ""
    body = "\n".join(cells(row, "td") for row in grid.rows)
    classes = _classes("dense" * grid.dense, "full" * any(grid.shares))
    return f'<div class="scroll"><table{classes}>{caption}{head}<tbody>{body}</tbody></table></div>'


def _inline(content: Iterable[Inline]) -> str:
    return "".join(
        _text(each).replace("\n", "<br/>") if isinstance(each, str) else f"<math>{_maths(each)}</math>"
        for each in content
    )


def _maths(maths: m.Maths) -> str:
    match maths:
        case m.Number(text):
            return f"<mn>{text}</mn>"
        case m.Operator(text):
            return f"<mo{_SIGNS.get(text, '')}>{_text(text)}</mo>"
        case m.Symbol(base, subscript):
            name = f"<mrow>{''.join(f'<mi>{_text(each)}</mi>' for each in base)}</mrow>"
            return f"<msub>{name}<mtext>{_text(subscript)}</mtext></msub>" if subscript else name
        case m.Row(items):
            return f"<mrow>{''.join(map(_maths, items))}</mrow>"
        case m.Function(name):
            return f"<mi>{name}</mi>"
        case m.Words(text):
            return f"<mtext>\u00a0{_text(text)}</mtext>"
        case m.Fraction(above, below):
            return f'<mfrac displaystyle="true" scriptlevel="0">{_maths(above)}{_maths(below)}</mfrac>'
        case m.Power(base, exponent):
            return f"<msup>{_maths(base)}{_maths(exponent)}</msup>"
        case m.Root(body):
            return f"<msqrt>{_maths(body)}</msqrt>"
        case m.Fence(body, marks):
            return f"<mrow><mo>{marks[0]}</mo>{_maths(body)}<mo>{marks[1]}</mo></mrow>"


def _text(text: str) -> str:
    return escape(_UNFIT.sub(" ", text))


def _classes(*names: str) -> str:
    return f' class="{" ".join(filter(None, names))}"' if any(names) else ""

"""Levels written on a plan or an elevation, such as 天端 13.50 or GL=10.50."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import dist
from typing import NamedTuple

from yoheki.geometry.drawing.linework import Label, Linework
from yoheki.geometry.drawing.sheet import Sheet
from yoheki.geometry.drawing.vocabulary import NOT_FINISHED_GROUND
from yoheki.geometry.section import Point

_KINDS = (
    ("top", r"天端高?|(?<![a-z])(top|tw|t\.?l)"),
    ("base", r"底版下面高?|底版下端高?|底面高?|基礎底面高?|(?<![a-z])(base|underside|b\.?l)"),
    ("ground", r"(前面)?地盤[高面]?|(?<![a-z])(ground|f?\.?g\.?l|gh)"),
    ("datum", r"(?<![a-z])d\.?l"),
    ("any", r"[▽▼∇]|(?<![a-z])(e\.?l|fh|t\.?p)"),
)
_LEVEL = r")\.?\s*(?:e\.?l\.?|t\.?p\.?|fh)?\s*[=:]?\s*(?P<level>[-+±]?\d{1,4}\.\d{1,3})\s*m?(?![\d.a-z])"
_PATTERNS = [(kind, re.compile(f"(?:{words}{_LEVEL}", re.IGNORECASE)) for kind, words in _KINDS]
_HEADINGS = [(kind, re.compile(rf"(擁壁|計画|front)?({words})(\(m\))?", re.IGNORECASE)) for kind, words in _KINDS[:3]]
_FIGURE = re.compile(r"-?\d{1,4}\.\d{1,3}")
_OTHER_GROUND = re.compile(r"背面|宅盤|back", re.IGNORECASE)


class LevelText(NamedTuple):
    kind: str  # "top", "base", "ground", "datum" or "any"
    level: float
    point: Point  # where its leader points, else the middle of its baseline
    label: Label


def with_plain_levels(linework: Linework) -> Linework:
    """GL=10.50 written on a line would pass for that line's dimension; GL 10.50 does not."""

    def plain(label: Label) -> Label:
        is_level = "=" in label.plain and any(pattern.search(label.plain) for _, pattern in _PATTERNS)
        return label._replace(text=label.plain.replace("=", " ")) if is_level else label

    return replace(linework, labels=[plain(label) for label in linework.labels])


def level_texts(sheet: Sheet, labels: Iterable[Label]) -> list[LevelText]:
    found = []
    for label in labels:
        text = label.plain.replace("−", "-")
        if NOT_FINISHED_GROUND.search(text) or _OTHER_GROUND.search(text):
            continue
        matches = [(kind, match) for kind, pattern in _PATTERNS if (match := pattern.search(text))]
        for kind, match in [each for each in matches if each[0] != "any"] or matches:
            found.append(LevelText(kind, float(match["level"].replace("±", "")), _target(sheet, label), label))
    return found


def table_levels(labels: Sequence[Label]) -> list[LevelText]:
    """The figures in the rows of a table of levels (帯), each row being headed at its left."""
    headings = [(kind, a) for a in labels for kind, pattern in _HEADINGS if pattern.fullmatch("".join(a.plain.split()))]
    found = []
    for label in labels:
        if _FIGURE.fullmatch(label.plain):
            x, y = label.centre
            beside = [(abs(a.centre[1] - y) / a.height, kind) for kind, a in headings if a.centre[0] < x]
            if beside and min(beside)[0] <= 1.5:
                found.append(LevelText(min(beside)[1], float(label.plain), (x, y), label))
    return found


def _target(sheet: Sheet, label: Label) -> Point:
    ends = label.at(0, 0), label.at(1, 0)
    tips = [(min(dist(tail, end) for end in ends), tip) for tip, tail in sheet.linework.leaders]
    apart, tip = min(tips, default=(float("inf"), label.start))
    return tip if apart <= 2 * label.height else label.at(0.5, 0)

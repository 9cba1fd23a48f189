"""From bars that have their places to marked groups.

A mark is a letter and a number: W1. The pieces of a lapped bar add -1, -2; other forms of it add a, b.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np

from yoheki.geometry.bars import BarGroup, BarRow, BarShape, Point3
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSize

LETTERS = {"stem": "W", "base": "F", "haunch": "H", "corner": "C", "end": "E", "spacer": "S", "counterfort": "B"}


@dataclass(frozen=True)
class Family:
    """The bars that share a mark's number."""

    name: Hashable
    member: str
    role: str
    size: BarSize
    pitch: float | None  # m
    prefix: str = ""  # its letter, where it is not a wall's

    @property
    def letter(self) -> str:
        return self.prefix or LETTERS.get(self.role) or LETTERS[self.member]


@dataclass(frozen=True)
class Placed:
    family: Family
    row: BarRow
    form: Hashable = ""
    piece: int = 0


def one_bar(size: BarSize, points: Array | list[Point3], radius: float) -> BarRow:
    corners = tuple((x, y, z) for x, y, z in (points if isinstance(points, list) else points.tolist()))
    return BarRow(BarShape(size, corners, (radius,) * (len(corners) - 2)), np.zeros((1, 3)))


def marked(bars: Iterable[Placed]) -> tuple[BarGroup, ...]:
    """Numbers follow the order in which the families first appear."""
    families: dict[Family, dict[int, dict[Hashable, list[BarRow]]]] = defaultdict(
        lambda: defaultdict(lambda: defaultdict(list))
    )
    for each in bars:
        families[each.family][each.piece][each.form].append(each.row)
    groups = []
    for letter in dict.fromkeys([*LETTERS.values(), *(family.letter for family in families)]):
        for number, family in enumerate((family for family in families if family.letter == letter), 1):
            pieces = [forms for _, forms in sorted(families[family].items())]
            for piece, forms in enumerate(pieces, 1):
                commonest = sorted(forms.values(), key=lambda rows: -sum(len(row.offsets) for row in rows))
                for index, rows in enumerate(commonest):
                    mark = f"{letter}{number}{f'-{piece}' if len(pieces) > 1 else ''}{_suffix(index)}"
                    pitch = family.pitch and round(1000 * family.pitch, 3)
                    groups.append(BarGroup(mark, family.member, family.role, _merged(rows), pitch))
    return tuple(groups)


def family_of(mark: str) -> str:
    """The mark without the letters of its form."""
    return mark.rstrip(ascii_lowercase)


def _suffix(index: int) -> str:
    return _suffix((index - 1) // 26) + ascii_lowercase[(index - 1) % 26] if index else ""


def _merged(rows: list[BarRow]) -> tuple[BarRow, ...]:
    """One row for bars that differ only by where they are."""
    if len(rows) == 1:
        return (rows[0],)
    alike: dict[tuple[int, ...], list[BarRow]] = defaultdict(list)
    for row in rows:
        first, *others = row.shape.corners
        alike[tuple(round(1e6 * (a - b)) for each in others for a, b in zip(each, first, strict=True))].append(row)
    return tuple(same[0] if len(same) == 1 else _joined(same) for same in alike.values())


def _joined(rows: list[BarRow]) -> BarRow:
    starts = np.array([row.shape.corners[0] for row in rows])
    moves = np.repeat(starts - starts[0], [len(row.offsets) for row in rows], axis=0)
    return BarRow(rows[0].shape, np.concatenate([row.offsets for row in rows]) + moves)

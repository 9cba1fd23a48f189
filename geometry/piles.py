"""Where the piles under a footing stand."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import radians, tan

import numpy as np

from yoheki.geometry.section import Point

ONE_LINE = 0.002  # m, within which piles stand in one row or column


@dataclass(frozen=True, order=True)
class Pile:
    """By its axis at the underside of the footing."""

    x: float  # as in the section: from the toe's tip towards the backfill
    s: float  # along the structure, which is x of its local frame
    rake: float = 0.0  # degrees from plumb in the section, positive where the tip lies in front of the head
    side_rake: float = 0.0  # degrees from plumb, positive where the tip lies further along the structure

    @property
    def direction(self) -> tuple[float, float, float]:
        """From the head to the tip, in the structure's local frame; of unit length."""
        along, back = tan(radians(self.side_rake)), -tan(radians(self.rake))
        size = (along**2 + back**2 + 1) ** 0.5
        return along / size, back / size, -1 / size


@dataclass(frozen=True)
class PileRow:
    offset: float  # from the footing's centre, front positive
    count: int
    rake: float = 0.0


@dataclass(frozen=True)
class PileLayout:
    diameter: float
    piles: tuple[Pile, ...]
    centre: Point  # (x, s) of the footing's centre
    length: float | None = None  # along the axis, below the footing; a plan does not tell it
    embedment: float | None = None  # of the heads in the footing, where they are modelled so

    @property
    def count(self) -> int:
        return len(self.piles)

    @property
    def rows(self) -> tuple[PileRow, ...]:
        """From the front. Piles of one line that differ in rake are separate rows."""
        offsets = _lined_up([self.centre[0] - pile.x for pile in self.piles])
        counts = Counter(zip(offsets, (pile.rake for pile in self.piles), strict=True))
        return tuple(PileRow(offset, count, rake) for (offset, rake), count in sorted(counts.items(), reverse=True))

    @property
    def columns(self) -> tuple[float, ...]:
        """Along the structure, from the footing's centre."""
        return tuple(sorted(set(_lined_up([pile.s - self.centre[1] for pile in self.piles]))))

    @property
    def spacing(self) -> float | None:
        """The least between two piles, centre to centre."""
        if self.count < 2:
            return None
        heads = np.array([complex(pile.x, pile.s) for pile in self.piles])
        return round(min(float(np.abs(heads[:index] - heads[index]).min()) for index in range(1, self.count)), 9)

    def dimensions(self) -> dict[str, float]:
        found = {
            "pile_count": float(self.count),
            "pile_rows": float(len({row.offset for row in self.rows})),
            "pile_diameter": self.diameter,
            "pile_length": self.length,
            "pile_spacing": self.spacing,
            "pile_embedment": self.embedment,
            "pile_rake": max((abs(pile.rake) for pile in self.piles), default=0.0) or None,
        }
        return {name: value for name, value in found.items() if value is not None}


def pile_grid(
    diameter: float,
    rows: Sequence[float],
    columns: Sequence[float],
    centre: Point = (0.0, 0.0),
    length: float | None = None,
    rakes: Sequence[float] = (),
) -> PileLayout:
    """`rows` (front positive) and `columns` are measured from `centre`; `rakes` has one angle for each row, or none."""
    piles = (
        Pile(round(centre[0] - row, 9), round(centre[1] + column, 9), rake)
        for row, rake in zip(rows, rakes or [0.0] * len(rows), strict=True)
        for column in columns
    )
    return PileLayout(diameter, tuple(sorted(piles)), centre, length)


def _lined_up(values: list[float]) -> list[float]:
    """Each value as the first of those that it is in line with."""
    lines: dict[float, float] = {}
    first = -np.inf
    for value in sorted(values):
        first = first if value - first <= ONE_LINE else value
        lines[value] = round(first, 9) + 0.0
    return [lines[value] for value in values]

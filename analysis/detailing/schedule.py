"""The bar schedule (鉄筋質量表), rounded as Japanese offices do; the rounding is the product's default.

A length is rounded up to 10 mm, a bar's mass to three figures, and a row's mass to a whole kilogram, half up
and at least 1. Totals add the rounded rows.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from math import ceil

from yoheki.geometry.bars import BarGroup, BarShape
from yoheki.geometry.rebar import BarSize


@dataclass(frozen=True)
class ScheduleRow:
    group: BarGroup
    lengths: tuple[tuple[int, int], ...]  # (mm, count), longest first; more than one makes it a varying bar
    length: int  # mm; the mean of a varying bar
    bar_mass: float  # kg
    mass: int  # kg

    @property
    def varies(self) -> bool:
        return len(self.lengths) > 1


def cutting_length(shape: BarShape) -> int:
    return _up_to_ten(1000 * shape.length)


def schedule(groups: Iterable[BarGroup]) -> tuple[ScheduleRow, ...]:
    return tuple(_row(group) for group in groups)


def mass_by_size(rows: Iterable[ScheduleRow]) -> dict[BarSize, int]:
    totals: Counter[BarSize] = Counter()
    for row in rows:
        totals[row.group.size] += row.mass
    return dict(sorted(totals.items()))


def mass_by_grade(rows: Iterable[ScheduleRow], grade: str) -> dict[tuple[str, BarSize], int]:
    """`grade` is that of the bars that have none of their own."""
    totals: Counter[tuple[str, BarSize]] = Counter()
    for row in rows:
        totals[row.group.grade or grade, row.group.size] += row.mass
    return dict(sorted(totals.items()))


def _row(group: BarGroup) -> ScheduleRow:
    counts: Counter[int] = Counter()
    for row in group.rows:
        counts[cutting_length(row.shape)] += len(row.offsets)
    length = _up_to_ten(sum(each * count for each, count in counts.items()) / group.count)
    exact = Decimal(str(group.size.mass)) * length / 1000
    bar_mass = exact.quantize(Decimal(1).scaleb(exact.adjusted() - 2), ROUND_HALF_UP)
    mass = (bar_mass * group.count).quantize(Decimal(1), ROUND_HALF_UP)
    return ScheduleRow(group, tuple(sorted(counts.items(), reverse=True)), length, float(bar_mass), max(int(mass), 1))


def _up_to_ten(millimetres: float) -> int:
    return 10 * ceil(millimetres / 10 - 1e-6)

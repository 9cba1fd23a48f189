"""The calculation record: chapters of steps, tables and checks. Every output renders it; none recalculates."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from yoheki.analysis.steps import Step, Value
from yoheki.geometry.messages import Note, Text

Relation = Literal[">=", "<="]
NOISE = 1e-9  # relative: 0.15 × 3.0 must not fail against 0.45


@dataclass(frozen=True)
class Spot:
    """Where a finding is: points in the structure's frame, the worst first, and the elements concerned."""

    points: tuple[tuple[float, float, float], ...] = ()
    global_ids: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Check:
    """`ok` is None where the check could not be made. `reason` says why there is no result to compare."""

    id: str
    title: Text
    clause: Text
    ok: Value
    result: Step | None = None
    relation: Relation = "<="
    limit: Step | None = None
    reason: Text | None = None
    remedy: Text | None = None  # what would mend a failure
    place: Text | None = None  # the block or the point, where the id does not say it
    case: Text | None = None  # the load case, with which the title begins
    part: Text | None = None  # one of many sections, of each of which a summary gives only the worst check
    spot: Spot | None = None  # None: the structure as a whole

    @property
    def passed(self) -> bool:
        return self.ok is not None and bool(np.all(self.ok))

    @property
    def failed(self) -> bool:
        return self.ok is not None and not self.passed

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity: above 1 fails."""
        if self.ok is None or self.result is None or self.limit is None:
            return None
        demand, capacity = (self.result, self.limit) if self.relation == "<=" else (self.limit, self.result)
        if float(capacity) > 0 and np.isfinite(float(demand)):
            return float(demand) / float(capacity)
        return None


def within(result: Value, relation: Relation, limit: Value) -> Value:
    """Judged unrounded. A value that is not finite never passes."""
    margin = limit - result if relation == "<=" else result - limit
    return (margin >= -NOISE * np.abs(limit)) & np.isfinite(result) & np.isfinite(limit)


def judge(
    id: str, title: Text, result: Step, relation: Relation, limit: Step, clause: Text, remedy: Text | None = None
) -> Check:
    return Check(id, title, clause, within(result.value, relation, limit.value), result, relation, limit, None, remedy)


def not_made(id: str, title: Text, clause: Text, reason: Text) -> Check:
    return Check(id, title, clause, None, reason=reason)


def failure(id: str, title: Text, clause: Text, reason: Text, remedy: Text | None = None) -> Check:
    """A check that fails with no number to compare."""
    return Check(id, title, clause, False, reason=reason, remedy=remedy)


Cell = Step | Text | None


@dataclass(frozen=True, eq=False)
class Table:
    """Cells are steps of the record. Each step of `totals` is the sum of its column."""

    title: Text
    columns: tuple[Text, ...]
    rows: tuple[tuple[Cell, ...], ...]
    totals: tuple[Cell, ...] = ()


@dataclass(frozen=True, eq=False)
class Figure:
    """A place for a drawing, which the report makes from `subject`."""

    kind: str
    title: Text
    subject: object


@dataclass(eq=False)
class Chapter:
    """Items in reading order. A report prints each step's inputs before it, if they have not appeared yet."""

    title: Text
    items: list["Step | Check | Table | Figure | Text | Chapter"] = field(default_factory=list)

    def add(self, *items: "Step | Check | Table | Figure | Text | Chapter") -> None:
        self.items.extend(items)

    def chapter(self, title: Text) -> "Chapter":
        child = Chapter(title)
        self.items.append(child)
        return child

    def revise(self, change: Callable[[Check], Check]) -> None:
        """Replace every check, here and below."""
        for index, item in enumerate(self.items):
            if isinstance(item, Check):
                self.items[index] = change(item)
            elif isinstance(item, Chapter):
                item.revise(change)

    def drop(self, unwanted: Callable[[Check], bool]) -> None:
        """Remove these checks, here and below."""
        self.items = [item for item in self.items if not (isinstance(item, Check) and unwanted(item))]
        for item in self.items:
            if isinstance(item, Chapter):
                item.drop(unwanted)

    def checks(self) -> Iterator[Check]:
        for item in self.items:
            if isinstance(item, Check):
                yield item
            elif isinstance(item, Chapter):
                yield from item.checks()


@dataclass(eq=False)
class Record:
    """One calculation. `values` holds the steps that results report by name, such as `static.stem_base.M`."""

    body: Chapter
    values: dict[str, Step] = field(default_factory=dict)
    assumptions: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    place: Text | None = None  # the blocks that it is for, where a structure has several

    @property
    def checks(self) -> list[Check]:
        return list(self.body.checks())

    def publish(self, prefix: str, **steps: Step) -> None:
        self.values.update({f"{prefix}.{name}": step for name, step in steps.items()})

    def assume(self, code: str, en: str, ja: str) -> None:
        self.assumptions.append(Note(code, Text(en, ja)))

    def warn(self, code: str, en: str, ja: str) -> None:
        self.warnings.append(Note(code, Text(en, ja)))

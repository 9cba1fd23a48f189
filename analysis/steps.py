"""Formulas and the steps that record them: which function ran, on which inputs, with what result.

A formula's body is one `return` of arithmetic and numpy functions, so that it works on floats and arrays alike,
and so that the report can print it from its source. Angles are in radians, with the unit "rad".
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from yoheki.geometry.messages import Text

Value: TypeAlias = Any  # a numpy scalar or array


@dataclass(eq=False, slots=True)
class Step:
    """A number with its origin: an input if it has no `inputs`, a sum if it has those but no `formula`."""

    symbol: str  # "σ_ca": what follows an underscore is a subscript
    value: Value
    unit: str
    title: Text
    formula: "Formula | None" = None
    inputs: Mapping[str, "Step"] = field(default_factory=dict, repr=False)
    clause: Text | None = None
    condition: "Step | None" = field(
        default=None, repr=False
    )  # the comparison, true or false, that selected this formula

    def named(self, symbol: str, title: Text | None = None) -> "Step":
        """A copy under another name; for a step that nothing else refers to yet."""
        title = title or self.title
        return Step(symbol, self.value, self.unit, title, self.formula, self.inputs, self.clause, self.condition)

    def citing(self, clause: Text | None) -> "Step":
        self.clause = clause
        return self

    def __float__(self) -> float:
        return float(self.value)


@dataclass(frozen=True, eq=False)
class Formula:
    """Called with steps it returns a step; `bare` takes and returns plain numbers."""

    bare: Callable[..., Value]
    symbol: str
    unit: str
    title: Text

    def __call__(self, **inputs: Step) -> Step:
        value = self.bare(**{name: step.value for name, step in inputs.items()})
        return Step(self.symbol, value, self.unit, self.title, self, inputs)


def formula(symbol: str, unit: str, en: str, ja: str) -> Callable[[Callable[..., Value]], Formula]:
    return lambda function: Formula(function, symbol, unit, Text(en, ja))


def given(symbol: str, value: Value, unit: str, en: str, ja: str) -> Step:
    """An input. Scalars become np.float64, so that a zero divisor behaves as it does in an array."""
    return Step(symbol, np.asarray(value, dtype=np.float64)[()], unit, Text(en, ja))


def total(symbol: str, terms: Iterable[Step], unit: str, en: str, ja: str) -> Step:
    inputs = {str(index): term for index, term in enumerate(terms)}
    return Step(symbol, sum((term.value for term in inputs.values()), np.float64(0)), unit, Text(en, ja), None, inputs)


def choose(condition: Step, if_true: Step, if_false: Step) -> Step:
    """A branch. For one structure the record keeps the governing arm, with the comparison that selected it."""
    if np.ndim(condition.value):
        value = np.where(condition.value, if_true.value, if_false.value)
        return Step(if_true.symbol, value, if_true.unit, if_true.title)
    arm = if_true if condition.value else if_false
    if arm.condition is not None or not arm.inputs or arm.symbol != if_true.symbol:
        arm = same(a=arm)
    return Step(if_true.symbol, arm.value, if_true.unit, if_true.title, arm.formula, arm.inputs, arm.clause, condition)


@formula("", "", "", "")
def same(a: Value) -> Value:
    return a


def taken_as(source: Step, symbol: str, en: str, ja: str) -> Step:
    """One quantity set equal to another, such as δ = β."""
    return Step(symbol, source.value, source.unit, Text(en, ja), same, {"a": source})

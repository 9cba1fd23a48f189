"""How many digits to print, so that each line can be repeated on a pocket calculator.

A result has about four figures. Where a line would miss its result by more than one in the last place, the numbers
put into it are given further digits, the one that is most to blame first.
"""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import floor, inf, isfinite, isnan, log10, radians

from yoheki.analysis.record import Check
from yoheki.analysis.steps import Step
from yoheki.exporters.numbers import MOST_DECIMALS, fixed, rounded, shown
from yoheki.exporters.report.calculator import keyed_in

FIGURES, MOST_FIGURES = 4, 6
# The fewest and the most decimals of a result, by unit.
DECIMALS = {"": (3, 6), "m": (3, 3), "mm": (1, 2), "mm²": (1, 1), "m²": (2, 4), "m³": (2, 3), "N/mm²": (1, 3)}
DECIMALS |= {"°": (2, 2), "kg": (0, 0)}
USUAL = (2, 6)
FORCES = (2, 2)


@dataclass(frozen=True, slots=True)
class Printed:
    """A step's value, in the unit that is printed, at so many decimals."""

    value: float
    unit: str
    places: int
    kept: int  # decimals that stay when the rest are exactly zero
    is_angle: bool = False  # the record has it in radians

    @property
    def rounded(self) -> float:
        return rounded(self.value, self.places)

    @property
    def is_exact(self) -> bool:
        return abs(self.rounded - self.value) <= 1e-12 * max(1.0, abs(self.value))

    @property
    def text(self) -> str:
        text = fixed(self.value, self.places).replace("-", "−")
        whole, _, decimals = text.partition(".")
        if self.is_exact and decimals:
            decimals = decimals.rstrip("0").ljust(min(self.kept, self.places), "0")
        return f"{whole}.{decimals}" if decimals else whole

    def at(self, places: int) -> "Printed":
        return replace(self, places=places)

    def in_record_unit(self, number: float) -> float:
        return radians(number) if self.is_angle else number


def printed(step: Step) -> Printed:
    value, unit = shown(step)
    fewest, most = DECIMALS.get(unit, FORCES if unit.startswith("kN") else USUAL)
    size = floor(log10(abs(value))) if isfinite(value) and abs(value) > 1e-12 else 0
    places = min(max(FIGURES - 1 - size, fewest), most, max(MOST_FIGURES - 1 - size, 0))
    if not step.inputs and abs(round(value, places + 1) - value) < 1e-12:  # as it was typed
        places += 1
    return Printed(value, unit, places, _zeros_kept(step, unit), step.unit == "rad")


def _zeros_kept(step: Step, unit: str) -> int:
    """2.650 m, 7.0 N/mm² and a factor of 1.0; but 25°, n = 15, and 21 N/mm² as it was given."""
    if unit == "m":
        return 3
    if not unit:
        return 0 if step.symbol[:1] in ("n", "N") else 1
    return 1 if step.inputs and unit.startswith(("kN", "N", "m")) else 0


def miss(expression: ast.expr, operands: Mapping[str, Printed], result: Printed) -> float:
    """How far the calculator lands from the printed result, in units of its last place."""
    found = keyed_in(expression, {name: each.in_record_unit(each.rounded) for name, each in operands.items()})
    error = abs(found - result.in_record_unit(result.rounded)) / result.in_record_unit(10.0**-result.places)
    return inf if isnan(error) else error


def most_to_blame(expression: ast.expr, operands: Mapping[str, Printed], truth: Mapping[str, float]) -> str | None:
    """The operand whose rounding moves the result furthest from what the unrounded `truth` gives."""
    exact = keyed_in(expression, truth)

    def harm(name: str) -> float:
        each = operands[name]
        moved = abs(keyed_in(expression, {**truth, name: each.in_record_unit(each.rounded)}) - exact)
        return inf if isnan(moved) else moved

    inexact = [
        name
        for name, each in operands.items()
        if each.places < MOST_DECIMALS and abs(each.in_record_unit(each.rounded) - truth[name]) > 1e-13
    ]
    return max(inexact, key=harm, default=None)


def substituted(expression: ast.expr, step: Step, result: Printed | None) -> dict[str, Printed]:
    """The numbers to put into a step's line. With no `result` it is a comparison, which must read as true."""
    operands = {name: printed(each) for name, each in step.inputs.items()}
    truth = {name: float(each) for name, each in step.inputs.items()}
    if not isfinite(keyed_in(expression, truth)):
        return {name: each.at(each.places + 2) for name, each in operands.items()}

    def holds() -> bool:
        if result is not None:
            return miss(expression, operands, result) <= 1 + 1e-6
        return keyed_in(expression, {name: each.in_record_unit(each.rounded) for name, each in operands.items()}) == 1

    while not holds() and (name := most_to_blame(expression, operands, truth)):
        operands[name] = operands[name].at(operands[name].places + 1)
    return operands


def sides(check: Check) -> tuple[Printed, Printed] | None:
    """A check's result and limit, with the digits that it takes for the comparison to read as it came out."""
    if check.result is None or check.limit is None:
        return None
    result, limit = printed(check.result), printed(check.limit)
    if not isfinite(result.value + limit.value):
        return result, limit
    sign = 1 if check.relation == "<=" else -1
    met = check.passed or sign * result.value <= sign * limit.value
    for places in range(MOST_DECIMALS):
        pair = result.at(max(places, result.places)), limit.at(max(places, limit.places))
        if (sign * pair[0].rounded <= sign * pair[1].rounded) == met:
            return pair
    return result, limit

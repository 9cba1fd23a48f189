"""A step as a line: its symbol, its formula, the formula with numbers, and its value."""

import ast
from collections.abc import Sequence
from math import isfinite

import numpy as np

from yoheki.analysis.record import Check
from yoheki.analysis.steps import Step
from yoheki.exporters.numbers import utilisation_text
from yoheki.exporters.report.digits import Printed, printed, sides, substituted
from yoheki.exporters.report.document import Line, Verdict
from yoheki.exporters.report.formulas import as_it_came_out, expression_of, spelt
from yoheki.exporters.report.maths import (
    EQUALS,
    NEGATED,
    RELATIONS,
    Fence,
    Maths,
    Number,
    Operator,
    Row,
    Words,
    in_rows,
    row,
    symbol,
    width,
)
from yoheki.geometry.messages import Language, Text

ROOM, ROOM_BESIDE_VERDICT, WIDE_ROOM = 39.5, 35.0, 58.0  # ems; a wide row may be set a little smaller to fit
NO_VALUE = Text("no finite value", "有限の値なし")
NOT_MADE = Text("not made", "未照査")


def verdict_of(check: Check, language: Language) -> Verdict:
    if check.ok is None:
        return Verdict(NOT_MADE(language), "open")
    ratio = "" if check.utilisation is None else utilisation_text(check)
    return Verdict("OK", "ok", ratio) if check.passed else Verdict("NG", "ng", ratio)


def quantity(value: Printed, language: Language) -> Maths:
    if not isfinite(value.value):
        return Words(NO_VALUE(language))
    if value.unit == "°":
        return Number(value.text + "°")
    return row(Number(value.text), Words(value.unit)) if value.unit else Number(value.text)


def stated(step: Step, language: Language, value: Printed | None = None) -> Row:
    """`d = 282.0 mm`; for an array, its range."""
    if np.ndim(step.value):
        low, high = (Step("", end(step.value), step.unit, step.title) for end in (np.min, np.max))
        amount: Maths = row(quantity(printed(low), language), Operator("…"), quantity(printed(high), language))
    else:
        amount = quantity(value or printed(step), language)
    return row(symbol(step.symbol), EQUALS, amount) if step.symbol else row(amount)


def worked(step: Step, language: Language, value: Printed | None = None) -> list[Maths]:
    """The parts of a step's line, between which it may break."""
    plain = stated(step, language, value)
    if not step.inputs:
        return [plain]
    expression = expression_of(step)
    forms = [_in_symbols(expression, step)]
    if not isinstance(expression, ast.Name) and _has_numbers(step):
        forms.append(_in_numbers(expression, step, value or printed(step)))
    if not step.symbol:
        return [forms[0], *(row(EQUALS, form) for form in (*forms[1:], plain))]
    name, _, *amount = plain.items
    first, *rest = (row(EQUALS, form) for form in (*forms, row(*amount)) if form != name)
    return [row(name, first), *rest]


def branch(condition: Step, language: Language) -> Line:
    expression, title = as_it_came_out(condition), condition.title
    parts = [_in_symbols(expression, condition)]
    if _has_numbers(condition):
        parts.append(row(Operator("⋯"), _in_numbers(expression, condition, None)))
    title += Text(": yes", "：該当") if condition.value else Text(": no", "：該当しない")
    return line(title(language), "", parts)


def comparison(check: Check, language: Language, *, with_working: bool) -> list[Maths]:
    """The result against its limit, with the sign that is true: a failure reads `1.4996 < 1.5`."""
    pair = sides(check)
    if pair is None or check.result is None or check.limit is None:
        return worked(check.result, language) if check.result and with_working else []
    result, limit = pair
    parts = worked(check.result, language, result) if with_working else [stated(check.result, language, result)]
    return [*parts, row(Operator(sign_between(check, result, limit)), stated(check.limit, language, limit))]


def sign_between(check: Check, result: Printed, limit: Printed) -> str:
    if not isfinite(result.value + limit.value):
        return ","
    met = result.rounded <= limit.rounded if check.relation == "<=" else result.rounded >= limit.rounded
    return RELATIONS[check.relation if met else NEGATED[check.relation]]


def line(title: str, clause: str, parts: Sequence[Maths], verdict: Verdict | None = None, remark: str = "") -> Line:
    room = ROOM_BESIDE_VERDICT if verdict else ROOM
    whole = row(*parts)
    widths = [width(each) for each in whole.items]
    if sum(widths) <= room:
        return Line(title, clause, (whole,) if parts else (), False, verdict, remark)
    wide = max(widths) > room - 3
    return Line(title, clause, in_rows(parts, WIDE_ROOM if wide else room), wide, verdict, remark)


def _has_numbers(step: Step) -> bool:
    return all(np.ndim(each.value) == 0 and isfinite(each.value) for each in step.inputs.values())


def _in_symbols(expression: ast.expr, step: Step) -> Maths:
    return spelt(expression, {name: symbol(each.symbol or name) for name, each in step.inputs.items()}, "·")


def _in_numbers(expression: ast.expr, step: Step, result: Printed | None) -> Maths:
    def operand(value: Printed) -> Maths:
        number = Number(value.text + ("°" if value.is_angle else ""))
        return Fence(number) if value.rounded < 0 else number

    return spelt(expression, {name: operand(each) for name, each in substituted(expression, step, result).items()}, "×")

"""The checker's pocket calculator. It only tells whether a line has digits enough: no printed result comes from it."""

import ast
import math
import operator
from collections.abc import Callable, Mapping

KEYS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "sqrt", "exp", "log")},
    **{name: getattr(math, name) for name in ("log10", "ceil", "floor", "hypot", "radians", "degrees")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan", "tan2")},
    "abs": abs,
    "absolute": abs,
    "minimum": min,
    "maximum": max,
    "clip": lambda value, low, high: min(max(value, low), high),
    "where": lambda condition, yes, no: yes if condition else no,
}
SIGNS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Invert: operator.not_,
    ast.BitAnd: lambda a, b: a and b,
    ast.BitOr: lambda a, b: a or b,
    ast.LtE: operator.le,
    ast.GtE: operator.ge,
    ast.Lt: operator.lt,
    ast.Gt: operator.gt,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


def keyed_in(expression: ast.expr, numbers: Mapping[str, float]) -> float:
    """NaN where the calculator shows an error, or lacks the key."""
    try:
        return float(_value(expression, numbers))
    except (ArithmeticError, ValueError, KeyError):
        return math.nan


def _value(node: ast.expr, numbers: Mapping[str, float]) -> float:
    match node:
        case ast.Name(name):
            return numbers[name]
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return SIGNS[type(sign)](_value(left, numbers), _value(right, numbers))
        case ast.Constant(int() | float() as value):
            return value
        case ast.UnaryOp(unary, operand):
            return SIGNS[type(unary)](_value(operand, numbers))
        case ast.Call(ast.Name(name), arguments):
            return KEYS[name](*(_value(argument, numbers) for argument in arguments))
    raise ValueError(node)

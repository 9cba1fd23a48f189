"""A step's expression, read from its formula's source and spelt in symbols or in numbers."""

import ast
import inspect
import textwrap
from collections.abc import Mapping
from functools import cache, reduce
from math import pi

from yoheki.analysis.steps import Formula, Step
from yoheki.exporters.report.maths import (
    NEGATED,
    RELATIONS,
    Fence,
    Fraction,
    Function,
    Maths,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Symbol,
    row,
)

COMPARISONS = {ast.LtE: "<=", ast.GtE: ">=", ast.Lt: "<", ast.Gt: ">", ast.Eq: "==", ast.NotEq: "!="}
RENAMED = {"minimum": "min", "maximum": "max", "log": "ln", "where": "if"}
JOINERS = {ast.Add: "+", ast.Sub: "−", ast.BitAnd: "∧", ast.BitOr: "∨"}


def expression_of(step: Step) -> ast.expr:
    """Its names are the keys of `step.inputs`."""
    if step.formula is not None:
        return _returned(step.formula)
    terms: list[ast.expr] = [ast.Name(name) for name in step.inputs]
    return reduce(lambda left, right: ast.BinOp(left, ast.Add(), right), terms)


@cache
def _returned(formula: Formula) -> ast.expr:
    (function,) = ast.parse(textwrap.dedent(inspect.getsource(formula.bare))).body
    assert isinstance(function, ast.FunctionDef)
    last = function.body[-1]
    assert isinstance(last, ast.Return) and last.value is not None, f"{function.name} must be one return"
    constants = {name: value for name, value in formula.bare.__globals__.items() if isinstance(value, int | float)}
    for argument in function.args.args:
        constants.pop(argument.arg, None)
    plain: ast.expr = _Plain(constants).visit(last.value)
    return plain


class _Plain(ast.NodeTransformer):
    """`np.sin` becomes `sin`, and a module's constant its number."""

    def __init__(self, constants: Mapping[str, float]) -> None:
        self.constants = constants

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        return ast.Constant(pi) if node.attr == "pi" else ast.Name(node.attr)

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return ast.Constant(self.constants[node.id]) if node.id in self.constants else node


def as_it_came_out(condition: Step) -> ast.expr:
    """A comparison that is true: the condition's own, or its opposite."""
    expression = expression_of(condition)
    return expression if condition.value else _opposite(expression)


def _opposite(node: ast.expr) -> ast.expr:
    match node:
        case ast.Compare(left, [relation], [right]):
            kinds = {text: kind for kind, text in COMPARISONS.items()}
            return ast.Compare(left, [kinds[NEGATED[COMPARISONS[type(relation)]]]()], [right])
        case ast.BinOp(left, ast.BitAnd() | ast.BitOr() as joiner, right):
            other = ast.BitOr() if isinstance(joiner, ast.BitAnd) else ast.BitAnd()
            return ast.BinOp(_opposite(left), other, _opposite(right))
    return ast.UnaryOp(ast.Invert(), node)


def spelt(node: ast.expr, names: Mapping[str, Maths], times: str) -> Maths:
    """`names` stand in for the inputs, and `times` is the sign of a product."""

    def spell(node: ast.expr, *, stack: bool = False) -> Maths:
        match node:
            case ast.Name(name):
                return names[name]
            case ast.Constant(int() | float() as value):
                return _constant(value)
            case ast.Call(ast.Name(name), arguments):
                return _call(name, [spell(argument) for argument in arguments])
            case ast.UnaryOp(ast.USub() | ast.Invert() as sign, operand):
                return row(Operator("−" if isinstance(sign, ast.USub) else "¬"), factor(operand))
            case ast.Compare(left, [relation], [right]):
                return row(spell(left), Operator(RELATIONS[COMPARISONS[type(relation)]]), spell(right))
            case ast.BinOp(left, ast.Mult(), right):
                return row(factor(left), Operator(times), factor(right))
            case ast.BinOp(left, ast.Div(), right) if stack or not _is_simple(right):
                return Fraction(spell(left), spell(right))
            case ast.BinOp(left, ast.Div(), right):
                return row(factor(left), Operator("/"), spell(right))
            case ast.BinOp(left, ast.Pow(), right):
                return _power(left, spell(left), spell(right))
            case ast.BinOp(left, joiner, right) if type(joiner) in JOINERS:
                second = (
                    Fence(spell(right)) if _is_loose(right) and not isinstance(right, ast.Compare) else spell(right)
                )
                first = Fence(spell(left)) if _mixes_logic(left, joiner) else spell(left)
                return row(first, Operator(JOINERS[type(joiner)]), second)
        raise ValueError(f"A formula may not hold {ast.unparse(node)}")

    def factor(node: ast.expr) -> Maths:
        return Fence(spell(node)) if _is_loose(node) else spell(node, stack=True)

    return spell(node)


def _is_loose(node: ast.expr) -> bool:
    return isinstance(node, ast.UnaryOp | ast.Compare) or (isinstance(node, ast.BinOp) and type(node.op) in JOINERS)


def _mixes_logic(node: ast.expr, joiner: ast.operator) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr) and isinstance(joiner, ast.BitAnd)


def _is_simple(node: ast.expr) -> bool:
    """Whether it can follow a slash. A formula that stays on the line takes half the height of a fraction."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
        return _is_simple(node.left)
    return isinstance(node, ast.Name | ast.Constant)


def _constant(value: float) -> Maths:
    if value == pi:
        return Symbol("π")
    digits, _, exponent = f"{value:.12g}".partition("e")
    digits = digits.replace("-", "−")
    if exponent:
        return Fence(
            row(Number(digits), Operator("×"), Power(Number("10"), Number(str(int(exponent)).replace("-", "−"))))
        )
    return Fence(Number(digits)) if value < 0 else Number(digits)


def _call(name: str, arguments: list[Maths]) -> Maths:
    if name == "sqrt":
        return Root(arguments[0])
    only = arguments[0].body if isinstance(arguments[0], Fence) and arguments[0].marks == "()" else arguments[0]
    if name in ("abs", "absolute"):
        return Fence(only, "||")
    listed = [each for argument in arguments for each in (Operator(","), argument)][1:]
    return Row((Function(RENAMED.get(name, name)), Fence(row(*listed) if len(arguments) > 1 else only)))


def _power(node: ast.expr, base: Maths, exponent: Maths) -> Maths:
    match base:
        case Row((Function("sin" | "cos" | "tan") as function, Fence() as angle)):
            return Row((Power(function, exponent), angle))
    whole = isinstance(node, ast.Name | ast.Constant) or isinstance(base, Fence)
    return Power(base if whole else Fence(base), exponent)

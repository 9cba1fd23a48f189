"""Mathematics as it is printed, and its breaking into rows. Widths are estimates, in ems."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Symbol:
    base: str
    subscript: str = ""


@dataclass(frozen=True, slots=True)
class Number:
    text: str  # "12.5°", "−0.250"


@dataclass(frozen=True, slots=True)
class Operator:
    text: str


@dataclass(frozen=True, slots=True)
class Function:
    name: str


@dataclass(frozen=True, slots=True)
class Words:
    """A unit, or words in place of a number."""

    text: str


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple["Maths", ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    above: "Maths"
    below: "Maths"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Maths"
    exponent: "Maths"


@dataclass(frozen=True, slots=True)
class Root:
    body: "Maths"


@dataclass(frozen=True, slots=True)
class Fence:
    body: "Maths"
    marks: str = "()"


Maths = Symbol | Number | Operator | Function | Words | Row | Fraction | Power | Root | Fence
EQUALS = Operator("=")
RELATIONS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">", "==": "=", "!=": "≠"}
NEGATED = {"<=": ">", ">=": "<", "<": ">=", ">": "<=", "==": "!=", "!=": "=="}
SCRIPT = 0.75  # the size of a subscript or an exponent
_OPERATORS = {"·": 0.73, "/": 0.5, ",": 0.45, "(": 0.39, ")": 0.39, "|": 0.28, "⋯": 3.2}
_NARROW = {".": 0.28, "°": 0.38, "−": 0.78}


def symbol(name: str) -> Symbol | Row:
    if name[:4] in ("sin ", "cos ", "tan "):
        return row(Function(name[:3]), symbol(name[4:]))
    base, _, subscript = name.partition("_")
    return Symbol(base, subscript)


def row(*items: Maths) -> Row:
    return Row(tuple(each for item in items for each in (item.items if isinstance(item, Row) else (item,))))


def width(maths: Maths) -> float:
    match maths:
        case Number(text):
            return sum(_NARROW.get(character, 0.5) for character in text)
        case Operator(text):
            return _OPERATORS.get(text, 1.3)
        case Symbol(base, subscript):
            return 0.72 * len(base) + 0.45 * len(subscript)
        case Row(items):
            return sum(map(width, items))
        case Function(text) | Words(text):
            return 0.2 + sum(1.0 if ord(character) > 0x2E80 else 0.56 for character in text)
        case Fraction(above, below):
            return max(width(above), width(below)) + 0.3
        case Power(base, exponent):
            return width(base) + SCRIPT * width(exponent)
        case Root(body) | Fence(body):
            return width(body) + 1.0


def in_rows(parts: Iterable[Maths], room: float) -> tuple[Row, ...]:
    """Each part stays whole, on a row of its own if need be. Only one that is wider than `room` is broken."""
    rows: list[list[Maths]] = [[]]
    used = 0.0
    for part in parts:
        for index, piece in enumerate(pieces := _pieces(part, room)):
            starts_long = index == 0 and len(pieces) > 1 and used > room / 4
            if rows[-1] and (used + width(piece) > room or starts_long):
                rows.append([])
                used = 0.0
            rows[-1].append(piece)
            used += width(piece)
    return tuple(row(*items) for items in rows)


def _pieces(maths: Maths, room: float) -> list[Maths]:
    """What may not be parted, each beginning with its operator."""
    if width(maths) <= room:
        return [maths]
    groups: list[list[Maths]] = [[]]
    for item in _unfolded(maths, room - 3):
        if isinstance(item, Operator) and item.text not in "()|," and groups[-1]:
            groups.append([])
        groups[-1].append(item)
        if item == Operator(","):
            groups.append([])
    return [row(*group) for group in groups]


def _unfolded(maths: Maths, room: float) -> Iterator[Maths]:
    """The same mathematics, with whatever is too wide written along the line."""

    def bracketed(body: Maths, marks: str = "()") -> list[Maths]:
        return [Operator(marks[0]), *_unfolded(body, room), Operator(marks[1])]

    match maths:
        case Row(items):
            for item in items:
                yield from _unfolded(item, room)
        case _ if width(maths) <= room:
            yield maths
        case Fence(body, marks):
            yield from bracketed(body, marks)
        case Fraction(above, below):
            yield from (*bracketed(above), Operator("/"), *bracketed(below))
        case Root(body):
            yield from (Function("sqrt"), *bracketed(body))
        case Power(base, exponent):
            *first, last = _unfolded(base, room)
            yield from (*first, Power(last, exponent))
        case _:
            yield maths

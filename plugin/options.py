"""The arguments that settle how an input is read, checked once for the API and the command line."""

from collections.abc import Sequence
from math import isfinite
from typing import TypedDict, TypeVar

from yoheki.analysis.conditions.fields import plain
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.structure import Hints, Side

UNITS = ("mm", "cm", "m", "in", "ft")
SIDES: tuple[Side, ...] = ("left", "right")
Choice = TypeVar("Choice", bound=str)


class ReadOptions(TypedDict, total=False):
    layer: str | Sequence[str] | None
    select: str | Sequence[str] | None
    units: str | None
    scale: float | str | None
    front: str | None


def hints_from(options: ReadOptions) -> Hints:
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return Hints(
        layers=several(options.get("layer")),
        select=several(options.get("select")),
        units=choice("--units", options.get("units"), UNITS),
        scale=_scale(options.get("scale")),
        front=choice("--front", options.get("front"), SIDES),
    )


def choice(flag: str, value: str | None, allowed: Sequence[Choice]) -> Choice | None:
    if value is None:
        return None
    for name in allowed:
        if name.casefold() == plain(value).casefold():
            return name
    listed = ", ".join(allowed)
    cause = Text(f"{value!r} is not allowed.", f"{value!r} は指定できません。")
    raise YohekiError(
        "bad-usage", cause, Text(f"Use one of {listed}.", f"{listed} のいずれかを指定してください。"), place=flag
    )


def several(value: str | Sequence[str] | None) -> tuple[str, ...]:
    return (value,) if isinstance(value, str) else tuple(value or ())


def _scale(value: float | str | None) -> float | None:
    if value is None:
        return None
    try:
        drawn, _, real = plain(str(value)).replace("/", ":").rpartition(":")
        scale = float(real) / float(drawn or 1)
    except (ValueError, ZeroDivisionError):
        scale = 0.0
    if isfinite(scale) and 1e-4 <= scale <= 1e5:
        return scale
    cause = Text(f"{value!r} is not a scale.", f"{value!r} は縮尺として読めません。")
    raise YohekiError(
        "bad-usage", cause, Text("Write 50 or 1:50.", "50 または 1:50 のように書いてください。"), place="--scale"
    )

"""The building blocks of the conditions' tables."""

import unicodedata
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, PlainValidator, WithJsonSchema
from pydantic_core import PydanticCustomError

from yoheki.geometry.rebar import BarSpec, parse_bars

PITCH_RANGE = (50, 1000)  # mm


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def blank(cls) -> Self:
        """With every default. It skips validation, whose set-up for each table would slow every start."""
        return cls.model_construct()


def setting(en: str, ja: str, default: Any = ..., **constraints: Any) -> Any:
    """A key with its description in both languages; with no default it is required."""
    return Field(default, description=en, json_schema_extra={"description_ja": ja}, **constraints)


def number(en: str, ja: str, unit: str, low: float, high: float, default: Any = ...) -> Any:
    extra: dict[str, Any] = {"description_ja": ja, "unit": unit}
    return Field(default, description=en, json_schema_extra=extra, ge=low, le=high, strict=True)


def plain(value: Any) -> Any:
    """A name as typed, in half width and without stray spaces."""
    return unicodedata.normalize("NFKC", value).strip() if isinstance(value, str) else value


def one_of(*names: str, **aliases: str) -> BeforeValidator:
    """Accept `names` in any letter case or width, and other words for them."""
    known = {name.casefold(): name for name in names} | {word.casefold(): name for word, name in aliases.items()}
    return BeforeValidator(lambda value: known.get(plain(value).casefold(), value) if isinstance(value, str) else value)


def _bars(value: Any) -> BarSpec:
    if isinstance(value, BarSpec):
        return value
    try:
        spec = parse_bars(value if isinstance(value, str) else "")
    except ValueError:
        raise PydanticCustomError("bars", "not a bar size and pitch") from None
    if not PITCH_RANGE[0] <= spec.pitch <= PITCH_RANGE[1]:
        raise PydanticCustomError("bars", "pitch out of range")
    return spec


Bars = Annotated[BarSpec, PlainValidator(_bars), PlainSerializer(str), WithJsonSchema({"type": "string"})]

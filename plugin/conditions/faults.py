"""A validation error in words that name the key, the value, the range and the remedy."""

from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from yoheki.analysis.conditions.fields import PITCH_RANGE
from yoheki.analysis.conditions.model import Conditions
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.rebar import SIZES
from yoheki.plugin.conditions.typed import Document

Model = TypeVar("Model", bound=BaseModel)
MOST_LISTED = 8


def validated(model: type[Model], data: dict[str, Any], document: Document, prefix: tuple[str, ...] = ()) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        # A misspelt key is also a missing one; the misspelling is the cause.
        faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")[:MOST_LISTED]
        first, *others = (_error(model, fault, document, prefix) for fault in faults)
        remedy = first.remedy
        for other in others:
            remedy += Text(" Also ", " また、") + other.place + ": " + other.cause
        raise YohekiError(first.code, first.cause, remedy, first.file, first.place) from None


def tables_in(annotation: Any) -> Iterator[type[BaseModel]]:
    """The models that a field's type mentions, however they are wrapped."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from tables_in(argument)


def table_model(table: str) -> type[BaseModel]:
    return next(tables_in(Conditions.model_fields[table].annotation))


def unit_of(field: FieldInfo | None) -> str:
    extra = field.json_schema_extra if field else None
    return str(extra.get("unit", "")) if isinstance(extra, dict) else ""


def range_of(field: FieldInfo | None) -> tuple[float, float] | None:
    bounds = {
        name: getattr(rule, name)
        for rule in (field.metadata if field else ())
        for name in ("ge", "le")
        if hasattr(rule, name)
    }
    return (bounds["ge"], bounds["le"]) if len(bounds) == 2 else None


def _locate(model: type[BaseModel], key: tuple[str, ...]) -> tuple[type[BaseModel], FieldInfo | None]:
    """The table that holds the key's last part, and that part's field if it has one."""
    table = model
    for part in key[:-1]:
        if field := table.model_fields.get(part):
            table = next(tables_in(field.annotation), table)
    return table, table.model_fields.get(key[-1]) if key else None


def _error(model: type[BaseModel], fault: ErrorDetails, document: Document, prefix: tuple[str, ...]) -> YohekiError:
    key = tuple(str(part) for part in fault["loc"] if part != "[key]")
    table, field = _locate(model, key)
    if fault["type"] in ("extra_forbidden", "unknown_key"):
        known = fault.get("ctx", {}).get("known") or tuple(f.alias or n for n, f in table.model_fields.items())
        cause, remedy = Text("This key is unknown.", "このキーはありません。"), _nearest(key[-1], known, model)
    else:
        cause, remedy = _explain(fault, key, field)
    return document.error(prefix + key, cause, remedy)


def _nearest(name: str, known: tuple[str, ...], model: type[BaseModel]) -> Text:
    homes = [
        f"[{table}]"
        for table, field in model.model_fields.items()
        if any(name in inner.model_fields for inner in tables_in(field.annotation))
    ]
    if name in model.model_fields:
        return Text("Move it above the first table.", "最初の表より上に移してください。")
    if homes:
        return Text(f"It belongs under {' or '.join(homes)}.", f"{' または '.join(homes)} の下に書いてください。")
    nearest = get_close_matches(name.casefold(), known, n=1, cutoff=0.5)
    if nearest:
        return Text(f"Did you mean {nearest[0]}?", f"{nearest[0]} の誤りではありませんか。")
    return Text(f"The keys here are {', '.join(known)}.", f"ここに書けるキーは {', '.join(known)} です。")


def _explain(fault: ErrorDetails, key: tuple[str, ...], field: FieldInfo | None) -> tuple[Text, Text]:
    kind, context, value = fault["type"], fault.get("ctx", {}), repr(fault["input"])[:60]
    unit, bounds = unit_of(field), range_of(field)
    if key == ("format",):
        return (
            Text("This version reads format 1 only.", "この版が読める形式は 1 のみです。"),
            Text(
                "Start the file with format = 1; if it states a later format, update yoheki.",
                "先頭に format = 1 と書いてください。より新しい形式であれば yoheki を更新してください。",
            ),
        )
    if kind == "missing":
        return Text("This value is required.", "この値は必須です。"), Text(
            f"Add it{unit and ', in ' + unit}.", f"記入してください{unit and f'（{unit}）'}。"
        )
    if kind == "either":
        return Text(f"One of {context['keys']} is needed.", f"{context['keys']} のいずれかが必要です。"), Text(
            "Give one.", "どちらかを記入してください。"
        )
    if kind == "bars":
        sizes, (low, high) = ", ".join(SIZES), PITCH_RANGE
        return (
            Text(f"{value} is not a bar size with a pitch.", f"{value} は鉄筋の径と間隔として読めません。"),
            Text(
                f'Write "D16@125" or "D13+D16@125", with a pitch of {low} to {high} mm and a size from {sizes}.',
                f'"D16@125" や "D13+D16@125" のように書いてください（間隔 {low}〜{high} mm、径 {sizes}）。',
            ),
        )
    if kind == "case_level":
        return (
            Text(
                f"Case {context['case']} does not fit level {context['level']}.",
                f"ケース {context['case']} がレベル {context['level']} と合いません。",
            ),
            Text(
                "Name a level in [levels], with kh above 0 unless the action is static.",
                "[levels] にあるレベルを指定してください。static 以外には kh が必要です。",
            ),
        )
    if bounds and kind in ("greater_than_equal", "less_than_equal", "finite_number"):
        low_value, high_value = bounds
        return (
            Text(
                f"{value} is outside the range {low_value:g} to {high_value:g}{unit and ' ' + unit}.",
                f"{value} は範囲 {low_value:g}〜{high_value:g}{unit and ' ' + unit} の外です。",
            ),
            Text("Check the value and its unit.", "値と単位を確認してください。"),
        )
    if kind == "literal_error":
        return Text(f"{value} is not allowed.", f"{value} は指定できません。"), Text(
            f"Use {context['expected']}.", f"{context['expected'].replace(' or ', ', ')} のいずれかを指定してください。"
        )
    if kind in ("float_type", "int_type"):
        return Text(f"{value} is not a number.", f"{value} は数値ではありません。"), Text(
            "Write it with no quotes and no unit.", "引用符や単位を付けずに書いてください。"
        )
    if kind == "string_type":
        return Text(f"{value} is not text.", f"{value} は文字列ではありません。"), Text(
            "Put it in double quotes.", "二重引用符で囲んでください。"
        )
    if "ja" in context:
        return Text(fault["msg"], context["ja"]), Text("Correct it.", "修正してください。")
    return Text(f"{value} is not valid here: {fault['msg']}.", f"{value} は使えません（{fault['msg']}）。"), Text(
        "Correct it.", "修正してください。"
    )

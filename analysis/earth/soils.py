"""Soils by name: the rule set's tables fill in the numbers that the conditions leave out."""

from collections.abc import Mapping
from typing import Any, TypeVar

from yoheki.analysis.conditions.fields import plain
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.rules.earth import Named
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Text

Entry = TypeVar("Entry", bound=Named)


def entry(table: Mapping[str, Entry], name: str, key: str) -> Entry:
    for own, each in table.items():
        if plain(name).casefold() in (plain(word).casefold() for word in (own, *each.names)):
            return each
    cause = Text(f'The rule set has no soil named "{name}".', f"この基準には土質「{name}」がありません。")
    known = ", ".join(f"{own} ({each.names[0]})" if each.names else own for own, each in table.items())
    remedy = Text(f"Use one of {known}, or give the numbers.", f"{known} のいずれか、または数値を指定してください。")
    raise bad_condition(key, cause, remedy if table else Text("Give the numbers.", "数値で指定してください。"))


def with_named_soils(conditions: Conditions, rules: RuleSet) -> Conditions:
    """A number that is given stays. Doing this twice changes nothing."""
    backfill, ground, tables = conditions.backfill, conditions.ground, rules.soils
    if backfill and backfill.soil:
        soil = entry(tables.backfill, backfill.soil, "backfill.soil")
        found: dict[str, Any] = {"unit_weight": soil.unit_weight, "friction_angle": soil.friction_angle}
        found |= {"coefficient": soil.coefficient} if backfill.method == "statutory" else {}
        backfill = backfill.model_copy(
            update={key: value for key, value in found.items() if value and getattr(backfill, key) is None}
        )
    if ground and ground.soil:
        friction = entry(tables.ground, ground.soil, "ground.soil").friction
        if ground.friction_coefficient is None:
            ground = ground.model_copy(update={"friction_coefficient": friction})
    if ground and ground.stratum:
        bearing = entry(tables.strata, ground.stratum, "ground.stratum").bearing
        if ground.allowable_bearing is None:
            ground = ground.model_copy(update={"allowable_bearing": bearing})
    return conditions.model_copy(update={"backfill": backfill, "ground": ground})


def source(table: Mapping[str, Entry], name: str | None, field: str, value: float | None) -> Text | None:
    """The table's citation, if `value` is the one that it gives for the named soil."""
    if name is None or getattr(found := entry(table, name, ""), field) != value:
        return None
    return found.citation + Text(f" ({name})", f"（{found.names[0] if found.names else name}）")

"""The conditions and the lines of the ground as a profile, with the part of it that is known."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf, radians

import numpy as np

from yoheki.analysis.conditions.model import bad_condition
from yoheki.analysis.conditions.slope import Slip, Soil
from yoheki.analysis.record import Record
from yoheki.analysis.slopes.profile import Load, Profile, Stratum
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.section import Polyline
from yoheki.geometry.slopes.lines import TOUCHING, continued, corners, level_at, rightwards, spanning

REACH = 12  # heights, by which the ground is continued; a critical mass in the outer half has not settled
LEVEL = 0.02  # gradient
NO_WATER = ("none", "なし")
Line = Polyline | float | str | None


@dataclass(frozen=True, eq=False)
class Site:
    profile: Profile
    given: Array  # the surface, before it was continued
    limits: tuple[float, float]  # x, beyond which a critical mass cannot be trusted
    table: str  # of the conditions


def stratum_of(soil: Soil, number: int) -> Stratum:
    name = verbatim(soil.name) if soil.name else Text(f"Soil {number}", f"第{number}層")
    saturated = soil.saturated_unit_weight or soil.unit_weight
    return Stratum(name, soil.unit_weight, saturated, soil.cohesion, radians(soil.friction_angle))


def line_of(value: Line, key: str) -> Array:
    if isinstance(value, float):
        return np.array([(0.0, value), (1.0, value)])
    if value is None or isinstance(value, str):
        cause = Text(
            "No line is given here, and none is read from a drawing.", "線の座標がなく、図面からも読み取れません。"
        )
        remedy = Text("Give a level, or points as [[x, y], …].", "高さ、または座標 [[x, y], …] を記入してください。")
        raise bad_condition(key, cause, remedy)
    return rightwards(value)


def site_of(
    table: str,
    slip: Slip,
    surface: Array,
    strata: Sequence[Stratum],
    tops: Sequence[Line],
    water: Line,
    height: float,
    record: Record,
) -> Site:
    """`tops` are those of the last soils of `slip`, one for each stratum after the first."""
    (left, _), (right, _), reach = surface[0], surface[-1], REACH * height
    whole = spanning(surface, left - reach, right + reach)
    first = len(slip.soil) - len(tops)
    lines = [line_of(top, f"{table}.soil.{first + index}.top") for index, top in enumerate(tops)]
    drawn = [line for line, top in zip(lines, tops, strict=True) if not isinstance(top, float)]
    lines = [
        line if isinstance(top, float) else continued(line, [whole, *(each for each in drawn if each is not line)])
        for line, top in zip(lines, tops, strict=True)
    ]
    wet = water is not None and water not in NO_WATER
    profile = Profile(
        surface=whole,
        strata=tuple(strata),
        tops=tuple(spanning(line, left - reach, right + reach) for line in lines),
        water=spanning(line_of(water, f"{table}.water"), left - reach, right + reach) if wet else None,
        gamma_w=slip.water_unit_weight,
        firm_level=-inf if slip.firm_level is None else slip.firm_level,
        least_depth=_least_depth(slip, height, table, record),
    )
    profile = replace(profile, loads=_loads(slip, left, right, table))
    _require_soils(profile, table)
    _note_water(profile, table, record)
    (run_left, rise_left), (run_right, rise_right) = np.abs(np.diff(corners(surface, 40), axis=0))[[0, -1]]
    limits = (
        left - (reach / 2 if rise_left <= LEVEL * run_left else TOUCHING),
        right + (reach / 2 if rise_right <= LEVEL * run_right else TOUCHING),
    )
    return Site(profile, surface, limits, table)


def _loads(slip: Slip, left: float, right: float, table: str) -> tuple[Load, ...]:
    """A load that reaches an end of the ground goes on with it."""
    loads = []
    for strip in slip.surcharge:
        start, end = sorted((strip.start, strip.to))
        if min(end, right) <= max(start, left):
            cause = Text(
                f"The load from {start:g} to {end:g} covers none of the ground, which runs from {left:g} to {right:g}.",
                f"載荷範囲 {start:g}〜{end:g} が、地表面（x = {left:g}〜{right:g}）に掛かっていません。",
            )
            remedy = Text("Give its ends in metres.", "範囲を m で指定してください。")
            raise bad_condition(f"{table}.surcharge", cause, remedy)
        loads.append(Load(-inf if start <= left else start, inf if end >= right else end, strip.pressure))
    return tuple(load for load in loads if load.pressure)


def _least_depth(slip: Slip, height: float, table: str, record: Record) -> float:
    if slip.least_depth is not None:
        return slip.least_depth
    depth = round(min(max(0.05 * height, 0.01), 0.5), 2)
    record.assume(
        "least-depth",
        f"Masses less than {depth:g} m deep are not counted, the product's default. Set {table}.least_depth.",
        f"深さ {depth:g} m 未満のすべり土塊は対象外としました（本製品の既定値。{table}.least_depth で指定）。",
    )
    return depth


def _middles(profile: Profile) -> Array:
    xs = np.unique(np.concatenate([profile.breaks, profile.surface[:, 0]]))
    return np.asarray((xs[:-1, None] + np.diff(xs)[:, None] * (0.01, 0.5, 0.99)).ravel())


def _require_soils(profile: Profile, table: str) -> None:
    levels = profile.levels(_middles(profile))
    for stratum, top, bottom in zip(profile.strata, levels, levels[1:], strict=False):
        if (top - bottom).max() < 1e-6:
            cause = Text(
                f"{stratum.name.en} lies nowhere: the top of a later soil is above it throughout.",
                f"{stratum.name.ja}がどこにも分布しません。後に書いた層の上面が、全区間でそれより上にあります。",
            )
            remedy = Text(
                "List the soils from the top down, each top as a level and not a depth.",
                "土層は上から順に、上面は深さではなく高さ（y 座標）で指定してください。",
            )
            raise bad_condition(f"{table}.soil", cause, remedy)


def _note_water(profile: Profile, table: str, record: Record) -> None:
    x = _middles(profile)
    if profile.water is None:
        record.assume(
            "no-groundwater",
            f"The slip surfaces carry no pore pressure. Set {table}.water.",
            f"すべり面の間げき水圧は見込んでいません（{table}.water で指定）。",
        )
    elif (level_at(profile.water, x) - level_at(profile.surface, x)).max() > TOUCHING:
        record.assume(
            "water-at-surface",
            "Where the water line is above the ground it is lowered to the surface: standing water gives no support.",
            "水位線が地表面より上にある区間は、水位を地表面としました（湛水による押さえは見込みません）。",
        )

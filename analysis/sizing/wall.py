"""Sizing a wall of one height."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from math import inf

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.size import KINDS, Prices, Size
from yoheki.analysis.conditions.wall import Rebar, SectionSize
from yoheki.analysis.detailing.bars.layers import toe_bars
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.record import Check
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.siting.embedment import embedment_checks, footing_checks
from yoheki.analysis.sizing.choice import Task, find, with_limits
from yoheki.analysis.sizing.grid import SHORTEST_SLAB, two_layers
from yoheki.analysis.sizing.model import Judge, Sizing
from yoheki.analysis.sizing.shapes import STEP, rounded_up, section_from
from yoheki.analysis.steps import given
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.structure import Source, Structure

OPTIONS = 4  # the winner and the next best
DEEPENINGS = 8
THICKER_BASES = (0.0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8)  # m: with no toe, the soil must cover the base's root
BY_DEPTH = ("embedment.depth", "embedment.class_3", "embedment.cover", "embedment.river")
COVERS = ("stem_cover", "base_cover")


def size_of(conditions: Conditions) -> Size:
    """`[size]`, with the wall's type. What cannot be sized is refused by name."""
    if (size := conditions.size) is None:
        remedy = Text("Add it, with height.", "[size] と height を記入してください。")
        raise bad_condition("[size]", Text("The table is missing.", "この表がありません。"), remedy)
    by_hand = Text("Give its dimensions, and use `check`.", "寸法を指定して `check` で照査してください。")
    for key in ("piles", "counterforts", "precast", "body_size", "abutment_size", "slope"):
        if getattr(conditions, key):
            cause = Text(
                "Only plain cantilever walls, cast in place on a spread base, are sized.",
                "断面の自動決定は、直接基礎・現場打ちの片持ちばり式擁壁に限ります。",
            )
            raise bad_condition(f"[{key}]", cause, by_hand)
    if (kind := conditions.wall.type) and kind not in KINDS:
        cause = Text("Only L, T and inverted-L walls are sized.", "断面の自動決定は L 型、T 型、逆 L 型に限ります。")
        raise bad_condition("wall.type", cause, by_hand)
    if kind and size.type and kind != size.type:
        cause = Text(f"wall.type is {kind}.", f"wall.type は {kind} です。")
        raise bad_condition("size.type", cause, Text("Keep one of the two.", "どちらか一方にしてください。"))
    return size.model_copy(update={"type": size.type or kind})


def size_wall(
    name: str, source: Source, conditions: Conditions, rules: RuleSet, judge: Judge, count: int = OPTIONS
) -> Sizing:
    size, stated = size_of(conditions), conditions.wall.embedment
    if (exposed := size.height) is None:
        remedy = Text("Add it, or give levels in run.stations.", "記入するか、run.stations に標高を指定してください。")
        raise bad_condition("size.height", Text("The height is missing.", "高さがありません。"), remedy)

    def task(embedment: float) -> Task:
        wall = conditions.wall.model_copy(update={"embedment": embedment})
        own = conditions.model_copy(update={"wall": wall, "sections": None})
        return Task(name, own, rules, round(exposed + embedment, 6), exposed, partial(_confirm, source, judge))

    depth = _least_embedment(task(0.0), size) if stated is None else stated
    if stated is None and rules.limit("footing_cover") and not _may_have_toe(size):
        depth = min((rounded_up(depth + more) for more in THICKER_BASES), key=lambda each: _estimate(task(each), size))
    found = find(task(depth), size, count)
    # Under a slope the rules go by a height that depends on the section.
    for _ in range(DEEPENINGS if stated is None else 0):
        if not (short := shortfall(found.options[0].design.checks if found.options else found.failed)):
            break
        found = find(task(depth := rounded_up(depth + short)), size, count)
    notes = [_height_note(exposed, depth, conditions, rules), *price_notes(size.prices)]
    return replace(with_limits(found, task(depth)), assumptions=tuple(notes))


def shortfall(checks: Sequence[Check]) -> float:
    """By how much the base would have to go down."""
    lacking = [
        float(check.limit) - float(check.result)
        for check in checks
        if check.id in BY_DEPTH and not check.passed and check.limit and check.result
    ]
    return max(lacking, default=0.0)


def with_bars(rebar: Rebar, walls: Sequence[WallCalculation], keys: Collection[str]) -> Rebar:
    """With those keys stated as they were chosen. The toe's bars are those that would be placed."""
    chosen = walls[0].reinforcement
    values = {key: chosen.bars.get(key) for key in TITLES} | {"toe_base": toe_bars(walls)}
    others = {key: getattr(chosen, key) for key in (*COVERS, "double_layer")}
    return rebar.model_copy(update={key: value for key, value in (values | others).items() if key in keys})


def price_notes(prices: Prices) -> list[Note]:
    keys = [key for key in Prices.model_fields if key not in prices.model_fields_set]
    extras = {key: Prices.model_fields[key].json_schema_extra for key in keys}
    units = {key: extra["unit"] for key, extra in extras.items() if isinstance(extra, dict)}
    listed = ", ".join(f"{key} = {getattr(prices, key):,.0f} {units[key]}" for key in keys)
    text = Text(
        f"These unit prices are the product's defaults, for comparing sections only: {listed}. Set [size.prices].",
        f"次の単価は断面比較のための本製品の既定値です：{listed.replace('yen', '円')}（[size.prices] で指定）。",
    )
    return [Note("default-prices", text)] if keys else []


def _confirm(source: Source, judge: Judge, task: Task, size: SectionSize) -> WallDesign:
    """The whole design, under the very conditions that will be written."""
    wall = task.calculate(size)
    rebar = with_bars(task.conditions.rebar, [wall], [*TITLES, *COVERS])
    if rebar.toe_base != wall.reinforcement.bars.get("toe_base") and not task.conditions.rebar.base_distribution:
        # The stem's bars run on through the toe, and its distribution bars must answer to them.
        free = task.conditions.model_copy(update={"rebar": rebar.model_copy(update={"base_distribution": None})})
        rebar = with_bars(rebar, [replace(task, conditions=free).calculate(size)], ["base_distribution"])
    conditions = task.conditions.model_copy(update={"section": size, "rebar": rebar})
    return judge(Structure(task.name, section_from(size), source), conditions)


def _may_have_toe(size: Size) -> bool:
    return size.type != "L" and (size.boundary_front is None or size.boundary_front >= STEP * SHORTEST_SLAB)


def _estimate(task: Task, size: Size) -> float:
    return next((candidate.cost for candidate in task.search(size)), inf)


def _least_embedment(task: Task, size: Size) -> float:
    """Where the ground's class is not given, the weakest decides."""
    basis, height = task.basis, given("H′", task.exposed, "m", "", "")
    tip = size.least_thickness or rounded_up(two_layers(basis))

    def checks(depth: float) -> list[Check]:
        return [*embedment_checks(depth, height, basis), *footing_checks(depth, tip, basis)]

    if not (depth := rounded_up(shortfall(checks(0.0)))):
        cause = Text(
            f"{task.rules.name} has no rule that gives the embedment here.",
            f"基準 {task.rules.name} からは、この条件の根入れ深さが決まりません。",
        )
        raise bad_condition("wall.embedment", cause, Text("Add it.", "記入してください。"))
    return rounded_up(depth + shortfall(checks(depth)))


def _height_note(exposed: float, depth: float, conditions: Conditions, rules: RuleSet) -> Note:
    text = Text(
        f"The wall stands {exposed:g} m above the front ground and {depth:g} m below it: {exposed + depth:g} m in all.",
        f"地上高 {exposed:g} m に根入れ深さ {depth:g} m を加え、全高を {exposed + depth:g} m としました。",
    )
    if conditions.wall.embedment is None:
        text += Text(
            " That embedment is what the rules need. Set wall.embedment.",
            "根入れ深さは基準から求めた値です（wall.embedment で指定）。",
        )
        if "embedment_class_3" in rules.limits and not (conditions.ground and conditions.ground.soil_class):
            text += Text(
                " The ground is taken as class 3 (別表第四). Set ground.soil_class.",
                "基礎地盤は別表第四の第三種としました（ground.soil_class で指定）。",
            )
    return Note("size-height", text)

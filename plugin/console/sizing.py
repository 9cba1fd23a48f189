"""Sizings and remedies on the terminal: tables, and labelled lines with their styles."""

from collections.abc import Iterator, Sequence

from rich import box
from rich.table import Table
from rich.text import Text as Plain

from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.sizing.catalogue import ALL_TYPES, NOT_OFFICIAL
from yoheki.analysis.sizing.model import Option, Sizing
from yoheki.analysis.sizing.remedy import Remedy, Setting
from yoheki.analysis.sizing.wall import price_notes
from yoheki.analysis.walls.reinforcement import TITLES
from yoheki.exporters.numbers import compared, utilisation_text
from yoheki.exporters.words import DIMENSIONS, kind_name
from yoheki.geometry.messages import Language, Note, Text, verbatim
from yoheki.plugin.sizing.results import blocks_of, dimensions

Line = tuple[Text, Text, str]
SHAPE = {key: title for key, (title, _) in DIMENSIONS.items()} | {"haunch": Text("Haunch", "ハンチ")}
SHAPE_KEYS = (
    "height",
    "base_width",
    "toe",
    "heel",
    "stem_root",
    "stem_top",
    "base_root",
    "toe_tip",
    "heel_tip",
    "haunch",
)
AMOUNTS = (
    Text("Concrete (m³/m)", "コンクリート (m³/m)"),
    Text("Bars (kg/m)", "鉄筋 (kg/m)"),
    Text("Cost (yen/m)", "工費 (円/m)"),
)


def options_table(sizing: Sizing, language: Language) -> Table:
    """A column for each option; for a run, for each section."""
    best = sizing.options[0]
    if not best.design.conditions.section:
        table = _table([Text("", ""), *map(verbatim, best.sections)], language)
        blocks = (names_of(blocks_of(best, size))(language) for size in best.sections.values())
        table.add_row(Text("Blocks", "ブロック")(language), *blocks)
        _add_shapes(table, list(best.sections.values()), language)
        return table
    ranks = [Text("Cheapest", "最安"), *(Text(f"No. {n}", f"第{n}案") for n in range(2, len(sizing.options) + 1))]
    return _side_by_side(sizing.options, ranks, language)


def published_table(sizing: Sizing, language: Language) -> Table | None:
    if not (sizing.published and sizing.options):
        return None
    headings = [Text("yoheki's own", "yoheki 独自断面"), Text("Published", "公表断面（計算例）")]
    return _side_by_side([sizing.options[0], sizing.published], headings, language, sizing.name)


def catalogue_table(sizings: Sequence[Sizing], language: Language) -> Table:
    headings = [Text("Type", "タイプ"), Text("Base", "底版幅"), Text("Toe", "つま先"), Text("Stem", "縦壁厚")]
    headings += [Text("Slab", "底版厚"), Text("m³/m", "m³/m"), Text("kg/m", "kg/m"), Text("yen/m", "円/m")]
    table = _table([*headings, Text("Use", "検定比")], language)
    for sizing in sizings:
        if not sizing.options:
            table.add_row(sizing.name, Text("none", "なし")(language), style="bold red")
            continue
        best = sizing.options[0]
        shape, governing = dimensions(*best.sections.values()), best.design.governing
        lengths = (f"{shape.get(key, 0):.2f}" for key in ("base_width", "toe", "stem_root", "base_root"))
        table.add_row(sizing.name, *lengths, *_amounts(best), utilisation_text(governing) if governing else "")
    return table


def catalogue_notes(sizings: Sequence[Sizing]) -> tuple[list[Note], list[Note]]:
    """The assumptions and the warnings that hold for every type."""
    return [ALL_TYPES, *price_notes(sizings[0].size.prices)], [NOT_OFFICIAL]


def sizing_lines(sizing: Sizing) -> Iterator[Line]:
    if not sizing.options:
        yield from _obstacles(sizing)
        return
    best, name = sizing.options[0], verbatim(f"{sizing.name} OK")
    for rank, option in enumerate(sizing.options, 1):
        label = Text("Governs", "決定項目") if rank == 1 else Text(f"Governs no. {rank}", f"第{rank}案の決定項目")
        yield label, _governing(option.design), "cyan"
    for check in {check.id: check for check in best.design.checks if check.ok is None}.values():
        yield Text("not made", "未照査"), check.title + ": " + (check.reason or ""), "yellow"
    concrete, steel, cost = _amounts(best)
    summary = Text(
        f"{cost} yen, {concrete} m³ of concrete and {steel} kg of bars a metre. {sizing.examined:,} sections were examined.",
        f"1 m 当たり {cost} 円、コンクリート {concrete} m³、鉄筋 {steel} kg。{sizing.examined:,} 断面を調べました。",
    )
    yield name, summary, "bold green"


def remedy_line(remedy: Remedy) -> Line:
    def shown(value: Setting) -> str:
        return (
            "-" if value is None else f"{value:g}" if isinstance(value, float) else str(value).replace("True", "true")
        )

    changes = ", ".join(
        f"{each.key} {shown(each.old).replace('False', 'false')} → {shown(each.new)}" for each in remedy.changes
    )
    then = Text(". It then passes. Governing: ", "。この変更で成立します。決定項目：") + _governing(remedy.design)
    return Text("Smallest change", "最小の変更案"), verbatim(changes) + then, "bold cyan"


def _obstacles(sizing: Sizing) -> Iterator[Line]:
    yield verbatim(f"{sizing.name} NG"), sizing.reason or verbatim(""), "bold red"
    worst = sorted(sizing.failed, key=lambda check: -(check.utilisation or 0))
    for check in {check.id: check for check in worst[:6]}.values():
        value, limit = compared(check)
        figures = f": {value} {'>' if check.relation == '<=' else '<'} {limit}. " if value else ": "
        yield verbatim("NG"), check.title + figures + (check.reason or "") + (check.remedy or ""), "red"
    for limit_ in sizing.limits:
        keys, shape = ", ".join(limit_.keys), dimensions(limit_.section)
        width, toe = shape["base_width"], shape.get("toe", 0.0)
        text = Text(
            f"Without {keys}, the cheapest section has a base of {width:.2f} m: {toe:.2f} m before the stem's front face "
            f"and {width - toe:.2f} m behind it.",
            f"{keys} を外すと成立します。最も安い断面は底版幅 {width:.2f} m（縦壁前面から前方 {toe:.2f} m、後方 {width - toe:.2f} m）です。",
        )
        yield Text("In the way", "支障となる制限"), text, "yellow"


def _governing(design: Design) -> Text:
    check = design.governing
    return check.title + f", {utilisation_text(check)}" if check else verbatim("")


def _amounts(option: Option) -> tuple[str, str, str]:
    return f"{option.amounts.concrete:.3f}", f"{option.amounts.rebar:.1f}", f"{option.cost:,.0f}"


def _table(headings: Sequence[Text], language: Language) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        table.add_column(Plain(heading(language)), justify="right" if index else "left", overflow="fold")
    return table


def _add_shapes(table: Table, sizes: Sequence[SectionSize], language: Language) -> None:
    shapes = list(map(dimensions, sizes))
    for key in (key for key in SHAPE_KEYS if any(key in shape for shape in shapes)):
        table.add_row(
            f"{SHAPE[key](language)} (m)", *(f"{shape[key]:.2f}" if key in shape else "-" for shape in shapes)
        )


def _side_by_side(options: Sequence[Option], headings: Sequence[Text], language: Language, corner: str = "") -> Table:
    table = _table([verbatim(corner), *headings], language)
    table.add_row(
        Text("Kind", "形式")(language), *(kind_name(each.design.structure.kind)(language) for each in options)
    )
    _add_shapes(table, [size for each in options for size in each.sections.values()], language)
    bars = [each.design.blocks[0].calculations[0].reinforcement.bars for each in options]
    for key in (key for key in TITLES if any(key in each for each in bars)):
        table.add_row(TITLES[key](language), *(str(each.get(key, "-")) for each in bars))
    for title, row in zip(AMOUNTS, zip(*map(_amounts, options), strict=True), strict=True):
        table.add_row(title(language), *row, style="bold")
    return table

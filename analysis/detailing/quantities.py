"""The quantities of the whole wall (数量計算書). A block that repeats is measured once and multiplied."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import dist

from yoheki.analysis.conditions.works import Bedding
from yoheki.analysis.detailing.backdrain import FILTER_SIDE
from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.earthworks import earthworks
from yoheki.analysis.detailing.measures import Measures, contact, measure
from yoheki.analysis.detailing.model import Block, Quantity, by_shape
from yoheki.analysis.detailing.schedule import mass_by_size, schedule
from yoheki.analysis.gravity.basis import BodyBasis
from yoheki.analysis.record import Chapter, Record, Table
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.messages import Text, verbatim
from yoheki.geometry.runs.chain import meet

Groups = Sequence[Sequence[Block]]  # blocks of one shape, the original first
NOTHING = verbatim("")
RULES = Text(
    "Bars and weep holes are not deducted from the concrete. Faces steeper than 30° are formed, and the face at a joint "
    "is formed once. The bed reaches beyond the toe and the heel, not beyond the ends. Nothing is added for waste.",
    "コンクリートから鉄筋・水抜穴の体積は控除しない。型枠は勾配 30° を超える面に計上し、目地部の妻型枠は1回とする。"
    "基礎材はつま先側とかかと側に張り出し、端部には張り出さない。ロスは含まない。",
)


@formula("Q", "", "All such blocks", "同形ブロックの合計")
def repeated(n: Value, q: Value) -> Value:
    return n * q


@formula("V", "m³", "Volume", "体積")
def layer(A: Value, t: Value) -> Value:
    return A * t


@formula("A_f", "m²", "Formwork", "型枠")
def formwork(A: Value, A_j: Value) -> Value:
    return A - A_j


def quantities_of(
    blocks: Sequence[Block],
    basis: Basis | BodyBasis,
    body: Sequence[Quantity] | None = None,
    piles: Iterable[Quantity] = (),
) -> tuple[tuple[Quantity, ...], Record]:
    """`body` stands in for the concrete and the formwork, where the wall is not cast."""
    record = Record(Chapter(Text("Quantities", "数量計算")))
    groups = by_shape(blocks)
    overhang = given("b", basis.conditions.bedding.overhang, "m", "Overhang of the bed", "基礎材の張出し幅")
    measures = [measure(group[0], overhang) for group in groups]
    filler = _filler(blocks) if basis.conditions.precast is None else total("A_j", (), "m²", "", "")
    found = (
        *(_body(groups, measures, filler, basis) if body is None else body),
        *(steel_quantities(groups, basis.steel_grade) if isinstance(basis, Basis) else ()),
        *pipe_quantities(groups),
        *_backdrain(groups, measures),
        *bed_quantities(
            _over(groups, [each.bed for each in measures], "A_b", "Area of the bed", "基礎材の面積"),
            basis.conditions.bedding,
        ),
        *piles,
        *([Quantity("joint_filler", Text("bituminous board", "瀝青質板"), filler)] if filler.inputs else []),
        *earthworks(blocks, basis, record),
    )
    record.body.add(*([RULES] if body is None else []))
    for group, each in zip(groups, measures, strict=True):
        cast = (each.concrete, each.faces) if body is None else ()
        record.body.chapter(names_of(group) + (Text(", each", "（1ブロック当たり）") if len(group) > 1 else "")).add(
            *cast, *filter(None, (each.bed, each.back, each.seal))
        )
    _write_totals(record, found)
    record.publish(
        "drainage", count=_over(groups, [_holes(group[0]) for group in groups], "n_w", "Weep holes", "水抜穴")
    )
    return found, record


def quantities_record(found: Sequence[Quantity], *rules: Text) -> Record:
    record = Record(Chapter(Text("Quantities", "数量計算"), [*rules]))
    _write_totals(record, found)
    return record


def _write_totals(record: Record, found: Sequence[Quantity]) -> None:
    rows = tuple(
        (each.amount.title, each.detail, each.amount, verbatim(each.amount.unit or each.counter)) for each in found
    )
    columns = Text("Item", "名称"), Text("Specification", "規格"), Text("Quantity", "数量"), Text("Unit", "単位")
    record.body.chapter(Text("Totals", "集計")).add(
        *(each.amount for each in found), Table(Text("Quantities", "数量表"), columns, rows)
    )
    record.publish("quantities", **{each.key: each.amount for each in found})


def _over(groups: Groups, steps: Sequence[Step], symbol: str, en: str, ja: str) -> Step:
    """The total of one step for each shape of block."""
    terms = []
    for group, step in zip(groups, steps, strict=True):
        if len(group) > 1:
            whole = repeated(n=given("n", len(group), "", "Blocks of this shape", "同形ブロックの数"), q=step)
            whole.unit = step.unit
            step = whole.named(f"Σ{step.symbol}", whole.title + " " + names_of(group))
        terms.append(step)
    return total(symbol, terms, steps[0].unit, en, ja)


def _filler(blocks: Sequence[Block]) -> Step:
    joints = zip(blocks, [*blocks[1:], blocks[0]], strict=True)
    areas = Counter(round(contact(a, b), 6) for a, b in joints if meet(a.spans[-1], b.spans[0]))
    terms = []
    for area, count in areas.items():
        one = given("A", area, "m²", "Area in contact at a joint", "目地1箇所の接触面積")
        terms.append(
            repeated(n=given("n", count, "", "Such joints", "箇所数"), q=one).named("A_j", Text("Joints", "目地の面積"))
        )
        terms[-1].unit = one.unit
    return total("A_j", terms, "m²", "Joint filler", "目地材")


def _body(groups: Groups, measures: Sequence[Measures], filler: Step, basis: Basis | BodyBasis) -> Iterator[Quantity]:
    concrete = _over(groups, [each.concrete for each in measures], "V_c", "Concrete", "コンクリート")
    yield Quantity("concrete", verbatim(f"Fc = {float(basis.Fc):g} N/mm²"), concrete)
    if unit := basis.conditions.precast:
        count = given("n_u", sum(map(len, groups)), "", "Precast units", "プレキャスト擁壁")
        yield Quantity("units", verbatim(f"L = {1000 * unit.length:g}"), count)
        return
    faces = _over(groups, [each.faces for each in measures], "A", "Formed faces", "型枠を要する面の合計")
    amount = formwork(A=faces, A_j=filler) if filler.inputs else faces.named(formwork.symbol, formwork.title)
    yield Quantity("formwork", NOTHING, amount)


def steel_quantities(groups: Groups, grade: str) -> Iterator[Quantity]:
    masses = [mass_by_size(schedule(group[0].bars)) for group in groups]
    terms = []
    for size in sorted({size for each in masses for size in each}):
        steps = [
            given(
                f"W_{group[0].name}",
                each.get(size, 0),
                "kg",
                f"{size.name} in {group[0].name}",
                f"{group[0].name} の {size.name}（鉄筋質量表）",
            )
            for group, each in zip(groups, masses, strict=True)
        ]
        terms.append(_over(groups, steps, f"W_{size.name}", "Bars", "鉄筋"))
        yield Quantity(f"rebar_{size.name}", verbatim(f"{grade} {size.name}"), terms[-1])
    if terms:
        yield Quantity("rebar_mass", verbatim(grade), total("W", terms, "kg", "Bars in all", "鉄筋 合計"))


def _holes(block: Block) -> Step:
    return given(f"n_{block.name}", len(block.pipes), "", f"Weep holes in {block.name}", f"{block.name} の水抜穴の数")


def pipe_quantities(groups: Groups) -> Iterator[Quantity]:
    bores = sorted({round(1000 * pipe.bore) for group in groups for pipe in group[0].pipes})
    if not bores:
        return
    lengths = [
        given(
            f"L_{b.name}",
            sum(dist(p.outlet, p.inlet) for p in b.pipes),
            "m",
            f"Pipes in {b.name}",
            f"{b.name} の水抜管の延長",
        )
        for b, *_ in groups
    ]
    bore = ", ".join(map(str, bores))
    yield Quantity(
        "weep_pipe", Text(f"bore {bore} mm", f"内径 {bore} mm"), _over(groups, lengths, "L_w", "Weep pipes", "水抜管")
    )
    filters = _over(groups, [_holes(group[0]) for group in groups], "n_f", "Filters", "吸出し防止材")
    yield Quantity("filters", verbatim(f"{1000 * FILTER_SIDE:g}×{1000 * FILTER_SIDE:g}"), filters)


def _backdrain(groups: Groups, measures: Sequence[Measures]) -> Iterator[Quantity]:
    if (drain := groups[0][0].backdrain) is None:
        return
    area = _over(groups, [each.back for each in measures if each.back], "A_p", "Permeable layer", "透水層")
    if drain.kind == "mat":
        yield Quantity("drainage_mat", Text("drainage mat", "透水マット"), area)
    else:
        volume = layer(A=area, t=drain.thickness).named("V_p", area.title)
        yield Quantity("drainage_gravel", Text("gravel ", "砕石 ") + _thick(drain.thickness), volume)
    seal = _over(groups, [each.seal for each in measures if each.seal], "V_s", "Sealing concrete", "止水コンクリート")
    yield Quantity("sealing_concrete", _thick(drain.seal_thickness), seal)


def bed_quantities(area: Step, bedding: Bedding) -> Iterator[Quantity]:
    for key, thickness, title in (
        ("blinding", bedding.blinding, Text("Blinding concrete", "捨てコンクリート")),
        ("gravel", bedding.gravel, Text("Gravel bed", "基礎砕石")),
    ):
        if thickness:
            t = given("t", thickness, "m", f"{title.en}, thickness", f"{title.ja}の厚さ")
            yield Quantity(key, _thick(t), layer(A=area, t=t).named(f"V_{key[0]}", title))


def _thick(thickness: Step) -> Text:
    return verbatim(f"t = {1000 * float(thickness):g}")

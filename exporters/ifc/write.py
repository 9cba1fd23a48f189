"""model.ifc: the source with the design added, or a new model."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from yoheki.analysis.built import caged_blocks, quantities_in, steel_grade
from yoheki.analysis.design import Design
from yoheki.analysis.record import Check, not_made
from yoheki.exporters.ifc import step
from yoheki.exporters.ifc.additions import Additions
from yoheki.exporters.ifc.bars import add_bars
from yoheki.exporters.ifc.concrete import add_fillets, add_joints, describe_concrete
from yoheki.exporters.ifc.ground import add_front_ground
from yoheki.exporters.ifc.measures import quantity
from yoheki.exporters.ifc.new_model import MILLIMETRES, empty_file, new_settings
from yoheki.exporters.ifc.piles import add_piles
from yoheki.exporters.ifc.results import Outcome, result_sets
from yoheki.exporters.ifc.setting import Host, Setting
from yoheki.exporters.ifc.weep_holes import add_weep_holes
from yoheki.exporters.ifc.writer import PRODUCT, Writer
from yoheki.geometry.messages import Language, Note, Text, YohekiError, verbatim

SCHEMAS = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2"}  # the option, and what the header says


@dataclass(frozen=True)
class IfcModel:
    data: bytes
    warnings: tuple[tuple[Note, ...], ...]  # for each design: where the model differs from it


def ifc_bytes(designs: Sequence[Design], source: Path | None, schema: str | None, language: Language) -> bytes:
    return ifc_model(designs, source, schema, language).data


def ifc_model(designs: Sequence[Design], source: Path | None, schema: str | None, language: Language) -> IfcModel:
    """`source` is the IFC file that the designs were read from, if they were. `schema` is a key of `SCHEMAS`."""
    identifier = schema and SCHEMAS[schema]
    if source is None or designs[0].structure.source.format != "ifc":
        text, writer = empty_file(identifier or "IFC4"), Writer(identifier or "IFC4", language, MILLIMETRES)
        settings = new_settings(writer, designs)
    else:
        try:
            text, writer, settings = _opened(source, designs, identifier, language)
        except YohekiError as error:
            raise error.in_file(str(source)) from None
    outcomes = _add_designs(writer, settings)
    warnings = tuple(tuple(outcome.warnings) for outcome in outcomes)
    return IfcModel(step.extended(text, writer.statements()).encode("ascii"), warnings)


def _opened(
    source: Path, designs: Sequence[Design], schema: str | None, language: Language
) -> tuple[str, Writer, list[Setting]]:
    # The reader and its meshing are not needed for a new model.
    from yoheki.exporters.ifc.earlier import superseded
    from yoheki.exporters.ifc.source import SourceModel
    from yoheki.geometry.ifc.open import load, step_text

    model = load(source)
    if schema not in (None, model.file.schema_identifier):
        cause = Text(
            f"The model is {model.file.schema}, and is written back in its own schema.",
            f"このモデルは {model.file.schema} です。IFC 入力は元のスキーマのまま出力します。",
        )
        raise YohekiError(
            "bad-usage", cause, Text("Leave the option out.", "このオプションを外してください。"), place="--ifc-schema"
        )
    dropped, shortened = superseded(model.file, (id for design in designs for id in design.structure.source.global_ids))
    text = step.without(step_text(source), dropped, shortened)
    scale = float(f"{np.linalg.norm(designs[0].structure.placement[:3, 0]):.12g}")
    writer = Writer(model.file.schema_identifier, language, scale, step.last_id(text))
    found = SourceModel(model, writer, dropped)
    return text, writer, [found.setting(design) for design in designs]


def _add_designs(writer: Writer, settings: Sequence[Setting]) -> list[Outcome]:
    serials: Counter[str] = Counter()
    sharing = Counter(host.entity.id() for setting in settings for host in setting.hosts)
    done: list[tuple[Additions, Outcome]] = []
    for setting in settings:
        owner = min(host.id for host in setting.hosts)
        additions = Additions(writer, setting, serials[owner])
        serials[owner] += 1
        done.append(
            (additions, _add_design(additions, {host for host in setting.hosts if sharing[host.entity.id()] > 1}))
        )
    add_results(writer, done)
    for additions, _ in done:
        additions.close()
    return [outcome for _, outcome in done]


def _add_design(additions: Additions, shared: set[Host]) -> Outcome:
    """`shared` are the elements that hold other structures too, and so get no material or quantities from this one."""
    setting, design = additions.setting, additions.setting.design
    piles, added = add_piles(additions)
    for block in caged_blocks(design):
        if block.name not in setting.own_bars:
            add_bars(additions, block, steel_grade(design), piles.get(block.name))
    holes = add_weep_holes(additions, [block for block in setting.blocks if block.name not in setting.own_holes])
    for host in setting.hosts:
        if host not in shared and not host.entity.is_a("IfcPile"):
            describe_concrete(additions, host, holes[host])
    _add_group(additions)
    gaps = _left_as_modelled(setting)
    warnings = [
        Note(f"ifc-own-{check.id.split('.')[1].replace('_', '-')}", check.reason) for check in gaps if check.reason
    ]
    add_front_ground(additions)
    if not setting.is_new:
        warnings += add_fillets(additions) + add_joints(additions)
    return Outcome(design, gaps, warnings + added)


def _add_group(additions: Additions) -> None:
    """The structure as a whole, with its totals: on its elements a take-off would count them once for each."""
    design, writer = additions.setting.design, additions.writer
    group = additions.root(
        "IfcGroup", (), design.structure.id, Description=design.structure.name or None, ObjectType=PRODUCT
    )
    members = [host.entity for host in additions.setting.hosts]
    additions.root("IfcRelAssignsToGroup", (), RelatedObjects=members, RelatingGroup=group)
    totals = [
        quantity(
            writer,
            each.key,
            float(each.amount),
            each.amount.unit,
            (each.amount.title + " " + each.detail)(writer.language).strip(),
        )
        for each in quantities_in(design)
    ]
    additions.describe([group], "Yoheki_Quantities", totals, ())


def _left_as_modelled(setting: Setting) -> list[Check]:
    """The verdict is for the design's bars and holes. Where the model keeps its own, it must not read as OK."""
    found = []
    for id, names, title in (
        ("model.bars", setting.own_bars, Text("bars", "鉄筋")),
        ("model.weep_holes", setting.own_holes, Text("weep holes", "水抜穴")),
    ):
        if listed := ", ".join(
            block.name
            for block in dict.fromkeys((*setting.blocks, *caged_blocks(setting.design)))
            if block.name in names
        ):
            reason = Text(
                f"The model has {title.en} of its own in {listed}. model.ifc keeps them and adds none there; they were not "
                "checked, and may differ from the drawings and the schedule. To get the design's, remove them from the model.",
                f"{listed} には元のモデルの{title.ja}があるため、model.ifc にはそれを残し、追加していません。この{title.ja}は照査しておらず、"
                "図面・数量表と異なる場合があります。設計どおりにするには、モデルから削除して再実行してください。",
            )
            found.append(not_made(id, Text("The model's own ", "元のモデルの") + title, verbatim("model.ifc"), reason))
    return found


def add_results(writer: Writer, done: Sequence[tuple[Additions, Outcome]]) -> None:
    held: dict[int, list[int]] = defaultdict(list)  # by element, the structures that it is part of
    for index, (additions, _) in enumerate(done):
        for host in additions.setting.hosts:
            held[host.entity.id()].append(index)
    for indices in dict.fromkeys(map(tuple, held.values())):
        additions = done[indices[0]][0]
        hosts = [host for host in additions.setting.hosts if tuple(held[host.entity.id()]) == indices]
        for name, properties in result_sets(writer, [done[index][1] for index in indices]).items():
            additions.describe([host.entity for host in hosts], name, properties, (hosts[0].id,))

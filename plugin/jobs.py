"""Reading an input with its conditions, and designing each structure in it."""

from dataclasses import dataclass, replace
from pathlib import Path

from yoheki.analysis.abutments.kinds import DESIGNED_ABUTMENTS
from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.scope import unused_by_others
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.design import design_wall
from yoheki.analysis.earth.soils import with_named_soils
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.slopes.overall import with_overall_stability
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.structure import Hints, Reading, Structure
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.gravity import GravitySection
from yoheki.plugin.conditions.read import ConditionsFile, read_conditions
from yoheki.plugin.described.pile_group import PileEnvelope
from yoheki.plugin.inputs import is_conditions, read_structures


@dataclass(frozen=True)
class Job:
    source: Path
    inputs: tuple[Path, ...]  # every file that was read
    designs: tuple[Design, ...]
    errors: tuple[YohekiError, ...]  # of structures that could not be read or designed


def read_input(source: Path, conditions: Path | None, hints: Hints) -> tuple[Reading, ConditionsFile | None]:
    if is_conditions(source):
        if conditions is not None and conditions.resolve() != source.resolve():
            cause = Text("The input is itself a conditions file.", "入力自体が条件ファイルです。")
            raise YohekiError(
                "bad-usage", cause, Text("Leave out --conditions.", "--conditions を外してください。"), str(source)
            )
        conditions = source
    file = read_conditions(conditions) if conditions else None
    reading = read_structures(source, hints, file)
    if not reading.structures:
        cause = Text("The file describes no structure.", "構造物の形状が書かれていません。")
        remedy = Text(
            "Add a [section] table, or give a drawing and pass this file with --conditions.",
            "[section] を記入するか、図面を入力にしてこのファイルを --conditions で渡してください。",
        )
        raise YohekiError("no-structure", cause, remedy, str(source))
    return reading, file


def require_conditions(source: Path, conditions: Path | None) -> Path:
    if conditions is None and not is_conditions(source):
        cause = Text(
            "No conditions are given, and soil values are never assumed.",
            "条件ファイルが指定されていません。土質定数は仮定しません。",
        )
        remedy = Text(
            "Write a file with `yoheki init`, and pass it with --conditions.",
            "`yoheki init` で作成し、--conditions で指定してください。",
        )
        raise YohekiError("bad-conditions", cause, remedy, str(source))
    return conditions or source


def run_job(source: Path, conditions: Path | None, hints: Hints) -> Job:
    require_conditions(source, conditions)
    reading, file = read_input(source, conditions, hints)
    assert file is not None
    designs, errors = [], [error.in_file(str(source)) for error in reading.unread]
    for structure in reading.structures:
        own = file.of(structure)
        try:
            designs.append(with_overall_stability(design(structure, own, file.rule_sets[own.rules])))
        except YohekiError as error:
            errors.append(file.located(error, structure).in_file(str(source)))
    distinct = tuple({error.message(): error for error in errors}.values())
    return Job(source, tuple(dict.fromkeys((source, *file.files))), tuple(designs), distinct)


def design(structure: Structure, conditions: Conditions, rules: RuleSet) -> Design:
    """Each kind's code is loaded when it is needed, so that a wall does not wait for the others'."""
    if structure.kind == "slope":
        from yoheki.analysis.slopes.design import design_slope

        return design_slope(structure, conditions, rules)
    conditions = with_named_soils(conditions, rules)
    if structure.kind in DESIGNED_ABUTMENTS:
        from yoheki.analysis.abutments.design import design_abutment
        from yoheki.analysis.abutments.detailing.design import detail_abutment

        return detail_abutment(design_abutment(structure, conditions, rules))
    structure = replace(structure, warnings=(*structure.warnings, *unused_by_others(conditions)))
    if isinstance(structure.section, PileEnvelope):
        from yoheki.analysis.piles.design import design_pile_group

        return design_pile_group(structure, conditions, rules)
    if isinstance(structure.section, CantileverSection):
        return design_wall(structure, conditions, rules)
    if isinstance(structure.section, GravitySection):
        from yoheki.analysis.gravity.design import design_body

        return design_body(structure, conditions, rules)
    raise YohekiError(
        "unsupported",
        Text(
            f"A structure of the kind {structure.kind} can be measured, but not checked.",
            f"形式 {structure.kind} は寸法の読取りのみで、照査には対応していません。",
        ),
        Text("Pick the other structures with --select.", "--select で他の構造物を指定してください。"),
        place=structure.id,
    )

"""Reviewing a model, and the files that hold the findings."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from yoheki.analysis.abutments.design import design_abutment
from yoheki.analysis.abutments.kinds import DESIGNED_ABUTMENTS
from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.conditions.scope import unused_by_others
from yoheki.analysis.conditions.wall import Rebar
from yoheki.analysis.conditions.works import WeepHoles
from yoheki.analysis.design import Design
from yoheki.analysis.earth.soils import with_named_soils
from yoheki.analysis.review.others import review_other
from yoheki.analysis.review.site import faces_away, with_modelled_ground, with_neighbours
from yoheki.analysis.review.walls import review_wall
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.slopes.overall import with_overall_stability
from yoheki.exporters.bcf.write import bcf_bytes
from yoheki.exporters.ids.write import ids_bytes
from yoheki.exporters.junit import junit_xml
from yoheki.exporters.report.compose import compose
from yoheki.exporters.report.page import report_html
from yoheki.exporters.report.typeset import report_pdf
from yoheki.exporters.viewer.page import viewer_html
from yoheki.geometry.embedded import Embedded, embedded_in, ground_at
from yoheki.geometry.messages import Language, Note, Text, YohekiError
from yoheki.geometry.structure import Hints, Structure
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.plugin.conditions.read import read_conditions
from yoheki.plugin.inputs import read_structures
from yoheki.plugin.jobs import Job, design, require_conditions

IGNORED = Note(
    "design-keys-ignored",
    Text(
        "[rebar], [weep_holes] and run.joints are not used: a review judges what the model has.",
        "[rebar]、[weep_holes]、run.joints は使用していません。review はモデルにあるものを照査します。",
    ),
)


def review_job(source: Path, conditions: Path | None, hints: Hints) -> Job:
    """Its designs are `ReviewDesign`s."""
    from yoheki.geometry.ifc.contents import read_contents

    if source.suffix.casefold() not in (".ifc", ".ifczip"):
        cause = Text("Only an IFC model can be reviewed.", "review で照査できるのは IFC モデルのみです。")
        remedy = Text("Use `yoheki check` for a drawing.", "図面は `yoheki check` で照査してください。")
        raise YohekiError("unknown-format", cause, remedy, str(source))
    stated = read_conditions(require_conditions(source, conditions))
    file = replace(
        stated,
        shared=_as_modelled(stated.shared),
        overrides={name: _as_modelled(each) for name, each in stated.overrides.items()},
    )
    reading = read_structures(source, hints, file)
    structures = [each for each in reading.structures if each.solid]
    if not structures:
        cause = Text(
            "The conditions describe no modelled structure.", "条件ファイルはモデルの構造物を対象としていません。"
        )
        raise YohekiError("no-structure", cause, Text("Remove [slope].", "[slope] を削除してください。"), str(source))
    contents = read_contents(source, hints.units)
    for at, structure in enumerate(structures):
        if faces_away(structure, ground_at(structure, contents)):
            turned = replace(
                hints, select=(structure.id,), front="right" if structure.drawn_front == "left" else "left"
            )
            structures[at] = read_structures(source, turned, file).structures[0]
    designs, errors = [], [error.in_file(str(source)) for error in reading.unread]
    for structure, held in zip(structures, embedded_in(structures, contents), strict=True):
        own = file.of(structure)
        notes = (IGNORED,) if own != stated.of(structure) else ()
        try:
            found = _review(
                replace(structure, warnings=structure.warnings + notes), held, own, file.rule_sets[own.rules]
            )
            designs.append(with_overall_stability(found))
        except YohekiError as error:
            errors.append(file.located(error, structure).in_file(str(source)))
    if hints.select:  # a wall's neighbours matter whether or not they are chosen
        with suppress(YohekiError):
            structures += read_structures(source, replace(hints, select=()), file).structures
    distinct = tuple({error.message(): error for error in errors}.values())
    return Job(
        source, tuple(dict.fromkeys((source, *file.files))), tuple(with_neighbours(designs, structures)), distinct
    )


def _as_modelled(conditions: Conditions) -> Conditions:
    """Without what a design would be told about bars, holes and joints."""
    run = conditions.run and conditions.run.model_copy(update={"joints": None})
    return conditions.model_copy(update={"rebar": Rebar(), "weep_holes": WeepHoles(), "run": run})


def _review(structure: Structure, held: Embedded, conditions: Conditions, rules: RuleSet) -> Design:
    structure = with_modelled_ground(structure, held.ground, conditions)
    if structure.kind in DESIGNED_ABUTMENTS:
        return review_other(design_abutment(structure, with_named_soils(conditions, rules), rules), held)
    if not isinstance(structure.section, CantileverSection):
        return review_other(design(structure, conditions, rules), held)
    structure = replace(structure, warnings=(*structure.warnings, *unused_by_others(conditions)))
    return review_wall(structure, held, with_named_soils(conditions, rules), rules)


def review_files(job: Job, language: Language, strict: bool) -> dict[str, bytes]:
    """By file name. The caller adds results.json. `job.errors` are structures that could not be judged."""
    from yoheki.exporters.ifc.review import reviewed_model

    files = {"model.ifc": reviewed_model(job.designs, job.source, language)}
    report = compose(job.designs, [(path.name, path.read_bytes()) for path in job.inputs], language)
    files["report.pdf"], files["report.html"] = report_pdf(report), report_html(report)
    files["viewer.html"] = viewer_html(job.designs, language, job.errors)
    files["findings.bcf"] = bcf_bytes(job.designs, job.errors, language)
    files["junit.xml"] = junit_xml(job.designs, job.errors, language, strict=strict)
    files["requirements.ids"] = ids_bytes([design.structure.kind for design in job.designs])
    return files

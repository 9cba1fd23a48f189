"""A copy of a reviewed model, with the results on its concrete and each finding on the elements concerned."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from yoheki.analysis.design import Design
from yoheki.analysis.record import Check
from yoheki.exporters.ifc import step
from yoheki.exporters.ifc.additions import Additions
from yoheki.exporters.ifc.earlier import superseded_results
from yoheki.exporters.ifc.results import Outcome, findings_set
from yoheki.exporters.ifc.source import SourceModel, id_of
from yoheki.exporters.ifc.write import add_results
from yoheki.exporters.ifc.writer import Writer
from yoheki.geometry.ifc.open import load, step_text
from yoheki.geometry.messages import Language


def reviewed_model(designs: Sequence[Design], source: Path, language: Language) -> bytes:
    """Nothing is taken out but the results of an earlier run on these structures."""
    model = load(source)
    dropped, shortened = superseded_results(
        model.file, (id for each in designs for id in each.structure.source.global_ids)
    )
    text = step.without(step_text(source), dropped, shortened)
    scale = float(f"{np.linalg.norm(designs[0].structure.placement[:3, 0]):.12g}")
    writer = Writer(model.file.schema_identifier, language, scale, step.last_id(text))
    found, serials, done = SourceModel(model, writer, dropped), Counter[str](), []
    for design in designs:
        setting = found.setting(design)
        owner = min(host.id for host in setting.hosts)
        done.append((Additions(writer, setting, serials[owner]), Outcome(design)))
        serials[owner] += 1
    add_results(writer, done)
    elements = {id_of(element): element for element in model.file.by_type("IfcElement")}
    findings: dict[str, tuple[Additions, list[Check]]] = {}
    for additions, outcome in done:
        for id, checks in _by_element(outcome.design).items():
            findings.setdefault(id, (additions, []))[1].extend(checks)
    for id, (additions, checks) in findings.items():
        additions.describe([writer.link(elements[id])], "Yoheki_Findings", findings_set(writer, checks), (id,))
    return step.extended(text, writer.statements()).encode("ascii")


def _by_element(design: Design) -> dict[str, list[Check]]:
    found = defaultdict(list)
    for check in (check for check in design.checks if check.failed):
        for id in (check.spot and check.spot.global_ids) or design.structure.source.global_ids:
            found[id].append(check)
    return found

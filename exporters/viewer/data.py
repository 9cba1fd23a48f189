"""What the page is given: the solids as glTF, the bars as axes to instance, and the checks in words."""

from base64 import b64encode
from collections.abc import Sequence
from math import inf
from pathlib import PureWindowsPath
from typing import Any

import numpy as np

from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import BAR_ROLES
from yoheki.analysis.record import Check
from yoheki.exporters.findings import error_text, outcome, particulars, structure_name, verdict_of
from yoheki.exporters.numbers import utilisation_text
from yoheki.exporters.results import Json
from yoheki.exporters.scene import colours
from yoheki.exporters.scene.contents import PILE, PIPE, Contents, Rods, contents_of
from yoheki.exporters.scene.focus import EYE, FIELD_OF_VIEW, Subject, focus_on, subject_of
from yoheki.exporters.scene.placing import frames_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Language, Text, YohekiError

SIDES = {"bar": 6, "pipe": 16, "pile": 32}
ROLES = BAR_ROLES | {"pipe": PIPE, "pile": PILE}
_ORDER = ("failed", "open", "passed")


def page_data(designs: Sequence[Design], errors: Sequence[YohekiError], language: Language) -> Json:
    contents, frames = [contents_of(design) for design in designs], frames_of(designs)
    # A graphics card counts in float32, whose steps are half a metre at map coordinates.
    origin = frames[0][:3, 3].copy() if frames else np.zeros(3)
    structures, rows = [], []
    for index, (design, each, frame) in enumerate(zip(designs, contents, frames, strict=True)):
        frame[:3, 3] -= origin
        subjects = {Subject(): 0}
        for check in design.checks:
            view = subjects.setdefault(subject_of(check, each), len(subjects))
            rows.append((check, _check(design, check, language) | {"structure": index, "view": view}))
        views = [_view(subject, each) for subject in subjects]
        structures.append(_structure(design, each, language) | {"frame": _numbers(frame.T, 9), "views": views})
    roles = dict.fromkeys(rods.role for each in contents for rods in each.rods)
    return {
        "title": _title(designs),
        "structures": structures,
        "checks": [row for _, row in sorted(rows, key=lambda pair: _urgency(pair[0]))],
        "errors": [error_text(error, language) for error in errors],
        "gltf": b64encode(_gltf(contents)).decode("ascii"),
        "camera": {"eye": _numbers(EYE), "fieldOfView": FIELD_OF_VIEW},
        "colours": colours.VERDICTS | {"chosen": colours.CHOSEN},
        "roles": {
            role: {"name": ROLES.get(role, Text("bar", "鉄筋"))(language), "colour": colours.rod_colour(role)}
            for role in roles
        },
    }


def _title(designs: Sequence[Design]) -> str:
    if not designs:
        return "yoheki"
    return designs[0].conditions.project.name or PureWindowsPath(designs[0].structure.source.file).name


def _urgency(check: Check) -> tuple[int, bool, float]:
    """Detailing rules are often met exactly, so what passes is listed from the most used check of a load case."""
    ratio = check.utilisation or (inf if check.failed else 0.0)
    return _ORDER.index(verdict_of([check])), check.passed and not check.case, -ratio


def _structure(design: Design, contents: Contents, language: Language) -> Json:
    return {
        "id": design.structure.id,
        "name": structure_name(design, language),
        "verdict": verdict_of(design.checks),
        "solids": [solid.name for solid in contents.solids],
        "rods": [_rods(rods, language) for rods in contents.rods],
        "assumptions": [note.text(language) for note in design.assumptions],
        "warnings": [note.text(language) for note in design.warnings],
    }


def _rods(rods: Rods, language: Language) -> Json:
    return {
        "kind": rods.kind,
        "role": rods.role,
        "name": f"{rods.name(language)} {rods.global_id}".strip(),
        "diameter": round(rods.diameter, 5),
        "line": _numbers(rods.line),
        "offsets": _numbers(rods.offsets),
    }


def _check(design: Design, check: Check, language: Language) -> Json:
    return {
        "verdict": verdict_of([check]),
        "title": check.title(language),
        "place": check.place(language) if check.place else "",
        "outcome": outcome(check, language),
        "ratio": "" if check.utilisation is None else utilisation_text(check),
        "particulars": particulars(design, check, language),
    }


def _view(subject: Subject, contents: Contents) -> Json | None:
    if (focus := focus_on(subject, contents)) is None:
        return None
    return {
        "corners": _numbers(focus.corners),
        "axes": _numbers(focus.axes.T, 9),
        "marks": _numbers(focus.marks),
        "solids": subject.solids,
        "rods": focus.rods,
    }


def _numbers(array: Array, digits: int = 4) -> list[Any]:
    return list((np.nan_to_num(array).round(digits) + 0.0).ravel().tolist())


def _gltf(contents: Sequence[Contents]) -> bytes:
    """Each solid in its structure's frame, and for each kind of rod one of unit diameter and length, along z."""
    import trimesh

    meshes = {kind: trimesh.creation.cylinder(0.5, 1.0, sides) for kind, sides in SIDES.items()}
    meshes["bar"].update_faces(np.abs(meshes["bar"].face_normals[:, 2]) < 0.5)  # without its ends, half the triangles
    for index, each in enumerate(contents):
        for number, solid in enumerate(each.solids):
            meshes[f"solid-{index}-{number}"] = trimesh.Trimesh(solid.mesh.vertices, solid.mesh.faces, process=False)
    return bytes(trimesh.exchange.gltf.export_glb(trimesh.Scene(meshes), include_normals=False))

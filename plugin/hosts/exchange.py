"""The other end of addons/client.py: one JSON request on standard input, and one reply on standard output.

A request has `verb` (check, review, build or init), `lang`, `conditions`, `out` for build, and one of `file`, `meshes`
(metres) and `lines` (millimetres). A reply's coordinates are the request's, in metres.
"""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from yoheki.analysis.design import Design
from yoheki.exporters.findings import outcome, structure_name, verdict_of
from yoheki.exporters.results import product_version
from yoheki.exporters.scene.colours import VERDICTS, rod_colour
from yoheki.exporters.scene.contents import contents_of
from yoheki.geometry.drawing.linework import Linework, Stroke
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Language, Text, YohekiError, internal_error
from yoheki.plugin import api
from yoheki.plugin.conditions.read import read_conditions
from yoheki.plugin.hosts.selection import refuse_overrides_by_id, write_drawing, write_model
from yoheki.plugin.hosts.wording import message_of, tally
from yoheki.plugin.options import ReadOptions

Json = dict[str, Any]
FORMAT = 1
WORST_FIRST = ("failed", "open", "passed")
NOT_JUDGED = Text("Not judged", "照査できませんでした")


def answer(request: Json) -> Json:
    language: Language = "ja" if request.get("lang") == "ja" else "en"
    with TemporaryDirectory(prefix="yoheki-") as folder:
        try:
            return _answer(request, Path(folder), language)
        except Exception as error:  # noqa: BLE001 - the host must be told, whatever it was
            known = error if isinstance(error, YohekiError) else internal_error(error)
            return _reply([], [message_of(known, language, Path(folder))], language)


def _answer(request: Json, scratch: Path, language: Language) -> Json:
    if request.get("format") != FORMAT:
        version = product_version()
        cause = Text(f"The add-on does not suit yoheki {version}.", f"アドオンが yoheki {version} に対応していません。")
        raise YohekiError(
            "bad-usage", cause, Text("Run `yoheki install` again.", "`yoheki install` をやり直してください。")
        )
    verb, conditions = request["verb"], Path(request["conditions"])
    source, ids = _source(request, scratch)
    reading: ReadOptions = {"units": "mm", "scale": 1} if request.get("lines") else {}
    if verb == "init":
        api.init(source, conditions, force=True, lang=language, **reading)
        return _reply([], [], language)
    assert source is not None
    if source.parent == scratch:
        refuse_overrides_by_id(conditions)
    if verb == "build":
        result = api.build(source, conditions, request["out"], **reading)
    else:
        result = (api.review if verb == "review" else api.check)(source, conditions, **reading)
    designs, errors = result._outcome.designs, [message_of(each, language, scratch) for each in result.errors]
    judged = {key for design in designs for key in design.structure.source.global_ids}
    unjudged = [mesh["name"] for key, mesh in zip(ids, request.get("meshes", ()), strict=True) if key not in judged]
    metres = 0.001 if request.get("lines") else None
    return _reply(designs, errors, language, unjudged, metres) | {
        "ids": ids,
        "files": [str(path) for path in result.files],
        "depends": [str(path) for path in read_conditions(conditions).files],
    }


def _source(request: Json, scratch: Path) -> tuple[Path | None, list[str]]:
    """With the GlobalId that each mesh was given."""
    if meshes := request.get("meshes"):
        return scratch / "selection.ifc", write_model(meshes, scratch / "selection.ifc")
    if lines := request.get("lines"):
        write_drawing(Linework([Stroke(line) for line in lines]), scratch / "selection.dxf")
        return scratch / "selection.dxf", []
    return Path(request["file"]) if request.get("file") else None, []


def _reply(
    designs: list[Design] | tuple[Design, ...],
    errors: list[str],
    language: Language,
    unjudged: list[str] | None = None,
    metres: float | None = None,
) -> Json:
    """The verdict is `refused` unless every structure was judged, and `open` if something selected is in none."""
    checks = [check for design in designs for check in design.checks]
    verdict, summary = verdict_of(checks), tally(checks)(language)
    if unjudged:
        names = ", ".join(unjudged)
        summary += Text(
            f". Not a wall or an abutment, so not judged: {names}", f"。擁壁・橋台と認識できず未照査：{names}"
        )(language)
    return {
        "format": FORMAT,
        "verdict": "refused" if errors else "open" if unjudged and verdict == "passed" else verdict,
        "summary": NOT_JUDGED(language) if errors else summary,
        "errors": errors,
        "colours": VERDICTS,
        "structures": [_structure(design, language, metres) for design in designs],
    }


def _structure(design: Design, language: Language, metres: float | None) -> Json:
    structure, contents = design.structure, contents_of(design)
    frame = structure.placement[:3] * (metres or 1 / np.linalg.norm(structure.placement[:3, 0]))

    def placed(points: Array, *, is_shift: bool = False) -> list[Any]:
        return list((points @ frame[:, :3].T + (0 if is_shift else frame[:, 3])).round(6).tolist())

    notes = (
        *(Text("Warning: ", "警告：") + note.text for note in design.warnings),
        *(Text("Assumed: ", "仮定：") + note.text for note in design.assumptions),
    )
    return {
        "name": structure_name(design, language),
        "verdict": verdict_of(design.checks),
        "summary": tally(design.checks)(language),
        "elements": list(structure.source.global_ids),
        "checks": sorted(_checks(design, language), key=lambda check: WORST_FIRST.index(check["verdict"])),
        "notes": [note(language) for note in notes],
        "solids": [
            {"vertices": placed(each.mesh.vertices), "faces": each.mesh.faces.tolist()} for each in contents.solids
        ],
        "rods": [
            {
                "kind": rods.kind,
                "name": rods.name(language),
                "colour": rod_colour(rods.role),
                "diameter": rods.diameter,
                "line": placed(rods.line),
                "offsets": placed(rods.offsets, is_shift=True),
            }
            for rods in contents.rods
        ],
    }


def _checks(design: Design, language: Language) -> list[Json]:
    return [
        {
            "title": check.title(language) + (f" [{check.place(language)}]" if check.place else ""),
            "verdict": verdict_of([check]),
            "outcome": outcome(check, language),
            "clause": check.clause(language),
            "remedy": check.remedy(language) if check.failed and check.remedy else "",
            "elements": list(check.spot.global_ids) if check.spot else [],
        }
        for check in design.checks
    ]


if __name__ == "__main__":
    sys.stdout.write(json.dumps(answer(json.loads(sys.stdin.buffer.read()))))  # ASCII, whatever the code page

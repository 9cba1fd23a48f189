"""From an input file to its structures, with the reader that its content calls for."""

from dataclasses import replace
from pathlib import Path

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.geometry.cad.formats import DRAWINGS, LIBRARIES, format_of
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.structure import Hints, Reading, Source, Structure
from yoheki.geometry.walls import bodies
from yoheki.geometry.walls.find_counterforts import with_counterforts
from yoheki.plugin.conditions.read import ConditionsFile
from yoheki.plugin.described.abutments import abutment_of, with_width
from yoheki.plugin.described.bodies import body_of, titled_kind
from yoheki.plugin.described.pile_group import pile_groups
from yoheki.plugin.described.runs import with_run, with_runs
from yoheki.plugin.described.sections import section_of
from yoheki.plugin.described.slopes import described_slopes, drawn_slope
from yoheki.plugin.files import require_file

SUFFIXES = tuple(f".{name}" for name in (*DRAWINGS, "ifc", "ifczip"))  # of the drawings and models that are read
MIRRORED_KINDS = {"L", "inverted-L"}


def is_conditions(path: Path) -> bool:
    return path.suffix.casefold() == ".toml"


def read_file(path: Path, hints: Hints) -> Reading:
    require_file(path)
    format = format_of(path)
    try:
        if format in LIBRARIES:
            from yoheki.geometry.cad.read import read_cad

            return _with_counterforts(read_cad(path, format, hints))
        if format == "dxf":
            from yoheki.geometry.dxf.read import read_dxf

            return _with_counterforts(read_dxf(path, hints))
        if format in ("ifc", "ifczip"):
            from yoheki.geometry.ifc.read import read_ifc

            return _with_counterforts(read_ifc(path, hints))
    except YohekiError as error:
        raise error.in_file(str(path)) from None
    raise YohekiError(
        "unknown-format",
        Text(
            "Only .dxf, .jww, .sfc, .p21, .dwg, .ifc and .toml files are read.",
            "読み込めるのは .dxf、.jww、.sfc、.p21、.dwg、.ifc、.toml ファイルです。",
        ),
        Text("Export the drawing as DXF, or the model as IFC.", "図面は DXF、モデルは IFC で書き出してください。"),
        str(path),
    )


def _with_counterforts(reading: Reading) -> Reading:
    return replace(reading, structures=tuple(map(with_counterforts, reading.structures)))


def read_structures(path: Path, hints: Hints, file: ConditionsFile | None) -> Reading:
    """What the input holds, read as the conditions say: their `wall.front` and `wall.type` settle the front."""
    if file is None:
        return with_runs(read_file(path, hints), path, None)
    slopes = described_slopes(file)
    if file.shared.slope and not slopes:
        return Reading((drawn_slope(path, hints, file.shared.slope, file),))
    reading = Reading(_from_conditions(path, file)) if is_conditions(path) else _from_file(path, hints, file)
    return replace(reading, structures=reading.structures + slopes)


def _from_file(path: Path, hints: Hints, file: ConditionsFile) -> Reading:
    first = replace(hints, front=hints.front or file.shared.wall.front)
    if file.shared.wall.type in bodies.KINDS and not file.overrides:  # read without it, only a part may be found
        first = replace(first, kind=file.shared.wall.type)
    try:
        reading = read_file(path, first)
    except YohekiError as error:
        # The type is no filter, which would drop walls unseen. It is the user's word for a shape that decoys share.
        if error.code != "no-structure" or file.shared.wall.type is None:
            raise
        first = replace(first, kind=file.shared.wall.type)
        reading = read_file(path, first)
    if not hints.select and not hints.layers:
        file.require_matches(reading.structures)
    settled = tuple(_widened(_settled(each, path, hints, first, file), file) for each in reading.structures)
    return with_runs(replace(reading, structures=settled), path, file)


def _from_conditions(path: Path, file: ConditionsFile) -> tuple[Structure, ...]:
    described: dict[str, Conditions] = file.overrides or {"A1" if file.shared.abutment_size else "W1": file.shared}
    source = Source(str(path), "conditions")
    try:
        if groups := pile_groups(file.overrides or {"P1": file.shared}, source):
            return groups
        return tuple(
            replace(structure, id=name)
            for name, each in described.items()
            for structure in with_run(_described(name, each, source), each, path)
        )
    except YohekiError as error:
        raise file.located(error).in_file(str(path)) from None


def _described(name: str, conditions: Conditions, source: Source) -> tuple[Structure, ...]:
    if conditions.abutment_size and conditions.section:
        cause = Text("[section] describes a wall as well.", "[section] にも擁壁の寸法があります。")
        raise bad_condition("[abutment_size]", cause, Text("Keep one of the two.", "どちらか一方にしてください。"))
    if conditions.body_size and (conditions.section or conditions.abutment_size):
        cause = Text("Another table describes a structure as well.", "他の表にも構造物の寸法があります。")
        raise bad_condition("[body_size]", cause, Text("Keep one of the two.", "どちらか一方にしてください。"))
    if conditions.body_size:
        return (Structure(name, body_of(conditions.body_size, conditions.wall.type), source),)
    if conditions.abutment_size:
        return (with_width(abutment_of(name, conditions.abutment_size, source), conditions),)
    return (Structure(name, section_of(conditions.section), source),) if conditions.section else ()


def _widened(structure: Structure, file: ConditionsFile) -> Structure:
    try:
        return with_width(structure, file.of(structure))
    except YohekiError as error:
        raise file.located(error, structure) from None


def _settled(structure: Structure, path: Path, flags: Hints, first: Hints, file: ConditionsFile) -> Structure:
    wall = file.of(structure).wall
    front = flags.front or wall.front
    if front is None and {wall.type, structure.kind} == MIRRORED_KINDS:
        front = "right" if structure.drawn_front == "left" else "left"
    if front and front != first.front:
        structure = read_file(path, replace(first, select=(structure.id,), front=front)).structures[0]
    if wall.type is None and (titled := titled_kind(structure)):
        structure = _as_kind(structure, path, replace(first, front=front, kind=titled[0]), file)
        return replace(structure, assumptions=(*structure.assumptions, titled[1]))
    if wall.type is None:
        return structure
    if wall.type != structure.kind:
        structure = _as_kind(structure, path, replace(first, front=front, kind=wall.type), file)
    if wall.type in MIRRORED_KINDS:
        return replace(
            structure, assumptions=tuple(note for note in structure.assumptions if note.code != "front-side")
        )
    return structure


def _as_kind(structure: Structure, path: Path, hints: Hints, file: ConditionsFile) -> Structure:
    try:
        again = read_file(path, hints).structures
    except YohekiError:
        again = ()
    for other in again:
        overlaps = hints.kind in bodies.KINDS and set(other.source.handles) & set(structure.source.handles)
        if (other.source == structure.source or overlaps) and other.kind == hints.kind:
            return replace(other, id=structure.id)
    cause = Text(
        f"{structure.id} is drawn as {structure.kind}, not as {hints.kind}.",
        f"{structure.id} の形状は {structure.kind} で、{hints.kind} ではありません。",
    )
    remedy = Text(
        "Correct or remove wall.type, and check wall.front.",
        "wall.type を修正または削除し、wall.front を確認してください。",
    )
    raise file.located(YohekiError("bad-conditions", cause, remedy, place="wall.type"), structure)

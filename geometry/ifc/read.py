"""Reads the walls and abutments of an IFC model."""

from dataclasses import replace
from pathlib import Path

from ifcopenshell import entity_instance

from yoheki.geometry.ifc.audit import Audit, fault
from yoheki.geometry.ifc.elements import described
from yoheki.geometry.ifc.links import linked
from yoheki.geometry.ifc.meshing import Mesher
from yoheki.geometry.ifc.open import Model, load
from yoheki.geometry.ifc.properties import Properties
from yoheki.geometry.ifc.units import declared_units, length_unit
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.part import Part, Role
from yoheki.geometry.solids.piles import is_named_pile
from yoheki.geometry.solids.recognise import structures_from_parts
from yoheki.geometry.solids.selection import is_named, on_layers
from yoheki.geometry.structure import Hints, Reading, Source

Failure = tuple[Part | None, YohekiError]


def read_ifc(path: Path, hints: Hints) -> Reading:
    try:
        return _read(load(path), Source(str(path), "ifc"), hints)
    except YohekiError as error:
        raise error.in_file(str(path)) from None


def _read(model: Model, source: Source, hints: Hints) -> Reading:
    audit = Audit(model)
    units = declared_units(model, audit)
    metres, warnings = length_unit(units, hints.units)
    properties = Properties(units, metres)
    elements = [
        (element, part) for element in model.file.by_type("IfcElement") if (part := described(element, properties))
    ]
    if hints.layers and not any(on_layers(part, hints) for _, part in elements):
        raise notes.bad_selection(
            ", ".join(hints.layers), sorted({name for _, part in elements for name in part.layers})
        )
    wanted = [
        (element, part)
        for element, part in sorted(elements, key=lambda pair: pair[0].id())
        if is_named_pile(part)
        or (on_layers(part, hints) and (part.role is not Role.FOREIGN or is_named(part, hints.select)))
    ]
    parts, failures = _meshed(wanted, Mesher(model, audit, metres), metres)
    failures += _lost_elements(model)
    if hints.select:
        failures = [(part, error) for part, error in failures if part and is_named(part, hints.select)] or failures
    try:
        reading = structures_from_parts(parts, source, hints, metres)
    except YohekiError as error:
        # The damaged element may be the very wall that is looked for.
        raise (failures[0][1] if failures and error.code != "too-large" else error) from None
    unread = tuple(error.in_file(source.file) for part, error in failures if _is_missed(part, hints))
    if failures:
        warnings += (_left_out(failures),)
    structures = tuple(replace(each, warnings=each.warnings + warnings) for each in reading.structures)
    return Reading(structures, reading.unread + unread)


def _meshed(
    elements: list[tuple[entity_instance, Part]], mesher: Mesher, metres: float
) -> tuple[list[Part], list[Failure]]:
    failures: list[Failure] = []

    def fail(part: Part, error: YohekiError) -> None:
        if error.code == "too-large":
            raise error
        failures.append((part, YohekiError(error.code, error.cause, error.remedy, place=part.title)))

    bodies, parts = [], []
    for element, part in elements:  # all are counted before any is meshed, so that a refusal is quick
        try:
            if body := mesher.admit(element):
                bodies.append((element, part, body))
            elif part.role and part.role.is_structure and not linked(element, "IsDecomposedBy"):
                fail(part, notes.no_solid())
        except YohekiError as error:
            fail(part, error)
    for element, part, body in bodies:
        try:
            mesh = mesher.mesh(element, body)
            parts.append(replace(part, vertices=mesh.vertices * metres, faces=mesh.faces))
        except YohekiError as error:
            fail(part, error)
    return parts, failures


def _lost_elements(model: Model) -> list[Failure]:
    """Shapes whose element the parser has dropped."""
    shapes = model.file.by_type("IfcProductDefinitionShape") if model.lost_entities else ()
    return [(None, fault(shape)) for shape in shapes if not linked(shape, "ShapeOfProduct")]


def _is_missed(part: Part | None, hints: Hints) -> bool:
    """Whether an element that failed looks like a wall that the user wants."""
    if part is None:
        return False
    if hints.select:
        return is_named(part, hints.select)
    return part.role in (Role.WALL, Role.ABUTMENT, Role.STEM, Role.FOOTING)


def _left_out(failures: list[Failure]) -> Note:
    names = notes.listed([part.title if part else "?" for part, _ in failures])
    text = Text(
        f"The shapes of some elements could not be read: {names}. Make sure that none is part of this structure.",
        f"形状を読み込めない要素があります（{names}）。この構造物の一部でないことを確認してください。",
    )
    return Note("elements-unread", text)

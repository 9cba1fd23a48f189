"""The units of a model."""

from math import prod

from ifcopenshell import entity_instance
from ifcopenshell.util.unit import get_prefix_multiplier

from yoheki.geometry.ifc.audit import Audit, fault
from yoheki.geometry.ifc.limits import damaged
from yoheki.geometry.ifc.links import attribute, linked, words
from yoheki.geometry.ifc.open import Model
from yoheki.geometry.messages import Note, Text, YohekiError

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_SET_UNITS = Text("Give the unit with --units.", "--units で単位を指定してください。")


def declared_units(model: Model, audit: Audit) -> dict[str, entity_instance]:
    """The project's units by type, such as LENGTHUNIT."""
    projects = model.file.by_type("IfcProject")
    if not projects:
        raise damaged(Text("The model has no IfcProject.", "モデルに IfcProject がありません。"))
    if audit.is_broken(projects[0]):
        raise fault(projects[0])
    for shared in (*model.file.by_type("IfcUnitAssignment"), *model.file.by_type("IfcGeometricRepresentationContext")):
        audit.contents(shared)  # the kernel reads these whatever it meshes
    units = [unit for assignment in linked(projects[0], "UnitsInContext") for unit in linked(assignment, "Units")]
    return {words(unit, "UnitType"): unit for unit in units}


def length_unit(units: dict[str, entity_instance], given: str | None) -> tuple[float, tuple[Note, ...]]:
    """Metres per unit of length, and a warning if the user overrules the file."""
    declared = si_factor(units["LENGTHUNIT"]) if "LENGTHUNIT" in units else None
    if given is None:
        if not declared:
            cause = Text("The model declares no unit of length.", "モデルに長さの単位が定義されていません。")
            raise YohekiError("unknown-scale", cause, _SET_UNITS)
        return declared, ()
    if given not in METRES:
        cause = Text(
            f"'{given}' is none of {', '.join(METRES)}.",
            f"単位「{given}」は {'・'.join(METRES)} のいずれでもありません。",
        )
        raise YohekiError("unknown-scale", cause, _SET_UNITS)
    if not declared or abs(declared / METRES[given] - 1) < 1e-6:
        return METRES[given], ()
    text = Text(
        f"The model declares a unit of {declared:g} m; it is read in {given}, as given.",
        f"モデルの単位は {declared:g} m と定義されていますが、指定どおり {given} として読み込みました。",
    )
    return METRES[given], (Note("units-overridden", text),)


def si_factor(unit: entity_instance, depth: int = 0) -> float | None:
    """The size of a unit in m, kg, s and rad, if it is defined."""
    if depth > 8:
        return None
    if unit.is_a("IfcSIUnit"):
        name = words(unit, "Name")
        power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(name, 1)
        return float(get_prefix_multiplier(words(unit, "Prefix"))) ** power * (0.001 if name == "GRAM" else 1.0)
    factors = []
    for term in linked(unit, "ConversionFactor") + linked(unit, "Elements"):
        inner = linked(term, "UnitComponent") + linked(term, "Unit")
        size = si_factor(inner[0], depth + 1) if inner else None
        number, power = attribute(attribute(term, "ValueComponent"), "wrappedValue"), attribute(term, "Exponent")
        if size and isinstance(number, (int, float)) and number > 0:
            factors.append(size * number)
        elif size and isinstance(power, int) and abs(power) < 10:
            factors.append(size**power)
        else:
            return None
    return prod(factors) if factors else None

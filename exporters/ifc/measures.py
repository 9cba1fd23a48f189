"""Numbers as typed measures: in the project's unit where it declares one, else with a unit of their own."""

from dataclasses import dataclass
from math import pi

from ifcopenshell import entity_instance as Entity

from yoheki.exporters.ifc.writer import Writer


@dataclass(frozen=True)
class Measure:
    type: str
    unit_type: str
    name: str = ""  # of an SI unit
    prefix: str | None = None
    size: float = 1.0  # of that unit, in m, kg, s and rad
    power: int = 0  # of the metre, in a unit derived from the kilonewton


_LENGTH = Measure("IfcLengthMeasure", "LENGTHUNIT", "METRE")
_AREA = Measure("IfcAreaMeasure", "AREAUNIT", "SQUARE_METRE")
_ANGLE = Measure("IfcPlaneAngleMeasure", "PLANEANGLEUNIT", "RADIAN")
_FORCE = Measure("IfcForceMeasure", "FORCEUNIT", "NEWTON", "KILO", 1e3)
# Each of the product's units, as a measure and a size in SI.
UNITS = {
    "m": (_LENGTH, 1.0),
    "mm": (_LENGTH, 1e-3),
    "m²": (_AREA, 1.0),
    "mm²": (_AREA, 1e-6),
    "m³": (Measure("IfcVolumeMeasure", "VOLUMEUNIT", "CUBIC_METRE"), 1.0),
    "kg": (Measure("IfcMassMeasure", "MASSUNIT", "GRAM", "KILO"), 1.0),
    "rad": (_ANGLE, 1.0),
    "°": (_ANGLE, pi / 180),
    "kN": (_FORCE, 1e3),
    "kN/m": (Measure("IfcLinearForceMeasure", "LINEARFORCEUNIT", size=1e3, power=-1), 1e3),
    "kN/m²": (Measure("IfcPressureMeasure", "PRESSUREUNIT", "PASCAL", "KILO", 1e3), 1e3),
    "N/mm²": (Measure("IfcPressureMeasure", "PRESSUREUNIT", "PASCAL", "MEGA", 1e6), 1e6),
    "kN/m³": (Measure("IfcReal", "USERDEFINED", "kN/m3", size=1e3, power=-3), 1e3),  # IFC has no unit weight
}
_QUANTITIES = {"LENGTHUNIT": "Length", "AREAUNIT": "Area", "VOLUMEUNIT": "Volume", "MASSUNIT": "Weight"}


def in_project_units(writer: Writer, value: float, unit: str) -> float:
    """For an attribute, which has no unit of its own."""
    measure, size = UNITS[unit]
    return _trimmed(value * size / writer.units.get(measure.unit_type, 1.0))


def number_property(writer: Writer, name: str, value: float, unit: str, description: str | None = None) -> Entity:
    if unit in UNITS:
        kind = UNITS[unit][0].type
        value, own_unit = _stated(writer, value, unit)
    else:
        kind, own_unit = "IfcRatioMeasure" if unit in ("", "%") else "IfcReal", None
        value = _trimmed(value / 100 if unit == "%" else value)
    return writer.add("IfcPropertySingleValue", name, description, writer.file.create_entity(kind, value), own_unit)


def quantity(writer: Writer, name: str, value: float, unit: str, description: str | None = None) -> Entity:
    """Any unit but a length, an area, a volume or a mass counts pieces."""
    if unit in UNITS and (kind := _QUANTITIES.get(UNITS[unit][0].unit_type)):
        value, own_unit = _stated(writer, value, unit)
        return writer.add(f"IfcQuantity{kind}", name, description, own_unit, value)
    count = round(value)
    return writer.add(
        "IfcQuantityCount", name, description, None, count if writer.file.schema == "IFC4X3" else float(count)
    )


def unit_entity(writer: Writer, measure: Measure) -> Entity:
    def make() -> Entity:
        if not measure.power:
            return writer.add("IfcSIUnit", UnitType=measure.unit_type, Prefix=measure.prefix, Name=measure.name)
        terms = ((_FORCE, 1), (_LENGTH, measure.power))
        elements = [writer.add("IfcDerivedUnitElement", unit_entity(writer, base), power) for base, power in terms]
        return writer.add("IfcDerivedUnit", elements, measure.unit_type, measure.name or None)

    return writer.once(measure, make)


def _stated(writer: Writer, value: float, unit: str) -> tuple[float, Entity | None]:
    measure, size = UNITS[unit]
    if measure.unit_type in writer.units and measure.unit_type != "USERDEFINED":
        return in_project_units(writer, value, unit), None
    return _trimmed(value * size / measure.size), unit_entity(writer, measure)


def _trimmed(value: float) -> float:
    return float(f"{value:.10g}")

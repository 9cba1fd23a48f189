"""Property sets as statements, with their units spelt out."""

from math import pi
from typing import Any

from ifcopenshell import entity_instance

from yoheki.geometry.ifc.added import is_added
from yoheki.geometry.ifc.links import ancestors, attribute, linked, related, types_of, words
from yoheki.geometry.ifc.units import si_factor
from yoheki.geometry.messages import Text
from yoheki.geometry.structure import Statement

# A measure's type of unit, and the unit in which it is stated with that unit's size in SI.
_MEASURES = {
    "Length": ("LENGTHUNIT", " m", 1.0),
    "Area": ("AREAUNIT", " m2", 1.0),
    "Volume": ("VOLUMEUNIT", " m3", 1.0),
    "PlaneAngle": ("PLANEANGLEUNIT", "°", pi / 180),
    "Mass": ("MASSUNIT", " kg", 1.0),
    "MassDensity": ("MASSDENSITYUNIT", " kg/m3", 1.0),
    "Force": ("FORCEUNIT", " kN", 1e3),
    "LinearForce": ("LINEARFORCEUNIT", " kN/m", 1e3),
    "PlanarForce": ("PLANARFORCEUNIT", " kN/m2", 1e3),
    "Pressure": ("PRESSUREUNIT", " kN/m2", 1e3),
    "ModulusOfElasticity": ("MODULUSOFELASTICITYUNIT", " N/mm2", 1e6),
    "ModulusOfSubgradeReaction": ("MODULUSOFSUBGRADEREACTIONUNIT", " kN/m3", 1e3),
}


class Properties:
    def __init__(self, units: dict[str, entity_instance], metres: float) -> None:
        self._sizes = {kind: si_factor(unit) for kind, unit in units.items()} | {"LENGTHUNIT": metres}
        self._known: dict[int, tuple[Statement, ...]] = {}

    def around(self, element: entity_instance) -> tuple[Statement, ...]:
        """Those of the element, its type, its assemblies and its site, the nearest first."""
        owners = (element, *types_of(element), *ancestors(element))
        return tuple(statement for owner in owners for statement in self.of(owner))

    def of(self, owner: entity_instance) -> tuple[Statement, ...]:
        if owner.id() not in self._known:
            sets = related(owner, "IsDefinedBy", "RelatingPropertyDefinition") + linked(owner, "HasPropertySets")
            sets = [each for each in sets if not is_added(each) or words(each, "Name") == "Yoheki_Conditions"]
            name = words(owner, "Name") or owner.is_a()
            self._known[owner.id()] = tuple(found for each in sets for found in self._statements(each, name))
        return self._known[owner.id()]

    def _statements(self, group: entity_instance, owner: str, nested: bool = False) -> list[Statement]:
        heading = words(group, "Name")
        place = Text(f"property set {heading} of {owner}", f"{owner} のプロパティセット {heading}")
        found = []
        for item in linked(group, "HasProperties", "IfcProperty"):
            values = linked(item, "NominalValue") + linked(item, "EnumerationValues") + linked(item, "ListValues")
            if text := ", ".join(filter(None, (self._spelt(value, linked(item, "Unit")) for value in values))):
                found.append(Statement(f"{words(item, 'Name')}: {text}", place, heading))
            elif not nested:
                found += self._statements(item, owner, nested=True)
        return found

    def _spelt(self, value: entity_instance, own_unit: list[entity_instance]) -> str:
        plain: Any = attribute(value, "wrappedValue")
        if isinstance(plain, bool) or not isinstance(plain, (int, float)):
            return "" if plain is None else str(plain).strip()
        measure = value.is_a().removeprefix("Ifc").removeprefix("Positive").removeprefix("NonNegative")
        if known := _MEASURES.get(measure.removesuffix("Measure")):
            kind, symbol, size = known
            if factor := si_factor(own_unit[0]) if own_unit else self._sizes.get(kind, 1.0):
                return f"{_digits(plain * factor / size)}{symbol}"
        label = words(own_unit[0], "UserDefinedType") or words(own_unit[0], "Name") if own_unit else ""
        return f"{_digits(plain)} {label}".strip()


def _digits(number: float) -> str:
    return f"{number:.6f}".rstrip("0").rstrip(".")

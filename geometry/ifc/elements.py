"""What a model says about each element, and so which ones are worth meshing."""

from dataclasses import replace
from functools import partial

import numpy as np
from ifcopenshell import entity_instance

from yoheki.geometry.ifc.added import is_added
from yoheki.geometry.ifc.links import ancestors, linked, related, types_of, words
from yoheki.geometry.ifc.meshing import body_of
from yoheki.geometry.ifc.properties import Properties
from yoheki.geometry.solids.part import Part, Role
from yoheki.geometry.solids.roles import role_of

_NEVER = ("IfcReinforcingElement", "IfcFeatureElementSubtraction", "IfcVirtualElement", "IfcDistributionElement")
# Meshed only if a name or the user says that it is a wall.
_UNLIKELY = tuple(
    f"Ifc{name}"
    for name in (
        *("Bearing", "Course", "Covering", "CurtainWall", "DiscreteAccessory", "Door", "EarthworksElement", "Fastener"),
        *("FurnishingElement", "GeographicElement", "GeotechnicalElement", "Kerb", "MechanicalFastener", "Pavement"),
        *(
            "Pile",
            "Railing",
            "Ramp",
            "RampFlight",
            "Roof",
            "Sign",
            "Stair",
            "StairFlight",
            "TransportElement",
            "Window",
        ),
    )
)
_CLASSIFYING = (
    "オブジェクト分類名",
    "種類・形式",
    "判別情報",
    "工種",
    "部材名",
    "名称",
)  # properties of BIM/CIM proxies
_NO_POINTS, _NO_FACES = np.empty((0, 3)), np.empty((0, 3), dtype=np.int64)


def described(element: entity_instance, properties: Properties) -> Part | None:
    """The element as a part that has no triangles yet; None for bars, pipes and openings."""
    if any(map(element.is_a, _NEVER)) or is_added(element):
        return None
    owners = (element, *types_of(element))
    labels = [words(owner, name) for owner in owners for name in ("Name", "ObjectType", "PredefinedType")][1:]
    if element.is_a("IfcBuildingElementProxy"):
        labels += [said.text.partition(":")[2] for said in properties.of(element) if said.text.startswith(_CLASSIFYING)]
    labels += [
        words(material, "Name") for material in related(element, "HasAssociations", "RelatingMaterial", "IfcMaterial")
    ]
    wholes = [whole for whole in ancestors(element) if whole.is_a("IfcElement") or whole.is_a("IfcFacilityPart")]
    part = Part(
        _NO_POINTS,
        _NO_FACES,
        words(element, "GlobalId") or f"#{element.id()}",
        words(element, "Name"),
        _layers(element),
        (*filter(None, labels), element.is_a()),
        tuple((words(whole, "GlobalId"), words(whole, "Name")) for whole in wholes),
        partial(properties.around, element),
    )
    role = role_of(part)
    return replace(part, role=Role.FOREIGN if not role.is_structure and _is_unlikely(element) else role)


def _is_unlikely(element: entity_instance) -> bool:
    openings = related(element, "HasOpenings", "RelatedOpeningElement")
    return any(map(element.is_a, _UNLIKELY)) or any(map(_holds_door, openings))


def _holds_door(opening: entity_instance) -> bool:
    return any(related(opening, "HasFillings", "RelatedBuildingElement", kind) for kind in ("IfcDoor", "IfcWindow"))


def _layers(element: entity_instance) -> tuple[str, ...]:
    body = body_of(element)
    items = linked(body, "Items")[:1]
    layers = linked(body, "LayerAssignments") + [
        layer for item in items for name in ("LayerAssignment", "LayerAssignments") for layer in linked(item, name)
    ]
    return tuple(words(layer, "Name") for layer in layers)

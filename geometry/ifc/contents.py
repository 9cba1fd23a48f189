"""Reads what a model has in its concrete: bars, pipes, openings and joint fillers, with this product's own additions."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ifcopenshell import entity_instance as Entity

from yoheki.geometry.embedded import Contents, Element
from yoheki.geometry.ifc import limits
from yoheki.geometry.ifc.added import is_added
from yoheki.geometry.ifc.audit import Audit
from yoheki.geometry.ifc.links import attribute, linked, related, types_of, words
from yoheki.geometry.ifc.meshing import Mesher, body_of
from yoheki.geometry.ifc.open import load
from yoheki.geometry.ifc.sweeps import Sweeps, Unreadable
from yoheki.geometry.ifc.units import declared_units, length_unit, si_factor
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.tubes import bar_in, straight_tube

BAR = re.compile(r"鉄筋(?!コンクリート)|[主力心]筋|配筋|\brebar|reinforc(?:ing|ement)|bewehrung")
PIPE = re.compile(r"水抜|\bweep")
_JOINT = re.compile(r"(?<!誘発)(?<!施工)(?<!化粧)(?<!収縮)(?<!継)(?<!継ぎ)目地|expansion joint|joint filler|dehnfuge")
_GROUND = re.compile(r"前面地盤|front ground")
_UNCLASSED = ("IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcDiscreteAccessory", "IfcMember", "IfcPlate")


def read_contents(path: Path, units: str | None = None) -> Contents:
    try:
        return _Reader(path, units).read()
    except YohekiError as error:
        raise error.in_file(str(path)) from None


def _kind(element: Entity) -> str | None:
    if element.is_a("IfcReinforcingBar") or element.is_a("IfcReinforcingMesh"):
        return "bar"
    if element.is_a("IfcFeatureElementSubtraction"):
        return "opening" if linked(element, "VoidsElements") else None
    if element.is_a("IfcFlowSegment"):
        return "pipe"
    if not any(map(element.is_a, _UNCLASSED)):
        return None
    if is_added(element):
        return "concrete" if element.is_a("IfcBuildingElementProxy") else "joint"
    said = unicodedata.normalize("NFKC", f"{words(element, 'Name')} {words(element, 'ObjectType')}").lower()
    return next((kind for kind, name in (("bar", BAR), ("pipe", PIPE), ("joint", _JOINT)) if name.search(said)), None)


class _Reader:
    def __init__(self, path: Path, unit: str | None) -> None:
        self._model = load(path)
        self._audit = Audit(self._model)
        units = declared_units(self._model, self._audit)
        self._metres = length_unit(units, unit)[0]
        declared = (si_factor(units["LENGTHUNIT"]) if "LENGTHUNIT" in units else None) or 1.0
        self._bars = Sweeps(self._metres, declared, bar_in)
        self._holes = Sweeps(self._metres, declared, straight_tube)
        self._mesher = Mesher(self._model, self._audit, self._metres)
        self._expansion = 0

    def read(self) -> Contents:
        found: dict[str, list[Element]] = {kind: [] for kind in ("bar", "opening", "pipe", "joint", "concrete")}
        for element in sorted(self._model.file.by_type("IfcElement"), key=Entity.id):
            if (kind := _kind(element)) and (body_of(element) or not linked(element, "IsDecomposedBy")):
                found[kind].append(self._element(element, kind))
        bars, openings, pipes, fillers, concrete = map(tuple, found.values())
        return Contents(self._metres, bars, openings, pipes, fillers, concrete, tuple(self._ground()))

    def _ground(self) -> Iterator[Array]:
        for line in self._model.file.by_type("IfcAnnotation"):
            if _GROUND.search(words(line, "Name").lower()):
                for shape in related(line, "Representation", "Representations", "IfcShapeRepresentation"):
                    with suppress(Unreadable, YohekiError):
                        for each in (shape, *linked(line, "ObjectPlacement")):
                            self._audit.contents(each)
                        yield from self._holes.lines_of(line, shape)

    def _element(self, element: Entity, kind: str) -> Element:
        id = words(element, "GlobalId") or f"#{element.id()}"
        name = words(element, "Name") or words(element, "Tag") or id
        if kind in ("bar", "opening", "pipe") and (body := self._sound_body(element)):
            with suppress(Unreadable):
                tubes = (self._bars if kind == "bar" else self._holes).of(element, body)
                stated = (attribute(owner, "NominalDiameter") for owner in (element, *types_of(element)))
                return Element(id, name, tuple(tubes), next((each for each in stated if isinstance(each, float)), None))
        return Element(id, name, mesh=self._mesh(element))

    def _sound_body(self, element: Entity) -> Entity | None:
        body = body_of(element)
        if body is None or any(map(self._audit.is_broken, (element, *linked(element, "Representation")))):
            return None
        if attribute(element, "ObjectPlacement") and not linked(element, "ObjectPlacement", "IfcObjectPlacement"):
            return None
        try:
            self._expansion += sum(
                self._audit.contents(each).size for each in (body, *linked(element, "ObjectPlacement"))
            )
        except YohekiError:
            return None
        if self._expansion > limits.EXPANSION:
            raise limits.too_large(Text("items in its bars and pipes", "鉄筋と管の形状の要素数"), limits.EXPANSION)
        return body

    def _mesh(self, element: Entity) -> Mesh | None:
        with suppress(YohekiError):
            if body := self._mesher.admit(element):
                mesh = self._mesher.mesh(element, body)
                return Mesh(mesh.vertices * self._metres, mesh.faces)
        return None

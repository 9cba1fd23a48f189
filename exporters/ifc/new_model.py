"""A new model: a project, a site and a wall for each block. A later run takes these for the source's own."""

from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath

import numpy as np
from ifcopenshell import entity_instance as Entity

from yoheki.analysis.built import piling_in
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.model import Block
from yoheki.exporters.ifc.concrete import CONCRETE_COLOUR
from yoheki.exporters.ifc.identity import global_id
from yoheki.exporters.ifc.measures import UNITS, unit_entity
from yoheki.exporters.ifc.piles import PILE, pile_attributes, pile_body
from yoheki.exporters.ifc.setting import Host, Setting, blocks_of
from yoheki.exporters.ifc.shapes import Body, polyhedron, prism
from yoheki.exporters.ifc.writer import PRODUCT, Writer
from yoheki.exporters.results import product_version
from yoheki.exporters.scene.placing import frames_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text

MILLIMETRES = 1000.0
_VIEWS = {"IFC2X3": "CoordinationView_V2.0", "IFC4": "DesignTransferView_V1.0", "IFC4X3_ADD2": "DesignTransferView"}
_WALL, _ABUTMENT = Text("Retaining wall", "擁壁"), Text("Abutment", "橋台")


def empty_file(schema: str) -> str:
    """With no date, so that the same input gives the same bytes."""
    maker = f"{PRODUCT} {product_version()}"
    return (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [{_VIEWS[schema]}]'),'2;1');\n"
        f"FILE_NAME('model.ifc','1970-01-01T00:00:00',(''),(''),'IfcOpenShell','{maker}','');\n"
        f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n"
    )


def new_settings(writer: Writer, designs: Sequence[Design]) -> list[Setting]:
    seed = global_id(*map(_seed, designs))
    project, context = _project(writer, designs[0], seed)
    container = _site(writer, project, designs[0], seed)
    settings = []
    for design, frame in zip(designs, frames_of(designs), strict=True):
        hosts = [_wall(writer, design, block, frame, container, context) for block in blocks_of(design)]
        hosts += _piles(writer, design, frame, container, context)
        settings.append(Setting(design, tuple(hosts), context, container, is_new=True))
    held = {
        "RelatedElements": [host.entity for each in settings for host in each.hosts],
        "RelatingStructure": container,
    }
    writer.root("IfcRelContainedInSpatialStructure", global_id(seed, "walls"), None, **held)
    return settings


def _seed(design: Design) -> tuple[object, ...]:
    """The same when the loads or the bars change, and different for another wall in a file of the same name."""
    structure = design.structure
    outline = (np.round(structure.section.outline, 3) + 0.0).tolist()
    lasts = [block.spans[-1] for block in blocks_of(design) if block.spans]
    ends = [(np.round([*span.end, span.base], 3) + 0.0).tolist() for span in lasts]
    return design.conditions.project.name, PureWindowsPath(structure.source.file).name, structure.id, outline, ends


def _project(writer: Writer, design: Design, seed: str) -> tuple[Entity, Entity]:
    measures = [UNITS[name][0] for name in ("m²", "m³", "kg", "rad")]
    millimetre = writer.add("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE")
    units = writer.add("IfcUnitAssignment", [millimetre, *(unit_entity(writer, measure) for measure in measures)])
    writer.units = {"LENGTHUNIT": 1 / MILLIMETRES} | {measure.unit_type: measure.size for measure in measures}
    model = writer.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-3, writer.axes((0, 0, 0)))
    body = writer.add(
        "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=model, TargetView="MODEL_VIEW"
    )
    name = design.conditions.project.name or _WALL
    return writer.root("IfcProject", seed, name, RepresentationContexts=[model], UnitsInContext=units), body


def _site(writer: Writer, project: Entity, design: Design, seed: str) -> Entity:
    """Programs that read IFC2X3 expect a building, even for civil works."""
    levels = [("IfcSite", design.conditions.project.place or Text("Site", "敷地"))]
    above, placement = project, None
    for kind, name in levels + [("IfcBuilding", _WALL)] * writer.is_2x3:
        placement = writer.placement(np.eye(4), placement)
        level = writer.root(kind, global_id(seed, kind), name, ObjectPlacement=placement, CompositionType="ELEMENT")
        writer.root("IfcRelAggregates", global_id(seed, kind, "in"), RelatingObject=above, RelatedObjects=[level])
        above = level
    return above


def _wall(writer: Writer, design: Design, block: Block, frame: Array, container: Entity, context: Entity) -> Host:
    solid = block.solid
    assert solid is not None
    body = _prism(writer, block) or polyhedron(writer, solid)
    writer.paint(body.items[0], "concrete", CONCRETE_COLOUR)
    structure, id = design.structure, global_id(_seed(design), block.name)
    kind = _WALL if block.spans else _ABUTMENT
    wall = writer.root(
        "IfcWall" if block.spans else "IfcBuildingElementProxy",
        id,
        kind + f" {structure.id} {block.name}",
        Description=structure.name or None,
        ObjectType=kind,
        ObjectPlacement=writer.placement(frame, container.ObjectPlacement),
        Representation=body.shape(writer, context),
        Tag=block.name,
        PredefinedType="RETAININGWALL" if block.spans and writer.file.schema == "IFC4X3" else "USERDEFINED",
    )
    return Host(wall, id, solid, wall.ObjectPlacement, np.eye(4), (solid,))


def _piles(writer: Writer, design: Design, frame: Array, container: Entity, context: Entity) -> Iterator[Host]:
    if (piling := piling_in(design)) is None:
        return
    for stand, block in zip(piling.stands, piling.blocks, strict=True):
        assert block.solid is not None
        id = global_id(_seed(design), block.name)
        pile = writer.root(
            "IfcPile",
            id,
            PILE + f" {design.structure.id} {block.name}",
            ObjectPlacement=writer.placement(frame, container.ObjectPlacement),
            Representation=pile_body(writer, piling, stand).shape(writer, context),
            **pile_attributes(writer, piling, block),
        )
        yield Host(pile, id, block.solid, pile.ObjectPlacement, np.eye(4), (block.solid,))


def _prism(writer: Writer, block: Block) -> Body | None:
    if len(block.spans) != 1 or block.spans[0].sections[0].outline != block.spans[0].sections[1].outline:
        return None
    span = block.spans[0]
    return (
        None
        if any(block.mitres) or block.ribs
        else prism(writer, span.sections[0].outline, span.frame, 0.0, span.length)
    )

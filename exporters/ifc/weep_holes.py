"""Each weep hole as a pipe, with an opening in every element that it passes through."""

import numpy as np
from ifcopenshell import entity_instance as Entity

from yoheki.analysis.detailing.model import Block
from yoheki.exporters.ifc.additions import Additions
from yoheki.exporters.ifc.measures import quantity
from yoheki.exporters.ifc.setting import Host, along
from yoheki.exporters.ifc.shapes import cylinder
from yoheki.geometry.bars import Pipe
from yoheki.geometry.messages import Text

_COLOUR = (0.25, 0.65, 0.85, 0.0)
_HOLE, _PIPE = Text("Weep hole", "水抜穴"), Text("Weep pipe", "水抜パイプ")


def add_weep_holes(additions: Additions, blocks: list[Block]) -> dict[Host, float]:
    """Returns the volume that the holes take from each element."""
    taken = dict.fromkeys(additions.setting.hosts, 0.0)
    bores = sorted({pipe.bore for block in blocks for pipe in block.pipes})
    for bore in bores:
        name = _PIPE + f" φ{1000 * bore:.4g}"
        segments = []
        for block in blocks:
            for number, pipe in enumerate(block.pipes, 1):
                if pipe.bore == bore:
                    segments.append(_pipe(additions, pipe, name, f"{block.name}-P{number}", taken))
        kind = additions.root("IfcPipeSegmentType", (bore,), name, PredefinedType="RIGIDSEGMENT")
        additions.root("IfcRelDefinesByType", (bore,), RelatedObjects=segments, RelatingType=kind)
    return taken


def _pipe(additions: Additions, pipe: Pipe, name: Text, tag: str, taken: dict[Host, float]) -> Entity:
    writer = additions.writer
    outlet, inlet = np.array(pipe.outlet), np.array(pipe.inlet)
    length = float(np.linalg.norm(inlet - outlet))
    hosts = additions.setting.hosts_at(along(outlet, inlet))
    beyond = (inlet - outlet) / length * pipe.outside / 2  # so that the hole breaks through a battered face
    for host in hosts:
        void = cylinder(writer, outlet - beyond, inlet + beyond, pipe.outside)
        key = (tag, host.id)
        opening = additions.element("IfcOpeningElement", key, _HOLE, host, void, Tag=tag, PredefinedType="OPENING")
        additions.root("IfcRelVoidsElement", key, RelatingBuildingElement=host.entity, RelatedOpeningElement=opening)
        taken[host] += np.pi * pipe.outside**2 / 4 * length / len(hosts)
    body = cylinder(writer, outlet, inlet, pipe.outside, pipe.bore)
    writer.paint(body.items[0], "pipe", _COLOUR)
    kind = "IfcFlowSegment" if writer.is_2x3 else "IfcPipeSegment"
    segment = additions.element(kind, (tag,), name, hosts[0], body, Tag=tag, ObjectType=_PIPE)
    additions.base_quantities(
        segment, "Qto_PipeSegmentBaseQuantities", [quantity(writer, "Length", length, "m")], (tag,)
    )
    additions.make_of(segment, Text("PVC", "硬質ポリ塩化ビニル"), "plastic")
    additions.contain(segment)
    additions.assign(segment, hosts[0])
    return segment

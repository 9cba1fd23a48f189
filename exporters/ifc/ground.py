"""The front ground as a line along the wall's face, so that a review of the model knows its levels."""

from yoheki.exporters.ifc.additions import Additions
from yoheki.geometry.messages import Text

_NAME = Text("Front ground", "前面地盤線")


def add_front_ground(additions: Additions) -> None:
    writer, setting = additions.writer, additions.setting
    lines = [
        writer.add("IfcPolyline", [writer.point((*span.start, levels[0])), writer.point((*span.end, levels[1]))])
        for block in setting.blocks
        for span in block.spans
        if (levels := span.front_ground)
    ]
    if lines:
        host = setting.hosts[0]
        curves = writer.add("IfcShapeRepresentation", setting.context, "Annotation", "Curve3D", lines)
        shape = writer.add("IfcProductDefinitionShape", None, None, [curves])
        placement = writer.placement(host.frame, host.placement)
        additions.contain(additions.root("IfcAnnotation", (), _NAME, ObjectPlacement=placement, Representation=shape))

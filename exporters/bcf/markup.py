"""The XML files of BCF 2.1. Elements are in the schema's order."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from uuid import UUID, uuid5
from xml.etree.ElementTree import Element, SubElement

from yoheki.exporters.bcf.camera import Camera
from yoheki.exporters.findings import xml_bytes
from yoheki.exporters.scene.focus import FIELD_OF_VIEW
from yoheki.exporters.scene.placing import moved
from yoheki.geometry.mesh import Array

VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"
DATE = "1980-01-01T00:00:00Z"  # the schema demands one, and the same input must give the same bytes
SEE_THROUGH = "40B0B0B0"  # alpha first
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")


@dataclass(frozen=True)
class Topic:
    id: UUID
    type: str
    title: str
    description: str
    file: str  # the model's name
    labels: tuple[str, ...] = ()

    @property
    def viewpoint_id(self) -> str:
        return str(uuid5(self.id, VIEWPOINT))


def version_xml() -> bytes:
    root = Element("Version", VersionId="2.1")
    _fill(root, DetailedVersion="2.1")
    return xml_bytes(root)


def markup_xml(topic: Topic, index: int, *, has_view: bool) -> bytes:
    root = Element("Markup")
    _fill(SubElement(SubElement(root, "Header"), "File", isExternal="true"), Filename=topic.file)
    element = SubElement(root, "Topic", Guid=str(topic.id), TopicType=topic.type, TopicStatus="Open")
    _fill(element, Title=topic.title, Index=str(index))
    for label in topic.labels:
        _fill(element, Labels=label)
    _fill(element, CreationDate=DATE, CreationAuthor="yoheki", Description=topic.description)
    if has_view:
        _fill(SubElement(root, "Viewpoints", Guid=topic.viewpoint_id), Viewpoint=VIEWPOINT, Snapshot=SNAPSHOT)
    return xml_bytes(root)


def viewpoint_xml(topic: Topic, camera: Camera, frame: Array, selected: Sequence[str], hosts: Sequence[str]) -> bytes:
    """`frame` takes the camera into the model. `hosts` are the concrete, which would hide a selected bar."""
    root = Element("VisualizationInfo", Guid=topic.viewpoint_id)
    components = SubElement(root, "Components")
    if chosen := _components(selected):
        SubElement(components, "Selection").extend(chosen)
    SubElement(components, "Visibility", DefaultVisibility="true")
    if hiding := _components(host for host in hosts if host not in selected):
        SubElement(SubElement(components, "Coloring"), "Color", Color=SEE_THROUGH).extend(hiding)
    lens = SubElement(root, "PerspectiveCamera")
    _, up, forwards = camera.axes @ frame[:3, :3].T
    vectors = {"CameraViewPoint": moved(camera.position, frame), "CameraDirection": forwards, "CameraUpVector": up}
    for name, vector in vectors.items():
        x, y, z = (f"{value:.6f}" for value in vector.round(6) + 0.0)
        _fill(SubElement(lens, name), X=x, Y=y, Z=z)
    _fill(lens, FieldOfView=f"{FIELD_OF_VIEW:g}")
    return xml_bytes(root)


def _components(ids: Iterable[str]) -> list[Element]:
    """An element without a proper GlobalId cannot be named, and would make the whole file invalid."""
    return [Element("Component", IfcGuid=id) for id in dict.fromkeys(ids) if _GLOBAL_ID.fullmatch(id)]


def _fill(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = text

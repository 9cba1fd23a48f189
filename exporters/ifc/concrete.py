"""The concrete's material and quantities, and the fillets and joints that the design has and the source lacks."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
from ifcopenshell import entity_instance as Entity
from manifold3d import Manifold, Mesh64, OpType

from yoheki.analysis.abutments.design import AbutmentDesign
from yoheki.analysis.detailing.model import Block, WallDesign
from yoheki.analysis.gravity.design import BodyDesign
from yoheki.exporters.ifc.additions import Additions
from yoheki.exporters.ifc.measures import quantity
from yoheki.exporters.ifc.setting import Host, Setting, inside
from yoheki.exporters.ifc.shapes import polyhedron, prism
from yoheki.exporters.words import kind_name
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.run import Span, reference_x
from yoheki.geometry.section import Polyline

CONCRETE_COLOUR = (0.75, 0.75, 0.72, 0.5)
_JOINT_COLOUR = (0.15, 0.15, 0.15, 0.0)
_JOINT = 0.02  # m, as shown
_SKIN = 0.015  # m; a difference thinner than this between the design and the source is no missing concrete
_SMALLEST = 0.01  # m³; more than a weep hole that is cut into the source's solid
_SETS = {"IfcWall": "Wall", "IfcFooting": "Footing", "IfcSlab": "Slab", "IfcBeam": "Beam", "IfcColumn": "Column"}
_FILLET, _JOINT_NAME = Text("Corner fillet", "隅角部補強コンクリート"), Text("Expansion joint", "伸縮目地")


def describe_concrete(additions: Additions, host: Host, holes: float) -> None:
    """`holes` is the volume of the weep holes that were added to it."""
    writer, setting = additions.writer, additions.setting
    if not host.has_material:
        _make_of_concrete(additions, host.entity)
    if host.has_quantities or not host.bodies:
        return
    volume = _union(host.bodies).volume()
    items = []
    kind = next((name for ifc_class, name in _SETS.items() if host.entity.is_a(ifc_class)), None)
    if kind == "Wall":
        if length := _length(setting, host):
            items.append(quantity(writer, "Length", length, "m"))
        items.append(quantity(writer, "Height", float(np.ptp(host.mesh.vertices[:, 2])), "m"))
    if kind:
        items.append(quantity(writer, "GrossVolume", volume, "m³"))
    if not setting.own_holes:
        items.append(quantity(writer, "NetVolume", volume - holes, "m³"))
    name = f"Qto_{kind}BaseQuantities" if kind else "Qto_BuildingElementProxyQuantities"
    is_standard = kind or host.entity.is_a("IfcBuildingElementProxy")
    additions.base_quantities(host.entity, name if is_standard else "BaseQuantities", items, (host.id,))


def add_fillets(additions: Additions) -> list[Note]:
    setting, writer = additions.setting, additions.writer
    found = [(block, piece) for block in setting.blocks for piece in _missing(setting, block)]
    for number, (block, piece) in enumerate(found):
        body = polyhedron(writer, piece)
        writer.paint(body.items[0], "concrete", CONCRETE_COLOUR)
        host = setting.hosts_at(_near(piece.vertices))[0]
        named = {"Tag": block.name, "ObjectType": _FILLET, "PredefinedType": "USERDEFINED"}
        fillet = additions.element("IfcBuildingElementProxy", (number,), _FILLET, host, body, **named)
        amounts = [quantity(writer, "NetVolume", piece.volume, "m³")]
        additions.base_quantities(fillet, "Qto_BuildingElementProxyQuantities", amounts, (number,))
        _make_of_concrete(additions, fillet)
        additions.contain(fillet)
        additions.assign(fillet, host)
    names = ", ".join(dict.fromkeys(block.name for block, _ in found))
    text = Text(
        f"The model lacks the concrete that the design has at the corners of {names}; model.ifc has it as added elements.",
        f"{names} の隅角部には、元のモデルにないコンクリートが必要です。model.ifc に別の要素として追加しました。",
    )
    return [Note("ifc-fillets-added", text)] if found else []


def add_joints(additions: Additions) -> list[Note]:
    """A plate across the wall wherever one element of the source runs through a joint."""
    writer, names = additions.writer, []
    for before, after in pairwise(additions.setting.blocks):
        span = after.spans[0]
        host = _running_through(additions.setting, before.spans[-1], span)
        if host is None:
            continue
        names.append(f"{before.name}/{after.name}")
        body = prism(writer, *_joint_face(span, after.mitres[0]), -_JOINT / 2, _JOINT / 2)
        writer.paint(body.items[0], "joint", _JOINT_COLOUR)
        named = {"Tag": names[-1], "ObjectType": _JOINT_NAME, "PredefinedType": "USERDEFINED"}
        joint = additions.element("IfcDiscreteAccessory", (after.name,), _JOINT_NAME, host, body, **named)
        additions.make_of(joint, Text("Joint filler", "目地材"), "filler")
        additions.contain(joint)
        additions.assign(joint, host)
    text = Text(
        f"The model is not divided at the joints {', '.join(names)}; model.ifc shows them as added elements.",
        f"元のモデルは目地 {'、'.join(names)} で分割されていません。model.ifc に目地を別の要素として追加しました。",
    )
    return [Note("ifc-joints-added", text)] if names else []


def _make_of_concrete(additions: Additions, element: Entity) -> None:
    design = additions.setting.design
    if isinstance(design, BodyDesign) and design.basis.kind not in ("gravity", "leaning"):
        additions.make_of(element, kind_name(design.basis.kind), "stone")
        return
    strength = (
        float(design.basis.Fc) if isinstance(design, WallDesign | BodyDesign) else design.conditions.materials.concrete
    )
    if isinstance(design, AbutmentDesign):
        strength = float(design.basis.materials.strength)
    additions.make_of(element, Text("Concrete", "コンクリート") + (f" Fc{strength:g}" if strength else ""), "concrete")


def _length(setting: Setting, host: Host) -> float | None:
    """Of the blocks that the element is, where it is whole blocks."""
    if len(setting.hosts) == 1 or not setting.blocks:
        return sum(block.length for block in setting.blocks)
    for block in setting.blocks:
        if block.solid and np.allclose(_bounds(block.solid), _bounds(host.mesh), rtol=0, atol=2 * _SKIN):
            return block.length
    return None


def _bounds(mesh: Mesh) -> Array:
    return np.array([mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)])


def _running_through(setting: Setting, before: Span, after: Span) -> Host | None:
    sides = np.array([_in_stem(before, 1, before.length - 0.05), _in_stem(after, 0, 0.05)])
    points = np.vstack([sides, sides.mean(axis=0)])
    return next((host for host in setting.hosts if inside(host.mesh, points).all()), None)


def _joint_face(span: Span, turn: float) -> tuple[Polyline, Array]:
    """The outline of a span's start and its frame, where the joint halves a bend."""
    section, cos, sin = span.sections[0], np.cos(span.heading - turn / 2), np.sin(span.heading - turn / 2)
    outline = tuple(((x - reference_x(section)) / np.cos(turn / 2), y) for x, y in section.outline)
    return outline, np.array([[cos, -sin, 0, span.start[0]], [sin, cos, 0, span.start[1]], [0, 0, 1, span.base]])


def _in_stem(span: Span, end: int, station: float) -> Array:
    point = span.sections[end].polygon.representative_point()
    return np.asarray((span.frame @ (station, point.x, point.y, 1))[:3])


def _missing(setting: Setting, block: Block) -> Iterator[Mesh]:
    """The parts of a block with corners that are not in the source."""
    if not block.corners or not block.solid or not all(host.bodies for host in setting.hosts):
        return
    modelled = _union([body for host in setting.hosts for body in host.bodies])
    lacking = _union([block.solid]) - modelled
    shifts = _SKIN * np.vstack([np.eye(3), -np.eye(3)])
    core = Manifold.batch_boolean([lacking, *(modelled.translate(tuple(shift)) for shift in shifts)], OpType.Subtract)
    for piece in core.decompose():
        if piece.volume() > _SMALLEST:
            part = lacking ^ Manifold.hull_points(_near(_mesh(piece).vertices))
            lacking -= part
            if part.volume() > _SMALLEST:
                yield _mesh(part.simplify(1e-5))


def _near(points: Array) -> Array:
    return np.asarray(points[:, None] + 2 * _SKIN * np.array(list(product((-1, 1), repeat=3)))).reshape(-1, 3)


def _union(bodies: Sequence[Mesh]) -> Manifold:
    meshes = [Mesh64(np.ascontiguousarray(body.vertices), body.faces.astype(np.uint64, order="C")) for body in bodies]
    return Manifold.batch_boolean([Manifold(mesh) for mesh in meshes], OpType.Add)


def _mesh(solid: Manifold) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, dtype=np.int64))

"""Which faces and cuts show each member of an abutment."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import shapely

from yoheki.analysis.abutments.detailing.rows import S, X, Y
from yoheki.geometry.abutments.box import FAR, HAIR
from yoheki.geometry.abutments.solid import Abutment, Span
from yoheki.geometry.messages import Text

FRONT, BACK = Text("front face", "前面"), Text("back face", "背面")
TOP, BOTTOM = Text("top", "上面"), Text("bottom", "下面")
ALONG, ACROSS, LEVEL = (
    Text("section", "断面図"),
    Text("section across", "横断面図"),
    Text("section in plan", "水平断面図"),
)


@dataclass(frozen=True)
class Layer:
    """The bars that lie between two planes, seen square to them."""

    title: Text
    axis: int
    between: Span
    outline: Any
    members: tuple[str, ...] = ()  # where it shows only some of the sheet's
    ties: bool = False


@dataclass(frozen=True)
class Cut:
    title: Text
    axis: int
    at: float
    within: Span = (-FAR, FAR)  # across the bridge


@dataclass(frozen=True)
class Part:
    title: Text
    members: tuple[str, ...]
    layers: tuple[Layer, ...]
    cuts: tuple[Cut, ...]


def parts_of(shape: Abutment) -> Iterator[Part]:
    section, box, width = shape.section, shape.box, shape.width
    root, seat, length = section.base_root, section.seat_level, section.base_width
    middle = sum(shape.cells[0]) / 2 if box else width / 2
    half, plan = (
        min(y for _, y in (*section.toe_top, *section.heel_top, (0, root))) * 0.55,
        shapely.box(shape.footing_span[0], 0, shape.footing_span[1], length),
    )
    inner = sum(box.cell_faces) / 2 if box else length - section.heel / 2
    yield Part(
        Text("Footing", "フーチング"),
        ("footing",),
        (Layer(TOP, Y, (half + 0.1, FAR), plan), Layer(BOTTOM, Y, (-FAR, half - 0.1), plan, ties=True)),
        (Cut(ALONG, S, middle), Cut(ACROSS, X, inner)),
    )
    wall = shapely.box(0, root, width, seat)
    centre = (
        (box.cell_faces[0] - box.front_wall / 2) if box else section.front[-1][0] + section.width_at(seat - 0.01) / 2
    )
    top = shapely.box(0, section.seat[0][0], width, section.parapet_front[-1][0] + section.parapet_thickness)
    own = ("front_wall" if box else "stem",)
    yield Part(
        Text("Front wall", "前壁") if box else Text("Stem", "たて壁"),
        (*own, "seat"),
        (
            Layer(FRONT, X, (-FAR, centre), wall, own, ties=True),
            Layer(BACK, X, (centre, FAR), wall, own),
            Layer(Text("seat", "橋座"), Y, (seat - 0.45, FAR), top, ("seat",)),
        ),
        (Cut(ALONG, S, middle), Cut(LEVEL, Y, root + (seat - root) / 3)),
    )
    parapet, centre = (
        shapely.box(0, seat, width, section.height),
        section.parapet_front[-1][0] + section.parapet_thickness / 2,
    )
    layers = [
        Layer(FRONT, X, (-FAR, centre), parapet, ("parapet",), ties=True),
        Layer(BACK, X, (centre, FAR), parapet, ("parapet",)),
    ]
    if section.corbel:
        left, low, right, _ = shapely.Polygon(section.corbel).bounds
        layers.append(
            Layer(Text("top of the corbel", "受台上面"), Y, (low, FAR), shapely.box(0, left, width, right), ("corbel",))
        )
    title = Text("Parapet and corbel", "胸壁・受台") if section.corbel else Text("Parapet", "胸壁")
    yield Part(title, ("parapet", "corbel"), tuple(layers), (Cut(ALONG, S, middle),))
    if box is None:
        return
    level, rear = root + box.cell_height / 2, box.cell_faces[1] + box.rear_wall / 2
    wall = shapely.box(0, root, width, box.slab_level)
    yield Part(
        Text("Rear wall", "後壁"),
        ("rear_wall",),
        (Layer(FRONT, X, (-FAR, rear), wall, ties=True), Layer(BACK, X, (rear, FAR), wall)),
        (Cut(ALONG, S, middle), Cut(LEVEL, Y, level)),
    )
    side = shapely.Polygon(box.outline).intersection(shapely.box(-FAR, root + HAIR, FAR, FAR))
    for index, (name, title) in enumerate(
        (("side_wall", Text("Side walls", "側壁")), ("partition", Text("Partitions", "隔壁")))[
            : 1 + bool(shape.partitions)
        ]
    ):
        start, end = shape.webs[index]
        centre, near = (start + end) / 2, (start - 0.8, end + 0.8)
        faces = [
            Layer(
                Text("outer face", "外面") if index == 0 else Text("each face", "両面"),
                S,
                (start, centre),
                side,
                ties=True,
            )
        ]
        faces += [Layer(Text("inner face", "内面"), S, (centre, end), side)] * (index == 0)
        yield Part(title, (name,), tuple(faces), (Cut(ACROSS, X, inner, near), Cut(LEVEL, Y, level, near)))
    webs = [
        (Text("side wall", "側壁部"), shape.webs[0]),
        *([(Text("partition", "隔壁部"), shape.webs[1])] if shape.partitions else []),
    ]
    yield Part(
        Text("T-beams", "T形梁"),
        ("t_beam",),
        tuple(Layer(title, S, (web[0] - 0.5, web[1] + 0.5), side) for title, web in webs),
        tuple(Cut(title + " " + LEVEL, Y, level, (web[0] - 0.8, web[1] + 0.8)) for title, web in webs),
    )
    slab, centre = (
        shapely.box(0, box.parapet_back, width, box.cell_faces[1] + box.rear_wall),
        box.ceiling + box.top_slab / 2,
    )
    yield Part(
        Text("Top slab", "頂版"),
        ("top_slab",),
        (Layer(TOP, Y, (centre, FAR), slab), Layer(BOTTOM, Y, (-FAR, centre), slab, ties=True)),
        (Cut(ALONG, S, middle), Cut(ACROSS, X, inner)),
    )

"""Each block's entities, parsed once and measured before any reference to it is expanded."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ezdxf.document import Drawing
from ezdxf.math import Vec3

from yoheki.geometry.drawing.linework import Dimension, Label, Leader
from yoheki.geometry.dxf import annotation, limits
from yoheki.geometry.dxf.curves import CURVES, Chain, chains
from yoheki.geometry.dxf.load import damaged
from yoheki.geometry.dxf.surfaces import Faces, faces_of, is_surface
from yoheki.geometry.messages import Text, YohekiError


class Mark(NamedTuple):
    """What every entity has. Layer "0" and line type BYBLOCK stand for those of the block reference."""

    handle: str
    layer: str
    linetype: str


@dataclass
class Block:
    chains: list[tuple[Chain, Mark]] = field(default_factory=list)
    circles: list[tuple[Vec3, float, Mark]] = field(default_factory=list)
    surfaces: list[tuple[Faces, Mark]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[tuple[Dimension, Mark]] = field(default_factory=list)
    leaders: list[Leader] = field(default_factory=list)
    references: list[tuple[Any, "Block", Mark]] = field(default_factory=list)
    points: int = 0  # when expanded
    depth: int = 0


class Blocks:
    def __init__(self, document: Drawing) -> None:
        self.document = document
        self.missing: set[str] = set()  # external references, and blocks that the file does not define
        self.unread_solids: list[str] = []
        self._parsed: dict[str, Block] = {}
        self._open: list[str] = []

    def parse(self, entities: Iterable[Any]) -> Block:
        block = Block()
        for entity in entities:
            try:
                block.points += max(self._add(entity, block), limits.ENTITY_POINTS)
            except (YohekiError, MemoryError):
                raise
            except Exception as error:  # ezdxf raises errors of every type on damaged data
                raise damaged(error, f"{entity.dxftype()} #{entity.dxf.handle}") from error
            if block.points > limits.POINTS:
                most, points = f"{limits.ENTITIES:,}", f"{limits.POINTS:,}"
                cause = Text(
                    f"With its blocks expanded the drawing has over {most} entities or {points} points.",
                    f"ブロックを展開すると、図形が {most} 個または頂点が {points} 個を超えます。",
                )
                raise limits.too_large(cause, f"{entity.dxftype()} #{entity.dxf.handle}")
        return block

    def _add(self, entity: Any, block: Block) -> int:
        """Returns how many points the entity adds."""
        kind, dxf = entity.dxftype(), entity.dxf
        if not dxf.is_supported("layer") or dxf.get("invisible"):
            return 0
        mark = Mark(dxf.handle or "", annotation.unescaped(dxf.layer), dxf.get("linetype", "BYLAYER"))
        if is_surface(entity):
            found = faces_of(entity)
            self.unread_solids += [mark.handle] if kind == "3DSOLID" and not found else []
            block.surfaces += [(faces, mark) for faces in found]
            return sum(len(faces.corners) for faces in found)
        if kind in CURVES:
            lines = [(chain, mark) for chain in chains(entity) if len(chain) > 1]
            block.chains += lines
            return sum(len(chain) for chain, _ in lines)
        if kind == "INSERT":
            return self._add_reference(entity, block, mark)
        if kind == "CIRCLE":
            block.circles.append((entity.ocs().to_wcs(dxf.center), dxf.radius, mark))
            return 1
        before = len(block.labels) + len(block.leaders)
        self._add_annotation(entity, block, mark)
        return (len(block.labels) + len(block.leaders) - before) * limits.ENTITY_POINTS

    def _add_annotation(self, entity: Any, block: Block, mark: Mark) -> None:
        kind = entity.dxftype()
        if kind == "TEXT":
            block.labels += annotation.text_labels(entity, mark.layer)
        elif kind == "MTEXT":
            block.labels += annotation.mtext_labels(entity, mark.layer)
        elif kind == "DIMENSION" and (dimension := annotation.dimension(entity)):
            block.dimensions.append((dimension, mark))
        elif kind == "LEADER":
            block.leaders += annotation.leaders(entity)
        elif kind in ("MULTILEADER", "MLEADER"):
            labels, leaders = annotation.multileader(entity, mark.layer)
            block.labels += labels
            block.leaders += leaders
        elif kind == "ACAD_TABLE":
            for part in entity.virtual_entities():
                if part.dxftype() in ("TEXT", "MTEXT"):
                    self._add_annotation(part, block, mark)

    def _add_reference(self, entity: Any, block: Block, mark: Mark) -> int:
        for attribute in entity.attribs:
            if not attribute.is_invisible:
                block.labels += annotation.text_labels(attribute, mark.layer)
        inner = self._named(entity.dxf.name)
        block.depth = max(block.depth, inner.depth + 1)
        self._check_depth(block.depth, entity.dxf.name)
        block.references.append((entity, inner, mark))
        copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) if entity.mcount > 1 else 1
        return int(copies * (inner.points + limits.ENTITY_POINTS) + len(entity.attribs) * limits.ENTITY_POINTS)

    def _named(self, name: str) -> Block:
        key = name.lower()
        if key in self._open:
            cause = Text(
                "The block contains itself, so it expands without end.",
                "ブロックが自分自身を参照しており、展開が終わりません。",
            )
            raise limits.too_large(cause, _block_place(name))
        if key not in self._parsed:
            self._check_depth(len(self._open) + 1, name)
            layout = self.document.blocks.get(name)
            if layout is None or (layout.block is not None and layout.block.is_xref and not len(layout)):
                self.missing.add(annotation.unescaped(name))
            self._open.append(key)
            self._parsed[key] = self.parse(layout or ())
            self._open.pop()
        return self._parsed[key]

    @staticmethod
    def _check_depth(depth: int, name: str) -> None:
        if depth > limits.BLOCK_DEPTH:
            most = limits.BLOCK_DEPTH
            cause = Text(f"Blocks are nested over {most} deep.", f"ブロックの入れ子が {most} 段を超えています。")
            raise limits.too_large(cause, _block_place(name))


def _block_place(name: str) -> Text:
    name = annotation.unescaped(name)
    return Text(f"block {name}", f"ブロック {name}")

"""DWG drawings. Their entities are those of DXF, so they are put into an ezdxf document and read as one."""

import re
from collections import Counter
from typing import Any

from ezdxf.document import Drawing

from yoheki.geometry.cad.dwg_entities import add_entity, text_attributes
from yoheki.geometry.cad.formats import damaged
from yoheki.geometry.drawing.refusals import listed
from yoheki.geometry.dxf.flatten import Content, flatten
from yoheki.geometry.messages import Note, Text

OWNED, PAPER_SPACE = 0, 1  # where an entity says that it lies; 2 is model space
SHAPES = {"LINE", "LWPOLYLINE", "POLYLINE_2D", "ARC", "INSERT"}


def dwg_content(decoded: dict[str, Any], shown: tuple[str, ...]) -> Content:
    if not decoded["layers"] and not decoded["entities"]:
        raise damaged("dwg", "no objects")
    builder = _Builder(decoded)
    for kind, handle, placement, values in decoded["entities"]:
        if kind != "ATTRIB":
            builder.add(kind, handle, placement, values)
    for kind, handle, _, values in decoded["entities"]:
        if kind == "ATTRIB":
            builder.attach(handle, values)
    content = flatten(builder.document, shown)
    content.linework.warnings += _lost(decoded)
    return content


def _lost(decoded: dict[str, Any]) -> list[Note]:
    """ezdwg passes over what it cannot decode."""
    read = {handle for _, handle, _, _ in decoded["entities"]}
    lost = Counter(kind for handle, kind in decoded["kinds"].items() if kind in SHAPES and handle not in read)
    names = listed(f"{count} {kind}" for kind, count in sorted(lost.items()))
    text = Text(
        f"Some entities could not be decoded ({names}). Check the section, or save the drawing as DXF.",
        f"解読できない図形があります（{names}）。断面を確認するか、DXF 形式で保存してください。",
    )
    return [Note("repaired-file", text)] if lost else []


def _name(name: str | None, default: str) -> str:
    return re.sub(r'[<>/\\":;?*=`\x00-\x1f]', "_", name or default)


class _Builder:
    def __init__(self, decoded: dict[str, Any]) -> None:
        self.document = document = Drawing.new("R2018")
        document.header["$INSUNITS"] = decoded["insunits"] or 0
        for name, dashes in decoded["linetypes"].items():
            if len(dashes) > 1 and _name(name, "_") not in document.linetypes:
                document.linetypes.add(_name(name, "_"), [2.0, 1.0, -1.0])  # only that it is broken matters
        self.layers = {handle: self._layer(*row) for handle, row in decoded["layers"].items()}
        origins = {row["handle"]: row["base_point"] for row in decoded["blocks"]}
        self.spaces = {n: self._space(name, origins.get(n, (0, 0, 0))) for n, name in decoded["block_names"].items()}
        self.references: dict[int, Any] = {}

    def _layer(self, name: str, on: bool, frozen: bool, linetype: str | None) -> str:
        name, layers = _name(name, "0"), self.document.layers
        layer = layers.get(name) if name in layers else layers.add(name)
        layer.dxf.linetype = _name(linetype, "CONTINUOUS")
        if not on:
            layer.off()
        if frozen:
            layer.freeze()
        return name

    def _space(self, name: str, origin: Any) -> Any:
        if name.upper().startswith(("*MODEL_SPACE", "$MODEL_SPACE")):
            return self.document.modelspace()
        if name.upper().startswith(("*PAPER_SPACE", "$PAPER_SPACE")):
            return self.document.layouts.new(f"sheet {len(self.document.layouts)}")
        blocks = self.document.blocks
        return None if name in blocks else blocks.new(name, origin)

    def _common(self, values: dict[str, Any]) -> dict[str, Any]:
        return {
            "layer": self.layers.get(values.get("layer_handle"), "0"),
            "linetype": _name(values.get("linetype"), "BYLAYER"),
            "invisible": int(bool(values.get("invisible"))),
        }

    def add(self, kind: str, handle: int, placement: tuple[int, int | None] | None, values: dict[str, Any]) -> None:
        mode, owner = placement or (None, None)
        if mode == OWNED and owner:
            space = self.spaces.get(owner)
        else:
            space = self.document.layouts.active_layout() if mode == PAPER_SPACE else self.document.modelspace()
        if space is not None:
            for entity in add_entity(space, kind, values, self._common(values)):
                entity.dxf.handle = f"{handle:X}"  # as the CAD program shows it; this document is never saved
                if kind in ("INSERT", "MINSERT"):
                    self.references[handle] = entity

    def attach(self, handle: int, values: dict[str, Any]) -> None:
        if (reference := self.references.get(values.get("owner_handle", 0))) is not None:
            attributes = (
                self._common(values) | text_attributes(values) | {"flags": values.get("attribute_flags", 0) & 1}
            )
            reference.add_attrib("A", attributes["text"], attributes["insert"], attributes).dxf.handle = f"{handle:X}"

"""Opens an IFC file."""

from pathlib import Path

import ifcopenshell


def open_ifc(path: Path) -> ifcopenshell.file:
    return ifcopenshell.file.from_string(path.read_text(encoding="utf-8"))

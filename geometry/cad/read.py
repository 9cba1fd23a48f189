"""Structures from a JWW, SXF or DWG file."""

from functools import partial
from pathlib import Path

from yoheki.geometry.cad.load import cad_content
from yoheki.geometry.dxf.read import read_drawing
from yoheki.geometry.structure import Hints, Reading, Source


def read_cad(path: Path, format: str, hints: Hints) -> Reading:
    return read_drawing(partial(cad_content, path, format), Source(str(path), format), hints)

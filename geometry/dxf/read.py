"""Structures from a DXF file."""

from pathlib import Path

from yoheki.geometry.drawing.read import structures_from_linework
from yoheki.geometry.dxf.flatten import flatten
from yoheki.geometry.dxf.load import load
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints, Reading, Source


def read_dxf(path: Path, hints: Hints) -> Reading:
    try:
        document, _ = load(path)
        return structures_from_linework(flatten(document, hints.layers).linework, Source(str(path), "dxf"), hints)
    except YohekiError as error:
        raise error.in_file(str(path)) from error

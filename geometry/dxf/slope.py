"""A slope from a DXF file."""

from pathlib import Path

from yoheki.geometry.dxf.read import _content
from yoheki.geometry.slopes.drawn import Wanted, slope_from_linework
from yoheki.geometry.structure import Hints, Source, Structure


def read_slope(path: Path, hints: Hints, wanted: Wanted) -> Structure:
    named = tuple(filter(None, (*wanted.boundaries, wanted.water)))
    linework = _content(path, Hints(layers=hints.layers + named)).linework  # hidden layers are read if named
    return slope_from_linework(linework, Source(str(path), "dxf"), hints, wanted)

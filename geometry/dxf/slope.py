"""A slope from a drawing in any format."""

from pathlib import Path

from yoheki.geometry.cad.formats import LIBRARIES, format_of
from yoheki.geometry.cad.load import cad_content
from yoheki.geometry.dxf.read import dxf_content
from yoheki.geometry.slopes.drawn import Wanted, slope_from_linework
from yoheki.geometry.structure import Hints, Source, Structure


def read_slope(path: Path, hints: Hints, wanted: Wanted) -> Structure:
    named = tuple(filter(None, (*wanted.boundaries, wanted.water)))
    format, shown = format_of(path), hints.layers + named  # hidden layers are read if named
    content = cad_content(path, format, shown) if format in LIBRARIES else dxf_content(path, shown)
    return slope_from_linework(content.linework, Source(str(path), format), hints, wanted)

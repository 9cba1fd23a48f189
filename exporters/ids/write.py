"""requirements.ids, as it applies to the structures that were reviewed."""

import re
from collections.abc import Collection
from importlib.resources import files

from yoheki.geometry.walls.gravity import STACKED

UNREINFORCED = {"gravity", "leaning", "masonry", "mixed", "gravity-abutment", *STACKED}
_BARS_REQUIRED = re.compile(rb'(identifier="bars".*?minOccurs=")1', re.DOTALL)


def ids_bytes(kinds: Collection[str] = ()) -> bytes:
    """The shipped file demands bars. IDS cannot make that depend on the walls, so it is waived here where none has any."""
    shipped = files("yoheki.exporters.ids").joinpath("requirements.ids").read_bytes()
    return _BARS_REQUIRED.sub(rb"\g<1>0", shipped, count=1) if kinds and set(kinds) <= UNREINFORCED else shipped

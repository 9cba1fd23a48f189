"""The user's choice of layers and structures."""

import re
import unicodedata
from collections.abc import Sequence

import shapely

from yoheki.geometry.solids.found import Found
from yoheki.geometry.solids.part import Part
from yoheki.geometry.structure import Hints

_NUMBER = r"\s*([-+]?\d+(?:\.\d*)?(?:e[-+]?\d{1,2})?)\s*"
_POINT = re.compile(rf"\(?{_NUMBER},{_NUMBER}(?:,{_NUMBER})?\)?")


def _plain(words: str) -> str:
    return unicodedata.normalize("NFKC", words).strip().casefold()


def on_layers(part: Part, hints: Hints) -> bool:
    return not hints.layers or bool({*map(_plain, part.layers)} & {*map(_plain, hints.layers)})


def is_named(part: Part, tokens: Sequence[str], *, by_assembly: bool = False) -> bool:
    """Ids are case-sensitive in IFC; names are not."""
    if not tokens:
        return False
    own = [(part.id, part.name), *(part.parents if by_assembly else ())]
    return any(
        token.strip() == key or _plain(token) == _plain(name) for token in tokens if token.strip() for key, name in own
    )


def point_in(token: str, unit: float) -> shapely.Point | None:
    """ "x,y" or "x,y,z" in the file's units, as a point in plan."""
    found = _POINT.fullmatch(_plain(token))
    return shapely.Point(float(found[1]) * unit, float(found[2]) * unit) if found else None


def picked(token: str, found: dict[str, Found], unit: float) -> list[str]:
    """The ids of the structures that a token means."""
    by_id = [key for key in found if _plain(key) == _plain(token)]
    by_name = [
        key
        for key, each in found.items()
        if _plain(each.name) == _plain(token) != ""
        or any(is_named(part, [token], by_assembly=True) for part in each.parts)
    ]
    if by_id or by_name or (point := point_in(token, unit)) is None:
        return by_id or by_name
    within = [key for key, each in found.items() if each.footprint.distance(point) < 0.5]
    return sorted(within, key=lambda key: min(body.hull.distance(point) for body in found[key].bodies))[:1]

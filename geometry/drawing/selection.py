"""What `--layer` and `--select` name in a drawing."""

import math
import unicodedata

import numpy as np
import shapely

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.sheet import Sheet, distance_to, names_layer, size_of
from yoheki.geometry.section import Point

NEAR = 0.05  # of a section's size, within which a point beside it selects it


def check_layers(sheet: Sheet, layers: tuple[str, ...]) -> None:
    for name in layers:
        if not any(names_layer((name,), layer) for layer in sheet.layers):
            raise refusals.bad_selection("--layer", name, sorted(sheet.layers))


def plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).lower().replace("−", "-").split())


def point_in(word: str, sheet: Sheet) -> Point | None:
    try:
        x, y = (float(part) for part in plain(word).strip("()").split(","))
    except ValueError:
        return None
    return sheet.from_file((x, y)) if math.isfinite(x + y) else None


def segments_of(word: str, sheet: Sheet) -> set[int]:
    """The segments of the entity that has this handle."""
    handle = plain(word).lstrip("#").upper()
    strokes = [index for index, stroke in enumerate(sheet.linework.strokes) if stroke.handle.upper() == handle]
    return set(np.flatnonzero(np.isin(sheet.stroke, strokes)).tolist()) if handle else set()


def is_identifier(word: str) -> bool:
    return plain(word)[:1] in ("w", "a") and plain(word)[1:].isdecimal()


def selected_by(word: str, walls: dict[str, list[Found]], sheet: Sheet) -> list[str]:
    """The ids that a word selects: as an id, else a whole name, a point, a handle, or part of a name."""
    wanted, point, segments = plain(word), point_in(word, sheet), segments_of(word, sheet)
    strokes = sheet.linework.strokes

    def has_handle(view: Found) -> bool:
        blocks = {strokes[sheet.stroke[index]].block.lower() for index in view.outline.segments}
        return not segments.isdisjoint(view.outline.segments) or wanted.lstrip("#") in blocks - {""}

    tests = (
        lambda view: plain(view.title.name) == wanted,
        lambda view: point is not None and view.polygon.intersects(shapely.Point(point)),
        lambda view: point is not None and distance_to(view.box, point) <= NEAR * size_of(view.box),
        has_handle,
        lambda view: not is_identifier(word) and wanted in plain(view.title.name),
    )
    matches = [[name for name in walls if name.lower() == wanted]]
    matches += [[name for name, views in walls.items() if any(map(test, views))] for test in tests]
    return next(filter(None, matches), []) if wanted else []

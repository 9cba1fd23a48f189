"""How much of a DXF file is read before it is refused as `too-large`."""

from yoheki.geometry.messages import Text, YohekiError

FILE_BYTES = 500_000_000
ENTITIES = 2_000_000
BLOCK_DEPTH = 64
POINTS = 10_000_000  # with every block reference and array expanded; each entity counts as at least ENTITY_POINTS
ENTITY_POINTS = POINTS // ENTITIES


def too_large(cause: Text, place: Text | str = "") -> YohekiError:
    remedy = Text(
        "Copy the wall's sections into a new drawing and read that.",
        "擁壁の断面図だけを新しい図面にコピーして読み込んでください。",
    )
    return YohekiError("too-large", cause, remedy, place=place)

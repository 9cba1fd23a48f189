"""How large a model may be, and the errors of a file that cannot be read."""

from yoheki.geometry.messages import Text, YohekiError

FILE_BYTES = 1_000_000_000  # also after unzipping
ENTITIES = 15_000_000
NESTING = 100  # of placements, mapped items and boolean operations
EXPANSION = 20_000_000  # entities and listed points in the meshed shapes, each mapped copy counted
TRIANGLES = 10_000_000


def too_large(what: Text, limit: int) -> YohekiError:
    return YohekiError(
        "too-large",
        Text(f"The model has more than {limit:,} {what.en}.", f"モデルの{what.ja}が上限（{limit:,}）を超えています。"),
        Text("Export only the walls and abutments.", "擁壁・橋台だけを書き出してください。"),
    )


def damaged(cause: Text, place: str = "") -> YohekiError:
    remedy = Text("Export the model again as IFC.", "モデルを IFC 形式で書き出し直してください。")
    return YohekiError("damaged-file", cause, remedy, place=place)

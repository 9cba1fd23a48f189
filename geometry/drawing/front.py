"""Which side of a section the drawing shows to be its front."""

import numpy as np

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.ground import LEAST_STEP, OPPOSITE
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Polyline
from yoheki.geometry.structure import Side


def front_side(
    outline: Outline, view: View, ground: dict[Side, Polyline]
) -> tuple[Side | None, list[Note], list[Note]]:
    """The front as the drawing shows it, with the assumption and any warning."""
    by_ground, by_label = _lower_side(outline, ground), _labelled_side(outline, view)
    side = by_ground or by_label
    if side is None:
        return None, [], []
    en, ja = ("ground lines", "地盤線") if by_ground else ("labels", "前面・背面の表記")
    shown = Text(
        f"The drawing's {en} put the front on the {side}. Set --front or wall.front to override this.",
        f"図面の{ja}から、{'左' if side == 'left' else '右'}側を前面としました。"
        "変更する場合は --front または wall.front を指定してください。",
    )
    clash = Text(
        "The front and back labels contradict the ground lines. The ground lines are followed.",
        "前面・背面の表記が地盤線と一致しません。地盤線の低い側を前面としました。",
    )
    return side, [Note("front-side", shown)], [Note("front-conflict", clash)] if by_label not in (None, side) else []


def _lower_side(outline: Outline, ground: dict[Side, Polyline]) -> Side | None:
    levels = {side: (line[0][1] - outline.box[1]) for side, line in ground.items()}
    if len(levels) == 2:
        return (
            min(levels, key=lambda side: levels[side]) if abs(levels["left"] - levels["right"]) >= LEAST_STEP else None
        )
    for side, level in levels.items():
        if level <= 0.5 * outline.height:
            return side
        if level >= 0.8 * outline.height:
            return OPPOSITE[side]
    return None


def _labelled_side(outline: Outline, view: View) -> Side | None:
    left, bottom, right, top = outline.box
    reach = 0.6 * outline.height
    stem = float(np.mean([x for x, y in outline.ring if y > top - 0.02 * outline.height]))
    votes: set[Side] = set()
    for label in view.sheet.labels_in(view.drawn_box((left - reach, bottom, right + reach, top + reach / 2))):
        side: Side = "left" if view.local(label.centre)[0] < stem else "right"
        if words.FRONT.search(label.plain):
            votes.add(side)
        elif words.BACK.search(label.plain):
            votes.add(OPPOSITE[side])
    return votes.pop() if len(votes) == 1 else None

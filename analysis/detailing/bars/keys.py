"""The anchorage of the bars in a shear key that counts."""

from collections.abc import Iterator

import numpy as np

from yoheki.analysis.detailing.bars.spacing import length_check
from yoheki.analysis.detailing.model import Block
from yoheki.analysis.record import Check, failure
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.geometry.bars import BarRow
from yoheki.geometry.messages import Text

TITLE = Text("Shear key: anchorage of its bars", "突起の鉄筋の定着長")
REMEDY = Text(
    "Move the key towards the heel, or use smaller bars.", "突起をかかと側に寄せるか、鉄筋径を小さくしてください。"
)


def key_anchorage(block: Block, rules: RuleSet) -> Iterator[Check]:
    if not any(each.cuts.key for each in block.calculations):
        return
    base = block.spans[0].base
    found = [(length, group) for group in block.bars for row in group.rows if (length := _anchored(row, base))]
    if not found:
        yield failure(
            "rebar.anchorage", TITLE, PRODUCT_DEFAULT, Text("The key has no bars.", "突起に鉄筋がありません。"), REMEDY
        )
        return
    length, group = min(found, key=lambda each: each[0] / each[1].size.number)
    yield length_check("anchorage", TITLE, group.mark, length, group.size.number, rules, REMEDY)


def _anchored(row: BarRow, base: float) -> float:
    """The longer end above the underside, of a bar that reaches below it."""
    line = row.shape.polyline() + row.offsets[0]
    if line[:, 2].min() >= base:
        return 0.0
    lengths = [0.0]
    for end in (line, line[::-1]):
        if first := int(np.argmax(end[:, 2] < base)):
            lengths.append(float(np.linalg.norm(np.diff(end[:first], axis=0), axis=1).sum() + end[first - 1, 2] - base))
    return max(lengths)
